//! Findings as data, and the writers that present them.

mod finding;

pub use finding::{Certainty, Finding, Kind, Location, Reason, Severity, Step, Usage};
