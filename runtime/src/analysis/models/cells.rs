//! Library objects that hold one value: optionals, references, thread locals, lazy values, futures.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::Call;
use crate::analysis::library::{CellOp as Op, FutureOp};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Val, type_name};
use crate::ir::{CallKind, Test, return_type};
use crate::program::MethodId;

const SUPPLIER: FieldKey<'static> = FieldKey::Fixed("supplier");

/// What gives an empty holder its value.
enum Initialiser {
    Override(MethodId),
    Supplier(Val),
}

impl<'p> Models<'_, '_, 'p> {
    pub(super) fn cell_of(&mut self, class: &'p str, value: Val) -> Val {
        let cell = self.allocate(class);
        let holds_number = class.ends_with("Int") || class.ends_with("Long");
        let value = if self.as_int(value) == Some(0) && !holds_number { self.make(Node::Null) } else { value };
        self.write_field(cell, FieldKey::Fixed("value"), value);
        cell
    }

    /// An optional keeps its value for good; other holders lose theirs to code that is not run.
    fn held_key(call: &Call<'_, 'p>) -> FieldKey<'p> {
        let is_optional = call.method.class.contains("Option") || call.method.class.starts_with("scala/");
        if is_optional { FieldKey::Fixed("value") } else { FieldKey::Content }
    }

    pub(super) fn apply_cell(&mut self, call: &Call<'_, 'p>, op: Op, args: &[Val]) -> Val {
        let null = self.make(Node::Null);
        let arg = |index: usize| args.get(index).copied().unwrap_or(null);
        let (cell, key) = (arg(0), Self::held_key(call));
        match op {
            Op::Make(class) => return self.cell_of(class, cell),
            Op::Deferred(class) => {
                let cell = self.allocate(class);
                self.write_field(cell, SUPPLIER, args.last().copied().unwrap_or(null));
                self.write_field(cell, key, null);
                return cell;
            }
            Op::Run => return self.call_function(cell, &[]),
            Op::Apply => return self.apply_composed(call, args),
            _ => {}
        }
        let held = match call.kind {
            CallKind::Static => cell,
            _ if call.is_constructor() => null,
            _ => self.read_field(cell, key),
        };
        let is_empty = |models: &mut Self| {
            let holds_number = call.method.class.ends_with("Int") || call.method.class.ends_with("Long");
            models.paths_where(held, |state, held| match state.node(held) {
                Node::Int(_) if holds_number => Guard::NONE,
                _ => state.is_zero(held),
            })
        };
        let store = |models: &mut Self, value: Val| {
            models.entrust(cell, value);
            models.write_field(cell, key, value);
            value
        };
        match op {
            Op::Get => {
                let Some(initial) = self.initialiser(cell) else { return held };
                let is_empty = is_empty(self);
                self.when(is_empty, held, |models| {
                    let value = match initial {
                        Initialiser::Override(method) => models.call_back(method, &[cell]),
                        Initialiser::Supplier(supplier) => models.call_function(supplier, &[]),
                    };
                    store(models, value)
                })
            }
            Op::Unwrap => {
                if !matches!(self.node(held), Node::Unknown(_)) {
                    let is_empty = is_empty(self);
                    self.prune(is_empty);
                }
                held
            }
            Op::Set => {
                store(self, arg(1));
                held
            }
            Op::Clear => store(self, null),
            Op::CompareAndSet => {
                let is_expected = self.test(Test::Equal, held, Some(arg(1)));
                self.when(is_expected, null, |models| store(models, arg(2)));
                self.boolean(is_expected)
            }
            Op::Update if return_type(&call.method.descriptor).len() > 1 => {
                let value = self.call_function(arg(1), &[held]);
                store(self, value)
            }
            Op::Update | Op::Change => {
                let value = self.derive(&[&[held], &args[1..]].concat());
                let value = self.forget(value, Obstacle::Unmodelled);
                self.lose(&args[1..], value);
                store(self, value)
            }
            Op::OrElse | Op::OrElseGet => {
                let is_empty = is_empty(self);
                self.when(
                    is_empty,
                    held,
                    |m| if matches!(op, Op::OrElse) { arg(1) } else { m.call_function(arg(1), &[]) },
                )
            }
            Op::IsPresent(answer) => {
                let is_empty = is_empty(self);
                self.boolean(if answer { !is_empty } else { is_empty })
            }
            _ => {
                let is_empty = is_empty(self);
                let otherwise = if matches!(op, Op::FlatMap) { cell } else { null };
                let mapped = self.when(!is_empty, otherwise, |models| {
                    let result = models.call_function(arg(1), &[held]);
                    if !matches!(op, Op::Filter) {
                        return result;
                    }
                    let is_dropped = !models.is_true(result);
                    models.either(is_dropped, null, held)
                });
                if matches!(op, Op::FlatMap) { mapped } else { self.cell_of(&call.method.class, mapped) }
            }
        }
    }

    fn initialiser(&mut self, cell: Val) -> Option<Initialiser> {
        if self.has_field(cell, SUPPLIER) {
            return Some(Initialiser::Supplier(self.read_field(cell, SUPPLIER)));
        }
        self.find_override(cell, "initialValue", 0).map(Initialiser::Override)
    }

    fn apply_composed(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let &[function, argument] = args else { return self.apply_unlisted(call, args, false) };
        let Some((name, [first, second])) = self.parts_of(function) else {
            let code = self.outside_code(call, args);
            self.lose(&[argument], code);
            self.note_unseen_call(call, args, code);
            self.may_throw(code, false);
            return code;
        };
        let (first, second) = match &*name {
            "identity" => return argument,
            "compose" => (second, first),
            _ => (first, second),
        };
        let result = self.nested(|exec| exec.call(call, &[first, argument]));
        let passed = if call.method.descriptor.ends_with('V') { argument } else { result };
        self.nested(|exec| exec.call(call, &[second, passed]))
    }

    /// A task is run when it is handed over, which is one of the orders that threads can take. `None` for a future
    /// that this run has not seen made.
    pub(super) fn apply_future(&mut self, call: &Call<'_, 'p>, op: FutureOp, args: &[Val]) -> Option<Val> {
        let params = &args[usize::from(call.kind != CallKind::Static)..];
        let value = match (op, params) {
            (FutureOp::Completed, &[value]) => value,
            (FutureOp::Start, &[task, ..]) if self.live(task).iter().all(|one| !self.is_unknown(one.1)) => {
                self.call_function(task, &[])
            }
            (FutureOp::Start, _) => return None,
            (FutureOp::Get, _) => return self.outcome(args[0]),
            (FutureOp::Apply, &[function, ..]) => {
                self.outcome(args[0]).map(|value| self.call_function(function, &[value]))?
            }
            (FutureOp::Compose, &[function, ..]) => {
                return self.outcome(args[0]).map(|it| self.call_function(function, &[it]));
            }
            (FutureOp::Combine, &[other, function, ..]) => {
                let pair = [self.outcome(args[0])?, self.outcome(other)?];
                self.call_function(function, &pair)
            }
            _ => return None,
        };
        let class = type_name(return_type(&call.method.descriptor));
        if class == "V" {
            return Some(Val::UNSET);
        }
        let (future, value) = (self.allocate(class), value.get().unwrap_or_else(|| self.make(Node::Null)));
        self.write_field(future, FieldKey::Fixed("outcome"), value);
        Some(future)
    }

    fn outcome(&mut self, future: Val) -> Option<Val> {
        let key = FieldKey::Fixed("outcome");
        let is_known = self.live(future).iter().all(|one| self.has_field(one.1, key));
        is_known.then(|| self.split(future, &mut |models, future| models.read_field(future, key)))
    }
}
