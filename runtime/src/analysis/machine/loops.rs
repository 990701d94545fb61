//! Loops: exact rounds while constants decide them, then one round that stands for all the rest.

use super::flow::Activation;
use super::{AtomKind, Machine, Node, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;
use crate::ir::{BlockId, Op};
use crate::report::Reason;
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

impl<'p> Machine<'_, 'p> {
    /// Whether a write to the object stands for many. Each round has its own of the objects that it makes.
    pub fn is_widening(&self, object: Val) -> bool {
        let is_fresh = self.object(object).is_some_and(|object| object.is_fresh);
        self.control.widening.is_some_and(|start| object <= start || !is_fresh)
    }

    pub(super) fn run_loop(&mut self, activation: &mut Activation<'_, 'p>, places: Range<u32>) {
        let head = activation.plan.order[places.start as usize];
        let mut has_been_left = false;
        let (mut round, mut credit, start) = (Round::First, budget::DECIDED_ROUNDS, self.steps());
        loop {
            let (is_widened, events) = (matches!(round, Round::Widened | Round::Last), self.checks.events);
            if is_widened {
                self.widen(activation, head);
            }
            activation.loops.push(Loop {
                places: places.clone(),
                round,
                atoms_before: self.guards.newest_atom(),
                has_been_left,
                first_exit_decided: None,
                all_exits_decided: true,
            });
            let outer = self.control.widening;
            self.control.widening = (round == Round::Widened).then(|| self.newest_value()).or(outer);
            self.run_block(activation, places.start);
            self.run_places(activation, places.start + 1..places.end);
            self.control.widening = outer;
            let Some(finished) = activation.loops.pop() else { return };
            if !activation.waiting[head.0 as usize].is_possible() || round == Round::Last || self.is_exhausted() {
                activation.waiting[head.0 as usize] = Guard::NONE;
                return;
            }
            let rounds = match (finished.first_exit_decided, finished.all_exits_decided) {
                (Some(true), true) => budget::DECIDED_ROUNDS,
                (Some(true), false) => budget::LEAVING_ROUNDS,
                // Only a ruled call can make the second round differ in a way that matters.
                _ if self.checks.events == events || self.is_tangled() || self.is_strained() => 1,
                _ => budget::OPEN_ROUNDS,
            };
            credit = credit.saturating_sub(budget::DECIDED_ROUNDS.div_ceil(rounds));
            let is_decided = finished.first_exit_decided == Some(true);
            has_been_left |= !is_widened && finished.first_exit_decided == Some(false);
            round = if is_widened {
                Round::Last
            } else if credit > 0
                && self.steps() - start <= budget::LOOP_STEPS
                && (!self.is_tangled() || is_decided && finished.all_exits_decided)
            {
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
        self.paths = activation.waiting[head.0 as usize];
        for phi in &activation.plan.body.blocks[head.0 as usize].phis {
            let index = phi.result.0 as usize;
            activation.incoming[index] = self.widened(activation.vars[index], activation.incoming[index]);
        }
    }

    pub(super) fn widened(&mut self, before: Val, after: Val) -> Val {
        let (before, after) = (self.narrow(before), self.narrow(after));
        let is_known = |machine: &Self, value| matches!(machine.node(value), Node::Int(_) | Node::Text(_));
        let old = self.alternatives(before);
        let is_new = |value| is_known(self, value) && !old.iter().any(|o| self.node(o.1) == self.node(value));
        if !self.alternatives(after).iter().any(|alternative| is_new(alternative.1)) {
            return after;
        }
        self.forget(after)
    }

    /// A value with the same source that a spent budget leaves unknown.
    pub fn forget(&mut self, value: Val) -> Val {
        let vague = self.derive(&[value]);
        if let Node::Unknown(unknown) = &mut self.slot_mut(vague).node {
            unknown.reason = Reason::Budget;
        }
        vague
    }

    /// Whether a round for all later ones could come to a call or store that matters and that no round has come to.
    pub(super) fn hides_something(&self, activation: &Activation<'_, 'p>, places: Range<u32>) -> bool {
        let unvisited =
            places.map(|place| activation.plan.order[place as usize]).filter(|id| !activation.visited[id.0 as usize]);
        unvisited.into_iter().any(|id| {
            activation.plan.body.blocks[id.0 as usize].insts.iter().enumerate().any(|(index, inst)| match &inst.op {
                Op::Call { kind, method, .. } => {
                    let link = activation.plan.link(self.facts, (id, index), *kind, method);
                    !link.hits.is_empty() || self.task.focus.has_name(link.signature)
                }
                Op::PutField { field, .. } => {
                    self.task.probe.is_some_and(|probe| self.program.field(probe).name == field.name)
                }
                _ => false,
            })
        })
    }

    /// The paths that stay in the loop at a test that can leave it.
    pub(super) fn decide_staying(&mut self, running: &mut Loop, stays: Guard) -> Guard {
        if running.round == Round::Last {
            // Where other paths have left by themselves, those that are made to leave are no witnesses.
            let forced = self.on(stays);
            if running.has_been_left && forced.is_possible() {
                self.end_quietly(forced);
            }
            return Guard::NONE;
        }
        let is_decided = !self.meets(!stays);
        let is_first = running.first_exit_decided.is_none();
        running.first_exit_decided.get_or_insert(is_decided);
        running.all_exits_decided &= is_decided;
        let atom = self.guards.top(stays);
        if running.round == Round::First
            && is_first
            && atom > running.atoms_before
            && self.atom(atom).kind == AtomKind::Free
        {
            let literal = self.guards.literal(atom);
            let answer = self.guards.overlap(stays, literal);
            self.set_atom_kind(atom, AtomKind::Expected(answer));
        }
        stays
    }
}
