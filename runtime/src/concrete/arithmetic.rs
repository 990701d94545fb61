//! The JVM's operations on numbers.

use super::Value;
use crate::ir::{BinaryOp, Number, Test};

pub fn descriptor(number: Number) -> &'static str {
    match number {
        Number::Byte => "B",
        Number::Char => "C",
        Number::Short => "S",
        Number::Int => "I",
        Number::Long => "J",
        Number::Float => "F",
        Number::Double => "D",
    }
}

/// A cast to the primitive type with this letter.
pub fn convert(value: Value, letter: u8) -> Option<Value> {
    Some(match (value, letter) {
        (Value::Int(number), b'F') => Value::Float((number as f32).into()),
        (Value::Int(number), b'D') => Value::Float(number as f64),
        (Value::Int(number), b'B') => (number as i8).into(),
        (Value::Int(number), b'C') => (number as u16).into(),
        (Value::Int(number), b'S') => (number as i16).into(),
        (Value::Int(number), b'I') => (number as i32).into(),
        (Value::Float(number), b'F') => Value::Float((number as f32).into()),
        (Value::Int(_), _) | (Value::Float(_), b'D') => value,
        (Value::Float(number), b'J') => (number as i64).into(),
        (Value::Float(number), _) => return convert((number as i32).into(), letter),
        _ => return None,
    })
}

/// `None` for a division by zero too.
pub fn binary(op: BinaryOp, number: Number, left: Value, right: Value) -> Option<Value> {
    let descriptor = descriptor(number);
    let result = match (left.typed(descriptor), right.typed(descriptor)) {
        (Value::Int(a), Value::Int(b)) => integral(op, number == Number::Long, a, b)?.into(),
        // The IR does not say which way a comparison with NaN goes.
        (Value::Float(a), Value::Float(b)) if op == BinaryOp::Compare => return a.partial_cmp(&b).map(Value::from),
        // A double is wide enough that rounding twice gives the result of float arithmetic.
        (Value::Float(a), Value::Float(b)) => Value::Float(match op {
            BinaryOp::Add => a + b,
            BinaryOp::Subtract => a - b,
            BinaryOp::Multiply => a * b,
            BinaryOp::Divide => a / b,
            BinaryOp::Remainder => a % b,
            _ => return None,
        }),
        _ => return None,
    };
    convert(result, descriptor.as_bytes()[0])
}

fn integral(op: BinaryOp, is_long: bool, a: i64, b: i64) -> Option<i64> {
    let shift = b as u32 % if is_long { i64::BITS } else { i32::BITS };
    Some(match op {
        BinaryOp::Add => a.wrapping_add(b),
        BinaryOp::Subtract => a.wrapping_sub(b),
        BinaryOp::Multiply => a.wrapping_mul(b),
        BinaryOp::Divide | BinaryOp::Remainder if b == 0 => return None,
        BinaryOp::Divide => a.wrapping_div(b),
        BinaryOp::Remainder => a.wrapping_rem(b),
        BinaryOp::And => a & b,
        BinaryOp::Or => a | b,
        BinaryOp::Xor => a ^ b,
        BinaryOp::ShiftLeft => a << shift,
        BinaryOp::ShiftRight => a >> shift,
        BinaryOp::ShiftRightUnsigned if is_long => (a as u64 >> shift) as i64,
        BinaryOp::ShiftRightUnsigned => (a as u32 >> shift).into(),
        BinaryOp::Compare => a.cmp(&b) as i64,
    })
}

pub fn negate(number: Number, value: Value) -> Option<Value> {
    match value.typed(descriptor(number)) {
        Value::Float(value) => Some(Value::Float(-value)),
        value => binary(BinaryOp::Subtract, number, Value::Int(0), value),
    }
}

pub fn holds(test: Test, a: i64, b: i64) -> bool {
    match test {
        Test::Equal => a == b,
        Test::NotEqual => a != b,
        Test::Less => a < b,
        Test::LessOrEqual => a <= b,
        Test::Greater => a > b,
        Test::GreaterOrEqual => a >= b,
    }
}
