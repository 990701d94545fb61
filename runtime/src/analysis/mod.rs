//! Checks a program against rules.
#![allow(unused)]

use crate::program::{ClassId, MethodId, Program};
use crate::report::{Finding, Usage};
use crate::rule::{RuleSet, State};
use std::collections::BTreeMap;

/// A finding as the analysis leaves it: `id` is empty and `cause` is `None`.
pub struct Draft {
    pub finding: Finding,
    /// The method of `finding.location`.
    pub method: MethodId,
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
pub fn analyse(program: &Program, sets: &[&RuleSet], reported: &(dyn Fn(ClassId) -> bool + Sync)) -> Outcome {
    todo!()
}
