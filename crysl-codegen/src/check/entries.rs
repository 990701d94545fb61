//! The sections that say what is allowed, required and ensured.

use super::Checker;
use super::wording::{self, Fallback};
use crate::automaton;
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::model::{
    Alternative, Argument, Condition, ConditionId, Constraint, Effect, EventId, Forbidden, Formula, Function, ObjectId,
    Order, Override, Predicate, Property, Reads, Requirement, Term,
};
use crate::naming::kebab_case;
use crate::source::Span;
use crate::syntax::tree::{self, Checked, Expression, Form, Pattern, Signature, Word};

pub const PROPERTIES: [&str; 14] = [
    "primitive",
    "algorithm",
    "mode",
    "padding",
    "size",
    "curve",
    "protocol",
    "quantum",
    "key",
    "function",
    "suite",
    "part",
    "oid",
    "format",
];

impl Checker<'_> {
    pub(super) fn entries(&mut self) {
        let syntax = self.syntax;
        self.rule.forbidden = self.sound(&syntax.forbidden, Self::forbidden);
        self.rule.order = syntax.order.as_ref().and_then(|order| self.order(order));
        let mut chain = Vec::new();
        for (index, entry) in syntax.constraints.iter().enumerate() {
            match &entry.check.graded {
                Some(span) if index == 0 => {
                    self.diagnostics.push(Diagnostic::error(span, "`else` has no constraint before it"));
                }
                Some(span) if chain.len() >= NESTING => {
                    chain.clear();
                    self.diagnostics.push(Diagnostic::error(span, format!("more grades than the limit of {NESTING}")));
                }
                Some(_) => {}
                None => chain.clear(),
            }
            let constraint = self.constraint(entry, &mut chain);
            self.rule.constraints.extend(constraint);
        }
        self.rule.requires = self.sound(&syntax.requires, Self::requirement);
        self.rule.ensures = self.sound(&syntax.ensures, Self::effect);
        self.rule.negates = self.sound(&syntax.negates, Self::effect);
        self.rule.overrides = self.sound(&syntax.overrides, Self::overriding);
        self.rule.material = syntax.material.as_ref().and_then(|object| self.object(object));
        self.rule.inventory = self.sound(&syntax.inventory, Self::property);
    }

    fn signature(&mut self, signature: &Signature) -> (String, Vec<Option<String>>) {
        let params = signature.parameters.iter().map(|written| Some(self.descriptor(written.as_ref()?))).collect();
        (self.method(&signature.method), params)
    }

    fn forbidden(&mut self, entry: &Checked<tree::Forbidden>) -> Option<Forbidden> {
        let (method, params) = self.signature(&entry.item.signature);
        let replacement = match &entry.item.replacement {
            Some(label) => self.label(label)?.first().copied(),
            None => None,
        };
        let instead = replacement.map(|event| &self.rule.events[usize::from(event)].span);
        let fallback = wording::forbidden(&entry.span, instead);
        let Signature { is_open, is_field, ref fixed, .. } = entry.item.signature;
        let (literals, check) = (self.literals(fixed), self.plain_check(&entry.check, &entry.span, fallback)?);
        if is_field {
            let name = format!("{}.{}", self.rule.name, entry.item.signature.method.text);
            let field = self.values.constants.field(&Word { text: name, span: entry.span.clone() }, self.diagnostics);
            self.rule.fields.extend(field.filter(|field| !field.name.contains('*')));
        }
        let method = if is_field { entry.item.signature.method.text.clone() } else { method };
        Some(Forbidden { method, params, is_open, literals, is_field, replacement, check })
    }

    fn overriding(&mut self, entry: &Checked<tree::Override>) -> Option<Override> {
        let (method, params) = self.signature(&entry.item.signature);
        let rejection = entry.item.rejection.clone();
        let check = self.plain_check(&entry.check, &entry.span, wording::overriding(&method, &rejection))?;
        Some(Override { method, params, rejection, check })
    }

    fn order(&mut self, order: &tree::Order) -> Option<Order> {
        let span = order.span.clone();
        let check = |checker: &mut Self, check| checker.plain_check(check, &span, Fallback::default());
        let incomplete_after = self.each(&order.incomplete_after, |checker, (label, grade)| {
            Some((checker.label(label)?, check(checker, grade)))
        });
        let (typestate, incomplete) = (check(self, &order.typestate), check(self, &order.incomplete));
        let pattern = self.pattern(&order.pattern)?;
        match automaton::build(&pattern, &self.rule) {
            Ok(automaton) => {
                Some(Order { automaton, span, typestate, incomplete, incomplete_after: incomplete_after? })
            }
            Err(message) => self.fail(Diagnostic::error(&span, message)),
        }
    }

    fn pattern(&mut self, pattern: &Pattern<Word>) -> Option<Pattern<Vec<EventId>>> {
        Some(match pattern {
            Pattern::Label(label) => Pattern::Label(self.label(label).filter(|events| !events.is_empty())?),
            Pattern::Sequence(parts) => Pattern::Sequence(self.each(parts, Self::pattern)?),
            Pattern::Choice(parts) => Pattern::Choice(self.each(parts, Self::pattern)?),
            Pattern::Repeat(inner, repeat) => Pattern::Repeat(Box::new(self.pattern(inner)?), *repeat),
        })
    }

    fn constraint(&mut self, entry: &Checked<Expression>, chain: &mut Vec<ConditionId>) -> Option<Constraint> {
        let expression = self.written_out(&entry.item)?;
        let formula = self.formula(&expression)?;
        let blame = Reads::of(formula.conclusion()).objects.into_iter().collect();
        let (message, help) = wording::constraint(&expression, &formula);
        let mut condition = self.add_function(&entry.check.code, &entry.span, formula, chain.clone());
        chain.push(condition.id);
        let check = self.worded_check(&entry.check, &entry.span, message, help)?;
        check.shown.iter().for_each(|&term| condition.reads.add_term(&self.rule.terms[usize::from(term)]));
        Some(Constraint { condition, blame, check })
    }

    fn add_function(&mut self, purpose: &str, span: &Span, formula: Formula, graver: Vec<ConditionId>) -> Condition {
        let mut reads = Reads::of(&formula);
        graver.iter().for_each(|&id| reads.add(&self.rule.conditions[usize::from(id)].formula));
        let id = self.rule.conditions.len() as ConditionId;
        self.rule.conditions.push(Function { purpose: kebab_case(purpose), span: span.clone(), formula, graver });
        Condition { id, reads }
    }

    /// The outer `None` is an error, the inner one an entry without a condition.
    fn guard(&mut self, condition: Option<&Expression>, subject: &Word) -> Option<Option<Condition>> {
        let Some(condition) = condition else { return Some(None) };
        let formula = self.written_out(condition).and_then(|condition| self.formula(&condition))?;
        Some(Some(self.add_function(&format!("when-{}", subject.text), &condition.span, formula, Vec::new())))
    }

    fn requirement(&mut self, entry: &Checked<Vec<tree::Alternative>>) -> Option<Requirement> {
        wording::refuse_grade(&entry.check, self.diagnostics);
        let alternatives = self.each(&entry.item, Self::alternative)?;
        let (message, help) = wording::requirement(&entry.item);
        let check = self.worded_check(&entry.check, &entry.span, message, help)?;
        let mut unmentioned = Reads::default();
        check.shown.iter().for_each(|&term| unmentioned.add_term(&self.rule.terms[usize::from(term)]));
        for alternative in &alternatives {
            let guarded = alternative.condition.iter().flat_map(|condition| condition.reads.objects.iter().copied());
            for object in guarded.chain(alternative.predicate.objects()) {
                unmentioned.objects.remove(&object);
            }
        }
        if let Some(&object) = unmentioned.objects.first() {
            let name = &self.rule.object(object).name;
            let message = format!("the message shows `{name}`, which this requirement does not mention");
            return self.fail(Diagnostic::error(&entry.span, message));
        }
        Some(Requirement { alternatives, check })
    }

    fn alternative(&mut self, syntax: &tree::Alternative) -> Option<Alternative> {
        if self.syntax.conditions.iter().any(|condition| condition.name.text == syntax.name.text) {
            let error = Diagnostic::error(&syntax.name.span, format!("`{}` is a condition", syntax.name.text));
            return self.fail(error.help("a condition that stands alone belongs in CONSTRAINTS"));
        }
        let condition = self.guard(syntax.condition.as_ref(), &syntax.name);
        let mut arguments = Vec::new();
        for argument in &syntax.arguments {
            let carrier = arguments.iter().flatten().find_map(|argument: &Argument| argument.object());
            arguments.push(self.argument(argument, arguments.is_empty(), carrier));
        }
        let arguments = arguments.into_iter().collect::<Option<_>>()?;
        let predicate = Predicate { name: syntax.name.text.clone(), arguments, span: syntax.name.span.clone() };
        Some(Alternative { condition: condition?, negated: syntax.negated, predicate })
    }

    fn argument(&mut self, expression: &Expression, is_first: bool, carrier: Option<ObjectId>) -> Option<Argument> {
        let term = match expression.form {
            Form::This => return Some(Argument::This),
            Form::Any => return Some(Argument::Any),
            Form::Name(_) if is_first => return self.object_argument(expression).map(Argument::Object),
            _ => self.term(expression)?.0,
        };
        let mut reads = Reads::default();
        reads.add_term(&term);
        match (&term, reads.objects.first().copied().or(carrier)) {
            (&Term::Value(object), _) => Some(Argument::Object(object)),
            (_, Some(object)) if reads.objects.len() <= 1 => Some(Argument::Term(self.term_id(term)?, object)),
            _ => self.fail(
                Diagnostic::error(&expression.span, "a predicate cannot take this argument")
                    .help("it takes objects, `this`, `_`, terms over one object, and literals after an object"),
            ),
        }
    }

    fn effect(&mut self, syntax: &tree::Effect) -> Option<Effect> {
        let after = syntax.after.as_ref().map_or(Some(Vec::new()), |label| self.label(label));
        let Alternative { condition, predicate, .. } = self.alternative(&syntax.predicate)?;
        Some(Effect { condition, predicate, after: after? })
    }

    fn property(&mut self, syntax: &tree::Property) -> Option<Property> {
        if !PROPERTIES.contains(&syntax.name.text.as_str()) {
            let help = format!("the properties are {}", PROPERTIES.join(", "));
            return self.unknown("property", &syntax.name, PROPERTIES.map(String::from).into(), &help);
        }
        let condition = self.guard(syntax.condition.as_ref(), &syntax.name);
        let (term, _) = self.term(&syntax.value)?;
        let mut reads = Reads::default();
        reads.add_term(&term);
        let objects = reads.objects.into_iter().collect();
        Some(Property { name: syntax.name.text.clone(), condition: condition?, term: self.term_id(term)?, objects })
    }
}
