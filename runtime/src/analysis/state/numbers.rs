//! Arithmetic.

use super::{Branch, Node, State, Val};
use crate::analysis::limits::Limit;
use crate::concrete::arithmetic;
use crate::ir::{BinaryOp, Number, Test};

/// On one or two values, of which the second may be a constant.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Binary(BinaryOp, Val, Operand),
    Convert(Number, Val),
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Operand {
    Known(i64),
    Unknown(Val),
}

impl State<'_> {
    pub fn binary(&mut self, op: BinaryOp, number: Number, left: Val, right: Val) -> Val {
        if op == BinaryOp::Compare && !matches!(number, Number::Float | Number::Double) {
            let (less, equal) = (self.test(Test::Less, left, Some(right)), self.test(Test::Equal, left, Some(right)));
            let [below, same, above] = [-1, 0, 1].map(|sign| self.int(sign));
            let not_below = self.either(equal, same, above);
            return self.either(less, below, not_below);
        }
        // The result must still fit the limit when it meets another like it.
        if self.live(left).len() * self.live(right).len() > self.limits.width.isqrt() {
            let result = self.derive(&[left, right]);
            let is_from_outside = self.outside_part(&[left, right]).is_some();
            return if is_from_outside { result } else { self.forget_at(result, Limit::Width) };
        }
        self.each(&[left, right], &mut |state, pair| {
            let known = state.node(pair[0]).primitive().zip(state.node(pair[1]).primitive());
            let right = state.as_int(pair[1]).map_or(Operand::Unknown(pair[1]), Operand::Known);
            match known.and_then(|(a, b)| arithmetic::binary(op, number, a, b)).and_then(Node::of_primitive) {
                Some(result) => state.compute(result, pair),
                None => state.undecided(Operation::Binary(op, pair[0], right), pair),
            }
        })
    }

    pub fn negate(&mut self, number: Number, value: Val) -> Val {
        // Unlike 0.0, -0.0 less a number always has the other sign.
        let zero =
            self.make(if matches!(number, Number::Float | Number::Double) { Node::Float(-0.0) } else { Node::Int(0) });
        self.binary(BinaryOp::Subtract, number, zero, value)
    }

    pub fn convert(&mut self, number: Number, value: Val) -> Val {
        let letter = arithmetic::descriptor(number).as_bytes()[0];
        let known = self.node(value).primitive().and_then(|known| arithmetic::convert(known, letter));
        match (number, known.and_then(Node::of_primitive)) {
            (_, Some(known)) => self.compute(known, &[value]),
            (Number::Long, None) => value,
            (_, None) => self.undecided(Operation::Convert(number, value), &[value]),
        }
    }

    /// The same operation on the same unknown values gives the same value, so that tests of it agree.
    fn undecided(&mut self, key: Operation, inputs: &[Val]) -> Val {
        if let Some(&known) = self.operations.get(&key) {
            return known;
        }
        let value = self.derive(inputs);
        self.slot_mut(value).lineage.like = self.lineage(self.lineage(value).via).like;
        if !inputs.contains(&Val::UNSET) {
            self.operations.insert(key, value);
        }
        value
    }
}
