//! Finds the files under a folder.

use std::collections::{HashSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};

use super::error::describe;
use super::kind;

pub struct FoundFile {
    pub path: PathBuf,
    /// From the folder, with `/` between names.
    pub relative: String,
    /// Or why it cannot be read.
    pub length: Result<u64, String>,
}

/// Never part of the program: version control, and the downloaders that build tools leave in a project.
const PASSED_OVER: [&str; 6] = [".git", ".hg", ".svn", ".gradle", "gradle-wrapper.jar", "maven-wrapper.jar"];

/// The regular files at any depth, sorted by path. Links are followed, but no folder is entered twice.
pub fn files(root: &Path) -> Result<Vec<FoundFile>, String> {
    let mut walk = Walk::default();
    walk.enter(root, "").map_err(|error| describe(&error))?;
    while let Some((path, relative)) = walk.pending.pop_front() {
        if let Err(error) = walk.enter(&path, &format!("{relative}/")) {
            walk.files.push(FoundFile { path, relative, length: Err(describe(&error)) });
        }
    }
    walk.files.sort_by(|a, b| (&a.relative, &a.path).cmp(&(&b.relative, &b.path)));
    Ok(walk.files)
}

pub fn join(folder: &str, relative: &str) -> String {
    format!("{}/{relative}", folder.trim_end_matches(std::path::is_separator))
}

#[derive(Default)]
struct Walk {
    files: Vec<FoundFile>,
    /// Links wait at the back, so that a folder is known by its own name if it has one here.
    pending: VecDeque<(PathBuf, String)>,
    entered: HashSet<PathBuf>,
    root: Option<PathBuf>,
}

impl Walk {
    fn enter(&mut self, folder: &Path, prefix: &str) -> std::io::Result<()> {
        let real = fs::canonicalize(folder)?;
        // A link to a folder above the input is a loop too, and would bring in all that lies beside the input.
        let is_above = self.root.as_ref().is_some_and(|root| root.starts_with(&real));
        self.root.get_or_insert_with(|| real.clone());
        if is_above || !self.entered.insert(real) {
            return Ok(());
        }
        let mut children = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
        children.sort_by_cached_key(fs::DirEntry::file_name);
        for child in children {
            let name = child.file_name().to_string_lossy().into_owned();
            if PASSED_OVER.contains(&name.as_str()) || kind::is_litter(&name) {
                continue;
            }
            let (path, relative) = (child.path(), format!("{prefix}{name}"));
            let is_link = child.file_type().is_ok_and(|kind| kind.is_symlink());
            match fs::metadata(&path) {
                Ok(metadata) if metadata.is_dir() && is_link => self.pending.push_back((path, relative)),
                Ok(metadata) if metadata.is_dir() => self.pending.push_front((path, relative)),
                Ok(metadata) if metadata.is_file() => {
                    self.files.push(FoundFile { path, relative, length: Ok(metadata.len()) });
                }
                // Reading a pipe or a device may never end.
                Ok(_) => {}
                Err(_) if is_link && !kind::promises_code(&name) && !kind::has_extension(&name, &["class"]) => {}
                Err(error) => self.files.push(FoundFile { path, relative, length: Err(describe(&error)) }),
            }
        }
        Ok(())
    }
}
