//! Every token of a set with its role, and which names mean the same.

use super::recorder::{self, Attempt, Recording, Shape};
use super::roles::{ANY, APPLIED, Place, Role, VALUE, built_in_form};
use crate::model::RuleSet;
use crate::source::{SourceFile, Span};
use crate::syntax::lexer::STATEMENTS;
use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

/// The files of a set and of its bases.
pub struct Index {
    pub files: Vec<FileIndex>,
}

pub struct FileIndex {
    pub file: Arc<SourceFile>,
    /// In order, and none overlaps another. What lies between them is space or comment.
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub struct Item {
    pub span: Span,
    pub role: Role,
    /// For a predicate: it is ensured here.
    pub is_declaration: bool,
    pub section: &'static str,
    /// The rule that it is in, or that its AMEND changes.
    pub rule: Option<Rc<Scope>>,
    /// The entry that it is in, if that has parameters.
    pub(super) entry: Option<Rc<Scope>>,
    possible_roles: &'static [Role],
}

/// The part of a file in which a name is known.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scope {
    file: String,
    start: usize,
    end: usize,
}

/// Equal for all mentions of one thing, also in the indexes of two sets.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol {
    pub role: Role,
    pub name: String,
    scope: Option<Rc<Scope>>,
}

impl Scope {
    fn of(file: &SourceFile, Range { start, end }: Range<usize>) -> Rc<Self> {
        Rc::new(Self { file: file.shown.clone(), start, end })
    }

    pub fn holds(&self, span: &Span) -> bool {
        (self.start..self.end).contains(&span.start) && span.file.shown == self.file
    }
}

impl Item {
    pub fn name(&self) -> &str {
        self.span.text().trim_start_matches('^')
    }

    pub fn symbol(&self) -> Option<Symbol> {
        self.role.is_declared().then(|| self.symbol_as(self.role, self.name()))
    }

    /// What another name would mean in this place.
    pub fn symbol_as(&self, role: Role, name: &str) -> Symbol {
        let scope = match role {
            Role::Object | Role::Label | Role::ExceptionLabel => self.rule.clone(),
            Role::Parameter => self.entry.clone(),
            _ => None,
        };
        Symbol { role, name: name.to_owned(), scope }
    }

    pub fn means(&self, symbol: &Symbol) -> bool {
        self.role == symbol.role && self.name() == symbol.name && self.symbol().as_ref() == Some(symbol)
    }
}

impl Index {
    pub fn of(set: &RuleSet) -> Self {
        let mut index = Self { files: set.files.iter().map(FileIndex::of).collect() };
        index.join_amendments(set);
        let declarations = index.items().filter(|item| item.is_declaration);
        let declared: BTreeSet<_> = declarations.filter_map(Item::symbol).collect();
        for item in index.files.iter_mut().flat_map(|file| &mut file.items) {
            let Some((&last, others)) = item.possible_roles.split_last() else { continue };
            let is_known = |role: &Role| match role {
                Role::BuiltIn => built_in_form(item.name()).is_some(),
                _ => declared.contains(&item.symbol_as(*role, item.name())),
            };
            item.role = others.iter().copied().find(is_known).unwrap_or(last);
        }
        index
    }

    /// Puts the text of each AMEND into the scope of the rule that it changes.
    fn join_amendments(&mut self, set: &RuleSet) {
        let mut joins = Vec::new();
        for file in &self.files {
            for item in file.items.iter().filter(|item| item.role == Role::Section && item.section == "AMEND") {
                let target = file.type_after(item).unwrap_or_default();
                let rule = set.rules.iter().find(|rule| rule.name == target || rule.short_name == target);
                let spec = rule.and_then(|rule| self.items().find(|other| is_at(other, &rule.span)));
                joins.extend(spec.map(|spec| (item.rule.clone(), spec.rule.clone())));
            }
        }
        for (amendment, rule) in joins {
            let items = self.files.iter_mut().flat_map(|file| &mut file.items);
            items.filter(|item| item.rule == amendment).for_each(|item| item.rule.clone_from(&rule));
        }
    }

    pub fn file(&self, path: &Path) -> Option<&FileIndex> {
        self.files.iter().find(|index| index.file.path.as_deref() == Some(path))
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.files.iter().flat_map(|file| &file.items)
    }

    pub fn mentions<'a>(&'a self, symbol: &'a Symbol) -> impl Iterator<Item = &'a Item> {
        self.items().filter(|item| item.means(symbol))
    }

    pub fn declarations<'a>(&'a self, symbol: &'a Symbol) -> impl Iterator<Item = &'a Item> {
        self.mentions(symbol).filter(|item| item.is_declaration)
    }

    /// What would clash with the symbol if it had this name.
    pub fn rival(&self, symbol: &Symbol, name: &str) -> Option<&Item> {
        let mentions: Vec<_> = self.mentions(symbol).collect();
        let shares_place =
            |role| [APPLIED, VALUE].iter().any(|roles| roles.contains(&role) && roles.contains(&symbol.role));
        let namesakes = self.items().filter(|item| item.name() == name && !item.means(symbol));
        let mut rivals = namesakes.filter(|item| item.role == symbol.role || shares_place(item.role));
        rivals.find(|rival| mentions.iter().any(|mention| rival.means(&mention.symbol_as(rival.role, name))))
    }

    /// The type after the SPEC of a rule.
    pub fn type_of(&self, rule: &Scope) -> Option<String> {
        let file = self.files.iter().find(|index| index.file.shown == rule.file)?;
        file.type_after(file.at(rule.start)?)
    }

    /// The whole entry that an item is part of.
    pub fn entry(&self, item: &Item) -> Span {
        let file = self.files.iter().find(|index| Arc::ptr_eq(&index.file, &item.span.file));
        file.map_or(item.span.clone(), |file| file.entry(item))
    }
}

fn is_at(item: &Item, span: &Span) -> bool {
    item.span.start == span.start && Arc::ptr_eq(&item.span.file, &span.file)
}

impl FileIndex {
    fn of(file: &Arc<SourceFile>) -> Self {
        let recording = recorder::parse(file);
        let mut items = Vec::new();
        for tokens in &recording.streams {
            let mut section = "";
            for (position, (shape, span)) in tokens.iter().enumerate() {
                if let Shape::Keyword(keyword) = shape {
                    section = keyword;
                }
                let item = |role| plain_item(span.clone(), role);
                match shape {
                    Shape::Name => items.push(name_item(Place { tokens, position, section }, &recording)),
                    Shape::Keyword(keyword) => items.push(Item { section: keyword, ..item(Role::Section) }),
                    Shape::Number => items.push(item(Role::Number)),
                    Shape::Text => items.push(item(Role::Text)),
                    Shape::Symbol => items.push(item(Role::Operator)),
                    Shape::Annotation => items.extend(annotation_items(span)),
                }
            }
        }
        items.sort_by_key(|item| item.span.start);
        items.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        let mut index = Self { file: file.clone(), items };
        index.assign_scopes();
        index
    }

    fn assign_scopes(&mut self) {
        for section in self.items.chunk_by_mut(|_, next| next.role != Role::Section) {
            let keyword = section[0].section;
            section.iter_mut().for_each(|item| item.section = keyword);
        }
        for block in self.items.chunk_by_mut(|_, next| !starts_block(next)) {
            if matches!(block[0].section, "SPEC" | "AMEND") {
                let scope = Scope::of(&self.file, block[0].span.start..block[block.len() - 1].span.end);
                block.iter_mut().for_each(|item| item.rule = Some(scope.clone()));
            }
        }
        for entry in self.items.chunk_by_mut(|last, next| !ends_entry(last) && next.role != Role::Section) {
            if entry.iter().any(|item| item.role == Role::Parameter) {
                let scope = Scope::of(&self.file, entry[0].span.start..entry[entry.len() - 1].span.end);
                entry.iter_mut().for_each(|item| item.entry = Some(scope.clone()));
            }
        }
    }

    /// The item under a cursor, which may stand just after a word.
    pub fn at(&self, offset: usize) -> Option<&Item> {
        let first = self.items.partition_point(|item| item.span.end < offset);
        let touching = self.items[first..].iter().take_while(|item| item.span.start <= offset);
        touching.max_by_key(|item| item.role != Role::Operator)
    }

    /// The last item that starts before a cursor.
    pub fn before(&self, offset: usize) -> Option<&Item> {
        self.items[..self.items.partition_point(|item| item.span.start < offset)].last()
    }

    /// From the start of the item's line to the next `;`, or to the end of its section.
    pub(super) fn entry(&self, item: &Item) -> Span {
        let position = self.items.partition_point(|other| other.span.start < item.span.start);
        let on_line = |other: &&Item| other.span.line() == item.span.line() && !ends_entry(other);
        let first = self.items[..position].iter().rev().take_while(on_line).last().unwrap_or(item);
        let mut rest = self.items[position..].iter().take_while(|other| other.role != Role::Section);
        // The rows of a table end in `;` too.
        let last = rest.clone().find(|other| ends_entry(other) && item.section != "TABLE").or(rest.by_ref().last());
        first.span.to(&last.unwrap_or(item).span)
    }

    /// The type that SPEC or AMEND names.
    pub fn type_after(&self, keyword: &Item) -> Option<String> {
        let next = self.items.get(self.items.partition_point(|item| item.span.start <= keyword.span.start))?;
        self.qualified_name(next).filter(|_| next.role == Role::Type)
    }

    /// The words that dots join to this one.
    pub(super) fn qualified_name(&self, item: &Item) -> Option<String> {
        let mut names = self.items.chunk_by(|left, right| left.span.text() == "." || right.span.text() == ".");
        let parts = names.find(|parts| parts.iter().any(|part| part.span.start == item.span.start))?;
        Some(parts.iter().map(Item::name).collect())
    }
}

pub(super) fn starts_block(item: &Item) -> bool {
    item.role == Role::Section && (item.section == "SPEC" || STATEMENTS.contains(&item.section))
}

fn ends_entry(item: &Item) -> bool {
    item.span.text() == ";"
}

fn plain_item(span: Span, role: Role) -> Item {
    Item { span, role, is_declaration: false, section: "", rule: None, entry: None, possible_roles: &[] }
}

fn name_item(place: Place<'_>, recording: &Recording) -> Item {
    let span = &place.tokens[place.position].1;
    let attempts = recording.attempts.get(&span.start).into_iter().flatten();
    let last_success = attempts.rev().find(|attempt| !matches!(attempt, Attempt::Word(word) if word != span.text()));
    let possible_roles = match last_success {
        _ if matches!(span.text(), "_" | "this") => &[Role::Keyword],
        Some(Attempt::Word(_)) => &[Role::Keyword],
        Some(Attempt::Name(read_as)) => match place.declares(read_as) {
            Some(role) => return Item { is_declaration: true, ..plain_item(span.clone(), role) },
            None => place.roles(read_as),
        },
        None if place.text(-1) == "." || place.text(1) == "." => &[Role::Type],
        None => ANY,
    };
    let role = if let [only] = possible_roles { *only } else { Role::Unknown };
    Item { possible_roles, ..plain_item(span.clone(), role) }
}

/// The words before the colon; the rest of the line is prose.
fn annotation_items(line: &Span) -> impl Iterator<Item = Item> {
    let words = line.text().split(':').next().unwrap_or_default().split_whitespace();
    words.scan("", |previous, word| {
        let role = match (std::mem::replace(previous, word), word) {
            ("after", _) => Role::Label,
            ("error" | "warning" | "note", code) if code != "after" => Role::Check,
            _ => Role::Keyword,
        };
        Some(plain_item(line.of(word), role))
    })
}
