//! From bytes to instructions (chapter 7). Opcodes come in runs that go through the types in one order.

use super::cursor::Cursor;
use super::instruction::{Instruction, Width};
use crate::ir::BinaryOp::{self, *};
use crate::ir::Number::{self, *};
use crate::ir::Test::{self, *};
use crate::ir::{CallKind, Damage};

/// Of int, long, float, double, reference, byte, char and short.
const WIDTHS: [Width; 8] = [1, 2, 1, 2, 1, 1, 1, 1];
const NUMBERS: [Number; 4] = [Int, Long, Float, Double];
const ARITHMETIC: [BinaryOp; 5] = [Add, Subtract, Multiply, Divide, Remainder];
const BITWISE: [BinaryOp; 6] = [ShiftLeft, ShiftRight, ShiftRightUnsigned, And, Or, Xor];
const CONVERSIONS: [[Number; 3]; 5] =
    [[Long, Float, Double], [Int, Float, Double], [Int, Long, Double], [Int, Long, Float], [Byte, Char, Short]];
const TESTS: [Test; 6] = [Equal, NotEqual, Less, GreaterOrEqual, Greater, LessOrEqual];
/// By `atype`, from 4 on.
const PRIMITIVE_ARRAYS: [&str; 8] = ["[Z", "[C", "[F", "[D", "[B", "[S", "[I", "[J"];

/// The cursor's position must be an offset in the code.
pub fn decode(code: &mut Cursor<'_>) -> Result<Instruction, Damage> {
    let start = code.position() as u32;
    // A target before the code wraps to one after it, and is refused with those.
    let target = |distance: i32| start.wrapping_add_signed(distance);
    let opcode = code.u8()?;
    let past = |first: u8| usize::from(opcode - first);
    Ok(match opcode {
        0x00 => Instruction::Nop,
        0x01 => Instruction::Null,
        0x02..=0x08 => Instruction::Int(i32::from(opcode) - 0x03, 1),
        0x09..=0x0a => Instruction::Int(i32::from(opcode) - 0x09, 2),
        0x0b..=0x0d => Instruction::Float(opcode - 0x0b, 1),
        0x0e..=0x0f => Instruction::Float(opcode - 0x0e, 2),
        0x10 => Instruction::Int(code.u8()?.cast_signed().into(), 1),
        0x11 => Instruction::Int(code.i16()?.into(), 1),
        0x12 => Instruction::LoadConstant(code.u8()?.into(), 1),
        0x13 => Instruction::LoadConstant(code.u16()?, 1),
        0x14 => Instruction::LoadConstant(code.u16()?, 2),
        0x15..=0x19 | 0x36..=0x3a | 0xa9 => on_local(opcode, code.u8()?.into())?,
        0x1a..=0x2d => Instruction::Load { local: past(0x1a) as u16 % 4, width: WIDTHS[past(0x1a) / 4] },
        0x2e..=0x35 => Instruction::ArrayLoad(WIDTHS[past(0x2e)]),
        0x3b..=0x4e => Instruction::Store { local: past(0x3b) as u16 % 4, width: WIDTHS[past(0x3b) / 4] },
        0x4f..=0x56 => Instruction::ArrayStore(WIDTHS[past(0x4f)]),
        0x57 | 0xc2 | 0xc3 => Instruction::Pop(1),
        0x58 => Instruction::Pop(2),
        0x59..=0x5e => Instruction::Duplicate { count: 1 + past(0x59) as u32 / 3, under: past(0x59) as u32 % 3 },
        0x5f => Instruction::Swap,
        0x60..=0x73 => Instruction::Binary(ARITHMETIC[past(0x60) / 4], NUMBERS[past(0x60) % 4]),
        0x74..=0x77 => Instruction::Negate(NUMBERS[past(0x74)]),
        0x78..=0x83 => Instruction::Binary(BITWISE[past(0x78) / 2], NUMBERS[past(0x78) % 2]),
        0x84 => Instruction::Increment { local: code.u8()?.into(), by: code.u8()?.cast_signed().into() },
        0x85..=0x93 => {
            Instruction::Convert { from: NUMBERS[past(0x85) / 3 % 4], to: CONVERSIONS[past(0x85) / 3][past(0x85) % 3] }
        }
        0x94..=0x98 => Instruction::Binary(Compare, [Long, Float, Float, Double, Double][past(0x94)]),
        0x99..=0xa6 => Instruction::If {
            test: TESTS[past(0x99) % 6],
            has_right: opcode >= 0x9f,
            target: target(code.i16()?.into()),
        },
        0xa7 => Instruction::Goto(target(code.i16()?.into())),
        0xa8 => Instruction::Jsr(target(code.i16()?.into())),
        0xaa | 0xab => switch(code, opcode == 0xaa, target)?,
        0xac..=0xb0 => Instruction::Return(WIDTHS[past(0xac)]),
        0xb1 => Instruction::Return(0),
        0xb2 | 0xb4 => Instruction::GetField { index: code.u16()?, is_static: opcode == 0xb2 },
        0xb3 | 0xb5 => Instruction::PutField { index: code.u16()?, is_static: opcode == 0xb3 },
        0xb6 => Instruction::Invoke(CallKind::Virtual, code.u16()?),
        0xb7 => Instruction::Invoke(CallKind::Direct, code.u16()?),
        0xb8 => Instruction::Invoke(CallKind::Static, code.u16()?),
        // The index is followed by two bytes that say nothing new.
        0xb9 => Instruction::Invoke(CallKind::Virtual, (code.u32()? >> 16) as u16),
        0xba => Instruction::InvokeDynamic((code.u32()? >> 16) as u16),
        0xbb => Instruction::New(code.u16()?),
        0xbc => {
            let descriptor = PRIMITIVE_ARRAYS.get(usize::from(code.u8()?.wrapping_sub(4)));
            Instruction::NewPrimitiveArray(descriptor.ok_or("newarray of an unknown type")?)
        }
        0xbd => Instruction::NewReferenceArray(code.u16()?),
        0xbe => Instruction::ArrayLength,
        0xbf => Instruction::Throw,
        0xc0 => Instruction::Cast(code.u16()?),
        0xc1 => Instruction::InstanceOf(code.u16()?),
        0xc4 => match code.u8()? {
            0x84 => Instruction::Increment { local: code.u16()?, by: code.i16()? },
            widened => on_local(widened, code.u16()?)?,
        },
        0xc5 => Instruction::NewMultiArray { index: code.u16()?, dimensions: code.u8()? },
        0xc6 | 0xc7 => {
            Instruction::If { test: TESTS[past(0xc6)], has_right: false, target: target(code.i16()?.into()) }
        }
        0xc8 => Instruction::Goto(target(code.i32()?)),
        0xc9 => Instruction::Jsr(target(code.i32()?)),
        _ => return Err(format!("unknown opcode {opcode:#04x} at offset {start}").into()),
    })
}

fn on_local(opcode: u8, local: u16) -> Result<Instruction, Damage> {
    match opcode {
        0x15..=0x19 => Ok(Instruction::Load { local, width: WIDTHS[usize::from(opcode - 0x15)] }),
        0x36..=0x3a => Ok(Instruction::Store { local, width: WIDTHS[usize::from(opcode - 0x36)] }),
        0xa9 => Ok(Instruction::Ret { local }),
        _ => Err(format!("opcode {opcode:#04x} has no wide form").into()),
    }
}

fn switch(code: &mut Cursor<'_>, is_table: bool, target: impl Fn(i32) -> u32) -> Result<Instruction, Damage> {
    code.take(code.position().wrapping_neg() % 4)?;
    let default = target(code.i32()?);
    // A count is not trusted: the list grows only as its rows are read.
    let mut cases = Vec::new();
    if is_table {
        for key in code.i32()?..=code.i32()? {
            cases.push((key, target(code.i32()?)));
        }
    } else {
        for _ in 0..code.u32()? {
            cases.push((code.i32()?, target(code.i32()?)));
        }
    }
    Ok(Instruction::Switch { cases: cases.into(), default })
}
