//! Visitors that change operands and targets, for the passes that build a body.

use super::{Block, BlockId, Body, End, Op, Piece, Var};

impl Body {
    pub(super) fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Var)) {
        for block in &mut self.blocks {
            block.phis.iter_mut().flat_map(|phi| &mut phi.inputs).for_each(|input| visit(&mut input.1));
            block.insts.iter_mut().for_each(|inst| inst.op.for_each_operand_mut(&mut visit));
            block.end.for_each_operand_mut(&mut visit);
        }
    }
}

impl Block {
    pub(super) fn for_each_target_mut(&mut self, mut visit: impl FnMut(&mut BlockId)) {
        self.handlers.iter_mut().for_each(|handler| visit(&mut handler.target));
        match &mut self.end {
            End::Goto(target) => visit(target),
            End::If { then, otherwise, .. } => [then, otherwise].into_iter().for_each(visit),
            End::Switch { cases, default, .. } => {
                cases.iter_mut().map(|case| &mut case.1).chain([default]).for_each(visit);
            }
            End::Return(_) | End::Throw(_) => {}
        }
    }
}

impl Op {
    pub(super) fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Var)) {
        match self {
            Self::Const(_) | Self::New(_) | Self::Caught => {}
            Self::Negate(_, var)
            | Self::Convert(_, var)
            | Self::Cast(_, var)
            | Self::InstanceOf(_, var)
            | Self::FillArray(var, _)
            | Self::ArrayLength(var) => visit(var),
            Self::Binary(_, _, left, right) | Self::ArrayLoad { array: left, index: right } => {
                [left, right].into_iter().for_each(visit);
            }
            Self::ArrayStore { array, index, value } => [array, index, value].into_iter().for_each(visit),
            Self::GetField { object, .. } => object.iter_mut().for_each(visit),
            Self::PutField { object, value, .. } => object.iter_mut().chain([value]).for_each(visit),
            Self::NewArray(_, vars)
            | Self::Call { args: vars, .. }
            | Self::Lambda { captured: vars, .. }
            | Self::Dynamic { args: vars, .. } => vars.iter_mut().for_each(visit),
            Self::Concat(pieces) => {
                for piece in pieces {
                    if let Piece::Value(var, _) = piece {
                        visit(var);
                    }
                }
            }
        }
    }
}

impl End {
    pub(super) fn for_each_operand_mut(&mut self, visit: impl FnMut(&mut Var)) {
        let operands = match self {
            Self::Goto(_) => [None, None],
            Self::If { left, right, .. } => [Some(left), right.as_mut()],
            Self::Switch { value, .. } | Self::Throw(value) => [Some(value), None],
            Self::Return(value) => [value.as_mut(), None],
        };
        operands.into_iter().flatten().for_each(visit);
    }
}
