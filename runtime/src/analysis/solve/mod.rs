//! Queries, and which of them are asked.
//!
//! A query runs one method, and its summary depends on the query alone. `climb` starts at some methods, and goes on to
//! their callers for as long as answers are latent. Nothing here is shared between methods that do not call each other.

mod climb;
mod fields;
mod overrides;
mod query;
mod run;
mod seeds;
mod sharing;
mod sighting;
mod summary;
mod writers;

pub use climb::Solved;
pub use sighting::{Action, Shown, Sighting, Value, What};
pub use summary::Answer;

use super::exec::Line;
use super::facts::Facts;
use super::limits::{Limits, Tier};
use super::monitor::{Issue, Purpose};
use crate::input::Skipped;
use crate::program::{ClassId, FieldId, MethodId};
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Writes a line for each run to standard error: goal, tier, steps, methods entered, latent answers and method.
const LOG_VARIABLE: &str = "CRYSL_RUNS";

pub struct Solver<'p> {
    pub facts: Facts<'p>,
    tiers: Vec<Limits>,
    purpose: Purpose,
    line: Option<Line>,
    fields: fields::Cache<'p>,
    writers: writers::Cache<'p>,
    logs_runs: bool,
}

/// What a query is to find.
#[derive(Clone, Copy)]
enum Goal {
    Rules,
    /// The values stored in the field. It may ask about this many more fields, one behind the other.
    Field(FieldId, u32),
    /// What happens on the line that is being explained.
    Line,
}

impl<'p> Solver<'p> {
    /// `line` is one that is to be explained.
    pub fn new(facts: Facts<'p>, tiers: Vec<Limits>, line: Option<Line>) -> Self {
        let purpose = if line.is_some() { Purpose::Explanation } else { Purpose::Report };
        Self {
            facts,
            tiers,
            purpose,
            line,
            fields: fields::Cache::default(),
            writers: writers::Cache::default(),
            logs_runs: std::env::var_os(LOG_VARIABLE).is_some(),
        }
    }

    /// Checks every ruled call that reported code makes or leads to, on the current rayon pool.
    pub fn check_calls(&self, reported: &(dyn Fn(ClassId) -> bool + Sync)) -> Vec<Solved<'p>> {
        climb::climb(self, &seeds::find(&self.facts, reported), Goal::Rules)
    }

    /// What happens on the line that is being explained.
    pub fn watch_line(&self) -> Vec<Solved<'p>> {
        climb::climb(self, &self.line.as_ref().map_or(Vec::new(), Line::methods), Goal::Line)
    }

    pub fn highest_limits(&self) -> Limits {
        self.tiers[self.tiers.len() - 1]
    }

    pub fn check_overrides(&self) -> Vec<Issue> {
        overrides::check(self)
    }

    fn log_run(&self, goal: &str, tier: Tier, method: MethodId, summary: &summary::Summary<'_>) {
        if self.logs_runs {
            let (class, name) = (self.facts.program.class_name(method.class), &self.facts.program.method(method).name);
            let (steps, entered, latent) = (summary.steps, summary.entered.len(), summary.latent.len());
            let line = format!("run\t{goal}\t{tier}\t{steps}\t{entered}\t{latent}\t{class}.{name}\n");
            let _ = std::io::stderr().write_all(line.as_bytes());
        }
    }

    /// An internal fault costs only the method in which the run started.
    fn contained<T>(&self, root: MethodId, work: impl FnOnce() -> T) -> Option<T> {
        let result = catch_unwind(AssertUnwindSafe(work)).ok();
        if result.is_none() {
            self.facts.program.skip_method(root, Skipped::INTERNAL_FAULT);
        }
        result
    }
}
