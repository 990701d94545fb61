//! Named conditions, which are written out where they are used.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::limits::{EXPANSION, NESTING};
use crate::syntax::height;
use crate::syntax::tree::{Expression, Form, NamedCondition, Word};

/// The arguments of the condition that is being written out, and the conditions that lead to it.
#[derive(Default)]
struct Scope<'s> {
    arguments: Vec<(&'s str, Expression)>,
    open: Vec<&'s str>,
}

impl Scope<'_> {
    fn argument(&self, name: &str) -> Option<&Expression> {
        self.arguments.iter().find(|(parameter, _)| *parameter == name).map(|(_, argument)| argument)
    }
}

impl<'a> Checker<'a> {
    /// The expression without named conditions.
    pub(super) fn written_out(&mut self, expression: &Expression) -> Option<Expression> {
        self.substitute(expression, &Scope::default(), 0)
    }

    pub(super) fn condition_names(&self) -> impl Iterator<Item = &str> {
        self.syntax.conditions.iter().chain(self.values.conditions.values()).map(|it| it.name.text.as_str())
    }

    fn named_condition(&self, name: &str) -> Option<&'a NamedCondition> {
        let own = self.syntax.conditions.iter().find(|condition| condition.name.text == name);
        own.or(self.values.conditions.get(name)).filter(|_| !self.is_object(name))
    }

    fn substitute(&mut self, expression: &Expression, scope: &Scope<'a>, depth: usize) -> Option<Expression> {
        let span = expression.span.clone();
        let inner = |checker: &mut Self, operand: &Expression| checker.substitute(operand, scope, depth + 1);
        if depth > NESTING {
            return self.fail(Diagnostic::error(&span, format!("this is nested deeper than the limit of {NESTING}")));
        }
        let form = match &expression.form {
            Form::Name(name) if scope.argument(name).is_some() => {
                // An argument is written out already, but each copy of it counts.
                let plain = Scope { arguments: Vec::new(), open: scope.open.clone() };
                return self.substitute(scope.argument(name)?, &plain, depth);
            }
            Form::Name(name) => match self.named_condition(name) {
                Some(condition) => return self.write_out(condition, Vec::new(), expression, scope, depth),
                None => expression.form.clone(),
            },
            Form::Apply(name, arguments) => {
                let arguments = self.each(arguments, inner)?;
                match self.named_condition(&name.text).filter(|_| scope.argument(&name.text).is_none()) {
                    Some(condition) => return self.write_out(condition, arguments, expression, scope, depth),
                    None => Form::Apply(self.object_for(name, scope)?, arguments),
                }
            }
            Form::TypeTest(test, object, tested) => {
                Form::TypeTest(test.clone(), self.object_for(object, scope)?, tested.clone())
            }
            Form::In(operand, members) => Form::In(Box::new(inner(self, operand)?), members.clone()),
            Form::Named(operand, members) => Form::Named(Box::new(inner(self, operand)?), members.clone()),
            Form::Not(operand) => Form::Not(Box::new(inner(self, operand)?)),
            Form::Binary(operator, left, right) => {
                let (left, right) = (inner(self, left), inner(self, right));
                Form::Binary(*operator, Box::new(left?), Box::new(right?))
            }
            other => other.clone(),
        };
        self.expanded += usize::from(!scope.open.is_empty());
        Some(Expression { height: height(&form), form, span })
    }

    fn write_out(
        &mut self,
        NamedCondition { name, parameters, body }: &'a NamedCondition,
        arguments: Vec<Expression>,
        usage: &Expression,
        scope: &Scope<'a>,
        depth: usize,
    ) -> Option<Expression> {
        let message = if scope.open.contains(&name.text.as_str()) {
            format!("the condition `{}` contains itself", name.text)
        } else if arguments.len() != parameters.len() {
            let wanted = parameters.len();
            format!("`{}` takes {wanted} argument{}", name.text, if wanted == 1 { "" } else { "s" })
        } else if self.expanded > EXPANSION {
            let message = format!("written out, the conditions of this rule pass the limit of {EXPANSION} parts");
            return self.fail(Diagnostic::error(&self.syntax.spec.span, message));
        } else {
            let arguments = parameters.iter().map(|parameter| parameter.text.as_str()).zip(arguments).collect();
            let scope = Scope { arguments, open: [&scope.open[..], &[&name.text]].concat() };
            return Some(Expression { span: usage.span.clone(), ..self.substitute(body, &scope, depth + 1)? });
        };
        self.fail(Diagnostic::error(&usage.span, message).related(&name.span, "it is defined here"))
    }

    /// Where only a name can stand, the argument must be one.
    fn object_for(&mut self, name: &Word, scope: &Scope<'_>) -> Option<Word> {
        scope.argument(&name.text).map_or(Some(name.clone()), |argument| self.name_argument(argument, "an object"))
    }
}
