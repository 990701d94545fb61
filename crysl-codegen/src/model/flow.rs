//! MODEL, NEVER and DECIDE.

use super::Check;
use crate::source::Span;

/// The rows of one MODEL statement.
#[derive(PartialEq)]
pub struct ModelGroup {
    /// Its first type.
    pub span: Span,
    pub rows: Vec<Model>,
}

#[derive(PartialEq)]
pub struct Model {
    pub class: String,
    pub method: String,
    pub params: Vec<Option<String>>,
    pub is_open: bool,
    pub premise: Option<Premise>,
    pub actions: Vec<Action>,
    /// The method's name.
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Slot {
    This,
    Argument(u8),
    Arguments,
    Result,
}

#[derive(Clone, PartialEq)]
pub enum Premise {
    Label(Slot, String),
    Named(Slot, Vec<String>),
}

#[derive(Clone, PartialEq)]
pub enum Action {
    Flow(Slot, Slot),
    Label(Slot, String),
    Role(Slot, String),
    Writes(Slot),
    Clears(Slot),
    Returns(Slot),
    Judges,
}

pub struct FlowCheck {
    pub labels: Vec<String>,
    pub without: Vec<String>,
    pub names: Option<Vec<String>>,
    pub role: Option<String>,
    pub must_decide: bool,
    pub check: Check,
}
