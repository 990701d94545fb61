//! Carries values from a run to the concrete interpreter, and its results and changes back.
//!
//! Both have the same picture of a library object, so this knows no class. What is not known crosses as an opaque
//! value, which the interpreter can move but not look at.

use super::Models;
use crate::analysis::exec::Follow;
use crate::analysis::facts::Facts;
use crate::analysis::library;
use crate::analysis::paths::Guard;
use crate::analysis::state::{self, FieldKey, Node, Shape, Val};
use crate::concrete::{Allowance, Closure, Data, Environment, Key, Object, Ref, Value, Vm, box_class, box_letter};
use crate::program::{FieldId, MethodId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(super) struct Surroundings<'a, 'p> {
    pub facts: &'a Facts<'p>,
    pub follow: &'a Follow<'a>,
}

impl Environment for Surroundings<'_, '_> {
    fn is_constant(&self, field: FieldId) -> bool {
        let is_untouched = || {
            let uses = self.facts.content_use(field);
            !uses.changed && !uses.exposed
        };
        self.facts.is_stable(field)
            && (!library::is_mutable(&self.facts.program.field(field).descriptor) || is_untouched())
    }

    fn may_run(&self, method: MethodId) -> bool {
        !self.follow.must_see(method)
            && self.facts.catalog.rule_of(self.facts.program.class_name(method.class)).is_none()
    }
}

pub(super) struct Crossing<'e, 'p> {
    pub vm: Vm<'e, 'p>,
    allowance: Allowance,
    sent: FxHashMap<Val, Value>,
    /// In the order in which they crossed, either way.
    objects: Vec<(Ref, Val)>,
    origins: FxHashMap<Ref, Val>,
    /// By the number in [`Value::Opaque`].
    opaque: Vec<Val>,
    /// The known data that has crossed; results come from these.
    pub leaves: Vec<Val>,
    /// What differs between the running paths, and has therefore not crossed.
    pub choice: Option<Val>,
    pub has_unknown: bool,
}

impl<'e, 'p> Crossing<'e, 'p> {
    pub fn new(surroundings: &'e Surroundings<'_, 'p>, allowance: Allowance) -> Self {
        let (sent, objects, origins, opaque, leaves) = Default::default();
        let vm = Vm::new(surroundings.facts.program, surroundings, allowance);
        Self { vm, allowance, sent, objects, origins, opaque, leaves, choice: None, has_unknown: false }
    }

    pub fn used_fuel(&self) -> u64 {
        self.allowance.fuel - self.vm.fuel()
    }

    fn note(&mut self, value: Val, reference: Ref) -> Value {
        self.sent.insert(value, Value::Ref(reference));
        self.origins.insert(reference, value);
        self.objects.push((reference, value));
        Value::Ref(reference)
    }

    pub fn send(&mut self, run: &mut Models<'_, '_, 'p>, value: Val) -> Value {
        let value = run.narrow(value);
        if let Some(&sent) = self.sent.get(&value) {
            return sent;
        }
        let scalar = |class, data| Some(Object::new(class, data));
        let object = match run.node(value).clone() {
            Node::Null => return Value::Null,
            Node::Int(number) => return self.leaf(run, value, Value::Int(number)),
            Node::Float(number) => return self.leaf(run, value, Value::Float(number)),
            // The readers put this character for a lone surrogate.
            Node::Text(text) if !text.contains(char::REPLACEMENT_CHARACTER) => {
                scalar("java/lang/String", Data::Text(text.encode_utf16().collect()))
            }
            Node::Boxed(letter, bits) => {
                let held = Value::Int(bits).typed(str::from_utf8(&[letter]).unwrap_or_default());
                box_class(letter).and_then(|class| scalar(class, Data::Boxed(held)))
            }
            Node::Big(number) => scalar("java/math/BigInteger", Data::Big(number)),
            Node::Class(name) => scalar("java/lang/Class", Data::Class(name)),
            Node::New(class) if self.objects.len() < run.limits().size => {
                return self.send_object(run, value, class).unwrap_or_else(|| self.withhold(run, value));
            }
            _ => None,
        };
        let Some(object) = object else { return self.withhold(run, value) };
        let reference = self.vm.add(object);
        let sent = self.note(value, reference);
        self.leaf(run, value, sent)
    }

    fn leaf(&mut self, run: &Models<'_, '_, 'p>, value: Val, sent: Value) -> Value {
        // That a builder starts out empty says nothing of what is made with it.
        if !matches!(run.node(value), Node::Text(text) if text.is_empty()) {
            self.leaves.push(value);
        }
        sent
    }

    fn withhold(&mut self, run: &mut Models<'_, '_, 'p>, value: Val) -> Value {
        self.note_obstacle(run, value);
        self.opaque.push(value);
        let sent = Value::Opaque(Some(self.opaque.len() as u32 - 1));
        self.sent.extend(value.get().map(|value| (value, sent)));
        sent
    }

    fn note_obstacle(&mut self, run: &mut Models<'_, '_, 'p>, value: Val) {
        match run.node(value) {
            Node::Choice(..) if run.alternatives(value).iter().any(|one| !run.is_unknown(one.1)) => {
                self.choice.get_or_insert(value);
            }
            _ => self.has_unknown = true,
        }
    }

    fn send_object(&mut self, run: &mut Models<'_, '_, 'p>, value: Val, class: &'p str) -> Option<Value> {
        let state = run.object(value).filter(|it| it.watches.is_empty() && it.material == Val::UNSET)?;
        let (closure, keys) = (state.closure.clone(), state.fields.iter().map(|field| field.key).collect::<Vec<_>>());
        let is_whole = state.is_fresh && state.lost == Val::UNSET && state.constructor == Val::UNSET;
        if closure.is_none() && run.program().find_class(class).is_some() {
            if !is_whole && run.is_enum(value) {
                return self.send_enum_constant(run, value, class);
            }
            // A model has stood in for the constructor of a library's class, so that its own fields are not set.
            if !is_whole || run.facts().rows.is_library_class(class) {
                return None;
            }
        }
        let reference = self.vm.add(Object::new(class, Data::None));
        let sent = self.note(value, reference);
        for key in keys {
            let (held, leaves) = (run.field_value(value, key), self.leaves.len());
            let held = self.send(run, held);
            let (key, is_data) = match key {
                FieldKey::Declared(id) => (Key::Declared(id), true),
                FieldKey::Content => (Key::CONTENT, true),
                FieldKey::Fixed(name) => (Key::Fixed(name), !library::TUNING_FIELDS.contains(&name)),
                FieldKey::State(name) => (Key::State(name), false),
                FieldKey::Named(_) => continue,
            };
            if !is_data {
                self.leaves.truncate(leaves);
            }
            self.vm.at_mut(reference).fields.push((key, held));
        }
        self.vm.at_mut(reference).data = match (closure, run.items(value).is_some()) {
            (Some(state::Closure { lambda, from, captured }), _) => {
                Data::Closure(Closure { lambda, from, captured: self.send_all(run, &captured) })
            }
            (None, true) => self.send_items(run, value, class).unwrap_or_else(|| {
                self.has_unknown |= self.choice.is_none();
                Data::Lost
            }),
            (None, false) => Data::None,
        };
        Some(sent)
    }

    fn send_enum_constant(&mut self, run: &mut Models<'_, '_, 'p>, value: Val, class: &'p str) -> Option<Value> {
        let ordinal = run.read_field(value, FieldKey::Fixed("ordinal"));
        let reference = self.vm.enum_constant(class, run.as_int(ordinal)?)?;
        Some(self.note(value, reference))
    }

    pub fn send_all(&mut self, run: &mut Models<'_, '_, 'p>, values: &[Val]) -> Vec<Value> {
        values.iter().map(|&value| self.send(run, value)).collect()
    }

    fn known_length(&mut self, run: &mut Models<'_, '_, 'p>, container: Val) -> Option<usize> {
        let length = run.length(container);
        if run.as_int(length).is_none() {
            self.note_obstacle(run, length);
        }
        usize::try_from(run.as_int(length)?).ok().filter(|&length| length <= run.limits().size)
    }

    fn send_items(&mut self, run: &mut Models<'_, '_, 'p>, container: Val, class: &str) -> Option<Data<'p>> {
        let items = run.items(container).filter(|_| !run.has_field(container, FieldKey::IS_BAG))?.clone();
        run.spend((items.slots.len() + items.entries.len()).isqrt());
        if items.shape == Shape::Primitives {
            let (content, element) = (run.content(container), class.strip_prefix('[')?);
            let numbers = match run.node(content).clone() {
                Node::Ints(numbers) => numbers,
                Node::Zeros => vec![0; self.known_length(run, container)?].into(),
                _ => {
                    self.note_obstacle(run, content);
                    return None;
                }
            };
            self.leaves.extend((!numbers.is_empty()).then_some(content));
            return Some(Data::Items(numbers.iter().map(|&number| Value::Int(number).typed(element)).collect()));
        }
        let rest = run.narrow(items.rest);
        if items.shape == Shape::Map {
            return run.is_null(rest).then(|| self.send_entries(run, &items.entries))?;
        }
        let length = self.known_length(run, container).filter(|_| items.entries.is_empty())?;
        let mut element = |index: usize| match items.slots.get(index).and_then(|slot| slot.get()) {
            Some(slot) => Some(self.send(run, slot).typed("L")),
            None => run.is_null(rest).then_some(Value::Null),
        };
        (0..length).map(&mut element).collect::<Option<_>>().map(Data::Items)
    }

    /// A later store under a key hides an earlier one, and takes its place.
    fn send_entries(&mut self, run: &mut Models<'_, '_, 'p>, stores: &[(Guard, Val, Val)]) -> Option<Data<'p>> {
        let (mut entries, mut places) = (Vec::new(), FxHashMap::default());
        for &(guard, key, value) in stores {
            if !run.meets(guard) {
                continue;
            }
            let key = Some(run.narrow(key)).filter(|_| run.is_certain(guard))?;
            let place = *places.entry(run.as_key(key).unwrap_or(state::Identity::Object(key))).or_insert(entries.len());
            let (key, value) = (self.send(run, key).typed("L"), self.send(run, value).typed("L"));
            match entries.get_mut(place) {
                Some((_, old)) => *old = value,
                None => entries.push((key, value)),
            }
        }
        Some(Data::Entries(entries))
    }

    /// Makes the run's heap what the interpreter's is, and gives the result. `None`, with nothing changed, if the run
    /// cannot hold some of it.
    pub fn receive_all(&mut self, run: &mut Models<'_, '_, 'p>, result: Value, inputs: &[Val]) -> Option<Val> {
        let is_changed =
            |(reference, _): &(Ref, Val)| self.vm.at(*reference).is_changed && !self.vm.at(*reference).is_static;
        let changed: Vec<(Ref, Val)> = self.objects.iter().copied().filter(is_changed).collect();
        if !self.can_receive(run, result, &changed) {
            return None;
        }
        for (reference, value) in changed {
            self.receive_state(run, reference, value, inputs);
        }
        Some(self.receive(run, result, inputs))
    }

    fn can_receive(&self, run: &mut Models<'_, '_, 'p>, result: Value, changed: &[(Ref, Val)]) -> bool {
        let (mut pending, mut seen) = (vec![result], FxHashSet::default());
        let probed = run.probed().map(Key::Declared);
        for &(reference, value) in changed {
            let object = self.vm.at(reference);
            let is_map = matches!(object.data, Data::Entries(_));
            if run.is_widening(value) || is_map && !run.is_strong(value) || !Self::can_hold(run, object, probed) {
                return false;
            }
            pending.extend(object.parts());
        }
        while let Some(value) = pending.pop() {
            match value {
                Value::Opaque(None) => return false,
                Value::Ref(reference) if !self.origins.contains_key(&reference) && seen.insert(reference) => {
                    let object = self.vm.at(reference);
                    if object.is_static && !object.is_scalar() {
                        if self.vm.holder_of(reference).is_none() {
                            return false;
                        }
                    } else if seen.len() <= run.limits().size && Self::can_hold(run, object, probed) {
                        pending.extend(object.parts());
                    } else {
                        return false;
                    }
                }
                _ => {}
            }
        }
        true
    }

    /// The run has to see for itself what a rule speaks of, and each store to the field that it is to find.
    fn can_hold(run: &Models<'_, '_, 'p>, object: &Object<'p>, probed: Option<Key>) -> bool {
        let fits = match &object.data {
            Data::Items(items) => object.class.len() == 2 || items.len() <= run.limits().size,
            Data::Entries(entries) => entries.len() <= run.limits().size,
            data => !matches!(data, Data::Lost),
        };
        fits && run.facts().catalog.rule_of(object.class).is_none()
            && probed.is_none_or(|key| object.field(key).is_none())
    }

    fn receive(&mut self, run: &mut Models<'_, '_, 'p>, value: Value, inputs: &[Val]) -> Val {
        let reference = match value {
            Value::Null => return run.make(Node::Null),
            Value::Int(number) => return run.compute(Node::Int(number), inputs),
            Value::Float(number) => return run.compute(Node::Float(number), inputs),
            Value::Opaque(number) => return number.map_or(Val::UNSET, |number| self.opaque[number as usize]),
            Value::Ref(reference) => reference,
        };
        if let Some(&known) = self.origins.get(&reference) {
            return known;
        }
        let object = self.vm.at(reference);
        let value = match self.vm.holder_of(reference).filter(|_| object.is_static && !object.is_scalar()) {
            Some(field) => run.read_static(field),
            None if object.is_scalar() => Self::receive_scalar(run, object, inputs),
            None => {
                let value = run.allocate(object.class);
                self.note(value, reference);
                self.receive_state(run, reference, value, inputs);
                value
            }
        };
        self.origins.insert(reference, value);
        value
    }

    fn receive_scalar(run: &mut Models<'_, '_, 'p>, object: &Object<'p>, inputs: &[Val]) -> Val {
        let node = match &object.data {
            Data::Text(units) if units.len() <= run.longest_text() => {
                String::from_utf16(units).ok().map(|it| Node::Text(it.into()))
            }
            Data::Boxed(held) => {
                box_letter(object.class).and_then(|letter| Some(Node::Boxed(letter, held.bits(letter)?)))
            }
            Data::Big(number) => Some(Node::Big(number.clone())),
            Data::Class(name) => Some(Node::Class(name.clone())),
            _ => None,
        };
        match node {
            Some(node) => run.compute(node, inputs),
            None => {
                let value = run.derive(inputs);
                run.declare(value, object.class, true)
            }
        }
    }

    fn receive_state(&mut self, run: &mut Models<'_, '_, 'p>, reference: Ref, value: Val, inputs: &[Val]) {
        let object = self.vm.at(reference).clone();
        for &(key, held) in &object.fields {
            let (key, inputs) = match key {
                Key::Declared(id) => (FieldKey::Declared(id), inputs),
                Key::CONTENT => (FieldKey::Content, inputs),
                Key::Fixed(name) if run.has_field(value, FieldKey::Fixed(name)) => continue,
                Key::Fixed(name) => {
                    (FieldKey::Fixed(name), if library::TUNING_FIELDS.contains(&name) { &[] } else { inputs })
                }
                Key::State(name) => (FieldKey::State(name), &[][..]),
            };
            let held = self.receive(run, held, inputs);
            run.entrust(value, held);
            let old = run.keeps_old_value(value).then(|| run.field_value(value, key));
            run.replace_field(value, key, old, held);
        }
        match &object.data {
            Data::Items(items) if object.class.len() == 2 => {
                Self::receive_primitives(run, value, object.class, items, inputs)
            }
            Data::Items(items) => {
                let elements: Vec<Val> = items.iter().map(|&item| self.receive(run, item, inputs)).collect();
                Self::replace_elements(run, value, &elements);
            }
            Data::Entries(entries) => {
                let mut receive = |part| self.receive(run, part, inputs);
                let stores: Vec<_> =
                    entries.iter().map(|entry| (Guard::ALL, receive(entry.0), receive(entry.1))).collect();
                stores.iter().for_each(|store| run.entrust(value, store.2));
                run.empty(value, Shape::Map);
                run.items_mut(value, Shape::Map).entries = stores;
            }
            Data::Closure(Closure { lambda, from, captured }) => {
                let captured = captured.iter().map(|&part| self.receive(run, part, inputs)).collect();
                run.object_mut(value).closure = Some(state::Closure { lambda, from: *from, captured });
            }
            _ if object.is_scalar() => {
                let scalar = Self::receive_scalar(run, &object, inputs);
                run.become_value(value, scalar);
            }
            _ => {}
        }
        if library::is_immutable_container(object.class) && run.items(value).is_some() {
            run.items_mut(value, Shape::References).is_immutable = true;
        }
    }

    fn receive_primitives(run: &mut Models<'_, '_, 'p>, array: Val, class: &str, items: &[Value], inputs: &[Val]) {
        let numbers: Option<Arc<[i64]>> = items.iter().map(|item| item.bits(class.as_bytes()[1])).collect();
        let is_blank = |numbers: &[i64]| {
            !numbers.is_empty()
                && numbers.iter().all(|&it| it == 0)
                && inputs.iter().all(|&it| run.as_int(it).is_some())
        };
        let is_new = run.items(array).is_none();
        let content = match numbers {
            Some(numbers) if is_new && is_blank(&numbers) => run.make(Node::Zeros),
            Some(numbers) => run.compute(Node::Ints(numbers), inputs),
            None => run.derive(inputs),
        };
        if is_new {
            let length = run.int(items.len() as i64);
            run.set_items(array, Shape::Primitives, length, content);
        } else {
            run.overwrite(array, content);
        }
    }

    fn replace_elements(run: &mut Models<'_, '_, 'p>, container: Val, elements: &[Val]) {
        if run.items(container).is_none() || run.is_strong(container) {
            run.empty(container, Shape::References);
            elements.iter().for_each(|&element| run.entrust(container, element));
            run.items_mut(container, Shape::References).slots = elements.to_vec();
        } else {
            for (index, &element) in (0..).zip(elements) {
                let index = run.int(index);
                if run.load(container, index) != element {
                    run.store(container, index, element);
                }
            }
        }
        let length = run.int(elements.len() as i64);
        run.set_length(container, length);
    }
}
