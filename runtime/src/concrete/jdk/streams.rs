//! Sequential streams. A stream is a recipe, and nothing runs until a terminal operation asks. Numbers are boxed.

use super::containers::LIST;
use super::optionals::OPTIONAL;
use super::{Args, Row, ok, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Value, Vm};
use crate::ir::class_of;

pub const STREAM: &str = "java/util/stream/Stream";
const INT_STREAM: &str = "java/util/stream/IntStream";
const LONG_STREAM: &str = "java/util/stream/LongStream";
const ALL: &str = "java/util/stream/Stream java/util/stream/IntStream java/util/stream/LongStream";
const NUMBERS: &str = "java/util/stream/IntStream java/util/stream/LongStream";

/// Gets each element, and says whether it wants more.
type Sink<'s, 'e, 'p> = &'s mut dyn FnMut(&mut Vm<'e, 'p>, Value) -> Option<bool>;

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/util/Collection", "stream()", |vm, a| {
        vm.size(a[0])?;
        if vm.is_copy_on_write(a[0]) { vm.in_order(a[0]).and_then(|values| vm.stream(STREAM, values)) } else { vm.composed(STREAM, "of", a) }
    }),
    Row("java/util/Arrays", "stream(Object[]) stream(int[]) stream(long[])", |vm, a| vm.composed(kind(a)?, "of", a)),
    Row(STREAM, "of(Object[])", |vm, a| vm.composed(STREAM, "of", a)),
    Row(INT_STREAM, "of(int[])", |vm, a| vm.composed(INT_STREAM, "of", a)),
    Row(LONG_STREAM, "of(long[])", |vm, a| vm.composed(LONG_STREAM, "of", a)),
    Row(STREAM, "empty() of(Object)", |vm, a| vm.stream(STREAM, a.to_vec())),
    Row(INT_STREAM, "empty() of(int)", |vm, a| vm.int_stream(a.iter().filter_map(|it| it.long()))),
    Row(INT_STREAM, "range(int,int) rangeClosed(int,int)", range),
    Row(LONG_STREAM, "range(long,long) rangeClosed(long,long)", range),
    Row(STREAM, "concat(Stream,Stream) iterate(Object,UnaryOperator) generate(Supplier) map(Function) mapToInt(ToIntFunction) \
        mapToLong(ToLongFunction) flatMap(Function) filter(Predicate) peek(Consumer) sorted(Comparator) takeWhile(Predicate) dropWhile(Predicate)", step),
    Row(INT_STREAM, "map(IntUnaryOperator) mapToObj(IntFunction) mapToLong(IntToLongFunction) filter(IntPredicate) asLongStream()", step),
    Row(LONG_STREAM, "map(LongUnaryOperator) mapToObj(LongFunction) filter(LongPredicate)", step),
    Row(NUMBERS, "boxed()", step),
    Row(ALL, "sorted() distinct() limit(long) skip(long)", step),

    Row(ALL, "count()", |vm, a| ok(vm.in_any_order(a[0])?.len())),
    Row(ALL, "findFirst() findAny()", |vm, a| {
        let mut first = None;
        vm.drain(a[0], true, &mut |_, value| { first = Some(value); Some(false) })?;
        vm.optional_result(a, first)
    }),
    Row(STREAM, "anyMatch(Predicate) allMatch(Predicate) noneMatch(Predicate)", matches),
    Row(INT_STREAM, "anyMatch(IntPredicate) allMatch(IntPredicate) noneMatch(IntPredicate)", matches),
    Row(STREAM, "forEach(Consumer) forEachOrdered(Consumer)", for_each),
    Row(INT_STREAM, "forEach(IntConsumer)", for_each),
    Row(STREAM, "toList()", |vm, a| { let values = vm.flow(a[0])?; vm.with_items(LIST, values) }),
    Row(STREAM, "collect(Collector)", |vm, a| { let values = vm.flow(a[0])?; vm.collect(a[1], values) }),
    Row(STREAM, "collect(Supplier,BiConsumer,BiConsumer)", accumulate),
    Row(INT_STREAM, "collect(Supplier,ObjIntConsumer,BiConsumer)", accumulate),
    Row(ALL, "toArray()", |vm, a| {
        let class = ["[I", "[J", "[Ljava/lang/Object;"].into_iter().find(|class| *class == a.result())?;
        let values = vm.flow(a[0])?.into_iter().map(|value| vm.adapt(value, "Ljava/lang/Object;", &class[1..])).collect::<Option<_>>()?;
        vm.with_items(class, values)
    }),
    Row(STREAM, "toArray(IntFunction)", |vm, a| {
        let values = vm.flow(a[0])?;
        let size = vm.boxed(b'I', values.len().into())?;
        let array = vm.apply(a[1], &[size]).filter(|&array| vm.items(array).is_some_and(|items| items.len() == values.len()))?;
        vm.fill_or_copy(array, values)
    }),
    Row(NUMBERS, "sum()", |vm, a| {
        let sum = vm.in_any_order(a[0])?.into_iter().try_fold(0i64, |sum, value| Some(sum.wrapping_add(vm.unboxed(value)?.long()?)))?;
        convert(sum.into(), a.result().as_bytes()[0])
    }),
    Row(NUMBERS, "min() max()", extreme),
    Row(STREAM, "min(Comparator) max(Comparator)", extreme),
    Row(STREAM, "reduce(BinaryOperator) reduce(Object,BinaryOperator)", reduce),
    Row(INT_STREAM, "reduce(IntBinaryOperator) reduce(int,IntBinaryOperator)", reduce),
    Row(LONG_STREAM, "reduce(LongBinaryOperator) reduce(long,LongBinaryOperator)", reduce),
];

/// The class of the stream that the method gives.
fn kind(a: &Args<'_>) -> Option<&'static str> {
    [STREAM, INT_STREAM, LONG_STREAM].into_iter().find(|class| Some(*class) == class_of(a.result()))
}

fn step(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    require(a.letter(0) != b'J' || a[1].index().is_some())?;
    vm.composed(kind(a)?, a.name, a)
}

fn range(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (start, end) = (a[0].long()?, a[1].long()?.checked_add((a.name == "rangeClosed").into())?);
    vm.spend(usize::try_from(end.checked_sub(start)?.max(0)).ok()?)?;
    let numbers = vm.make(
        if a.letter(0) == b'I' { "[I" } else { "[J" },
        crate::concrete::Data::Items((start..end).map(Value::Int).collect()),
    );
    vm.composed(a.class, "of", &[numbers])
}

fn matches(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let mut decides = |vm: &mut Vm<'_, '_>, value| Some(vm.test(a[1], &[value])? == (a.name == "allMatch"));
    let is_undecided = vm.without_effects(|vm| vm.drain(a[0], false, &mut decides))?;
    ok(is_undecided != (a.name == "anyMatch"))
}

fn for_each(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    vm.drain(a[0], true, &mut |vm, value| vm.apply(a[1], &[value]).map(|_| true)).map(|_| Value::Null)
}

fn accumulate(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let result = vm.apply(a[1], &[])?;
    vm.drain(a[0], true, &mut |vm, value| vm.apply(a[2], &[result, value]).map(|_| true)).map(|_| result)
}

fn extreme(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let values = vm.flow(a[0])?;
    let best = vm.extreme(&values, a.get(1).map_or(Some(Value::Null), |it| it.non_null())?, a.name)?;
    vm.optional_result(a, best)
}

fn reduce(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let mut sum = if a.len() > 2 { Some(vm.adapt(a[1], a.parameter(0), "Ljava/lang/Object;")?) } else { None };
    vm.drain(a[0], true, &mut |vm, value| {
        sum = Some(sum.map_or(Some(value), |sum| vm.apply(a.end(), &[sum, value]))?);
        Some(true)
    })?;
    if a.len() > 2 { vm.adapt(sum?, "Ljava/lang/Object;", a.result()) } else { vm.optional_result(a, sum) }
}

impl<'e, 'p> Vm<'e, 'p> {
    pub(super) fn stream(&mut self, class: &'p str, values: Vec<Value>) -> Option<Value> {
        let list = self.with_items(LIST, values)?;
        self.composed(class, "of", &[list])
    }

    pub(super) fn int_stream(&mut self, numbers: impl Iterator<Item = i64>) -> Option<Value> {
        let array = self.with_items("[I", numbers.map(Value::Int).collect())?;
        self.composed(INT_STREAM, "of", &[array])
    }

    fn optional_result(&mut self, a: &Args<'_>, value: Option<Value>) -> Option<Value> {
        let class = [OPTIONAL, "java/util/OptionalInt", "java/util/OptionalLong"];
        let class = class.into_iter().find(|class| Some(*class) == class_of(a.result()))?;
        let held = match value {
            Some(value) if class == OPTIONAL => value.non_null()?,
            Some(value) => self.unboxed(value)?,
            None => Value::Null,
        };
        Some(self.optional(class, held))
    }

    fn flow(&mut self, stream: Value) -> Option<Vec<Value>> {
        self.gather(stream, true)
    }

    fn in_any_order(&mut self, stream: Value) -> Option<Vec<Value>> {
        self.without_effects(|vm| vm.gather(stream, false))
    }

    fn gather(&mut self, stream: Value, is_ordered: bool) -> Option<Vec<Value>> {
        let mut values = Vec::new();
        self.drain(stream, is_ordered, &mut |_, value| {
            values.push(value);
            Some(true)
        })?;
        Some(values)
    }

    /// Gives false if the sink has stopped it.
    fn drain(&mut self, stream: Value, is_ordered: bool, sink: Sink<'_, 'e, 'p>) -> Option<bool> {
        let (name, [source, argument]) = self.parts_of(stream)?;
        self.nested(|vm| match &*name {
            "of" => {
                let values = if is_ordered { vm.in_order(source)? } else { vm.members(source)? };
                let element =
                    vm.class(source)?.strip_prefix('[').filter(|it| it.len() == 1).unwrap_or("Ljava/lang/Object;");
                let boxed = values.into_iter().map(|value| vm.adapt(value, element, "Ljava/lang/Object;"));
                let boxed = boxed.collect::<Option<Vec<_>>>()?;
                vm.feed(&boxed, sink)
            }
            "concat" => Some(vm.drain(source, is_ordered, sink)? && vm.drain(argument, is_ordered, sink)?),
            "iterate" | "generate" => {
                let mut value = if name == "iterate" { source } else { vm.apply(source, &[])? };
                while sink(vm, value)? {
                    value = if name == "iterate" { vm.apply(argument, &[value])? } else { vm.apply(source, &[])? };
                }
                Some(false)
            }
            "sorted" => {
                let values = vm.without_effects(|vm| vm.gather(source, !argument.is_null()?))?;
                let values = vm.sorted(&values, argument)?;
                vm.feed(&values, sink)
            }
            "limit" | "skip" | "takeWhile" | "dropWhile" => vm.drain_part(&name, source, argument, sink),
            _ => vm.drain_each(&name, [source, argument], is_ordered, sink),
        })
    }

    fn feed(&mut self, values: &[Value], sink: Sink<'_, 'e, 'p>) -> Option<bool> {
        values.iter().try_fold(true, |wants_more, &value| Some(wants_more && sink(self, value)?))
    }

    fn drain_part(&mut self, name: &str, source: Value, argument: Value, sink: Sink<'_, 'e, 'p>) -> Option<bool> {
        let (mut count, mut is_dropping, mut wants_more) = (0, true, true);
        if name == "limit" && argument.long()? == 0 {
            return Some(true);
        }
        self.drain(source, true, &mut |vm, value| {
            count += 1;
            match name {
                "takeWhile" if !vm.test(argument, &[value])? => return Some(false),
                "skip" if count <= argument.long()? => return Some(true),
                "dropWhile" if is_dropping && vm.test(argument, &[value])? => return Some(true),
                _ => (is_dropping, wants_more) = (false, sink(vm, value)?),
            }
            Some(wants_more && !(name == "limit" && count == argument.long()?))
        })?;
        Some(wants_more)
    }

    fn drain_each(
        &mut self,
        name: &str,
        [source, function]: [Value; 2],
        is_ordered: bool,
        sink: Sink<'_, 'e, 'p>,
    ) -> Option<bool> {
        let seen = if name == "distinct" { self.empty("java/util/LinkedHashSet")? } else { Value::Null };
        self.drain(source, is_ordered, &mut |vm, value| match name {
            "boxed" => sink(vm, value),
            "asLongStream" => vm.boxed(b'J', vm.unboxed(value)?).and_then(|value| sink(vm, value)),
            "distinct" => Some(!vm.insert(seen, value)? || sink(vm, value)?),
            "filter" => Some(!vm.test(function, &[value])? || sink(vm, value)?),
            "peek" => vm.apply(function, &[value]).and_then(|_| sink(vm, value)),
            "flatMap" => vm.apply(function, &[value]).and_then(|inner| vm.drain(inner, is_ordered, sink)),
            _ => vm.apply(function, &[value]).and_then(|mapped| sink(vm, mapped)),
        })
    }
}
