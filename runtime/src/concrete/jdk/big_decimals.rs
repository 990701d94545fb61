//! `BigDecimal`: a whole number and the count of its digits after the point.

use super::numbers::parse_integer;
use super::{Args, Row, ok, require};
use crate::concrete::{Key, Value, Vm};
use num_bigint::{BigInt, Sign};
use std::cmp::Ordering;

const DECIMAL: &str = "java/math/BigDecimal";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(DECIMAL, "<init>(String)", parse),
    Row(DECIMAL, "<init>(int) <init>(long)", |vm, a| vm.become_decimal(a[0], a[1].long()?.into(), 0)),
    Row(DECIMAL, "<init>(BigInteger)", |vm, a| vm.become_decimal(a[0], BigInt::clone(&*vm.number(a[1])?), 0)),
    Row(DECIMAL, "valueOf(long) valueOf(long,int)", |vm, a| vm.decimal(a[0].long()?.into(), a.get(1).map_or(Some(0), |scale| scale.long())?)),
    Row(DECIMAL, "valueOf(double)", |vm, a| {
        let (text, decimal) = (vm.shown(a[0], b'D')?, vm.object(DECIMAL, &[]));
        parse(vm, &Args { values: &[decimal, text], ..*a })
    }),
    Row(DECIMAL, "movePointLeft(int) movePointRight(int)", |vm, a| {
        let (number, scale) = vm.parts(a[0]).filter(|parts| parts.1 >= 0)?;
        let scale = scale + if a.name == "movePointLeft" { a[1].long()? } else { -a[1].long()? };
        let number = vm.shifted(&number, -scale)?;
        vm.decimal(number, scale.max(0))
    }),
    Row(DECIMAL, "scale()", |vm, a| vm.fixed(a[0], "scale")),
    Row(DECIMAL, "unscaledValue()", |vm, a| vm.fixed(a[0], "unscaled")),
    Row(DECIMAL, "signum()", |vm, a| ok(vm.parts(a[0])?.0.cmp(&BigInt::ZERO))),
    Row(DECIMAL, "precision()", |vm, a| ok(vm.parts(a[0])?.0.magnitude().to_string().len())),
    Row(DECIMAL, "negate() abs() add(BigDecimal) subtract(BigDecimal) multiply(BigDecimal) compareTo(BigDecimal) compareTo(Object)", combine),
    Row(DECIMAL, "equals(Object)", |vm, a| ok(vm.is_instance(a[1], DECIMAL)? && vm.parts(a[0])? == vm.parts(a[1])?)),
    Row(DECIMAL, "setScale(int,RoundingMode)", |vm, a| vm.quotient(a[0], (1.into(), 0), a[1].long()?, &vm.name_of(a[2])?)),
    Row(DECIMAL, "divide(BigDecimal,int,RoundingMode)", |vm, a| { let divisor = vm.parts(a[1])?; vm.quotient(a[0], divisor, a[2].long()?, &vm.name_of(a[3])?) }),
    Row(DECIMAL, "toBigInteger() intValue() longValue()", |vm, a| {
        let whole = vm.quotient(a[0], (1.into(), 0), 0, "DOWN")?;
        let whole = vm.fixed(whole, "unscaled")?;
        if a.name == "toBigInteger" { Some(whole) } else { vm.send(a.name, a.descriptor, &[whole]) }
    }),
    Row(DECIMAL, "stripTrailingZeros()", |vm, a| {
        let (number, scale) = vm.parts(a[0])?;
        let digits = number.to_string();
        match digits.trim_end_matches('0') {
            "" => vm.decimal(number, 0),
            kept => vm.decimal(kept.parse().ok()?, scale - (digits.len() - kept.len()) as i64),
        }
    }),
    Row(DECIMAL, "toString() toPlainString()", |vm, a| {
        let (number, scale) = vm.parts(a[0])?;
        let (digits, scale) = (number.magnitude().to_string(), usize::try_from(scale).ok()?);
        // `toString` writes a smaller number with an exponent.
        require(a.name == "toPlainString" || scale < digits.len() + 6).and(vm.spend(scale))?;
        let digits = "0".repeat((scale + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - scale);
        vm.str(&[if number.sign() == Sign::Minus { "-" } else { "" }, whole, if scale > 0 { "." } else { "" }, fraction].concat())
    }),
];

pub fn fields(unscaled: Value, scale: i64) -> [(Key, Value); 2] {
    [(Key::Fixed("unscaled"), unscaled), (Key::Fixed("scale"), scale.into())]
}

fn parse(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.utf8(a[1])?;
    let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
    require(fraction.bytes().all(|digit| digit.is_ascii_digit())).and(vm.spend(text.len()))?;
    vm.become_decimal(a[0], parse_integer(&[whole, fraction].concat(), 10)??, fraction.len() as i64)
}

fn combine(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let ((x, x_scale), (y, y_scale)) = (vm.parts(a[0])?, vm.parts(a.end())?);
    let scale = x_scale.max(y_scale);
    let (left, right) = (vm.shifted(&x, scale - x_scale)?, vm.shifted(&y, scale - y_scale)?);
    match a.name {
        "negate" => vm.decimal(-x, scale),
        "abs" => vm.decimal(x.magnitude().clone().into(), scale),
        "add" => vm.decimal(left + right, scale),
        "subtract" => vm.decimal(left - right, scale),
        "multiply" => vm.decimal(x * y, x_scale + y_scale),
        _ => ok(left.cmp(&right)),
    }
}

impl Vm<'_, '_> {
    fn parts(&mut self, decimal: Value) -> Option<(BigInt, i64)> {
        let unscaled = self.number(self.fixed(decimal, "unscaled")?)?;
        self.spend(unscaled.bits() as usize)?;
        Some((BigInt::clone(&unscaled), self.fixed(decimal, "scale")?.long()?))
    }

    fn decimal(&mut self, unscaled: BigInt, scale: i64) -> Option<Value> {
        let decimal = self.object(DECIMAL, &[]);
        self.become_decimal(decimal, unscaled, scale)
    }

    fn become_decimal(&mut self, decimal: Value, unscaled: BigInt, scale: i64) -> Option<Value> {
        let unscaled = self.big(unscaled).filter(|_| i32::try_from(scale).is_ok())?;
        fields(unscaled, scale).into_iter().try_fold(decimal, |decimal, (key, value)| self.set(decimal, key, value))
    }

    /// With that many zeros appended, if they are more than none.
    fn shifted(&mut self, number: &BigInt, zeros: i64) -> Option<BigInt> {
        let zeros = u32::try_from(zeros.max(0)).ok()?;
        self.spend(zeros as usize)?;
        Some(number * BigInt::from(10).pow(zeros))
    }

    fn quotient(&mut self, dividend: Value, (y, y_scale): (BigInt, i64), scale: i64, mode: &str) -> Option<Value> {
        let (x, x_scale) = self.parts(dividend)?;
        let (x, y) = (self.shifted(&x, scale + y_scale - x_scale)?, self.shifted(&y, x_scale - y_scale - scale)?);
        let down = x.checked_div(&y)?;
        let (rest, is_negative) = (&x - &down * &y, x.sign() != y.sign());
        let is_raised = match (mode, (rest.magnitude() * 2u8).cmp(y.magnitude())) {
            _ if rest == BigInt::ZERO => false,
            ("UP", _) | ("HALF_UP", Ordering::Equal) => true,
            ("DOWN", _) => false,
            ("CEILING", _) => !is_negative,
            ("FLOOR", _) => is_negative,
            ("HALF_EVEN", Ordering::Equal) => down.bit(0),
            ("HALF_UP" | "HALF_DOWN" | "HALF_EVEN", half) => half.is_gt(),
            _ => return None,
        };
        self.decimal(down + i32::from(is_raised) * if is_negative { -1 } else { 1 }, scale)
    }
}
