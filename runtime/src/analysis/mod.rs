//! Checks a program against rules.
//!
//! `seeds` finds the methods with a ruled call, `explore` has the `machine` run them and as many of their callers as it
//! takes, `checks` judges the calls on the way, and `drafts` merges the results. docs/analysis.md explains the method.

mod budget;
mod drafts;
mod explore;
mod facts;
mod machine;
mod models;
mod monitor;
mod paths;
mod seeds;
mod summary;
mod task;

pub use machine::call_name;

use crate::program::{ClassId, MethodId, Program};
use crate::report::{Finding, Usage};
use crate::rule::{RuleSet, State};
use std::collections::BTreeMap;

/// A finding as the analysis leaves it: `id` is empty and `cause` is `None`.
pub struct Draft {
    pub finding: Finding,
    /// Tells apart findings of one code in one method by what is wrong (the called method, the bad value), without
    /// any position. The origin is `finding.trace[0]`. Drafts that agree in all of these come in code order.
    pub subject: String,
    /// The draft that this one follows from: at least as severe, and proven if this one is.
    pub cause: Option<usize>,
    /// For `typestate` and `incomplete`: the labels of the events on the path, each with the state that it leads to.
    pub order_path: Vec<(&'static str, State)>,
    /// For reason `native`: the method that the value comes from.
    pub native_method: Option<MethodId>,
}

/// The result of [`analyse`], in a fixed order.
#[derive(Default)]
pub struct Outcome {
    pub drafts: Vec<Draft>,
    pub usages: Vec<Usage>,
    /// The allocation sites checked, by rule name.
    pub objects: BTreeMap<&'static str, usize>,
    /// How many of them met a spent budget.
    pub objects_out_of_budget: usize,
}

/// Runs on the current rayon pool. `reported` is false for excluded classes; dependencies are never reported on.
/// `leaks_memory` is for a process that is about to end.
pub fn analyse(
    program: &Program,
    sets: &[&RuleSet],
    reported: &(dyn Fn(ClassId) -> bool + Sync),
    leaks_memory: bool,
) -> Outcome {
    let facts = facts::Facts::new(program, sets);
    let reported = &|class| !program.is_dependency(class) && reported(class);
    let goal = explore::Goal { probe: None, field_depth: budget::FIELD_DEPTH };
    let mut harvest = drafts::Harvest { issues: monitor::check_overrides(&facts), ..Default::default() };
    for (root, run) in explore::explore(&facts, &seeds::find(&facts, reported), goal).runs {
        let run = if run.is_aborted {
            explore::contained(&facts, root, || seeds::check_literals(&facts, root)).unwrap_or_default()
        } else {
            run
        };
        harvest.issues.extend(run.issues);
        harvest.uses.extend(run.uses);
        harvest.objects.extend(run.objects);
    }
    let outcome = drafts::outcome(&facts, harvest, reported);
    if leaks_memory {
        std::mem::forget(facts);
    }
    outcome
}
