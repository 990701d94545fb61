//! The `Code` attribute (4.7.3).

use super::cursor::Cursor;
use super::instruction::Instruction;
use super::layout::Attributes;
use super::opcodes;
use super::pool::Pool;
use crate::ir::Damage;

const TRUNCATED: &str = "truncated Code attribute";

pub struct Code<'a> {
    pub max_stack: u16,
    pub max_locals: u16,
    pub bytes: &'a [u8],
    pub exception_table: Vec<TryRange>,
    attributes: Attributes<'a>,
}

/// A row of the exception table.
pub struct TryRange {
    pub covered: std::ops::Range<u32>,
    pub handler: u32,
    /// 0 catches everything.
    pub class: u16,
}

impl<'a> Code<'a> {
    pub fn read(attribute: &'a [u8]) -> Result<Self, Damage> {
        let mut cursor = Cursor::new(attribute, 0, TRUNCATED);
        let (max_stack, max_locals, length) = (cursor.u16()?, cursor.u16()?, cursor.u32()?);
        if !(1..=0xffff).contains(&length) {
            return Err(format!("its code is {length} bytes long; the JVM allows 1 to 65535").into());
        }
        let bytes = cursor.take(length as usize)?;
        let exception_table = cursor.table::<8>()?.iter().map(|row| {
            let [start, end, handler, class] = [0, 2, 4, 6].map(|at| u16::from_be_bytes([row[at], row[at + 1]]));
            TryRange { covered: start.into()..end.into(), handler: handler.into(), class }
        });
        let exception_table = exception_table.collect();
        Ok(Self { max_stack, max_locals, bytes, exception_table, attributes: Attributes::skip(&mut cursor)? })
    }

    pub fn declared_size(attribute: &[u8]) -> u32 {
        Cursor::new(attribute, 4, TRUNCATED).u32().unwrap_or(0).min(0xffff)
    }

    /// Each with its offset. Stop at the first error.
    pub fn instructions(&self) -> impl Iterator<Item = Result<(u32, Instruction), Damage>> {
        let mut cursor = Cursor::new(self.bytes, 0, "the last instruction is truncated");
        std::iter::from_fn(move || {
            let offset = cursor.position();
            (offset < self.bytes.len()).then(|| Ok((offset as u32, opcodes::decode(&mut cursor)?)))
        })
    }

    /// The index of the name of the variable that a slot holds at the start.
    pub fn first_name(&self, pool: Pool<'a>, slot: u16) -> Option<u16> {
        let tables = self.attributes.named(pool, "LocalVariableTable").flat_map(|table| table.cursor().table::<10>());
        let mut rows = tables.flatten().map(|row| [0, 4, 8].map(|at| u16::from_be_bytes([row[at], row[at + 1]])));
        rows.find(|&[start, _, own]| start == 0 && own == slot).map(|[_, name, _]| name)
    }

    /// Sorted pairs of an offset and the line that starts there. A damaged table costs only its lines.
    pub fn lines(&self, pool: Pool<'a>) -> Vec<(u32, u32)> {
        let tables = self.attributes.named(pool, "LineNumberTable").flat_map(|table| table.cursor().table::<4>());
        let number = |high, low| u32::from(u16::from_be_bytes([high, low]));
        let mut lines: Vec<_> = tables.flatten().map(|&[a, b, c, d]| (number(a, b), number(c, d))).collect();
        lines.sort_by_key(|&(offset, _)| offset);
        lines
    }
}
