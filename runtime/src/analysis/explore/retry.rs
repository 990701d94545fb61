//! Runs a root again, with larger budgets, if a finding would otherwise have the reason `budget`.
//!
//! Most runs that hit a limit never show in the report, as another run answers for their checks. So this comes last.

use super::verdicts::{Verdict, Verdicts};
use super::{Explorer, Frontier};
use crate::analysis::budget;
use crate::analysis::monitor::{Issue, Key};
use crate::program::MethodId;
use crate::report::{Reason, Severity};
use rustc_hash::{FxHashMap, FxHashSet};

/// An issue that the verdict on its root lets stand.
struct Standing<'a> {
    root: MethodId,
    issue: &'a Issue,
    /// It waits for a caller that has given up.
    is_waiting: bool,
}

type Weight = (Severity, bool, bool);

impl Standing<'_> {
    fn is_starved(&self) -> bool {
        self.is_waiting || self.issue.reason == Some(Reason::Budget)
    }

    /// Of two for one check, the report shows the higher.
    fn weight(&self) -> Weight {
        let Issue { severity, reason, cause, is_suspect, .. } = self.issue;
        (*severity, cause.is_none() || reason.is_none(), *is_suspect || reason.is_none())
    }
}

impl Explorer<'_, '_> {
    pub(super) fn retry(&mut self) {
        let mut left = budget::RETRIED_ROOTS + self.roots.len() / budget::ROOTS_PER_RETRY;
        for _ in 0..budget::RETRIES {
            let (methods, answered) = self.starved_roots();
            self.focus.answered = answered;
            let mut frontier = Frontier::new();
            for method in methods.into_iter().take(left) {
                let Some(root) = self.roots.get_mut(&method) else { continue };
                let mut opened = root.opened.clone();
                root.run.wants.iter().for_each(|&question| _ = opened.open(self.facts, question));
                root.is_retried = true;
                frontier.push((method, opened));
            }
            if frontier.is_empty() {
                return;
            }
            left -= frontier.len();
            self.climb(frontier, true);
        }
    }

    /// The roots to retry, shortest first, and the checks that need no retry.
    fn starved_roots(&self) -> (Vec<MethodId>, FxHashSet<Key>) {
        let verdicts = self.verdicts();
        let (mut starved, others): (Vec<_>, Vec<_>) = self.standing(&verdicts).partition(Standing::is_starved);
        let mut answers: FxHashMap<Key, Weight> = FxHashMap::default();
        let mut proven = FxHashSet::default();
        for other in others {
            let key = Key { proof: None, ..other.issue.key.clone() };
            proven.extend(other.issue.reason.is_none().then(|| key.clone()));
            let best = answers.entry(key).or_insert(other.weight());
            *best = other.weight().max(*best);
        }
        starved.retain(|one| {
            // A suspect is worth a retry even if the report would show a graver doubt in its place.
            let Issue { key, is_suspect, .. } = one.issue;
            *is_suspect && !proven.contains(key) || answers.get(key).is_none_or(|&best| best < one.weight())
        });
        starved.iter().for_each(|one| _ = answers.remove(&one.issue.key));

        let mut methods = self.shortest_roots(&starved, &verdicts);
        let dropped_seeds = self.roots.iter().filter(|(_, root)| root.wave == 0 && root.run.is_aborted);
        methods.extend(dropped_seeds.map(|(&method, _)| method));
        methods.retain(|method| !self.roots[method].is_retried);
        methods.sort_unstable_by_key(|method| (self.roots[method].run.last_steps, *method));
        methods.dedup();
        (methods, answers.into_keys().collect())
    }

    /// One root for each check, as one may be enough.
    fn shortest_roots(&self, starved: &[Standing<'_>], verdicts: &Verdicts) -> Vec<MethodId> {
        let mut shortest: FxHashMap<&Key, (u64, MethodId)> = FxHashMap::default();
        let mut behind: FxHashMap<MethodId, Vec<MethodId>> = FxHashMap::default();
        for one in starved {
            let candidates = match one.is_waiting {
                true => behind.entry(one.root).or_insert_with(|| self.callers_that_gave_up(one.root, verdicts)),
                false => std::slice::from_ref(&one.root),
            };
            for &method in candidates.iter().filter(|method| !self.roots[method].is_retried) {
                let candidate = (self.roots[&method].run.last_steps, method);
                let best = shortest.entry(&one.issue.key).or_insert(candidate);
                *best = candidate.min(*best);
            }
        }
        shortest.into_values().map(|(_, method)| method).collect()
    }

    fn standing<'a>(&'a self, verdicts: &'a Verdicts) -> impl Iterator<Item = Standing<'a>> {
        self.roots.iter().filter(|(_, root)| !root.run.is_aborted).flat_map(|(&method, root)| {
            let verdict = verdicts[&method];
            let kept = root.run.issues.iter().filter(move |o| !o.is_open || verdict != Verdict::Replaced);
            kept.map(move |issue| Standing {
                root: method,
                issue,
                is_waiting: verdict == Verdict::Starved && issue.waits_for_callers(),
            })
        })
    }

    /// Also those behind a caller that only passes its arguments on.
    fn callers_that_gave_up(&self, callee: MethodId, verdicts: &Verdicts) -> Vec<MethodId> {
        let (mut waiting, mut found, mut seen) = (vec![callee], Vec::new(), FxHashSet::default());
        while let Some(method) = waiting.pop() {
            if !seen.insert(method) {
                continue;
            }
            for caller in self.facts.callers(method).all() {
                let Some(root) = self.roots.get(&caller) else { continue };
                if self.has_given_up(root, method) {
                    found.push(caller);
                } else if verdicts[&caller] == Verdict::Starved && !root.run.passed_over.is_empty() {
                    waiting.push(caller);
                }
            }
        }
        found
    }
}
