//! Findings as data, and the writers that present them.

mod advice;
mod app;
mod automaton;
mod bill;
mod checks;
mod conclusion;
mod csv;
pub(crate) mod escape;
mod finding;
mod github;
mod gitlab;
mod html;
mod migration;
mod overview;
mod sarif;
mod screen;
mod short;
pub(crate) mod sources;
mod statistics;
mod tables;
mod tallies;
mod text;
mod writer;

pub use app::{AndroidApp, AndroidVariant, NativeLibrary};
pub(crate) use bill::Inventory;
pub(crate) use finding::Usage;
pub use finding::{Certainty, Finding, Kind, Location, Reason, Severity, Step, Suppressed};
pub(crate) use tallies::{Entry, Fate, Matches};
pub use writer::{Format, Writer};

use crate::input::Skipped;
use crate::rule::{RuleSet, State};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;
use std::path::PathBuf;

/// The version of the JSON report that this crate writes.
pub(crate) const SCHEMA: u32 = 1;

/// The result of a check. It mirrors the JSON report, and serde reads and writes it as that.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of this format.
    pub schema: u32,
    /// Every finding in reported code: the application's own first, then by class and line.
    pub findings: Vec<Finding>,
    /// What was not analysed.
    pub skipped: Vec<Skipped>,
    /// Describes each suppression that covers no finding.
    #[serde(default)]
    pub unused_suppressions: Vec<String>,
    /// What else limits the result, as sentences.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
    /// The Android apps among the inputs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub apps: Vec<AndroidApp>,
    /// What was checked of each Android module.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub android_variants: Vec<AndroidVariant>,
    /// The native code in the inputs.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub native_libraries: Vec<NativeLibrary>,
    /// How much was checked.
    pub summary: Summary,
    #[serde(skip)]
    pub(crate) context: Context,
}

/// How much was checked.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Summary {
    /// The classes of the input, without the class path.
    pub classes: usize,
    /// The allocation sites that were checked against a rule.
    pub objects: usize,
    /// Those sites, by the type after SPEC.
    pub objects_by_rule: BTreeMap<String, usize>,
    /// The sites at which the analysis ran out of steps.
    pub objects_out_of_budget: usize,
    /// With a baseline: how many of its findings are gone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fixed: Option<usize>,
    /// The sources that are newer than their classes, or have none.
    #[serde(skip_serializing_if = "is_zero")]
    pub stale_sources: usize,
    /// The packages that are not on the class path, and on which unproven findings depend.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub missing_packages: BTreeSet<String>,
}

fn is_zero(number: &usize) -> bool {
    *number == 0
}

/// What the writers use beyond the JSON report.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub sets: Vec<RuleSet>,
    /// The inputs on disk, beside which sources are sought.
    pub paths: Vec<PathBuf>,
    pub order_paths: OrderPaths,
    pub inventory: Inventory,
    /// The real paths of the sources whose lines are no longer those of their classes.
    pub stale: Vec<PathBuf>,
    /// For each entry of the baseline.
    pub fates: Vec<Fate>,
    /// How many open findings the selection has left out.
    pub unselected: usize,
    /// Describes each pattern of an exclusion or suppression that matches nothing.
    pub unmatched: Vec<String>,
    /// Empty unless the checker counts them.
    pub matches: Vec<Matches>,
    /// What `why` prints, or its error.
    pub explanation: Option<Result<String, String>>,
}

/// By finding id: the events of an order fault, each with the state that it leads to.
pub(crate) type OrderPaths = HashMap<String, Vec<(&'static str, State)>>;

impl fmt::Debug for Context {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}

impl Default for Report {
    fn default() -> Self {
        Self {
            schema: SCHEMA,
            findings: Vec::new(),
            skipped: Vec::new(),
            unused_suppressions: Vec::new(),
            warnings: Vec::new(),
            apps: Vec::new(),
            android_variants: Vec::new(),
            native_libraries: Vec::new(),
            summary: Summary::default(),
            context: Context::default(),
        }
    }
}

impl Report {
    /// Whether a finding that [counts](Finding::counts) is at least this severe.
    pub fn fails(&self, level: Severity, strict: bool) -> bool {
        self.findings.iter().any(|finding| finding.counts(strict) && finding.severity >= level)
    }

    /// What a reader must know beside the findings, as sentences.
    pub(crate) fn notices(&self) -> impl Iterator<Item = String> {
        self.notices_and_hints(true)
    }

    pub(crate) fn notices_and_hints(&self, with_hints: bool) -> impl Iterator<Item = String> {
        let hint = advice::class_path(self).filter(|_| with_hints);
        let unused = self.unused_suppressions.iter().map(|unused| format!("unused suppression: {unused}"));
        self.skipped.iter().map(ToString::to_string).chain(self.warnings.iter().cloned()).chain(unused).chain(hint)
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.entry.as_str() {
            "" => write!(f, "{} was not analysed: {}", self.input, self.reason),
            entry => write!(f, "{entry} in {} was not analysed: {}", self.input, self.reason),
        }
    }
}
