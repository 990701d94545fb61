//! What a finding says: the author's words, or words made from the entry.

use super::{Checker, examples};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::{Check, Formula, Rejection, Term};
use crate::source::Span;
use crate::syntax::one_line;
use crate::syntax::tree::{self, Alternative, Checked, Expression, Form, Operator, Piece, Word};

/// For a check whose author gave no words.
#[derive(Default)]
pub struct Fallback {
    pub message: String,
    pub help: String,
}

impl Checker<'_> {
    /// A check whose message may show values. `None` if it is disabled.
    pub(super) fn worded_check(
        &mut self,
        syntax: &tree::Check,
        span: &Span,
        default: Vec<Piece>,
        help: String,
    ) -> Option<Check> {
        let mut check = Check { examples: self.examples(&syntax.advice), ..unworded(syntax, span, help) };
        for piece in if syntax.message.is_empty() { &default } else { &syntax.message } {
            match piece {
                Piece::Text(text) => add_text(&mut check, text),
                Piece::Value(expression) if self.is_title(expression) => add_text(&mut check, &self.syntax.title),
                Piece::Value(expression) => {
                    let (term, _) = self.term(expression)?;
                    check.message += &format!("{{{}}}", check.shown.len());
                    check.summary += &format!("{{{}}}", one_line(&expression.span));
                    check.shown.push(self.term_id(term)?);
                }
            }
        }
        (!syntax.disabled).then_some(check)
    }
}

/// A check whose findings are about no value. `None` if it is disabled.
pub fn plain(
    syntax: &tree::Check,
    span: &Span,
    fallback: Fallback,
    title: &str,
    diagnostics: &mut Diagnostics,
) -> Option<Check> {
    refuse_grade(syntax, diagnostics);
    let mut check = unworded(syntax, span, fallback.help);
    if syntax.message.is_empty() {
        add_text(&mut check, &fallback.message);
    }
    for piece in &syntax.message {
        match piece {
            Piece::Text(text) => add_text(&mut check, text),
            Piece::Value(Expression { form: Form::Name(name), .. }) if name == "type" && !title.is_empty() => {
                add_text(&mut check, title);
            }
            Piece::Value(expression) => diagnostics.push(
                Diagnostic::error(&expression.span, "only the message of a constraint or requirement can show a value")
                    .help("write `{{` and `}}` for braces in a message"),
            ),
        }
    }
    (!syntax.disabled).then_some(check)
}

pub fn refuse_grade(syntax: &tree::Check, diagnostics: &mut Diagnostics) {
    if let Some(span) = &syntax.graded {
        diagnostics.push(Diagnostic::error(span, "only a constraint can be graded with `else`"));
    }
}

fn unworded(syntax: &tree::Check, span: &Span, help: String) -> Check {
    Check {
        code: format!("{}/{}", syntax.prefix, syntax.code),
        severity: syntax.severity,
        message: String::new(),
        summary: String::new(),
        shown: Vec::new(),
        help: syntax.advice.help.clone().unwrap_or(help),
        cwe: syntax.advice.cwe.clone(),
        source: syntax.advice.source.clone().unwrap_or_default(),
        text: one_line(span),
        doubtful: syntax.doubtful,
        examples: examples::of_set(&syntax.advice),
        span: span.clone(),
    }
}

fn add_text(check: &mut Check, text: &str) {
    check.message += &text.replace('{', "{{").replace('}', "}}");
    check.summary += text;
}

pub fn native(import: &Checked<Vec<Word>>, diagnostics: &mut Diagnostics) -> Option<Check> {
    let message = "a native library imports a function that the rules reject".into();
    plain(
        &import.check,
        &import.span,
        Fallback { message, help: "update or replace the library".into() },
        "",
        diagnostics,
    )
}

pub fn forbidden(entry: &Span, instead: Option<&Span>) -> Fallback {
    let entry = one_line(entry);
    let call = entry.split("=>").next().unwrap_or_default().trim();
    if !call.contains('(') {
        return Fallback { message: format!("`{call}` must not be used"), help: "remove its use".into() };
    }
    let help = match instead.map(one_line) {
        Some(event) => format!("call `{}` instead", event.rsplit([':', '=']).next().unwrap_or_default().trim()),
        None => "remove the call".into(),
    };
    Fallback { message: format!("`{call}` must not be called"), help }
}

pub fn overriding(method: &str, rejection: &Rejection) -> Fallback {
    let (fault, cure) = match rejection {
        Rejection::Throws => ("never throws".into(), "throw".into()),
        Rejection::Returns(value) => (format!("never returns {value}"), format!("return {value}")),
        Rejection::Avoids(call) => (format!("always calls `{call}`"), format!("do not call `{call}`")),
    };
    Fallback { message: format!("this `{method}` {fault}"), help: format!("{cure} where the input must be rejected") }
}

pub fn requirement(alternatives: &[Alternative]) -> (Vec<Piece>, String) {
    let subject = |alternative: &Alternative| match alternative.arguments[0].form {
        Form::This | Form::Any => "the object".to_owned(),
        _ => format!("`{}`", one_line(&alternative.arguments[0].span)),
    };
    let faults = alternatives.iter().map(|alternative| {
        let verb = if alternative.negated { "already has" } else { "lacks" };
        format!("{} {verb} the property `{}`", subject(alternative), alternative.name.text)
    });
    let first = &alternatives[0];
    let help = match first.negated {
        true => format!("use a value that is not yet `{}`", first.name.text),
        false => {
            format!("get {} from a correct use of a type whose rule ensures `{}`", subject(first), first.name.text)
        }
    };
    (vec![Piece::Text(faults.collect::<Vec<_>>().join(", and "))], help)
}

pub fn constraint(expression: &Expression, formula: &Formula) -> (Vec<Piece>, String) {
    let mut conclusion = expression;
    let mut premise = String::new();
    while let Form::Binary(Operator::Implies, condition, rest) = &conclusion.form {
        (premise, conclusion) = (format!(" when `{}`", one_line(&condition.span)), rest);
    }
    let written = one_line(&conclusion.span);
    let text = |text: String| vec![Piece::Text(text)];
    match (&conclusion.form, formula.conclusion()) {
        (Form::In(operand, _), Formula::In(_, set)) if !set.of_constants => {
            let subject = one_line(&operand.span);
            let message = format!(" is not an accepted value of `{subject}`{premise}");
            let members = set.members();
            let more = if members.len() > 8 { format!(" or one of {} more", members.len() - 8) } else { String::new() };
            let help = format!("use {}{more}", members[..members.len().min(8)].join(", "));
            (vec![Piece::Value(Expression::clone(operand)), Piece::Text(message)], help)
        }
        (Form::Apply(_, arguments), Formula::NotHardCoded(_)) => (
            text(format!("`{}` is hard-coded{premise}", one_line(&arguments[0].span))),
            "generate it, or read it from outside the program".into(),
        ),
        (Form::Apply(_, arguments), Formula::NotPredictable(_)) => (
            text(format!("`{}` is predictable{premise}", one_line(&arguments[0].span))),
            "take it from a secure source of randomness".into(),
        ),
        (form, _) => {
            let mut message = text(format!("`{written}` does not hold{premise}"));
            let has_values = !matches!(
                formula.conclusion().atoms()[0],
                Formula::IsNull(_)
                    | Formula::Version(..)
                    | Formula::Compare(_, Term::Constant(_) | Term::ElementConstant(_), _)
            );
            if let (Form::Binary(Operator::Compare(_), left, right), true) = (form, has_values) {
                let is_fixed = |side: &Expression| {
                    matches!(side.form, Form::Literal(_) | Form::Constant(_)) || side.span.text() == "null"
                };
                let variables = [left, right].into_iter().filter(|side| !is_fixed(side));
                for (side, joint) in variables.zip([":", " and"]) {
                    message.push(Piece::Text(format!("{joint} `{}` is ", one_line(&side.span))));
                    message.push(Piece::Value(Expression::clone(side)));
                }
            }
            (message, format!("change the code so that `{written}` holds"))
        }
    }
}
