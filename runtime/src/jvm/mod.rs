//! Class files: the scan for the index, members on demand, and bytecode into the IR.
//!
//! Section numbers are those of the Java Virtual Machine Specification. The version of a class is never looked at:
//! one that is newer than we know is read until something in it is not understood.

mod annotations;
mod bootstrap;
mod class;
mod code;
mod cursor;
mod flow;
mod inlined_lines;
mod instruction;
mod layout;
mod lift;
mod opcodes;
mod pool;
mod scan;
mod symbols;
mod text;

pub use class::load;
pub use inlined_lines::InlinedLines;
pub use scan::Scanner;
pub use text::decode_text;
