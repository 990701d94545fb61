//! What keeps the time, memory and stack of the compiler bounded. docs/language.md lists the same figures.

pub const FILE_BYTES: usize = 4 << 20;
pub const SET_BYTES: usize = 64 << 20;
/// Of brackets, operators, aggregates, named sets, grades and bases: every pass recurses over these.
pub const NESTING: usize = 100;
/// An automaton reads one byte a call.
pub const LETTERS: usize = 256;
pub const STATES: usize = 1000;
/// Entries of one rule; far enough below `u16::MAX` that no id overflows.
pub const ENTRIES: usize = 2000;
/// The parts of all expressions that named conditions add to one rule.
pub const EXPANSION: usize = 20_000;
/// Beyond this many, diagnostics are only counted.
pub const DIAGNOSTICS: usize = 500;
