//! The executable part of a rule, and the values that it computes with.
//!
//! Generated code and the interpreter both go through these operations, which keeps their results the same.

use super::{ConditionId, EventId, ObjectId, TermId, Words, version};
use smallvec::SmallVec;
use std::borrow::Cow;
use std::cmp::Ordering;

/// The code of one rule.
pub trait Logic: Sync {
    /// The events with this method name, which is no pattern, and this number of arguments.
    fn events(&self, method: &str, arity: usize) -> &'static [EventId];
    /// A constraint, or the condition of a predicate or property.
    fn condition(&self, id: ConditionId, env: &dyn Env) -> Truth;
    /// A value for a message, a predicate's argument or a property.
    fn term<'e>(&self, id: TermId, env: &'e dyn Env) -> Value<'e>;
}

/// One object of a rule on one path: every variable has a single value here.
pub trait Env {
    fn value(&self, object: ObjectId) -> Value<'_>;
    /// The element of the array that is being looked at.
    fn element(&self, object: ObjectId) -> Value<'_>;
    /// The size of an array, the length of a text, the digits of a number.
    fn length(&self, object: ObjectId) -> Value<'_>;
    /// The bit length of a number, also of a `BigInteger` that is too large for [`Env::value`].
    fn bits(&self, object: ObjectId) -> Value<'_>;
    fn instance_of(&self, object: ObjectId, descriptor: &str) -> Truth;
    /// Neither the value nor what it was merely converted from has the type.
    fn never_type_of(&self, object: ObjectId, descriptor: &str) -> Truth;
    /// False when it comes from constants alone, through any pure steps.
    fn not_hard_coded(&self, object: ObjectId) -> Truth;
    /// False when it comes from the clock or a non-cryptographic generator, with or without constants.
    fn not_predictable(&self, object: ObjectId) -> Truth;
    fn called(&self, events: &[EventId]) -> Truth;
    /// Whether the object, or `this` for `None`, carries the predicate with any arguments.
    fn holds(&self, predicate: &str, carrier: Option<ObjectId>) -> Truth;
    fn is_null(&self, object: ObjectId) -> Truth;
    /// The static field that the object was read from, as `java/time/Month.MAY`; empty for any other object.
    fn constant(&self, object: ObjectId) -> Value<'_>;
    /// The same for the element that is being looked at.
    fn element_constant(&self, object: ObjectId) -> Value<'_>;
    /// What a map holds under the key; an empty text if that was never set.
    fn setting(&self, object: ObjectId, key: &'static str) -> Value<'_>;
    /// Whether the argument comes from a field, parameter, method or map key with such a name.
    fn named(&self, object: ObjectId, words: Words) -> Truth;
    /// The version of the library `group:artifact`.
    fn version(&self, artifact: &'static str) -> Value<'_>;
}

/// The answer to a condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Truth {
    True,
    False,
    /// It depends on a value that the analysis does not know.
    Unknown,
    /// No call binds its variables.
    Irrelevant,
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::True } else { Self::False }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::True => Self::False,
            Self::False => Self::True,
            other => other,
        }
    }
}

impl Truth {
    pub fn and(self, other: Self) -> Self {
        match (self, other) {
            (Self::Irrelevant, _) | (_, Self::Irrelevant) => Self::Irrelevant,
            (Self::False, _) | (_, Self::False) => Self::False,
            (Self::True, Self::True) => Self::True,
            _ => Self::Unknown,
        }
    }

    pub fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::True, _) | (_, Self::True) => Self::True,
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::Irrelevant, Self::Irrelevant) => Self::Irrelevant,
            _ => Self::False,
        }
    }

    pub fn implies(self, then: Self) -> Self {
        match (self, then) {
            (Self::Irrelevant, _) | (_, Self::Irrelevant) => Self::Irrelevant,
            (Self::False, _) | (_, Self::True) => Self::True,
            (Self::True, Self::False) => Self::False,
            _ => Self::Unknown,
        }
    }

    /// A milder grade of a constraint: silent where the graver one already speaks.
    pub fn unless(self, graver: Self) -> Self {
        match (self, graver) {
            (Self::False | Self::Unknown, Self::False) => Self::True,
            _ => self,
        }
    }
}

/// Allocates only for a long text.
fn with_upper_case<T>(text: &str, read: impl FnOnce(&str) -> T) -> T {
    let upper: SmallVec<[u8; 64]> = text.bytes().map(|byte| byte.to_ascii_uppercase()).collect();
    read(std::str::from_utf8(&upper).unwrap_or(text))
}

/// The value of a term. Booleans are 0 and 1; a `BigInteger` saturates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<'a> {
    /// No call binds it, or it is `null`.
    Unbound,
    Unknown,
    Int(i64),
    Text(Cow<'a, str>),
}

impl<'a> Value<'a> {
    pub const fn text(text: &'a str) -> Self {
        Self::Text(Cow::Borrowed(text))
    }

    /// `in` over texts: `accepts` gets the text in upper case.
    pub fn text_in(&self, accepts: impl FnOnce(&str) -> bool) -> Truth {
        match self {
            Self::Unbound => Truth::Irrelevant,
            Self::Unknown => Truth::Unknown,
            Self::Int(number) => accepts(&number.to_string()).into(),
            Self::Text(text) => with_upper_case(text, accepts).into(),
        }
    }

    /// `in` over numbers.
    pub fn int_in(&self, accepts: impl FnOnce(i64) -> bool) -> Truth {
        match self {
            Self::Unbound => Truth::Irrelevant,
            Self::Unknown => Truth::Unknown,
            Self::Int(number) => accepts(*number).into(),
            Self::Text(text) => text.parse().is_ok_and(accepts).into(),
        }
    }

    /// Replaces a text for which `rename`, given it in upper case, knows another: aliases and defaults.
    pub fn renamed(self, rename: impl FnOnce(&str) -> Option<&'static str>) -> Self {
        match &self {
            Self::Text(text) => with_upper_case(text, rename).map_or(self, Value::text),
            _ => self,
        }
    }

    /// A piece of a text that is split at a regular expression; a missing piece is empty.
    pub fn part(self, index: usize, separator: &str) -> Self {
        let Self::Text(text) = &self else { return self };
        if let (Self::Text(Cow::Borrowed(whole)), "/") = (&self, separator) {
            return Self::text(whole.split('/').nth(index).unwrap_or("").trim());
        }
        let piece = if separator.chars().all(|c| c.is_ascii_alphanumeric() || "/-_,:; ".contains(c)) {
            text.split(separator).nth(index)
        } else if let Ok(pattern) = regex_lite::Regex::new(separator) {
            pattern.split(text).nth(index)
        } else {
            return Self::Unknown;
        };
        Self::Text(Cow::Owned(piece.unwrap_or("").trim().to_owned()))
    }

    /// Texts compare without case.
    pub fn compare(&self, other: &Value<'_>, accepts: impl FnOnce(Ordering) -> bool) -> Truth {
        match (self, other) {
            (Self::Unbound, _) | (_, Value::Unbound) => Truth::Irrelevant,
            (Self::Int(i64::MAX), Value::Int(i64::MAX)) => Truth::Unknown,
            (Self::Int(left), Value::Int(right)) => accepts(left.cmp(right)).into(),
            (Self::Text(left), Value::Text(right)) => {
                accepts(left.to_ascii_uppercase().cmp(&right.to_ascii_uppercase())).into()
            }
            // A setting may have been put in as a `Boolean` or a number.
            (Self::Int(left), Value::Text(right)) => match (*left, &**right) {
                (0, "false") | (1, "true") => accepts(Ordering::Equal).into(),
                _ => accepts(left.to_string().as_str().cmp(right)).into(),
            },
            _ => Truth::Unknown,
        }
    }

    /// Compares a version with another.
    pub fn compare_version(&self, other: &str, accepts: impl FnOnce(Ordering) -> bool) -> Truth {
        let Self::Text(text) = self else { return Truth::Unknown };
        version::compare(text, other).map_or(Truth::Unknown, |ordering| accepts(ordering).into())
    }

    /// A setting as a number; a text that is none is skipped.
    pub fn number(self) -> Self {
        let Self::Text(text) = &self else { return self };
        text.trim().parse().map_or(Self::Unbound, Self::Int)
    }

    /// Arithmetic with one of `i64::checked_add` and its kin; an overflow or a division by zero is unknown.
    pub fn arithmetic(&self, other: &Value<'_>, operation: fn(i64, i64) -> Option<i64>) -> Value<'static> {
        match (self, other) {
            (Self::Unbound, _) | (_, Value::Unbound) => Value::Unbound,
            (Self::Int(left), Value::Int(right)) => operation(*left, *right).map_or(Value::Unknown, Value::Int),
            _ => Value::Unknown,
        }
    }
}
