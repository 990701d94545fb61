//! Sets of paths, as binary decision diagrams with complement edges (Brace, Rudell and Bryant, DAC 1990).
//!
//! The newest atom is on top, so that extending a path by one more branch costs one node.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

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

impl std::ops::Not for Guard {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// One undecided question on a path, numbered from 1.
pub type Atom = u32;

/// What [`Guards::rewrite`] does with an atom.
#[derive(Clone, Copy)]
pub enum Rewrite {
    Keep,
    Fix(bool),
    /// Existential quantification.
    Forget,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    atom: Atom,
    low: Guard,
    high: Guard,
}

pub struct Guards {
    nodes: Vec<Node>,
    unique: FxHashMap<Node, Guard>,
    /// Recent conjunctions by hash: operands and result. Its length is a power of two.
    conjunctions: Vec<[Guard; 3]>,
    atoms: Atom,
    work: u64,
    limit: u64,
}

impl Guards {
    /// Past `limit` operations all results are meaningless, and [`Guards::work`] shows it.
    pub fn new(limit: u64) -> Self {
        let terminal = Node { atom: 0, low: Guard::ALL, high: Guard::ALL };
        let (unique, conjunctions) = (FxHashMap::default(), vec![[Guard::ALL; 3]; 64]);
        Self { nodes: vec![terminal], unique, conjunctions, atoms: 0, work: 0, limit }
    }

    pub fn work(&self) -> u64 {
        self.work
    }

    pub fn set_limit(&mut self, limit: u64) {
        self.limit = limit;
    }
    pub fn newest_atom(&self) -> Atom {
        self.atoms
    }

    pub fn new_atom(&mut self) -> Guard {
        self.atoms += 1;
        self.literal(self.atoms)
    }

    pub fn literal(&mut self, atom: Atom) -> Guard {
        self.node(atom, Guard::NONE, Guard::ALL)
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
        let atom = self.top(a).max(self.top(b));
        let ((a_low, a_high), (b_low, b_high)) = (self.branches(a, atom), self.branches(b, atom));
        let (low, high) = (self.and(a_low, b_low), self.and(a_high, b_high));
        let result = self.node(atom, low, high);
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
            self.unique.reserve(self.conjunctions.len() / 8);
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
        let atom = self.top(a).max(self.top(b));
        let ((a_low, a_high), (b_low, b_high)) = (self.branches(a, atom), self.branches(b, atom));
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
        let atom = self.top(guard);
        if atom == 0 {
            return guard;
        }
        if let Some(&known) = cache.get(&guard) {
            return known;
        }
        self.work += 1;
        let (low, high) = self.branches(guard, atom);
        let result = match action(atom) {
            Rewrite::Fix(value) => self.rewrite_cached(if value { high } else { low }, action, cache),
            other => {
                let (low, high) = (self.rewrite_cached(low, action, cache), self.rewrite_cached(high, action, cache));
                if matches!(other, Rewrite::Keep) { self.node(atom, low, high) } else { self.or(low, high) }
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
        let (atom, care_atom) = (self.top(guard), self.top(care));
        if atom == 0 || care_atom == 0 || self.work > self.limit {
            return guard;
        }
        if self.implies(care, guard) {
            return Guard::ALL;
        }
        if let Some(&known) = cache.get(&(guard, care)) {
            return known;
        }
        self.work += 1;
        let (care_low, care_high) = self.branches(care, atom.max(care_atom));
        let (low, high) = self.branches(guard, atom);
        let result = if care_atom > atom {
            let either = self.or(care_low, care_high);
            self.within_cached(guard, either, cache)
        } else if care_low == Guard::NONE {
            self.within_cached(high, care_high, cache)
        } else if care_high == Guard::NONE {
            self.within_cached(low, care_low, cache)
        } else {
            let (low, high) = (self.within_cached(low, care_low, cache), self.within_cached(high, care_high, cache));
            self.node(atom, low, high)
        };
        cache.insert((guard, care), result);
        result
    }

    pub fn has_more_nodes_than(&self, guard: Guard, limit: usize) -> bool {
        let mut nodes: SmallVec<[u32; 32]> = smallvec![guard.0 / 2];
        let mut next = 0;
        while let Some(&index) = nodes.get(next).filter(|_| nodes.len() <= limit) {
            next += 1;
            let node = self.nodes[index as usize];
            for child in [node.low.0 / 2, node.high.0 / 2] {
                if !nodes.contains(&child) {
                    nodes.push(child);
                }
            }
        }
        nodes.len() > limit
    }

    /// The atoms that the guard depends on, oldest first.
    pub fn support(&self, guard: Guard) -> Vec<Atom> {
        // A node's children are older than it is, so one bit for each node up to the guard's own is enough.
        let mut seen: SmallVec<[u64; 32]> = smallvec![0; guard.0 as usize / 128 + 1];
        let mut atoms: SmallVec<[u64; 8]> = smallvec![0; self.top(guard) as usize / 64 + 1];
        let mut pending: SmallVec<[Guard; 32]> = smallvec![guard];
        while let Some(next) = pending.pop() {
            let index = next.0 as usize / 2;
            let node = self.nodes[index];
            if node.atom != 0 && seen[index / 64] >> (index % 64) & 1 == 0 {
                seen[index / 64] |= 1 << (index % 64);
                atoms[node.atom as usize / 64] |= 1 << (node.atom % 64);
                pending.extend([node.low, node.high]);
            }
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
        self.nodes[guard.0 as usize / 2].atom
    }

    fn branches(&self, guard: Guard, atom: Atom) -> (Guard, Guard) {
        let node = self.nodes[guard.0 as usize / 2];
        match (node.atom == atom, guard.0 & 1) {
            (false, _) => (guard, guard),
            (true, 0) => (node.low, node.high),
            (true, _) => (!node.low, !node.high),
        }
    }

    fn node(&mut self, atom: Atom, low: Guard, high: Guard) -> Guard {
        if low == high {
            return low;
        }
        if high.0 & 1 == 1 {
            return !self.node(atom, !low, !high);
        }
        let node = Node { atom, low, high };
        *self.unique.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Guard((self.nodes.len() as u32 - 1) * 2)
        })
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

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

        #[test]
        fn operations_agree_with_truth_tables(a: u16, b: u16) {
            let mut guards = Guards::new(u64::MAX);
            let (left, right) = (build(&mut guards, a), build(&mut guards, b));
            prop_assert_eq!(guards.overlap(left, right), a & b != 0);
            prop_assert_eq!(guards.implies(left, right), a & !b == 0);
            prop_assert_eq!(guards.and(left, right), build(&mut guards, a & b));
            prop_assert_eq!(guards.or(left, !right), build(&mut guards, a | !b));

            let matters = |atom: &Atom| (0..16).any(|row| ((a >> row) ^ (a >> (row ^ (1 << (atom - 1))))) & 1 == 1);
            prop_assert_eq!(guards.support(left), (1..=4).filter(matters).collect::<Vec<_>>());

            let simplified = guards.within(left, right);
            prop_assert_eq!(guards.and(simplified, right), build(&mut guards, a & b));

            let forgotten = guards.rewrite(left, &|atom| if atom == 4 { Rewrite::Forget } else { Rewrite::Keep });
            prop_assert_eq!(forgotten, build(&mut guards, a | a.rotate_left(8)));
        }
    }
}
