//! Whether a set of paths holds one that the program can really take.

use super::conditions::AtomInfo;
use super::{AtomKind, Machine, Source, Val};
use crate::analysis::paths::{Atom, Guard, Rewrite};
use crate::report::Reason;

/// What a witness has to do without.
#[derive(Clone, Copy, Default)]
pub struct Strictness {
    /// No call after this atom may throw.
    pub calm_since: Option<Atom>,
    /// It may not rely on which implementation this value is then handed to.
    pub culprit: Option<Val>,
    /// It may not rely on which of its values a field has.
    pub distrusts_picks: bool,
}

impl<'p> Machine<'_, 'p> {
    /// The paths on which no call after the atom throws, as far as that bears on the running paths in the guard.
    pub fn calm(&mut self, since: Atom, guard: Guard) -> Guard {
        let inside = self.on(guard);
        self.guards.support(inside).into_iter().fold(Guard::ALL, |calm, atom| {
            if atom <= since || self.atom(atom).kind != AtomKind::Throws {
                return calm;
            }
            let throws = self.guards.literal(atom);
            self.guards.and(calm, !throws)
        })
    }

    /// The subjects of the guesses on the way here that, if worked out, could keep just the paths in the guard away.
    pub fn hidden_filters(&mut self, guard: Guard) -> Vec<Val> {
        let pending = self.pending_filters(guard);
        if self.conditions.ties.is_empty() {
            return pending;
        }
        let (inside, decider) = (self.on(guard), self.guards.within(guard, self.paths));
        let (passed, deciding) = (self.guards.support(inside), self.guards.support(decider));
        let decides =
            |&guard: &Guard| self.guards.support(guard).iter().any(|atom| deciding.binary_search(atom).is_ok());
        let ties = self.conditions.ties.iter().filter(|tie| passed.binary_search(&tie.0).is_ok());
        ties.filter(|tie| tie.1.iter().any(decides)).map(|tie| self.atom(tie.0).subject).chain(pending).collect()
    }

    /// The subjects of the open questions that only the paths in the guard have to pass.
    fn pending_filters(&mut self, guard: Guard) -> Vec<Val> {
        let (inside, outside) = (self.on(guard), self.on(!guard));
        if !outside.is_possible() {
            return Vec::new();
        }
        let (shared, own) = (self.guards.support(outside), self.guards.support(inside));
        let own = own.into_iter().filter(|atom| shared.binary_search(atom).is_err()).map(|atom| self.atom(atom));
        let guessed = own.filter(|atom| atom.kind == AtomKind::Guess).map(|atom| atom.subject);
        guessed.filter(|&subject| self.reason(subject) == Reason::Budget && self.may_become_known(subject)).collect()
    }

    /// Whether some running path is in `guard` whatever the code that was left out turns out to do.
    pub fn holds_at_any_budget(&mut self, guard: Guard) -> bool {
        let (inside, outside) = (self.on(guard), self.on(!guard));
        let mut open = [self.guards.support(inside), self.guards.support(outside)].concat();
        open.retain(|&atom| self.reason(self.atom(atom).subject) == Reason::Budget);
        let action = |atom| if open.contains(&atom) { Rewrite::Forget } else { Rewrite::Keep };
        let (inside, outside) = (self.guards.rewrite(inside, &action), self.guards.rewrite(outside, &action));
        self.guards.overlap(inside, !outside)
    }

    /// Whether some running path is in `guard` whatever the guesses turn out to be.
    pub fn has_witness(
        &mut self,
        guard: Guard,
        Strictness { calm_since, culprit, distrusts_picks }: Strictness,
    ) -> bool {
        if !self.hidden_filters(guard).is_empty() {
            return false;
        }
        let (mut inside, mut outside) = (self.on(guard), self.on(!guard));
        // A branch on constants that was not worked out may never be taken.
        let is_settled = |info: AtomInfo| match info.kind {
            AtomKind::Dispatch(newest) => culprit.is_some_and(|culprit| culprit <= newest),
            kind => {
                kind == AtomKind::Guess
                    && self.reason(info.subject) != Reason::Budget
                    && self.slot(info.subject).source == Source::Constant
            }
        };
        let settled: Vec<Atom> =
            self.guards.support(self.paths).into_iter().filter(|&a| is_settled(self.atom(a))).collect();
        let (atoms, guards) = (&self.conditions.atoms, &mut self.guards);
        let kind = |atom: Atom| atoms[atom as usize - 1].kind;
        if !settled.is_empty() {
            let avoidable = guards
                .rewrite(!self.paths, &|atom| if settled.contains(&atom) { Rewrite::Forget } else { Rewrite::Keep });
            inside = guards.and(inside, !avoidable);
        }
        if let Some(since) = calm_since {
            let calm =
                |atom| if atom > since && kind(atom) == AtomKind::Throws { Rewrite::Fix(false) } else { Rewrite::Keep };
            (inside, outside) = (guards.rewrite(inside, &calm), guards.rewrite(outside, &calm));
        }
        if !outside.is_possible() || !inside.is_possible() {
            return inside.is_possible();
        }
        let expected =
            |atom| if let AtomKind::Expected(answer) = kind(atom) { Rewrite::Fix(answer) } else { Rewrite::Keep };
        if guards.rewrite(self.paths, &expected).is_possible() {
            (inside, outside) = (guards.rewrite(inside, &expected), guards.rewrite(outside, &expected));
        }
        let decider = guards.within(guard, self.paths);
        let mut picks: Vec<AtomKind> =
            guards.support(decider).into_iter().map(kind).filter(|kind| matches!(kind, AtomKind::Pick(_))).collect();
        picks.dedup();
        // Nor may it rely on what happens off its own paths, such as that the other side of a guess throws.
        let own = guards.support(inside);
        // A witness may rely on one pick; it has to hold for all outcomes of the others.
        (0..picks.len().max(1)).any(|relied| {
            let is_guessed = |kind: AtomKind| {
                matches!(kind, AtomKind::Guess | AtomKind::Dispatch(_))
                    || picks.contains(&kind) && (distrusts_picks || kind != picks[relied])
            };
            let guessed = |atom| {
                if is_guessed(kind(atom)) || own.binary_search(&atom).is_err() {
                    Rewrite::Forget
                } else {
                    Rewrite::Keep
                }
            };
            let (inside, outside) = (guards.rewrite(inside, &guessed), guards.rewrite(outside, &guessed));
            guards.overlap(inside, !outside)
        })
    }
}
