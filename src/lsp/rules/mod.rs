//! The rule sets that the editor has files of.

mod catalogue;
mod completion;
mod diagnostics;
mod highlighting;
mod hover;
mod java;
mod navigation;
mod outline;

pub use highlighting::legend;

use super::client::{Published, Settings};
use super::disk::{self, Stamp};
use super::workspace::Workspace;
use super::{Answer, refusal};
use crate::built_in::TEXTS;
use crysl_codegen::editor::{Analysis, FileIndex, SourceFile, is_rule_file, set_folder};
use crysl_codegen::internal::Span;
use lsp_types::{Location, TextDocumentPositionParams, Uri};
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::fs;
use std::panic::catch_unwind;
use std::path::{Path, PathBuf};
use tempfile::TempDir;

pub struct Rules {
    /// From each open rule file to the folder of its set.
    folders: BTreeMap<PathBuf, PathBuf>,
    /// By folder. A set that an edit has outdated is missing until the next refresh.
    sets: BTreeMap<PathBuf, Set>,
    published: Published,
    is_published: bool,
    java: java::Classes,
    /// Copies of the built-in sets, so that the editor can open what they define.
    built_in_copies: OnceCell<Option<TempDir>>,
}

struct Set {
    analysis: Result<Analysis, String>,
    stamp: Stamp,
}

impl Set {
    fn of(folder: &Path, workspace: &Workspace) -> Self {
        let unsaved = workspace.open_rules();
        let analysis = catch_unwind(|| Analysis::of(folder, &unsaved, TEXTS))
            .unwrap_or_else(|_| Err("an internal fault in the compiler; please report it with this text".into()));
        Self { stamp: stamp(&analysis), analysis }
    }

    fn depends_on(&self, path: &Path) -> bool {
        self.analysis.as_ref().map_or(true, |analysis| analysis.set().watched.iter().any(|it| path.starts_with(it)))
    }
}

fn stamp(analysis: &Result<Analysis, String>) -> Stamp {
    let mut paths = Vec::new();
    if let Ok(analysis) = analysis {
        let files = || analysis.set().files.iter().filter_map(|file| file.path.as_deref());
        paths.extend(files().chain(files().filter_map(Path::parent)));
        paths.extend(analysis.set().watched.iter().map(PathBuf::as_path));
    }
    paths.sort_unstable();
    paths.dedup();
    Stamp::of(paths)
}

impl Rules {
    pub fn new(settings: Settings) -> Self {
        Self {
            folders: BTreeMap::new(),
            sets: BTreeMap::new(),
            published: Published::default(),
            is_published: true,
            java: java::Classes::new(settings),
            built_in_copies: OnceCell::new(),
        }
    }

    pub fn find_sets(&mut self, workspace: &Workspace) {
        let mut known = BTreeMap::new();
        let files = workspace.open_paths().filter(|path| is_rule_file(path));
        let folders = files
            .map(|file| {
                (
                    file.to_owned(),
                    known.entry(file.parent()).or_insert_with(|| folder_of(file, workspace)).to_path_buf(),
                )
            })
            .collect();
        self.is_published &= folders == self.folders;
        self.folders = folders;
        self.sets.retain(|folder, _| self.folders.values().any(|open| open == folder));
    }

    pub fn note_change(&mut self, path: &Path) {
        if is_rule_file(path) {
            self.sets.retain(|_, set| !set.depends_on(path));
        }
    }

    pub fn look_at_disk(&mut self, workspace: &Workspace) {
        self.find_sets(workspace);
        self.sets.retain(|_, set| set.analysis.is_ok() && set.stamp == stamp(&set.analysis));
    }

    pub fn refresh(&mut self, workspace: &Workspace) {
        for folder in self.folders.values() {
            if !self.sets.contains_key(folder) {
                self.sets.insert(folder.clone(), Set::of(folder, workspace));
                self.is_published = false;
            }
        }
    }

    pub fn publish(&mut self, workspace: &Workspace) {
        self.refresh(workspace);
        if !std::mem::replace(&mut self.is_published, true) {
            let all = self.in_workspace(workspace).diagnostics();
            self.published.replace(all, workspace);
        }
    }

    pub fn in_workspace<'a>(&'a self, workspace: &'a Workspace) -> View<'a> {
        View { rules: self, workspace }
    }
}

fn folder_of<'a>(file: &'a Path, workspace: &Workspace) -> &'a Path {
    let folder = file.parent().unwrap_or(file);
    set_folder(folder, workspace.top_of(folder).unwrap_or(folder))
}

/// What requests about rules are answered from.
#[derive(Clone, Copy)]
pub struct View<'a> {
    rules: &'a Rules,
    workspace: &'a Workspace,
}

impl<'a> View<'a> {
    fn file(self, uri: &Uri) -> Option<(&'a Analysis, &'a FileIndex)> {
        let path = self.workspace.path(uri);
        let analysis = self.rules.sets.get(self.rules.folders.get(&path)?)?.analysis.as_ref().ok()?;
        Some((analysis, analysis.index().file(&path)?))
    }

    /// With the offset of the position.
    fn cursor(self, at: &TextDocumentPositionParams) -> Option<(&'a Analysis, &'a FileIndex, usize)> {
        let (analysis, file) = self.file(&at.text_document.uri)?;
        Some((analysis, file, self.workspace.offset(&file.file, at.position)))
    }

    fn location(self, span: &Span) -> Option<Location> {
        let path = span.file.path.clone().or_else(|| self.built_in_copy(&span.file))?;
        Some(Location::new(self.workspace.uri(&path)?, self.workspace.range(span)))
    }

    /// `None` for a file in a ZIP.
    fn built_in_copy(self, file: &SourceFile) -> Option<PathBuf> {
        let copies = self.rules.built_in_copies.get_or_init(|| copy_built_in_sets().ok()).as_ref()?;
        Some(disk::real_folder(copies.path()).join(&file.shown))
            .filter(|copy| !file.shown.contains("!/") && copy.is_file())
    }

    /// The folder and the arguments of the process that runs a file's examples.
    pub fn test_command(self, path: &Path) -> Answer<(PathBuf, Vec<OsString>)> {
        if !is_rule_file(path) || !path.is_file() {
            return Err(refusal("examples are run from a saved rule file"));
        }
        let folder = folder_of(path, self.workspace);
        for (open, text) in self.workspace.open_rules().into_iter().filter(|(open, _)| open.starts_with(folder)) {
            let decoded = |bytes: &[u8]| SourceFile::new(String::new(), None, bytes).ok();
            let saved = fs::read(open).ok().and_then(|bytes| decoded(&bytes));
            if saved
                .zip(decoded(text.as_bytes()))
                .is_some_and(|(saved, now)| saved.text.trim_end() != now.text.trim_end())
            {
                return Err(refusal(format!("save {} first: examples are run from the saved rules", open.display())));
            }
        }
        let mut arguments: Vec<OsString> = vec!["rules".into(), "test".into(), folder.into()];
        arguments.extend(
            self.rules
                .java
                .class_path(self.workspace)
                .into_iter()
                .flat_map(|entry| ["--classpath".into(), entry.into()]),
        );
        Ok((folder.to_owned(), arguments))
    }
}

fn copy_built_in_sets() -> std::io::Result<TempDir> {
    let copies = TempDir::with_prefix("crysl-built-in-")?;
    for set in TEXTS {
        for (name, content) in set.files {
            let path = copies.path().join(set.name).join(name);
            fs::create_dir_all(path.parent().unwrap_or(copies.path()))?;
            fs::write(&path, content)?;
            let mut permissions = fs::metadata(&path)?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions)?;
        }
    }
    Ok(copies)
}
