//! Which names in a set mean the same.

use super::blocks::Blocks;
use super::items::{FileIndex, Item};
use super::roles::{self, Role};
use crate::model::RuleSet;
use crate::source::Span;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

/// The files of a set and of its bases.
pub struct Index {
    pub files: Vec<FileIndex>,
    pub(super) blocks: Blocks,
}

/// Equal for all mentions of one thing, inside one index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Symbol(usize);

/// Where a name holds.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Home {
    Everywhere,
    /// The first of the blocks that share it.
    Block(usize),
    Entry(usize, usize),
}

type ByName<'a> = BTreeMap<(Role, &'a str), Vec<&'a Item>>;

impl Index {
    pub fn of(set: &RuleSet) -> Self {
        let platform = crate::assemble::platform_file();
        let mut files: Vec<_> = set.files.iter().chain(&platform).map(FileIndex::of).collect();
        let blocks = Blocks::of(&mut files, set);
        let mut index = Self { files, blocks };
        let roles = index.roles();
        index.items_mut().zip(roles).for_each(|(item, role)| item.role = role);
        index.files.iter_mut().for_each(|file| file.items.retain(|item| item.role != Role::Prose));
        let symbols = index.symbols();
        index.items_mut().zip(symbols).for_each(|(item, symbol)| item.symbol = symbol);
        index
    }

    fn roles(&self) -> Vec<Role> {
        let declared = by_name(self.items().filter(|item| item.is_declaration));
        let role_of = |item: &Item| {
            let is_known = |role: &Role| match (role, declared.get(&(*role, item.name()))) {
                (Role::BuiltIn, _) => roles::built_in_form(item.name()).is_some(),
                (Role::Keyword, _) => roles::BUILT_IN_VALUES.contains(&item.name()),
                (_, declarations) => declarations.into_iter().flatten().any(|it| self.is_visible(it, item)),
            };
            let Some((&last, others)) = item.possible_roles.split_last() else { return item.role };
            others.iter().copied().find(is_known).unwrap_or(last)
        };
        self.items().map(role_of).collect()
    }

    fn symbols<'a>(&'a self) -> Vec<Option<Symbol>> {
        let mut homes = BTreeMap::new();
        for ((role, name), items) in by_name(self.items().filter(|item| item.role.is_declared())) {
            // A rule's own condition hides the set's.
            let own: Vec<_> = items.iter().filter(|item| item.is_declaration && is_of_rule(item)).collect();
            let is_local = |item: &Item| match role {
                Role::Condition => item.section != "CONDITION" && own.iter().any(|own| self.is_visible(own, item)),
                _ => is_of_rule(item),
            };
            let blocks: BTreeSet<_> = items.iter().filter(|item| is_local(item)).map(|item| item.block).collect();
            homes.insert((role, name), self.blocks.groups(&blocks));
        }
        let mut symbols = BTreeMap::new();
        let symbol_of = |item: &'a Item| {
            let key = (item.role, item.name());
            let groups = homes.get(&key)?;
            let home = match groups.get(&item.block) {
                _ if item.role == Role::Parameter => Home::Entry(item.block, item.entry),
                Some(&first) => Home::Block(first),
                None => Home::Everywhere,
            };
            let next = Symbol(symbols.len());
            Some(*symbols.entry((key, home)).or_insert(next))
        };
        self.items().map(symbol_of).collect()
    }

    /// Whether the name of the first item could be used where the second stands.
    pub(super) fn is_visible(&self, name: &Item, from: &Item) -> bool {
        match name.role {
            Role::Parameter => (name.block, name.entry) == (from.block, from.entry),
            _ => !is_of_rule(name) || self.blocks.meet(name.block, from.block),
        }
    }

    pub fn file(&self, path: &Path) -> Option<&FileIndex> {
        self.files.iter().find(|index| index.file.path.as_deref() == Some(path))
    }

    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.files.iter().flat_map(|file| &file.items)
    }

    fn items_mut(&mut self) -> impl Iterator<Item = &mut Item> {
        self.files.iter_mut().flat_map(|file| &mut file.items)
    }

    pub fn mentions(&self, symbol: Symbol) -> impl Iterator<Item = &Item> {
        self.items().filter(move |item| item.symbol == Some(symbol))
    }

    pub fn declarations(&self, symbol: Symbol) -> impl Iterator<Item = &Item> {
        self.mentions(symbol).filter(|item| item.is_declaration)
    }

    /// What an item of another index is in this one, if both have its file.
    pub fn counterpart(&self, item: &Item) -> Option<Symbol> {
        self.file(item.span.file.path.as_deref()?)?.at(item.span.start)?.symbol
    }

    /// What would clash with the symbol if it had this name.
    pub fn rival(&self, symbol: Symbol, name: &str) -> Option<&Item> {
        let mentions: Vec<_> = self.mentions(symbol).collect();
        let namesakes = self.items().filter(|item| item.name() == name && item.symbol.is_some_and(|it| it != symbol));
        let may_be = |item: &Item, role| item.role == role || item.possible_roles.contains(&role);
        let hides = |one: &Item, other: &Item| may_be(other, one.role) && self.is_visible(one, other);
        let mut rivals = namesakes.filter(|rival| mentions.iter().any(|own| hides(own, rival) || hides(rival, own)));
        let first = rivals.next()?;
        self.declarations(first.symbol?).next().or(Some(first))
    }

    /// The types after the SPEC, AMEND or MODEL that the item is under, as they are written.
    pub fn types(&self, item: &Item) -> &[String] {
        self.blocks.types(item.block)
    }

    /// The whole entry that an item is part of.
    pub fn entry(&self, item: &Item) -> Span {
        let file = self.files.iter().find(|index| Arc::ptr_eq(&index.file, &item.span.file));
        file.map_or(item.span.clone(), |file| file.entry(item))
    }
}

fn is_of_rule(item: &Item) -> bool {
    matches!(item.role, Role::Object | Role::Label | Role::ExceptionLabel)
        || (item.role == Role::Condition && item.section != "CONDITION")
}

fn by_name<'a>(items: impl Iterator<Item = &'a Item>) -> ByName<'a> {
    let mut map = ByName::new();
    items.for_each(|item| map.entry((item.role, item.name())).or_default().push(item));
    map
}
