//! Sets of paths, as binary decision diagrams with complement edges (Brace, Rudell and Bryant, DAC 1990).
//!
//! A new atom goes on top, so that extending a path by one more branch costs one node. The exception is an atom that
//! counts on some paths only: above the atoms that select those paths, each such atom would double the diagram.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::cell::Cell;

/// A set of paths. The low bit complements it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Guard(u32);

impl Guard {
    pub const ALL: Self = Self(0);
    pub const NONE: Self = Self(1);
    /// In the cache only: a conjunction that is possible but was not built.
    const SOME: Self = Self(u32::MAX);

    pub fn is_possible(self) -> bool {
        self != Self::NONE
    }
}

impl From<bool> for Guard {
    fn from(holds: bool) -> Self {
        if holds { Self::ALL } else { Self::NONE }
    }
}

impl std::ops::Not for Guard {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// One undecided question on a path, numbered from 1.
pub type Atom = u32;

/// An atom's place in the order: its rank in the high half, and itself in the low one. 0 is below every atom.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Level(u64);

impl Level {
    const LEAF: Self = Self(0);

    fn atom(self) -> Atom {
        self.0 as Atom
    }

    fn rank(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

/// What [`Guards::rewrite`] does with an atom.
#[derive(Clone, Copy)]
pub enum Rewrite {
    Keep,
    Fix(bool),
    /// Existential quantification.
    Forget,
}

/// Nodes are found again through their younger child, which is nearer in memory than a slot of a hash table.
struct Node {
    level: Level,
    low: Guard,
    high: Guard,
    /// The newest atom in it.
    newest: Atom,
    /// The newest node of which this is the younger child, and the next older one with the same younger child as this.
    parent: u32,
    sibling: u32,
    /// The last walk that came to it.
    walk: Cell<u32>,
}

impl Node {
    fn new(level: Level, low: Guard, high: Guard, newest: Atom) -> Self {
        Self { level, low, high, newest, parent: 0, sibling: 0, walk: Cell::new(0) }
    }
}

pub struct Guards {
    nodes: Vec<Node>,
    /// Recent conjunctions by hash: operands and result. Its length is a power of two.
    conjunctions: Vec<[Guard; 3]>,
    /// By atom: the node of its literal, which is the oldest one that has the atom.
    literals: Vec<u32>,
    walks: Cell<u32>,
    work: u64,
    limit: u64,
}

/// Siblings searched that count as one operation.
const SIBLINGS_PER_OPERATION: u64 = 64;

impl Guards {
    /// Past `limit` operations all results are meaningless, and [`Guards::work`] shows it.
    pub fn new(limit: u64) -> Self {
        let (nodes, conjunctions) =
            (vec![Node::new(Level::LEAF, Guard::ALL, Guard::ALL, 0)], vec![[Guard::ALL; 3]; 64]);
        Self { nodes, conjunctions, literals: vec![0], walks: Cell::new(0), work: 0, limit }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn set_limit(&mut self, limit: u64) {
        self.limit = limit;
    }

    pub fn newest_atom(&self) -> Atom {
        self.literals.len() as Atom - 1
    }

    pub fn new_atom(&mut self) -> Guard {
        self.new_atom_below(&[])
    }

    /// An atom that stands below all atoms of the guards.
    pub fn new_atom_below(&mut self, guards: &[Guard]) -> Guard {
        let atom = self.newest_atom() + 1;
        let lowest = guards.iter().flat_map(|&guard| self.walk(guard)).map(|node| node.level.rank()).min();
        let rank = lowest.map_or(atom, |lowest| lowest.saturating_sub(1));
        let level = Level(u64::from(rank) << 32 | u64::from(atom));
        self.literals.push(self.nodes.len() as u32);
        self.nodes.push(Node::new(level, Guard::NONE, Guard::ALL, atom));
        self.literal(atom)
    }

    pub fn literal(&self, atom: Atom) -> Guard {
        Guard(self.literals[atom as usize] * 2)
    }

    #[inline]
    pub fn and(&mut self, a: Guard, b: Guard) -> Guard {
        let (a, b) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        if a == Guard::ALL || a == b {
            return b;
        }
        if a == Guard::NONE || a == !b || self.work > self.limit {
            return Guard::NONE;
        }
        self.conjoin(a, b)
    }

    fn conjoin(&mut self, a: Guard, b: Guard) -> Guard {
        let [left, right, known] = self.conjunctions[self.index_of(a, b)];
        if (left, right) == (a, b) && known != Guard::SOME {
            return known;
        }
        self.count_operation();
        let level = self.level(a).max(self.level(b));
        let ((a_low, a_high), (b_low, b_high)) = (self.branches(a, level), self.branches(b, level));
        let (low, high) = (self.and(a_low, b_low), self.and(a_high, b_high));
        let result = self.node(level, low, high);
        let index = self.index_of(a, b);
        self.conjunctions[index] = [a, b, result];
        result
    }

    fn index_of(&self, a: Guard, b: Guard) -> usize {
        let hash = (u64::from(a.0) << 32 | u64::from(b.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 40;
        hash as usize & (self.conjunctions.len() - 1)
    }

    fn count_operation(&mut self) {
        self.work += 1;
        if self.work > self.conjunctions.len() as u64 / 2 && self.conjunctions.len() < 1 << 16 {
            // Each entry stays where it was, and also where a longer index would look for it.
            self.conjunctions = self.conjunctions.repeat(4);
        }
    }

    pub fn or(&mut self, a: Guard, b: Guard) -> Guard {
        !self.and(!a, !b)
    }

    /// Whether the conjunction is possible. It stops at the first common path and makes no node.
    #[inline]
    pub fn overlap(&mut self, a: Guard, b: Guard) -> bool {
        let (a, b) = if a.0 <= b.0 { (a, b) } else { (b, a) };
        if a == Guard::ALL || a == b {
            return b.is_possible();
        }
        a != Guard::NONE && a != !b && self.work <= self.limit && self.search_overlap(a, b)
    }

    fn search_overlap(&mut self, a: Guard, b: Guard) -> bool {
        let [left, right, known] = self.conjunctions[self.index_of(a, b)];
        if (left, right) == (a, b) {
            return known.is_possible();
        }
        self.count_operation();
        let level = self.level(a).max(self.level(b));
        let ((a_low, a_high), (b_low, b_high)) = (self.branches(a, level), self.branches(b, level));
        let overlaps = self.overlap(a_low, b_low) || self.overlap(a_high, b_high);
        let index = self.index_of(a, b);
        self.conjunctions[index] = [a, b, if overlaps { Guard::SOME } else { Guard::NONE }];
        overlaps
    }

    pub fn implies(&mut self, a: Guard, b: Guard) -> bool {
        !self.overlap(a, !b)
    }

    pub fn rewrite(&mut self, guard: Guard, action: &dyn Fn(Atom) -> Rewrite) -> Guard {
        self.rewrite_cached(guard, action, &mut FxHashMap::default())
    }

    fn rewrite_cached(
        &mut self,
        guard: Guard,
        action: &dyn Fn(Atom) -> Rewrite,
        cache: &mut FxHashMap<Guard, Guard>,
    ) -> Guard {
        let level = self.level(guard);
        if level == Level::LEAF {
            return guard;
        }
        if let Some(&known) = cache.get(&guard) {
            return known;
        }
        self.work += 1;
        let (low, high) = self.branches(guard, level);
        let result = match action(level.atom()) {
            Rewrite::Fix(value) => self.rewrite_cached(if value { high } else { low }, action, cache),
            other => {
                let (low, high) = (self.rewrite_cached(low, action, cache), self.rewrite_cached(high, action, cache));
                if matches!(other, Rewrite::Keep) { self.node(level, low, high) } else { self.or(low, high) }
            }
        };
        cache.insert(guard, result);
        result
    }

    /// A guard that equals `guard` within `care` and leaves out what `care` already decides (Coudert and Madre's
    /// restrict operator).
    pub fn within(&mut self, guard: Guard, care: Guard) -> Guard {
        self.within_cached(guard, care, &mut FxHashMap::default())
    }

    fn within_cached(&mut self, guard: Guard, care: Guard, cache: &mut FxHashMap<(Guard, Guard), Guard>) -> Guard {
        let (level, care_level) = (self.level(guard), self.level(care));
        if level == Level::LEAF || care_level == Level::LEAF || self.work > self.limit {
            return guard;
        }
        if self.implies(care, guard) {
            return Guard::ALL;
        }
        if let Some(&known) = cache.get(&(guard, care)) {
            return known;
        }
        self.work += 1;
        let (care_low, care_high) = self.branches(care, level.max(care_level));
        let (low, high) = self.branches(guard, level);
        let result = if care_level > level {
            let either = self.or(care_low, care_high);
            self.within_cached(guard, either, cache)
        } else if care_low == Guard::NONE {
            self.within_cached(high, care_high, cache)
        } else if care_high == Guard::NONE {
            self.within_cached(low, care_low, cache)
        } else {
            let (low, high) = (self.within_cached(low, care_low, cache), self.within_cached(high, care_high, cache));
            self.node(level, low, high)
        };
        cache.insert((guard, care), result);
        result
    }

    /// Each node of the guard once, without the leaf.
    fn walk(&self, guard: Guard) -> impl Iterator<Item = &Node> {
        let walk = self.walks.get() + 1;
        self.walks.set(walk);
        self.nodes[0].walk.set(walk);
        let mut pending: SmallVec<[Guard; 32]> = smallvec![guard];
        std::iter::from_fn(move || {
            loop {
                let node = &self.nodes[pending.pop()?.0 as usize / 2];
                if node.walk.replace(walk) != walk {
                    pending.push(node.low);
                    pending.push(node.high);
                    return Some(node);
                }
            }
        })
    }

    /// The leaf counts as a node.
    pub fn has_more_nodes_than(&self, guard: Guard, limit: usize) -> bool {
        self.walk(guard).take(limit).count() == limit
    }

    /// The atoms that the guard depends on, oldest first.
    pub fn support(&self, guard: Guard) -> Vec<Atom> {
        let mut atoms: SmallVec<[u64; 8]> = smallvec![0; self.top(guard) as usize / 64 + 1];
        for atom in self.walk(guard).map(|node| node.level.atom()) {
            atoms[atom as usize / 64] |= 1 << (atom % 64);
        }
        let mut found = Vec::new();
        for (first, mut bits) in (0..).step_by(64).zip(atoms) {
            while bits != 0 {
                found.push(first + bits.trailing_zeros());
                bits &= bits - 1;
            }
        }
        found
    }

    /// The newest atom that the guard depends on.
    pub fn top(&self, guard: Guard) -> Atom {
        self.nodes[guard.0 as usize / 2].newest
    }

    fn level(&self, guard: Guard) -> Level {
        self.nodes[guard.0 as usize / 2].level
    }

    fn branches(&self, guard: Guard, level: Level) -> (Guard, Guard) {
        let node = &self.nodes[guard.0 as usize / 2];
        match (node.level == level, guard.0 & 1) {
            (false, _) => (guard, guard),
            (true, 0) => (node.low, node.high),
            (true, _) => (!node.low, !node.high),
        }
    }

    fn node(&mut self, level: Level, low: Guard, high: Guard) -> Guard {
        if low == high {
            return low;
        }
        if high.0 & 1 == 1 {
            return !self.node(level, !low, !high);
        }
        let (younger, oldest) = (low.0.max(high.0) as usize / 2, self.literals[level.atom() as usize]);
        if younger == 0 {
            return Guard(oldest * 2);
        }
        let (first, mut searched) = (self.nodes[younger].parent, 0);
        let mut index = first;
        while index > oldest {
            let node = &self.nodes[index as usize];
            if (node.level, node.low, node.high) == (level, low, high) {
                break;
            }
            (index, searched) = (node.sibling, searched + 1);
        }
        self.work += searched / SIBLINGS_PER_OPERATION;
        if index <= oldest {
            index = self.nodes.len() as u32;
            let newest = level.atom().max(self.top(low)).max(self.top(high));
            self.nodes.push(Node { sibling: first, ..Node::new(level, low, high, newest) });
            self.nodes[younger].parent = index;
        }
        Guard(index * 2)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    /// The guard over four atoms whose truth table is `table`.
    fn build(guards: &mut Guards, table: u16) -> Guard {
        (0..16).filter(|row| table >> row & 1 == 1).fold(Guard::NONE, |sum, row| {
            let product = (1..=4).fold(Guard::ALL, |product, atom| {
                let literal = guards.literal(atom);
                guards.and(product, if row >> (atom - 1) & 1 == 1 { literal } else { !literal })
            });
            guards.or(sum, product)
        })
    }

    #[test]
    fn atoms_below_their_selectors_keep_a_selection_small() {
        let mut guards = Guards::new(u64::MAX);
        let selectors: Vec<Guard> = (0..20).map(|_| guards.new_atom()).collect();
        let selected = selectors.iter().fold(Guard::NONE, |earlier, &selector| {
            let atom = guards.new_atom_below(&[selector]);
            let (chosen, passed) = (guards.and(selector, atom), guards.and(!selector, earlier));
            guards.or(chosen, passed)
        });
        assert!(!guards.has_more_nodes_than(selected, 41));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn operations_agree_with_truth_tables(a: u16, b: u16, sinking: [bool; 4]) {
            let mut guards = Guards::new(u64::MAX);
            let mut literals = Vec::new();
            for sinks in sinking {
                literals.push(guards.new_atom_below(if sinks { &literals } else { &[] }));
            }
            let (left, right) = (build(&mut guards, a), build(&mut guards, b));
            prop_assert_eq!(guards.overlap(left, right), a & b != 0);
            prop_assert_eq!(guards.implies(left, right), a & !b == 0);
            prop_assert_eq!(guards.and(left, right), build(&mut guards, a & b));
            prop_assert_eq!(guards.or(left, !right), build(&mut guards, a | !b));

            let matters = |atom: &Atom| (0..16).any(|row| ((a >> row) ^ (a >> (row ^ (1 << (atom - 1))))) & 1 == 1);
            prop_assert_eq!(guards.support(left), (1..=4).filter(matters).collect::<Vec<_>>());
            prop_assert_eq!(guards.top(left), (1..=4).filter(matters).max().unwrap_or(0));

            let simplified = guards.within(left, right);
            prop_assert_eq!(guards.and(simplified, right), build(&mut guards, a & b));

            let forgotten = guards.rewrite(left, &|atom| if atom == 4 { Rewrite::Forget } else { Rewrite::Keep });
            prop_assert_eq!(forgotten, build(&mut guards, a | a.rotate_left(8)));
        }
    }
}
