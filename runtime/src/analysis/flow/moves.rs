//! How a call whose code is not read moves data between its arguments and its result.

use super::code::CallAt;
use crate::analysis::library::{self, CellOp, Effect, ListOp};
use crate::ir::{class_of, parameter_types, return_type};
use crate::rule::{Action, Model, Slot};
use smallvec::{SmallVec, smallvec};
use std::ops::Range;

/// Their result tells of the data, and is not made from it.
const MEASURES: [&str; 8] =
    ["length", "size", "indexOf", "lastIndexOf", "bitLength", "compareTo", "signum", "remaining"];

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Result,
    /// The result is that very object.
    Same,
    /// It is written into this argument; the receiver counts.
    Argument(usize),
}

#[derive(Clone, Copy)]
pub struct Move {
    /// A position among the arguments; the receiver counts.
    pub from: usize,
    pub to: Target,
    /// It comes out of a collection, which may hold other values too.
    pub is_guess: bool,
}

pub type Moves = SmallVec<[Move; 4]>;

/// The arguments that a slot means.
pub fn positions(call: &CallAt<'_>, slot: Slot) -> Range<usize> {
    let first = call.first_argument();
    let range = match slot {
        Slot::This => 0..first,
        Slot::Argument(position) => first + usize::from(position)..first + usize::from(position) + 1,
        Slot::Arguments => first..call.args.len(),
        Slot::Result => 0..0,
    };
    range.start..range.end.min(call.args.len())
}

pub fn of_rows(call: &CallAt<'_>, rows: &[&Model]) -> Moves {
    let mut moves = Moves::new();
    for action in rows.iter().flat_map(|row| row.actions) {
        let (from, targets): (Slot, SmallVec<[Target; 2]>) = match *action {
            Action::Flow(from, Slot::Result) => (from, smallvec![Target::Result]),
            Action::Flow(from, to) => (from, positions(call, to).map(Target::Argument).collect()),
            Action::Returns(from) => (from, smallvec![Target::Same]),
            _ => continue,
        };
        for from in positions(call, from) {
            moves.extend(targets.iter().map(|&to| Move { from, to, is_guess: false }));
        }
    }
    moves
}

pub fn of_effect(call: &CallAt<'_>, effect: Effect) -> Moves {
    // A Scala object is no argument.
    let start = usize::from(call.method.class.ends_with('$')).min(call.first_argument());
    let made = if call.is_constructor() { Target::Argument(0) } else { Target::Result };
    let (all, others) = (start + usize::from(call.is_constructor())..call.args.len(), 1..call.args.len());
    let each =
        |from: Range<usize>, to: Target| -> Moves { from.map(|from| Move { from, to, is_guess: false }).collect() };
    let first = |to: Target| each(start..start + 1, to);
    let gives_nothing = return_type(&call.method.descriptor) == "Z" || MEASURES.contains(&&*call.method.name);
    match effect {
        Effect::Returns(index) => each(start + usize::from(index)..start + usize::from(index) + 1, Target::Same),
        Effect::Assumes | Effect::Moves => first(Target::Same),
        Effect::Append | Effect::Put | Effect::Edit => {
            let mut moves = each(others, Target::Argument(0));
            moves.retain(|it| it.from == 1 && matches!(effect, Effect::Append) || is_data(call, it.from));
            moves.into_iter().chain(first(Target::Same)).collect()
        }
        Effect::ArrayCopy => first(Target::Argument(2)),
        Effect::Fill => each(call.args.len().saturating_sub(1)..call.args.len(), Target::Argument(0)),
        Effect::Cell(CellOp::Set) | Effect::List(ListOp::Add | ListOp::AddAll | ListOp::PutAll) => {
            each(others, Target::Argument(0))
        }
        Effect::List(ListOp::Put | ListOp::PutIfAbsent | ListOp::Set) => each(2..call.args.len(), Target::Argument(0)),
        _ if gives_nothing => Moves::new(),
        Effect::Pure(library::Flow::Mix) => each(all, made).into_iter().filter(|it| is_data(call, it.from)).collect(),
        Effect::Pure(_) | Effect::Converts | Effect::ToText | Effect::Begin | Effect::Wrap => {
            let mut moves = each(all, made);
            moves.retain(|it| it.from < call.first_argument() || is_data(call, it.from));
            moves
        }
        Effect::Clone | Effect::Backing => first(Target::Result),
        Effect::Take if return_type(&call.method.descriptor).len() > 1 => {
            first(Target::Argument(call.args.len().min(2) - 1))
        }
        Effect::Take => first(Target::Result),
        Effect::Cell(CellOp::Make(_) | CellOp::Get | CellOp::Unwrap | CellOp::OrElse)
        | Effect::List(ListOp::New(_) | ListOp::Of(_) | ListOp::MapOf(_) | ListOp::NewMap(_) | ListOp::Join) => {
            each(all, made)
        }
        Effect::Cell(CellOp::OrElseGet | CellOp::Filter)
        | Effect::List(ListOp::Iterate | ListOp::ToArray | ListOp::ToList | ListOp::Collect | ListOp::View(_))
        | Effect::Streams => first(Target::Result),
        Effect::List(
            ListOp::Get | ListOp::At | ListOp::Next | ListOp::End { .. } | ListOp::Take { .. } | ListOp::RemoveKey,
        )
        | Effect::Setting
            if start < call.first_argument() =>
        {
            smallvec![Move { from: 0, to: Target::Result, is_guess: true }]
        }
        _ => Moves::new(),
    }
}

/// False for what only tunes the call: a charset, or a number beside a text or an array, such as an offset or a radix.
/// The index of `charAt` is data, as it picks a character from an alphabet.
fn is_data(call: &CallAt<'_>, position: usize) -> bool {
    let Some(index) = position.checked_sub(call.first_argument()) else { return true };
    let declared = || parameter_types(&call.method.descriptor);
    match declared().nth(index) {
        Some("I") if &*call.method.name == "charAt" => true,
        Some("I") if call.first_argument() == 1 && !call.is_constructor() => call.method.name.starts_with("put"),
        Some("I") => index == 0 && declared().all(|other| other.len() == 1),
        Some(other) => class_of(other).is_none_or(library::is_data_type),
        None => false,
    }
}
