//! Values: what is known of each, where it comes from, and what would have to be asked to know more.

use super::{Machine, Site};
use crate::analysis::paths::Guard;
use crate::analysis::task::Need;
use crate::ir::{Const, Name, class_of};
use crate::program::MethodId;
use crate::report::Reason;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::sync::Arc;

/// A value of one run. Two equal handles are the same value on every path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Val(u32);

impl Val {
    /// Stands for no value, and reads as an unknown one.
    pub const UNSET: Self = Self(0);

    pub fn get(self) -> Option<Self> {
        (self != Self::UNSET).then_some(self)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node<'p> {
    Null,
    /// Boxed or not, and a small `BigInteger`.
    Int(i64),
    /// A larger `BigInteger`, by its bit length.
    Big(u32),
    Text(Name),
    Class(Name),
    /// The content of a primitive array.
    Ints(Arc<[i64]>),
    /// The content of a primitive array that nothing has written.
    Zeros,
    /// An object of exactly this class.
    New(&'p str),
    Unknown(Unknown<'p>),
    /// A stretch of `Values::alternatives`. No alternative is a choice, and their guards are disjoint.
    Choice(u32, u32),
}

impl Node<'_> {
    /// Whether nothing is known of it, for a reason that no budget would remove.
    pub(super) fn is_outside_data(&self, source: Source) -> bool {
        source == Source::Unknown && matches!(self, Self::Unknown(unknown) if unknown.reason != Reason::Budget)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unknown<'p> {
    pub reason: Reason,
    pub ask: Ask,
    /// Knowing these may make it known.
    pub inputs: [Val; 2],
    /// The declared class, or the descriptor of an array or primitive.
    pub class: Option<&'p str>,
    pub never_null: bool,
}

/// What stands between the analysis and an unknown value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ask {
    Nothing,
    Need(Need),
    /// The callers of the root, for this argument.
    Argument(u8),
    /// The callers of the root.
    Context(Context),
    /// Its inputs, of which it is only a part.
    Part,
    Native(MethodId),
}

/// How much the callers of the root can tell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Context {
    #[default]
    Nothing,
    /// They may have set a field.
    Near,
    /// They pass the value itself.
    Far,
}

/// What a value is made from; a mix counts as the highest of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    Constant,
    /// The clock or a non-cryptographic generator.
    Predictable,
    Unknown,
    /// Made by a ruled call that ensures something of it.
    Generated,
}

#[derive(Clone)]
pub struct Slot<'p> {
    pub node: Node<'p>,
    pub source: Source,
    pub site: Site,
    /// The value that it mainly comes from, and the first value of that chain.
    pub via: Val,
    pub origin: Val,
    /// The first value of which it is an exact copy, or itself.
    pub same: Val,
    /// The value whose predicates it keeps, as a copy or encoding.
    pub like: Val,
    pub object: Option<u32>,
    pub marks: Marks,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Marks {
    /// Merely converted from a `String`.
    pub from_text: bool,
    /// It may never get here, as a field's value before it is set; so it is no witness.
    pub doubtful: bool,
    /// It was written over other data, which only counts against what is known to come later.
    pub wipes: bool,
    /// The result of a ruled call: all that holds of it is known.
    pub made: bool,
}

#[derive(Default)]
pub struct Values<'p> {
    slots: Vec<Slot<'p>>,
    pub(super) alternatives: Vec<(Guard, Val)>,
}

/// What it takes to know some values.
#[derive(Clone, Default)]
pub struct Needs {
    pub questions: Vec<Need>,
    pub context: Context,
    /// The arguments of the root, as bits.
    pub arguments: u64,
    pub native: Option<MethodId>,
}

/// The class of a descriptor, or the descriptor itself for an array or primitive.
pub fn type_name(descriptor: &str) -> &str {
    class_of(descriptor).unwrap_or(descriptor)
}

impl<'p> Machine<'_, 'p> {
    pub fn slot(&self, value: Val) -> &Slot<'p> {
        &self.values.slots[value.0 as usize]
    }

    pub fn slot_mut(&mut self, value: Val) -> &mut Slot<'p> {
        &mut self.values.slots[value.0 as usize]
    }

    pub fn node(&self, value: Val) -> &Node<'p> {
        &self.slot(value).node
    }

    /// A constant that starts here.
    pub fn make(&mut self, node: Node<'p>) -> Val {
        let value = Val(self.values.slots.len() as u32);
        let (source, site, marks) = (Source::Constant, self.here, Marks::default());
        let (via, like) = (Val::UNSET, Val::UNSET);
        self.values.slots.push(Slot { node, source, site, via, origin: value, same: value, like, object: None, marks });
        value
    }

    pub fn int(&mut self, number: i64) -> Val {
        self.make(Node::Int(number))
    }

    pub fn constant(&mut self, constant: &Const) -> Val {
        match constant {
            Const::Null => self.make(Node::Null),
            Const::Int(number) => self.int(*number),
            Const::Text(text) => self.make(Node::Text(text.clone())),
            Const::Class(class) => self.make(Node::Class(class.clone())),
            Const::Float(_) => self.opaque(Source::Constant),
            Const::Opaque => self.unknown(Reason::External, Ask::Nothing, &[]),
        }
    }

    pub fn unknown(&mut self, reason: Reason, ask: Ask, inputs: &[Val]) -> Val {
        let mut pair = [Val::UNSET; 2];
        for &input in inputs {
            if input == Val::UNSET || pair.contains(&input) || !self.may_become_known(input) {
                continue;
            }
            pair = match pair {
                [Val::UNSET, _] => [input, Val::UNSET],
                [first, Val::UNSET] => [first, input],
                full => [self.unknown(reason, Ask::Nothing, &full), input],
            };
        }
        let value = self.make(Node::Unknown(Unknown { reason, ask, inputs: pair, class: None, never_null: false }));
        self.slot_mut(value).source = Source::Unknown;
        value
    }

    /// Whether some question stands behind the value.
    pub(super) fn may_become_known(&self, value: Val) -> bool {
        match self.node(value) {
            Node::Unknown(unknown) => {
                !matches!(unknown.ask, Ask::Nothing | Ask::Part) || unknown.inputs != [Val::UNSET; 2]
            }
            Node::Choice(..) => self.alternatives(value).iter().any(|option| self.may_become_known(option.1)),
            _ => false,
        }
    }

    /// A value of which only the source is known.
    pub fn opaque(&mut self, source: Source) -> Val {
        let value = self.unknown(Reason::External, Ask::Nothing, &[]);
        self.slot_mut(value).source = source;
        value
    }

    /// An unknown field or element of an unknown or lost object.
    pub fn part_of(&mut self, whole: Val) -> Val {
        let value = self.unknown(self.reason(whole), Ask::Part, &[whole]);
        self.follow_from(value, whole);
        value
    }

    /// Knowing `extra` would help to know the unknown value too, though it is not made from it.
    pub fn also_needs(&mut self, value: Val, extra: Val) {
        if let (Node::Unknown(unknown), Node::Unknown(_)) = (self.node(value), self.node(extra)) {
            let both = self.unknown(unknown.reason, Ask::Nothing, &unknown.inputs.clone());
            if let Node::Unknown(unknown) = &mut self.slot_mut(value).node {
                unknown.inputs = [both, extra];
            }
        }
    }

    /// From now on calls are run out of their true order.
    pub fn doubt_wipes(&mut self) {
        self.values.slots.iter_mut().for_each(|slot| slot.marks.doubtful |= slot.marks.wipes);
    }

    /// The newest value; later ones compare as greater.
    pub fn newest_value(&self) -> Val {
        Val(self.values.slots.len() as u32 - 1)
    }

    pub fn declare(&mut self, value: Val, class: &'p str, never_null: bool) -> Val {
        if let (Some(_), Node::Unknown(unknown)) = (value.get(), &mut self.slot_mut(value).node) {
            (unknown.class, unknown.never_null) = (Some(class), never_null);
        }
        value
    }

    pub fn reason(&self, value: Val) -> Reason {
        match self.node(value) {
            Node::Unknown(unknown) => unknown.reason,
            _ => Reason::External,
        }
    }

    /// The class of an object, exact or declared.
    pub fn class_of(&self, value: Val) -> Option<&'p str> {
        match self.node(value) {
            Node::New(class) => Some(class),
            Node::Unknown(unknown) => unknown.class,
            _ => None,
        }
    }

    pub fn as_int(&self, value: Val) -> Option<i64> {
        match self.node(value) {
            Node::Int(number) => Some(*number),
            _ => None,
        }
    }

    /// DEX has no null of its own.
    pub fn is_null(&self, value: Val) -> bool {
        matches!(self.node(value), Node::Null | Node::Int(0))
    }

    /// The result of a pure step on the inputs that is not worked out.
    pub fn derive(&mut self, inputs: &[Val]) -> Val {
        let main = self.main_input(inputs);
        let hopeless = self.outside_part(inputs);
        let main = main.filter(|&main| self.slot(main).source == Source::Generated).or(hopeless).or(main);
        let asked: SmallVec<[Val; 4]> = inputs.iter().copied().chain(main).filter(|_| hopeless.is_none()).collect();
        let value = self.unknown(main.map_or(Reason::External, |main| self.reason(main)), Ask::Nothing, &asked);
        self.inherit(value, main, inputs);
        value
    }

    /// What comes from outside in part stays unknown, whatever the rest turns out to be.
    pub(super) fn outside_part(&self, inputs: &[Val]) -> Option<Val> {
        let is_hopeless = |input: Val| match self.node(input) {
            Node::Unknown(_) => self.slot(input).source >= Source::Unknown && !self.may_become_known(input),
            _ => self.is_null(input) && self.slot(input).marks.doubtful,
        };
        let all_hopeless =
            inputs.iter().map(|&input| self.alternatives(input)).filter(|all| all.iter().all(|one| is_hopeless(one.1)));
        all_hopeless.flatten().map(|one| one.1).find(|&one| !self.is_null(one))
    }

    /// An unknown value that stands for each of the given ones.
    pub fn any_of(&mut self, values: &[Val]) -> Val {
        let first = values.first().copied().unwrap_or(Val::UNSET);
        let value = self.unknown(self.reason(first), Ask::Nothing, values);
        self.follow_from(value, first);
        value
    }

    /// The result of a pure step on the inputs that is worked out.
    pub fn compute(&mut self, node: Node<'p>, inputs: &[Val]) -> Val {
        let (main, value) = (self.main_input(inputs), self.make(node));
        self.inherit(value, main, inputs);
        value
    }

    fn inherit(&mut self, value: Val, main: Option<Val>, inputs: &[Val]) {
        let source = main.map_or(Source::Constant, |main| self.slot(main).source);
        let decisive = if source == Source::Constant { inputs } else { &[] };
        let doubtful = decisive.iter().chain(&main).any(|&input| self.slot(input).marks.doubtful);
        self.slot_mut(value).source = source;
        self.slot_mut(value).marks.doubtful = doubtful;
        if let Some(main) = main {
            self.follow_from(value, main);
        }
    }

    pub fn follow_from(&mut self, value: Val, earlier: Val) {
        let origin = self.slot(earlier).origin;
        let slot = self.slot_mut(value);
        (slot.via, slot.origin) = (earlier, origin);
    }

    /// The input that decides the source, and among equals the one that a reader would look for: data before
    /// numbers, and what was passed in before what stands right here.
    fn main_input(&mut self, inputs: &[Val]) -> Option<Val> {
        let mut best = None;
        for &input in inputs {
            let input = self.representative(input);
            let origin = self.slot(self.slot(input).origin);
            let is_data = match &origin.node {
                Node::Text(text) => text.contains(|c: char| c.is_alphanumeric()),
                node => !matches!(node, Node::Int(_) | Node::Null | Node::Zeros),
            };
            let is_passed = origin.site.frame != self.here.frame || self.trails.contains_key(&origin.origin);
            let rank = (self.slot(input).source, is_passed && is_data, is_data, is_passed);
            if best.is_none_or(|(highest, _)| rank > highest) {
                best = Some((rank, input));
            }
        }
        best.map(|(_, input)| input)
    }

    /// The alternative with the highest source. Which constant a path takes is itself information, so a choice of
    /// constants is represented by what decides it.
    fn representative(&mut self, value: Val) -> Val {
        if !matches!(self.node(value), Node::Choice(..)) {
            return value;
        }
        let live = self.live(value);
        let mut candidates: SmallVec<[Val; 8]> = live.iter().map(|alternative| alternative.1).collect();
        let is_blank =
            |candidate: Val| matches!(self.node(self.slot(candidate).origin), Node::Zeros | Node::Int(0) | Node::Null);
        let has = |source: Source| {
            candidates.iter().any(|&candidate| self.slot(candidate).source == source && !is_blank(candidate))
        };
        let is_known_weak = has(Source::Constant) || has(Source::Predictable);
        if live.len() > 1 && (is_known_weak || !has(Source::Unknown) && !has(Source::Generated)) {
            let deciders: Vec<Val> = live.iter().take(2).flat_map(|alternative| self.deciders(alternative.0)).collect();
            if candidates.iter().any(|&candidate| self.slot(candidate).source >= Source::Unknown) {
                let outside = candidates.iter().copied().find(|&candidate| self.is_outside_data(candidate));
                let inputs: Vec<Val> = outside.into_iter().chain(deciders).chain([value]).collect();
                return self.any_of(&inputs);
            }
            candidates.extend(deciders);
        }
        let rank = |&candidate: &Val| (self.slot(candidate).source, self.is_outside_data(candidate));
        candidates.into_iter().rev().max_by_key(rank).unwrap_or(value)
    }

    pub(super) fn is_outside_data(&self, value: Val) -> bool {
        self.node(value).is_outside_data(self.slot(value).source)
    }

    /// The same value, seen here; this puts the place on its trace. Only values without identity are copied.
    pub fn pass_on(&mut self, value: Val) -> Val {
        if !matches!(self.node(value), Node::Int(_) | Node::Text(_)) || self.slot(value).site.frame == self.here.frame {
            return value;
        }
        let copy = self.make(Node::Null);
        *self.slot_mut(copy) = Slot { site: self.here, via: value, ..self.slot(value).clone() };
        copy
    }

    pub fn needs(&mut self, values: impl IntoIterator<Item = Val>) -> Needs {
        let mut pending: Vec<_> = values.into_iter().map(|value| (value, Context::Far)).collect();
        let (mut needs, mut seen) = (Needs::default(), FxHashSet::default());
        while let Some((value, mut cap)) = pending.pop() {
            if value == Val::UNSET || !seen.insert((value, cap == Context::Far)) {
                continue;
            }
            match *self.node(value) {
                Node::Choice(..) => pending.extend(self.alternatives(value).iter().map(|option| (option.1, cap))),
                Node::Unknown(unknown) => {
                    match unknown.ask {
                        Ask::Nothing => {}
                        Ask::Need(question) => needs.questions.push(question),
                        Ask::Context(context) => needs.context = needs.context.max(context.min(cap)),
                        Ask::Argument(index) => {
                            needs.context = needs.context.max(cap);
                            needs.arguments |= 1 << index.min(63);
                        }
                        Ask::Part => cap = Context::Near,
                        Ask::Native(method) => needs.native = Some(method),
                    }
                    pending.extend(unknown.inputs.map(|input| (input, cap)));
                }
                _ => {}
            }
        }
        self.spend(seen.len() / 4);
        needs
    }
}
