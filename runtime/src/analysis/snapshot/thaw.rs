//! Brings the values that other runs have stored in a field into this run.

use super::{Frozen, FrozenItems, FrozenObject, Possible, Sample, Stored};
use crate::analysis::doubt::{AccessPath, Assumption, Need, Obstacle};
use crate::analysis::exec::Exec;
use crate::analysis::limits::Gap;
use crate::analysis::monitor::{Ledger, Monitor};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Closure, Detail, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::{Note, Source};
use crate::program::{Access, FieldId};
use rustc_hash::FxHashMap;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// What one run has taken from snapshots.
#[derive(Default)]
pub struct Thawed<'p> {
    /// By identity and owner.
    objects: FxHashMap<(u64, Val), Val>,
    pub(super) snapshots: FxHashMap<Val, Arc<FrozenObject<'p>>>,
    /// By owner and the activations that stored the alternatives: fields that are set together go together.
    picks: FxHashMap<(Val, Vec<u64>), Vec<Guard>>,
}

pub struct Thawer<'t, 'a, 'p> {
    pub exec: &'t mut Exec<'a, 'p>,
    pub ledger: &'t mut Ledger,
    pub thawed: &'t mut Thawed<'p>,
}

/// The field that a value is read from.
#[derive(Clone, Copy)]
struct Reading {
    field: FieldId,
    /// The outermost object that this run did not get from a field's values.
    owner: Val,
    /// An unknown value that stands for all that callers could tell about the field.
    context: Val,
    /// What has kept the callers of the writer from being asked.
    gap: Option<Gap>,
}

impl<'p> Thawer<'_, '_, 'p> {
    fn reading(&mut self, object: Val, field: FieldId) -> Reading {
        let owner = self.owner(object);
        let is_static = self.program().field(field).access.has(Access::STATIC);
        let context = match self.node(object) {
            Node::Unknown(_) if is_static && self.facts().is_stable(field) => self.opaque(Source::Unknown),
            Node::Unknown(_) => self.part_of(object),
            _ => self.part_of(owner),
        };
        Reading { field, owner, context, gap: None }
    }

    /// A field of an object that was itself read from a field, as it was when the object was stored.
    pub fn thaw_field(&mut self, object: Val, field: FieldId) -> Option<Val> {
        let frozen = self.thawed.snapshots.get(&object)?.clone();
        let reading = self.reading(object, field);
        match frozen.fields.iter().find(|entry| entry.0 == FieldKey::Declared(field)) {
            Some((_, possible)) => Some(self.thaw(possible, reading)),
            None => frozen.is_whole.then(|| self.default_value(field)),
        }
    }

    /// The value of a field whose stores cannot be looked for.
    pub fn unsearched_field(&mut self, object: Val, id: FieldId, obstacle: Obstacle) -> Val {
        let (field, reading) = (self.program().field(id), self.reading(object, id));
        let value = self.unknown(obstacle, &[reading.context]);
        self.declare(value, type_name(&field.descriptor), false)
    }

    /// Any of the values that the program stores in the field.
    pub fn stored_field(&mut self, object: Val, id: FieldId, stored: &Stored<'p>) -> Val {
        let (field, reading) = (self.program().field(id), self.reading(object, id));
        let is_stable = self.facts().is_stable(id);
        let own = self.thaw_field(object, id);
        let class = self.class_of(object);
        let applies = |s: &&Sample<'p>| {
            (own.is_none() || !s.is_initial) && class.zip(s.holder).is_none_or(|(a, b)| self.may_be_both(a, b))
        };
        let samples: Vec<&Sample<'p>> = stored.samples.iter().filter(applies).collect();
        // Every constant of an enum is made whether it is used or not, so none of them is a witness.
        let is_any_constant =
            self.program().class_access(id.class).has(Access::ENUM) && object != self.statics() && samples.len() > 1;
        // What one pair or holder has in it says nothing about another.
        let is_own =
            self.argument_index(object) == Some(0) && !self.program().method(self.root()).access.has(Access::STATIC);
        let is_popular = !is_own && (stored.gap.is_some() || samples.len() > self.limits().fan_out);
        let is_holder = object != self.statics() && (&*field.descriptor == "Ljava/lang/Object;" || is_popular);
        if is_holder
            && own.is_none()
            && matches!(self.node(object), Node::Unknown(_))
            && samples.iter().any(|sample| sample.value.is_outside_data())
        {
            // Its values could neither be a witness nor all comply.
            let value = self.part_of(object);
            return self.declare(value, type_name(&field.descriptor), false);
        }
        let mut value = self.thaw_samples(&samples, reading, own.is_some() || is_any_constant || is_holder);
        let mut add = |this: &mut Self, other: Val| {
            value = match value.get() {
                Some(value) => {
                    let atom = this.assume(Assumption::FieldChange, reading.context);
                    this.either(atom, other, value)
                }
                None => other,
            };
        };
        // A mode that a public method sets may have any value, or code that the input never selects would go unchecked.
        let is_set_in_public = || {
            let users = self.facts().field_use(id);
            let (writers, limit) = users.writers.read();
            limit.is_some() || writers.iter().any(|&writer| self.program().method(writer).access.has(Access::PUBLIC))
        };
        let is_mode = !is_stable && field.descriptor.len() == 1 && is_set_in_public();
        let is_open_to_callers = is_mode || field.access.has(Access::PUBLIC) && !field.access.has(Access::FINAL);
        let is_injected = samples.is_empty() && own.is_none() && field.constant.is_none();
        if stored.gap.is_some() || is_open_to_callers || is_injected {
            let other = match stored.gap {
                Some(gap) => self.unknown(Obstacle::Cut(gap), &[reading.context]),
                None if field.access.has(Access::PRIVATE) && !is_mode => self.unknown(Obstacle::REFLECTION, &[]),
                None => self.unknown(Obstacle::CALLER, &[]),
            };
            let other = self.declare(other, type_name(&field.descriptor), false);
            add(self, other);
        }
        if let Some(own) = own {
            add(self, own);
        } else if !is_injected && !samples.iter().any(|sample| sample.is_initial) {
            let unset = self.default_value(id);
            add(self, unset);
        }
        if (!is_stable || is_holder) && !matches!(self.node(value), Node::Choice(..) | Node::Unknown(_)) {
            // Gives what depends on the value a reason to ask the callers, who may have set the field.
            let again = self.thaw_samples(&samples, reading, is_holder);
            let atom = self.assume(Assumption::FieldChange, reading.context);
            value = self.either(atom, value, again.get().unwrap_or(value));
        }
        value
    }

    fn thaw_samples(&mut self, samples: &[&Sample<'p>], reading: Reading, are_unchosen: bool) -> Val {
        let guards = self.pick_samples(samples, reading);
        let is_replaced = samples.iter().any(|sample| !sample.is_initial);
        let mut options = Vec::new();
        let mut picked: Vec<_> = guards.into_iter().zip(samples).collect();
        // An object is thawed once, and then takes for granted what its first sample does.
        picked.sort_by_key(|(_, sample)| sample.value.object.is_some() && sample.value.marks.assumed.is_some());
        for (guard, sample) in picked {
            let value = self.thaw_one(&sample.value, Reading { gap: sample.gap, ..reading });
            let is_reset = samples.len() > 1 && self.node(value).whole_number().is_some();
            if are_unchosen {
                self.doubt(value, Assumption::UnchosenValue);
            } else if (is_reset || is_replaced && sample.is_initial) && self.is_placeholder(value) {
                self.doubt(value, Assumption::EmptyData);
            }
            if let Some(holder) = sample.holder.filter(|_| self.object(value).is_some()) {
                self.note_holder(reading.owner, value, holder);
            }
            options.push((guard, value));
        }
        self.choice(&options)
    }

    /// The paths of each sample. The fields of one object that the same activations have stored go together.
    fn pick_samples(&mut self, samples: &[&Sample<'p>], reading: Reading) -> Vec<Guard> {
        let mut tags: Vec<u64> = samples.iter().map(|sample| sample.tag).collect();
        tags.sort_unstable();
        tags.dedup();
        let key = (reading.owner, tags.clone());
        let by_tag = self.thawed.picks.get(&key).cloned().unwrap_or_else(|| self.pick(tags.len(), reading.context));
        self.thawed.picks.insert(key, by_tag.clone());
        let mut guards = vec![Guard::NONE; samples.len()];
        for (tag, outer) in tags.into_iter().zip(by_tag) {
            let own: Vec<usize> = (0..samples.len()).filter(|&index| samples[index].tag == tag).collect();
            // A proof that relies on one of them relies on that activation too.
            let first = self.guards().support(outer).first().map(|&atom| self.atom(atom)).filter(|_| own.len() > 1);
            let inner = match first {
                Some(info) => {
                    self.divide(own.len(), |state| state.assume_with(info.assumption, info.detail, info.subject))
                }
                None => self.pick(own.len(), reading.context),
            };
            own.into_iter().zip(inner).for_each(|(index, inner)| guards[index] = self.and(outer, inner));
        }
        guards
    }

    fn is_placeholder(&mut self, value: Val) -> bool {
        let content = self.content(value);
        match self.node(content) {
            node if let Some(number) = node.whole_number() => number <= 0,
            Node::Text(text) => text.is_empty(),
            Node::Ints(numbers) => numbers.is_empty(),
            node => *node == Node::Zeros,
        }
    }

    fn doubt(&mut self, value: Val, assumption: Assumption) {
        let content = self.content(value);
        for (_, value) in self.alternatives(content).into_iter().chain([(Guard::ALL, value)]) {
            self.assume_of(value, assumption);
        }
    }

    /// Divides all paths among `count` alternatives.
    fn pick(&mut self, count: usize, subject: Val) -> Vec<Guard> {
        // Only the caller's own object may be any that the program makes; the program chooses what a lookup gives.
        let origin = self.lineage(subject).origin;
        let is_unresolved = match self.node(origin) {
            Node::Unknown(unknown) if origin != self.statics() && origin != subject => {
                unknown.obstacle != Obstacle::CALLER
                    || unknown.is_part
                    || unknown.need.is_some() && self.argument_index(origin).is_none()
            }
            _ => self.obstacle(subject).is_unexplored(),
        };
        let (assumption, detail) = match is_unresolved {
            true => (Assumption::UnknownObject, Detail::None),
            false => (Assumption::FieldValue, Detail::Group(self.newest_atom())),
        };
        self.divide(count, |state| state.assume_with(assumption, detail, subject))
    }

    fn thaw(&mut self, possible: &Possible<'p>, reading: Reading) -> Val {
        let guards = self.pick(possible.len(), reading.context);
        let options: Vec<_> =
            guards.into_iter().zip(possible).map(|(guard, one)| (guard, self.thaw_one(one, reading))).collect();
        self.choice(&options)
    }

    fn thaw_one(&mut self, frozen: &Frozen<'p>, reading: Reading) -> Val {
        let key = frozen.object.as_ref().map(|object| (object.identity, reading.owner));
        if let Some(&known) = key.and_then(|key| self.thawed.objects.get(&key)) {
            return known;
        }
        self.spend(4);
        let value = match &frozen.node {
            Node::Unknown(unknown) => {
                let hidden = reading.gap.filter(|_| unknown.obstacle == Obstacle::CALLER);
                let obstacle = hidden.map_or(unknown.obstacle, Obstacle::Cut);
                // Callers that have set the field could tell what was left unexplored.
                let value =
                    self.unknown(obstacle, &[if obstacle.is_unexplored() { reading.context } else { Val::UNSET }]);
                unknown.class.map_or(value, |class| self.declare(value, class, unknown.never_null))
            }
            node => self.make(node.clone()),
        };
        self.set_source(value, frozen.source);
        *self.marks_mut(value) = frozen.marks;
        let read = self.step(self.here(), Note::Read(reading.field));
        self.set_trail(value, frozen.trail.iter().cloned().chain([read]).collect());
        for (fact, arguments) in &frozen.predicates {
            let arguments = arguments.iter().map(|argument| self.thaw(argument, reading)).collect();
            Monitor::new(self.exec, self.ledger).restore_predicate(value, fact, arguments);
        }
        if let (Some(key), Some(object)) = (key, &frozen.object) {
            self.thawed.objects.insert(key, value);
            self.thaw_object(value, object, reading);
        }
        value
    }

    fn thaw_object(&mut self, value: Val, frozen: &Arc<FrozenObject<'p>>, reading: Reading) {
        let material = self.thaw(&frozen.material, reading);
        let closure = frozen.closure.as_ref().map(|(lambda, from, captured)| Closure {
            lambda,
            from: *from,
            captured: captured.iter().map(|value| self.thaw(value, reading)).collect(),
        });
        let object = self.object_mut(value);
        (object.identity, object.material, object.closure) = (frozen.identity, material, closure);
        object.owner = reading.owner;
        self.thawed.snapshots.insert(value, frozen.clone());
        for (key, possible) in frozen.fields.iter().filter(|field| !matches!(field.0, FieldKey::Declared(_))) {
            let mut field = self.thaw(possible, reading);
            if !matches!(key, FieldKey::Fixed(_)) && self.may_have_changed(reading) {
                let (other, is_data) = (self.changed_value(reading), self.is_placeholder(field));
                let atom = self.assume(Assumption::FieldChange, other);
                field = if is_data { other } else { self.either(atom, field, other) };
            }
            self.write_field(value, *key, field);
        }
        if let Some(items) = &frozen.items {
            self.thaw_items(value, items, reading);
        }
        for track in &frozen.tracks {
            let track = track.clone().map(|possible| self.thaw(&possible, reading));
            let elsewhere = self.changed_value(reading);
            let uses = self.facts().content_use(reading.field);
            Monitor::new(self.exec, self.ledger).restore_track(value, track, &uses, elsewhere);
        }
    }

    fn may_have_changed(&self, reading: Reading) -> bool {
        let uses = self.facts().content_use(reading.field);
        uses.changed || uses.exposed
    }

    /// What methods outside this run have made of an object.
    fn changed_value(&mut self, reading: Reading) -> Val {
        let limit = self.facts().content_use(reading.field).limit;
        let obstacle = limit.map_or(Obstacle::CALLER, |limit| Obstacle::Cut(self.gap(limit)));
        let value = self.unknown(obstacle, &[reading.context]);
        if reading.owner == self.statics() { self.also_ask(value, Need::Caller(AccessPath::Heap)) } else { value }
    }

    fn thaw_items(&mut self, value: Val, frozen: &FrozenItems<'p>, reading: Reading) {
        let (mut length, mut rest) = (self.thaw(&frozen.length, reading), self.thaw(&frozen.rest, reading));
        if frozen.shape == Shape::Primitives {
            let is_blank = frozen.rest.iter().any(|content| content.node == Node::Zeros);
            let uses = self.facts().content_use(reading.field);
            let is_secret = frozen.rest.iter().all(|content| content.source == Source::Generated);
            if !is_secret && (uses.changed || is_blank && uses.exposed) {
                rest = self.changed_value(reading);
            }
            return self.set_items(value, frozen.shape, length, rest);
        }
        if !frozen.is_immutable && self.may_have_changed(reading) {
            rest = self.changed_value(reading);
            if !matches!(self.node(value), Node::New(class) if class.starts_with('[')) {
                length = self.derive(&[rest]);
            }
        }
        let is_open = !self.is_null(rest) && !frozen.is_immutable && self.facts().content_use(reading.field).changed;
        let element = |this: &mut Self, possible: &Possible<'p>| {
            let element = this.thaw(possible, reading);
            if !is_open || element == Val::UNSET {
                return element;
            }
            let (atom, other) = (this.assume(Assumption::FieldChange, rest), this.part_of(rest));
            this.either(atom, element, other)
        };
        let slots = frozen.slots.iter().map(|slot| element(self, slot)).collect();
        let entries = frozen
            .entries
            .iter()
            .map(|(key, value)| (Guard::ALL, self.thaw(key, reading), element(self, value)))
            .collect();
        self.set_items(value, frozen.shape, length, rest);
        let items = self.items_mut(value, frozen.shape);
        (items.slots, items.entries, items.is_immutable) = (slots, entries, frozen.is_immutable);
    }
}

impl<'a, 'p> Deref for Thawer<'_, 'a, 'p> {
    type Target = Exec<'a, 'p>;

    fn deref(&self) -> &Self::Target {
        self.exec
    }
}

impl DerefMut for Thawer<'_, '_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.exec
    }
}
