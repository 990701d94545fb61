//! Finds the files of a rule set in a folder, a ZIP or a single file.

use super::SourceFile;
use crate::limits::{FILE_BYTES, SET_BYTES};
use rawzip::{CompressionMethod, ZipArchive};
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files of one rule set, in a fixed order.
pub struct Folder {
    /// The set's name if it gives itself none.
    pub name: String,
    /// What the paths of bases are relative to.
    pub directory: Option<PathBuf>,
    pub scope: Scope,
    pub files: Vec<Arc<SourceFile>>,
    /// For `rules test`, with their paths in the set.
    pub java_files: Vec<(String, Arc<SourceFile>)>,
    /// Every file and folder on disk whose change changes the set.
    pub watched: Vec<PathBuf>,
    bytes: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    WholeSet,
    /// One rule file, with the set files beside it for their sets and tables only.
    OneRule,
}

pub fn read(path: &Path) -> Result<Folder, String> {
    let absolute = fs::canonicalize(path).map_err(|error| unreadable(path, error))?;
    let name_of = |name: Option<&std::ffi::OsStr>| name.map_or("rules".into(), |name| name.to_string_lossy().into());
    let mut folder = Folder::new(name_of(path.file_stem()));
    folder.watched.push(path.to_owned());
    let parent = path.parent().unwrap_or(Path::new(""));
    folder.directory = Some(parent.to_owned());
    if path.is_dir() {
        folder.name = name_of(path.file_name().or(absolute.file_name()));
        folder.directory = Some(path.to_owned());
        folder.add_tree(path)?;
    } else {
        let bytes = read_file(path, SET_BYTES)?;
        if bytes.starts_with(b"PK") {
            folder.add_zip(path, &bytes)?;
        } else {
            folder.add(path.display().to_string(), Some(path.to_owned()), &bytes)?;
            if !is_set_file(&path.to_string_lossy()) {
                folder.name = name_of(absolute.parent().and_then(Path::file_name));
                folder.scope = Scope::OneRule;
                for sibling in entries(parent).unwrap_or_default() {
                    if is_set_file(&sibling.to_string_lossy()) {
                        folder.add_file(&sibling)?;
                        folder.watched.push(sibling);
                    }
                }
            }
        }
    }
    if folder.files.is_empty() {
        return Err(format!("{} holds no rules: no *.crysl, *.cryptsl or *.cryslset file", path.display()));
    }
    folder.files.sort_by(|left, right| (&left.name, &left.shown).cmp(&(&right.name, &right.shown)));
    folder.java_files.sort_by(|left, right| left.0.cmp(&right.0));
    Ok(folder)
}

impl Folder {
    pub fn new(name: String) -> Self {
        let (files, java_files, watched) = Default::default();
        Self { name, directory: None, scope: Scope::WholeSet, files, java_files, watched, bytes: 0 }
    }

    pub fn add(&mut self, shown: String, path: Option<PathBuf>, bytes: &[u8]) -> Result<(), String> {
        self.bytes += bytes.len();
        if bytes.len() > FILE_BYTES {
            return Err(too_large(&shown, FILE_BYTES));
        } else if self.bytes > SET_BYTES {
            return Err(too_large(&format!("the rule set `{}`", self.name), SET_BYTES));
        }
        self.files.push(SourceFile::new(shown, path, bytes)?);
        Ok(())
    }

    /// A Java file is no part of the rules, so one that cannot be read is passed over.
    pub fn add_java(&mut self, name: String, shown: String, path: Option<PathBuf>, bytes: &[u8]) {
        let held: usize = self.java_files.iter().map(|(_, file)| file.text.len()).sum();
        if held + bytes.len() <= SET_BYTES {
            self.java_files.extend(SourceFile::new(shown, path, bytes).ok().map(|file| (name, file)));
        }
    }

    pub fn add_file(&mut self, path: &Path) -> Result<(), String> {
        self.add(path.display().to_string(), Some(path.to_owned()), &read_file(path, FILE_BYTES)?)
    }

    fn add_tree(&mut self, root: &Path) -> Result<(), String> {
        let real = |directory: &Path| fs::canonicalize(directory).map_err(|error| unreadable(directory, error));
        // A link to a folder above the set is a loop too, and would bring in the sets beside it.
        let mut visited: BTreeSet<_> = real(root)?.ancestors().skip(1).map(Path::to_owned).collect();
        let mut pending = vec![root.to_owned()];
        while let Some(directory) = pending.pop() {
            if !visited.insert(real(&directory)?) {
                continue;
            }
            for path in entries(&directory)? {
                if path.is_dir() {
                    pending.push(path);
                } else if is_source(&path.to_string_lossy()) {
                    // Opening a pipe would wait for ever.
                    if !fs::metadata(&path).map_err(|error| unreadable(&path, error))?.is_file() {
                        return Err(unreadable(&path, "it is not a regular file"));
                    }
                    self.add_file(&path)?;
                } else if is_java_file(&path.to_string_lossy())
                    && path.is_file()
                    && let Ok(bytes) = read_file(&path, FILE_BYTES)
                {
                    let name = path.strip_prefix(root).unwrap_or(&path).to_string_lossy().replace('\\', "/");
                    self.add_java(name, path.display().to_string(), Some(path), &bytes);
                }
            }
        }
        Ok(())
    }

    fn add_zip(&mut self, path: &Path, bytes: &[u8]) -> Result<(), String> {
        let damaged = |error: rawzip::Error| unreadable(path, format!("the ZIP is damaged: {error}"));
        let archive = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let mut records = archive.entries();
        while let Some(record) = records.next_entry().map_err(damaged)? {
            let name = String::from_utf8_lossy(record.file_path().as_ref()).replace('\\', "/");
            if !is_source(&name) && !is_java_file(&name) || name.split('/').any(is_litter) {
                continue;
            }
            let shown = format!("{}!/{name}", path.display());
            let size = usize::try_from(record.uncompressed_size_hint()).unwrap_or(usize::MAX);
            if size > FILE_BYTES && is_java_file(&name) {
                continue;
            } else if size > FILE_BYTES {
                return Err(too_large(&shown, FILE_BYTES));
            }
            let data = archive.get_entry(record.wayfinder()).map_err(damaged)?.data();
            let content = match record.compression_method() {
                CompressionMethod::STORE => Some(data.to_vec()),
                CompressionMethod::DEFLATE => inflate(data, size),
                _ => return Err(format!("cannot read {shown}: only stored and deflated entries are supported")),
            };
            let content = content.filter(|content| rawzip::crc32(content) == record.crc32());
            let content = content.ok_or_else(|| format!("cannot read {shown}: the entry is damaged or encrypted"))?;
            match is_java_file(&name) {
                true => self.add_java(name, shown, None, &content),
                false => self.add(shown, None, &content)?,
            }
        }
        Ok(())
    }
}

fn inflate(data: &[u8], size: usize) -> Option<Vec<u8>> {
    let mut content = vec![0; size + 1];
    let mut inflater = zlib_rs::Inflate::new(false, 15);
    inflater.decompress(data, &mut content, zlib_rs::InflateFlush::Finish).ok()?;
    content.truncate(size);
    Some(content)
}

pub fn entries(directory: &Path) -> Result<Vec<PathBuf>, String> {
    let listed = if directory.as_os_str().is_empty() { Path::new(".") } else { directory };
    let names = fs::read_dir(listed).and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
    let names: BTreeSet<_> = names.map_err(|error| unreadable(listed, error))?;
    Ok(names.iter().filter(|name| !is_litter(&name.to_string_lossy())).map(|name| directory.join(name)).collect())
}

fn read_file(path: &Path, limit: usize) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes));
    if read.map_err(|error| unreadable(path, error))? > limit {
        return Err(too_large(&path.display().to_string(), limit));
    }
    Ok(bytes)
}

pub fn is_set_file(name: &str) -> bool {
    name.to_ascii_lowercase().ends_with(".cryslset")
}

pub fn is_java_file(name: &str) -> bool {
    name.ends_with(".java")
}

pub fn is_source(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    name.ends_with(".crysl") || name.ends_with(".cryptsl") || is_set_file(&name)
}

fn is_litter(name: &str) -> bool {
    name == "__MACOSX" || (name.starts_with('.') && !matches!(name, "." | ".."))
}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> String {
    format!("cannot read {}: {cause}", path.display())
}

fn too_large(what: &str, limit: usize) -> String {
    format!("{what} is larger than the limit of {} MiB", limit >> 20)
}
