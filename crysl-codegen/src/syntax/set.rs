//! The statements of a `*.cryslset` file.

use super::expression::{literal, member, members, qualified_name};
use super::imports::Imports;
use super::lexer::{Kind, STATEMENTS, lex};
use super::remark::{defaults, refuse, severity, single_check};
use super::rule::Reader;
use super::tokens::{Fault, Parsed, Tokens, bracketed, compound, list, name, symbol, text};
use super::tree::{Advice, Base, Change, Checked, Definition, Manifest, Model, Row};
use super::{entry, flow};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::naming::kebab_case;
use crate::source::{SourceFile, Span};
use nom::Parser;
use nom::branch::alt;
use nom::combinator::{cut, opt, value};
use nom::multi::many1;
use nom::sequence::terminated;
use std::sync::Arc;

/// Adds the file's statements to the manifest.
pub fn parse_set(file: &Arc<SourceFile>, manifest: &mut Manifest, diagnostics: &mut Diagnostics) {
    let mut tokens = lex(&Span::whole(file), true, diagnostics);
    let imports = Imports::extract(&mut tokens, diagnostics);
    let mut reader = Reader::new(Tokens::new(&tokens).importing(&imports), diagnostics);
    loop {
        let mut remarks = reader.remarks();
        let start = reader.input;
        let token = start.first();
        match token.kind {
            Kind::Keyword("IMPORTS" | "NEVER" | "DECIDE") => {}
            Kind::Keyword("RULESET") => manifest.defaults = defaults(std::mem::take(&mut remarks), reader.diagnostics),
            _ => refuse(&remarks, reader.diagnostics),
        }
        reader.input = start.advance();
        let parsed = match token.kind {
            Kind::End => return,
            Kind::Keyword("AMEND") => {
                let rules = reader.rules(Advice::default());
                (!rules.is_empty()).then(|| manifest.amendments.extend(rules))
            }
            Kind::Keyword("MODEL") => reader
                .parse(flow::modelled)
                .map(|types| manifest.models.push(Model { types, rows: reader.rows(flow::row) })),
            Kind::Keyword(keyword @ ("NEVER" | "DECIDE")) => {
                let parser = if keyword == "NEVER" { flow::never } else { flow::decide };
                reader.parse(|input| ended(parser, input)).map(|item| {
                    let role = item.role.as_ref().map_or("", |role| &role.text);
                    let code = kebab_case(&format!("{keyword} {} {role}", item.labels[0].0.text));
                    let check = single_check(remarks, code, reader.diagnostics);
                    manifest.flows.push(Checked { span: start.until(reader.input), item, check });
                })
            }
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
        "CONSTANT" => {
            let constant = (qualified_name, symbol("="), literal);
            ended(constant.map(|(name, (), value)| manifest.constants.push((name, value))), input)
        }
        "CONDITION" => ended(entry::named_condition.map(|condition| manifest.conditions.push(condition)), input),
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
