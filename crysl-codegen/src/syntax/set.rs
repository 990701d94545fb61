//! The statements of a `*.cryslset` file.

use super::expression::{member, members};
use super::lexer::{Kind, STATEMENTS, lex};
use super::remark::{refuse, severity, single_check};
use super::rule::Reader;
use super::tokens::{Fault, Parsed, Tokens, bracketed, compound, list, name, symbol, text};
use super::tree::{Advice, Base, Change, Checked, Definition, Manifest, Row};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{SourceFile, Span};
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, value};
use nom::multi::many1;
use nom::sequence::terminated;
use std::sync::Arc;

/// Adds the file's statements to the manifest.
pub fn parse_set(file: &Arc<SourceFile>, manifest: &mut Manifest, diagnostics: &mut Diagnostics) {
    let tokens = lex(&Span::whole(file), true, diagnostics);
    let mut reader = Reader::new(Tokens::new(&tokens), diagnostics);
    loop {
        let remarks = reader.remarks();
        let start = reader.input;
        let token = start.first();
        if token.kind != Kind::Keyword("IMPORTS") {
            refuse(&remarks, reader.diagnostics);
        }
        reader.input = start.advance();
        let parsed = match token.kind {
            Kind::End => return,
            Kind::Keyword("AMEND") => reader.rule(Advice::default()).map(|rule| manifest.amendments.push(rule)),
            Kind::Keyword("IMPORTS") => reader.parse(|input| ended(list(",", text), input)).map(|item| {
                let check = single_check(remarks, "import".into(), reader.diagnostics);
                manifest.imports.push(Checked { span: start.until(reader.input), item, check });
            }),
            Kind::Keyword(keyword) if STATEMENTS.contains(&keyword) => {
                reader.parse(|input| statement(keyword, input, manifest))
            }
            _ => {
                let error = Diagnostic::error(&token.span, "expected a statement")
                    .help(format!("a set file holds {}; a rule goes into a *.crysl file", STATEMENTS.join(", ")));
                reader.diagnostics.push(error.suggest(token.span.text(), STATEMENTS));
                None
            }
        };
        while parsed.is_none() && !at_statement(reader.input) {
            reader.input = reader.input.advance();
        }
    }
}

fn at_statement(input: Tokens<'_>) -> bool {
    match input.first().kind {
        Kind::Keyword(keyword) => STATEMENTS.contains(&keyword),
        ref other => *other == Kind::End,
    }
}

fn statement<'a>(keyword: &str, input: Tokens<'a>, manifest: &mut Manifest) -> Parsed<'a, ()> {
    let target = compound("a check such as `Cipher/ecb`, or a type");
    match keyword {
        "RULESET" => ended(compound("the set's name").map(|name| manifest.names.push(name)), input),
        "EXTENDS" | "USES" => {
            let base = |input| {
                alt((text.map(|path| (path, true)), compound("a set's name or a path").map(|name| (name, false))))
                    .map(|(name, is_path)| Base { name, is_path, inherits_rules: keyword == "EXTENDS" })
                    .parse(input)
            };
            ended(list(",", base).map(|bases| manifest.bases.extend(bases)), input)
        }
        "SET" => ended(definition(members).map(|set| manifest.sets.push(set)), input),
        "TABLE" => {
            let (rest, table) = definition(bracketed("{", rows, "}"))(input)?;
            if table.change == Change::Remove {
                let error = Diagnostic::error(&table.name.span, "rows cannot be taken from a table");
                return rest.fail(error.help("add a row with `+=`: it wins over the old one"));
            }
            manifest.tables.push(table);
            symbol(";")(rest)
        }
        "DISABLE" => {
            let (rest, targets) = ended(list(",", target), input)?;
            manifest.adjustments.extend(targets.into_iter().map(|target| (target, None)));
            Ok((rest, ()))
        }
        "SEVERITY" => {
            let (rest, (targets, level)) = ended((list(",", target), name("`error`, `warning` or `note`")), input)?;
            match severity(&level) {
                Ok(level) => manifest.adjustments.extend(targets.into_iter().map(|target| (target, Some(level)))),
                Err(error) => return rest.fail(*error),
            }
            Ok((rest, ()))
        }
        _ => {
            let library = (text, symbol("="), bracketed("{", list(",", text), "}"));
            ended(library.map(|(name, (), patterns)| manifest.libraries.push((name, patterns))), input)
        }
    }
}

fn ended<'a, T>(parser: impl Parser<Tokens<'a>, Output = T, Error = Fault<'a>>, input: Tokens<'a>) -> Parsed<'a, T> {
    terminated(parser, symbol(";")).parse(input)
}

fn definition<'a, T>(
    items: impl Fn(Tokens<'a>) -> Parsed<'a, Vec<T>>,
) -> impl Fn(Tokens<'a>) -> Parsed<'a, Definition<T>> {
    move |input| {
        let change = alt((
            value(Change::Add, symbol("+=")),
            value(Change::Remove, symbol("-=")),
            value(Change::Replace, symbol("=")),
        ));
        (name("a name"), change, &items).map(|(name, change, items)| Definition { name, change, items }).parse(input)
    }
}

fn rows(input: Tokens<'_>) -> Parsed<'_, Vec<Row>> {
    let row = (list(",", member), cut((symbol("=>"), text, opt(symbol(";")))));
    many1(row.map(|(keys, ((), value, _))| Row { keys, value: value.text })).parse(input)
}
