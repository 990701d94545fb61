//! Classes and members, as the analysis sees them.

use std::sync::Arc;

use crate::ir::{CallKind, Const, MemberRef, Name, Op};

/// A class of the input or the class path, numbered by name. Classes of one name follow the order of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(pub u32);

/// `index` is into [`Class::methods`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MethodId {
    pub class: ClassId,
    pub index: u32,
}

/// `index` is into [`Class::fields`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FieldId {
    pub class: ClassId,
    pub index: u32,
}

/// Access flags, with the JVM's bit values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Access(pub u32);

impl Access {
    pub const PUBLIC: u32 = 0x1;
    pub const PRIVATE: u32 = 0x2;
    pub const PROTECTED: u32 = 0x4;
    pub const STATIC: u32 = 0x8;
    pub const FINAL: u32 = 0x10;
    pub const BRIDGE: u32 = 0x40;
    pub const NATIVE: u32 = 0x100;
    pub const INTERFACE: u32 = 0x200;
    pub const ABSTRACT: u32 = 0x400;
    pub const SYNTHETIC: u32 = 0x1000;
    pub const ENUM: u32 = 0x4000;

    /// Whether any of the flags is set.
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }
}

/// A class with its members. One that turns out damaged has none, and is listed as skipped.
pub struct Class {
    pub name: Name,
    pub access: Access,
    pub superclass: Option<Name>,
    pub interfaces: Vec<Name>,
    pub source_file: Option<Name>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
}

pub struct Field {
    pub name: Name,
    pub descriptor: Name,
    pub access: Access,
    /// The `ConstantValue` attribute, or DEX's encoded static value.
    pub constant: Option<Const>,
}

pub struct Method {
    pub name: Name,
    pub descriptor: Name,
    pub access: Access,
    /// The length of its bytecode in bytes; 0 if it has none.
    pub code_size: u32,
}

/// Where the search for a method ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// Declared in the program; it may be abstract or native.
    Found(MethodId),
    /// Not in the program. Holds the first class on the way up that is not in it, such as `java/lang/Object`.
    Outside(Name),
}

/// A method's reference to a member; each is listed once a method.
pub struct Mention {
    pub method: MethodId,
    pub usage: MentionKind,
    pub member: Arc<MemberRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MentionKind {
    Call(CallKind),
    /// The member is the target of a lambda or method reference.
    LambdaTarget(CallKind),
    /// The member is the interface method that a lambda implements, with its erased descriptor.
    LambdaInterface,
    Read,
    Write,
}

impl MentionKind {
    /// The member that an operation names, and how it uses it.
    pub(super) fn of(op: &Op) -> Option<(Self, &Arc<MemberRef>)> {
        match op {
            Op::Call { kind, method, .. } => Some((Self::Call(*kind), method)),
            Op::Lambda { lambda, .. } => Some((Self::LambdaTarget(lambda.kind), &lambda.target)),
            Op::GetField { field, .. } => Some((Self::Read, field)),
            Op::PutField { field, .. } => Some((Self::Write, field)),
            _ => None,
        }
    }
}
