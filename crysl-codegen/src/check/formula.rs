//! Expressions that are true or false.

use super::Checker;
use super::constants::identity;
use super::term::{BUILT_IN_TERMS, Sort};
use crate::diagnostic::{Diagnostic, is_slip};
use crate::model::{BUILT_IN_CONDITIONS, Comparison, Formula, Term};
use crate::syntax::tree::{Expression, Form, Literal, Member, Operator, Word};

impl Checker<'_> {
    pub(super) fn formula(&mut self, expression: &Expression) -> Option<Formula> {
        match &expression.form {
            Form::Binary(operator @ (Operator::And | Operator::Or | Operator::Implies), left, right) => {
                let (left, right) = (self.formula(left).map(Box::new), self.formula(right).map(Box::new));
                Some(match operator {
                    Operator::And => Formula::And(left?, right?),
                    Operator::Or => Formula::Or(left?, right?),
                    _ => Formula::Implies(left?, right?),
                })
            }
            Form::Not(inner) => self.formula(inner).map(negate),
            Form::Binary(Operator::Compare(comparison), left, right) => self.comparison(*comparison, left, right),
            Form::In(operand, members) => self.membership(operand, members),
            Form::Named(operand, members) => {
                let (object, words) = (self.object_argument(operand), self.values.words(members, self.diagnostics));
                Some(Formula::Named(object?, words?))
            }
            Form::TypeTest(test, object, tested) => {
                let (descriptor, object) = (self.descriptor(tested), self.object(object)?);
                let formula = if test.text == "instanceOf" { Formula::InstanceOf } else { Formula::NeverTypeOf };
                Some(formula(object, descriptor))
            }
            Form::Apply(name, arguments) if !self.is_function(name) => self.question(name, arguments),
            Form::Literal(Literal::Number(number @ (0 | 1))) => Some(Formula::Constant(*number == 1)),
            _ => match self.term(expression)? {
                (term @ Term::Value(object), _) if self.type_of(object) == "Z" => {
                    Some(Formula::Compare(Comparison::Unequal, term, Term::Number(0)))
                }
                _ => self.fail(
                    Diagnostic::error(&expression.span, "expected a condition, found a value")
                        .help("compare it with something, or test it with `in`"),
                ),
            },
        }
    }

    fn is_function(&self, name: &Word) -> bool {
        BUILT_IN_TERMS.contains(&name.text.as_str()) || self.values.tables.contains_key(&name.text)
    }

    fn membership(&mut self, operand: &Expression, members: &[Member]) -> Option<Formula> {
        let (term, set) = (self.term(operand), self.values.list(members, self.diagnostics));
        let ((term, sort), set) = (term?, set?);
        let names: Vec<_> =
            members.iter().filter_map(|it| if let Member::Constant(name) = it { Some(name) } else { None }).collect();
        names.iter().for_each(|name| drop(self.field(name)));
        if set.of_constants {
            return Some(Formula::In(self.constant_of(operand, names.first().copied())?, set));
        } else if !set.members().is_empty() {
            self.expect_sort(operand, sort, if set.numbers.is_empty() { Sort::Text } else { Sort::Number })?;
        }
        Some(Formula::In(term, set))
    }

    /// Which static field an object is, to compare that with the named one.
    fn constant_of(&mut self, operand: &Expression, compared: Option<&Word>) -> Option<Term> {
        match (self.term(operand)?, compared) {
            ((Term::Value(object), Sort::Open), _) => Some(Term::Constant(object)),
            ((Term::Element(object), Sort::Open), _) => Some(Term::ElementConstant(object)),
            (_, Some(name)) => self.fail(self.values.constants.without_value(name)),
            (_, None) => self.fail(Diagnostic::error(&operand.span, "only an object can be one of these constants")),
        }
    }

    /// `subject == other`, where the other is `null` or an object in a static field. `None` if it is neither.
    fn identity(&mut self, subject: &Expression, other: &Expression) -> Option<Option<Formula>> {
        let is_text = |term, text: String| Formula::Compare(Comparison::Equal, term, Term::Text(text));
        match &other.form {
            Form::Name(name) if name == "null" && !self.is_object(name) => Some(match self.term(subject) {
                Some((setting @ Term::Setting(..), _)) => Some(is_text(setting, String::new())),
                Some(_) => self.object_argument(subject).and_then(|object| match self.type_of(object).len() {
                    1 => self.fail(Diagnostic::error(&subject.span, "a primitive value is never `null`")),
                    _ => Some(Formula::IsNull(object)),
                }),
                None => None,
            }),
            Form::Constant(name) if self.values.is_object(name) => {
                let (term, field) = (self.constant_of(subject, Some(name)), self.field(name));
                Some(term.zip(field).map(|(term, field)| is_text(term, identity(&field))))
            }
            _ => None,
        }
    }

    /// `version["group:artifact"]`, compared with a text. `None` if it is something else.
    fn version(&mut self, comparison: Comparison, left: &Expression, right: &Expression) -> Option<Option<Formula>> {
        let Form::Apply(name, arguments) = &left.form else { return None };
        let [Expression { form: Form::Literal(Literal::Text(artifact)), span, .. }] = &arguments[..] else {
            return None;
        };
        if name.text != "version" || self.is_function(name) || self.is_object(&name.text) && !artifact.contains(':') {
            return None;
        }
        Some(match &right.form {
            _ if artifact.split(':').count() != 2 || artifact.split(':').any(str::is_empty) => {
                self.fail(Diagnostic::error(span, "expected a library as `\"group:artifact\"`"))
            }
            Form::Literal(Literal::Text(version)) if version.starts_with(|c: char| c.is_ascii_digit()) => {
                Some(Formula::Version(artifact.clone(), comparison, version.clone()))
            }
            _ => self.fail(Diagnostic::error(&right.span, "expected a version in quotes, such as `\"4.2\"`")),
        })
    }

    fn comparison(&mut self, comparison: Comparison, left: &Expression, right: &Expression) -> Option<Formula> {
        if let Some(formula) = self.version(comparison, left, right) {
            return formula;
        } else if matches!(comparison, Comparison::Equal | Comparison::Unequal) {
            if let Some(formula) = self.identity(left, right).or_else(|| self.identity(right, left)) {
                return formula.map(|formula| if comparison == Comparison::Equal { formula } else { negate(formula) });
            }
            let (first, second) = (self.term(left), self.term(right));
            let ((first, wanted), (second, sort)) = (first?, second?);
            let (first, second) = match (first, right.span.text()) {
                // A map holds what was put into it, and a setting reads as a text.
                (setting @ Term::Setting(..), flag @ ("true" | "false")) => (setting, Term::Text(flag.to_owned())),
                (setting @ Term::Setting(..), _) if sort == Sort::Number => (Term::Parsed(Box::new(setting)), second),
                (first, _) => (first, second),
            };
            self.expect_sort(right, sort, wanted)?;
            return Some(Formula::Compare(comparison, first, second));
        }
        let (first, second) = (self.term_of(left, Sort::Number), self.term_of(right, Sort::Number));
        Some(match (first?, &right.form) {
            // Numbers saturate at 63 bits, so a larger power of two is told by the bit length.
            (Term::Value(object), &Form::Literal(Literal::Power(2, exponent @ 63..))) => {
                let above = matches!(comparison, Comparison::Greater | Comparison::AtLeast);
                let comparison = if above { Comparison::Greater } else { Comparison::AtMost };
                Formula::Compare(comparison, Term::Bits(object), Term::Number(exponent.into()))
            }
            (first, _) => Formula::Compare(comparison, first, second?),
        })
    }

    /// A built-in condition or a predicate.
    fn question(&mut self, name: &Word, arguments: &[Expression]) -> Option<Formula> {
        if !BUILT_IN_CONDITIONS.contains(&name.text.as_str()) {
            if let Some(built_in) = BUILT_IN_CONDITIONS.into_iter().find(|known| is_slip(&name.text, known)) {
                let error = Diagnostic::error(&name.span, format!("unknown condition `{}`", name.text));
                return self.fail(error.help(format!("did you mean `{built_in}`?")));
            }
            let carrier = match arguments[0].form {
                Form::This => None,
                _ => Some(self.object_argument(&arguments[0])?),
            };
            self.each(&arguments[1..], |checker, argument| match argument.form {
                Form::This | Form::Any => Some(()),
                _ => checker.term(argument).map(drop),
            })?;
            return Some(Formula::Holds(name.text.clone(), carrier));
        }
        let argument = self.only_argument(name, arguments)?;
        match name.text.as_str() {
            "notHardCoded" => self.object_argument(argument).map(Formula::NotHardCoded),
            "notPredictable" => self.object_argument(argument).map(Formula::NotPredictable),
            _ => {
                let label = self.name_argument(argument, "a label")?;
                let called = Formula::Called(self.label(&label)?);
                Some(if name.text == "callTo" { called } else { negate(called) })
            }
        }
    }
}

fn negate(formula: Formula) -> Formula {
    match formula {
        Formula::Not(inner) => *inner,
        other => Formula::Not(Box::new(other)),
    }
}
