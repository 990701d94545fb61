//! A call that a rule speaks of: finds its object, binds its arguments, and has each section of the rule judge it.

use super::env::{Uncalled, message};
use super::track::{Binding, first_states};
use super::violation::{Fault, Violation};
use super::{Ledger, Monitor, Purpose};
use crate::analysis::doubt::{AccessPath, Obstacle};
use crate::analysis::exec::{Call, Exec, Exit};
use crate::analysis::facts::{Hit, Link, RuleId};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Node, Site, Val};
use crate::analysis::trace::{Note, RuledCall, Source};
use crate::analysis::wording::Question;
use crate::ir::{CallKind, MemberRef, class_of, return_type};
use crate::report::Kind;
use crate::rule::{Event, Forbidden, Gives, ObjectId, Subject};
use smallvec::{SmallVec, smallvec};
use std::collections::BTreeSet;

/// One call as an event of one rule.
pub struct Occurrence<'h> {
    pub track: usize,
    pub hit: &'h Hit,
    pub name: RuledCall,
    pub bound: Vec<ObjectId>,
    pub is_first: bool,
    /// Values from this one on were made by the call.
    pub fresh: Val,
    /// The paths on which the call has another receiver.
    pub others: Guard,
}

/// A ruled call whose result is yet to be made.
pub struct Begun {
    hits: Vec<Pending>,
    receiver: Option<Val>,
    params: SmallVec<[Val; 4]>,
    fresh: Val,
    others: Guard,
}

struct Pending {
    hit: Hit,
    /// What its literals leave of it, by paths.
    cases: SmallVec<[(Guard, Hit); 1]>,
    /// As they are before the call.
    arguments: Vec<(ObjectId, Binding)>,
}

impl Ledger {
    /// Whether a rule that the object is known to be under speaks of the method.
    pub fn has_event(&self, exec: &Exec<'_, '_>, object: Val, method: &MemberRef) -> bool {
        let mut rules = exec.watches(object).iter().map(|&track| self.tracks[track].rule);
        rules.any(|rule| exec.facts().catalog.hit(exec.program(), rule, method).is_some())
    }
}

impl<'p> Monitor<'_, '_, 'p> {
    /// `None` if no rule speaks of the call. It is made on all paths of `outer`; the running ones are those on which
    /// this is its receiver.
    pub fn begin_call(&mut self, call: &Call<'_, 'p>, args: &[Val], outer: Guard) -> Option<Begun> {
        let (receiver, params) = match args {
            [receiver, params @ ..] if call.kind != CallKind::Static => (Some(*receiver), params),
            _ => (None, args),
        };
        let hits = Some(self.hits(call, receiver)).filter(|hits| !hits.is_empty())?;
        self.note_event();
        let paths = self.paths();
        let others = self.and(outer, !paths);
        self.may_throw(Val::UNSET, true);
        let pending = |hit| Pending { cases: self.cases(&hit, params), arguments: self.arguments(&hit, params), hit };
        let hits = hits.into_iter().map(pending).collect();
        Some(Begun { hits, receiver, params: params.into(), fresh: self.newest_value(), others })
    }

    /// Judges the call, and gives its result.
    pub fn end_call(&mut self, call: &Call<'_, 'p>, begun: Begun, mut result: Val) -> Val {
        let (receiver, fresh) = (begun.receiver, begun.fresh);
        let is_fluent = |it: &Pending| it.hit.gives(&self.facts().catalog) == Gives::This;
        if let Some(receiver) =
            receiver.filter(|_| !call.method.descriptor.ends_with('V') && begun.hits.iter().any(is_fluent))
        {
            result = receiver;
        }
        let class = class_of(return_type(&call.method.descriptor));
        if result > fresh && matches!(self.node(result), Node::Unknown(_)) {
            if let Some(class) = class {
                result = self.declare(result, class, true);
            }
            if self.object_mut(result).identity == 0 && class.is_some() {
                self.give_birth(result);
            }
            self.marks_mut(result).made = true;
        }
        for pending in &begun.hits {
            match pending.hit.subject {
                Subject::Argument(position) => {
                    let argument = begun.params.get(usize::from(position)).copied().unwrap_or(Val::UNSET);
                    self.split(argument, &mut |monitor, object| {
                        if !monitor.is_null(object) {
                            let track = monitor.known_track(pending.hit.rule, object);
                            monitor.judge_cases(&begun, pending, track, result);
                        }
                        Val::UNSET
                    });
                }
                _ if pending.cases.is_empty() && pending.hit.events.is_empty() => {}
                _ => {
                    let track = self.track_for(call, &pending.hit, receiver, result);
                    self.judge_cases(&begun, pending, track, result);
                }
            }
        }
        if let Some(rule) = class.and_then(|class| self.facts().catalog.rule_of(class))
            && let Some(order) = &self.facts().catalog.rules[rule].order
            && result > fresh
            && self.find_track(rule, result).is_none()
            && !first_states(order).iter().any(|&state| order.accepting[state as usize])
        {
            // The call that made it may have done more with it.
            self.start_track(rule, result, first_states(order), None);
            let maker = self.opaque(Source::Unknown);
            self.escape(result, maker);
        }
        result
    }

    fn judge_cases(&mut self, begun: &Begun, pending: &Pending, (track, is_first): (usize, bool), result: Val) {
        let (rule, calling) = (self.rule(track), self.paths());
        for (guard, hit) in &pending.cases {
            let event = self.events(hit).next();
            let method = event.map(|event| event.method).or(hit.forbidden().map(|entry| entry.method));
            let name = RuledCall {
                class: event.and_then(|it| it.owner).unwrap_or(rule.class),
                method: method.unwrap_or_default(),
            };
            let mut arguments = pending.arguments.clone();
            arguments.retain(|argument| self.events(hit).any(|event| event.params.contains(&Some(argument.0))));
            let elsewise = self.and(calling, !*guard);
            let others = self.or(begun.others, elsewise);
            self.within(*guard, |monitor| {
                let is_listed = monitor.ledger.purpose != Purpose::Causes;
                if is_listed {
                    monitor.inventory_before(track, arguments.iter().map(|argument| argument.0));
                }
                let bound = monitor.bind_call(track, hit, arguments, result);
                let occurrence = Occurrence { track, hit, name, bound, is_first, fresh: begun.fresh, others };
                monitor.judge(&occurrence);
                if is_listed {
                    monitor.inventory_after(&occurrence, result, begun.receiver.is_none());
                }
            });
        }
    }

    /// The rules that speak of a call, on any running path.
    pub fn rules_of(&mut self, kind: CallKind, method: &'p MemberRef, args: &[Val]) -> Vec<RuleId> {
        let link = Link::new(self.facts(), kind, method);
        let receiver = args.first().copied().filter(|_| kind != CallKind::Static).unwrap_or(Val::UNSET);
        let hits =
            self.live(receiver).into_iter().flat_map(|one| self.hits(&Call { kind, method, link: &link }, one.1.get()));
        hits.map(|hit| hit.rule).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The rules of the class that the call names, and those that its receiver is known to be under.
    fn hits(&self, call: &Call<'_, 'p>, receiver: Option<Val>) -> Vec<Hit> {
        let (catalog, mut hits) = (&self.facts().catalog, call.link.hits.clone());
        if let Some(object) = receiver.and_then(|receiver| self.object(receiver)).filter(|_| !call.is_constructor()) {
            for rule in object.watches.iter().map(|&track| self.ledger.tracks[track].rule) {
                if !hits.iter().any(|hit| hit.rule == rule) {
                    hits.extend(catalog.hit(self.program(), rule, call.method));
                }
            }
        }
        // A class does not misuse itself.
        let own = self.program().class_name(self.method().class);
        hits.retain(|hit| {
            catalog.rules[hit.rule].class != own
                || call.is_constructor() && receiver.is_some_and(|r| matches!(self.node(r), Node::New(_)))
        });
        hits
    }

    fn events(&self, hit: &Hit) -> impl Iterator<Item = &'static Event> + use<> {
        let rule = self.facts().catalog.rules[hit.rule];
        hit.events.clone().into_iter().map(|event| &rule.events[event as usize])
    }

    fn arguments(&mut self, hit: &Hit, params: &[Val]) -> Vec<(ObjectId, Binding)> {
        let objects = self.facts().catalog.rules[hit.rule].objects;
        let pairs = self
            .events(hit)
            .flat_map(|event| event.params.iter().zip(params).filter_map(|(object, arg)| Some(((*object)?, *arg))));
        pairs.map(|(object, arg)| (object, self.snapshot(arg, objects[object as usize].descriptor))).collect()
    }

    /// The track of the call's object, and whether this is its first event.
    fn track_for(&mut self, call: &Call<'_, 'p>, hit: &Hit, receiver: Option<Val>, result: Val) -> (usize, bool) {
        let class = self.facts().catalog.rules[hit.rule].class;
        let object = match receiver {
            _ if hit.subject == Subject::Result => receiver.filter(|_| call.is_constructor()).unwrap_or(result),
            Some(receiver) if !call.is_constructor() => {
                let (track, is_first) = self.known_track(hit.rule, receiver);
                let builds = hit.gives(&self.facts().catalog) == Gives::Product && result != Val::UNSET;
                return (if builds { self.hand_on(track, result) } else { track }, is_first);
            }
            Some(receiver) => receiver,
            None => {
                let returned =
                    class_of(return_type(&call.method.descriptor)).filter(|&returned| returned != "java/lang/Object");
                let binds_result = self.events(hit).any(|event| event.result.is_some());
                let is_related = |returned| {
                    [(returned, class), (class, returned)]
                        .iter()
                        .any(|(a, b)| self.program().is_subtype(a, b).unwrap_or(!binds_result))
                };
                if !returned.is_some_and(is_related) {
                    return (self.track_of_nobody(hit.rule), true);
                }
                result
            }
        };
        (self.start_track(hit.rule, object, smallvec![0], None), true)
    }

    /// The same for an object that was there before the call.
    fn known_track(&mut self, rule: RuleId, object: Val) -> (usize, bool) {
        let known = self.find_track(rule, object);
        let track = known.unwrap_or_else(|| self.adopt(rule, object));
        let state = &self.ledger.tracks[track];
        (track, state.calls.is_empty() && (known.is_none() || state.made.is_some()))
    }

    /// For a field, or a static method that makes no instance: there is nothing that could be left incomplete.
    pub(super) fn track_of_nobody(&mut self, rule: RuleId) -> usize {
        let nobody = self.unknown(Obstacle::EXTERNAL, &[]);
        let track = self.adopt(rule, nobody);
        self.ledger.tracks[track].progress.clear();
        track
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
        for overload in rule.events.iter().filter(|event| Some(event.method) == method && event.literals.is_empty()) {
            for &object in overload.params.iter().flatten().filter(|object| !bound.contains(object)) {
                self.bind(track, object, None);
            }
        }
        for (object, binding) in bindings {
            if rule.material == Some(object) {
                let instance = self.ledger.tracks[track].object;
                self.object_mut(instance).material = binding.data;
            }
            self.bind(track, object, Some(binding));
        }
        bound
    }

    fn judge(&mut self, call: &Occurrence<'_>) {
        let track = call.track;
        let suspect = call.hit.forbidden().filter(|forbidden| forbidden.check.doubtful);
        if let Some(forbidden) = call.hit.forbidden() {
            // That an argument has the forbidden value is part of what has to be proven.
            let (paths, here) = (self.paths(), self.here());
            let (guard, others) =
                if forbidden.literals.is_empty() { (Guard::ALL, Guard::NONE) } else { (paths, call.others) };
            let calling = self.or(paths, others);
            self.on(calling, |monitor| monitor.report_forbidden(track, forbidden, guard, here, false));
        }
        self.ledger.tracks[track]
            .suspects
            .extend(suspect.map(|forbidden| (self.exec.paths(), self.exec.here(), forbidden)));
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
        let name = RuledCall { class: rule.class, method: forbidden.method };
        let (question, note) = match forbidden.is_field {
            true => (Question::IsRead(name), Note::Taken(name)),
            false => (Question::IsCalled(name), Note::Called(name)),
        };
        let mut violation = Violation::new(track, Kind::Forbidden, &forbidden.check, question, guard, site);
        let cases = self.decide(track, Uncalled::False, &|env| message(rule, &forbidden.check, env));
        violation.message = cases.into_iter().next().map(|case| case.answer).unwrap_or_default();
        violation.trace = vec![self.step(site, note)];
        violation.is_confirmed = is_confirmed;
        self.observe(violation)
    }

    fn check_throws(&mut self, call: &Occurrence<'_>) {
        let rule = self.rule(call.track);
        for throws in self.events(call.hit).flat_map(|event| event.throws) {
            if !self.is_caught(throws.class) {
                // Whether it is caught is up to the callers.
                let callers = self.left_to_callers(AccessPath::Result, &[]);
                let guard = self.question_about(callers);
                let mut violation = Violation::new(
                    call.track,
                    Kind::Exception,
                    &throws.check,
                    Question::IsCaught(call.name),
                    guard,
                    self.here(),
                );
                let cases = self.decide(call.track, Uncalled::False, &|env| message(rule, &throws.check, env));
                violation.message = cases.into_iter().next().map(|case| case.answer).unwrap_or_default();
                violation.topic = throws.class;
                violation.trace = vec![self.step(self.here(), Note::Called(call.name))];
                self.observe(violation);
            }
        }
    }

    /// Judges what can be judged only when an object's life is over.
    pub fn end_objects(&mut self, exit: &Exit) {
        for track in 0..self.ledger.tracks.len() {
            if let (None, Some(&first)) = (self.ledger.tracks[track].made, self.ledger.tracks[track].calls.first()) {
                self.at(first.site, first.guard, |monitor| monitor.take_inventory(track));
            }
        }
        if self.ledger.tracks.iter().all(|track| track.made.is_none()) {
            return;
        }
        let holders = [(self.statics(), None), (exit.result, Some(AccessPath::Result))];
        for (holder, path) in holders.into_iter().chain(exit.arguments.iter().map(|&it| (it, Some(AccessPath::Heap)))) {
            let callers = match path {
                Some(path) => self.left_to_callers(path, &[]),
                None => self.unknown(Obstacle::CALLER, &[]),
            };
            self.split(holder, &mut |monitor, holder| {
                monitor.escape_all(holder, callers);
                Val::UNSET
            });
        }
        for track in 0..self.ledger.tracks.len() {
            let Some(made) = self.ledger.tracks[track].made else { continue };
            let born = self.exec.object_mut(self.ledger.tracks[track].object).born;
            self.at(made, born, |monitor| monitor.take_inventory(track));
            let unbuilt = self.exec.and(born, !self.ledger.tracks[track].has_built);
            let returning = self.and(unbuilt, exit.paths);
            if returning.is_possible() {
                self.ledger.is_ending = true;
                self.at(made, returning, |monitor| {
                    monitor.check_completion(track);
                    monitor.check_call_constraints(track);
                });
                self.ledger.is_ending = false;
            }
        }
    }
}
