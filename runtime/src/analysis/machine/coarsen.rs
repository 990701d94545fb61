//! What stands in for a choice that would cost too much to keep.

use super::choice::Alternatives;
use super::value::Marks;
use super::{Ask, Machine, Node, Source, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;
use crate::report::Reason;
use smallvec::SmallVec;

impl<'p> Machine<'_, 'p> {
    /// Brings the alternatives down to their budget, first by what no check could tell apart.
    pub(super) fn shorten(&mut self, alternatives: &mut Alternatives) {
        if alternatives.len() > budget::DISTINCT_UNKNOWNS {
            self.merge_unknown_data(alternatives);
        }
        if alternatives.len() > budget::ALTERNATIVES {
            let rest: Alternatives = alternatives.drain(budget::ALTERNATIVES / 2..).collect();
            let values: Vec<Val> = rest.iter().map(|one| one.1).collect();
            alternatives.push((self.union(&rest), self.unknown(Reason::Budget, Ask::Nothing, &values)));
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
                    alternatives.push((self.union(&group), self.stand_in(&group)));
                    alternatives.extend(others);
                }
            }
            index += 1;
        }
    }

    /// `None` for an object, and for data of which anything is known.
    fn kind_of_data(&self, value: Val) -> Option<Kind<'p>> {
        let (slot, kind) = (self.slot(value), self.kind_of_unknown(value)?);
        let is_data = kind.class.is_none_or(|class| class.len() == 1 || class == "java/lang/String");
        let is_blank = slot.source == Source::Unknown && slot.object.is_none() && !slot.marks.made;
        (is_data && is_blank && !self.has_facts(value)).then_some(kind)
    }

    /// `None` if it is known, or if a test has told it apart from others.
    pub(super) fn kind_of_unknown(&self, value: Val) -> Option<Kind<'p>> {
        let slot = self.slot(value);
        let Node::Unknown(unknown) = slot.node else { return None };
        let (reason, class, never_null) = (unknown.reason, unknown.class, unknown.never_null);
        let kind = Kind { reason, class, never_null, source: slot.source, marks: slot.marks };
        (value != Val::UNSET && !self.is_tested(value)).then_some(kind)
    }

    /// An unknown value for a group of one kind.
    pub(super) fn stand_in(&mut self, group: &Alternatives) -> Val {
        let value = self.any_of(&group.iter().map(|one| one.1).collect::<SmallVec<[Val; 8]>>());
        let (kind, slot) = (self.kind_of_unknown(group[0].1), self.slot_mut(value));
        if let (Some(kind), Node::Unknown(unknown)) = (kind, &mut slot.node) {
            (unknown.class, unknown.never_null) = (kind.class, kind.never_null);
            (slot.source, slot.marks) = (kind.source, kind.marks);
        }
        value
    }

    fn union(&mut self, alternatives: &Alternatives) -> Guard {
        alternatives.iter().fold(Guard::NONE, |all, one| self.guards.or(all, one.0))
    }

    /// Lets guesses decide between the alternatives.
    pub(super) fn loosen(&mut self, alternatives: &mut Alternatives) {
        let guards: SmallVec<[Guard; 4]> = alternatives.iter().map(|one| one.0).collect();
        let loose = self.divide(guards.len(), |machine| machine.guess(&[], guards.clone()));
        alternatives.iter_mut().zip(loose).for_each(|(one, guard)| one.0 = guard);
    }

    /// Of a number that differs between paths, a tangled run keeps only whether it may come from outside.
    pub(super) fn untangled(&mut self, value: Val) -> Val {
        if !self.is_tangled() {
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
        let lost = self.unknown(Reason::Budget, Ask::Nothing, &[]);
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
}

/// All that is known of an unknown value.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Kind<'p> {
    reason: Reason,
    class: Option<&'p str>,
    never_null: bool,
    source: Source,
    marks: Marks,
}
