//! Text to syntax trees. A broken entry is reported and dropped, and the rest of its file is still read.

mod call;
mod entry;
mod expression;
mod flow;
mod imports;
pub mod lexer;
mod remark;
mod rule;
mod set;
mod tokens;
pub mod tree;

pub use expression::height;
pub use imports::IMPLICIT;
pub use lexer::{is_near_marker, one_line};
pub use remark::repeat_checks;
pub use rule::parse_rules;
pub use set::parse_set;
