//! Where something stands in the program.

use crate::ir::Position;
use crate::program::{MethodId, Program};

/// An instruction of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Place {
    pub method: MethodId,
    pub at: Position,
}

impl Place {
    /// The start of a method, with its first line.
    pub fn start_of(program: &Program, method: MethodId) -> Self {
        let blocks = program.body(method).into_iter().flat_map(|body| &body.blocks);
        let mut positions = blocks.flat_map(|block| block.insts.iter().map(|inst| inst.at).chain([block.end_at]));
        Self { method, at: Position { offset: 0, line: positions.find(|at| at.line != 0).map_or(0, |at| at.line) } }
    }

    /// The same for all copies that a compiler makes of one statement, as of a `finally` block.
    pub fn statement(self) -> Self {
        let offset = if self.at.line == 0 { self.at.offset } else { 0 };
        Self { at: Position { offset, ..self.at }, ..self }
    }
}
