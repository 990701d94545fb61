//! One object under one rule: its state, and what its events have bound.

use super::observe::Fault;
use crate::analysis::facts::{ContentUse, RuleId};
use crate::analysis::machine::{Machine, Node, Shape, Site, Step, Val};
use crate::analysis::paths::Guard;
use crate::rule::{Automaton, DEAD, EventId, Forbidden, Letter, ObjectId, Rule, State};
use smallvec::{SmallVec, smallvec};

/// The states that an object may be in, sorted.
pub type States = SmallVec<[State; 4]>;

pub struct Track {
    pub rule: RuleId,
    pub object: Val,
    /// Where this run made it; only then are all of its calls seen.
    pub made: Option<Site>,
    /// The paths are disjoint. On paths that are not listed, it has broken ORDER.
    pub progress: Vec<(Guard, Progress)>,
    /// By object of the rule.
    pub bindings: Vec<Option<Binding>>,
    pub calls: Vec<Called>,
    /// The paths on which code that was not run has got hold of it.
    pub escaped: Guard,
    /// An unknown value that stands for the calls that were not seen.
    pub unseen: Val,
    pub faults: Vec<(Guard, Fault)>,
    /// Forbidden calls that are a fault only if the object is then found wanting.
    pub suspects: Vec<(Guard, Site, &'static Forbidden)>,
}

#[derive(Clone, PartialEq)]
pub struct Progress {
    pub states: States,
    /// Index into `Track::calls`.
    pub last: Option<usize>,
}

#[derive(Clone, Copy)]
pub struct Called {
    pub guard: Guard,
    pub event: EventId,
    pub site: Site,
    /// The event before it on one of its paths, and the state that it led to there.
    pub previous: Option<usize>,
    pub state: State,
}

/// An argument or result as it was at the call. Where it is not bound, the values are null.
#[derive(Clone)]
pub struct Binding {
    pub value: Val,
    pub data: Val,
    pub length: Val,
    /// A value made at the call, to tell where that is.
    pub marker: Val,
    pub elements: Vec<(Guard, Val)>,
}

#[derive(Clone)]
pub struct FrozenTrack<T> {
    rule: RuleId,
    states: States,
    /// What its first event bound.
    bindings: Vec<(ObjectId, T)>,
    faults: Vec<Fault>,
}

impl<T> FrozenTrack<T> {
    pub fn map<U>(self, mut convert: impl FnMut(T) -> U) -> FrozenTrack<U> {
        let bindings = self.bindings.into_iter().map(|(object, value)| (object, convert(value))).collect();
        FrozenTrack { rule: self.rule, states: self.states, bindings, faults: self.faults }
    }
}

/// The states that any number of the allowed letters can lead to.
pub fn closure(order: &Automaton, start: &[State], is_allowed: impl Fn(Letter) -> bool) -> States {
    let mut states = States::from_slice(start);
    let mut next = 0;
    while let Some(&state) = states.get(next) {
        next += 1;
        for (letter, &target) in (0..).zip(order.next[state as usize]) {
            if target != DEAD && !states.contains(&target) && is_allowed(letter) {
                states.push(target);
            }
        }
    }
    states.sort_unstable();
    states
}

/// The states of an object that a library has made: the start, or as if the first event had happened.
pub fn first_states(order: &Automaton) -> States {
    let mut states: States = order.next[0].iter().copied().filter(|&state| state != DEAD).chain([0]).collect();
    states.sort_unstable();
    states.dedup();
    states
}

impl Machine<'_, '_> {
    pub(super) fn rule(&self, track: usize) -> &'static Rule {
        self.facts.catalog.rules[self.checks.tracks[track].rule]
    }

    pub(super) fn start_track(&mut self, rule: RuleId, object: Val, states: States, is_made: bool) -> usize {
        let (index, guard) = (self.checks.tracks.len(), if is_made { self.paths } else { Guard::ALL });
        self.checks.tracks.push(Track {
            rule,
            object,
            made: is_made.then_some(self.here),
            progress: vec![(guard, Progress { states, last: None })],
            bindings: vec![None; self.facts.catalog.rules[rule].objects.len()],
            calls: Vec::new(),
            escaped: Guard::NONE,
            unseen: Val::UNSET,
            faults: Vec::new(),
            suspects: Vec::new(),
        });
        self.object_mut(object).tracks.push(index);
        if is_made {
            self.run.objects.push((rule, self.place(self.here)));
        }
        index
    }

    pub(super) fn find_track(&self, rule: RuleId, object: Val) -> Option<usize> {
        self.object(object)?.tracks.iter().copied().find(|&track| self.checks.tracks[track].rule == rule)
    }

    /// Starts to track an object whose making was not seen.
    pub(super) fn adopt(&mut self, rule: RuleId, object: Val) -> usize {
        let is_new = self.slot(object).marks.made || matches!(self.node(object), Node::New(_));
        let states = match &self.facts.catalog.rules[rule].order {
            None => smallvec![0],
            Some(order) => {
                let is_made_by_event = !order.accepting[0] && !order.next.iter().any(|row| row.contains(&0));
                (State::from(is_made_by_event && order.next.len() > 1)..order.next.len() as State).collect()
            }
        };
        let track = self.start_track(rule, object, states, false);
        self.checks.tracks[track].unseen = if is_new { self.object_mut(object).lost } else { object };
        track
    }

    /// Whether it matters in which order the object's methods are called.
    pub fn has_protocol(&self, track: usize) -> bool {
        let rule = self.rule(track);
        self.checks.tracks[track].made.is_some()
            && (!rule.negates.is_empty() || rule.order.as_ref().is_some_and(|order| order.next.len() > 2))
    }

    /// Notes that code that is not run has the object, and may call its methods from now on.
    pub fn escape(&mut self, object: Val, by: Val) {
        for index in self.object_mut(object).tracks.clone() {
            let earlier = self.checks.tracks[index].unseen;
            let unseen = if earlier == Val::UNSET { by } else { self.any_of(&[by, earlier]) };
            let paths = if self.is_strained() { Guard::ALL } else { self.paths };
            let track = &mut self.checks.tracks[index];
            (track.escaped, track.unseen) = (self.guards.or(track.escaped, paths), unseen);
            self.doubt_negatable_facts(index);
        }
    }

    /// An argument as it is now.
    pub(super) fn snapshot(&mut self, value: Val, descriptor: &str) -> Binding {
        let value = self.split(value, &mut |machine, value| machine.tested_value(value));
        let mut binding =
            Binding { value, data: self.content(value), length: Val::UNSET, marker: self.int(1), elements: Vec::new() };
        let is_list = ["Ljava/util/List;", "Ljava/util/Set;", "Ljava/util/Collection;"].contains(&descriptor);
        if descriptor.starts_with('[') || is_list {
            binding.length = self.length(value);
            if Shape::of_array(descriptor) == Shape::References {
                binding.elements = self.elements(value);
            }
        }
        binding
    }

    /// `None` unbinds the object.
    pub(super) fn bind(&mut self, track: usize, object: ObjectId, new: Option<Binding>) {
        let old = self.checks.tracks[track].bindings[object as usize].take();
        let is_strong = old.is_none() && new.is_none() || self.is_strong(self.checks.tracks[track].object);
        self.checks.tracks[track].bindings[object as usize] = if is_strong { new } else { Some(self.merged(new, old)) };
    }

    fn merged(&mut self, new: Option<Binding>, old: Option<Binding>) -> Binding {
        let (paths, null) = (self.paths, self.make(Node::Null));
        let unbound = || Binding { value: null, data: null, length: null, marker: null, elements: Vec::new() };
        let (new, old) = (new.unwrap_or_else(unbound), old.unwrap_or_else(unbound));
        let on = |machine: &mut Self, paths: Guard, elements: Vec<(Guard, Val)>| -> Vec<(Guard, Val)> {
            elements.into_iter().map(|(guard, element)| (machine.guards.and(guard, paths), element)).collect()
        };
        Binding {
            value: self.either(paths, new.value, old.value),
            data: self.either(paths, new.data, old.data),
            length: self.either(paths, new.length, old.length),
            marker: self.either(paths, new.marker, old.marker),
            elements: [on(self, paths, new.elements), on(self, !paths, old.elements)].concat(),
        }
    }

    pub fn freeze_track(&mut self, index: usize) -> FrozenTrack<Val> {
        let (rule, track) = (self.rule(index), &self.checks.tracks[index]);
        let (paths, guards) = (self.paths, &mut self.guards);
        let live = track.progress.iter().filter(|progress| guards.overlap(progress.0, paths));
        let mut states: States = live.flat_map(|progress| progress.1.states.clone()).collect();
        states.sort_unstable();
        states.dedup();
        if let Some(order) = rule.order.as_ref().filter(|_| guards.overlap(track.escaped, paths)) {
            states = closure(order, &states, |_| true);
        }
        let first = track.calls.first().filter(|_| track.made.is_some()).map(|call| &rule.events[call.event as usize]);
        let objects = first.into_iter().flat_map(|event| event.params.iter().flatten());
        let bindings =
            objects.filter_map(|&object| Some((object, track.bindings[object as usize].as_ref()?.value))).collect();
        let faults = track
            .faults
            .iter()
            .filter(|fault| guards.overlap(fault.0, paths))
            .map(|fault| fault.1.detached())
            .collect();
        FrozenTrack { rule: track.rule, states, bindings, faults }
    }

    /// Tracks an object from a field, which other methods may have taken to any state that their calls lead to.
    pub fn restore_track(&mut self, object: Val, frozen: FrozenTrack<Val>, uses: &ContentUse<'_>, elsewhere: Val) {
        let (catalog, program) = (&self.facts.catalog, self.program);
        let rule = catalog.rules[frozen.rule];
        let hits = uses.calls.iter().filter_map(|call| catalog.hit(program, frozen.rule, call));
        let letters: Vec<Letter> = hits.filter_map(|hit| hit.letter(rule)).collect();
        let is_allowed = |letter| uses.escapes || letters.contains(&letter);
        let states = rule.order.as_ref().map_or(smallvec![0], |order| closure(order, &frozen.states, is_allowed));
        let track = self.start_track(frozen.rule, object, states, false);
        for (bound, value) in frozen.bindings {
            let binding = self.snapshot(value, rule.objects[bound as usize].descriptor);
            self.bind(track, bound, Some(binding));
        }
        self.checks.tracks[track].unseen = elsewhere;
        self.checks.tracks[track].faults = frozen.faults.into_iter().map(|fault| (Guard::ALL, fault)).collect();
        self.doubt_negatable_facts(track);
    }

    /// Where the object comes from and the events on one of its paths, with the states that they lead to.
    pub(super) fn history(
        &self,
        track: usize,
        last: Option<usize>,
        end: Site,
    ) -> (Vec<Step>, Vec<(&'static str, State)>) {
        let (rule, track) = (self.rule(track), &self.checks.tracks[track]);
        let mut calls: Vec<&Called> =
            std::iter::successors(last, |&call| track.calls[call].previous).map(|c| &track.calls[c]).collect();
        calls.reverse();
        let mut from = track.made.or(calls.first().map(|call| call.site)).unwrap_or(end);
        let mut steps = match track.made {
            Some(site) => vec![self.step(site, "the object is made here")],
            None => self.trail(track.object, from, false),
        };
        for call in calls.iter().filter(|call| Some(call.site) != track.made) {
            self.walk(from, call.site, &mut steps);
            steps.pop_if(|step| step.place == self.place(call.site));
            steps.push(self.step(call.site, format!("{} is called", rule.events[call.event as usize].method)));
            from = call.site;
        }
        self.walk(from, end, &mut steps);
        (steps, calls.iter().map(|call| (rule.events[call.event as usize].label, call.state)).collect())
    }
}
