//! `BigInteger`.

use super::numbers::parse_integer;
use super::{Args, Row, found, ok, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Data, Value, Vm};
use num_bigint::{BigInt, Sign};
use std::sync::Arc;

const BIG: &str = "java/math/BigInteger";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(BIG, "valueOf(long)", |vm, a| vm.big(a[0].long()?)),
    Row(BIG, "<init>(String) <init>(String,int)", |vm, a| {
        let text = vm.utf8(a[1])?;
        vm.spend(text.len())?;
        let number = parse_integer(&text, a.index_or(2, 10)? as u32)??;
        vm.set_data(a[0], Data::Big(number.into()))
    }),
    Row(BIG, "<init>(byte[])", |vm, a| {
        let bytes = vm.bytes(a[1]).filter(|bytes| !bytes.is_empty())?;
        vm.set_data(a[0], Data::Big(BigInt::from_signed_bytes_be(&bytes).into()))
    }),
    Row(BIG, "<init>(int,byte[])", |vm, a| {
        let (sign, magnitude) = (a[1].int()?, BigInt::from_bytes_be(Sign::Plus, &vm.bytes(a[2])?));
        require(matches!(sign, -1 | 1) || sign == 0 && magnitude == BigInt::ZERO)?;
        vm.set_data(a[0], Data::Big((magnitude * sign).into()))
    }),
    Row(BIG, "add(BigInteger) subtract(BigInteger) multiply(BigInteger) divide(BigInteger) remainder(BigInteger) mod(BigInteger) \
        and(BigInteger) or(BigInteger) xor(BigInteger) andNot(BigInteger) min(BigInteger) max(BigInteger) gcd(BigInteger) \
        modInverse(BigInteger) negate() abs() not() sqrt()", combine),
    Row(BIG, "shiftLeft(int) shiftRight(int) pow(int) setBit(int) clearBit(int) flipBit(int)", with_count),
    Row(BIG, "modPow(BigInteger,BigInteger)", |vm, a| {
        let (base, exponent, modulus) = (vm.number(a[0])?, vm.number(a[1])?, vm.number(a[2])?);
        require(modulus.sign() == Sign::Plus && exponent.sign() != Sign::Minus)?;
        vm.spend(words(&modulus).pow(2).saturating_mul(exponent.bits() as usize))?;
        vm.big(base.modpow(&exponent, &modulus))
    }),
    Row(BIG, "divideAndRemainder(BigInteger)", |vm, a| {
        let parts = ["divide", "remainder"].map(|name| combine(vm, &Args { name, ..*a }));
        vm.with_items("[Ljava/math/BigInteger;", parts.into_iter().collect::<Option<_>>()?)
    }),
    Row(BIG, "signum()", |vm, a| ok(vm.number(a[0])?.as_ref().cmp(&BigInt::ZERO))),
    Row(BIG, "compareTo(BigInteger) compareTo(Object)", |vm, a| ok(vm.number(a[0])?.cmp(&vm.number(a[1])?))),
    Row(BIG, "equals(Object)", |vm, a| ok(!a[1].is_null()? && vm.class(a[1])? == BIG && vm.number(a[0])? == vm.number(a[1])?)),
    Row(BIG, "hashCode()", |vm, a| {
        let number = vm.number(a[0])?;
        let sum = number.iter_u32_digits().rev().fold(0i32, |sum, word| sum.wrapping_mul(31).wrapping_add(word as i32));
        ok(if number.sign() == Sign::Minus { sum.wrapping_neg() } else { sum })
    }),
    Row(BIG, "bitLength()", |vm, a| ok(without_sign_bits(&*vm.number(a[0])?).bits() as i64)),
    Row(BIG, "bitCount()", |vm, a| ok(without_sign_bits(&*vm.number(a[0])?).magnitude().count_ones() as i64)),
    Row(BIG, "testBit(int)", |vm, a| ok(vm.number(a[0])?.bit(a[1].index()? as u64))),
    Row(BIG, "getLowestSetBit()", |vm, a| found(vm.number(a[0])?.trailing_zeros().map(|bit| bit as usize))),
    Row(BIG, "byteValue() shortValue() intValue() longValue() intValueExact() longValueExact()", |vm, a| {
        let number = vm.number(a[0])?;
        let low = u64::try_from(&*number & BigInt::from(u64::MAX)).ok()?;
        let result = convert((low as i64).into(), a.result().as_bytes()[0])?;
        (!a.name.ends_with("Exact") || BigInt::from(result.long()?) == *number).then_some(result)
    }),
    Row(BIG, "doubleValue()", |vm, a| ok(i64::try_from(&*vm.number(a[0])?).ok()? as f64)),
    Row(BIG, "toString() toString(int)", |vm, a| {
        let (number, radix) = (vm.number(a[0])?, a.index_or(1, 10).filter(|radix| (2..=36).contains(radix))?);
        vm.spend(words(&number).pow(2))?;
        vm.str(&number.to_str_radix(radix as u32))
    }),
    Row(BIG, "toByteArray()", |vm, a| vm.byte_array(&vm.number(a[0])?.to_signed_bytes_be())),
];

fn words(number: &BigInt) -> usize {
    number.iter_u64_digits().len() + 1
}

fn without_sign_bits(number: &BigInt) -> BigInt {
    if number.sign() == Sign::Minus { !number } else { number.clone() }
}

fn combine(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (x, y) = (&*vm.number(a[0])?, &*vm.number(a.end())?);
    vm.spend(words(x) * words(y))?;
    let result = match (a.name, y.sign()) {
        ("add", _) => x + y,
        ("subtract", _) => x - y,
        ("multiply", _) => x * y,
        ("divide", _) => x.checked_div(y)?,
        ("remainder", Sign::Plus | Sign::Minus) => x % y,
        ("mod", Sign::Plus) => (x % y + y) % y,
        ("modInverse", Sign::Plus) => x.modinv(y)? % y,
        ("and", _) => x & y,
        ("or", _) => x | y,
        ("xor", _) => x ^ y,
        ("andNot", _) => x & !y,
        ("min", _) => x.min(y).clone(),
        ("max", _) => x.max(y).clone(),
        ("negate", _) => -x,
        ("abs", _) => x.magnitude().clone().into(),
        ("not", _) => !x,
        ("sqrt", Sign::Plus | Sign::NoSign) => x.sqrt(),
        ("gcd", _) => {
            let (mut x, mut y) = (x.magnitude().clone(), y.magnitude().clone());
            while y.bits() > 0 {
                vm.spend(y.iter_u64_digits().len())?;
                (x, y) = (y.clone(), x % y);
            }
            x.into()
        }
        _ => return None,
    };
    vm.big(result)
}

fn with_count(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (x, count) = (&*vm.number(a[0])?, a[1].int()?);
    let size = count.unsigned_abs();
    let bits = if a.name == "pow" { x.bits().saturating_mul(size.into()) } else { size.into() };
    vm.spend(usize::try_from(bits / u64::from(u8::BITS)).ok()?)?;
    let bit = || BigInt::from(1) << size;
    vm.big(match (a.name, count < 0) {
        ("shiftLeft", false) | ("shiftRight", true) => x << size,
        ("shiftLeft", true) | ("shiftRight", false) => x >> size,
        ("pow", false) => x.pow(size),
        ("setBit", false) => x | bit(),
        ("clearBit", false) => x & !bit(),
        ("flipBit", false) => x ^ bit(),
        _ => return None,
    })
}

impl Vm<'_, '_> {
    pub(super) fn big(&mut self, number: impl Into<BigInt>) -> Option<Value> {
        let number = number.into();
        self.spend(words(&number))?;
        Some(self.make(BIG, Data::Big(number.into())))
    }

    pub(super) fn number(&self, big: Value) -> Option<Arc<BigInt>> {
        if let Data::Big(number) = &self.get(big)?.data { Some(number.clone()) } else { None }
    }
}
