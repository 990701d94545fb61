//! Unknown values. Each remembers why it is unknown, and what would have to be looked at to know more.

use super::{Node, State, Val};
use crate::analysis::doubt::{AccessPath, AccessPaths, Need, Obstacle};
use crate::analysis::limits::Limit;
use crate::analysis::trace::Source;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unknown<'p> {
    pub obstacle: Obstacle,
    pub need: Option<Need>,
    /// Knowing these may make it known.
    inputs: [Val; 2],
    /// It is only a field, an element or a method's result of its inputs.
    pub is_part: bool,
    /// The declared class, or the descriptor of an array or primitive.
    pub class: Option<&'p str>,
    pub never_null: bool,
}

impl<'p> Unknown<'p> {
    pub fn new(obstacle: Obstacle, class: Option<&'p str>, never_null: bool) -> Self {
        Self { obstacle, need: None, inputs: [Val::UNSET; 2], is_part: false, class, never_null }
    }
}

/// What it takes to know some values.
#[derive(Clone, Default)]
pub struct Needs {
    /// Calls and fields.
    pub code: Vec<Need>,
    pub callers: AccessPaths,
    /// Where the first of the calls and fields was left for later.
    pub deferred: Option<Obstacle>,
}

impl<'p> State<'p> {
    pub fn unknown(&mut self, obstacle: Obstacle, inputs: &[Val]) -> Val {
        let mut pair = [Val::UNSET; 2];
        for &input in inputs {
            if input == Val::UNSET || pair.contains(&input) || !self.may_become_known(input) {
                continue;
            }
            pair = match pair {
                [Val::UNSET, _] => [input, Val::UNSET],
                [first, Val::UNSET] => [first, input],
                full => [self.unknown(obstacle, &full), input],
            };
        }
        let value = self.make(Node::Unknown(Unknown { inputs: pair, ..Unknown::new(obstacle, None, false) }));
        self.set_source(value, Source::Unknown);
        value
    }

    fn edit(&mut self, value: Val, change: impl FnOnce(&mut Unknown<'p>)) -> Val {
        if let (Some(_), Node::Unknown(unknown)) = (value.get(), &mut self.slot_mut(value).node) {
            change(unknown);
        }
        value
    }

    /// What the limit leaves unknown here.
    pub fn cut(&mut self, limit: Limit, inputs: &[Val]) -> Val {
        self.unknown(Obstacle::Cut(self.gap(limit)), inputs)
    }

    /// What stays unknown until a check turns out to need it.
    pub fn deferred(&mut self, need: Need) -> Val {
        let value = self.unknown(Obstacle::Deferred(self.place(self.here)), &[]);
        self.also_ask(value, need)
    }

    pub fn left_to_callers(&mut self, path: AccessPath, inputs: &[Val]) -> Val {
        let value = self.unknown(Obstacle::CALLER, inputs);
        self.also_ask(value, Need::Caller(path))
    }

    pub fn also_ask(&mut self, value: Val, need: Need) -> Val {
        self.edit(value, |unknown| unknown.need = Some(need))
    }

    /// A value of which only the source is known.
    pub fn opaque(&mut self, source: Source) -> Val {
        let value = self.unknown(Obstacle::EXTERNAL, &[]);
        self.set_source(value, source);
        value
    }

    /// An unknown field or element of an unknown or lost object.
    pub fn part_of(&mut self, whole: Val) -> Val {
        let value = self.unknown_part(self.obstacle(whole), whole);
        self.follow_from(value, whole);
        self.marks_mut(value).of_constants = self.is_of_constants(whole);
        value
    }

    /// Whether constants decide an unknown value.
    pub(super) fn is_of_constants(&self, value: Val) -> bool {
        self.is_unknown(value) && (self.marks(value).of_constants || self.source(value) == Source::Constant)
    }

    /// An unknown value that the object, if it were known, might tell.
    pub fn unknown_part(&mut self, obstacle: Obstacle, whole: Val) -> Val {
        let value = self.unknown(obstacle, &[whole]);
        self.edit(value, |unknown| unknown.is_part = true)
    }

    /// An unknown value that stands for each of the given ones, and has the gap if one of them has.
    pub fn any_of(&mut self, values: &[Val]) -> Val {
        let value = self.led_by_first(values);
        match values.iter().map(|&value| self.obstacle(value)).find(|obstacle| matches!(obstacle, Obstacle::Cut(_))) {
            Some(cut) => self.edit(value, |unknown| unknown.obstacle = cut),
            None => value,
        }
    }

    /// An unknown value that depends on all of the given ones, and stays unknown as long as the first does.
    pub(super) fn led_by_first(&mut self, values: &[Val]) -> Val {
        let first = values.first().copied().unwrap_or(Val::UNSET);
        let value = self.unknown(self.obstacle(first), values);
        self.follow_from(value, first);
        let is_constant = |&part: &Val| self.marks(part).of_constants || self.source(part) == Source::Constant;
        self.marks_mut(value).of_constants = self.marks(first).of_constants && values.iter().all(is_constant);
        value
    }

    /// An unknown value with the same source.
    pub fn forget(&mut self, value: Val, obstacle: Obstacle) -> Val {
        let vague = self.derive(&[value]);
        self.edit(vague, |unknown| unknown.obstacle = obstacle)
    }

    /// Forgets the value because the limit is hit here.
    pub fn forget_at(&mut self, value: Val, limit: Limit) -> Val {
        self.forget(value, Obstacle::Cut(self.gap(limit)))
    }

    /// Knowing `extra` would help to know the unknown value too, though it is not made from it.
    pub fn also_needs(&mut self, value: Val, extra: Val) {
        if let (&Node::Unknown(unknown), Node::Unknown(_)) = (self.node(value), self.node(extra)) {
            let both = self.unknown(unknown.obstacle, &unknown.inputs);
            self.edit(value, |unknown| unknown.inputs = [both, extra]);
        }
    }

    pub fn declare(&mut self, value: Val, class: &'p str, never_null: bool) -> Val {
        self.edit(value, |unknown| (unknown.class, unknown.never_null) = (Some(class), never_null))
    }

    pub fn obstacle(&self, value: Val) -> Obstacle {
        match self.node(value) {
            Node::Unknown(unknown) => unknown.obstacle,
            _ => Obstacle::EXTERNAL,
        }
    }

    pub fn is_unknown(&self, value: Val) -> bool {
        matches!(self.node(value), Node::Unknown(_))
    }

    /// Which argument of the root it is.
    pub fn argument_index(&self, value: Val) -> Option<u8> {
        match self.node(value) {
            Node::Unknown(Unknown { need: Some(Need::Caller(AccessPath::Argument(index))), .. }) => Some(*index),
            _ => None,
        }
    }

    /// Whether some need stands behind the value.
    pub fn may_become_known(&self, value: Val) -> bool {
        match self.node(value) {
            Node::Unknown(unknown) => unknown.need.is_some() || unknown.inputs != [Val::UNSET; 2],
            Node::Choice(..) => self.alternatives(value).iter().any(|option| self.may_become_known(option.1)),
            _ => false,
        }
    }

    /// Whether no more is known of a single value than of an argument of the root.
    pub fn is_wholly_unknown(&self, value: Val) -> bool {
        let is_untouched = |object: &super::Object<'p>| {
            object.owner == Val::UNSET && object.watches.is_empty() && !object.fields.iter().any(|f| f.is_written)
        };
        self.is_unknown(value)
            && self.source(value) == Source::Unknown
            && !self.marks(value).made
            && self.object(value).is_none_or(is_untouched)
            && !self.is_annotated(value)
            && !self.is_tested(value)
    }

    pub fn needs(&mut self, values: impl IntoIterator<Item = Val>) -> Needs {
        let mut pending: Vec<_> = values.into_iter().map(|value| (value, false)).collect();
        let (mut needs, mut seen) = (Needs::default(), FxHashSet::default());
        while let Some((value, is_part)) = pending.pop() {
            if value == Val::UNSET || !seen.insert((value, is_part)) {
                continue;
            }
            match *self.node(value) {
                Node::Choice(..) => pending.extend(self.alternatives(value).iter().map(|option| (option.1, is_part))),
                Node::Unknown(unknown) => {
                    match unknown.need {
                        Some(Need::Caller(path)) => needs.callers.insert(if is_part { AccessPath::Heap } else { path }),
                        Some(need) => {
                            needs.code.push(need);
                            needs.deferred.get_or_insert(unknown.obstacle);
                        }
                        None => {}
                    }
                    pending.extend(unknown.inputs.map(|input| (input, is_part || unknown.is_part)));
                }
                _ => {}
            }
        }
        self.spend(seen.len() / 4);
        needs
    }
}
