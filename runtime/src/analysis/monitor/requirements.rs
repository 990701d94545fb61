//! REQUIRES: where a demanded predicate is missing, or a forbidden one holds.

use super::Monitor;
use super::env::{Uncalled, message};
use super::events::Occurrence;
use super::predicates::{Status, Statuses, carrier_object};
use super::violation::{Fault, Violation};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Val};
use crate::analysis::trace::Step;
use crate::analysis::witness;
use crate::analysis::wording::Question;
use crate::report::Kind;
use crate::rule::{Alternative, Argument, Predicate, Requirement};

/// Whether the call binds the carrier or, if `this` is the carrier, one of the other objects.
fn is_bound_at(predicate: &Predicate, call: &Occurrence<'_>) -> bool {
    let object = |argument: &Argument| if let Argument::Object(object) = argument { Some(*object) } else { None };
    let mut objects = predicate.arguments.iter().filter_map(object).peekable();
    match carrier_object(predicate) {
        Some(carrier) => call.bound.contains(&carrier),
        None if objects.peek().is_none() => call.is_first,
        None => objects.any(|object| call.bound.contains(&object)),
    }
}

impl Monitor<'_, '_, '_> {
    /// Where the alternative is not met; it is met on all other paths.
    pub(super) fn shortfalls(&mut self, track: usize, alternative: &Alternative) -> Statuses {
        let (predicate, mut shortfalls) = (&alternative.predicate, Statuses::new());
        let Some([value, data]) = self.carrier(track, carrier_object(predicate)) else { return shortfalls };
        let is_reference = carrier_object(predicate)
            .is_none_or(|object| self.rule(track).objects[object as usize].descriptor.len() > 1);
        for (applies, doubt) in self.applicable(track, alternative.condition, false) {
            self.within(applies, |monitor| {
                let wanted = monitor.argument_values(track, predicate, false);
                for (chosen, value) in monitor.live(value) {
                    if is_reference && monitor.is_null(value) {
                        continue;
                    }
                    for (guard, status) in monitor.within(chosen, |it| it.unmet(alternative, value, data, &wanted)) {
                        let guard = [applies, chosen].into_iter().fold(guard, |a, b| monitor.and(a, b));
                        shortfalls.push((guard, doubt.get().map_or(status, Status::Unknown)));
                    }
                }
            });
        }
        shortfalls
    }

    /// Where a single value does not meet the alternative.
    fn unmet(&mut self, alternative: &Alternative, value: Val, data: Val, wanted: &[Val]) -> Statuses {
        let (name, mut unmet) = (alternative.predicate.name, Statuses::new());
        for (chosen, data) in self.live(data) {
            let statuses = match alternative.negated {
                true => self.contradiction(value, data, name, wanted),
                false => self.presence(value, data, name, Some(wanted)),
            };
            let statuses = statuses.into_iter().filter(|status| status.1.rank() > 0);
            unmet.extend(statuses.map(|(guard, status)| (self.and(guard, chosen), status)));
        }
        unmet
    }

    pub(super) fn check_requirements(&mut self, call: &Occurrence<'_>) {
        for requirement in self.rule(call.track).requires {
            let mut due =
                requirement.alternatives.iter().filter(|alternative| is_bound_at(&alternative.predicate, call));
            let Some(first) = due.next() else { continue };
            let mut shortfalls = self.shortfalls(call.track, first);
            for alternative in due {
                let (others, mut both) = (self.shortfalls(call.track, alternative), Statuses::new());
                for ((guard, status), (other_guard, other)) in
                    shortfalls.iter().flat_map(|a| others.iter().map(move |b| (a, b)))
                {
                    // A mismatch of arguments says more than that another predicate was never seen.
                    let is_definite =
                        |status: &Status| matches!(status, Status::Unmet(value, Some(_)) if self.marks(*value).made);
                    let is_better = other.rank() < status.rank() && !(is_definite(status) && other.rank() == 2)
                        || is_definite(other) && status.rank() == 2;
                    both.push((self.exec.and(*guard, *other_guard), if is_better { other } else { status }.clone()));
                }
                both.retain(|shortfall| shortfall.0.is_possible());
                shortfalls = both;
            }
            for (guard, status) in shortfalls {
                if self.meets(guard) {
                    self.report_requirement(call, requirement, first, guard, status);
                }
            }
        }
    }

    pub(super) fn report_requirement(
        &mut self,
        call: &Occurrence<'_>,
        requirement: &'static Requirement,
        first: &Alternative,
        guard: Guard,
        status: Status,
    ) {
        let (track, rule, check) = (call.track, self.rule(call.track), &requirement.check);
        let kind = if first.negated { Kind::Contradiction } else { Kind::Predicate };
        let topic = carrier_object(&first.predicate).map_or("this", |object| rule.objects[object as usize].name);
        let question = Question::Meets(topic, call.name, check);
        let mut violation = Violation::new(track, kind, check, question, guard, self.here());
        violation.topic = topic;
        let (messages, carrier) = self.within(guard, |monitor| {
            let messages = monitor.decide(track, Uncalled::False, &|env| message(rule, check, env));
            let carrier = monitor.carrier(track, carrier_object(&first.predicate));
            (messages, carrier.map_or(Val::UNSET, |carrier| monitor.live(carrier[0])[0].1))
        });
        violation.message = messages.into_iter().next().map(|case| case.answer).unwrap_or_default();
        let (value, step) = match status {
            Status::Met => return,
            Status::Unknown(doubt) => {
                violation.unknowns.push(doubt);
                (doubt, None)
            }
            Status::Blocked(fault, step) => {
                violation.cause = Some(fault);
                (carrier, Some(step))
            }
            Status::Unmet(value, step) => {
                violation.cause = if first.negated { None } else { self.confirm_suspects(value, guard) };
                violation.suspicion.assumed = self.marks(value).assumed;
                violation.suspicion.claim = witness::claim_about(self, value);
                (value, step)
            }
        };
        if self.needs_trace(&violation) {
            violation.trace = self.trail(value, self.here(), false);
        }
        if let Some(step) = step {
            violation.trace.retain(|earlier| earlier.place != step.place || earlier.passes_on());
            let before_use = violation.trace.iter().position(Step::passes_on).unwrap_or(violation.trace.len());
            violation.trace.insert(before_use, step);
        }
        self.observe(violation);
    }

    /// The forbidden call because of which an object fails a requirement. One that was only suspect is proven by that.
    pub(super) fn confirm_suspects(&mut self, object: Val, guard: Guard) -> Option<Fault> {
        let tracks = self.watches(object).to_vec();
        tracks.into_iter().find_map(|track| {
            let (failing, state) = (self.running_in(guard), &self.ledger.tracks[track]);
            let is_cause = |(paths, fault): &&(Guard, Fault)| {
                fault.key.kind == Kind::Forbidden && self.exec.implies(failing, *paths)
            };
            if let Some((_, fault)) = state.faults.iter().find(is_cause) {
                return Some(fault.clone());
            }
            let &(paths, site, forbidden) = state.suspects.first()?;
            let guard = self.exec.and(paths, guard);
            self.report_forbidden(track, forbidden, guard, site, true)
        })
    }
}
