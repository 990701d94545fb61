//! Class paths as people and build tools write them.

use super::tell;
use crate::Error;
use crate::input::why_no_code;
use crate::text::{count, decode};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

/// More entries that are passed over are only counted.
const MAX_NAMED: usize = 5;

/// Splits a list as `java -cp` does. A file of the whole name wins.
pub fn class_path(list: &Path) -> Vec<PathBuf> {
    if list.exists() {
        return vec![list.to_owned()];
    }
    let paths = std::env::split_paths(list).filter(|path| !path.as_os_str().is_empty());
    paths.map(|path| if path.ends_with("*") { path.with_file_name(".") } else { path }).collect()
}

/// The entries of one `--classpath`. One that is named alone must be there; in a list it may be missing.
pub fn of_flag(value: &Path) -> Result<Vec<PathBuf>, Error> {
    if let Some(file) = list_file(value) {
        return Ok(usable(read_list(file, Path::new(""))?));
    }
    let is_list = !value.exists() && std::env::split_paths(value).count() > 1;
    match class_path(value) {
        entries if is_list => Ok(usable(entries)),
        _ if value.is_file() && why_no_code(value).is_some() && holds_list(value) => {
            let advice = format!("it is a list of paths; write `--classpath @{}`", value.display());
            Err(Error::file("use the class path", value, advice))
        }
        entries => Ok(entries),
    }
}

/// The entries of one item of `classpath` in the configuration that lies in this folder.
pub fn of_setting(item: &Path, folder: &Path) -> Result<Vec<PathBuf>, Error> {
    if folder.join(item).exists() {
        return Ok(vec![folder.join(item)]);
    }
    match list_file(item) {
        Some(file) => read_list(&folder.join(file), folder),
        None => Ok(class_path(item).iter().map(|entry| folder.join(entry)).collect()),
    }
}

/// Leaves out, with a warning, what `java -cp` would pass over.
pub fn usable(mut entries: Vec<PathBuf>) -> Vec<PathBuf> {
    let mut seen = HashSet::new();
    entries.retain(|entry| seen.insert(entry.clone()));
    let mut passed_over = 0;
    entries.retain(|entry| {
        let Some(cause) = why_no_code(entry) else { return true };
        passed_over += 1;
        if passed_over <= MAX_NAMED {
            tell(&format!("warning: {} on the class path is passed over: {cause}", entry.display()));
        }
        false
    });
    if passed_over > MAX_NAMED {
        tell(&format!("warning: likewise {} on the class path", count(passed_over - MAX_NAMED, "more item")));
    }
    entries
}

/// The FILE of `@FILE`.
fn list_file(value: &Path) -> Option<&Path> {
    value.to_str()?.strip_prefix('@').filter(|_| !value.exists()).map(Path::new)
}

/// Lists as for `java -cp`, on one line or on several. Relative entries are from the folder.
pub fn read_list(file: &Path, folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let bytes = std::fs::read(file).map_err(|error| Error::file("read the class path in", file, error))?;
    let text = decode(&bytes);
    if text.contains('\0') {
        return Err(Error::file("read the class path in", file, "it is no text; name a JAR without the @"));
    }
    let lines = text.split(['\n', '\r']).map(str::trim).filter(|line| !line.starts_with('#'));
    // Maven starts the list so with `-Dmdep.outputFilterFile`.
    let lists = lines.map(|line| line.strip_prefix("classpath=").unwrap_or(line).trim_matches('"'));
    Ok(lists.flat_map(|list| class_path(Path::new(list))).map(|entry| folder.join(entry)).collect())
}

fn holds_list(file: &Path) -> bool {
    let is_small = file.metadata().is_ok_and(|file| file.len() < 16 << 20);
    is_small && read_list(file, Path::new("")).is_ok_and(|entries| entries.iter().any(|entry| entry.exists()))
}
