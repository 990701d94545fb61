//! Calling function objects, and those that the platform puts together from others.

use super::strings::{difference, folded};
use super::{Args, Row, ok, require};
use crate::concrete::{Key, Value, Vm};
use crate::ir::{parameter_types, return_type};

pub const COMPARATOR: &str = "java/util/Comparator";
const FUNCTION: &str = "java/util/function/Function";
const PREDICATE: &str = "java/util/function/Predicate";
const ANY: &str = "Ljava/lang/Object;";

/// Each interface of `java.util.function` that a model calls, with its method. `*` is `Object`.
const INTERFACES: [(&str, &str, &str); 24] = [
    ("Function", "apply", "(*)*"),
    ("BiFunction", "apply", "(**)*"),
    ("Supplier", "get", "()*"),
    ("Consumer", "accept", "(*)V"),
    ("BiConsumer", "accept", "(**)V"),
    ("ObjIntConsumer", "accept", "(*I)V"),
    ("Predicate", "test", "(*)Z"),
    ("ToIntFunction", "applyAsInt", "(*)I"),
    ("ToLongFunction", "applyAsLong", "(*)J"),
    ("IntFunction", "apply", "(I)*"),
    ("IntPredicate", "test", "(I)Z"),
    ("IntConsumer", "accept", "(I)V"),
    ("IntSupplier", "getAsInt", "()I"),
    ("IntUnaryOperator", "applyAsInt", "(I)I"),
    ("IntBinaryOperator", "applyAsInt", "(II)I"),
    ("IntToLongFunction", "applyAsLong", "(I)J"),
    ("LongFunction", "apply", "(J)*"),
    ("LongPredicate", "test", "(J)Z"),
    ("LongConsumer", "accept", "(J)V"),
    ("LongUnaryOperator", "applyAsLong", "(J)J"),
    ("LongBinaryOperator", "applyAsLong", "(JJ)J"),
    ("Runnable", "run", "()V"),
    ("Function0", "invoke", "()*"),
    ("Function1", "invoke", "(*)*"),
];

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/util/function/Function java/util/function/UnaryOperator", "identity()", |vm, a| vm.composed(a.class, a.name, a)),
    Row(FUNCTION, "andThen(Function) compose(Function)", |vm, a| vm.composed(FUNCTION, a.name, a)),
    Row(FUNCTION, "apply(Object)", run),
    Row(PREDICATE, "negate() not(Predicate) and(Predicate) or(Predicate) isEqual(Object)", |vm, a| vm.composed(PREDICATE, a.name, a)),
    Row(PREDICATE, "test(Object)", run),
    Row(COMPARATOR, "naturalOrder() reverseOrder() reversed() comparing(Function) comparing(Function,Comparator) comparingInt(ToIntFunction) \
        comparingLong(ToLongFunction) thenComparing(Comparator) nullsFirst(Comparator) nullsLast(Comparator)", |vm, a| vm.composed(COMPARATOR, a.name, a)),
    Row(COMPARATOR, "thenComparing(Function) thenComparingInt(ToIntFunction)", |vm, a| {
        let second = vm.composed(COMPARATOR, "comparing", &a[1..])?;
        vm.composed(COMPARATOR, "thenComparing", &[a[0], second])
    }),
    Row("java/util/Collections", "reverseOrder()", |vm, a| vm.composed(COMPARATOR, a.name, a)),
    Row("java/util/Map$Entry", "comparingByKey() comparingByValue()", |vm, a| vm.composed(COMPARATOR, a.name, a)),
    Row(COMPARATOR, "compare(Object,Object)", compare),
];

fn run(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let ((name, [first, second]), value) = (vm.parts_of(a[0])?, [a[1]]);
    match &*name {
        "identity" => Some(a[1]),
        "andThen" => vm.apply(first, &value).and_then(|between| vm.apply(second, &[between])),
        "compose" => vm.apply(second, &value).and_then(|between| vm.apply(first, &[between])),
        "negate" | "not" => ok(!vm.test(first, &value)?),
        "and" => ok(vm.test(first, &value)? && vm.test(second, &value)?),
        "or" => ok(vm.test(first, &value)? || vm.test(second, &value)?),
        "isEqual" => ok(vm.equals(first, a[1])?),
        _ => None,
    }
}

fn compare(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let ((name, [first, second]), left, right) = (vm.parts_of(a[0])?, a[1], a[2]);
    ok(match &*name {
        "CASE_INSENSITIVE_ORDER" => difference(&folded(&vm.text(left)?)?, &folded(&vm.text(right)?)?),
        "naturalOrder" => vm.difference(Value::Null, left, right)?,
        "reverseOrder" | "reversed" => vm.difference(first, right, left)?,
        "thenComparing" => match vm.difference(first, left, right)? {
            0 => vm.difference(second, left, right)?,
            decided => decided,
        },
        "nullsFirst" | "nullsLast" => match i32::from(right.is_null()?) - i32::from(left.is_null()?) {
            0 if !left.is_null()? => vm.difference(first, left, right)?,
            order if name == "nullsFirst" => order,
            order => -order,
        },
        "comparingByKey" | "comparingByValue" => {
            let (left, right) = (vm.entry(left)?, vm.entry(right)?);
            let (left, right) = if name == "comparingByKey" { (left.0, right.0) } else { (left.1, right.1) };
            vm.difference(Value::Null, left, right)?
        }
        _ => {
            let (left, right) = (vm.apply(first, &[left])?, vm.apply(first, &[right])?);
            vm.difference(second, left, right)?
        }
    })
}

impl<'p> Vm<'_, 'p> {
    /// An object that remembers the method which made it, and up to two of its arguments.
    pub(super) fn composed(&mut self, class: &'p str, name: &str, parts: &[Value]) -> Option<Value> {
        require(!parts.contains(&Value::Null))?;
        let name = self.str(name)?;
        let part = |index: usize| parts.get(index).copied().unwrap_or(Value::Null);
        let fields = [("made by", name), ("first", part(0)), ("second", part(1))];
        Some(self.object(class, &fields.map(|(name, value)| (Key::Fixed(name), value))))
    }

    pub(super) fn parts_of(&self, composed: Value) -> Option<(String, [Value; 2])> {
        let name = self.utf8(self.fixed(composed, "made by")?)?;
        Some((name, [self.fixed(composed, "first")?, self.fixed(composed, "second")?]))
    }

    /// Calls a function object. Its arguments and its result are boxed.
    pub(super) fn apply(&mut self, function: Value, args: &[Value]) -> Option<Value> {
        let supertypes = self.program.supertypes(self.class(function)?);
        let packages = ["java/util/function/", "java/lang/", "kotlin/jvm/functions/"];
        let names =
            supertypes.iter().filter_map(|class| packages.iter().find_map(|package| class.strip_prefix(package)));
        let mut known = names.filter_map(|name| INTERFACES.iter().find(|interface| interface.0 == name));
        let (&(_, name, descriptor), None) = (known.next()?, known.next()) else { return None };
        let descriptor = descriptor.replace('*', ANY);
        let mut all = vec![function];
        for (&arg, wanted) in args.iter().zip(parameter_types(&descriptor)) {
            all.push(self.adapt(arg, ANY, wanted)?);
        }
        let result = self.send(name, &descriptor, &all)?;
        self.adapt(result, return_type(&descriptor), ANY)
    }

    pub(super) fn test(&mut self, predicate: Value, args: &[Value]) -> Option<bool> {
        let answer = self.apply(predicate, args)?;
        self.unboxed(answer)?.is_true()
    }

    /// For work that the platform may skip or do in any order: it may change no object that was there before.
    pub(super) fn without_effects<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (first_new, outer) = (self.objects.len(), std::mem::replace(&mut self.oldest_written, usize::MAX));
        let result = work(self);
        let is_pure = self.oldest_written >= first_new;
        self.oldest_written = self.oldest_written.min(outer);
        result.filter(|_| is_pure)
    }
}
