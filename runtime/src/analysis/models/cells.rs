//! Library objects that hold one value: optionals, references, thread locals, lazy values.

use super::Models;
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::Call;
use crate::analysis::library::CellOp as Op;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Val};
use crate::ir::CallKind;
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
                let is_expected = self.equals(held, arg(1), false);
                self.when(is_expected, null, |models| store(models, arg(2)));
                self.boolean(is_expected)
            }
            Op::Update => {
                let value = self.call_function(arg(1), &[held]);
                store(self, value)
            }
            Op::Change => {
                let value = self.forget(held, Obstacle::Unmodelled);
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
                    let is_dropped = models.is_zero(result);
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
        if self.has_field(function, FieldKey::Fixed("identity")) {
            return argument;
        }
        if !self.has_field(function, FieldKey::Fixed("first")) {
            let code = self.outside_code(call, args);
            self.lose(&[argument], code);
            self.note_unseen_call(call, args, code);
            self.may_throw(code, false);
            return code;
        }
        let [first, second] = ["first", "second"].map(|name| self.read_field(function, FieldKey::Fixed(name)));
        let result = self.nested(|exec| exec.call(call, &[first, argument]));
        let passed = if call.method.descriptor.ends_with('V') { argument } else { result };
        self.nested(|exec| exec.call(call, &[second, passed]))
    }
}
