//! The runs from one root.

use super::Goal;
use crate::analysis::facts::Facts;
use crate::analysis::machine::Machine;
use crate::analysis::task::{Focus, Need, Opened, Run, Task};
use crate::analysis::{budget, models};
use crate::input::Skipped;
use crate::program::{Access, MethodId};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Runs the root again and again, each time answering the questions that the last run was left with.
pub(super) fn refine<'p>(
    facts: &Facts<'p>,
    root: MethodId,
    focus: &Focus,
    opened: &mut Opened,
    goal: Goal,
    is_retry: bool,
) -> Run<'p> {
    if let Some(field) = goal.probe {
        opened.open(facts, Need::Field(field));
    }
    let (mut best, mut steps, mut first_steps, mut height) = (None, 0u64, None, 0);
    for round in 0..budget::REFINE_ROUNDS {
        let Goal { probe, field_depth } = goal;
        let task = Task { root, focus, opened, round, probe, field_depth, is_retry, seeks_rejection: false };
        let mut run = contained(facts, root, || run_once(facts, &task)).unwrap_or_default();
        (steps, height) = (steps + run.steps, height.max(run.height));
        if best.is_some() && run.is_cut_off() {
            if let Some(best) = best.as_mut().filter(|_| is_retry) {
                Run::take_reasons(best, run);
            }
            break;
        }
        let mut wants = std::mem::take(&mut run.wants);
        first_steps = first_steps.or(Some(run.steps));
        let extra = steps.saturating_sub(first_steps.unwrap_or(0) * u64::from(round + 1));
        if extra < budget::WISH_STEPS && round < budget::WISH_ROUNDS {
            wants.extend(run.wishes.drain(..).filter(|&wish| is_cheap(facts, wish)));
        }
        let is_last = run.is_cut_off()
            || run.is_tangled && steps > task.total_limit()
            || extra > task.total_limit() / 2
            || steps > budget::REFINE_STEPS;
        let mut starved = run.issues.iter().filter(|o| focus.is_starved(o)).peekable();
        let is_answered = is_retry && starved.peek().is_none();
        wants.extend(starved.flat_map(|issue| &issue.questions));
        let run = best.insert(run);
        if is_last || is_answered {
            run.wants = wants;
            break;
        }
        if wants.into_iter().filter(|&question| opened.open(facts, question)).count() == 0 {
            break;
        }
    }
    Run { steps, height, ..best.unwrap_or_default() }
}

/// A field is cheap to ask about if it is set once, and to a plain value or a constant of its own class.
fn is_cheap(facts: &Facts<'_>, question: Need) -> bool {
    let Need::Field(id) = question else { return true };
    let field = facts.program.field(id);
    let is_plain = !models::is_mutable(&field.descriptor) || field.access.has(Access::ENUM | Access::SYNTHETIC);
    let mut initialisers = facts.program.class(id.class).methods.iter().filter(|method| method.name.starts_with('<'));
    is_plain
        && initialisers.all(|method| u64::from(method.code_size) < budget::WISH_STEPS)
        && (field.access.has(Access::FINAL) || facts.field_use(id).is_stable)
}

/// An internal fault costs only the method in which the run started.
pub fn contained<T>(facts: &Facts<'_>, root: MethodId, work: impl FnOnce() -> T) -> Option<T> {
    let result = catch_unwind(AssertUnwindSafe(work)).ok();
    if result.is_none() {
        facts.program.skip_method(root, Skipped::INTERNAL_FAULT);
    }
    result
}

fn run_once<'p>(facts: &Facts<'p>, task: &Task<'_>) -> Run<'p> {
    let mut machine = Machine::new(facts, task);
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
