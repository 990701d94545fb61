//! Expressions that stand for a value.

use super::{Checker, values};
use crate::diagnostic::Diagnostic;
use crate::limits::ENTRIES;
use crate::model::{self, BUILT_IN_CONDITIONS, ObjectId, Table, Term, TermId};
use crate::naming::java_name;
use crate::syntax::one_line;
use crate::syntax::tree::{Expression, Form, Literal, Operator, Word};
use regex_automata::util::syntax;
use std::sync::Arc;

pub const BUILT_IN_TERMS: [&str; 8] = ["alg", "mode", "pad", "part", "elements", "length", "bits", "written"];

/// The index of the piece that `alg`, `mode` or `pad` takes.
pub fn piece(function: &str) -> Option<usize> {
    BUILT_IN_TERMS[..3].iter().position(|name| *name == function)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Number,
    Text,
    /// An object that may turn out to be either, such as an enum constant.
    Open,
}

fn sort_of(descriptor: &str) -> Sort {
    let class = descriptor.strip_prefix("Ljava/").and_then(|class| class.strip_suffix(';'));
    match class {
        Some("lang/String" | "lang/CharSequence") => Sort::Text,
        Some("math/BigInteger" | "lang/Integer" | "lang/Long" | "lang/Short" | "lang/Boolean") => Sort::Number,
        _ if descriptor.len() == 1 => Sort::Number,
        _ => Sort::Open,
    }
}

impl Checker<'_> {
    pub(super) fn term(&mut self, expression: &Expression) -> Option<(Term, Sort)> {
        match &expression.form {
            Form::Literal(Literal::Text(text)) => Some((Term::Text(text.clone()), Sort::Text)),
            Form::Literal(literal) => {
                Some((Term::Number(values::number(literal, &expression.span, self.diagnostics)), Sort::Number))
            }
            Form::Name(_) if self.is_title(expression) => Some((Term::Text(self.syntax.title.clone()), Sort::Text)),
            Form::Name(name) if name == "null" && !self.is_object(name) => {
                self.fail(Diagnostic::error(&expression.span, "`null` can only be compared, with `==` or `!=`"))
            }
            Form::Constant(name) => match self.field(name)?.value {
                Some(model::Literal::Int(number)) => Some((Term::Number(number), Sort::Number)),
                Some(model::Literal::Text(text)) => Some((Term::Text(text), Sort::Text)),
                _ => self.fail(self.values.constants.without_value(name)),
            },
            Form::Name(_) => {
                let object = self.object_argument(expression)?;
                Some((self.renamed(Term::Value(object), object, None), sort_of(self.type_of(object))))
            }
            Form::Binary(Operator::Arithmetic(operation), left, right) => {
                let (left, right) = (self.term_of(left, Sort::Number), self.term_of(right, Sort::Number));
                Some((Term::Arithmetic(*operation, Box::new(left?), Box::new(right?)), Sort::Number))
            }
            Form::Apply(name, arguments) if !BUILT_IN_CONDITIONS.contains(&name.text.as_str()) => {
                self.function(name, arguments)
            }
            Form::This | Form::Any => {
                self.fail(Diagnostic::error(&expression.span, "this can only be an argument of a predicate"))
            }
            Form::Not(_) => self.fail(
                Diagnostic::error(&expression.span, "expected a value, found a condition")
                    .help("`!` binds tighter than a comparison: write `!(a == b)`"),
            ),
            _ => self.fail(Diagnostic::error(&expression.span, "expected a value, found a condition")),
        }
    }

    pub(super) fn term_of(&mut self, expression: &Expression, wanted: Sort) -> Option<Term> {
        let (term, sort) = self.term(expression)?;
        self.expect_sort(expression, sort, wanted)?;
        let is_parsed = wanted == Sort::Number && matches!(term, Term::Setting(..));
        Some(if is_parsed { Term::Parsed(Box::new(term)) } else { term })
    }

    /// Whether it is the word `type`.
    pub(super) fn is_title(&self, expression: &Expression) -> bool {
        matches!(&expression.form, Form::Name(name) if name == "type" && !self.is_object(name))
    }

    fn setting(&mut self, map: &Word, arguments: &[Expression]) -> Option<Term> {
        let (object, key) = (self.object(map)?, self.only_argument(map, arguments)?);
        let descriptor = self.type_of(object);
        if sort_of(descriptor) != Sort::Open || descriptor.starts_with('[') {
            let message = format!("mismatched types: a setting needs a map, not {}", java_name(descriptor));
            return self.fail(Diagnostic::error(&map.span, message));
        }
        match self.term(key)? {
            (Term::Text(key), _) => Some(Term::Setting(object, key)),
            _ => self.fail(Diagnostic::error(&key.span, "the key of a setting is a text in quotes, or a constant")),
        }
    }

    pub(super) fn expect_sort(&mut self, expression: &Expression, sort: Sort, wanted: Sort) -> Option<()> {
        let (found, wanted) = match (sort, wanted) {
            (Sort::Number, Sort::Text) => ("a number", "a text"),
            (Sort::Text, Sort::Number) => ("a text", "a number"),
            _ => return Some(()),
        };
        let message = format!("mismatched types: `{}` is {found}, but {wanted} is needed", one_line(&expression.span));
        self.fail(Diagnostic::error(&expression.span, message))
    }

    fn function(&mut self, name: &Word, arguments: &[Expression]) -> Option<(Term, Sort)> {
        if name.text == "part" {
            return self.part(name, arguments).map(|term| (term, Sort::Text));
        } else if !BUILT_IN_TERMS.contains(&name.text.as_str()) {
            if self.is_object(&name.text) && !self.values.tables.contains_key(&name.text) {
                return self.setting(name, arguments).map(|term| (term, Sort::Open));
            }
            let table = self.table(name)?;
            let inner = self.only_argument(name, arguments).and_then(|argument| self.term_of(argument, Sort::Text))?;
            return Some((Term::Renamed(Box::new(inner), table), Sort::Text));
        }
        let argument = self.only_argument(name, arguments)?;
        if let Some(index) = piece(&name.text) {
            return Some((self.split(argument, index, "/")?, Sort::Text));
        }
        let object = self.object_argument(argument)?;
        let descriptor = self.type_of(object).to_owned();
        match name.text.as_str() {
            "length" => Some((Term::Length(object), Sort::Number)),
            "bits" => {
                self.expect_sort(argument, sort_of(&descriptor), Sort::Number)?;
                Some((Term::Bits(object), Sort::Number))
            }
            "written" => Some((Term::Value(object), sort_of(&descriptor))),
            _ if sort_of(&descriptor) == Sort::Open => {
                let sort = descriptor.strip_prefix('[').map_or(Sort::Open, sort_of);
                Some((self.renamed(Term::Element(object), object, None), sort))
            }
            _ => {
                let message = format!("mismatched types: `elements` needs an array, not {}", java_name(&descriptor));
                self.fail(Diagnostic::error(&argument.span, message))
            }
        }
    }

    fn part(&mut self, name: &Word, arguments: &[Expression]) -> Option<Term> {
        if let [index, separator, text] = arguments
            && let Form::Literal(Literal::Number(index @ 0..=0xFFFF)) = index.form
            && let Form::Literal(Literal::Text(pattern)) = &separator.form
        {
            if syntax::parse_with(pattern, &syntax::Config::new().unicode(false).utf8(false)).is_err() {
                return self.fail(Diagnostic::error(&separator.span, "the separator is not a regular expression"));
            }
            return self.split(text, index as usize, pattern);
        }
        let help = "write `part(0, \"/\", object)`";
        self.fail(Diagnostic::error(&name.span, "`part` takes an index, a separator and a text").help(help))
    }

    fn split(&mut self, text: &Expression, index: usize, separator: &str) -> Option<Term> {
        let term = Term::Part(Box::new(self.term_of(text, Sort::Text)?), index, separator.to_owned());
        match text.form {
            Form::Name(_) if separator == "/" && !self.is_title(text) => {
                let object = self.object_argument(text)?;
                Some(self.renamed(term, object, Some(index)))
            }
            _ => Some(term),
        }
    }

    fn renamed(&self, term: Term, object: ObjectId, piece: Option<usize>) -> Term {
        let tables = self.renamings.iter().filter(|renaming| (renaming.0, renaming.1) == (object, piece));
        tables.fold(term, |term, (.., table)| Term::Renamed(Box::new(term), table.clone()))
    }

    pub(super) fn table(&mut self, name: &Word) -> Option<Arc<Table>> {
        if let Some(table) = self.values.tables.get(&name.text) {
            return Some(table.clone());
        } else if self.values.is_partial {
            return None;
        }
        let known = self.values.tables.keys().cloned().chain(BUILT_IN_TERMS.map(String::from)).collect();
        self.unknown("function or table", name, known, "a table is defined with TABLE in a *.cryslset file")
    }

    pub(super) fn only_argument<'e>(&mut self, name: &Word, arguments: &'e [Expression]) -> Option<&'e Expression> {
        match arguments {
            [only] => Some(only),
            _ => self.fail(Diagnostic::error(&name.span, format!("`{}` takes one argument", name.text))),
        }
    }

    pub(super) fn name_argument(&mut self, expression: &Expression, what: &str) -> Option<Word> {
        match &expression.form {
            Form::Name(text) => Some(Word { text: text.clone(), span: expression.span.clone() }),
            _ => self.fail(Diagnostic::error(&expression.span, format!("expected the name of {what}"))),
        }
    }

    pub(super) fn object_argument(&mut self, expression: &Expression) -> Option<ObjectId> {
        let name = self.name_argument(expression, "an object")?;
        self.object(&name)
    }

    pub(super) fn type_of(&self, object: ObjectId) -> &str {
        &self.rule.object(object).descriptor
    }

    pub(super) fn term_id(&mut self, term: Term) -> Option<TermId> {
        let terms = &mut self.rule.terms;
        let index = terms.iter().position(|known| *known == term).unwrap_or(terms.len());
        if index >= ENTRIES {
            let message = format!("more terms than the limit of {ENTRIES}");
            return self.fail(Diagnostic::error(&self.syntax.spec.span, message));
        } else if index == terms.len() {
            terms.push(term);
        }
        Some(index as TermId)
    }
}
