//! What a proof may rely on, and whether a set of paths holds one that relies on nothing else.

use super::doubt::{Assumed, Assumption, Obstacle};
use super::paths::{Atom, Guard, Rewrite};
use super::state::{AtomInfo, Detail, Node, State, Val};

/// What is to be proven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Claim {
    /// A bad value gets here.
    Value,
    /// Calls come in a wrong order.
    Order,
    /// Something has not happened since this was the newest atom: an array was not filled, an object not finished.
    Absence(Atom),
}

/// How far a proof may rely on an assumption.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Admission {
    Yes,
    /// On one of this kind; it must hold whatever the others are.
    AtMostOne,
    /// To get to the call, but not for what is wrong there.
    ToReach,
    /// It must hold on a path on which this is not so.
    Avoid,
    /// It must hold whether this is so or not.
    No,
}

/// The one place where assumptions are weighed.
pub fn admits(claim: Claim, assumption: Assumption) -> Admission {
    use Assumption::*;
    match (assumption, claim) {
        // What an exception has cut short is not left undone.
        (Throws, Claim::Absence(_)) | (EmptyLoop | ChangedAnswer, _) => Admission::Avoid,
        (OutsideTest | Throws | Default | FieldChange, _) => Admission::Yes,
        // A class may have one role for each constructor, each with its own order of calls.
        (FieldValue, Claim::Order) => Admission::ToReach,
        (FieldValue, _) => Admission::AtMostOne,
        (Unexplored | Dispatch | UnknownKey | UnknownObject | MissingClass | CallOrder, _) => Admission::ToReach,
        (
            UndecidedConstant | UnsetField | BlankBuffer | EmptyData | UnchosenValue | Wiped | UnprovenStore
            | UnknownArgument | UnlistedName,
            _,
        ) => Admission::No,
    }
}

/// A fault on the running paths that are in `guard`.
#[derive(Clone, Copy)]
pub struct Suspicion {
    pub guard: Guard,
    pub claim: Claim,
    /// Where the bad value starts.
    pub origin: Option<Val>,
    /// What the values that it is about take for granted.
    pub assumed: Option<Assumed>,
}

pub struct Verdict {
    /// `None` if there is a witness.
    pub obstacle: Option<Obstacle>,
    /// The atoms that select the fault, and the unknown values that the verdict depends on.
    pub atoms: Vec<Atom>,
    pub deciders: Vec<Val>,
}

impl Suspicion {
    pub fn new(guard: Guard) -> Self {
        Self { guard, claim: Claim::Value, origin: None, assumed: None }
    }

    /// How far this proof may rely on one atom.
    pub fn admission(&self, atom: Atom, info: AtomInfo) -> Admission {
        match (self.claim, info.detail) {
            // A value that was there before the call gets to the implementation only if that is the one.
            (_, Detail::After(newest)) if self.origin.is_some_and(|origin| origin <= newest) => Admission::No,
            (Claim::Absence(since), _) if atom <= since => admits(Claim::Value, info.assumption),
            _ => admits(self.claim, info.assumption),
        }
    }

    fn has_admitted_values(&self) -> bool {
        self.assumed.is_none_or(|assumed| admits(self.claim, assumed.assumption) == Admission::Yes)
    }
}

/// The claim that the value gets here. That of a blank array is that nothing has filled it.
pub fn claim_about(state: &State<'_>, value: Val) -> Claim {
    let origin = state.lineage(value).origin;
    let array = || state.objects().iter().find(|object| state.site(object.value) == state.site(origin));
    let array = (*state.node(origin) == Node::Zeros).then(array).flatten();
    array.map_or(Claim::Value, |array| Claim::Absence(array.atoms_at_birth))
}

pub fn judge(state: &mut State<'_>, suspicion: Suspicion) -> Verdict {
    let atoms = state.deciding_atoms(suspicion.guard);
    let mut deciders: Vec<Val> = atoms.iter().map(|&atom| state.atom(atom).subject).collect();
    let mut filters = Vec::new();
    if suspicion.has_admitted_values() {
        filters = hidden_filters(state, suspicion.guard, &atoms);
        if filters.is_empty() && has_witness(state, suspicion, &atoms) {
            return Verdict { obstacle: None, atoms, deciders };
        }
    }
    let is_unexplored = |&decider: &Val| state.obstacle(decider).is_unexplored();
    let is_unexplored_to_blame = !filters.is_empty()
        || deciders.iter().any(is_unexplored) && !holds_whatever(state, suspicion.guard, Obstacle::is_unexplored);
    deciders.extend(filters);
    let obstacles = deciders.iter().map(|&decider| state.obstacle(decider));
    let obstacles = obstacles.filter(|obstacle| !obstacle.is_unexplored() || is_unexplored_to_blame);
    let gravest = obstacles.max_by_key(|obstacle| (obstacle.reason(), obstacle.gap().is_some()));
    Verdict { obstacle: Some(gravest.unwrap_or(Obstacle::CALLER)), atoms, deciders }
}

/// The paths that avoid what the proof must, of the exceptions that bear on its running paths.
pub fn without_exceptions(state: &mut State<'_>, suspicion: Suspicion) -> Guard {
    let inside = state.running_in(suspicion.guard);
    state.guards().support(inside).into_iter().fold(Guard::ALL, |calm, atom| {
        let info = state.atom(atom);
        if info.assumption != Assumption::Throws || suspicion.admission(atom, info) != Admission::Avoid {
            return calm;
        }
        state.and(calm, !state.guards().literal(atom))
    })
}

/// If a value gets here only where a call is guessed to reach this implementation: the receivers of those calls.
pub fn guessed_receivers(state: &mut State<'_>, suspicion: Suspicion) -> Vec<Val> {
    let inside = state.running_in(suspicion.guard);
    let mut guesses = state.guards().support(inside);
    guesses.retain(|&atom| {
        state.atom(atom).assumption == Assumption::Dispatch
            && suspicion.admission(atom, state.atom(atom)) == Admission::No
    });
    let action = |atom| if guesses.contains(&atom) { Rewrite::Forget } else { Rewrite::Keep };
    if guesses.is_empty() || (!state.algebra().0.rewrite(!inside, &action)).is_possible() {
        return Vec::new();
    }
    guesses.into_iter().map(|atom| state.atom(atom).subject).collect()
}

/// Whether some running path is in `guard`, whatever the values with such an obstacle turn out to be.
pub fn holds_whatever(state: &mut State<'_>, guard: Guard, is_open: fn(Obstacle) -> bool) -> bool {
    let (inside, outside) = (state.running_in(guard), state.running_in(!guard));
    let mut open = [state.guards().support(inside), state.guards().support(outside)].concat();
    open.retain(|&atom| is_open(state.obstacle(state.atom(atom).subject)));
    let action = |atom| if open.contains(&atom) { Rewrite::Forget } else { Rewrite::Keep };
    let (guards, _) = state.algebra();
    let (inside, outside) = (guards.rewrite(inside, &action), guards.rewrite(outside, &action));
    guards.overlap(inside, !outside)
}

/// The subjects of the unexplored tests on the way here that, if worked out, could keep just the paths in the guard
/// away: those that only these paths pass, and those that stand in for a condition on the deciding atoms.
fn hidden_filters(state: &mut State<'_>, guard: Guard, deciding: &[Atom]) -> Vec<Val> {
    let (inside, outside) = (state.running_in(guard), state.running_in(!guard));
    if !outside.is_possible() {
        return Vec::new();
    }
    let (shared, passed) = (state.guards().support(outside), state.guards().support(inside));
    let decides = |&on: &Guard| state.guards().support(on).iter().any(|atom| deciding.binary_search(atom).is_ok());
    let stand_ins =
        state.stand_ins().iter().filter(|it| passed.binary_search(&it.0).is_ok() && it.1.iter().any(decides));
    let own = passed.iter().filter(|atom| shared.binary_search(atom).is_err()).map(|&atom| state.atom(atom));
    let pending = own.filter(|info| {
        admits(Claim::Value, info.assumption) == Admission::ToReach
            && info.assumption != Assumption::Dispatch
            && state.obstacle(info.subject).is_unexplored()
            && state.may_become_known(info.subject)
    });
    stand_ins.map(|stand_in| state.atom(stand_in.0)).chain(pending).map(|info| info.subject).collect()
}

/// Whether some running path has the fault and relies on no more than is admitted.
fn has_witness(state: &mut State<'_>, suspicion: Suspicion, deciding: &[Atom]) -> bool {
    let (paths, mut inside, mut outside) =
        (state.paths(), state.running_in(suspicion.guard), state.running_in(!suspicion.guard));
    let (guards, atoms) = state.algebra();
    let info = |atom: Atom| atoms[atom as usize - 1];
    let admission = |atom: Atom| suspicion.admission(atom, info(atom));

    let on_the_way = guards.support(paths);
    if on_the_way.iter().any(|&atom| admission(atom) == Admission::No) {
        let refused = |atom| if admission(atom) == Admission::No { Rewrite::Forget } else { Rewrite::Keep };
        let avoidable = guards.rewrite(!paths, &refused);
        inside = guards.and(inside, !avoidable);
    }
    let avoid = |assumption: Assumption| {
        move |atom| match (info(atom), admission(atom)) {
            (AtomInfo { detail: Detail::Unless(answer), assumption: own, .. }, Admission::Avoid)
                if own == assumption =>
            {
                Rewrite::Fix(answer)
            }
            _ => Rewrite::Keep,
        }
    };
    if on_the_way.iter().chain(deciding).any(|&atom| info(atom).assumption == Assumption::ChangedAnswer) {
        let steady = avoid(Assumption::ChangedAnswer);
        (inside, outside) = (guards.rewrite(inside, &steady), guards.rewrite(outside, &steady));
    }
    if matches!(suspicion.claim, Claim::Absence(_)) {
        let calm = avoid(Assumption::Throws);
        (inside, outside) = (guards.rewrite(inside, &calm), guards.rewrite(outside, &calm));
    }
    if !outside.is_possible() || !inside.is_possible() {
        return inside.is_possible();
    }
    // Code that only runs if a loop does not is still checked.
    let entered = avoid(Assumption::EmptyLoop);
    if guards.rewrite(paths, &entered).is_possible() {
        (inside, outside) = (guards.rewrite(inside, &entered), guards.rewrite(outside, &entered));
    }
    let is_grouped = |atom: &&Atom| matches!(info(**atom).detail, Detail::Group(_));
    let mut groups: Vec<Detail> = deciding.iter().filter(is_grouped).map(|&atom| info(atom).detail).collect();
    groups.dedup();
    // Nor may it rely on what happens off its own paths, such as that the other side of an unexplored test throws.
    let own = guards.support(inside);
    (0..groups.len().max(1)).any(|relied| {
        let is_admitted = |atom: Atom| match (admission(atom), info(atom).detail) {
            (_, group @ Detail::Group(_)) if !groups.contains(&group) => true,
            (Admission::AtMostOne, group) => groups.get(relied) == Some(&group),
            (admission, _) => matches!(admission, Admission::Yes | Admission::Avoid),
        };
        let action =
            |atom| if is_admitted(atom) && own.binary_search(&atom).is_ok() { Rewrite::Keep } else { Rewrite::Forget };
        let (inside, outside) = (guards.rewrite(inside, &action), guards.rewrite(outside, &action));
        guards.overlap(inside, !outside)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::limits::{Limit, TIERS};
    use crate::analysis::place::Place;
    use crate::analysis::state::Branch;
    use crate::input::{Inputs, Source};
    use crate::program::{ClassId, MethodId, Program};
    use crate::report::Reason;

    /// Gives the action a state in which no code is ever run.
    fn with_state(action: impl FnOnce(&mut State<'_>)) {
        let jar = std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/vault/vault.jar")).unwrap();
        let program = Program::index(Inputs::open(&[Source::bytes("vault.jar", jar)]).ok().unwrap());
        let start = Place { method: MethodId { class: ClassId(0), index: 0 }, at: Default::default() };
        action(&mut State::new(&program, TIERS[0], start, None));
    }

    fn atom(state: &mut State<'_>, assumption: Assumption, detail: Detail) -> Guard {
        let subject = match assumption {
            Assumption::Unexplored => state.cut(Limit::Fuel, &[]),
            _ => state.unknown(Obstacle::EXTERNAL, &[]),
        };
        state.assume_with(assumption, detail, subject)
    }

    /// `None` if it is proven.
    fn reason(state: &mut State<'_>, guard: Guard, claim: Claim) -> Option<Reason> {
        judge(state, Suspicion { claim, ..Suspicion::new(guard) }).obstacle.map(Obstacle::reason)
    }

    #[test]
    fn a_fault_may_be_selected_by_outside_data_but_not_by_what_is_unexplored() {
        with_state(|state| {
            let outside = atom(state, Assumption::OutsideTest, Detail::None);
            let unexplored = atom(state, Assumption::Unexplored, Detail::None);
            let (both, either) = (state.and(outside, unexplored), state.or(outside, unexplored));
            assert_eq!(reason(state, outside, Claim::Value), None);
            assert_eq!(reason(state, either, Claim::Value), None);
            assert_eq!(reason(state, both, Claim::Value), Some(Reason::Budget));
        });
    }

    #[test]
    fn an_unexplored_test_may_lead_to_the_call_but_an_undecided_constant_may_not() {
        with_state(|state| {
            for (assumption, is_proven) in [(Assumption::Unexplored, true), (Assumption::UndecidedConstant, false)] {
                let way = atom(state, assumption, Detail::None);
                assert_eq!(state.on(way, |state| reason(state, Guard::ALL, Claim::Value)).is_none(), is_proven);
            }
        });
    }

    #[test]
    fn a_value_may_rely_on_one_field_and_an_order_on_none() {
        with_state(|state| {
            let [first, second] = [0, 1].map(|group| atom(state, Assumption::FieldValue, Detail::Group(group)));
            let both = state.and(first, second);
            assert_eq!(reason(state, first, Claim::Value), None);
            assert!(reason(state, both, Claim::Value).is_some());
            assert!(reason(state, first, Claim::Order).is_some());
        });
    }

    #[test]
    fn only_an_earlier_exception_may_leave_something_undone() {
        with_state(|state| {
            let earlier = atom(state, Assumption::Throws, Detail::Unless(false));
            let absence = Claim::Absence(state.newest_atom());
            let later = atom(state, Assumption::Throws, Detail::Unless(false));
            assert_eq!(reason(state, earlier, absence), None);
            assert!(reason(state, later, absence).is_some());
            assert_eq!(reason(state, later, Claim::Value), None);
        });
    }
}
