//! Has the concrete interpreter make a call whose inputs are known.

use super::Models;
use super::crossing::{Crossing, Surroundings};
use crate::analysis::exec::Call;
use crate::analysis::limits::Limit;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Val, type_name};
use crate::analysis::trace::Source;
use crate::concrete::{self, Allowance, Stop, Value, Vm};
use crate::ir::{CallKind, MemberRef, return_type};
use crate::program::MethodId;

type Work<'w, 'p> = &'w mut dyn FnMut(&mut Vm<'_, 'p>, &[Value]) -> Result<Value, Stop>;

/// Why the interpreter has no result.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    /// It may have one for each alternative of this value.
    Choice(Val),
    /// All inputs are known, but its fuel has ended.
    Exhausted,
    Unknown,
}

impl<'p> Models<'_, '_, 'p> {
    /// A concrete instruction costs far less than one on all paths, so the same fuel buys more of them.
    fn allowance(&self) -> Allowance {
        let limits = self.limits();
        Allowance { fuel: limits.fuel * limits.width.isqrt() as u64, depth: limits.width as u32 }
    }

    /// In UTF-16 units; of a longer one only the source is kept.
    pub(super) fn longest_text(&self) -> usize {
        self.limits().size * self.limits().width.isqrt()
    }

    /// The result comes from `inputs`; without them, from all the data in the arguments.
    pub(super) fn exactly(&mut self, args: &[Val], inputs: Option<&[Val]>, work: Work<'_, 'p>) -> Result<Val, Failure> {
        let surroundings = Surroundings { facts: self.facts(), follow: self.follow() };
        let mut crossing = Crossing::new(&surroundings, self.allowance());
        let values = crossing.send_all(self, args);
        let result = work(&mut crossing.vm, &values);
        let cost = crossing.used_fuel() as usize / self.limits().width;
        self.spend(cost + 1);
        match result {
            Ok(result) => {
                let inputs = self.leading_inputs(inputs.unwrap_or(&crossing.leaves));
                crossing.receive_all(self, result, &inputs).ok_or(Failure::Unknown)
            }
            Err(_) if crossing.has_unknown => Err(Failure::Unknown),
            Err(Stop::Exhausted) if crossing.choice.is_none() => Err(Failure::Exhausted),
            Err(_) => Err(crossing.choice.map_or(Failure::Unknown, Failure::Choice)),
        }
    }

    /// Whether the interpreter has a model or code for a call on these arguments.
    pub(super) fn may_call_exactly(&self, call: &Call<'_, 'p>, args: &[Val]) -> bool {
        let (program, MemberRef { class, name, descriptor }) = (self.program(), call.method);
        let class = match (call.kind, args.first().map(|&receiver| self.node(receiver))) {
            (CallKind::Virtual, Some(Node::New(own))) => *own,
            (CallKind::Virtual, Some(Node::Unknown(_) | Node::Null) | None) => return false,
            (CallKind::Virtual, _) => return true,
            _ => class,
        };
        let has_code =
            || call.link.effect.is_some() && !class.starts_with("java/") && program.find_class(class).is_some();
        concrete::find_model(program, class, name, descriptor).is_some() || call.kind == CallKind::Static && has_code()
    }

    pub(super) fn call_exactly(
        &mut self,
        call: &Call<'_, 'p>,
        args: &[Val],
        inputs: Option<&[Val]>,
    ) -> Result<Val, Failure> {
        let (from, is_void) = (self.method().class, call.method.descriptor.ends_with(")V"));
        let mut work = |vm: &mut Vm<'_, 'p>, values: &[Value]| {
            vm.call(from, call.kind, call.method, values).map(|result| if is_void { Value::Null } else { result })
        };
        self.exactly(args, inputs, &mut work)
    }

    /// Tries `exact` on each combination of alternatives that stands in its way, and `otherwise` where it fails.
    pub(super) fn for_each_combination(
        &mut self,
        combinations: usize,
        exact: &mut dyn FnMut(&mut Self) -> Result<Val, Failure>,
        otherwise: &mut dyn FnMut(&mut Self) -> Val,
    ) -> Val {
        match exact(self) {
            Ok(result) => result,
            Err(Failure::Choice(choice)) => match combinations * self.live(choice).len() {
                more if more > combinations && more <= self.limits().width => {
                    self.split(choice, &mut |models, _| models.for_each_combination(more, exact, otherwise))
                }
                _ => otherwise(self),
            },
            Err(_) => otherwise(self),
        }
    }

    /// Runs a method of the program if all that it gets is constant.
    pub fn run_constant(&mut self, method: MethodId, args: &[Val]) -> Option<Val> {
        if args.iter().any(|&arg| self.is_unknown(arg)) || self.follow().must_see(method) {
            return None;
        }
        match self.exactly(args, None, &mut |vm, values| vm.run(method, values)) {
            Ok(result) => Some(result),
            Err(Failure::Exhausted) => self.unfinished_constant(method, args),
            Err(_) => None,
        }
    }

    /// What a method would have given with more fuel, if it can only be data that comes from constants.
    fn unfinished_constant(&mut self, method: MethodId, args: &[Val]) -> Option<Val> {
        let result = return_type(&self.program().method(method).descriptor);
        let is_data = |value: &Val| {
            self.object(*value).is_none() || self.items(*value).is_some_and(|it| it.shape == Shape::Primitives)
        };
        let surroundings = Surroundings { facts: self.facts(), follow: self.follow() };
        let is_closed = || Vm::new(self.program(), &surroundings, self.allowance()).is_closed(method);
        if result.len() > 2 && result != "Ljava/lang/String;" || !args.iter().all(is_data) || !is_closed() {
            return None;
        }
        let data: Vec<Val> = args.iter().map(|&arg| self.content(arg)).collect();
        let value = self.derive(&data);
        let value = self.forget_at(value, Limit::Fuel);
        for &array in args.iter().filter(|&&arg| self.object(arg).is_some()).collect::<Vec<_>>() {
            self.mix_into(array, &[value]);
        }
        Some(if result.starts_with('[') {
            self.array_of(result, value, None)
        } else {
            self.declare(value, type_name(result), false)
        })
    }

    /// A static field of a library class that the interpreter knows.
    pub(super) fn exact_field(&mut self, field: &'p MemberRef) -> Option<Val> {
        self.exactly(&[], None, &mut |vm, _| vm.library_constant(&field.class, &field.name).ok_or(Stop::Unknown)).ok()
    }

    /// Whether constants decide the value and all that it holds, though it may not be worked out.
    pub(super) fn is_constant(&mut self, value: Val) -> bool {
        let (mut pending, mut seen) = (vec![value], Vec::new());
        while let Some(value) = pending.pop() {
            for (_, one) in self.live(value) {
                if seen.contains(&one) || self.marks(one).of_constants {
                    continue;
                }
                let (Node::New(class), Some(object)) = (self.node(one), self.object(one)) else {
                    if one == Val::UNSET || self.source(one) != Source::Constant {
                        return false;
                    }
                    continue;
                };
                let is_modelled = object.items.is_some() || object.closure.is_some() || !object.fields.is_empty();
                let is_plain = object.watches.is_empty()
                    && (object.is_fresh || self.program().find_class(class).is_none() || self.is_enum(one));
                if !is_modelled || !is_plain || seen.len() > self.limits().width {
                    return false;
                }
                seen.push(one);
                pending.extend(object.lost.get());
                pending
                    .extend(object.fields.iter().filter(|it| !matches!(it.key, FieldKey::State(_))).map(|it| it.value));
                pending.extend(object.closure.iter().flat_map(|closure| &closure.captured));
                if let Some(items) = &object.items {
                    pending.extend(items.slots.iter().filter_map(|slot| slot.get()).chain([items.rest, items.length]));
                    pending.extend(items.entries.iter().flat_map(|entry| [entry.1, entry.2]));
                }
            }
        }
        true
    }
}
