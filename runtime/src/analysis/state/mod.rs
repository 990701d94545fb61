//! The values and the heap of one run, on all of its paths at once.
//!
//! There is one heap and one value for each variable; where paths disagree, the value is a choice whose alternatives
//! are guarded by sets of paths (value summaries: Sen, Necula, Gong and Choi, FSE 2015). Only this module writes the
//! set of running paths.

mod boxes;
mod choice;
mod coarsen;
mod conditions;
mod fields;
mod heap;
mod items;
mod numbers;
mod trail;
mod unknown;
mod value;

pub use choice::Branch;
pub use conditions::{AtomInfo, Detail, Identity};
pub use heap::{Closure, FieldEntry, FieldKey, Object};
pub use items::Shape;
pub use unknown::{Needs, Unknown};
pub use value::{Marks, Node, Val, type_name};

use super::doubt::{AccessPath, Obstacle};
use super::limits::{Gap, Limit, Limits};
use super::paths::{Atom, Guard, Guards};
use super::place::Place;
use super::trace::Step;
use crate::ir::Position;
use crate::program::{FieldId, MethodId, Program};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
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

pub struct State<'p> {
    program: &'p Program,
    limits: Limits,
    guards: Guards,
    /// The paths that are being run.
    paths: Guard,
    /// Paths that have ended but are run on with the rest, which keeps the set of running paths simple.
    ended: Vec<Guard>,
    here: Site,
    frames: Vec<Frame>,
    instructions: u64,
    /// The fuel of the limits, and what has been granted since.
    fuel: u64,
    values: value::Values<'p>,
    heap: heap::Heap<'p>,
    conditions: conditions::Conditions<'p>,
    /// The results of arithmetic on unknown values.
    operations: FxHashMap<numbers::Operation, Val>,
    /// How values that were not made in this run came to be.
    trails: FxHashMap<Val, Arc<[Step]>>,
}

/// Cases are ordered by the hashes of frames, so these go by name: a class's number changes with unrelated code.
fn method_hash(program: &Program, method: MethodId) -> u64 {
    FxBuildHasher.hash_one((program.class_name(method.class), method.index))
}

impl<'p> State<'p> {
    /// `probed` is the field whose values the run is to find.
    pub fn new(program: &'p Program, limits: Limits, start: Place, probed: Option<FieldId>) -> Self {
        let here = Site { frame: 0, at: start.at };
        let hash = method_hash(program, start.method);
        let mut state = Self {
            program,
            limits,
            guards: Guards::new(limits.fuel * 2),
            paths: Guard::ALL,
            ended: Vec::new(),
            here,
            frames: vec![Frame { method: start.method, receiver: Val::UNSET, caller: here, depth: 0, hash }],
            instructions: 0,
            fuel: limits.fuel,
            values: value::Values::default(),
            heap: heap::Heap::new(probed),
            conditions: conditions::Conditions::default(),
            operations: FxHashMap::default(),
            trails: FxHashMap::default(),
        };
        state.unknown(Obstacle::Unmodelled, &[]);
        state.heap.statics = state.left_to_callers(AccessPath::Heap, &[]);
        state
    }

    pub fn program(&self) -> &'p Program {
        self.program
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    pub fn steps(&self) -> u64 {
        self.instructions + self.guards.work()
    }

    pub fn spend(&mut self, steps: usize) {
        self.instructions += steps as u64;
    }

    /// Adds fuel for code that has to be run whatever its size.
    pub fn grant(&mut self, steps: u64) {
        if !self.is_aborted() {
            self.fuel += steps;
            self.guards.set_limit(self.fuel + self.limits.fuel);
        }
    }

    pub fn fuel(&self) -> u64 {
        self.fuel
    }

    /// From now on no further call is followed.
    pub fn is_out_of_fuel(&self) -> bool {
        self.steps() > self.fuel
    }

    /// To finish what was begun has taken all the fuel once more. No result of the run means anything.
    pub fn is_aborted(&self) -> bool {
        self.steps() > self.fuel + self.limits.fuel
    }

    /// Whether sets of paths cost so much more than the instructions that they are no longer kept exact.
    pub fn is_coarse(&self) -> bool {
        self.guards.work() > self.limits.costliest_operation() + self.instructions
    }

    /// The gap that the limit leaves here.
    pub fn gap(&self, limit: Limit) -> Gap {
        Gap::new(limit, self.place(self.here))
    }

    pub fn here(&self) -> Site {
        self.here
    }

    pub fn move_to(&mut self, site: Site) {
        self.here = site;
    }

    pub fn place(&self, site: Site) -> Place {
        Place { method: self.frame(site).method, at: site.at }
    }

    /// Like `place`; but a compiler's bridge has no lines, so there it is the call of the bridge, if that has one.
    pub fn place_with_line(&self, own: Site) -> Place {
        let mut site = own;
        while site.at.line == 0 && self.frame(site).depth > 0 && self.program.is_synthetic(self.frame(site).method) {
            site = self.frame(site).caller;
        }
        // A shrinker that drops all lines also moves the program's own code into generated methods.
        self.place(if site.at.line == 0 { own } else { site })
    }

    pub fn method(&self) -> MethodId {
        self.frame(self.here).method
    }

    pub fn root(&self) -> MethodId {
        self.frames[0].method
    }

    pub fn frame(&self, site: Site) -> &Frame {
        &self.frames[site.frame as usize]
    }

    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// The frame of the site, and those of its callers up to the root.
    pub fn stack(&self, site: Site) -> impl Iterator<Item = &Frame> {
        std::iter::successors(Some(self.frame(site)), |frame| (frame.depth > 0).then(|| self.frame(frame.caller)))
    }

    /// Moves into a new activation that is called from here.
    pub fn push_frame(&mut self, method: MethodId, receiver: Val) {
        let (caller, outer) = (self.here, self.frame(self.here));
        let hash = FxBuildHasher.hash_one((outer.hash, caller.at.offset, method_hash(self.program, method)));
        let depth = outer.depth + 1;
        self.here.frame = self.frames.len() as u32;
        self.frames.push(Frame { method, receiver, caller, depth, hash });
    }

    pub fn paths(&self) -> Guard {
        self.paths
    }

    /// The running paths that are in `guard`.
    pub fn running_in(&mut self, guard: Guard) -> Guard {
        self.guards.and(self.paths, guard)
    }

    /// Whether some running path is in `guard`.
    pub fn meets(&mut self, guard: Guard) -> bool {
        self.guards.overlap(self.paths, guard)
    }

    /// Whether every running path is in `guard`.
    pub fn is_certain(&mut self, guard: Guard) -> bool {
        !self.meets(!guard)
    }

    /// Goes on with other paths, as control flow does. Only `exec` calls this.
    pub fn resume(&mut self, paths: Guard) {
        self.paths = paths;
    }

    /// Ends the running paths that are in `guard`.
    pub fn prune(&mut self, guard: Guard) {
        self.paths = self.running_in(!guard);
    }

    /// Notes that the paths go no further, without taking them from the running ones.
    pub fn end_quietly(&mut self, paths: Guard) {
        self.ended.push(paths);
    }

    /// The running paths less those that have ended in a way that bears on the guard.
    pub fn surviving(&mut self, guard: Guard) -> Guard {
        if self.ended.is_empty() {
            return self.paths;
        }
        let inside = self.running_in(guard);
        let (atoms, guards) = (self.guards.support(inside), &mut self.guards);
        let bears = |&ended: &Guard| atoms.binary_search(&guards.top(ended)).is_ok() || guards.implies(inside, ended);
        let bearing: Vec<Guard> = self.ended.iter().copied().filter(bears).collect();
        bearing.into_iter().fold(self.paths, |paths, ended| guards.and(paths, !ended))
    }

    pub fn and(&mut self, a: Guard, b: Guard) -> Guard {
        self.guards.and(a, b)
    }

    pub fn or(&mut self, a: Guard, b: Guard) -> Guard {
        self.guards.or(a, b)
    }

    pub fn union(&mut self, guards: impl IntoIterator<Item = Guard>) -> Guard {
        guards.into_iter().fold(Guard::NONE, |all, guard| self.guards.or(all, guard))
    }

    pub fn overlap(&mut self, a: Guard, b: Guard) -> bool {
        self.guards.overlap(a, b)
    }

    pub fn implies(&mut self, a: Guard, b: Guard) -> bool {
        self.guards.implies(a, b)
    }

    pub fn newest_atom(&self) -> Atom {
        self.guards.newest_atom()
    }

    pub fn guards(&self) -> &Guards {
        &self.guards
    }

    /// For computing with guards, with what each of their atoms stands for.
    pub fn algebra(&mut self) -> (&mut Guards, &[AtomInfo]) {
        (&mut self.guards, &self.conditions.atoms)
    }
}
