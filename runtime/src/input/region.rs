//! A stretch of a file or of memory, read at any offset.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::sync::Arc;

use super::error::describe;

/// Holds no open file, since an input may be more files than a process may have open.
#[derive(Clone)]
pub struct Region {
    storage: Storage,
    start: u64,
    pub length: u64,
}

#[derive(Clone)]
enum Storage {
    File(Arc<Path>),
    Memory(Arc<Vec<u8>>),
}

impl Region {
    pub fn file(path: &Path, length: u64) -> Self {
        Self { storage: Storage::File(path.into()), start: 0, length }
    }

    pub fn memory(bytes: Arc<Vec<u8>>) -> Self {
        Self { length: bytes.len() as u64, storage: Storage::Memory(bytes), start: 0 }
    }

    /// The file on disk that holds it.
    pub fn path(&self) -> Option<&Path> {
        match &self.storage {
            Storage::File(path) => Some(path),
            Storage::Memory(_) => None,
        }
    }

    /// As much of that part as lies inside.
    pub fn part(&self, offset: u64, length: u64) -> Self {
        let offset = offset.min(self.length);
        Self { storage: self.storage.clone(), start: self.start + offset, length: length.min(self.length - offset) }
    }
}

/// Reads regions through one open file and one buffer.
#[derive(Default)]
pub struct Window {
    file: Option<(Arc<Path>, File)>,
    /// The offset in the file of the buffer's first byte.
    start: u64,
    buffer: Vec<u8>,
    /// How much of the buffer is from the file.
    held: usize,
}

/// Enough for a header and the typical class behind it.
const FIRST_READ: u64 = 4 << 10;
/// Read ahead once the requests go forward through the file.
const LONGEST_READ_AHEAD: u64 = 128 << 10;

impl Window {
    /// Exactly these bytes of the region.
    pub fn get<'a>(&'a mut self, region: &'a Region, offset: u64, length: u64) -> Result<&'a [u8], String> {
        if offset.checked_add(length).is_none_or(|end| end > region.length) {
            return Err("it is cut short: its data lies past the end of the file".to_owned());
        }
        let start = region.start + offset;
        let (bytes, skip) = match &region.storage {
            Storage::Memory(bytes) => (bytes.as_slice(), start),
            Storage::File(path) => {
                self.cover(path, start, length).map_err(|error| describe(&error))?;
                (&self.buffer[..self.held], start - self.start)
            }
        };
        let wanted = bytes.get(skip as usize..).and_then(|rest| rest.get(..length as usize));
        wanted.ok_or_else(|| "the file became shorter while it was read".to_owned())
    }

    /// The first bytes of the region, or all if it has fewer.
    pub fn head<'a>(&'a mut self, region: &'a Region, length: u64) -> Result<&'a [u8], String> {
        self.get(region, 0, length.min(region.length))
    }

    fn cover(&mut self, path: &Arc<Path>, start: u64, length: u64) -> io::Result<()> {
        let file = match &mut self.file {
            Some((open, file)) if Arc::ptr_eq(open, path) => file,
            other => {
                self.held = 0;
                &mut other.insert((path.clone(), File::open(path)?)).1
            }
        };
        let held = self.held as u64;
        if start >= self.start && start + length <= self.start + held {
            return Ok(());
        }
        let goes_forward = (self.start..self.start + held + FIRST_READ).contains(&start);
        let ahead = if goes_forward { (held * 4).clamp(FIRST_READ, LONGEST_READ_AHEAD) } else { FIRST_READ };
        let wanted = length.max(ahead) as usize;
        (self.start, self.held) = (start, 0);
        self.buffer.resize(wanted.max(self.buffer.len()), 0);
        file.seek(SeekFrom::Start(start))?;
        while (self.held as u64) < length {
            match file.read(&mut self.buffer[self.held..wanted]) {
                Ok(0) => break,
                Ok(count) => self.held += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }
}
