//! Blocks, branches, loops and exception edges of one activation.

use super::{Ask, AtomKind, Machine, Node, Val};
use crate::analysis::budget;
use crate::analysis::guard::Guard;
use crate::analysis::lookup::Plan;
use crate::ir::{Block, BlockId, End, Handler, Op, Var};
use crate::program::MethodId;
use crate::report::Reason;
use smallvec::SmallVec;
use std::ops::Range;

#[derive(Default)]
pub struct Control<'p> {
    /// Exceptions on their way to a handler.
    pub thrown: Vec<(Guard, Val)>,
    /// The try blocks around the running instruction, in all frames.
    tries: Vec<Try<'p>>,
    /// How many of them name a class; a `finally` only passes an exception on.
    catching: u32,
    /// Loops whose running round stands for many.
    widening: u32,
    /// Stands for any exception of code that was not run.
    foreign: Val,
    /// Paths that have ended but are run on with the rest, which keeps the set of running paths simple.
    ended: Vec<Guard>,
}

struct Try<'p> {
    handlers: &'p [Handler],
    /// The handler is reached already, so that a further way to it would add little.
    has_thrown: bool,
}

pub struct Activation<'f, 'p> {
    pub plan: &'f Plan<'p>,
    pub vars: Vec<Val>,
    /// By phi variable: its value for the paths that wait at its block.
    incoming: Vec<Val>,
    /// By block: the paths that wait there.
    waiting: Vec<Guard>,
    visited: Vec<bool>,
    caught: SmallVec<[Caught; 2]>,
    loops: Vec<Loop>,
    returns: SmallVec<[(Guard, Val); 4]>,
}

struct Caught {
    target: BlockId,
    exception: Val,
    edges: u32,
}

struct Loop {
    places: Range<u32>,
    round: Round,
    atoms_before: u32,
    /// An earlier round could be left at its first test.
    has_been_left: bool,
    /// Whether constants decided the round's first test for leaving, and whether they decided all of them.
    first_exit_decided: Option<bool>,
    all_exits_decided: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Round {
    First,
    Exact,
    Widened,
    /// Leaves at the first chance.
    Last,
}

impl<'p> Machine<'_, 'p> {
    /// Runs a body in the current frame. Afterwards `paths` holds the paths that return.
    pub(super) fn run_body(&mut self, method: MethodId, args: &[Val]) -> Val {
        let Some(plan) = self.lookup.plan(method) else { return Val::UNSET };
        let mut vars = vec![Val::UNSET; plan.body.var_count as usize];
        vars.iter_mut().take(plan.body.param_count as usize).zip(args).for_each(|(var, arg)| *var = *arg);
        self.spend(vars.len() / 16);
        let mut activation = Activation {
            plan: &plan,
            incoming: vec![Val::UNSET; vars.len()],
            vars,
            waiting: vec![Guard::NONE; plan.body.blocks.len()],
            visited: vec![false; plan.body.blocks.len()],
            caught: SmallVec::new(),
            loops: Vec::new(),
            returns: SmallVec::new(),
        };
        if let Some(entry) = activation.waiting.first_mut() {
            *entry = self.paths;
        }
        self.run_places(&mut activation, 0..plan.order.len() as u32);
        self.paths = activation.returns.iter().fold(Guard::NONE, |all, exit| self.guards.or(all, exit.0));
        self.choice(&activation.returns)
    }

    pub fn is_widening(&self) -> bool {
        self.control.widening > 0
    }

    fn run_places(&mut self, activation: &mut Activation<'_, 'p>, places: Range<u32>) {
        let mut place = places.start;
        self.spend(places.len() / 8);
        while place < places.end && !self.is_exhausted() {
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

    fn run_loop(&mut self, activation: &mut Activation<'_, 'p>, places: Range<u32>) {
        let head = activation.plan.order[places.start as usize];
        let mut has_been_left = false;
        let (mut round, mut credit, start) = (Round::First, budget::DECIDED_ROUNDS, self.steps());
        loop {
            let (is_widened, events) = (matches!(round, Round::Widened | Round::Last), self.checks.events);
            if is_widened {
                self.widen(activation, head);
            }
            activation.loops.push(Loop {
                places: places.clone(),
                round,
                atoms_before: self.guards.newest_atom(),
                has_been_left,
                first_exit_decided: None,
                all_exits_decided: true,
            });
            self.control.widening += u32::from(round == Round::Widened);
            self.run_block(activation, places.start);
            self.run_places(activation, places.start + 1..places.end);
            self.control.widening -= u32::from(round == Round::Widened);
            let Some(finished) = activation.loops.pop() else { return };
            if !activation.waiting[head.0 as usize].is_possible() || round == Round::Last || self.is_exhausted() {
                activation.waiting[head.0 as usize] = Guard::NONE;
                return;
            }
            let rounds = match (finished.first_exit_decided, finished.all_exits_decided) {
                (Some(true), true) => budget::DECIDED_ROUNDS,
                (Some(true), false) => budget::LEAVING_ROUNDS,
                // Only a ruled call can make the second round differ in a way that matters.
                _ if self.checks.events == events || self.is_tangled() => 1,
                _ => budget::OPEN_ROUNDS,
            };
            credit = credit.saturating_sub(budget::DECIDED_ROUNDS.div_ceil(rounds));
            let is_decided = finished.first_exit_decided == Some(true);
            has_been_left |= !is_widened && finished.first_exit_decided == Some(false);
            round = if is_widened {
                Round::Last
            } else if credit > 0
                && self.steps() - start <= budget::LOOP_STEPS
                && (!self.is_tangled() || is_decided && finished.all_exits_decided)
            {
                Round::Exact
            } else if is_decided || self.hides_something(activation, places.clone()) {
                Round::Widened
            } else {
                Round::Last
            };
        }
    }
    /// Forgets the numbers and texts that changed in the last round.
    fn widen(&mut self, activation: &mut Activation<'_, 'p>, head: BlockId) {
        self.paths = activation.waiting[head.0 as usize];
        for phi in &activation.plan.body.blocks[head.0 as usize].phis {
            let index = phi.result.0 as usize;
            activation.incoming[index] = self.widened(activation.vars[index], activation.incoming[index]);
        }
    }

    pub(super) fn widened(&mut self, before: Val, after: Val) -> Val {
        let (before, after) = (self.narrow(before), self.narrow(after));
        let is_known = |machine: &Self, value| matches!(machine.node(value), Node::Int(_) | Node::Text(_));
        let old = self.alternatives(before);
        let is_new = |value| is_known(self, value) && !old.iter().any(|o| self.node(o.1) == self.node(value));
        if !self.alternatives(after).iter().any(|alternative| is_new(alternative.1)) {
            return after;
        }
        self.forget(after)
    }

    /// A value with the same source that a spent budget leaves unknown.
    pub fn forget(&mut self, value: Val) -> Val {
        let vague = self.derive(&[value]);
        if let Node::Unknown(unknown) = &mut self.slot_mut(vague).node {
            unknown.reason = Reason::Budget;
        }
        vague
    }

    fn run_block(&mut self, activation: &mut Activation<'_, 'p>, place: u32) {
        let id = activation.plan.order[place as usize];
        let paths = std::mem::replace(&mut activation.waiting[id.0 as usize], Guard::NONE);
        if !paths.is_possible() {
            return;
        }
        (self.paths, activation.visited[id.0 as usize]) = (paths, true);
        let body = activation.plan.body;
        let block = &body.blocks[id.0 as usize];
        self.spend(1 + block.phis.len() + block.insts.len());
        for phi in &block.phis {
            let mut value = activation.incoming[phi.result.0 as usize];
            if self.is_tangled() && self.is_choice_of_numbers(value) {
                value = self.unknown(Reason::Budget, Ask::Nothing, &[]);
            }
            self.assign(activation, phi.result, value);
        }
        let first_thrown = self.control.thrown.len();
        let mut catchers =
            block.handlers.iter().filter(|h| h.class.is_some() && !activation.plan.only_throws(h.target));
        let is_catching = catchers.clone().next().is_some();
        if !block.handlers.is_empty() {
            let is_reached = |handler: &Handler| {
                activation.caught.iter().any(|c| c.target == handler.target && c.edges >= budget::EXCEPTION_EDGES)
            };
            let has_thrown = if is_catching {
                catchers.all(is_reached)
            } else {
                self.control.tries.last().is_some_and(|outer| outer.has_thrown)
            };
            self.control.tries.push(Try { handlers: &block.handlers, has_thrown });
            self.control.catching += u32::from(is_catching);
        }
        for (index, inst) in block.insts.iter().enumerate() {
            self.here.at = inst.at;
            let value = match inst.op {
                Op::Caught => {
                    activation.caught.iter().find(|caught| caught.target == id).map_or(Val::UNSET, |c| c.exception)
                }
                _ => self.operate(activation, (id, index), &inst.op),
            };
            if !self.paths.is_possible() || self.is_exhausted() {
                self.paths = Guard::NONE;
                break;
            }
            if let Some(result) = inst.result {
                self.assign(activation, result, value);
            }
        }
        if is_catching && self.catches_failed_instruction(block) {
            self.may_throw(self.control.foreign, false);
        }
        if self.paths.is_possible() {
            self.here.at = block.end_at;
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

    /// Casts, array accesses and the like are taken to fail only where the program names that failure.
    fn catches_failed_instruction(&self, block: &Block) -> bool {
        let can_fail =
            |op: &Op| matches!(op, Op::Cast(..) | Op::ArrayLoad { .. } | Op::ArrayStore { .. } | Op::Binary(..));
        let failures = ["ClassCastException", "IndexOutOfBoundsException", "ArithmeticException"];
        let names_failure = |class: &str| failures.iter().any(|failure| class.ends_with(failure));
        block.insts.last().is_some_and(|inst| can_fail(&inst.op))
            && block.handlers.iter().any(|handler| handler.class.as_deref().is_some_and(names_failure))
    }

    fn is_choice_of_numbers(&self, value: Val) -> bool {
        let alternatives = self.alternatives(value);
        alternatives.len() > 2
            && alternatives
                .iter()
                .all(|one| matches!(self.node(one.1), Node::Int(_) | Node::Unknown(_)) && self.object(one.1).is_none())
    }

    fn assign(&mut self, activation: &mut Activation<'_, 'p>, var: Var, value: Val) {
        let old = activation.vars[var.0 as usize];
        // Paths that left the loop in an earlier round keep that round's value.
        let is_kept = old != Val::UNSET && activation.plan.outlives_loop(var);
        activation.vars[var.0 as usize] = if is_kept { self.either(self.paths, value, old) } else { value };
    }

    pub(super) fn read(&mut self, activation: &Activation<'_, 'p>, var: Var) -> Val {
        self.narrow(activation.vars[var.0 as usize])
    }

    fn end_block(&mut self, activation: &mut Activation<'_, 'p>, id: BlockId, end: &End) {
        match end {
            End::Goto(target) => self.take_edge(activation, id, *target, self.paths),
            End::If { test, left, right, then, otherwise } => {
                let (left, right) = (self.read(activation, *left), right.map(|var| self.read(activation, var)));
                let holds = self.test(*test, left, right);
                let mut holds = self.simplified(holds, &[left, right.unwrap_or(left)]);
                let places = [*then, *otherwise].map(|block| activation.plan.place[block.0 as usize]);
                if let Some(running) = activation.loops.last_mut()
                    && let [then_stays, otherwise_stays] = places.map(|place| running.places.contains(&place))
                    && then_stays != otherwise_stays
                    && !activation.plan.only_throws(if then_stays { *otherwise } else { *then })
                {
                    let stays = self.decide_staying(running, if then_stays { holds } else { !holds });
                    holds = if then_stays { stays } else { !stays };
                }
                let (mut taken, mut not_taken) = (self.on(holds), self.on(!holds));
                if taken.is_possible() && not_taken.is_possible() && !self.is_throw_news() {
                    match [*then, *otherwise].map(|block| activation.plan.only_throws(block)) {
                        [true, false] => (taken, not_taken) = (self.end_quietly(taken), self.paths),
                        [false, true] => (taken, not_taken) = (self.paths, self.end_quietly(not_taken)),
                        _ => {}
                    }
                }
                self.take_edge(activation, id, *then, taken);
                self.take_edge(activation, id, *otherwise, not_taken);
            }
            End::Switch { value, cases, default } => {
                let (value, all, mut rest) = (self.read(activation, *value), self.paths, self.paths);
                self.spend(cases.len() / 4);
                for &(case, target) in cases {
                    self.paths = all;
                    let matches = self.is_within(value, case.into(), case.into());
                    let taken = self.guards.and(rest, matches);
                    rest = self.guards.and(rest, !matches);
                    self.take_edge(activation, id, target, taken);
                }
                self.take_edge(activation, id, *default, rest);
            }
            End::Return(value) => {
                let value = value.map_or(Val::UNSET, |var| self.read(activation, var));
                let value = self.pass_on(value);
                activation.returns.push((self.paths, value));
            }
            End::Throw(exception) => {
                for (guard, exception) in self.live(activation.vars[exception.0 as usize]) {
                    let paths = self.on(guard);
                    self.throw(paths, exception);
                }
            }
        }
    }

    /// Branching on a tangled condition would tangle everything after it.
    fn simplified(&mut self, condition: Guard, operands: &[Val]) -> Guard {
        let limit = if self.is_tangled() { budget::CONDITION_NODES / 4 } else { budget::CONDITION_NODES };
        if !self.guards.has_more_nodes_than(condition, limit) || !self.on(condition).is_possible() {
            return condition;
        }
        let condition = self.guards.within(condition, self.paths);
        if !self.guards.has_more_nodes_than(condition, limit) {
            return condition;
        }
        let undecided = self.unknown(Reason::Budget, Ask::Nothing, operands);
        self.new_atom(AtomKind::Guess, undecided)
    }

    /// Whether a round for all later ones could come to a call or store that matters and that no round has come to.
    fn hides_something(&self, activation: &Activation<'_, 'p>, places: Range<u32>) -> bool {
        let unvisited =
            places.map(|place| activation.plan.order[place as usize]).filter(|id| !activation.visited[id.0 as usize]);
        unvisited.into_iter().any(|id| {
            activation.plan.body.blocks[id.0 as usize].insts.iter().enumerate().any(|(index, inst)| match &inst.op {
                Op::Call { kind, method, .. } => {
                    let link = activation.plan.link(self.lookup, (id, index), *kind, method);
                    !link.hits.is_empty() || self.task.focus.has_name(link.signature)
                }
                Op::PutField { field, .. } => {
                    self.task.probe.is_some_and(|probe| self.program.field(probe).name == field.name)
                }
                _ => false,
            })
        })
    }

    /// The paths that stay in the loop at a test that can leave it.
    fn decide_staying(&mut self, running: &mut Loop, stays: Guard) -> Guard {
        if running.round == Round::Last {
            // Where other paths have left by themselves, those that are made to leave are no witnesses.
            let forced = self.on(stays);
            if running.has_been_left && forced.is_possible() {
                self.end_quietly(forced);
            }
            return Guard::NONE;
        }
        let is_decided = !self.on(!stays).is_possible();
        let is_first = running.first_exit_decided.is_none();
        running.first_exit_decided.get_or_insert(is_decided);
        running.all_exits_decided &= is_decided;
        let atom = self.guards.top(stays);
        if running.round == Round::First
            && is_first
            && atom > running.atoms_before
            && self.atom(atom).kind == AtomKind::Free
        {
            let literal = self.guards.literal(atom);
            let answer = self.guards.overlap(stays, literal);
            self.set_atom_kind(atom, AtomKind::Expected(answer));
        }
        stays
    }

    fn take_edge(&mut self, activation: &mut Activation<'_, 'p>, from: BlockId, to: BlockId, paths: Guard) {
        if !paths.is_possible() {
            return;
        }
        self.paths = paths;
        let earlier = activation.waiting[to.0 as usize];
        for phi in &activation.plan.body.blocks[to.0 as usize].phis {
            self.spend(1 + phi.inputs.len() / 16);
            let input = phi.inputs.iter().find(|input| input.0 == from);
            let value = input.map_or(Val::UNSET, |input| self.read(activation, input.1));
            let incoming = &mut activation.incoming[phi.result.0 as usize];
            *incoming = if earlier.is_possible() { self.either(!paths, *incoming, value) } else { value };
        }
        activation.waiting[to.0 as usize] = self.guards.or(earlier, paths);
    }

    /// Notes that the paths go no further, without taking them from the running ones.
    pub fn end_quietly(&mut self, paths: Guard) -> Guard {
        self.control.ended.push(paths);
        Guard::NONE
    }

    /// The running paths less those that have ended in a way that bears on the guard.
    pub fn surviving(&mut self, guard: Guard) -> Guard {
        if self.control.ended.is_empty() {
            return self.paths;
        }
        let inside = self.on(guard);
        let (atoms, guards) = (self.guards.support(inside), &mut self.guards);
        let bearing: Vec<Guard> = self
            .control
            .ended
            .iter()
            .copied()
            .filter(|&ended| atoms.binary_search(&guards.top(ended)).is_ok())
            .collect();
        bearing.into_iter().fold(self.paths, |paths, ended| guards.and(paths, !ended))
    }

    /// Whether an exception could lead to anything but another exception.
    fn is_throw_seen(&self) -> bool {
        self.control.catching > 0 || self.task.seeks_rejection
    }

    fn is_throw_news(&self) -> bool {
        self.task.seeks_rejection
            || self.is_throw_seen() && self.control.tries.last().is_some_and(|last| !last.has_thrown)
    }

    fn throw(&mut self, paths: Guard, exception: Val) {
        if let Some(last) = self.control.tries.last_mut() {
            last.has_thrown = true;
        }
        if self.is_throw_seen() {
            self.control.thrown.push((paths, exception));
        }
    }

    /// Lets a call that is not run throw, if anything would catch it. Of the calls below one try block only the
    /// first does, unless `always` is set.
    pub fn may_throw(&mut self, subject: Val, always: bool) {
        if !self.task.seeks_rejection && (self.is_throw_news() || always && self.is_throw_seen()) {
            self.throw_foreign(subject);
        }
    }
    pub fn throw_foreign(&mut self, subject: Val) {
        if self.control.foreign == Val::UNSET {
            let exception = self.unknown(Reason::External, Ask::Nothing, &[]);
            self.control.foreign = self.declare(exception, "java/lang/Throwable", true);
        }
        let throws = self.new_atom(AtomKind::Throws, subject.get().unwrap_or(self.control.foreign));
        let thrown = self.on(throws);
        self.throw(thrown, self.control.foreign);
        self.paths = self.on(!throws);
    }

    /// Whether a try block around the running instruction catches the class.
    pub fn is_caught(&self, class: &str) -> bool {
        let mut caught =
            self.control.tries.iter().flat_map(|t| t.handlers).filter_map(|handler| handler.class.as_deref());
        caught.any(|caught| self.program.is_subtype(class, caught) != Some(false))
    }

    pub fn uncaught(&self) -> &[(Guard, Val)] {
        &self.control.thrown
    }

    fn catch(&mut self, activation: &mut Activation<'_, 'p>, from: BlockId, handlers: &'p [Handler], first: usize) {
        let mut thrown: Vec<(Guard, Val)> = Vec::new();
        for (paths, exception) in self.control.thrown.split_off(first) {
            match thrown.iter_mut().find(|earlier| earlier.1 == exception) {
                Some(earlier) => earlier.0 = self.guards.or(earlier.0, paths),
                None => thrown.push((paths, exception)),
            }
        }
        for (mut rest, exception) in thrown {
            for (index, handler) in handlers.iter().enumerate() {
                let is_last = self.control.catching == 0 && handlers[index + 1..].iter().all(|h| h.class.is_none());
                let catches = self.catches(handler, exception, is_last);
                let taken = self.guards.and(rest, catches);
                if !taken.is_possible() {
                    continue;
                }
                rest = self.guards.and(rest, !catches);
                if activation.plan.only_throws(handler.target) && !self.is_throw_seen() {
                    continue;
                }
                let is_waiting = activation.waiting[handler.target.0 as usize].is_possible();
                match activation.caught.iter_mut().find(|caught| caught.target == handler.target) {
                    Some(caught) if is_waiting => {
                        caught.exception = self.either(taken, exception, caught.exception);
                        caught.edges += 1;
                    }
                    Some(caught) => caught.exception = exception,
                    None => activation.caught.push(Caught { target: handler.target, exception, edges: 1 }),
                }
                self.take_edge(activation, from, handler.target, taken);
            }
            if rest.is_possible() {
                self.throw(rest, exception);
            }
        }
    }

    fn catches(&mut self, handler: &Handler, exception: Val, is_last: bool) -> Guard {
        let Some(class) = handler.class.as_deref() else { return Guard::ALL };
        let known = match self.has_class(exception, class) {
            None if self.task.seeks_rejection => {
                Some(self.program.is_subtype(class, "java/lang/RuntimeException") != Some(true))
            }
            None if is_last || class == "java/lang/Exception" => Some(true),
            known => known,
        };
        match known {
            Some(true) => Guard::ALL,
            Some(false) => Guard::NONE,
            None => self.new_atom(AtomKind::Free, exception),
        }
    }
}
