//! Turns one source into containers and entries.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::advice::{self, Clues};
use super::archive::{Archive, Record};
use super::error::describe;
use super::folder::{self, FoundFile};
use super::kind::{self, Content};
use super::limits::{self, Budget, Exceeded};
use super::load_order;
use super::reader::{Member, Packing, Place};
use super::region::{Region, Window};
use super::{Container, ContainerId, Entry, EntryKind, InputError, Origin, Skipped, Source};

#[derive(Default)]
pub struct Listing {
    pub containers: Vec<Container>,
    pub entries: Vec<Entry>,
    pub skipped: Vec<Skipped>,
    pub clues: Clues,
}

impl Listing {
    pub fn of_source(index: usize, source: &Source) -> Result<Self, InputError> {
        let lister = Lister { source: index, is_dependency: source.is_dependency, name: source.name.as_str().into() };
        let fail = |cause| InputError::new(&source.name, cause);
        let region = match &source.origin {
            Origin::Bytes(bytes) => Region::memory(bytes.clone()),
            Origin::Path(path) => match fs::metadata(path).map_err(|error| fail(describe(&error)))? {
                metadata if metadata.is_dir() => return lister.folder(path).map_err(fail),
                metadata if metadata.is_file() => Region::file(path, metadata.len()),
                _ => read_stream(path).map_err(fail)?,
            },
        };
        lister.named_file(&region)
    }

    /// `parent` holds the outermost containers of the other listing.
    pub fn append(&mut self, other: Listing, parent: Option<ContainerId>) {
        let first = self.containers.len() as u32;
        let moved = |id: ContainerId| ContainerId(id.0 + first);
        let containers = other.containers.into_iter();
        self.containers.extend(containers.map(|it| Container { parent: it.parent.map(moved).or(parent), ..it }));
        self.entries.extend(other.entries.into_iter().map(|it| Entry { container: moved(it.container), ..it }));
        self.skipped.extend(other.skipped);
        self.clues.merge(other.clues);
    }

    fn skip(&mut self, input: &str, entry: &str, reason: String) {
        self.skipped.push(Skipped { input: input.to_owned(), entry: entry.to_owned(), reason });
    }
}

/// Why a JVM would pass over this entry of a class path; `None` for a folder, an archive or bytecode.
pub fn why_no_code(path: &Path) -> Option<String> {
    let file = match fs::metadata(path) {
        Ok(file) if file.is_file() => file,
        other => return other.err().map(|error| describe(&error)),
    };
    let region = Region::file(path, file.len());
    match Window::default().head(&region, kind::HEAD as u64).map(kind::by_content) {
        Ok(Content::Entry(kind)) if kind.is_bytecode() => None,
        Ok(Content::Archive) => Archive::open(&region).err(),
        Ok(_) => Archive::open(&region).err().map(|_| "it is no JAR".to_owned()),
        Err(cause) => Some(cause),
    }
}

/// A pipe can be read only once, so it is kept in memory.
fn read_stream(path: &Path) -> Result<Region, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limits::LARGE_ENTRY + 1).read_to_end(&mut bytes));
    limits::check_size(read.map_err(|error| describe(&error))? as u64, limits::LARGE_ENTRY)?;
    Ok(Region::memory(Arc::new(bytes)))
}

struct Lister {
    source: usize,
    is_dependency: bool,
    name: Arc<str>,
}

/// An entry that is, or may be, an archive.
struct Nested {
    path: String,
    size: u64,
    member: Member,
    is_expected: bool,
}

impl Lister {
    fn named_file(&self, region: &Region) -> Result<Listing, InputError> {
        let fail = |cause| InputError::new(&self.name, cause);
        let mut window = Window::default();
        let head = window.head(region, advice::HEAD).map_err(fail)?;
        let content = kind::by_content(head);
        if let Content::Entry(kind @ (EntryKind::Class | EntryKind::Dex)) = content {
            let name = self.name.rsplit(std::path::is_separator).next().unwrap_or_default();
            return self.single(kind, region, name, Packing::Alone).map_err(fail);
        }
        match Archive::open(region) {
            Ok(archive) => self.outermost(&archive, self.name.clone()).map_err(fail),
            Err(cause) if content == Content::Archive => Err(fail(cause)),
            Err(_) => Err(advice::unknown_file(&self.name, head)),
        }
    }

    fn folder(&self, root: &Path) -> Result<Listing, String> {
        let mut files = folder::files(root)?;
        let is_build_output = root.ends_with("target/classes");
        files.sort_by_cached_key(|file| load_order::rank_in_folder(&file.relative, is_build_output));
        let listings: Vec<_> = files.par_iter().map(|file| self.found_file(file)).collect();
        let mut all = Listing::default();
        for (file, listing) in files.iter().zip(listings) {
            all.clues.note(&file.relative);
            match listing {
                Ok(mut listing) => {
                    if listing.entries.iter().any(|entry| entry.kind.is_bytecode()) {
                        all.clues.note_bytecode(&file.relative);
                    }
                    listing.clues = Clues::default();
                    all.append(listing, None);
                }
                Err(reason) => all.skip(&self.name, &file.relative, reason),
            }
        }
        Ok(all)
    }

    fn found_file(&self, file: &FoundFile) -> Result<Listing, String> {
        let region = Region::file(&file.path, file.length.clone()?);
        let promises_code = kind::promises_code(&file.relative);
        let content = match kind::by_path(&file.relative) {
            Some(kind) => Content::Entry(kind),
            None => match Window::default().head(&region, kind::HEAD as u64) {
                Ok(head) => kind::by_content(head).or_key_material(&file.relative, region.length),
                Err(reason) if promises_code => return Err(reason),
                Err(_) => Content::Other,
            },
        };
        match content {
            Content::Entry(kind) => self.single(kind, &region, &file.relative, Packing::InFolder),
            Content::Other if !promises_code => Ok(Listing::default()),
            _ => match Archive::open(&region) {
                Ok(archive) => self.outermost(&archive, folder::join(&self.name, &file.relative).into()),
                Err(reason) if content == Content::Archive => Err(reason),
                Err(_) if promises_code => Err(NOT_AS_NAMED.to_owned()),
                Err(_) => Ok(Listing::default()),
            },
        }
    }

    fn single(&self, kind: EntryKind, region: &Region, path: &str, packing: Packing) -> Result<Listing, String> {
        limits::check_entry(kind, region.length)?;
        let place = Place { size: region.length, packing };
        Ok(Listing {
            containers: vec![self.container(self.name.clone(), region, path.to_owned())],
            entries: vec![Entry { kind, container: ContainerId(0), path: 0..path.len(), place }],
            ..Listing::default()
        })
    }

    fn container(&self, name: Arc<str>, region: &Region, paths: String) -> Container {
        let Self { source, is_dependency, .. } = *self;
        Container { name, is_dependency, is_archive: false, parent: None, source, region: region.clone(), paths }
    }

    fn outermost(&self, archive: &Archive, name: Arc<str>) -> Result<Listing, String> {
        self.archive(archive, name, 1, &mut Budget::default()).map_err(|Exceeded(limit)| limit)
    }

    fn archive(&self, zip: &Archive, name: Arc<str>, depth: usize, budget: &mut Budget) -> Result<Listing, Exceeded> {
        let mut listing = Listing::default();
        let (mut paths, mut nested, mut window) = (String::new(), Vec::new(), Window::default());
        let walked = zip.walk(|record| {
            budget.count_entry()?;
            let Record { path, size, member } = record;
            match self.identify(&record, &zip.region, &mut window) {
                Ok(Content::Entry(kind)) => {
                    budget.inflate(size)?;
                    budget.hold(if matches!(kind, EntryKind::Dex | EntryKind::Mapping) { size } else { 0 })?;
                    paths.push_str(path);
                    let (path, packing) = (paths.len() - path.len()..paths.len(), Packing::InArchive(member));
                    listing.entries.push(Entry {
                        kind,
                        container: ContainerId(0),
                        path,
                        place: Place { size, packing },
                    });
                }
                Ok(Content::Other) => listing.clues.note(path),
                Ok(content) => {
                    budget.inflate(size)?;
                    budget.hold(if member.is_stored() { 0 } else { size })?;
                    let is_expected = content == Content::Archive || kind::promises_code(path);
                    nested.push(Nested { path: path.to_owned(), size, member, is_expected });
                }
                Err(reason) => listing.skip(&name, path, reason),
            }
            Ok(())
        })?;
        if let Err(reason) = walked {
            listing.skip(&name, "(the remaining entries)", reason);
        }
        load_order::sort(&mut listing.entries, &paths, &zip.region);
        listing.containers.push(Container { is_archive: true, ..self.container(name.clone(), &zip.region, paths) });

        let outer = &zip.region;
        let regions: Vec<_> = nested.par_iter().map(|inner| inner.unpack(outer, depth)).collect();
        for (inner, region) in nested.iter().zip(regions) {
            match region.and_then(|region| Archive::open(&region)) {
                Ok(archive) => {
                    let inner_name = format!("{name}!/{}", inner.path).into();
                    listing.append(self.archive(&archive, inner_name, depth + 1, budget)?, Some(ContainerId(0)));
                }
                Err(reason) if inner.is_expected => listing.skip(&name, &inner.path, reason),
                Err(_) => {}
            }
        }
        Ok(listing)
    }

    fn identify(&self, record: &Record<'_>, archive: &Region, window: &mut Window) -> Result<Content, String> {
        let Record { path, size, member } = *record;
        // The JVM loads `A.class/` for `A.class`, so only an entry without data is a folder.
        if (path.ends_with('/') && size == 0) || kind::is_litter(path) {
            return Ok(Content::Other);
        }
        let content = match kind::by_path(path) {
            Some(kind) => Content::Entry(kind),
            None => match member.content(size, archive, window) {
                Ok(Content::Other) if kind::promises_code(path) => return Err(NOT_AS_NAMED.to_owned()),
                Err(_) if !kind::promises_code(path) && !kind::has_extension(path, &["zip", "so"]) => Content::Other,
                content => content?.or_key_material(path, size),
            },
        };
        match content {
            Content::Entry(EntryKind::NativeLibrary | EntryKind::Mapping) if self.is_dependency => {
                return Ok(Content::Other);
            }
            Content::Entry(kind) => limits::check_entry(kind, size)?,
            Content::Archive | Content::Launcher if !member.is_stored() => {
                limits::check_size(size, limits::LARGE_ENTRY)?;
            }
            _ => {}
        }
        Ok(content)
    }
}

const NOT_AS_NAMED: &str = "it is neither a ZIP archive nor a DEX file, in spite of its name";

impl Nested {
    fn unpack(&self, outer: &Region, depth: usize) -> Result<Region, String> {
        if depth >= limits::NESTING {
            return Err(format!("it is past the nesting limit of {} archives", limits::NESTING));
        }
        let mut window = Window::default();
        if self.member.is_stored() {
            return self.member.stored(self.size, outer, &mut window);
        }
        let mut bytes = Vec::new();
        Place { size: self.size, packing: Packing::InArchive(self.member) }.read(outer, &mut window, &mut bytes)?;
        Ok(Region::memory(Arc::new(bytes)))
    }
}
