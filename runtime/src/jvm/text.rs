//! Modified UTF-8 (4.4.7), which DEX uses too.

use std::borrow::Cow;

/// Lone surrogates and malformed bytes become U+FFFD.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut rest = bytes;
    let units = std::iter::from_fn(|| {
        let bits = |byte: u8, mask: u8| u16::from(byte & mask);
        let (unit, length) = match *rest {
            [] => return None,
            [a @ ..=0x7f, ..] => (u16::from(a), 1),
            [a @ 0xc0..=0xdf, b @ 0x80..=0xbf, ..] => (bits(a, 0x1f) << 6 | bits(b, 0x3f), 2),
            [a @ 0xe0..=0xef, b @ 0x80..=0xbf, c @ 0x80..=0xbf, ..] => {
                (bits(a, 0x0f) << 12 | bits(b, 0x3f) << 6 | bits(c, 0x3f), 3)
            }
            _ => (char::REPLACEMENT_CHARACTER as u16, 1),
        };
        rest = &rest[length..];
        Some(unit)
    });
    char::decode_utf16(units).map(|decoded| decoded.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

#[cfg(test)]
mod tests {
    use super::decode_text;

    #[test]
    fn decodes_what_differs_from_utf8() {
        assert_eq!(decode_text(b"a\xc0\x80\xc3\xa9"), "a\0é");
        assert_eq!(decode_text(b"\xed\xa0\xbd\xed\xb4\x91"), "🔑");
        assert_eq!(decode_text(b"\xed\xa0\xbdx\xe2\x82"), "\u{fffd}x\u{fffd}\u{fffd}");
        // Classes before version 48 may spell any character in more bytes than it needs.
        assert_eq!(decode_text(b"\xc1\x84ES"), "DES");
    }
}
