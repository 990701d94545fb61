//! Library objects that hold one value: optionals, references, thread locals, lazy values.

use crate::analysis::machine::{Call, FieldKey, Machine, Node, Val};
use crate::analysis::paths::Guard;
use crate::ir::CallKind;
use crate::program::MethodId;

const SUPPLIER: FieldKey<'static> = FieldKey::Fixed("supplier");

#[derive(Clone, Copy)]
pub enum Op {
    /// Makes a holder of this class around its argument, or an empty one.
    Make(&'static str),
    /// Makes a holder that asks a function for its value at the first `Get`.
    Deferred(&'static str),
    Get,
    /// Returns only if there is a value.
    Unwrap,
    Set,
    CompareAndSet,
    Update,
    /// Changes the value in some other way.
    Change,
    Clear,
    OrElse,
    OrElseGet,
    IsPresent(bool),
    Map,
    FlatMap,
    Filter,
    IfPresent,
    /// Calls a function that the library has put together from others.
    Apply,
    /// Calls its argument.
    Run,
}

impl Op {
    pub fn writes(self) -> bool {
        matches!(self, Self::Set | Self::CompareAndSet | Self::Update | Self::Change)
    }
}

impl<'p> Machine<'_, 'p> {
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
        let is_empty = |machine: &mut Self| {
            let holds_number = call.method.class.ends_with("Int") || call.method.class.ends_with("Long");
            machine.paths_where(held, |machine, held| match machine.node(held) {
                Node::Int(_) if holds_number => Guard::NONE,
                _ => machine.is_zero(held),
            })
        };
        let store = |machine: &mut Self, value: Val| {
            machine.entrust(cell, value);
            machine.write_field(cell, key, value);
            value
        };
        match op {
            Op::Get => {
                let Some(initial) = self.initialiser(cell) else { return held };
                let is_empty = is_empty(self);
                self.when(is_empty, held, |machine| {
                    let value = match initial {
                        Ok(method) => machine.call_back(method, &[cell]),
                        Err(supplier) => machine.call_function(supplier, &[]),
                    };
                    store(machine, value)
                })
            }
            Op::Unwrap => {
                if !matches!(self.node(held), Node::Unknown(_)) {
                    let is_empty = is_empty(self);
                    self.paths = self.on(!is_empty);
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
                self.when(is_expected, null, |machine| store(machine, arg(2)));
                self.boolean(is_expected)
            }
            Op::Update => {
                let value = self.call_function(arg(1), &[held]);
                store(self, value)
            }
            Op::Change => {
                let value = self.forget(held);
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
                let mapped = self.when(!is_empty, otherwise, |machine| {
                    let result = machine.call_function(arg(1), &[held]);
                    if !matches!(op, Op::Filter) {
                        return result;
                    }
                    let is_dropped = machine.is_zero(result);
                    machine.either(is_dropped, null, held)
                });
                if matches!(op, Op::FlatMap) { mapped } else { self.cell_of(&call.method.class, mapped) }
            }
        }
    }

    /// The overridden `initialValue`, or the supplier, that gives an empty holder its value.
    fn initialiser(&mut self, cell: Val) -> Option<Result<MethodId, Val>> {
        if self.has_field(cell, SUPPLIER) {
            return Some(Err(self.read_field(cell, SUPPLIER)));
        }
        self.find_override(cell, "initialValue", 0).map(Ok)
    }

    fn apply_composed(&mut self, call: &Call<'_, 'p>, args: &[Val]) -> Val {
        let &[function, argument] = args else { return self.apply_unlisted(call, args, false) };
        if self.has_field(function, FieldKey::Fixed("identity")) {
            return argument;
        }
        if !self.has_field(function, FieldKey::Fixed("first")) {
            let code = self.outside_code(call, args);
            self.lose(&[argument], code);
            self.may_reject(call, args, code);
            self.may_throw(code, false);
            return code;
        }
        let [first, second] = ["first", "second"].map(|name| self.read_field(function, FieldKey::Fixed(name)));
        let result = self.nested(|machine| machine.call(call, &[first, argument]));
        let passed = if call.method.descriptor.ends_with('V') { argument } else { result };
        self.nested(|machine| machine.call(call, &[second, passed]))
    }
}
