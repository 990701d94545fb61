//! OBJECTS, EXCEPTIONS, EVENTS and NAMES: the names that the other sections use.

use super::wording::Fallback;
use super::{Checker, term};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::{ENTRIES, NESTING};
use crate::model::{Event, EventId, Object, Throws};
use crate::naming::{PRIMITIVES, class_of, internal_name, java_name};
use crate::syntax::IMPLICIT;
use crate::syntax::tree::{Body, Call, Checked, Form, Labelled, Renaming, Type, Word};
use std::collections::{BTreeMap, BTreeSet};

/// The single entries under each label, by their position among all single entries.
type Labels = BTreeMap<String, Vec<EventId>>;

impl Checker<'_> {
    pub(super) fn declarations(&mut self) {
        let syntax = self.syntax;
        self.refuse_repeats("object", syntax.objects.iter().map(|(_, name)| name));
        for (declared, name) in &syntax.objects {
            let descriptor = self.descriptor(declared);
            self.rule.objects.push(Object { name: name.text.clone(), descriptor, span: name.span.clone() });
        }
        let classes: Vec<_> = singles(&syntax.exceptions).map(|(_, class)| self.descriptor(class)).collect();
        let exceptions = self.labels(&syntax.exceptions);
        for (label, call) in singles(&syntax.events) {
            let event = self.event(label, call, &exceptions, &classes);
            self.rule.events.push(event);
            if self.rule.events.iter().map(|event| event.throws.len()).sum::<usize>() > ENTRIES {
                let message = format!("the events throw more exceptions than the limit of {ENTRIES}");
                return self.diagnostics.push(Diagnostic::error(&call.span, message));
            }
        }
        self.labels = self.labels(&syntax.events);
        let aggregates = syntax.events.iter().filter(|entry| matches!(entry.body, Body::Aggregate(_)));
        self.rule.aggregates = aggregates
            .map(|entry| (entry.label.text.clone(), self.labels.get(&entry.label.text).cloned().unwrap_or_default()))
            .collect();
        self.sound(&syntax.names, Self::renaming);
        self.refuse_repeats("condition", syntax.conditions.iter().map(|condition| &condition.name));
    }

    /// Also notes that the rule names the class.
    pub(super) fn descriptor(&mut self, written: &Type) -> String {
        if self.syntax.type_parameters.iter().any(|parameter| parameter.text == written.name.span.text()) {
            return "[".repeat(written.dimensions) + "Ljava/lang/Object;";
        }
        let descriptor = descriptor(written, self.diagnostics);
        if let Some(class) = class_of(descriptor.trim_start_matches('['))
            && self.rule.classes.iter().all(|(known, _)| known != class)
        {
            self.rule.classes.push((class.to_owned(), written.name.span.clone()));
        }
        descriptor
    }

    fn event(&mut self, label: &Word, entry: &Checked<Call>, exceptions: &Labels, classes: &[String]) -> Event {
        let call = &entry.item;
        let mut throws = Vec::new();
        if let Some(name) = &call.throws {
            let known = exceptions.keys().cloned().collect();
            let thrown = exceptions.get(&name.text);
            let thrown = thrown.or_else(|| self.unknown("exception label", name, known, "define it in EXCEPTIONS"));
            for descriptor in thrown.into_iter().flatten().map(|&index| &classes[usize::from(index)]) {
                let shown = java_name(descriptor);
                let message = format!("the {shown} that `{}` throws is not caught", call.method.text);
                let fallback = Fallback { message, help: format!("catch {shown} around the call") };
                let class = descriptor.strip_prefix('L').unwrap_or(descriptor).trim_end_matches(';').to_owned();
                throws
                    .extend(self.plain_check(&entry.check, &entry.span, fallback).map(|check| Throws { class, check }));
            }
        }
        Event { label: label.text.clone(), throws, ..self.call(call, &entry.span) }
    }

    fn labels<T>(&mut self, entries: &[Labelled<T>]) -> Labels {
        self.refuse_repeats("label", entries.iter().map(|entry| &entry.label));
        let mut labels: Labels =
            singles(entries).zip(0..).map(|((label, _), id)| (label.text.clone(), vec![id])).collect();
        for entry in entries {
            self.expand(&entry.label, entries, &mut labels, &mut Vec::new());
        }
        labels
    }

    fn expand<T>(
        &mut self,
        label: &Word,
        entries: &[Labelled<T>],
        labels: &mut Labels,
        open: &mut Vec<String>,
    ) -> Option<()> {
        if labels.contains_key(&label.text) {
            return Some(());
        } else if open.contains(&label.text) {
            return self
                .fail(Diagnostic::error(&label.span, format!("the aggregate `{}` contains itself", label.text)));
        } else if open.len() >= NESTING {
            let message = format!("aggregates are nested deeper than the limit of {NESTING}");
            return self.fail(Diagnostic::error(&label.span, message));
        }
        let entry = entries.iter().find(|entry| entry.label.text == label.text);
        let Some(Body::Aggregate(members)) = entry.map(|entry| &entry.body) else {
            let known = entries.iter().map(|entry| entry.label.text.clone()).collect();
            return self.unknown("label", label, known, "an aggregate lists labels of its own section");
        };
        open.push(label.text.clone());
        let mut all = BTreeSet::new();
        for member in members {
            self.expand(member, entries, labels, open);
            all.extend(labels.get(&member.text).into_iter().flatten());
        }
        open.pop();
        labels.insert(label.text.clone(), all.into_iter().collect());
        Some(())
    }

    fn refuse_repeats<'w>(&mut self, what: &str, names: impl Iterator<Item = &'w Word>) {
        let mut seen = BTreeMap::new();
        for name in names {
            if let Some(first) = seen.insert(&name.text, &name.span) {
                let error = Diagnostic::error(&name.span, format!("the {what} `{}` is defined twice", name.text));
                self.diagnostics.push(error.related(first, "the first is here"));
            }
        }
    }

    fn renaming(&mut self, renaming: &Renaming) -> Option<()> {
        let (subject, piece) = match &renaming.subject.form {
            Form::Apply(name, arguments) if arguments.len() == 1 && name.text == "elements" => (&arguments[0], None),
            Form::Apply(name, arguments) if arguments.len() == 1 && term::piece(&name.text).is_some() => {
                (&arguments[0], term::piece(&name.text))
            }
            _ => (&renaming.subject, None),
        };
        let object = self.object_argument(subject)?;
        let tables = self.each(&renaming.tables, Self::table)?;
        self.renamings.extend(tables.into_iter().map(|table| (object, piece, table)));
        if self.renamings.len() > NESTING {
            let message = format!("NAMES applies more tables than the limit of {NESTING}");
            self.renamings.clear();
            return self.fail(Diagnostic::error(&renaming.subject.span, message));
        }
        Some(())
    }
}

pub fn descriptor(written: &Type, diagnostics: &mut Diagnostics) -> String {
    let name = written.name.text.as_str();
    let element = if let Some((_, letter)) = PRIMITIVES.iter().find(|(primitive, _)| *primitive == name) {
        (*letter).to_owned()
    } else if IMPLICIT.contains(&name) {
        format!("Ljava/lang/{name};")
    } else {
        if !name.contains('.') && name.starts_with(char::is_lowercase) {
            let error = Diagnostic::error(&written.name.span, format!("unknown type `{name}`"))
                .help("a class is written with its package, as in `java.lang.String`");
            let known = PRIMITIVES.map(|(primitive, _)| primitive).into_iter().chain(IMPLICIT);
            diagnostics.push(error.suggest(name, known));
        }
        format!("L{};", internal_name(name))
    };
    "[".repeat(written.dimensions) + &element
}

fn singles<T>(entries: &[Labelled<T>]) -> impl Iterator<Item = (&Word, &T)> {
    entries.iter().filter_map(|entry| match &entry.body {
        Body::Single(single) => Some((&entry.label, single)),
        Body::Aggregate(_) => None,
    })
}
