//! The findings that a project has accepted for now.

mod coverage;
mod file;
mod origin;

pub use coverage::Coverage;

use super::Error;
use super::id::{FormerIds, without_counters};
use crate::report::{Entry, Fate, Finding, Report};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Findings that are known, and so do not fail a run.
///
/// ```
/// let missing = crysl_runtime::Baseline::read("no-such-report.json");
/// assert!(missing.is_err_and(|error| error.to_string().contains("no-such-report.json")));
/// ```
#[derive(Clone, Debug)]
pub struct Baseline {
    /// Each id once.
    entries: Vec<Entry>,
    /// The lines that hold nothing but a comment.
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    comments: Vec<String>,
    /// What the origins of the entries are relative to; absolute.
    folder: PathBuf,
}

impl Baseline {
    /// Reads what `crysl baseline` writes, or a JSON report.
    ///
    /// # Errors
    /// If the file cannot be read, is neither of these, holds merge markers, or comes from a later version.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read_with(path.as_ref(), file::Markers::Refuse)
    }

    fn read_with(path: &Path, markers: file::Markers) -> Result<Self, Error> {
        let fail = |cause: String| Error::file("read the baseline", path, cause);
        let bytes = std::fs::read(path).map_err(|error| fail(format!("{error}; {}", file::ADVICE)))?;
        file::parse(&crate::text::decode(&bytes), Self::empty_at(path), markers).map_err(fail)
    }

    fn empty_at(path: &Path) -> Self {
        let folder = origin::absolute(path.parent().unwrap_or(Path::new("")));
        Self { entries: Vec::new(), comments: Vec::new(), folder }
    }

    fn entry(&self, finding: &Finding) -> Entry {
        Entry {
            origin: origin::of(&finding.location.input, &self.folder),
            class: without_counters(&finding.location.class),
            method: without_counters(&finding.location.method),
            code: finding.code.clone(),
            id: finding.id.clone(),
            is_unproven: !finding.is_proven(),
            comment: String::new(),
        }
    }

    fn with_entries(&self, entries: impl IntoIterator<Item = Entry>) -> Self {
        let mut seen = std::collections::HashSet::new();
        let mut entries: Vec<_> = entries.into_iter().filter(|entry| seen.insert(entry.id.clone())).collect();
        entries.sort();
        Self { entries, comments: self.comments.clone(), folder: self.folder.clone() }
    }

    /// Marks the known findings, and tells the fate of each entry.
    pub(super) fn mark(&self, findings: &mut [Finding], former_ids: &FormerIds, coverage: &Coverage) -> Vec<Fate> {
        let index_of: HashMap<_, _> = self.entries.iter().zip(0..).map(|(entry, at)| (entry.id.as_str(), at)).collect();
        let mut fates = vec![None; self.entries.len()];
        let mut claim = |finding: &mut Finding, id: Option<String>| {
            let Some(&at): Option<&usize> = id.and_then(|id| index_of.get(id.as_str())) else { return };
            if !finding.baselined && fates[at].is_none() {
                let entry = Entry { comment: self.entries[at].comment.clone(), ..self.entry(finding) };
                fates[at] =
                    Some(if finding.suppressed.is_some() { Fate::Suppressed } else { Fate::Found(entry.into()) });
                finding.baselined = true;
            }
        };
        // Equal faults are numbered, so one's former id may be another's now. An id that only they had tells the age.
        let is_current = |id: &String| findings.iter().any(|finding| finding.id == *id);
        if former_ids.values().any(|former| index_of.contains_key(former.as_str()) && !is_current(former)) {
            findings.iter_mut().for_each(|finding| claim(finding, former_ids.get(&finding.id).cloned()));
        }
        findings.iter_mut().for_each(|finding| claim(finding, Some(finding.id.clone())));
        let was_looked_at = coverage.test(&self.folder, findings);
        let absent = |entry| if was_looked_at(entry) { Fate::Fixed } else { Fate::Unseen };
        fates.into_iter().zip(&self.entries).map(|(fate, entry)| fate.unwrap_or_else(|| absent(entry))).collect()
    }
}

#[cfg(feature = "cli")]
impl Baseline {
    /// The file may be missing or empty, and both sides of a merge count.
    pub(crate) fn to_update(path: &Path) -> Result<Self, Error> {
        if std::fs::read(path).is_ok_and(|bytes| crate::text::decode(&bytes).trim().is_empty()) || !path.exists() {
            return Ok(Self::empty_at(path));
        }
        Self::read_with(path, file::Markers::Join)
    }

    /// From a report that was made with this baseline: its findings, and the entries that it says nothing about.
    pub(crate) fn renewed(&self, report: &Report) -> Self {
        let kept = self.entries.iter().zip(&report.context.fates).filter_map(|(entry, fate)| match fate {
            Fate::Unseen => Some(entry.clone()),
            Fate::Found(entry) => Some(Entry::clone(entry)),
            Fate::Fixed | Fate::Suppressed => None,
        });
        let new = report.findings.iter().filter(|finding| finding.is_open());
        self.with_entries(kept.chain(new.map(|finding| self.entry(finding))))
    }

    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }
}

impl From<&Report> for Baseline {
    fn from(report: &Report) -> Self {
        let empty = Self::empty_at(Path::new(""));
        empty.with_entries(report.findings.iter().map(|finding| empty.entry(finding)))
    }
}

/// How many are gone.
pub fn fixed(fates: &[Fate]) -> usize {
    fates.iter().filter(|fate| **fate == Fate::Fixed).count()
}
