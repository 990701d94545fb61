//! Rule files as text, and places in them.

mod decode;
mod read;

pub use read::{Folder, Scope, entries, is_java_file, is_set_file, is_source, read};
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

/// One decoded file, with `\n` line ends.
pub struct SourceFile {
    /// The path to show in a diagnostic.
    pub shown: String,
    /// The file's own name, which is the same on every machine.
    pub name: String,
    /// Where it is on disk, unless it is in a ZIP or built in.
    pub path: Option<PathBuf>,
    pub text: String,
    /// It was in some 8-bit code page, and has been read as Windows-1252.
    pub is_legacy: bool,
    line_starts: Vec<usize>,
}

impl SourceFile {
    pub fn new(shown: String, path: Option<PathBuf>, bytes: &[u8]) -> Result<Arc<Self>, String> {
        let text = decode::decode(bytes).map_err(|cause| format!("cannot read {shown}: {cause}"))?;
        let name = shown.rsplit(['/', '\\']).next().unwrap_or_default().to_owned();
        let line_starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Ok(Arc::new(Self { shown, name, path, text, is_legacy: decode::is_legacy(bytes), line_starts }))
    }

    /// The line that holds the offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The bytes of a line, without its end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        self.line_starts[line - 1]..self.line_starts.get(line).map_or(self.text.len(), |next| next - 1)
    }
}

/// A range of bytes in a file.
#[derive(Clone)]
pub struct Span {
    pub file: Arc<SourceFile>,
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn whole(file: &Arc<SourceFile>) -> Self {
        Self { file: file.clone(), start: 0, end: file.text.len() }
    }

    pub fn text(&self) -> &str {
        &self.file.text[self.start..self.end]
    }

    pub fn line(&self) -> usize {
        self.file.line(self.start)
    }

    /// From the start of this span to the end of a later one.
    pub fn to(&self, last: &Self) -> Self {
        Self { end: last.end.max(self.end), ..self.clone() }
    }

    /// The span of a slice of [`Span::text`].
    pub fn of(&self, piece: &str) -> Self {
        let start = self.start + nom::Offset::offset(self.text(), piece);
        Self { file: self.file.clone(), start, end: start + piece.len() }
    }

    /// The empty span just after this one.
    pub fn after(&self) -> Self {
        Self { start: self.end, ..self.clone() }
    }
}

/// Equal for the same place in two readings of one file.
impl PartialEq for Span {
    fn eq(&self, other: &Self) -> bool {
        (self.start, &self.file.name, self.text()) == (other.start, &other.file.name, other.text())
    }
}

impl fmt::Display for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.file.name, self.line())
    }
}
