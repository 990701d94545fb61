//! A file as a tree: rules and statements, their sections, and what these declare and check.

use super::items::{FileIndex, Item, written_types};
use super::roles::Role;
use crate::source::Span;
use crate::syntax::one_line;

pub struct Heading {
    pub name: String,
    pub role: Role,
    /// The word that stands for it, inside `extent`.
    pub span: Span,
    pub extent: Span,
    pub children: Vec<Self>,
}

impl FileIndex {
    pub fn outline(&self) -> Vec<Heading> {
        let blocks = self.items.chunk_by(|_, next| !next.starts_block());
        blocks.flat_map(|block| self.block(block)).collect()
    }

    fn block(&self, items: &[Item]) -> Vec<Heading> {
        let sections = items.chunk_by(|_, next| next.role != Role::Section);
        let mut sections = sections.filter(|items| items[0].role == Role::Section).map(|items| self.section(items));
        let Some(mut first) = sections.next() else { return Vec::new() };
        let types = written_types(items).join(", ");
        if matches!(items[0].section, "SPEC" | "AMEND") {
            let name = if types.is_empty() { first.name } else { types };
            let children = sections.collect();
            return vec![Heading { name, role: Role::Type, span: first.span, extent: extent(items), children }];
        }
        first.children.clear();
        match items.get(1) {
            Some(name) if matches!(name.role, Role::Set | Role::Table | Role::Condition) => {
                first = Heading { extent: first.extent, ..self.leaf(name) };
            }
            // Such as `MODEL java.util.Random`, or `NEVER mac as compared`.
            Some(_) if !types.is_empty() => first.name += &format!(" {types}"),
            Some(next) => {
                first.name += &format!(
                    " {}",
                    one_line(&self.entry(next)).replacen(items[0].section, "", 1).trim_matches([' ', ';'])
                )
            }
            None => {}
        }
        std::iter::once(first).chain(sections).collect()
    }

    fn section(&self, items: &[Item]) -> Heading {
        let is_listed = |item: &&Item| item.role == Role::Check || item.is_declaration && item.role != Role::Parameter;
        let children = items.iter().filter(is_listed).map(|item| self.leaf(item)).collect();
        let (name, span) = (items[0].section.to_owned(), items[0].span.clone());
        Heading { name, role: Role::Section, span, extent: extent(items), children }
    }

    fn leaf(&self, item: &Item) -> Heading {
        let extent = if item.role == Role::Check { item.span.clone() } else { self.entry(item) };
        Heading { name: item.name().to_owned(), role: item.role, span: item.span.clone(), extent, children: Vec::new() }
    }
}

fn extent(items: &[Item]) -> Span {
    items[0].span.to(&items[items.len() - 1].span)
}
