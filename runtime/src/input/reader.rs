//! Reads and inflates entries.

use std::cell::RefCell;

use zlib_rs::{Inflate, InflateFlush, Status};

use super::region::{Region, Window};
use super::{EntryId, Inputs, kind, shortcut};

/// Where an entry's bytes are in its container, and how they are packed.
#[derive(Clone, Copy)]
pub struct Place {
    pub size: u64,
    pub packing: Packing,
}

#[derive(Clone, Copy)]
pub enum Packing {
    /// The whole container, which was named as an input.
    Alone,
    /// The whole container, which was found in a folder.
    InFolder,
    InArchive(Member),
}

/// What an archive's central directory says of an entry. As on Android, the local header only tells where the data
/// starts, and the flag for encryption counts only when the data makes no sense.
#[derive(Clone, Copy)]
pub struct Member {
    pub header_offset: u64,
    pub packed_size: u64,
    pub crc: u32,
    pub method: u16,
    pub claims_encryption: bool,
}

const STORED: u16 = 0;
const DEFLATED: u16 = 8;
const LOCAL_HEADER: u64 = 30;
/// Deflate cannot pack more bytes than this into one.
const BEST_RATIO: u64 = 1032;
/// Packed bytes are read in steps of this size.
const STEP: u64 = 256 << 10;
/// An entry with no more packed bytes than this is first tried in one piece.
const AT_ONCE: u64 = 16 << 20;
/// Holds the largest code tables that a block can start with.
const STEP_FOR_HEAD: u64 = 1 << 10;

thread_local! {
    static INFLATER: RefCell<Inflate> = RefCell::new(Inflate::new(false, 15));
}

/// Reads one entry after another into the same buffer.
pub struct Reader<'a> {
    inputs: &'a Inputs,
    window: Window,
    buffer: Vec<u8>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(inputs: &'a Inputs) -> Self {
        Self { inputs, window: Window::default(), buffer: Vec::new() }
    }

    /// `None` if the entry is damaged, and then it is listed as skipped.
    pub fn read(&mut self, id: EntryId) -> Option<&[u8]> {
        let (region, place) = (&self.inputs.container_of(id).region, self.inputs.entry(id).place);
        let read = place.read(region, &mut self.window, &mut self.buffer);
        read.map_err(|reason| self.inputs.skip(id, reason)).ok()?;
        Some(&self.buffer[..place.size as usize])
    }

    pub(super) fn read_owned(mut self, id: EntryId) -> Option<Vec<u8>> {
        let length = self.read(id)?.len();
        self.buffer.truncate(length);
        Some(self.buffer)
    }
}

impl Place {
    /// Fills the start of the buffer, which only ever grows.
    pub fn read(self, region: &Region, window: &mut Window, buffer: &mut Vec<u8>) -> Result<(), String> {
        let Packing::InArchive(member) = self.packing else {
            return copy(region, window, room(buffer, self.size)?);
        };
        let data = member.data(region, window)?;
        if self.size > data.length.saturating_mul(BEST_RATIO) {
            return Err(member.explain("its declared size is more than its data can hold".to_owned()));
        }
        if member.method == DEFLATED
            && member.packed_size <= AT_ONCE.min(self.size + STEP_FOR_HEAD)
            && let Ok(packed) = window.get(&data, 0, member.packed_size)
            && shortcut::inflates_to(
                packed,
                room(buffer, self.size + shortcut::SPARE_ROOM)?,
                self.size as usize,
                member.crc,
            )
        {
            return Ok(());
        }
        let output = room(buffer, self.size)?;
        let inflated = member.method != STORED
            && match inflate(&data.part(0, member.packed_size), window, output, STEP) {
                Ok(Inflated::Whole) => true,
                // Android takes a method that it does not know for one of the two that it does.
                _ if member.method != DEFLATED => false,
                Ok(Inflated::More) => return Err(member.explain("it inflates to more than its declared size".into())),
                Ok(Inflated::Less) => return Err(member.explain("its compressed data is cut short".into())),
                Err(reason) => return Err(member.explain(reason)),
            };
        if !inflated {
            copy(&data, window, output).map_err(|reason| member.explain(reason))?;
        }
        if zlib_rs::crc32::crc32(0, output) != member.crc {
            return Err(member.explain("its CRC does not match its data".to_owned()));
        }
        Ok(())
    }
}

impl Member {
    /// From the start of its data to the end of the archive.
    fn data(self, archive: &Region, window: &mut Window) -> Result<Region, String> {
        let header = window.get(archive, self.header_offset, LOCAL_HEADER)?;
        if !header.starts_with(b"PK\x03\x04") {
            return Err("its local header is damaged".to_owned());
        }
        let field = |at: usize| u64::from(u16::from_le_bytes([header[at], header[at + 1]]));
        Ok(archive.part(self.header_offset + LOCAL_HEADER + field(26) + field(28), u64::MAX))
    }

    pub fn is_stored(self) -> bool {
        self.method == STORED
    }

    /// The bytes of an entry that is not compressed, in place.
    pub fn stored(self, size: u64, archive: &Region, window: &mut Window) -> Result<Region, String> {
        Ok(self.data(archive, window)?.part(0, size))
    }

    /// What the entry is, from its first bytes.
    pub fn content(self, size: u64, archive: &Region, window: &mut Window) -> Result<kind::Content, String> {
        let data = self.data(archive, window)?;
        let mut head = [0; kind::HEAD];
        let head = &mut head[..size.min(kind::HEAD as u64) as usize];
        if self.method != STORED {
            let outcome = inflate(&data.part(0, self.packed_size), window, head, STEP_FOR_HEAD);
            let content = kind::by_content(head);
            if content != kind::Content::Other {
                return Ok(content);
            }
            if self.method == DEFLATED {
                return outcome.map(|_| content).map_err(|reason| self.explain(reason));
            }
        }
        copy(&data, window, head)?;
        match kind::by_content(head) {
            kind::Content::Other if self.method != STORED => Err(self.explain(String::new())),
            content => Ok(content),
        }
    }

    fn explain(self, symptom: String) -> String {
        match self.method {
            _ if self.claims_encryption => "it is encrypted with a password".to_owned(),
            STORED | DEFLATED => symptom,
            method => format!("its compression method {} is not supported", rawzip::CompressionMethod::new(method)),
        }
    }
}

fn room(buffer: &mut Vec<u8>, size: u64) -> Result<&mut [u8], String> {
    let size = size as usize;
    if buffer.len() < size {
        let reserved = buffer.try_reserve_exact(size - buffer.len());
        reserved.map_err(|_| format!("there is not enough memory for its {size} bytes"))?;
        buffer.resize(size, 0);
    }
    Ok(&mut buffer[..size])
}

fn copy(data: &Region, window: &mut Window, output: &mut [u8]) -> Result<(), String> {
    for (index, chunk) in output.chunks_mut(STEP as usize).enumerate() {
        chunk.copy_from_slice(window.get(data, index as u64 * STEP, chunk.len() as u64)?);
    }
    Ok(())
}

/// How the inflated data compares with the room for it.
enum Inflated {
    Whole,
    More,
    Less,
}

fn inflate(data: &Region, window: &mut Window, output: &mut [u8], step: u64) -> Result<Inflated, String> {
    INFLATER.with_borrow_mut(|inflater| {
        inflater.reset(false);
        loop {
            let (read, written) = (inflater.total_in(), inflater.total_out());
            let input = window.get(data, read, step.min(data.length - read))?;
            let is_last = read + input.len() as u64 == data.length;
            // Finishing in one call spares the inflater a copy of its output.
            let flush = if is_last { InflateFlush::Finish } else { InflateFlush::NoFlush };
            let status = inflater.decompress(input, &mut output[written as usize..], flush);
            let status = status.map_err(|_| "its compressed data is damaged".to_owned())?;
            let is_full = inflater.total_out() == output.len() as u64;
            let has_stalled = (inflater.total_in(), inflater.total_out()) == (read, written);
            match (status, is_full) {
                (Status::StreamEnd, true) => return Ok(Inflated::Whole),
                (Status::StreamEnd, false) => return Ok(Inflated::Less),
                (_, true) if is_last || has_stalled => return Ok(Inflated::More),
                (_, false) if is_last || has_stalled => return Ok(Inflated::Less),
                _ => {}
            }
        }
    })
}
