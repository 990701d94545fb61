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

impl Check {
    /// The fault, apart from any values.
    pub(crate) fn in_words(&self) -> String {
        in_words(self.summary)
    }

    /// Whether its author gave no words, so that its message is made from the text of the rule.
    pub(crate) fn quotes_rule(&self) -> bool {
        self.summary.is_empty() || self.summary.contains('`')
    }
}

/// Puts a word for each value that a message shows: `{alg(transformation)}` is "the transformation".
fn in_words(summary: &str) -> String {
    let (mut words, mut rest) = (String::new(), summary);
    while let Some((before, (term, after))) = rest.split_once('{').and_then(|(a, b)| Some((a, b.split_once('}')?))) {
        let inner = term.rsplit('(').next().unwrap_or_default();
        let object = inner.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_number = ["length(", "bits("].iter().any(|function| term.contains(function))
            || [" bit", " byte", " iteration", " round"].iter().any(|unit| after.starts_with(unit));
        let is_qualified = ["of ", "the ", "a ", "an "].iter().any(|word| before.ends_with(word));
        words += before;
        words += &match term.split('(').next() {
            _ if is_number || is_qualified => "…".to_owned(),
            Some("pad") => "the padding".to_owned(),
            Some("mode") => "the mode".to_owned(),
            Some("alg") => "the algorithm".to_owned(),
            Some("elements") => format!("one of the {}", spaced(object)),
            _ => format!("the {}", spaced(object)),
        };
        rest = after;
    }
    words + rest
}

/// `keySize` is "key size".
fn spaced(name: &str) -> String {
    name.chars().flat_map(|c| c.is_uppercase().then_some(' ').into_iter().chain(c.to_lowercase())).collect()
}
