//! `String.format` and `MessageFormat`, for text and whole numbers.

use super::characters::units_of;
use super::numbers::{box_letter, without_sign};
use super::{Args, Row, require, utf16};
use crate::concrete::heap::STRING;
use crate::concrete::{Value, Vm};
use num_bigint::BigInt;
use regex_lite::Regex;
use std::sync::LazyLock;

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(STRING, "format(String,Object[]) formatted(Object[])", format),
    Row(STRING, "format(Locale,String,Object[])", |vm, a| { vm.name_of(a[0])?; format(vm, a) }),
    Row("java/text/MessageFormat", "format(String,Object[])", message),
];

/// Argument number, flags, width, precision and conversion. A `%` that starts none of these has no conversion.
static SPECIFIER: LazyLock<Option<Regex>> =
    LazyLock::new(|| Regex::new(r"%(?:(?:([1-9]\d*)\$)?(-?\+?0?)([1-9]\d*)?(?:\.(\d+))?([sSbBcdxXo%]))?").ok());

fn format(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (pattern, values) = (vm.utf8(a[a.len() - 2])?, vm.copy_items(a.end())?);
    let (mut units, mut done, mut unnumbered) = (Vec::new(), 0, 0..);
    for parts in SPECIFIER.as_ref()?.captures_iter(&pattern) {
        let (whole, conversion, flags) = (parts.get(0)?, parts.get(5)?.as_str(), parts.get(2)?.as_str());
        let number =
            |group| parts.get(group).map_or(Some(None), |digits| digits.as_str().parse::<usize>().ok().map(Some));
        let (position, width, precision) = (number(1)?, number(3)?, number(4)?);
        units.extend(pattern[done..whole.start()].encode_utf16());
        done = whole.end();
        if conversion == "%" {
            require(whole.as_str() == "%%")?;
            units.push(b'%'.into());
            continue;
        }
        let value = *values.get(position.map(|position| position - 1).or_else(|| unnumbered.next())?)?;
        let [is_left, has_sign, has_zeros] = ['-', '+', '0'].map(|flag| flags.contains(flag));
        let is_number = matches!(conversion, "d" | "x" | "X" | "o") && !value.is_null()?;
        require(!(is_left && has_zeros) && (width.is_some() || !is_left && !has_zeros))?;
        require((is_number || !has_zeros && !has_sign) && (conversion == "d" || !has_sign))?;
        require(precision.is_none() || matches!(conversion, "s" | "S" | "b" | "B"))?;

        let mut text = converted(vm, value, conversion)?;
        text.truncate(precision.unwrap_or(usize::MAX));
        if conversion.starts_with(char::is_uppercase) {
            text = utf16(&String::from_utf16(&text).ok().filter(|text| text.is_ascii())?.to_uppercase());
        }
        let is_negative = text.first() == Some(&b'-'.into());
        if has_sign && !is_negative {
            text.insert(0, b'+'.into());
        }
        let missing = width.unwrap_or(0).saturating_sub(text.len());
        vm.spend(missing.saturating_add(text.len()))?;
        let at = if is_left { text.len() } else { usize::from(has_zeros && (has_sign || is_negative)) };
        text.splice(at..at, std::iter::repeat_n(u16::from(if has_zeros { b'0' } else { b' ' }), missing));
        units.extend(text);
    }
    units.extend(pattern[done..].encode_utf16());
    vm.string(&units)
}

fn converted(vm: &mut Vm<'_, '_>, value: Value, conversion: &str) -> Option<Vec<u16>> {
    let letter = vm.class(value).and_then(box_letter);
    let radix = match conversion {
        "b" | "B" if letter != Some(b'Z') => return Some(utf16(if value.is_null()? { "false" } else { "true" })),
        _ if value.is_null()? => return Some(utf16("null")),
        "c" => return units_of(vm.unboxed(value).filter(|_| matches!(letter, Some(b'C' | b'I')))?.int()?),
        "d" => 10,
        "o" => 8,
        "x" | "X" => 16,
        _ if vm.is_instance(value, "java/util/Formattable") == Some(true) => return None,
        _ => return Some(vm.show(value, b'L')?.to_vec()),
    };
    let number = match letter {
        Some(b'B' | b'S' | b'I' | b'J') if radix == 10 => BigInt::from(vm.unboxed(value)?.long()?),
        Some(letter @ (b'B' | b'S' | b'I' | b'J')) => without_sign(vm.unboxed(value)?.long()?, letter).into(),
        _ => BigInt::clone(&*vm.number(value)?),
    };
    Some(utf16(&number.to_str_radix(radix)))
}

/// Only patterns without quotes and styles, on strings: numbers and dates are written as the locale says.
fn message(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let (pattern, values) = (vm.utf8(a[0]).filter(|pattern| !pattern.contains('\''))?, vm.copy_items(a[1])?);
    let mut pieces = pattern.split('{');
    let mut text = pieces.next()?.to_owned();
    for piece in pieces {
        let (position, rest) = piece.split_once('}')?;
        let argument = vm.utf8(*values.get(position.parse::<usize>().ok()?)?)?;
        vm.spend(argument.len())?;
        text.extend([&argument, rest]);
    }
    vm.str(&text)
}
