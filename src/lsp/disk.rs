//! Notices changes on disk by looking, since few editors watch build folders and some watch nothing.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// Differs when one of its files is changed, added or removed.
#[derive(Clone, Copy, PartialEq)]
pub struct Stamp(u64);

impl Stamp {
    pub fn of(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        Self(paths.into_iter().map(|path| hash(path.as_ref())).fold(0, u64::wrapping_add))
    }

    /// Also of all that lies under the paths.
    pub fn of_trees(paths: &[PathBuf]) -> Self {
        let mut pending = paths.to_vec();
        let mut sum = Self::of(paths.iter().filter(|path| !path.is_dir())).0;
        while let Some(folder) = pending.pop() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
                match entry.file_type() {
                    Ok(kind) if kind.is_dir() => pending.push(entry.path()),
                    _ => sum = sum.wrapping_add(hash(&entry.path())),
                }
            }
        }
        Self(sum)
    }
}

fn hash(path: &Path) -> u64 {
    let mut hasher = DefaultHasher::new();
    (path, fs::metadata(path).ok().map(|file| (file.len(), file.modified().ok()))).hash(&mut hasher);
    hasher.finish()
}

pub fn modified(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|file| file.modified()).ok()
}

/// Without links, as far as it exists.
pub fn real_folder(folder: &Path) -> PathBuf {
    fs::canonicalize(folder).unwrap_or_else(|_| real_file(folder))
}

/// A file that is a link keeps its own name and folder, as it does in a rule set.
pub fn real_file(file: &Path) -> PathBuf {
    file.parent().zip(file.file_name()).map_or(file.to_owned(), |(folder, name)| real_folder(folder).join(name))
}
