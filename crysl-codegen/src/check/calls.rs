//! The calls that events and forbidden entries name.

use super::Checker;
use super::constants::identity;
use super::values::number;
use crate::diagnostic::Diagnostic;
use crate::model::{Event, Gives, Literal, Subject};
use crate::naming::{class_of, internal_name, simple_name};
use crate::syntax::tree::{self, Body, Call, Expression, Form, Word};

impl Checker<'_> {
    /// `<init>` for the name of the class, and for `new`.
    pub(super) fn method(&self, name: &Word) -> String {
        method_of(&self.rule.name, name)
    }

    /// The event without its label and exceptions.
    pub(super) fn call(&mut self, call: &Call, span: &crate::source::Span) -> Event {
        let (this, literals): (Vec<_>, Vec<_>) = call.fixed.iter().partition(|(_, it)| matches!(it.form, Form::This));
        let product = call.owner.as_ref().filter(|owner| self.is_object(&owner.text));
        let owner = match (product, &call.owner) {
            (Some(product), _) => self.product_class(product),
            (None, Some(class)) => self.owner_class(class),
            (None, None) => None,
        };
        let subject = match this[..] {
            [_, (_, second), ..] => self.fail(Diagnostic::error(&second.span, "`this` stands twice in this call")),
            [(_, this)] if product.is_some() => {
                self.fail(Diagnostic::error(&this.span, "a call on what the object has built cannot also take `this`"))
            }
            [(position, _)] => u8::try_from(*position).ok().map(Subject::Argument),
            [] => (owner.is_some() && product.is_none()).then_some(Subject::Result),
        };
        let subject = subject.unwrap_or(Subject::Usual);
        let gives = match &call.result {
            Some(result) if self.is_product(&result.text) && subject != Subject::Result => Gives::Product,
            None if call.gives_this && subject != Subject::Result => Gives::This,
            _ => Gives::Other,
        };
        let ruled = owner.as_ref().map_or(self.rule.name.clone(), |owner| owner.replace('/', "."));
        Event {
            label: String::new(),
            method: method_of(&ruled, &call.method),
            params: call.arguments.iter().map(|argument| self.object(argument.as_ref()?)).collect(),
            result: call.result.as_ref().and_then(|result| self.object(result)),
            throws: Vec::new(),
            is_open: call.is_open,
            literals: self.literals(literals),
            owner: owner.filter(|owner| *owner != self.rule.class),
            subject,
            gives,
            span: span.clone(),
        }
    }

    pub(super) fn is_object(&self, name: &str) -> bool {
        self.rule.objects.iter().any(|object| object.name == name)
    }

    fn calls(&self) -> impl Iterator<Item = &Call> {
        self.syntax.events.iter().filter_map(|event| match &event.body {
            Body::Single(call) => Some(&call.item),
            Body::Aggregate(_) => None,
        })
    }

    /// Whether some event is a call on this object.
    fn is_product(&self, name: &str) -> bool {
        self.calls().any(|call| call.owner.as_ref().is_some_and(|owner| owner.text == name))
    }

    fn product_class(&mut self, name: &Word) -> Option<String> {
        let object = self.object(name)?;
        let is_built = self.calls().any(|call| call.result.as_ref().is_some_and(|result| result.text == name.text));
        match class_of(self.type_of(object)) {
            Some(class) if is_built => Some(class.to_owned()),
            Some(_) => self.fail(
                Diagnostic::error(&name.span, format!("no event gives `{}`", name.text))
                    .help(format!("add the call that builds it, as in `build: {} = build();`", name.text)),
            ),
            None => self.fail(Diagnostic::error(&name.span, format!("`{}` has no methods", name.text))),
        }
    }

    fn owner_class(&mut self, name: &Word) -> Option<String> {
        if !name.text.contains('.') && name.text.starts_with(char::is_lowercase) {
            return self.object(name).and(None);
        }
        let descriptor = self.descriptor(&tree::Type { name: name.clone(), dimensions: 0 });
        Some(class_of(&descriptor).map_or_else(|| internal_name(&name.text), str::to_owned))
    }

    pub(super) fn literals<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e (usize, Expression)>,
    ) -> Vec<(u8, Literal)> {
        let literal =
            |(position, value): &(usize, Expression)| Some((u8::try_from(*position).ok()?, self.literal(value)?));
        all.into_iter().filter_map(literal).collect()
    }

    fn literal(&mut self, value: &Expression) -> Option<Literal> {
        let literal = match &value.form {
            Form::Literal(tree::Literal::Text(text)) => Literal::Text(text.clone()),
            Form::Literal(other) => Literal::Int(number(other, &value.span, self.diagnostics)),
            Form::Name(name) if name == "null" => Literal::Null,
            Form::Constant(name) => {
                let field = self.field(name)?;
                field.value.clone().unwrap_or_else(|| Literal::Constant(identity(&field)))
            }
            _ => return self.fail(Diagnostic::error(&value.span, "expected a type, a literal, a constant or `_`")),
        };
        Some(if let Literal::Text(text) = literal { Literal::Text(text.to_ascii_uppercase()) } else { literal })
    }
}

fn method_of(class: &str, name: &Word) -> String {
    if name.text == "new" || simple_name(class) == name.text { "<init>".to_owned() } else { name.text.clone() }
}
