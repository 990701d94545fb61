//! Arithmetic.

use super::{Branch, Node, State, Val};
use crate::analysis::limits::Limit;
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
        if matches!(number, Number::Float | Number::Double) {
            return self.derive(&[left, right]);
        }
        if op == BinaryOp::Compare {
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
            let known = state.as_int(pair[0]).zip(state.as_int(pair[1]));
            let right = state.as_int(pair[1]).map_or(Operand::Unknown(pair[1]), Operand::Known);
            match known.and_then(|(a, b)| arithmetic(op, number, a, b)) {
                Some(result) => state.compute(Node::Int(result), pair),
                None => state.undecided(Operation::Binary(op, pair[0], right), pair),
            }
        })
    }

    pub fn convert(&mut self, number: Number, value: Val) -> Val {
        match (number, self.as_int(value)) {
            (Number::Float | Number::Double, _) => self.derive(&[value]),
            (_, Some(known)) => self.compute(Node::Int(truncate(number, known)), &[value]),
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

fn truncate(number: Number, value: i64) -> i64 {
    match number {
        Number::Byte => (value as i8).into(),
        Number::Char => (value as u16).into(),
        Number::Short => (value as i16).into(),
        Number::Int => (value as i32).into(),
        _ => value,
    }
}

fn arithmetic(op: BinaryOp, number: Number, a: i64, b: i64) -> Option<i64> {
    let is_long = number == Number::Long;
    let shift = (b & if is_long { 63 } else { 31 }) as u32;
    let result = match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Subtract => a.wrapping_sub(b),
        BinaryOp::Multiply => a.wrapping_mul(b),
        BinaryOp::Divide => a.checked_div(b)?,
        BinaryOp::Remainder => a.checked_rem(b)?,
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::ShiftLeft => a << shift,
        BinaryOp::ShiftRight => a >> shift,
        BinaryOp::ShiftRightUnsigned if is_long => (a as u64 >> shift) as i64,
        BinaryOp::ShiftRightUnsigned => (a as u32 >> shift).into(),
        BinaryOp::Compare => a.cmp(&b) as i64,
    };
    Some(truncate(if is_long { Number::Long } else { Number::Int }, result))
}
