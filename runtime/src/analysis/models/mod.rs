//! Carries out a call whose code is not run on all paths: by the concrete interpreter where its inputs are known, and
//! else as `library` says.

mod apply;
mod buffers;
mod cells;
mod collections;
mod constants;
mod containers;
mod crossing;
mod pure;
mod reflection;
mod rows;
mod settings;
mod unlisted;

use super::exec::Exec;
use super::state::{Branch, State};
use std::ops::{Deref, DerefMut};

/// The models, at work in one run.
pub struct Models<'m, 'a, 'p>(&'m mut Exec<'a, 'p>);

impl<'m, 'a, 'p> Models<'m, 'a, 'p> {
    pub fn new(exec: &'m mut Exec<'a, 'p>) -> Self {
        Self(exec)
    }
}

impl<'a, 'p> Deref for Models<'_, 'a, 'p> {
    type Target = Exec<'a, 'p>;

    fn deref(&self) -> &Self::Target {
        self.0
    }
}

impl DerefMut for Models<'_, '_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.0
    }
}

impl<'p> Branch<'p> for Models<'_, '_, 'p> {
    fn state(&mut self) -> &mut State<'p> {
        self.0
    }
}
