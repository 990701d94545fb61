//! Reads big-endian numbers from untrusted bytes.

use crate::ir::Damage;

#[derive(Clone)]
pub struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The reason to give when the bytes run out.
    truncated: &'static str,
}

impl<'a> Cursor<'a> {
    pub fn new(bytes: &'a [u8], at: usize, truncated: &'static str) -> Self {
        Self { bytes, at, truncated }
    }

    pub fn position(&self) -> usize {
        self.at
    }

    #[inline]
    pub fn take(&mut self, length: usize) -> Result<&'a [u8], Damage> {
        let taken = self.bytes.get(self.at..).and_then(|rest| rest.get(..length)).ok_or(self.truncated)?;
        self.at += length;
        Ok(taken)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Result<[u8; N], Damage> {
        let taken = self.bytes.get(self.at..).and_then(<[u8]>::first_chunk).ok_or(self.truncated)?;
        self.at += N;
        Ok(*taken)
    }

    #[inline]
    pub fn u8(&mut self) -> Result<u8, Damage> {
        self.array().map(u8::from_be_bytes)
    }

    #[inline]
    pub fn u16(&mut self) -> Result<u16, Damage> {
        self.array().map(u16::from_be_bytes)
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32, Damage> {
        self.array().map(u32::from_be_bytes)
    }

    pub fn i16(&mut self) -> Result<i16, Damage> {
        self.array().map(i16::from_be_bytes)
    }

    pub fn i32(&mut self) -> Result<i32, Damage> {
        self.array().map(i32::from_be_bytes)
    }

    /// A 16-bit count and that many rows of `N` bytes.
    pub fn table<const N: usize>(&mut self) -> Result<&'a [[u8; N]], Damage> {
        let count = usize::from(self.u16()?);
        Ok(self.take(count * N)?.as_chunks().0)
    }
}
