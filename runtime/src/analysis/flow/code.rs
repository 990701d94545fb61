//! A method's body, indexed by where each variable is set and read.

use crate::analysis::place::Place;
use crate::ir::{BlockId, Body, CallKind, End, Inst, MemberRef, Op, Var};
use crate::program::MethodId;
use smallvec::SmallVec;

/// An instruction, or with the index after the last one the end of its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point {
    pub block: BlockId,
    pub index: u32,
}

#[derive(Clone, Copy)]
pub enum Definition<'p> {
    /// The receiver counts.
    Parameter(usize),
    Phi(BlockId, &'p [(BlockId, Var)]),
    Inst(Point, &'p Op),
}

#[derive(Clone, Copy)]
pub struct CallAt<'p> {
    pub point: Point,
    pub kind: CallKind,
    pub method: &'p MemberRef,
    /// With the receiver.
    pub args: &'p [Var],
    pub result: Option<Var>,
}

pub struct Code<'p> {
    pub method: MethodId,
    pub body: &'p Body,
    /// All by variable.
    definitions: Vec<Definition<'p>>,
    uses: Vec<SmallVec<[Point; 2]>>,
    merged_into: Vec<SmallVec<[Var; 2]>>,
}

impl<'p> Code<'p> {
    pub fn new(method: MethodId, body: &'p Body) -> Self {
        let count = body.var_count as usize;
        let definitions = (0..count).map(Definition::Parameter).collect();
        let mut code = Self {
            method,
            body,
            definitions,
            uses: vec![SmallVec::new(); count],
            merged_into: vec![SmallVec::new(); count],
        };
        for (id, block) in (0..).map(BlockId).zip(&body.blocks) {
            for phi in &block.phis {
                code.definitions[phi.result.0 as usize] = Definition::Phi(id, &phi.inputs);
                phi.inputs.iter().for_each(|input| code.merged_into[input.1.0 as usize].push(phi.result));
            }
            for (index, inst) in (0..).zip(&block.insts) {
                let point = Point { block: id, index };
                inst.op.for_each_operand(|var| code.uses[var.0 as usize].push(point));
                if let Some(result) = inst.result {
                    code.definitions[result.0 as usize] = Definition::Inst(point, &inst.op);
                }
            }
            let end = Point { block: id, index: block.insts.len() as u32 };
            block.end.for_each_operand(|var| code.uses[var.0 as usize].push(end));
        }
        code
    }

    pub fn definition(&self, var: Var) -> Definition<'p> {
        self.definitions[var.0 as usize]
    }

    pub fn uses(&self, var: Var) -> &[Point] {
        self.uses.get(var.0 as usize).map_or(&[], |uses| uses)
    }

    pub fn merged_into(&self, var: Var) -> &[Var] {
        self.merged_into.get(var.0 as usize).map_or(&[], |phis| phis)
    }

    pub fn at(&self, point: Point) -> Result<&'p Inst, &'p End> {
        let block = &self.body.blocks[point.block.0 as usize];
        block.insts.get(point.index as usize).ok_or(&block.end)
    }

    pub fn place(&self, point: Point) -> Place {
        let end = self.body.blocks[point.block.0 as usize].end_at;
        Place { method: self.method, at: self.at(point).map_or(end, |inst| inst.at) }
    }

    pub fn instructions(&self) -> impl Iterator<Item = (Point, &'p Inst)> + use<'p> {
        let blocks = (0..).map(BlockId).zip(&self.body.blocks);
        blocks.flat_map(|(block, code)| (0..).map(move |index| Point { block, index }).zip(&code.insts))
    }

    pub fn call(&self, point: Point) -> Option<CallAt<'p>> {
        let Inst { op: Op::Call { kind, method, args }, result, .. } = self.at(point).ok()? else { return None };
        Some(CallAt { point, kind: *kind, method, args, result: *result })
    }

    pub fn calls(&self) -> impl Iterator<Item = CallAt<'p>> {
        self.instructions().filter_map(|(point, _)| self.call(point))
    }

    /// Tells which points can come after `start` while the variable still holds the same object.
    pub fn after(&self, start: Point, var: Var) -> impl Fn(Point) -> bool + use<> {
        let renewed = match self.definition(var) {
            Definition::Parameter(_) => None,
            Definition::Phi(block, _) | Definition::Inst(Point { block, .. }, _) => Some(block),
        };
        let (mut reached, mut pending) = (vec![false; self.body.blocks.len()], vec![start.block]);
        while let Some(block) = pending.pop() {
            let next = self.body.blocks[block.0 as usize].all_successors().filter(|&next| Some(next) != renewed);
            pending.extend(next.filter(|next| !std::mem::replace(&mut reached[next.0 as usize], true)));
        }
        move |point| reached[point.block.0 as usize] || point.block == start.block && point.index > start.index
    }

    /// The text, if the variable is a constant one.
    pub fn text(&self, var: Var) -> Option<&'p str> {
        match self.definition(var) {
            Definition::Inst(_, Op::Const(crate::ir::Const::Text(text))) => Some(text),
            _ => None,
        }
    }
}

impl CallAt<'_> {
    /// The position of the first argument that is not the receiver.
    pub fn first_argument(&self) -> usize {
        usize::from(self.kind != CallKind::Static)
    }

    pub fn is_constructor(&self) -> bool {
        &*self.method.name == "<init>"
    }
}
