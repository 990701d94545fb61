//! The parts of a rule, checked as code is run. `events` starts from a call; most other files judge one section.

mod constraints;
mod env;
mod events;
mod inventory;
mod issue;
mod literals;
mod order;
mod predicates;
mod rejection;
mod requirements;
mod track;
mod violation;

pub use inventory::{Use, must_be_listed};
pub use issue::{CheckAt, Issue, Key, Openness};
pub use predicates::Ensured;
pub use track::{FrozenTrack, ObjectState};

use super::doubt::Dependence;
use super::exec::Exec;
use super::facts::RuleId;
use super::paths::Guard;
use super::place::Place;
use super::state::{Branch, State, Val};
use rustc_hash::FxHashMap;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

/// The latent issues of the callees of a query, with how far their own queries got.
pub type Awaited = FxHashMap<CheckAt, Openness>;

/// What a run's issues are for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Purpose {
    /// They are only the causes of what objects fail to ensure.
    #[default]
    Causes,
    Report,
    /// They list their assumptions too.
    Explanation,
}

/// What one run knows about ruled objects.
#[derive(Default)]
pub struct Ledger {
    purpose: Purpose,
    awaited: Arc<Awaited>,
    /// The root has returned, and its objects are being judged.
    is_ending: bool,
    /// By the watch of their object.
    tracks: Vec<track::Track>,
    /// By carrier, oldest first.
    ensured: FxHashMap<Val, Vec<Ensured>>,
    /// Where each issue stands in the list.
    recorded: FxHashMap<(Key, violation::Variant), usize>,
    /// While an override is judged: the method that it must be able to avoid, and the paths that have called it.
    avoided: Option<(&'static str, Guard)>,
    is_judging_override: bool,
    products: inventory::Products,
    found: Found,
}

#[derive(Default)]
pub struct Found {
    pub issues: Vec<(Issue, Dependence)>,
    pub uses: Vec<(Use, Dependence)>,
    /// The ruled objects that the run has made.
    pub objects: Vec<(RuleId, Place)>,
}

impl Ledger {
    pub fn new(purpose: Purpose, awaited: Arc<Awaited>) -> Self {
        Self { purpose, awaited, ..Self::default() }
    }

    pub fn finish(self) -> Found {
        self.found
    }
}

/// The rules, at work in one run. It never runs code.
pub struct Monitor<'m, 'a, 'p> {
    exec: &'m mut Exec<'a, 'p>,
    ledger: &'m mut Ledger,
}

impl<'m, 'a, 'p> Monitor<'m, 'a, 'p> {
    pub fn new(exec: &'m mut Exec<'a, 'p>, ledger: &'m mut Ledger) -> Self {
        Self { exec, ledger }
    }
}

impl<'a, 'p> Deref for Monitor<'_, 'a, 'p> {
    type Target = Exec<'a, 'p>;

    fn deref(&self) -> &Self::Target {
        self.exec
    }
}

impl DerefMut for Monitor<'_, '_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.exec
    }
}

impl<'p> Branch<'p> for Monitor<'_, '_, 'p> {
    fn state(&mut self) -> &mut State<'p> {
        self.exec
    }
}
