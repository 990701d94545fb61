//! Atomic variables, as one thread sees them.

use super::{Args, Row, ok};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Key, Value, Vm};

const INTEGER: &str = "java/util/concurrent/atomic/AtomicInteger";
const LONG: &str = "java/util/concurrent/atomic/AtomicLong";
const BOOLEAN: &str = "java/util/concurrent/atomic/AtomicBoolean";
const REFERENCE: &str = "java/util/concurrent/atomic/AtomicReference";
const ANY: &str = "Ljava/lang/Object;";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(BOOLEAN, "<init>() <init>(boolean) get() toString() set(boolean) getAndSet(boolean) compareAndSet(boolean,boolean)", |vm, a| access(vm, a, "Z")),
    Row(INTEGER, "<init>() <init>(int) get() intValue() longValue() toString() set(int) getAndSet(int) compareAndSet(int,int) incrementAndGet() \
        getAndIncrement() decrementAndGet() getAndDecrement() addAndGet(int) getAndAdd(int) updateAndGet(IntUnaryOperator) \
        getAndUpdate(IntUnaryOperator) accumulateAndGet(int,IntBinaryOperator) getAndAccumulate(int,IntBinaryOperator)", |vm, a| access(vm, a, "I")),
    Row(LONG, "<init>() <init>(long) get() intValue() longValue() toString() set(long) getAndSet(long) compareAndSet(long,long) incrementAndGet() \
        getAndIncrement() decrementAndGet() getAndDecrement() addAndGet(long) getAndAdd(long) updateAndGet(LongUnaryOperator)", |vm, a| access(vm, a, "J")),
    Row(REFERENCE, "<init>() <init>(Object) get() toString() set(Object) getAndSet(Object) compareAndSet(Object,Object) updateAndGet(UnaryOperator) \
        getAndUpdate(UnaryOperator) accumulateAndGet(Object,BinaryOperator) getAndAccumulate(Object,BinaryOperator)", |vm, a| access(vm, a, ANY)),
];

/// `held` is the descriptor of what the variable holds.
fn access(vm: &mut Vm<'_, '_>, a: &Args<'_>, held: &str) -> Option<Value> {
    if matches!(a.name, "<init>" | "set") {
        return vm.set(a[0], Key::CONTENT, a.get(1).copied().unwrap_or(Value::zero(held)));
    }
    let (old, letter) = (vm.field(a[0], Key::CONTENT)?.typed(held), held.as_bytes()[0]);
    let add = |step: i64| convert(old.long()?.wrapping_add(step).into(), letter);
    let new = match a.name {
        "get" => return Some(old),
        "intValue" | "longValue" => return convert(old, a.result().as_bytes()[0]),
        "toString" => return vm.shown(old, letter),
        "compareAndSet" => {
            let is_expected = if held == ANY { vm.is_same(old, a[1])? } else { old.long()? == a[1].long()? };
            return vm.set(a[0], Key::CONTENT, if is_expected { a[2] } else { old }).and(ok(is_expected));
        }
        "getAndSet" => a[1],
        "incrementAndGet" | "getAndIncrement" => add(1)?,
        "decrementAndGet" | "getAndDecrement" => add(-1)?,
        "addAndGet" | "getAndAdd" => add(a[1].long()?)?,
        _ => {
            let args = [old]
                .iter()
                .chain(&a[1..a.len() - 1])
                .map(|&arg| vm.adapt(arg, held, ANY))
                .collect::<Option<Vec<_>>>()?;
            let result = vm.apply(a.end(), &args)?;
            vm.adapt(result, ANY, held)?
        }
    };
    vm.set(a[0], Key::CONTENT, new)?;
    Some(if a.name.starts_with("getAnd") { old } else { new })
}
