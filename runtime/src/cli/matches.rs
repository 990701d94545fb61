//! Tells the author of rules how often they applied.

use crate::report::Matches;
use crate::rule::RuleSet;

/// A row for each rule whose type is used or that matched, with a row under it for each event and forbidden member.
/// Rules that the binary does not carry are listed in any case.
pub fn table(all: &[Matches], carried: &[&RuleSet]) -> String {
    let mut lines = vec!["methods  rule and event".to_owned()];
    for one in all.iter().filter(|it| it.is_used || it.methods > 0 || is_own(it, carried)) {
        lines.push(format!("{:>7}  {}", one.methods, one.rule.name));
        let events = one.rule.events.iter().map(|event| event.label.to_owned());
        let forbidden = one.rule.forbidden.iter().map(|entry| format!("forbidden {}", entry.check.text));
        lines.extend(events.chain(forbidden).zip(&one.entries).map(|(name, count)| format!("{count:>7}    {name}")));
    }
    lines.join("\n")
}

/// Names the author's own rules that may be misspelt.
pub fn silent(all: &[Matches], carried: &[&RuleSet]) -> Option<String> {
    let is_silent = |it: &&Matches| it.is_used && it.methods == 0 && !it.entries.is_empty() && is_own(it, carried);
    let names: Vec<String> = all.iter().filter(is_silent).map(|it| format!("`{}`", it.rule.name)).collect();
    let text = format!("note: the input uses {}, but nothing in it matches the rule; see --matches", names.join(", "));
    (!names.is_empty()).then_some(text)
}

fn is_own(matches: &Matches, carried: &[&RuleSet]) -> bool {
    carried.iter().flat_map(|set| set.rules).all(|rule| rule.class != matches.rule.class)
}
