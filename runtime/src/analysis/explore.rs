//! Decides which methods are run. It starts at the seeds and goes on to callers only where they could tell more.

use super::lookup::{Callers, Lookup};
use super::machine::{Context, Machine};
use super::task::{Focus, Opened, Question, Run, Task};
use super::{budget, library};
use crate::program::{Access, FieldId, MethodId};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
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
    // By a caller that was passed over: the method further out that was run for it.
    let mut heirs = BTreeMap::new();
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
                    let visited = (wave == 0 || steps <= budget::FIELD_STEPS).then(|| visit(next))?;
                    steps += visited.1.steps;
                    Some(visited)
                });
                affordable.collect()
            }
        };
        let mut open = Vec::new();
        for (method, run, opened, callers) in visited {
            height = height.max(run.height);
            if let Some(callers) = callers {
                focus.add(lookup.program, method, wave, !callers.creators.is_empty());
                open.push((method, callers));
            }
            let visits = roots.get(&method).map_or(0, |root| root.visits) + 1;
            roots.insert(method, Root { run, opened, wave, visits });
        }
        let mut next: BTreeMap<MethodId, Opened> = BTreeMap::new();
        for (method, callers) in open {
            for mut caller in callers.all() {
                // Running every link of a long chain would take quadratic time, so the strides grow with the chain.
                let mut skipped = Vec::new();
                while skipped.len() + budget::CHAIN_LINKS < roots[&method].run.entered.len().min(1 << wave.min(16))
                    && !roots.contains_key(&caller)
                    && !skipped.contains(&caller)
                    && let [only] = lookup.callers(caller).direct[..]
                {
                    focus.add(lookup.program, caller, wave, false);
                    skipped.push(std::mem::replace(&mut caller, only));
                }
                heirs.extend(skipped.first().map(|&first| (first, caller)));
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
    Explored { runs: settle(lookup, roots, &heirs, &focus), height }
}

/// `None` if they could tell nothing, or cost too much for the little that they could.
fn callers_to_ask(lookup: &Lookup<'_>, root: MethodId, run: &Run<'_>) -> Option<Arc<Callers>> {
    let callers = run.is_open().then(|| lookup.callers(root))?;
    let is_affordable = run.last_steps <= budget::NEAR_STEPS && callers.all().count() <= budget::NEAR_FAN_OUT;
    (run.context == Context::Far && !run.is_tangled || is_affordable).then_some(callers)
}

/// Whether a caller's run has left out something that the callee's run has shown to matter.
fn is_outdated(caller: &Root<'_>, callee: MethodId, roots: &BTreeMap<MethodId, Root<'_>>, focus: &Focus) -> bool {
    caller.wave <= roots[&callee].wave
        && (!caller.run.entered.contains(&callee)
            || caller.run.declined.iter().any(|&signature| focus.is_newer(signature, caller.wave)))
}

/// Drops the open results of each root whose callers have all run it with their own arguments.
fn settle<'p>(
    lookup: &Lookup<'p>,
    roots: BTreeMap<MethodId, Root<'p>>,
    heirs: &BTreeMap<MethodId, MethodId>,
    focus: &Focus,
) -> Vec<(MethodId, Run<'p>)> {
    let mut replaced: Vec<MethodId> = Vec::new();
    let (mut covered, mut unasked) = (FxHashSet::default(), FxHashSet::default());
    for (&method, root) in &roots {
        let has_followed = |caller: MethodId| {
            roots.get(&caller).or_else(|| roots.get(heirs.get(&caller)?)).is_some_and(|caller| {
                let is_late = caller.visits >= budget::REVISITS && is_outdated(caller, method, &roots, focus);
                !caller.run.is_aborted && !caller.run.has_dropped_focus && !is_late
            })
        };
        if let Some(callers) =
            callers_to_ask(lookup, method, &root.run).filter(|callers| callers.all().next().is_some())
        {
            if callers.all().all(has_followed) {
                replaced.push(method);
                continue;
            }
            unasked.insert(method);
        }
        if root.run.context == Context::Far && root.run.is_tangled && lookup.callers(method).all().next().is_some() {
            unasked.insert(method);
        }
        covered.extend(root.run.entered.iter().copied());
    }
    // Callers may only call each other, or never get to the call. The latest roots are the outermost.
    replaced.sort_by_key(|method| (std::cmp::Reverse(roots[method].wave), *method));
    let mut dropped = FxHashSet::default();
    for method in replaced {
        if covered.contains(&method) {
            dropped.insert(method);
        } else {
            covered.extend(roots[&method].run.entered.iter().copied());
        }
    }
    let settled = roots.into_iter().map(|(method, Root { mut run, .. })| {
        if dropped.contains(&method) {
            run.observations.retain(|observation| !observation.is_open);
            run.samples.retain(|sample| !sample.is_open);
            run.uses.retain(|used| used.is_complete);
        } else if unasked.contains(&method) {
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
        if best.is_some() && (run.is_aborted || run.has_dropped_focus) {
            break;
        }
        let mut wants = std::mem::take(&mut run.wants);
        first_steps = first_steps.or(Some(run.steps));
        let extra = steps.saturating_sub(first_steps.unwrap_or(0) * u64::from(round + 1));
        if extra < budget::WISH_STEPS && round < budget::WISH_ROUNDS {
            wants.extend(run.wishes.drain(..).filter(|&wish| is_cheap(lookup, wish)));
        }
        let is_last = run.is_aborted || extra > task.step_limit() / 2 || steps > budget::REFINE_STEPS;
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
    is_plain && (field.access.has(Access::FINAL) || lookup.field_use(id).is_stable)
}

/// An internal fault costs only the method in which the run started.
pub fn contained<T>(lookup: &Lookup<'_>, root: MethodId, work: impl FnOnce() -> T) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(work)).ok();
    if result.is_none() {
        lookup.program.skip_method(root, "internal fault in the analysis");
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
