//! The findings of an earlier report.

use super::Error;
use crate::report::{Finding, Report, SCHEMA};
use serde::Deserialize;
use std::collections::HashSet;
use std::path::Path;

/// Findings that are known, and so do not fail a run.
///
/// ```
/// let missing = crysl_runtime::Baseline::read("no-such-report.json");
/// assert!(missing.is_err_and(|error| error.to_string().contains("no-such-report.json")));
/// ```
#[derive(Clone, Debug)]
pub struct Baseline {
    ids: HashSet<String>,
}

/// No more of a report than is needed, so that one trimmed to its ids serves too.
#[derive(Deserialize)]
struct Stored {
    schema: u32,
    findings: Vec<StoredFinding>,
}

#[derive(Deserialize)]
struct StoredFinding {
    id: String,
}

impl Baseline {
    /// Reads a JSON report, in UTF-8 or UTF-16.
    ///
    /// # Errors
    /// If the file cannot be read, is no JSON report, or comes from a later version of the format.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let fail = |cause: String| Error::file("read the baseline", path.as_ref(), cause);
        let advice = "write one with `--format json -o FILE`";
        let bytes = std::fs::read(&path).map_err(|error| fail(format!("{error}; {advice}")))?;
        let stored: Stored = serde_json::from_str(&crate::text::decode(&bytes))
            .map_err(|error| fail(format!("it is no JSON report ({error}); {advice}")))?;
        if stored.schema != SCHEMA {
            return Err(fail(format!("it has schema {}, and this version reads schema {SCHEMA}", stored.schema)));
        }
        Ok(Self { ids: stored.findings.into_iter().map(|finding| finding.id).collect() })
    }

    /// Marks the known findings, and returns how many of its own are gone.
    pub(super) fn mark(&self, findings: &mut [Finding]) -> usize {
        for finding in findings.iter_mut() {
            finding.baselined = self.ids.contains(&finding.id);
        }
        self.ids.len().saturating_sub(findings.iter().filter(|finding| finding.baselined).count())
    }
}

impl From<&Report> for Baseline {
    fn from(report: &Report) -> Self {
        Self { ids: report.findings.iter().map(|finding| finding.id.clone()).collect() }
    }
}
