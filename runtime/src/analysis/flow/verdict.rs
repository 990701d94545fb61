//! DECIDE: a result must be tested, and before what it is about is used.

use super::code::{CallAt, Code, Definition, Point};
use super::spread::{Destination, Holder, Origin, Spread};
use super::{Fault, Flows, NO_RESULT};
use crate::analysis::library::Effect;
use crate::analysis::limits::Gap;
use crate::analysis::trace::{Note, Step};
use crate::ir::{End, Op, Var, return_type};
use crate::rule::FlowCheck;
use rustc_hash::FxHashSet;

/// What one method does with a verdict.
#[derive(Default)]
struct Fate {
    /// Where it is tested, or handed to something that may test it.
    decisions: Vec<Point>,
    is_returned: bool,
}

impl<'p> Flows<'_, 'p> {
    /// A verdict that is only returned is each caller's to test.
    pub(super) fn undecided(&self, check: &'static FlowCheck, first: &Origin) -> Vec<Fault> {
        let (mut faults, mut pending, mut seen) = (Vec::new(), vec![first.clone()], FxHashSet::default());
        while let Some(origin) = pending.pop() {
            let Some(code) = self.code(origin.holder.method).filter(|_| origin.holder.since.is_none()) else {
                continue;
            };
            let (fate, place) = (self.fate(&code, origin.holder.var), code.place(origin.point));
            match check.role {
                Some(role) => faults.extend(self.early_use(check, role, &code, &origin, &fate)),
                None if fate.decisions.is_empty() && !fate.is_returned => {
                    let trace = [&origin.trace[..], &[Step { place, note: Note::Dropped }]].concat();
                    faults.push(Fault::new(check, &origin, trace, origin.holder.is_guess));
                }
                None => {}
            }
            if !fate.is_returned || !fate.decisions.is_empty() || !seen.insert(code.method) {
                continue;
            }
            let callers = self.call_sites(code.method);
            faults.extend(callers.limit.map(|limit| Fault::cut(check, &origin, Gap::new(limit, place))));
            for &(method, point, is_guess) in &callers.sites {
                let Some((caller, call)) = self.code(method).and_then(|it| Some((it.place(point), it.call(point)?)))
                else {
                    continue;
                };
                let trace =
                    [&origin.trace[..], &[Step { place: caller, note: Note::ReturnedBy(code.method) }]].concat();
                let is_guess = is_guess || origin.holder.is_guess;
                let holder =
                    Holder { method, var: call.result.unwrap_or(NO_RESULT), is_guess, ..origin.holder.clone() };
                pending.push(Origin { holder, point, trace, ..origin });
            }
        }
        faults
    }

    fn fate(&self, code: &Code<'p>, verdict: Var) -> Fate {
        let (mut fate, mut pending, mut seen) = (Fate::default(), vec![verdict], FxHashSet::default());
        while let Some(var) = pending.pop() {
            if !seen.insert(var) {
                continue;
            }
            pending.extend(code.merged_into(var));
            for &point in code.uses(var) {
                match code.at(point).map(|inst| (&inst.op, inst.result)) {
                    Err(End::Return(_)) => fate.is_returned = true,
                    Ok((Op::Binary(..) | Op::Cast(..) | Op::Convert(..), result)) => pending.extend(result),
                    Ok((Op::Concat(_), _)) => {}
                    Ok((Op::Call { method, .. }, result)) => match self.facts.effect(&method.class, method) {
                        // Printing a verdict decides nothing.
                        Some(Effect::Inert | Effect::ToText | Effect::Append) => {}
                        Some(Effect::Returns(_) | Effect::Converts | Effect::Pure(_))
                            if return_type(&method.descriptor) != "V" =>
                        {
                            pending.extend(result)
                        }
                        _ => fate.decisions.push(point),
                    },
                    _ => fate.decisions.push(point),
                }
            }
        }
        fate
    }

    /// The first call that gives the role to something that the verdict is about, on a way that has not tested it.
    fn early_use(
        &self,
        check: &'static FlowCheck,
        role: &'static str,
        code: &Code<'p>,
        origin: &Origin,
        fate: &Fate,
    ) -> Option<Fault> {
        let about = self.ancestors(code, code.call(origin.point)?.args);
        let is_about = |var: Var| {
            self.ancestors(code, &[var]).into_iter().any(|own| about.iter().any(|&it| is_same_data(code, own, it)))
        };
        undecided_calls(code, origin.point, &fate.decisions).into_iter().find_map(|call| {
            call.args.iter().filter(|&&var| is_about(var)).find_map(|&var| {
                let holder = Holder { var, context: Default::default(), ..origin.holder.clone() };
                let reach = Spread::run(self, "", &Origin { holder, ..origin.clone() }, Some(call.point));
                let at_call = (code.method, call.point);
                let mut arrivals = reach.arrivals.into_iter().filter(|it| it.destination == Destination::Role(role));
                let arrival = arrivals
                    .find(|it| *it.holder.context.first().unwrap_or(&(it.holder.method, it.point)) == at_call)?;
                Some(Fault::new(check, origin, arrival.trace, arrival.holder.is_guess))
            })
        })
    }
}

/// The calls that can follow the start before a decision, unless something is thrown.
fn undecided_calls<'p>(code: &Code<'p>, start: Point, decisions: &[Point]) -> Vec<CallAt<'p>> {
    let (mut calls, mut pending, mut seen) = (Vec::new(), vec![start], FxHashSet::default());
    while let Some(point) = pending.pop() {
        if decisions.contains(&point) || !seen.insert(point) {
            continue;
        }
        calls.extend(code.call(point).filter(|_| point != start));
        match code.at(point) {
            Ok(_) => pending.push(Point { index: point.index + 1, ..point }),
            Err(_) => {
                let next = code.body.blocks[point.block.0 as usize].successors();
                pending.extend(next.map(|block| Point { block, index: 0 }));
            }
        }
    }
    calls.sort_by_key(|call| call.point);
    calls
}

/// Constants tie nothing together; two reads of one field of one object do.
fn is_same_data(code: &Code<'_>, one: Var, other: Var) -> bool {
    match (code.definition(one), code.definition(other)) {
        (Definition::Inst(_, Op::Const(_)), _) => false,
        (
            Definition::Inst(_, Op::GetField { field, object }),
            Definition::Inst(_, Op::GetField { field: same, object: holder }),
        ) => field == same && object == holder,
        _ => one == other,
    }
}
