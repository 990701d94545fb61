//! Turns arguments, folders and lists into the inputs of a batch.

use crate::input::{FoundFile, files_in_folder, has_extension, promises_code};
use crate::text::decode;
use crate::{Error, project};
use std::collections::HashSet;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

pub struct Job {
    /// As its line names it.
    pub name: String,
    pub path: PathBuf,
}

/// Each input once, in the order given. A folder among the arguments stands for the apps in it.
pub fn gather(arguments: Vec<PathBuf>, list: Option<PathBuf>) -> Result<Vec<Job>, Error> {
    let list = list.or_else(|| (arguments.is_empty() && !io::stdin().is_terminal()).then(|| "-".into()));
    let mut paths: Vec<_> = arguments.into_iter().flat_map(apps_in).collect();
    if let Some(list) = list {
        paths.extend(read_list(&list).map_err(|error| Error::file("read the list", &list, error))?);
    }
    if paths.is_empty() {
        return Err(Error::new("no INPUT: name apps or a folder of apps, or give a --list"));
    }
    let mut seen = HashSet::new();
    paths.retain(|path| seen.insert(path.strip_prefix(".").unwrap_or(path).to_owned()));
    // Names that are not Unicode must stay distinct.
    Ok(paths
        .into_iter()
        .map(|path| Job { name: path.to_str().map_or_else(|| format!("{path:?}"), str::to_owned), path })
        .collect())
}

/// The size and the time of the last change, of a file or of all in a folder.
pub fn stamp(path: &Path) -> Option<String> {
    let files = match path.metadata().ok()?.is_dir() {
        true => files_in_folder(path).unwrap_or_default().into_iter().map(|file| file.path).collect(),
        false => vec![path.to_owned()],
    };
    let facts = files.iter().filter_map(|file| file.metadata().ok()).map(|file| {
        let changed = file.modified().ok().and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
        format!("{} {}", file.len(), changed.unwrap_or_default().as_nanos())
    });
    Some(crate::text::digest(facts))
}

fn read_list(list: &Path) -> io::Result<Vec<PathBuf>> {
    let mut bytes = Vec::new();
    if list == Path::new("-") {
        io::stdin().read_to_end(&mut bytes)
    } else {
        File::open(list)?.read_to_end(&mut bytes)
    }?;
    let text = decode(&bytes);
    let lines = text.split(['\n', '\r', '\0']).map(str::trim).filter(|line| !line.is_empty());
    let paths = lines.filter(|line| !line.starts_with('#') || Path::new(line).exists());
    // Windows' "Copy as path" adds quotes.
    Ok(paths
        .map(|line| line.strip_prefix('"').and_then(|line| line.strip_suffix('"')).unwrap_or(line).into())
        .collect())
}

/// A project, and a folder with no app in it, are one program.
fn apps_in(argument: PathBuf) -> Vec<PathBuf> {
    let is_searched = argument.is_dir() && !project::has_build_file(&argument);
    let mut files = is_searched.then(|| files_in_folder(&argument).ok()).flatten().unwrap_or_default();
    let is_class = |file: &FoundFile| has_extension(&file.relative, &["class"]);
    files.retain(|file| is_class(file) || is_app(file));
    if files.iter().all(is_class) { vec![argument] } else { files.into_iter().map(|file| file.path).collect() }
}

/// What is named like an app, or cannot be looked at, gets a line even if that only says what is wrong.
fn is_app(FoundFile { path, relative, length }: &FoundFile) -> bool {
    let starts_like_one = || {
        let mut magic = [0; 4];
        let is_read = File::open(path).and_then(|mut file| file.read_exact(&mut magic)).is_ok();
        is_read && matches!(&magic, b"PK\x03\x04" | b"dex\n")
    };
    // Collections name their apps by hash or by package, with no extension that means anything.
    let is_document = has_extension(relative, &["xlsx", "docx", "pptx", "ods", "odt"]);
    let is_named_so = promises_code(relative) || has_extension(relative, &["zip"]);
    is_named_so || length.is_err() || (!is_document && starts_like_one())
}
