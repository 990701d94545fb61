//! `Arrays` and `System.arraycopy`.

use super::{Args, Row, found, ok, require};
use crate::concrete::{Value, Vm};

const ARRAYS: &str = "java/util/Arrays";
const ANY: &str = "Ljava/lang/Object;";

/// A row's methods, once for each kind of array.
macro_rules! each {
    ($($piece:literal),*) => {
        concat!(each!(@ "byte" $($piece)*), each!(@ "char" $($piece)*), each!(@ "short" $($piece)*), each!(@ "int" $($piece)*),
            each!(@ "long" $($piece)*), each!(@ "Object" $($piece)*))
    };
    (@ $type:literal $first:literal $($piece:literal)*) => { concat!(" ", $first, $($type, $piece),*) };
}

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/lang/System", "arraycopy(Object,int,Object,int,int)", |vm, a| {
        let (from, to, start) = (vm.class(a[0])?, vm.class(a[2])?, a[1].index()?);
        require(from.starts_with('[') && to.starts_with('[') && (from == to || from.len().min(to.len()) > 2))?;
        let values = vm.items(a[0])?.get(start..start + a[4].index()?)?.to_vec();
        require(from == to || values.iter().all(|&value| vm.storable(a[2], value).is_some()))?;
        vm.write(a[2], a[3].index()?, &values)
    }),
    Row(ARRAYS, each!("copyOf(", "[],int) copyOfRange(", "[],int,int)"), copy),
    Row(ARRAYS, "copyOf(boolean[],int) copyOf(double[],int)", copy),
    Row(ARRAYS, each!("fill(", "[],", ") fill(", "[],int,int,", ")"), fill),
    Row(ARRAYS, "fill(boolean[],boolean)", fill),
    Row(ARRAYS, each!("sort(", "[]) sort(", "[],int,int)"), sort),
    Row(ARRAYS, "sort(double[]) sort(Object[],Comparator)", sort),
    Row(ARRAYS, each!("toString(", "[])"), to_string),
    Row(ARRAYS, "toString(boolean[]) toString(double[])", to_string),
    Row(ARRAYS, each!("hashCode(", "[])"), |vm, a| { let values = vm.boxed_items(a[0])?; vm.hash_in_order(&values) }),
    Row(ARRAYS, each!("equals(", "[],", "[])"), equals),
    Row("java/security/MessageDigest", "isEqual(byte[],byte[])", equals),
    Row(ARRAYS, each!("binarySearch(", "[],", ")"), |vm, a| {
        let (values, key) = (vm.boxed_items(a[0])?, vm.adapt(a[1], a.parameter(1), ANY)?);
        vm.search_sorted(&values, key)
    }),
    Row(ARRAYS, "mismatch(byte[],byte[]) mismatch(char[],char[]) mismatch(int[],int[]) compare(byte[],byte[]) compare(char[],char[]) compare(int[],int[])", |vm, a| {
        let (left, right) = (vm.boxed_items(a[0])?, vm.boxed_items(a[1])?);
        for (index, (&x, &y)) in left.iter().zip(&right).enumerate() {
            let difference = vm.difference(Value::Null, x, y)?;
            if difference != 0 {
                return if a.name == "compare" { ok(difference) } else { ok(index) };
            }
        }
        if a.name == "compare" { ok(left.len() as i64 - right.len() as i64) } else { found((left.len() != right.len()).then_some(left.len().min(right.len()))) }
    }),
    Row(ARRAYS, "setAll(int[],IntUnaryOperator) setAll(long[],IntToLongFunction) setAll(Object[],IntFunction)", |vm, a| {
        for index in 0..vm.items(a[0])?.len() {
            let boxed = vm.boxed(b'I', index.into())?;
            let value = vm.apply(a[1], &[boxed])?;
            let value = vm.adapt(value, ANY, &a.parameter(0)[1..])?;
            vm.write(a[0], index, &[vm.storable(a[0], value)?])?;
        }
        a[1].non_null()
    }),
    Row("java/lang/reflect/Array", "getLength(Object)", |vm, a| { require(vm.class(a[0])?.starts_with('['))?; ok(vm.items(a[0])?.len()) }),
];

fn copy(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (class, start) = (vm.class(a[0])?, if a.len() > 2 { a[1].index()? } else { 0 });
    let length = a.end().index()?.checked_sub(start)?;
    vm.spend(length)?;
    let padding = std::iter::repeat(Value::zero(class.get(1..)?));
    let values = vm.items(a[0])?.get(start..)?.iter().copied().chain(padding).take(length).collect();
    vm.with_items(class, values)
}

/// The start and size of the part that a method with four or three arguments works on.
fn part(vm: &Vm<'_, '_>, a: &Args<'_>) -> Option<(usize, usize)> {
    let items = vm.items(a[0])?;
    Some(if a.len() > 2 { (a[1].index()?, a.between(1, items)?.len()) } else { (0, items.len()) })
}

fn fill(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (start, size) = part(vm, a)?;
    vm.write(a[0], start, &vec![vm.storable(a[0], a.end())?; size])
}

fn sort(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let ((start, size), values) = (part(vm, a)?, vm.boxed_items(a[0])?);
    let sorted = vm.sorted(&values[start..start + size], if a.len() == 2 { a[1] } else { Value::Null })?;
    let plain =
        sorted.into_iter().map(|value| vm.adapt(value, ANY, &a.parameter(0)[1..])).collect::<Option<Vec<_>>>()?;
    vm.write(a[0], start, &plain)
}

fn to_string(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let values = vm.copy_items(a[0])?;
    vm.listed(&values, a.parameter(0).as_bytes()[1])
}

fn equals(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (left, right) = (vm.boxed_items(a[0])?, vm.boxed_items(a[1])?);
    ok(vm.are_equal(&left, &right)?)
}

impl Vm<'_, '_> {
    pub(super) fn boxed_items(&mut self, array: Value) -> Option<Vec<Value>> {
        let element = self.class(array)?.strip_prefix('[')?;
        self.copy_items(array)?.into_iter().map(|item| self.adapt(item, element, ANY)).collect()
    }
}
