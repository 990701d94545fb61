//! Turns a violation on some paths into an issue: proven with a witness, or unproven with an obstacle.

use super::{Issue, Key, Monitor, Purpose};
use crate::analysis::doubt::{AccessPath, AccessPaths, Assumed, Assumption, Dependence, Obstacle};
use crate::analysis::paths::{Atom, Guard};
use crate::analysis::state::{Branch, Needs, Site, Val};
use crate::analysis::trace::Step;
use crate::analysis::witness::{self, Admission, Claim, Suspicion, Verdict};
use crate::analysis::wording::Question;
use crate::report::{Kind, Severity};
use crate::rule::{Check, State};
use std::collections::hash_map::Entry;

/// An issue as the cause of later ones.
#[derive(Clone)]
pub struct Fault {
    pub key: Key,
    pub severity: Severity,
    pub obstacle: Option<Obstacle>,
    /// What callers could tell about it.
    pub callers: AccessPaths,
    /// An unknown value that stands for what it would take to decide it.
    pub doubt: Val,
}

impl Fault {
    /// For use in another run.
    pub fn detached(&self) -> Self {
        Self {
            obstacle: self.obstacle.map(Obstacle::inherited),
            callers: AccessPaths::default(),
            doubt: Val::UNSET,
            ..self.clone()
        }
    }
}

/// A check that fails, or cannot be decided, on some of the running paths.
pub struct Violation {
    pub track: usize,
    pub kind: Kind,
    pub check: &'static Check,
    pub topic: &'static str,
    pub suspicion: Suspicion,
    pub site: Site,
    /// What is wrong, if it is.
    pub message: String,
    pub question: Question,
    pub trace: Vec<Step>,
    /// The unknown values that keep it from being decided; the first gives the obstacle.
    pub unknowns: Vec<Val>,
    /// It counts in full even if its check is doubtful.
    pub is_confirmed: bool,
    pub cause: Option<Fault>,
    pub order_path: Vec<(&'static str, State)>,
}

impl Violation {
    pub fn new(track: usize, kind: Kind, check: &'static Check, question: Question, guard: Guard, site: Site) -> Self {
        let (message, trace, unknowns, order_path, cause) = Default::default();
        let (topic, suspicion, is_confirmed) = ("", Suspicion::new(guard), false);
        Self {
            track,
            kind,
            check,
            topic,
            suspicion,
            site,
            message,
            question,
            trace,
            unknowns,
            is_confirmed,
            cause,
            order_path,
        }
    }

    /// All that is wrong is a name that the rules do not list.
    fn is_unlisted(&self) -> bool {
        self.check.doubtful && !self.is_confirmed && self.unknowns.is_empty()
    }
}

/// Issues with one key are kept apart if callers could take back only one of them, or only one has a gap.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Variant {
    is_latent: bool,
    is_direct: bool,
    has_gap: bool,
}

impl Monitor<'_, '_, '_> {
    /// Records it, and makes it the cause of whatever its object then fails to ensure.
    pub(super) fn observe(&mut self, violation: Violation) -> Option<Fault> {
        let suspicion = violation.suspicion;
        let mut paths = self.surviving(suspicion.guard);
        if self.ledger.is_ending {
            let calm = self.on(paths, |monitor| witness::without_exceptions(monitor, suspicion));
            paths = self.and(paths, calm);
        }
        self.on(paths, |monitor| monitor.meets(suspicion.guard).then(|| monitor.observe_surviving(violation)))
    }

    fn observe_surviving(&mut self, mut violation: Violation) -> Fault {
        if violation.is_unlisted() {
            let at = self.place(violation.site);
            violation.suspicion.assumed = Some(Assumed { at, assumption: Assumption::UnlistedName });
        }
        let verdict = self.weigh(&violation);
        let Violation { track, kind, check, site, suspicion: Suspicion { guard, .. }, .. } = violation;
        let (is_unlisted, obstacle, place) = (violation.is_unlisted(), verdict.obstacle, self.place(site));
        let origin = violation.trace.first().map(|step| step.place.statement());
        let key = Key {
            statement: place.statement(),
            rule: self.ledger.tracks[track].rule,
            kind,
            topic: if is_unlisted && kind != Kind::Forbidden { check.code } else { violation.topic },
            proof: obstacle.is_none().then(|| (check.code, origin, violation.message.as_str().into())),
        };
        let severity = violation.cause.as_ref().map_or(check.severity, |cause| cause.severity.min(check.severity));
        let doubt = self.unknown(obstacle.unwrap_or(Obstacle::EXTERNAL), &verdict.deciders);
        let mut fault = Fault { key, severity, obstacle, callers: AccessPaths::default(), doubt };
        self.spend(16);
        if self.is_news(&violation, obstacle) {
            fault.callers = self.report(violation, &verdict, &fault);
        }

        let is_blocking = severity > Severity::Note && !is_unlisted && (obstacle.is_none() || kind != Kind::Typestate);
        if is_blocking && !matches!(kind, Kind::Incomplete | Kind::Exception) {
            let paths = self.running_in(guard);
            self.ledger.tracks[track].faults.push((paths, fault.clone()));
            if obstacle.is_none() && matches!(kind, Kind::Constraint | Kind::Predicate) {
                self.spoil_predicates(track, paths, &fault);
            }
        }
        fault
    }

    fn weigh(&mut self, violation: &Violation) -> Verdict {
        let unproven = |obstacle, deciders| Verdict { obstacle: Some(obstacle), atoms: Vec::new(), deciders };
        if let Some(&first) = violation.unknowns.first() {
            return unproven(self.obstacle(first), violation.unknowns.clone());
        }
        if let Some(&Fault { obstacle: Some(obstacle), doubt, .. }) = violation.cause.as_ref() {
            return unproven(obstacle, vec![doubt]);
        }
        let verdict = witness::judge(self, violation.suspicion);
        if violation.is_unlisted() { Verdict { obstacle: Some(Obstacle::EXTERNAL), ..verdict } } else { verdict }
    }

    /// A callee's own query has said what stays unknown in it, and what its callers could tell.
    fn is_news(&self, violation: &Violation, obstacle: Option<Obstacle>) -> bool {
        let (kind, made) = (violation.kind, self.ledger.tracks[violation.track].made);
        let is_callers_object = matches!(kind, Kind::Incomplete | Kind::Typestate)
            && made.is_some_and(|made| made.frame != self.here().frame);
        // Nor does it help that this run has blurred what that query could work out.
        let is_judged_by_callee = obstacle.is_some_and(Obstacle::is_unexplored)
            && matches!(kind, Kind::Typestate | Kind::Predicate)
            && made.is_some_and(|made| made.frame == violation.site.frame);
        let is_known_fault = violation.unknowns.is_empty() && violation.cause.is_none() && !is_judged_by_callee;
        self.ledger.purpose != Purpose::Causes
            && (obstacle.is_none() || is_callers_object || is_known_fault || self.is_own_or_awaited(violation))
    }

    fn is_own_or_awaited(&self, violation: &Violation) -> bool {
        violation.site.frame == 0
            || self.ledger.awaited.contains_key(&(self.place(violation.site).statement(), violation.topic))
    }

    /// Whether a violation of a constraint or requirement may be reported, and so needs its trace.
    pub(super) fn needs_trace(&self, violation: &Violation) -> bool {
        violation.unknowns.is_empty() || self.ledger.purpose != Purpose::Causes && self.is_own_or_awaited(violation)
    }

    /// Records the issue, asks for what it needs, and gives what callers could tell about it.
    fn report(&mut self, violation: Violation, verdict: &Verdict, fault: &Fault) -> AccessPaths {
        let Violation { track, site, suspicion, .. } = violation;
        let mut needs = self.needs(verdict.deciders.iter().copied());
        let is_known = violation.unknowns.is_empty();
        // What is still needed in the last round was left out for lack of fuel.
        let obstacles = fault.obstacle.into_iter().chain(violation.unknowns.iter().map(|&it| self.obstacle(it)));
        let gap = obstacles.chain(needs.deferred).find_map(Obstacle::gap).filter(|_| fault.obstacle.is_some());
        if let Some(cause) = &violation.cause {
            needs.callers.include(cause.callers);
        }
        if is_known {
            self.question_the_path(suspicion.guard, &mut needs);
        }
        self.request(needs.code);

        let made = self.ledger.tracks[track].made;
        let dependence = self.dependence(needs.callers, [site, self.here()], made);
        let is_explained = self.ledger.purpose == Purpose::Explanation;
        let issue = Issue {
            key: fault.key.clone(),
            place: self.place_with_line(site),
            check: violation.check,
            severity: fault.severity,
            obstacle: fault.obstacle,
            gap,
            question: (!violation.is_unlisted()).then_some(violation.question),
            is_suspect: fault.obstacle.is_some_and(Obstacle::is_unexplored)
                && is_known
                && violation.cause.is_none()
                && suspicion.assumed.is_none(),
            assumptions: if is_explained { self.assumptions(suspicion, &verdict.atoms) } else { Vec::new() },
            object: made.map(|site| self.place(site)),
            message: violation.message,
            trace: violation.trace,
            cause: violation.cause.map(|cause| cause.key),
            order_path: violation.order_path,
        };
        self.record(issue, dependence);
        needs.callers
    }

    /// Asks for what could show that no path gets here.
    fn question_the_path(&mut self, guard: Guard, needs: &mut Needs) {
        let atoms = self.guards().support(self.paths()).into_iter().map(|atom| self.atom(atom));
        let tests = atoms.filter(|atom| atom.assumption != Assumption::Throws);
        let subjects: Vec<Val> = tests.map(|atom| atom.subject).collect();
        let path = self.needs(subjects);
        self.request_optional(path.code);
        if !path.callers.is_empty() {
            // Callers are asked this only as far as they are asked about fields.
            needs.callers.insert(AccessPath::Heap);
        }
        if !self.is_certain(guard) {
            let faulty = self.running_in(guard);
            for (deferred, need) in self.deferred_calls().to_vec() {
                if self.overlap(faulty, deferred) && !self.is_certain(deferred) {
                    needs.code.push(need);
                }
            }
        }
    }

    /// It makes no operation on paths, so that an explanation has the same results as a check.
    fn assumptions(&self, suspicion: Suspicion, deciding: &[Atom]) -> Vec<(Assumed, Admission)> {
        let weigh = |atom: Atom| (self.assumed(atom), suspicion.admission(atom, self.atom(atom)));
        // What only leads to the call counts if it is admitted that far.
        let reaching = self.guards().support(self.paths()).into_iter().filter(|atom| !deciding.contains(atom));
        let reaching = reaching.map(weigh).filter(|it| it.1 != Admission::Avoid);
        let reaching =
            reaching.map(|(it, admission)| (it, if admission == Admission::No { admission } else { Admission::Yes }));
        let of_values = suspicion.assumed.map(|it| (it, witness::admits(Claim::Value, it.assumption)));
        deciding.iter().copied().map(weigh).chain(reaching).chain(of_values).collect()
    }

    fn record(&mut self, issue: Issue, dependence: Dependence) {
        let variant = Variant {
            is_latent: !dependence.on.is_empty(),
            is_direct: dependence.on.is_direct(),
            has_gap: issue.gap.is_some(),
        };
        let issues = &mut self.ledger.found.issues;
        match self.ledger.recorded.entry((issue.key.clone(), variant)) {
            Entry::Vacant(vacant) => {
                vacant.insert(issues.len());
                issues.push((issue, dependence));
            }
            Entry::Occupied(index) => {
                let earlier = &mut issues[*index.get()];
                earlier.1.include(dependence);
                if issue.rank() > earlier.0.rank() {
                    earlier.0 = issue;
                }
            }
        }
    }
}
