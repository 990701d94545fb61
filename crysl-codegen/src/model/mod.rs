//! The checked rules, which both back ends consume. Every name is resolved and every id is in range.
//!
//! The types mirror those of `crysl_runtime::rule`, which documents their fields.

mod flow;
mod logic;

use crate::source::{SourceFile, Span};
pub use flow::{Action, FlowCheck, Model, ModelGroup, Premise, Slot};
pub use logic::{Arithmetic, BUILT_IN_CONDITIONS, Comparison, Formula, Reads, Row, Table, Term, ValueSet};
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

pub type ObjectId = u16;
pub type EventId = u16;
pub type ConditionId = u16;
pub type TermId = u16;
pub type State = u16;

pub struct RuleSet {
    pub name: String,
    /// The name of its folder or file, which generated files are called after.
    pub stem: String,
    pub digest: String,
    /// Sorted by type.
    pub rules: Vec<Rule>,
    pub predicate_order: Vec<String>,
    pub native_imports: Vec<NativeImport>,
    pub native_libraries: Vec<NativeLibrary>,
    /// The tables whose name starts with `Report`, without that word.
    pub report_tables: Vec<(String, Arc<Table>)>,
    /// Its own first, and the platform's last.
    pub models: Vec<ModelGroup>,
    pub flows: Vec<FlowCheck>,
    /// The CONSTANT statements.
    pub constants: Vec<Field>,
    /// The Java files among its own, with their paths in the set.
    pub java_files: Vec<(String, Arc<SourceFile>)>,
    /// The sets that it extends, at any distance.
    pub bases: Vec<String>,
    /// The sets that it only uses: names, and paths unless they are built in.
    pub uses: Vec<(String, Option<PathBuf>)>,
    /// Whether it changes a rule that it inherits.
    pub amends: bool,
    /// The predicates of the sets that it uses, with their numbers of arguments.
    pub foreign_predicates: BTreeSet<(String, usize)>,
    /// Its own files and those of its bases.
    pub files: Vec<Arc<SourceFile>>,
    pub watched: Vec<PathBuf>,
}

impl RuleSet {
    /// Where several sets are used together the later wins, so they go in this order: an inherited copy of a rule must
    /// not undo another set's change to it.
    pub fn precedence(&self) -> (bool, usize) {
        (self.amends, self.bases.len())
    }
}

#[derive(PartialEq)]
pub struct Rule {
    pub name: String,
    pub short_name: String,
    /// All types that share its text.
    pub family: Vec<String>,
    /// The other classes and the static fields that it names, each at its first place.
    pub classes: Vec<(String, Span)>,
    pub fields: Vec<Field>,
    pub class: String,
    pub span: Span,
    pub objects: Vec<Object>,
    pub events: Vec<Event>,
    pub aggregates: Vec<(String, Vec<EventId>)>,
    pub forbidden: Vec<Forbidden>,
    pub order: Option<Order>,
    pub constraints: Vec<Constraint>,
    pub requires: Vec<Requirement>,
    pub ensures: Vec<Effect>,
    pub negates: Vec<Effect>,
    pub overrides: Vec<Override>,
    pub material: Option<ObjectId>,
    pub inventory: Vec<Property>,
    /// By [`ConditionId`].
    pub conditions: Vec<Function>,
    /// By [`TermId`].
    pub terms: Vec<Term>,
}

impl Rule {
    /// The events of each method and number of arguments, without patterns. Each call is in at most one.
    pub fn overloads(&self) -> Vec<Overload<'_>> {
        let names: BTreeSet<_> = self.events.iter().filter(|it| !it.is_pattern()).map(|it| &*it.method).collect();
        let mut overloads = Vec::new();
        for method in names {
            let named: Vec<_> = self.events.iter().zip(0..).filter(|(event, _)| event.method == method).collect();
            let bounds = named.iter().map(|(event, _)| event.params.len() + usize::from(!event.is_open));
            let tail = bounds.max().unwrap_or(0);
            let of_arity = (0..=tail).map(|arity| {
                let events = named.iter().filter(|(event, _)| event.takes(arity)).map(|(_, id)| *id).collect();
                Overload { method, arity, or_more: arity == tail, events }
            });
            overloads.extend(of_arity.filter(|overload| !overload.events.is_empty()));
        }
        overloads
    }

    pub fn patterns(&self) -> Vec<EventId> {
        self.events.iter().zip(0..).filter(|(event, _)| event.is_pattern()).map(|(_, id)| id).collect()
    }

    /// The static fields with objects that it names, as `java/time/Month.MAY`.
    pub fn constants(&self) -> Vec<String> {
        let objects = self.fields.iter().filter(|field| field.value.is_none());
        objects.map(|field| format!("{}.{}", field.class, field.name)).collect()
    }

    pub fn object(&self, id: ObjectId) -> &Object {
        &self.objects[usize::from(id)]
    }

    /// Every check with the kind of its findings, in the order of the sections.
    pub fn checks(&self) -> Vec<(&'static str, &Check)> {
        let mut checks = Vec::new();
        checks.extend(self.forbidden.iter().map(|entry| ("forbidden", &entry.check)));
        checks.extend(self.events.iter().flat_map(|event| &event.throws).map(|entry| ("exception", &entry.check)));
        if let Some(order) = &self.order {
            checks.extend(order.typestate.iter().map(|check| ("typestate", check)));
            let grades = order.incomplete_after.iter().filter_map(|(_, check)| check.as_ref());
            checks.extend(grades.chain(&order.incomplete).map(|check| ("incomplete", check)));
        }
        checks.extend(self.constraints.iter().map(|entry| ("constraint", &entry.check)));
        checks.extend(self.requires.iter().map(|entry| {
            let negated = entry.alternatives.iter().all(|alternative| alternative.negated);
            (if negated { "contradiction" } else { "predicate" }, &entry.check)
        }));
        checks.extend(self.overrides.iter().map(|entry| ("implementation", &entry.check)));
        checks
    }
}

#[derive(PartialEq)]
pub struct Object {
    pub name: String,
    pub descriptor: String,
    pub span: Span,
}

#[derive(PartialEq)]
pub struct Event {
    pub label: String,
    pub method: String,
    pub params: Vec<Option<ObjectId>>,
    pub result: Option<ObjectId>,
    pub throws: Vec<Throws>,
    pub is_open: bool,
    pub literals: Vec<(u8, Literal)>,
    pub owner: Option<String>,
    pub subject: Subject,
    pub gives: Gives,
    pub span: Span,
}

impl Event {
    pub fn is_pattern(&self) -> bool {
        self.method.contains('*')
    }

    /// Whether a call can have this number of arguments.
    pub fn takes(&self, arity: usize) -> bool {
        arity == self.params.len() || self.is_open && arity > self.params.len()
    }
}

pub struct Overload<'a> {
    pub method: &'a str,
    pub arity: usize,
    pub or_more: bool,
    pub events: Vec<EventId>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Literal {
    Null,
    Int(i64),
    Text(String),
    Constant(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Usual,
    Result,
    Argument(u8),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Other,
    This,
    Product,
}

/// A static field, with the value that the rules take it to have.
#[derive(Clone, PartialEq)]
pub struct Field {
    pub class: String,
    pub name: String,
    pub value: Option<Literal>,
    pub span: Span,
}

#[derive(PartialEq)]
pub struct Throws {
    pub class: String,
    pub check: Check,
}

#[derive(PartialEq)]
pub struct Forbidden {
    pub method: String,
    pub params: Vec<Option<String>>,
    pub is_open: bool,
    pub literals: Vec<(u8, Literal)>,
    pub is_field: bool,
    pub replacement: Option<EventId>,
    pub check: Check,
}

/// A check is `None` where a set has disabled it; the automaton still decides when predicates are ensured.
#[derive(PartialEq)]
pub struct Order {
    pub automaton: Automaton,
    pub span: Span,
    pub typestate: Option<Check>,
    pub incomplete: Option<Check>,
    pub incomplete_after: Vec<(Vec<EventId>, Option<Check>)>,
}

#[derive(Debug, PartialEq)]
pub struct Automaton {
    pub letters: Vec<Vec<EventId>>,
    /// `None` is a call out of order.
    pub next: Vec<Vec<Option<State>>>,
    pub accepting: Vec<bool>,
}

impl Automaton {
    /// The column of each letter, and the rows with equal columns merged.
    pub fn merged(&self) -> (Vec<u16>, Vec<Vec<Option<State>>>) {
        let mut kept: Vec<usize> = Vec::new();
        let columns = (0..self.letters.len()).map(|letter| {
            let equal = kept.iter().position(|&earlier| self.next.iter().all(|row| row[earlier] == row[letter]));
            equal.unwrap_or_else(|| {
                kept.push(letter);
                kept.len() - 1
            }) as u16
        });
        (columns.collect(), self.next.iter().map(|row| kept.iter().map(|&letter| row[letter]).collect()).collect())
    }
}

/// The code behind a [`ConditionId`].
#[derive(PartialEq)]
pub struct Function {
    /// What it is for, in kebab case.
    pub purpose: String,
    pub span: Span,
    pub formula: Formula,
    /// It is silent where the formula of one of these is violated.
    pub graver: Vec<ConditionId>,
}

#[derive(PartialEq)]
pub struct Condition {
    pub id: ConditionId,
    pub reads: Reads,
}

#[derive(PartialEq)]
pub struct Constraint {
    pub condition: Condition,
    pub blame: Vec<ObjectId>,
    pub check: Check,
}

#[derive(PartialEq)]
pub struct Requirement {
    pub alternatives: Vec<Alternative>,
    pub check: Check,
}

#[derive(PartialEq)]
pub struct Alternative {
    pub condition: Option<Condition>,
    pub negated: bool,
    pub predicate: Predicate,
}

#[derive(PartialEq)]
pub struct Effect {
    pub condition: Option<Condition>,
    pub predicate: Predicate,
    pub after: Vec<EventId>,
}

#[derive(PartialEq)]
pub struct Predicate {
    pub name: String,
    pub arguments: Vec<Argument>,
    pub span: Span,
}

impl Predicate {
    pub fn objects(&self) -> impl Iterator<Item = ObjectId> {
        self.arguments.iter().filter_map(|argument| argument.object())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    This,
    Any,
    Object(ObjectId),
    Term(TermId, ObjectId),
}

impl Argument {
    pub fn object(self) -> Option<ObjectId> {
        match self {
            Self::Object(object) | Self::Term(_, object) => Some(object),
            Self::This | Self::Any => None,
        }
    }
}

#[derive(PartialEq)]
pub struct Override {
    pub method: String,
    pub params: Vec<Option<String>>,
    pub rejection: Rejection,
    pub check: Check,
}

#[derive(Clone, PartialEq)]
pub enum Rejection {
    Throws,
    Returns(i64),
    Avoids(String),
}

#[derive(PartialEq)]
pub struct Property {
    pub name: String,
    pub condition: Option<Condition>,
    pub term: TermId,
    pub objects: Vec<ObjectId>,
}

pub struct NativeImport {
    pub patterns: Vec<String>,
    pub check: Check,
}

pub struct NativeLibrary {
    pub name: String,
    pub patterns: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub struct Check {
    pub code: String,
    pub severity: Severity,
    pub message: String,
    /// The message with its terms by name, for people who read about the check.
    pub summary: String,
    pub shown: Vec<TermId>,
    pub help: String,
    pub cwe: Vec<u32>,
    pub source: String,
    pub text: String,
    pub doubtful: bool,
    pub examples: Examples,
    pub span: Span,
}

#[derive(Clone, Default, PartialEq)]
pub struct Examples {
    pub wrong: Option<Example>,
    pub right: Option<Example>,
    /// What they may use without declaring it: types and names.
    pub given: Vec<(String, String)>,
    pub imports: Vec<String>,
    /// A library, or `JDK` and a version.
    pub needs: Option<String>,
}

impl Examples {
    /// The wrong and the right code, or empty texts.
    pub fn texts(&self) -> [&str; 2] {
        [&self.wrong, &self.right].map(|example| example.as_ref().map_or("", |example| &example.code))
    }
}

#[derive(Clone, PartialEq)]
pub struct Example {
    pub code: String,
    pub span: Span,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    #[default]
    Warning,
    Error,
}

impl Severity {
    pub const ALL: [Self; 3] = [Self::Note, Self::Warning, Self::Error];

    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}
