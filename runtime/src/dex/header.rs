//! The header, and where it says that the id tables are.

use std::ops::{Range, RangeInclusive};

use super::cursor::Cursor;
use crate::ir::Damage;

const VERSIONS: RangeInclusive<u32> = 35..=41;
/// From this version on, a file holds several DEX files, whose offsets all count from the start of the first.
const CONTAINER_VERSION: u32 = 41;
const HEADER_SIZE: usize = 0x70;
const LITTLE_ENDIAN: u32 = 0x1234_5678;
const CALL_SITE_SECTION: u16 = 7;
const METHOD_HANDLE_SECTION: u16 = 8;

pub struct Header {
    /// The part of the file that is this DEX file's own.
    pub extent: Range<usize>,
    pub is_last: bool,
    checksum: u32,
    pub strings: Table<4>,
    pub types: Table<4>,
    pub protos: Table<12>,
    pub fields: Table<8>,
    pub methods: Table<8>,
    pub classes: Table<32>,
    pub call_sites: Table<4>,
    pub method_handles: Table<8>,
}

/// Items of `N` bytes, all known to lie inside the file.
#[derive(Clone, Copy)]
pub struct Table<const N: usize> {
    what: &'static str,
    offset: usize,
    pub count: u32,
}

impl<const N: usize> Table<N> {
    /// Reads a count and an offset.
    fn read(what: &'static str, cursor: &mut Cursor<'_>, bytes: &[u8]) -> Result<Self, Damage> {
        let (count, offset) = (cursor.u32()?, cursor.u32()? as usize);
        match Cursor::at(bytes, offset).items::<N>(count) {
            Ok(_) => Ok(Self { what, offset, count }),
            Err(_) => Err(format!("the {what} table reaches past the end of the DEX file").into()),
        }
    }

    fn empty(what: &'static str) -> Self {
        Self { what, offset: 0, count: 0 }
    }

    pub fn all(self, bytes: &[u8]) -> &[[u8; N]] {
        Cursor::at(bytes, self.offset).items(self.count).unwrap_or_default()
    }

    pub fn item(self, bytes: &[u8], index: u32) -> Result<Cursor<'_>, Damage> {
        if index >= self.count {
            return Err(format!("{} index {index} is out of range", self.what).into());
        }
        Ok(Cursor::at(bytes, self.offset + index as usize * N))
    }
}

impl Header {
    pub fn read(bytes: &[u8], start: usize) -> Result<Self, Damage> {
        let mut cursor = Cursor::at(bytes, start);
        if cursor.rest().len() < HEADER_SIZE {
            return Err("truncated DEX header".into());
        }
        let version = version(cursor.take(8)?)?;
        let checksum = cursor.u32()?;
        let _signature = cursor.take(20)?;
        let (size, _header_size) = (cursor.u32()? as usize, cursor.u32()?);
        if cursor.u32()? != LITTLE_ENDIAN {
            return Err("the DEX file is not little-endian, which Android demands".into());
        }
        let extent = start..start.saturating_add(size);
        let whole = if version >= CONTAINER_VERSION { container_size(bytes, start)? } else { extent.end };
        let needed = whole.max(extent.end);
        if needed > bytes.len() {
            return Err(format!("truncated DEX file: it has {} of its {needed} bytes", bytes.len()).into());
        }
        if size < HEADER_SIZE {
            return Err("the DEX header gives an impossible size".into());
        }
        let _link = cursor.take(8)?;
        let map = cursor.u32()?;
        let mut header = Self {
            is_last: extent.end >= whole,
            extent,
            checksum,
            strings: Table::read("string", &mut cursor, bytes)?,
            types: Table::read("type", &mut cursor, bytes)?,
            protos: Table::read("prototype", &mut cursor, bytes)?,
            fields: Table::read("field", &mut cursor, bytes)?,
            methods: Table::read("method", &mut cursor, bytes)?,
            classes: Table::read("class", &mut cursor, bytes)?,
            call_sites: Table::empty("call site"),
            method_handles: Table::empty("method handle"),
        };
        header.read_map(bytes, map)?;
        Ok(header)
    }

    /// Only the map tells of the two youngest tables.
    fn read_map(&mut self, bytes: &[u8], offset: u32) -> Result<(), Damage> {
        let mut map = Cursor::at(bytes, offset as usize);
        let sections = map.u32().and_then(|count| map.items::<12>(count));
        for section in sections.map_err(|_| "the map reaches past the end of the DEX file")? {
            let mut place = Cursor::at(section, 4);
            match u16::from_le_bytes([section[0], section[1]]) {
                CALL_SITE_SECTION => self.call_sites = Table::read(self.call_sites.what, &mut place, bytes)?,
                METHOD_HANDLE_SECTION => {
                    self.method_handles = Table::read(self.method_handles.what, &mut place, bytes)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub fn checksum_holds(&self, bytes: &[u8]) -> bool {
        zlib_rs::adler32::adler32(1, &bytes[self.extent.start + 12..self.extent.end]) == self.checksum
    }
}

fn version(magic: &[u8]) -> Result<u32, Damage> {
    let digits = magic.strip_prefix(b"dex\n").and_then(|rest| rest.strip_suffix(b"\0"));
    match digits.and_then(|digits| str::from_utf8(digits).ok()?.parse().ok()) {
        Some(version) if VERSIONS.contains(&version) => Ok(version),
        Some(version) => {
            let (first, last) = VERSIONS.into_inner();
            Err(format!("DEX version {version:03} is not supported, only {first:03} to {last:03}").into())
        }
        None => Err("not a DEX file".into()),
    }
}

fn container_size(bytes: &[u8], start: usize) -> Result<usize, Damage> {
    let mut cursor = Cursor::at(bytes, start + HEADER_SIZE);
    let (size, header_offset) = (cursor.u32()?, cursor.u32()?);
    if header_offset as usize != start {
        return Err("a DEX header is not where it says it is in its container".into());
    }
    Ok(size as usize)
}
