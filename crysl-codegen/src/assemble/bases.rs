//! Finds the sets that EXTENDS and USES name.

use super::Assembly;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::NESTING;
use crate::source::{self, Folder, is_java_file, is_set_file};
use crate::syntax::parse_set;
use crate::syntax::tree::{Base, Manifest};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// The text of a rule set that a program carries with it.
pub struct BuiltIn {
    pub name: &'static str,
    /// Names and contents, sorted.
    pub files: &'static [(&'static str, &'static [u8])],
}

impl BuiltIn {
    pub(crate) fn folder(&self) -> Result<Folder, String> {
        let mut folder = Folder::new(self.name.to_owned());
        for (name, bytes) in self.files {
            let shown = format!("{}/{name}", self.name);
            match is_java_file(name) {
                true => folder.add_java((*name).to_owned(), shown, None, bytes),
                false => folder.add(shown, None, bytes)?,
            }
        }
        Ok(folder)
    }
}

pub struct Assembler<'a> {
    pub diagnostics: &'a mut Diagnostics,
    built_in: &'a [BuiltIn],
    read: &'a dyn Fn(&Path) -> Result<Folder, String>,
    /// By real path, or by name if built in; `None` while the set is being assembled.
    seen: BTreeMap<PathBuf, Option<Assembly>>,
}

impl<'a> Assembler<'a> {
    pub fn new(built_in: &'a [BuiltIn], diagnostics: &'a mut Diagnostics) -> Self {
        Self { diagnostics, built_in, read: &source::read, seen: BTreeMap::new() }
    }

    /// With another way to read the bases, as an editor has.
    pub fn reading(self, read: &'a dyn Fn(&Path) -> Result<Folder, String>) -> Self {
        Self { read, ..self }
    }

    pub(super) fn base(&mut self, base: &Base, from: &Folder) -> Option<Assembly> {
        let span = &base.name.span;
        let error = match self.find(base, from) {
            Err(error) => *error,
            Ok(folder) => {
                let real_path = folder.watched.first().and_then(|path| path.canonicalize().ok());
                let key = real_path.unwrap_or_else(|| folder.name.clone().into());
                match self.seen.get(&key) {
                    Some(Some(assembly)) => return Some(assembly.clone()),
                    Some(None) => Diagnostic::error(span, format!("`{}` is its own base", base.name.text)),
                    None if self.seen.len() >= NESTING => {
                        Diagnostic::error(span, format!("more bases than the limit of {NESTING}"))
                    }
                    None => {
                        self.seen.insert(key.clone(), None);
                        let assembly = self.assemble(&folder);
                        self.seen.insert(key, Some(assembly.clone()));
                        return Some(assembly);
                    }
                }
            }
        };
        self.diagnostics.push(error);
        None
    }

    fn find(&self, base: &Base, from: &Folder) -> Result<Folder, Box<Diagnostic>> {
        let name = base.name.text.as_str();
        let placed = |message: String| Box::new(Diagnostic::error(&base.name.span, message));
        if base.is_path {
            return (self.read)(&from.directory.clone().unwrap_or_default().join(name)).map_err(placed);
        }
        // A folder's neighbours are one level up; those of a single file are in its own folder or there.
        let places = from.directory.iter().flat_map(|directory| [above(directory), directory.clone()]);
        let mut neighbours = places.filter_map(|place| (self.read)(&place.join(name)).ok());
        if let Some(neighbour) = neighbours.find(|folder| declares(folder, name) && folder.watched != from.watched) {
            return Ok(neighbour);
        }
        if let Some(set) = self.built_in.iter().find(|set| set.name == name) {
            return set.folder().map_err(placed);
        }
        let names: Vec<_> = self.built_in.iter().map(|set| set.name).collect();
        let help = if names.is_empty() {
            format!("a built-in set must be copied beside this one: `crysl rules export {name} -o rules/{name}`")
        } else {
            format!("the built-in sets are {}; a path goes in quotes", names.join(", "))
        };
        Err(placed(format!("there is no rule set `{name}`")).help(help).suggest(name, names).into())
    }
}

fn above(directory: &Path) -> PathBuf {
    match (directory.file_name(), directory.parent()) {
        (Some(_), Some(parent)) => parent.to_owned(),
        _ => directory.join(".."),
    }
}

fn declares(folder: &Folder, name: &str) -> bool {
    let mut manifest = Manifest::default();
    for file in folder.files.iter().filter(|file| is_set_file(&file.name)) {
        parse_set(file, &mut manifest, &mut Diagnostics::default());
    }
    manifest.names.iter().any(|declared| declared.text == name)
}
