//! The tokens of one file, each with the roles that it can have where it stands.

use super::index::Symbol;
use super::recorder::{self, Attempt, Recording, Shape};
use super::roles::{ANY, Place, Role};
use crate::naming::identifiers;
use crate::source::{SourceFile, Span};
use crate::syntax::lexer::{EXAMPLES, STATEMENTS};
use std::sync::Arc;

pub struct FileIndex {
    pub file: Arc<SourceFile>,
    /// In order, and none overlaps another. What lies between them is space or comment.
    pub items: Vec<Item>,
}

#[derive(Clone)]
pub struct Item {
    pub span: Span,
    pub role: Role,
    /// `None` unless rules declare such names.
    pub symbol: Option<Symbol>,
    /// For a predicate or a value's label: it is given here.
    pub is_declaration: bool,
    pub section: &'static str,
    pub(super) block: usize,
    /// Where its entry starts.
    pub(super) entry: usize,
    pub(super) possible_roles: &'static [Role],
}

/// An example's Java may use the rule's objects.
const IN_EXAMPLE: &[Role] = &[Role::Object, Role::Prose];

impl Item {
    fn new(span: Span, role: Role) -> Self {
        Self { span, role, symbol: None, is_declaration: false, section: "", block: 0, entry: 0, possible_roles: &[] }
    }

    pub fn name(&self) -> &str {
        self.span.text().trim_start_matches('^')
    }

    pub fn is_in_example(&self) -> bool {
        self.possible_roles == IN_EXAMPLE
    }

    pub(super) fn starts_block(&self) -> bool {
        self.role == Role::Section && (self.section == "SPEC" || STATEMENTS.contains(&self.section))
    }

    fn ends_entry(&self) -> bool {
        self.span.text() == ";"
    }
}

impl FileIndex {
    pub(super) fn of(file: &Arc<SourceFile>) -> Self {
        let recording = recorder::parse(file);
        let mut items = Vec::new();
        for tokens in &recording.streams {
            let (mut section, mut is_example) = ("", false);
            for (position, (shape, span)) in tokens.iter().enumerate() {
                let item = |role| Item::new(span.clone(), role);
                match shape {
                    Shape::Name => items.push(name_item(Place { tokens, position, section }, &recording)),
                    Shape::Keyword(keyword) => {
                        section = keyword;
                        items.push(Item { section, ..item(Role::Section) });
                    }
                    Shape::Number => items.push(item(Role::Number)),
                    Shape::Text => items.push(item(Role::Text)),
                    Shape::Symbol => items.push(item(Role::Operator)),
                    Shape::Annotation => {
                        let (head, text) = span.text().split_once(':').unwrap_or((span.text(), &span.text()[..0]));
                        is_example = EXAMPLES.contains(&head.trim()) && head.trim() != "needs";
                        items.extend(head_items(&span.of(head)));
                        items.extend(is_example.then(|| example_items(&span.of(text))).into_iter().flatten());
                    }
                    Shape::Continuation if is_example => items.extend(example_items(span)),
                    Shape::Continuation => {}
                }
            }
        }
        items.sort_by_key(|item| item.span.start);
        items.dedup_by(|later, earlier| later.span.start < earlier.span.end);
        for section in items.chunk_by_mut(|_, next| next.role != Role::Section) {
            let keyword = section[0].section;
            for entry in section.chunk_by_mut(|last, _| !last.ends_entry()) {
                let start = entry[0].span.start;
                entry.iter_mut().for_each(|item| (item.section, item.entry) = (keyword, start));
            }
        }
        Self { file: file.clone(), items }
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
        let on_line = |other: &&Item| other.span.line() == item.span.line() && !other.ends_entry();
        let first = self.items[..position].iter().rev().take_while(on_line).last().unwrap_or(item);
        let rest = self.items[position..].iter().take_while(|other| other.role != Role::Section);
        // The rows of a table end in `;` too.
        let last = rest.clone().find(|other| other.ends_entry() && item.section != "TABLE").or_else(|| rest.last());
        first.span.to(&last.unwrap_or(item).span)
    }

    /// The words that dots join to this one.
    pub(super) fn qualified_name(&self, item: &Item) -> Option<String> {
        let parts = dotted(&self.items).find(|parts| parts.iter().any(|part| part.span.start == item.span.start))?;
        Some(parts.iter().map(Item::name).collect())
    }
}

fn dotted(items: &[Item]) -> impl Iterator<Item = &[Item]> {
    items.chunk_by(|left, right| left.span.text() == "." || right.span.text() == ".")
}

/// The types after the first word of a block, if that is SPEC, AMEND or MODEL.
pub(super) fn written_types(block: &[Item]) -> Vec<String> {
    let is_listed =
        |item: &&Item| matches!(item.role, Role::Type | Role::Text) || matches!(item.span.text(), "." | "," | "as");
    let length = match block[0].section {
        "SPEC" | "AMEND" | "MODEL" => block[1..].iter().take_while(is_listed).count(),
        _ => 0,
    };
    let names = dotted(&block[1..=length]).filter(|parts| parts[0].role == Role::Type);
    names.map(|parts| parts.iter().map(Item::name).collect()).collect()
}

fn name_item(place: Place<'_>, recording: &Recording) -> Item {
    let span = &place.tokens[place.position].1;
    let attempts = recording.attempts.get(&span.start).into_iter().flatten();
    let last_success = attempts.rev().find(|attempt| !matches!(attempt, Attempt::Word(word) if word != span.text()));
    let possible_roles = match last_success {
        _ if matches!(span.text(), "_" | "this") => &[Role::Keyword],
        Some(Attempt::Word(_)) => &[Role::Keyword],
        Some(Attempt::Name(read_as)) => match place.declares(read_as) {
            Some(role) => return Item { is_declaration: true, ..Item::new(span.clone(), role) },
            None => place.roles(read_as),
        },
        None if place.text(-1) == "." || place.text(1) == "." => &[Role::Type],
        // The parser only looks at these.
        None if place.is_in_import() || place.section == "MODEL" && matches!(span.text(), "is" | "as") => {
            &[Role::Keyword]
        }
        None if place.text(-1) == "*" && matches!(place.text(1), "(" | "*") => &[Role::Method],
        None => ANY,
    };
    let role = if let [only] = possible_roles { *only } else { Role::Unknown };
    Item { possible_roles, ..Item::new(span.clone(), role) }
}

/// The words before the colon of a `//@` line.
fn head_items(head: &Span) -> Vec<Item> {
    let items = head.text().split_whitespace().scan("", |previous, word| {
        let role = match (std::mem::replace(previous, word), word) {
            ("after", _) => Role::Label,
            ("error" | "warning" | "note" | "also", code) if code != "after" => Role::Check,
            _ => Role::Keyword,
        };
        Some(Item::new(head.of(word), role))
    });
    items.collect()
}

/// The words of a line of Java that can be variables.
fn example_items(code: &Span) -> Vec<Item> {
    let is_variable = |(before, word): &(&str, &str)| {
        let is_quoted = before.replace("\\\"", "").matches('"').count() % 2 == 1;
        let after = &code.text()[before.len() + word.len()..];
        !(is_quoted || before.ends_with(['.', ':']) || after.starts_with('('))
    };
    let variables = identifiers(code.text()).filter(is_variable);
    variables.map(|(_, word)| Item { possible_roles: IN_EXAMPLE, ..Item::new(code.of(word), Role::Prose) }).collect()
}
