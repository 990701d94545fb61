//! Follows one labelled value forwards, to every place that it reaches.

use super::code::{CallAt, Code, Definition, Point};
use super::moves::{Target, positions};
use super::{Flows, names};
use crate::analysis::limits::{Gap, Limit};
use crate::analysis::place::Place;
use crate::analysis::trace::{Note, Step};
use crate::ir::{BinaryOp, End, MemberRef, Op, Var};
use crate::program::{Access, MethodId};
use crate::rule::{Action, Model, Premise};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// The calls that a value has been passed into and has not come back from, outermost first.
pub type Context = SmallVec<[(MethodId, Point); 2]>;

/// A variable that holds the value, or something made from it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Holder {
    pub method: MethodId,
    pub var: Var,
    /// Set if the value was written into the variable's object there.
    pub since: Option<Point>,
    pub context: Context,
    /// The checks, by index, whose names the value has been given.
    pub named: SmallVec<[usize; 2]>,
    /// It came through a place that other values share, so it may be another of them.
    pub is_guess: bool,
}

/// A value at the place where it gets its label.
#[derive(Clone)]
pub struct Origin {
    pub holder: Holder,
    /// The call that gives the label.
    pub point: Point,
    pub class: &'static str,
    pub trace: Vec<Step>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    Role(&'static str),
    /// The premise of this row.
    Premise(&'static Model),
    /// It gets one of the names of this check.
    Name(usize),
}

pub struct Arrival {
    pub destination: Destination,
    pub holder: Holder,
    pub point: Point,
    pub trace: Vec<Step>,
}

#[derive(Default)]
pub struct Reach {
    pub arrivals: Vec<Arrival>,
    pub gap: Option<Gap>,
}

struct Visit {
    holder: Holder,
    parent: Option<usize>,
    steps: SmallVec<[Step; 1]>,
}

pub struct Spread<'s, 'f, 'p> {
    flows: &'s Flows<'f, 'p>,
    label: &'static str,
    /// Breadth first, so that each trace is a shortest one.
    visits: Vec<Visit>,
    seen: FxHashSet<Holder>,
    current: usize,
    reach: Reach,
}

impl<'s, 'f, 'p> Spread<'s, 'f, 'p> {
    /// With `only`, the first holder counts only as it is used at that point.
    pub fn run(flows: &'s Flows<'f, 'p>, label: &'static str, origin: &Origin, only: Option<Point>) -> Reach {
        let first = Visit { holder: origin.holder.clone(), parent: None, steps: origin.trace[..].into() };
        let seen = FxHashSet::from_iter([first.holder.clone()]);
        let mut spread = Self { flows, label, visits: vec![first], seen, current: 0, reach: Reach::default() };
        while let Some(holder) = spread.visits.get(spread.current).map(|visit| visit.holder.clone()) {
            if spread.current as u64 > flows.limits.fuel {
                spread.leave_out(Limit::Fuel, Place::start_of(flows.facts.program, holder.method));
                break;
            }
            match (flows.code(holder.method), only.filter(|_| spread.current == 0)) {
                (Some(code), Some(point)) => spread.used(&code, &holder, point),
                (Some(code), None) => spread.visit(&code, &holder),
                (None, _) => {}
            }
            spread.current += 1;
        }
        spread.reach
    }

    fn visit(&mut self, code: &Code<'p>, holder: &Holder) {
        let alias = |var| Holder { var, ..holder.clone() };
        code.merged_into(holder.var).iter().for_each(|&var| self.add(alias(var), []));
        let is_later = holder.since.map(|since| code.after(since, holder.var));
        for &point in code.uses(holder.var) {
            match code.at(point) {
                Ok(inst) if matches!(inst.op, Op::Cast(..)) => {
                    inst.result.into_iter().for_each(|var| self.add(alias(var), []))
                }
                _ if is_later.as_ref().is_none_or(|is_later| is_later(point)) => self.used(code, holder, point),
                _ => {}
            }
        }
        if let Some(since) = holder.since {
            self.written(code, holder, since);
        }
    }

    /// What is written into an object is also there under the object's other names.
    fn written(&mut self, code: &Code<'p>, holder: &Holder, since: Point) {
        let alias = |var| Holder { var, ..holder.clone() };
        match code.definition(holder.var) {
            Definition::Inst(_, Op::Cast(_, var)) => self.add(alias(*var), []),
            Definition::Inst(_, Op::GetField { field, .. }) => self.stored(code, holder, since, field),
            Definition::Inst(point, _) if let Some(call) = code.call(point) => {
                let moves = self.flows.library_moves(&call).into_iter().flatten();
                moves.filter(|it| it.to == Target::Same).for_each(|it| self.add(alias(call.args[it.from]), []));
            }
            Definition::Phi(_, inputs) => inputs.iter().for_each(|input| self.add(alias(input.1), [])),
            Definition::Parameter(position) => {
                self.leave(code, holder, since, |call| Some((*call.args.get(position)?, Some(call.point))));
            }
            Definition::Inst(..) => {}
        }
    }

    fn used(&mut self, code: &Code<'p>, holder: &Holder, point: Point) {
        let inst = match code.at(point) {
            Ok(inst) => inst,
            Err(End::Return(_)) => {
                let name = self.flows.facts.program.method(holder.method).name.clone();
                let (holder, step) = self.name(code, holder, point, &name);
                return self.with_step(step, |spread| {
                    spread.leave(code, &holder, point, |call| Some((call.result?, None)));
                });
            }
            Err(_) => return,
        };
        match &inst.op {
            Op::Binary(BinaryOp::Compare, ..) => {}
            Op::Binary(..) | Op::Negate(..) | Op::Convert(..) | Op::Concat(_) | Op::ArrayLoad { .. } => {
                inst.result.into_iter().for_each(|var| self.add(Holder { var, since: None, ..holder.clone() }, []));
            }
            Op::ArrayStore { array, value, .. } if *value == holder.var => {
                self.add(Holder { var: *array, since: Some(point), ..holder.clone() }, []);
            }
            Op::PutField { field, value, .. } if *value == holder.var => self.stored(code, holder, point, field),
            Op::Lambda { lambda, captured } => {
                let (program, target) = (self.flows.facts.program, &lambda.target);
                let resolution =
                    program.resolve_method(holder.method.class, &target.class, &target.name, &target.descriptor);
                if let crate::program::Resolution::Found(method) = resolution {
                    let held = (0..).zip(captured).filter(|(_, var)| **var == holder.var);
                    held.for_each(|(position, _)| self.enter(code, holder, point, method, position));
                }
            }
            Op::Call { args, .. } if let Some(call) = code.call(point) => {
                let held = (0..).zip(args).filter(|(_, var)| **var == holder.var);
                held.for_each(|(position, _)| self.passed(code, holder, &call, position));
            }
            _ => {}
        }
    }

    fn passed(&mut self, code: &Code<'p>, holder: &Holder, call: &CallAt<'p>, position: usize) {
        let name = names::given_by(code, call, position).unwrap_or_default();
        let (holder, step) = self.name(code, holder, call.point, name);
        self.with_step(step, |spread| {
            spread.meet_rows(code, &holder, call, position);
            match spread.flows.library_moves(call) {
                Some(moves) => {
                    for one in moves.into_iter().filter(|one| one.from == position) {
                        let (var, since) = match one.to {
                            Target::Result | Target::Same => (call.result, None),
                            Target::Argument(at) => (call.args.get(at).copied(), Some(call.point)),
                        };
                        let is_guess = holder.is_guess || one.is_guess;
                        var.into_iter()
                            .for_each(|var| spread.add(Holder { var, since, is_guess, ..holder.clone() }, []));
                    }
                }
                None => match spread.flows.targets(holder.method, call) {
                    Ok(targets) => {
                        let holder = Holder { is_guess: holder.is_guess || targets.len() > 1, ..holder.clone() };
                        targets.iter().for_each(|&method| spread.enter(code, &holder, call.point, method, position));
                    }
                    Err(limit) => spread.leave_out(limit, code.place(call.point)),
                },
            }
        });
    }

    fn meet_rows(&mut self, code: &Code<'p>, holder: &Holder, call: &CallAt<'p>, position: usize) {
        for row in self.flows.rows(call) {
            let roles = row.actions.iter().filter_map(|action| match *action {
                Action::Role(slot, role) => Some((slot, Destination::Role(role))),
                _ => None,
            });
            let premise = match row.premise {
                Some(Premise::Label(slot, label)) if label == self.label => Some((slot, Destination::Premise(row))),
                _ => None,
            };
            for (_, destination) in roles.chain(premise).filter(|it| positions(call, it.0).contains(&position)) {
                let note = Note::GivenTo(call.method.class.clone(), call.method.name.clone());
                self.arrive(destination, holder, call.point, Step { place: code.place(call.point), note });
            }
        }
    }

    fn enter(&mut self, code: &Code<'p>, holder: &Holder, point: Point, method: MethodId, position: usize) {
        let has_parameter = self.flows.code(method).is_some_and(|callee| position < callee.body.param_count as usize);
        if !has_parameter || holder.context.contains(&(holder.method, point)) {
            return;
        }
        let name = self.flows.has_names.then(|| self.flows.parameter_name(method, position)).flatten();
        let (mut inner, step) = self.name(code, holder, point, name.as_deref().unwrap_or_default());
        inner.context.push((holder.method, point));
        let passed = Step { place: code.place(point), note: Note::PassedTo(method) };
        self.add(Holder { method, var: Var(position as u32), since: None, ..inner }, step.into_iter().chain([passed]));
    }

    /// Goes back to the call that passed the value in, or else to every call. `taken` finds the value there.
    fn leave(
        &mut self,
        code: &Code<'p>,
        holder: &Holder,
        point: Point,
        taken: impl Fn(&CallAt<'p>) -> Option<(Var, Option<Point>)>,
    ) {
        let mut context = holder.context.clone();
        let (all, own) = (context.is_empty().then(|| self.flows.call_sites(holder.method)), context.pop());
        if let Some(limit) = all.as_ref().and_then(|all| all.limit) {
            self.leave_out(limit, code.place(point));
        }
        let own = own.map(|(method, point)| (method, point, false));
        for &(method, point, is_guess) in own.iter().chain(all.iter().flat_map(|all| &all.sites)) {
            let Some(caller) = self.flows.code(method) else { continue };
            let Some((var, since)) = caller.call(point).and_then(|call| taken(&call)) else { continue };
            let step = Step { place: caller.place(point), note: Note::ReturnedBy(holder.method) };
            let (context, is_guess) = (context.clone(), is_guess || holder.is_guess);
            self.add(Holder { method, var, since, context, is_guess, named: holder.named.clone() }, [step]);
        }
    }

    fn stored(&mut self, code: &Code<'p>, holder: &Holder, point: Point, field: &MemberRef) {
        let (holder, named) = self.name(code, holder, point, &field.name);
        let (facts, place) = (self.flows.facts, code.place(point));
        let Some(id) = facts.program.resolve_field(holder.method.class, field) else { return };
        // Objects are not told apart, and a constructor or setter that is called in several places fills several.
        let mut callees = holder.context.iter().skip(1).map(|call| call.0).chain([holder.method]);
        let is_shared = !facts.program.field(id).access.has(Access::STATIC)
            && !holder.context.is_empty()
            && callees.any(|callee| self.flows.call_sites(callee).sites.len() > 1);
        let uses = facts.field_use(id);
        let (readers, limit) = uses.readers.read();
        limit.into_iter().for_each(|limit| self.leave_out(limit, place));
        for reader in readers.iter().filter_map(|&reader| self.flows.code(reader)) {
            for (point, inst) in reader.instructions() {
                if let (Op::GetField { field: read, .. }, Some(var)) = (&inst.op, inst.result)
                    && read.name == field.name
                    && facts.program.resolve_field(reader.method.class, read) == Some(id)
                {
                    let steps = [
                        Step { place, note: Note::Stored(id) },
                        Step { place: reader.place(point), note: Note::Read(id) },
                    ];
                    let (method, is_guess, context) = (reader.method, holder.is_guess || is_shared, Context::new());
                    let read = Holder { method, var, since: None, context, is_guess, named: holder.named.clone() };
                    self.add(read, named.clone().into_iter().chain(steps));
                }
            }
        }
    }

    /// The holder once it has the name, and the step that says so if some check minds that name.
    fn name(&mut self, code: &Code<'p>, holder: &Holder, point: Point, name: &str) -> (Holder, Option<Step>) {
        let (mut named, mut step) = (holder.clone(), None);
        for (index, check) in self.flows.checks.iter().enumerate() {
            if check.labels[0] == self.label
                && !holder.named.contains(&index)
                && check.names.is_some_and(|words| words.accepts(name))
            {
                named.named.push(index);
                let given = step.insert(Step { place: code.place(point), note: Note::Named(name.into()) }).clone();
                self.arrive(Destination::Name(index), &named, point, given);
            }
        }
        (named, step)
    }

    /// Puts the step on the trace of all that is reached meanwhile.
    fn with_step(&mut self, step: Option<Step>, go_on: impl FnOnce(&mut Self)) {
        let Some(step) = step else { return go_on(self) };
        let (first, arrivals) = (self.visits.len(), self.reach.arrivals.len());
        go_on(self);
        self.visits[first..].iter_mut().for_each(|visit| visit.steps.insert(0, step.clone()));
        for arrival in &mut self.reach.arrivals[arrivals..] {
            arrival.trace.insert(arrival.trace.len() - 1, step.clone());
        }
    }

    fn add(&mut self, holder: Holder, steps: impl IntoIterator<Item = Step>) {
        if self.seen.insert(holder.clone()) {
            self.visits.push(Visit { holder, parent: Some(self.current), steps: steps.into_iter().collect() });
        }
    }

    fn arrive(&mut self, destination: Destination, holder: &Holder, point: Point, last: Step) {
        let way: Vec<_> = std::iter::successors(Some(self.current), |&index| self.visits[index].parent).collect();
        let trace = way.iter().rev().flat_map(|&index| &self.visits[index].steps).cloned().chain([last]).collect();
        self.reach.arrivals.push(Arrival { destination, holder: holder.clone(), point, trace });
    }

    fn leave_out(&mut self, limit: Limit, at: Place) {
        self.reach.gap.get_or_insert(Gap::new(limit, at));
    }
}
