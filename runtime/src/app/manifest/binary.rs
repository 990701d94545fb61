//! Android's binary XML: a row of chunks, of which the first ones hold the strings and resource ids.

use super::{Attribute, LONGEST_TEXT, Visit};

const STRING_POOL: usize = 0x0001;
const START_ELEMENT: usize = 0x0102;
const RESOURCE_IDS: usize = 0x0180;
const CHUNK_HEADER: usize = 8;
const ATTRIBUTE_SIZE: usize = 20;
const UTF8_FLAG: usize = 0x100;
const STRING_VALUE: u8 = 0x03;
const INTEGER_VALUES: [u8; 2] = [0x10, 0x11];

fn u16_at(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*bytes.get(offset..)?.first_chunk()?).into())
}

fn u32_at(bytes: &[u8], offset: usize) -> Option<usize> {
    Some(u32::from_le_bytes(*bytes.get(offset..)?.first_chunk()?) as usize)
}

/// `None` if it is damaged.
pub fn read(bytes: &[u8], visit: Visit<'_>) -> Option<()> {
    let mut rest = bytes.get(CHUNK_HEADER..u32_at(bytes, 4)?)?;
    let mut document = Document::default();
    while rest.len() >= CHUNK_HEADER {
        let chunk = rest.split_off(..u32_at(rest, 4)?).filter(|chunk| chunk.len() >= CHUNK_HEADER)?;
        let body = || chunk.get(u16_at(chunk, 2)?..);
        match u16_at(chunk, 0)? {
            STRING_POOL if document.pool.is_empty() => document.pool = chunk,
            RESOURCE_IDS => document.resource_ids = body()?,
            START_ELEMENT => document.element(body()?, visit)?,
            _ => {}
        }
    }
    (!document.pool.is_empty()).then_some(())
}

#[derive(Default)]
struct Document<'a> {
    pool: &'a [u8],
    /// One for each of the first strings.
    resource_ids: &'a [u8],
}

impl Document<'_> {
    fn element(&self, body: &[u8], visit: Visit<'_>) -> Option<()> {
        let element = self.string(u32_at(body, 4)?).unwrap_or_default();
        let (start, size, count) = (u16_at(body, 8)?, u16_at(body, 10)?.max(ATTRIBUTE_SIZE), u16_at(body, 12)?);
        for index in 0..count {
            let attribute = body.get(start + index * size..)?.get(..ATTRIBUTE_SIZE)?;
            let (name, raw_value, data) = (u32_at(attribute, 4)?, u32_at(attribute, 8)?, u32_at(attribute, 16)?);
            let resource_id = u32_at(self.resource_ids, name.saturating_mul(4)).unwrap_or(0) as u32;
            let Some(known) = Attribute::identify(resource_id, &self.string(name).unwrap_or_default()) else {
                continue;
            };
            let value = match attribute[15] {
                STRING_VALUE => self.string(data),
                kind if INTEGER_VALUES.contains(&kind) => Some(data.to_string()),
                _ => self.string(raw_value),
            };
            if let Some(value) = value {
                visit(&element, known, value);
            }
        }
        Some(())
    }

    fn string(&self, index: usize) -> Option<String> {
        let pool = self.pool;
        let (count, flags, strings) = (u32_at(pool, 8)?, u32_at(pool, 16)?, u32_at(pool, 20)?);
        let offsets = pool.get(u16_at(pool, 2)?..).filter(|_| index < count)?;
        let mut data = pool.get(strings..)?.get(u32_at(offsets, index.checked_mul(4)?)?..)?;
        if flags & UTF8_FLAG == 0 {
            let length = u16_at(data, 0).filter(|&length| length <= LONGEST_TEXT)?;
            let units = data.get(2..2 + 2 * length)?.as_chunks().0.iter().copied().map(u16::from_le_bytes);
            return Some(String::from_utf16_lossy(&units.collect::<Vec<_>>()));
        }
        let mut length = || match usize::from(*data.split_off_first()?) {
            high @ 0x80.. => Some((high & 0x7f) << 8 | usize::from(*data.split_off_first()?)),
            short => Some(short),
        };
        let (_characters, bytes) = (length()?, length().filter(|&length| length <= LONGEST_TEXT)?);
        Some(String::from_utf8_lossy(data.get(..bytes)?).into_owned())
    }
}
