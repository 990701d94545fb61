//! OVERRIDES: whether some path through a method rejects its arguments.

use super::{Ledger, Monitor};
use crate::analysis::doubt::Obstacle;
use crate::analysis::exec::{Call, Exit};
use crate::analysis::limits::Gap;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, Node, Val};
use crate::analysis::witness;
use crate::ir::CallKind;
use crate::rule::Rejection;

impl Ledger {
    pub fn for_override(rejection: Rejection) -> Self {
        let avoided = if let Rejection::Avoids(name) = rejection { Some((name, Guard::NONE)) } else { None };
        Self { avoided, is_judging_override: true, ..Self::default() }
    }
}

impl<'p> Monitor<'_, '_, 'p> {
    /// The error is the gap that the answer lies in.
    pub fn can_reject(&mut self, rejection: Rejection, exit: &Exit) -> Result<bool, Gap> {
        if !exit.paths.is_possible() {
            return Ok(true);
        }
        let is_formal =
            |thrown: Val| matches!(self.node(thrown), Node::New(class) if self.facts().rows.is_formality(class));
        let mut ways: Vec<Guard> = self.uncaught().iter().filter(|it| !is_formal(it.1)).map(|it| it.0).collect();
        let refusing = match rejection {
            Rejection::Throws => Guard::NONE,
            Rejection::Returns(value) => self.is_within(exit.result, value, value),
            Rejection::Avoids(_) => self.ledger.avoided.map_or(Guard::NONE, |(_, called)| !called),
        };
        ways.push(self.running_in(refusing));
        let rejecting = self.union(ways);
        let is_cut = |obstacle| matches!(obstacle, Obstacle::Cut(_));
        let subjects = self.guards().support(rejecting).into_iter().map(|atom| self.atom(atom).subject);
        let gap = subjects.map(|subject| self.obstacle(subject)).find(|&obstacle| is_cut(obstacle));
        match gap.and_then(Obstacle::gap) {
            Some(gap) if !self.on(Guard::ALL, |monitor| witness::holds_whatever(monitor, rejecting, is_cut)) => {
                Err(gap)
            }
            _ => Ok(rejecting.is_possible()),
        }
    }

    /// While an override is judged: notes a call to be avoided, and lets code that may judge an argument throw.
    pub fn may_reject(&mut self, call: &Call<'_, 'p>, args: &[Val], code: Val) {
        if !self.ledger.is_judging_override {
            return;
        }
        let name = &*call.method.name;
        if let Some((avoided, called)) = self.ledger.avoided {
            if name == avoided {
                let paths = self.paths();
                self.ledger.avoided = Some((avoided, self.or(called, paths)));
            }
            return;
        }
        let passed = &args[args.len().min(usize::from(call.kind != CallKind::Static))..];
        let is_platform =
            self.program().is_platform(&call.method.class) && !call.method.class.starts_with("java/util/function");
        if self.facts().rows.judges(self.program(), call.method)
            || matches!(self.obstacle(code), Obstacle::Cut(_))
            || !is_platform && passed.iter().any(|&arg| self.argument_index(arg).is_some())
        {
            self.throw_foreign(code);
        }
    }
}
