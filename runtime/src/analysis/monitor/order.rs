//! ORDER: calls out of order, and objects whose life ends too early.

use super::Monitor;
use super::env::{Uncalled, message};
use super::events::Occurrence;
use super::track::{Called, Progress, States, closure};
use super::violation::Violation;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Val};
use crate::analysis::witness::Claim;
use crate::analysis::wording::{self, Question};
use crate::report::{Kind, Severity};
use crate::rule::{Automaton, Check, DEAD, State};

impl Monitor<'_, '_, '_> {
    /// Takes the object to its next state, and gives the paths on which that state may accept.
    pub(super) fn advance(&mut self, call: &Occurrence<'_>) -> Guard {
        let (track, rule, paths) = (call.track, self.rule(call.track), self.paths());
        let first_call = self.ledger.tracks[track].calls.len();
        let called = call.hit.events.iter().map(|&event| Called {
            guard: paths,
            event,
            site: self.exec.here(),
            previous: None,
            state: 0,
        });
        self.ledger.tracks[track].calls.extend(called);
        let Some(order) = &rule.order else { return Guard::ALL };
        let Some(letter) = call.hit.letter(rule) else {
            // A forbidden call that stands in for nothing leaves the object in no state worth judging.
            let progress = &mut self.ledger.tracks[track].progress;
            progress.iter_mut().for_each(|progress| progress.0 = self.exec.and(progress.0, !paths));
            return Guard::ALL;
        };
        let has_event = !call.hit.events.is_empty();
        let (mut next, mut refused): (Vec<(Guard, Progress)>, _) = (Vec::new(), Guard::NONE);
        let mut is_linked = false;
        for (guard, progress) in self.current_progress(track, order) {
            let (inside, outside) = (self.running_in(guard), self.exec.and(guard, !paths));
            next.push((outside, progress.clone()));
            if !inside.is_possible() {
                continue;
            }
            let targets = progress.states.iter().map(|&state| order.step(state, letter));
            let mut states: States = targets.filter(|&state| state != DEAD).collect();
            let is_certain = states.len() == progress.states.len();
            states.sort_unstable();
            states.dedup();
            if states.is_empty() || !is_certain && self.watch(track).unseen != Val::UNSET {
                self.report_disorder(call, order, guard, &progress, !states.is_empty());
            }
            let Some(&state) = states.first() else { continue };
            if has_event && !std::mem::replace(&mut is_linked, true) {
                let called = &mut self.ledger.tracks[track].calls[first_call];
                (called.previous, called.state) = (progress.last, state);
            }
            if !states.iter().any(|&state| order.accepting[state as usize]) {
                refused = self.exec.or(refused, inside);
            }
            next.push((inside, Progress { states, last: if has_event { Some(first_call) } else { progress.last } }));
        }
        self.ledger.tracks[track].progress = self.merge_progress(next);
        !refused
    }

    /// Where the object has escaped, any calls may have happened since.
    pub(super) fn current_progress(&mut self, track: usize, order: &Automaton) -> Vec<(Guard, Progress)> {
        let escaped = self.watch(track).escaped;
        let mut current = Vec::new();
        for (guard, progress) in self.ledger.tracks[track].progress.clone() {
            let (lost, kept) = (self.exec.and(guard, escaped), self.exec.and(guard, !escaped));
            if lost.is_possible() {
                current.push((lost, Progress { states: closure(order, &progress.states, |_| true), ..progress }));
            }
            current.extend(kept.is_possible().then_some((kept, progress)));
        }
        current
    }

    fn merge_progress(&mut self, all: Vec<(Guard, Progress)>) -> Vec<(Guard, Progress)> {
        let is_crowded = all.len() > self.limits().width || self.is_coarse();
        let mut merged: Vec<(Guard, Progress)> = Vec::new();
        for (guard, progress) in all.into_iter().filter(|progress| progress.0.is_possible()) {
            match merged.iter_mut().find(|m| m.1.states == progress.states && (is_crowded || m.1.last == progress.last))
            {
                Some(earlier) => earlier.0 = self.exec.or(earlier.0, guard),
                None => merged.push((guard, progress)),
            }
        }
        merged
    }

    fn worded(&mut self, track: usize, check: &'static Check) -> Option<String> {
        let rule = self.rule(track);
        let cases = self.decide(track, Uncalled::False, &|env| message(rule, check, env));
        cases.into_iter().map(|case| case.answer).find(|message| !message.is_empty())
    }

    fn report_disorder(
        &mut self,
        call: &Occurrence<'_>,
        order: &'static Automaton,
        guard: Guard,
        progress: &Progress,
        may_fit: bool,
    ) {
        if order.typestate.code.is_empty() {
            return;
        }
        let (track, rule) = (call.track, self.rule(call.track));
        let (question, guard) = (Question::IsInOrder(call.name), self.running_in(guard));
        let mut violation = Violation::new(track, Kind::Typestate, &order.typestate, question, guard, self.here());
        let message = self.worded(track, &order.typestate);
        violation.message = message.unwrap_or_else(|| wording::out_of_order(call.name, rule, order, &progress.states));
        (violation.trace, violation.order_path) = self.history(track, progress.last, self.here());
        violation.order_path.extend(call.hit.events.first().map(|&event| (rule.events[event as usize].label, DEAD)));
        violation.unknowns.extend(may_fit.then_some(self.watch(track).unseen));
        violation.suspicion.claim = Claim::Order;
        // That this object is the receiver is part of what has to be proven.
        let paths = self.paths();
        let calling = self.or(paths, call.others);
        self.on(calling, |monitor| monitor.observe(violation));
    }

    pub(super) fn check_completion(&mut self, track: usize) {
        let rule = self.rule(track);
        let Some(order) = &rule.order else { return };
        let (escaped, unseen) = (self.watch(track).escaped, self.watch(track).unseen);
        for (guard, progress) in self.ledger.tracks[track].progress.clone() {
            let accepts = |state: &State| order.accepting[*state as usize];
            for (guard, is_escaped) in [(self.exec.and(guard, !escaped), false), (self.exec.and(guard, escaped), true)]
            {
                let is_complete = match is_escaped {
                    // Only code that was left for later can still start something; a caller answers for itself.
                    true => progress.states.iter().any(accepts) && self.needs([unseen]).code.is_empty(),
                    false => progress.states.iter().any(accepts),
                };
                if is_complete || closure(order, &progress.states, |_| true).iter().all(accepts) || !self.meets(guard) {
                    continue;
                }
                let state = &self.ledger.tracks[track];
                let last = progress.last.map(|last| state.calls[last]);
                let graded =
                    order.incomplete_after.iter().find(|grade| last.is_some_and(|last| grade.0.contains(&last.event)));
                let check = graded.map_or(&order.incomplete, |grade| &grade.1);
                let site = last.map(|last| last.site).or(state.made).unwrap_or(self.here());
                let is_unused = Some(site) == state.made;
                let mut violation =
                    Violation::new(track, Kind::Incomplete, check, Question::IsFinished(rule), guard, site);
                let birth = self.object(state.object).map_or(0, |object| object.atoms_at_birth);
                violation.suspicion.claim = Claim::Absence(birth);
                let message = self.worded(track, check);
                violation.message = message.unwrap_or_else(|| wording::unfinished(rule, order, &progress.states));
                (violation.trace, violation.order_path) = self.history(track, progress.last, site);
                violation.unknowns.extend(is_escaped.then_some(unseen));
                // An object that only some paths leave unused was made for the others.
                let is_used_elsewhere =
                    is_unused && self.ledger.tracks[track].calls.iter().any(|call| call.site != site);
                if !(is_used_elsewhere && check.severity == Severity::Note || check.code.is_empty()) {
                    self.at(site, self.exec.paths(), |monitor| monitor.observe(violation));
                }
            }
        }
    }
}
