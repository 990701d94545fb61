//! Which calls an entry of a rule names.

use super::{Event, EventId, Forbidden, Model, Rule, wildcard_match};
use crate::ir::parameter_types;
use smallvec::SmallVec;

/// A value that an argument must have for the entry to apply.
#[derive(Clone, Copy, PartialEq)]
pub enum Literal {
    Null,
    /// Booleans are 0 and 1.
    Int(i64),
    /// In upper case; `*` matches any text.
    Text(&'static str),
    /// An object in a static field, as `java/time/Month.MAY`.
    Constant(&'static str),
}

/// Where a call has the object that the rule is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    /// The receiver, or what a constructor or static method of the ruled type makes.
    Usual,
    /// A factory of another class makes it.
    Result,
    Argument(u8),
}

/// What the result of a call is to the object.
#[derive(Clone, Copy, PartialEq)]
pub enum Gives {
    Other,
    /// The object itself.
    This,
    /// What it has built, which goes on from its state and with its values.
    Product,
}

impl Literal {
    /// Whether a parameter of this type can take it.
    pub fn fits(self, descriptor: &str) -> bool {
        let is_general = descriptor.starts_with("Ljava/lang/");
        match self {
            Self::Null | Self::Constant(_) => descriptor.len() > 1,
            Self::Int(_) => descriptor.len() == 1 || is_general && descriptor != "Ljava/lang/String;",
            Self::Text(_) => is_general,
        }
    }
}

/// No pattern matches a constructor or an initialiser.
pub fn names_method(pattern: &str, method: &str) -> bool {
    pattern == method || !method.starts_with('<') && wildcard_match(pattern, method)
}

fn has_parameters(params: &[Option<&str>], is_open: bool, descriptor: &str) -> bool {
    let count = parameter_types(descriptor).count();
    (count == params.len() || is_open && count > params.len())
        && params.iter().zip(parameter_types(descriptor)).all(|(wanted, declared)| wanted.is_none_or(|w| w == declared))
}

fn takes_literals(literals: &[(u8, Literal)], descriptor: &str) -> bool {
    let declared = |position: u8| parameter_types(descriptor).nth(position.into());
    literals.iter().all(|(position, literal)| declared(*position).is_some_and(|declared| literal.fits(declared)))
}

impl Rule {
    /// The events that a call can be by its name, its number of arguments and the types of its literals; sorted.
    pub fn candidates(&self, method: &str, descriptor: &str) -> SmallVec<[EventId; 4]> {
        let arity = parameter_types(descriptor).count();
        let matching = self.patterns.iter().filter(|&&id| {
            let Event { method: pattern, params, is_open, .. } = self.events[usize::from(id)];
            names_method(pattern, method) && (arity == params.len() || is_open && arity > params.len())
        });
        let mut events: SmallVec<_> = self.logic.events(method, arity).iter().chain(matching).copied().collect();
        events.retain(|id| takes_literals(self.events[usize::from(*id)].literals, descriptor));
        events.sort_unstable();
        events
    }
}

impl Forbidden {
    /// Whether it names the method, whatever the values of the arguments.
    pub fn names(&self, method: &str, descriptor: &str) -> bool {
        !self.is_field
            && names_method(self.method, method)
            && has_parameters(self.params, self.is_open, descriptor)
            && takes_literals(self.literals, descriptor)
    }
}

impl Model {
    /// Whether it names the method, whatever its class.
    pub fn names(&self, method: &str, descriptor: &str) -> bool {
        names_method(self.method, method) && has_parameters(self.params, self.is_open, descriptor)
    }
}
