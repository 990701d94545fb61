//! Runs a constructor or static initialiser once for all the fields that it gives plain values.

use super::run::{Run, Services};
use super::summary::Summary;
use super::{Goal, Solver};
use crate::analysis::doubt::Need;
use crate::analysis::exec::{Exec, Follow, Store};
use crate::analysis::facts::Memo;
use crate::analysis::monitor::Ledger;
use crate::program::{FieldId, MethodId};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Default)]
pub struct Cache<'p>(Memo<MethodId, Arc<BTreeMap<FieldId, Run<'p>>>>);

impl<'p> Solver<'p> {
    /// The first round of a writer's query. It asks about no field, so it is the same at every depth. `None` if the
    /// field takes a run of its own: one that follows the other methods that can change it, or watches an object in it.
    pub(super) fn first_round(&self, writer: MethodId, field: FieldId) -> Option<Run<'p>> {
        self.facts.touchers(field).whole().filter(|touchers| touchers.is_empty())?;
        let run = || Arc::new(self.contained(writer, || self.run_writer(writer)).unwrap_or_default());
        self.writers.0.get(writer, run).get(&field).cloned()
    }

    fn run_writer(&self, writer: MethodId) -> BTreeMap<FieldId, Run<'p>> {
        let (follow, limits) = (Follow::all_stores(), self.tiers[0]);
        let services = Services::new(self, Goal::Rules, Ledger::default(), None);
        let mut exec = Exec::new(&self.facts, &services, writer, &follow, limits);
        let exit = exec.run();
        let (steps, fuel, path_work) = (exec.steps(), exec.fuel(), exec.guards().work());
        let mut stores: BTreeMap<FieldId, Vec<Store>> = BTreeMap::new();
        exec.take_stores().into_iter().for_each(|store| stores.entry(store.field).or_default().push(store));
        let is_plain = |store: &Store| exec.alternatives(store.value).iter().all(|one| exec.object(one.1).is_none());
        stores.retain(|_, stores| stores.iter().all(is_plain));
        exec.take_coverage();

        let mut runs = BTreeMap::new();
        for (field, stores) in stores {
            services.sample(&mut exec, stores, &exit);
            let (coverage, mut summary) = (exec.take_coverage(), Summary { steps, ..Summary::default() });
            summary.add(&self.facts, &limits, writer, services.take_answers());
            let (needs, optional_needs) = (coverage.needs, coverage.optional_needs);
            if !exec.is_out_of_fuel() && !needs.contains(&Need::Field(field)) {
                runs.insert(field, Run { summary, needs, optional_needs, fuel, path_work, has_entered_callee: false });
            }
        }
        self.log_run("writer", 0, writer, &Summary { steps: exec.steps(), ..Summary::default() });
        runs
    }
}
