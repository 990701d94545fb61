//! Lets callers share the run of a callee's own query, if they know no more of its arguments than that did.

use super::summary::{Answer, Latent, Summary};
use crate::analysis::doubt::{AccessPaths, Dependence, Obstacle};
use crate::analysis::exec::Exec;
use crate::analysis::monitor::Issue;
use crate::analysis::state::{Node, Val};
use crate::analysis::trace::{self, Note};
use crate::program::MethodId;
use std::sync::Arc;

/// The callee's latent answers as answers of this run; `None` if a run of the callee could tell more.
pub fn apply<'p>(
    exec: &mut Exec<'_, 'p>,
    callee: MethodId,
    summary: &Summary<'p>,
    args: &[Val],
) -> Option<Vec<Latent<'p>>> {
    let mut awaited = AccessPaths::default();
    summary.latent.iter().for_each(|one| awaited.include(one.dependence.on));
    let has_values = summary.latent.iter().any(|one| matches!(one.answer, Answer::Sample(_) | Answer::Sighting(_)));
    if awaited.heap || awaited.result || has_values || summary.marks_arguments || summary.is_incomplete() {
        return None;
    }
    let mut unknowns = Vec::new();
    for (index, &arg) in args.iter().enumerate().filter(|(index, _)| awaited.has_argument(*index)) {
        for (_, value) in exec.live(arg) {
            let is_unset = *exec.node(value) == Node::Null && exec.marks(value).assumed.is_some();
            if exec.is_wholly_unknown(value) && exec.content(value) == value {
                unknowns.push((index, value));
            } else if !is_unset {
                return None;
            }
        }
    }
    let lift = |one: &Latent<'p>| {
        let passed = unknowns.iter().filter(|(index, _)| one.dependence.on.has_argument(*index));
        let passed: Vec<Val> = passed.map(|(_, value)| *value).collect();
        let needs = exec.needs(passed.iter().copied());
        let mut answer = one.answer.clone();
        if let (Answer::Issue(issue), Some(&first)) = (&mut answer, passed.first()) {
            let gap = passed.iter().map(|&value| exec.obstacle(value)).chain(needs.deferred).find_map(Obstacle::gap);
            if issue.obstacle == Some(Obstacle::CALLER) {
                issue.obstacle = Some(exec.obstacle(first));
                extend_trace(exec, issue, callee, first);
            }
            match gap {
                Some(gap) if issue.is_proven() => issue.doubt(Obstacle::Cut(gap)),
                _ => issue.gap = issue.gap.or(gap),
            }
            exec.request(needs.code);
        }
        let mut dependence = exec.dependence(needs.callers, [exec.here(); 2], None);
        if !needs.callers.is_empty() {
            let depth = dependence.depth + 1 + one.dependence.depth;
            if one.dependence.route.len() < exec.limits().width && one.dependence.behind.is_empty() {
                dependence.include(Dependence { route: one.dependence.route.clone(), ..Dependence::default() });
            } else {
                let behind = vec![Arc::new(one.dependence.clone())];
                dependence.include(Dependence { route: vec![callee], behind, ..Dependence::default() });
            }
            dependence.depth = depth;
        }
        Latent { answer, dependence }
    };
    Some(summary.latent.iter().map(lift).collect())
}

/// Lets a trace that starts at an argument of the callee start where that argument does.
fn extend_trace(exec: &Exec<'_, '_>, issue: &mut Issue, callee: MethodId, argument: Val) {
    if issue.trace.first().is_none_or(|first| first.note != Note::Argument) {
        return;
    }
    let mut steps = exec.trail(argument, exec.here(), false);
    steps.push(exec.step(exec.here(), Note::PassedTo(callee)));
    steps.extend(issue.trace.drain(1..));
    steps.dedup_by_key(|step| step.place.statement());
    if steps.last().is_some_and(|last| last.place.statement() != issue.place.statement()) {
        steps.push(trace::Step { place: issue.place, note: Note::Used });
    }
    trace::shorten(&mut steps);
    issue.trace = steps;
}
