//! How entries name methods: events, forbidden calls and overrides.

use super::expression::{at_constant, java_type, literal, primary, qualified_name, resolved};
use super::lexer::Kind;
use super::tokens::{Parsed, Tokens, introduced, name, parameters, symbol};
use super::tree::{Call, Expression, Signature, Word};
use crate::diagnostic::Diagnostic;
use crate::naming::split_constant;
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{opt, value};
use nom::sequence::terminated;

/// A name in which `*` may stand for any text.
pub fn method_name(input: Tokens<'_>) -> Parsed<'_, Word> {
    let mut rest = if input.at("*") { input.advance() } else { name("a method")(input)?.0 };
    while rest.is_joined() && (rest.at("*") || matches!(rest.first().kind, Kind::Name | Kind::Number)) {
        rest = rest.advance();
    }
    let span = input.until(rest);
    Ok((rest, Word { text: span.text().trim_start_matches('^').to_owned(), span }))
}

/// Parameters in round brackets, and whether `..` ends them.
pub fn open_parameters<'a, T>(
    item: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, (Vec<T>, bool)> {
    let items = parameters(move |input: Tokens<'a>| match input.at(".") {
        true => {
            let (rest, _) = (symbol("."), symbol(".")).parse(input)?;
            match rest.at(")") {
                true => Ok((rest, None)),
                false => rest.fail(Diagnostic::error(&input.until(rest), "`..` can only be the last argument")),
            }
        }
        false => item(input).map(|(rest, item)| (rest, Some(item))),
    });
    move |input| {
        let (rest, items) = items(input)?;
        let is_open = items.last().is_some_and(Option::is_none);
        Ok((rest, (items.into_iter().flatten().collect(), is_open)))
    }
}

enum Argument<T> {
    Free(Option<T>),
    Fixed(Expression),
}

/// The free arguments, whether more may follow, and the fixed ones.
type Arguments<T> = (Vec<Option<T>>, bool, Vec<(usize, Expression)>);

fn arguments<'a, T>(
    input: Tokens<'a>,
    is_constant: fn(Tokens<'a>) -> bool,
    free: impl Fn(Tokens<'a>) -> Parsed<'a, Option<T>>,
) -> Parsed<'a, Arguments<T>> {
    let argument = |input: Tokens<'a>| {
        if input.at("null") || input.at("this") || literal(input).is_ok() || is_constant(input) {
            primary.map(Argument::Fixed).parse(input)
        } else {
            (&free).map(Argument::Free).parse(input)
        }
    };
    let (rest, (all, is_open)) = open_parameters(argument)(input)?;
    let (mut free, mut fixed) = (Vec::new(), Vec::new());
    for argument in all {
        match argument {
            Argument::Free(argument) => free.push(argument),
            Argument::Fixed(value) => {
                fixed.push((free.len(), value));
                free.push(None);
            }
        }
    }
    Ok((rest, (free, is_open, fixed)))
}

pub fn call(input: Tokens<'_>) -> Parsed<'_, Call> {
    let (start, result) = opt(terminated(name("an object"), symbol("="))).parse(input)?;
    let (mut rest, mut parts, mut owner) = (start, Vec::new(), None);
    while let (after, Some(part)) = opt(terminated(name("a class"), symbol("."))).parse(rest)? {
        parts.push(part.text);
        owner = Some(rest.advance());
        rest = after;
    }
    let owner = owner.map(|end| resolved(start, end, parts.join("."))).filter(|owner| owner.text != "this");
    let (rest, method) = method_name(rest)?;
    let object = |input| name("an object or `_`").map(|word| Some(word).filter(|word| word.text != "_")).parse(input);
    let (rest, (arguments, is_open, fixed)) = arguments(rest, at_constant, object)?;
    let (rest, throws) = introduced("throws", name("a label of EXCEPTIONS"))(rest)?;
    let gives_this = result.as_ref().is_some_and(|result| result.span.text() == "this");
    let result = result.filter(|result| !matches!(result.span.text(), "_" | "this"));
    Ok((rest, Call { result, method, arguments, throws, owner, gives_this, is_open, fixed }))
}

/// A method by its parameter types, or a field.
pub fn signature(input: Tokens<'_>) -> Parsed<'_, Signature> {
    let (rest, method) = method_name(input)?;
    if rest.at(";") {
        return Ok((rest, Signature { method, parameters: vec![], is_open: false, fixed: vec![], is_field: true }));
    } else if rest.at(".") {
        let error = Diagnostic::error(&method.span, "this section names only members of the ruled type");
        return rest.fail(error.help("give the other class a SPEC of its own; one file can hold several"));
    }
    let is_constant =
        |input| qualified_name(input).is_ok_and(|(rest, name)| !rest.at("[") && split_constant(&name.text).is_some());
    let parameter = |input| alt((value(None, symbol("_")), java_type.map(Some))).parse(input);
    let (rest, (parameters, is_open, fixed)) = arguments(rest, is_constant, parameter)?;
    Ok((rest, Signature { method, parameters, is_open, fixed, is_field: false }))
}
