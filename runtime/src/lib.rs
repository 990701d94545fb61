//! Checks JVM and Android bytecode against compiled CrySL rules.
//!
//! Data flows one way: `input` -> `program` -> `ir` -> `analysis` -> `report`. The crate knows no rule: what is
//! checked comes in as a [`RuleSet`].

mod analysis;
mod app;
mod checker;
#[cfg(feature = "cli")]
pub mod cli;
mod concrete;
mod dex;
mod input;
mod ir;
mod jvm;
mod program;
mod project;
mod report;
#[doc(hidden)]
pub mod rule;
mod text;

pub use checker::{Baseline, Checker, Error, Input, Suppression};
pub use input::Skipped;
pub use report::{AndroidApp, AndroidVariant, Format, NativeLibrary, Report, Summary, Writer};
pub use report::{Certainty, Finding, Kind, Location, Reason, Severity, Step, Suppressed};
pub use rule::RuleSet;

/// For the `crysl` binary, and this project's tests and fuzz targets; may change in any release.
#[doc(hidden)]
pub mod internals {
    pub use crate::analysis::library_rows;
    pub use crate::app::{Manifest, NativeCode};
    pub mod concrete {
        pub use crate::concrete::*;
    }
    pub use crate::input::{Inputs, Source};
    pub use crate::ir::parameter_types;
    pub use crate::ir::{BinaryOp, BlockId, Body, Const, End, MemberRef, Number, Op, Piece, Test, Var};
    pub use crate::program::library::{Interface, Library};
    pub use crate::program::survey::{Depth, Survey, survey};
    pub use crate::program::{ClassId, FieldId, MethodId, Program, Resolution};
}
