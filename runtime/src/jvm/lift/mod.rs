//! Lifts a method: walks the blocks that control reaches, with locals and stack slots as the builder's registers.

mod calls;
mod frame;
mod values;

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::code::Code;
use super::flow::{Flow, Place};
use super::instruction::{Instruction, width_of_type};
use super::symbols::Symbols;
use crate::ir::{BlockId, Body, Const, Damage, End, Handler, Op, Position, parameter_types};
use frame::Frame;

/// `lines` is as [`Code::lines`] gives it.
pub fn lift<'a>(
    symbols: &mut Symbols<'a>,
    code: &Code<'a>,
    lines: &[(u32, u32)],
    descriptor: &str,
    is_static: bool,
) -> Result<Body, Damage> {
    let widths = (!is_static).then_some(1).into_iter().chain(parameter_types(descriptor).map(width_of_type));
    let mut lifter = Lifter {
        frame: Frame::new(code, widths)?,
        flow: Flow::new(code)?,
        lines,
        symbols,
        blocks: FxHashMap::default(),
        landing_pads: FxHashMap::default(),
        pending: Vec::new(),
    };
    lifter.frame.at = lifter.position(0);
    let first = lifter.block(Place::default(), 0)?;
    lifter.frame.end(End::Goto(first));
    while let Some(place) = lifter.pending.pop() {
        let lifted = lifter.lift_block(place);
        lifted.map_err(|damage| format!("{damage}, at offset {}", lifter.frame.at.offset))?;
    }
    lifter.frame.builder.finish()
}

struct Lifter<'a, 'b> {
    symbols: &'b mut Symbols<'a>,
    frame: Frame,
    flow: Flow<'b>,
    lines: &'b [(u32, u32)],
    /// With the depth of the stack on entry.
    blocks: FxHashMap<Place, (BlockId, u32)>,
    landing_pads: FxHashMap<Place, BlockId>,
    pending: Vec<Place>,
}

impl Lifter<'_, '_> {
    fn lift_block(&mut self, place: Place) -> Result<(), Damage> {
        let (block, depth) = self.blocks[&place];
        let mut indices = self.flow.instructions_of(place);
        // Copies of subroutines are what could make this more than the code itself.
        self.frame.builder.charge(16 * (indices.len() + 1))?;
        self.frame.builder.enter(block);
        self.frame.depth = depth;
        self.frame.at = self.position(self.flow.instruction(indices.start).0);
        self.set_handlers(place)?;
        let last = indices.end - 1;
        while let Some(index) = indices.next() {
            let (offset, instruction) = self.flow.instruction(index);
            self.frame.at = self.position(*offset);
            values::lift(&mut self.frame, self.symbols, instruction)?;
            if let Instruction::NewPrimitiveArray(descriptor) = instruction {
                let following = indices.clone().map(|index| &self.flow.instruction(index).1);
                indices.start += values::lift_initialiser(&mut self.frame, self.symbols, descriptor, following)?;
            }
        }
        let end = self.lift_end(place, last)?;
        self.frame.end(end);
        Ok(())
    }

    fn lift_end(&mut self, place: Place, last: usize) -> Result<End, Damage> {
        Ok(match self.flow.instruction(last).1 {
            Instruction::Return(0) => End::Return(None),
            Instruction::Return(width) => End::Return(Some(self.frame.pop(width)?)),
            Instruction::Throw => End::Throw(self.frame.pop(1)?),
            Instruction::Goto(target) => End::Goto(self.jump(place, target)?),
            Instruction::If { test, has_right, target } => {
                let right = has_right.then(|| self.frame.pop(1)).transpose()?;
                let left = self.frame.pop(1)?;
                End::If { test, left, right, otherwise: self.fall_through(place)?, then: self.jump(place, target)? }
            }
            Instruction::Switch { ref cases, default } => {
                self.frame.builder.charge(4 * cases.len())?;
                let value = self.frame.pop(1)?;
                let cases = cases.clone().into_iter().map(|(key, target)| Ok((key, self.jump(place, target)?)));
                End::Switch { value, cases: cases.collect::<Result<_, Damage>>()?, default: self.jump(place, default)? }
            }
            Instruction::Jsr(target) => {
                self.frame.produce(1, Op::Const(Const::Opaque))?;
                let entry = self.flow.call(place, target, &mut self.frame.builder)?;
                End::Goto(self.block(entry, self.frame.depth)?)
            }
            Instruction::Ret { local } => {
                let next = self.flow.ret(place, local, &mut self.frame.builder)?;
                End::Goto(self.block(next, self.frame.depth)?)
            }
            _ => End::Goto(self.fall_through(place)?),
        })
    }

    fn set_handlers(&mut self, place: Place) -> Result<(), Damage> {
        let mut handlers = Vec::new();
        for range in self.flow.ranges_over(place, &mut self.frame.builder)? {
            self.frame.builder.charge(4)?;
            let code = self.flow.jump(place, range.handler, &mut self.frame.builder)?;
            let target = match self.landing_pads.get(&code) {
                Some(&pad) => pad,
                None => {
                    let (block, at) = (self.block(code, 1)?, self.position(range.handler));
                    let pad = self.frame.builder.landing_pad(self.frame.slot(0)?, block, at);
                    *self.landing_pads.entry(code).or_insert(pad)
                }
            };
            let class = (range.class != 0).then(|| self.symbols.class(range.class)).transpose()?;
            handlers.push(Handler { class, target });
        }
        self.frame.builder.set_handlers(handlers);
        Ok(())
    }

    fn jump(&mut self, from: Place, target: u32) -> Result<BlockId, Damage> {
        let place = self.flow.jump(from, target, &mut self.frame.builder)?;
        self.block(place, self.frame.depth)
    }

    fn fall_through(&mut self, from: Place) -> Result<BlockId, Damage> {
        let place = self.flow.fall_through(from, &mut self.frame.builder)?;
        self.block(place, self.frame.depth)
    }

    /// Queues the place when it is first reached.
    fn block(&mut self, place: Place, depth: u32) -> Result<BlockId, Damage> {
        match self.blocks.entry(place) {
            Entry::Occupied(known) if known.get().1 == depth => Ok(known.get().0),
            Entry::Occupied(_) => Err("paths meet with different depths of the operand stack".into()),
            Entry::Vacant(new) => {
                self.pending.push(place);
                Ok(new.insert((self.frame.builder.new_block(), depth)).0)
            }
        }
    }

    fn position(&self, offset: u32) -> Position {
        let started = &self.lines[..self.lines.partition_point(|&(start, _)| start <= offset)];
        Position { offset, line: started.last().map_or(0, |&(_, line)| line) }
    }
}
