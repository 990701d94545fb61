//! Checks JVM and Android bytecode against compiled CrySL rules.
//!
//! Data flows one way: `input` -> `program` -> `ir` -> `analysis` -> `report`. The crate knows no rule: what is
//! checked comes in as a [`RuleSet`].

mod analysis;
mod checker;
#[cfg(feature = "cli")]
pub mod cli;
mod input;
mod ir;
mod program;
mod project;
mod report;
#[doc(hidden)]
pub mod rule;
mod text;

pub use checker::{Baseline, Checker, Error, Input, Suppression};
pub use input::Skipped;
pub use report::{Certainty, Finding, Kind, Location, Reason, Severity, Step, Suppressed, Usage};
pub use report::{Format, Report, Summary, Writer};
pub use rule::RuleSet;
