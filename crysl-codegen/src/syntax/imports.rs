//! `import` lines. They hold for their whole file, and the parser writes out the names that they shorten.

use super::lexer::{Kind, Token};
use super::tree::Word;
use crate::diagnostic::{Diagnostic, Diagnostics};
use std::collections::BTreeMap;

/// The classes of `java.lang` that a rule may name without their package.
pub const IMPLICIT: [&str; 12] = [
    "Boolean",
    "Byte",
    "CharSequence",
    "Character",
    "Class",
    "Exception",
    "Integer",
    "Long",
    "Object",
    "Short",
    "String",
    "Throwable",
];

#[derive(Default)]
pub struct Imports {
    /// By their last part.
    names: BTreeMap<String, Word>,
    /// What stands before `.*`.
    package: Option<Word>,
    /// As Java would take them, without `import` and `;`.
    pub lines: Vec<String>,
}

impl Imports {
    /// Takes the imports out of the tokens.
    pub fn extract(tokens: &mut Vec<Token>, diagnostics: &mut Diagnostics) -> Self {
        let (mut imports, mut dropped) = (Self::default(), vec![false; tokens.len()]);
        for start in 0..tokens.len() {
            let text = |index: usize| tokens.get(index).map_or("", |token| token.span.text());
            let is_static = text(start + 1) == "static";
            let first = start + 1 + usize::from(is_static);
            if text(start) != "import" || text(first + 1) != "." || tokens[first].kind != Kind::Name {
                continue;
            }
            let mut last = first;
            while text(last + 1) == "." && (tokens[last + 2].kind == Kind::Name || text(last + 2) == "*") {
                last += 2;
            }
            let span = tokens[first].span.to(&tokens[last].span);
            let is_ended = text(last + 1) == ";";
            if !is_ended {
                diagnostics.push(Diagnostic::error(&span.after(), "expected `;` after the import"));
            }
            dropped[start..=last + usize::from(is_ended)].fill(true);
            crate::editor::recorder::stream(&tokens[start..=last + usize::from(is_ended)]);
            let name = Word { text: (first..=last).map(text).collect(), span };
            imports.lines.push(format!("{}{}", if is_static { "static " } else { "" }, name.text));
            if let Err(error) = imports.add(name, is_static) {
                diagnostics.push(*error);
            }
        }
        let mut dropped = dropped.into_iter();
        tokens.retain(|_| dropped.next() == Some(false));
        imports
    }

    fn add(&mut self, name: Word, is_static: bool) -> Result<(), Box<Diagnostic>> {
        let (before, last) = name.text.rsplit_once('.').unwrap_or_default();
        let (message, earlier) = match last {
            "*" if is_static => {
                return Err(Diagnostic::error(&name.span, "constants are imported one by one").into());
            }
            "*" => (
                "a file can import only one whole package, since nothing tells which one has a class".to_owned(),
                self.package.replace(Word { text: before.to_owned(), span: name.span.clone() }),
            ),
            _ => (
                format!("two imports end in `{last}`"),
                self.names.insert(last.to_owned(), name.clone()).filter(|earlier| earlier.text != name.text),
            ),
        };
        let Some(earlier) = earlier else { return Ok(()) };
        Err(Diagnostic::error(&name.span, message).related(&earlier.span, "the first is here").into())
    }

    /// Whether the name alone stands for a constant.
    pub fn has_constant(&self, name: &str) -> bool {
        self.names.get(name).is_some_and(|full| crate::naming::split_constant(&full.text).is_some())
    }

    /// The full form of a name that starts with a class.
    pub fn resolve(&self, name: &str) -> String {
        let (first, rest) = name.split_at(name.find(['.', '$']).unwrap_or(name.len()));
        match (self.names.get(first), &self.package) {
            (Some(full), _) => format!("{}{rest}", full.text),
            (None, Some(package)) if first.starts_with(char::is_uppercase) && !IMPLICIT.contains(&first) => {
                format!("{}.{name}", package.text)
            }
            _ => name.to_owned(),
        }
    }
}
