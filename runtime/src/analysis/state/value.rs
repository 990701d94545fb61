//! Values: what is known of each, and where it comes from.

use super::{Site, State, Unknown};
use crate::analysis::doubt::{Assumed, Assumption, Obstacle};
use crate::analysis::paths::Guard;
use crate::analysis::trace::Source;
use crate::concrete::box_class;
use crate::ir::{Const, Name, class_of};
use num_bigint::BigInt;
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
    /// Any integral primitive. DEX also writes null so, and a floating-point constant as its bits.
    Int(i64),
    Float(f64),
    /// The letter of the primitive type, and its bits.
    Boxed(u8, i64),
    Big(Arc<BigInt>),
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
    /// Whether nothing is known of it, for a reason that lies outside the input.
    pub fn is_outside_data(&self, source: Source) -> bool {
        source == Source::Unknown && matches!(self, Self::Unknown(unknown) if !unknown.obstacle.is_unexplored())
    }
}

/// Where a value comes from.
#[derive(Clone, Copy)]
pub struct Lineage {
    pub source: Source,
    /// The value that it mainly comes from, and the first value of that chain.
    pub via: Val,
    pub origin: Val,
    /// The first value of which it is an exact copy, or itself.
    pub same: Val,
    /// The value whose predicates it keeps, as a copy or encoding.
    pub like: Val,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Marks {
    /// Merely converted from a `String`.
    pub from_text: bool,
    /// It was written over other data, which only counts against what is known to come later.
    pub wipes: bool,
    /// The result of a ruled call: all that holds of it is known.
    pub made: bool,
    /// Constants decide it, but through code that may take data from elsewhere as well.
    pub of_constants: bool,
    /// It gets here only if this is so.
    pub assumed: Option<Assumed>,
}

/// Values that differ only in what they assume, and where, are alike.
impl PartialEq for Marks {
    fn eq(&self, other: &Self) -> bool {
        let key =
            |marks: &Self| (marks.from_text, marks.wipes, marks.made, marks.of_constants, marks.assumed.is_some());
        key(self) == key(other)
    }
}

#[derive(Clone)]
pub(super) struct Slot<'p> {
    pub node: Node<'p>,
    pub site: Site,
    pub lineage: Lineage,
    pub marks: Marks,
    pub object: Option<u32>,
    /// Something outside this module keeps knowledge of it.
    pub is_annotated: bool,
}

#[derive(Default)]
pub(super) struct Values<'p> {
    slots: Vec<Slot<'p>>,
    pub alternatives: Vec<(Guard, Val)>,
}

/// The class of a descriptor, or the descriptor itself for an array or primitive.
pub fn type_name(descriptor: &str) -> &str {
    class_of(descriptor).unwrap_or(descriptor)
}

impl<'p> State<'p> {
    pub(super) fn slot(&self, value: Val) -> &Slot<'p> {
        &self.values.slots[value.0 as usize]
    }

    pub(super) fn slot_mut(&mut self, value: Val) -> &mut Slot<'p> {
        &mut self.values.slots[value.0 as usize]
    }

    pub fn node(&self, value: Val) -> &Node<'p> {
        &self.slot(value).node
    }

    /// Where it was made.
    pub fn site(&self, value: Val) -> Site {
        self.slot(value).site
    }

    pub fn lineage(&self, value: Val) -> &Lineage {
        &self.slot(value).lineage
    }

    pub fn source(&self, value: Val) -> Source {
        self.lineage(value).source
    }

    pub fn set_source(&mut self, value: Val, source: Source) {
        self.slot_mut(value).lineage.source = source;
    }

    pub fn marks(&self, value: Val) -> &Marks {
        &self.slot(value).marks
    }

    pub fn marks_mut(&mut self, value: Val) -> &mut Marks {
        &mut self.slot_mut(value).marks
    }

    /// Notes that the value gets anywhere only under the assumption.
    pub fn assume_of(&mut self, value: Val, assumption: Assumption) {
        let at = self.place(self.here);
        self.marks_mut(value).assumed.get_or_insert(Assumed { at, assumption });
    }

    /// From now on calls are run out of their true order.
    pub fn assume_wipes(&mut self) {
        for value in (0..=self.newest_value().0).map(Val) {
            if self.marks(value).wipes {
                let at = self.place(self.site(value));
                self.marks_mut(value).assumed.get_or_insert(Assumed { at, assumption: Assumption::Wiped });
            }
        }
    }

    /// A constant that starts here.
    pub fn make(&mut self, node: Node<'p>) -> Val {
        let value = Val(self.values.slots.len() as u32);
        let lineage =
            Lineage { source: Source::Constant, via: Val::UNSET, origin: value, same: value, like: Val::UNSET };
        let (site, marks) = (self.here, Marks::default());
        self.values.slots.push(Slot { node, site, lineage, marks, object: None, is_annotated: false });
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
            Const::Float(number) => self.make(Node::Float(*number)),
            Const::Opaque => self.unknown(Obstacle::EXTERNAL, &[]),
        }
    }

    /// A constructed string or number is its value from now on.
    pub fn become_value(&mut self, object: Val, value: Val) {
        if matches!(self.node(object), Node::New(_)) {
            *self.slot_mut(object) = self.slot(value).clone();
        }
    }

    /// The newest value; later ones compare as greater.
    pub fn newest_value(&self) -> Val {
        Val(self.values.slots.len() as u32 - 1)
    }

    /// The class of an object, exact or declared.
    pub fn class_of(&self, value: Val) -> Option<&'p str> {
        match self.node(value) {
            Node::New(class) => Some(class),
            Node::Unknown(unknown) => unknown.class,
            _ => None,
        }
    }

    /// The class of a value, where that is not just its declared one.
    pub fn exact_class(&self, value: Val) -> Option<&'p str> {
        match *self.node(value) {
            Node::New(class) => Some(class),
            Node::Text(_) => Some("java/lang/String"),
            Node::Class(_) => Some("java/lang/Class"),
            Node::Big(_) => Some("java/math/BigInteger"),
            Node::Boxed(letter, _) => box_class(letter),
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
        let outside = self.outside_part(inputs);
        let main = main.filter(|&main| self.source(main) == Source::Generated).or(outside).or(main);
        let asked: SmallVec<[Val; 4]> = inputs.iter().copied().chain(main).filter(|_| outside.is_none()).collect();
        let value = self.unknown(main.map_or(Obstacle::EXTERNAL, |main| self.obstacle(main)), &asked);
        self.inherit(value, main, inputs);
        value
    }

    /// The result of a pure step on the inputs that is worked out.
    pub fn compute(&mut self, node: Node<'p>, inputs: &[Val]) -> Val {
        let (main, value) = (self.main_input(inputs), self.make(node));
        self.inherit(value, main, inputs);
        value
    }

    /// What comes from outside in part stays unknown, whatever the rest turns out to be.
    pub(super) fn outside_part(&self, inputs: &[Val]) -> Option<Val> {
        let stays_unknown = |input: Val| match self.node(input) {
            Node::Unknown(_) => {
                self.source(input) >= Source::Unknown
                    && !self.may_become_known(input)
                    && !self.marks(input).of_constants
            }
            _ => self.is_null(input) && self.marks(input).assumed.is_some(),
        };
        let alternatives = inputs.iter().map(|&input| self.alternatives(input));
        let outside = alternatives.filter(|all| all.iter().all(|one| stays_unknown(one.1)));
        outside.flatten().map(|one| one.1).find(|&one| !self.is_null(one))
    }

    fn inherit(&mut self, value: Val, main: Option<Val>, inputs: &[Val]) {
        let source = main.map_or(Source::Constant, |main| self.source(main));
        let decisive = if source == Source::Constant { inputs } else { &[] };
        self.marks_mut(value).assumed = decisive.iter().chain(&main).find_map(|&input| self.marks(input).assumed);
        self.set_source(value, source);
        let is_constant = |one: &(Guard, Val)| self.source(one.1) == Source::Constant || self.marks(one.1).of_constants;
        self.marks_mut(value).of_constants = main.is_some_and(|main| self.marks(main).of_constants)
            && inputs.iter().all(|&input| self.alternatives(input).iter().all(is_constant));
        if let Some(main) = main {
            self.follow_from(value, main);
        }
    }

    pub fn follow_from(&mut self, value: Val, earlier: Val) {
        let origin = self.lineage(earlier).origin;
        let lineage = &mut self.slot_mut(value).lineage;
        (lineage.via, lineage.origin) = (earlier, origin);
    }

    /// Makes the value the start of its trace.
    pub fn start_at(&mut self, value: Val, site: Site) {
        let slot = self.slot_mut(value);
        (slot.site, slot.lineage.via, slot.lineage.origin) = (site, Val::UNSET, value);
    }

    /// Notes that the value is a part or an encoding of the original, and so keeps its predicates.
    pub fn copy_from(&mut self, value: Val, original: Val) {
        self.slot_mut(value).lineage.like = original;
    }

    /// Notes that the value is all of the original.
    pub fn copy_exactly(&mut self, value: Val, original: Val) {
        self.slot_mut(value).lineage.same = self.lineage(original).same;
    }

    /// The value and those that the link leads to from it.
    pub(super) fn ancestors(&self, value: Val, link: fn(&Lineage) -> Val) -> impl Iterator<Item = Val> {
        // Invalid code can close a circle, by using an object before its constructor.
        std::iter::successors(Some(value), move |&value| link(self.lineage(value)).get()).take(self.values.slots.len())
    }

    /// The values whose predicates it has, its own first.
    pub fn originals(&self, value: Val) -> impl Iterator<Item = Val> {
        self.ancestors(value, |lineage| lineage.like).map(|value| self.lineage(value).same)
    }

    /// Keeps the value and its copies from being merged with other unknown values.
    pub fn annotate(&mut self, value: Val) {
        self.slot_mut(value).is_annotated = true;
    }

    pub fn is_annotated(&self, value: Val) -> bool {
        self.originals(value).any(|original| self.slot(original).is_annotated)
    }

    /// A few of the inputs, from which a result inherits what it would from all of them.
    pub fn leading_inputs(&mut self, inputs: &[Val]) -> SmallVec<[Val; 2]> {
        let assumed = inputs.iter().copied().find(|&input| self.marks(input).assumed.is_some());
        self.main_input(inputs).into_iter().chain(assumed).collect()
    }

    /// The input that decides the source, and among equals the one that a reader would look for: data before
    /// numbers, and what was passed in before what stands right here.
    fn main_input(&mut self, inputs: &[Val]) -> Option<Val> {
        let mut best = None;
        for &input in inputs {
            let input = self.representative(input);
            let origin = self.slot(self.lineage(input).origin);
            let is_data = match &origin.node {
                Node::Text(text) => text.contains(|c: char| c.is_alphanumeric()),
                node => !matches!(node, Node::Int(_) | Node::Float(_) | Node::Null | Node::Zeros),
            };
            let is_passed = origin.site.frame != self.here.frame || self.trails.contains_key(&origin.lineage.origin);
            let rank = (self.source(input), is_passed && is_data, is_data, is_passed);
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
        let is_blank = |candidate: Val| {
            matches!(self.node(self.lineage(candidate).origin), Node::Zeros | Node::Int(0) | Node::Null)
        };
        let has = |source: Source| {
            candidates.iter().any(|&candidate| self.source(candidate) == source && !is_blank(candidate))
        };
        let is_known_weak = has(Source::Constant) || has(Source::Predictable);
        if let [first, second, ..] = *live
            && (is_known_weak || !has(Source::Unknown) && !has(Source::Generated))
        {
            let deciders = [self.deciders(first.0), self.deciders(second.0)].concat();
            if candidates.iter().any(|&candidate| self.source(candidate) >= Source::Unknown) {
                let outside = candidates.iter().copied().find(|&candidate| self.is_outside_data(candidate));
                let inputs: Vec<Val> = outside.into_iter().chain(deciders).chain([value]).collect();
                return self.led_by_first(&inputs);
            }
            candidates.extend(deciders);
        }
        let rank = |&candidate: &Val| (self.source(candidate), self.is_outside_data(candidate));
        candidates.into_iter().rev().max_by_key(rank).unwrap_or(value)
    }

    pub(super) fn is_outside_data(&self, value: Val) -> bool {
        self.node(value).is_outside_data(self.source(value))
    }

    /// The same value, seen here; this puts the place on its trace. Only values without identity are copied.
    pub fn pass_on(&mut self, value: Val) -> Val {
        if !matches!(self.node(value), Node::Int(_) | Node::Boxed(..) | Node::Big(_) | Node::Text(_))
            || self.site(value).frame == self.here.frame
        {
            return value;
        }
        let (copy, lineage) = (self.make(Node::Null), Lineage { via: value, ..*self.lineage(value) });
        *self.slot_mut(copy) = Slot { site: self.here, lineage, ..self.slot(value).clone() };
        copy
    }
}
