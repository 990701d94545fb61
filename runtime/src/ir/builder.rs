//! What front ends lift through: they emit blocks over registers, and get a [`Body`] in SSA form.
//!
//! A register is written as a [`Var`] and may be assigned any number of times. A wide value lives in its first
//! register. The builder splits blocks after instructions that can throw, so a front end only has to say which
//! handlers are in force.

use super::damage::Fuel;
use super::{BlockId, Body, Damage, End, Handler, Inst, Op, Position, Var, ssa};

pub struct Builder {
    draft: Draft,
    current: BlockId,
    handlers: Vec<Handler>,
    fuel: Fuel,
}

/// A method over registers.
pub(super) struct Draft {
    pub blocks: Vec<DraftBlock>,
    pub parameters: Vec<Var>,
    /// Registers from this number on are temporaries, which need no phi.
    pub first_temporary: u32,
    pub register_count: u32,
}

#[derive(Default)]
pub(super) struct DraftBlock {
    pub steps: Vec<Step>,
    pub end: Option<(End, Position)>,
    pub handlers: Vec<Handler>,
}

pub(super) enum Step {
    Inst(Inst),
    Copy { to: Var, from: Var },
}

impl Builder {
    /// Opens the entry block, which nothing may jump to. `parameters` are the registers that hold them, `this` first.
    pub fn new(register_count: u32, parameters: Vec<Var>) -> Self {
        let blocks = vec![DraftBlock::default()];
        let draft = Draft { blocks, parameters, first_temporary: register_count, register_count };
        Self { draft, current: BlockId(0), handlers: Vec::new(), fuel: Fuel::full() }
    }

    /// A block to [`enter`](Self::enter) later. One that control never reaches may stay empty.
    pub fn new_block(&mut self) -> BlockId {
        self.draft.blocks.push(DraftBlock::default());
        BlockId(self.draft.blocks.len() as u32 - 1)
    }

    /// The target for a [`Handler`]: a block that puts the exception in `register` and goes on to `code`.
    pub fn landing_pad(&mut self, register: Var, code: BlockId, at: Position) -> BlockId {
        let pad = self.new_block();
        let block = &mut self.draft.blocks[pad.0 as usize];
        block.steps.push(Step::Inst(Inst { result: Some(register), op: Op::Caught, at }));
        block.end = Some((End::Goto(code), at));
        pad
    }

    /// A fresh register, to be assigned once and read only by what directly follows.
    pub fn temporary(&mut self) -> Var {
        self.draft.register_count += 1;
        Var(self.draft.register_count - 1)
    }

    /// Makes it the block that is written to.
    pub fn enter(&mut self, block: BlockId) {
        self.current = block;
    }

    /// Sets the handlers for all that is emitted from now on, in the order in which they are tried.
    pub fn set_handlers(&mut self, handlers: impl IntoIterator<Item = Handler>) {
        self.handlers.clear();
        for handler in handlers {
            let catches_all = handler.class.as_deref().is_none_or(|class| class == "java/lang/Throwable");
            self.handlers.push(handler);
            if catches_all {
                break;
            }
        }
    }

    pub fn emit(&mut self, result: Option<Var>, op: Op, at: Position) {
        if self.handlers.is_empty() || !op.can_throw() {
            self.block().steps.push(Step::Inst(Inst { result, op, at }));
            return;
        }
        // A handler must see the register's old value, so it is assigned only in the block that follows.
        let pending = result.map(|_| self.temporary());
        self.block().steps.push(Step::Inst(Inst { result: pending, op, at }));
        self.attach_handlers();
        let next = self.new_block();
        self.end(End::Goto(next), at);
        self.enter(next);
        if let Some((to, from)) = result.zip(pending) {
            self.copy(to, from);
        }
    }

    /// A move; it leaves no instruction behind.
    pub fn copy(&mut self, to: Var, from: Var) {
        self.block().steps.push(Step::Copy { to, from });
    }

    /// Closes the current block.
    pub fn end(&mut self, end: End, at: Position) {
        if matches!(end, End::Throw(_)) {
            self.attach_handlers();
        }
        self.block().end = Some((end, at));
    }

    /// Counts a front end's own work, where it is not linear in the code, towards the method's limit.
    pub fn charge(&mut self, steps: usize) -> Result<(), Damage> {
        self.fuel.burn(steps)
    }

    /// Fails if a register is out of range, a reachable block has no end, or the method is past the limit.
    pub fn finish(mut self) -> Result<Body, Damage> {
        self.fuel.burn(0)?;
        ssa::convert(self.draft, &mut self.fuel)
    }

    fn attach_handlers(&mut self) {
        // An edge takes several words of memory. Spent fuel is reported by `finish`.
        if self.fuel.burn(8 * self.handlers.len()).is_ok() {
            self.block().handlers = self.handlers.clone();
        }
    }

    fn block(&mut self) -> &mut DraftBlock {
        &mut self.draft.blocks[self.current.0 as usize]
    }
}
