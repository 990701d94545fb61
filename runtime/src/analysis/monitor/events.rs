//! A call that a rule speaks of: finds its object, binds its arguments, and has each section of the rule judge it.

use super::env::{Uncalled, message};
use super::observe::{Fault, Violation};
use super::track::{Binding, first_states};
use crate::analysis::facts::Hit;
use crate::analysis::machine::{Ask, Call, Context, Exit, Machine, Node, Site, Source, Val, call_name};
use crate::analysis::paths::Guard;
use crate::ir::{CallKind, MemberRef, class_of, return_type};
use crate::report::{Kind, Reason};
use crate::rule::{Event, Forbidden, ObjectId};
use smallvec::smallvec;

/// One call as an event of one rule.
pub struct Occurrence<'h> {
    pub track: usize,
    pub hit: &'h Hit,
    /// As in `Cipher.init`.
    pub name: String,
    pub bound: Vec<ObjectId>,
    pub is_first: bool,
    /// Values from this one on were made by the call.
    pub fresh: Val,
    /// The paths on which the call has another receiver.
    pub others: Guard,
}

impl<'p> Machine<'_, 'p> {
    /// Makes a call whose code is not run.
    pub fn call_library(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        self.call_library_among(call, args, self.paths)
    }

    /// The call is made on all paths of `outer`; the running ones are those on which this is its receiver.
    pub fn call_library_among(&mut self, call: &Call<'_, 'p>, args: &[Val], outer: Guard) -> Val {
        let (receiver, params) = match args {
            [receiver, params @ ..] if call.kind != CallKind::Static => (Some(*receiver), params),
            _ => (None, args),
        };
        let hits = self.hits(call, receiver);
        if hits.is_empty() {
            return self.apply_library(call, args, false);
        }
        self.checks.events += 1;
        let others = self.guards.and(outer, !self.paths);
        self.may_throw(Val::UNSET, true);
        let arguments: Vec<_> = hits.iter().map(|hit| self.arguments(hit, params)).collect();
        let fresh = self.newest_value();
        let mut result = self.apply_library(call, args, true);
        let class = class_of(return_type(&call.method.descriptor));
        if result > fresh && matches!(self.node(result), Node::Unknown(_)) {
            if let Some(class) = class {
                result = self.declare(result, class, true);
            }
            if self.object_mut(result).identity == 0 && class.is_some() {
                self.give_birth(result);
            }
            self.slot_mut(result).marks.made = true;
        }
        for (hit, arguments) in hits.iter().zip(arguments) {
            let (track, is_first) = self.track_for(call, hit, receiver, result);
            let name = call_name(self.rule(track).class, &call.method.name);
            let bound = self.bind_call(track, hit, arguments, result);
            self.judge(&Occurrence { track, hit, name, bound, is_first, fresh, others });
        }
        if let Some(rule) = class.and_then(|class| self.facts.catalog.rule_of(class))
            && let Some(order) = &self.facts.catalog.rules[rule].order
            && result > fresh
            && self.find_track(rule, result).is_none()
            && !first_states(order).iter().any(|&state| order.accepting[state as usize])
        {
            // The call that made it may have done more with it.
            self.start_track(rule, result, first_states(order), true);
            let maker = self.opaque(Source::Unknown);
            self.escape(result, maker);
        }
        result
    }

    /// Whether a rule that the object is known to be under speaks of the method.
    pub fn is_event_of(&self, object: Val, method: &MemberRef) -> bool {
        let mut rules = self
            .object(object)
            .into_iter()
            .flat_map(|object| &object.tracks)
            .map(|&track| self.checks.tracks[track].rule);
        rules.any(|rule| self.facts.catalog.hit(self.program, rule, method).is_some())
    }

    /// The rules of the class that the call names, and those that its receiver is known to be under.
    fn hits(&self, call: &Call<'_, 'p>, receiver: Option<Val>) -> Vec<Hit> {
        let (catalog, mut hits) = (&self.facts.catalog, call.link.hits.clone());
        if let Some(object) = receiver.and_then(|receiver| self.object(receiver)).filter(|_| !call.is_constructor()) {
            for rule in object.tracks.iter().map(|&track| self.checks.tracks[track].rule) {
                if !hits.iter().any(|hit| hit.rule == rule) {
                    hits.extend(catalog.hit(self.program, rule, call.method));
                }
            }
        }
        // A class does not misuse itself.
        let own = self.program.class_name(self.method().class);
        hits.retain(|hit| {
            catalog.rules[hit.rule].class != own
                || call.is_constructor() && receiver.is_some_and(|r| matches!(self.node(r), Node::New(_)))
        });
        hits
    }

    fn events(&self, hit: &Hit) -> impl Iterator<Item = &'static Event> + use<> {
        let rule = self.facts.catalog.rules[hit.rule];
        hit.events.clone().into_iter().map(|event| &rule.events[event as usize])
    }

    /// The arguments as they are before the call.
    fn arguments(&mut self, hit: &Hit, params: &[Val]) -> Vec<(ObjectId, Binding)> {
        let objects = self.facts.catalog.rules[hit.rule].objects;
        let pairs = self
            .events(hit)
            .flat_map(|event| event.params.iter().zip(params).filter_map(|(object, arg)| Some(((*object)?, *arg))));
        pairs.map(|(object, arg)| (object, self.snapshot(arg, objects[object as usize].descriptor))).collect()
    }

    /// The track of the call's object, and whether this is its first event.
    fn track_for(&mut self, call: &Call<'_, 'p>, hit: &Hit, receiver: Option<Val>, result: Val) -> (usize, bool) {
        let class = self.facts.catalog.rules[hit.rule].class;
        let object = match receiver {
            Some(receiver) if !call.is_constructor() => {
                let known = self.find_track(hit.rule, receiver);
                let track = known.unwrap_or_else(|| self.adopt(hit.rule, receiver));
                let state = &self.checks.tracks[track];
                return (track, state.calls.is_empty() && (known.is_none() || state.made.is_some()));
            }
            Some(receiver) => receiver,
            None => {
                let returned =
                    class_of(return_type(&call.method.descriptor)).filter(|&returned| returned != "java/lang/Object");
                let binds_result = self.events(hit).any(|event| event.result.is_some());
                let is_related = |returned| {
                    [(returned, class), (class, returned)]
                        .iter()
                        .any(|(a, b)| self.program.is_subtype(a, b).unwrap_or(!binds_result))
                };
                if !returned.is_some_and(is_related) {
                    // A static method that makes no instance: there is nothing that could be left incomplete.
                    let nobody = self.unknown(Reason::External, Ask::Nothing, &[]);
                    let track = self.adopt(hit.rule, nobody);
                    self.checks.tracks[track].progress.clear();
                    return (track, true);
                }
                result
            }
        };
        (self.start_track(hit.rule, object, smallvec![0], true), true)
    }

    fn bind_call(
        &mut self,
        track: usize,
        hit: &Hit,
        mut bindings: Vec<(ObjectId, Binding)>,
        result: Val,
    ) -> Vec<ObjectId> {
        let rule = self.rule(track);
        for object in self.events(hit).filter_map(|event| event.result) {
            bindings.push((object, self.snapshot(result, rule.objects[object as usize].descriptor)));
        }
        let bound: Vec<ObjectId> = bindings.iter().map(|binding| binding.0).collect();
        // What another overload has bound does not describe this call.
        let method = self.events(hit).next().map(|event| event.method);
        for overload in rule.events.iter().filter(|event| Some(event.method) == method) {
            for &object in overload.params.iter().flatten().filter(|object| !bound.contains(object)) {
                self.bind(track, object, None);
            }
        }
        for (object, binding) in bindings {
            if rule.material == Some(object) {
                let instance = self.checks.tracks[track].object;
                self.object_mut(instance).material = binding.data;
            }
            self.bind(track, object, Some(binding));
        }
        bound
    }

    fn judge(&mut self, call: &Occurrence<'_>) {
        let track = call.track;
        let suspect = call.hit.forbidden.filter(|forbidden| forbidden.check.doubtful);
        if let Some(forbidden) = call.hit.forbidden {
            self.report_forbidden(track, forbidden, Guard::ALL, self.here, false);
        }
        self.checks.tracks[track].suspects.extend(suspect.map(|forbidden| (self.paths, self.here, forbidden)));
        self.check_throws(call);
        let accepted = self.advance(call);
        self.check_constraints(call);
        self.check_requirements(call);
        if suspect.is_none() {
            self.apply_effects(call, accepted);
        }
    }

    /// `is_confirmed` makes a doubtful check count in full.
    pub(super) fn report_forbidden(
        &mut self,
        track: usize,
        forbidden: &'static Forbidden,
        guard: Guard,
        site: Site,
        is_confirmed: bool,
    ) -> Option<Fault> {
        let rule = self.rule(track);
        let mut violation = Violation::new(track, Kind::Forbidden, &forbidden.check, guard, site);
        let cases = self.decide(track, Uncalled::False, &|env| message(rule, &forbidden.check, env));
        violation.message = cases.into_iter().next().map(|case| case.answer).unwrap_or_default();
        violation.question = format!("whether {} is called", call_name(rule.class, forbidden.method));
        violation.trace = vec![self.step(site, format!("{} is called", call_name(rule.class, forbidden.method)))];
        violation.is_confirmed = is_confirmed;
        self.observe(violation)
    }

    fn check_throws(&mut self, call: &Occurrence<'_>) {
        let rule = self.rule(call.track);
        for throws in self.events(call.hit).flat_map(|event| event.throws) {
            if !self.is_caught(throws.class) {
                // Whether it is caught is up to the callers.
                let callers = self.unknown(Reason::Caller, Ask::Context(Context::Far), &[]);
                let guard = self.question_about(callers);
                let mut violation = Violation::new(call.track, Kind::Exception, &throws.check, guard, self.here);
                let cases = self.decide(call.track, Uncalled::False, &|env| message(rule, &throws.check, env));
                violation.message = cases.into_iter().next().map(|case| case.answer).unwrap_or_default();
                violation.question = format!("whether what {} throws is caught", call.name);
                violation.topic = throws.class;
                violation.trace = vec![self.step(self.here, format!("{} is called", call.name))];
                self.observe(violation);
            }
        }
    }

    /// The objects that the callers of the root can get at when it has returned.
    pub fn outliving(&mut self, exit: &Exit) -> Vec<Val> {
        self.reachable(&[&exit.arguments[..], &[exit.result, self.statics()]].concat())
    }

    /// Judges what can be judged only when an object's life is over.
    pub fn end_objects(&mut self, exit: &Exit) {
        let returning = self.paths;
        for track in 0..self.checks.tracks.len() {
            if let (None, Some(first)) = (self.checks.tracks[track].made, self.checks.tracks[track].calls.first()) {
                (self.here, self.paths) = (first.site, first.guard);
                self.take_inventory(track);
            }
        }
        self.paths = returning;
        if self.checks.tracks.iter().all(|track| track.made.is_none()) {
            return;
        }
        let holders = [(self.statics(), Context::Nothing), (exit.result, Context::Far)];
        for (holder, context) in
            holders.into_iter().chain(exit.arguments.iter().map(|&argument| (argument, Context::Near)))
        {
            let callers = self.unknown(Reason::Caller, Ask::Context(context), &[]);
            self.split(holder, &mut |machine, holder| {
                machine.reachable(&[holder]).into_iter().for_each(|object| machine.escape(object, callers));
                Val::UNSET
            });
        }
        for track in 0..self.checks.tracks.len() {
            let Some(made) = self.checks.tracks[track].made else { continue };
            let born = self.object_mut(self.checks.tracks[track].object).born;
            (self.here, self.paths) = (made, born);
            self.take_inventory(track);
            self.paths = self.on(returning);
            if self.paths.is_possible() {
                self.checks.is_ending = true;
                self.check_completion(track);
                self.check_call_constraints(track);
                self.checks.is_ending = false;
            }
        }
    }
}
