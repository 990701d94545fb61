//! Loops: exact rounds while constants decide them, then one round that stands for all the rest.

use super::flow::Activation;
use super::{Exec, REPEATS};
use crate::analysis::doubt::Assumption;
use crate::analysis::paths::Guard;
use crate::analysis::state::Detail;
use crate::ir::{BlockId, Op};
use std::ops::Range;

pub(super) struct Loop {
    pub(super) places: Range<u32>,
    round: Round,
    atoms_before: u32,
    /// An earlier round could be left at its first test.
    has_been_left: bool,
    /// Whether constants decided the round's first test for leaving, and whether they decided all of them.
    first_exit_decided: Option<bool>,
    all_exits_decided: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Round {
    First,
    Exact,
    Widened,
    /// Leaves at the first chance.
    Last,
}

impl<'p> Exec<'_, 'p> {
    pub(super) fn run_loop(&mut self, activation: &mut Activation<'_, 'p>, places: Range<u32>) {
        let head = activation.plan.order[places.start as usize];
        let mut has_been_left = false;
        // What comes after the loop keeps half of the fuel.
        let (mut round, last_step) = (Round::First, self.steps().midpoint(self.fuel()));
        for count in 1.. {
            let (is_widened, events) = (matches!(round, Round::Widened | Round::Last), self.events);
            if is_widened {
                self.widen(activation, head);
            }
            activation.loops.push(Loop {
                places: places.clone(),
                round,
                atoms_before: self.newest_atom(),
                has_been_left,
                first_exit_decided: None,
                all_exits_decided: true,
            });
            let outer = (round == Round::Widened).then(|| self.begin_widening());
            self.run_block(activation, places.start);
            self.run_places(activation, places.start + 1..places.end);
            outer.into_iter().for_each(|outer| self.end_widening(outer));
            let Some(finished) = activation.loops.pop() else { return };
            if !activation.waiting[head.0 as usize].is_possible() || round == Round::Last || self.is_aborted() {
                activation.waiting[head.0 as usize] = Guard::NONE;
                return;
            }
            let is_decided = finished.first_exit_decided == Some(true);
            let has_another_round = match (is_decided, finished.all_exits_decided) {
                (true, true) => count <= self.limits().width,
                _ if self.is_coarse() => false,
                (true, false) => count <= self.limits().width,
                // Only a ruled call can make the second round differ in a way that matters.
                (false, _) => self.events != events && count < REPEATS as usize,
            };
            has_been_left |= !is_widened && finished.first_exit_decided == Some(false);
            round = if is_widened {
                Round::Last
            } else if has_another_round && self.steps() <= last_step {
                Round::Exact
            } else if is_decided || self.hides_something(activation, places.clone()) {
                Round::Widened
            } else {
                Round::Last
            };
        }
    }

    /// Forgets the numbers and texts that changed in the last round.
    pub(super) fn widen(&mut self, activation: &mut Activation<'_, 'p>, head: BlockId) {
        self.resume(activation.waiting[head.0 as usize]);
        for phi in &activation.plan.body.blocks[head.0 as usize].phis {
            let index = phi.result.0 as usize;
            activation.incoming[index] = self.widened(activation.vars[index], activation.incoming[index]);
        }
    }

    /// Whether a round for all later ones could come to a call or store that matters and that no round has come to.
    pub(super) fn hides_something(&self, activation: &Activation<'_, 'p>, places: Range<u32>) -> bool {
        let unvisited =
            places.map(|place| activation.plan.order[place as usize]).filter(|id| !activation.visited[id.0 as usize]);
        unvisited.into_iter().any(|id| {
            self.is_watched()
                || activation.plan.body.blocks[id.0 as usize].insts.iter().enumerate().any(|(index, inst)| match &inst
                    .op
                {
                    Op::Call { kind, method, .. } => {
                        let link = activation.plan.link(self.facts, (id, index), *kind, method);
                        !link.hits.is_empty() || self.follow.may_await(link.signature)
                    }
                    Op::PutField { field, .. } => {
                        self.follow.probes_all
                            || self.probed().is_some_and(|probe| self.program().field(probe).name == field.name)
                    }
                    _ => false,
                })
        })
    }

    /// The paths that stay in the loop at a test that can leave it.
    pub(super) fn decide_staying(&mut self, running: &mut Loop, stays: Guard) -> Guard {
        if running.round == Round::Last {
            // Where other paths have left by themselves, those that are made to leave are no witnesses.
            let forced = self.running_in(stays);
            if running.has_been_left && forced.is_possible() {
                self.end_quietly(forced);
            }
            return Guard::NONE;
        }
        let is_decided = !self.meets(!stays);
        let is_first = running.first_exit_decided.is_none();
        running.first_exit_decided.get_or_insert(is_decided);
        running.all_exits_decided &= is_decided;
        let atom = self.guards().top(stays);
        if running.round == Round::First
            && is_first
            && atom > running.atoms_before
            && matches!(self.atom(atom).assumption, Assumption::OutsideTest | Assumption::FieldChange)
        {
            let literal = self.guards().literal(atom);
            let answer = self.state.overlap(stays, literal);
            self.restate(atom, Assumption::EmptyLoop, Detail::Unless(answer));
        }
        stays
    }
}
