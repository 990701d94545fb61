//! Runs code on concrete values as the JVM would, in our own interpreter and under fuel.
//!
//! Every answer is exact, or there is none: throughout this module `None` means that the value is not worked out, or
//! that an exception is on its way. A [`Vm`] starts empty and shares nothing, so an answer depends on its inputs alone.
//! The module knows neither rules nor paths.

pub mod arithmetic;
mod calls;
mod closed;
mod heap;
mod interpret;
mod jdk;
mod statics;

pub use heap::{Closure, Data, Key, Object, Ref, Value};
pub use jdk::{
    Model, Order, View, box_class, box_letter, find_model, has_parameters, is_family, is_hidden, models, order_of,
};

use crate::ir::{CallKind, MemberRef, Name};
use crate::program::{ClassId, FieldId, MethodId, Program};
use rustc_hash::FxHashMap;

/// What only the whole program can tell.
pub trait Environment {
    /// Whether nothing but its initialiser changes the field, or what it holds.
    fn is_constant(&self, field: FieldId) -> bool;
    /// Whether the code of this method may be run.
    fn may_run(&self, method: MethodId) -> bool;
}

/// How much one [`Vm`] may do.
#[derive(Clone, Copy)]
pub struct Allowance {
    /// Instructions, and elements that are made or searched.
    pub fuel: u64,
    /// Nested calls.
    pub depth: u32,
}

/// Why a call has no result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// It needs a value or a method that is not known.
    Unknown,
    /// The allowance is used up.
    Exhausted,
    Thrown(Value),
}

pub struct Vm<'e, 'p> {
    program: &'p Program,
    environment: &'e dyn Environment,
    allowance: Allowance,
    is_exhausted: bool,
    thrown: Option<Value>,
    objects: Vec<Object<'p>>,
    /// The least index of an object that was changed.
    oldest_written: usize,
    literals: FxHashMap<Name, Value>,
    statics: statics::Statics<'p>,
    targets: calls::Targets,
}

impl<'e, 'p> Vm<'e, 'p> {
    pub fn new(program: &'p Program, environment: &'e dyn Environment, allowance: Allowance) -> Self {
        let (objects, literals, statics, targets) = Default::default();
        Self {
            program,
            environment,
            allowance,
            is_exhausted: false,
            thrown: None,
            objects,
            oldest_written: usize::MAX,
            literals,
            statics,
            targets,
        }
    }

    /// Makes the call as an instruction in the class `from` would. After a stop the heap is of no use.
    pub fn call(
        &mut self,
        from: ClassId,
        kind: CallKind,
        method: &'p MemberRef,
        args: &[Value],
    ) -> Result<Value, Stop> {
        let result = self.invoke(from, kind, method, args);
        self.outcome(result)
    }

    /// Runs exactly this method.
    pub fn run(&mut self, method: MethodId, args: &[Value]) -> Result<Value, Stop> {
        let result = self.interpret(method, args);
        self.outcome(result)
    }

    /// `String.valueOf` of a value whose descriptor starts with the letter.
    pub fn text_of(&mut self, value: Value, letter: u8) -> Result<Value, Stop> {
        let result = self.shown(value, letter);
        self.outcome(result)
    }

    pub fn fuel(&self) -> u64 {
        self.allowance.fuel
    }

    fn outcome(&mut self, result: Option<Value>) -> Result<Value, Stop> {
        match (result, self.thrown.take()) {
            _ if self.is_exhausted => Err(Stop::Exhausted),
            (_, Some(exception)) => Err(Stop::Thrown(exception)),
            (result, None) => result.ok_or(Stop::Unknown),
        }
    }

    fn spend(&mut self, fuel: usize) -> Option<()> {
        match self.allowance.fuel.checked_sub(fuel as u64) {
            Some(rest) => self.allowance.fuel = rest,
            None => self.is_exhausted = true,
        }
        (!self.is_exhausted).then_some(())
    }

    fn nested<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.is_exhausted |= self.allowance.depth == 0;
        self.spend(1)?;
        self.allowance.depth -= 1;
        let result = work(self);
        self.allowance.depth += 1;
        result
    }

    /// Throws an exception of the platform, whose message is not known.
    fn throw<T>(&mut self, class: &'static str) -> Option<T> {
        self.thrown = Some(self.object(class, &[]));
        None
    }
}
