//! What a word in a rule stands for.

use super::View;
use crate::commands::counted;
use crate::lsp::text::code_block;
use crate::manual::{self, Format};
use crysl_codegen::editor::{Analysis, Item, Role, built_in_form};
use crysl_codegen::internal::one_line;
use crysl_codegen::model::{EventId, Rule};
use lsp_types::{Range, TextDocumentPositionParams};

/// Of values, rows and sources.
const MAX_LISTED: usize = 200;

impl View<'_> {
    pub fn hover(self, at: &TextDocumentPositionParams) -> Option<(String, Range)> {
        let (analysis, file, offset) = self.cursor(at)?;
        let item = file.at(offset)?;
        let rule = analysis.rules(item).next();
        let mut parts: Vec<_> =
            meaning(analysis, rule, item).or_else(|| declaration(analysis, item)).into_iter().collect();
        if item.section == "ORDER" && item.role != Role::Check {
            parts.extend(rule.and_then(states));
        }
        (!parts.is_empty()).then(|| (parts.join("\n\n"), self.workspace.range(&item.span)))
    }
}

/// From the checked rules, which lack what has errors.
fn meaning(analysis: &Analysis, rule: Option<&Rule>, item: &Item) -> Option<String> {
    match item.role {
        Role::Label => {
            let rule = rule?;
            let single = rule.events.iter().position(|event| event.label == item.name()).map(|id| vec![id as EventId]);
            let aggregate = || rule.aggregates.iter().find(|(label, _)| label == item.name()).map(|it| it.1.clone());
            signatures(rule, &single.or_else(aggregate)?)
        }
        Role::Method => {
            let is_around = |event: &crysl_codegen::model::Event| {
                event.span.file.shown == item.span.file.shown
                    && (event.span.start..event.span.end).contains(&item.span.start)
            };
            signatures(rule?, &[rule?.events.iter().position(is_around)? as EventId])
        }
        Role::Set => {
            let members = analysis.members(item)?.members();
            let title = format!("The set `{}` has {}:", item.name(), counted(members.len(), "value"));
            Some(format!("{title}\n{}", code_block("crysl", &wrapped(members))))
        }
        Role::Table => {
            let rows = analysis.table(item.name())?.rows.iter();
            let rows = rows.map(|row| format!("{} => {:?};", row.keys.members().join(", "), row.value)).collect();
            Some(format!("The table `{}`:\n{}", item.name(), code_block("crysl", &shortened(rows).join("\n"))))
        }
        Role::Predicate | Role::ValueLabel | Role::ValueRole => Some(sources(analysis, item)),
        Role::BuiltIn => {
            built_in_form(item.name()).map(|(form, text)| format!("{}\n{text}", code_block("crysl", form)))
        }
        Role::Check => {
            let checks = rule?.checks().into_iter().map(|(_, check)| check);
            let mut named = checks.filter(|check| check.code.rsplit('/').next() == Some(item.name()));
            named.next().map(|check| format!("Findings show this check as `{}`.", check.code))
        }
        _ => None,
    }
}

fn declaration(analysis: &Analysis, item: &Item) -> Option<String> {
    let index = analysis.index();
    let mut entries: Vec<_> = index.declarations(item.symbol?).map(|it| index.entry(it).text().to_owned()).collect();
    entries.dedup();
    (!entries.is_empty()).then(|| code_block("crysl", &entries.join("\n")))
}

fn signatures(rule: &Rule, events: &[EventId]) -> Option<String> {
    let events = events.iter().filter_map(|&id| rule.events.get(usize::from(id)));
    let lines: Vec<_> = events.map(|event| format!("{}: {}", event.label, manual::signature(rule, event))).collect();
    (!lines.is_empty()).then(|| code_block("crysl", &lines.join("\n")))
}

fn states(rule: &Rule) -> Option<String> {
    rule.order.as_ref()?;
    let diagram = manual::automaton(rule).render(Format::Text);
    Some(format!("The calls allowed in each state, and where they lead:\n{}", code_block("text", &diagram)))
}

fn sources(analysis: &Analysis, item: &Item) -> String {
    let index = analysis.index();
    let sources = item.symbol.into_iter().flat_map(|symbol| index.declarations(symbol));
    let sources = sources.map(|it| format!("// {}\n{}", index.types(it).join(", "), one_line(&index.entry(it))));
    let verb = if item.role == Role::Predicate { "ensured" } else { "given" };
    match shortened(sources.collect()) {
        sources if sources.is_empty() => format!("`{}` is {verb} nowhere.", item.name()),
        sources => format!("`{}` is {verb} by:\n{}", item.name(), code_block("crysl", &sources.join("\n"))),
    }
}

fn shortened(mut items: Vec<String>) -> Vec<String> {
    if items.len() > MAX_LISTED {
        let more = items.split_off(MAX_LISTED).len();
        items.push(format!("/* and {more} more */"));
    }
    items
}

fn wrapped(members: Vec<String>) -> String {
    const WIDTH: usize = 80;
    let mut lines: Vec<String> = Vec::new();
    for member in shortened(members) {
        match lines.last_mut() {
            Some(line) if line.len() + member.len() < WIDTH => *line += &format!(", {member}"),
            _ => lines.push(member),
        }
    }
    lines.join(",\n")
}
