//! Locals and the operand stack as registers. A wide value is in its first slot, so no type need be tracked.

use crate::ir::{Builder, Damage, End, Op, Position, Var};
use crate::jvm::code::Code;
use crate::jvm::instruction::Width;

pub struct Frame {
    pub builder: Builder,
    /// Of the operand stack, in slots.
    pub depth: u32,
    /// The instruction that is being lifted.
    pub at: Position,
    max_locals: u32,
    max_stack: u32,
}

impl Frame {
    pub fn new(code: &Code<'_>, parameter_widths: impl Iterator<Item = Width>) -> Result<Self, Damage> {
        let (max_locals, max_stack) = (u32::from(code.max_locals), u32::from(code.max_stack));
        let mut next = 0;
        let parameters = parameter_widths.map(|width| {
            next += width;
            Var(next - width)
        });
        let builder = Builder::new(max_locals + max_stack, parameters.collect());
        if next > max_locals {
            return Err("its parameters do not fit in its locals".into());
        }
        Ok(Self { builder, depth: 0, at: Position::default(), max_locals, max_stack })
    }

    pub fn local(&self, index: u16) -> Result<Var, Damage> {
        let index = u32::from(index);
        if index < self.max_locals { Ok(Var(index)) } else { Err("a local is out of range".into()) }
    }

    pub fn slot(&self, depth: u32) -> Result<Var, Damage> {
        if depth < self.max_stack {
            Ok(Var(self.max_locals + depth))
        } else {
            Err("the operand stack overflows".into())
        }
    }

    pub fn push(&mut self, width: Width) -> Result<Var, Damage> {
        let register = self.slot(self.depth)?;
        self.depth += width;
        Ok(register)
    }

    pub fn pop(&mut self, width: Width) -> Result<Var, Damage> {
        self.depth = self.depth.checked_sub(width).ok_or("the operand stack underflows")?;
        self.slot(self.depth)
    }

    /// Pops values that were pushed in the order of their widths, and returns them in that order.
    pub fn pop_all(&mut self, widths: impl Iterator<Item = Width>) -> Result<Box<[Var]>, Damage> {
        let widths: smallvec::SmallVec<[Width; 8]> = widths.collect();
        self.builder.charge(widths.len())?;
        let mut values = widths.iter().rev().map(|&width| self.pop(width)).collect::<Result<Box<[Var]>, _>>()?;
        values.reverse();
        Ok(values)
    }

    /// Emits an operation and pushes its result, unless `width` is 0.
    pub fn produce(&mut self, width: Width, op: Op) -> Result<(), Damage> {
        let result = (width > 0).then(|| self.push(width)).transpose()?;
        self.builder.emit(result, op, self.at);
        Ok(())
    }

    pub fn end(&mut self, end: End) {
        self.builder.end(end, self.at);
    }

    pub fn duplicate(&mut self, count: Width, under: Width) -> Result<(), Damage> {
        self.pop(count + under)?;
        let base = self.depth;
        self.depth += 2 * count + under;
        for index in (base..base + count + under).rev() {
            self.builder.copy(self.slot(index + count)?, self.slot(index)?);
        }
        for index in base..base + count {
            self.builder.copy(self.slot(index)?, self.slot(index + count + under)?);
        }
        Ok(())
    }

    pub fn swap(&mut self) -> Result<(), Damage> {
        let (upper, lower, spare) = (self.pop(1)?, self.pop(1)?, self.builder.temporary());
        self.depth += 2;
        for (to, from) in [(spare, upper), (upper, lower), (lower, spare)] {
            self.builder.copy(to, from);
        }
        Ok(())
    }
}
