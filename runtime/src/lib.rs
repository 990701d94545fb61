//! Checks JVM and Android bytecode against compiled CrySL rules.
//!
//! Data flows one way: `input` -> `program` -> `ir` -> `analysis` -> `report`. The crate knows no rule: what is
//! checked comes in as a [`RuleSet`].

mod analysis;
#[cfg(feature = "cli")]
pub mod cli;
mod input;
mod ir;
mod program;
mod report;
#[doc(hidden)]
pub mod rule;

pub use input::{InputError, Skipped};
pub use report::{Certainty, Finding, Kind, Location, Reason, Severity, Step, Usage};
pub use rule::RuleSet;
