//! The constant pool (4.4), read in place through the offsets of its entries.

use std::borrow::Cow;
use std::hint::select_unpredictable;

use super::cursor::Cursor;
use super::decode_text;
use crate::ir::Damage;

pub const UTF8: u8 = 1;
pub const INTEGER: u8 = 3;
pub const FLOAT: u8 = 4;
pub const LONG: u8 = 5;
pub const DOUBLE: u8 = 6;
pub const CLASS: u8 = 7;
pub const STRING: u8 = 8;
pub const FIELD_REF: u8 = 9;
/// `Methodref` lies between this and `FIELD_REF`.
pub const INTERFACE_METHOD_REF: u8 = 11;
pub const NAME_AND_TYPE: u8 = 12;
pub const METHOD_HANDLE: u8 = 15;
pub const METHOD_TYPE: u8 = 16;
pub const DYNAMIC: u8 = 17;
pub const INVOKE_DYNAMIC: u8 = 18;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

const MAGIC: [u8; 4] = [0xca, 0xfe, 0xba, 0xbe];
const TRUNCATED: &str = "truncated constant pool";
pub const BAD_REFERENCE: &str = "a reference into the constant pool is out of range or of the wrong kind";

/// The size of an entry by its tag, without the text of a `UTF8`; 0 for an unknown tag.
const SIZES: [u8; 256] = {
    let mut sizes = [0; 256];
    let mut tag = 0;
    while tag <= PACKAGE {
        sizes[tag as usize] = match tag {
            UTF8 | CLASS | STRING | METHOD_TYPE | MODULE | PACKAGE => 3,
            METHOD_HANDLE => 4,
            INTEGER | FLOAT | FIELD_REF..=NAME_AND_TYPE | DYNAMIC | INVOKE_DYNAMIC => 5,
            LONG | DOUBLE => 9,
            _ => 0,
        };
        tag += 1;
    }
    sizes
};

#[derive(Clone, Copy)]
pub struct Pool<'a> {
    /// The whole class file.
    pub bytes: &'a [u8],
    /// An index that names no entry has offset 0, where the magic number is no tag.
    pub offsets: &'a [u32],
}

/// Finds each entry, shows `visit` its index, its tag and the offset of its end, and returns the end of the pool.
#[inline]
pub fn locate(bytes: &[u8], offsets: &mut Vec<u32>, mut visit: impl FnMut(u16, u8, usize)) -> Result<usize, Damage> {
    let mut cursor = Cursor::new(bytes, 0, "truncated class header");
    if cursor.array()? != MAGIC {
        return Err("not a class file: it does not start with CAFEBABE".into());
    }
    let (_minor, major, count) = (cursor.u16()?, cursor.u16()?, usize::from(cursor.u16()?));
    let mut at = cursor.position();
    offsets.clear();
    offsets.resize(count, 0);
    let mut index = 1;
    while index < count {
        let &[tag, high, low] = bytes.get(at..).and_then(<[u8]>::first_chunk).ok_or(TRUNCATED)?;
        let size = usize::from(SIZES[usize::from(tag)]);
        if size == 0 {
            return Err(format!("unknown constant pool tag {tag} in a class of version {major}").into());
        }
        offsets[index] = at as u32;
        at += select_unpredictable(tag == UTF8, 3 + usize::from(u16::from_be_bytes([high, low])), size);
        visit(index as u16, tag, at);
        index += 1 + usize::from(matches!(tag, LONG | DOUBLE));
    }
    if at > bytes.len() { Err(TRUNCATED.into()) } else { Ok(at) }
}

impl<'a> Pool<'a> {
    /// The entry's tag, and a cursor on what follows.
    #[inline]
    pub fn entry(self, index: u16) -> Result<(u8, Cursor<'a>), Damage> {
        let offset = *self.offsets.get(usize::from(index)).ok_or(BAD_REFERENCE)?;
        let mut cursor = Cursor::new(self.bytes, offset as usize, TRUNCATED);
        Ok((cursor.u8()?, cursor))
    }

    #[inline]
    pub fn expect(self, index: u16, tag: u8) -> Result<Cursor<'a>, Damage> {
        match self.entry(index)? {
            (found, cursor) if found == tag => Ok(cursor),
            _ => Err(BAD_REFERENCE.into()),
        }
    }

    /// Still in modified UTF-8.
    #[inline]
    pub fn raw_text(self, index: u16) -> Result<&'a [u8], Damage> {
        let mut cursor = self.expect(index, UTF8)?;
        let length = cursor.u16()?;
        cursor.take(length.into())
    }

    pub fn text(self, index: u16) -> Result<Cow<'a, str>, Damage> {
        self.raw_text(index).map(decode_text)
    }

    pub fn is_text(self, index: u16, expected: &str) -> bool {
        self.raw_text(index).is_ok_and(|text| text == expected.as_bytes())
    }

    /// The index of a class's name.
    #[inline]
    pub fn class(self, index: u16) -> Result<u16, Damage> {
        self.expect(index, CLASS)?.u16()
    }

    /// The indices of the texts that name a field or method: class, name and descriptor.
    #[inline]
    pub fn member(self, index: u16) -> Result<[u16; 3], Damage> {
        let (FIELD_REF..=INTERFACE_METHOD_REF, mut cursor) = self.entry(index)? else {
            return Err(BAD_REFERENCE.into());
        };
        let class = self.class(cursor.u16()?)?;
        let mut name_and_type = self.expect(cursor.u16()?, NAME_AND_TYPE)?;
        Ok([class, name_and_type.u16()?, name_and_type.u16()?])
    }
}
