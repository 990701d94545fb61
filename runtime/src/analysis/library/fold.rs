//! Works out pure library methods on known arguments. `None` leaves the result unknown, but not its source.

use crate::ir::Name;
use regex_lite::Regex;
use std::sync::Arc;

/// Of a longer text only the source is kept.
pub const TEXT_LENGTH: usize = 8_192;

/// A fully known argument or result.
#[derive(Clone, Debug, PartialEq)]
pub enum Known {
    Null,
    Int(i64),
    /// A `BigInteger` that is too large for `Int`, by its bit length.
    Big(u32),
    Char(char),
    Text(Name),
    /// The content of a primitive array.
    Ints(Arc<[i64]>),
    List(Vec<Known>),
}

use Known::{Big, Char, Int, Ints, List, Null, Text};

/// Gets the arguments that are data, the receiver included.
pub type Fold = fn(&[Known]) -> Option<Known>;

impl Known {
    /// As `String.valueOf` gives it.
    pub fn text(&self) -> Option<String> {
        match self {
            Null => Some("null".to_owned()),
            Int(number) => Some(number.to_string()),
            Char(character) => Some(character.to_string()),
            Text(text) => Some(text.to_string()),
            Ints(codes) => codes.iter().map(|&code| char::from_u32(code.try_into().ok()?)).collect(),
            Big(_) | List(_) => None,
        }
    }

    fn int(&self) -> Option<i64> {
        match self {
            Int(number) => Some(*number),
            Char(character) => Some(u32::from(*character).into()),
            _ => None,
        }
    }

    fn bytes(&self) -> Option<Vec<u8>> {
        match self {
            Ints(numbers) => Some(numbers.iter().map(|&number| number as u8).collect()),
            other => other.text().map(String::into_bytes),
        }
    }
}

fn text(text: impl AsRef<str>) -> Option<Known> {
    (text.as_ref().len() <= TEXT_LENGTH).then(|| Text(text.as_ref().into()))
}

fn byte_array(bytes: impl IntoIterator<Item = u8>) -> Option<Known> {
    Some(Ints(bytes.into_iter().map(|byte| (byte as i8).into()).collect()))
}

fn boolean(holds: bool) -> Option<Known> {
    Some(Int(holds.into()))
}

/// Only ASCII is worked out, where Java's indices and charsets cannot differ from ours.
fn ascii(args: &[Known], index: usize) -> Option<String> {
    args.get(index)?.text().filter(|text| text.is_ascii())
}

fn int(args: &[Known], index: usize) -> Option<i64> {
    args.get(index)?.int()
}

fn position(args: &[Known], index: usize) -> Option<usize> {
    int(args, index)?.try_into().ok()
}

fn pattern(args: &[Known], index: usize) -> Option<Regex> {
    Regex::new(&ascii(args, index)?).ok()
}

pub fn unknown(_: &[Known]) -> Option<Known> {
    None
}

pub fn first(args: &[Known]) -> Option<Known> {
    int(args, 0).map(Int)
}

pub fn concatenate(args: &[Known]) -> Option<Known> {
    text(args.iter().map(Known::text).collect::<Option<String>>()?)
}

pub fn decode_text(args: &[Known]) -> Option<Known> {
    let whole = if args.is_empty() { String::new() } else { ascii(args, 0)? };
    match (position(args, 1), position(args, 2)) {
        (Some(start), Some(count)) => text(whole.get(start..start.checked_add(count)?)?),
        _ => text(whole),
    }
}

pub fn bytes(args: &[Known]) -> Option<Known> {
    let is_wide = ascii(args, 1).is_some_and(|charset| charset.contains("16") || charset.contains("32"));
    byte_array(ascii(args, 0).filter(|_| !is_wide)?.into_bytes())
}

pub fn characters(args: &[Known]) -> Option<Known> {
    Some(Ints(args.first()?.text()?.encode_utf16().map(i64::from).collect()))
}

pub fn upper(args: &[Known]) -> Option<Known> {
    change_case(args, str::to_ascii_uppercase)
}

pub fn lower(args: &[Known]) -> Option<Known> {
    change_case(args, str::to_ascii_lowercase)
}

fn change_case(args: &[Known], change: fn(&str) -> String) -> Option<Known> {
    match args.first()? {
        Char(_) => change(&ascii(args, 0)?).chars().next().map(Char),
        Text(_) => text(change(&ascii(args, 0)?)),
        _ => None,
    }
}

pub fn trim(args: &[Known]) -> Option<Known> {
    text(ascii(args, 0).filter(|_| args.len() == 1)?.trim())
}

pub fn replace(args: &[Known]) -> Option<Known> {
    let (whole, new) = (ascii(args, 0)?, ascii(args, 2)?);
    text(whole.replace(&ascii(args, 1).filter(|_| whole.len() * new.len() <= TEXT_LENGTH * 8)?, &new))
}

pub fn replace_all(args: &[Known]) -> Option<Known> {
    replace_matches(args, 0)
}

pub fn replace_first(args: &[Known]) -> Option<Known> {
    replace_matches(args, 1)
}

fn replace_matches(args: &[Known], limit: usize) -> Option<Known> {
    let whole = ascii(args, 0)?;
    let new = ascii(args, 2).filter(|new| !new.contains(['$', '\\']) && whole.len() * new.len() <= TEXT_LENGTH * 8)?;
    text(pattern(args, 1)?.replacen(&whole, limit, new.as_str()))
}

pub fn split(args: &[Known]) -> Option<Known> {
    let (whole, separator, limit) =
        (ascii(args, 0)?, pattern(args, 1).filter(|p| !p.is_match(""))?, int(args, 2).unwrap_or(0));
    let mut pieces: Vec<_> =
        separator.splitn(&whole, usize::try_from(limit).ok().filter(|&n| n > 0).unwrap_or(usize::MAX)).collect();
    while limit == 0 && pieces.len() > 1 && pieces.last() == Some(&"") {
        pieces.pop();
    }
    pieces.into_iter().map(text).collect::<Option<_>>().map(List)
}

pub fn format(args: &[Known]) -> Option<Known> {
    let (template, Some(List(values))) = (ascii(args, 0)?, args.get(1)) else { return None };
    let (mut in_order, mut rest, mut result) = (values.iter(), template.as_str(), String::new());
    while let Some((before, after)) = rest.split_once('%') {
        let numbered = after.split_once('$').and_then(|(number, after)| Some((number.parse::<usize>().ok()?, after)));
        let after = numbered.map_or(after, |numbered| numbered.1);
        let mut next = || numbered.map_or_else(|| in_order.next(), |(number, _)| values.get(number.checked_sub(1)?));
        let (flags, after) = after.split_at(after.find(|c: char| !c.is_ascii_digit())?);
        let width: usize = if flags.is_empty() { 0 } else { flags.parse().ok().filter(|&width| width < 256)? };
        let piece = match after.as_bytes().first()? {
            b'%' => "%".to_owned(),
            b'n' => "\n".to_owned(),
            b's' | b'd' => next()?.text()?,
            b'S' => next()?.text()?.to_uppercase(),
            b'c' => char::from_u32(next()?.int()?.try_into().ok()?)?.to_string(),
            b'x' => std::format!("{:x}", u64::try_from(next()?.int()?).ok()?),
            _ => return None,
        };
        let padding = if flags.starts_with('0') { "0" } else { " " }.repeat(width.saturating_sub(piece.len()));
        result.extend([before, &padding, &piece]);
        rest = after.get(1..).filter(|_| result.len() <= TEXT_LENGTH)?;
    }
    text(result + rest)
}

pub fn join(args: &[Known]) -> Option<Known> {
    let Some(List(pieces)) = args.get(1) else { return None };
    text(pieces.iter().map(Known::text).collect::<Option<Vec<_>>>()?.join(&args.first()?.text()?))
}

pub fn repeat(args: &[Known]) -> Option<Known> {
    let piece = ascii(args, 0)?;
    text(piece.repeat(position(args, 1).filter(|count| count.saturating_mul(piece.len().max(1)) <= TEXT_LENGTH)?))
}

pub fn starts_with(args: &[Known]) -> Option<Known> {
    boolean(ascii(args, 0)?.get(position(args, 2).unwrap_or(0)..)?.starts_with(&ascii(args, 1)?))
}

pub fn kotlin_starts_with(args: &[Known]) -> Option<Known> {
    starts_with(args.get(..2).filter(|_| int(args, 2) == Some(0))?)
}

pub fn ends_with(args: &[Known]) -> Option<Known> {
    boolean(ascii(args, 0)?.ends_with(&ascii(args, 1)?))
}

pub fn contains(args: &[Known]) -> Option<Known> {
    boolean(ascii(args, 0)?.contains(&ascii(args, 1)?))
}

pub fn matches(args: &[Known]) -> Option<Known> {
    boolean(Regex::new(&std::format!("^(?:{})$", ascii(args, 1)?)).ok()?.is_match(&ascii(args, 0)?))
}

pub fn hash_code(args: &[Known]) -> Option<Known> {
    let hash =
        args.first()?.text()?.encode_utf16().fold(0i32, |hash, unit| hash.wrapping_mul(31).wrapping_add(unit.into()));
    Some(Int(hash.into()))
}

pub fn substring(args: &[Known]) -> Option<Known> {
    let whole = ascii(args, 0)?;
    text(whole.get(position(args, 1)?..if args.len() > 2 { position(args, 2)? } else { whole.len() })?)
}

pub fn char_at(args: &[Known]) -> Option<Known> {
    args.first()?.text()?.encode_utf16().nth(position(args, 1)?).map(|unit| Int(unit.into()))
}

pub fn length(args: &[Known]) -> Option<Known> {
    Some(Int(args.first()?.text()?.encode_utf16().count() as i64))
}

pub fn is_empty(args: &[Known]) -> Option<Known> {
    boolean(args.first()?.text().filter(|text| text.is_empty() || !text.trim().is_empty())?.is_empty())
}

/// Java passes the character to look for as an `int`.
fn needle(args: &[Known]) -> Option<String> {
    match args.get(1)? {
        Int(code) => char::from_u32((*code).try_into().ok()?).map(String::from),
        other => other.text(),
    }
}

pub fn index_of(args: &[Known]) -> Option<Known> {
    let start = if args.len() > 2 { position(args, 2)? } else { 0 };
    Some(Int(ascii(args, 0)?.get(start..)?.find(&needle(args)?).map_or(-1, |index| (start + index) as i64)))
}

pub fn last_index_of(args: &[Known]) -> Option<Known> {
    Some(Int(ascii(args, 0).filter(|_| args.len() == 2)?.rfind(&needle(args)?).map_or(-1, |index| index as i64)))
}

fn radix(args: &[Known], default: u32) -> Option<u32> {
    u32::try_from(int(args, 1).unwrap_or(default.into())).ok().filter(|radix| (2..=36).contains(radix))
}

pub fn digit(args: &[Known]) -> Option<Known> {
    Some(Int(char::from_u32(int(args, 0)?.try_into().ok()?)?.to_digit(radix(args, 36)?).map_or(-1, i64::from)))
}

pub fn for_digit(args: &[Known]) -> Option<Known> {
    char::from_digit(int(args, 0)?.try_into().ok()?, radix(args, 36)?).map(Char)
}

pub fn parse_number(args: &[Known]) -> Option<Known> {
    let Text(written) = args.first()? else { return first(args).filter(|_| args.len() == 1) };
    if let Ok(truth) = written.to_ascii_lowercase().parse() {
        return boolean(truth);
    }
    let (digits, radix) = written.strip_prefix("0x").map_or((&**written, radix(args, 10)?), |digits| (digits, 16));
    i64::from_str_radix(digits, radix).ok().map(Int).or_else(|| {
        let digits: Vec<u32> =
            digits.trim_start_matches('0').chars().map(|c| c.to_digit(radix)).collect::<Option<_>>()?;
        let leading = digits.get(..8)?.iter().fold(0.0, |sum, &digit| sum * f64::from(radix) + f64::from(digit));
        Some(Big((leading.log2() + (digits.len() - 8) as f64 * f64::from(radix).log2()) as u32 + 1))
    })
}

pub fn number_text(args: &[Known]) -> Option<Known> {
    match radix(args, 10)? {
        10 => text(int(args, 0)?.to_string()),
        16 => hex_text(args),
        _ => None,
    }
}

pub fn hex_text(args: &[Known]) -> Option<Known> {
    text(std::format!("{:x}", u64::try_from(int(args, 0)?).ok()?))
}

fn arithmetic(args: &[Known], operation: fn(i64, i64) -> Option<i64>) -> Option<Known> {
    operation(int(args, 0)?, int(args, 1)?).map(Int)
}

pub fn min(args: &[Known]) -> Option<Known> {
    arithmetic(args, |a, b| Some(a.min(b)))
}

pub fn max(args: &[Known]) -> Option<Known> {
    arithmetic(args, |a, b| Some(a.max(b)))
}

pub fn abs(args: &[Known]) -> Option<Known> {
    int(args, 0)?.checked_abs().map(Int)
}

pub fn add(args: &[Known]) -> Option<Known> {
    arithmetic(args, i64::checked_add)
}

pub fn subtract(args: &[Known]) -> Option<Known> {
    arithmetic(args, i64::checked_sub)
}

pub fn multiply(args: &[Known]) -> Option<Known> {
    arithmetic(args, i64::checked_mul)
}

pub fn divide(args: &[Known]) -> Option<Known> {
    arithmetic(args, i64::checked_div)
}

pub fn shift_left(args: &[Known]) -> Option<Known> {
    let (number, shift) = (int(args, 0).filter(|&number| number > 0)?, u32::try_from(int(args, 1)?).ok()?);
    let bits = shift.checked_add(number.ilog2() + 1)?;
    Some(if bits < 64 { Int(number << shift) } else { Big(bits) })
}

pub fn power(args: &[Known]) -> Option<Known> {
    match int(args, 0)? {
        2 => shift_left(&[Int(1), args.get(1)?.clone()]),
        base => base.checked_pow(int(args, 1)?.try_into().ok()?).map(Int),
    }
}

pub fn bit_length(args: &[Known]) -> Option<Known> {
    match args.first()? {
        Big(bits) => Some(Int((*bits).into())),
        other => Some(Int((64 - u64::try_from(other.int()?).ok()?.leading_zeros()).into())),
    }
}

/// `copyOf` with a length, or `copyOfRange`.
pub fn copy_range(args: &[Known]) -> Option<Known> {
    let (start, end) = if args.len() > 2 { (position(args, 1)?, position(args, 2)?) } else { (0, position(args, 1)?) };
    let count = end.checked_sub(start).filter(|&count| count <= TEXT_LENGTH)?;
    match args.first()? {
        Ints(numbers) => {
            Some(Ints(numbers.get(start..)?.iter().copied().chain(std::iter::repeat(0)).take(count).collect()))
        }
        _ => None,
    }
}

const BASE64: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// Cuts groups of `from` bits into groups of `to` bits; `pads` keeps an incomplete last group.
fn regroup(groups: impl Iterator<Item = u8>, from: u32, to: u32, pads: bool) -> Vec<u8> {
    let (mut result, mut bits, mut count) = (Vec::new(), 0u32, 0);
    for group in groups {
        (bits, count) = (bits << from | u32::from(group), count + from);
        while count >= to {
            count -= to;
            result.push((bits >> count & ((1 << to) - 1)) as u8);
        }
    }
    result.extend((pads && count > 0).then(|| (bits << (to - count) & ((1 << to) - 1)) as u8));
    result
}

pub fn from_base64(args: &[Known]) -> Option<Known> {
    let written = ascii(args, 0).filter(|_| args.len() <= 2)?.replace('-', "+").replace('_', "/");
    let digits = written.bytes().filter(|byte| *byte != b'=' && !byte.is_ascii_whitespace());
    let digits: Vec<u8> =
        digits.map(|byte| Some(BASE64.iter().position(|&digit| digit == byte)? as u8)).collect::<Option<_>>()?;
    byte_array(regroup(digits.into_iter(), 6, 8, false))
}

pub fn to_base64(args: &[Known]) -> Option<Known> {
    let digits = regroup(args.first().filter(|_| args.len() <= 2)?.bytes()?.into_iter(), 8, 6, true);
    let written: String = digits.iter().map(|&digit| char::from(BASE64[usize::from(digit)])).collect();
    text(std::format!("{written:=<width$}", width = written.len().next_multiple_of(4)))
}

pub fn from_hex(args: &[Known]) -> Option<Known> {
    let digits: Vec<u8> = ascii(args, 0)
        .filter(|_| args.len() == 1)?
        .chars()
        .map(|c| Some(c.to_digit(16)? as u8))
        .collect::<Option<_>>()?;
    byte_array(regroup(digits.into_iter(), 4, 8, false))
}

pub fn to_hex(args: &[Known]) -> Option<Known> {
    text(
        args.first()
            .filter(|_| args.len() == 1)?
            .bytes()?
            .iter()
            .map(|byte| std::format!("{byte:02x}"))
            .collect::<String>(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(written: &str) -> Known {
        Text(written.into())
    }

    #[test]
    fn gives_what_java_gives() {
        assert_eq!(hash_code(&[of("SHA-256")]), Some(Int(-1523887726)));
        assert_eq!(split(&[of("a//b//"), of("/")]), Some(List(vec![of("a"), of(""), of("b")])));
        assert_eq!(format(&[of("%s-%03d%%"), List(vec![of("SHA"), Int(1)])]), Some(of("SHA-001%")));
        assert_eq!(to_base64(&[of("MD5!")]), Some(of("TUQ1IQ==")));
        assert_eq!(from_base64(&[of("TUQ1IQ==")]), bytes(&[of("MD5!")]));
        assert_eq!(from_hex(&[of("00ff")]), Some(Ints([0, -1].into())));
        assert_eq!(parse_number(&[of("1ffffffffffffffff"), Int(16)]), Some(Big(65)));
    }

    #[test]
    fn leaves_failing_calls_unknown() {
        assert_eq!(substring(&[of("MD5"), Int(4)]), None);
        assert_eq!(repeat(&[of("a"), Int(i64::MAX)]), None);
        assert_eq!(parse_number(&[of("1"), Int(99)]), None);
    }
}
