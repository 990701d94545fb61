//! Values that differ between paths, and running code on some of the paths.

use super::{Node, Site, State, Val};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use smallvec::{SmallVec, smallvec};

pub type Alternatives = SmallVec<[(Guard, Val); 4]>;

/// For the state and for each layer around it: runs the layer's own code on a part of the paths.
pub trait Branch<'p>: Sized {
    fn state(&mut self) -> &mut State<'p>;

    /// Runs `action` on just these paths, and then goes on with those that were running.
    fn on<T>(&mut self, paths: Guard, action: impl FnOnce(&mut Self) -> T) -> T {
        let running = std::mem::replace(&mut self.state().paths, paths);
        let result = action(self);
        self.state().paths = running;
        result
    }

    /// Like `on`, for the running paths that are in `guard`.
    fn within<T>(&mut self, guard: Guard, action: impl FnOnce(&mut Self) -> T) -> T {
        let paths = self.state().running_in(guard);
        self.on(paths, action)
    }

    /// Like `on`, as if at another site.
    fn at<T>(&mut self, site: Site, paths: Guard, action: impl FnOnce(&mut Self) -> T) -> T {
        let here = std::mem::replace(&mut self.state().here, site);
        let result = self.on(paths, action);
        self.state().here = here;
        result
    }

    /// Runs `then` on the running paths that are in `guard`, and gives `otherwise` on the rest. Paths that end in
    /// `then` stay ended.
    fn when(&mut self, guard: Guard, otherwise: Val, then: impl FnOnce(&mut Self) -> Val) -> Val {
        let state = self.state();
        let (inside, outside) = (state.running_in(guard), state.running_in(!guard));
        if !inside.is_possible() {
            return otherwise;
        }
        state.paths = inside;
        let value = then(self);
        let state = self.state();
        let alternatives = [(state.paths, value), (outside, otherwise)];
        state.paths = state.or(state.paths, outside);
        state.choice(&alternatives)
    }

    /// Runs `action` for each alternative, on its paths.
    fn split(&mut self, value: Val, action: &mut dyn FnMut(&mut Self, Val) -> Val) -> Val {
        let state = self.state();
        if !matches!(state.node(value), Node::Choice(..)) {
            return action(self, value);
        }
        let (live, before) = (state.live(value), state.paths);
        if let [(_, only)] = *live {
            return action(self, only);
        }
        state.pool(&live);
        let (mut results, mut ended) = (Alternatives::new(), Guard::NONE);
        for (guard, alternative) in live {
            let paths = self.state().and(before, guard);
            self.state().paths = paths;
            results.push((guard, action(self, alternative)));
            let state = self.state();
            let lost = state.and(paths, !state.paths);
            ended = state.or(ended, lost);
        }
        let state = self.state();
        state.paths = state.and(before, !ended);
        state.choice(&results)
    }

    /// Runs `action` for each combination of alternatives. With too many, it gets unknown values once.
    fn each(&mut self, values: &[Val], action: &mut dyn FnMut(&mut Self, &[Val]) -> Val) -> Val {
        let state = self.state();
        let mut chosen: SmallVec<[Val; 4]> = values.iter().map(|&value| state.narrow(value)).collect();
        let mut combinations = 1usize;
        for value in &mut chosen {
            let count = if matches!(state.node(*value), Node::Choice(..)) { state.live(*value).len() } else { 1 };
            if combinations * count > state.limits.width {
                *value = state.cut(Limit::Width, &[*value]);
            } else {
                combinations *= count;
            }
        }
        each_from(self, &mut chosen, 0, action)
    }
}

fn each_from<'p, B: Branch<'p>>(
    layer: &mut B,
    values: &mut [Val],
    start: usize,
    action: &mut dyn FnMut(&mut B, &[Val]) -> Val,
) -> Val {
    let state = layer.state();
    let Some(index) = (start..values.len()).find(|&i| matches!(state.node(values[i]), Node::Choice(..))) else {
        state.spend(1);
        return action(layer, values);
    };
    let choice = values[index];
    let result = layer.split(choice, &mut |layer, alternative| {
        values[index] = alternative;
        each_from(layer, values, index + 1, action)
    });
    values[index] = choice;
    result
}

impl<'p> Branch<'p> for State<'p> {
    fn state(&mut self) -> &mut Self {
        self
    }
}

impl State<'_> {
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

    /// `new` on the running paths, and `old` on the others.
    pub fn updated(&mut self, old: Val, new: Val) -> Val {
        self.either(self.paths, new, old)
    }

    /// The guards must be disjoint.
    pub fn choice(&mut self, options: &[(Guard, Val)]) -> Val {
        let (mut flat, start) = (Alternatives::new(), self.guards.work());
        for &(outer, option) in options.iter().filter(|option| option.0.is_possible()) {
            for (inner, value) in self.alternatives(option) {
                let guard = self.guards.and(outer, inner);
                // Among too many, equal values count as one wherever they come from.
                let is_crowded = flat.len() >= self.limits.width / 2;
                let is_equal = |earlier: Val| is_crowded && self.is_equal_constant(earlier, value);
                match flat.iter_mut().find(|earlier| self.is_repeat(earlier.1, value) || is_equal(earlier.1)) {
                    Some(earlier) => earlier.0 = self.guards.or(earlier.0, guard),
                    None if guard.is_possible() => flat.push((guard, value)),
                    None => {}
                }
            }
        }
        self.spend(flat.len());
        self.shorten(&mut flat);
        if flat.len() > 1 && self.guards.work() - start > self.limits.costliest_operation() && self.is_coarse() {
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
    pub fn divide(&mut self, count: usize, mut new_atom: impl FnMut(&mut Self) -> Guard) -> Vec<Guard> {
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

    fn is_equal_constant(&self, first: Val, second: Val) -> bool {
        matches!(self.node(first), Node::Int(_) | Node::Boxed(..) | Node::Text(_))
            && self.node(first) == self.node(second)
            && self.marks(first) == self.marks(second)
    }

    /// Whether nothing is lost by keeping only the first of two alternatives.
    fn is_repeat(&self, first: Val, second: Val) -> bool {
        let (a, b) = (self.slot(first), self.slot(second));
        let (one, other) = (a.lineage.origin, b.lineage.origin);
        let same_origin = || one == other || self.place(self.site(one)) == self.place(self.site(other));
        first == second
            || match (&a.node, &b.node) {
                (Node::Null, Node::Null) => a.site == b.site,
                (Node::Int(x), Node::Int(y)) => x == y && a.marks == b.marks && (matches!(x, 0 | 1) || same_origin()),
                (Node::Boxed(..), Node::Boxed(..)) => a.node == b.node && a.marks == b.marks && same_origin(),
                (Node::Text(x), Node::Text(y)) => x == y && a.marks == b.marks && one == other,
                _ => false,
            }
    }
}
