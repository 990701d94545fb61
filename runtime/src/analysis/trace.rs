//! Where data comes from, and the steps of the way that it took.

use super::place::Place;
use crate::ir::Name;
use crate::program::{FieldId, MethodId};
use crate::report::Reason;

/// The middle of a longer trace is left out.
const TRACE_STEPS: usize = 40;

/// What a value is made from; a mix counts as the highest of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Constant,
    /// The clock or a non-cryptographic generator.
    Predictable,
    Unknown,
    /// Made by a ruled call that ensures something of it.
    Generated,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub place: Place,
    pub note: Note,
}

/// What happens at a step.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Note {
    Number(i64),
    Text(Name),
    Zeros,
    Object,
    Constant,
    Predictable,
    /// By a ruled call.
    Made,
    Argument,
    Unknown(Reason),
    /// A file and its key.
    Setting(Name, Name),
    PassedTo(MethodId),
    ReturnedBy(MethodId),
    Used,
    PassedOn,
    Stored(FieldId),
    Read(FieldId),
    Called(RuledCall),
    /// A method of the object that the trace is about.
    Event(&'static str),
    Ensures(RuledCall),
    /// It is ensured something for this name, and another is required.
    MadeFor(RuledCall, Name),
    Negates(RuledCall),
    /// A forbidden field.
    Taken(RuledCall),
    /// By a class's method.
    Labelled(Name, Name, &'static str),
    /// A class's method whose code is not read.
    GivenTo(Name, Name),
    Named(Name),
    Dropped,
    AlwaysAccepts(MethodId),
}

/// A method as a rule names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RuledCall {
    pub class: &'static str,
    pub method: &'static str,
}

impl Step {
    pub fn passes_on(&self) -> bool {
        matches!(self.note, Note::PassedTo(_) | Note::PassedOn)
    }
}

pub fn shorten(steps: &mut Vec<Step>) {
    if steps.len() > TRACE_STEPS {
        steps.drain(TRACE_STEPS / 2..steps.len() - TRACE_STEPS / 2);
    }
}
