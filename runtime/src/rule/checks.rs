//! What a rule set can report.

use super::{Check, Rule, RuleSet};

impl RuleSet {
    /// Every check; a code may occur more than once.
    pub(crate) fn checks(&self) -> impl Iterator<Item = &'static Check> + use<> {
        (self.rules.iter().flat_map(|rule| checks_of(rule)))
            .chain(self.flows.iter().map(|flow| &flow.check))
            .chain(self.native_imports.iter().map(|import| &import.check))
    }
}

fn checks_of(rule: &'static Rule) -> impl Iterator<Item = &'static Check> {
    (rule.constraints.iter().map(|constraint| &constraint.check))
        .chain(rule.requires.iter().map(|requirement| &requirement.check))
        .chain(rule.forbidden.iter().map(|forbidden| &forbidden.check))
        .chain(rule.overrides.iter().map(|method| &method.check))
        .chain(rule.events.iter().flat_map(|event| event.throws).map(|throws| &throws.check))
        .chain(rule.order.iter().flat_map(|order| [&order.typestate, &order.incomplete]))
        .chain(rule.order.iter().flat_map(|order| order.incomplete_after).map(|(_, check)| check))
        .filter(|check| check.code != Check::DISABLED.code)
}
