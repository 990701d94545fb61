//! `BitSet`, which holds its bits as a number.

use super::{Args, Row, found, ok, require};
use crate::concrete::{Key, Value, Vm};
use num_bigint::{BigInt, Sign};
use std::sync::Arc;

const BIT_SET: &str = "java/util/BitSet";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(BIT_SET, "<init>() <init>(int) clear()", |vm, a| { a.index_or(1, 0)?; hold(vm, a[0], BigInt::ZERO) }),
    Row(BIT_SET, "valueOf(byte[])", |vm, a| { let (set, bytes) = (vm.object(BIT_SET, &[]), vm.bytes(a[0])?); hold(vm, set, BigInt::from_bytes_le(Sign::Plus, &bytes)) }),
    Row(BIT_SET, "set(int) set(int,int) clear(int) clear(int,int) flip(int) flip(int,int) or(BitSet) and(BitSet) xor(BitSet) andNot(BitSet)", change),
    Row(BIT_SET, "get(int)", |vm, a| ok(bits(vm, a[0])?.bit(a[1].index()? as u64))),
    Row(BIT_SET, "length()", |vm, a| ok(bits(vm, a[0])?.bits() as i64)),
    Row(BIT_SET, "isEmpty()", |vm, a| ok(bits(vm, a[0])?.bits() == 0)),
    Row(BIT_SET, "cardinality()", |vm, a| ok(bits(vm, a[0])?.magnitude().count_ones() as i64)),
    Row(BIT_SET, "nextSetBit(int) nextClearBit(int)", |vm, a| {
        let (start, rest) = (a[1].index()?, &*bits(vm, a[0])? >> a[1].index()?);
        found(if a.name == "nextSetBit" { rest } else { !rest }.trailing_zeros().map(|skipped| start + skipped as usize))
    }),
    Row(BIT_SET, "toByteArray()", |vm, a| {
        let number = bits(vm, a[0])?;
        vm.byte_array(&if number.bits() == 0 { Vec::new() } else { number.to_bytes_le().1 })
    }),
    Row(BIT_SET, "toString()", |vm, a| {
        let number = bits(vm, a[0])?;
        vm.spend(number.bits() as usize)?;
        let set: Vec<String> = (0..number.bits()).filter(|&bit| number.bit(bit)).map(|bit| bit.to_string()).collect();
        vm.str(&format!("{{{}}}", set.join(", ")))
    }),
];

fn bits(vm: &Vm<'_, '_>, set: Value) -> Option<Arc<BigInt>> {
    vm.number(vm.field(set, Key::State("bits"))?)
}

fn hold(vm: &mut Vm<'_, '_>, set: Value, number: BigInt) -> Option<Value> {
    let number = vm.big(number)?;
    vm.set(set, Key::State("bits"), number)
}

fn change(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let mask = if a.letter(0) == b'I' {
        let (start, end) = (a[1].index()?, a.index_or(2, a[1].index()? + 1)?);
        require(start <= end).and(vm.spend(end))?;
        (BigInt::from(1) << end) - (BigInt::from(1) << start)
    } else {
        BigInt::clone(&*bits(vm, a[1])?)
    };
    let old = &*bits(vm, a[0])?;
    let new = match a.name {
        "set" | "or" => old | mask,
        "flip" | "xor" => old ^ mask,
        "and" => old & mask,
        _ => old & !mask,
    };
    hold(vm, a[0], new)
}
