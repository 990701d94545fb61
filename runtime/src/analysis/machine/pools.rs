//! Lets the unknown alternatives of one value share their tests.
//!
//! With atoms of its own for each of them, a test of the value would double in size with every alternative. No path
//! has two of them, so on its own paths each can answer as one unknown value that stands for all.

use super::choice::Alternatives;
use super::{Machine, Node, Val};
use crate::analysis::budget;
use crate::analysis::guard::Guard;
use smallvec::SmallVec;

impl Machine<'_, '_> {
    /// Gives a pool to each large group of alike unknown values that nothing has tested yet.
    pub(super) fn pool(&mut self, live: &Alternatives) {
        if live.len() < budget::POOLED {
            return;
        }
        let kind = |machine: &Self, value: Val| match machine.node(value) {
            Node::Unknown(unknown) if value != Val::UNSET && !machine.is_tested(value) => {
                let slot = machine.slot(value);
                Some((unknown.reason, unknown.class, unknown.never_null, slot.source, slot.marks))
            }
            _ => None,
        };
        let mut rest = live.clone();
        rest.retain(|one| kind(self, one.1).is_some() && !self.conditions.pools.contains_key(&one.1));
        while let Some(&(_, first)) = rest.first() {
            let (group, others): (Alternatives, _) =
                rest.iter().copied().partition(|one| kind(self, one.1) == kind(self, first));
            rest = others;
            if let (true, Some((_, class, never_null, source, marks))) =
                (group.len() >= budget::POOLED, kind(self, first))
            {
                let pool = self.any_of(&group.iter().map(|one| one.1).collect::<SmallVec<[Val; 8]>>());
                let slot = self.slot_mut(pool);
                (slot.source, slot.marks) = (source, marks);
                if let Node::Unknown(unknown) = &mut slot.node {
                    (unknown.class, unknown.never_null) = (class, never_null);
                }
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
