//! Takes the values stored in a field out of a run, so that other runs can read the field.

use super::value::{Marks, Unknown};
use super::{Ask, Context, FieldKey, Machine, Node, Shape, Site, Source, Step, Strictness, Val};
use crate::analysis::budget;
use crate::analysis::monitor::{Ensured, FrozenTrack};
use crate::analysis::paths::Guard;
use crate::analysis::task::Sample;
use crate::ir::Lambda;
use crate::program::{ClassId, FieldId};
use crate::report::Reason;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A value that belongs to no run.
#[derive(Clone)]
pub struct Frozen<'p> {
    pub node: Node<'p>,
    pub source: Source,
    pub marks: Marks,
    pub trail: Arc<[Step]>,
    /// Each with the possible values of its arguments.
    pub facts: Vec<(Ensured, Vec<Possible<'p>>)>,
    pub object: Option<Arc<FrozenObject<'p>>>,
}

impl Frozen<'_> {
    pub(super) fn is_outside_data(&self) -> bool {
        self.node.is_outside_data(self.source)
    }
}

/// The values that something may have.
pub type Possible<'p> = Vec<Frozen<'p>>;

pub struct FrozenObject<'p> {
    pub identity: u64,
    /// Fields that are not listed are zero.
    pub is_whole: bool,
    pub fields: Vec<(FieldKey<'p>, Possible<'p>)>,
    pub items: Option<FrozenItems<'p>>,
    pub closure: Option<(&'p Lambda, ClassId, Vec<Possible<'p>>)>,
    pub material: Possible<'p>,
    pub tracks: Vec<FrozenTrack<Possible<'p>>>,
}

pub struct FrozenItems<'p> {
    pub shape: Shape,
    pub length: Possible<'p>,
    pub slots: Vec<Possible<'p>>,
    pub entries: Vec<(Possible<'p>, Possible<'p>)>,
    pub rest: Possible<'p>,
    pub is_immutable: bool,
}

struct Freezer<'p> {
    store: Site,
    note: String,
    objects: FxHashMap<Val, Option<Arc<FrozenObject<'p>>>>,
    /// The unknown values met, and what decides between alternatives.
    doubts: Vec<Val>,
    count: usize,
}

impl<'p> Machine<'_, 'p> {
    /// Adds what the run has stored in the field, in the state that it has at the end of the run.
    pub fn sample(&mut self, field: FieldId) {
        let (exit, name) = (self.paths, &self.program.field(field).name);
        for store in std::mem::take(&mut self.fields.probed) {
            let returning = self.guards.and(store.guard, exit);
            self.paths = if returning.is_possible() { returning } else { store.guard };
            if !self.paths.is_possible() {
                continue;
            }
            let echoes = self.alternatives(store.value).into_iter().filter(|one| self.fields.echoes.contains(&one.1));
            let is_echo = echoes.fold(Guard::NONE, |all, echo| self.guards.or(all, echo.0));
            if self.meets(is_echo) {
                self.run.copies_probed_field = true;
                self.paths = self.on(!is_echo);
            }
            if !self.paths.is_possible() {
                continue;
            }
            self.here = store.site;
            let note = format!("it is stored in the field {name}");
            let mut freezer =
                Freezer { store: store.site, note, objects: FxHashMap::default(), doubts: Vec::new(), count: 0 };
            let values = self.freeze(store.value, &mut freezer, 0);
            let needs = self.needs(freezer.doubts);
            self.run.wants.extend(&needs.questions);
            let frame = self.frame(store.site);
            let is_open = frame.depth < needs.context.levels(false).min(budget::CONFIRMING_CALLERS);
            if is_open {
                self.run.ask_callers(&needs);
            }
            let frame = self.frame(store.site);
            let holder = self.class_of(store.object);
            let (tag, is_initial) = (frame.hash, self.program.method(frame.method).name.starts_with('<'));
            self.run.samples.extend(values.into_iter().map(|value| Sample { value, holder, tag, is_initial, is_open }));
        }
    }

    fn freeze(&mut self, value: Val, freezer: &mut Freezer<'p>, depth: u32) -> Possible<'p> {
        if value == Val::UNSET {
            return Vec::new();
        }
        let (all, live) = (self.paths, self.live(value));
        let has_rivals = live.len() > 1;
        let mut possible = Vec::new();
        for (guard, value) in live {
            self.paths = if has_rivals { self.surviving(guard) } else { all };
            if !self.meets(guard) {
                continue;
            }
            let is_doubtful = has_rivals && {
                let deciders = self.deciders(guard);
                let questions = self.needs(deciders).questions;
                self.run.wishes.extend(questions.into_iter().filter(|_| depth == 0));
                !self.has_witness(guard, Strictness { calm_since: self.calm_since(value), ..Strictness::default() })
            };
            self.paths = self.on(guard);
            let mut frozen = self.freeze_one(value, freezer, depth);
            self.paths = all;
            frozen.marks.doubtful |= is_doubtful || frozen.marks.wipes;
            possible.push(frozen);
        }
        self.paths = all;
        possible
    }

    fn freeze_one(&mut self, value: Val, freezer: &mut Freezer<'p>, depth: u32) -> Frozen<'p> {
        freezer.count += 1;
        self.spend(8);
        let mut trail = self.trail(value, freezer.store, false);
        trail.retain(|step| step.note != super::trail::USED);
        trail.push(self.step(freezer.store, freezer.note.clone()));
        let slot = self.slot(value);
        let (mut node, mut source, marks) = (slot.node.clone(), slot.source, slot.marks);
        if let Node::Unknown(unknown) = &mut node {
            freezer.doubts.push(value);
            let native = self.needs([value]).native;
            *unknown = Unknown { ask: native.map_or(Ask::Nothing, Ask::Native), inputs: [Val::UNSET; 2], ..*unknown };
        }
        let is_within_budget = depth < budget::FROZEN_DEPTH && freezer.count < budget::FROZEN_VALUES;
        let (mut facts, mut object) = (Vec::new(), None);
        if is_within_budget {
            for fact in self.facts_to_keep(value) {
                freezer.doubts.extend(fact.fault.iter().map(|fault| fault.doubt));
                let arguments = fact
                    .arguments
                    .iter()
                    .map(|&argument| self.freeze(argument, freezer, budget::FROZEN_DEPTH))
                    .collect();
                facts.push((fact, arguments));
            }
            if self.object(value).is_some_and(|object| object.identity != 0) {
                object = match freezer.objects.get(&value) {
                    Some(known) => known.clone(),
                    None => {
                        freezer.objects.insert(value, None);
                        let frozen = Some(Arc::new(self.freeze_object(value, freezer, depth + 1)));
                        freezer.objects.insert(value, frozen.clone());
                        frozen
                    }
                };
            } else if self.items(value).is_some_and(|items| items.shape == Shape::Primitives) {
                // An array from outside that this run has filled.
                let content = self.content(value);
                if let Some(content) = self.narrow(content).get().filter(|&content| content != value)
                    && matches!(self.node(content), Node::Unknown(_))
                {
                    return self.freeze_one(content, freezer, depth + 1);
                }
            }
        }
        if let (Node::New(class), None) = (&node, &object) {
            let (class, inputs) = (Some(*class), [Val::UNSET; 2]);
            node =
                Node::Unknown(Unknown { reason: Reason::Budget, ask: Ask::Nothing, inputs, class, never_null: true });
            source = Source::Unknown;
        }
        Frozen { node, source, marks, trail: trail.into(), facts, object }
    }

    fn freeze_object(&mut self, value: Val, freezer: &mut Freezer<'p>, depth: u32) -> FrozenObject<'p> {
        let object = self.object_mut(value);
        let (identity, material, closure, tracks) =
            (object.identity, object.material, object.closure.clone(), object.tracks.clone());
        let mut keys: Vec<_> = object.fields.iter().map(|field| field.key).collect();
        let (earlier, lost, mut is_whole) =
            (object.frozen.clone(), object.lost, object.is_fresh && object.lost == Val::UNSET);
        let (items, constructor) = (object.items.clone(), object.constructor);
        if let Some((earlier, _)) = &earlier {
            keys.retain(|key| !earlier.fields.iter().any(|field| field.0 == *key));
        } else if !is_whole {
            let is_library_object = items.is_some() || !tracks.is_empty() || keys.contains(&FieldKey::Content);
            freezer.doubts.push(if is_library_object { lost } else { constructor });
        }
        let mut fields = earlier.map_or(Vec::new(), |(earlier, _)| earlier.fields.clone());
        for key in keys {
            let (field, doubts) = (self.read_field(value, key), freezer.doubts.len());
            let is_declared = matches!(key, FieldKey::Declared(_));
            // What is not known of a field of the program is asked of that field, if anybody reads it.
            let is_unasked =
                |value: Val| self.reason(value) == Reason::Budget || depth > 1 && self.may_become_known(value);
            let is_vague = is_declared && self.alternatives(field).iter().any(|option| is_unasked(option.1));
            is_whole &= !is_vague;
            if !is_vague {
                fields.push((key, self.freeze(field, freezer, depth)));
            }
            if is_declared && depth > 1 {
                freezer.doubts.truncate(doubts);
            }
        }
        let mut freeze = |machine: &mut Self, value: Val| machine.freeze(value, freezer, depth);
        let items = items.map(|items| {
            let is_primitive = items.shape == Shape::Primitives;
            let rest = if is_primitive { self.content(value) } else { items.rest };
            let slots = if is_primitive { &[][..] } else { &items.slots };
            let entries = items.entries.iter().filter(|entry| self.on(entry.0) != Guard::NONE).collect::<Vec<_>>();
            FrozenItems {
                shape: items.shape,
                length: freeze(self, items.length),
                rest: freeze(self, rest),
                slots: slots.iter().map(|&slot| freeze(self, slot)).collect(),
                entries: entries.iter().map(|entry| (freeze(self, entry.1), freeze(self, entry.2))).collect(),
                is_immutable: items.is_immutable,
            }
        });
        let closure =
            closure.map(|c| (c.lambda, c.from, c.captured.iter().map(|&value| freeze(self, value)).collect()));
        let material = freeze(self, material);
        let tracks = tracks.iter().map(|&track| self.freeze_track(track).map(|value| freeze(self, value))).collect();
        FrozenObject { identity, is_whole, fields, items, closure, material, tracks }
    }
}

impl Context {
    /// How many levels of callers are worth asking.
    pub fn levels(self, is_proven: bool) -> u32 {
        match self {
            Self::Nothing => 0,
            Self::Near if is_proven => budget::CONFIRMING_CALLERS,
            Self::Near => budget::NEAR_CALLERS,
            Self::Far => budget::FAR_CALLERS,
        }
    }
}
