//! One method with all that its summary depends on, and the rounds and tiers that find the summary.

use super::run::{self, Run};
use super::summary::{Answer, Summary};
use super::{Goal, Solver};
use crate::analysis::doubt::{Dependence, Need};
use crate::analysis::exec::Follow;
use crate::analysis::facts::Facts;
use crate::analysis::library;
use crate::analysis::limits::{Gap, Limit, Limits, Tier};
use crate::analysis::monitor::Awaited;
use crate::analysis::place::Place;
use crate::program::{Access, MethodId};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::sync::Arc;

#[derive(Clone)]
pub struct Query<'a, 'p> {
    pub method: MethodId,
    pub goal: Goal,
    pub tier: Tier,
    pub follow: Follow<'a>,
    pub awaited: Arc<Awaited>,
    /// The summaries of the awaited methods that have latent answers.
    pub callees: FxHashMap<MethodId, Arc<Summary<'p>>>,
    /// Long routes, whose methods are awaited only once a run enters a callee.
    behind: Vec<Arc<Dependence>>,
}

impl<'a, 'p> Query<'a, 'p> {
    pub fn new(solver: &'a Solver<'p>, method: MethodId, goal: Goal) -> Self {
        let (follow, tier) = match (goal, &solver.line) {
            (Goal::Field(field, _), _) => (Follow::stores_to(&solver.facts, field), 0),
            (Goal::Line, Some(line)) => (Follow::showing(line), 1),
            _ => (Follow::default(), 0),
        };
        Self { method, goal, tier, follow, awaited: Arc::default(), callees: FxHashMap::default(), behind: Vec::new() }
    }

    /// Whether it awaits every latent answer of a callee.
    pub fn awaits(&self, callee: &Summary<'_>) -> bool {
        callee.latent.iter().all(|one| {
            let Dependence { route, behind, .. } = &one.dependence;
            let is_listed = |route: &Arc<_>| self.behind.iter().any(|own| Arc::ptr_eq(own, route));
            let is_covered = || {
                let own = Dependence::methods_on(&self.behind);
                Dependence::methods_on(behind).iter().all(|method| self.follow.awaits(*method) || own.contains(method))
            };
            self.awaited.contains_key(&one.answer.check_at())
                && route.iter().all(|&method| self.follow.awaits(method))
                && (behind.iter().all(is_listed) || is_covered())
        })
    }

    /// Makes it await those, and start with what the callee has needed. `summary_of` is asked about their routes.
    pub fn include(
        &mut self,
        facts: &Facts<'_>,
        callee: &Summary<'p>,
        summary_of: impl Fn(MethodId) -> Option<Arc<Summary<'p>>>,
    ) {
        callee.needs.iter().for_each(|&need| _ = self.follow.add_need(facts, need));
        for one in &callee.latent {
            let openness = Arc::make_mut(&mut self.awaited).entry(one.answer.check_at()).or_default();
            *openness = one.answer.openness().max(*openness);
            self.behind.extend(one.dependence.behind.iter().cloned());
            for &method in &one.dependence.route {
                self.follow.add_awaited(facts.program, method);
                if let Some(summary) = summary_of(method).filter(|summary| !summary.latent.is_empty()) {
                    if facts.callers(method).are_creators {
                        self.follow.add_detached(method);
                    }
                    self.callees.insert(method, summary);
                }
            }
        }
    }

    /// Moves up the tiers for as long as that could close a gap. What a lower tier has proven stands.
    pub fn solve(&mut self, solver: &Solver<'p>) -> Summary<'p> {
        let mut best = self.rounds(solver);
        while self.may_move_up(solver, &best) && self.has_own_gap(&best.summary) {
            let mut higher = Self { tier: self.tier + 1, ..self.clone() };
            best.needs.iter().for_each(|&need| _ = higher.follow.add_need(&solver.facts, need));
            let mut run = higher.rounds(solver);
            if run.summary.aborted.is_some() || run.summary.is_incomplete() && !best.summary.is_incomplete() {
                self.tier = higher.tier;
                continue;
            }
            run.summary.keep_proofs(&best.summary);
            (*self, best) = (higher, run);
        }
        if let (Some(gap), Goal::Rules) = (best.summary.aborted, self.goal) {
            run::check_literals(solver, self.method, gap, &mut best.summary);
        }
        if best.summary.is_incomplete() && solver.facts.has_callers(self.method) {
            // Its callers would run out of fuel in it too.
            let gap = Gap::new(Limit::Fuel, Place::start_of(solver.facts.program, self.method)).inherited();
            best.summary.answers.extend(best.summary.latent.drain(..).map(|one| one.unfinished(gap)));
        }
        Summary { needs: self.follow.needs().collect(), ..best.summary }
    }

    /// Only the second tier has larger conditions, and more fuel alone does not help a run that spends it on paths.
    fn may_move_up(&self, solver: &Solver<'p>, run: &Run<'p>) -> bool {
        let (own, usual) = (&solver.tiers[self.tier], &solver.tiers[0]);
        let helps = |next: &Limits| next.nodes > own.nodes || run.path_work <= usual.costliest_operation();
        solver.tiers.get(self.tier + 1).is_some_and(helps)
    }

    /// Whether it has not run all that it had to, or an issue has a gap that the callee's own query has not left too.
    fn has_own_gap(&self, summary: &Summary<'_>) -> bool {
        let is_own = |it: &Answer<'_>| it.openness() > self.awaited.get(&it.check_at()).copied().unwrap_or_default();
        summary.is_incomplete() || summary.all().any(is_own)
    }

    fn run(&self, solver: &Solver<'p>, follow: &mut Follow<'a>) -> Run<'p> {
        let run = run::once(solver, self, follow);
        let behind = if run.has_entered_callee { Dependence::methods_on(&self.behind) } else { Default::default() };
        if behind.iter().all(|&method| follow.awaits(method)) {
            return run;
        }
        for method in BTreeSet::from_iter(behind) {
            follow.add_awaited(solver.facts.program, method);
            if solver.facts.callers(method).are_creators {
                follow.add_detached(method);
            }
        }
        let mut whole = run::once(solver, self, follow);
        whole.summary.height = whole.summary.height.max(run.summary.height);
        whole
    }

    /// Runs the method again and again, each time with what the last run has needed. Afterwards the query follows
    /// what the run that it gives has followed.
    fn rounds(&mut self, solver: &Solver<'p>) -> Run<'p> {
        let (facts, limits) = (&solver.facts, &solver.tiers[self.tier]);
        let mut follow = self.follow.clone();
        let shared = match self.goal {
            Goal::Field(field, _) if self.tier == 0 && self.awaited.is_empty() => {
                solver.first_round(self.method, field)
            }
            _ => None,
        };
        let mut best = shared.unwrap_or_else(|| self.run(solver, &mut follow));
        self.follow = follow;
        let (mut steps, mut height, mut optional_rounds) = (best.summary.steps, best.summary.height, 0);
        while steps <= best.fuel && !best.summary.is_incomplete() {
            let is_new = |need: &&Need| !self.follow.has_need(**need);
            let mut needs: Vec<_> = best.needs.iter().filter(is_new).collect();
            let is_optional = needs.is_empty();
            if is_optional && optional_rounds < limits.depth {
                needs.extend(best.optional_needs.iter().filter(is_new).filter(|&&it| is_cheap(facts, limits, it)));
                optional_rounds += 1;
            }
            if needs.is_empty() {
                break;
            }
            let mut follow = self.follow.clone();
            needs.into_iter().for_each(|&need| _ = follow.add_need(facts, need));
            let run = self.run(solver, &mut follow);
            (steps, height) = (steps + run.summary.steps, height.max(run.summary.height));
            if run.summary.is_incomplete() || is_optional && run.gaps() > best.gaps() {
                break;
            }
            (self.follow, best) = (follow, run);
        }
        (best.summary.steps, best.summary.height) = (steps, height);
        best
    }
}

/// A field is cheap to ask about if it is set once, and to a plain value or a constant of its own class.
fn is_cheap(facts: &Facts<'_>, limits: &Limits, need: Need) -> bool {
    let Need::Field(id) = need else { return true };
    let field = facts.program.field(id);
    let is_plain = !library::is_mutable(&field.descriptor) || field.access.has(Access::ENUM | Access::SYNTHETIC);
    let mut initialisers = facts.program.class(id.class).methods.iter().filter(|method| method.name.starts_with('<'));
    is_plain && initialisers.all(|method| method.code_size as usize <= limits.size) && facts.is_stable(id)
}
