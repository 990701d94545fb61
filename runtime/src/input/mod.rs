//! Files and archives in, class and DEX bytes out.
//!
//! [`Inputs::open`] lists what matters in every container and inflates nothing but nested archives. An entry is read
//! on request, from any thread. Files are read at offsets and never mapped: a mapped file that shrinks kills the
//! process, and mapped pages count as its memory.

mod advice;
mod archive;
mod error;
mod folder;
mod kind;
mod limits;
mod listing;
mod load_order;
mod manifest;
mod reader;
mod region;
mod shortcut;

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;

pub use error::InputError;
#[cfg(feature = "cli")]
pub use folder::{FoundFile, files as files_in_folder};
#[cfg(feature = "cli")]
pub use kind::has_extension;
pub use kind::{EntryKind, file_name, promises_code};
use listing::Listing;
pub use listing::why_no_code;
pub use load_order::without_version;
pub use manifest::attribute as manifest_attribute;
pub use reader::Reader;
use reader::{Packing, Place};
use region::Region;

/// Something to read: a file, a folder or bytes.
#[derive(Clone)]
pub struct Source {
    name: String,
    origin: Origin,
    is_dependency: bool,
}

#[derive(Clone)]
enum Origin {
    Path(PathBuf),
    Bytes(Arc<Vec<u8>>),
}

impl Source {
    pub fn path(path: impl Into<PathBuf>) -> Self {
        let path = path.into();
        Self { name: path.display().to_string(), origin: Origin::Path(path), is_dependency: false }
    }

    /// The content of a file, with the name to show for it.
    pub fn bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), origin: Origin::Bytes(Arc::new(bytes.into())), is_dependency: false }
    }

    /// Marks it as part of the class path.
    pub fn dependency(self) -> Self {
        Self { is_dependency: true, ..self }
    }

    /// Resources may be templates and scripts, which are never compiled.
    fn is_folder_for_classes(&self) -> bool {
        matches!(&self.origin, Origin::Path(path) if path.is_dir() && !crate::project::is_gradle_resources(path))
    }
}

/// Entries are numbered in input order: an archive's own, then those of the archives in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct EntryId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ContainerId(pub u32);

/// An archive, or one file outside any archive.
pub struct Container {
    /// With its nesting, as in `app.war!/WEB-INF/lib/a.jar`. For a class file found in a folder, the folder.
    pub name: Arc<str>,
    pub is_dependency: bool,
    pub is_archive: bool,
    /// The archive that holds this one.
    pub parent: Option<ContainerId>,
    /// Which of the sources it was found in.
    pub source: usize,
    region: Region,
    /// The paths of all its entries, end to end.
    paths: String,
}

/// A file in a container.
pub struct Entry {
    pub kind: EntryKind,
    pub container: ContainerId,
    path: std::ops::Range<usize>,
    place: Place,
}

impl Entry {
    /// Its length when inflated.
    pub fn size(&self) -> u64 {
        self.place.size
    }
}

/// A part of the input that was not analysed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Skipped {
    /// The file that holds it, with any nesting.
    pub input: String,
    /// Its path in that file.
    pub entry: String,
    /// What is wrong with it.
    pub reason: String,
}

impl Skipped {
    /// How a reason ends when the fault is ours and not the input's.
    pub(crate) const INTERNAL_FAULT: &str = "internal fault in crysl";

    pub(crate) fn is_internal_fault(&self) -> bool {
        self.reason.ends_with(Self::INTERNAL_FAULT)
    }
}

/// Everything that the sources hold, listed but not read.
pub struct Inputs {
    containers: Vec<Container>,
    entries: Vec<Entry>,
    skipped: Mutex<Vec<Skipped>>,
    warnings: Vec<String>,
}

impl Inputs {
    /// Lists the sources on the current thread pool, inputs before dependencies, and then what their manifests name.
    ///
    /// Fails for the first source that cannot be read, and if the inputs together hold no bytecode.
    pub fn open(sources: &[Source]) -> Result<Self, InputError> {
        let mut ordered: Vec<_> = sources.iter().enumerate().collect();
        ordered.sort_by_key(|(_, source)| source.is_dependency);
        let listings: Vec<_> = ordered.par_iter().map(|&(index, source)| Listing::of_source(index, source)).collect();
        let mut all = Listing::default();
        let mut first_without_code = None;
        let mut has_code = false;
        for (listing, (_, source)) in listings.into_iter().zip(ordered) {
            let listing = listing?;
            if !source.is_dependency {
                match advice::without_bytecode(&source.name, &listing) {
                    // A folder that was never built must not pass because another input was.
                    Some(error) if listing.clues.has_sources() && source.is_folder_for_classes() => return Err(error),
                    Some(error) => first_without_code = first_without_code.or(Some(error)),
                    None => has_code = true,
                }
            }
            all.append(listing, None);
        }
        if !has_code {
            return Err(first_without_code.unwrap_or_else(InputError::nothing_given));
        }
        let warnings = manifest::follow_class_paths(&mut all, sources.len());
        Ok(Self { containers: all.containers, entries: all.entries, skipped: Mutex::new(all.skipped), warnings })
    }

    /// What the inputs refer to, and is not checked with them.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// When the file on disk that holds the entry was written.
    pub fn modified(&self, id: EntryId) -> Option<std::time::SystemTime> {
        let mut nesting = std::iter::successors(Some(self.container_of(id)), |it| Some(self.container(it.parent?)));
        nesting.find_map(|container| container.region.path())?.metadata().ok()?.modified().ok()
    }

    /// All entries, in order.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (EntryId, &Entry)> {
        self.entries.iter().enumerate().map(|(index, entry)| (EntryId(index as u32), entry))
    }

    /// The entries of one kind, in order.
    pub fn entries_of(&self, kind: EntryKind) -> impl Iterator<Item = EntryId> {
        self.entries().filter(move |(_, entry)| entry.kind == kind).map(|(id, _)| id)
    }

    pub fn entry(&self, id: EntryId) -> &Entry {
        &self.entries[id.0 as usize]
    }

    pub fn containers(&self) -> impl Iterator<Item = &Container> {
        self.containers.iter()
    }

    pub fn container(&self, id: ContainerId) -> &Container {
        &self.containers[id.0 as usize]
    }

    pub fn container_of(&self, id: EntryId) -> &Container {
        self.container(self.entry(id).container)
    }

    /// The entry's path in its archive or folder; the file's name if it was given by itself.
    pub fn path(&self, id: EntryId) -> &str {
        &self.container_of(id).paths[self.entry(id).path.clone()]
    }

    /// The entry with all its nesting, as in `app.apk!/classes2.dex`.
    pub fn full_name(&self, id: EntryId) -> String {
        let container = &self.container_of(id).name;
        match self.entry(id).place.packing {
            Packing::Alone => container.to_string(),
            Packing::InFolder => folder::join(container, self.path(id)),
            Packing::InArchive { .. } => format!("{container}!/{}", self.path(id)),
        }
    }

    /// Reads many entries through the same buffers; quickest in their order.
    pub fn reader(&self) -> Reader<'_> {
        Reader::new(self)
    }

    /// The bytes of one entry. `None` if it is damaged, and then it is listed as skipped.
    pub fn read(&self, id: EntryId) -> Option<Vec<u8>> {
        self.reader().read_owned(id)
    }

    /// Lists an entry, or a part of it that `reason` names, as not analysed.
    pub fn skip(&self, id: EntryId, reason: impl Into<String>) {
        let (input, entry) = (self.container_of(id).name.to_string(), self.path(id).to_owned());
        let skipped = Skipped { input, entry, reason: reason.into() };
        self.skipped.lock().unwrap_or_else(PoisonError::into_inner).push(skipped);
    }

    /// What has been skipped so far; sorted, each once.
    pub fn skipped(&self) -> Vec<Skipped> {
        let mut skipped = self.skipped.lock().unwrap_or_else(PoisonError::into_inner).clone();
        skipped.sort();
        skipped.dedup();
        skipped
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_shrinks_or_vanishes_after_it_is_listed_is_skipped() {
        let file = tempfile::NamedTempFile::new().unwrap();
        let class = [&b"\xca\xfe\xba\xbe\0\0\0\x3d"[..], &[7; 100_000]].concat();
        std::fs::write(&file, &class).unwrap();
        let inputs = Inputs::open(&[Source::path(file.path())]).unwrap();
        assert_eq!(inputs.read(EntryId(0)), Some(class));
        file.as_file().set_len(50_000).unwrap();
        assert_eq!(inputs.read(EntryId(0)), None);
        drop(file);
        assert_eq!(inputs.read(EntryId(0)), None);
        let reasons: Vec<_> = inputs.skipped().into_iter().map(|skipped| skipped.reason).collect();
        assert_eq!(reasons, ["no such file or folder", "the file became shorter while it was read"]);
    }
}
