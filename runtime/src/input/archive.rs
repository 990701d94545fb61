//! Walks the central directory of a ZIP archive.

use std::cell::RefCell;
use std::io;

use rawzip::{ReaderAt, ZipArchive, ZipLocator};

use super::kind::{self, Content};
use super::reader::Member;
use super::region::{Region, Window};

/// An entry as the directory lists it.
pub struct Record<'a> {
    pub path: &'a str,
    pub size: u64,
    pub member: Member,
}

pub struct Archive {
    directory: ZipArchive<RegionReader>,
    /// What the offsets of its records count from.
    pub region: Region,
}

/// The end record with the longest comment, and padding that some download tools leave.
const END_SEARCH: u64 = 128 << 10;
/// How far into a file its archive may start, when only a search can tell where.
const PREFIX_SEARCH: u64 = 1 << 20;
const IN_ZIP64_RECORD: u32 = u32::MAX;
const TRUNCATED: &str = "the ZIP archive is truncated or damaged: its directory is missing";
const DAMAGED: &str = "its ZIP directory is damaged";

impl Archive {
    pub fn open(region: &Region) -> Result<Self, String> {
        let whole = Self::locate(region).and_then(|it| it.starts_well().then_some(it).ok_or_else(|| DAMAGED.into()));
        let prefix = whole.as_ref().map_or(PREFIX_SEARCH, Self::uncounted_prefix);
        if prefix == 0 {
            return whole;
        }
        let mut window = Window::default();
        let head = window.head(region, prefix.min(PREFIX_SEARCH))?;
        let first_entry = || head.windows(4).position(|bytes| bytes == b"PK\x03\x04");
        match (whole, kind::by_content(head)) {
            // What ends the file is then an archive inside it, and reading that alone would hide the rest.
            _ if kind::is_tar(head) => Err("it is a tar archive".to_owned()),
            (Ok(_), Content::Archive | Content::Launcher) if first_entry().is_some() => Err(TRUNCATED.to_owned()),
            (Ok(archive), _) => Ok(archive),
            // The offsets of a ZIP64 archive behind a script lead nowhere until the script is cut off.
            (Err(cause), _) => {
                let behind = first_entry().and_then(|at| Self::locate(&region.part(at as u64, u64::MAX)).ok());
                behind.filter(|archive| archive.starts_well() && archive.uncounted_prefix() == 0).ok_or(cause)
            }
        }
    }

    /// How many bytes stand before the place that the archive's own offsets count from.
    fn uncounted_prefix(&self) -> u64 {
        let mut declared = [0; 4];
        let read = self.directory.get_ref().read_exact_at(&mut declared, self.directory.eocd_offset() + 16);
        read.map_or(0, |()| match u32::from_le_bytes(declared) {
            IN_ZIP64_RECORD => 0,
            declared => self.directory.directory_offset().saturating_sub(declared.into()),
        })
    }

    fn locate(region: &Region) -> Result<Self, String> {
        let reader = RegionReader { region: region.clone(), window: RefCell::default() };
        let locator = ZipLocator::new().max_search_space(END_SEARCH);
        match locator.locate_in_reader(reader, &mut [0; 4096], region.length) {
            Ok(directory) => Ok(Self { directory, region: region.clone() }),
            Err((_, error)) => Err(describe(&error)),
        }
    }

    fn starts_well(&self) -> bool {
        let mut signature = [0; 4];
        let read = self.directory.get_ref().read_exact_at(&mut signature, self.directory.directory_offset());
        read.is_ok() && (signature == *b"PK\x01\x02" || self.directory.entries_hint() == 0)
    }

    /// Visits every record. The inner error tells why the directory ended early.
    pub fn walk<E>(&self, mut visit: impl FnMut(Record<'_>) -> Result<(), E>) -> Result<Result<(), String>, E> {
        let mut buffer = vec![0; rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE.min(self.region.length as usize)];
        let mut records = self.directory.entries(&mut buffer);
        let mut count = 0;
        loop {
            let record = match records.next_entry() {
                Ok(Some(record)) => record,
                Ok(None) if count >= self.directory.entries_hint() => return Ok(Ok(())),
                Ok(None) => return Ok(Err(format!("its ZIP directory ends early, after {}", entries(count)))),
                Err(error) => return Ok(Err(format!("{}, after {}", describe(&error), entries(count)))),
            };
            count += 1;
            let raw_path = record.file_path();
            let mut path = String::from_utf8_lossy(raw_path.as_ref());
            if path.contains('\\') {
                path = path.replace('\\', "/").into();
            }
            let member = Member {
                header_offset: record.local_header_offset(),
                packed_size: record.compressed_size_hint(),
                crc: record.crc32(),
                method: record.compression_method().as_u16(),
                claims_encryption: record.flags().is_encrypted(),
            };
            visit(Record { path: &path, size: record.uncompressed_size_hint(), member })?;
        }
    }
}

fn entries(count: u64) -> String {
    format!("{count} {}", if count == 1 { "entry" } else { "entries" })
}

fn describe(error: &rawzip::Error) -> String {
    match error.kind() {
        rawzip::ErrorKind::MissingEndOfCentralDirectory => TRUNCATED.to_owned(),
        rawzip::ErrorKind::IO(error) if error.kind() == io::ErrorKind::Other => error.to_string(),
        _ => DAMAGED.to_owned(),
    }
}

struct RegionReader {
    region: Region,
    window: RefCell<Window>,
}

impl ReaderAt for RegionReader {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        let part = self.region.part(offset, buffer.len() as u64);
        let mut window = self.window.borrow_mut();
        let bytes = window.head(&part, part.length).map_err(io::Error::other)?;
        buffer[..bytes.len()].copy_from_slice(bytes);
        Ok(bytes.len())
    }
}
