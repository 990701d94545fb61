//! Dominators, after Cooper, Harvey and Kennedy, "A Simple, Fast Dominance Algorithm".
//!
//! Blocks must be numbered in reverse postorder.

use smallvec::SmallVec;

use super::damage::Fuel;
use super::{BlockId, Damage};

pub(super) type BlockList = SmallVec<[u32; 4]>;

/// Each block's predecessors, ascending and without repeats.
pub(super) fn predecessors<S: Iterator<Item = BlockId>>(blocks: impl ExactSizeIterator<Item = S>) -> Vec<BlockList> {
    let mut lists = vec![BlockList::new(); blocks.len()];
    for (block, successors) in (0..).zip(blocks) {
        for successor in successors {
            push_once(&mut lists[successor.0 as usize], block);
        }
    }
    lists
}

/// Appends to an ascending list; false if the block is there already.
pub(super) fn push_once(list: &mut BlockList, block: u32) -> bool {
    let is_new = list.last() != Some(&block);
    if is_new {
        list.push(block);
    }
    is_new
}

pub(super) struct Dominators {
    parent: Vec<u32>,
    /// A block's rank in a preorder walk of the tree, and the size of its subtree.
    spans: Vec<(u32, u32)>,
}

impl Dominators {
    pub fn new(predecessors: &[BlockList], fuel: &mut Fuel) -> Result<Self, Damage> {
        let parent = immediate_dominators(predecessors, fuel)?;
        let mut spans = vec![(0, 1); parent.len()];
        for block in (1..parent.len()).rev() {
            spans[parent[block] as usize].1 += spans[block].1;
        }
        let mut next_rank = vec![1; parent.len()];
        for block in 1..parent.len() {
            let rank = next_rank[parent[block] as usize];
            next_rank[parent[block] as usize] += spans[block].1;
            spans[block].0 = rank;
            next_rank[block] = rank + 1;
        }
        Ok(Self { parent, spans })
    }

    /// Reflexive.
    pub fn dominates(&self, ancestor: u32, block: u32) -> bool {
        let (first, size) = self.spans[ancestor as usize];
        (first..first + size).contains(&self.spans[block as usize].0)
    }

    pub fn preorder(&self) -> Vec<u32> {
        let mut order = vec![0; self.spans.len()];
        for (block, span) in (0..).zip(&self.spans) {
            order[span.0 as usize] = block;
        }
        order
    }

    pub fn frontiers(&self, predecessors: &[BlockList], fuel: &mut Fuel) -> Result<Vec<BlockList>, Damage> {
        let mut frontiers = vec![BlockList::new(); predecessors.len()];
        for (join, sources) in (0..).zip(predecessors) {
            for &(mut runner) in sources {
                while runner != self.parent[join as usize] && push_once(&mut frontiers[runner as usize], join) {
                    fuel.burn(1)?;
                    runner = self.parent[runner as usize];
                }
            }
        }
        Ok(frontiers)
    }
}

fn immediate_dominators(predecessors: &[BlockList], fuel: &mut Fuel) -> Result<Vec<u32>, Damage> {
    const UNKNOWN: u32 = u32::MAX;
    let mut parent = vec![UNKNOWN; predecessors.len()];
    parent[0] = 0;
    // Says that a block is known to lie below the candidate of this round, which keeps wide joins linear.
    let mut walked_in = vec![0; predecessors.len()];
    let mut round = 0_u32;
    let mut changed = true;
    while changed {
        changed = false;
        for (block, sources) in predecessors.iter().enumerate().skip(1) {
            round += 1;
            let mut steps = sources.len();
            let mut known = sources.iter().copied().filter(|&source| parent[source as usize] != UNKNOWN);
            let mut common = known.next().ok_or("blocks are not in reverse postorder")?;
            for mut other in known {
                while other != common && walked_in[other as usize] != round {
                    let deeper = if other > common { &mut other } else { &mut common };
                    walked_in[*deeper as usize] = round;
                    *deeper = parent[*deeper as usize];
                    steps += 1;
                }
            }
            fuel.burn(steps)?;
            changed |= std::mem::replace(&mut parent[block], common) != common;
        }
    }
    Ok(parent)
}
