//! Base64, hexadecimal and UUIDs. Only input that every decoder reads alike is worked out.

use super::{Args, Row, ok, require};
use crate::concrete::{Key, Value, Vm};

const ENCODER: &str = "java/util/Base64$Encoder";
const DECODER: &str = "java/util/Base64$Decoder";
const HEX_FORMAT: &str = "java/util/HexFormat";
const UUID: &str = "java/util/UUID";
const DIGITS: &[u8; 62] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
/// MIME breaks longer lines.
const LINE: usize = 76;

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row("java/util/Base64", "getEncoder() getUrlEncoder() getMimeEncoder()", |vm, a| vm.named(ENCODER, a.name)),
    Row("java/util/Base64", "getDecoder() getUrlDecoder() getMimeDecoder()", |vm, a| vm.named(DECODER, a.name)),
    Row(ENCODER, "withoutPadding()", |vm, a| vm.named(ENCODER, &(vm.name_of(a[0])? + a.name))),
    Row(ENCODER, "encode(byte[]) encodeToString(byte[])", |vm, a| {
        let (name, bytes) = (vm.name_of(a[0])?, vm.bytes(a[1])?);
        let text = to_base64(&bytes, name.contains("Url"), !name.contains("withoutPadding"));
        let lines = text.chunks(if name.contains("Mime") { LINE } else { usize::MAX });
        give(vm, a, &lines.collect::<Vec<_>>().join(&b"\r\n"[..]))
    }),
    Row(DECODER, "decode(byte[]) decode(String) decode(byte[],byte[])", |vm, a| {
        let (name, mut text) = (vm.name_of(a[0])?, vm.ascii(a[1])?);
        if name.contains("Mime") {
            text.retain(|letter| !letter.is_ascii_whitespace());
        }
        let bytes = from_base64(&text, name.contains("Url"))?;
        let Some(&target) = a.get(2) else { return vm.byte_array(&bytes) };
        vm.write(target, 0, &bytes.iter().map(|&byte| (byte as i8).into()).collect::<Vec<_>>()).and(ok(bytes.len()))
    }),
    Row("android/util/Base64", "decode(byte[],int) decode(String,int)", |vm, a| {
        let text: Vec<u8> = vm.ascii(a[0])?.into_iter().filter(|letter| !letter.is_ascii_whitespace()).collect();
        let url_safe = 8;
        vm.byte_array(&from_base64(&text, a[1].int()? & url_safe != 0)?)
    }),
    Row("org/apache/commons/codec/binary/Base64", "decodeBase64(byte[]) decodeBase64(String)", decode_padded),
    Row("org/bouncycastle/util/encoders/Base64", "decode(byte[]) decode(String)", decode_padded),

    Row(HEX_FORMAT, "of()", |vm, _| { let delimiter = vm.str("")?; Some(hex_format(vm, delimiter, false.into())) }),
    Row(HEX_FORMAT, "ofDelimiter(String)", |vm, a| Some(hex_format(vm, a[0].non_null()?, false.into()))),
    Row(HEX_FORMAT, "withUpperCase() withLowerCase()", |vm, a| Some(hex_format(vm, vm.fixed(a[0], "delimiter")?, (a.name == "withUpperCase").into()))),
    Row(HEX_FORMAT, "formatHex(byte[]) toHexDigits(byte) toHexDigits(int)", |vm, a| {
        let (bytes, delimiter) = match a.letter(0) {
            b'B' => (vec![a[1].int()? as u8], String::new()),
            b'I' => (a[1].int()?.to_be_bytes().to_vec(), String::new()),
            _ => (vm.bytes(a[1])?, vm.utf8(vm.fixed(a[0], "delimiter")?)?),
        };
        let is_upper = vm.fixed(a[0], "is upper")?.is_true()?;
        vm.spend(bytes.len() * delimiter.len())?;
        vm.str(&bytes.iter().map(|byte| if is_upper { format!("{byte:02X}") } else { format!("{byte:02x}") }).collect::<Vec<_>>().join(&delimiter))
    }),
    Row(HEX_FORMAT, "parseHex(CharSequence)", |vm, a| {
        let (text, delimiter) = (vm.ascii(a[1])?, vm.ascii(vm.fixed(a[0], "delimiter")?)?);
        let whole = if text.is_empty() { text } else { [text, delimiter.clone()].concat() };
        let digits = whole.chunks(2 + delimiter.len()).map(|pair| pair.strip_suffix(&delimiter[..]).filter(|it| it.len() == 2));
        vm.byte_array(&from_hex(&digits.collect::<Option<Vec<_>>>()?.concat())?)
    }),
    Row("org/apache/commons/codec/binary/Hex", "decodeHex(String) decodeHex(char[])", decode_hex),
    Row("org/bouncycastle/util/encoders/Hex", "decode(String) decode(byte[]) decodeStrict(String)", decode_hex),

    Row(UUID, "<init>(long,long)", |vm, a| { vm.set(a[0], Key::Fixed("high"), a[1])?; vm.set(a[0], Key::Fixed("low"), a[2]) }),
    Row(UUID, "fromString(String)", |vm, a| {
        let text = vm.utf8(a[0]).filter(|text| text.split('-').map(str::len).eq([8, 4, 4, 4, 12]))?;
        let number = u128::from_be_bytes(from_hex(text.replace('-', "").as_bytes())?.try_into().ok()?);
        Some(vm.object(UUID, &[(Key::Fixed("high"), ((number >> u64::BITS) as i64).into()), (Key::Fixed("low"), (number as i64).into())]))
    }),
    Row(UUID, "getMostSignificantBits()", |vm, a| vm.fixed(a[0], "high")),
    Row(UUID, "getLeastSignificantBits()", |vm, a| vm.fixed(a[0], "low")),
    Row(UUID, "version()", |vm, a| ok(vm.fixed(a[0], "high")?.long()? >> 12 & 0xf)),
    Row(UUID, "toString()", |vm, a| {
        let digits = format!("{:016x}{:016x}", vm.fixed(a[0], "high")?.long()?, vm.fixed(a[0], "low")?.long()?);
        vm.str(&[0..8, 8..12, 12..16, 16..20, 20..32].map(|group| &digits[group]).join("-"))
    }),
];

fn hex_format(vm: &mut Vm<'_, '_>, delimiter: Value, is_upper: Value) -> Value {
    vm.object(HEX_FORMAT, &[(Key::Fixed("delimiter"), delimiter), (Key::Fixed("is upper"), is_upper)])
}

/// As bytes or as a string, whichever the method returns.
fn give(vm: &mut Vm<'_, '_>, a: &Args<'_>, ascii: &[u8]) -> Option<Value> {
    if a.result() == "[B" { vm.byte_array(ascii) } else { vm.str(str::from_utf8(ascii).ok()?) }
}

fn decode_padded(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.ascii(a[0]).filter(|text| text.len().is_multiple_of(4))?;
    vm.byte_array(&from_base64(&text, false)?)
}

fn decode_hex(vm: &mut Vm<'_, '_>, a: &Args<'_>) -> Option<Value> {
    let text = vm.ascii(a[0])?;
    vm.byte_array(&from_hex(&text)?)
}

fn alphabet(is_for_urls: bool) -> Vec<u8> {
    [&DIGITS[..], if is_for_urls { b"-_" } else { b"+/" }].concat()
}

fn to_base64(bytes: &[u8], is_for_urls: bool, is_padded: bool) -> Vec<u8> {
    let (alphabet, mut text) = (alphabet(is_for_urls), Vec::new());
    for group in bytes.chunks(3) {
        let number = (0..3).fold(0, |number, at| number << 8 | usize::from(*group.get(at).unwrap_or(&0)));
        text.extend((0..=group.len()).map(|at| alphabet[number >> (18 - 6 * at) & 63]));
        text.extend((group.len()..3).filter(|_| is_padded).map(|_| b'='));
    }
    text
}

/// The padding may be left out as a whole.
fn from_base64(text: &[u8], is_for_urls: bool) -> Option<Vec<u8>> {
    let digits = text.strip_suffix(b"==").or(text.strip_suffix(b"=")).unwrap_or(text);
    require(digits.len() % 4 != 1 && (digits.len() == text.len() || text.len().is_multiple_of(4)))?;
    let (alphabet, mut bytes) = (alphabet(is_for_urls), Vec::new());
    for group in digits.chunks(4) {
        let digit = |at: usize| group.get(at).map_or(Some(0), |letter| alphabet.iter().position(|it| it == letter));
        let number = (0..4).try_fold(0, |number, at| Some(number << 6 | digit(at)?))?;
        bytes.extend((1..group.len()).map(|at| (number >> (24 - 8 * at)) as u8));
    }
    Some(bytes)
}

fn from_hex(text: &[u8]) -> Option<Vec<u8>> {
    let digit = |letter: u8| char::from(letter).to_digit(16);
    text.chunks(2).map(|pair| Some((digit(pair[0])? << 4 | digit(*pair.get(1)?)?) as u8)).collect()
}

impl Vm<'_, '_> {
    /// A text, or an array of bytes or characters, that is all ASCII.
    fn ascii(&mut self, value: Value) -> Option<Vec<u8>> {
        let units = if self.class(value)?.starts_with('[') { self.units(value)? } else { self.chars(value)?.to_vec() };
        self.spend(units.len())?;
        units.into_iter().map(|unit| u8::try_from(unit).ok().filter(u8::is_ascii)).collect()
    }
}
