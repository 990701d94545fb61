//! Turns arguments, folders and lists into the inputs of a batch.

use crate::text::decode;
use crate::{Error, project};
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

/// A file of such a name is an app even if it is damaged.
const APP_EXTENSIONS: [&str; 12] =
    ["apk", "apks", "xapk", "apkm", "aab", "aar", "jar", "war", "ear", "jmod", "dex", "zip"];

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
    let files = if path.metadata().ok()?.is_dir() { files_under(path) } else { vec![path.to_owned()] };
    let facts = files.iter().filter_map(|file| file.metadata().ok()).map(|file| {
        let changed = file.modified().ok().and_then(|time| time.duration_since(std::time::UNIX_EPOCH).ok());
        format!("{} {}", file.len(), changed.unwrap_or_default().as_nanos())
    });
    Some(crate::checker::digest(facts))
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
    if !argument.is_dir() || project::has_build_file(&argument) {
        return vec![argument];
    }
    let mut files = files_under(&argument);
    files.retain(|file| !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"._")));
    files.retain(|file| has_extension(file, &["class"]) || is_app(file));
    if files.iter().all(|file| has_extension(file, &["class"])) { vec![argument] } else { files }
}

fn is_app(file: &Path) -> bool {
    let starts_like_one = || {
        let mut magic = [0; 4];
        let is_read = file.is_file() && File::open(file).and_then(|mut file| file.read_exact(&mut magic)).is_ok();
        is_read && matches!(&magic, b"PK\x03\x04" | b"dex\n")
    };
    // Collections name their apps by hash or by package, with no extension that means anything.
    let is_document = has_extension(file, &["xlsx", "docx", "pptx", "ods", "odt"]);
    has_extension(file, &APP_EXTENSIONS) || file.is_dir() || (!is_document && starts_like_one())
}

fn has_extension(file: &Path, extensions: &[&str]) -> bool {
    file.extension().is_some_and(|found| extensions.iter().any(|wanted| found.eq_ignore_ascii_case(wanted)))
}

/// Sorted. A folder that cannot be listed is kept as it is, so that it gets a line that says so.
fn files_under(root: &Path) -> Vec<PathBuf> {
    let (mut files, mut visited) = (Vec::new(), HashSet::new());
    let mut pending = vec![root.to_owned()];
    while let Some(folder) = pending.pop() {
        // Links may form a loop.
        if !visited.insert(folder.canonicalize().unwrap_or_else(|_| folder.clone())) {
            continue;
        }
        match fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
            Ok(entries) => {
                let mut paths: Vec<_> =
                    entries.iter().map(fs::DirEntry::path).filter(|path| !path.ends_with(".git")).collect();
                paths.sort();
                paths
                    .into_iter()
                    .rev()
                    .for_each(|path| if path.is_dir() { pending.push(path) } else { files.push(path) });
            }
            Err(_) => files.push(folder),
        }
    }
    files.sort();
    files
}
