//! The only way out of `exec`.

use super::{Call, Exec};
use crate::analysis::paths::Guard;
use crate::analysis::state::Val;
use crate::ir::{BlockId, DynamicSite, MemberRef, Op, Piece};
use crate::program::{FieldId, MethodId};

/// Answers for libraries, rules and other queries. Its methods may run code, and so be entered again.
pub trait Host<'p> {
    /// Makes a call whose code is not run. The call is made on all paths of `outer`; the running ones are those on
    /// which this is its receiver.
    fn call(&self, exec: &mut Exec<'_, 'p>, call: &Call<'_, 'p>, args: &[Val], outer: Guard) -> Val;

    /// Whether it speaks for this method of the object, whatever code the program has for it.
    fn speaks_for(&self, exec: &Exec<'_, 'p>, object: Val, method: &MemberRef) -> bool;

    /// Learns of a call of which neither the code nor a model is known; `code` stands for it.
    fn unseen_call(&self, exec: &mut Exec<'_, 'p>, call: &Call<'_, 'p>, args: &[Val], code: Val);

    /// Learns that a field which some rule speaks of is read.
    fn ruled_field(&self, exec: &mut Exec<'_, 'p>, field: &'p MemberRef, value: Val);

    /// Takes the method's summary in place of a run, if that would find the same.
    fn apply_summary(&self, exec: &mut Exec<'_, 'p>, method: MethodId, args: &[Val]) -> bool;

    /// Has the concrete interpreter run the method, if all that it needs is constant.
    fn run_constant(&self, exec: &mut Exec<'_, 'p>, method: MethodId, args: &[Val]) -> Option<Val>;

    fn concatenate(&self, exec: &mut Exec<'_, 'p>, pieces: &[Piece], values: &[Val]) -> Val;

    fn dynamic(&self, exec: &mut Exec<'_, 'p>, site: &'p DynamicSite, args: &[Val]) -> Val;

    /// A static field of a class that is not in the program, if its value is known.
    fn library_field(&self, exec: &mut Exec<'_, 'p>, field: &'p MemberRef) -> Option<Val>;

    /// A field of an object from a snapshot, as it was when the snapshot was taken.
    fn snapshot_field(&self, exec: &mut Exec<'_, 'p>, object: Val, field: FieldId) -> Option<Val>;

    /// Any value that the program stores in the field.
    fn stored_field(&self, exec: &mut Exec<'_, 'p>, object: Val, field: FieldId) -> Val;

    /// Learns what happens in a method that has code on the line to be shown.
    fn see(&self, exec: &mut Exec<'_, 'p>, seen: Seen<'_, 'p>);
}

#[derive(Clone, Copy)]
pub enum Seen<'s, 'p> {
    /// With its operands, before it is run.
    Operation(&'p Op, &'s [Val]),
    /// What a constant, a field or an element has given.
    Read(Val),
    Test(&'s [Val]),
    /// A test of these values lets no path go to the block.
    DeadEdge(BlockId, &'s [Val]),
    /// With the result, if there is one.
    Exit(Val),
}
