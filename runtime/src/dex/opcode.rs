//! What each of the 256 opcodes does, and how its operands are laid out.

use crate::ir::{BinaryOp, CallKind, Number, Test};

#[derive(Clone, Copy)]
pub struct Opcode {
    pub operation: Operation,
    pub format: Format,
    /// In 16-bit units.
    pub length: u8,
    /// What its index operand, if any, refers to.
    pub pool: Option<Pool>,
}

/// Registers are untyped, so the variants of an operation for each type of value are one here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Unused,
    Nop,
    Move,
    MoveResult,
    MoveException,
    ReturnVoid,
    Return,
    Const,
    ConstString,
    ConstClass,
    ConstMethodHandle,
    ConstMethodType,
    Monitor,
    CheckCast,
    InstanceOf,
    ArrayLength,
    NewInstance,
    NewArray,
    FilledNewArray,
    FillArrayData,
    Throw,
    Goto,
    Switch,
    If(Test),
    ArrayGet,
    ArrayPut,
    InstanceGet,
    InstancePut,
    StaticGet,
    StaticPut,
    Invoke(CallKind),
    InvokePolymorphic,
    InvokeCustom,
    Negate(Number),
    Not(Number),
    Convert(Number),
    /// From `float` or `double`, to the second type.
    ConvertFloating(Number, Number),
    Binary(BinaryOp, Number),
    /// The literal minus the register.
    ReverseSubtract,
}

/// Named as in the specification: units, registers, and the kind of the other operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    F10x,
    F12x,
    F11n,
    F11x,
    F10t,
    F20t,
    F22x,
    F21t,
    F21s,
    F21h,
    /// 21h for the top of 64 bits.
    F21hWide,
    F21c,
    F23x,
    F22b,
    F22t,
    F22s,
    F22c,
    F30t,
    F32x,
    F31i,
    F31t,
    F31c,
    F35c,
    F3rc,
    F45cc,
    F4rcc,
    F51l,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pool {
    String,
    Type,
    Field,
    Method,
    Prototype,
    CallSite,
    MethodHandle,
}

pub static OPCODES: [Opcode; 256] = {
    let mut table = [Opcode { operation: Operation::Unused, format: Format::F10x, length: 1, pool: None }; 256];
    let mut code = 0;
    while code < table.len() {
        let (operation, format) = describe(code);
        table[code] = Opcode { operation, format, length: length(format), pool: pool(operation) };
        code += 1;
    }
    table
};

const TESTS: [Test; 6] =
    [Test::Equal, Test::NotEqual, Test::Less, Test::GreaterOrEqual, Test::Greater, Test::LessOrEqual];
const CALLS: [CallKind; 5] =
    [CallKind::Virtual, CallKind::Direct, CallKind::Direct, CallKind::Static, CallKind::Virtual];
const CONVERSIONS: [Number; 15] = {
    use Number::*;
    [Long, Float, Double, Int, Float, Double, Int, Long, Double, Int, Long, Float, Byte, Char, Short]
};
const ARITHMETIC: [BinaryOp; 11] = {
    use BinaryOp::*;
    [Add, Subtract, Multiply, Divide, Remainder, And, Or, Xor, ShiftLeft, ShiftRight, ShiftRightUnsigned]
};

const fn describe(code: usize) -> (Operation, Format) {
    use Format::*;
    use Operation::*;
    match code {
        0x00 => (Nop, F10x),
        0x01..=0x09 => (Move, [F12x, F22x, F32x][(code - 0x01) % 3]),
        0x0a..=0x0c => (MoveResult, F11x),
        0x0d => (MoveException, F11x),
        0x0e => (ReturnVoid, F10x),
        0x0f..=0x11 => (Return, F11x),
        0x12..=0x19 => (Const, [F11n, F21s, F31i, F21h, F21s, F31i, F51l, F21hWide][code - 0x12]),
        0x1a => (ConstString, F21c),
        0x1b => (ConstString, F31c),
        0x1c => (ConstClass, F21c),
        0x1d | 0x1e => (Monitor, F11x),
        0x1f => (CheckCast, F21c),
        0x20 => (InstanceOf, F22c),
        0x21 => (ArrayLength, F12x),
        0x22 => (NewInstance, F21c),
        0x23 => (NewArray, F22c),
        0x24 => (FilledNewArray, F35c),
        0x25 => (FilledNewArray, F3rc),
        0x26 => (FillArrayData, F31t),
        0x27 => (Throw, F11x),
        0x28..=0x2a => (Goto, [F10t, F20t, F30t][code - 0x28]),
        0x2b | 0x2c => (Switch, F31t),
        0x2d | 0x2e => (Binary(BinaryOp::Compare, Number::Float), F23x),
        0x2f | 0x30 => (Binary(BinaryOp::Compare, Number::Double), F23x),
        0x31 => (Binary(BinaryOp::Compare, Number::Long), F23x),
        0x32..=0x37 => (If(TESTS[code - 0x32]), F22t),
        0x38..=0x3d => (If(TESTS[code - 0x38]), F21t),
        0x44..=0x4a => (ArrayGet, F23x),
        0x4b..=0x51 => (ArrayPut, F23x),
        0x52..=0x58 => (InstanceGet, F22c),
        0x59..=0x5f => (InstancePut, F22c),
        0x60..=0x66 => (StaticGet, F21c),
        0x67..=0x6d => (StaticPut, F21c),
        0x6e..=0x72 => (Invoke(CALLS[code - 0x6e]), F35c),
        0x74..=0x78 => (Invoke(CALLS[code - 0x74]), F3rc),
        0x7b => (Negate(Number::Int), F12x),
        0x7c => (Not(Number::Int), F12x),
        0x7d => (Negate(Number::Long), F12x),
        0x7e => (Not(Number::Long), F12x),
        0x7f => (Negate(Number::Float), F12x),
        0x80 => (Negate(Number::Double), F12x),
        0x87..=0x89 => (ConvertFloating(Number::Float, CONVERSIONS[code - 0x81]), F12x),
        0x8a..=0x8c => (ConvertFloating(Number::Double, CONVERSIONS[code - 0x81]), F12x),
        0x81..=0x86 | 0x8d..=0x8f => (Convert(CONVERSIONS[code - 0x81]), F12x),
        0x90..=0xaf => (arithmetic(code - 0x90), F23x),
        0xb0..=0xcf => (arithmetic(code - 0xb0), F12x),
        0xd1 => (ReverseSubtract, F22s),
        0xd0..=0xd7 => (arithmetic(code - 0xd0), F22s),
        0xd9 => (ReverseSubtract, F22b),
        0xd8..=0xe2 => (arithmetic(code - 0xd8), F22b),
        0xfa => (InvokePolymorphic, F45cc),
        0xfb => (InvokePolymorphic, F4rcc),
        0xfc => (InvokeCustom, F35c),
        0xfd => (InvokeCustom, F3rc),
        0xfe => (ConstMethodHandle, F21c),
        0xff => (ConstMethodType, F21c),
        _ => (Unused, F10x),
    }
}

/// Eleven operations each for `int` and `long`, then five each for `float` and `double`.
const fn arithmetic(index: usize) -> Operation {
    match index {
        0..11 => Operation::Binary(ARITHMETIC[index], Number::Int),
        11..22 => Operation::Binary(ARITHMETIC[index - 11], Number::Long),
        22..27 => Operation::Binary(ARITHMETIC[index - 22], Number::Float),
        _ => Operation::Binary(ARITHMETIC[index - 27], Number::Double),
    }
}

const fn length(format: Format) -> u8 {
    use Format::*;
    match format {
        F10x | F12x | F11n | F11x | F10t => 1,
        F20t | F22x | F21t | F21s | F21h | F21hWide | F21c | F23x | F22b | F22t | F22s | F22c => 2,
        F30t | F32x | F31i | F31t | F31c | F35c | F3rc => 3,
        F45cc | F4rcc => 4,
        F51l => 5,
    }
}

const fn pool(operation: Operation) -> Option<Pool> {
    use Operation::*;
    Some(match operation {
        ConstString => Pool::String,
        ConstClass | CheckCast | InstanceOf | NewInstance | NewArray | FilledNewArray => Pool::Type,
        InstanceGet | InstancePut | StaticGet | StaticPut => Pool::Field,
        Invoke(_) | InvokePolymorphic => Pool::Method,
        ConstMethodType => Pool::Prototype,
        InvokeCustom => Pool::CallSite,
        ConstMethodHandle => Pool::MethodHandle,
        _ => return None,
    })
}
