//! Applies the user's decisions to the findings, and puts them in order.

use super::baseline::{self, Coverage};
use super::id::FormerIds;
use super::{Checker, Suppression, suppression};
use crate::program::Program;
use crate::report::{Finding, Report};
use std::collections::HashMap;

/// What the decisions are matched against, beside the findings.
pub struct Evidence<'a> {
    pub program: &'a Program,
    /// They have been applied once.
    pub annotations: &'a [Suppression],
    pub former_ids: FormerIds,
    pub coverage: Coverage<'a>,
}

/// A decision holds whether it names a finding as it is before `revise` or after.
pub fn apply(checker: &Checker, report: &mut Report, evidence: &Evidence, revise: impl Fn(&mut Finding)) {
    let Evidence { program, annotations, former_ids, coverage } = evidence;
    let findings = &mut report.findings;
    let decide = |findings: &mut [Finding], annotations| {
        findings.iter_mut().for_each(|finding| checker.selection.set_severity(finding));
        let findings = &mut findings.iter_mut().collect::<Vec<_>>();
        [annotations, &checker.suppressions[..]]
            .map(|list| suppression::apply(list, findings, program, former_ids))
            .concat()
    };
    report.unused_suppressions.extend(decide(findings, &[]));
    findings.iter_mut().for_each(revise);
    let still_unused = decide(findings, annotations);
    report.unused_suppressions.retain(|unused| still_unused.contains(unused));
    if let Some(known) = &checker.baseline {
        report.context.fates = known.mark(findings, former_ids, coverage);
        report.summary.fixed = Some(baseline::fixed(&report.context.fates));
    }

    let unselected = findings.extract_if(.., |finding| !checker.selection.holds(finding));
    report.context.unselected = unselected.filter(|finding| finding.is_open()).count();
    sort(findings);
    settle_causes(findings);
}

pub fn sort(findings: &mut [Finding]) {
    findings.sort_by(|a, b| position(a).cmp(&position(b)));
}

fn position(finding: &Finding) -> impl Ord {
    let at = &finding.location;
    (&finding.library, &at.class, &at.input, at.line, &at.method, &at.descriptor, at.offset, &finding.code)
}

/// A cause never hides a fault: a finding points to its nearest cause that stands in for it, or to none.
fn settle_causes(findings: &mut [Finding]) {
    let index_of: HashMap<&str, usize> = findings.iter().enumerate().map(|(index, f)| (f.id.as_str(), index)).collect();
    let mut causes: Vec<_> = findings.iter().map(|f| index_of.get(f.cause.as_deref()?).copied()).collect();
    break_cycles(&mut causes);
    for index in 0..findings.len() {
        let finding = &findings[index];
        let mut chain = std::iter::successors(causes[index], |cause| causes[*cause]).map(|cause| &findings[cause]);
        let stands_in = |cause: &&Finding| {
            cause.is_open() && (!finding.is_proven() || (cause.is_proven() && cause.severity >= finding.severity))
        };
        findings[index].cause = chain.find(stands_in).map(|cause| cause.id.clone());
    }
}

/// Findings that blame each other would all be hidden.
fn break_cycles(causes: &mut [Option<usize>]) {
    let mut reached_from = vec![usize::MAX; causes.len()];
    for start in 0..causes.len() {
        let mut current = start;
        while reached_from[current] == usize::MAX {
            reached_from[current] = start;
            match causes[current] {
                Some(next) if reached_from[next] == start => causes[current] = None,
                Some(next) => current = next,
                None => {}
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cycle_of_causes_gets_a_root() {
        let mut causes = [Some(1), Some(2), Some(1), Some(3), Some(0), None];
        break_cycles(&mut causes);
        assert_eq!(causes, [Some(1), Some(2), None, None, Some(0), None]);
    }
}
