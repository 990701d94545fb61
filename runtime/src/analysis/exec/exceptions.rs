//! Exceptions.

use super::Exec;
use super::flow::{Activation, Caught};
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Detail, Val};
use crate::ir::{Block, BlockId, Handler, Op};

impl<'p> Exec<'_, 'p> {
    /// Casts, array accesses and the like are taken to fail only where the program names that failure.
    pub(super) fn catches_failed_instruction(&self, block: &Block) -> bool {
        let can_fail =
            |op: &Op| matches!(op, Op::Cast(..) | Op::ArrayLoad { .. } | Op::ArrayStore { .. } | Op::Binary(..));
        let failures = ["ClassCastException", "IndexOutOfBoundsException", "ArithmeticException"];
        let names_failure = |class: &str| failures.iter().any(|failure| class.ends_with(failure));
        block.insts.last().is_some_and(|inst| can_fail(&inst.op))
            && block.handlers.iter().any(|handler| handler.class.as_deref().is_some_and(names_failure))
    }

    /// Whether an exception could lead to anything but another exception.
    pub fn is_throw_seen(&self) -> bool {
        self.control.catching > 0 || self.follow.sees_all_throws
    }

    pub(super) fn is_throw_news(&self) -> bool {
        self.follow.sees_all_throws
            || self.is_throw_seen() && self.control.tries.last().is_some_and(|last| !last.has_thrown)
    }

    pub(super) fn throw(&mut self, paths: Guard, exception: Val) {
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
        if !self.follow.sees_all_throws && (self.is_throw_news() || always && self.is_throw_seen()) {
            self.throw_foreign(subject);
        }
    }

    pub fn throw_foreign(&mut self, subject: Val) {
        if self.control.foreign == Val::UNSET {
            let exception = self.unknown(Obstacle::EXTERNAL, &[]);
            self.control.foreign = self.declare(exception, "java/lang/Throwable", true);
        }
        let throws = self.state.assume_with(
            Assumption::Throws,
            Detail::Unless(false),
            subject.get().unwrap_or(self.control.foreign),
        );
        let thrown = self.running_in(throws);
        self.throw(thrown, self.control.foreign);
        self.prune(throws);
    }

    /// Whether a try block around the running instruction catches the class.
    pub fn is_caught(&self, class: &str) -> bool {
        let mut caught =
            self.control.tries.iter().flat_map(|t| t.handlers).filter_map(|handler| handler.class.as_deref());
        caught.any(|caught| self.program().is_subtype(class, caught) != Some(false))
    }

    pub fn uncaught(&self) -> &[(Guard, Val)] {
        &self.control.thrown
    }

    pub(super) fn catch(
        &mut self,
        activation: &mut Activation<'_, 'p>,
        from: BlockId,
        handlers: &'p [Handler],
        first: usize,
    ) {
        let mut thrown: Vec<(Guard, Val)> = Vec::new();
        for (paths, exception) in self.control.thrown.split_off(first) {
            match thrown.iter_mut().find(|earlier| earlier.1 == exception) {
                Some(earlier) => earlier.0 = self.state.or(earlier.0, paths),
                None => thrown.push((paths, exception)),
            }
        }
        for (mut rest, exception) in thrown {
            for (index, handler) in handlers.iter().enumerate() {
                let is_last = self.control.catching == 0 && handlers[index + 1..].iter().all(|h| h.class.is_none());
                let catches = self.catches(handler, exception, is_last);
                let taken = self.state.and(rest, catches);
                if !taken.is_possible() {
                    continue;
                }
                rest = self.state.and(rest, !catches);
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

    pub(super) fn catches(&mut self, handler: &Handler, exception: Val, is_last: bool) -> Guard {
        let Some(class) = handler.class.as_deref() else { return Guard::ALL };
        let known = match self.has_class(exception, class) {
            None if self.follow.sees_all_throws => {
                Some(self.program().is_subtype(class, "java/lang/RuntimeException") != Some(true))
            }
            None if is_last || class == "java/lang/Exception" => Some(true),
            known => known,
        };
        match known {
            Some(true) => Guard::ALL,
            Some(false) => Guard::NONE,
            None => self.assume(Assumption::OutsideTest, exception),
        }
    }
}
