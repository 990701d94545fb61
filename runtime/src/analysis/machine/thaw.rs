//! Brings the values that other runs have stored in a field into this run.

use super::freeze::{FrozenItems, FrozenObject, Possible};
use super::heap::Closure;
use super::{Ask, AtomKind, Context, FieldKey, Frozen, Machine, Node, Shape, Source, Val, type_name};
use crate::analysis::paths::Guard;
use crate::analysis::task::Sample;
use crate::analysis::{budget, summary};
use crate::program::{Access, FieldId};
use crate::report::Reason;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Default)]
pub struct Thawed<'p> {
    /// By identity and owner.
    objects: FxHashMap<(u64, Val), Val>,
    /// By owner and the activations that stored the alternatives: fields that are set together go together.
    picks: FxHashMap<(Val, Vec<u64>), Vec<Guard>>,
    /// By object and value: the class that the object has if the value is in its field.
    holders: FxHashMap<(Val, Val), &'p str>,
}

/// The field that a value is read from.
#[derive(Clone, Copy)]
struct Reading {
    field: FieldId,
    /// The outermost object that this run did not get from a field's values.
    owner: Val,
    /// An unknown value that stands for all that callers could tell about the field.
    context: Val,
}

impl<'p> Machine<'_, 'p> {
    fn reading(&mut self, object: Val, field: FieldId) -> Reading {
        let owner = self.object(object).and_then(|object| object.frozen.as_ref()).map_or(object, |frozen| frozen.1);
        let is_static = self.program.field(field).access.has(Access::STATIC);
        let context = match self.node(object) {
            Node::Unknown(_) if is_static && self.is_stable(field) => self.opaque(Source::Unknown),
            Node::Unknown(_) => self.part_of(object),
            _ => self.part_of(owner),
        };
        Reading { field, owner, context }
    }

    /// A field of an object that was itself read from a field, as it was when the object was stored.
    pub(super) fn thaw_field(&mut self, object: Val, field: FieldId) -> Option<Val> {
        let (frozen, _) = self.object(object)?.frozen.clone()?;
        let reading = self.reading(object, field);
        match frozen.fields.iter().find(|entry| entry.0 == FieldKey::Declared(field)) {
            Some((_, possible)) => Some(self.thaw(possible, reading)),
            None => frozen.is_whole.then(|| self.default_value(field)),
        }
    }

    /// Any value that the program stores in the field.
    pub(super) fn summarised_field(&mut self, object: Val, id: FieldId) -> Val {
        let (field, reading) = (self.program.field(id), self.reading(object, id));
        let cost = if field.access.has(Access::STATIC) { 1 } else { budget::INSTANCE_FIELD_DEPTH };
        let summary = match self.task.field_depth.checked_sub(cost).filter(|_| self.task.probe != Some(id)) {
            Some(depth) => summary::of(self.facts, id, depth),
            None => {
                let value = self.unknown(Reason::Budget, Ask::Nothing, &[reading.context]);
                if self.task.probe == Some(id) {
                    self.fields.echoes.push(value);
                } else {
                    self.run.height = summary::CUT_SHORT;
                }
                return self.declare(value, type_name(&field.descriptor), false);
            }
        };
        self.run.height = self.run.height.max(summary.height.saturating_add(cost));
        let is_stable = self.is_stable(id);
        let own = self.thaw_field(object, id);
        let class = self.class_of(object);
        let applies = |s: &&Sample<'p>| {
            (own.is_none() || !s.is_initial) && class.zip(s.holder).is_none_or(|(a, b)| self.may_be_both(a, b))
        };
        let samples: Vec<&Sample<'p>> = summary.samples.iter().filter(applies).collect();
        // Every constant of an enum is made whether it is used or not, so none of them is a witness.
        let is_any_constant =
            self.program.class_access(id.class).has(Access::ENUM) && object != self.statics() && samples.len() > 1;
        // What one pair or holder has in it says nothing about another.
        let is_own = matches!(self.node(object), Node::Unknown(unknown) if unknown.ask == Ask::Argument(0))
            && !self.program.method(self.task.root).access.has(Access::STATIC);
        let is_popular = !is_own && (summary.is_cut_short || samples.len() > budget::ALTERNATIVES / 2);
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
        let mut add = |machine: &mut Self, other: Val| {
            value = match value.get() {
                Some(value) => {
                    let atom = machine.new_atom(AtomKind::Free, reading.context);
                    machine.either(atom, other, value)
                }
                None => other,
            };
        };
        // A mode that a public method sets may have any value, or code that the input never selects would go unchecked.
        let is_set_in_public = || {
            self.facts
                .field_use(id)
                .writers
                .iter()
                .any(|&writer| self.program.method(writer).access.has(Access::PUBLIC))
        };
        let is_mode = !is_stable && field.descriptor.len() == 1 && is_set_in_public();
        let is_open_to_callers = is_mode || field.access.has(Access::PUBLIC) && !field.access.has(Access::FINAL);
        let is_injected = samples.is_empty() && own.is_none() && field.constant.is_none();
        if summary.is_cut_short || is_open_to_callers || is_injected {
            let reason = match () {
                () if summary.is_cut_short => Reason::Budget,
                () if field.access.has(Access::PRIVATE) && !is_mode => Reason::Reflection,
                () => Reason::Caller,
            };
            let other =
                self.unknown(reason, Ask::Nothing, &[if summary.is_cut_short { reading.context } else { Val::UNSET }]);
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
            let atom = self.new_atom(AtomKind::Free, reading.context);
            value = self.either(atom, value, again.get().unwrap_or(value));
        }
        value
    }

    fn thaw_samples(&mut self, samples: &[&Sample<'p>], reading: Reading, are_doubtful: bool) -> Val {
        let tags: Vec<u64> = samples.iter().map(|sample| sample.tag).collect();
        let are_distinct = tags.iter().enumerate().all(|(index, tag)| !tags[..index].contains(tag));
        let key = (reading.owner, tags);
        let guards = match self.thawed.picks.get(&key).filter(|_| are_distinct) {
            Some(guards) => guards.clone(),
            None => self.pick(samples.len(), reading.context),
        };
        self.thawed.picks.insert(key, guards.clone());
        let is_replaced = samples.iter().any(|sample| !sample.is_initial);
        let mut options = Vec::new();
        for (guard, sample) in guards.into_iter().zip(samples) {
            let value = self.thaw_one(&sample.value, reading);
            let is_reset = samples.len() > 1 && self.as_int(value).is_some();
            if are_doubtful || (is_reset || is_replaced && sample.is_initial) && self.is_placeholder(value) {
                self.doubt(value);
            }
            let holder = sample.holder.filter(|_| self.object(value).is_some());
            self.thawed.holders.extend(holder.map(|holder| ((reading.owner, value), holder)));
            options.push((guard, value));
        }
        self.choice(&options)
    }

    /// Ends the paths on which a field has the value that it has in a class whose methods are not the running ones.
    pub(super) fn exclude_other_classes(&mut self, object: Val, value: Val) {
        let holder_of = |one: &(Guard, Val)| Some((one.0, *self.thawed.holders.get(&(object, one.1))?));
        let holders: Vec<(Guard, &str)> = self.alternatives(value).iter().filter_map(holder_of).collect();
        if holders.is_empty() {
            return;
        }
        let frames =
            std::iter::successors(Some(self.frame(self.here)), |f| (f.depth > 0).then(|| self.frame(f.caller)));
        let own = frames.take_while(|frame| frame.receiver == object);
        let classes: Vec<&str> = own.map(|frame| self.program.class_name(frame.method.class)).collect();
        let others = holders.iter().filter(|(_, holder)| !classes.iter().all(|class| self.may_be_both(class, holder)));
        let others: Vec<Guard> = others.map(|other| other.0).collect();
        let kept = others.into_iter().fold(self.paths, |paths, other| self.guards.and(paths, !other));
        if kept.is_possible() {
            self.paths = kept;
        }
    }

    /// Whether one object can be an instance of both.
    fn may_be_both(&self, first: &str, second: &str) -> bool {
        let program = self.program;
        let is_class =
            |class| program.find_class(class).is_some_and(|id| !program.class_access(id).has(Access::INTERFACE));
        let is_related =
            [(first, second), (second, first)].iter().any(|(a, b)| program.is_subtype(a, b) != Some(false));
        is_related || !is_class(first) || !is_class(second)
    }

    fn is_placeholder(&mut self, value: Val) -> bool {
        let content = self.content(value);
        match self.node(content) {
            Node::Int(number) => *number <= 0,
            Node::Text(text) => text.is_empty(),
            Node::Ints(numbers) => numbers.is_empty(),
            node => *node == Node::Zeros,
        }
    }

    fn doubt(&mut self, value: Val) {
        let content = self.content(value);
        for (_, value) in self.alternatives(content).into_iter().chain([(Guard::ALL, value)]) {
            self.slot_mut(value).marks.doubtful = true;
        }
    }

    /// Divides all paths among `count` alternatives.
    fn pick(&mut self, count: usize, subject: Val) -> Vec<Guard> {
        // Only the caller's own object may be any that the program makes; the program chooses what a lookup gives.
        let origin = self.slot(subject).origin;
        let is_unresolved = match self.node(origin) {
            Node::Unknown(unknown) if origin != self.statics() && origin != subject => {
                unknown.reason != Reason::Caller || matches!(unknown.ask, Ask::Part | Ask::Context(_))
            }
            _ => self.reason(subject) == Reason::Budget,
        };
        let kind = if is_unresolved { AtomKind::Guess } else { AtomKind::Pick(self.guards.newest_atom()) };
        self.divide(count, |machine| machine.new_atom(kind, subject))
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
        let mut node = frozen.node.clone();
        if let Node::Unknown(unknown) = &mut node
            && unknown.reason == Reason::Budget
        {
            unknown.inputs[0] = reading.context;
        }
        let value = self.make(node);
        let slot = self.slot_mut(value);
        (slot.source, slot.marks) = (frozen.source, frozen.marks);
        let read =
            self.step(self.here, format!("it is read from the field {}", self.program.field(reading.field).name));
        self.set_trail(value, frozen.trail.iter().cloned().chain([read]).collect());
        for (fact, arguments) in &frozen.facts {
            let arguments = arguments.iter().map(|argument| self.thaw(argument, reading)).collect();
            self.restore_fact(value, fact, arguments);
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
        object.frozen = Some((frozen.clone(), reading.owner));
        for (key, possible) in frozen.fields.iter().filter(|field| !matches!(field.0, FieldKey::Declared(_))) {
            let mut field = self.thaw(possible, reading);
            if !matches!(key, FieldKey::Fixed(_)) && self.may_have_changed(reading) {
                let (other, is_data) = (self.changed_value(reading), self.is_placeholder(field));
                let atom = self.new_atom(AtomKind::Free, other);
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
            self.restore_track(value, track, &self.facts.content_use(reading.field), elsewhere);
        }
    }

    fn may_have_changed(&self, reading: Reading) -> bool {
        let uses = self.facts.content_use(reading.field);
        uses.changed || uses.exposed
    }

    /// What methods outside this run have made of an object.
    fn changed_value(&mut self, reading: Reading) -> Val {
        let context = if reading.owner == self.statics() { Context::Near } else { Context::Nothing };
        self.unknown(Reason::Caller, Ask::Context(context), &[reading.context])
    }

    fn thaw_items(&mut self, value: Val, frozen: &FrozenItems<'p>, reading: Reading) {
        let (mut length, mut rest) = (self.thaw(&frozen.length, reading), self.thaw(&frozen.rest, reading));
        if frozen.shape == Shape::Primitives {
            let is_blank = frozen.rest.iter().any(|content| content.node == Node::Zeros);
            let uses = self.facts.content_use(reading.field);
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
        let is_open = !self.is_null(rest) && !frozen.is_immutable && self.facts.content_use(reading.field).changed;
        let element = |machine: &mut Self, possible: &Possible<'p>| {
            let element = machine.thaw(possible, reading);
            if !is_open || element == Val::UNSET {
                return element;
            }
            let (atom, other) = (machine.new_atom(AtomKind::Free, rest), machine.part_of(rest));
            machine.either(atom, element, other)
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
