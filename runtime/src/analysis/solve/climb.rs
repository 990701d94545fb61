//! Goes from methods to their callers, for as long as those could settle a latent answer.
//!
//! It works in waves. What happens to a method in a wave depends only on what its callees had after the wave before.

use super::query::Query;
use super::summary::{Answer, Summary};
use super::{Goal, Solver};
use crate::analysis::limits::{Gap, Limit};
use crate::analysis::place::Place;
use crate::program::{Access, MethodId};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A method with its last summary.
pub struct Solved<'p> {
    pub method: MethodId,
    pub summary: Arc<Summary<'p>>,
    /// What stands of its latent answers.
    pub unsettled: Vec<Answer<'p>>,
    /// Its callers have all run it with their own arguments.
    pub is_settled: bool,
    /// The longest chain of fields that any of its queries has asked about.
    pub height: u32,
}

impl<'p> Solved<'p> {
    pub fn answers(&self) -> impl Iterator<Item = &Answer<'p>> {
        self.summary.answers.iter().chain(&self.unsettled)
    }
}

struct Entry<'a, 'p> {
    query: Query<'a, 'p>,
    summary: Arc<Summary<'p>>,
    /// The last wave in which it was run, and in how many it was.
    wave: u32,
    visits: usize,
    height: u32,
    /// Set when it can await no more than it does.
    full: Option<Limit>,
}

/// What becomes of the latent answers of a method.
#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    /// Its callers have all run it with their own arguments.
    Settled,
    /// No call of it is known; the gap hides calls through a type with too many implementations.
    Outermost(Option<Gap>),
    /// It has callers, and the gap has kept some of them from running it.
    Unfinished(Gap),
}

struct Climb<'a, 'p> {
    solver: &'a Solver<'p>,
    goal: Goal,
    entries: BTreeMap<MethodId, Entry<'a, 'p>>,
    wave: u32,
    /// What the callers of a field's writers have taken together.
    steps: u64,
}

/// In the order of the methods. Only rules are checked on several threads.
pub fn climb<'p>(solver: &Solver<'p>, start: &[MethodId], goal: Goal) -> Vec<Solved<'p>> {
    let mut climb = Climb { solver, goal, entries: BTreeMap::new(), wave: 0, steps: 0 };
    let mut queries: Vec<_> = start.iter().map(|&method| Query::new(solver, method, goal)).collect();
    while !queries.is_empty() {
        let solved = climb.solve_all(queries);
        let changed: Vec<_> = solved.into_iter().filter_map(|(query, summary)| climb.record(query, summary)).collect();
        queries = climb.queries_of_callers(&changed);
        climb.wave += 1;
    }
    climb.settle()
}

impl<'a, 'p> Climb<'a, 'p> {
    fn solve_all(&mut self, mut queries: Vec<Query<'a, 'p>>) -> Vec<(Query<'a, 'p>, Summary<'p>)> {
        let solver = self.solver;
        let solve = |mut query: Query<'a, 'p>| {
            let summary = query.solve(solver);
            if !summary.latent.is_empty() {
                // On this thread, rather than for all methods on one.
                solver.facts.callers(query.method);
            }
            (query, summary)
        };
        if matches!(self.goal, Goal::Rules) {
            // The longest go first, so that no thread is left alone with one at the end.
            queries.sort_by_key(|query| Reverse((query.tier, solver.facts.program.method(query.method).code_size)));
            return queries.into_iter().par_bridge().map(solve).collect();
        }
        let affordable = queries.into_iter().map_while(|query| {
            let size = if self.wave == 0 { 0 } else { solver.facts.program.method(query.method).code_size };
            let solved = (self.steps + u64::from(size) <= solver.tiers[0].fuel).then(|| solve(query))?;
            self.steps += if self.wave == 0 { 0 } else { solved.1.steps };
            Some(solved)
        });
        affordable.collect()
    }

    /// Gives the method if its callers are to be asked.
    fn record(&mut self, query: Query<'a, 'p>, mut summary: Summary<'p>) -> Option<MethodId> {
        let (method, mut visits, mut height) = (query.method, 1, summary.height);
        if let Some(earlier) = self.entries.get_mut(&method) {
            earlier.height = earlier.height.max(summary.height);
            if summary.aborted.is_some() && earlier.summary.aborted.is_none() {
                // The earlier summary still holds, and the callees that it leaves out keep their own answers.
                earlier.full = Some(Limit::Fuel);
                return None;
            }
            if summary.is_incomplete() {
                summary.keep_proofs(&earlier.summary);
            }
            (visits, height) = (earlier.visits + 1, earlier.height);
        }
        let is_last_visit = visits >= self.solver.tiers[0].width;
        let full = summary.aborted.map(|gap| gap.limit).or(is_last_visit.then_some(Limit::Width));
        let is_latent = !summary.latent.is_empty();
        self.entries.insert(method, Entry { query, summary: Arc::new(summary), wave: self.wave, visits, height, full });
        is_latent.then_some(method)
    }

    /// For each caller that does not yet await all that these methods have latent.
    fn queries_of_callers(&self, methods: &[MethodId]) -> Vec<Query<'a, 'p>> {
        let facts = &self.solver.facts;
        let mut callees: BTreeMap<MethodId, Vec<MethodId>> = BTreeMap::new();
        for &method in methods {
            for &caller in facts.callers(method).methods.read().0 {
                let earlier = self.entries.get(&caller);
                if earlier.is_none_or(|it| it.full.is_none() && !it.query.awaits(&self.entries[&method].summary)) {
                    callees.entry(caller).or_default().push(method);
                }
            }
        }
        let query = |(caller, callees): (MethodId, Vec<MethodId>)| {
            let earlier = self.entries.get(&caller).map(|entry| entry.query.clone());
            let mut query = earlier.unwrap_or_else(|| Query::new(self.solver, caller, self.goal));
            let summary_of = |method| Some(self.entries.get(&method)?.summary.clone());
            callees.iter().for_each(|callee| query.include(facts, &self.entries[callee].summary, summary_of));
            query
        };
        callees.into_iter().map(query).collect()
    }

    fn outcome(&self, method: MethodId) -> Outcome {
        let (facts, summary) = (&self.solver.facts, &self.entries[&method].summary);
        let gap = |limit, method| Gap::new(limit, Place::start_of(facts.program, method));
        let callers = facts.callers(method);
        let ((callers, limit), are_creators) = (callers.methods.read(), callers.are_creators);
        let gap_in = |&caller: &MethodId| match self.entries.get(&caller) {
            Some(entry) if entry.query.awaits(summary) => {
                entry.summary.aborted.or_else(|| entry.summary.missed.get(&method).copied())
            }
            entry => Some(gap(entry.and_then(|entry| entry.full).unwrap_or(Limit::Fuel), caller)),
        };
        match (callers.iter().find_map(gap_in), limit.map(|limit| gap(limit, method))) {
            (Some(gap), _) => Outcome::Unfinished(gap),
            (None, None) if !callers.is_empty() => Outcome::Settled,
            (None, Some(hidden)) if !callers.is_empty() && !are_creators => Outcome::Unfinished(hidden),
            (None, hidden) => Outcome::Outermost(hidden),
        }
    }

    fn settle(self) -> Vec<Solved<'p>> {
        let latent = self.entries.iter().filter(|(_, entry)| !entry.summary.latent.is_empty());
        let mut outcomes: BTreeMap<_, _> = latent.map(|(&method, _)| (method, self.outcome(method))).collect();

        // Callers may only call each other, or never get to the call. Then the outermost keeps its answers.
        let mut order: Vec<_> = self.entries.iter().collect();
        order.sort_by_key(|(method, entry)| (outcomes.get(method) == Some(&Outcome::Settled), Reverse(entry.wave)));
        let mut reached = FxHashSet::default();
        for (&method, _) in order {
            if !reached.insert(method) {
                continue;
            }
            if let Some(outcome @ Outcome::Settled) = outcomes.get_mut(&method) {
                *outcome = Outcome::Outermost(None);
            }
            let mut pending = vec![method];
            while let Some(next) = pending.pop() {
                let entered = self.entries.get(&next).into_iter().flat_map(|entry| &entry.summary.entered);
                pending
                    .extend(entered.filter(|it| outcomes.get(it) == Some(&Outcome::Settled) && reached.insert(**it)));
            }
        }

        let program = self.solver.facts.program;
        let solved = self.entries.into_iter().map(|(method, Entry { summary, height, .. })| {
            let outcome = outcomes.get(&method).copied().unwrap_or(Outcome::Outermost(None));
            let latent = summary.latent.iter();
            let unsettled = match outcome {
                Outcome::Settled if program.method(method).access.has(Access::PUBLIC) => {
                    latent.filter_map(|one| one.answer.issue()?.left_to_outside(method)).map(Answer::Issue).collect()
                }
                Outcome::Settled => Vec::new(),
                Outcome::Outermost(gap) => latent.map(|one| one.standing(gap)).collect(),
                Outcome::Unfinished(gap) => latent.map(|one| one.unfinished(gap)).collect(),
            };
            Solved { method, summary, unsettled, is_settled: outcome == Outcome::Settled, height }
        });
        solved.collect()
    }
}
