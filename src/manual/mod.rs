//! Rules described for people: lists, graphs and explanations.

mod checks;
mod diagram;
mod overview;

pub use checks::{catalogue, entries, explanations};
pub use diagram::{Format, automaton, predicates};
pub use overview::{list, rule, signature};
