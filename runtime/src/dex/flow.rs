//! Where the blocks of a method start.

use super::code::{Code, Try};
use super::instruction::{Instruction, Unit, for_each_instruction};
use super::opcode::Operation;
use crate::ir::{Builder, Damage};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Inside,
    Instruction,
    Leader,
    Table,
}

/// One mark for each address.
pub struct Layout<'a> {
    units: &'a [Unit],
    marks: Vec<Mark>,
}

impl<'a> Layout<'a> {
    /// A bad target is not refused here but when control is found to reach it: dead code may hold anything.
    pub fn of(code: &Code<'a>, tries: &[Try<'_>], builder: &mut Builder) -> Result<Self, Damage> {
        builder.charge(code.units.len())?;
        let mut layout = Self { units: code.units, marks: vec![Mark::Inside; code.units.len()] };
        let mut branches = Vec::new();
        for_each_instruction(code.units, |instruction| {
            let mark = if instruction.is_table() { Mark::Table } else { Mark::Instruction };
            layout.marks[instruction.address as usize] = mark;
            if matches!(instruction.opcode.operation, Operation::Goto | Operation::If(_) | Operation::Switch) {
                branches.push(instruction);
            }
            Ok(())
        })?;
        layout.lead(0);
        for branch in branches {
            let distance = branch.operands()?.literal.unwrap_or_default();
            layout.lead(branch.end());
            if branch.opcode.operation != Operation::Switch {
                layout.lead(target(&branch, distance));
            } else if let Ok(cases) = layout.table(&branch, distance).and_then(|table| table.switch_cases()) {
                builder.charge(4 * cases.len())?;
                cases.into_iter().for_each(|(_, distance)| layout.lead(target(&branch, distance.into())));
            }
        }
        for range in tries {
            // What may throw before the range must not share a block with what has handlers.
            let first = range.range.clone().find(|&address| layout.marks[address as usize] != Mark::Inside);
            first.into_iter().for_each(|address| layout.lead(address));
            let handlers = range.handlers()?;
            builder.charge(4 * handlers.len())?;
            handlers.into_iter().for_each(|(_, address)| layout.lead(address));
        }
        Ok(layout)
    }

    fn lead(&mut self, address: u32) {
        if let Some(mark @ Mark::Instruction) = self.marks.get_mut(address as usize) {
            *mark = Mark::Leader;
        }
    }

    pub fn starts_block(&self, address: u32) -> bool {
        self.marks.get(address as usize) == Some(&Mark::Leader)
    }

    pub fn instruction(&self, address: u32) -> Result<Instruction<'a>, Damage> {
        match self.marks.get(address as usize) {
            Some(Mark::Instruction | Mark::Leader) => Instruction::at(self.units, address),
            _ => Err(format!("control reaches offset {address}, where no instruction starts").into()),
        }
    }

    /// The table of data that an instruction points to.
    pub fn table(&self, user: &Instruction<'_>, distance: i64) -> Result<Instruction<'a>, Damage> {
        let address = target(user, distance);
        match self.marks.get(address as usize) {
            Some(Mark::Table) => Instruction::at(self.units, address),
            _ => Err(format!("the instruction at offset {} points to no table", user.address).into()),
        }
    }
}

/// Past any code if it is out of range.
pub fn target(from: &Instruction<'_>, distance: i64) -> u32 {
    u32::try_from(i64::from(from.address) + distance).unwrap_or(u32::MAX)
}
