//! Runs one method on a [`State`]: instructions, loops, exceptions and calls.
//!
//! A call or field is looked into only if [`Follow`] says so. Any other gives an unknown value that remembers it, so
//! that a check can ask for it. All that is not the program's own code is left to the [`Host`].

mod callbacks;
mod calls;
mod dispatch;
mod exceptions;
mod fields;
mod flow;
mod follow;
mod host;
mod loops;
mod operations;

pub use calls::{Call, TextTest};
pub use fields::Store;
pub use follow::{Coverage, Follow, Line};
pub use host::{Host, Seen};

use super::doubt::{AccessPath, Need};
use super::facts::Facts;
use super::limits::Limits;
use super::paths::Guard;
use super::place::Place;
use super::state::{Branch, Site, State, Val, type_name};
use crate::ir::{Position, parameter_types};
use crate::program::{Access, MethodId};
use std::ops::{Deref, DerefMut};

/// How often something is run whose count no constant decides: a loop, a recursion, the way into a handler. The
/// second time shows what repeating it does.
const REPEATS: u32 = 2;
/// The fuel for each byte of a method that has to be run. It covers running the method a few times.
const STEPS_PER_BYTE: u64 = 10;

pub struct Exec<'a, 'p> {
    state: State<'p>,
    facts: &'a Facts<'p>,
    host: &'a dyn Host<'p>,
    follow: &'a Follow<'a>,
    control: flow::Control<'p>,
    calls: calls::Calls<'p>,
    fields: fields::Fields<'p>,
    /// Counts the calls that a rule has judged.
    events: u32,
    coverage: Coverage,
}

/// How the root method ended.
pub struct Exit {
    pub arguments: Vec<Val>,
    pub result: Val,
    /// The paths that return.
    pub paths: Guard,
}

impl<'a, 'p> Exec<'a, 'p> {
    pub fn new(
        facts: &'a Facts<'p>,
        host: &'a dyn Host<'p>,
        root: MethodId,
        follow: &'a Follow<'a>,
        limits: Limits,
    ) -> Self {
        let state = State::new(facts.program, limits, Place::start_of(facts.program, root), follow.probed);
        let (control, fields, coverage) = Default::default();
        Self { state, facts, host, follow, control, calls: calls::Calls::new(follow), fields, events: 0, coverage }
    }

    /// Runs the root with unknown arguments.
    pub fn run(&mut self) -> Exit {
        let (root, program) = (self.root(), self.program());
        let method = program.method(root);
        let mut arguments = Vec::new();
        if !method.access.has(Access::STATIC) {
            let this = self.argument(0, program.class_name(root.class), true);
            self.object_mut(this).is_fresh = &*method.name == "<init>";
            arguments.push(this);
        }
        for descriptor in parameter_types(&method.descriptor) {
            arguments.push(self.argument(arguments.len(), type_name(descriptor), self.follow.sees_all_throws));
        }
        self.coverage.entered.insert(root);
        self.grant_for(root);
        let result = match self.facts.plan(root) {
            Some(plan) if plan.is_too_deep => self.abort(),
            Some(plan) => self.run_body(&plan, &arguments),
            None => Val::UNSET,
        };
        Exit { arguments, result, paths: self.paths() }
    }

    fn argument(&mut self, index: usize, class: &'p str, never_null: bool) -> Val {
        let value = self.left_to_callers(AccessPath::Argument(index as u8), &[]);
        self.declare(value, class, never_null)
    }

    fn abort(&mut self) -> Val {
        let all = self.fuel() + self.limits().fuel;
        self.spend(all as usize + 1);
        Val::UNSET
    }

    fn grant_for(&mut self, method: MethodId) {
        self.state.grant(u64::from(self.facts.program.method(method).code_size) * STEPS_PER_BYTE);
    }

    fn move_on(&mut self, at: Position) {
        self.state.move_to(Site { at, ..self.state.here() });
    }

    pub fn facts(&self) -> &'a Facts<'p> {
        self.facts
    }

    pub fn follow(&self) -> &'a Follow<'a> {
        self.follow
    }

    pub fn note_event(&mut self) {
        self.events += 1;
    }

    /// Asks the next round for code that something undecided depends on.
    pub fn request(&mut self, needs: impl IntoIterator<Item = Need>) {
        self.coverage.needs.extend(needs);
    }

    /// Asks for code that could at most show that some path is never taken.
    pub fn request_optional(&mut self, needs: impl IntoIterator<Item = Need>) {
        self.coverage.optional_needs.extend(needs);
    }

    pub fn take_coverage(&mut self) -> Coverage {
        std::mem::take(&mut self.coverage)
    }

    /// Whether the running method has code on the line that is being explained.
    fn is_watched(&self) -> bool {
        self.follow.line.is_some_and(|line| line.is_in(self.method()))
    }

    fn show(&mut self, seen: Seen<'_, 'p>) {
        if self.is_watched() {
            self.host.see(self, seen);
        }
    }
}

impl<'p> Deref for Exec<'_, 'p> {
    type Target = State<'p>;

    fn deref(&self) -> &State<'p> {
        &self.state
    }
}

impl DerefMut for Exec<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.state
    }
}

impl<'p> Branch<'p> for Exec<'_, 'p> {
    fn state(&mut self) -> &mut State<'p> {
        &mut self.state
    }
}
