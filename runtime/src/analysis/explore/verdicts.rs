//! Which results of a root stand, once its callers have been run.

use super::{Explorer, Root};
use crate::analysis::task::Run;
use crate::program::{Access, MethodId};
use rustc_hash::{FxHashMap, FxHashSet};

/// What becomes of the open results of a root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    /// Its callers have all run it with their own arguments.
    Replaced,
    /// As `Kept`, because a budget has kept some caller from running it.
    Starved,
    /// Some caller knows no more than the root does, or there is none.
    Kept,
}

pub type Verdicts = FxHashMap<MethodId, Verdict>;

impl<'p> Explorer<'_, 'p> {
    pub(super) fn verdicts(&self) -> Verdicts {
        // The latest roots are the outermost.
        let mut order: Vec<(MethodId, &Root<'p>)> = self.roots.iter().map(|(&method, root)| (method, root)).collect();
        order.sort_by_key(|(method, root)| (std::cmp::Reverse(root.wave), *method));
        let (mut verdicts, mut covered) = (Verdicts::default(), FxHashSet::default());
        for &(method, root) in &order {
            let of_caller = |id: MethodId| {
                let Some(caller) = self.roots.get(&id).filter(|caller| !self.has_given_up(caller, method)) else {
                    return Verdict::Starved;
                };
                let passed_over = caller.run.passed_over.iter().filter(|(callee, _)| root.run.entered.contains(callee));
                let inherited = verdicts.get(&id).copied().unwrap_or(Verdict::Kept);
                passed_over
                    .map(|(_, &is_forwarded)| if is_forwarded { inherited } else { Verdict::Kept })
                    .max()
                    .unwrap_or(Verdict::Replaced)
            };
            let verdict = match self.callers_to_ask(method, &root.run) {
                Some(callers) => callers.all().map(of_caller).max().unwrap_or(Verdict::Kept),
                None => Verdict::Kept,
            };
            if verdict != Verdict::Replaced {
                covered.extend(root.run.entered.iter().copied());
            }
            verdicts.insert(method, verdict);
        }
        // Callers may only call each other, or never get to the call.
        for &(method, root) in &order {
            if verdicts[&method] == Verdict::Replaced && !covered.contains(&method) {
                verdicts.insert(method, Verdict::Kept);
                covered.extend(root.run.entered.iter().copied());
            }
        }
        verdicts
    }

    /// Drops the open results of each root whose callers have all run it with their own arguments.
    pub(super) fn settle(self) -> Vec<(MethodId, Run<'p>)> {
        let verdicts = self.verdicts();
        let settled = self.roots.into_iter().map(|(method, Root { mut run, .. })| {
            if verdicts[&method] == Verdict::Replaced {
                let is_public = self.facts.program.method(method).access.has(Access::PUBLIC);
                run.issues.retain_mut(|issue| !issue.is_open || is_public && issue.leave_to_outside(method));
                run.samples.retain(|sample| !sample.is_open);
                run.uses.retain(|used| used.is_complete);
            } else if verdicts[&method] == Verdict::Starved {
                run.issues.iter_mut().for_each(|issue| issue.blame_budget());
            }
            (method, run)
        });
        settled.collect()
    }
}
