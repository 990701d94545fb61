//! Blocks and branches of one activation.

use super::loops::Loop;
use super::{Exec, REPEATS, Seen};
use crate::analysis::facts::Plan;
use crate::analysis::paths::Guard;
use crate::analysis::state::Val;
use crate::ir::{BlockId, End, Handler, Op, Var};
use smallvec::SmallVec;
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Control<'p> {
    /// Exceptions on their way to a handler.
    pub thrown: Vec<(Guard, Val)>,
    /// The try blocks around the running instruction, in all frames.
    pub tries: Vec<Try<'p>>,
    /// How many of them name a class; a `finally` only passes an exception on.
    pub catching: u32,
    /// Stands for any exception of code that was not run.
    pub foreign: Val,
}

pub(super) struct Try<'p> {
    pub handlers: &'p [Handler],
    /// The handler is reached already, so that a further way to it would add little.
    pub has_thrown: bool,
}

pub(super) struct Activation<'f, 'p> {
    pub plan: &'f Plan<'p>,
    pub vars: Vec<Val>,
    /// By phi variable: its value for the paths that wait at its block.
    pub incoming: Vec<Val>,
    /// By block: the paths that wait there.
    pub waiting: Vec<Guard>,
    pub visited: Vec<bool>,
    pub caught: SmallVec<[Caught; 2]>,
    pub loops: Vec<Loop>,
    returns: SmallVec<[(Guard, Val); 4]>,
}

pub(super) struct Caught {
    pub target: BlockId,
    pub exception: Val,
    pub edges: u32,
}

impl<'p> Exec<'_, 'p> {
    /// Runs a body in the current frame. Afterwards `paths` holds the paths that return.
    pub(super) fn run_body(&mut self, plan: &Plan<'p>, args: &[Val]) -> Val {
        let mut vars = vec![Val::UNSET; plan.body.var_count as usize];
        vars.iter_mut().take(plan.body.param_count as usize).zip(args).for_each(|(var, arg)| *var = *arg);
        self.spend(vars.len() / 16);
        let mut activation = Activation {
            plan,
            incoming: vec![Val::UNSET; vars.len()],
            vars,
            waiting: vec![Guard::NONE; plan.body.blocks.len()],
            visited: vec![false; plan.body.blocks.len()],
            caught: SmallVec::new(),
            loops: Vec::new(),
            returns: SmallVec::new(),
        };
        if let Some(entry) = activation.waiting.first_mut() {
            *entry = self.paths();
        }
        self.run_places(&mut activation, 0..plan.order.len() as u32);
        let returning = self.union(activation.returns.iter().map(|exit| exit.0));
        self.resume(returning);
        self.choice(&activation.returns)
    }

    pub(super) fn run_places(&mut self, activation: &mut Activation<'_, 'p>, places: Range<u32>) {
        let mut place = places.start;
        self.spend(places.len() / 8);
        while place < places.end && !self.is_aborted() {
            match activation.plan.loop_end[place as usize] {
                0 => {
                    self.run_block(activation, place);
                    place += 1;
                }
                end => {
                    self.run_loop(activation, place..end);
                    place = end;
                }
            }
        }
    }

    pub(super) fn run_block(&mut self, activation: &mut Activation<'_, 'p>, place: u32) {
        let id = activation.plan.order[place as usize];
        let paths = std::mem::replace(&mut activation.waiting[id.0 as usize], Guard::NONE);
        if !paths.is_possible() {
            return;
        }
        self.resume(paths);
        activation.visited[id.0 as usize] = true;
        let body = activation.plan.body;
        let block = &body.blocks[id.0 as usize];
        self.spend(1 + block.phis.len() + block.insts.len());
        for phi in &block.phis {
            let value = self.coarsened(activation.incoming[phi.result.0 as usize]);
            self.assign(activation, phi.result, value);
        }
        let first_thrown = self.control.thrown.len();
        let is_watched = self.is_watched();
        let mut catchers = block
            .handlers
            .iter()
            .filter(|h| h.class.is_some() && (is_watched || !activation.plan.only_throws(h.target)));
        let is_catching = catchers.clone().next().is_some();
        if !block.handlers.is_empty() {
            let is_reached =
                |handler: &Handler| activation.caught.iter().any(|c| c.target == handler.target && c.edges >= REPEATS);
            let has_thrown = if is_catching {
                catchers.all(is_reached)
            } else {
                self.control.tries.last().is_some_and(|outer| outer.has_thrown)
            };
            self.control.tries.push(Try { handlers: &block.handlers, has_thrown });
            self.control.catching += u32::from(is_catching);
        }
        for (index, inst) in block.insts.iter().enumerate() {
            self.move_on(inst.at);
            let value = match inst.op {
                Op::Caught => {
                    activation.caught.iter().find(|caught| caught.target == id).map_or(Val::UNSET, |c| c.exception)
                }
                _ => self.operate(activation, (id, index), &inst.op),
            };
            if !self.paths().is_possible() || self.is_aborted() {
                self.resume(Guard::NONE);
                break;
            }
            if let Some(result) = inst.result {
                self.assign(activation, result, value);
                if matches!(inst.op, Op::Const(_) | Op::GetField { .. } | Op::ArrayLoad { .. }) {
                    self.show(Seen::Read(value));
                }
            }
        }
        if is_catching && self.catches_failed_instruction(block) {
            self.may_throw(self.control.foreign, false);
        }
        if self.paths().is_possible() {
            self.move_on(block.end_at);
            self.end_block(activation, id, &block.end);
        }
        if !block.handlers.is_empty() {
            let has_thrown = self.control.tries.pop().is_some_and(|inner| inner.has_thrown);
            if let (false, Some(outer)) = (is_catching, self.control.tries.last_mut()) {
                outer.has_thrown = has_thrown;
            }
            self.control.catching -= u32::from(is_catching);
            self.catch(activation, id, &block.handlers, first_thrown);
        }
    }

    fn assign(&mut self, activation: &mut Activation<'_, 'p>, var: Var, value: Val) {
        let old = activation.vars[var.0 as usize];
        // Paths that left the loop in an earlier round keep that round's value.
        let is_kept = old != Val::UNSET && activation.plan.outlives_loop(var);
        activation.vars[var.0 as usize] = if is_kept { self.updated(old, value) } else { value };
    }

    pub(super) fn read(&mut self, activation: &Activation<'_, 'p>, var: Var) -> Val {
        self.narrow(activation.vars[var.0 as usize])
    }

    fn end_block(&mut self, activation: &mut Activation<'_, 'p>, id: BlockId, end: &End) {
        match end {
            End::Goto(target) => self.take_edge(activation, id, *target, self.paths()),
            End::If { test, left, right, then, otherwise } => {
                let (left, right) = (self.read(activation, *left), right.map(|var| self.read(activation, var)));
                let holds = self.test(*test, left, right);
                let mut holds = self.simplified(holds, &[left, right.unwrap_or(left)]);
                let operands = [left, right.unwrap_or(Val::UNSET)];
                self.show(Seen::Test(&operands));
                let places = [*then, *otherwise].map(|block| activation.plan.place[block.0 as usize]);
                if let Some(running) = activation.loops.last_mut()
                    && let [then_stays, otherwise_stays] = places.map(|place| running.places.contains(&place))
                    && then_stays != otherwise_stays
                    && !activation.plan.only_throws(if then_stays { *otherwise } else { *then })
                {
                    let stays = self.decide_staying(running, if then_stays { holds } else { !holds });
                    holds = if then_stays { stays } else { !stays };
                }
                let (mut taken, mut not_taken) = (self.running_in(holds), self.running_in(!holds));
                if taken.is_possible() && not_taken.is_possible() && !self.is_throw_news() && !self.is_watched() {
                    match [*then, *otherwise].map(|block| activation.plan.only_throws(block)) {
                        [true, false] => {
                            self.end_quietly(taken);
                            (taken, not_taken) = (Guard::NONE, self.paths());
                        }
                        [false, true] => {
                            self.end_quietly(not_taken);
                            (taken, not_taken) = (self.paths(), Guard::NONE);
                        }
                        _ => {}
                    }
                }
                for (target, paths) in [(*then, taken), (*otherwise, not_taken)] {
                    self.show_if_dead(paths, target, &operands);
                }
                self.take_edge(activation, id, *then, taken);
                self.take_edge(activation, id, *otherwise, not_taken);
            }
            End::Switch { value, cases, default } => {
                let (value, all, mut rest) = (self.read(activation, *value), self.paths(), self.paths());
                self.spend(cases.len() / 4);
                self.show(Seen::Test(&[value]));
                for (matches, target) in self.switch_cases(value, cases) {
                    self.resume(all);
                    let taken = self.state.and(rest, matches);
                    rest = self.state.and(rest, !matches);
                    self.show_if_dead(taken, target, &[value]);
                    self.take_edge(activation, id, target, taken);
                }
                self.resume(all);
                self.show_if_dead(rest, *default, &[value]);
                self.take_edge(activation, id, *default, rest);
            }
            End::Return(value) => {
                let value = value.map_or(Val::UNSET, |var| self.read(activation, var));
                let value = self.pass_on(value);
                self.show(Seen::Exit(value));
                activation.returns.push((self.paths(), value));
            }
            End::Throw(exception) => {
                self.show(Seen::Exit(Val::UNSET));
                for (guard, exception) in self.live(activation.vars[exception.0 as usize]) {
                    let paths = self.running_in(guard);
                    self.throw(paths, exception);
                }
            }
        }
    }

    /// The paths that go to each target. A large switch asks about its value once, and not for each case.
    fn switch_cases(&mut self, value: Val, cases: &[(i32, BlockId)]) -> Vec<(Guard, BlockId)> {
        if cases.len() >= self.limits().width / 2 {
            let mut targets: BTreeMap<BlockId, Vec<i64>> = BTreeMap::new();
            cases.iter().for_each(|&(case, target)| targets.entry(target).or_default().push(case.into()));
            let (targets, groups): (Vec<_>, Vec<_>) = targets.into_iter().unzip();
            if let Some(guards) = self.classify(value, &groups) {
                return guards.into_iter().zip(targets).collect();
            }
        }
        cases.iter().map(|&(case, target)| (self.is_within(value, case.into(), case.into()), target)).collect()
    }

    /// Whether the running instruction lies in a loop of its method.
    pub fn is_in_loop(&self) -> bool {
        let Some(plan) = self.facts.plan(self.method()) else { return false };
        let has_it = |id: &BlockId| plan.body.blocks[id.0 as usize].insts.iter().any(|inst| inst.at == self.here().at);
        plan.order
            .iter()
            .position(has_it)
            .is_some_and(|place| plan.loop_end[..=place].iter().any(|&end| end as usize > place))
    }

    fn show_if_dead(&mut self, paths: Guard, target: BlockId, operands: &[Val]) {
        if !paths.is_possible() {
            self.show(Seen::DeadEdge(target, operands));
        }
    }

    pub(super) fn take_edge(&mut self, activation: &mut Activation<'_, 'p>, from: BlockId, to: BlockId, paths: Guard) {
        if !paths.is_possible() {
            return;
        }
        self.resume(paths);
        let earlier = activation.waiting[to.0 as usize];
        for phi in &activation.plan.body.blocks[to.0 as usize].phis {
            self.spend(1 + phi.inputs.len() / 16);
            let input = phi.inputs.iter().find(|input| input.0 == from);
            let value = input.map_or(Val::UNSET, |input| self.read(activation, input.1));
            let incoming = &mut activation.incoming[phi.result.0 as usize];
            *incoming = if earlier.is_possible() { self.either(!paths, *incoming, value) } else { value };
        }
        activation.waiting[to.0 as usize] = self.state.or(earlier, paths);
    }
}
