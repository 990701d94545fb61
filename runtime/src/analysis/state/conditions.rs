//! Tests as sets of paths. Tests of one unknown value share their atoms, so that branches on it agree.

use super::coarsen::FEW;
use super::{Node, Site, State, Val};
use crate::analysis::doubt::{Assumed, Assumption, Obstacle};
use crate::analysis::limits::Limit;
use crate::analysis::paths::{Atom, Guard};
use crate::analysis::trace::Source;
use crate::concrete::{box_letter, is_family, is_hidden};
use crate::ir::{Name, Test};
use crate::program::{ClassId, MethodId};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// What an atom stands for.
#[derive(Clone, Copy)]
pub struct AtomInfo {
    pub assumption: Assumption,
    pub detail: Detail,
    /// The unknown value that decides it.
    pub subject: Val,
    pub site: Site,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    None,
    /// The answer on which nothing is assumed.
    Unless(bool),
    /// The atoms that have this in common make one assumption together.
    Group(Atom),
    /// It was assumed when this was the newest value.
    After(Val),
}

/// Something that an unknown value may be; it is at most one of these.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Identity {
    Text(Name),
    Boxed(u8, i64),
    Object(Val),
    Instance(ClassId),
    /// What a call with this signature reaches, where the classes are too many to tell apart.
    Receiver(u64, MethodId),
}

/// Inclusive ranges of numbers.
type Ranges = SmallVec<[(i64, i64); 2]>;

#[derive(Default)]
pub(super) struct Conditions<'p> {
    pub atoms: Vec<AtomInfo>,
    /// The guards of the first and the last alternative of the choice that is being tested.
    rivals: Option<[Guard; 2]>,
    /// For each unknown number, a partition of all numbers.
    numbers: FxHashMap<Val, Vec<(Guard, Ranges)>>,
    identities: FxHashMap<Val, Vec<(Guard, Identity)>>,
    differences: FxHashMap<(Val, Val), Val>,
    instances: FxHashMap<(Val, &'p str), Guard>,
    /// Atoms that stand for a condition which was too large, each with the guards that the true outcome depends on.
    stand_ins: Vec<(Atom, SmallVec<[Guard; 4]>)>,
    /// By value: the paths on which its pool answers for it, and the pool.
    pub pools: FxHashMap<Val, (Guard, Val)>,
}

impl<'p> State<'p> {
    pub fn atom(&self, atom: Atom) -> AtomInfo {
        self.conditions.atoms[atom as usize - 1]
    }

    pub fn assumed(&self, atom: Atom) -> Assumed {
        Assumed { at: self.place(self.atom(atom).site), assumption: self.atom(atom).assumption }
    }

    /// Says more exactly what an atom stands for.
    pub fn restate(&mut self, atom: Atom, assumption: Assumption, detail: Detail) {
        let info = &mut self.conditions.atoms[atom as usize - 1];
        (info.assumption, info.detail) = (assumption, detail);
    }

    /// The paths on which something is so that the subject would decide.
    pub fn assume(&mut self, assumption: Assumption, subject: Val) -> Guard {
        self.assume_with(assumption, Detail::None, subject)
    }

    pub fn assume_with(&mut self, assumption: Assumption, detail: Detail, subject: Val) -> Guard {
        self.conditions.atoms.push(AtomInfo { assumption, detail, subject, site: self.here });
        let Some(rivals) = self.conditions.rivals else { return self.guards.new_atom() };
        let selectors = rivals.map(|guard| self.guards.within(guard, self.paths));
        self.guards.new_atom_below(&selectors)
    }

    /// The atoms that decide which of the running paths are in the guard.
    pub fn deciding_atoms(&mut self, guard: Guard) -> Vec<Atom> {
        let decider = self.guards.within(guard, self.paths);
        self.guards.support(decider)
    }

    /// Their subjects.
    pub fn deciders(&mut self, guard: Guard) -> Vec<Val> {
        self.deciding_atoms(guard).into_iter().map(|atom| self.atom(atom).subject).collect()
    }

    pub fn stand_ins(&self) -> &[(Atom, SmallVec<[Guard; 4]>)] {
        &self.conditions.stand_ins
    }

    pub fn is_tested(&self, value: Val) -> bool {
        self.conditions.numbers.contains_key(&value) || self.conditions.identities.contains_key(&value)
    }

    /// A new question about an unknown value.
    pub fn question_about(&mut self, subject: Val) -> Guard {
        let assumption = match self.source(subject) {
            Source::Constant if !self.may_become_known(subject) => Assumption::UndecidedConstant,
            _ if self.marks(subject).of_constants => Assumption::UndecidedConstant,
            _ if self.obstacle(subject).is_unexplored() => Assumption::Unexplored,
            Source::Constant => Assumption::UndecidedConstant,
            _ => Assumption::OutsideTest,
        };
        self.assume(assumption, subject)
    }

    /// Past the limit, further tests of a value no longer agree with each other.
    fn question_beyond(&mut self, cases: usize, subject: Val) -> Guard {
        let subject = if cases < self.limits.width { subject } else { self.cut(Limit::Width, &[subject]) };
        self.question_about(subject)
    }

    /// 1 on the given paths, 0 on the others.
    pub fn boolean(&mut self, guard: Guard) -> Val {
        match (self.meets(guard), self.meets(!guard)) {
            (true, true) => {
                let (yes, no) = (self.int(1), self.int(0));
                self.either(guard, yes, no)
            }
            (holds, _) => self.int(holds.into()),
        }
    }

    /// The paths on which `holds` is true of the value's alternative.
    pub fn paths_where(&mut self, value: Val, mut holds: impl FnMut(&mut Self, Val) -> Guard) -> Guard {
        if !matches!(self.node(value), Node::Choice(..)) {
            let subject = self.test_subject(Guard::ALL, value);
            return holds(self, subject);
        }
        let live = self.live(value);
        self.pool(&live);
        let mut cases: SmallVec<[(Guard, Guard); 4]> = SmallVec::new();
        let outer = self.conditions.rivals;
        if let [first, .., last] = *live {
            self.conditions.rivals = Some([first.0, last.0]);
        }
        for (guard, alternative) in live {
            let subject = self.test_subject(guard, alternative);
            cases.push((guard, holds(self, subject)));
        }
        self.conditions.rivals = outer;
        if cases.iter().all(|case| case.1 == cases[0].1) {
            return cases[0].1;
        }
        if self.is_coarse() && (cases.len() > FEW || cases.iter().any(|case| self.is_large(case.0))) {
            return self.cut_condition(&[value], cases.iter().map(|case| case.0).collect());
        }
        cases.into_iter().fold(Guard::NONE, |sum, (guard, inner)| {
            let both = self.guards.and(guard, inner);
            self.guards.or(sum, both)
        })
    }

    /// Whether a condition is too large to keep.
    pub(super) fn is_large(&self, guard: Guard) -> bool {
        self.guards.has_more_nodes_than(guard, self.limits.nodes)
    }

    /// The condition of a branch, or a stand-in if it would make everything after it large.
    pub fn simplified(&mut self, condition: Guard, operands: &[Val]) -> Guard {
        if !self.is_large(condition) || !self.meets(condition) {
            return condition;
        }
        let condition = self.guards.within(condition, self.paths);
        if self.is_large(condition) { self.cut_condition(operands, smallvec![condition]) } else { condition }
    }

    /// Stands in for a condition on the values that would cost too much to keep.
    pub(super) fn cut_condition(&mut self, values: &[Val], depends_on: SmallVec<[Guard; 4]>) -> Guard {
        let undecided = self.cut(Limit::Nodes, values);
        self.conditions.stand_ins.push((self.guards.newest_atom() + 1, depends_on));
        self.question_about(undecided)
    }

    /// Also the test for `null` and `false`.
    pub fn is_zero(&mut self, value: Val) -> Guard {
        self.is_within(value, 0, 0)
    }

    pub fn is_within(&mut self, value: Val, low: i64, high: i64) -> Guard {
        self.paths_where(value, |state, value| match *state.node(value) {
            Node::Unknown(_) => state.split_numbers(value, low, high),
            Node::Int(number) => Guard::from((low..=high).contains(&number)),
            Node::Null => Guard::from((low..=high).contains(&0)),
            _ => Guard::from(high == i64::MAX),
        })
    }

    /// Without `right`, compares with zero.
    pub fn test(&mut self, test: Test, left: Val, right: Option<Val>) -> Guard {
        let Some(right) = right else { return self.test_number(test, left, 0) };
        self.paths_where(left, |state, left| {
            state.paths_where(right, |state, right| state.test_pair(test, left, right))
        })
    }

    fn test_number(&mut self, test: Test, value: Val, number: i64) -> Guard {
        match test {
            Test::Equal => self.is_within(value, number, number),
            Test::NotEqual => !self.is_within(value, number, number),
            Test::Less => !self.is_within(value, number, i64::MAX),
            Test::GreaterOrEqual => self.is_within(value, number, i64::MAX),
            Test::LessOrEqual => self.is_within(value, i64::MIN, number),
            Test::Greater => !self.is_within(value, i64::MIN, number),
        }
    }

    fn test_pair(&mut self, test: Test, left: Val, right: Val) -> Guard {
        let number = |value| self.as_int(value).or(self.is_null(value).then_some(0));
        let is_unknown = |value| matches!(self.node(value), Node::Unknown(_));
        if let Some(number) = number(right) {
            return self.test_number(test, left, number);
        }
        if number(left).is_some() || (is_unknown(right) && (!is_unknown(left) || left > right)) {
            return self.test_pair(mirrored(test), right, left);
        }
        let equal = match (self.node(left), self.node(right)) {
            _ if left == right && left != Val::UNSET => return Guard::from(holds_of_equals(test)),
            (Node::Unknown(_), Node::Unknown(_)) => {
                let difference = match self.conditions.differences.get(&(left, right)) {
                    Some(&difference) => difference,
                    None => self.derive(&[left, right]),
                };
                self.conditions.differences.insert((left, right), difference);
                return self.test_number(test, difference, 0);
            }
            (Node::Unknown(_), Node::Text(text) | Node::Class(text)) => {
                self.is_identity(left, Identity::Text(text.clone()))
            }
            (Node::Unknown(_), &Node::Boxed(letter, bits)) => self.is_identity(left, Identity::Boxed(letter, bits)),
            (Node::Unknown(_), _) => self.is_identity(left, Identity::Object(right)),
            (a, b) if a != b || matches!(a, Node::New(_)) => Guard::NONE,
            _ if self.is_shared(left) && self.is_shared(right) => Guard::ALL,
            _ => self.undecided_by_constants(),
        };
        if test == Test::NotEqual { !equal } else { equal }
    }

    /// Whether the platform has one object for all equal values like this one: a literal, a class or a small box.
    fn is_shared(&self, value: Val) -> bool {
        match *self.node(value) {
            Node::Text(_) => self.lineage(self.lineage(value).same).via == Val::UNSET,
            Node::Boxed(letter, number) => !matches!(letter, b'F' | b'D') && i8::try_from(number).is_ok(),
            ref node => matches!(node, Node::Class(_)),
        }
    }

    fn undecided_by_constants(&mut self) -> Guard {
        let undecided = self.opaque(Source::Constant);
        self.question_about(undecided)
    }

    /// What decides `equals` for a known text, box, class or enum constant.
    pub fn as_key(&self, value: Val) -> Option<Identity> {
        match self.node(value) {
            Node::Text(text) => Some(Identity::Text(text.clone())),
            &Node::Boxed(letter, bits) => Some(Identity::Boxed(letter, bits)),
            _ => self.is_enum(value).then_some(Identity::Object(value)),
        }
    }

    /// The texts that an unknown value was compared with, each with the paths on which it is that one.
    pub fn compared_texts(&self, value: Val) -> Vec<(Guard, Name)> {
        let cases = self.conditions.identities.get(&value).into_iter().flatten();
        cases
            .filter_map(|case| if let Identity::Text(text) = &case.1 { Some((case.0, text.clone())) } else { None })
            .collect()
    }

    /// Asks at once which of many keys an unknown value is, of which nothing was asked yet. This takes far fewer
    /// atoms than a question for each, and no limit applies.
    pub(super) fn identify(&mut self, value: Val, keys: Vec<Identity>) -> Vec<Guard> {
        let mut guards = self.divide(keys.len() + 1, |state| state.question_about(value));
        guards.pop();
        self.conditions.identities.extend(value.get().map(|value| (value, guards.iter().copied().zip(keys).collect())));
        guards
    }

    /// Like `identify`, for groups of numbers. Gives the paths of each group, if it has divided them.
    pub fn classify(&mut self, value: Val, groups: &[Vec<i64>]) -> Option<Vec<Guard>> {
        if !self.is_unknown(value) || value == Val::UNSET {
            return None;
        }
        let all = || vec![(Guard::ALL, smallvec![(i64::MIN, i64::MAX)])];
        let cases = self.conditions.numbers.remove(&value).unwrap_or_else(all);
        let parts = self.divide(groups.len() + 1, |state| state.question_about(value));
        let mut numbers: Vec<i64> = groups.concat();
        numbers.sort_unstable();
        let (mut refined, mut guards) = (Vec::new(), vec![Guard::NONE; groups.len()]);
        for (guard, ranges) in cases {
            self.spend(numbers.len());
            let has = |number: &&i64| ranges.iter().any(|range| (range.0..=range.1).contains(number));
            let mut own: Vec<Ranges> =
                groups.iter().map(|it| it.iter().filter(has).map(|&it| (it, it)).collect()).collect();
            own.push(without(&ranges, &numbers));
            // The paths of a group that cannot occur here go to one that can.
            let Some(spare) = own.iter().rposition(|ranges| !ranges.is_empty()) else { continue };
            let unused = self.union((0..own.len()).filter(|&index| own[index].is_empty()).map(|index| parts[index]));
            for (index, ranges) in own.into_iter().enumerate().filter(|(_, ranges)| !ranges.is_empty()) {
                let part = if index == spare { self.guards.or(parts[index], unused) } else { parts[index] };
                let part = self.guards.and(guard, part);
                guards.get_mut(index).into_iter().for_each(|all| *all = self.guards.or(*all, part));
                refined.push((part, ranges));
            }
        }
        self.conditions.numbers.insert(value, refined);
        Some(guards)
    }

    /// `Object.equals`, for values whose class does not redefine it in the program.
    pub fn equals(&mut self, left: Val, right: Val, ignore_case: bool) -> Guard {
        let fold = |state: &mut Self, value: Val| match state.node(value) {
            Node::Text(text) if ignore_case => state.make(Node::Text(text.to_uppercase().into())),
            _ => value,
        };
        self.paths_where(left, |state, left| {
            state.paths_where(right, |state, right| {
                let (left, right) = (fold(state, left), fold(state, right));
                // A text or a box equals nothing of another class.
                let is_foreign = |own: Val, other: Val| {
                    let class = state.exact_class(own).or(state.class_of(own));
                    let class = class.filter(|&class| class == "java/lang/String" || box_letter(class).is_some());
                    class.zip(state.exact_class(other)).is_some_and(|(own, other)| own != other)
                };
                let is_plain_object = |value| matches!(state.node(value), Node::New(_)) && !state.is_enum(value);
                match (state.node(left), state.node(right)) {
                    _ if is_foreign(left, right) || is_foreign(right, left) => Guard::NONE,
                    _ if left != right && is_plain_object(left) && is_plain_object(right) => {
                        state.undecided_by_constants()
                    }
                    (a @ (Node::Text(_) | Node::Boxed(..) | Node::Big(_)), b) if !state.is_unknown(right) => {
                        Guard::from(a == b)
                    }
                    _ => state.test_pair(Test::Equal, left, right),
                }
            })
        })
    }

    pub fn is_identity(&mut self, value: Val, identity: Identity) -> Guard {
        let known = self.conditions.identities.get(&value).map_or(&[][..], Vec::as_slice);
        if let Some((guard, _)) = known.iter().find(|case| case.1 == identity) {
            return *guard;
        }
        let rivals = known.iter().filter(|case| match (&case.1, &identity) {
            (Identity::Receiver(a, _), Identity::Receiver(b, _)) => a == b,
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
        });
        let rivals: SmallVec<[Guard; 4]> = rivals.map(|case| case.0).collect();
        let cases = known.len();
        let is_none = rivals.iter().fold(Guard::ALL, |guard, &rival| self.guards.and(guard, !rival));
        let atom = self.question_beyond(cases, value);
        let guard = self.guards.and(is_none, atom);
        if cases < self.limits.width && value != Val::UNSET {
            self.conditions.identities.entry(value).or_default().push((guard, identity));
        }
        guard
    }

    fn split_numbers(&mut self, value: Val, low: i64, high: i64) -> Guard {
        let Node::Unknown(unknown) = *self.node(value) else { return Guard::NONE };
        let cases = self.conditions.numbers.remove(&value).unwrap_or_else(|| {
            let all = match unknown.class {
                Some("Z") => smallvec![(0, 1)],
                _ if unknown.never_null => smallvec![(1, i64::MAX)],
                _ => smallvec![(i64::MIN, i64::MAX)],
            };
            vec![(Guard::ALL, all)]
        });
        self.spend(cases.len());
        let (count, may_grow) = (cases.len(), cases.len() < self.limits.width && value != Val::UNSET);
        let (mut refined, mut holds, mut atom) = (Vec::new(), Guard::NONE, None);
        for (guard, ranges) in cases {
            let (inside, outside) = cut(&ranges, low, high);
            let mut within = if inside.is_empty() { Guard::NONE } else { guard };
            if !inside.is_empty() && !outside.is_empty() {
                let atom = *atom.get_or_insert_with(|| self.question_beyond(count, value));
                within = self.guards.and(guard, atom);
                if may_grow {
                    refined.extend([(within, inside), (self.guards.and(guard, !atom), outside)]);
                }
            }
            if within == guard || !within.is_possible() || !may_grow {
                refined.push((guard, ranges));
            }
            holds = self.guards.or(holds, within);
        }
        self.conditions.numbers.insert(value, refined);
        holds
    }

    /// The constant that the running paths have tested an unknown value to be, else the value.
    pub fn tested_value(&mut self, value: Val) -> Val {
        let subject = self.test_subject(Guard::ALL, value);
        let numbers =
            self.conditions.numbers.get(&subject).into_iter().flatten().filter_map(|(guard, ranges)| match **ranges {
                [(low, high)] if low == high => Some((*guard, Node::Int(low))),
                _ => None,
            });
        let texts = self.conditions.identities.get(&subject).into_iter().flatten().filter_map(|case| match case {
            (guard, Identity::Text(text)) => Some((*guard, Node::Text(text.clone()))),
            _ => None,
        });
        let cases: Vec<_> = numbers.chain(texts).collect();
        match cases.into_iter().find(|case| self.guards.implies(self.paths, case.0)) {
            Some((_, node)) if !self.obstacle(value).is_unexplored() => self.compute(node, &[value]),
            _ => value,
        }
    }

    pub fn is_instance(&mut self, value: Val, class: &'p str) -> Guard {
        self.paths_where(value, |state, value| {
            let exists = !state.is_zero(value);
            if let Some(is_instance) = state.has_class(value, class) {
                return if is_instance { exists } else { Guard::NONE };
            }
            let atom = match state.conditions.instances.get(&(value, class)) {
                Some(&atom) => atom,
                None if matches!(state.node(value), Node::Unknown(_)) => state.question_about(value),
                None => {
                    if state.class_of(value).is_some_and(|own| is_hidden(state.program, own)) {
                        return state.undecided_by_constants();
                    }
                    let hidden = state.unknown(Obstacle::MISSING_CLASS, &[]);
                    state.assume(Assumption::MissingClass, hidden)
                }
            };
            state.conditions.instances.insert((value, class), atom);
            state.guards.and(exists, atom)
        })
    }

    /// Whether a single value is an instance of the class, if that is known.
    pub fn has_class(&self, value: Val, class: &str) -> Option<bool> {
        let is = |own: &str| self.program.is_subtype(own, class);
        match self.node(value) {
            Node::New(own) if is_hidden(self.program, own) => {
                is(own).filter(|&holds| holds || is_family(self.program, class))
            }
            Node::Unknown(unknown) => {
                let (own, is_final) =
                    (unknown.class?, |own: &str| own == "java/lang/String" || own.len() == 2 && own.starts_with('['));
                is(own).filter(|&holds| holds || is_final(own))
            }
            _ => self.exact_class(value).map_or(Some(false), is),
        }
    }
}

fn holds_of_equals(test: Test) -> bool {
    matches!(test, Test::Equal | Test::LessOrEqual | Test::GreaterOrEqual)
}

fn mirrored(test: Test) -> Test {
    match test {
        Test::Less => Test::Greater,
        Test::LessOrEqual => Test::GreaterOrEqual,
        Test::Greater => Test::Less,
        Test::GreaterOrEqual => Test::LessOrEqual,
        symmetric => symmetric,
    }
}

/// The ranges less these numbers, which are sorted.
fn without(ranges: &Ranges, numbers: &[i64]) -> Ranges {
    let mut rest = Ranges::new();
    for &(mut start, end) in ranges {
        for &number in numbers {
            if (start..=end).contains(&number) {
                rest.extend((start < number).then_some((start, number - 1)));
                start = number + 1;
            }
        }
        rest.extend((start <= end).then_some((start, end)));
    }
    rest
}

/// The parts of the ranges inside and outside of `low..=high`.
fn cut(ranges: &Ranges, low: i64, high: i64) -> (Ranges, Ranges) {
    let (mut inside, mut outside) = (Ranges::new(), Ranges::new());
    for &(start, end) in ranges {
        if start < low {
            outside.push((start, end.min(low - 1)));
        }
        if start.max(low) <= end.min(high) {
            inside.push((start.max(low), end.min(high)));
        }
        if end > high {
            outside.push((start.max(high + 1), end));
        }
    }
    (inside, outside)
}
