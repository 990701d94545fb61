//! Encoded values: those of static fields, call sites and annotations.

use super::cursor::{Cursor, signed, unsigned};
use super::ids::Ids;
use crate::ir::{Const, Damage};

/// A value with its indices unresolved. The content of an array or annotation follows it in the file.
#[derive(Clone, Copy)]
pub enum Value {
    Int(i64),
    Float(f64),
    Null,
    String(u32),
    Type(u32),
    MethodType(u32),
    MethodHandle(u32),
    /// A field, a method or an enum constant.
    Member,
    Array {
        length: u32,
    },
    Annotation,
}

impl Value {
    pub fn read(cursor: &mut Cursor<'_>) -> Result<Self, Damage> {
        let head = cursor.u8()?;
        let (tag, argument) = (head & 0x1f, usize::from(head >> 5));
        let mut bytes = || cursor.take(argument + 1);
        Ok(match tag {
            0x00 | 0x02 | 0x04 | 0x06 => Self::Int(signed(bytes()?)),
            0x03 => Self::Int(unsigned(bytes()?).cast_signed()),
            // Of a floating-point number the high bytes are stored.
            0x10 if argument < 4 => {
                Self::Float(f32::from_bits((unsigned(bytes()?) << (8 * (3 - argument))) as u32).into())
            }
            0x11 => Self::Float(f64::from_bits(unsigned(bytes()?) << (8 * (7 - argument)))),
            0x15 => Self::MethodType(unsigned(bytes()?) as u32),
            0x16 => Self::MethodHandle(unsigned(bytes()?) as u32),
            0x17 => Self::String(unsigned(bytes()?) as u32),
            0x18 => Self::Type(unsigned(bytes()?) as u32),
            0x19..=0x1b => bytes().map(|_| Self::Member)?,
            0x1c => Self::Array { length: cursor.uleb()? },
            0x1d => Self::Annotation,
            0x1e => Self::Null,
            0x1f => Self::Int(i64::from(argument != 0)),
            _ => return Err(format!("unknown kind of encoded value {head:#04x}").into()),
        })
    }

    /// Fails for an array or annotation, which neither a static field nor a call site may have.
    pub fn constant(self, ids: &Ids) -> Result<Const, Damage> {
        Ok(match self {
            Self::Int(value) => Const::Int(value),
            Self::Float(value) => Const::Float(value),
            Self::Null => Const::Null,
            Self::String(index) => Const::Text(ids.string(index)?),
            Self::Type(index) => Const::Class(ids.class_name(index)?),
            Self::MethodType(_) | Self::MethodHandle(_) | Self::Member => Const::Opaque,
            Self::Array { .. } | Self::Annotation => return Err("a constant is an array or an annotation".into()),
        })
    }

    /// What a field holds anyway. Such values are also written as padding for fields that an initialiser assigns.
    pub fn is_default(self) -> bool {
        matches!(self, Self::Int(0) | Self::Null) || matches!(self, Self::Float(value) if value.to_bits() == 0)
    }
}
