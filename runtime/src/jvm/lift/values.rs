//! The instructions that do not transfer control.

use super::calls;
use super::frame::Frame;
use crate::ir::{BinaryOp, Const, Damage, Number, Op};
use crate::jvm::instruction::{Instruction, width_of_number, width_of_type};
use crate::jvm::pool;
use crate::jvm::symbols::Symbols;

/// Does nothing for an instruction that ends a block.
pub fn lift(frame: &mut Frame, symbols: &mut Symbols<'_>, instruction: &Instruction) -> Result<(), Damage> {
    let (width, op) = match *instruction {
        Instruction::Null => (1, Op::Const(Const::Null)),
        Instruction::Int(value, width) => (width, Op::Const(Const::Int(value.into()))),
        Instruction::Float(value, width) => (width, Op::Const(Const::Float(value.into()))),
        Instruction::LoadConstant(index, width) if symbols.pool.entry(index)?.0 == pool::DYNAMIC => {
            (width, calls::dynamic_constant(frame, symbols, index)?)
        }
        Instruction::LoadConstant(index, width) => (width, Op::Const(symbols.constant(index)?)),
        Instruction::ArrayLoad(width) => (width, Op::ArrayLoad { index: frame.pop(1)?, array: frame.pop(1)? }),
        Instruction::ArrayStore(width) => {
            (0, Op::ArrayStore { value: frame.pop(width)?, index: frame.pop(1)?, array: frame.pop(1)? })
        }
        Instruction::Binary(op, number) => {
            let width = width_of_number(number);
            let is_shift = matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight | BinaryOp::ShiftRightUnsigned);
            let right = frame.pop(if is_shift { 1 } else { width })?;
            (if op == BinaryOp::Compare { 1 } else { width }, Op::Binary(op, number, frame.pop(width)?, right))
        }
        Instruction::Negate(number) => {
            (width_of_number(number), Op::Negate(number, frame.pop(width_of_number(number))?))
        }
        Instruction::Convert { from, to } => (width_of_number(to), Op::Convert(to, frame.pop(width_of_number(from))?)),
        Instruction::GetField { index, is_static } => {
            let (field, object) = (symbols.field(index)?, (!is_static).then(|| frame.pop(1)).transpose()?);
            (width_of_type(&field.descriptor).max(1), Op::GetField { field, object })
        }
        Instruction::PutField { index, is_static } => {
            let field = symbols.field(index)?;
            let value = frame.pop(width_of_type(&field.descriptor).max(1))?;
            (0, Op::PutField { field, value, object: (!is_static).then(|| frame.pop(1)).transpose()? })
        }
        Instruction::Invoke(kind, index) => calls::call(frame, symbols, kind, index)?,
        Instruction::InvokeDynamic(index) => calls::dynamic_call(frame, symbols, index)?,
        Instruction::New(index) => (1, Op::New(symbols.class(index)?)),
        Instruction::NewPrimitiveArray(descriptor) => (1, Op::NewArray(descriptor.into(), [frame.pop(1)?].into())),
        Instruction::NewReferenceArray(index) => {
            let element = symbols.class(index)?;
            frame.builder.charge(element.len() / 4)?;
            let descriptor = if element.starts_with('[') { format!("[{element}") } else { format!("[L{element};") };
            (1, Op::NewArray(descriptor.into(), [frame.pop(1)?].into()))
        }
        Instruction::NewMultiArray { dimensions: 0, .. } => return Err("an array has no dimensions".into()),
        Instruction::NewMultiArray { index, dimensions } => {
            (1, Op::NewArray(symbols.class(index)?, frame.pop_all((0..dimensions).map(|_| 1))?))
        }
        Instruction::ArrayLength => (1, Op::ArrayLength(frame.pop(1)?)),
        Instruction::Cast(index) => (1, Op::Cast(symbols.class(index)?, frame.pop(1)?)),
        Instruction::InstanceOf(index) => (1, Op::InstanceOf(symbols.class(index)?, frame.pop(1)?)),
        _ => return lift_move(frame, instruction),
    };
    frame.produce(width, op)
}

fn lift_move(frame: &mut Frame, instruction: &Instruction) -> Result<(), Damage> {
    match *instruction {
        Instruction::Load { local, width } => {
            let (to, from) = (frame.push(width)?, frame.local(local)?);
            frame.builder.copy(to, from);
        }
        Instruction::Store { local, width } => {
            let (to, from) = (frame.local(local)?, frame.pop(width)?);
            frame.builder.copy(to, from);
        }
        Instruction::Increment { local, by } => {
            let (local, step) = (frame.local(local)?, frame.builder.temporary());
            frame.builder.emit(Some(step), Op::Const(Const::Int(by.into())), frame.at);
            frame.builder.emit(Some(local), Op::Binary(BinaryOp::Add, Number::Int, local, step), frame.at);
        }
        Instruction::Pop(width) => _ = frame.pop(width)?,
        Instruction::Duplicate { count, under } => frame.duplicate(count, under)?,
        Instruction::Swap => frame.swap()?,
        _ => {}
    }
    Ok(())
}

/// Makes one [`Op::FillArray`] of the constant stores that follow a new array, as DEX has it. A table of thousands of
/// numbers is then one instruction. Returns how many instructions that took.
pub fn lift_initialiser<'a>(
    frame: &mut Frame,
    symbols: &mut Symbols<'_>,
    descriptor: &str,
    mut following: impl Iterator<Item = &'a Instruction>,
) -> Result<usize, Damage> {
    let mut integer = |instruction: &Instruction| match *instruction {
        Instruction::Int(value, width) => Some((i64::from(value), width)),
        Instruction::LoadConstant(index, width) => match symbols.constant(index) {
            Ok(Const::Int(value)) => Some((value, width)),
            _ => None,
        },
        _ => None,
    };
    let mut values = Vec::new();
    while let Some(Instruction::Duplicate { count: 1, under: 0 }) = following.next()
        && following.next().and_then(&mut integer) == Some((values.len() as i64, 1))
        && let Some((value, width)) = following.next().and_then(&mut integer)
        && following.next() == Some(&Instruction::ArrayStore(width))
    {
        values.push(match descriptor {
            "[Z" => value & 1,
            "[B" => (value as i8).into(),
            "[C" => (value as u16).into(),
            "[S" => (value as i16).into(),
            _ => value,
        });
    }
    let taken = 4 * values.len();
    if taken > 0 {
        frame.produce(0, Op::FillArray(frame.slot(frame.depth - 1)?, values.into()))?;
    }
    Ok(taken)
}
