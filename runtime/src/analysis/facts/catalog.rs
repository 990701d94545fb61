//! The rules in force, and which of their events a call is.

use crate::ir::{CallKind, MemberRef, class_of, parameter_types};
use crate::program::Program;
use crate::rule::{EventId, Forbidden, Letter, Rule, RuleSet};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Index into [`Catalog::rules`].
pub type RuleId = usize;

pub struct Catalog {
    pub rules: Vec<&'static Rule>,
    by_class: FxHashMap<&'static str, RuleId>,
    by_method: FxHashMap<&'static str, Vec<RuleId>>,
    predicate_ranks: FxHashMap<&'static str, usize>,
}

/// What one call is to one rule.
#[derive(Clone)]
pub struct Hit {
    pub rule: RuleId,
    pub events: SmallVec<[EventId; 2]>,
    pub forbidden: Option<&'static Forbidden>,
}

impl Catalog {
    pub fn new(sets: &[&RuleSet]) -> Self {
        let mut rules: Vec<&'static Rule> = Vec::new();
        let mut by_class = FxHashMap::default();
        for &rule in sets.iter().flat_map(|set| set.rules) {
            let id = *by_class.entry(rule.class).or_insert(rules.len());
            match rules.get_mut(id) {
                Some(earlier) => *earlier = rule,
                None => rules.push(rule),
            }
        }
        let mut by_method: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (id, rule) in rules.iter().enumerate() {
            let methods = rule.events.iter().map(|event| event.method).chain(rule.forbidden.iter().map(|f| f.method));
            for method in methods {
                let ids = by_method.entry(method).or_default();
                if ids.last() != Some(&id) {
                    ids.push(id);
                }
            }
        }
        let predicate_ranks = sets.iter().flat_map(|set| set.predicate_order).copied().zip(0..).collect();
        Self { rules, by_class, by_method, predicate_ranks }
    }

    pub fn rule_of(&self, class: &str) -> Option<RuleId> {
        self.by_class.get(class).copied()
    }

    pub fn has_method(&self, name: &str) -> bool {
        self.by_method.contains_key(name)
    }

    /// Lower for a predicate that others depend on.
    pub fn rank(&self, predicate: &str) -> usize {
        self.predicate_ranks.get(predicate).copied().unwrap_or(usize::MAX)
    }

    /// What the call is to the rules of `class` and its supertypes.
    pub fn hits(&self, program: &Program, class: &str, method: &MemberRef, kind: CallKind) -> Vec<Hit> {
        let Some(candidates) = self.by_method.get(&*method.name) else { return Vec::new() };
        if &*method.name == "<init>" {
            return self.rule_of(class).and_then(|rule| self.hit(program, rule, method)).into_iter().collect();
        }
        // A subclass that declares a static method of the same name hides the ruled one.
        let hidden = || {
            let declares = |class| program.class(class).methods.iter().any(|m| m.name == method.name);
            kind == CallKind::Static && program.find_class(class).is_some_and(declares)
        };
        let applies = |ruled: &str| ruled == class || (program.is_subtype(class, ruled) == Some(true) && !hidden());
        let applying = candidates.iter().filter(|&&rule| applies(self.rules[rule].class));
        applying.filter_map(|&rule| self.hit(program, rule, method)).collect()
    }

    /// What the call is to one rule, whatever class it names.
    pub fn hit(&self, program: &Program, id: RuleId, method: &MemberRef) -> Option<Hit> {
        let rule = self.rules[id];
        let declared: SmallVec<[&str; 8]> = parameter_types(&method.descriptor).collect();
        let matching = |fits: &dyn Fn(&str, &str) -> bool| -> SmallVec<[EventId; 2]> {
            let matches = |event: &EventId| {
                let params = rule.events[*event as usize].params.iter().zip(&declared);
                params
                    .into_iter()
                    .all(|(p, declared)| p.is_none_or(|p| fits(rule.objects[p as usize].descriptor, declared)))
            };
            rule.logic.events(&method.name, declared.len()).iter().copied().filter(matches).collect()
        };
        let mut events = matching(&|wanted, declared| wanted == declared);
        let typed = |event: &EventId| rule.events[*event as usize].params.iter().any(Option::is_some);
        if !events.iter().any(typed) {
            events = matching(&|wanted, declared| is_assignable(program, wanted, declared) == Some(true));
        }
        let forbidden = rule.forbidden.iter().find(|f| f.method == &*method.name && fits(f.params, &method.descriptor));
        (!events.is_empty() || forbidden.is_some()).then_some(Hit { rule: id, events, forbidden })
    }
}

impl Hit {
    /// The column of the automaton; `None` for a forbidden call that stands in for no event.
    pub fn letter(&self, rule: &Rule) -> Option<Letter> {
        let letters = rule.order.as_ref()?.letters;
        match *self.events {
            [] => self.forbidden?.replacement,
            [only] => Some(only),
            _ => {
                let fitting = (0..).zip(letters).filter(|(_, events)| events.iter().all(|e| self.events.contains(e)));
                fitting.max_by_key(|(_, events)| events.len()).map(|(letter, _)| letter)
            }
        }
    }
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
