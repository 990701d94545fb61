//! Checks a program against rules. docs/analysis.md explains the method, and docs/architecture.md these modules.

// Each module imports only from those above it, and `models` and `monitor` not from each other. A test holds them to it.
mod paths;

mod place;

mod limits;

mod doubt;

mod trace;

mod wording;

mod library;

mod facts;

mod matches;

mod flow;

mod state;

mod witness;

mod exec;

mod models;

mod monitor;

mod snapshot;

mod solve;

mod explain;

mod uses;

mod drafts;

pub use drafts::{Draft, Outcome, location};
pub use explain::{Explanation, Reader};
pub use library::rows as library_rows;
pub use matches::count_matches;
pub use place::Place;
pub use wording::call_name;

use crate::program::{ClassId, Program};
use crate::rule::RuleSet;
use solve::{Answer, Solved, Solver};

/// Multiplies limits, as in `fuel=0.5,depth=2`, to test that findings do not hang on them.
const SCALE_VARIABLE: &str = "CRYSL_LIMITS";

/// Runs on the current rayon pool. `reported` is false for excluded classes; dependencies are never reported on.
/// With a reader, its line is explained too. `leaks_memory` is for a process that is about to end.
pub fn analyse(
    program: &Program,
    sets: &[&RuleSet],
    reported: &(dyn Fn(ClassId) -> bool + Sync),
    reader: Option<&dyn Reader>,
    leaks_memory: bool,
) -> Result<(Outcome, Explanation), String> {
    let factors = std::env::var(SCALE_VARIABLE).unwrap_or_default();
    let tiers = limits::scaled(&factors).map_err(|cause| format!("cannot use {SCALE_VARIABLE}: {cause}"))?;
    let line = reader.map(|reader| exec::Line(reader.statements().to_vec()));
    let solver = Solver::new(facts::Facts::new(program, sets, tiers[0]), tiers, line);
    let reported = &|class| !program.is_dependency(class) && reported(class);
    let (solved, overrides) = rayon::join(|| solver.check_calls(reported), || solver.check_overrides());
    let harvest = harvest(overrides, &solved);
    let explain = |reader| explain::explain(&solver.facts, reader, (&solved, &harvest.issues), &solver.watch_line());
    let explanation = reader.map(explain).unwrap_or_default();
    let mut outcome = drafts::outcome(&solver.facts, harvest, reported);
    let faults = flow::Flows::new(&solver.facts, sets, solver.highest_limits()).check();
    outcome.drafts.extend(drafts::of_flows(program, faults, reported));
    if leaks_memory {
        std::mem::forget((solver, solved));
    }
    Ok((outcome, explanation))
}

fn harvest(issues: Vec<monitor::Issue>, solved: &[Solved<'_>]) -> drafts::Harvest {
    let mut harvest = drafts::Harvest { issues, ..Default::default() };
    for one in solved {
        harvest.objects.extend(&one.summary.objects);
        for answer in one.answers() {
            match answer {
                Answer::Issue(issue) => harvest.issues.push(issue.clone()),
                Answer::Use(used) => harvest.uses.push(used.clone()),
                Answer::Sample(_) | Answer::Sighting(_) => {}
            }
        }
    }
    harvest
}
