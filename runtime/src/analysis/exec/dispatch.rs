//! A virtual call on an object of unknown class: each implementation is a possible one.

use super::calls::Interest;
use super::{Call, Exec};
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Detail, Identity, Val};
use crate::program::{Access, ClassId, MethodId};

impl<'p> Exec<'_, 'p> {
    pub(super) fn dispatch(&mut self, call: &Call<'_, 'p>, interest: Interest, args: &[Val]) -> Val {
        let (receiver, obstacle) = (args[0], self.obstacle(args[0]));
        let found = match self.facts.implementations(self.method().class, call.method) {
            Ok(found) => found,
            Err(limit) if obstacle.is_unexplored() || self.is_anybodys(receiver) => {
                return self.cut_call(call, limit, args);
            }
            // However few they were, the answer would lie with whoever gives the object.
            Err(limit) => {
                self.miss(self.follow.awaited_with(call.link.signature).iter().copied(), limit);
                return self.call_unknown_code(call, obstacle, args);
            }
        };
        let is_branching = found.methods.len() > 1;
        // Unless the choice is the caller's, no witness can rest on it; only awaited methods are worth running then.
        let runs_all = !is_branching || obstacle == Obstacle::CALLER && !self.calls.is_in_dispatch;
        let was_in_dispatch = self.calls.is_in_dispatch;
        self.calls.is_in_dispatch |= is_branching;
        let (mut rest, mut results) = (self.paths(), Vec::new());
        for (index, &method) in found.methods.iter().enumerate() {
            if !runs_all && !self.follow.awaits(method) {
                continue;
            }
            let takes_the_rest = runs_all && !found.others && index + 1 == found.methods.len();
            let chosen = if takes_the_rest { Guard::ALL } else { self.reaches(call, receiver, &found.classes, method) };
            let paths = self.and(rest, chosen);
            rest = self.and(rest, !chosen);
            if paths.is_possible() {
                self.resume(paths);
                let result = match self.is_described(method, call) {
                    true => self.call_library(call, args),
                    false => self.call_method(call, method, interest, args),
                };
                results.push((self.paths(), result));
            }
        }
        self.calls.is_in_dispatch = was_in_dispatch;
        if rest.is_possible() {
            self.resume(rest);
            let result = self.call_unknown_code(call, obstacle, args);
            results.push((self.paths(), result));
        }
        let returning = self.union(results.iter().map(|result| result.0));
        self.resume(returning);
        self.choice(&results)
    }

    /// The paths on which the call reaches the method, given the method of each class.
    fn reaches(
        &mut self,
        call: &Call<'_, 'p>,
        receiver: Val,
        classes: &[(ClassId, MethodId)],
        method: MethodId,
    ) -> Guard {
        let earlier = self.newest_atom();
        let chosen = if (1..=self.limits().fan_out).contains(&classes.len()) {
            classes.iter().filter(|class| class.1 == method).fold(Guard::NONE, |any, class| {
                let is_instance = self.is_identity(receiver, Identity::Instance(class.0));
                self.or(any, is_instance)
            })
        } else {
            self.is_identity(receiver, Identity::Receiver(call.link.signature, method))
        };
        let is_free = self.is_anybodys(receiver);
        // Every subclass inherits the root, but nothing says that a caller passes this implementation for this value.
        let is_this =
            self.argument_index(receiver) == Some(0) && !self.program().method(self.root()).access.has(Access::STATIC);
        let detail = Detail::After(self.newest_value());
        for atom in self.guards().support(chosen) {
            let info = self.atom(atom);
            // An earlier call on the receiver has asked the same, but without the values made since.
            if matches!(info.detail, Detail::After(_)) || atom > earlier && !(is_free && is_this) {
                let assumption = if is_free || atom <= earlier { info.assumption } else { Assumption::Dispatch };
                self.restate(atom, assumption, detail);
            }
        }
        chosen
    }

    /// Whether it comes from a caller outside the input, which may pass an object of any class.
    fn is_anybodys(&mut self, receiver: Val) -> bool {
        let (facts, root) = (self.facts, self.root());
        self.obstacle(receiver) == Obstacle::CALLER
            && !*self.calls.has_callers.get_or_insert_with(|| facts.has_callers(root))
    }
}
