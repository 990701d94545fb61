//! Runs one method on all of its paths at once.
//!
//! There is one heap and one value for each variable; where paths disagree, the value is a choice whose alternatives
//! are guarded by sets of paths (value summaries: Sen, Necula, Gong and Choi, FSE 2015). A call is followed only if it
//! was asked about. Any other gives an unknown value that remembers the call, so that a check can ask for it.

mod callbacks;
mod calls;
mod choice;
mod coarsen;
mod conditions;
mod exceptions;
mod fields;
mod flow;
mod freeze;
mod heap;
mod items;
mod loops;
mod operations;
mod pools;
mod thaw;
mod trail;
mod value;
mod witness;

pub use calls::Call;
pub use conditions::AtomKind;
pub use freeze::Frozen;
pub use heap::{FieldKey, Object};
pub use items::Shape;
pub use trail::{Place, Step, call_name, quoted, reason_phrase};
pub use value::{Ask, Context, Needs, Node, Source, Val, type_name};
pub use witness::Strictness;

use super::budget;
use super::facts::Facts;
use super::monitor::Checks;
use super::paths::{Guard, Guards};
use super::task::{Run, Task};
use crate::ir::{Position, parameter_types};
use crate::program::{Access, MethodId, Program};
use crate::report::Reason;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// An instruction in one activation of its method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site {
    pub frame: u32,
    pub at: Position,
}

/// One activation of a method. Frame 0 is the root, and its own caller.
pub struct Frame {
    pub method: MethodId,
    /// Unset for a static method, and for the root.
    pub receiver: Val,
    pub caller: Site,
    pub depth: u32,
    /// Of the calls that lead here: the same in every run from this root.
    pub hash: u64,
}

pub struct Machine<'a, 'p> {
    pub facts: &'a Facts<'p>,
    pub program: &'p Program,
    pub task: &'a Task<'a>,
    pub guards: Guards,
    /// The paths that are being run.
    pub paths: Guard,
    pub here: Site,
    pub frames: Vec<Frame>,
    pub checks: Checks,
    pub run: Run<'p>,
    steps: u64,
    limit: u64,
    values: value::Values<'p>,
    objects: Vec<Object<'p>>,
    conditions: conditions::Conditions<'p>,
    control: flow::Control<'p>,
    calls: calls::Calls<'p>,
    fields: fields::Fields,
    thawed: thaw::Thawed<'p>,
    /// How values that were not made in this run came to be.
    trails: FxHashMap<Val, Arc<[Step]>>,
}

/// How the root method ended.
pub struct Exit {
    pub arguments: Vec<Val>,
    pub result: Val,
}

impl<'a, 'p> Machine<'a, 'p> {
    pub fn new(facts: &'a Facts<'p>, task: &'a Task<'a>) -> Self {
        let here = Site { frame: 0, at: first_position(facts.program, task.root) };
        let mut machine = Self {
            facts,
            program: facts.program,
            task,
            guards: Guards::new(task.work_limit(task.step_limit())),
            limit: task.step_limit(),
            paths: Guard::ALL,
            here,
            frames: vec![Frame {
                method: task.root,
                receiver: Val::UNSET,
                caller: here,
                depth: 0,
                hash: Self::hash(&task.root),
            }],
            checks: Checks::default(),
            run: Run::default(),
            steps: 0,
            values: value::Values::default(),
            objects: Vec::new(),
            conditions: conditions::Conditions::default(),
            control: flow::Control::default(),
            calls: calls::Calls::new(task.root_allowance()),
            fields: fields::Fields::default(),
            thawed: thaw::Thawed::default(),
            trails: FxHashMap::default(),
        };
        machine.unknown(Reason::Budget, Ask::Nothing, &[]);
        machine.fields.statics = machine.unknown(Reason::Caller, Ask::Context(Context::Near), &[]);
        machine
    }

    /// Runs the root with unknown arguments. Afterwards `paths` holds the paths that return.
    pub fn run_root(&mut self, never_null: bool) -> Exit {
        let (root, method) = (self.task.root, self.program.method(self.task.root));
        let mut arguments = Vec::new();
        if !method.access.has(Access::STATIC) {
            let this = self.argument(0, self.program.class_name(root.class), true);
            self.object_mut(this).is_fresh = &*method.name == "<init>";
            arguments.push(this);
        }
        for descriptor in parameter_types(&method.descriptor) {
            arguments.push(self.argument(arguments.len(), value::type_name(descriptor), never_null));
        }
        self.run.entered.insert(root);
        self.grant(root);
        let result = self.run_body(root, &arguments);
        Exit { arguments, result }
    }

    fn argument(&mut self, index: usize, class: &'p str, never_null: bool) -> Val {
        let value = self.unknown(Reason::Caller, Ask::Argument(index as u8), &[]);
        self.declare(value, class, never_null)
    }

    pub fn finish(mut self) -> Run<'p> {
        (self.run.steps, self.run.last_steps) = (self.steps(), self.steps());
        (self.run.is_aborted, self.run.is_tangled) = (self.is_exhausted(), self.is_tangled());
        self.run.is_long = self.steps() > budget::NEAR_STEPS * self.task.effort();
        self.run
    }

    pub fn steps(&self) -> u64 {
        self.steps + self.guards.work() / budget::WORK_PER_STEP
    }

    pub fn spend(&mut self, steps: usize) {
        self.steps += steps as u64;
    }

    /// What counts against the limit of the run.
    fn spent(&self) -> u64 {
        if self.task.is_retry { self.steps() } else { self.steps().max(self.guards.work()) }
    }

    pub fn is_exhausted(&self) -> bool {
        self.spent() > self.limit
    }

    /// Raises the step limit for a method that has to be run, once a run.
    fn grant(&mut self, method: MethodId) {
        if !self.is_exhausted() {
            self.limit += u64::from(self.program.method(method).code_size) * budget::STEPS_PER_BYTE;
            self.guards.set_limit(self.task.work_limit(self.limit));
        }
    }

    /// Whether paths have become so tangled that precision has to give way.
    pub fn is_tangled(&self) -> bool {
        self.guards.work() > budget::TANGLED_WORK * self.task.effort() + self.steps
    }

    /// Whether the run would not end within its budget unless guesses stand in for large guards.
    pub fn is_knotted(&self) -> bool {
        self.guards.work() > budget::KNOTTED_WORK * self.task.effort() && self.is_tangled()
    }

    /// Whether it is time to give up what only makes a finding more exact, in a retry too.
    pub fn is_strained(&self) -> bool {
        self.guards.work() > budget::STRAINED_WORK.max(self.steps())
    }

    pub fn frame(&self, site: Site) -> &Frame {
        &self.frames[site.frame as usize]
    }

    pub fn method(&self) -> MethodId {
        self.frame(self.here).method
    }

    /// The running paths that are in `guard`.
    pub fn on(&mut self, guard: Guard) -> Guard {
        self.guards.and(self.paths, guard)
    }

    /// Whether some running path is in `guard`.
    pub fn meets(&mut self, guard: Guard) -> bool {
        self.guards.overlap(self.paths, guard)
    }

    /// Runs `then` on the running paths that are in `guard`, and gives `otherwise` on the rest.
    pub fn when(&mut self, guard: Guard, otherwise: Val, then: impl FnOnce(&mut Self) -> Val) -> Val {
        let (inside, outside) = (self.on(guard), self.on(!guard));
        if !inside.is_possible() {
            return otherwise;
        }
        self.paths = inside;
        let value = then(self);
        let alternatives = [(self.paths, value), (outside, otherwise)];
        self.paths = self.guards.or(self.paths, outside);
        self.choice(&alternatives)
    }

    fn hash(value: &impl std::hash::Hash) -> u64 {
        std::hash::BuildHasher::hash_one(&rustc_hash::FxBuildHasher, value)
    }
}

/// The start of a method, with its first line.
pub fn first_position(program: &Program, method: MethodId) -> Position {
    let blocks = program.body(method).into_iter().flat_map(|body| &body.blocks);
    let mut positions = blocks.flat_map(|block| block.insts.iter().map(|inst| inst.at).chain([block.end_at]));
    Position { offset: 0, line: positions.find(|at| at.line != 0).map_or(0, |at| at.line) }
}
