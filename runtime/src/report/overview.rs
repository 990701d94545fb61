//! Ranks, groups and counts findings for the formats that people read.

use super::writer::View;
use super::{Finding, Severity};
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};

/// How many faults a reader is told to start with.
const GRAVEST: usize = 3;

/// Findings that look the same: one check says one thing of one line, for values that arrive by several ways.
pub struct Fault<'r> {
    pub first: &'r Finding,
    pub repeats: Vec<&'r Finding>,
}

impl<'r> Fault<'r> {
    pub fn findings(&self) -> impl Iterator<Item = &'r Finding> {
        [self.first].into_iter().chain(self.repeats.iter().copied())
    }
}

/// The open findings of one check or one input, without the proven ones that follow from another.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Counts {
    pub errors: usize,
    pub warnings: usize,
    pub notes: usize,
    pub unproven: usize,
}

impl Counts {
    pub fn add(&mut self, finding: &Finding) {
        *match finding.severity {
            _ if !finding.is_proven() => &mut self.unproven,
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
            Severity::Note => &mut self.notes,
        } += 1;
    }

    pub fn proven(&self) -> usize {
        self.errors + self.warnings + self.notes
    }

    pub fn columns(&self) -> [usize; 4] {
        [self.errors, self.warnings, self.notes, self.unproven]
    }
}

impl<'r> View<'r> {
    /// Gravest first.
    pub fn faults(&self, findings: impl Iterator<Item = &'r Finding>) -> Vec<Fault<'r>> {
        let (mut faults, mut positions) = (Vec::<Fault>::new(), HashMap::new());
        for finding in findings {
            let at = &finding.location;
            let place = (&at.input, &at.class, &at.method, at.line.ok_or((&at.descriptor, at.offset)));
            let standing = (finding.counts(self.strict), &finding.suppressed, finding.baselined, finding.reason);
            let key = (&finding.code, &finding.message, finding.severity, place, standing);
            match *positions.entry(key).or_insert(faults.len()) {
                new if new == faults.len() => faults.push(Fault { first: finding, repeats: Vec::new() }),
                known => faults[known].repeats.push(finding),
            }
        }
        let mut urgencies = HashMap::new();
        faults.sort_by_cached_key(|&Fault { first, .. }| {
            let urgency = *urgencies.entry(&first.code).or_insert_with(|| self.urgency(&first.code));
            let standing = (!first.is_open(), first.certainty, !first.counts(self.strict), Reverse(first.severity));
            (standing, first.cause.is_some(), first.library.is_some(), urgency)
        });
        faults
    }

    /// The rules' order among checks of one severity; the lowest is the gravest.
    fn urgency(&self, code: &str) -> u32 {
        self.tables.get("Urgency", code).and_then(|rank| rank.parse().ok()).unwrap_or(u32::MAX)
    }

    /// The proven errors and warnings to start with, of faults that are ranked. Among equals, each is of another sort.
    pub fn gravest(&self, faults: &[Fault<'r>]) -> Vec<&'r Finding> {
        let mut alarms: Vec<_> = faults.iter().map(|fault| fault.first).collect();
        alarms.retain(|finding| finding.counts(false) && finding.severity > Severity::Note);
        let mut sorts = HashSet::new();
        let is_repeat = |finding: &&'r Finding| !sorts.insert(finding.code.rsplit('/').next());
        let mut alarms: Vec<_> = alarms.iter().map(is_repeat).zip(&alarms).collect();
        alarms.sort_by_key(|&(is_repeat, finding)| (Reverse(finding.severity), finding.library.is_some(), is_repeat));
        alarms.into_iter().map(|(_, finding)| *finding).take(GRAVEST).collect()
    }

    /// The findings that [`Counts`] takes.
    pub fn tallied(&self) -> impl Iterator<Item = &'r Finding> {
        self.report.findings.iter().filter(|f| f.counts(self.strict) || (f.is_open() && !f.is_proven()))
    }

    pub fn counts_by_check(&self) -> Vec<(&'r str, Counts)> {
        self.counts_by(|finding| &finding.code)
    }

    pub fn counts_by_input(&self) -> Vec<(&'r str, Counts)> {
        self.counts_by(|finding| self.holder(finding.library.as_deref(), &finding.location))
    }

    /// Most errors first.
    fn counts_by(&self, key: impl Fn(&'r Finding) -> &'r str) -> Vec<(&'r str, Counts)> {
        let mut counts = BTreeMap::<_, Counts>::new();
        self.tallied().for_each(|finding| counts.entry(key(finding)).or_default().add(finding));
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|(_, counts)| Reverse(*counts));
        counts
    }
}

/// Own code, then each library in the order of its gravest fault.
pub fn by_owner<'f, 'r>(faults: &'f [Fault<'r>]) -> Vec<(Option<&'r str>, Vec<&'f Fault<'r>>)> {
    let (mut sections, mut positions) = (vec![(None, Vec::new())], HashMap::from([(None, 0)]));
    for fault in faults {
        let library = fault.first.library.as_deref();
        let position = *positions.entry(library).or_insert(sections.len());
        if position == sections.len() {
            sections.push((library, Vec::new()));
        }
        sections[position].1.push(fault);
    }
    sections.retain(|(_, faults)| !faults.is_empty());
    sections
}
