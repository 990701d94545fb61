//! The entries of each section, without their `;`.

use super::call::signature;
use super::expression::{alternative, expression, java_type, literal};
use super::tokens::{Parsed, Tokens, bracketed, compound, introduced, list, name, number, parameters, symbol, text};
use super::tree::{
    Body, Effect, Expression, Forbidden, Form, Labelled, Literal, NamedCondition, Operator, Override, Pattern,
    Property, Renaming, Type, Word,
};
use crate::diagnostic::Diagnostic;
use crate::model::Rejection;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, value};
use nom::sequence::{preceded, terminated};

pub fn object(input: Tokens<'_>) -> Parsed<'_, (Type, Word)> {
    (java_type, name("the object's name")).parse(input)
}

pub fn labelled<'a, T>(single: impl Fn(Tokens<'a>) -> Parsed<'a, T>) -> impl Fn(Tokens<'a>) -> Parsed<'a, Labelled<T>> {
    move |input| {
        let aggregate = preceded(symbol(":="), list("|", name("a label"))).map(Body::Aggregate);
        let body = alt((aggregate, preceded(symbol(":"), &single).map(Body::Single)));
        (name("a label"), body).map(|(label, body)| Labelled { label, body }).parse(input)
    }
}

pub fn forbidden(input: Tokens<'_>) -> Parsed<'_, Forbidden> {
    (signature, introduced("=>", name("a label")))
        .map(|(signature, replacement)| Forbidden { signature, replacement })
        .parse(input)
}

pub fn overriding(input: Tokens<'_>) -> Parsed<'_, Override> {
    let (rest, signature) = signature(input)?;
    if signature.is_open || !signature.fixed.is_empty() || signature.method.text.contains('*') {
        let message = "an override is named exactly: by its name, and a type or `_` for each parameter";
        return rest.fail(Diagnostic::error(&input.until(rest), message));
    }
    let (rest, rejection) = if rest.at("throws") {
        (rest.advance(), Rejection::Throws)
    } else if let (rest, Some(method)) = introduced("avoids", name("a method"))(rest)? {
        (rest, Rejection::Avoids(method.text))
    } else {
        match introduced("returns", literal)(rest)? {
            (rest, Some(Literal::Number(number))) => (rest, Rejection::Returns(number)),
            (_, Some(_)) => return rest.advance().expected("a number, `true` or `false`"),
            (_, None) => return rest.expected("`throws`, `returns` or `avoids`"),
        }
    };
    Ok((rest, Override { signature, rejection }))
}

pub fn pattern(input: Tokens<'_>) -> Parsed<'_, Pattern<Word>> {
    fn join(mut parts: Vec<Pattern<Word>>, all: fn(Vec<Pattern<Word>>) -> Pattern<Word>) -> Pattern<Word> {
        if parts.len() == 1 { parts.remove(0) } else { all(parts) }
    }
    let choice = |input| list("|", repetition).map(|parts| join(parts, Pattern::Choice)).parse(input);
    list(",", choice).map(|parts| join(parts, Pattern::Sequence)).parse(input)
}

fn repetition(input: Tokens<'_>) -> Parsed<'_, Pattern<Word>> {
    let (rest, operand) = match input.at("(") {
        true => bracketed("(", pattern, ")")(input)?,
        false => name("a label").map(Pattern::Label).parse(input)?,
    };
    let (rest, repeat) =
        opt(alt((value('?', symbol("?")), value('*', symbol("*")), value('+', symbol("+"))))).parse(rest)?;
    Ok(match repeat {
        Some(repeat) => (rest, Pattern::Repeat(Box::new(operand), repeat)),
        None => (rest, operand),
    })
}

pub fn effect(input: Tokens<'_>) -> Parsed<'_, Effect> {
    let (rest, (predicate, after)) = (alternative, introduced("after", name("a label"))).parse(input)?;
    if predicate.negated {
        let error = Diagnostic::error(&predicate.name.span, "only REQUIRES can negate a predicate");
        return rest.fail(error.help("to take a predicate away, list it in NEGATES"));
    }
    Ok((rest, Effect { predicate, after }))
}

pub fn named_condition(input: Tokens<'_>) -> Parsed<'_, NamedCondition> {
    let names = |input| alt((parameters(name("a name")), bracketed("[", list(",", name("a name")), "]"))).parse(input);
    (name("the name of a condition"), opt(names), symbol(":="), expression)
        .map(|(name, parameters, (), body)| NamedCondition { name, parameters: parameters.unwrap_or_default(), body })
        .parse(input)
}

pub fn renaming(input: Tokens<'_>) -> Parsed<'_, Renaming> {
    (expression, symbol("via"), list(",", name("a table")))
        .map(|(subject, (), tables)| Renaming { subject, tables })
        .parse(input)
}

/// `[condition =>] name = value`: up to the `=`, it reads like an expression.
pub fn property(input: Tokens<'_>) -> Parsed<'_, Property> {
    let (rest, (head, (), value)) = (expression, symbol("="), expression).parse(input)?;
    let (condition, target) = match head.form {
        Form::Binary(Operator::Implies, condition, target) => (Some(*condition), *target),
        _ => (None, head),
    };
    match target {
        Expression { form: Form::Name(text), span, .. } => {
            Ok((rest, Property { condition, name: Word { text, span }, value }))
        }
        _ => rest.fail(Diagnostic::error(&target.span, "expected the name of a property")),
    }
}

pub fn weakness(input: Tokens<'_>) -> Parsed<'_, u32> {
    let (rest, word) = compound("a weakness such as `CWE-327`")(input)?;
    match word.text.strip_prefix("CWE-").and_then(|number| number.parse().ok()) {
        Some(number) => Ok((rest, number)),
        None => input.expected("a weakness such as `CWE-327`"),
    }
}

/// Gives the title.
pub fn reference(input: Tokens<'_>) -> Parsed<'_, String> {
    let pages = bracketed("{", list(",", page_range), "}");
    let detail = |input| alt((value((), &pages), value((), text))).parse(input);
    terminated(text, introduced(",", list(",", detail))).map(|title| title.text).parse(input)
}

fn page_range(input: Tokens<'_>) -> Parsed<'_, ()> {
    value((), (number, opt((symbol("-"), cut(number))))).parse(input)
}
