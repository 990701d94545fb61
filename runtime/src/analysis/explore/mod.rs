//! Decides which methods are run. It starts at the seeds and goes on to callers only where they could tell more.

mod refine;
mod retry;
mod verdicts;

pub use refine::contained;

use super::budget;
use super::facts::{Callers, Facts};
use super::machine::Context;
use super::task::{Focus, Opened, Run};
use crate::program::{FieldId, MethodId};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// With a probe the runs find the values of that field, on this thread; without, they check the rules, on all.
#[derive(Clone, Copy)]
pub struct Goal {
    pub probe: Option<FieldId>,
    pub field_depth: u32,
}

pub struct Explored<'p> {
    /// In order of their roots, and without what a caller's run has replaced.
    pub runs: Vec<(MethodId, Run<'p>)>,
    pub height: u32,
}

struct Root<'p> {
    run: Run<'p>,
    opened: Opened,
    /// The wave in which it was last needed as a seed or caller, and the one in which it was last run.
    wave: u32,
    last_wave: u32,
    visits: u32,
    is_retried: bool,
}

/// The methods of one wave, each with the questions that it starts with.
type Frontier = Vec<(MethodId, Opened)>;

struct Visit<'p> {
    method: MethodId,
    run: Run<'p>,
    opened: Opened,
    callers: Option<Arc<Callers>>,
}

struct Explorer<'a, 'p> {
    facts: &'a Facts<'p>,
    goal: Goal,
    roots: BTreeMap<MethodId, Root<'p>>,
    focus: Focus,
    wave: u32,
    /// Counted for a probe only.
    steps: u64,
    height: u32,
}

pub fn explore<'p>(facts: &Facts<'p>, seeds: &[MethodId], goal: Goal) -> Explored<'p> {
    let (roots, focus) = Default::default();
    let mut explorer = Explorer { facts, goal, roots, focus, wave: 0, steps: 0, height: 0 };
    explorer.climb(seeds.iter().map(|&seed| (seed, Opened::default())).collect(), false);
    if goal.probe.is_none() {
        explorer.retry();
    }
    Explored { height: explorer.height, runs: explorer.settle() }
}

impl<'p> Explorer<'_, 'p> {
    /// Runs the methods, and then wave after wave of callers. A retried method keeps its place among the waves.
    fn climb(&mut self, mut frontier: Frontier, mut is_retry: bool) {
        while !frontier.is_empty() {
            let visits = self.visit_all(frontier);
            let open: Vec<_> = visits.into_iter().filter_map(|visit| self.record(visit, is_retry)).collect();
            frontier = self.waiting_callers(&open);
            (self.wave, is_retry) = (self.wave + 1, false);
        }
    }

    fn visit_all(&mut self, frontier: Frontier) -> Vec<Visit<'p>> {
        if self.goal.probe.is_none() {
            // The longest go first, so that no thread is left alone with one at the end.
            let mut queue: Vec<_> = frontier.into_iter().enumerate().collect();
            queue.sort_by_key(|(_, next)| Reverse(self.roots.get(&next.0).map(|root| root.run.steps)));
            let visits = queue.into_iter().par_bridge().map(|(place, next)| (place, self.visit(next)));
            return visits.collect::<BTreeMap<_, _>>().into_values().collect();
        }
        let limit = budget::FIELD_STEPS * u64::from(self.goal.field_depth + 1);
        let affordable = frontier.into_iter().map_while(|next| {
            let size = u64::from(self.facts.program.method(next.0).code_size);
            let visit = (self.wave == 0 || self.steps + size <= limit).then(|| self.visit(next))?;
            self.steps += visit.run.steps;
            Some(visit)
        });
        affordable.collect()
    }

    fn visit(&self, (method, mut opened): (MethodId, Opened)) -> Visit<'p> {
        let is_retried = self.roots.get(&method).is_some_and(|root| root.is_retried);
        let run = refine::refine(self.facts, method, &self.focus, &mut opened, self.goal, is_retried);
        Visit { method, callers: self.callers_to_ask(method, &run), run, opened }
    }

    /// Gives the method and its callers, if they are to be asked.
    fn record(&mut self, visit: Visit<'p>, is_retry: bool) -> Option<(MethodId, Arc<Callers>)> {
        let Visit { method, run, opened, callers } = visit;
        self.height = self.height.max(run.height);
        let (mut wave, mut visits, mut is_retried) = (self.wave, 1, false);
        if let Some(earlier) = self.roots.get_mut(&method) {
            if run.is_cut_off() && !earlier.run.is_cut_off() && self.goal.probe.is_none() {
                // What the earlier run has found still holds, and the callees that it left out keep their own results.
                earlier.visits = budget::REVISITS;
                if earlier.is_retried {
                    earlier.run.take_reasons(run);
                }
                return None;
            }
            (wave, visits, is_retried) =
                (if is_retry { earlier.wave } else { wave }, earlier.visits + 1, earlier.is_retried);
        }
        if let Some(callers) = &callers {
            self.focus.add(self.facts.program, method, self.wave, !callers.creators.is_empty());
            self.focus.learn(self.facts.program, method, &run, &opened);
        }
        self.roots.insert(method, Root { run, opened, wave, last_wave: self.wave, visits, is_retried });
        Some((method, callers?))
    }

    fn waiting_callers(&self, open: &[(MethodId, Arc<Callers>)]) -> Frontier {
        let mut next: BTreeMap<MethodId, Opened> = BTreeMap::new();
        for (method, callers) in open {
            for caller in callers.all() {
                let earlier = self.roots.get(&caller);
                if earlier.is_none_or(|root| root.visits < budget::REVISITS && self.is_outdated(root, *method)) {
                    let opened =
                        next.entry(caller).or_insert_with(|| earlier.map(|r| r.opened.clone()).unwrap_or_default());
                    opened.include(self.facts, &self.roots[method].opened);
                }
            }
        }
        next.into_iter().collect()
    }

    /// `None` if they could tell nothing, or cost too much for the little that they could.
    fn callers_to_ask(&self, root: MethodId, run: &Run<'_>) -> Option<Arc<Callers>> {
        match run.context {
            _ if !run.is_open() || run.has_dropped_focus => None,
            Context::Far => Some(self.facts.callers(root)),
            _ if run.is_long => None,
            _ => self.facts.few_callers(root, budget::NEAR_FAN_OUT),
        }
    }

    /// Whether a caller's run has left out something that the callee's run has shown to matter.
    fn is_outdated(&self, caller: &Root<'_>, callee: MethodId) -> bool {
        caller.last_wave <= self.roots[&callee].wave
            && (!caller.run.entered.contains(&callee)
                || caller.run.declined.iter().any(|&signature| self.focus.is_newer(signature, caller.last_wave)))
    }

    /// Whether a spent budget has kept the caller from running the callee.
    fn has_given_up(&self, caller: &Root<'_>, callee: MethodId) -> bool {
        caller.run.is_cut_off() || caller.visits >= budget::REVISITS && self.is_outdated(caller, callee)
    }
}
