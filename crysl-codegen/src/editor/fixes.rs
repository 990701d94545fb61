//! The edit that a diagnostic's advice describes.

use crate::diagnostic::{Diagnostic, closest};
use crate::source::Span;
use crate::syntax::lexer::is_name_part;

pub struct Fix {
    pub title: String,
    pub span: Span,
    pub text: String,
}

pub fn fix(diagnostic: &Diagnostic) -> Option<Fix> {
    let (span, message) = (diagnostic.span.as_ref()?, diagnostic.message.as_str());
    let replace = |span: Span, text: &str| Fix { title: format!("Change to `{text}`"), span, text: text.to_owned() };
    if let Some(meant) = diagnostic.help.as_deref().and_then(|help| quoted_after(help, "did you mean ")) {
        return Some(replace(misspelt(span, message, meant)?, meant));
    } else if let Some(quote) = message.split_once("typographic quote; ").and_then(|it| quoted_after(it.1, "write ")) {
        return Some(replace(span.clone(), quote));
    }
    // An empty span is the end of a line, where the symbol is missing and not just wrong.
    let symbol = quoted_after(message, "expected ").filter(|symbol| span.text().is_empty() && symbol.len() == 1)?;
    Some(Fix { title: format!("Insert `{symbol}`"), span: span.clone(), text: symbol.to_owned() })
}

fn quoted_after<'a>(text: &'a str, start: &str) -> Option<&'a str> {
    Some(text.strip_prefix(start)?.strip_prefix('`')?.split_once('`')?.0)
}

/// Where the span is a whole entry, the message quotes the word in it.
fn misspelt(span: &Span, message: &str, meant: &str) -> Option<Span> {
    if !span.text().contains([' ', '\n', '(', '[']) {
        return Some(span.clone());
    }
    let quoted: Vec<_> = message.split('`').skip(1).step_by(2).flat_map(words).collect();
    let mut suspects: Vec<_> = words(span.text()).filter(|word| quoted.contains(word)).collect();
    // A label often has the name of its method, and comes first.
    suspects.reverse();
    let word = closest(meant, suspects.iter().copied()).or(suspects.last().copied())?;
    Some(span.of(word))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_part(c)).filter(|word| !word.is_empty())
}
