//! Follows labelled values forwards from where they start, for NEVER and DECIDE.
//!
//! The rest of the analysis starts at a call and asks where its arguments come from. That would not do here: the calls
//! that give a role, such as `String.equals`, are everywhere, and the values with a label are few.

mod checks;
mod code;
mod moves;
mod names;
mod spread;
mod verdict;

use super::facts::{Facts, Link, Memo};
use super::library::Matching;
use super::limits::{Gap, Limit, Limits};
use super::trace::Step;
use crate::ir::{CallKind, Var};
use crate::program::{MethodId, Resolution};
use crate::rule::{Check, FlowCheck, RuleSet};
use code::{CallAt, Code, Point};
use moves::Moves;
use spread::Origin;
use std::sync::Arc;

/// Stands for the result of a call that no variable takes.
const NO_RESULT: Var = Var(u32::MAX);

pub struct Flows<'f, 'p> {
    facts: &'f Facts<'p>,
    limits: Limits,
    checks: Vec<&'static FlowCheck>,
    /// Whether some check minds names.
    has_names: bool,
    codes: Memo<MethodId, Option<Arc<Code<'p>>>>,
    call_sites: Memo<MethodId, Arc<CallSites>>,
}

/// A labelled value that breaks a check, or may.
#[derive(Clone)]
pub struct Fault {
    pub check: &'static Check,
    /// Of the call that gives the label.
    pub class: &'static str,
    /// Never empty; the fault is at its last step.
    pub trace: Vec<Step>,
    pub is_proven: bool,
    pub gap: Option<Gap>,
}

struct CallSites {
    /// Each with whether it may call another method instead.
    sites: Vec<(MethodId, Point, bool)>,
    limit: Option<Limit>,
}

impl Fault {
    fn new(flow: &'static FlowCheck, origin: &Origin, trace: Vec<Step>, is_guess: bool) -> Self {
        Self { check: &flow.check, class: origin.class, trace, is_proven: !is_guess && !flow.check.doubtful, gap: None }
    }

    /// For a value that a limit has kept from being followed.
    fn cut(flow: &'static FlowCheck, origin: &Origin, gap: Gap) -> Self {
        Self { gap: Some(gap), ..Self::new(flow, origin, origin.trace.clone(), true) }
    }
}

impl<'f, 'p> Flows<'f, 'p> {
    pub fn new(facts: &'f Facts<'p>, sets: &[&RuleSet], limits: Limits) -> Self {
        // Sets repeat the checks that they inherit, and the later set wins.
        let mut checks: Vec<&'static FlowCheck> = Vec::new();
        for set in sets {
            checks.retain(|earlier| set.flows.iter().all(|flow| flow.check.code != earlier.check.code));
            checks.extend(set.flows);
        }
        let has_names = checks.iter().any(|check| check.names.is_some());
        Self { facts, limits, checks, has_names, codes: Memo::default(), call_sites: Memo::default() }
    }

    fn code(&self, method: MethodId) -> Option<Arc<Code<'p>>> {
        self.codes.get(method, || self.facts.program.body(method).map(|body| Arc::new(Code::new(method, body))))
    }

    fn rows(&self, call: &CallAt<'_>) -> Matching {
        self.facts.rows.matching(self.facts.program, &call.method.class, call.method)
    }

    /// `None` if the call is to code of the program that is to be read.
    fn library_moves(&self, call: &CallAt<'_>) -> Option<Moves> {
        let (mut moves, link) = (moves::of_rows(call, &self.rows(call)), Link::new(self.facts, call.kind, call.method));
        if moves.is_empty() && link.may_follow {
            return None;
        } else if let Some(effect) = link.effect.filter(|_| moves.is_empty()) {
            moves = moves::of_effect(call, effect);
        }
        moves.retain(|one| one.from < call.args.len());
        Some(moves)
    }

    fn targets(&self, from: MethodId, call: &CallAt<'_>) -> Result<Vec<MethodId>, Limit> {
        let method = call.method;
        if call.kind == CallKind::Virtual {
            return Ok(self.facts.implementations(from.class, method)?.methods.clone());
        }
        match self.facts.program.resolve_method(from.class, &method.class, &method.name, &method.descriptor) {
            Resolution::Found(target) => Ok(vec![target]),
            Resolution::Outside(_) => Ok(Vec::new()),
        }
    }

    fn call_sites(&self, callee: MethodId) -> Arc<CallSites> {
        self.call_sites.get(callee, || {
            let (callers, method) = (self.facts.callers(callee), self.facts.program.method(callee));
            let ((methods, limit), mut sites) = (callers.methods.read(), Vec::new());
            for code in methods.iter().filter_map(|&caller| self.code(caller)) {
                let named = code
                    .calls()
                    .filter(|it| it.method.name == method.name && it.method.descriptor == method.descriptor);
                sites.extend(named.filter_map(|call| {
                    let targets = self.targets(code.method, &call).ok().filter(|targets| targets.contains(&callee))?;
                    Some((code.method, call.point, targets.len() > 1))
                }));
            }
            Arc::new(CallSites { sites, limit })
        })
    }
}
