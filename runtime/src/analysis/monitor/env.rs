//! Runs a rule's code on each combination of values that it looks at.
//!
//! The code sees single values. When it asks for one that differs between paths, it is run again for each of them.

use super::Monitor;
use super::literals::constant_of;
use super::track::Binding;
use crate::analysis::doubt::Obstacle;
use crate::analysis::flow::Flows;
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Node, Shape, Site, Val, type_name};
use crate::analysis::trace::Source;
use crate::analysis::wording::quoted;
use crate::rule::{Check, Env, EventId, ObjectId, Rule, Truth, Value, Words};
use smallvec::{SmallVec, smallvec};
use std::cell::RefCell;

/// One thing that a rule's code can ask for.
#[derive(Clone, PartialEq)]
pub enum Facet {
    Value(ObjectId),
    Data(ObjectId),
    Length(ObjectId),
    Element(ObjectId),
    Called(SmallVec<[EventId; 8]>),
    Holds(Box<str>, Option<ObjectId>),
    /// Null where the object is not bound.
    Marker(ObjectId),
    IsNull(ObjectId),
    Setting(ObjectId, &'static str),
    Version(&'static str),
}

/// What a call that has not happened counts as.
#[derive(Clone, Copy, PartialEq)]
pub enum Uncalled {
    /// It may still come.
    Irrelevant,
    False,
}

/// The code's answer on the running paths that are in `guard`.
pub struct Case<T> {
    pub guard: Guard,
    pub answer: T,
    /// What it looked at, and which of that was unknown.
    pub seen: Seen,
    pub unknowns: Vec<(Option<ObjectId>, Val)>,
}

pub type Cases<T> = SmallVec<[Case<T>; 1]>;
type Seen = SmallVec<[(Facet, Val); 4]>;

impl<T> Case<T> {
    pub fn unknown_values(&self) -> Vec<Val> {
        self.unknowns.iter().map(|unknown| unknown.1).collect()
    }
}

struct View<'m, 'a, 'p> {
    monitor: &'m Monitor<'m, 'a, 'p>,
    track: usize,
    uncalled: Uncalled,
    fixed: &'m [(Facet, Val)],
    seen: RefCell<Seen>,
    unknowns: RefCell<Vec<(Option<ObjectId>, Val)>>,
    missing: RefCell<Option<Facet>>,
}

impl Monitor<'_, '_, '_> {
    pub(super) fn decide<T>(&mut self, track: usize, uncalled: Uncalled, code: &dyn Fn(&dyn Env) -> T) -> Cases<T> {
        let mut cases = Cases::new();
        let mut pending: SmallVec<[_; 4]> = smallvec![(Guard::ALL, Vec::new())];
        while let Some((guard, fixed)) = pending.pop() {
            self.spend(2);
            let (seen, unknowns, missing) = Default::default();
            let view = View { monitor: self, track, uncalled, fixed: &fixed, seen, unknowns, missing };
            let answer = code(&view);
            let (seen, unknowns) = (view.seen.into_inner(), view.unknowns.into_inner());
            let Some(facet) = view.missing.into_inner() else {
                cases.push(Case { guard, answer, seen, unknowns });
                continue;
            };
            let mut options = self.within(guard, |monitor| monitor.options(track, &facet));
            if cases.len() + pending.len() + options.len() > self.limits().width {
                let values: Vec<Val> = options.iter().map(|option| option.1).collect();
                options = vec![(Guard::ALL, self.cut(Limit::Width, &values))];
            }
            for (inner, value) in options.into_iter().rev() {
                pending.push((self.exec.and(guard, inner), [&fixed[..], &[(facet.clone(), value)]].concat()));
            }
        }
        cases
    }

    fn options(&mut self, track: usize, facet: &Facet) -> Vec<(Guard, Val)> {
        let value = match facet {
            Facet::Element(object) => {
                let mut options = Vec::new();
                let elements = self.binding(track, *object).map_or(Vec::new(), |binding| binding.elements.clone());
                for (guard, element) in elements {
                    let live = self.within(guard, |it| it.paths().is_possible().then(|| it.live(element)));
                    options.extend(live.into_iter().flatten().map(|(inner, value)| (self.and(guard, inner), value)));
                }
                return options;
            }
            Facet::Called(events) => {
                let calls = self.ledger.tracks[track].calls.iter().filter(|call| events.contains(&call.event));
                let guard = self.exec.union(calls.map(|call| call.guard));
                self.boolean(guard)
            }
            Facet::Holds(name, carrier) => self.holds(track, name, *carrier),
            Facet::IsNull(object) => {
                let value = self.bound(track, &Facet::Value(*object)).unwrap_or(Val::UNSET);
                self.split(value, &mut |it, value| it.nullness(value).map_or(value, |is_null| it.int(is_null.into())))
            }
            Facet::Setting(object, key) => {
                let map = self.binding(track, *object).map_or(Val::UNSET, |binding| binding.settings);
                let key = self.make(Node::Text((*key).into()));
                self.split(map, &mut |monitor, map| monitor.setting_of(map, key))
            }
            Facet::Version(library) => match self.facts().version_of(library) {
                Some(version) => self.make(Node::Text(version)),
                None => self.unknown(Obstacle::MISSING_CLASS, &[]),
            },
            _ => self.bound(track, facet).unwrap_or(Val::UNSET),
        };
        self.live(value).into_vec()
    }

    /// What is put in under an unknown key may be this setting.
    fn setting_of(&mut self, map: Val, key: Val) -> Val {
        let entries = self.items_mut(map, Shape::Map).entries.clone();
        let stored: Vec<_> = entries.iter().filter(|entry| self.exec.meets(entry.0)).map(|entry| entry.1).collect();
        let mut keys = stored.into_iter().flat_map(|stored| self.alternatives(stored));
        match keys.find(|one| self.is_unknown(one.1)) {
            Some((_, unknown)) => self.any_of(&[unknown]),
            None => self.load(map, key),
        }
    }

    pub(super) fn binding(&self, track: usize, object: ObjectId) -> Option<&Binding> {
        self.ledger.tracks[track].bindings.get(object as usize)?.as_ref()
    }

    fn bound(&self, track: usize, facet: &Facet) -> Option<Val> {
        match *facet {
            Facet::Value(object) => self.binding(track, object).map(|binding| binding.value),
            Facet::Data(object) => self.binding(track, object).map(|binding| binding.data),
            Facet::Length(object) => self.binding(track, object).map(|binding| binding.length),
            Facet::Marker(object) => self.binding(track, object).map(|binding| binding.marker),
            _ => None,
        }
    }
}

impl View<'_, '_, '_> {
    fn get(&self, facet: Facet) -> Option<Val> {
        let is_single = |value: &Val| !matches!(self.monitor.node(*value), Node::Choice(..));
        let fixed = self.fixed.iter().find(|fixed| fixed.0 == facet).map(|fixed| fixed.1);
        let Some(value) = fixed.or_else(|| self.monitor.bound(self.track, &facet).filter(is_single)) else {
            self.missing.borrow_mut().get_or_insert(facet);
            return None;
        };
        let mut seen = self.seen.borrow_mut();
        if !seen.iter().any(|earlier| earlier.0 == facet) {
            seen.push((facet, value));
        }
        Some(value)
    }

    fn descriptor(&self, object: ObjectId) -> &'static str {
        self.monitor.rule(self.track).objects[object as usize].descriptor
    }

    /// `None` if it is unbound or null.
    fn facet(&self, object: ObjectId, facet: fn(ObjectId) -> Facet) -> Option<Val> {
        self.monitor.binding(self.track, object)?;
        let value = self.get(Facet::Value(object))?;
        let is_number = matches!(self.descriptor(object).len(), 1) || self.descriptor(object).contains("Integer");
        if if is_number { *self.monitor.node(value) == Node::Null } else { self.monitor.is_null(value) } {
            return None;
        }
        self.get(facet(object))
    }

    fn unknown<T>(&self, object: Option<ObjectId>, value: Val, answer: T) -> T {
        let mut unknowns = self.unknowns.borrow_mut();
        if !unknowns.contains(&(object, value)) {
            unknowns.push((object, value));
        }
        answer
    }

    fn read(&self, object: ObjectId, facet: fn(ObjectId) -> Facet) -> Value<'_> {
        self.facet(object, facet).map_or(Value::Unbound, |value| self.plain(Some(object), value))
    }

    /// A constant that is an object reads as its name.
    fn plain(&self, object: Option<ObjectId>, value: Val) -> Value<'_> {
        match self.monitor.node(value) {
            node if let Some(number) = node.whole_number() => Value::Int(number),
            Node::Text(text) => Value::text(text),
            Node::Null => Value::Unbound,
            _ => match constant_of(self.monitor, value).as_deref().and_then(|name| name.rsplit_once('.')) {
                Some((_, name)) => Value::Text(name.to_owned().into()),
                None => self.unknown(object, value, Value::Unknown),
            },
        }
    }

    fn read_constant(&self, object: ObjectId, facet: fn(ObjectId) -> Facet) -> Value<'_> {
        let Some(value) = self.facet(object, facet).filter(|&it| !self.monitor.is_null(it)) else {
            return Value::Unbound;
        };
        constant_of(self.monitor, value).map_or_else(|| self.unknown(Some(object), value, Value::Unknown), Value::Text)
    }

    /// The call that has bound the object.
    fn binding_site(&self, object: ObjectId) -> Option<Site> {
        self.monitor.binding(self.track, object)?;
        let marker = self.get(Facet::Marker(object)).filter(|&marker| *self.monitor.node(marker) != Node::Null)?;
        Some(self.monitor.site(marker))
    }

    fn is_not_from(&self, object: ObjectId, source: Source) -> Truth {
        let Some(data) = self.facet(object, Facet::Data).filter(|&data| *self.monitor.node(data) != Node::Null) else {
            return Truth::Irrelevant;
        };
        let is_empty = matches!(self.monitor.node(data), Node::Ints(numbers) if numbers.is_empty());
        match self.monitor.source(data) {
            // Nothing at all is no secret; it stands for missing input.
            _ if is_empty => Truth::True,
            Source::Unknown => self.unknown(Some(object), data, Truth::Unknown),
            own => (own != source).into(),
        }
    }

    fn flag(&self, facet: Facet) -> Truth {
        let Some(value) = self.get(facet) else { return Truth::Irrelevant };
        match self.monitor.node(value) {
            Node::Int(number) => (*number != 0).into(),
            Node::Null => Truth::Irrelevant,
            _ => self.unknown(None, value, Truth::Unknown),
        }
    }
}

impl Env for View<'_, '_, '_> {
    fn value(&self, object: ObjectId) -> Value<'_> {
        self.read(object, Facet::Value)
    }

    fn element(&self, object: ObjectId) -> Value<'_> {
        self.read(object, Facet::Element)
    }

    fn length(&self, object: ObjectId) -> Value<'_> {
        if self.descriptor(object).starts_with('[') || self.descriptor(object).starts_with("Ljava/util/") {
            return self.read(object, Facet::Length);
        }
        match self.value(object) {
            Value::Text(text) => Value::Int(text.encode_utf16().count() as i64),
            Value::Int(number) => Value::Int(number.unsigned_abs().to_string().len() as i64),
            other => other,
        }
    }

    fn bits(&self, object: ObjectId) -> Value<'_> {
        match (self.facet(object, Facet::Value).map(|value| self.monitor.node(value)), self.value(object)) {
            (Some(Node::Big(number)), _) => Value::Int(number.bits() as i64),
            (_, Value::Int(number)) => Value::Int((64 - number.unsigned_abs().leading_zeros()).into()),
            (_, other) => other,
        }
    }

    fn instance_of(&self, object: ObjectId, descriptor: &str) -> Truth {
        let (monitor, class) = (self.monitor, type_name(descriptor));
        let Some(value) = self.facet(object, Facet::Value) else { return Truth::Irrelevant };
        if monitor.program().is_subtype(type_name(self.descriptor(object)), class) == Some(true) {
            return Truth::True;
        }
        match monitor.has_class(value, class) {
            Some(holds) => holds.into(),
            // The result of a ruled call counts by its declared type, if that is narrower than the object's.
            None if monitor.marks(value).made
                && matches!(monitor.node(value), Node::Unknown(unknown)
                    if unknown.class.is_some_and(|own| monitor.program().is_subtype(class, own) == Some(false))) =>
            {
                Truth::False
            }
            None => self.unknown(Some(object), value, Truth::Unknown),
        }
    }

    fn never_type_of(&self, object: ObjectId, descriptor: &str) -> Truth {
        let Some((value, data)) = self.facet(object, Facet::Value).zip(self.facet(object, Facet::Data)) else {
            return Truth::Irrelevant;
        };
        let is_text = descriptor == "Ljava/lang/String;";
        let own = match self.monitor.node(value) {
            Node::New(class) => Some(*class),
            Node::Text(_) => Some("java/lang/String"),
            Node::Unknown(unknown) => unknown.class,
            _ => None,
        };
        if own == Some(type_name(descriptor)) || is_text && self.monitor.marks(data).from_text {
            return Truth::False;
        }
        if self.monitor.source(data) == Source::Unknown && self.monitor.is_unknown(data) {
            return self.unknown(Some(object), data, Truth::Unknown);
        }
        Truth::True
    }

    fn not_hard_coded(&self, object: ObjectId) -> Truth {
        self.is_not_from(object, Source::Constant)
    }

    fn not_predictable(&self, object: ObjectId) -> Truth {
        self.is_not_from(object, Source::Predictable)
    }

    fn called(&self, events: &[EventId]) -> Truth {
        let unseen = self.monitor.watch(self.track).unseen;
        match self.flag(Facet::Called(events.into())) {
            Truth::False if self.uncalled == Uncalled::Irrelevant => Truth::Irrelevant,
            Truth::False if unseen != Val::UNSET => self.unknown(None, unseen, Truth::Unknown),
            other => other,
        }
    }

    fn holds(&self, predicate: &str, carrier: Option<ObjectId>) -> Truth {
        self.flag(Facet::Holds(predicate.into(), carrier))
    }

    fn is_null(&self, object: ObjectId) -> Truth {
        let Some(value) = self.binding_site(object).and_then(|_| self.get(Facet::Value(object))) else {
            return Truth::Irrelevant;
        };
        if !self.monitor.is_unknown(value) {
            return self.facet(object, Facet::Value).is_none().into();
        }
        match self.get(Facet::IsNull(object)).and_then(|answer| self.monitor.as_int(answer)) {
            Some(answer) => (answer != 0).into(),
            None => self.unknown(Some(object), value, Truth::Unknown),
        }
    }

    fn constant(&self, object: ObjectId) -> Value<'_> {
        self.read_constant(object, Facet::Value)
    }

    fn element_constant(&self, object: ObjectId) -> Value<'_> {
        self.read_constant(object, Facet::Element)
    }

    fn setting(&self, object: ObjectId, key: &'static str) -> Value<'_> {
        match self.facet(object, Facet::Value).and_then(|_| self.get(Facet::Setting(object, key))) {
            Some(value) if *self.monitor.node(value) == Node::Null => Value::text(""),
            Some(value) => self.plain(Some(object), value),
            None => Value::Unbound,
        }
    }

    fn named(&self, object: ObjectId, words: Words) -> Truth {
        let (monitor, Some(site)) = (self.monitor, self.binding_site(object)) else { return Truth::Irrelevant };
        let calls = monitor.ledger.tracks[self.track].calls.iter().filter(|call| call.site == site);
        let mut positions =
            calls.map(|call| &monitor.rule(self.track).events[call.event as usize]).filter_map(|event| {
                let position = event.params.iter().position(|&param| param == Some(object));
                (position.is_some() || event.result == Some(object)).then_some(position)
            });
        let flows = Flows::new(monitor.facts(), &[], *monitor.limits());
        positions.next().map_or(Truth::Irrelevant, |at| flows.is_named(monitor.place(site), at, words).into())
    }

    fn version(&self, artifact: &'static str) -> Value<'_> {
        self.get(Facet::Version(artifact)).map_or(Value::Unknown, |version| self.plain(None, version))
    }
}

/// A check's message with the values put in.
pub fn message(rule: &Rule, check: &Check, env: &dyn Env) -> String {
    let (mut result, mut rest) = (String::new(), check.message);
    while let Some(brace) = rest.find(['{', '}']) {
        result.push_str(&rest[..brace]);
        let placeholder = rest[brace + 1..].split_once('}').filter(|_| rest[brace..].starts_with('{'));
        match placeholder.and_then(|(index, after)| Some((check.shown.get(index.parse::<usize>().ok()?)?, after))) {
            Some((&term, after)) => {
                result.push_str(&match rule.logic.term(term, env) {
                    Value::Text(text) => quoted(&text),
                    Value::Int(number) => number.to_string(),
                    Value::Unbound | Value::Unknown => "an unknown value".to_owned(),
                });
                rest = after;
            }
            None => {
                let character = &rest[brace..=brace];
                result.push_str(character);
                rest = rest[brace + 1..].strip_prefix(character).unwrap_or(&rest[brace + 1..]);
            }
        }
    }
    result + rest
}
