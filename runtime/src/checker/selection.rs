//! Which checks and severities are reported.

use super::Checker;
use super::code_pattern::names_code;
use crate::report::{Finding, Severity};

/// What the user has narrowed a check to.
#[derive(Clone, Default)]
pub struct Selection {
    selected: Vec<String>,
    ignored: Vec<String>,
    min_severity: Option<Severity>,
    /// By code pattern; `None` turns the checks off. Of several that match, the last wins.
    pub severities: Vec<(String, Option<Severity>)>,
}

impl Checker {
    /// Reports only the selected checks. A code may be short (`ecb`, `Cipher`), and `*` stands for any text.
    #[must_use]
    pub fn select(mut self, code: &str) -> Self {
        self.selection.selected.push(code.to_owned());
        self
    }

    /// Reports nothing for a code, written as for [`select`](Self::select), even if it is selected.
    #[must_use]
    pub fn ignore(mut self, code: &str) -> Self {
        self.selection.ignored.push(code.to_owned());
        self
    }

    /// Reports nothing that is milder.
    #[must_use]
    pub fn min_severity(mut self, severity: Severity) -> Self {
        self.selection.min_severity = Some(severity);
        self
    }
}

impl Selection {
    fn severity_of(&self, code: &str) -> Option<Option<Severity>> {
        self.severities.iter().rfind(|(pattern, _)| names_code(pattern, code)).map(|(_, severity)| *severity)
    }

    pub fn set_severity(&self, finding: &mut Finding) {
        finding.severity = self.severity_of(&finding.code).flatten().unwrap_or(finding.severity);
    }

    pub fn holds(&self, finding: &Finding) -> bool {
        let is_among = |patterns: &[String]| patterns.iter().any(|pattern| names_code(pattern, &finding.code));
        (self.selected.is_empty() || is_among(&self.selected))
            && !is_among(&self.ignored)
            && self.min_severity.is_none_or(|least| finding.severity >= least)
            && self.severity_of(&finding.code) != Some(None)
    }
}
