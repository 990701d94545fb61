//! The rules in force, and which of their events a call is.

use crate::ir::{CallKind, MemberRef, Name, class_of, parameter_types, return_type};
use crate::program::{Access, ClassId, MentionKind, Program};
use crate::rule::{Event, EventId, Forbidden, Gives, Letter, Rule, RuleSet, Subject, names_method};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// Index into [`Catalog::rules`].
pub type RuleId = usize;

#[derive(Default)]
pub struct Catalog {
    pub rules: Vec<&'static Rule>,
    by_class: FxHashMap<&'static str, RuleId>,
    by_method: FxHashMap<&'static str, Vec<RuleId>>,
    /// The methods with `*` in their name.
    patterns: Vec<(&'static str, RuleId)>,
    by_field: FxHashMap<&'static str, Vec<(RuleId, &'static Forbidden)>>,
    /// The classes of what builders build.
    products: FxHashSet<&'static str>,
    /// The classes of which a rule names a constant.
    constant_holders: FxHashSet<&'static str>,
    object_types: FxHashSet<&'static str>,
    /// The supertypes as which factories give ruled objects.
    held_as: Vec<(Name, RuleId)>,
    predicate_ranks: FxHashMap<&'static str, usize>,
}

/// What one call is to one rule.
#[derive(Clone)]
pub struct Hit {
    pub rule: RuleId,
    pub subject: Subject,
    /// Those with literals apply only if the arguments have these values.
    pub events: SmallVec<[EventId; 2]>,
    pub forbidden: SmallVec<[&'static Forbidden; 1]>,
}

impl Catalog {
    pub fn new(program: &Program, sets: &[&RuleSet]) -> Self {
        let mut rules: Vec<&'static Rule> = Vec::new();
        let mut by_class = FxHashMap::default();
        for &rule in sets.iter().flat_map(|set| set.rules) {
            let id = *by_class.entry(rule.class).or_insert(rules.len());
            match rules.get_mut(id) {
                Some(earlier) => *earlier = rule,
                None => rules.push(rule),
            }
        }
        let predicate_ranks = sets.iter().flat_map(|set| set.predicate_order).copied().zip(0..).collect();
        let mut catalog = Self { rules: rules.clone(), by_class, predicate_ranks, ..Self::default() };
        rules.into_iter().enumerate().for_each(|(id, rule)| catalog.index(id, rule));
        catalog.held_as = catalog.find_supertypes(program);
        catalog
    }

    fn index(&mut self, id: RuleId, rule: &'static Rule) {
        let (fields, calls): (Vec<_>, Vec<_>) = rule.forbidden.iter().partition(|entry| entry.is_field);
        fields.into_iter().for_each(|entry| self.by_field.entry(entry.method).or_default().push((id, entry)));
        for method in rule.events.iter().map(|event| event.method).chain(calls.iter().map(|entry| entry.method)) {
            if method.contains('*') {
                self.patterns.push((method, id));
            } else if !self.by_method.entry(method).or_default().contains(&id) {
                self.by_method.entry(method).or_default().push(id);
            }
        }
        self.products.extend(rule.events.iter().filter(|it| it.subject == Subject::Usual).filter_map(|it| it.owner));
        self.constant_holders.extend(rule.constants.iter().filter_map(|name| Some(name.rsplit_once('.')?.0)));
        self.object_types.extend(rule.objects.iter().map(|object| object.descriptor.trim_start_matches('[')));
    }

    fn find_supertypes(&self, program: &Program) -> Vec<(Name, RuleId)> {
        let events = self.rules.iter().flat_map(|rule| rule.events);
        let factories =
            with_subtypes(program, events.filter(|it| it.subject == Subject::Result).filter_map(|it| it.owner));
        let mut found = Vec::new();
        for mention in program.classes_using(&factories).into_iter().flat_map(|class| program.mentions(class)) {
            let (MentionKind::Call(kind), member) = (mention.usage, &mention.member) else { continue };
            let Some(returned) = class_of(return_type(&member.descriptor)) else { continue };
            let hits = self.hits(program, &member.class, member, kind).into_iter();
            let made = hits.filter(|hit| hit.subject == Subject::Result && self.rules[hit.rule].class != returned);
            found.extend(made.map(|hit| (Name::from(returned), hit.rule)));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Every class whose members a rule may speak of; sorted.
    pub fn owners<'a>(&'a self, program: &'a Program) -> Vec<&'a str> {
        let ruled = self.rules.iter().filter(|rule| !rule.events.is_empty() || !rule.forbidden.is_empty());
        let named = ruled.flat_map(|rule| rule.events.iter().filter_map(|event| event.owner).chain([rule.class]));
        with_subtypes(program, named.map(|class| class as &str).chain(self.held_as.iter().map(|held| &*held.0)))
    }

    pub fn rule_of(&self, class: &str) -> Option<RuleId> {
        self.by_class.get(class).copied()
    }

    pub fn has_method(&self, name: &str) -> bool {
        !self.rules_naming(name).is_empty()
    }

    pub fn has_field(&self, name: &str) -> bool {
        self.by_field.contains_key(name)
    }

    /// Whether the class is ruled, or what a ruled builder builds.
    pub fn speaks_for(&self, class: &str) -> bool {
        self.by_class.contains_key(class) || self.products.contains(class)
    }

    fn rules_naming(&self, method: &str) -> SmallVec<[RuleId; 8]> {
        let mut rules = SmallVec::from_slice(self.by_method.get(method).map_or(&[], Vec::as_slice));
        for &(pattern, rule) in &self.patterns {
            if names_method(pattern, method) && !rules.contains(&rule) {
                rules.push(rule);
            }
        }
        rules
    }

    pub fn forbidden_reads(&self, program: &Program, field: &MemberRef) -> Vec<(RuleId, &'static Forbidden)> {
        let entries = self.by_field.get(&*field.name).into_iter().flatten().copied();
        let applies = |ruled: &str| {
            let hides = |class| program.class(class).fields.iter().any(|own| own.name == field.name);
            ruled == &*field.class
                || program.is_subtype(&field.class, ruled) == Some(true)
                    && !program.find_class(&field.class).is_some_and(hides)
        };
        entries.filter(|entry| applies(self.rules[entry.0].class)).collect()
    }

    /// Whether a rule may want to tell the object in this static field from others. Without its class, a field of that
    /// class's own type is taken for a constant of an enum.
    pub fn is_constant(&self, program: &Program, from: ClassId, field: &MemberRef) -> bool {
        let Some(class) = class_of(&field.descriptor) else { return false };
        let is_named = self.constant_holders.contains(&*field.class);
        if !is_named && (class != &*field.class || !self.object_types.contains(&*field.descriptor)) {
            return false;
        }
        let needed = if is_named { Access::FINAL } else { Access::ENUM };
        program.resolve_field(from, field).is_none_or(|id| program.field(id).access.has(needed))
    }

    /// Whether the call is an event if its receiver comes from a factory that gives a ruled object as this class.
    pub fn may_hit(&self, program: &Program, method: &MemberRef, kind: CallKind) -> bool {
        let mut rules = self.held_as.iter().filter(|held| kind == CallKind::Virtual && held.0 == method.class);
        rules.any(|held| self.hit(program, held.1, method).is_some())
    }

    /// Lower for a predicate that others depend on.
    pub fn rank(&self, predicate: &str) -> usize {
        self.predicate_ranks.get(predicate).copied().unwrap_or(usize::MAX)
    }

    /// What the call is to the rules of `class` and its supertypes.
    pub fn hits(&self, program: &Program, class: &str, method: &MemberRef, kind: CallKind) -> Vec<Hit> {
        // A subclass that declares a static method of the same name hides the ruled one.
        let hidden = || {
            let declares = |class| program.class(class).methods.iter().any(|m| m.name == method.name);
            &*method.name == "<init>" || kind == CallKind::Static && program.find_class(class).is_some_and(declares)
        };
        let applies = |ruled: &str| ruled == class || (program.is_subtype(class, ruled) == Some(true) && !hidden());
        let mut hits = Vec::new();
        for id in self.rules_naming(&method.name) {
            let rule = self.rules[id];
            let is_own = applies(rule.class);
            let counts = |event: &Event| event.owner.map_or(is_own, applies);
            let mut subjects: SmallVec<[Subject; 2]> = is_own.then_some(Subject::Usual).into_iter().collect();
            for event in rule.events.iter().filter(|event| event.owner.is_some() && counts(event)) {
                subjects.extend(Some(event.subject).filter(|subject| !subjects.contains(subject)));
            }
            for subject in subjects {
                let may_be_forbidden = is_own && subject == Subject::Usual;
                hits.extend(self.hit_as(program, id, method, subject, &counts, may_be_forbidden));
            }
        }
        hits
    }

    /// What a call on one of its objects is to a rule, whatever class it names.
    pub fn hit(&self, program: &Program, id: RuleId, method: &MemberRef) -> Option<Hit> {
        self.hit_as(program, id, method, Subject::Usual, &|_| true, true)
    }

    fn hit_as(
        &self,
        program: &Program,
        id: RuleId,
        method: &MemberRef,
        subject: Subject,
        counts: &dyn Fn(&Event) -> bool,
        may_be_forbidden: bool,
    ) -> Option<Hit> {
        let rule = self.rules[id];
        let mut candidates = rule.candidates(&method.name, &method.descriptor);
        candidates.retain(|event| {
            let event = &rule.events[*event as usize];
            event.subject == subject && counts(event)
        });
        let declared: SmallVec<[&str; 8]> = parameter_types(&method.descriptor).collect();
        let matching = |fits: &dyn Fn(&str, &str) -> bool| -> SmallVec<[EventId; 2]> {
            let matches = |event: &EventId| {
                let params = rule.events[*event as usize].params.iter().zip(&declared);
                params
                    .into_iter()
                    .all(|(p, declared)| p.is_none_or(|p| fits(rule.objects[p as usize].descriptor, declared)))
            };
            candidates.iter().copied().filter(matches).collect()
        };
        let mut events = matching(&|wanted, declared| wanted == declared);
        let typed = |event: &EventId| rule.events[*event as usize].params.iter().any(Option::is_some);
        if !events.iter().any(typed) {
            events = matching(&|wanted, declared| is_assignable(program, wanted, declared) == Some(true));
        }
        let named = rule.forbidden.iter().filter(|it| may_be_forbidden && it.names(&method.name, &method.descriptor));
        Some(Hit { rule: id, subject, events, forbidden: named.collect() }).filter(|hit| !hit.is_empty())
    }
}

impl Hit {
    pub fn is_empty(&self) -> bool {
        self.events.is_empty() && self.forbidden.is_empty()
    }

    /// Of several entries that forbid the call, the first counts.
    pub fn forbidden(&self) -> Option<&'static Forbidden> {
        self.forbidden.first().copied()
    }

    pub fn gives(&self, catalog: &Catalog) -> Gives {
        let mut all = self.events.iter().map(|&event| catalog.rules[self.rule].events[event as usize].gives);
        all.find(|&gives| gives != Gives::Other).unwrap_or(Gives::Other)
    }

    /// The letters that the call is for some values of its arguments.
    pub fn possible_letters(&self, rule: &Rule) -> Vec<Letter> {
        let is_open = self.events.iter().any(|&event| !rule.events[event as usize].literals.is_empty());
        let letters = rule.order.iter().filter(|_| is_open).flat_map(|order| (0..).zip(order.letters));
        let within = letters.filter(|(_, events)| events.iter().all(|event| self.events.contains(event)));
        within.map(|(letter, _)| letter).chain(self.letter(rule)).collect()
    }

    /// `None` for a forbidden call that stands in for no event.
    pub fn letter(&self, rule: &Rule) -> Option<Letter> {
        let letters = rule.order.as_ref()?.letters;
        match *self.events {
            [] => self.forbidden()?.replacement,
            [only] => Some(only),
            _ => {
                let fitting = (0..).zip(letters).filter(|(_, events)| events.iter().all(|e| self.events.contains(e)));
                fitting.max_by_key(|(_, events)| events.len()).map(|(letter, _)| letter)
            }
        }
    }
}

/// Sorted.
fn with_subtypes<'a>(program: &'a Program, classes: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let subtypes = |class| program.subtypes(class).into_iter().map(|subtype| program.class_name(subtype));
    let mut all: Vec<&str> = classes.flat_map(|class| subtypes(class).chain([class])).collect();
    all.sort_unstable();
    all.dedup();
    all
}

/// Whether a method has these parameter types, where `None` is any.
pub fn fits(params: &[Option<&str>], descriptor: &str) -> bool {
    parameter_types(descriptor).count() == params.len()
        && params.iter().zip(parameter_types(descriptor)).all(|(wanted, declared)| wanted.is_none_or(|w| w == declared))
}

/// Subtyping between two descriptors.
fn is_assignable(program: &Program, from: &str, to: &str) -> Option<bool> {
    let is_reference = |descriptor: &str| descriptor.starts_with(['L', '[']);
    if from == to || !is_reference(from) || !is_reference(to) {
        return Some(from == to);
    }
    program.is_subtype(class_of(from).unwrap_or(from), class_of(to).unwrap_or(to))
}
