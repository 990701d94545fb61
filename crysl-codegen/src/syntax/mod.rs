//! Text to syntax trees. A broken entry is reported and dropped, and the rest of its file is still read.

mod entry;
mod expression;
pub mod lexer;
mod remark;
mod rule;
mod set;
mod tokens;
pub mod tree;

pub use lexer::one_line;
pub use rule::parse_rule;
pub use set::parse_set;
