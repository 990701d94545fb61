//! CONSTRAINTS: judged at each call that binds one of their objects, and at the end for those about calls.

use super::env::{Case, Facet, Uncalled, message};
use super::events::Occurrence;
use super::violation::Violation;
use super::{Monitor, Purpose};
use crate::analysis::state::{Branch, Node, Site, Val};
use crate::analysis::trace::{RuledCall, Source};
use crate::analysis::witness::{self, Claim};
use crate::analysis::wording::Question;
use crate::report::Kind;
use crate::rule::{Constraint, ObjectId, Truth};

impl Monitor<'_, '_, '_> {
    pub(super) fn check_constraints(&mut self, call: &Occurrence<'_>) {
        for constraint in self.rule(call.track).constraints {
            let condition = &constraint.condition;
            if condition.objects.iter().any(|object| call.bound.contains(object))
                || condition.events.iter().any(|event| call.hit.events.contains(event))
                || call.is_first && condition.objects.is_empty()
            {
                self.check_constraint(call.track, constraint, Uncalled::Irrelevant);
            }
        }
    }

    pub(super) fn check_call_constraints(&mut self, track: usize) {
        for constraint in
            self.rule(track).constraints.iter().filter(|constraint| !constraint.condition.events.is_empty())
        {
            self.check_constraint(track, constraint, Uncalled::False);
        }
    }

    fn check_constraint(&mut self, track: usize, constraint: &'static Constraint, uncalled: Uncalled) {
        let rule = self.rule(track);
        let cases = self.decide(track, uncalled, &|env| match rule.logic.condition(constraint.condition.id, env) {
            Truth::False => Some(Some(message(rule, &constraint.check, env))),
            Truth::Unknown => Some(None),
            Truth::True | Truth::Irrelevant => None,
        });
        for case in cases {
            if let Some(message) = case.answer.clone() {
                self.report_constraint(track, constraint, &case, message);
            }
        }
    }

    /// Without a message, it could not be decided.
    fn report_constraint<T>(
        &mut self,
        track: usize,
        constraint: &'static Constraint,
        case: &Case<T>,
        message: Option<String>,
    ) {
        let rule = self.rule(track);
        let mut unknowns = if message.is_none() { case.unknowns.clone() } else { Vec::new() };
        unknowns.sort_by_key(|unknown| !unknown.0.is_some_and(|object| constraint.blame.contains(&object)));
        if message.is_none() && unknowns.is_empty() {
            unknowns.push((None, self.opaque(Source::Unknown)));
        }
        let blamed = match unknowns.first() {
            Some(&(Some(object), _)) => self.latest(track, &[object], case),
            _ => self.latest(track, constraint.blame, case),
        };
        let site = blamed.map(|blamed| blamed.1).unwrap_or_else(|| self.offending_call(track, constraint, case));
        let topic = blamed.map_or(constraint.check.text, |blamed| rule.objects[blamed.0 as usize].name);
        let call = self.ledger.tracks[track].calls.iter().find(|call| call.site == site);
        let method = call.map(|call| rule.events[call.event as usize].method);
        let question = match (blamed, method) {
            (Some(_), Some(method)) => Question::IsSound(topic, RuledCall { class: rule.class, method }),
            _ => Question::Holds(&constraint.check),
        };
        let mut violation = Violation::new(track, Kind::Constraint, &constraint.check, question, case.guard, site);
        violation.topic = topic;
        violation.message = message.unwrap_or_default();
        let culprit = unknowns.first().map(|unknown| (unknown.1, false)).or_else(|| culprit(case, blamed?.0));
        violation.unknowns = unknowns.into_iter().map(|unknown| unknown.1).collect();
        violation.trace = match culprit {
            _ if method.is_some() && !self.needs_trace(&violation) => Vec::new(),
            Some((value, is_named)) => self.trail(value, site, is_named),
            None => self.history(track, None, site).0,
        };
        let culprit = culprit.map(|culprit| culprit.0);
        violation.suspicion.claim = match self.object(self.ledger.tracks[track].object) {
            Some(object) if self.ledger.is_ending => Claim::Absence(object.atoms_at_birth),
            _ => culprit.map_or(Claim::Value, |culprit| witness::claim_about(self, culprit)),
        };
        violation.suspicion.origin = culprit.map(|culprit| self.lineage(culprit).origin);
        let read = case.seen.iter().map(|seen| seen.1).filter(|&value| !self.is_null(value));
        violation.suspicion.assumed = read.chain(culprit).find_map(|value| self.marks(value).assumed);
        // An object from a field had its first arguments judged where it was made.
        if method.is_some() || blamed.is_none() {
            self.observe(violation);
        } else if violation.unknowns.is_empty()
            || constraint.condition.objects.len() > 1 && blamed.is_some_and(|b| !constraint.blame.contains(&b.0))
        {
            violation.site = self.here();
            self.observe(violation);
        } else if self.ledger.purpose != Purpose::Causes {
            let needs = self.needs(violation.unknowns);
            self.request(needs.code);
        }
    }

    /// The one of the objects that was bound last on the case's paths, and where.
    fn latest<T>(&mut self, track: usize, objects: &[ObjectId], case: &Case<T>) -> Option<(ObjectId, Site)> {
        let mut markers = Vec::new();
        self.within(case.guard, |monitor| {
            for &object in objects.iter().rev() {
                let Some(marker) = monitor.binding(track, object).map(|binding| binding.marker) else { continue };
                let bound = monitor.live(marker).into_iter().filter(|one| *monitor.node(one.1) != Node::Null);
                markers.extend(bound.map(|one| (one.1, object)));
            }
        });
        let site = markers.iter().max_by_key(|marker| marker.0).map(|marker| self.site(marker.0))?;
        markers.iter().rfind(|marker| self.site(marker.0) == site).map(|marker| (marker.1, site))
    }

    /// For a constraint on calls alone: the last such call, else the place where the object is made.
    fn offending_call<T>(&mut self, track: usize, constraint: &Constraint, case: &Case<T>) -> Site {
        let (paths, track) = (self.running_in(case.guard), &self.ledger.tracks[track]);
        let mut calls = track.calls.iter().filter(|call| constraint.condition.events.contains(&call.event));
        calls
            .rfind(|call| self.exec.overlap(call.guard, paths))
            .map(|call| call.site)
            .or(track.made)
            .unwrap_or(self.here())
    }
}

/// The value of the object that the constraint has looked at, and whether a report may spell it out: data may be secret.
fn culprit<T>(case: &Case<T>, object: ObjectId) -> Option<(Val, bool)> {
    let setting =
        case.seen.iter().map(|seen| &seen.0).rfind(|facet| matches!(facet, Facet::Setting(map, _) if *map == object));
    let facets = [Facet::Element(object), Facet::Data(object), Facet::Length(object), Facet::Value(object)];
    setting.into_iter().chain(&facets).find_map(|facet| {
        let value = case.seen.iter().find(|seen| seen.0 == *facet)?.1;
        Some((value, *facet != Facet::Data(object)))
    })
}
