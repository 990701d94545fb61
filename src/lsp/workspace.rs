//! The editor's folders and open texts. A file is known by its real path, and named to the editor as it named it.

use super::text::{BYTE_ORDER_MARK, Encoding, lines};
use super::{disk, uri};
use crysl_codegen::editor::{SourceFile, Unsaved, is_rule_file};
use crysl_codegen::internal::Span;
use lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

pub struct Workspace {
    pub encoding: Encoding,
    /// From real paths to the editor's.
    folders: BTreeMap<PathBuf, PathBuf>,
    documents: BTreeMap<PathBuf, Document>,
}

pub struct Document {
    uri: Uri,
    pub version: i32,
    pub text: String,
    /// The compiler's copy of the text lacks them.
    has_byte_order_marks: bool,
}

impl Workspace {
    pub fn new(encoding: Encoding) -> Self {
        Self { encoding, folders: BTreeMap::new(), documents: BTreeMap::new() }
    }

    pub fn add_folder(&mut self, folder: &Uri) {
        self.folders.extend(uri::to_path(folder).map(|path| (disk::real_folder(&path), path)));
    }

    pub fn remove_folder(&mut self, folder: &Uri) {
        self.folders.retain(|_, path| Some(&*path) != uri::to_path(folder).as_ref());
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.folders.keys().map(PathBuf::as_path)
    }

    /// How far up to look for what a path belongs to: its repository, or else the editor's folder.
    pub fn top_of<'a>(&'a self, path: &'a Path) -> Option<&'a Path> {
        let repository = path.ancestors().find(|folder| folder.is_absolute() && folder.join(".git").exists());
        repository.or_else(|| self.folders().find(|folder| path.starts_with(folder)))
    }

    pub fn path(&self, uri: &Uri) -> PathBuf {
        match self.documents.iter().find(|(_, document)| document.uri == *uri) {
            Some((path, _)) => path.clone(),
            None => uri::to_path(uri).map_or_else(|| uri::stand_in(uri), |path| disk::real_file(&path)),
        }
    }

    pub fn uri(&self, path: &Path) -> Option<Uri> {
        if let Some(document) = self.documents.get(path) {
            return Some(document.uri.clone());
        }
        let named = self.folders.iter().find_map(|(real, named)| Some(named.join(path.strip_prefix(real).ok()?)));
        uri::from_path(named.as_deref().unwrap_or(path))
    }

    /// `None` for a text that is neither a file nor a rule, such as a class that the editor has decompiled.
    pub fn open(&mut self, item: TextDocumentItem) -> Option<PathBuf> {
        let TextDocumentItem { uri, language_id, version, text } = item;
        let is_rule = language_id == "crysl" || is_rule_file(Path::new(uri.path().as_str()));
        let path = match uri::to_path(&uri) {
            Some(path) if is_rule_file(&path) || !is_rule => disk::real_file(&path),
            _ => is_rule.then(|| uri::stand_in(&uri))?,
        };
        let has_byte_order_marks = text.contains(BYTE_ORDER_MARK);
        self.documents.insert(path.clone(), Document { uri, version, text, has_byte_order_marks });
        Some(path)
    }

    pub fn change(&mut self, path: &Path, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        let Some(document) = self.documents.get_mut(path) else { return };
        changes.into_iter().for_each(|change| self.encoding.apply(change, &mut document.text));
        document.version = version;
        document.has_byte_order_marks = document.text.contains(BYTE_ORDER_MARK);
    }

    pub fn close(&mut self, path: &Path) {
        self.documents.remove(path);
    }

    pub fn document(&self, path: &Path) -> Option<&Document> {
        self.documents.get(path)
    }

    pub fn open_paths(&self) -> impl Iterator<Item = &Path> {
        self.documents.keys().map(PathBuf::as_path)
    }

    pub fn open_rules(&self) -> Unsaved<'_> {
        let rules = self.documents.iter().filter(|(path, _)| is_rule_file(path));
        rules.map(|(path, document)| (path.as_path(), document.text.as_str())).collect()
    }

    pub fn range(&self, span: &Span) -> Range {
        Range::new(self.position(&span.file, span.start), self.position(&span.file, span.end))
    }

    pub fn position(&self, file: &SourceFile, offset: usize) -> Position {
        let number = file.line(offset);
        let mut left = offset - file.line_range(number).start;
        let line = self.shown_line(file, number);
        let reached = line.char_indices().filter(|(_, c)| *c != BYTE_ORDER_MARK).find(|(_, character)| {
            let was_reached = left == 0;
            left = left.saturating_sub(character.len_utf8());
            was_reached
        });
        Position::new(number as u32 - 1, self.encoding.width(reached.map_or(line, |(at, _)| &line[..at])))
    }

    pub fn offset(&self, file: &SourceFile, position: Position) -> usize {
        let number = (position.line as usize).saturating_add(1);
        if number > file.line(file.text.len()) {
            return file.text.len();
        }
        let before = self.encoding.prefix(self.shown_line(file, number), position.character);
        let line = file.line_range(number);
        line.end.min(line.start + before.split(BYTE_ORDER_MARK).map(str::len).sum::<usize>())
    }

    fn shown_line<'a>(&'a self, file: &'a SourceFile, number: usize) -> &'a str {
        let document = file.path.as_ref().and_then(|path| self.documents.get(path));
        let marked = document.filter(|document| document.has_byte_order_marks);
        marked.and_then(|document| lines(&document.text).nth(number - 1)).unwrap_or(&file.text[file.line_range(number)])
    }
}
