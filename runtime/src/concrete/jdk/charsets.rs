//! Text to bytes and back, in the charsets that every platform has. Malformed input is not worked out.

use super::{Args, Row, ok, utf16};
use crate::concrete::heap::STRING;
use crate::concrete::{Value, Vm};

const CHARSET: &str = "java/nio/charset/Charset";
/// Stands for the default charset, of which we know only that it agrees with ASCII.
const DEFAULT: &str = "";

/// Each name with its common aliases.
const NAMES: [&[&str]; 6] = [
    &["UTF-8", "UTF8"],
    &["US-ASCII", "ASCII"],
    &["ISO-8859-1", "ISO8859_1", "ISO8859-1", "ISO_8859_1", "8859_1", "LATIN1"],
    &["UTF-16"],
    &["UTF-16BE", "UnicodeBigUnmarked"],
    &["UTF-16LE", "UnicodeLittleUnmarked"],
];

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row(CHARSET, "forName(String)", |vm, a| vm.charset_named(&vm.utf8(a[0])?)),
    Row(CHARSET, "defaultCharset()", |vm, _| vm.named(CHARSET, DEFAULT)),
    Row(CHARSET, "name() displayName() toString()", |vm, a| vm.fixed(a[0], "name").filter(|_| vm.name_of(a[0]).is_some_and(|name| name != DEFAULT))),
    Row(CHARSET, "decode(ByteBuffer)", |vm, a| {
        let bytes: Vec<u8> = vm.take_remaining(a[1])?.iter().map(|byte| Some(byte.long()? as u8)).collect::<Option<_>>()?;
        let units = decode(&vm.name_of(a[0])?, &bytes)?;
        let guess = if vm.name_of(a[0])?.starts_with("UTF-16") { bytes.len() / 2 } else { bytes.len() };
        vm.coded_buffer("java/nio/CharBuffer", units.into_iter().map(Value::from).collect(), guess)
    }),
    Row(CHARSET, "encode(String) encode(CharBuffer)", |vm, a| {
        let (charset, text) = (vm.name_of(a[0]).filter(|name| name != DEFAULT)?, vm.chars(a[1])?);
        if vm.class(a[1])? != STRING {
            vm.take_remaining(a[1])?;
        }
        let bytes_a_char: f32 = match &*charset { "UTF-8" => 1.1, "US-ASCII" | "ISO-8859-1" => 1.0, _ => 2.0 };
        let bytes = encode(&charset, &text)?.into_iter().map(|byte| (byte as i8).into()).collect();
        vm.coded_buffer("java/nio/ByteBuffer", bytes, (text.len() as f32 * bytes_a_char) as usize)
    }),
    Row(STRING, "getBytes() getBytes(String) getBytes(Charset)", |vm, a| vm.byte_array(&encode(&vm.charset_of(a, 1)?, &vm.text(a[0])?)?)),
    Row(STRING, "<init>(byte[]) <init>(byte[],String) <init>(byte[],Charset)", |vm, a| {
        let units = decode(&vm.charset_of(a, 2)?, &vm.bytes(a[1])?)?;
        vm.become_string(a[0], &units)
    }),
    Row(STRING, "<init>(byte[],int,int) <init>(byte[],int,int,String) <init>(byte[],int,int,Charset)", |vm, a| {
        let units = decode(&vm.charset_of(a, 4)?, a.counted(2, &vm.bytes(a[1])?)?)?;
        vm.become_string(a[0], &units)
    }),
    Row("java/nio/ByteOrder", "toString()", |vm, a| ok(vm.fixed(a[0], "name")?)),
];

fn canonical(name: &str) -> Option<&'static str> {
    Some(NAMES.iter().find(|names| names.iter().any(|it| it.eq_ignore_ascii_case(name)))?[0])
}

pub fn encode(charset: &str, units: &[u16]) -> Option<Vec<u8>> {
    let text = String::from_utf16(units).ok()?;
    let narrow = |last: char| text.chars().map(|it| if it <= last { it as u8 } else { b'?' }).collect();
    match charset {
        "UTF-8" => Some(text.into_bytes()),
        "US-ASCII" => Some(narrow('\x7f')),
        "ISO-8859-1" => Some(narrow('\u{ff}')),
        "UTF-16BE" => Some(units.iter().flat_map(|unit| unit.to_be_bytes()).collect()),
        "UTF-16LE" => Some(units.iter().flat_map(|unit| unit.to_le_bytes()).collect()),
        "UTF-16" if !units.is_empty() => encode("UTF-16BE", &[&[0xfeff], units].concat()),
        _ => text.is_ascii().then(|| text.into_bytes()),
    }
}

pub fn decode(charset: &str, bytes: &[u8]) -> Option<Vec<u16>> {
    let wide = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let (pairs, []) = bytes.as_chunks() else { return None };
        let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
        (String::from_utf16(&units).is_ok() && !units.contains(&0xfffe)).then_some(units)
    };
    match (charset, bytes) {
        ("UTF-8", _) => Some(utf16(str::from_utf8(bytes).ok()?)),
        ("UTF-16", [0xff, 0xfe, rest @ ..]) | ("UTF-16LE", rest) => wide(rest, u16::from_le_bytes),
        ("UTF-16", [0xfe, 0xff, rest @ ..]) | ("UTF-16" | "UTF-16BE", rest) => wide(rest, u16::from_be_bytes),
        _ => (charset == "ISO-8859-1" || bytes.is_ascii()).then(|| bytes.iter().map(|&byte| byte.into()).collect()),
    }
}

impl Vm<'_, '_> {
    pub(super) fn charset_named(&mut self, name: &str) -> Option<Value> {
        self.named(CHARSET, canonical(name)?)
    }

    /// The charset that an argument is or names; the default one if the method has no such parameter.
    pub(super) fn charset_of(&self, args: &Args<'_>, position: usize) -> Option<String> {
        match args.get(position) {
            None => Some(DEFAULT.to_owned()),
            Some(&name) if self.class(name)? == STRING => canonical(&self.utf8(name)?).map(str::to_owned),
            Some(&charset) => self.name_of(charset),
        }
    }
}
