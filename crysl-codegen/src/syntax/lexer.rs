//! Text to tokens. Comments vanish here, apart from the `//@` ones.

use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::limits::NESTING;
use crate::source::Span;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_until, take_while, take_while1};
use nom::character::complete::{char, satisfy};
use nom::combinator::{opt, recognize};
use nom::sequence::delimited;
use nom::{IResult, Parser};
use std::collections::HashMap;

pub const SECTIONS: [&str; 13] = [
    "SPEC",
    "OBJECTS",
    "FORBIDDEN",
    "EXCEPTIONS",
    "EVENTS",
    "ORDER",
    "CONSTRAINTS",
    "REQUIRES",
    "ENSURES",
    "NEGATES",
    "WEAKNESSES",
    "VULNERABILITIES",
    "REFERENCES",
];
/// Plain CrySL may use these as names, so they are keywords only where they cannot be.
pub const ADDED_SECTIONS: [&str; 5] = ["NAMES", "MATERIAL", "OVERRIDES", "INVENTORY", "CONDITIONS"];
pub const STATEMENTS: [&str; 15] = [
    "RULESET",
    "EXTENDS",
    "USES",
    "SET",
    "TABLE",
    "AMEND",
    "DISABLE",
    "SEVERITY",
    "IMPORTS",
    "LIBRARY",
    "CONSTANT",
    "CONDITION",
    "MODEL",
    "NEVER",
    "DECIDE",
];
/// Older files may use these as names, so they are keywords only where an entry or statement can start.
const SOFT_KEYWORDS: [&str; 6] = ["CONDITIONS", "CONSTANT", "CONDITION", "MODEL", "NEVER", "DECIDE"];
pub const HEADINGS: [&str; 7] = ["error", "warning", "note", "else", "unproven", "typestate", "incomplete"];
pub const ADVICE: [&str; 3] = ["help", "cwe", "source"];
pub const EXAMPLES: [&str; 5] = ["wrong", "right", "given", "new", "needs"];
const PAIRS: [&str; 11] = [":=", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "+=", "-="];
const SINGLES: &str = "()[]{}<>,;:.=|?*+-/%!^&";

pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    pub fn is_remark(&self) -> bool {
        matches!(self.kind, Kind::Heading | Kind::Advice | Kind::Continuation)
    }
}

#[derive(PartialEq)]
pub enum Kind {
    /// With its `^`, if it has one.
    Name,
    Keyword(&'static str),
    Number,
    Text(String),
    Symbol,
    /// The line of a check's heading.
    Heading,
    /// A line of `help`, `cwe` or `source`, or about examples.
    Advice,
    /// What follows `...`.
    Continuation,
    /// Already reported.
    Invalid,
    End,
}

/// The tokens of a file or of a placeholder in a message. The last is always [`Kind::End`].
pub fn lex(source: &Span, in_set_file: bool, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = source.text().trim_start();
    let (mut hidden_line, mut section) = (0, "");
    while !rest.is_empty() && !diagnostics.is_full() {
        if let Some(hidden) = strip_marker(rest) {
            let line = hidden.split('\n').next().unwrap_or_default();
            if line.matches("//@").nth(NESTING).is_some() {
                let message = format!("`//@` is nested deeper than the limit of {NESTING}");
                diagnostics.push(Diagnostic::error(&source.of(line), message));
                break;
            }
            hidden_line = source.of(line).line();
            let follows_remark = tokens.last().is_some_and(Token::is_remark);
            let may_be_label = matches!(section, "EVENTS" | "EXCEPTIONS") && !follows_remark && line.contains(';');
            let remark = remark(&source.of(line.trim()), may_be_label, diagnostics);
            rest = if remark.is_some() { &hidden[line.len()..] } else { hidden };
            tokens.extend(remark.filter(|token| token.kind != Kind::Invalid));
        } else if let Ok((after, _)) = comment(rest) {
            rest = after;
        } else {
            let (length, kind) = token(rest);
            let span = source.of(&rest[..length]);
            let mut kind = kind.unwrap_or_else(|message| {
                diagnostics.push(Diagnostic::error(&span, message));
                Kind::Invalid
            });
            if kind == Kind::Name && tokens.last().is_none_or(|last| last.span.text() != ".") {
                let added = ADDED_SECTIONS.iter().filter(|_| in_set_file || span.line() == hidden_line);
                let mut keywords = SECTIONS.iter().chain(added).chain(STATEMENTS.iter().filter(|_| in_set_file));
                if let Some(&keyword) = keywords.find(|&&keyword| keyword == span.text())
                    && (!SOFT_KEYWORDS.contains(&keyword) || can_start(tokens.last(), &rest[length..]))
                {
                    (kind, section) = (Kind::Keyword(keyword), keyword);
                }
            }
            tokens.push(Token { kind, span });
            rest = &rest[length..];
        }
        rest = rest.trim_start();
    }
    let end = tokens.last().map_or(source.of(&source.text()[..0]), |last| last.span.after());
    tokens.push(Token { kind: Kind::End, span: end });
    tokens
}

/// Whether a word between this token and this text can be the first of a section or statement.
fn can_start(previous: Option<&Token>, following: &str) -> bool {
    let continues = |last: &Token| match last.kind {
        Kind::Symbol => ![";", ")", "*", "+", "?", ">"].contains(&last.span.text()),
        Kind::Name => ["in", "via", "after"].contains(&last.span.text()),
        Kind::Keyword(_) => true,
        _ => false,
    };
    !previous.is_some_and(continues)
        && following.starts_with(char::is_whitespace)
        && !following.trim_start().starts_with([':', ';', ',', '=', '|', '<', '>', '['])
}

/// Makes keywords of the added sections in a rule file, unless it declares a label or object of that name.
pub fn find_added_sections(tokens: &mut [Token]) {
    for keyword in ADDED_SECTIONS {
        let is_word = |token: &Token| token.kind == Kind::Name && token.span.text() == keyword;
        let declares = |pair: &[Token]| is_word(&pair[0]) && [":", ":=", ";"].contains(&pair[1].span.text());
        if tokens.windows(2).any(declares) {
            continue;
        }
        for index in 1..tokens.len() {
            let Span { file, end, .. } = &tokens[index].span;
            if is_word(&tokens[index]) && can_start(Some(&tokens[index - 1]), &file.text[*end..]) {
                tokens[index].kind = Kind::Keyword(keyword);
            }
        }
    }
}

/// Whether a plain comment looks like a `//@` line whose space is missing or misplaced.
pub fn is_near_marker(comment: &str) -> bool {
    let Some(text) = comment.strip_prefix("//").filter(|_| strip_marker(comment).is_none()) else { return false };
    let Some(text) = text.trim_start().strip_prefix('@').map(str::trim_start) else { return false };
    let first = text.split(|c| !is_name_part(c)).next().unwrap_or_default();
    let is_advice = text[first.len()..].starts_with(':') && (ADVICE.contains(&first) || EXAMPLES.contains(&first));
    let is_heading = HEADINGS.contains(&first) && text.len() > first.len();
    is_advice || is_heading || SECTIONS.contains(&first) || ADDED_SECTIONS.contains(&first) || text.ends_with(';')
}

/// Turns a misspelt section name into its keyword, so that it costs one error and not one for each entry under it.
pub fn repair_keywords(tokens: &mut [Token], diagnostics: &mut Diagnostics) {
    let mut uses = HashMap::new();
    for token in tokens.iter() {
        *uses.entry(token.span.text()).or_insert(0) += 1;
    }
    let mut repairs = Vec::new();
    for (index, Token { kind, span }) in tokens.iter().enumerate() {
        let starts_line = index == 0 || tokens[index - 1].span.line() < span.line();
        if *kind != Kind::Name || uses[span.text()] > 1 || !starts_line {
            continue;
        }
        let next = &tokens[index + 1];
        let alone = next.span.line() > span.line() && next.kind != Kind::Symbol;
        let shouted = span.text() == span.text().to_uppercase() && next.kind == Kind::Name;
        let candidates =
            SECTIONS.into_iter().chain(ADDED_SECTIONS).filter(|name| *name == span.text() || !uses.contains_key(name));
        if (alone || shouted || index == 0)
            && let Some(keyword) = closest(span.text(), candidates)
        {
            if keyword != span.text() {
                let error = Diagnostic::error(span, format!("unknown section `{}`", span.text()));
                diagnostics.push(error.help(format!("did you mean `{keyword}`?")));
            }
            repairs.push((index, keyword));
        }
    }
    for (index, keyword) in repairs {
        tokens[index].kind = Kind::Keyword(keyword);
    }
}

/// The text of a span without comments and line breaks, shortened.
pub fn one_line(span: &Span) -> String {
    const WIDTH: usize = 160;
    let mut text = String::new();
    let mut end = span.start;
    for token in lex(span, false, &mut Diagnostics::default()) {
        if token.span.start > end {
            text.push(' ');
        }
        text.push_str(token.span.text());
        end = token.span.end;
        if text.len() > WIDTH {
            text.truncate(text.floor_char_boundary(WIDTH - 3));
            return text + "...";
        }
    }
    text
}

fn strip_marker(text: &str) -> Option<&str> {
    text.strip_prefix("//@").filter(|rest| rest.starts_with(char::is_whitespace))
}

/// The token for a `//@` line, unless the line is rule text.
fn remark(span: &Span, may_be_label: bool, diagnostics: &mut Diagnostics) -> Option<Token> {
    let line = span.text();
    if let Some(more) = line.strip_prefix("...") {
        return Some(Token { kind: Kind::Continuation, span: span.of(more.trim_start()) });
    }
    let head = line.split(':').next().unwrap_or_default();
    let first = head.split_whitespace().next()?;
    let only_words = head.chars().all(|c| is_name_part(c) || c.is_whitespace() || c == '-');
    let has_text = line[head.len()..].starts_with(": ");
    let is_entry = head.trim() == first && (line.contains(';') || line.ends_with(','));
    let is_example = EXAMPLES.contains(&head.trim()) && has_text && !may_be_label;
    let is_repeat = first == "also" && only_words && line == head && line != first;
    let kind = if is_example || ADVICE.contains(&head.trim()) && line.len() > head.len() {
        Kind::Advice
    } else if is_repeat || HEADINGS.contains(&first) && !line[head.len()..].starts_with(":=") {
        Kind::Heading
    } else if only_words && has_text && !is_entry && !SECTIONS.contains(&first) {
        let error = Diagnostic::error(&span.of(first), format!("unknown annotation `{first}`"))
            .help("write `error code: message` (or `warning`, `note`), then `help:`, `cwe:` and `source:` lines");
        diagnostics.push(error.suggest(first, HEADINGS.into_iter().chain(ADVICE).chain(EXAMPLES)));
        Kind::Invalid
    } else {
        return None;
    };
    Some(Token { kind, span: span.clone() })
}

fn comment(input: &str) -> IResult<&str, &str> {
    let line = recognize((tag("//"), take_till(|c| c == '\n')));
    alt((line, delimited(tag("/*"), take_until("*/"), tag("*/")))).parse(input)
}

pub fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '$'
}

fn name(input: &str) -> IResult<&str, &str> {
    recognize((opt(char('^')), satisfy(|c| is_name_part(c) && !c.is_numeric()), take_while(is_name_part))).parse(input)
}

fn number(input: &str) -> IResult<&str, &str> {
    take_while1(|c: char| c.is_ascii_digit() || c == '_')(input)
}

/// The length and kind of the token that the input starts with.
fn token(input: &str) -> (usize, Result<Kind, String>) {
    let first = input.chars().next().unwrap_or_default();
    if let Ok((_, name)) = name(input) {
        (name.len(), Ok(Kind::Name))
    } else if let Ok((_, digits)) = number(input) {
        (digits.len(), Ok(Kind::Number))
    } else if first == '"' || first == '\'' {
        quoted(input, first)
    } else if input.starts_with("/*") {
        (input.len(), Err("this comment is never closed".into()))
    } else if PAIRS.iter().any(|pair| input.starts_with(pair)) {
        (2, Ok(Kind::Symbol))
    } else if SINGLES.contains(first) {
        (1, Ok(Kind::Symbol))
    } else if "“”„‘’".contains(first) {
        (first.len_utf8(), Err(format!("`{first}` is a typographic quote; write `\"`")))
    } else {
        (first.len_utf8(), Err(format!("unexpected character `{}`", first.escape_debug())))
    }
}

fn quoted(input: &str, quote: char) -> (usize, Result<Kind, String>) {
    let mut text = String::new();
    let mut characters = input.char_indices().skip(1).take_while(|&(_, c)| c != '\n');
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return (at + 1, Ok(Kind::Text(text)));
        } else if character != '\\' {
            text.push(character);
            continue;
        }
        let code = input.get(at + 2..at + 6).and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match (characters.next().map(|(_, escaped)| escaped), code.and_then(char::from_u32)) {
            (Some('u'), Some(coded)) => {
                text.push(coded);
                characters.nth(3);
            }
            (Some('n'), _) => text.push('\n'),
            (Some('r'), _) => text.push('\r'),
            (Some('t'), _) => text.push('\t'),
            (Some('b'), _) => text.push('\x08'),
            (Some('f'), _) => text.push('\x0C'),
            (Some(plain @ ('\\' | '"' | '\'')), _) => text.push(plain),
            // A separator such as "\." is meant as the regular expression that it looks like.
            (other, _) => text.extend(['\\'].into_iter().chain(other)),
        }
    }
    (input.find('\n').unwrap_or(input.len()), Err("this text has no closing quote".into()))
}
