//! Decides which methods are run. It starts at the seeds and goes on to callers only where they could tell more.

use super::lookup::{Callers, Lookup};
use super::machine::{Context, Machine};
use super::task::{Focus, Opened, Question, Run, Task};
use super::{budget, library};
use crate::input::Skipped;
use crate::program::{Access, FieldId, MethodId};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// With a probe the runs find the values of that field, on this thread; without, they check the rules, on all.
#[derive(Clone, Copy)]
pub struct Goal {
    pub probe: Option<FieldId>,
    pub field_depth: u32,
}

pub struct Explored<'p> {
    /// In order of their roots, and without what a caller's run has replaced.
    pub runs: Vec<(MethodId, Run<'p>)>,
    pub height: u32,
}

/// What becomes of the open results of a root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// Its callers have all run it with their own arguments.
    Replaced,
    /// As `Kept`, because a budget has kept some caller from running it.
    Starved,
    /// Some caller knows no more than the root does, or there is none.
    Kept,
}

struct Root<'p> {
    run: Run<'p>,
    opened: Opened,
    wave: u32,
    visits: u32,
}

pub fn explore<'p>(lookup: &Lookup<'p>, seeds: &[MethodId], goal: Goal) -> Explored<'p> {
    let mut roots: BTreeMap<MethodId, Root<'p>> = BTreeMap::new();
    let mut frontier: Vec<(MethodId, Opened)> = seeds.iter().map(|&seed| (seed, Opened::default())).collect();
    let (mut focus, mut wave, mut steps, mut height) = (Focus::default(), 0, 0, 0);

    while !frontier.is_empty() {
        let visit = |(root, mut opened): (MethodId, Opened)| {
            let run = refine(lookup, root, &focus, &mut opened, goal);
            let callers = callers_to_ask(lookup, root, &run);
            (root, run, opened, callers)
        };
        let visited: Vec<_> = match goal.probe {
            None => frontier.into_par_iter().with_max_len(1).map(visit).collect(),
            Some(_) => {
                let affordable = frontier.into_iter().map_while(|next| {
                    let size = u64::from(lookup.program.method(next.0).code_size);
                    let visited = (wave == 0 || steps + size <= budget::FIELD_STEPS * u64::from(goal.field_depth + 1))
                        .then(|| visit(next))?;
                    steps += visited.1.steps;
                    Some(visited)
                });
                affordable.collect()
            }
        };
        let mut open = Vec::new();
        for (method, run, opened, callers) in visited {
            height = height.max(run.height);
            let is_lost = run.is_cut_off() && goal.probe.is_none();
            if let Some(earlier) = roots.get_mut(&method).filter(|earlier| is_lost && !earlier.run.is_cut_off()) {
                // What the earlier run has found still holds, and the callees that it left out keep their own results.
                earlier.visits = budget::REVISITS;
                continue;
            }
            if let Some(callers) = callers {
                focus.add(lookup.program, method, wave, !callers.creators.is_empty());
                focus.learn(lookup.program, method, &run, &opened);
                open.push((method, callers));
            }
            let visits = roots.get(&method).map_or(0, |root| root.visits) + 1;
            roots.insert(method, Root { run, opened, wave, visits });
        }
        let mut next: BTreeMap<MethodId, Opened> = BTreeMap::new();
        for (method, callers) in open {
            for caller in callers.all() {
                let earlier = roots.get(&caller);
                if earlier
                    .is_none_or(|root| root.visits < budget::REVISITS && is_outdated(root, method, &roots, &focus))
                {
                    let opened =
                        next.entry(caller).or_insert_with(|| earlier.map(|r| r.opened.clone()).unwrap_or_default());
                    opened.include(lookup, &roots[&method].opened);
                }
            }
        }
        frontier = next.into_iter().collect();
        wave += 1;
    }
    Explored { runs: settle(lookup, roots, &focus), height }
}

/// `None` if they could tell nothing, or cost too much for the little that they could.
fn callers_to_ask(lookup: &Lookup<'_>, root: MethodId, run: &Run<'_>) -> Option<Arc<Callers>> {
    match run.context {
        _ if !run.is_open() || run.has_dropped_focus => None,
        Context::Far => Some(lookup.callers(root)),
        _ if run.last_steps > budget::NEAR_STEPS => None,
        _ => lookup.few_callers(root, budget::NEAR_FAN_OUT),
    }
}
/// Whether a caller's run has left out something that the callee's run has shown to matter.
fn is_outdated(caller: &Root<'_>, callee: MethodId, roots: &BTreeMap<MethodId, Root<'_>>, focus: &Focus) -> bool {
    caller.wave <= roots[&callee].wave
        && (!caller.run.entered.contains(&callee)
            || caller.run.declined.iter().any(|&signature| focus.is_newer(signature, caller.wave)))
}

/// Drops the open results of each root whose callers have all run it with their own arguments.
fn settle<'p>(lookup: &Lookup<'p>, roots: BTreeMap<MethodId, Root<'p>>, focus: &Focus) -> Vec<(MethodId, Run<'p>)> {
    // The latest roots are the outermost.
    let mut order: Vec<(MethodId, &Root<'p>)> = roots.iter().map(|(&method, root)| (method, root)).collect();
    order.sort_by_key(|(method, root)| (std::cmp::Reverse(root.wave), *method));
    let mut verdicts: FxHashMap<MethodId, Verdict> = FxHashMap::default();
    let mut covered = FxHashSet::default();
    for &(method, root) in &order {
        let of_caller = |id: MethodId| {
            let Some(caller) = roots.get(&id) else { return Verdict::Starved };
            let is_late = caller.visits >= budget::REVISITS && is_outdated(caller, method, &roots, focus);
            if caller.run.is_cut_off() || is_late {
                return Verdict::Starved;
            }
            let passed_over = caller.run.passed_over.iter().filter(|(callee, _)| root.run.entered.contains(callee));
            let inherited = verdicts.get(&id).copied().unwrap_or(Verdict::Kept);
            passed_over
                .map(|(_, &is_forwarded)| if is_forwarded { inherited } else { Verdict::Kept })
                .max()
                .unwrap_or(Verdict::Replaced)
        };
        let verdict = match callers_to_ask(lookup, method, &root.run) {
            Some(callers) => callers.all().map(of_caller).max().unwrap_or(Verdict::Kept),
            None => Verdict::Kept,
        };
        if verdict != Verdict::Replaced {
            covered.extend(root.run.entered.iter().copied());
        }
        verdicts.insert(method, verdict);
    }
    // Callers may only call each other, or never get to the call.
    for &(method, root) in &order {
        if verdicts[&method] == Verdict::Replaced && !covered.contains(&method) {
            verdicts.insert(method, Verdict::Kept);
            covered.extend(root.run.entered.iter().copied());
        }
    }
    let settled = roots.into_iter().map(|(method, Root { mut run, .. })| {
        if verdicts[&method] == Verdict::Replaced {
            let is_public = lookup.program.method(method).access.has(Access::PUBLIC);
            run.observations
                .retain_mut(|observation| !observation.is_open || is_public && observation.leave_to_outside(method));
            run.samples.retain(|sample| !sample.is_open);
            run.uses.retain(|used| used.is_complete);
        } else if verdicts[&method] == Verdict::Starved {
            run.observations.iter_mut().for_each(|observation| observation.blame_budget());
        }
        (method, run)
    });
    settled.collect()
}

/// Runs the root again and again, each time answering the questions that the last run was left with.
fn refine<'p>(lookup: &Lookup<'p>, root: MethodId, focus: &Focus, opened: &mut Opened, goal: Goal) -> Run<'p> {
    if let Some(field) = goal.probe {
        opened.open(lookup, Question::Field(field));
    }
    let (mut best, mut steps, mut first_steps, mut height) = (None, 0u64, None, 0);
    for round in 0..budget::REFINE_ROUNDS {
        let Goal { probe, field_depth } = goal;
        let task = Task { root, focus, opened, round, probe, field_depth, seeks_rejection: false };
        let mut run = contained(lookup, root, || run_once(lookup, &task)).unwrap_or_default();
        (steps, height) = (steps + run.steps, height.max(run.height));
        if best.is_some() && run.is_cut_off() {
            break;
        }
        let mut wants = std::mem::take(&mut run.wants);
        first_steps = first_steps.or(Some(run.steps));
        let extra = steps.saturating_sub(first_steps.unwrap_or(0) * u64::from(round + 1));
        if extra < budget::WISH_STEPS && round < budget::WISH_ROUNDS {
            wants.extend(run.wishes.drain(..).filter(|&wish| is_cheap(lookup, wish)));
        }
        let is_last = run.is_cut_off()
            || run.is_tangled && steps > task.step_limit()
            || extra > task.step_limit() / 2
            || steps > budget::REFINE_STEPS;
        best = Some(run);
        if is_last || wants.into_iter().filter(|&question| opened.open(lookup, question)).count() == 0 {
            break;
        }
    }
    Run { steps, height, ..best.unwrap_or_default() }
}

/// A field is cheap to ask about if it is set once, and to a plain value or a constant of its own class.
fn is_cheap(lookup: &Lookup<'_>, question: Question) -> bool {
    let Question::Field(id) = question else { return true };
    let field = lookup.program.field(id);
    let is_plain = !library::is_mutable(&field.descriptor) || field.access.has(Access::ENUM | Access::SYNTHETIC);
    let mut initialisers = lookup.program.class(id.class).methods.iter().filter(|method| method.name.starts_with('<'));
    is_plain
        && initialisers.all(|method| u64::from(method.code_size) < budget::WISH_STEPS)
        && (field.access.has(Access::FINAL) || lookup.field_use(id).is_stable)
}

/// An internal fault costs only the method in which the run started.
pub fn contained<T>(lookup: &Lookup<'_>, root: MethodId, work: impl FnOnce() -> T) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(work)).ok();
    if result.is_none() {
        lookup.program.skip_method(root, Skipped::INTERNAL_FAULT);
    }
    result
}

fn run_once<'p>(lookup: &Lookup<'p>, task: &Task<'_>) -> Run<'p> {
    let mut machine = Machine::new(lookup, task);
    let exit = machine.run_root(false);
    let (returning, outliving) = (machine.paths, machine.outliving(&exit));
    match task.probe {
        Some(field) => {
            machine.call_uncalled(&outliving);
            machine.paths = returning;
            machine.sample(field);
        }
        None => {
            machine.end_objects(&exit);
            machine.call_uncalled(&outliving);
        }
    }
    let mut run = machine.finish();
    if run.is_aborted {
        (run.samples, run.entered) = Default::default();
    }
    run
}
