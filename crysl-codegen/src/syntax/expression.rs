//! Types, literals, conditions and predicates.

use super::lexer::Kind;
use super::tokens::{Parsed, Tokens, bracketed, introduced, list, name, number, symbol, text};
use super::tree::{Alternative, Expression, Form, Literal, Member, Operator, Type, Word};
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::model::{Arithmetic, BUILT_IN_CONDITIONS, Comparison};
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, value};
use nom::multi::many0_count;
use nom::sequence::terminated;

/// With how tightly each binds.
const OPERATORS: [(&str, u8, Operator); 14] = [
    ("=>", 0, Operator::Implies),
    ("||", 1, Operator::Or),
    ("&&", AND, Operator::And),
    ("==", 3, Operator::Compare(Comparison::Equal)),
    ("!=", 3, Operator::Compare(Comparison::Unequal)),
    ("<", 4, Operator::Compare(Comparison::Less)),
    ("<=", 4, Operator::Compare(Comparison::AtMost)),
    (">", 4, Operator::Compare(Comparison::Greater)),
    (">=", 4, Operator::Compare(Comparison::AtLeast)),
    ("+", 5, Operator::Arithmetic(Arithmetic::Add)),
    ("-", 5, Operator::Arithmetic(Arithmetic::Subtract)),
    ("%", 6, Operator::Arithmetic(Arithmetic::Remainder)),
    ("*", 7, Operator::Arithmetic(Arithmetic::Multiply)),
    ("/", 7, Operator::Arithmetic(Arithmetic::Divide)),
];
const AND: u8 = 2;

pub fn qualified_name(input: Tokens<'_>) -> Parsed<'_, Word> {
    let (rest, parts) = list(".", name("a type"))(input)?;
    let parts: Vec<_> = parts.into_iter().map(|part| part.text).collect();
    Ok((rest, resolved(input, rest, parts.join("."))))
}

/// The name between two positions, with what an import has left out.
pub fn resolved(start: Tokens<'_>, end: Tokens<'_>, name: String) -> Word {
    let text = start.imports().map(|imports| imports.resolve(&name)).unwrap_or(name);
    Word { text, span: start.until(end) }
}

/// Whether a name with dots, or an imported constant, starts here.
pub fn at_constant(input: Tokens<'_>) -> bool {
    let is_imported = input.imports().is_some_and(|imports| imports.has_constant(input.first().span.text()));
    input.first().kind == Kind::Name && (is_imported || input.advance().at("."))
}

pub fn java_type(input: Tokens<'_>) -> Parsed<'_, Type> {
    let arguments = opt(bracketed("<", list(",", type_argument), ">"));
    let dimensions = many0_count((symbol("["), cut(symbol("]"))));
    (qualified_name, arguments, dimensions).map(|(name, _, dimensions)| Type { name, dimensions }).parse(input)
}

fn type_argument(input: Tokens<'_>) -> Parsed<'_, ()> {
    let bound = (alt((symbol("extends"), symbol("super"))), cut(list("&", java_type)));
    value((), (alt((symbol("?"), value((), java_type))), opt(bound))).parse(input)
}

pub fn expression(input: Tokens<'_>) -> Parsed<'_, Expression> {
    binary(input, 0)
}

fn binary(input: Tokens<'_>, loosest: u8) -> Parsed<'_, Expression> {
    let (mut rest, mut left) = negation(input)?;
    while let Some(&(_, level, operator)) = OPERATORS.iter().find(|(text, level, _)| *level >= loosest && rest.at(text))
    {
        let (after, right) = cut(|input| binary(input, level + 1)).parse(rest.advance())?;
        (rest, left) = node(input, after, Form::Binary(operator, Box::new(left), Box::new(right)))?;
    }
    Ok((rest, left))
}

fn negation(input: Tokens<'_>) -> Parsed<'_, Expression> {
    let (start, negations) = many0_count(symbol("!")).parse(input)?;
    let (mut rest, mut operand) = primary(start)?;
    if let (after, Some(members)) = introduced("in", membership)(rest)? {
        (rest, operand) = node(start, after, Form::In(Box::new(operand), members))?;
    } else if rest.at("named") && (rest.advance().at("{") || rest.advance().first().kind == Kind::Name) {
        let (after, members) = membership(rest.advance())?;
        (rest, operand) = node(start, after, Form::Named(Box::new(operand), members))?;
    }
    for _ in 0..negations {
        (_, operand) = node(input, rest, Form::Not(Box::new(operand)))?;
    }
    Ok((rest, operand))
}

pub fn primary(input: Tokens<'_>) -> Parsed<'_, Expression> {
    if input.at("(") {
        let (rest, inner) = bracketed("(", expression, ")")(input)?;
        return Ok((rest, Expression { span: input.until(rest), ..inner }));
    }
    let (rest, form) = if let (rest, Some(literal)) = opt(literal).parse(input)? {
        (rest, Form::Literal(literal))
    } else if input.at("this") {
        (input.advance(), Form::This)
    } else if input.at("_") {
        (input.advance(), Form::Any)
    } else if at_constant(input) {
        qualified_name.map(Form::Constant).parse(input)?
    } else {
        application(input)?
    };
    node(input, rest, form)
}

fn application(input: Tokens<'_>) -> Parsed<'_, Form> {
    let (rest, word) = name("a value or a condition")(input)?;
    let (open, close) = match () {
        () if rest.at("[") => ("[", "]"),
        () if rest.at("(") => ("(", ")"),
        () => return Ok((rest, Form::Name(word.text))),
    };
    if matches!(word.text.as_str(), "instanceOf" | "neverTypeOf") {
        let arguments = |input| (name("an object"), symbol(","), java_type).parse(input);
        let (rest, (object, (), tested)) = bracketed(open, arguments, close)(rest)?;
        return Ok((rest, Form::TypeTest(word, object, tested)));
    }
    let (rest, arguments) = bracketed(open, list(",", expression), close)(rest)?;
    Ok((rest, Form::Apply(word, arguments)))
}

fn node<'a>(start: Tokens<'a>, rest: Tokens<'a>, form: Form) -> Parsed<'a, Expression> {
    let height = height(&form);
    if height > NESTING { start.too_deep() } else { Ok((rest, Expression { form, span: start.until(rest), height })) }
}

pub fn height(form: &Form) -> usize {
    1 + match form {
        Form::Apply(_, arguments) => arguments.iter().map(|argument| argument.height).max().unwrap_or(0),
        Form::In(operand, _) | Form::Named(operand, _) | Form::Not(operand) => operand.height,
        Form::Binary(_, left, right) => left.height.max(right.height),
        _ => 0,
    }
}

pub fn literal(input: Tokens<'_>) -> Parsed<'_, Literal> {
    let power = (number, introduced("^", number)).map(|(base, exponent)| match exponent {
        Some(exponent) => Literal::Power(base, exponent.try_into().unwrap_or(u32::MAX)),
        None => Literal::Number(base),
    });
    alt((
        text.map(|word| Literal::Text(word.text)),
        value(Literal::Number(1), symbol("true")),
        value(Literal::Number(0), symbol("false")),
        (symbol("-"), cut(number)).map(|((), number)| Literal::Number(-number)),
        power,
    ))
    .parse(input)
}

pub fn member(input: Tokens<'_>) -> Parsed<'_, Member> {
    match opt(literal).parse(input)? {
        (rest, Some(literal)) => Ok((rest, Member::Literal(literal, input.until(rest)))),
        _ if at_constant(input) => qualified_name.map(Member::Constant).parse(input),
        _ => name("a text, a number or the name of a set").map(Member::Set).parse(input),
    }
}

/// `{a, b}`, where a comma may follow the last.
pub fn members(input: Tokens<'_>) -> Parsed<'_, Vec<Member>> {
    fn inner(mut input: Tokens<'_>) -> Parsed<'_, Vec<Member>> {
        let mut members = Vec::new();
        loop {
            let (rest, next) = terminated(member, opt(symbol(","))).parse(input)?;
            members.push(next);
            if rest.previous().span.text() != "," || rest.at("}") {
                return Ok((rest, members));
            }
            input = rest;
        }
    }
    bracketed("{", inner, "}")(input)
}

pub fn membership(input: Tokens<'_>) -> Parsed<'_, Vec<Member>> {
    match input.first().kind {
        Kind::Name => name("a set").map(|name| vec![Member::Set(name)]).parse(input),
        _ => members(input),
    }
}

/// `[condition =>] [!]predicate`. The condition may hold `||` and `=>` too: it ends at the first predicate that no
/// `=>` follows.
pub fn alternative(input: Tokens<'_>) -> Parsed<'_, Alternative> {
    let mut condition: Option<Expression> = None;
    let mut rest = input;
    loop {
        let start = rest;
        let (mut after, mut operand) = binary(start, AND)?;
        if !after.at("=>") && (as_predicate(&operand).is_some() || !after.at("||")) {
            return match as_predicate(&operand) {
                Some(predicate) => Ok((after, Alternative { condition, ..predicate })),
                None => after.fail(
                    Diagnostic::error(&operand.span, "expected a predicate such as `name[object]`")
                        .help("a condition that stands alone belongs in CONSTRAINTS"),
                ),
            };
        }
        while after.at("||") {
            let (next, right) = binary(after.advance(), AND)?;
            (after, operand) = node(start, next, Form::Binary(Operator::Or, Box::new(operand), Box::new(right)))?;
        }
        if let Some(earlier) = condition {
            (_, operand) = node(input, after, Form::Binary(Operator::Implies, Box::new(earlier), Box::new(operand)))?;
        }
        condition = Some(operand);
        (rest, ()) = symbol("=>")(after)?;
    }
}

fn as_predicate(expression: &Expression) -> Option<Alternative> {
    match &expression.form {
        Form::Apply(name, arguments) if !BUILT_IN_CONDITIONS.contains(&name.text.as_str()) => {
            Some(Alternative { condition: None, negated: false, name: name.clone(), arguments: arguments.clone() })
        }
        Form::Not(inner) => as_predicate(inner).map(|inner| Alternative { negated: !inner.negated, ..inner }),
        _ => None,
    }
}
