//! Removes the phis that merge a single value or that nothing reads, and numbers the variables densely.

use super::damage::Fuel;
use super::{Body, Const, Damage, Inst, Op, Phi, Position, Var};

/// `unassigned` stands for a register that is read before it is written; it gets a definition if it is still read.
pub(super) fn prune(body: &mut Body, unassigned: Var, fuel: &mut Fuel) -> Result<(), Damage> {
    let mut aliases = Aliases((0..body.var_count).map(Var).collect());
    remove_trivial_phis(body, &mut aliases, fuel)?;
    body.for_each_operand_mut(|operand| *operand = aliases.resolve(*operand));

    let is_read = read_variables(body);
    for block in &mut body.blocks {
        block.phis.retain(|phi| is_read[phi.result.0 as usize]);
        block.phis.shrink_to_fit();
        block.phis.iter_mut().for_each(|phi| phi.inputs.sort_unstable());
    }
    if is_read[unassigned.0 as usize] {
        let definition = Inst { result: Some(unassigned), op: Op::Const(Const::Opaque), at: Position::default() };
        body.blocks[0].insts.insert(0, definition);
    }
    renumber(body);
    Ok(())
}

impl Body {
    /// After instructions were rewritten: makes each first variable of a pair mean the second, and numbers them anew.
    pub fn substitute(&mut self, pairs: &[(Var, Var)]) -> Result<(), Damage> {
        let unread = self.new_var();
        let mut aliases = Aliases((0..self.var_count).map(Var).collect());
        pairs.iter().for_each(|&(old, new)| aliases.0[old.0 as usize] = new);
        self.for_each_operand_mut(|operand| *operand = aliases.resolve(*operand));
        prune(self, unread, &mut Fuel::full())
    }

    /// To be followed by [`Self::substitute`].
    pub fn new_var(&mut self) -> Var {
        self.var_count += 1;
        Var(self.var_count - 1)
    }
}

/// A union-find forest from each removed phi to the value that it stood for.
struct Aliases(Vec<Var>);

impl Aliases {
    fn resolve(&mut self, mut var: Var) -> Var {
        while self.0[var.0 as usize] != var {
            let grandparent = self.0[self.0[var.0 as usize].0 as usize];
            self.0[var.0 as usize] = grandparent;
            var = grandparent;
        }
        var
    }

    fn only_input(&mut self, phi: &Phi) -> Option<Var> {
        let mut others = phi.inputs.iter().map(|input| self.resolve(input.1)).filter(|&input| input != phi.result);
        let first = others.next()?;
        others.all(|input| input == first).then_some(first)
    }
}

fn remove_trivial_phis(body: &mut Body, aliases: &mut Aliases, fuel: &mut Fuel) -> Result<(), Damage> {
    let mut changed = true;
    while changed {
        changed = false;
        for block in &mut body.blocks {
            fuel.burn(1 + block.phis.len())?;
            block.phis.retain(|phi| {
                let Some(input) = aliases.only_input(phi) else { return true };
                aliases.0[phi.result.0 as usize] = input;
                changed = true;
                false
            });
        }
    }
    Ok(())
}

/// Whether an instruction reads each variable, directly or through phis.
fn read_variables(body: &Body) -> Vec<bool> {
    let mut phi_of = vec![None; body.var_count as usize];
    let mut pending = Vec::new();
    for block in &body.blocks {
        block.phis.iter().for_each(|phi| phi_of[phi.result.0 as usize] = Some(phi));
        block.insts.iter().for_each(|inst| inst.op.for_each_operand(|var| pending.push(var)));
        block.end.for_each_operand(|var| pending.push(var));
    }
    let mut is_read = vec![false; phi_of.len()];
    while let Some(var) = pending.pop() {
        is_read[var.0 as usize] = true;
        if let Some(phi) = phi_of[var.0 as usize].take() {
            pending.extend(phi.inputs.iter().map(|input| input.1));
        }
    }
    is_read
}

fn renumber(body: &mut Body) {
    let mut numbers: Vec<Var> = (0..body.var_count).map(Var).collect();
    body.var_count = body.param_count;
    for block in &mut body.blocks {
        let phis = block.phis.iter_mut().map(|phi| &mut phi.result);
        for result in phis.chain(block.insts.iter_mut().filter_map(|inst| inst.result.as_mut())) {
            numbers[result.0 as usize] = Var(body.var_count);
            *result = Var(body.var_count);
            body.var_count += 1;
        }
    }
    body.for_each_operand_mut(|operand| *operand = numbers[operand.0 as usize]);
}
