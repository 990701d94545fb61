//! Which rules each SPEC and statement is part of. Two that have a rule in common share its objects and labels.

use super::items::{FileIndex, Item, written_types};
use super::roles::Role;
use crate::model::{Rule, RuleSet};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

pub struct Blocks(Vec<Block>);

struct Block {
    types: Vec<String>,
    /// Positions in the set's rules.
    rules: BTreeSet<usize>,
}

impl Blocks {
    /// Gives each item the number of its block.
    pub fn of(files: &mut [FileIndex], set: &RuleSet) -> Self {
        let mut blocks = Vec::new();
        for items in files.iter_mut().flat_map(|file| file.items.chunk_by_mut(|_, next| !next.starts_block())) {
            items.iter_mut().for_each(|item| item.block = blocks.len());
            let types = written_types(items);
            let rules = types.iter().filter_map(|written| rule_for(written, &items[0], set)).collect();
            blocks.push(Block { types, rules });
        }
        let mut blocks = Self(blocks);
        blocks.spread_to_conditions(files);
        blocks
    }

    /// A set's named condition is written out where it is used, and so speaks of the objects of those rules.
    fn spread_to_conditions(&mut self, files: &[FileIndex]) {
        let items = || files.iter().flat_map(|file| &file.items);
        let declared = items().filter(|item| item.role == Role::Condition && item.section == "CONDITION");
        let declared: BTreeMap<_, _> = declared.map(|item| (item.name(), item.block)).collect();
        let uses = items().filter(|item| item.possible_roles.contains(&Role::Condition));
        let uses: BTreeSet<_> = uses.filter_map(|item| Some((item.block, *declared.get(item.name())?))).collect();
        while let Some(&(user, used)) =
            uses.iter().find(|(user, used)| !self.0[*user].rules.is_subset(&self.0[*used].rules))
        {
            let rules = self.0[user].rules.clone();
            self.0[used].rules.extend(rules);
        }
    }

    pub fn meet(&self, left: usize, right: usize) -> bool {
        left == right || !self.0[left].rules.is_disjoint(&self.0[right].rules)
    }

    /// From each of these blocks to the first that it meets, directly or through others of them.
    pub fn groups(&self, blocks: &BTreeSet<usize>) -> BTreeMap<usize, usize> {
        let mut groups = BTreeMap::new();
        for &first in blocks {
            let mut pending = vec![first];
            while let Some(block) = pending.pop() {
                if *groups.entry(block).or_insert(first) == first {
                    pending.extend(blocks.iter().filter(|&&it| !groups.contains_key(&it) && self.meet(block, it)));
                }
            }
        }
        groups
    }

    pub fn types(&self, block: usize) -> &[String] {
        &self.0[block].types
    }

    pub fn rules(&self, block: usize) -> impl Iterator<Item = usize> {
        self.0[block].rules.iter().copied()
    }
}

fn rule_for(written: &str, keyword: &Item, set: &RuleSet) -> Option<usize> {
    let may_be_meant = |rule: &Rule| match keyword.section {
        // A base's rule may have been replaced.
        "SPEC" => Arc::ptr_eq(&rule.span.file, &keyword.span.file),
        section => section == "AMEND",
    };
    find_rule(written, set, may_be_meant)
}

/// An import may have left out the package.
pub fn find_rule(written: &str, set: &RuleSet, may_be_meant: impl Fn(&Rule) -> bool) -> Option<usize> {
    let ending = format!(".{written}");
    let exact =
        set.rules.iter().position(|rule| may_be_meant(rule) && (rule.name == written || rule.short_name == written));
    exact.or_else(|| set.rules.iter().position(|rule| may_be_meant(rule) && rule.name.ends_with(&ending)))
}
