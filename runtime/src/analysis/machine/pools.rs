//! Lets the unknown alternatives of one value share their tests.
//!
//! With atoms of its own for each of them, a test of the value would double in size with every alternative. No path
//! has two of them, so on its own paths each can answer as one unknown value that stands for all.

use super::choice::Alternatives;
use super::{Machine, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;

impl Machine<'_, '_> {
    /// Gives a pool to each large group of alike unknown values that nothing has tested yet.
    pub(super) fn pool(&mut self, live: &Alternatives) {
        if live.len() < budget::POOLED {
            return;
        }
        let mut rest = live.clone();
        rest.retain(|one| self.kind_of_unknown(one.1).is_some() && !self.conditions.pools.contains_key(&one.1));
        while let Some(&(_, first)) = rest.first() {
            let (group, others): (Alternatives, _) =
                rest.iter().copied().partition(|one| self.kind_of_unknown(one.1) == self.kind_of_unknown(first));
            rest = others;
            if group.len() >= budget::POOLED {
                let pool = self.stand_in(&group);
                self.conditions.pools.extend(group.iter().map(|&(guard, member)| (member, (guard, pool))));
            }
        }
    }

    /// What is tested in place of the value, on the running paths that are in `guard`.
    pub(super) fn test_subject(&mut self, guard: Guard, value: Val) -> Val {
        match self.conditions.pools.get(&value) {
            Some(&(own, pool)) if !self.is_tested(value) => {
                let beyond = self.guards.and(guard, !own);
                if self.meets(beyond) { value } else { pool }
            }
            _ => value,
        }
    }
}
