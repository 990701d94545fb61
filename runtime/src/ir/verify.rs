//! Checks what the rest of the crate assumes of a [`Body`].

use super::damage::Fuel;
use super::dominators::{BlockList, Dominators, predecessors};
use super::{Block, BlockId, Body, CallKind, End, Inst, Op, Var, parameter_types, return_type};

impl Body {
    /// Describes the first broken invariant.
    pub fn verify(&self) -> Result<(), String> {
        let exists = |target: BlockId| (1..self.blocks.len()).contains(&(target.0 as usize));
        if self.blocks.is_empty() || !self.blocks.iter().flat_map(Block::all_successors).all(exists) {
            return Err("an edge leads to the entry or to no block".into());
        }
        let predecessors = predecessors(self.blocks.iter().map(Block::all_successors));
        // In reverse postorder a block is reachable exactly if an earlier one leads to it.
        if let Some(id) = (1..self.blocks.len()).find(|&id| predecessors[id].iter().all(|&from| from as usize >= id)) {
            return Err(format!("b{id} is unreachable or out of order"));
        }
        let dominators = Dominators::new(&predecessors, &mut Fuel::full()).map_err(|damage| damage.to_string())?;
        let verifier = Verifier { body: self, definitions: definitions(self)?, predecessors, dominators };
        for (id, block) in (0..).zip(&self.blocks) {
            let checks = verifier.edges(block).and(verifier.phis(id, block)).and(verifier.instructions(id, block));
            checks.map_err(|fault| format!("b{id}: {fault}"))?;
        }
        Ok(())
    }
}

/// A block, and how many of its instructions have run.
#[derive(Clone, Copy)]
struct Point {
    block: u32,
    done: usize,
}

/// For each variable the first point at which it has a value.
fn definitions(body: &Body) -> Result<Vec<Point>, String> {
    let mut points = vec![Point { block: 0, done: 0 }; body.param_count as usize];
    for (id, block) in (0..).zip(&body.blocks) {
        let phis = block.phis.iter().map(|phi| (phi.result, 0));
        for (var, done) in phis.chain(block.insts.iter().zip(1..).filter_map(|(inst, done)| Some((inst.result?, done))))
        {
            if var.0 as usize != points.len() {
                return Err(format!("{var} is defined twice or out of order"));
            }
            points.push(Point { block: id, done });
        }
    }
    require(points.len() == body.var_count as usize, "the count of variables is wrong")?;
    Ok(points)
}

struct Verifier<'a> {
    body: &'a Body,
    definitions: Vec<Point>,
    predecessors: Vec<BlockList>,
    dominators: Dominators,
}

impl Verifier<'_> {
    fn edges(&self, block: &Block) -> Result<(), String> {
        require(!block.successors().any(|target| self.is_landing_pad(target)), "a normal edge leads to a handler")?;
        require(block.handlers.iter().all(|edge| self.is_landing_pad(edge.target)), "a handler catches nothing")?;
        if block.handlers.is_empty() {
            return Ok(());
        }
        let first_to_throw = block.insts.iter().position(|inst| inst.op.can_throw());
        let only_the_last_throws = match block.end {
            End::Throw(_) => first_to_throw.is_none(),
            End::Goto(_) => first_to_throw.is_some_and(|index| index + 1 == block.insts.len()),
            _ => false,
        };
        require(only_the_last_throws, "with handlers, the last step and no other must throw")
    }

    fn phis(&self, id: u32, block: &Block) -> Result<(), String> {
        for phi in &block.phis {
            let sources = phi.inputs.iter().map(|input| input.0.0);
            require(sources.eq(self.predecessors[id as usize].iter().copied()), "a phi needs one input a predecessor")?;
            let mut others = phi.inputs.iter().map(|input| input.1).filter(|&input| input != phi.result);
            require(others.next().is_some_and(|first| others.any(|input| input != first)), "a phi is trivial")?;
            for &(source, input) in &phi.inputs {
                let from = &self.body.blocks[source.0 as usize];
                let interrupted = self.is_landing_pad(BlockId(id)) && !matches!(from.end, End::Throw(_));
                let done = from.insts.len().saturating_sub(usize::from(interrupted));
                self.read(input, Point { block: source.0, done })?;
            }
        }
        Ok(())
    }

    fn instructions(&self, id: u32, block: &Block) -> Result<(), String> {
        let mut reads = Vec::new();
        for (done, inst) in block.insts.iter().enumerate() {
            require(done == 0 || !matches!(inst.op, Op::Caught), "an exception is caught in mid-block")?;
            check_shape(inst)?;
            inst.op.for_each_operand(|var| reads.push((var, done)));
        }
        block.end.for_each_operand(|var| reads.push((var, block.insts.len())));
        reads.into_iter().try_for_each(|(var, done)| self.read(var, Point { block: id, done }))
    }

    fn read(&self, var: Var, at: Point) -> Result<(), String> {
        let is_defined = self.definitions.get(var.0 as usize).is_some_and(|definition| {
            if definition.block == at.block {
                return definition.done <= at.done;
            }
            let home = &self.body.blocks[definition.block as usize];
            let dominator = match home.end {
                // What may have thrown has a result only along the normal edge.
                End::Goto(next) if !home.handlers.is_empty() && definition.done == home.insts.len() => next.0,
                _ => definition.block,
            };
            self.dominators.dominates(dominator, at.block)
        });
        if is_defined { Ok(()) } else { Err(format!("{var} is read where it may have no value")) }
    }

    fn is_landing_pad(&self, block: BlockId) -> bool {
        self.body.blocks[block.0 as usize].insts.first().is_some_and(|inst| matches!(inst.op, Op::Caught))
    }
}

fn check_shape(inst: &Inst) -> Result<(), String> {
    match &inst.op {
        Op::Call { kind, method, args } => {
            let expected = parameter_types(&method.descriptor).count() + usize::from(*kind != CallKind::Static);
            require(args.len() == expected, "a call's arguments do not fit its descriptor")?;
            require(inst.result.is_none() || return_type(&method.descriptor) != "V", "a void call has a result")
        }
        Op::FillArray(..) | Op::ArrayStore { .. } | Op::PutField { .. } => {
            require(inst.result.is_none(), "a store has a result")
        }
        _ => Ok(()),
    }
}

fn require(holds: bool, fault: &str) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault.into()) }
}
