//! `rules list` and `rules show`.

use super::checks::entries;
use super::diagram::{Format, automaton, predicates};
use crate::built_in;
use crate::commands::counted;
use crysl_codegen::internal::{java_name, one_line};
use crysl_codegen::model::{Event, Gives, Literal, Rule, RuleSet, Subject};
use std::collections::BTreeSet;

pub fn list(sets: &[RuleSet]) -> String {
    let entries = entries(sets);
    let mut text = String::new();
    for set in sets {
        let mut facts = vec![counted(set.rules.len(), "rule"), format!("digest {}", set.digest)];
        facts.extend((!set.bases.is_empty()).then(|| format!("extends {}", set.bases.join(" and "))));
        facts.extend((!built_in::is_default(&set.name)).then(|| "used only with --ruleset".to_owned()));
        text += &format!("{}{}: {}\n", if text.is_empty() { "" } else { "\n" }, set.name, facts.join(", "));
        let inherited = sets.iter().filter(|base| set.bases.contains(&base.name)).flat_map(|base| &base.rules);
        let own: Vec<_> = set.rules.iter().filter(|rule| inherited.clone().all(|other| other != *rule)).collect();
        let width = own.iter().map(|rule| rule.name.len()).max().unwrap_or(0).min(100);
        for rule in own {
            let codes: BTreeSet<_> = rule.checks().into_iter().map(|(_, check)| &check.code).collect();
            text += &format!("  {:width$}  {}\n", rule.name, counted(codes.len(), "check"));
        }
        for (part, title) in [("flow", "flows"), ("native", "native libraries")] {
            let prefix = format!("{}/{part}/", set.name);
            let own = entries.iter().filter(|entry| entry.rule.is_none() && entry.check.code.starts_with(&prefix));
            if let count @ 1.. = own.count() {
                text += &format!("  {title:width$}  {}\n", counted(count, "check"));
            }
        }
    }
    text
}

pub fn rule(rule: &Rule, all: &[&Rule], format: Format) -> String {
    let automaton = automaton(rule).render(format);
    if format != Format::Text {
        return automaton;
    }
    let events = rule.events.iter().map(|event| format!("{}: {}\n", event.label, signature(rule, event)));
    let aggregates = rule.aggregates.iter().map(|(label, events)| {
        let labels: Vec<_> = events.iter().map(|&event| rule.events[usize::from(event)].label.as_str()).collect();
        format!("{label} := {}\n", labels.join(" | "))
    });
    let checks = rule
        .checks()
        .into_iter()
        .map(|(kind, check)| format!("{} ({kind}, {})\n  {}\n", check.code, check.severity.name(), check.text));
    let sections = [
        ("Events", events.chain(aggregates).collect()),
        ("Order", rule.order.iter().map(|order| one_line(&order.span) + "\n").collect()),
        ("Automaton", automaton),
        ("Checks", checks.collect()),
        ("Predicates", predicates(Some(rule), all).render(format)),
    ];
    let mut text = format!("{} ({})\n", rule.name, rule.span.file.shown);
    for (title, body) in sections.iter().filter(|(_, body)| !body.is_empty()) {
        text += &format!("\n{title}\n");
        text.extend(body.lines().map(|line| format!("  {line}\n")));
    }
    text
}

pub fn signature(rule: &Rule, event: &Event) -> String {
    let typed = |id| format!("{} {}", java_name(&rule.object(id).descriptor), rule.object(id).name);
    let mut params: Vec<_> = event.params.iter().map(|param| param.map_or("_".to_owned(), typed)).collect();
    for (position, literal) in &event.literals {
        params[usize::from(*position)] = match literal {
            Literal::Null => "null".to_owned(),
            Literal::Int(number) => number.to_string(),
            Literal::Text(text) => format!("{text:?}"),
            Literal::Constant(field) => java_name(field),
        };
    }
    if let Subject::Argument(position) = event.subject {
        params[usize::from(position)] = "this".to_owned();
    }
    params.extend(event.is_open.then(|| "..".to_owned()));
    let this = (event.gives == Gives::This).then(|| "this".to_owned());
    let result = event.result.map(typed).or(this).map(|result| result + " = ").unwrap_or_default();
    let method = match (event.owner.as_deref().map(java_name), event.method.as_str()) {
        (owner, "<init>") => format!("new {}", owner.as_ref().unwrap_or(&rule.short_name)),
        (Some(owner), method) => format!("{owner}.{method}"),
        (None, method) => method.to_owned(),
    };
    format!("{result}{method}({})", params.join(", "))
}
