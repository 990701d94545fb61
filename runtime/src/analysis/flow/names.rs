//! The names that a program gives to a value.

use super::Flows;
use super::code::{CallAt, Code, Definition};
use super::moves::Target;
use crate::analysis::place::Place;
use crate::ir::{Name, Op, Var};
use crate::program::{Access, MethodId};
use crate::rule::Words;
use rustc_hash::FxHashSet;

impl<'p> Flows<'_, 'p> {
    /// Whether an argument of the call at this place, or its result for `None`, has one of the names.
    pub fn is_named(&self, place: Place, position: Option<usize>, words: Words) -> bool {
        let Some(code) = self.code(place.method) else { return false };
        let mut calls = code.calls().filter(|call| code.place(call.point) == place);
        calls.any(|call| {
            let var = position.map_or(call.result, |position| call.args.get(call.first_argument() + position).copied());
            var.is_some_and(|var| self.name_of(&code, var, words).is_some())
        })
    }

    /// Looks at the field, parameter, method or key that the value, or what it was made from, has in this method.
    pub(super) fn name_of(&self, code: &Code<'p>, var: Var, words: Words) -> Option<Name> {
        let names = self.ancestors(code, &[var]).into_iter().filter_map(|var| match code.definition(var) {
            Definition::Parameter(position) => self.parameter_name(code.method, position),
            Definition::Inst(_, Op::GetField { field, .. }) => Some(field.name.clone()),
            Definition::Inst(point, _) => code.call(point).map(|call| match call.args[call.first_argument()..] {
                [key, ..]
                    if call.method.name.starts_with("get")
                        && let Some(key) = code.text(key) =>
                {
                    key.into()
                }
                _ => call.method.name.clone(),
            }),
            Definition::Phi(..) => None,
        });
        names.into_iter().find(|name| words.accepts(name))
    }

    /// The receiver counts.
    pub(super) fn parameter_name(&self, method: MethodId, position: usize) -> Option<Name> {
        let has_receiver = !self.facts.program.method(method).access.has(Access::STATIC);
        self.facts.program.parameter_names(method).get(position.checked_sub(has_receiver.into())?)?.clone()
    }

    /// The variables and, nearest first, all that this method makes them from or writes into them.
    pub(super) fn ancestors(&self, code: &Code<'p>, vars: &[Var]) -> Vec<Var> {
        let (mut found, mut seen, mut next) = (vars.to_vec(), vars.iter().copied().collect::<FxHashSet<_>>(), 0);
        while let Some(&var) = found.get(next) {
            next += 1;
            let mut add = |var: Var| found.extend(seen.insert(var).then_some(var));
            match code.definition(var) {
                Definition::Phi(_, inputs) => inputs.iter().for_each(|input| add(input.1)),
                Definition::Inst(_, op @ (Op::Cast(..) | Op::Concat(_) | Op::Convert(..) | Op::Binary(..))) => {
                    op.for_each_operand(&mut add)
                }
                Definition::Inst(_, Op::ArrayLoad { array, .. }) => add(*array),
                Definition::Inst(point, _) if let Some(call) = code.call(point) => {
                    let moves = self.library_moves(&call).into_iter().flatten();
                    moves.filter(|it| !matches!(it.to, Target::Argument(_))).for_each(|it| add(call.args[it.from]));
                }
                _ => {}
            }
            for call in code.uses(var).iter().filter_map(|&point| code.call(point)) {
                let writes_it = |to: Target| matches!(to, Target::Argument(at) if call.args.get(at) == Some(&var));
                let moves = self.library_moves(&call).into_iter().flatten();
                moves.filter(|it| writes_it(it.to)).for_each(|it| add(call.args[it.from]));
            }
        }
        found
    }
}

/// The name that a call gives to an argument: the key before it, or the name of a setter.
pub fn given_by<'p>(code: &Code<'p>, call: &CallAt<'p>, position: usize) -> Option<&'p str> {
    let name = &*call.method.name;
    let stores = call.is_constructor() || ["put", "set", "add", "with"].iter().any(|verb| name.starts_with(verb));
    match call.args[call.first_argument()..] {
        [key, _] if stores && position + 1 == call.args.len() => code.text(key).filter(|key| !key.contains(' ')),
        [_] if stores && position == call.first_argument() && !call.is_constructor() => Some(name),
        _ => None,
    }
}
