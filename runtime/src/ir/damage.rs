//! Why a class or a method cannot be read.

use std::borrow::Cow;
use std::fmt;

/// The reason that `skipped` shows, such as "truncated constant pool".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Damage(pub Cow<'static, str>);

impl From<&'static str> for Damage {
    fn from(reason: &'static str) -> Self {
        Self(reason.into())
    }
}

impl From<String> for Damage {
    fn from(reason: String) -> Self {
        Self(reason.into())
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// The steps left for lifting one method. Bounds time and memory where crafted code would make them quadratic.
pub(super) struct Fuel(usize);

impl Fuel {
    const STEPS: usize = 1 << 24;

    pub fn full() -> Self {
        Self(Self::STEPS)
    }

    pub fn burn(&mut self, steps: usize) -> Result<(), Damage> {
        self.0 = self.0.saturating_sub(steps);
        if self.0 == 0 {
            return Err(format!("control flow exceeds the limit of {} lifting steps a method", Self::STEPS).into());
        }
        Ok(())
    }
}
