//! Values that rules name: literal arguments, constants that are objects, and fields that must not be read.

use super::Monitor;
use crate::analysis::doubt::Assumption;
use crate::analysis::facts::Hit;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, State, Val};
use crate::analysis::trace::Note;
use crate::ir::MemberRef;
use crate::program::Access;
use crate::rule::{Literal, wildcard_match};
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};
use std::borrow::Cow;
use std::hash::BuildHasher;

/// The static field that an object was read from.
const CONSTANT: FieldKey<'static> = FieldKey::Fixed("constant");
const ENUM_NAME: FieldKey<'static> = FieldKey::Fixed("name");

impl<'p> Monitor<'_, '_, 'p> {
    pub fn see_field(&mut self, field: &'p MemberRef, value: Val) {
        let (program, catalog, reader) = (self.program(), &self.facts().catalog, self.method());
        // A compiler's table for a switch reads the constants that the cases name.
        let is_table =
            program.class_access(reader.class).has(Access::SYNTHETIC) && &*program.method(reader).name == "<clinit>";
        for (rule, forbidden) in catalog.forbidden_reads(program, field) {
            if !is_table && catalog.rules[rule].class != program.class_name(reader.class) {
                self.note_event();
                let track = self.track_of_nobody(rule);
                self.report_forbidden(track, forbidden, Guard::ALL, self.here(), false);
            }
        }
        if catalog.is_constant(program, reader.class, field) {
            for (_, object) in self.live(value) {
                self.name_constant(object, field);
            }
        }
    }

    /// The name goes with the object into fields, so it needs an identity even if nothing else is known of it.
    fn name_constant(&mut self, object: Val, field: &MemberRef) {
        if !matches!(self.node(object), Node::New(_) | Node::Unknown(_)) || self.has_field(object, CONSTANT) {
            return;
        }
        let name = format!("{}.{}", field.class, field.name);
        if self.object_mut(object).identity == 0 {
            self.object_mut(object).identity = FxBuildHasher.hash_one(&name) | 1;
            let step = self.step(self.here(), Note::Constant);
            self.set_trail(object, [step].into());
        }
        let name = self.make(Node::Text(name.into()));
        self.on(Guard::ALL, |monitor| monitor.replace_field(object, CONSTANT, None, name));
    }

    /// What is left of the hit on each part of the running paths; nothing for those on which no entry applies.
    pub(super) fn cases(&mut self, hit: &Hit, params: &[Val]) -> SmallVec<[(Guard, Hit); 1]> {
        let events = self.facts().catalog.rules[hit.rule].events;
        let of_events = hit.events.iter().map(|&event| events[event as usize].literals);
        let mut cases: SmallVec<[(Guard, Hit); 1]> = smallvec![(Guard::ALL, hit.clone())];
        let mut asked = Vec::new();
        for literals in of_events.chain(hit.forbidden.iter().map(|entry| entry.literals)) {
            if literals.is_empty() || asked.contains(&literals) {
                continue;
            }
            asked.push(literals);
            let holds = literals.iter().fold(Guard::ALL, |holds, &(position, literal)| {
                let one = self.has_value(params.get(usize::from(position)).copied().unwrap_or(Val::UNSET), literal);
                self.and(holds, one)
            });
            for (guard, with) in std::mem::take(&mut cases) {
                let mut without = with.clone();
                without.events.retain(|event| events[*event as usize].literals != literals);
                without.forbidden.retain(|entry| entry.literals != literals);
                for (side, hit) in [(holds, with), (!holds, without)] {
                    let guard = self.and(guard, side);
                    cases.extend((self.meets(guard) && !hit.is_empty()).then_some((guard, hit)));
                }
            }
        }
        cases
    }

    fn has_value(&mut self, argument: Val, literal: Literal) -> Guard {
        let mut holds = Guard::NONE;
        for (guard, value) in self.live(argument) {
            let known = self.within(guard, |monitor| monitor.is_literal(value, literal));
            let answer = match known.filter(|_| self.marks(value).assumed.is_none()) {
                Some(known) => Guard::from(known),
                None if known == Some(false) => Guard::NONE,
                None => self.assume(Assumption::UnknownArgument, value),
            };
            let both = self.and(guard, answer);
            holds = self.or(holds, both);
        }
        holds
    }

    fn is_literal(&mut self, value: Val, literal: Literal) -> Option<bool> {
        let tested = self.tested_value(value);
        match (literal, self.node(tested)) {
            (Literal::Null, _) => self.nullness(value),
            (Literal::Constant(wanted), _) => constant_of(self, tested).map(|name| name == wanted),
            (_, Node::Unknown(_)) => None,
            (Literal::Int(wanted), node) => Some(node.whole_number() == Some(wanted)),
            (Literal::Text(pattern), Node::Text(text)) => Some(wildcard_match(pattern, &text.to_ascii_uppercase())),
            (Literal::Text(_), _) => Some(false),
        }
    }

    /// Whether a single reference is null, if the running paths agree.
    pub(super) fn nullness(&mut self, value: Val) -> Option<bool> {
        if !self.is_unknown(value) || constant_of(self, value).is_some() {
            return Some(self.is_null(value));
        }
        let is_null = self.is_zero(value);
        [true, false].into_iter().find(|&answer| self.is_certain(if answer { is_null } else { !is_null }))
    }
}

/// The constant that a single value is, as `java/time/Month.MAY`: empty for any other object, `None` if unknown.
pub fn constant_of<'s>(state: &'s State<'_>, value: Val) -> Option<Cow<'s, str>> {
    let text = |key| match state.node(state.object(value)?.fields.iter().find(|field| field.key == key)?.value) {
        Node::Text(text) => Some(&**text),
        _ => None,
    };
    match (text(CONSTANT), state.node(value)) {
        (Some(name), _) => Some(name.into()),
        (None, Node::New(class)) if state.is_enum(value) => {
            // A constant with a body has a class of its own.
            let outer = class.rsplit_once('$').filter(|(_, last)| last.parse::<u32>().is_ok());
            Some(format!("{}.{}", outer.map_or(*class, |outer| outer.0), text(ENUM_NAME)?).into())
        }
        (None, Node::Unknown(_)) => None,
        (None, _) => Some("".into()),
    }
}
