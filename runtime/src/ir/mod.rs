//! One small SSA form for JVM and DEX method bodies. Nothing after this stage knows the format.
//!
//! How it differs from bytecode: there is no stack, no register reuse, no `jsr` and no `dup`; a wide value is one
//! variable; monitors are gone; lambdas and string concatenation are operations, not bootstrap calls.

mod builder;
mod concat;
mod damage;
mod dominators;
mod print;
mod prune;
mod rewrite;
mod ssa;
mod verify;

use std::sync::Arc;

pub use builder::Builder;
pub use damage::Damage;

/// An internal class name (`java/lang/String`, or a descriptor for an array), a member name or a descriptor.
pub type Name = Arc<str>;

/// An SSA variable. The parameters come first, `this` included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

/// Index into [`Body::blocks`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(pub u32);

/// A method body. Block 0 is the entry and has no predecessor; every block is reachable.
///
/// Blocks are in reverse postorder, and variables are numbered in the order of their definitions.
#[derive(Debug, Default)]
pub struct Body {
    pub blocks: Vec<Block>,
    pub param_count: u32,
    pub var_count: u32,
}

/// A basic block.
///
/// In a block with handlers only one thing can throw: its last instruction or its [`End::Throw`]. So all other
/// results of the block are defined on the edge to a handler.
#[derive(Debug)]
pub struct Block {
    pub phis: Vec<Phi>,
    pub insts: Vec<Inst>,
    pub end: End,
    pub end_at: Position,
    /// In the order in which they are tried.
    pub handlers: Vec<Handler>,
}

/// Has one input for each predecessor block, over normal and exception edges alike.
#[derive(Debug)]
pub struct Phi {
    pub result: Var,
    pub inputs: Vec<(BlockId, Var)>,
}

/// An exception edge. Only such edges lead to its target, which reads the exception with [`Op::Caught`].
#[derive(Clone, Debug)]
pub struct Handler {
    /// `None` catches everything.
    pub class: Option<Name>,
    pub target: BlockId,
}

/// Where an instruction stands in its method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    pub offset: u32,
    /// 0 without debug information.
    pub line: u32,
}

#[derive(Debug)]
pub struct Inst {
    pub result: Option<Var>,
    pub op: Op,
    pub at: Position,
}

#[derive(Debug)]
pub enum Op {
    Const(Const),
    /// `Compare` gives -1, 0 or 1.
    Binary(BinaryOp, Number, Var, Var),
    Negate(Number, Var),
    /// Conversion to the given type.
    Convert(Number, Var),
    /// A checked cast; the result is the same object.
    Cast(Name, Var),
    InstanceOf(Name, Var),
    /// An object whose constructor is yet to be called.
    New(Name),
    /// The array's own descriptor (`[B`), and one length for each dimension that is made.
    NewArray(Name, Box<[Var]>),
    /// Stores constants from index 0 on.
    FillArray(Var, Arc<[i64]>),
    ArrayLength(Var),
    ArrayLoad {
        array: Var,
        index: Var,
    },
    ArrayStore {
        array: Var,
        index: Var,
        value: Var,
    },
    /// `object` is `None` for a static field.
    GetField {
        field: Arc<MemberRef>,
        object: Option<Var>,
    },
    PutField {
        field: Arc<MemberRef>,
        object: Option<Var>,
        value: Var,
    },
    /// The receiver, if there is one, is the first argument.
    Call {
        kind: CallKind,
        method: Arc<MemberRef>,
        args: Box<[Var]>,
    },
    Lambda {
        lambda: Box<Lambda>,
        captured: Box<[Var]>,
    },
    Concat(Box<[Piece]>),
    /// Any other dynamic call site or constant.
    Dynamic {
        site: Box<DynamicSite>,
        args: Box<[Var]>,
    },
    Caught,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Const {
    /// DEX writes it as `Int(0)`, and floats as their bits in an `Int`.
    Null,
    /// Any integral type, and booleans.
    Int(i64),
    Float(f64),
    Text(Name),
    Class(Name),
    /// A method type or handle, or a variable that is not assigned on this path.
    Opaque,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Number {
    Byte,
    Char,
    Short,
    Int,
    Long,
    Float,
    Double,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Compare,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CallKind {
    Static,
    /// A constructor, a private method or a call on `super`.
    Direct,
    /// Through a class or an interface.
    Virtual,
}

/// A method or field as an instruction names it; `class` need not be the one that declares it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MemberRef {
    pub class: Name,
    pub name: Name,
    pub descriptor: Name,
}

/// A lambda or method reference. A constructor reference is `Direct` with the name `<init>`.
#[derive(Debug)]
pub struct Lambda {
    pub interface: Name,
    pub method: Name,
    pub kind: CallKind,
    pub target: Arc<MemberRef>,
}

/// A part of a concatenation.
#[derive(Debug)]
pub enum Piece {
    Text(Name),
    /// With the first letter of its descriptor, which tells a `char` from an `int`.
    Value(Var, u8),
}

#[derive(Debug)]
pub struct DynamicSite {
    pub bootstrap: Arc<MemberRef>,
    pub name: Name,
    pub descriptor: Name,
    pub constants: Vec<Const>,
}

#[derive(Debug)]
pub enum End {
    Goto(BlockId),
    /// Without `right` it compares with zero, which is `null` for a reference.
    If {
        test: Test,
        left: Var,
        right: Option<Var>,
        then: BlockId,
        otherwise: BlockId,
    },
    Switch {
        value: Var,
        cases: Box<[(i32, BlockId)]>,
        default: BlockId,
    },
    Return(Option<Var>),
    Throw(Var),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Block {
    /// The targets of its normal edges; one may occur several times.
    pub fn successors(&self) -> impl Iterator<Item = BlockId> + '_ {
        let (fixed, cases): ([Option<BlockId>; 2], &[(i32, BlockId)]) = match &self.end {
            End::Goto(target) => ([Some(*target), None], &[]),
            End::If { then, otherwise, .. } => ([Some(*then), Some(*otherwise)], &[]),
            End::Switch { cases, default, .. } => ([Some(*default), None], cases),
            End::Return(_) | End::Throw(_) => ([None, None], &[]),
        };
        fixed.into_iter().flatten().chain(cases.iter().map(|case| case.1))
    }

    /// The targets of its normal and exception edges.
    pub fn all_successors(&self) -> impl Iterator<Item = BlockId> + '_ {
        self.successors().chain(self.handlers.iter().map(|handler| handler.target))
    }
}

impl Op {
    /// Whether it has an edge to the handlers around it. Linkage errors count: code catches them to probe for classes.
    pub fn can_throw(&self) -> bool {
        match self {
            Self::Const(constant) => matches!(constant, Const::Class(_)),
            Self::Binary(op, number, ..) => {
                matches!(op, BinaryOp::Divide | BinaryOp::Remainder) && matches!(number, Number::Int | Number::Long)
            }
            Self::Negate(..) | Self::Convert(..) | Self::Caught => false,
            _ => true,
        }
    }

    /// Visits every variable that it reads.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Var)) {
        match self {
            Self::Const(_) | Self::New(_) | Self::Caught => {}
            Self::Negate(_, var)
            | Self::Convert(_, var)
            | Self::Cast(_, var)
            | Self::InstanceOf(_, var)
            | Self::FillArray(var, _)
            | Self::ArrayLength(var) => visit(*var),
            Self::Binary(_, _, left, right) | Self::ArrayLoad { array: left, index: right } => {
                [*left, *right].into_iter().for_each(visit);
            }
            Self::ArrayStore { array, index, value } => [*array, *index, *value].into_iter().for_each(visit),
            Self::GetField { object, .. } => object.iter().copied().for_each(visit),
            Self::PutField { object, value, .. } => object.iter().copied().chain([*value]).for_each(visit),
            Self::NewArray(_, vars)
            | Self::Call { args: vars, .. }
            | Self::Lambda { captured: vars, .. }
            | Self::Dynamic { args: vars, .. } => vars.iter().copied().for_each(visit),
            Self::Concat(pieces) => {
                for piece in pieces {
                    if let Piece::Value(var, _) = piece {
                        visit(*var);
                    }
                }
            }
        }
    }
}

impl End {
    /// Visits every variable that it reads.
    pub fn for_each_operand(&self, visit: impl FnMut(Var)) {
        let operands = match self {
            Self::Goto(_) => [None, None],
            Self::If { left, right, .. } => [Some(*left), *right],
            Self::Switch { value, .. } | Self::Throw(value) => [Some(*value), None],
            Self::Return(value) => [*value, None],
        };
        operands.into_iter().flatten().for_each(visit);
    }
}

/// The parameter types of a method descriptor; stops early at a malformed one.
pub fn parameter_types(descriptor: &str) -> impl Iterator<Item = &str> {
    let mut rest = descriptor.strip_prefix('(').unwrap_or("");
    std::iter::from_fn(move || {
        let element = rest.trim_start_matches('[');
        let length = match element.bytes().next()? {
            b')' => return None,
            b'L' => element.find(';')? + 1,
            _ => 1,
        };
        let (parameter, tail) = rest.split_at_checked(rest.len() - element.len() + length)?;
        rest = tail;
        Some(parameter)
    })
}

/// The return type of a method descriptor.
pub fn return_type(descriptor: &str) -> &str {
    descriptor.bytes().rposition(|byte| byte == b')').map_or("V", |end| &descriptor[end + 1..])
}

/// The class that a descriptor names, if it names one.
pub fn class_of(descriptor: &str) -> Option<&str> {
    descriptor.strip_prefix('L')?.strip_suffix(';')
}
