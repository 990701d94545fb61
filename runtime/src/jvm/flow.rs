//! The basic blocks of a method, and which copy of them runs inside which subroutine (4.10.2.5).
//!
//! Each `jsr` gets a copy of its subroutine. A subroutine may also be left by a jump or an exception, into code of
//! one of its callers: code belongs to the outermost caller that can reach it by itself, and is not copied again.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::code::{Code, TryRange};
use super::instruction::Instruction;
use crate::ir::{Builder, Damage};

pub struct Flow<'a> {
    instructions: Vec<(u32, Instruction)>,
    /// The index of each block's first instruction.
    leaders: Vec<usize>,
    exception_table: &'a [TryRange],
    /// The first is the method itself.
    activations: Vec<Activation>,
    /// By a routine's first block, whether each block is reached from it without a call.
    extents: FxHashMap<usize, Vec<bool>>,
}

/// A block of the bytecode, in one activation.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Place {
    activation: usize,
    block: usize,
}

/// One call of a subroutine.
#[derive(Clone, Copy)]
struct Activation {
    entry: usize,
    /// The block that ends in the `jsr`.
    caller: Option<Place>,
}

impl<'a> Flow<'a> {
    pub fn new(code: &'a Code<'_>) -> Result<Self, Damage> {
        let instructions: Vec<_> = code.instructions().collect::<Result<_, _>>()?;
        let index_of = |offset: u32| {
            let found = instructions.binary_search_by_key(&offset, |instruction| instruction.0);
            found.map_err(|_| Damage::from("a jump or an exception range leads to no instruction"))
        };
        let mut leaders = vec![0];
        for (index, (_, instruction)) in instructions.iter().enumerate().filter(|(_, it)| it.1.ends_block()) {
            let subroutine = if let Instruction::Jsr(entry) = instruction { Some(*entry) } else { None };
            for target in instruction.targets().chain(subroutine) {
                leaders.push(index_of(target)?);
            }
            leaders.extend((index + 1 < instructions.len()).then_some(index + 1));
        }
        for range in &code.exception_table {
            leaders.extend([index_of(range.covered.start)?, index_of(range.handler)?]);
            if range.covered.end as usize != code.bytes.len() {
                leaders.push(index_of(range.covered.end)?);
            }
        }
        leaders.sort_unstable();
        leaders.dedup();
        let activations = vec![Activation { entry: 0, caller: None }];
        let exception_table = &code.exception_table;
        Ok(Self { instructions, leaders, exception_table, activations, extents: FxHashMap::default() })
    }

    /// Indices for [`Self::instruction`].
    pub fn instructions_of(&self, place: Place) -> Range<usize> {
        self.leaders[place.block]..self.leaders.get(place.block + 1).copied().unwrap_or(self.instructions.len())
    }

    /// With its offset.
    pub fn instruction(&self, index: usize) -> &(u32, Instruction) {
        &self.instructions[index]
    }

    /// The rows of the exception table that cover a block, in order.
    pub fn ranges_over(&self, place: Place, builder: &mut Builder) -> Result<Vec<&'a TryRange>, Damage> {
        builder.charge(1 + self.exception_table.len() / 16)?;
        let offset = self.instructions[self.leaders[place.block]].0;
        Ok(self.exception_table.iter().filter(|range| range.covered.contains(&offset)).collect())
    }

    pub fn jump(&mut self, from: Place, target: u32, builder: &mut Builder) -> Result<Place, Damage> {
        self.owner(from.activation, self.block_at(target), builder)
    }

    pub fn fall_through(&mut self, from: Place, builder: &mut Builder) -> Result<Place, Damage> {
        if from.block + 1 == self.leaders.len() {
            return Err("control runs off the end of the code".into());
        }
        self.owner(from.activation, from.block + 1, builder)
    }

    /// Where a `jsr` leads. Ask once a place.
    pub fn call(&mut self, from: Place, target: u32, builder: &mut Builder) -> Result<Place, Damage> {
        let entry = self.block_at(target);
        if self.chain(from.activation).any(|(id, activation)| id != 0 && activation.entry == entry) {
            return Err("a subroutine calls itself".into());
        }
        self.activations.push(Activation { entry, caller: Some(from) });
        self.owner(self.activations.len() - 1, entry, builder)
    }

    /// Where a `ret` leads: back from the subroutine that keeps its address in the local, or else from the innermost.
    pub fn ret(&mut self, from: Place, local: u16, builder: &mut Builder) -> Result<Place, Damage> {
        let store = Instruction::Store { local, width: 1 };
        let calls = || self.chain(from.activation).filter_map(|(_, call)| Some((call.entry, call.caller?)));
        let by_local = calls().find(|(entry, _)| self.instructions[self.leaders[*entry]].1 == store);
        let (_, caller) = by_local.or(calls().next()).ok_or("ret outside a subroutine")?;
        self.fall_through(caller, builder)
    }

    fn block_at(&self, offset: u32) -> usize {
        self.leaders.partition_point(|&leader| self.instructions[leader].0 < offset)
    }

    /// An activation and its callers, innermost first.
    fn chain(&self, innermost: usize) -> impl Iterator<Item = (usize, Activation)> {
        let ids = std::iter::successors(Some(innermost), |&id| Some(self.activations[id].caller?.activation));
        ids.map(|id| (id, self.activations[id]))
    }

    fn owner(&mut self, innermost: usize, block: usize, builder: &mut Builder) -> Result<Place, Damage> {
        let callers: Vec<_> = self.chain(innermost).skip(1).collect();
        builder.charge(callers.len())?;
        for (activation, Activation { entry, .. }) in callers.into_iter().rev() {
            if !self.extents.contains_key(&entry) {
                let extent = self.extent(entry, builder)?;
                self.extents.insert(entry, extent);
            }
            if self.extents[&entry][block] {
                return Ok(Place { activation, block });
            }
        }
        Ok(Place { activation: innermost, block })
    }

    fn extent(&self, entry: usize, builder: &mut Builder) -> Result<Vec<bool>, Damage> {
        builder.charge(self.leaders.len())?;
        let mut is_reached = vec![false; self.leaders.len()];
        let mut pending = vec![entry];
        while let Some(block) = pending.pop() {
            if is_reached.get(block) != Some(&false) {
                continue;
            }
            is_reached[block] = true;
            let (place, height) = (Place { activation: 0, block }, pending.len());
            let (_, last) = &self.instructions[self.instructions_of(place).end - 1];
            let handlers = self.ranges_over(place, builder)?.into_iter().map(|range| range.handler);
            pending.extend(last.targets().chain(handlers).map(|target| self.block_at(target)));
            pending.extend(last.falls_through().then_some(block + 1));
            builder.charge(pending.len() - height)?;
        }
        Ok(is_reached)
    }
}
