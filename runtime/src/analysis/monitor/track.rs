//! One object under one rule: its state, and what its events have bound.

use super::Monitor;
use super::violation::Fault;
use crate::analysis::doubt::Obstacle;
use crate::analysis::facts::{ContentUse, RuleId};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Node, Shape, Site, Val};
use crate::analysis::trace::{Note, Step};
use crate::ir::class_of;
use crate::rule::{Automaton, DEAD, EventId, Forbidden, Letter, ObjectId, Rule, State};
use smallvec::{SmallVec, smallvec};

/// The states that an object may be in, sorted.
pub type States = SmallVec<[State; 4]>;

#[derive(Clone)]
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
    pub faults: Vec<(Guard, Fault)>,
    /// Forbidden calls that are a fault only if the object is then found wanting.
    pub suspects: Vec<(Guard, Site, &'static Forbidden)>,
    /// The paths on which it has built another object, which is to finish what it has begun.
    pub has_built: Guard,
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
    /// For a map: a copy of it.
    pub settings: Val,
}

/// Where an object stands under its rule, on some of the running paths.
#[derive(Clone, PartialEq)]
pub struct ObjectState {
    pub rule: RuleId,
    /// Its making and the calls that were seen.
    pub history: Vec<Step>,
    pub states: States,
    /// What stands for calls that were not seen, if there may be any.
    pub unseen: Option<Obstacle>,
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
        for (letter, target) in (0..).zip(order.row(state)) {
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

impl Monitor<'_, '_, '_> {
    pub(super) fn rule(&self, track: usize) -> &'static Rule {
        self.facts().catalog.rules[self.ledger.tracks[track].rule]
    }

    /// `unseen` is for an object that this run has not made, and stands for the calls to it so far.
    pub(super) fn start_track(&mut self, id: RuleId, object: Val, states: States, unseen: Option<Val>) -> usize {
        let (rule, made) = (self.facts().catalog.rules[id], unseen.is_none().then_some(self.here()));
        let has_protocol = !rule.negates.is_empty() || rule.order.as_ref().is_some_and(|order| order.next.len() > 2);
        let guard = if made.is_some() { self.paths() } else { Guard::ALL };
        self.ledger.tracks.push(Track {
            rule: id,
            object,
            made,
            progress: vec![(guard, Progress { states, last: None })],
            bindings: vec![None; rule.objects.len()],
            calls: Vec::new(),
            faults: Vec::new(),
            suspects: Vec::new(),
            has_built: Guard::NONE,
        });
        self.ledger.found.objects.extend(made.map(|site| (id, self.exec.place(site))));
        self.start_watch(object, has_protocol && made.is_some(), unseen.unwrap_or(Val::UNSET))
    }

    /// Starts to track what a builder builds, from where the builder stands.
    pub(super) fn hand_on(&mut self, builder: usize, product: Val) -> usize {
        let (id, paths) = (self.ledger.tracks[builder].rule, self.paths());
        let track = self.start_track(id, product, States::new(), self.watch(builder).unseen.get());
        let mut progress =
            self.rule(builder).order.as_ref().map_or(Vec::new(), |it| self.current_progress(builder, it));
        progress.iter_mut().for_each(|progress| progress.0 = self.exec.and(progress.0, paths));
        let has_built = self.exec.or(self.ledger.tracks[builder].has_built, paths);
        let made = self.ledger.tracks[track].made.and(self.ledger.tracks[builder].made);
        let copy =
            Track { object: product, made, progress, has_built: Guard::NONE, ..self.ledger.tracks[builder].clone() };
        (self.ledger.tracks[track], self.ledger.tracks[builder].has_built) = (copy, has_built);
        track
    }

    pub(super) fn find_track(&self, rule: RuleId, object: Val) -> Option<usize> {
        self.watches(object).iter().copied().find(|&track| self.ledger.tracks[track].rule == rule)
    }

    /// Starts to track an object whose making was not seen.
    pub(super) fn adopt(&mut self, rule: RuleId, object: Val) -> usize {
        let is_new = self.marks(object).made || matches!(self.node(object), Node::New(_));
        let states = match &self.facts().catalog.rules[rule].order {
            None => smallvec![0],
            Some(order) => {
                let is_made_by_event = !order.accepting[0] && !order.next.iter().any(|row| row.contains(&0));
                (State::from(is_made_by_event && order.next.len() > 1)..order.next.len() as State).collect()
            }
        };
        let unseen = if is_new { self.object_mut(object).lost } else { object };
        self.start_track(rule, object, states, Some(unseen))
    }

    /// The states of an object under each of its rules, on the running paths.
    pub fn states_of(&mut self, object: Val) -> Vec<ObjectState> {
        let mut found = Vec::new();
        for track in self.watches(object).to_vec() {
            let (watch, state) = (self.watch(track), &self.ledger.tracks[track]);
            let (rule, is_made) = (state.rule, state.made.is_some());
            for (guard, Progress { states, last }) in state.progress.clone() {
                if self.meets(guard) {
                    let is_unseen = !is_made || self.within(guard, |monitor| monitor.meets(watch.escaped));
                    let unseen = watch.unseen.get().filter(|_| is_unseen).map(|unseen| self.obstacle(unseen));
                    found.push(ObjectState { rule, history: self.history(track, last, self.here()).0, states, unseen });
                }
            }
        }
        found
    }

    /// An argument as it is now.
    pub(super) fn snapshot(&mut self, value: Val, descriptor: &str) -> Binding {
        let value = self.split(value, &mut |monitor, value| monitor.tested_value(value));
        let mut binding = Binding {
            value,
            data: self.content(value),
            length: Val::UNSET,
            marker: self.int(1),
            elements: Vec::new(),
            settings: value,
        };
        if class_of(descriptor).is_some_and(|class| self.program().is_subtype(class, "java/util/Map") == Some(true)) {
            binding.settings = self.split(value, &mut Self::copy_of_map);
        }
        let is_list = ["Ljava/util/List;", "Ljava/util/Set;", "Ljava/util/Collection;"].contains(&descriptor);
        if descriptor.starts_with('[') || is_list {
            binding.length = self.length(value);
            if Shape::of_array(descriptor) == Shape::References {
                binding.elements = self.elements(value);
            }
        }
        binding
    }

    fn copy_of_map(&mut self, map: Val) -> Val {
        if self.is_null(map) {
            return map;
        }
        let (items, copy) = (self.items_mut(map, Shape::Map).clone(), self.allocate("java/util/Map"));
        self.object_mut(copy).items = Some(Box::new(items));
        copy
    }

    /// `None` unbinds the object.
    pub(super) fn bind(&mut self, track: usize, object: ObjectId, new: Option<Binding>) {
        let old = self.ledger.tracks[track].bindings[object as usize].take();
        let is_strong = old.is_none() && new.is_none() || self.exec.is_strong(self.ledger.tracks[track].object);
        self.ledger.tracks[track].bindings[object as usize] = if is_strong { new } else { Some(self.merged(new, old)) };
    }

    fn merged(&mut self, new: Option<Binding>, old: Option<Binding>) -> Binding {
        let (paths, null) = (self.paths(), self.make(Node::Null));
        let unbound =
            || Binding { value: null, data: null, length: null, marker: null, elements: Vec::new(), settings: null };
        let (new, old) = (new.unwrap_or_else(unbound), old.unwrap_or_else(unbound));
        let on = |monitor: &mut Self, paths: Guard, elements: Vec<(Guard, Val)>| -> Vec<(Guard, Val)> {
            elements.into_iter().map(|(guard, element)| (monitor.exec.and(guard, paths), element)).collect()
        };
        Binding {
            value: self.either(paths, new.value, old.value),
            data: self.either(paths, new.data, old.data),
            length: self.either(paths, new.length, old.length),
            settings: self.either(paths, new.settings, old.settings),
            marker: self.either(paths, new.marker, old.marker),
            elements: [on(self, paths, new.elements), on(self, !paths, old.elements)].concat(),
        }
    }

    pub fn freeze_track(&mut self, index: usize) -> FrozenTrack<Val> {
        let (rule, track) = (self.rule(index), &self.ledger.tracks[index]);
        let (escaped, exec) = (self.watch(index).escaped, &mut *self.exec);
        let live = track.progress.iter().filter(|progress| exec.meets(progress.0));
        let mut states: States = live.flat_map(|progress| progress.1.states.clone()).collect();
        states.sort_unstable();
        states.dedup();
        if let Some(order) = rule.order.as_ref().filter(|_| exec.meets(escaped)) {
            states = closure(order, &states, |_| true);
        }
        let first = track.calls.first().filter(|_| track.made.is_some()).map(|call| &rule.events[call.event as usize]);
        let objects = first.into_iter().flat_map(|event| event.params.iter().flatten());
        let bindings =
            objects.filter_map(|&object| Some((object, track.bindings[object as usize].as_ref()?.value))).collect();
        let faults = track.faults.iter().filter(|fault| exec.meets(fault.0)).map(|fault| fault.1.detached()).collect();
        FrozenTrack { rule: track.rule, states, bindings, faults }
    }

    /// Tracks an object from a field, which other methods may have taken to any state that their calls lead to.
    pub fn restore_track(&mut self, object: Val, frozen: FrozenTrack<Val>, uses: &ContentUse<'_>, elsewhere: Val) {
        let (catalog, program) = (&self.facts().catalog, self.program());
        let rule = catalog.rules[frozen.rule];
        let hits = uses.calls.iter().filter_map(|call| catalog.hit(program, frozen.rule, call));
        let letters: Vec<Letter> = hits.flat_map(|hit| hit.possible_letters(rule)).collect();
        let is_allowed = |letter| uses.escapes || letters.contains(&letter);
        let states = rule.order.as_ref().map_or(smallvec![0], |order| closure(order, &frozen.states, is_allowed));
        let track = self.start_track(frozen.rule, object, states, Some(elsewhere));
        for (bound, value) in frozen.bindings {
            let binding = self.snapshot(value, rule.objects[bound as usize].descriptor);
            self.bind(track, bound, Some(binding));
        }
        self.ledger.tracks[track].faults = frozen.faults.into_iter().map(|fault| (Guard::ALL, fault)).collect();
        self.doubt_negatable(track);
    }

    /// Where the object comes from and the events on one of its paths, with the states that they lead to.
    pub(super) fn history(
        &self,
        track: usize,
        last: Option<usize>,
        end: Site,
    ) -> (Vec<Step>, Vec<(&'static str, State)>) {
        let (rule, track) = (self.rule(track), &self.ledger.tracks[track]);
        let mut calls: Vec<&Called> =
            std::iter::successors(last, |&call| track.calls[call].previous).map(|c| &track.calls[c]).collect();
        calls.reverse();
        let mut from = track.made.or(calls.first().map(|call| call.site)).unwrap_or(end);
        let mut steps = match track.made {
            Some(site) => vec![self.step(site, Note::Object)],
            None => self.trail(track.object, from, false),
        };
        for call in calls.iter().filter(|call| Some(call.site) != track.made) {
            self.walk(from, call.site, &mut steps);
            steps.pop_if(|step| step.place == self.place(call.site));
            steps.push(self.step(call.site, Note::Event(rule.events[call.event as usize].method)));
            from = call.site;
        }
        self.walk(from, end, &mut steps);
        (steps, calls.iter().map(|call| (rule.events[call.event as usize].label, call.state)).collect())
    }
}
