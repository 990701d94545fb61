//! Bounds-checked reading of the format's integers.

use crate::ir::Damage;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    rest: &'a [u8],
}

#[cold]
fn truncated() -> Damage {
    "an item reaches past the end of the DEX file".into()
}

impl<'a> Cursor<'a> {
    /// Past the end, every read fails.
    pub fn at(bytes: &'a [u8], offset: usize) -> Self {
        Self { rest: bytes.get(offset..).unwrap_or_default() }
    }

    pub fn rest(self) -> &'a [u8] {
        self.rest
    }

    pub fn take(&mut self, length: usize) -> Result<&'a [u8], Damage> {
        self.rest.split_off(..length).ok_or_else(truncated)
    }

    /// `count` items of `N` bytes each.
    pub fn items<const N: usize>(&mut self, count: u32) -> Result<&'a [[u8; N]], Damage> {
        Ok(self.take((count as usize).saturating_mul(N))?.as_chunks().0)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N], Damage> {
        let (first, rest) = self.rest.split_first_chunk().ok_or_else(truncated)?;
        self.rest = rest;
        Ok(*first)
    }

    pub fn u8(&mut self) -> Result<u8, Damage> {
        self.array().map(u8::from_le_bytes)
    }

    pub fn u16(&mut self) -> Result<u16, Damage> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn u32(&mut self) -> Result<u32, Damage> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn uleb(&mut self) -> Result<u32, Damage> {
        self.leb().map(|(value, _)| value)
    }

    pub fn sleb(&mut self) -> Result<i32, Damage> {
        let (value, bits) = self.leb()?;
        let unused = 32u32.saturating_sub(bits);
        Ok((value << unused).cast_signed() >> unused)
    }

    /// The value and how many bits were read. Like Android, it takes the fifth byte as the last whatever it says.
    fn leb(&mut self) -> Result<(u32, u32), Damage> {
        let (mut value, mut bits) = (0, 0);
        loop {
            let byte = self.u8()?;
            value |= u32::from(byte & 0x7f) << bits;
            bits += 7;
            if byte < 0x80 || bits > 32 {
                return Ok((value, bits));
            }
        }
    }
}

/// One to eight little-endian bytes.
pub fn unsigned(bytes: &[u8]) -> u64 {
    bytes.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte))
}

/// One to eight little-endian bytes, sign-extended.
pub fn signed(bytes: &[u8]) -> i64 {
    let unused = 64 - 8 * bytes.len();
    (unsigned(bytes) << unused).cast_signed() >> unused
}
