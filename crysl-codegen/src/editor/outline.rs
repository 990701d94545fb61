//! A file as a tree: rules and statements, their sections, and what these declare and check.

use super::index::{FileIndex, Item, starts_block};
use super::roles::Role;
use crate::source::Span;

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
        let blocks = self.items.chunk_by(|_, next| !starts_block(next));
        blocks.flat_map(|block| self.block(block)).collect()
    }

    fn block(&self, items: &[Item]) -> Vec<Heading> {
        let sections = items.chunk_by(|_, next| next.role != Role::Section);
        let mut sections = sections.filter(|items| items[0].role == Role::Section).map(|items| self.section(items));
        let Some(mut first) = sections.next() else { return Vec::new() };
        if items[0].rule.is_some() {
            let name = self.type_after(&items[0]).unwrap_or(first.name);
            let children = sections.collect();
            return vec![Heading { name, role: Role::Type, span: first.span, extent: extent(items), children }];
        }
        if let Some(name) = items.get(1).filter(|item| matches!(item.role, Role::Set | Role::Table)) {
            first = Heading { extent: first.extent, ..self.leaf(name) };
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
