//! The rows of MODEL, and the statements NEVER and DECIDE.

use super::call::{method_name, open_parameters};
use super::expression::{java_type, membership, qualified_name};
use super::tokens::{Parsed, Tokens, introduced, list, name, symbol};
use super::tree::{Action, Flow, ModelMethod, ModelRow, Trait, Type, Word};
use crate::diagnostic::Diagnostic;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, terminated};

const VALUE: &str = "a parameter, `this`, `result` or `arguments`";

/// The types after MODEL.
pub fn modelled(input: Tokens<'_>) -> Parsed<'_, Vec<Word>> {
    let (rest, types) = list(",", qualified_name)(input)?;
    if rest.at_boundary() || rest.at(";") { rest.expected("a row") } else { Ok((rest, types)) }
}

/// `methods [: [premise =>] actions]`.
pub fn row(input: Tokens<'_>) -> Parsed<'_, ModelRow> {
    let (rest, methods) = list(",", method)(input)?;
    let body = |input| (opt(terminated(premise, symbol("=>"))), list(",", action)).parse(input);
    let (rest, body) = introduced(":", body)(rest)?;
    let (premise, actions) = body.unwrap_or_default();
    Ok((rest, ModelRow { methods, premise, actions, span: input.until(rest) }))
}

fn method(input: Tokens<'_>) -> Parsed<'_, ModelMethod> {
    (method_name, open_parameters(parameter))
        .map(|(name, (parameters, is_open))| ModelMethod { name, parameters, is_open })
        .parse(input)
}

fn parameter(input: Tokens<'_>) -> Parsed<'_, (Option<Type>, Word)> {
    let is_alone = input.advance().at(",") || input.advance().at(")");
    let (rest, declared) = if is_alone { (input, None) } else { java_type.map(Some).parse(input)? };
    name("a name or `_`").map(|name| (declared.clone(), name)).parse(rest)
}

fn premise(input: Tokens<'_>) -> Parsed<'_, (Word, Trait)> {
    let label = preceded(symbol("is"), name("a label")).map(Trait::Label);
    (name(VALUE), alt((label, preceded(symbol("named"), membership).map(Trait::Named)))).parse(input)
}

fn action(input: Tokens<'_>) -> Parsed<'_, Action> {
    let (rest, first) = name("an action such as `data -> result`")(input)?;
    match (first.text.as_str(), rest.first().span.text()) {
        (_, "->") => name(VALUE).map(|target| Action::Flow(first.clone(), target)).parse(rest.advance()),
        (_, "is") => name("a label").map(|label| Action::Label(first.clone(), label)).parse(rest.advance()),
        (_, "as") => name("a role").map(|role| Action::Role(first.clone(), role)).parse(rest.advance()),
        ("writes", _) => name(VALUE).map(Action::Writes).parse(rest),
        ("clears", _) => name(VALUE).map(Action::Clears).parse(rest),
        ("returns", _) => name(VALUE).map(Action::Returns).parse(rest),
        ("judges", _) => Ok((rest, Action::Judges)),
        _ => rest.fail(Diagnostic::error(&first.span, "expected an action").help(
            "the actions are `a -> b`, `a is label`, `a as role`, `writes a`, `clears a`, `returns a` and `judges`",
        )),
    }
}

/// What follows NEVER.
pub fn never(input: Tokens<'_>) -> Parsed<'_, Flow> {
    let label = |input| (opt(symbol("!")), name("a label")).map(|(not, label)| (label, not.is_some())).parse(input);
    let (rest, (labels, names, role)) =
        (list("&&", label), introduced("named", membership), introduced("as", name("a role"))).parse(input)?;
    if names.is_none() && role.is_none() {
        return rest.expected("`as` and a role, or `named` and words");
    } else if let (first, true) = &labels[0] {
        return rest.fail(Diagnostic::error(&first.span, "the first label is the one that is followed: it has no `!`"));
    }
    Ok((rest, Flow { labels, names, role, must_decide: false, imports: imports(input) }))
}

/// What follows DECIDE.
pub fn decide(input: Tokens<'_>) -> Parsed<'_, Flow> {
    let (rest, (label, role)) = (name("a label"), introduced("before", name("a role"))).parse(input)?;
    Ok((rest, Flow { labels: vec![(label, false)], names: None, role, must_decide: true, imports: imports(input) }))
}

pub fn imports(input: Tokens<'_>) -> Vec<String> {
    input.imports().map(|imports| imports.lines.clone()).unwrap_or_default()
}
