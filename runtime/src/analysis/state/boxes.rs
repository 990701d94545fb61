//! Boxed primitives. A known one is a node of its own; an unknown one is a reference that remembers what it holds.

use super::{Branch, FieldKey, Node, State, Val, type_name};
use crate::concrete::{Value, arithmetic, box_class};

const HELD: FieldKey<'static> = FieldKey::Fixed("primitive");

impl<'p> State<'p> {
    /// Boxes or unboxes a value of one type for a place of another.
    pub fn adapt(&mut self, value: Val, given: &str, wanted: &'p str) -> Val {
        match (given.as_bytes(), wanted.as_bytes()) {
            ([b'V'], _) | (_, [b'V']) => value,
            ([b'L' | b'[', ..], [b'L' | b'[', ..]) => value,
            ([b'L' | b'[', ..], _) => self.unboxed(value, wanted),
            (&[letter], [b'L', ..]) => self.boxed(value, letter),
            _ => value,
        }
    }

    fn boxed(&mut self, value: Val, letter: u8) -> Val {
        self.split(value, &mut |state, value| {
            let Some(class) = box_class(letter) else { return value };
            if let Some(bits) = state.node(value).primitive().and_then(|held| held.bits(letter)) {
                return state.compute(Node::Boxed(letter, bits), &[value]);
            }
            let boxed = state.derive(&[value]);
            state.copy_from(boxed, value);
            state.note_field(boxed, HELD, value);
            state.declare(boxed, class, true)
        })
    }

    /// `wanted` is the descriptor of a primitive type.
    pub fn unboxed(&mut self, value: Val, wanted: &'p str) -> Val {
        self.split(value, &mut |state, value| {
            let held = match *state.node(value) {
                Node::Boxed(letter, bits) => Value::Int(bits).typed(str::from_utf8(&[letter]).unwrap_or_default()),
                // A function of another language may have given a primitive.
                Node::Int(_) | Node::Float(_) => return value,
                Node::Unknown(_) => return state.held_by(value, wanted),
                _ => Value::Null,
            };
            match arithmetic::convert(held, wanted.as_bytes()[0]).and_then(Node::of_primitive) {
                Some(node) => state.compute(node, &[value]),
                None => state.derive(&[value]),
            }
        })
    }

    /// The same value each time, so that tests of it agree.
    fn held_by(&mut self, boxed: Val, wanted: &'p str) -> Val {
        if self.has_field(boxed, HELD) {
            return self.read_field(boxed, HELD);
        }
        let held = self.on(crate::analysis::paths::Guard::ALL, |state| state.derive(&[boxed]));
        self.copy_from(held, boxed);
        if boxed != Val::UNSET {
            self.note_field(boxed, HELD, held);
        }
        self.declare(held, type_name(wanted), false)
    }
}

impl Node<'_> {
    pub fn primitive(&self) -> Option<Value> {
        match *self {
            Self::Int(number) => Some(Value::Int(number)),
            Self::Float(number) => Some(Value::Float(number)),
            _ => None,
        }
    }

    pub fn of_primitive(value: Value) -> Option<Self> {
        match value {
            Value::Int(number) => Some(Self::Int(number)),
            Value::Float(number) => Some(Self::Float(number)),
            _ => None,
        }
    }

    /// A whole number, boxed or not. One that is too large counts as the largest.
    pub fn whole_number(&self) -> Option<i64> {
        match self {
            Self::Boxed(b'F' | b'D', _) => None,
            Self::Int(number) | Self::Boxed(_, number) => Some(*number),
            Self::Big(number) => {
                Some(i64::try_from(&**number).unwrap_or(if number.sign() == num_bigint::Sign::Minus {
                    i64::MIN
                } else {
                    i64::MAX
                }))
            }
            _ => None,
        }
    }
}
