//! One run of a query's method: joins `exec` to the models, the monitor and other queries.

use super::query::Query;
use super::sighting::Recorder;
use super::summary::{Answer, Latent, Summary};
use super::{Goal, Solver, sharing};
use crate::analysis::doubt::{Need, Obstacle};
use crate::analysis::exec::{Call, Exec, Exit, Follow, Host, Seen, Store};
use crate::analysis::facts::Link;
use crate::analysis::limits::{Gap, Limit};
use crate::analysis::models::Models;
use crate::analysis::monitor::{Ledger, Monitor, Purpose};
use crate::analysis::paths::Guard;
use crate::analysis::place::Place;
use crate::analysis::snapshot::{self, Thawed, Thawer};
use crate::analysis::state::{Site, Val};
use crate::ir::{DynamicSite, Inst, MemberRef, Op, Piece, Var};
use crate::program::{FieldId, MethodId};
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::sync::Arc;

#[derive(Clone, Default)]
pub struct Run<'p> {
    pub summary: Summary<'p>,
    /// What something undecided depends on, and what could at most show that some path is never taken.
    pub needs: Vec<Need>,
    pub optional_needs: Vec<Need>,
    /// That of its tier, and what was granted.
    pub fuel: u64,
    /// Its operations on paths.
    pub path_work: u64,
    /// It has run a method whose summary it had.
    pub has_entered_callee: bool,
}

impl Run<'_> {
    /// How many of its answers a limit has left open for good.
    pub fn gaps(&self) -> usize {
        let issues = self.summary.all().filter_map(Answer::issue);
        issues.filter(|issue| matches!(issue.obstacle, Some(Obstacle::Cut(_)))).count() + self.summary.missed.len()
    }
}

pub fn once<'p>(solver: &Solver<'p>, query: &Query<'_, 'p>, follow: &Follow<'_>) -> Run<'p> {
    let run = solver.contained(query.method, || run(solver, query, follow)).unwrap_or_default();
    let goal = match query.goal {
        Goal::Rules => "rules",
        Goal::Field(..) => "field",
        Goal::Line => "line",
    };
    solver.log_run(goal, query.tier, query.method, &run.summary);
    run
}

fn run<'p>(solver: &Solver<'p>, query: &Query<'_, 'p>, follow: &Follow<'_>) -> Run<'p> {
    let purpose = if matches!(query.goal, Goal::Rules) { solver.purpose } else { Purpose::Causes };
    let ledger = Ledger::new(purpose, query.awaited.clone());
    let services = Services::new(solver, query.goal, ledger, Some(&query.callees));
    let limits = solver.tiers[query.tier];
    let mut exec = Exec::new(&solver.facts, &services, query.method, follow, limits);
    let exit = exec.run();
    let mut summary = Summary::default();
    let holders = [&exit.arguments[..], &[exit.result, exec.statics()]].concat();
    let outliving = exec.reachable(&holders);
    if matches!(query.goal, Goal::Rules) {
        summary.marks_arguments = exit.arguments.iter().any(|&argument| exec.is_annotated(argument));
        services.monitor(&mut exec, |monitor| monitor.end_objects(&exit));
    }
    exec.call_uncalled(&outliving);
    let stores = exec.take_stores();
    summary.copies_field = services.sample(&mut exec, stores, &exit);
    if let (Goal::Line, Some(line)) = (query.goal, &solver.line) {
        let sightings = services.recorder.take().finish(&exec, line).into_iter();
        services
            .answers
            .borrow_mut()
            .extend(sightings.map(|(it, dependence)| Latent { answer: Answer::Sighting(it), dependence }));
    }
    (summary.steps, summary.height) = (exec.steps(), services.height.get());
    let (fuel, path_work) = (exec.fuel(), exec.guards().work());
    let has_entered_callee = exec.frames()[1..].iter().any(|frame| query.callees.contains_key(&frame.method));
    if exec.is_aborted() {
        summary.aborted = Some(Gap::new(Limit::Fuel, Place::start_of(solver.facts.program, query.method)));
        return Run { summary, fuel, path_work, ..Run::default() };
    }
    let coverage = exec.take_coverage();
    (summary.entered, summary.missed) = (coverage.entered, coverage.missed);
    let (found, mut answers) = (services.ledger.take().finish(), services.take_answers());
    if purpose != Purpose::Causes {
        let issues = found.issues.into_iter().map(|(issue, on)| (Answer::Issue(issue), on));
        let uses = found.uses.into_iter().map(|(used, on)| (Answer::Use(used), on));
        answers.extend(issues.chain(uses).map(|(answer, dependence)| Latent { answer, dependence }));
        summary.objects = found.objects;
    }
    summary.add(&solver.facts, &limits, query.method, answers);
    Run { summary, needs: coverage.needs, optional_needs: coverage.optional_needs, fuel, path_work, has_entered_callee }
}

/// For a method whose run was aborted: judges each ruled call by itself, on its literal arguments.
pub fn check_literals<'p>(solver: &Solver<'p>, root: MethodId, gap: Gap, summary: &mut Summary<'p>) {
    let facts = &solver.facts;
    let insts = || facts.program.body(root).into_iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts);
    let literal =
        |inst: &'p Inst| if let Op::Const(constant) = &inst.op { inst.result.zip(Some(constant)) } else { None };
    let literals: FxHashMap<_, _> = insts().filter_map(literal).collect();
    for inst in insts() {
        let Op::Call { kind, method, args } = &inst.op else { continue };
        let link = Link::new(facts, *kind, method);
        if link.hits.is_empty() {
            continue;
        }
        let services = Services::new(solver, Goal::Rules, Ledger::new(solver.purpose, Arc::default()), None);
        solver.contained(root, || {
            let follow = Follow::default();
            let mut exec = Exec::new(facts, &services, root, &follow, solver.tiers[0]);
            exec.move_to(Site { frame: 0, at: inst.at });
            let value = |var: &Var| match literals.get(var) {
                Some(constant) => exec.constant(constant),
                None => exec.unknown(Obstacle::Cut(gap), &[]),
            };
            let args: Vec<Val> = args.iter().map(value).collect();
            exec.call_library(&Call { kind: *kind, method, link: &link }, &args);
        });
        let found = services.ledger.into_inner().finish();
        summary.answers.extend(found.issues.into_iter().map(|(issue, _)| Answer::Issue(issue)));
        summary.objects.extend(found.objects);
    }
}

/// The host of one run.
pub struct Services<'a, 'p> {
    solver: &'a Solver<'p>,
    goal: Goal,
    callees: Option<&'a FxHashMap<MethodId, Arc<Summary<'p>>>>,
    ledger: RefCell<Ledger>,
    thawed: RefCell<Thawed<'p>>,
    /// Those that are not the monitor's.
    answers: RefCell<Vec<Latent<'p>>>,
    /// The values read from the probed field.
    echoes: RefCell<Vec<Val>>,
    recorder: RefCell<Recorder>,
    height: Cell<u32>,
}

impl<'a, 'p> Services<'a, 'p> {
    pub fn new(
        solver: &'a Solver<'p>,
        goal: Goal,
        ledger: Ledger,
        callees: Option<&'a FxHashMap<MethodId, Arc<Summary<'p>>>>,
    ) -> Self {
        let (thawed, answers, echoes, recorder, height) = Default::default();
        Self { solver, goal, callees, ledger: RefCell::new(ledger), thawed, answers, echoes, recorder, height }
    }

    pub fn monitor<T>(&self, exec: &mut Exec<'_, 'p>, work: impl FnOnce(&mut Monitor<'_, '_, 'p>) -> T) -> T {
        work(&mut Monitor::new(exec, &mut self.ledger.borrow_mut()))
    }

    fn thawer<T>(&self, exec: &mut Exec<'_, 'p>, work: impl FnOnce(&mut Thawer<'_, '_, 'p>) -> T) -> T {
        work(&mut Thawer { exec, ledger: &mut self.ledger.borrow_mut(), thawed: &mut self.thawed.borrow_mut() })
    }

    pub fn take_answers(&self) -> Vec<Latent<'p>> {
        self.answers.take()
    }

    /// Adds what the run has stored in the field, and tells whether it has stored what it had read from there.
    pub fn sample(&self, exec: &mut Exec<'_, 'p>, stores: Vec<Store>, exit: &Exit) -> bool {
        let mut is_copied = false;
        for store in stores {
            let returning = exec.and(store.guard, exit.paths);
            let paths = if returning.is_possible() { returning } else { store.guard };
            let echoes = exec.alternatives(store.value).into_iter().filter(|one| self.echoes.borrow().contains(&one.1));
            let is_echo = exec.union(echoes.map(|echo| echo.0));
            is_copied |= exec.overlap(paths, is_echo);
            let paths = exec.and(paths, !is_echo);
            if paths.is_possible() {
                let (samples, dependence) = snapshot::sample(exec, (&self.ledger, &self.thawed), &store, paths);
                let latent = |sample| Latent { answer: Answer::Sample(sample), dependence: dependence.clone() };
                self.answers.borrow_mut().extend(samples.into_iter().map(latent));
            }
        }
        is_copied
    }
}

impl<'p> Host<'p> for Services<'_, 'p> {
    fn call(&self, exec: &mut Exec<'_, 'p>, call: &Call<'_, 'p>, args: &[Val], outer: Guard) -> Val {
        let begun = self.monitor(exec, |monitor| monitor.begin_call(call, args, outer));
        let result = Models::new(exec).apply_library(call, args, begun.is_some());
        begun.map_or(result, |begun| self.monitor(exec, |monitor| monitor.end_call(call, begun, result)))
    }

    fn speaks_for(&self, exec: &Exec<'_, 'p>, object: Val, method: &MemberRef) -> bool {
        self.ledger.borrow().has_event(exec, object, method)
    }

    fn unseen_call(&self, exec: &mut Exec<'_, 'p>, call: &Call<'_, 'p>, args: &[Val], code: Val) {
        self.monitor(exec, |monitor| monitor.may_reject(call, args, code));
    }

    fn ruled_field(&self, exec: &mut Exec<'_, 'p>, field: &'p MemberRef, value: Val) {
        self.monitor(exec, |monitor| monitor.see_field(field, value));
    }

    fn apply_summary(&self, exec: &mut Exec<'_, 'p>, method: MethodId, args: &[Val]) -> bool {
        let summary = self.callees.and_then(|callees| callees.get(&method));
        let answers = summary.and_then(|summary| sharing::apply(exec, method, summary, args));
        answers.map(|answers| self.answers.borrow_mut().extend(answers)).is_some()
    }

    fn run_constant(&self, exec: &mut Exec<'_, 'p>, method: MethodId, args: &[Val]) -> Option<Val> {
        Models::new(exec).run_constant(method, args)
    }

    fn concatenate(&self, exec: &mut Exec<'_, 'p>, pieces: &[Piece], values: &[Val]) -> Val {
        Models::new(exec).join_pieces(pieces, values)
    }

    fn dynamic(&self, exec: &mut Exec<'_, 'p>, site: &'p DynamicSite, args: &[Val]) -> Val {
        Models::new(exec).dynamic(site, args)
    }

    fn library_field(&self, exec: &mut Exec<'_, 'p>, field: &'p MemberRef) -> Option<Val> {
        Models::new(exec).library_field(field)
    }

    fn snapshot_field(&self, exec: &mut Exec<'_, 'p>, object: Val, field: FieldId) -> Option<Val> {
        self.thawer(exec, |thawer| thawer.thaw_field(object, field))
    }

    fn stored_field(&self, exec: &mut Exec<'_, 'p>, object: Val, field: FieldId) -> Val {
        let (probed, depth) = match self.goal {
            Goal::Field(probed, depth) => (Some(probed), depth),
            Goal::Rules | Goal::Line => (None, exec.limits().depth),
        };
        let Some(depth) = depth.checked_sub(1).filter(|_| probed != Some(field)) else {
            let obstacle = Obstacle::Cut(exec.gap(Limit::Depth));
            let value = self.thawer(exec, |thawer| thawer.unsearched_field(object, field, obstacle));
            if probed == Some(field) {
                self.echoes.borrow_mut().push(value);
            } else {
                self.height.set(u32::MAX);
            }
            return value;
        };
        let found = self.solver.field(field, depth);
        self.height.set(self.height.get().max(found.height.saturating_add(1)));
        self.thawer(exec, |thawer| thawer.stored_field(object, field, &found.stored))
    }

    fn see(&self, exec: &mut Exec<'_, 'p>, seen: Seen<'_, 'p>) {
        if let Some(line) = &self.solver.line {
            self.monitor(exec, |monitor| self.recorder.borrow_mut().see(monitor, line, seen));
        }
    }
}
