//! Which files make a set, with the editor's text in place of the disk's.

use crate::source::{self, Folder, Scope, SourceFile, is_set_file, is_source};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The text of the open files, by real path. They need not exist on disk.
pub type Unsaved<'a> = BTreeMap<&'a Path, &'a str>;

pub fn is_rule_file(path: &Path) -> bool {
    is_source(&path.to_string_lossy())
}

/// The nearest folder, from this one up to `top`, with a set file that says RULESET; else with any set file; else itself.
pub fn set_folder<'a>(folder: &'a Path, top: &Path) -> &'a Path {
    let mut folders = folder.ancestors().take_while(|folder| folder.starts_with(top));
    let is_named = |folder: &&Path| {
        let read = |file: PathBuf| SourceFile::new(String::new(), None, &fs::read(file).ok()?).ok();
        set_files(folder).filter_map(read).any(|file| names_a_set(&file))
    };
    folders
        .clone()
        .find(is_named)
        .or_else(|| folders.find(|folder| set_files(folder).next().is_some()))
        .unwrap_or(folder)
}

fn names_a_set(file: &SourceFile) -> bool {
    file.text.lines().any(|line| line.trim_start().starts_with("RULESET"))
}

/// Without a set file, the folder may be anyone's home: its subfolders are left alone.
pub fn read_own(path: &Path, unsaved: &Unsaved) -> Result<Folder, String> {
    if set_files(path).next().is_some() {
        return read_base(path, unsaved).map(|folder| without_inner_sets(folder, path));
    }
    let mut folder = Folder::new(path.file_name().map_or("rules".into(), |name| name.to_string_lossy().into()));
    folder.directory = Some(path.to_owned());
    folder.watched.push(path.to_owned());
    for file in rule_files(path).filter(|file| !unsaved.contains_key(file.as_path())) {
        folder.add_file(&file)?;
    }
    with_unsaved(folder, unsaved, |file| file.parent() == Some(path))
}

/// A subfolder with a name of its own is a set of its own.
fn without_inner_sets(mut folder: Folder, path: &Path) -> Folder {
    let named = folder.files.iter().filter(|file| is_set_file(&file.name) && names_a_set(file));
    let inner = named.filter_map(|file| file.path.as_deref()?.parent().filter(|parent| *parent != path));
    let inner: Vec<_> = inner.map(Path::to_owned).collect();
    folder.files.retain(|file| !file.path.iter().any(|path| inner.iter().any(|inner| path.starts_with(inner))));
    folder
}

pub fn read_base(path: &Path, unsaved: &Unsaved) -> Result<Folder, String> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let folder = source::read(&path)?;
    let siblings = path.parent().filter(|_| folder.scope == Scope::OneRule);
    let is_sibling = |file: &Path| file.parent() == siblings && is_set_file(&file.to_string_lossy());
    with_unsaved(folder, unsaved, |file| file.starts_with(&path) || is_sibling(file))
}

fn with_unsaved(mut folder: Folder, unsaved: &Unsaved, belongs: impl Fn(&Path) -> bool) -> Result<Folder, String> {
    for (&path, text) in unsaved.iter().filter(|(path, _)| belongs(path)) {
        folder.files.retain(|file| file.path.as_deref() != Some(path));
        folder.add(path.display().to_string(), Some(path.to_owned()), text.as_bytes())?;
    }
    folder.files.sort_by(|left, right| (&left.name, &left.shown).cmp(&(&right.name, &right.shown)));
    Ok(folder)
}

fn set_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let entries = source::entries(folder).unwrap_or_default().into_iter();
    entries.filter(|path| is_set_file(&path.to_string_lossy()) && path.is_file())
}

fn rule_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    source::entries(folder).unwrap_or_default().into_iter().filter(|path| is_rule_file(path) && path.is_file())
}
