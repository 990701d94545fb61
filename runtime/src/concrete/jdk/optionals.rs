//! `Optional` and its kin for numbers. An empty one holds null.

use super::streams::STREAM;
use super::{Args, Row, ok, utf16};
use crate::concrete::{Key, Value, Vm};

pub const OPTIONAL: &str = "java/util/Optional";
const OF_INT: &str = "java/util/OptionalInt";
const OF_LONG: &str = "java/util/OptionalLong";
const ALL: &str = "java/util/Optional java/util/OptionalInt java/util/OptionalLong";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(ALL, "empty()", |vm, a| Some(vm.optional(a.class, Value::Null))),
    Row(OPTIONAL, "of(Object)", |vm, a| Some(vm.optional(OPTIONAL, a[0].non_null()?))),
    Row(OPTIONAL, "ofNullable(Object)", |vm, a| Some(vm.optional(OPTIONAL, a[0]))),
    Row(OF_INT, "of(int)", |vm, a| Some(vm.optional(OF_INT, a[0]))),
    Row(OF_LONG, "of(long)", |vm, a| Some(vm.optional(OF_LONG, a[0]))),
    Row(ALL, "isPresent() isEmpty()", |vm, a| ok(held(vm, a)?.is_some() == (a.name == "isPresent"))),
    Row(ALL, "orElseThrow()", |vm, a| held(vm, a)?),
    Row(OPTIONAL, "get() orElseThrow(Supplier)", |vm, a| held(vm, a)?),
    Row(OF_INT, "getAsInt() orElse(int)", or_else),
    Row(OF_LONG, "getAsLong() orElse(long)", or_else),
    Row(OPTIONAL, "orElse(Object)", or_else),
    Row(OPTIONAL, "orElseGet(Supplier)", |vm, a| held(vm, a)?.or_else(|| vm.apply(a[1], &[]))),
    Row(OPTIONAL, "or(Supplier)", |vm, a| held(vm, a)?.and(Some(a[0])).or_else(|| vm.apply(a[1], &[])?.non_null())),
    Row(OPTIONAL, "map(Function) flatMap(Function) filter(Predicate)", |vm, a| {
        let Some(value) = held(vm, a)? else { return a[1].non_null().and(Some(a[0])) };
        let result = vm.apply(a[1], &[value])?;
        match a.name {
            "flatMap" => result.non_null(),
            "map" => Some(vm.optional(OPTIONAL, result)),
            _ => Some(if vm.unboxed(result)?.is_true()? { a[0] } else { vm.optional(OPTIONAL, Value::Null) }),
        }
    }),
    Row(OPTIONAL, "ifPresent(Consumer) ifPresentOrElse(Consumer,Runnable)", |vm, a| match (held(vm, a)?, a.get(2)) {
        (Some(value), _) => vm.apply(a[1], &[value]),
        (None, Some(&otherwise)) => vm.apply(otherwise, &[]),
        (None, None) => Some(Value::Null),
    }),
    Row(OPTIONAL, "stream()", |vm, a| vm.stream(STREAM, held(vm, a)?.into_iter().collect())),
    Row(OPTIONAL, "equals(Object)", |vm, a| ok(vm.is_instance(a[1], OPTIONAL)? && vm.equals(vm.fixed(a[0], "value")?, vm.fixed(a[1], "value")?)?)),
    Row(OPTIONAL, "hashCode()", |vm, a| ok(vm.hash(vm.fixed(a[0], "value")?)?)),
    Row(ALL, "toString()", |vm, a| {
        let name = a.class.rsplit('/').next()?;
        match held(vm, a)? {
            Some(value) => vm.join(&[value], if a.class == OPTIONAL { b'L' } else { b'J' }, [&utf16(&format!("{name}[")), &[], &utf16("]")]),
            None => vm.str(&format!("{name}.empty")),
        }
    }),
];

fn held(vm: &Vm<'_, '_>, a: &Args<'_>) -> Option<Option<Value>> {
    let value = vm.fixed(a[0], "value").filter(|value| value.is_null().is_some())?;
    Some((value != Value::Null).then_some(value))
}

fn or_else(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    held(vm, a)?.or(a.get(1).copied())
}

impl<'p> Vm<'_, 'p> {
    pub(super) fn optional(&mut self, class: &'p str, value: Value) -> Value {
        self.object(class, &[(Key::Fixed("value"), value)])
    }
}
