//! Values that differ between paths.

use super::{Ask, Machine, Node, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;
use crate::report::Reason;
use smallvec::{SmallVec, smallvec};

pub type Alternatives = SmallVec<[(Guard, Val); 4]>;

impl<'p> Machine<'_, 'p> {
    /// Every alternative, whether on a running path or not.
    pub fn alternatives(&self, value: Val) -> Alternatives {
        match *self.node(value) {
            Node::Choice(start, end) => self.values.alternatives[start as usize..end as usize].into(),
            _ => smallvec![(Guard::ALL, value)],
        }
    }

    /// The alternatives on the running paths, with their own guards; at least one.
    pub fn live(&mut self, value: Val) -> Alternatives {
        if !matches!(self.node(value), Node::Choice(..)) {
            return smallvec![(Guard::ALL, if self.paths.is_possible() { value } else { Val::UNSET })];
        }
        let mut live = self.alternatives(value);
        live.retain(|(guard, _)| self.guards.overlap(self.paths, *guard));
        if live.is_empty() {
            live.push((Guard::ALL, Val::UNSET));
        }
        live
    }

    /// The one alternative on the running paths, else the choice itself.
    pub fn narrow(&mut self, value: Val) -> Val {
        if !matches!(self.node(value), Node::Choice(..)) {
            return value;
        }
        match *self.live(value) {
            [(_, only)] => only,
            _ => value,
        }
    }

    pub fn either(&mut self, guard: Guard, then: Val, otherwise: Val) -> Val {
        if then == otherwise { then } else { self.choice(&[(guard, then), (!guard, otherwise)]) }
    }

    /// The guards must be disjoint.
    pub fn choice(&mut self, options: &[(Guard, Val)]) -> Val {
        let (mut flat, start) = (Alternatives::new(), self.guards.work());
        for &(outer, option) in options.iter().filter(|option| option.0.is_possible()) {
            for (inner, value) in self.alternatives(option) {
                let guard = self.guards.and(outer, inner);
                match flat.iter_mut().find(|earlier| self.is_repeat(earlier.1, value)) {
                    Some(earlier) => earlier.0 = self.guards.or(earlier.0, guard),
                    None if guard.is_possible() => flat.push((guard, value)),
                    None => {}
                }
            }
        }
        self.spend(flat.len());
        self.shorten(&mut flat);
        if flat.len() > 1 && self.guards.work() - start > budget::CHOICE_WORK && self.is_tangled() {
            self.loosen(&mut flat);
        }
        match *flat {
            [] => Val::UNSET,
            [(_, only)] => only,
            _ => {
                let start = self.values.alternatives.len() as u32;
                self.values.alternatives.extend(flat);
                self.make(Node::Choice(start, self.values.alternatives.len() as u32))
            }
        }
    }

    /// Divides all paths into `count` sets, with as few new atoms as that takes.
    pub(super) fn divide(&mut self, count: usize, mut new_atom: impl FnMut(&mut Self) -> Guard) -> Vec<Guard> {
        let mut parts = vec![Guard::ALL];
        while parts.len() < count {
            let atom = new_atom(self);
            for index in 0..parts.len().min(count - parts.len()) {
                parts.push(self.guards.and(parts[index], !atom));
                parts[index] = self.guards.and(parts[index], atom);
            }
        }
        parts
    }

    /// Whether nothing is lost by keeping only the first of two alternatives.
    pub(super) fn is_repeat(&self, first: Val, second: Val) -> bool {
        let (a, b) = (self.slot(first), self.slot(second));
        let same_origin =
            || a.origin == b.origin || self.place(self.slot(a.origin).site) == self.place(self.slot(b.origin).site);
        first == second
            || match (&a.node, &b.node) {
                (Node::Null, Node::Null) => a.site == b.site,
                (Node::Int(x), Node::Int(y)) => x == y && a.marks == b.marks && (matches!(x, 0 | 1) || same_origin()),
                (Node::Text(x), Node::Text(y)) => x == y && a.marks == b.marks && a.origin == b.origin,
                _ => false,
            }
    }

    /// Runs `action` for each alternative, on its paths.
    pub fn split(&mut self, value: Val, action: &mut dyn FnMut(&mut Self, Val) -> Val) -> Val {
        if !matches!(self.node(value), Node::Choice(..)) {
            return action(self, value);
        }
        let (live, before) = (self.live(value), self.paths);
        if let [(_, only)] = *live {
            return action(self, only);
        }
        self.pool(&live);
        let (mut results, mut ended) = (Alternatives::new(), Guard::NONE);
        for (guard, alternative) in live {
            let paths = self.guards.and(before, guard);
            self.paths = paths;
            results.push((guard, action(self, alternative)));
            let lost = self.guards.and(paths, !self.paths);
            ended = self.guards.or(ended, lost);
        }
        self.paths = self.guards.and(before, !ended);
        self.choice(&results)
    }

    /// Runs `action` for each combination of alternatives. With too many, it gets unknown values once.
    pub fn each(&mut self, values: &[Val], action: &mut dyn FnMut(&mut Self, &[Val]) -> Val) -> Val {
        let mut chosen: SmallVec<[Val; 4]> = values.iter().map(|&value| self.narrow(value)).collect();
        let mut combinations = 1usize;
        for value in &mut chosen {
            let count = if matches!(self.node(*value), Node::Choice(..)) { self.live(*value).len() } else { 1 };
            if combinations * count > budget::COMBINATIONS {
                *value = self.unknown(Reason::Budget, Ask::Nothing, &[*value]);
            } else {
                combinations *= count;
            }
        }
        self.each_from(&mut chosen, 0, action)
    }

    pub(super) fn each_from(
        &mut self,
        values: &mut [Val],
        start: usize,
        action: &mut dyn FnMut(&mut Self, &[Val]) -> Val,
    ) -> Val {
        let Some(index) = (start..values.len()).find(|&i| matches!(self.node(values[i]), Node::Choice(..))) else {
            self.spend(1);
            return action(self, values);
        };
        let choice = values[index];
        let result = self.split(choice, &mut |machine, alternative| {
            values[index] = alternative;
            machine.each_from(values, index + 1, action)
        });
        values[index] = choice;
        result
    }
}
