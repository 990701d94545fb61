//! A rule's sections, with recovery at `;`.

use super::expression::{alternative, expression, java_type, qualified_name};
use super::imports::Imports;
use super::lexer::{Kind, STATEMENTS, find_added_sections, lex, repair_keywords};
use super::remark::{Remark, defaults, refuse, remarks, repeat_checks, single_check};
use super::tokens::{Fault, Parsed, Tokens, bracketed, compound, introduced, list, name, symbol, text};
use super::tree::{Advice, Body, Check, Checked, Expression, Form, Labelled, Operator, Order, Rule};
use super::{call, entry, flow};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits::NESTING;
use crate::naming::{kebab_case, without_package};
use crate::source::{SourceFile, Span};
use nom::Parser;
use nom::combinator::opt;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// One rule for each type of each SPEC.
pub fn parse_rules(file: &Arc<SourceFile>, diagnostics: &mut Diagnostics) -> Vec<Rule> {
    let mut tokens = lex(&Span::whole(file), false, diagnostics);
    let imports = Imports::extract(&mut tokens, diagnostics);
    find_added_sections(&mut tokens);
    repair_keywords(&mut tokens, diagnostics);
    let mut reader = Reader::new(Tokens::new(&tokens).importing(&imports), diagnostics);
    reader.paper_dialect = file.name.to_ascii_lowercase().ends_with(".cryptsl");
    let mut rules = Vec::new();
    loop {
        let defaults = defaults(reader.remarks(), reader.diagnostics);
        if reader.input.first().kind != Kind::Keyword("SPEC") {
            reader.parse::<()>(|input| input.expected("`SPEC` and the ruled type"));
            return rules;
        }
        reader.input = reader.input.advance();
        rules.extend(reader.rules(defaults));
        while !matches!(reader.input.first().kind, Kind::Keyword("SPEC") | Kind::End) {
            reader.input = reader.input.advance();
        }
        if reader.input.first().kind == Kind::End {
            refuse(&reader.remarks(), reader.diagnostics);
            return rules;
        }
    }
}

/// Reads on after an error.
pub struct Reader<'a, 'd> {
    pub input: Tokens<'a>,
    pub diagnostics: &'d mut Diagnostics,
    /// Remarks that were read but belong to what follows.
    pending: Vec<Remark>,
    lost_names: BTreeSet<String>,
    paper_dialect: bool,
    /// The advice above the section that is being read.
    section_defaults: Advice,
}

/// What ends the entries of a section.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Semicolon,
    /// The paper's grammar gives predicates no `;`.
    Predicate,
    /// The paper's grammar puts commas between constraints.
    Constraint,
}

impl<'a, 'd> Reader<'a, 'd> {
    pub fn new(input: Tokens<'a>, diagnostics: &'d mut Diagnostics) -> Self {
        let (pending, lost_names, paper_dialect, section_defaults) = Default::default();
        Self { input, diagnostics, pending, lost_names, paper_dialect, section_defaults }
    }

    pub fn remarks(&mut self) -> Vec<Remark> {
        self.pending.extend(remarks(&mut self.input, self.diagnostics));
        std::mem::take(&mut self.pending)
    }

    /// On an error, reports it and moves to where it is.
    pub fn parse<T>(&mut self, parser: impl FnOnce(Tokens<'a>) -> Parsed<'a, T>) -> Option<T> {
        match parser(self.input) {
            Ok((rest, value)) => {
                self.input = rest;
                Some(value)
            }
            Err(error) => {
                let fault = Fault::of(error, self.input);
                let stop = &fault.at.first().span;
                self.skip(|input| input.first().span.start >= stop.start);
                self.diagnostics.push(fault.diagnostic()?);
                None
            }
        }
    }

    /// Drops tokens until `stop` or the next keyword.
    pub fn skip(&mut self, stop: impl Fn(Tokens<'a>) -> bool) {
        while !self.input.at_boundary() && !stop(self.input) {
            self.lost_names.insert(self.input.first().span.text().trim_start_matches('^').to_owned());
            self.input = self.input.advance();
        }
    }

    /// What follows SPEC or AMEND, once for each of its types.
    pub fn rules(&mut self, defaults: Advice) -> Vec<Rule> {
        let type_parameter =
            |input| (name("a type parameter"), opt((symbol("extends"), list("&", java_type)))).parse(input);
        let generics = opt(bracketed("<", list(",", type_parameter), ">"));
        let types = list(",", |input| (qualified_name, introduced("as", text)).parse(input));
        let Some((types, generics, semicolon)) = self.parse(|input| (types, generics, opt(symbol(";"))).parse(input))
        else {
            return Vec::new();
        };
        if let Some((beyond, _)) = types.get(NESTING) {
            self.diagnostics.push(Diagnostic::error(&beyond.span, format!("more types than the limit of {NESTING}")));
            return Vec::new();
        }
        self.paper_dialect |= semicolon.is_some();
        let mut rule = Rule {
            spec: types[0].0.clone(),
            short_name: String::new(),
            title: String::new(),
            family: types.iter().map(|(spec, _)| spec.text.clone()).collect(),
            imports: flow::imports(self.input),
            type_parameters: generics.into_iter().flatten().map(|(name, _)| name).collect(),
            defaults,
            objects: Vec::new(),
            forbidden: Vec::new(),
            exceptions: Vec::new(),
            events: Vec::new(),
            order: None,
            constraints: Vec::new(),
            requires: Vec::new(),
            ensures: Vec::new(),
            negates: Vec::new(),
            names: Vec::new(),
            material: None,
            overrides: Vec::new(),
            inventory: Vec::new(),
            conditions: Vec::new(),
            lost_names: BTreeSet::new(),
        };
        self.sections(&mut rule);
        rule.lost_names = std::mem::take(&mut self.lost_names);
        repeat_checks(rule.checks_mut(), self.diagnostics);
        let copies = types.into_iter().map(|(spec, title)| {
            let short_name = without_package(&spec.text).replace('$', ".");
            Rule { spec, title: title.map_or(short_name.clone(), |title| title.text), short_name, ..rule.clone() }
        });
        copies.collect()
    }

    fn sections(&mut self, rule: &mut Rule) {
        let mut seen = BTreeMap::new();
        loop {
            self.pending = self.remarks();
            let token = self.input.first();
            let keyword = match token.kind {
                Kind::End | Kind::Keyword("SPEC") => return,
                Kind::Keyword(keyword) if STATEMENTS.contains(&keyword) => return,
                Kind::Keyword(keyword) => keyword,
                _ => {
                    self.parse::<()>(|input| input.expected("the next section"));
                    self.skip(|_| false);
                    continue;
                }
            };
            let remarks = self.remarks();
            if !["FORBIDDEN", "EVENTS", "ORDER", "CONSTRAINTS", "REQUIRES", "OVERRIDES"].contains(&keyword) {
                refuse(&remarks, self.diagnostics);
            }
            self.section_defaults = defaults(remarks, self.diagnostics);
            if let Some(first) = seen.insert(keyword, token.span.clone()) {
                let error = Diagnostic::error(&token.span, format!("a second {keyword} section"));
                self.diagnostics.push(error.related(&first, "the first is here"));
            }
            self.input = self.input.advance();
            if self.input.at_boundary() && !self.paper_dialect {
                let error = Diagnostic::error(&token.span, format!("{keyword} is empty"));
                self.diagnostics.push(error.help("leave the section out"));
            } else {
                self.section(keyword, rule);
            }
        }
    }

    fn section(&mut self, keyword: &str, rule: &mut Rule) {
        use Ending::{Constraint, Predicate, Semicolon};
        match keyword {
            "OBJECTS" => rule.objects.extend(self.plain(entry::object, Semicolon)),
            "FORBIDDEN" => rule.forbidden.extend(self.checked(entry::forbidden, Semicolon, |entry| {
                format!("forbidden-{}", kebab_case(&entry.signature.method.text))
            })),
            "EXCEPTIONS" => rule.exceptions.extend(self.plain(entry::labelled(java_type), Semicolon)),
            "EVENTS" => self.events(rule),
            "ORDER" => rule.order = self.order(),
            "CONSTRAINTS" => rule.constraints.extend(self.checked(expression, Constraint, constraint_code)),
            "REQUIRES" => rule.requires.extend(self.checked(list("||", alternative), Predicate, |alternatives| {
                let negation = if alternatives[0].negated { "not-" } else { "" };
                format!("requires-{negation}{}", kebab_case(&alternatives[0].name.text))
            })),
            "ENSURES" => rule.ensures.extend(self.plain(entry::effect, Predicate)),
            "NEGATES" => rule.negates.extend(self.plain(entry::effect, Predicate)),
            "WEAKNESSES" => rule.defaults.cwe.extend(self.plain(entry::weakness, Semicolon)),
            "VULNERABILITIES" => drop(self.plain(compound("a name such as `CVE-2020-1234`"), Semicolon)),
            "REFERENCES" => {
                let title = self.plain(entry::reference, Semicolon).into_iter().next();
                rule.defaults.source = rule.defaults.source.take().or(title);
            }
            "NAMES" => rule.names.extend(self.plain(entry::renaming, Semicolon)),
            "CONDITIONS" => rule.conditions.extend(self.plain(entry::named_condition, Semicolon)),
            "MATERIAL" => {
                let objects = self.plain(name("an object"), Semicolon);
                if let Some(second) = objects.get(1) {
                    self.diagnostics.push(Diagnostic::error(&second.span, "MATERIAL names one object"));
                }
                rule.material = objects.into_iter().next();
            }
            "OVERRIDES" => rule.overrides.extend(self.checked(entry::overriding, Semicolon, |entry| {
                format!("override-{}", kebab_case(&entry.signature.method.text))
            })),
            "INVENTORY" => rule.inventory.extend(self.plain(entry::property, Semicolon)),
            _ => self.skip(|_| false),
        }
    }

    fn entries<T>(
        &mut self,
        parser: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
        ending: Ending,
    ) -> Vec<(Vec<Remark>, T, Span)> {
        let mut entries = Vec::new();
        let mut lenient = self.paper_dialect && ending != Ending::Semicolon;
        loop {
            let remarks = self.remarks();
            if self.input.at_boundary() {
                self.pending = remarks;
                return entries;
            }
            let start = self.input;
            if let Some(item) = self.parse(&parser) {
                entries.push((remarks, item, start.until(self.input)));
                if ending == Ending::Constraint && self.input.at(",") {
                    (lenient, self.input) = (true, self.input.advance());
                    continue;
                }
                let may_lack =
                    lenient && !self.input.at(";") && (self.input.at_boundary() || self.input.at_line_start());
                if may_lack || self.parse(symbol(";")).is_some() || self.input.at_line_start() {
                    continue;
                }
            }
            self.skip(|input| input.at(";"));
            if self.input.at(";") {
                self.input = self.input.advance();
            }
        }
    }

    /// Entries that end in `;` and have no checks.
    pub fn rows<T>(&mut self, parser: impl Fn(Tokens<'a>) -> Parsed<'a, T>) -> Vec<T> {
        self.plain(parser, Ending::Semicolon)
    }

    fn check(&mut self, remarks: Vec<Remark>, default_code: String) -> Check {
        let mut check = single_check(remarks, default_code, self.diagnostics);
        check.advice.fill(&self.section_defaults);
        check
    }

    fn plain<T>(&mut self, parser: impl Fn(Tokens<'a>) -> Parsed<'a, T>, ending: Ending) -> Vec<T> {
        let entries = self.entries(parser, ending);
        entries.iter().for_each(|(remarks, ..)| refuse(remarks, self.diagnostics));
        entries.into_iter().map(|(_, item, _)| item).collect()
    }

    fn checked<T>(
        &mut self,
        parser: impl Fn(Tokens<'a>) -> Parsed<'a, T>,
        ending: Ending,
        default_code: impl Fn(&T) -> String,
    ) -> Vec<Checked<T>> {
        let entries = self.entries(parser, ending).into_iter().map(|(remarks, item, span)| Checked {
            check: self.check(remarks, default_code(&item)),
            item,
            span,
        });
        entries.collect()
    }

    fn events(&mut self, rule: &mut Rule) {
        for (remarks, Labelled { label, body }, span) in self.entries(entry::labelled(call::call), Ending::Semicolon) {
            if !matches!(&body, Body::Single(call) if call.throws.is_some()) {
                refuse(&remarks, self.diagnostics);
            }
            let body = match body {
                Body::Aggregate(labels) => Body::Aggregate(labels),
                Body::Single(item) => {
                    let code = format!("throws-{}", kebab_case(&item.method.text));
                    Body::Single(Checked { check: self.check(remarks, code), item, span })
                }
            };
            rule.events.push(Labelled { label, body });
        }
    }

    fn order(&mut self) -> Option<Order> {
        let remarks = self.remarks();
        let start = self.input;
        let Some(pattern) = self.parse(entry::pattern) else {
            self.skip(|_| false);
            return None;
        };
        let span = start.until(self.input);
        if self.input.at(";") {
            self.input = self.input.advance();
        } else if self.input.first().kind == Kind::Name {
            self.parse::<()>(|input| input.expected("`,` or `|`"));
            self.skip(|_| false);
        }
        let (mut typestate, mut incomplete, mut incomplete_after) = (None, None, Vec::new());
        for Remark { span, aspect, after, mut check, .. } in remarks {
            let aspect = aspect.as_ref().map(|word| word.text.as_str());
            check.advice.fill(&self.section_defaults);
            if check.code.is_empty() {
                check.code = if aspect == Some("typestate") { "order" } else { "incomplete" }.into();
            }
            match (aspect, after) {
                (Some("typestate"), None) if typestate.is_none() => typestate = Some(check),
                (Some("incomplete"), None) if incomplete.is_none() => incomplete = Some(check),
                (Some("incomplete"), Some(label)) => incomplete_after.push((label, check)),
                _ => self.diagnostics.push(Diagnostic::error(&span, "ORDER has no place for this annotation").help(
                    "it takes one heading that starts with `typestate`, one with `incomplete`, and any number with \
                     `incomplete` and `after`",
                )),
            }
        }
        let default =
            |code: &str| Check { code: code.into(), advice: self.section_defaults.clone(), ..Check::default() };
        let typestate = typestate.unwrap_or_else(|| default("order"));
        let incomplete = incomplete.unwrap_or_else(|| default("incomplete"));
        Some(Order { pattern, span, typestate, incomplete, incomplete_after })
    }
}

/// Names what the conclusion is about, so that editing values, conditions or other entries leaves it alone.
fn constraint_code(constraint: &Expression) -> String {
    fn subject(expression: &Expression) -> Option<String> {
        match &expression.form {
            Form::Binary(Operator::Implies, _, conclusion) => subject(conclusion),
            Form::Binary(_, left, right) => subject(left).or_else(|| subject(right)),
            Form::In(operand, _) | Form::Named(operand, _) | Form::Not(operand) => subject(operand),
            Form::Name(name) => Some(name.clone()),
            Form::TypeTest(test, object, _) => Some(format!("{}-{}", test.text, object.text)),
            Form::Apply(name, arguments) => {
                Some(format!("{}-{}", name.text, arguments.iter().find_map(subject).unwrap_or_default()))
            }
            Form::Literal(_) | Form::Constant(_) | Form::This | Form::Any => None,
        }
    }
    kebab_case(&format!("constraint-{}", subject(constraint).unwrap_or_default()))
}
