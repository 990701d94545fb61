//! Named sets, tables and lists of values.

use super::constants::{Constants, identity};
use crate::assemble::Assembly;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::NESTING;
use crate::model::{self, Row, Table, ValueSet};
use crate::source::Span;
use crate::syntax::tree::{Change, Literal, Member, NamedCondition, Word};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

#[derive(Default)]
pub struct Values {
    /// `None` for a set whose error has been reported.
    sets: BTreeMap<String, Option<Arc<ValueSet>>>,
    pub tables: BTreeMap<String, Arc<Table>>,
    pub constants: Constants,
    pub conditions: BTreeMap<String, NamedCondition>,
    pub is_partial: bool,
}

impl Values {
    pub fn resolve(assembly: &Assembly, diagnostics: &mut Diagnostics) -> Self {
        let (constants, conditions) = (Constants::resolve(assembly, diagnostics), assembly.conditions.clone());
        let mut values = Self { is_partial: assembly.is_partial, constants, conditions, ..Self::default() };
        values.sets = assembly.sets.keys().map(|name| (name.clone(), None)).collect();
        let mut done = BTreeSet::new();
        for definitions in assembly.sets.values() {
            values.define(&definitions[0].name, assembly, &mut Vec::new(), &mut done, diagnostics);
        }
        for (name, definitions) in &assembly.tables {
            let mut taken = BTreeSet::new();
            let mut rows = Vec::new();
            for row in definitions.iter().rev().flat_map(|definition| &definition.items) {
                let Some(mut keys) = values.union(&row.keys, true, diagnostics) else { continue };
                if !keys.numbers.is_empty() {
                    diagnostics.push(Diagnostic::error(span_of(&row.keys[0]), "the keys of a table are texts"));
                }
                keys.texts.retain(|key| taken.insert(key.to_ascii_uppercase()));
                rows.push(Row { keys, value: row.value.clone() });
            }
            values.tables.insert(name.clone(), Arc::new(Table { name: name.clone(), rows }));
        }
        values
    }

    fn define(
        &mut self,
        name: &Word,
        assembly: &Assembly,
        open: &mut Vec<String>,
        done: &mut BTreeSet<String>,
        diagnostics: &mut Diagnostics,
    ) {
        if open.contains(&name.text) {
            return diagnostics.push(Diagnostic::error(&name.span, format!("the set `{}` contains itself", name.text)));
        } else if open.len() >= NESTING {
            let message = format!("sets are nested deeper than the limit of {NESTING}");
            return diagnostics.push(Diagnostic::error(&name.span, message));
        }
        let Some(definitions) = assembly.sets.get(&name.text).filter(|_| done.insert(name.text.clone())) else {
            return;
        };
        open.push(name.text.clone());
        for member in definitions.iter().flat_map(|definition| &definition.items) {
            if let Member::Set(inner) = member {
                self.define(inner, assembly, open, done, diagnostics);
            }
        }
        open.pop();
        let mut set = ValueSet { name: Some(name.text.clone()), ..ValueSet::default() };
        for definition in definitions {
            let Some(change) = self.union(&definition.items, true, diagnostics) else { return };
            if definition.change == Change::Remove {
                remove(&mut set, &change, &definition.name, diagnostics);
            } else if !add(&mut set, change) {
                return diagnostics.push(mixed(&definition.name.span));
            }
        }
        drop_repeats(&mut set);
        self.sets.insert(name.text.clone(), Some(Arc::new(set)));
    }

    /// What follows `in`.
    pub fn list(&self, members: &[Member], diagnostics: &mut Diagnostics) -> Option<Arc<ValueSet>> {
        match members {
            [Member::Set(name)] => self.set(name, diagnostics),
            _ => self.union(members, false, diagnostics).map(Arc::new),
        }
    }

    /// Whether the name is that of a static field without a known number or text.
    pub fn is_object(&self, name: &Word) -> bool {
        self.constants.field(name, &mut Diagnostics::default()).is_some_and(|field| field.value.is_none())
    }

    /// What follows `named`, as phrases in lower case.
    pub fn words(&self, members: &[Member], diagnostics: &mut Diagnostics) -> Option<Vec<String>> {
        let set = self.list(members, diagnostics)?;
        let phrases = set.texts.iter().chain(&set.patterns);
        let phrases: Vec<_> =
            phrases.map(|it| it.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")).collect();
        let is_phrase = |it: &String| !it.is_empty() && it.chars().all(|c| c.is_alphabetic() || " *".contains(c));
        if set.numbers.is_empty() && phrases.iter().all(is_phrase) {
            return Some(phrases);
        }
        let error = Diagnostic::error(span_of(&members[0]), "`named` takes words, made of letters");
        diagnostics.push(error.help("write `\"session id\"` for `sessionId` and `SESSION_ID`"));
        None
    }

    fn set(&self, name: &Word, diagnostics: &mut Diagnostics) -> Option<Arc<ValueSet>> {
        if !self.sets.contains_key(&name.text) && !self.is_partial && !diagnostics.is_full() {
            let error = Diagnostic::error(&name.span, format!("unknown set `{}`", name.text))
                .help("a text goes in quotes; a set is defined with SET in a *.cryslset file");
            diagnostics.push(error.suggest(&name.text, self.sets.keys().map(String::as_str)));
        }
        self.sets.get(&name.text)?.clone()
    }

    fn union(&self, members: &[Member], wildcards: bool, diagnostics: &mut Diagnostics) -> Option<ValueSet> {
        let mut union = ValueSet::default();
        let mut written = BTreeSet::new();
        let mut sound = true;
        for member in members {
            let mut more = ValueSet::default();
            match member {
                Member::Set(name) if written.contains(&name.text) => {}
                Member::Set(name) => match self.set(name, diagnostics) {
                    Some(set) => more = ValueSet::clone(&set),
                    None => sound = false,
                },
                Member::Constant(name) => match self.constants.field(name, diagnostics) {
                    Some(model::Field { value: Some(model::Literal::Int(number)), .. }) => more.numbers.push(number),
                    Some(model::Field { value: Some(model::Literal::Text(text)), .. }) => more.texts.push(text),
                    Some(field) => (more.texts, more.of_constants) = (vec![identity(&field)], true),
                    None => sound = false,
                },
                Member::Literal(Literal::Text(text), _) if wildcards && text.contains('*') => {
                    more.patterns.push(text.clone());
                }
                Member::Literal(Literal::Text(text), _) => more.texts.push(text.clone()),
                Member::Literal(literal, span) => more.numbers.push(number(literal, span, diagnostics)),
            }
            let span = span_of(member);
            if !written.insert(span.text().to_owned()) {
                diagnostics.push(Diagnostic::warning(span, format!("{} is listed twice", span.text())));
            }
            if !add(&mut union, more) {
                let objects = members.iter().find_map(|member| match member {
                    Member::Constant(name) if self.is_object(name) => Some(self.constants.without_value(name)),
                    _ => None,
                });
                diagnostics.push(objects.unwrap_or_else(|| mixed(span)));
                return None;
            }
        }
        drop_repeats(&mut union);
        sound.then_some(union)
    }
}

/// The value of a literal that is no text. A power saturates, as a `BigInteger` does in the analysis.
pub fn number(literal: &Literal, span: &Span, diagnostics: &mut Diagnostics) -> i64 {
    match *literal {
        Literal::Number(number) => number,
        Literal::Power(base, exponent) => {
            if base == 1 {
                let warning = Diagnostic::warning(span, format!("`{}` is 1", span.text()));
                diagnostics.push(warning.help(format!("did you mean `2^{exponent}`?")));
            }
            base.saturating_pow(exponent)
        }
        Literal::Text(_) => 0,
    }
}

/// False if the set now mixes texts, numbers and objects.
fn add(set: &mut ValueSet, more: ValueSet) -> bool {
    let is_empty = |set: &ValueSet| set.texts.is_empty() && set.patterns.is_empty() && set.numbers.is_empty();
    if set.of_constants != more.of_constants && !is_empty(set) && !is_empty(&more) {
        return false;
    }
    set.of_constants |= more.of_constants;
    set.texts.extend(more.texts);
    set.patterns.extend(more.patterns);
    set.numbers.extend(more.numbers);
    set.numbers.is_empty() || (set.texts.is_empty() && set.patterns.is_empty())
}

fn remove(set: &mut ValueSet, removed: &ValueSet, name: &Word, diagnostics: &mut Diagnostics) {
    let upper =
        |set: &ValueSet| set.members().iter().map(|member| member.to_ascii_uppercase()).collect::<BTreeSet<_>>();
    let (present, gone) = (upper(set), upper(removed));
    if let Some(absent) = removed.members().iter().find(|member| !present.contains(&member.to_ascii_uppercase())) {
        let error = Diagnostic::error(&name.span, format!("`{}` does not list {absent}", name.text));
        diagnostics.push(error.suggest(absent, set.members().iter().map(String::as_str)));
    }
    for texts in [&mut set.texts, &mut set.patterns] {
        texts.retain(|text| !gone.contains(&format!("{text:?}").to_ascii_uppercase()));
    }
    set.numbers.retain(|number| !gone.contains(&number.to_string()));
}

fn drop_repeats(set: &mut ValueSet) {
    for texts in [&mut set.texts, &mut set.patterns] {
        let mut seen = BTreeSet::new();
        texts.retain(|text| seen.insert(text.to_ascii_uppercase()));
    }
    set.numbers.sort_unstable();
    set.numbers.dedup();
}

fn mixed(span: &Span) -> Diagnostic {
    Diagnostic::error(span, "a list holds either texts or numbers, not both")
}

fn span_of(member: &Member) -> &Span {
    match member {
        Member::Literal(_, span) | Member::Set(Word { span, .. }) | Member::Constant(Word { span, .. }) => span,
    }
}
