//! JVM instructions (6.5), with the forms that differ only in type or encoding made one.

use crate::ir::{BinaryOp, CallKind, Number, Test};

/// How many slots a value takes: 2 for a `long` or `double`, 0 for `void`, else 1.
pub type Width = u32;

/// Targets are offsets in the code, and each `u16` but a local is an index into the constant pool.
#[derive(Debug, PartialEq)]
pub enum Instruction {
    Nop,
    Null,
    Int(i32, Width),
    Float(u8, Width),
    LoadConstant(u16, Width),
    Load {
        local: u16,
        width: Width,
    },
    Store {
        local: u16,
        width: Width,
    },
    Increment {
        local: u16,
        by: i16,
    },
    ArrayLoad(Width),
    ArrayStore(Width),
    /// Also stands for `monitorenter` and `monitorexit`.
    Pop(Width),
    /// Copies the top `count` slots to below the `under` slots that lie under them.
    Duplicate {
        count: Width,
        under: Width,
    },
    Swap,
    Binary(BinaryOp, Number),
    Negate(Number),
    Convert {
        from: Number,
        to: Number,
    },
    If {
        test: Test,
        has_right: bool,
        target: u32,
    },
    Goto(u32),
    Jsr(u32),
    Ret {
        local: u16,
    },
    Switch {
        cases: Box<[(i32, u32)]>,
        default: u32,
    },
    Return(Width),
    Throw,
    GetField {
        index: u16,
        is_static: bool,
    },
    PutField {
        index: u16,
        is_static: bool,
    },
    Invoke(CallKind, u16),
    InvokeDynamic(u16),
    New(u16),
    /// With the array's descriptor.
    NewPrimitiveArray(&'static str),
    /// With the class of the elements.
    NewReferenceArray(u16),
    NewMultiArray {
        index: u16,
        dimensions: u8,
    },
    ArrayLength,
    Cast(u16),
    InstanceOf(u16),
}

impl Instruction {
    /// Where it may jump, not counting the call of a subroutine.
    pub fn targets(&self) -> impl Iterator<Item = u32> {
        let (first, cases): (_, &[(i32, u32)]) = match self {
            Self::If { target, .. } | Self::Goto(target) => (Some(*target), &[]),
            Self::Switch { cases, default } => (Some(*default), cases),
            _ => (None, &[]),
        };
        first.into_iter().chain(cases.iter().map(|case| case.1))
    }

    /// Whether the next instruction may follow it, at once or after a subroutine.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Self::Goto(_) | Self::Ret { .. } | Self::Switch { .. } | Self::Return(_) | Self::Throw)
    }

    pub fn ends_block(&self) -> bool {
        !self.falls_through() || matches!(self, Self::If { .. } | Self::Jsr(_))
    }
}

pub fn width_of_number(number: Number) -> Width {
    if matches!(number, Number::Long | Number::Double) { 2 } else { 1 }
}

pub fn width_of_type(descriptor: &str) -> Width {
    match descriptor {
        "V" => 0,
        "J" | "D" => 2,
        _ => 1,
    }
}
