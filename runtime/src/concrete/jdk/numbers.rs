//! Boxes, and numbers as text.

use super::{Args, Row, ok, require};
use crate::concrete::arithmetic::convert;
use crate::concrete::{Data, Value, Vm};
use num_bigint::BigInt;
use std::cmp::Ordering;

const BOOLEAN: &str = "java/lang/Boolean";
const CHARACTER: &str = "java/lang/Character";
const BYTE: &str = "java/lang/Byte";
const SHORT: &str = "java/lang/Short";
const INTEGER: &str = "java/lang/Integer";
const LONG: &str = "java/lang/Long";
const FLOAT: &str = "java/lang/Float";
const DOUBLE: &str = "java/lang/Double";
const INTEGRAL: &str = "java/lang/Byte java/lang/Short java/lang/Integer java/lang/Long";
const NUMBERS: &str =
    "java/lang/Byte java/lang/Short java/lang/Integer java/lang/Long java/lang/Float java/lang/Double";
const ALL: &str = "java/lang/Boolean java/lang/Character java/lang/Byte java/lang/Short java/lang/Integer java/lang/Long \
    java/lang/Float java/lang/Double";
const NUMBER_FORMAT: &str = "java/lang/NumberFormatException";

const BOXES: [(u8, &str); 8] = [
    (b'Z', BOOLEAN),
    (b'C', CHARACTER),
    (b'B', BYTE),
    (b'S', SHORT),
    (b'I', INTEGER),
    (b'J', LONG),
    (b'F', FLOAT),
    (b'D', DOUBLE),
];

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(BOOLEAN, "valueOf(boolean) toString(boolean) hashCode(boolean) compare(boolean,boolean) compareTo(Boolean) booleanValue()", common),
    Row(CHARACTER, "valueOf(char) toString(char) hashCode(char) compare(char,char) compareTo(Character) charValue()", common),
    Row(BYTE, "valueOf(byte) toString(byte) hashCode(byte) compare(byte,byte) compareTo(Byte)", common),
    Row(SHORT, "valueOf(short) toString(short) hashCode(short) compare(short,short) compareTo(Short)", common),
    Row(INTEGER, "valueOf(int) toString(int) hashCode(int) compare(int,int) compareTo(Integer)", common),
    Row(LONG, "valueOf(long) toString(long) hashCode(long) compare(long,long) compareTo(Long)", common),
    Row(FLOAT, "valueOf(float) toString(float) hashCode(float) compare(float,float) compareTo(Float)", common),
    Row(DOUBLE, "valueOf(double) toString(double) hashCode(double) compare(double,double) compareTo(Double)", common),
    Row(ALL, "toString() hashCode() compareTo(Object)", common),
    Row(NUMBERS, "byteValue() shortValue() intValue() longValue() floatValue() doubleValue()", common),
    Row(ALL, "equals(Object)", |vm, a| {
        ok(!a[1].is_null()? && vm.class(a[1])? == a.class && order(vm.unboxed(a[0])?, vm.unboxed(a[1])?)?.is_eq())
    }),

    Row(BOOLEAN, "parseBoolean(String) valueOf(String)", |vm, a| {
        let holds = !a[0].is_null()? && super::strings::folded(&vm.text(a[0])?)? == super::utf16("true");
        vm.adapt(holds.into(), "Z", a.result())
    }),
    Row(BOOLEAN, "logicalAnd(boolean,boolean)", |_, a| ok(a[0].long()? & a[1].long()?)),
    Row(BOOLEAN, "logicalOr(boolean,boolean)", |_, a| ok(a[0].long()? | a[1].long()?)),
    Row(BOOLEAN, "logicalXor(boolean,boolean)", |_, a| ok(a[0].long()? ^ a[1].long()?)),

    Row(INTEGRAL, "valueOf(String) valueOf(String,int) decode(String)", parse),
    Row(BYTE, "parseByte(String) parseByte(String,int)", parse),
    Row(SHORT, "parseShort(String) parseShort(String,int)", parse),
    Row(INTEGER, "parseInt(String) parseInt(String,int) parseInt(CharSequence,int,int,int) parseUnsignedInt(String) parseUnsignedInt(String,int)", parse),
    Row(LONG, "parseLong(String) parseLong(String,int) parseLong(CharSequence,int,int,int) parseUnsignedLong(String) parseUnsignedLong(String,int)", parse),
    Row(FLOAT, "parseFloat(String) valueOf(String)", parse_float),
    Row(DOUBLE, "parseDouble(String) valueOf(String)", parse_float),
    Row(INTEGER, "toString(int,int) toHexString(int) toOctalString(int) toBinaryString(int) toUnsignedString(int) toUnsignedString(int,int)", in_radix),
    Row(LONG, "toString(long,int) toHexString(long) toOctalString(long) toBinaryString(long) toUnsignedString(long) toUnsignedString(long,int)", in_radix),

    Row(BYTE, "toUnsignedInt(byte) toUnsignedLong(byte)", |_, a| ok(unsigned(a, 0)? as i64)),
    Row(SHORT, "toUnsignedInt(short) toUnsignedLong(short)", |_, a| ok(unsigned(a, 0)? as i64)),
    Row(INTEGER, "toUnsignedLong(int)", |_, a| ok(unsigned(a, 0)? as i64)),
    Row(SHORT, "reverseBytes(short)", on_bits),
    Row(INTEGER, "bitCount(int) numberOfLeadingZeros(int) numberOfTrailingZeros(int) highestOneBit(int) lowestOneBit(int) reverse(int) \
        reverseBytes(int) signum(int) rotateLeft(int,int) rotateRight(int,int) compareUnsigned(int,int) divideUnsigned(int,int) \
        remainderUnsigned(int,int) sum(int,int)", on_bits),
    Row(LONG, "bitCount(long) numberOfLeadingZeros(long) numberOfTrailingZeros(long) highestOneBit(long) lowestOneBit(long) reverse(long) \
        reverseBytes(long) signum(long) rotateLeft(long,int) rotateRight(long,int) compareUnsigned(long,long) divideUnsigned(long,long) \
        remainderUnsigned(long,long) sum(long,long)", on_bits),
    Row(FLOAT, "floatToIntBits(float) floatToRawIntBits(float)", |_, a| ok(a[0].bits(b'F')?)),
    Row(DOUBLE, "doubleToLongBits(double) doubleToRawLongBits(double)", |_, a| ok(a[0].bits(b'D')?)),
    Row(FLOAT, "intBitsToFloat(int)", |_, a| Some(a[0].typed("F"))),
    Row(DOUBLE, "longBitsToDouble(long)", |_, a| Some(a[0].typed("D"))),
    Row(FLOAT, "isNaN(float) isInfinite(float) isFinite(float)", classify),
    Row(DOUBLE, "isNaN(double) isInfinite(double) isFinite(double)", classify),
];

/// The box of the primitive type whose descriptor is this letter.
pub fn box_class(letter: u8) -> Option<&'static str> {
    BOXES.iter().find(|it| it.0 == letter).map(|it| it.1)
}

pub fn box_letter(class: &str) -> Option<u8> {
    BOXES.iter().find(|it| it.1 == class).map(|it| it.0)
}

pub fn width(letter: u8) -> u32 {
    match letter {
        b'B' | b'Z' => i8::BITS,
        b'S' | b'C' => i16::BITS,
        b'I' | b'F' => i32::BITS,
        _ => i64::BITS,
    }
}

pub fn without_sign(number: i64, letter: u8) -> u64 {
    number as u64 & u64::MAX >> (u64::BITS - width(letter))
}

fn unsigned(a: &Args<'_>, index: usize) -> Option<u64> {
    Some(without_sign(a[index].long()?, a.letter(index)))
}

/// As the boxes order them: -0.0 comes before 0.0, and NaN last.
pub fn order(left: Value, right: Value) -> Option<Ordering> {
    let plain = |number: f64| if number.is_nan() { f64::NAN.abs() } else { number };
    match (left, right) {
        (Value::Float(a), Value::Float(b)) => Some(plain(a).total_cmp(&plain(b))),
        _ => Some(left.long()?.cmp(&right.long()?)),
    }
}

pub fn hash(value: Value, letter: u8) -> Option<i32> {
    let bits = value.bits(letter)?;
    Some(match letter {
        b'Z' if bits != 0 => 1231,
        b'Z' => 1237,
        b'J' | b'D' => (bits ^ bits >> i32::BITS) as i32,
        _ => bits as i32,
    })
}

/// What all boxes have, on primitives and on boxes alike.
fn common(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let letter = box_letter(a.class)?;
    let plain = |value: Value| match value {
        Value::Ref(_) => vm.unboxed(value).filter(|_| vm.class(value) == Some(a.class)),
        Value::Null => None,
        _ => Some(value),
    };
    let (first, last) = (plain(a[0])?, plain(a.end())?);
    match a.name {
        "valueOf" => vm.boxed(letter, first),
        "toString" => vm.shown(first, letter),
        "hashCode" => ok(hash(first, letter)?),
        "compare" | "compareTo" if matches!(letter, b'B' | b'S' | b'C') => ok(first.long()? - last.long()?),
        "compare" | "compareTo" => ok(order(first, last)?),
        _ => convert(first, a.result().as_bytes()[0]),
    }
}

/// Digits with an optional sign. The outer `None` is for digits of other scripts, which Java takes too.
pub fn parse_integer(text: &str, radix: u32) -> Option<Option<BigInt>> {
    require(text.is_ascii() && (2..=36).contains(&radix))?;
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_number = !digits.is_empty() && digits.chars().all(|digit| digit.is_digit(radix));
    Some(BigInt::parse_bytes(text.as_bytes(), radix).filter(|_| is_number))
}

fn parse(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (letter, whole) = (box_letter(a.class)?, vm.chars(a[0])?);
    vm.spend(whole.len())?;
    let mut text = String::from_utf16(if a.len() == 4 { a.between(1, &whole)? } else { &whole }).ok()?;
    let mut radix = if a.len() > 1 { a.end().int()? as u32 } else { 10 };
    if a.name == "decode" {
        let (sign, rest) = text.split_at(usize::from(text.starts_with(['+', '-'])));
        let prefixes = [("0x", 16), ("0X", 16), ("#", 16), ("0", 8), ("", 10)];
        let digits;
        (digits, radix) =
            prefixes.iter().find_map(|it| Some((rest.strip_prefix(it.0).filter(|it| !it.is_empty())?, it.1)))?;
        require(!digits.starts_with(['+', '-']))?;
        text = [sign, digits].concat();
    }
    let is_unsigned = a.name.starts_with("parseUnsigned");
    let half = 1i128 << (width(letter) - 1);
    let range = if is_unsigned { 0..2 * half } else { -half..half };
    let number = parse_integer(&text, radix)?.and_then(|number| i128::try_from(number).ok());
    match number.filter(|number| range.contains(number) && !(is_unsigned && text.starts_with('-'))) {
        Some(number) if a.result().len() == 1 => convert((number as i64).into(), letter),
        Some(number) => vm.boxed(letter, (number as i64).into()),
        None => vm.throw(NUMBER_FORMAT),
    }
}

fn parse_float(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.utf8(a[0]).filter(|text| text.bytes().all(|it| it.is_ascii_digit() || b"+-.eE".contains(&it)))?;
    match a.class {
        FLOAT => vm.adapt(Value::Float(text.parse::<f32>().ok()?.into()), "F", a.result()),
        _ => vm.adapt(Value::Float(text.parse().ok()?), "D", a.result()),
    }
}

fn in_radix(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let number = if a.name == "toString" { BigInt::from(a[0].long()?) } else { unsigned(a, 0)?.into() };
    let radix = match a.name {
        "toHexString" => 16,
        "toOctalString" => 8,
        "toBinaryString" => 2,
        _ => a.get(1).map_or(Some(10), |radix| radix.int())?,
    };
    vm.str(&number.to_str_radix(if (2..=36).contains(&radix) { radix as u32 } else { 10 }))
}

fn on_bits(_: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (number, width) = (unsigned(a, 0)?, width(a.letter(0)));
    let unused = u64::BITS - width;
    let rotated = |by: i32| number << (by as u32 % width) | number >> (by.wrapping_neg() as u32 % width);
    let result = match a.name {
        "bitCount" => number.count_ones().into(),
        "numberOfLeadingZeros" => (number.leading_zeros() - unused).into(),
        "numberOfTrailingZeros" => number.trailing_zeros().min(width).into(),
        "highestOneBit" => number.checked_ilog2().map_or(0, |bit| 1 << bit),
        "lowestOneBit" => number & number.wrapping_neg(),
        "reverse" => number.reverse_bits() >> unused,
        "reverseBytes" => number.swap_bytes() >> unused,
        "signum" => a[0].long()?.signum() as u64,
        "rotateLeft" => rotated(a[1].int()?),
        "rotateRight" => rotated(a[1].int()?.wrapping_neg()),
        "compareUnsigned" => number.cmp(&unsigned(a, 1)?) as u64,
        "divideUnsigned" => number.checked_div(unsigned(a, 1)?)?,
        "remainderUnsigned" => number.checked_rem(unsigned(a, 1)?)?,
        _ => number.wrapping_add(unsigned(a, 1)?),
    };
    convert((result as i64).into(), a.result().as_bytes()[0])
}

fn classify(_: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let number = a[0].float()?;
    ok(match a.name {
        "isNaN" => number.is_nan(),
        "isInfinite" => number.is_infinite(),
        _ => number.is_finite(),
    })
}

/// Only short numbers without an exponent: before Java 19, others could get a digit more than they need.
pub fn float_text(number: f64, is_single: bool) -> Option<String> {
    if !number.is_finite() {
        return Some(number.to_string().replace("inf", "Infinity"));
    }
    let (text, most) =
        if is_single { ((number as f32).to_string(), f32::DIGITS) } else { (number.to_string(), f64::DIGITS) };
    let digits = text.trim_start_matches(['-', '0', '.']).bytes().filter(u8::is_ascii_digit).count();
    require(number == 0.0 || (1e-3..1e7).contains(&number.abs()) && digits <= most as usize)?;
    Some(if text.contains('.') { text } else { text + ".0" })
}

impl Vm<'_, '_> {
    pub(in crate::concrete) fn boxed(&mut self, letter: u8, value: Value) -> Option<Value> {
        require(matches!(value, Value::Int(_) | Value::Float(_)))?;
        Some(self.make(box_class(letter)?, Data::Boxed(value)))
    }

    pub(in crate::concrete) fn unboxed(&self, value: Value) -> Option<Value> {
        if let Data::Boxed(held) = self.get(value)?.data { Some(held) } else { None }
    }
}
