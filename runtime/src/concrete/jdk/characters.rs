//! `Character`. Its classes are worked out for ASCII, as the rest moves with the platform's release of Unicode.

use super::{Args, Row, found, ok};
use crate::concrete::{Value, Vm};

const CHARACTER: &str = "java/lang/Character";

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(CHARACTER, "isDigit(char) isDigit(int) isLetter(char) isLetter(int) isAlphabetic(int) isLetterOrDigit(char) isLetterOrDigit(int) \
        isUpperCase(char) isUpperCase(int) isLowerCase(char) isLowerCase(int) isSpaceChar(char) isSpaceChar(int) \
        isISOControl(char) isISOControl(int) isJavaIdentifierStart(char)", classify),
    Row(CHARACTER, "isWhitespace(char) isWhitespace(int)", |_, a| ok(is_whitespace(a[0].int()?))),
    Row(CHARACTER, "toUpperCase(char) toUpperCase(int)", |_, a| ok(u16::from(ascii(a[0])?.to_ascii_uppercase()))),
    Row(CHARACTER, "toLowerCase(char) toLowerCase(int)", |_, a| ok(u16::from(ascii(a[0])?.to_ascii_lowercase()))),
    Row(CHARACTER, "digit(char,int) digit(int,int) getNumericValue(char) getNumericValue(int)", |_, a| {
        let (letter, radix) = (char::from(ascii(a[0])?), a.get(1).map_or(Some(36), |radix| radix.int())?);
        found((2..=36).contains(&radix).then(|| letter.to_digit(radix as u32)).flatten().map(|digit| digit as usize))
    }),
    Row(CHARACTER, "forDigit(int,int)", |_, a| {
        let (digit, radix) = (a[0].int()?, a[1].int()?);
        ok((2..=36).contains(&radix).then(|| char::from_digit(digit as u32, radix as u32)).flatten().map_or(0, u32::from))
    }),
    Row(CHARACTER, "charCount(int)", |_, a| ok(if a[0].int()? > u16::MAX.into() { 2 } else { 1 })),
    Row(CHARACTER, "isHighSurrogate(char)", |_, a| ok((0xd800..0xdc00).contains(&a[0].int()?))),
    Row(CHARACTER, "isLowSurrogate(char)", |_, a| ok((0xdc00..0xe000).contains(&a[0].int()?))),
    Row(CHARACTER, "isSurrogate(char)", |_, a| ok((0xd800..0xe000).contains(&a[0].int()?))),
    Row(CHARACTER, "toChars(int)", |vm, a| vm.with_items("[C", units_of(a[0].int()?)?.into_iter().map(Value::from).collect())),
    Row(CHARACTER, "toString(int)", |vm, a| vm.string(&units_of(a[0].int()?)?)),
    Row(CHARACTER, "codePointAt(CharSequence,int)", |vm, a| ok(code_point_at(&vm.chars(a[0])?, a[1].index()?)?)),
    Row(CHARACTER, "codePointBefore(CharSequence,int)", |vm, a| ok(code_points(vm.chars(a[0])?.get(..a[1].index()?)?).last()?)),
];

fn ascii(value: Value) -> Option<u8> {
    u8::try_from(value.long()?).ok().filter(u8::is_ascii)
}

fn classify(_: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let letter = ascii(a[0])?;
    ok(match a.name {
        "isDigit" => letter.is_ascii_digit(),
        "isLetterOrDigit" => letter.is_ascii_alphanumeric(),
        "isUpperCase" => letter.is_ascii_uppercase(),
        "isLowerCase" => letter.is_ascii_lowercase(),
        "isSpaceChar" => letter == b' ',
        "isISOControl" => letter.is_ascii_control(),
        "isJavaIdentifierStart" => letter.is_ascii_alphabetic() || matches!(letter, b'$' | b'_'),
        _ => letter.is_ascii_alphabetic(),
    })
}

pub fn is_whitespace(point: i32) -> bool {
    matches!(point, 0x09..=0x0d | 0x1c..=0x20 | 0x1680 | 0x2000..=0x2006 | 0x2008..=0x200a | 0x2028 | 0x2029 | 0x205f | 0x3000)
}

/// A surrogate that stands alone is its own code point.
pub fn code_points(text: &[u16]) -> impl Iterator<Item = u32> {
    char::decode_utf16(text.iter().copied())
        .map(|it| it.map_or_else(|lone| lone.unpaired_surrogate().into(), u32::from))
}

pub fn code_point_at(text: &[u16], index: usize) -> Option<u32> {
    code_points(text.get(index..)?).next()
}

pub fn units_of(point: i32) -> Option<Vec<u16>> {
    match u16::try_from(point) {
        Ok(unit) => Some(vec![unit]),
        Err(_) => Some(char::from_u32(point.try_into().ok()?)?.encode_utf16(&mut [0; 2]).to_vec()),
    }
}
