//! What a rule's inventory says of each object, for the bill of materials.

use super::Monitor;
use super::env::Uncalled;
use crate::analysis::facts::RuleId;
use crate::analysis::place::Place;
use crate::rule::{ObjectId, Truth, Value};

/// One object with the properties that it has on some path.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Use {
    pub place: Place,
    pub rule: RuleId,
    pub properties: Vec<(&'static str, String)>,
}

impl Monitor<'_, '_, '_> {
    pub(super) fn take_inventory(&mut self, track: usize) {
        let rule = self.rule(track);
        // An object from elsewhere is listed where it is made, unless this run has set one of its properties.
        let state = &self.ledger.tracks[track];
        let is_set = |object: &ObjectId| {
            state.calls.iter().any(|call| rule.events[call.event as usize].params.contains(&Some(*object)))
        };
        if !rule.inventory.iter().any(|property| state.made.is_some() || property.objects.iter().any(is_set)) {
            return;
        }
        let cases = self.decide(track, Uncalled::False, &|env| {
            let mut properties: Vec<(&'static str, String)> = Vec::new();
            let mut settled = Vec::new();
            for property in rule.inventory {
                if settled.contains(&property.name) {
                    continue;
                }
                let applies =
                    property.condition.map_or(Truth::True, |condition| rule.logic.condition(condition.id, env));
                match (applies, rule.logic.term(property.term, env)) {
                    (Truth::False | Truth::Irrelevant, _) | (_, Value::Unbound) => continue,
                    (Truth::True, Value::Text(text)) if !text.is_empty() => {
                        properties.push((property.name, text.into_owned()))
                    }
                    (Truth::True, Value::Int(number)) => properties.push((property.name, number.to_string())),
                    _ => {}
                }
                settled.push(property.name);
            }
            properties
        });
        let (here, rule) = (self.here(), self.ledger.tracks[track].rule);
        for case in cases {
            let callers = self.needs(case.unknown_values()).callers;
            let dependence = self.dependence(callers, [here; 2], None);
            self.ledger.found.uses.push((Use { place: self.place(here), rule, properties: case.answer }, dependence));
        }
    }
}
