//! Joins the reports on several builds of one project.

use super::{baseline, triage};
use crate::program::Program;
use crate::report::Report;
use std::collections::{HashMap, HashSet};

/// A fault in code that the builds share has one id, and is listed once.
pub fn add(report: &mut Report, other: Report) {
    let known: HashSet<_> = report.findings.iter().map(|finding| finding.id.clone()).collect();
    report.findings.extend(other.findings.into_iter().filter(|finding| !known.contains(&finding.id)));
    triage::sort(&mut report.findings);
    unite(&mut report.skipped, other.skipped);
    unite(&mut report.warnings, other.warnings);
    unite(&mut report.context.inventory.usages, other.context.inventory.usages);
    unite(&mut report.apps, other.apps);
    unite(&mut report.native_libraries, other.native_libraries);
    report.unused_suppressions.retain(|unused| other.unused_suppressions.contains(unused));

    let (summary, context) = (&mut report.summary, &mut report.context);
    summary.missing_packages.extend(other.summary.missing_packages);
    for (rule, count) in other.summary.objects_by_rule {
        let known = summary.objects_by_rule.entry(rule).or_default();
        *known = count.max(*known);
    }
    summary.objects = summary.objects_by_rule.values().sum();
    summary.objects_out_of_budget = summary.objects_out_of_budget.max(other.summary.objects_out_of_budget);
    context.explanation = context.explanation.take().filter(Result::is_ok).or(other.context.explanation);
    context.order_paths.extend(other.context.order_paths);
    context.unmatched.retain(|pattern| other.context.unmatched.contains(pattern));
    for (own, other) in context.matches.iter_mut().zip(other.context.matches) {
        if (other.methods, other.is_used) > (own.methods, own.is_used) {
            *own = other;
        }
    }
    context.unselected = context.unselected.max(other.context.unselected);
    context.fates.iter_mut().zip(other.context.fates).for_each(|(fate, other)| *fate = other.max(fate.clone()));
    summary.fixed = summary.fixed.map(|_| baseline::fixed(&context.fates));
}

/// How many classes each input of the program has.
pub fn classes_by_input(program: &Program) -> HashMap<String, usize> {
    let mut counts = HashMap::new();
    for class in program.classes().filter(|&class| !program.is_dependency(class)) {
        *counts.entry(program.input_name(class).to_owned()).or_default() += 1;
    }
    counts
}

fn unite<T: PartialEq>(list: &mut Vec<T>, mut more: Vec<T>) {
    more.retain(|item| !list.contains(item));
    list.extend(more);
}
