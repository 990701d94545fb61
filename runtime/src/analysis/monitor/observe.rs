//! Turns a violation on some paths into an issue: proven with a witness, or unproven with a reason.

use crate::analysis::budget;
use crate::analysis::facts::RuleId;
use crate::analysis::machine::{
    Ask, AtomKind, Context, Machine, Needs, Node, Place, Site, Step, Strictness, Val, reason_phrase,
};
use crate::analysis::paths::{Atom, Guard};
use crate::analysis::task::Need;
use crate::program::MethodId;
use crate::report::{Kind, Reason, Severity};
use crate::rule::{Check, State};
use std::sync::Arc;

/// Two issues with one key are one finding, from whichever runs they come.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Key {
    pub statement: Place,
    pub rule: RuleId,
    pub kind: Kind,
    /// What at the call it is about, such as an argument.
    pub topic: &'static str,
    /// Only for a proven one: its code, origin and message.
    pub proof: Option<(&'static str, Option<Place>, Arc<str>)>,
}

#[derive(Clone)]
pub struct Issue {
    pub key: Key,
    pub place: Place,
    pub check: &'static Check,
    pub severity: Severity,
    /// `None` if it is proven.
    pub reason: Option<Reason>,
    pub message: String,
    pub trace: Vec<Step>,
    pub cause: Option<Key>,
    /// Where the ruled object is made.
    pub object: Option<Place>,
    pub order_path: Vec<(&'static str, State)>,
    pub native: Option<MethodId>,
    /// The callers of the root could tell more.
    pub is_open: bool,
    /// A bad value or order is known, and only a spent budget keeps it from being proven or refuted.
    pub is_suspect: bool,
    /// In a retry: the questions that it depends on, which are asked only if it is still starved when the run ends.
    pub questions: Vec<Need>,
}

impl Issue {
    /// Of two with one key, the higher one is reported. A reason that no budget would remove says more than `budget`,
    /// unless that stands for a suspect.
    pub fn rank(&self) -> (Severity, bool, bool, bool) {
        (self.severity, self.cause.is_none(), self.is_suspect, self.reason != Some(Reason::Budget))
    }

    /// A fault that lies wholly in a public method is still there for callers outside the input, whatever those inside
    /// select. Tells whether this is one, and makes it unproven.
    pub fn leave_to_outside(&mut self, method: MethodId) -> bool {
        let is_within = self.place.method == method && self.trace.iter().all(|step| step.place.method == method);
        let is_own_fault = self.reason.is_none() && self.key.kind == Kind::Constraint && is_within;
        if is_own_fault {
            (self.reason, self.key.proof) = (Some(Reason::Caller), None);
            self.message.push_str(", on a path that no caller in the input takes");
        }
        is_own_fault
    }

    pub fn waits_for_callers(&self) -> bool {
        self.is_open && self.reason == Some(Reason::Caller)
    }

    /// For an open issue whose callers exist but could not be asked.
    pub fn blame_budget(&mut self) {
        if self.waits_for_callers() {
            self.message = self.message.replace(reason_phrase(Reason::Caller), reason_phrase(Reason::Budget));
            self.reason = Some(Reason::Budget);
        }
    }
}

/// An issue as the cause of later ones.
#[derive(Clone)]
pub struct Fault {
    pub key: Key,
    pub severity: Severity,
    pub reason: Option<Reason>,
    pub is_open: bool,
    /// An unknown value that stands for what it would take to decide it.
    pub doubt: Val,
}

impl Fault {
    /// For use in another run.
    pub fn detached(&self) -> Self {
        Self { is_open: false, doubt: Val::UNSET, ..self.clone() }
    }
}

/// A check that fails, or cannot be decided, on the running paths that are in `guard`.
pub struct Violation {
    pub track: usize,
    pub kind: Kind,
    pub check: &'static Check,
    pub topic: &'static str,
    pub guard: Guard,
    pub site: Site,
    /// What is wrong, if it is.
    pub message: String,
    /// Completes "cannot tell ...".
    pub question: String,
    pub trace: Vec<Step>,
    /// The unknown values that keep it from being decided; the first gives the reason.
    pub unknowns: Vec<Val>,
    /// It rests on a value that is no witness.
    pub is_doubtful: bool,
    /// It counts in full even if its check is doubtful.
    pub is_confirmed: bool,
    pub strictness: Strictness,
    pub cause: Option<Fault>,
    pub order_path: Vec<(&'static str, State)>,
}

impl Violation {
    pub fn new(track: usize, kind: Kind, check: &'static Check, guard: Guard, site: Site) -> Self {
        let (message, question, trace, unknowns, order_path) = Default::default();
        let (is_doubtful, is_confirmed, strictness, cause) = Default::default();
        Self {
            track,
            kind,
            check,
            topic: "",
            guard,
            site,
            message,
            question,
            trace,
            unknowns,
            is_doubtful,
            is_confirmed,
            strictness,
            cause,
            order_path,
        }
    }
}

impl Machine<'_, '_> {
    /// The unknown values that decide which of the running paths are in the guard.
    pub fn deciders(&mut self, guard: Guard) -> Vec<Val> {
        let decider = self.guards.within(guard, self.paths);
        self.guards.support(decider).into_iter().map(|atom| self.atom(atom).subject).collect()
    }

    /// An array that is blank only because a call failed is not held against the program.
    pub fn calm_since(&self, value: Val) -> Option<Atom> {
        let origin = self.slot(value).origin;
        let array = self.objects().iter().find(|object| self.slot(object.value).site == self.slot(origin).site);
        array.filter(|_| *self.node(origin) == Node::Zeros).map(|array| array.atoms_at_birth)
    }

    /// Records it, and makes it the cause of whatever its object then fails to ensure.
    pub(super) fn observe(&mut self, violation: Violation) -> Option<Fault> {
        let running = self.paths;
        self.paths = self.surviving(violation.guard);
        if let Some(since) = violation.strictness.calm_since.filter(|_| self.checks.is_ending) {
            // What an exception has cut short is not left undone.
            let calm = self.calm(since, violation.guard);
            self.paths = self.on(calm);
        }
        let fault = self.meets(violation.guard).then(|| self.observe_surviving(violation));
        self.paths = running;
        fault
    }

    fn observe_surviving(&mut self, violation: Violation) -> Fault {
        let Violation { track, kind, check, guard, site, ref cause, .. } = violation;
        let is_tentative = check.doubtful && !violation.is_confirmed && violation.unknowns.is_empty();
        let (reason, doubts) = self.weigh(&violation, is_tentative);
        // A callee has had its own run, which has said what stays unknown in it and what its callers could tell.
        let is_own_object = !matches!(kind, Kind::Incomplete | Kind::Typestate)
            || self.checks.tracks[track].made.is_none_or(|made| made.frame == self.here.frame);
        // Nor does it help that guesses have blurred what that run could work out.
        let is_judged_by_callee = reason == Some(Reason::Budget)
            && matches!(kind, Kind::Typestate | Kind::Predicate)
            && self.checks.tracks[track].made.is_some_and(|made| made.frame == site.frame);
        let is_awaited = self.task.focus.is_open(self.place(site).statement(), violation.topic)
            || violation.unknowns.is_empty() && cause.is_none() && !is_judged_by_callee;
        let is_repeat =
            self.task.probe.is_some() || reason.is_some() && site.frame != 0 && is_own_object && !is_awaited;
        let mut needs = if is_repeat { Needs::default() } else { self.needs(doubts.iter().copied()) };
        let depth = self.frame(self.here).depth.min(self.frame(site).depth);
        let mut is_open =
            depth < needs.context.levels(reason.is_none()) || cause.as_ref().is_some_and(|cause| cause.is_open);
        if violation.unknowns.is_empty() && !is_repeat {
            is_open |= self.question_the_path(guard, &mut needs) && depth < budget::REACHING_CALLERS;
        }
        if is_open {
            self.run.ask_callers(&needs);
            self.run.asks_beyond_arguments |= reason.is_none() || needs.arguments == 0;
        }

        let message = match reason {
            Some(reason) if !is_tentative => {
                format!("cannot tell {}: that {}", violation.question, reason_phrase(reason))
            }
            _ => violation.message,
        };
        let place = self.place(site);
        let origin = violation.trace.first().map(|step| step.place.statement());
        let proof = reason.is_none().then(|| (check.code, origin, message.as_str().into()));
        let topic = if is_tentative && kind != Kind::Forbidden { check.code } else { violation.topic };
        let key = Key { statement: place.statement(), rule: self.checks.tracks[track].rule, kind, topic, proof };
        let mut questions = needs.questions;
        if !self.task.is_retry || reason.is_none() {
            self.run.wants.append(&mut questions);
        }
        let severity = cause.as_ref().map_or(check.severity, |cause| cause.severity.min(check.severity));
        let is_suspect = reason == Some(Reason::Budget)
            && violation.unknowns.is_empty()
            && cause.is_none()
            && !violation.is_doubtful;
        let issue = Issue {
            key: key.clone(),
            place,
            check,
            severity,
            reason,
            message,
            trace: violation.trace,
            cause: violation.cause.map(|cause| cause.key),
            object: self.checks.tracks[track].made.map(|site| self.place(site)),
            order_path: violation.order_path,
            native: needs.native,
            is_open,
            is_suspect,
            questions,
        };
        self.spend(16);
        if !is_repeat && !self.is_exhausted() {
            self.record_issue(issue);
        }

        let doubt = self.unknown(reason.unwrap_or(Reason::External), Ask::Nothing, &doubts);
        let fault = Fault { key, severity, reason, is_open, doubt };
        let is_blocking = severity > Severity::Note && !is_tentative && (reason.is_none() || kind != Kind::Typestate);
        if is_blocking && !matches!(kind, Kind::Incomplete | Kind::Exception) {
            let paths = self.on(guard);
            self.checks.tracks[track].faults.push((paths, fault.clone()));
            if reason.is_none() && matches!(kind, Kind::Constraint | Kind::Predicate) {
                self.spoil_facts(track, paths, &fault);
            }
        }
        fault
    }

    /// Whether it would be dropped as what a callee's own run has said, so that it needs no trace.
    pub(super) fn is_known_doubt(&self, violation: &Violation) -> bool {
        let is_awaited = || self.task.focus.is_open(self.place(violation.site).statement(), violation.topic);
        !violation.unknowns.is_empty() && (self.task.probe.is_some() || violation.site.frame != 0 && !is_awaited())
    }

    /// The reason why it is unproven, if it is, and the values that the answer depends on.
    fn weigh(&mut self, violation: &Violation, is_tentative: bool) -> (Option<Reason>, Vec<Val>) {
        if let Some(&first) = violation.unknowns.first() {
            return (Some(self.reason(first)), violation.unknowns.clone());
        }
        if let Some(cause) = violation.cause.as_ref().filter(|cause| cause.reason.is_some()) {
            return (cause.reason, vec![cause.doubt]);
        }
        let deciders = self.deciders(violation.guard);
        if is_tentative {
            return (Some(Reason::External), deciders);
        }
        if !violation.is_doubtful && self.has_witness(violation.guard, violation.strictness) {
            return (None, deciders);
        }
        let filters = if violation.is_doubtful { Vec::new() } else { self.hidden_filters(violation.guard) };
        let is_budget_to_blame = !filters.is_empty() || !self.holds_at_any_budget(violation.guard);
        let deciders = [deciders, filters].concat();
        let reasons = deciders.iter().map(|&decider| self.reason(decider));
        let reasons = reasons.filter(|&reason| reason != Reason::Budget || is_budget_to_blame);
        (Some(reasons.max().unwrap_or(Reason::Caller)), deciders)
    }

    /// Asks for what could show that no path gets here, and tells whether the callers could.
    fn question_the_path(&mut self, guard: Guard, needs: &mut Needs) -> bool {
        let atoms = self.guards.support(self.paths).into_iter().map(|atom| self.atom(atom));
        let subjects: Vec<Val> = atoms.filter(|atom| atom.kind != AtomKind::Throws).map(|atom| atom.subject).collect();
        let path = self.needs(subjects);
        self.run.wishes.extend(path.questions);
        if !self.guards.implies(self.paths, guard) {
            let faulty = self.on(guard);
            for (skipped, question) in self.skipped_calls().to_vec() {
                if self.guards.overlap(faulty, skipped) && !self.guards.implies(self.paths, skipped) {
                    needs.questions.push(question);
                }
            }
        }
        path.context != Context::Nothing
    }

    fn record_issue(&mut self, issue: Issue) {
        let issues = &mut self.run.issues;
        match self.checks.seen.get(&issue.key).map(|&index| &mut issues[index]) {
            // One that callers cannot take back is kept beside one that they can.
            Some(earlier) if earlier.is_open == issue.is_open => {
                if issue.rank() > earlier.rank() {
                    *earlier = issue;
                } else {
                    earlier.questions.extend(issue.questions);
                }
            }
            _ => {
                self.checks.seen.insert(issue.key.clone(), issues.len());
                issues.push(issue);
            }
        }
    }
}
