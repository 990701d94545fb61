//! What the author wrote. No name is resolved yet.

use crate::model::{Arithmetic, Comparison, Rejection, Severity};
use crate::source::Span;
use std::collections::BTreeSet;

/// A name or a text, with its place.
#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub span: Span,
}

/// A Java type without its type arguments.
#[derive(Clone)]
pub struct Type {
    pub name: Word,
    pub dimensions: usize,
}

/// A rule file, or an AMEND statement.
#[derive(Clone)]
pub struct Rule {
    pub spec: Word,
    pub type_parameters: Vec<Word>,
    /// The middle part of its codes.
    pub short_name: String,
    /// What `type` stands for: the text after `as`, or the short name.
    pub title: String,
    /// All types of its SPEC, each of which gets a copy of the rule.
    pub family: Vec<String>,
    /// The imports of its file, for its examples.
    pub imports: Vec<String>,
    pub defaults: Advice,
    pub objects: Vec<(Type, Word)>,
    pub forbidden: Vec<Checked<Forbidden>>,
    pub exceptions: Vec<Labelled<Type>>,
    pub events: Vec<Labelled<Checked<Call>>>,
    pub order: Option<Order>,
    pub constraints: Vec<Checked<Expression>>,
    pub requires: Vec<Checked<Vec<Alternative>>>,
    pub ensures: Vec<Effect>,
    pub negates: Vec<Effect>,
    pub names: Vec<Renaming>,
    pub material: Option<Word>,
    pub overrides: Vec<Checked<Override>>,
    pub inventory: Vec<Property>,
    pub conditions: Vec<NamedCondition>,
    /// The names in entries that did not parse. That they seem undeclared is no news.
    pub lost_names: BTreeSet<String>,
}

impl Rule {
    pub fn checks_mut(&mut self) -> impl Iterator<Item = &mut Check> {
        let throwing = self.events.iter_mut().filter_map(|event| match &mut event.body {
            Body::Single(call) if call.item.throws.is_some() => Some(&mut call.check),
            _ => None,
        });
        throwing
            .chain(self.forbidden.iter_mut().map(|entry| &mut entry.check))
            .chain(self.order.iter_mut().flat_map(|order| {
                let grades = order.incomplete_after.iter_mut().map(|(_, check)| check);
                [&mut order.typestate, &mut order.incomplete].into_iter().chain(grades)
            }))
            .chain(self.constraints.iter_mut().map(|entry| &mut entry.check))
            .chain(self.requires.iter_mut().map(|entry| &mut entry.check))
            .chain(self.overrides.iter_mut().map(|entry| &mut entry.check))
    }
}

/// An entry that can be violated.
#[derive(Clone)]
pub struct Checked<T> {
    pub item: T,
    pub span: Span,
    pub check: Check,
}

/// A heading with its advice, or the defaults for them.
#[derive(Clone, Default)]
pub struct Check {
    /// `set/Type`, filled in by the set that brings the check.
    pub prefix: String,
    pub code: String,
    pub severity: Severity,
    /// The place of `else`.
    pub graded: Option<Span>,
    pub doubtful: bool,
    pub disabled: bool,
    /// The code after `also`: this entry belongs to that check.
    pub repeats: Option<Word>,
    pub message: Vec<Piece>,
    pub advice: Advice,
}

#[derive(Clone, Default)]
pub struct Advice {
    pub help: Option<String>,
    pub cwe: Vec<u32>,
    pub source: Option<String>,
    /// Examples; there may be several for the types of a family.
    pub wrong: Vec<Word>,
    pub right: Vec<Word>,
    /// The parameters that the examples may use.
    pub given: Vec<Word>,
    /// What `{new}` stands for in an example.
    pub new: Vec<Word>,
    /// The library or JDK that the examples need.
    pub needs: Option<String>,
}

impl Advice {
    /// Takes from the defaults what it does not say itself.
    pub fn fill(&mut self, defaults: &Self) {
        let texts = [(&mut self.help, &defaults.help), (&mut self.source, &defaults.source)];
        for (own, default) in texts.into_iter().chain([(&mut self.needs, &defaults.needs)]) {
            *own = own.take().or(default.clone());
        }
        if self.cwe.is_empty() {
            self.cwe.clone_from(&defaults.cwe);
        }
        for (own, default) in [(&mut self.wrong, &defaults.wrong), (&mut self.right, &defaults.right)] {
            if own.is_empty() {
                own.clone_from(default);
            }
        }
        self.given.extend_from_slice(&defaults.given);
        self.new.extend_from_slice(&defaults.new);
    }
}

#[derive(Clone)]
pub enum Piece {
    Text(String),
    Value(Expression),
}

/// `label: single` or `label := a | b`.
#[derive(Clone)]
pub struct Labelled<T> {
    pub label: Word,
    pub body: Body<T>,
}

#[derive(Clone)]
pub enum Body<T> {
    Single(T),
    Aggregate(Vec<Word>),
}

#[derive(Clone)]
pub struct Call {
    pub result: Option<Word>,
    pub method: Word,
    /// `None` is `_`.
    pub arguments: Vec<Option<Word>>,
    pub throws: Option<Word>,
    /// What stands before the method: another class, or an object that the ruled one has built.
    pub owner: Option<Word>,
    /// It starts with `this =`.
    pub gives_this: bool,
    /// It ends in `..`.
    pub is_open: bool,
    /// The literals, constants and `this` among the arguments, by position; `arguments` has `None` there.
    pub fixed: Vec<(usize, Expression)>,
}

#[derive(Clone)]
pub struct Signature {
    pub method: Word,
    /// `None` is `_`.
    pub parameters: Vec<Option<Type>>,
    /// As in a [`Call`].
    pub is_open: bool,
    pub fixed: Vec<(usize, Expression)>,
    /// It has no brackets.
    pub is_field: bool,
}

#[derive(Clone)]
pub struct Forbidden {
    pub signature: Signature,
    pub replacement: Option<Word>,
}

#[derive(Clone)]
pub struct Override {
    pub signature: Signature,
    pub rejection: Rejection,
}

#[derive(Clone)]
pub struct Order {
    pub pattern: Pattern<Word>,
    pub span: Span,
    pub typestate: Check,
    pub incomplete: Check,
    pub incomplete_after: Vec<(Word, Check)>,
}

/// A regular expression over labels.
#[derive(Clone, Debug)]
pub enum Pattern<T> {
    Label(T),
    Sequence(Vec<Self>),
    Choice(Vec<Self>),
    /// With `?`, `*` or `+`.
    Repeat(Box<Self>, char),
}

#[derive(Clone)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
    /// The height of the tree, which the parser limits.
    pub height: usize,
}

#[derive(Clone)]
pub enum Form {
    Literal(Literal),
    Name(String),
    /// A static field, with its class in full.
    Constant(Word),
    This,
    Any,
    /// A built-in, a predicate or a table, with either kind of bracket.
    Apply(Word, Vec<Expression>),
    /// `instanceOf` or `neverTypeOf`.
    TypeTest(Word, Word, Type),
    In(Box<Expression>, Vec<Member>),
    Named(Box<Expression>, Vec<Member>),
    Not(Box<Expression>),
    Binary(Operator, Box<Expression>, Box<Expression>),
}

#[derive(Clone, PartialEq)]
pub enum Literal {
    Number(i64),
    Power(i64, u32),
    Text(String),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Implies,
    Or,
    And,
    Compare(Comparison),
    Arithmetic(Arithmetic),
}

/// An element of a list of values.
#[derive(Clone)]
pub enum Member {
    Literal(Literal, Span),
    Set(Word),
    Constant(Word),
}

#[derive(Clone)]
pub struct Alternative {
    pub condition: Option<Expression>,
    pub negated: bool,
    pub name: Word,
    pub arguments: Vec<Expression>,
}

#[derive(Clone)]
pub struct Effect {
    pub predicate: Alternative,
    pub after: Option<Word>,
}

#[derive(Clone)]
pub struct Renaming {
    pub subject: Expression,
    pub tables: Vec<Word>,
}

#[derive(Clone)]
pub struct Property {
    pub condition: Option<Expression>,
    pub name: Word,
    pub value: Expression,
}

/// `name(parameters) := condition`.
#[derive(Clone)]
pub struct NamedCondition {
    pub name: Word,
    pub parameters: Vec<Word>,
    pub body: Expression,
}

/// A MODEL statement.
#[derive(Clone)]
pub struct Model {
    pub types: Vec<Word>,
    pub rows: Vec<ModelRow>,
}

#[derive(Clone)]
pub struct ModelRow {
    pub methods: Vec<ModelMethod>,
    pub premise: Option<(Word, Trait)>,
    pub actions: Vec<Action>,
    pub span: Span,
}

#[derive(Clone)]
pub struct ModelMethod {
    pub name: Word,
    /// Each with its type, if that is given; the name may be `_`.
    pub parameters: Vec<(Option<Type>, Word)>,
    pub is_open: bool,
}

/// What a value may have.
#[derive(Clone)]
pub enum Trait {
    Label(Word),
    Named(Vec<Member>),
}

/// Its words are parameters, `this`, `result` or `arguments`, and then a label or role.
#[derive(Clone)]
pub enum Action {
    Flow(Word, Word),
    Label(Word, Word),
    Role(Word, Word),
    Writes(Word),
    Clears(Word),
    Returns(Word),
    Judges,
}

/// NEVER or DECIDE.
#[derive(Clone)]
pub struct Flow {
    /// Each with whether it is negated.
    pub labels: Vec<(Word, bool)>,
    pub names: Option<Vec<Member>>,
    pub role: Option<Word>,
    pub must_decide: bool,
    /// The imports of its file, for its examples.
    pub imports: Vec<String>,
}

/// The statements of all set files of one set.
#[derive(Default)]
pub struct Manifest {
    pub names: Vec<Word>,
    pub bases: Vec<Base>,
    pub sets: Vec<Definition<Member>>,
    pub tables: Vec<Definition<Row>>,
    pub amendments: Vec<Rule>,
    /// A check or rule with its new severity; `None` disables it.
    pub adjustments: Vec<(Word, Option<Severity>)>,
    pub imports: Vec<Checked<Vec<Word>>>,
    pub libraries: Vec<(Word, Vec<Word>)>,
    pub constants: Vec<(Word, Literal)>,
    pub conditions: Vec<NamedCondition>,
    pub models: Vec<Model>,
    pub flows: Vec<Checked<Flow>>,
    /// What stands above RULESET.
    pub defaults: Advice,
}

pub struct Base {
    pub name: Word,
    pub is_path: bool,
    /// EXTENDS, as opposed to USES.
    pub inherits_rules: bool,
}

/// A SET or TABLE statement.
#[derive(Clone)]
pub struct Definition<T> {
    pub name: Word,
    pub change: Change,
    pub items: Vec<T>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    Replace,
    Add,
    Remove,
}

#[derive(Clone)]
pub struct Row {
    pub keys: Vec<Member>,
    pub value: String,
}
