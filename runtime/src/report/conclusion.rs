//! The last two lines of a report: what was checked, and what came of it.

use super::escape::plain;
use super::overview::Counts;
use super::writer::View;
use super::{Finding, Location};
use crate::text::count;

/// From this many findings on, counts say more than the list.
const MANY: usize = 30;

impl View<'_> {
    /// Such as `12 classes; 1 suppressed`.
    pub fn extent(&self) -> String {
        let report = self.report;
        let number = |wanted: fn(&Finding) -> bool| report.findings.iter().filter(|f| wanted(f)).count();
        let others = [
            (number(|f| f.suppressed.is_some()), "suppressed"),
            (number(|f| f.baselined && f.suppressed.is_none()), "in the baseline"),
            (report.summary.fixed.unwrap_or(0), "fixed"),
            (report.context.unselected, "filtered out"),
            (report.skipped.len(), "skipped"),
            (
                report.summary.stale_sources,
                if report.summary.stale_sources == 1 { "stale source" } else { "stale sources" },
            ),
        ];
        let others = others.iter().filter(|other| other.0 > 0).map(|(number, label)| format!("; {number} {label}"));
        format!("{}{}", count(report.summary.classes, "class"), String::from_iter(others))
    }

    /// Such as `proven: 2 errors in own code, none in libraries; 3 unproven`.
    pub fn result(&self, is_brief: bool) -> String {
        let (own, libraries) = self.counts_by_owner();
        let has_libraries = self.report.findings.iter().any(|finding| finding.library.is_some());
        let proven = match (own.proven(), libraries.proven()) {
            (0, 0) if own.unproven + libraries.unproven == 0 => return "no findings".to_owned(),
            (0, 0) => "no findings proven".to_owned(),
            _ if !has_libraries => format!("proven: {} in own code", by_severity(own)),
            (_, number) if is_brief => format!("proven: {} in own code; {number} in libraries", by_severity(own)),
            _ => format!("proven: {} in own code; {} in libraries", by_severity(own), by_severity(libraries)),
        };
        match own.unproven + libraries.unproven {
            0 => proven,
            unproven => format!("{proven}; {unproven} unproven"),
        }
    }

    /// What was checked, then the result and the next step, shortened if they are wider. A clean run needs one line.
    pub fn conclusion(&self, width: usize) -> (Option<String>, String) {
        let Some(next) = self.next_step() else { return (None, format!("no findings in {}", self.extent())) };
        let line = |is_brief| format!("{}; next: {next}", self.result(is_brief));
        (Some(format!("checked {}", self.extent())), line(line(false).chars().count() > width))
    }

    /// The same as plain text.
    pub fn conclusion_text(&self, width: usize) -> String {
        let (extent, result) = self.conclusion(width);
        format!("{}{}", extent.map(|extent| extent + "\n").unwrap_or_default(), plain(&result))
    }

    fn counts_by_owner(&self) -> (Counts, Counts) {
        let (mut own, mut libraries) = (Counts::default(), Counts::default());
        self.tallied().for_each(|f| if f.library.is_some() { &mut libraries } else { &mut own }.add(f));
        (own, libraries)
    }

    fn next_step(&self) -> Option<String> {
        let (own, libraries) = self.counts_by_owner();
        let faults = self.faults(self.counted());
        let gravest = self.gravest(&faults).first().map(|finding| &finding.location);
        let step = match gravest {
            _ if libraries.proven() > own.proven() => "--own-code hides libraries",
            _ if faults.len() >= MANY && !self.statistics => "--statistics sums them up",
            Some(at) => return Some(format!("fix {}", brief_place(at))),
            None if self.report.summary.stale_sources > 0 => "compile the stale sources",
            None if !self.report.skipped.is_empty() => "see what was not analysed",
            None if own.unproven + libraries.unproven > 0 && self.strict => "review the unproven",
            None if own.unproven + libraries.unproven > 0 => "--strict lists the unproven",
            None if own.proven() > 0 => "read the notes",
            None => return None,
        };
        Some(step.to_owned())
    }
}

fn by_severity(counts: Counts) -> String {
    let levels = [(counts.errors, "error"), (counts.warnings, "warning"), (counts.notes, "note")];
    let levels: Vec<_> = levels.iter().filter(|level| level.0 > 0).map(|(number, name)| count(*number, name)).collect();
    if levels.is_empty() { "none".to_owned() } else { levels.join(", ") }
}

/// `Vault.java:22`, or else `Vault.seal`.
pub fn brief_place(at: &Location) -> String {
    match (at.file.as_deref().and_then(|file| file.rsplit('/').next()), at.line) {
        (Some(file), Some(line)) => format!("{file}:{line}"),
        _ => at.brief_symbol(),
    }
}
