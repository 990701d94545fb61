//! Which files make a set, with the editor's text in place of the disk's.

use crate::source::{self, Folder, Scope, is_set_file, is_source};
use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The text of the open files, by real path. They need not exist on disk.
pub type Unsaved<'a> = BTreeMap<&'a Path, &'a str>;

pub fn is_rule_file(path: &Path) -> bool {
    is_source(&path.to_string_lossy())
}

/// The nearest folder around a rule file that has a set file, looking no higher than `top`; else the file's own.
pub fn set_folder<'a>(file: &'a Path, top: &Path) -> &'a Path {
    let mut folders = file.ancestors().skip(1).take_while(|folder| folder.starts_with(top));
    folders.find(|folder| has_set_file(folder)).or(file.parent()).unwrap_or(file)
}

/// Without a set file, the folder may be anyone's home: its subfolders are left alone.
pub fn read_own(path: &Path, unsaved: &Unsaved) -> Result<Folder, String> {
    if has_set_file(path) {
        return read_base(path, unsaved);
    }
    let mut folder = Folder::new(path.file_name().map_or("rules".into(), |name| name.to_string_lossy().into()));
    folder.directory = Some(path.to_owned());
    folder.watched.push(path.to_owned());
    for file in rule_files(path).filter(|file| !unsaved.contains_key(file.as_path())) {
        folder.add_file(&file)?;
    }
    with_unsaved(folder, unsaved, |file| file.parent() == Some(path))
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

fn has_set_file(folder: &Path) -> bool {
    rule_files(folder).any(|file| is_set_file(&file.to_string_lossy()))
}

fn rule_files(folder: &Path) -> impl Iterator<Item = PathBuf> {
    source::entries(folder).unwrap_or_default().into_iter().filter(|path| is_rule_file(path) && path.is_file())
}
