//! Listens to the parser, to learn what it takes each word for. That holds for a broken entry too, up to its error.

use crate::diagnostic::Diagnostics;
use crate::source::{SourceFile, Span, is_set_file};
use crate::syntax::lexer::{Kind, Token};
use crate::syntax::tree::Manifest;
use crate::syntax::{parse_rules, parse_set};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::Arc;

thread_local! {
    /// `None` unless an editor is asking. It is no argument, because every parser would have to pass it on.
    static RECORDING: RefCell<Option<Recording>> = const { RefCell::new(None) };
}

#[derive(Default)]
pub struct Recording {
    /// The tokens of each import, of the rest of the file, and of each placeholder in a message.
    pub streams: Vec<Vec<(Shape, Span)>>,
    /// By the start of a word, in the parser's order.
    pub attempts: BTreeMap<usize, Vec<Attempt>>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Name,
    Keyword(&'static str),
    Number,
    Text,
    Symbol,
    /// A `//@` line that starts with words and a colon.
    Annotation,
    Continuation,
}

pub enum Attempt {
    /// It was taken as this, in the words of the parser's errors.
    Name(&'static str),
    /// It was compared with this word, such as `after`.
    Word(String),
}

pub fn parse(file: &Arc<SourceFile>) -> Recording {
    RECORDING.set(Some(Recording::default()));
    if is_set_file(&file.name) {
        parse_set(file, &mut Manifest::default(), &mut Diagnostics::default());
    } else {
        parse_rules(file, &mut Diagnostics::default());
    }
    RECORDING.take().unwrap_or_default()
}

pub fn stream(tokens: &[Token]) {
    record(|recording| {
        let shaped = tokens.iter().filter_map(|token| {
            let shape = match token.kind {
                Kind::Name => Shape::Name,
                Kind::Keyword(keyword) => Shape::Keyword(keyword),
                Kind::Number => Shape::Number,
                Kind::Text(_) => Shape::Text,
                Kind::Symbol => Shape::Symbol,
                Kind::Heading | Kind::Advice => Shape::Annotation,
                Kind::Continuation => Shape::Continuation,
                _ => return None,
            };
            Some((shape, token.span.clone()))
        });
        recording.streams.push(shaped.collect());
    });
}

pub fn name(token: &Token, what: &'static str) {
    attempt(token, || Attempt::Name(what));
}

pub fn word(token: &Token, word: &str) {
    if word.starts_with(char::is_alphabetic) {
        attempt(token, || Attempt::Word(word.to_owned()));
    }
}

fn attempt(token: &Token, attempt: impl FnOnce() -> Attempt) {
    if token.kind == Kind::Name {
        record(|recording| recording.attempts.entry(token.span.start).or_default().push(attempt()));
    }
}

fn record(change: impl FnOnce(&mut Recording)) {
    RECORDING.with_borrow_mut(|recording| recording.as_mut().map(change));
}
