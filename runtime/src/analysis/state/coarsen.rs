//! What stands in for a choice that would cost too much to keep.

use super::choice::Alternatives;
use super::{Marks, Node, State, Val};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::trace::Source;
use crate::report::Reason;
use smallvec::SmallVec;

/// So many alternatives are cheap to keep apart. More are merged where no check could tell them apart, and in a
/// coarse run.
pub(super) const FEW: usize = 4;

/// All that is known of an unknown value.
#[derive(Clone, Copy, PartialEq)]
struct Kind<'p> {
    reason: Reason,
    class: Option<&'p str>,
    never_null: bool,
    source: Source,
    marks: Marks,
}

impl<'p> State<'p> {
    /// Brings the alternatives within their limit, first by what no check could tell apart.
    pub(super) fn shorten(&mut self, alternatives: &mut Alternatives) {
        if alternatives.len() > FEW {
            self.merge_unknown_data(alternatives);
        }
        if alternatives.len() > self.limits.width {
            let rest: Alternatives = alternatives.drain(self.limits.width / 2..).collect();
            let values: Vec<Val> = rest.iter().map(|one| one.1).collect();
            alternatives.push((self.union(rest.iter().map(|one| one.0)), self.cut(Limit::Width, &values)));
        }
    }

    fn merge_unknown_data(&mut self, alternatives: &mut Alternatives) {
        let mut index = 0;
        while let Some(&(_, first)) = alternatives.get(index) {
            if let kind @ Some(_) = self.kind_of_data(first) {
                let (group, others): (Alternatives, Alternatives) =
                    alternatives[index..].iter().copied().partition(|one| self.kind_of_data(one.1) == kind);
                if group.len() > 1 {
                    alternatives.truncate(index);
                    alternatives.push((self.union(group.iter().map(|one| one.0)), self.stand_in(&group)));
                    alternatives.extend(others);
                }
            }
            index += 1;
        }
    }

    /// `None` for an object, and for data of which anything is known.
    fn kind_of_data(&self, value: Val) -> Option<Kind<'p>> {
        let kind = self.kind_of_unknown(value)?;
        let is_data = kind.class.is_none_or(|class| class.len() == 1 || class == "java/lang/String");
        (is_data && self.object(value).is_none() && self.is_wholly_unknown(value)).then_some(kind)
    }

    /// `None` if it is known, or if a test has told it apart from others.
    fn kind_of_unknown(&self, value: Val) -> Option<Kind<'p>> {
        let slot = self.slot(value);
        let Node::Unknown(unknown) = &slot.node else { return None };
        let (reason, class, never_null) = (unknown.obstacle.reason(), unknown.class, unknown.never_null);
        let kind = Kind { reason, class, never_null, source: slot.lineage.source, marks: slot.marks };
        (value != Val::UNSET && !self.is_tested(value)).then_some(kind)
    }

    /// An unknown value for a group of one kind.
    fn stand_in(&mut self, group: &Alternatives) -> Val {
        let value = self.any_of(&group.iter().map(|one| one.1).collect::<SmallVec<[Val; 8]>>());
        let (kind, slot) = (self.kind_of_unknown(group[0].1), self.slot_mut(value));
        if let (Some(kind), Node::Unknown(unknown)) = (kind, &mut slot.node) {
            (unknown.class, unknown.never_null) = (kind.class, kind.never_null);
            (slot.lineage.source, slot.marks) = (kind.source, kind.marks);
        }
        value
    }

    /// Lets alike unknown alternatives that nothing has tested yet share their tests.
    ///
    /// With atoms of its own for each of them, a test of the value would double in size with every alternative. No
    /// path has two of them, so on its own paths each can answer as one unknown value, its pool, that stands for all.
    pub(super) fn pool(&mut self, live: &Alternatives) {
        // A pool of two would save nothing.
        let is_large = |group: &Alternatives| group.len() > 2;
        if !is_large(live) {
            return;
        }
        let mut rest = live.clone();
        rest.retain(|one| self.kind_of_unknown(one.1).is_some() && !self.conditions.pools.contains_key(&one.1));
        while let Some(&(_, first)) = rest.first() {
            let (group, others): (Alternatives, _) =
                rest.iter().copied().partition(|one| self.kind_of_unknown(one.1) == self.kind_of_unknown(first));
            rest = others;
            if is_large(&group) {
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

    /// Lets stand-ins decide between the alternatives.
    pub(super) fn loosen(&mut self, alternatives: &mut Alternatives) {
        let guards: SmallVec<[Guard; 4]> = alternatives.iter().map(|one| one.0).collect();
        let loose = self.divide(guards.len(), |state| state.cut_condition(&[], guards.clone()));
        alternatives.iter_mut().zip(loose).for_each(|(one, guard)| one.0 = guard);
    }

    /// Of a number that differs between paths, a coarse run keeps only whether it may come from outside.
    pub fn coarsened(&mut self, value: Val) -> Val {
        if !self.is_coarse() {
            return value;
        }
        let alternatives = self.alternatives(value);
        if alternatives.len() <= 2 || !alternatives.iter().all(|one| self.may_be_number(one.1)) {
            return value;
        }
        let outside: Vec<Val> = alternatives.iter().map(|one| one.1).filter(|&one| self.is_outside_data(one)).collect();
        if outside.len() == alternatives.len() {
            return self.any_of(&outside);
        }
        let lost = self.cut(Limit::Nodes, &[]);
        if outside.is_empty() {
            return lost;
        }
        let (outside, is_outside) = (self.any_of(&outside), self.question_about(lost));
        self.either(is_outside, outside, lost)
    }

    fn may_be_number(&self, value: Val) -> bool {
        match self.node(value) {
            Node::Unknown(unknown) => {
                self.object(value).is_none() && unknown.class.is_none_or(|class| class.len() == 1)
            }
            node => matches!(node, Node::Int(_)),
        }
    }

    /// Forgets a number or text that has changed in the last round of a loop.
    pub fn widened(&mut self, before: Val, after: Val) -> Val {
        let (before, after) = (self.narrow(before), self.narrow(after));
        let is_known = |value| {
            matches!(self.node(value), Node::Int(_) | Node::Float(_) | Node::Boxed(..) | Node::Big(_) | Node::Text(_))
        };
        let old = self.alternatives(before);
        let is_new = |value| is_known(value) && !old.iter().any(|o| self.node(o.1) == self.node(value));
        if !self.alternatives(after).iter().any(|alternative| is_new(alternative.1)) {
            return after;
        }
        self.forget_at(after, Limit::Width)
    }
}
