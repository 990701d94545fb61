//! Tokens as nom's input, and the parsers of single tokens.

use super::imports::Imports;
use super::lexer::{Kind, Token};
use super::tree::Word;
use crate::diagnostic::Diagnostic;
use crate::editor::recorder;
use crate::limits::NESTING;
use crate::source::Span;
use nom::combinator::{cut, opt};
use nom::error::{ErrorKind, ParseError};
use nom::multi::many0;
use nom::sequence::preceded;
use nom::{Err, IResult, Input, Needed, Parser};

pub type Parsed<'a, T> = IResult<Tokens<'a>, T, Fault<'a>>;

/// A position among the tokens of a file. It never moves past [`Kind::End`].
#[derive(Clone, Copy)]
pub struct Tokens<'a> {
    all: &'a [Token],
    position: usize,
    /// How many brackets are open.
    depth: usize,
    imports: Option<&'a Imports>,
}

impl<'a> Tokens<'a> {
    pub fn new(all: &'a [Token]) -> Self {
        recorder::stream(all);
        Self { all, position: 0, depth: 0, imports: None }
    }

    pub fn importing(self, imports: &'a Imports) -> Self {
        Self { imports: Some(imports), ..self }
    }

    pub fn imports(self) -> Option<&'a Imports> {
        self.imports
    }

    /// Whether no space stands before this token.
    pub fn is_joined(self) -> bool {
        self.previous().span.end == self.first().span.start
    }

    pub fn first(self) -> &'a Token {
        &self.all[self.position]
    }

    pub fn previous(self) -> &'a Token {
        &self.all[self.position.saturating_sub(1)]
    }

    pub fn advance(self) -> Self {
        Self { position: (self.position + 1).min(self.all.len() - 1), ..self }
    }

    pub fn at(self, symbol: &str) -> bool {
        recorder::word(self.first(), symbol);
        matches!(self.first().kind, Kind::Symbol | Kind::Name) && self.first().span.text() == symbol
    }

    pub fn at_boundary(self) -> bool {
        matches!(self.first().kind, Kind::Keyword(_) | Kind::End)
    }

    pub fn at_line_start(self) -> bool {
        self.position == 0 || self.previous().span.line() < self.first().span.line()
    }

    /// The span of the tokens from here up to a later position.
    pub fn until(self, rest: Self) -> Span {
        self.first().span.to(&rest.previous().span)
    }

    pub fn expected<T>(self, what: &'static str) -> Parsed<'a, T> {
        Err(Err::Error(Fault { at: self, problem: Problem::Expected(what) }))
    }

    pub fn fail<T>(self, error: Diagnostic) -> Parsed<'a, T> {
        Err(Err::Failure(Fault { at: self, problem: Problem::Other(Box::new(error)) }))
    }

    pub fn too_deep<T>(self) -> Parsed<'a, T> {
        self.fail(Diagnostic::error(&self.first().span, format!("this is nested deeper than the limit of {NESTING}")))
    }
}

impl<'a> Input for Tokens<'a> {
    type Item = &'a Token;
    type Iter = std::slice::Iter<'a, Token>;
    type IterIndices = std::iter::Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.all.len() - self.position
    }
    fn take(&self, count: usize) -> Self {
        Self { all: &self.all[..self.position + count], ..*self }
    }
    fn take_from(&self, count: usize) -> Self {
        Self { position: self.position + count, ..*self }
    }
    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), self.take(count))
    }
    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }
    fn iter_elements(&self) -> Self::Iter {
        self.all[self.position..].iter()
    }
    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }
    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(Needed::Unknown) }
    }
}

/// Why parsing stopped.
pub struct Fault<'a> {
    pub at: Tokens<'a>,
    problem: Problem,
}

enum Problem {
    Expected(&'static str),
    Symbol(&'static str),
    Other(Box<Diagnostic>),
}

impl<'a> Fault<'a> {
    pub fn of(error: Err<Self>, input: Tokens<'a>) -> Self {
        match error {
            Err::Error(fault) | Err::Failure(fault) => fault,
            Err::Incomplete(_) => Self::from_error_kind(input, ErrorKind::Eof),
        }
    }

    /// `None` if the lexer has already complained about the token.
    pub fn diagnostic(self) -> Option<Diagnostic> {
        let Token { kind, span } = self.at.first();
        let (expected, is_symbol) = match self.problem {
            Problem::Other(diagnostic) => return Some(*diagnostic),
            Problem::Expected(what) => (what.to_owned(), false),
            Problem::Symbol(symbol) => (format!("`{symbol}`"), true),
        };
        let found = match kind {
            Kind::Invalid => return None,
            Kind::End => "the end of the text".to_owned(),
            Kind::Heading | Kind::Advice | Kind::Continuation => "an annotation".to_owned(),
            _ => format!("`{}`", span.text().chars().take(40).collect::<String>()),
        };
        let belongs_before = self.at.position > 0 && self.at.at_line_start() && (is_symbol || self.at.at_boundary());
        let span = if belongs_before { &self.at.previous().span.after() } else { span };
        Some(Diagnostic::error(span, format!("expected {expected}, found {found}")))
    }
}

impl<'a> ParseError<Tokens<'a>> for Fault<'a> {
    fn from_error_kind(at: Tokens<'a>, _: ErrorKind) -> Self {
        Self { at, problem: Problem::Expected("something else") }
    }

    fn append(_: Tokens<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }

    fn or(self, other: Self) -> Self {
        if other.at.position >= self.at.position { other } else { self }
    }
}

/// Punctuation, or a word such as `in` that is not escaped.
pub fn symbol<'a>(text: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, ()> {
    move |input| match input.at(text) {
        true => Ok((input.advance(), ())),
        false => Err(Err::Error(Fault { at: input, problem: Problem::Symbol(text) })),
    }
}

pub fn name<'a>(what: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, Word> {
    move |input| match input.first() {
        token @ Token { kind: Kind::Name, span } => {
            recorder::name(token, what);
            Ok((input.advance(), Word { text: span.text().trim_start_matches('^').to_owned(), span: span.clone() }))
        }
        _ => input.expected(what),
    }
}

pub fn text(input: Tokens<'_>) -> Parsed<'_, Word> {
    match input.first() {
        Token { kind: Kind::Text(text), span } => {
            Ok((input.advance(), Word { text: text.clone(), span: span.clone() }))
        }
        _ => input.expected("a text in quotes"),
    }
}

pub fn number(input: Tokens<'_>) -> Parsed<'_, i64> {
    let Token { kind: Kind::Number, span } = input.first() else { return input.expected("a number") };
    match span.text().replace('_', "").parse() {
        Ok(number) => Ok((input.advance(), number)),
        _ => input.fail(Diagnostic::error(span, "this number does not fit in 64 bits")),
    }
}

/// Names and numbers that are joined by `-`, `.` or `/` without a space, such as `Cipher/no-padding`.
pub fn compound<'a>(what: &'static str) -> impl Fn(Tokens<'a>) -> Parsed<'a, Word> {
    move |input| {
        if !matches!(input.first().kind, Kind::Name | Kind::Number) {
            return input.expected(what);
        }
        recorder::name(input.first(), what);
        let mut rest = input.advance();
        while rest.is_joined()
            && (matches!(rest.first().kind, Kind::Name | Kind::Number) || ["-", ".", "/"].iter().any(|s| rest.at(s)))
        {
            recorder::name(rest.first(), what);
            rest = rest.advance();
        }
        let span = input.until(rest);
        Ok((rest, Word { text: span.text().to_owned(), span }))
    }
}

/// One or more items. Unlike nom's own list, an item must follow a separator, which puts errors where they belong.
pub fn list<'a, T>(
    separator: &'static str,
    item: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Vec<T>> {
    move |input| {
        let (rest, (first, mut more)) = (&item, many0(preceded(symbol(separator), cut(&item)))).parse(input)?;
        more.insert(0, first);
        Ok((rest, more))
    }
}

/// Something in brackets. All recursion of the grammar goes through here, and so is limited.
pub fn bracketed<'a, T>(
    open: &'static str,
    inner: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
    close: &'static str,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, T> {
    move |input| {
        let (inside, ()) = symbol(open)(input)?;
        if input.depth >= NESTING {
            return input.too_deep();
        }
        let (rest, (value, ())) = cut((&inner, symbol(close))).parse(Tokens { depth: input.depth + 1, ..inside })?;
        Ok((Tokens { depth: input.depth, ..rest }, value))
    }
}

/// Any number of items in round brackets.
pub fn parameters<'a, T>(item: impl Fn(Tokens<'a>) -> Parsed<'a, T>) -> impl Fn(Tokens<'a>) -> Parsed<'a, Vec<T>> {
    let items = list(",", item);
    bracketed("(", move |input: Tokens<'a>| if input.at(")") { Ok((input, Vec::new())) } else { items(input) }, ")")
}

/// `keyword item`, if the keyword is there.
pub fn introduced<'a, T>(
    keyword: &'static str,
    item: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Option<T>> {
    move |input| opt(preceded(symbol(keyword), cut(&item))).parse(input)
}
