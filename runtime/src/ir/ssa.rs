//! From registers to SSA, after Cytron et al., "Efficiently Computing Static Single Assignment Form".
//!
//! Phis are placed for every register that outlives a block; `prune` then removes those that are not needed.

use super::builder::{Draft, DraftBlock, Step};
use super::damage::Fuel;
use super::dominators::{BlockList, Dominators, predecessors, push_once};
use super::{Block, BlockId, Body, Damage, Phi, Var, prune};

pub(super) fn convert(mut draft: Draft, fuel: &mut Fuel) -> Result<Body, Damage> {
    let mut blocks = reachable_blocks(std::mem::take(&mut draft.blocks))?;
    let predecessors = predecessors(blocks.iter().map(|(block, _)| block.all_successors()));
    let dominators = Dominators::new(&predecessors, fuel)?;
    let assignments = assignments(&draft, &blocks)?;
    let phi_registers = place_phis(&assignments, &predecessors, &dominators, fuel)?;

    let param_count = draft.parameters.len() as u32;
    let unassigned = Var(param_count);
    let mut names =
        Names { current: vec![unassigned; draft.register_count as usize], undo: Vec::new(), count: param_count + 1 };
    for (index, register) in (0..).zip(&draft.parameters) {
        names.assign(*register, Var(index));
    }
    for ((block, _), registers) in blocks.iter_mut().zip(&phi_registers) {
        block.phis = registers.iter().map(|_| Phi { result: names.fresh(), inputs: Vec::new() }).collect();
    }
    rename(&mut blocks, &phi_registers, &dominators, &mut names);

    let blocks = blocks.into_iter().map(|(block, _)| block).collect();
    let mut body = Body { blocks, param_count, var_count: names.count };
    prune::prune(&mut body, unassigned, fuel)?;
    Ok(body)
}

/// A block whose instructions are still steps over registers.
type Unnamed = (Block, Vec<Step>);

/// Renumbered in reverse postorder.
fn reachable_blocks(drafts: Vec<DraftBlock>) -> Result<Vec<Unnamed>, Damage> {
    let mut unseen: Vec<Option<DraftBlock>> = drafts.into_iter().map(Some).collect();
    let mut numbers = vec![BlockId(0); unseen.len()];
    let mut postorder = Vec::with_capacity(unseen.len());
    // Each open block, with the height of `pending` below its successors.
    let mut path: Vec<(BlockId, Unnamed, usize)> = Vec::new();
    let mut pending = vec![BlockId(0)];
    loop {
        while let Some((id, block, _)) = path.pop_if(|(_, _, height)| *height == pending.len()) {
            postorder.push((id, block));
        }
        let Some(id) = pending.pop() else { break };
        let Some(DraftBlock { steps, end, handlers }) = unseen[id.0 as usize].take() else { continue };
        let (end, end_at) = end.ok_or("control runs off the end of the code")?;
        let block = Block { phis: Vec::new(), insts: Vec::new(), end, end_at, handlers };
        let height = pending.len();
        pending.extend(block.all_successors());
        // What is visited last comes first in the result, so this keeps blocks near their order in the code.
        if block.handlers.is_empty() {
            pending[height..].sort_unstable();
        }
        path.push((id, (block, steps), height));
    }
    for (number, (id, _)) in (0..).zip(postorder.iter().rev()) {
        numbers[id.0 as usize] = BlockId(number);
    }
    let mut blocks: Vec<Unnamed> = postorder.into_iter().rev().map(|(_, block)| block).collect();
    for (block, _) in &mut blocks {
        block.for_each_target_mut(|target| *target = numbers[target.0 as usize]);
    }
    Ok(blocks)
}

/// For each register the blocks that assign it; none if no block reads it before assigning it.
fn assignments(draft: &Draft, blocks: &[Unnamed]) -> Result<Vec<BlockList>, Damage> {
    let mut assigned_in = vec![BlockList::new(); draft.first_temporary as usize];
    let mut outlives_block = vec![false; assigned_in.len()];
    let mut in_range = draft.parameters.iter().all(|register| register.0 < draft.first_temporary);
    for (id, (block, steps)) in (0..).zip(blocks) {
        let mut touch = |register: Var, assigns: bool| match assigned_in.get_mut(register.0 as usize) {
            Some(list) if assigns => _ = push_once(list, id),
            Some(list) => outlives_block[register.0 as usize] |= list.last() != Some(&id),
            None => in_range &= register.0 < draft.register_count,
        };
        for step in steps {
            match step {
                Step::Inst(inst) => {
                    inst.op.for_each_operand(|register| touch(register, false));
                    inst.result.into_iter().for_each(|register| touch(register, true));
                }
                Step::Copy { to, from } => {
                    touch(*from, false);
                    touch(*to, true);
                }
            }
        }
        block.end.for_each_operand(|register| touch(register, false));
    }
    for (list, _) in assigned_in.iter_mut().zip(outlives_block).filter(|(_, outlives)| !outlives) {
        list.clear();
    }
    if in_range { Ok(assigned_in) } else { Err("a register is out of range".into()) }
}

/// For each block the registers that get a phi there: the iterated dominance frontier of their assignments.
fn place_phis(
    assignments: &[BlockList],
    predecessors: &[BlockList],
    dominators: &Dominators,
    fuel: &mut Fuel,
) -> Result<Vec<BlockList>, Damage> {
    let frontiers = dominators.frontiers(predecessors, fuel)?;
    let mut registers = vec![BlockList::new(); predecessors.len()];
    let mut pending = Vec::new();
    for (register, blocks) in (0..).zip(assignments) {
        pending.extend_from_slice(blocks);
        while let Some(block) = pending.pop() {
            fuel.burn(frontiers[block as usize].len())?;
            for &join in &frontiers[block as usize] {
                if push_once(&mut registers[join as usize], register) {
                    fuel.burn(8 + predecessors[join as usize].len())?;
                    pending.push(join);
                }
            }
        }
    }
    Ok(registers)
}

/// The variable that each register holds, at one point of a walk down the dominator tree.
struct Names {
    current: Vec<Var>,
    undo: Vec<(Var, Var)>,
    count: u32,
}

impl Names {
    fn fresh(&mut self) -> Var {
        self.count += 1;
        Var(self.count - 1)
    }

    fn read(&self, register: Var) -> Var {
        self.current[register.0 as usize]
    }

    fn assign(&mut self, register: Var, var: Var) {
        self.undo.push((register, std::mem::replace(&mut self.current[register.0 as usize], var)));
    }

    fn roll_back(&mut self, height: usize) {
        for (register, var) in self.undo.drain(height..).rev() {
            self.current[register.0 as usize] = var;
        }
    }
}

fn rename(blocks: &mut [Unnamed], phi_registers: &[BlockList], dominators: &Dominators, names: &mut Names) {
    let mut path: Vec<(u32, usize)> = Vec::new();
    let mut successors = Vec::new();
    for id in dominators.preorder() {
        while let Some((_, height)) = path.pop_if(|(ancestor, _)| !dominators.dominates(*ancestor, id)) {
            names.roll_back(height);
        }
        path.push((id, names.undo.len()));
        let (block, steps) = &mut blocks[id as usize];
        for (phi, register) in block.phis.iter().zip(&phi_registers[id as usize]) {
            names.assign(Var(*register), phi.result);
        }
        rename_block(block, std::mem::take(steps), names);

        successors.extend(block.all_successors());
        successors.sort_unstable();
        successors.dedup();
        for BlockId(successor) in successors.drain(..) {
            for (phi, register) in blocks[successor as usize].0.phis.iter_mut().zip(&phi_registers[successor as usize])
            {
                phi.inputs.push((BlockId(id), names.read(Var(*register))));
            }
        }
    }
}

fn rename_block(block: &mut Block, steps: Vec<Step>, names: &mut Names) {
    block.insts.reserve_exact(steps.iter().filter(|step| matches!(step, Step::Inst(_))).count());
    for step in steps {
        match step {
            Step::Copy { to, from } => names.assign(to, names.read(from)),
            Step::Inst(mut inst) => {
                inst.op.for_each_operand_mut(|operand| *operand = names.read(*operand));
                if let Some(result) = &mut inst.result {
                    let var = names.fresh();
                    names.assign(std::mem::replace(result, var), var);
                }
                block.insts.push(inst);
            }
        }
    }
    block.end.for_each_operand_mut(|operand| *operand = names.read(*operand));
}
