//! What a rule's inventory says of each object, for the bill of materials.

use super::Monitor;
use super::env::{Case, Facet, Uncalled};
use super::events::Occurrence;
use crate::analysis::facts::RuleId;
use crate::analysis::paths::Guard;
use crate::analysis::place::Place;
use crate::analysis::state::{Branch, Node, Val};
use crate::analysis::witness::{self, Suspicion};
use crate::ir::class_of;
use crate::rule::{Env, ObjectId, Property, Rule, Truth, Value};
use rustc_hash::FxHashMap;

/// Every entry of these that applies counts.
const CUMULATIVE: [&str; 2] = ["function", "key"];
/// These have a value for each element of an array, whatever the others are.
const LISTS: [&str; 2] = ["protocol", "suite"];
/// Without one of these, a use is unknown.
const IDENTIFYING: [&str; 2] = ["algorithm", "format"];

/// A value is empty if the program sets it and the analysis does not know it.
type Properties = Vec<(&'static str, String)>;

/// One object with the properties that it has on some path.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub place: Place,
    pub rule: RuleId,
    pub properties: Properties,
    /// The calls that lead there, the nearest first.
    pub callers: Vec<Place>,
}

#[derive(Clone)]
pub struct Description {
    guard: Guard,
    properties: Properties,
    unknowns: Vec<Val>,
}

/// What is known of the results of ruled calls, by their identity.
pub type Products = FxHashMap<Val, Product>;

#[derive(Clone)]
pub enum Product {
    /// What its maker was when it made it.
    Made(Vec<Description>),
    /// It is a part or an encoding of this object.
    PartOf(Val),
}

/// What an entry says on some paths.
enum Said {
    Text(String),
    /// Whatever the inventory of this object says.
    Ask(ObjectId),
}

/// Whether a use of the rule is unknown when its inventory has said nothing.
pub fn must_be_listed(rule: &Rule) -> bool {
    rule.inventory.iter().any(|property| IDENTIFYING.contains(&property.name))
}

impl Monitor<'_, '_, '_> {
    /// Before a call replaces what an earlier one has set, lists the object as it has been.
    pub(super) fn inventory_before(&mut self, track: usize, rebound: impl Iterator<Item = ObjectId>) {
        let inventory = self.rule(track).inventory;
        let is_read = |object: &ObjectId| inventory.iter().any(|property| reads(property).any(|it| it == *object));
        if rebound.filter(is_read).any(|object| self.binding(track, object).is_some()) {
            let state = &self.ledger.tracks[track];
            let site = state.made.or(state.calls.first().map(|call| call.site));
            site.into_iter().for_each(|site| self.at(site, self.paths(), |monitor| monitor.take_inventory(track)));
        }
    }

    /// Notes what the result of a call is, for the objects that it is later given to.
    pub(super) fn inventory_after(&mut self, call: &Occurrence<'_>, result: Val, is_static: bool) {
        let (track, rule) = (call.track, self.rule(call.track));
        if is_static && self.ledger.tracks[track].made.is_none() && !rule.inventory.is_empty() {
            self.list(track, true);
        }
        let has = |names: &[&str]| rule.inventory.iter().any(|property| names.contains(&property.name));
        let product = match call.hit.events.iter().any(|&event| rule.events[event as usize].result.is_some()) {
            true if rule.inventory.is_empty() => Product::PartOf(self.ledger.tracks[track].object),
            // What a cipher unwraps does not have the cipher's size.
            true if has(&["size"]) && (has(&["key"]) || !must_be_listed(rule)) => {
                Product::Made(self.describe(track, &[]))
            }
            _ => return,
        };
        let identity = self.lineage(result).same;
        self.ledger.products.insert(identity, product);
    }

    /// Lists the object at the present site.
    pub(super) fn take_inventory(&mut self, track: usize) {
        let (rule, state) = (self.rule(track), &self.ledger.tracks[track]);
        // An object from elsewhere is listed where it is made, and here only if this run has set something.
        let is_set = |object: ObjectId| {
            state.calls.iter().any(|call| rule.events[call.event as usize].params.contains(&Some(object)))
        };
        if rule.inventory.iter().any(|property| state.made.is_some() || property.objects.iter().copied().any(is_set)) {
            self.list(track, state.made.is_some());
        }
    }

    fn list(&mut self, track: usize, is_whole: bool) {
        let rule = self.rule(track);
        let mut descriptions = Vec::new();
        for name in LISTS.into_iter().filter(|name| rule.inventory.iter().any(|property| property.name == *name)) {
            descriptions.extend(self.describe_by(track, &|other| other == name, &[]));
        }
        if rule.inventory.iter().any(|property| !["size", "curve"].iter().chain(&LISTS).any(|it| *it == property.name))
        {
            for description in self.describe(track, &[]) {
                if is_whole || description.properties.iter().any(|it| it.0 == "algorithm" && !it.1.is_empty()) {
                    descriptions.extend(self.with_cumulative(track, description));
                }
            }
        }
        descriptions.into_iter().for_each(|description| self.record_use(track, description));
    }

    fn record_use(&mut self, track: usize, mut description: Description) {
        let (here, state) = (self.here(), &self.ledger.tracks[track]);
        let place = self.place(here);
        // A callee's own query has said what stays unknown in it, but for what this run has added.
        if here.frame != 0 && !self.ledger.awaited.contains_key(&(place, "inventory")) {
            let is_continued = state.calls.iter().any(|call| self.frame(call.site).depth < self.frame(here).depth);
            description.properties.retain(|(name, value)| !value.is_empty() || is_continued && *name == "size");
            description.unknowns.clear();
        }
        let callers = self.stack(here).filter(|frame| frame.depth > 0).map(|frame| self.place(frame.caller)).collect();
        let used = Use { place, rule: state.rule, properties: description.properties, callers };
        let asked = self.needs(description.unknowns).callers;
        let dependence = self.dependence(asked, [here; 2], None);
        self.ledger.found.uses.push((used, dependence));
    }

    /// One for each value of a cumulative property, or else the description itself.
    fn with_cumulative(&mut self, track: usize, description: Description) -> Vec<Description> {
        let rule = self.rule(track);
        let mut descriptions = vec![description.clone()];
        for name in CUMULATIVE {
            let mut values = Vec::new();
            for property in rule.inventory.iter().filter(|property| property.name == name) {
                let value = |env: &dyn Env| match (applies(rule, property, env), rule.logic.term(property.term, env)) {
                    (Truth::True | Truth::Unknown, Value::Text(text)) => Some(text.into_owned()),
                    _ => None,
                };
                let cases = self.within(description.guard, |monitor| monitor.decide(track, Uncalled::False, &value));
                values.extend(cases.into_iter().filter_map(|case| case.answer));
            }
            values.dedup();
            if !values.is_empty() {
                let pairs = descriptions.iter().flat_map(|one| values.iter().map(move |value| (one, value)));
                descriptions = pairs.map(|(one, value)| one.with(name, value.clone())).collect();
            }
        }
        descriptions
    }

    /// What the object is. `asking` holds the tracks that wait for the answer.
    fn describe(&mut self, track: usize, asking: &[usize]) -> Vec<Description> {
        self.describe_by(track, &|name| !CUMULATIVE.contains(&name) && !LISTS.contains(&name), asking)
    }

    fn describe_by(&mut self, track: usize, is_wanted: &dyn Fn(&str) -> bool, asking: &[usize]) -> Vec<Description> {
        let (rule, asking) = (self.rule(track), [asking, &[track]].concat());
        let mut descriptions = Vec::new();
        for case in self.decide(track, Uncalled::False, &|env| said(rule, is_wanted, env)) {
            let guessed = self.guessed_receivers(track, &case);
            if !guessed.is_empty() {
                let names = case.answer.iter().map(|(name, _)| (*name, String::new()));
                descriptions.push(Description { guard: case.guard, properties: names.collect(), unknowns: guessed });
                continue;
            }
            let asks =
                |object| case.answer.iter().any(|(_, said)| matches!(said, Said::Ask(it) if Some(*it) == object));
            let unknowns = case.unknowns.iter().filter(|unknown| !asks(unknown.0)).map(|unknown| unknown.1).collect();
            let texts = case.answer.iter().filter_map(|(name, said)| match said {
                Said::Text(text) => Some((*name, text.clone())),
                Said::Ask(_) => None,
            });
            let mut partial = vec![Description { guard: case.guard, properties: texts.collect(), unknowns }];
            for object in (0..rule.objects.len() as ObjectId).filter(|&object| asks(Some(object))) {
                let names = case.answer.iter().filter(|(_, said)| matches!(said, Said::Ask(it) if *it == object));
                let names: Vec<_> = names.map(|(name, _)| *name).collect();
                // The value that the case has looked at, which `decide` has told apart from the others.
                let value = case.seen.iter().find(|seen| seen.0 == Facet::Value(object)).map(|seen| seen.1);
                let sources = self.within(case.guard, |monitor| monitor.sources(value.unwrap_or(Val::UNSET), &asking));
                let pairs = partial.iter().flat_map(|one| sources.iter().map(move |source| (one, source)));
                partial =
                    pairs.map(|(one, source)| one.taking(&names, source, self.and(one.guard, source.guard))).collect();
            }
            descriptions.extend(partial.into_iter().filter(|description| self.meets(description.guard)));
        }
        descriptions
    }

    /// A name that is handed to one of many implementations would otherwise be listed for each of them.
    fn guessed_receivers<T>(&mut self, track: usize, case: &Case<T>) -> Vec<Val> {
        let name = case.seen.iter().map(|seen| seen.1).find(|&value| matches!(self.node(value), Node::Text(_)));
        let Some(name) = name.filter(|_| self.ledger.tracks[track].made == Some(self.here())) else {
            return Vec::new();
        };
        let origin = Some(self.lineage(name).origin);
        witness::guessed_receivers(self, Suspicion { origin, ..Suspicion::new(case.guard) })
    }

    /// What a single value is, by its own rule or by that of its maker.
    fn sources(&mut self, value: Val, asking: &[usize]) -> Vec<Description> {
        let is_described = |&track: &usize| !asking.contains(&track) && !self.rule(track).inventory.is_empty();
        let own = self.watches(value).iter().copied().find(is_described);
        let product = value.get().and_then(|value| self.ledger.products.get(&self.lineage(value).same)).cloned();
        let mut found = match (own, product) {
            (Some(track), _) => self.describe(track, asking),
            (None, Some(Product::Made(descriptions))) => descriptions,
            (None, Some(Product::PartOf(whole))) if whole < value => self.sources(whole, asking),
            _ => Vec::new(),
        };
        found.retain(|description| self.meets(description.guard));
        if found.is_empty() {
            found.push(Description {
                guard: Guard::ALL,
                properties: Vec::new(),
                unknowns: Vec::from_iter(value.get()),
            });
        }
        found
    }
}

impl Description {
    fn with(&self, name: &'static str, value: String) -> Self {
        let mut description = self.clone();
        description.properties.push((name, value));
        description
    }

    /// With the named properties as another object has them; a `part` is that object's algorithm.
    fn taking(&self, names: &[&'static str], source: &Self, guard: Guard) -> Self {
        let value =
            |name: &str| source.properties.iter().find(|it| it.0 == if name == "part" { "algorithm" } else { name });
        let taken = names.iter().map(|&name| (name, value(name).map(|it| it.1.clone()).unwrap_or_default()));
        let properties = self.properties.iter().cloned().chain(taken).collect();
        Self { guard, properties, unknowns: [&self.unknowns[..], &source.unknowns].concat() }
    }
}

fn reads(property: &Property) -> impl Iterator<Item = ObjectId> {
    property.objects.iter().chain(property.condition.iter().flat_map(|condition| condition.objects)).copied()
}

fn applies(rule: &Rule, property: &Property, env: &dyn Env) -> Truth {
    property.condition.map_or(Truth::True, |condition| rule.logic.condition(condition.id, env))
}

/// For each wanted name, its first entry that applies.
fn said(rule: &Rule, is_wanted: &dyn Fn(&str) -> bool, env: &dyn Env) -> Vec<(&'static str, Said)> {
    let mut said: Vec<(&'static str, Said)> = Vec::new();
    for property in rule.inventory.iter().filter(|property| is_wanted(property.name)) {
        if said.iter().any(|(settled, _)| *settled == property.name) {
            continue;
        }
        let value = match applies(rule, property, env) {
            Truth::False | Truth::Irrelevant => continue,
            condition => match (condition, rule.logic.term(property.term, env), asked_object(rule, property)) {
                (_, Value::Unbound, _) => continue,
                (Truth::True, Value::Text(text), _) => Said::Text(text.into_owned()),
                (Truth::True, Value::Int(number), _) => Said::Text(number.to_string()),
                (Truth::True, Value::Unknown, Some(object)) => Said::Ask(object),
                _ => Said::Text(String::new()),
            },
        };
        said.push((property.name, value));
    }
    said
}

/// The only object of an entry such as `size = key` or `size = 8 * length(key)`, if that is no text and no number.
fn asked_object(rule: &Rule, property: &Property) -> Option<ObjectId> {
    let &[object] = property.objects else { return None };
    let descriptor = rule.objects[object as usize].descriptor;
    let is_plain = |class| ["java/lang/String", "java/math/BigInteger", "java/lang/Integer"].contains(&class);
    (descriptor == "[B" || class_of(descriptor).is_some_and(|class| !is_plain(class))).then_some(object)
}
