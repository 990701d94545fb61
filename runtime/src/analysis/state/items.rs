//! The elements of arrays, lists and maps.

use super::{Branch, FieldKey, Node, State, Val};
use crate::analysis::doubt::Assumption;
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::trace::Source;
use crate::concrete::View;
use crate::ir::{BinaryOp, Number, Test};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Primitives,
    /// An array of references, a list or a set.
    References,
    Map,
}

impl Shape {
    pub fn of_array(descriptor: &str) -> Self {
        if descriptor.len() == 2 { Self::Primitives } else { Self::References }
    }
}

#[derive(Clone)]
pub struct Items {
    pub shape: Shape,
    pub length: Val,
    /// By index; unset where `rest` holds.
    pub slots: Vec<Val>,
    /// Stores under keys or unknown indices: paths, key, value. They hide the slots and earlier entries.
    pub entries: Vec<(Guard, Val, Val)>,
    /// For primitives, the content as one value. Otherwise null, or an unknown value that other elements are part of.
    pub rest: Val,
    pub is_immutable: bool,
    /// `rest` and `slots` as one value, with the paths that it holds on.
    sealed: Option<(Guard, Val)>,
}

impl Items {
    pub fn references(&self) -> impl Iterator<Item = Val> + '_ {
        let slots = if self.shape == Shape::Primitives { &[][..] } else { &self.slots };
        slots.iter().copied().chain(self.entries.iter().flat_map(|entry| [entry.1, entry.2]))
    }
}

impl State<'_> {
    pub fn set_items(&mut self, object: Val, shape: Shape, length: Val, rest: Val) {
        let (slots, entries) = (Vec::new(), Vec::new());
        let items = Items { shape, length, slots, entries, rest, is_immutable: false, sealed: None };
        self.object_mut(object).items = Some(Box::new(items));
    }

    pub fn items(&self, object: Val) -> Option<&Items> {
        self.object(object)?.items.as_deref()
    }

    /// An object without known elements gets unknown ones, in the shape of its declared class or else this one.
    pub fn items_mut(&mut self, object: Val, shape: Shape) -> &mut Items {
        let fresh = self.items(object).is_none().then(|| {
            let declared = match self.node(object) {
                Node::Unknown(unknown) => unknown.class.filter(|class| class.starts_with('[')),
                _ => None,
            };
            let whole = match self.node(object) {
                Node::Unknown(_) => object,
                _ => self.object_mut(object).lost.get().unwrap_or_else(|| self.opaque(Source::Unknown)),
            };
            let length = self.unknown(self.obstacle(whole), &[whole]);
            self.marks_mut(length).of_constants = self.is_of_constants(whole);
            let (shape, slots, entries) = (declared.map_or(shape, Shape::of_array), Vec::new(), Vec::new());
            Box::new(Items { shape, length, slots, entries, rest: whole, is_immutable: false, sealed: None })
        });
        let items = &mut self.object_mut(object).items;
        items.get_or_insert_with(|| fresh.expect("made above when there were none"))
    }

    /// What the object is a view of, and how.
    pub fn viewed(&mut self, object: Val) -> Option<(View, Val)> {
        self.object(object).filter(|object| object.items.is_none() && !object.fields.is_empty())?;
        let view = View::ALL.into_iter().find(|view| self.has_field(object, FieldKey::Fixed(view.name())))?;
        let owner = self.read_field(object, FieldKey::Fixed(view.name()));
        Some((view, self.narrow(owner)))
    }

    /// What holds the elements that the object shows unchanged.
    pub fn behind_views(&mut self, object: Val) -> Val {
        match self.viewed(object) {
            Some((View::ReadOnly | View::Synchronized | View::Array, inner)) if inner != object => {
                self.behind_views(inner)
            }
            _ => object,
        }
    }

    pub fn length(&mut self, container: Val) -> Val {
        let container = self.behind_views(container);
        self.split(container, &mut |state, container| {
            let length = state.items_mut(container, Shape::References).length;
            state.narrow(length)
        })
    }

    pub fn load(&mut self, container: Val, index: Val) -> Val {
        self.each(&[container, index], &mut |state, pair| {
            let value = match state.items_mut(pair[0], Shape::References).shape {
                Shape::Primitives => state.load_primitive(pair[0], pair[1]),
                _ => state.load_reference(pair[0], pair[1]),
            };
            state.narrow(value)
        })
    }

    fn slot_index(&self, index: Val) -> Option<usize> {
        usize::try_from(self.as_int(index)?).ok().filter(|&index| index < self.limits.size)
    }

    fn load_primitive(&mut self, array: Val, index: Val) -> Val {
        let position = self.slot_index(index);
        let items = self.items_mut(array, Shape::Primitives);
        let content = match position {
            Some(position) if items.slots.get(position).is_some_and(|slot| slot.get().is_some()) => {
                return items.slots[position];
            }
            Some(_) => items.rest,
            None => self.content(array),
        };
        self.split(content, &mut |state, content| state.element_of(content, index))
    }

    fn element_of(&mut self, content: Val, index: Val) -> Val {
        let known = match (self.node(content), self.as_int(index)) {
            (Node::Zeros, _) => Some(0),
            (Node::Ints(numbers), Some(index)) => numbers.get(index as usize).copied(),
            _ => None,
        };
        let element = match known {
            Some(number) => self.compute(Node::Int(number), &[content]),
            None => self.derive(&[content, index]),
        };
        self.slot_mut(element).lineage.like =
            if self.lineage(element).via == index { self.lineage(index).like } else { content };
        element
    }

    fn load_reference(&mut self, container: Val, key: Val) -> Val {
        let position = self.slot_index(key);
        let items = self.items_mut(container, Shape::References);
        let (shape, rest, entries) = (items.shape, items.rest, items.entries.clone());
        let slot = position.and_then(|position| items.slots.get(position)?.get());
        let slots = if position.is_none() { items.slots.clone() } else { Vec::new() };
        let is_dense = !slots.is_empty() && !slots.contains(&Val::UNSET);
        let length = items.length;
        self.spend(entries.len() / 4 + slots.len());

        let mut value = slot.unwrap_or(rest);
        if slot.is_none() && !self.is_null(rest) {
            value = self.split(rest, &mut |m, rest| if m.is_null(rest) { rest } else { m.part_of(rest) });
            if shape != Shape::Map
                && let Some(position) = position
            {
                self.set_slot(container, position, value);
            }
        }
        // An index into a fully known container is one of its indices.
        let is_whole = is_dense && self.as_int(length) == Some(slots.len() as i64);
        if slots.len() > self.limits.width
            && is_whole
            && let Some(any) = self.any_slot(&slots, key)
        {
            value = any;
        } else if slots.len() > self.limits.width {
            let any = self.derive(&[&slots[..], &[key, value]].concat());
            value = self.forget_at(any, Limit::Width);
        } else {
            for (index, &slot) in (0..).zip(&slots).filter(|(_, slot)| slot.get().is_some()) {
                let matches = if is_whole && index == 0 { Guard::ALL } else { self.is_within(key, index, index) };
                value = self.either(matches, slot, value);
            }
        }
        if entries.len() > self.limits.width
            && let Some(any) = self.any_entry(&entries, key, value)
        {
            return any;
        }
        for (stored, stored_key, stored_value) in entries {
            let equal = match shape {
                Shape::Map => self.is_stored_key(key, stored_key),
                _ => self.test(Test::Equal, key, Some(stored_key)),
            };
            let matches = self.guards.and(stored, equal);
            if matches.is_possible() {
                value = self.either(matches, stored_value, value);
            }
        }
        value
    }

    /// The element of a long array at an unknown index, if it has few different ones.
    fn any_slot(&mut self, slots: &[Val], index: Val) -> Option<Val> {
        let (mut keys, mut groups): (Vec<_>, Vec<Vec<i64>>) = Default::default();
        for (position, &slot) in (0..).zip(slots) {
            let key = self.as_key(slot).filter(|_| keys.len() < self.limits.width)?;
            match keys.iter().position(|earlier| *earlier == key) {
                Some(group) => groups[group].push(position),
                None => (keys.push(key), groups.push(vec![position])).1,
            }
        }
        let guards = self.classify(index, &groups[1..])?;
        let mut options: Vec<_> =
            guards.into_iter().zip(&groups[1..]).map(|(guard, it)| (guard, slots[it[0] as usize])).collect();
        options.push((!self.union(options.iter().map(|option| option.0)), slots[0]));
        Some(self.choice(&options))
    }

    /// What a large table of constant keys has under an unknown one.
    fn any_entry(&mut self, entries: &[(Guard, Val, Val)], key: Val, missing: Val) -> Option<Val> {
        let mut table = FxHashMap::default();
        let mut keys = Vec::new();
        for &(guard, stored, value) in entries.iter().filter(|_| self.is_unknown(key)) {
            let stored = self.as_key(stored).filter(|_| guard == Guard::ALL)?;
            keys.extend(table.insert(stored.clone(), value).is_none().then_some(stored));
        }
        (!keys.is_empty() && !self.is_tested(key)).then_some(())?;
        let mut options: Vec<_> =
            self.identify(key, keys.clone()).into_iter().zip(&keys).map(|(guard, key)| (guard, table[key])).collect();
        options.push((!self.union(options.iter().map(|option| option.0)), missing));
        Some(self.choice(&options))
    }

    /// That a store under an unknown key has hit just the known key of this lookup is nothing to rely on.
    fn is_stored_key(&mut self, key: Val, stored: Val) -> Guard {
        let equal = self.equals(key, stored, false);
        let is_unknown = self.alternatives(stored).iter().any(|one| matches!(self.node(one.1), Node::Unknown(_)));
        if !is_unknown || !matches!(self.node(key), Node::Text(_)) || !equal.is_possible() {
            return equal;
        }
        let known = self.alternatives(stored).into_iter().filter(|one| self.node(one.1) == self.node(key));
        let known: Vec<Guard> = known.map(|one| one.0).collect();
        let (known, hits) = (self.union(known), self.assume(Assumption::UnknownKey, stored));
        let unsure = self.guards.and(equal, hits);
        self.guards.or(known, unsure)
    }

    pub fn set_slot(&mut self, container: Val, position: usize, value: Val) {
        let items = self.items_mut(container, Shape::References);
        if items.slots.len() <= position {
            items.slots.resize(position + 1, Val::UNSET);
        }
        (items.slots[position], items.sealed) = (value, None);
    }

    pub fn store(&mut self, container: Val, key: Val, value: Val) -> Val {
        self.each(&[container, key], &mut |state, pair| {
            let (container, key, paths) = (pair[0], pair[1], state.paths);
            let (position, size) = (state.slot_index(key), state.limits.size);
            state.entrust(container, value);
            let items = state.items_mut(container, Shape::References);
            match (items.shape, position) {
                (Shape::Primitives | Shape::References, Some(position)) if items.entries.is_empty() => {
                    let mut stored = value;
                    if !state.is_strong(container) {
                        state.note_filling(container, value);
                        let old = state.on(Guard::ALL, |state| state.load(container, key));
                        stored = state.either(paths, value, old);
                    }
                    state.set_slot(container, position, stored);
                }
                (Shape::Primitives, _) => {
                    let value = state.derive(&[value]);
                    state.also_needs(value, key);
                    state.mix_into(container, &[value]);
                }
                _ if items.entries.len() < size => items.entries.push((paths, key, value)),
                _ => {
                    let overflow = state.cut(Limit::Size, &[]);
                    state.lose(&[container, value], overflow);
                }
            }
            Val::UNSET
        })
    }

    /// An array that some paths fill with data is an output buffer; that others leave it blank proves nothing.
    pub fn note_filling(&mut self, array: Val, data: Val) {
        let Some(rest) = self.items(array).map(|items| items.rest).filter(|&rest| *self.node(rest) == Node::Zeros)
        else {
            return;
        };
        if self.alternatives(data).iter().any(|one| self.source(one.1) != Source::Constant) {
            self.assume_of(rest, Assumption::BlankBuffer);
        }
    }

    pub fn set_length(&mut self, container: Val, length: Val) {
        let old = self.items_mut(container, Shape::References).length;
        let length = if self.is_strong(container) { length } else { self.either(self.paths, length, old) };
        self.items_mut(container, Shape::References).length = length;
    }

    /// Adds an element at the end of a list.
    pub fn append(&mut self, list: Val, value: Val) {
        self.split(list, &mut |state, list| {
            let (length, one) = (state.length(list), state.int(1));
            state.store(list, length, value);
            let longer = state.binary(BinaryOp::Add, Number::Int, length, one);
            let longer = if state.is_widening(list) { state.forget_at(longer, Limit::Width) } else { longer };
            state.set_length(list, longer);
            Val::UNSET
        });
    }

    /// Each element with the paths on which the container has it; an unknown value stands for all unknown ones.
    pub fn elements(&mut self, container: Val) -> Vec<(Guard, Val)> {
        let (mut elements, all, container) = (Vec::new(), self.paths, self.behind_views(container));
        for (guard, container) in self.live(container) {
            if self.is_null(container) {
                continue;
            }
            self.paths = self.guards.and(all, guard);
            let items = self.items_mut(container, Shape::References).clone();
            let lengths = self.live(items.length);
            let longest = lengths.iter().map(|length| self.as_int(length.1)).try_fold(0, |most, n| Some(n?.max(most)));
            let count = longest.map_or(items.slots.len(), |longest| longest as usize).min(self.limits.size);
            for position in 0..count as i64 {
                let exists =
                    if longest.is_some() { self.is_within(items.length, position + 1, i64::MAX) } else { Guard::ALL };
                let index = self.int(position);
                elements.push((self.guards.and(guard, exists), self.load(container, index)));
            }
            if longest.is_none_or(|longest| longest as usize > count) {
                elements.extend(items.entries.iter().map(|entry| (self.guards.and(guard, entry.0), entry.2)));
                let whole = match longest {
                    Some(_) => self.cut(Limit::Size, &[]),
                    None => self.any_of(&[items.length, items.rest]),
                };
                elements.push((guard, self.part_of(whole)));
            }
        }
        self.paths = all;
        elements
    }

    /// What the value is as data: an array's or builder's content, an object's material, else the value itself.
    pub fn content(&mut self, value: Val) -> Val {
        self.split(value, &mut |state, value| {
            let Some(object) = state.object(value) else { return value };
            let content = match object.items.as_deref() {
                _ if object.material != Val::UNSET => object.material,
                Some(items) if items.shape == Shape::Primitives => state.seal(value),
                None if state.has_field(value, FieldKey::Content) => state.read_field(value, FieldKey::Content),
                _ => value,
            };
            state.narrow(content)
        })
    }

    fn seal(&mut self, array: Val) -> Val {
        let items = self.items_mut(array, Shape::Primitives);
        if items.slots.is_empty() {
            return items.rest;
        }
        let Items { slots, rest, length, sealed, .. } = items.clone();
        if let Some((paths, content)) = sealed
            && self.guards.implies(self.paths, paths)
        {
            return content;
        }
        self.spend(slots.len());
        let slots: Vec<Val> = slots.into_iter().map(|slot| self.narrow(slot)).collect();
        let size = self.narrow(length);
        let length = self.slot_index(size);
        let is_covered = length == Some(slots.len()) && !slots.contains(&Val::UNSET);
        let base = if is_covered { self.make(Node::Zeros) } else { rest };
        let content = self.split(base, &mut |state, base| {
            let known = (0..length.unwrap_or(0)).map(|index| {
                match (slots.get(index).and_then(|s| s.get()), state.node(base)) {
                    (Some(slot), _) => state.as_int(slot),
                    (None, Node::Ints(numbers)) => numbers.get(index).copied(),
                    (None, node) => matches!(node, Node::Zeros).then_some(0),
                }
            });
            let known: Option<_> = length.and(known.collect());
            let inputs: Vec<Val> = slots.iter().filter_map(|slot| slot.get()).chain([base]).collect();
            let content = match known {
                Some(numbers) => state.compute(Node::Ints(numbers), &inputs),
                None => state.derive(&inputs),
            };
            state.keep_predicates(content, base);
            if state.source(content) == Source::Constant {
                state.also_needs(content, size);
            }
            let Node::Int(_) = state.node(state.lineage(content).origin) else { return content };
            // An array of literals starts where the array does.
            state.start_at(content, state.site(array));
            content
        });
        self.items_mut(array, Shape::Primitives).sealed = Some((self.paths, content));
        content
    }

    /// Content that is mainly one other value, or elements of one, keeps that value's predicates.
    fn keep_predicates(&mut self, content: Val, base: Val) {
        let main = self.lineage(content).via;
        self.slot_mut(content).lineage.like =
            if main == base { base } else { self.lineage(main).like.get().unwrap_or(main) };
    }

    /// Replaces all of a primitive array on the running paths.
    pub fn overwrite(&mut self, array: Val, content: Val) {
        let mut rest = content;
        if !self.is_strong(array) {
            let (paths, born) = (self.paths, self.object_mut(array).born);
            self.paths = self.guards.and(born, !paths);
            self.items_mut(array, Shape::Primitives);
            let old = self.seal(array);
            self.paths = paths;
            rest = self.either(paths, content, old);
        }
        self.replace_content(array, rest);
    }

    fn replace_content(&mut self, array: Val, content: Val) {
        let items = self.items_mut(array, Shape::Primitives);
        (items.shape, items.rest, items.sealed) = (Shape::Primitives, content, None);
        items.slots.clear();
    }

    /// Writes the values to unknown places of a primitive array. Zeros that a path may leave are no witness then,
    /// so this acts on all paths.
    pub fn mix_into(&mut self, array: Val, values: &[Val]) {
        let (paths, born) = (self.paths, self.object_mut(array).born);
        let new = self.derive(values);
        let main = self.lineage(new).via;
        self.slot_mut(new).lineage.like = self.lineage(main).like.get().unwrap_or(main);
        self.paths = born;
        self.items_mut(array, Shape::Primitives);
        let old = self.seal(array);
        let mixed = self.derive(&[old, new]);
        self.keep_predicates(mixed, old);
        self.paths = paths;
        self.replace_content(array, mixed);
    }

    /// Stores `count` elements from index 0 on.
    pub fn fill_from(&mut self, array: Val, content: Val, count: usize) -> Val {
        let length = self.length(array);
        if self.as_int(length) == Some(count as i64) {
            self.overwrite(array, content);
        } else {
            self.mix_into(array, &[content]);
        }
        Val::UNSET
    }

    pub(super) fn lose_items(&mut self, container: Val, lost: Val) {
        let Some(items) = self.items(container).filter(|items| !items.is_immutable) else { return };
        if items.shape == Shape::Primitives {
            let paths = std::mem::replace(&mut self.paths, Guard::ALL);
            let old = self.seal(container);
            let content = self.unknown(self.obstacle(lost), &[lost, old]);
            self.follow_from(content, lost);
            self.marks_mut(content).of_constants = self.marks(lost).of_constants;
            self.paths = paths;
            return self.replace_content(container, content);
        }
        let (shape, length, old) = (items.shape, items.length, items.rest);
        let is_array = matches!(self.node(container), Node::New(class) if class.starts_with('['));
        let rest = self.any_of(&[lost, old]);
        let length = if is_array { length } else { self.derive(&[rest]) };
        self.set_items(container, shape, length, rest);
    }
}
