//! How much one input file may ask for. Sizes are judged as declared, before anything is inflated, and inflating
//! stops at the declared size.

use super::EntryKind;

const MIB: u64 = 1 << 20;
const GIB: u64 = 1 << 30;

/// A class, manifest or `.properties` file. A larger one is skipped.
const SMALL_ENTRY: u64 = 64 * MIB;
/// A DEX file, native library, mapping or compressed archive. A larger one is skipped.
pub const LARGE_ENTRY: u64 = 512 * MIB;
/// Archives in archives. A deeper one is skipped.
pub const NESTING: usize = 8;
/// All that is read from one file. Past it, the file is refused.
const TOTAL_INFLATED: u64 = 8 * GIB;
/// The DEX files, mappings and compressed archives in one file, which stay in memory. Past it, the file is refused.
pub const HELD_IN_MEMORY: u64 = 2 * GIB;
/// The entries of one file and all archives in it. Past it, the file is refused.
const ENTRIES: u64 = 2_000_000;

pub fn check_entry(kind: EntryKind, size: u64) -> Result<(), String> {
    let is_large = matches!(kind, EntryKind::Dex | EntryKind::NativeLibrary | EntryKind::Mapping);
    check_size(size, if is_large { LARGE_ENTRY } else { SMALL_ENTRY })
}

pub fn check_size(size: u64, limit: u64) -> Result<(), String> {
    if size <= limit {
        return Ok(());
    }
    Err(format!("its size of {} MiB is past the entry size limit of {} MiB", size.div_ceil(MIB), limit / MIB))
}

/// Names the limit on a whole file that it is past.
pub struct Exceeded(pub String);

/// What one file has asked for so far.
#[derive(Default)]
pub struct Budget {
    inflated: u64,
    held: u64,
    entries: u64,
}

impl Budget {
    pub fn count_entry(&mut self) -> Result<(), Exceeded> {
        spend(&mut self.entries, 1, ENTRIES, || format!("it is past the limit of {ENTRIES} entries"))
    }

    pub fn inflate(&mut self, size: u64) -> Result<(), Exceeded> {
        spend(&mut self.inflated, size, TOTAL_INFLATED, || {
            format!("it is past the total inflated size limit of {} GiB", TOTAL_INFLATED / GIB)
        })
    }

    pub fn hold(&mut self, size: u64) -> Result<(), Exceeded> {
        spend(&mut self.held, size, HELD_IN_MEMORY, || {
            format!(
                "the archives and DEX files in it are past their total inflated size limit of {} GiB",
                HELD_IN_MEMORY / GIB
            )
        })
    }
}

fn spend(used: &mut u64, amount: u64, limit: u64, refusal: impl FnOnce() -> String) -> Result<(), Exceeded> {
    *used = used.saturating_add(amount);
    if *used > limit { Err(Exceeded(refusal())) } else { Ok(()) }
}
