//! Where the lines of a source that was compiled are in its text of now.

use crate::lsp::disk::{self, Stamp};
use crate::lsp::text::{BYTE_ORDER_MARK, lines};
use crate::lsp::workspace::Workspace;
use crysl_runtime::cli::editor::decode;
use lsp_types::{Position, Range};
use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

/// Beyond this the comparison gets coarser, so that typing does not wait for it.
const TIME_TO_COMPARE: Duration = Duration::from_millis(20);

/// A source file at the time of a check.
#[derive(Clone)]
pub struct Snapshot {
    lines: Arc<[u64]>,
    built: Option<SystemTime>,
    /// It was saved after the build, so the text that was compiled is not known.
    is_stale: bool,
}

impl Snapshot {
    pub fn read(path: &Path, built: Option<SystemTime>) -> Self {
        let lines = lines(&read(path)).map(essence).collect();
        Self { lines, built, is_stale: built.is_some() && disk::modified(path) > built }
    }

    pub fn is_of_build(&self, built: Option<SystemTime>) -> bool {
        built.is_some() && self.built == built && !self.is_stale
    }
}

pub struct Alignment {
    /// For each line of the snapshot that is still there: its text, without the indent.
    ranges: Vec<Option<Range>>,
    pub is_edited: bool,
    pub is_stale: bool,
    stamp: Stamp,
}

impl Alignment {
    pub fn of(snapshot: &Snapshot, path: &Path, workspace: &Workspace) -> Self {
        let stamp = Stamp::of([path]);
        let text = workspace.document(path).map_or_else(|| read(path), |document| document.text.clone());
        let now: Vec<_> = lines(&text).collect();
        let essences: Vec<_> = now.iter().copied().map(essence).collect();
        let range = |number: usize| {
            let line = now[number].trim_end();
            let code = line.trim_start_matches(|c: char| c.is_whitespace() || c == BYTE_ORDER_MARK);
            let at = |before: &str| Position::new(number as u32, workspace.encoding.width(before));
            Range::new(at(&line[..line.len() - code.len()]), at(line))
        };
        let mut ranges = vec![None; snapshot.lines.len()];
        let deadline = Some(Instant::now() + TIME_TO_COMPARE);
        for step in capture_diff_slices_deadline(Algorithm::Myers, &snapshot.lines, &essences, deadline) {
            if let DiffOp::Equal { old_index, new_index, len } = step {
                (0..len).for_each(|line| ranges[old_index + line] = Some(range(new_index + line)));
            }
        }
        let blank = essence("");
        let is_edited =
            snapshot.lines.iter().filter(|line| **line != blank).ne(essences.iter().filter(|line| **line != blank));
        Self { ranges, is_edited, is_stale: snapshot.is_stale, stamp }
    }

    /// `None` if the line has been changed or removed.
    pub fn range(&self, line_in_build: u32) -> Option<Range> {
        *self.ranges.get(line_in_build as usize)?
    }

    pub fn line_in_build(&self, line: u32) -> Option<usize> {
        self.ranges.iter().position(|range| range.is_some_and(|range| range.start.line == line))
    }

    pub fn is_current(&self, path: &Path) -> bool {
        self.stamp == Stamp::of([path])
    }
}

/// A file that is gone has no lines left.
fn read(path: &Path) -> String {
    decode(&std::fs::read(path).unwrap_or_default()).into_owned()
}

/// Without spaces, and without other letters than ASCII, for which the editor may have guessed another code page.
fn essence(line: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    line.bytes().filter(u8::is_ascii_graphic).for_each(|byte| byte.hash(&mut hasher));
    hasher.finish()
}
