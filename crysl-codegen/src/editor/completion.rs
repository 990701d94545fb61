//! What can be written at a place: a word is put there, and the parser shows what it tries to take it for.

use super::Analysis;
use super::items::{FileIndex, Item};
use super::recorder::{self, Attempt, Recording, Shape};
use super::roles::{ANY, APPLIED, BUILT_IN_FORMS, BUILT_IN_VALUES, MODEL_VALUE, MODEL_WORDS, Place, Role, VALUE};
use crate::check::PROPERTIES;
use crate::model::Severity;
use crate::source::{SourceFile, Span, is_set_file};
use crate::syntax::lexer::{ADDED_SECTIONS, ADVICE, EXAMPLES, HEADINGS, SECTIONS, STATEMENTS, is_name_part};
use crate::syntax::one_line;
use std::collections::BTreeSet;

/// Far from every keyword, so that the parser does not take it for a misspelt one.
const PROBE: &str = "qqqqqqq";

pub struct Completion<'a> {
    /// What has been typed of the word.
    pub typed: Span,
    /// What fits here. Types, methods and bases are for the caller to find.
    pub roles: BTreeSet<Role>,
    pub candidates: Vec<Candidate>,
    /// The item before the place, which tells its rule and section.
    pub near: Option<&'a Item>,
}

pub struct Candidate {
    pub name: String,
    pub role: Role,
    pub detail: String,
}

impl Analysis {
    pub fn complete<'a>(&'a self, index: &'a FileIndex, offset: usize) -> Completion<'a> {
        let file = &index.file;
        let start = file.text[..offset].trim_end_matches(is_name_part).len();
        let typed = Span { file: file.clone(), start, end: offset };
        let near = index.before(start);
        let mut completion = Completion { typed, roles: BTreeSet::new(), candidates: Vec::new(), near };
        let rest = file.text[offset..].trim_start_matches(is_name_part);
        let probed = [&file.text[..start], PROBE, rest].concat();
        if let Ok(probed) = SourceFile::new(file.shown.clone(), None, probed.as_bytes()) {
            completion.add_attempts(&recorder::parse(&probed));
        }
        completion.add_line_starts(index);
        completion.add_built_ins();
        self.add_declared(&mut completion);
        let mut seen = BTreeSet::new();
        completion.candidates.retain(|candidate| seen.insert((candidate.role, candidate.name.clone())));
        completion
    }

    fn add_declared(&self, completion: &mut Completion<'_>) {
        let index = self.index();
        let wanted = index.items().filter(|item| item.is_declaration && completion.roles.contains(&item.role));
        for item in wanted {
            let is_in_scope = completion.near.is_none_or(|near| index.is_visible(item, near));
            let is_being_typed =
                item.span.start == completion.typed.start && item.span.file.shown == completion.typed.file.shown;
            if is_in_scope && !is_being_typed {
                let detail = one_line(&index.entry(item));
                completion.candidates.push(Candidate { name: item.span.text().to_owned(), role: item.role, detail });
            }
        }
        if completion.roles.contains(&Role::Check) {
            let checks = self.set().rules.iter().flat_map(|rule| rule.checks()).map(|(_, check)| check);
            completion.candidates.extend(checks.map(|check| Candidate {
                name: check.code.split_once('/').unwrap_or_default().1.to_owned(),
                role: Role::Check,
                detail: check.summary.clone(),
            }));
        }
    }
}

impl Completion<'_> {
    fn add_attempts(&mut self, recording: &Recording) {
        let start = self.typed.start;
        let is_probe = |(shape, span): &(Shape, Span)| *shape == Shape::Name && (span.start..span.end).contains(&start);
        let found = recording.streams.iter().find_map(|tokens| Some((tokens, tokens.iter().position(is_probe)?)));
        // Otherwise it is in a comment or a text.
        let Some((tokens, position)) = found else { return };
        let place = Place { tokens, position, section: self.near.map_or("", |item| item.section) };
        if place.is_in_import() {
            return self.roles.extend([Role::Type]);
        }
        let Some(attempts) = recording.attempts.get(&tokens[position].1.start) else {
            return self.roles.extend(if self.near.is_some() { ANY } else { &[Role::Unknown] });
        };
        self.roles.insert(Role::Unknown);
        for attempt in attempts {
            match attempt {
                Attempt::Word(word) => self.add(Role::Keyword, [word.as_str()]),
                // A new name.
                Attempt::Name("the object's name" | "the name of a condition" | "a name or `_`") => {}
                Attempt::Name("a label") if self.starts_entry() && matches!(place.section, "EVENTS" | "EXCEPTIONS") => {
                }
                Attempt::Name(read_as) => match place.roles(read_as) {
                    VALUE => {
                        // A bracket may be still to come.
                        self.roles.extend(VALUE.iter().chain(APPLIED));
                        self.add(Role::Keyword, BUILT_IN_VALUES);
                    }
                    MODEL_VALUE => {
                        self.roles.insert(Role::Parameter);
                        self.add(Role::Keyword, MODEL_WORDS);
                    }
                    [Role::Keyword] => self.add(Role::Keyword, Severity::ALL.map(Severity::name)),
                    roles => self.roles.extend(roles),
                },
            }
        }
        if place.section == "INVENTORY" && (self.starts_entry() || place.text(-1) == "=>") {
            self.roles.insert(Role::Property);
        }
    }

    fn starts_entry(&self) -> bool {
        self.near.is_none_or(|item| item.role == Role::Section || item.span.text() == ";")
    }

    fn add_line_starts(&mut self, index: &FileIndex) {
        let file = &index.file;
        let before = file.text[file.line_range(self.typed.line()).start..self.typed.start].trim();
        if before == "//@" {
            self.add(Role::Keyword, HEADINGS.into_iter().chain(["also"]));
            ADVICE.iter().chain(&EXAMPLES).for_each(|key| self.add(Role::Keyword, [&*format!("{key}:")]));
        } else if before.starts_with("//@") && before.ends_with(" after") && !before.contains(':') {
            self.roles.insert(Role::Label);
        } else if matches!(before, "import" | "import static") {
            self.roles = [Role::Type].into();
        }
        if !matches!(before, "" | "//@") || self.roles.is_empty() {
            return;
        }
        let block = self.near.map(|near| near.block);
        let sections = index.items.iter().filter(|item| item.role == Role::Section && Some(item.block) == block);
        if sections.clone().next().is_some_and(|first| matches!(first.section, "SPEC" | "AMEND")) {
            let sections = sections.filter(|item| item.span.start != self.typed.start);
            let present: Vec<_> = sections.map(|item| item.section).collect();
            let missing = SECTIONS.into_iter().chain(ADDED_SECTIONS).filter(|section| !present.contains(section));
            self.add(Role::Section, missing.filter(|section| *section != "SPEC"));
        }
        if self.near.is_none_or(|item| item.section.is_empty()) {
            self.add(Role::Keyword, ["import"]);
        }
        if is_set_file(&file.name) {
            self.add(Role::Section, STATEMENTS);
        } else {
            self.add(Role::Section, ["SPEC"]);
        }
    }

    fn add_built_ins(&mut self) {
        let takes_primitive = |near: &Item| {
            near.span.text() != "." && matches!(near.section, "OBJECTS" | "FORBIDDEN" | "OVERRIDES" | "MODEL")
        };
        if self.roles.contains(&Role::BuiltIn) {
            let candidate = |(name, form, _): (&str, &str, _)| Candidate {
                name: name.to_owned(),
                role: Role::BuiltIn,
                detail: form.to_owned(),
            };
            self.candidates.extend(BUILT_IN_FORMS.map(candidate));
        }
        if self.roles.contains(&Role::Property) {
            self.add(Role::Property, PROPERTIES);
        }
        if self.roles.contains(&Role::Type) && self.near.is_some_and(takes_primitive) {
            self.add(Role::Keyword, crate::naming::PRIMITIVES.map(|(name, _)| name));
        }
    }

    fn add<'n>(&mut self, role: Role, names: impl IntoIterator<Item = &'n str>) {
        let candidate = |name: &str| Candidate { name: name.to_owned(), role, detail: String::new() };
        self.candidates.extend(names.into_iter().map(candidate));
    }
}
