//! What each instruction of the IR does.

use super::flow::Activation;
use super::heap::Closure;
use super::{Ask, Call, Machine, Node, Shape, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;
use crate::ir::{BinaryOp, BlockId, Number, Op, Piece, Test, Var};
use crate::report::Reason;
use smallvec::SmallVec;

/// A pure operation on one or two values, of which the second may be a constant.
#[derive(PartialEq, Eq, Hash)]
pub enum Pure {
    Binary(BinaryOp, Val, Result<i64, Val>),
    Convert(Number, Val),
}

impl<'p> Machine<'_, 'p> {
    pub(super) fn operate(&mut self, activation: &Activation<'_, 'p>, at: (BlockId, usize), op: &'p Op) -> Val {
        let mut operands: SmallVec<[Val; 6]> = SmallVec::new();
        op.for_each_operand(|var: Var| operands.push(self.read(activation, var)));
        let operand = |index: usize| operands.get(index).copied().unwrap_or(Val::UNSET);
        let first = operand(0);
        match op {
            Op::Const(constant) => self.constant(constant),
            Op::Binary(op, number, ..) => self.binary(*op, *number, first, operand(1)),
            Op::Negate(number, _) => {
                let zero = self.int(0);
                self.binary(BinaryOp::Subtract, *number, zero, first)
            }
            Op::Convert(number, _) => self.split(first, &mut |machine, value| machine.convert(*number, value)),
            Op::Cast(class, _) => self.cast(first, class),
            Op::Caught => first,
            Op::InstanceOf(class, _) => {
                let holds = self.is_instance(first, class);
                self.boolean(holds)
            }
            Op::New(class) => self.allocate(class),
            Op::NewArray(descriptor, _) => self.new_array(descriptor, first, operands.len() > 1),
            Op::FillArray(_, numbers) => {
                let content = self.make(Node::Ints(numbers.clone()));
                self.split(first, &mut |machine, array| machine.fill_from(array, content, numbers.len()))
            }
            Op::ArrayLength(_) => self.length(first),
            Op::ArrayLoad { .. } => self.load(first, operand(1)),
            Op::ArrayStore { .. } => self.store(first, operand(1), operand(2)),
            Op::GetField { field, object } => self.get_field(object.map(|_| first), field),
            Op::PutField { field, object, .. } => {
                self.put_field(object.map(|_| first), field, operand(operands.len() - 1))
            }
            Op::Call { kind, method, .. } => {
                let link = activation.plan.link(self.facts, at, *kind, method);
                self.call(&Call { kind: *kind, method, link }, &operands)
            }
            Op::Lambda { lambda, .. } => {
                let (object, from) = (self.allocate(&lambda.interface), self.method().class);
                self.object_mut(object).closure = Some(Closure { lambda, from, captured: operands.to_vec() });
                object
            }
            Op::Concat(pieces) => {
                let mut values = operands.iter();
                let texts: Vec<Val> = (pieces.iter())
                    .map(|piece| match piece {
                        Piece::Text(text) => self.make(Node::Text(text.clone())),
                        Piece::Value(_, letter) => self.as_text(values.next().copied().unwrap_or(Val::UNSET), *letter),
                    })
                    .collect();
                self.concatenate(&texts)
            }
            Op::Dynamic { site, .. } => self.dynamic(site, &operands),
        }
    }

    /// The paths on which a cast is sure to fail end, so that a choice between unrelated classes is not mixed up.
    fn cast(&mut self, value: Val, class: &str) -> Val {
        if !matches!(self.node(value), Node::Choice(..)) {
            return value;
        }
        let fails = self.paths_where(value, |machine, value| {
            let is_unrelated = |own: &str| {
                [(own, class), (class, own)].iter().all(|(a, b)| machine.program.is_subtype(a, b) == Some(false))
            };
            let fails = match machine.node(value) {
                Node::New(own) => {
                    machine.program.find_class(own).is_some() && machine.has_class(value, class) == Some(false)
                }
                Node::Unknown(unknown) => machine.slot(value).marks.made && unknown.class.is_some_and(is_unrelated),
                _ => false,
            };
            if fails { Guard::ALL } else { Guard::NONE }
        });
        if self.meets(!fails) {
            self.paths = self.on(!fails);
        }
        self.narrow(value)
    }

    fn new_array(&mut self, descriptor: &'p str, length: Val, is_nested: bool) -> Val {
        let (array, shape) = (self.allocate(descriptor), Shape::of_array(descriptor));
        let rest = match shape {
            Shape::Primitives if self.as_int(length) == Some(0) => self.make(Node::Ints([].into())),
            Shape::Primitives => self.make(Node::Zeros),
            _ if is_nested => self.unknown(Reason::External, Ask::Nothing, &[]),
            _ => self.make(Node::Null),
        };
        // Where the length may be zero, the array is a buffer for data that may be missing.
        if *self.node(rest) == Node::Zeros && self.live(length).iter().any(|length| self.is_null(length.1)) {
            self.slot_mut(rest).marks.doubtful = true;
        }
        self.set_items(array, shape, length, rest);
        array
    }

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
        if self.live(left).len() * self.live(right).len() > budget::NUMBERS {
            let result = self.derive(&[left, right]);
            let is_from_outside = self.outside_part(&[left, right]).is_some();
            return if is_from_outside { result } else { self.forget(result) };
        }
        self.each(&[left, right], &mut |machine, pair| {
            let known = machine.as_int(pair[0]).zip(machine.as_int(pair[1]));
            match known.and_then(|(a, b)| arithmetic(op, number, a, b)) {
                Some(result) => machine.compute(Node::Int(result), pair),
                None => machine.pure(Pure::Binary(op, pair[0], machine.as_int(pair[1]).ok_or(pair[1])), pair),
            }
        })
    }

    fn convert(&mut self, number: Number, value: Val) -> Val {
        match (number, self.as_int(value)) {
            (Number::Float | Number::Double, _) => self.derive(&[value]),
            (_, Some(known)) => self.compute(Node::Int(truncate(number, known)), &[value]),
            (Number::Long, None) => value,
            (_, None) => self.pure(Pure::Convert(number, value), &[value]),
        }
    }

    /// The same operation on the same unknown values gives the same value, so that tests of it agree.
    fn pure(&mut self, key: Pure, inputs: &[Val]) -> Val {
        if let Some(&known) = self.calls.pure.get(&key) {
            return known;
        }
        let value = self.derive(inputs);
        self.slot_mut(value).like = self.slot(self.slot(value).via).like;
        if !inputs.contains(&Val::UNSET) {
            self.calls.pure.insert(key, value);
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
