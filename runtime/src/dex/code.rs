//! A method's code item: instructions, exception ranges and line numbers.

use std::ops::Range;

use super::cursor::Cursor;
use super::ids::Ids;
use super::instruction::Unit;
use crate::ir::Damage;

pub struct Code<'a> {
    pub register_count: u32,
    /// The parameters arrive in this many of the last registers.
    pub parameter_registers: u32,
    pub units: &'a [Unit],
    try_count: u32,
    debug_info: Option<Cursor<'a>>,
    after_units: Cursor<'a>,
}

/// Addresses that share handlers.
pub struct Try<'a> {
    pub range: Range<u32>,
    /// Equal for ranges with the same handlers.
    pub handlers_offset: u16,
    handlers: Cursor<'a>,
}

/// The source line of the instructions from an address on.
#[derive(Clone, Copy)]
pub struct Line {
    pub address: u32,
    pub number: u32,
}

impl<'a> Code<'a> {
    pub fn read(ids: &'a Ids, offset: u32) -> Result<Self, Damage> {
        let mut item = ids.at(offset);
        let (register_count, parameter_registers, _outgoing) = (item.u16()?.into(), item.u16()?.into(), item.u16()?);
        let (try_count, debug_offset, unit_count) = (item.u16()?.into(), item.u32()?, item.u32()?);
        let debug_info = (debug_offset != 0).then(|| ids.at(debug_offset));
        let units = item.items(unit_count)?;
        Ok(Self { register_count, parameter_registers, units, try_count, debug_info, after_units: item })
    }

    /// In order of address, without overlap.
    pub fn tries(&self) -> Result<Vec<Try<'a>>, Damage> {
        if self.try_count == 0 {
            return Ok(Vec::new());
        }
        let mut cursor = self.after_units;
        let _padding = cursor.take(self.units.len() % 2 * 2)?;
        let mut tries: Vec<Try<'a>> = Vec::new();
        for item in cursor.items::<8>(self.try_count)? {
            let mut item = Cursor::at(item, 0);
            let (start, length, handlers_offset) = (item.u32()?, item.u16()?, item.u16()?);
            let range = start..start.saturating_add(length.into());
            if range.end as usize > self.units.len() || tries.last().is_some_and(|last| last.range.end > start) {
                return Err("exception ranges overlap or lie outside the code".into());
            }
            tries.push(Try { range, handlers_offset, handlers: Cursor::at(cursor.rest(), handlers_offset.into()) });
        }
        Ok(tries)
    }

    /// The index of each parameter's name, if it has one.
    pub fn parameter_names(&self) -> Result<Vec<Option<u32>>, Damage> {
        let Some(mut program) = self.debug_info else { return Ok(Vec::new()) };
        let _first_line = program.uleb()?;
        (0..program.uleb()?.min(self.parameter_registers)).map(|_| Ok(program.uleb()?.checked_sub(1))).collect()
    }

    /// In order of address. Damage here costs only the lines after it, as it does on Android.
    pub fn lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        if let Some(program) = self.debug_info {
            let _ = run_line_program(program, self.units.len() as u32, &mut lines);
        }
        lines
    }
}

impl Try<'_> {
    /// The type index (`None` for any) and the address of each handler, in the order in which they are tried.
    pub fn handlers(&self) -> Result<Vec<(Option<u32>, u32)>, Damage> {
        let mut list = self.handlers;
        let count = list.sleb()?;
        if count.unsigned_abs() > u16::MAX.into() {
            return Err("an exception range has too many handlers".into());
        }
        let typed = (0..count.unsigned_abs()).map(|_| Ok((Some(list.uleb()?), list.uleb()?)));
        let mut handlers = typed.collect::<Result<Vec<_>, Damage>>()?;
        if count <= 0 {
            handlers.push((None, list.uleb()?));
        }
        Ok(handlers)
    }
}

const END_SEQUENCE: u8 = 0;
const ADVANCE_ADDRESS: u8 = 1;
const ADVANCE_LINE: u8 = 2;
const FIRST_SPECIAL: u8 = 10;
const LINE_BASE: i32 = -4;
const LINE_RANGE: u8 = 15;
/// How many operands the opcodes below [`FIRST_SPECIAL`] have; those not named above tell of variables and files.
const OPERAND_COUNTS: [u8; FIRST_SPECIAL as usize] = [0, 1, 1, 3, 4, 1, 1, 0, 0, 1];

fn run_line_program(program: Cursor<'_>, code_length: u32, lines: &mut Vec<Line>) -> Result<(), Damage> {
    // Methods may share a program, so it must not cost more than a multiple of their code.
    let allowance = (code_length as usize).saturating_mul(256).saturating_add(4096);
    let mut program = Cursor::at(program.rest().get(..allowance).unwrap_or(program.rest()), 0);
    let mut line = Line { address: 0, number: program.uleb()? };
    for _parameter_name in 0..program.uleb()? {
        program.uleb()?;
    }
    while line.address < code_length {
        match program.u8()? {
            END_SEQUENCE => break,
            ADVANCE_ADDRESS => line.address = line.address.saturating_add(program.uleb()?),
            ADVANCE_LINE => line.number = line.number.wrapping_add_signed(program.sleb()?),
            opcode @ FIRST_SPECIAL.. => {
                let step = opcode - FIRST_SPECIAL;
                line.number = line.number.wrapping_add_signed(LINE_BASE + i32::from(step % LINE_RANGE));
                line.address = line.address.saturating_add((step / LINE_RANGE).into());
                lines.push(line);
            }
            opcode => (0..OPERAND_COUNTS[usize::from(opcode)]).try_for_each(|_| program.uleb().map(drop))?,
        }
    }
    Ok(())
}

/// The line that Android's stack traces give; for code before the first line, that one. 0 if there is none.
pub fn line_at(lines: &[Line], address: u32) -> u32 {
    let before = lines.partition_point(|line| line.address < address);
    let exact = lines.get(before).filter(|line| line.address == address);
    exact.or(lines.get(before.saturating_sub(1))).map_or(0, |line| line.number)
}
