//! Well-typed conditions and terms.

use super::{EventId, ObjectId};
use std::collections::BTreeSet;
use std::sync::Arc;

/// The names that look like predicates but are not.
pub const BUILT_IN_CONDITIONS: [&str; 6] =
    ["instanceOf", "neverTypeOf", "notHardCoded", "notPredictable", "callTo", "noCallTo"];

#[derive(Clone, PartialEq)]
pub enum Formula {
    Constant(bool),
    In(Term, Arc<ValueSet>),
    Compare(Comparison, Term, Term),
    Not(Box<Self>),
    And(Box<Self>, Box<Self>),
    Or(Box<Self>, Box<Self>),
    Implies(Box<Self>, Box<Self>),
    InstanceOf(ObjectId, String),
    NeverTypeOf(ObjectId, String),
    NotHardCoded(ObjectId),
    NotPredictable(ObjectId),
    Called(Vec<EventId>),
    /// A predicate, carried by the object or by `this`.
    Holds(String, Option<ObjectId>),
    IsNull(ObjectId),
    /// With phrases in lower case.
    Named(ObjectId, Vec<String>),
    /// The version of an artifact, compared with another.
    Version(String, Comparison, String),
}

#[derive(Clone, PartialEq)]
pub enum Term {
    Number(i64),
    Text(String),
    Value(ObjectId),
    Element(ObjectId),
    Length(ObjectId),
    Bits(ObjectId),
    /// The static field that the object, or its element, was read from.
    Constant(ObjectId),
    ElementConstant(ObjectId),
    Setting(ObjectId, String),
    /// A text as a number.
    Parsed(Box<Self>),
    Part(Box<Self>, usize, String),
    Renamed(Box<Self>, Arc<Table>),
    Arithmetic(Arithmetic, Box<Self>, Box<Self>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

/// Either texts or numbers, without repeats.
#[derive(Clone, Default, PartialEq)]
pub struct ValueSet {
    /// `None` for a list inside a rule.
    pub name: Option<String>,
    /// As written; they compare without case.
    pub texts: Vec<String>,
    /// Texts in which `*` matches anything.
    pub patterns: Vec<String>,
    pub numbers: Vec<i64>,
    /// The texts name static fields.
    pub of_constants: bool,
}

#[derive(PartialEq)]
pub struct Table {
    pub name: String,
    /// No exact key is in two rows.
    pub rows: Vec<Row>,
}

#[derive(PartialEq)]
pub struct Row {
    pub keys: ValueSet,
    pub value: String,
}

/// What a formula or term asks the analysis for.
#[derive(Clone, Default, PartialEq)]
pub struct Reads {
    pub objects: BTreeSet<ObjectId>,
    pub elements: BTreeSet<ObjectId>,
    pub events: BTreeSet<EventId>,
}

impl Comparison {
    pub fn accepts(self, ordering: std::cmp::Ordering) -> bool {
        match self {
            Self::Equal => ordering.is_eq(),
            Self::Unequal => ordering.is_ne(),
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Greater => ordering.is_gt(),
            Self::AtLeast => ordering.is_ge(),
        }
    }
}

impl ValueSet {
    /// The members as a rule would list them.
    pub fn members(&self) -> Vec<String> {
        let texts = self.texts.iter().chain(&self.patterns).map(|text| format!("{text:?}"));
        texts.chain(self.numbers.iter().map(i64::to_string)).collect()
    }
}

impl Formula {
    /// The parts between its logical operators, from left to right.
    pub fn atoms(&self) -> Vec<&Self> {
        match self {
            Self::Not(inner) => inner.atoms(),
            Self::And(left, right) | Self::Or(left, right) | Self::Implies(left, right) => {
                [left.atoms(), right.atoms()].concat()
            }
            atom => vec![atom],
        }
    }

    /// What stands right of the last `=>`.
    pub fn conclusion(&self) -> &Self {
        match self {
            Self::Implies(_, conclusion) => conclusion.conclusion(),
            other => other,
        }
    }
}

impl Reads {
    pub fn of(formula: &Formula) -> Self {
        let mut reads = Self::default();
        reads.add(formula);
        reads
    }

    pub fn add(&mut self, formula: &Formula) {
        for atom in formula.atoms() {
            match atom {
                Formula::In(term, _) => self.add_term(term),
                Formula::Compare(_, left, right) => [left, right].into_iter().for_each(|term| self.add_term(term)),
                Formula::InstanceOf(object, _)
                | Formula::NeverTypeOf(object, _)
                | Formula::NotHardCoded(object)
                | Formula::NotPredictable(object)
                | Formula::IsNull(object)
                | Formula::Named(object, _)
                | Formula::Holds(_, Some(object)) => self.objects.extend([object]),
                Formula::Called(events) => self.events.extend(events),
                _ => {}
            }
        }
    }

    pub fn add_term(&mut self, term: &Term) {
        match term {
            Term::Number(_) | Term::Text(_) => {}
            Term::Value(object)
            | Term::Length(object)
            | Term::Bits(object)
            | Term::Constant(object)
            | Term::Setting(object, _) => self.objects.extend([object]),
            Term::Element(object) | Term::ElementConstant(object) => {
                self.objects.insert(*object);
                self.elements.insert(*object);
            }
            Term::Part(inner, ..) | Term::Renamed(inner, _) | Term::Parsed(inner) => self.add_term(inner),
            Term::Arithmetic(_, left, right) => [left, right].into_iter().for_each(|term| self.add_term(term)),
        }
    }
}
