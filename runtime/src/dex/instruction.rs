//! Finds the instructions in a method's code, and decodes their operands.

use smallvec::SmallVec;

use super::cursor::{Cursor, signed};
use super::opcode::{Format, OPCODES, Opcode, Operation};
use crate::ir::{Damage, Var};

/// The 16-bit unit that addresses count in.
pub type Unit = [u8; 2];

const PACKED_SWITCH: Unit = [0, 1];
const SPARSE_SWITCH: Unit = [0, 2];
const ARRAY_DATA: Unit = [0, 3];

/// An instruction whose operands are yet to be decoded. A table of data counts as one long `nop`.
#[derive(Clone, Copy)]
pub struct Instruction<'a> {
    pub address: u32,
    pub opcode: &'static Opcode,
    pub units: &'a [Unit],
}

#[derive(Default)]
pub struct Operands {
    pub registers: SmallVec<[Var; 6]>,
    /// A constant, or the distance to a branch target or table.
    pub literal: Option<i64>,
}

/// Visits every instruction, up to the first that is damaged.
#[inline]
pub fn for_each_instruction<'a>(
    code: &'a [Unit],
    mut visit: impl FnMut(Instruction<'a>) -> Result<(), Damage>,
) -> Result<(), Damage> {
    let mut address = 0;
    while (address as usize) < code.len() {
        let instruction = Instruction::at(code, address)?;
        visit(instruction)?;
        address = instruction.end();
    }
    Ok(())
}

impl<'a> Instruction<'a> {
    #[inline]
    pub fn at(code: &'a [Unit], address: u32) -> Result<Self, Damage> {
        let rest = code.get(address as usize..).unwrap_or_default();
        let first = *rest.first().ok_or("control runs off the end of the code")?;
        let opcode = &OPCODES[usize::from(first[0])];
        let length = match opcode.operation {
            Operation::Unused => return Err(unknown_opcode(first[0], address)),
            Operation::Nop => table_length(rest)?,
            _ => opcode.length.into(),
        };
        Ok(Self { address, opcode, units: rest.get(..length).ok_or("the last instruction is cut short")? })
    }

    /// The address of the next instruction.
    pub fn end(&self) -> u32 {
        self.address + self.units.len() as u32
    }

    pub fn is_table(&self) -> bool {
        matches!(self.units[0], PACKED_SWITCH | SPARSE_SWITCH | ARRAY_DATA)
    }

    fn unit(&self, index: usize) -> u32 {
        u16::from_le_bytes(self.units[index]).into()
    }

    /// For an opcode that has a pool.
    #[inline]
    pub fn index(&self) -> u32 {
        if self.opcode.format == Format::F31c { self.unit(1) | self.unit(2) << 16 } else { self.unit(1) }
    }

    /// For `invoke-polymorphic`: the prototype of the call.
    pub fn prototype(&self) -> u32 {
        self.unit(3)
    }

    pub fn operands(&self) -> Result<Operands, Damage> {
        use Format::*;
        let bytes = self.units.as_flattened();
        let byte = |index: usize| u32::from(bytes[index]);
        let (low, high) = (byte(1) & 15, byte(1) >> 4);
        let tail = || Some(signed(&bytes[2..]));
        let (registers, literal): (&[u32], _) = match self.opcode.format {
            F10x => (&[], None),
            F12x | F22c => (&[low, high], None),
            F11n => (&[low], Some(signed(&bytes[1..]) >> 4)),
            F11x | F21c | F31c => (&[byte(1)], None),
            F10t => (&[], Some(signed(&bytes[1..]))),
            F20t | F30t => (&[], tail()),
            F22x => (&[byte(1), self.unit(1)], None),
            F21t | F21s | F31i | F31t | F51l => (&[byte(1)], tail()),
            F21h => (&[byte(1)], Some(signed(&bytes[2..]) << 16)),
            F21hWide => (&[byte(1)], Some(signed(&bytes[2..]) << 48)),
            F23x => (&[byte(1), byte(2), byte(3)], None),
            F22b => (&[byte(1), byte(2)], Some(signed(&bytes[3..]))),
            F22t | F22s => (&[low, high], tail()),
            F32x => (&[self.unit(1), self.unit(2)], None),
            F35c | F45cc => {
                let all = [byte(4) & 15, byte(4) >> 4, byte(5) & 15, byte(5) >> 4, low];
                let listed = all.get(..high as usize).ok_or("an instruction lists more than five registers")?;
                return Ok(Operands { registers: listed.iter().copied().map(Var).collect(), literal: None });
            }
            F3rc | F4rcc => {
                let range = self.unit(2)..self.unit(2) + byte(1);
                return Ok(Operands { registers: range.map(Var).collect(), literal: None });
            }
        };
        Ok(Operands { registers: registers.iter().copied().map(Var).collect(), literal })
    }

    /// For a switch's table: each key, with the distance from the switch to its target.
    pub fn switch_cases(&self) -> Result<Vec<(i32, i32)>, Damage> {
        let mut table = Cursor::at(self.units.as_flattened(), 2);
        let integer = |bytes: &[u8; 4]| i32::from_le_bytes(*bytes);
        let keys: Vec<_> = match self.units[0] {
            PACKED_SWITCH => {
                let (count, first) = (table.u16()?, table.u32()?.cast_signed());
                (0..count).map(|index| first.wrapping_add(index.into())).collect()
            }
            SPARSE_SWITCH => table.u16().and_then(|count| table.items(count.into()))?.iter().map(integer).collect(),
            _ => return Err("a switch has no table".into()),
        };
        let distances = table.items(keys.len() as u32)?.iter().map(integer);
        Ok(keys.into_iter().zip(distances).collect())
    }

    /// For the table of `fill-array-data`: the elements, sign-extended.
    pub fn array_elements(&self) -> Result<impl ExactSizeIterator<Item = i64> + 'a, Damage> {
        let mut table = Cursor::at(self.units.as_flattened(), 2);
        match (self.units[0], table.u16().map(usize::from)) {
            (ARRAY_DATA, Ok(width @ (1 | 2 | 4 | 8))) => {
                let count = table.u32()? as usize;
                Ok(table.take(count * width)?.chunks_exact(width).map(signed))
            }
            _ => Err("fill-array-data has no table".into()),
        }
    }
}

fn table_length(units: &[Unit]) -> Result<usize, Damage> {
    let mut table = Cursor::at(units.as_flattened(), 2);
    Ok(match units[0] {
        PACKED_SWITCH => 4 + 2 * usize::from(table.u16()?),
        SPARSE_SWITCH => 2 + 4 * usize::from(table.u16()?),
        ARRAY_DATA => 4 + usize::from(table.u16()?).saturating_mul(table.u32()? as usize).div_ceil(2),
        _ => 1,
    })
}

#[cold]
fn unknown_opcode(opcode: u8, address: u32) -> Damage {
    format!("unknown opcode {opcode:#04x} at offset {address}").into()
}
