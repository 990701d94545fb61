//! The parts of a rule, checked as the machine runs. `events` starts from a call; each other file judges one section.

mod constraints;
mod env;
mod events;
mod inventory;
mod observe;
mod order;
mod overrides;
mod predicates;
mod requirements;
mod track;

pub use inventory::Use;
pub use observe::{Issue, Key};
pub use overrides::check_overrides;
pub use predicates::Ensured;
pub use track::FrozenTrack;

use super::machine::Val;
use super::paths::Guard;
use rustc_hash::FxHashMap;

/// What one run knows about ruled objects.
#[derive(Default)]
pub struct Checks {
    /// Counts the ruled calls.
    pub events: u32,
    /// The root has returned, and its objects are being judged.
    is_ending: bool,
    tracks: Vec<track::Track>,
    /// By carrier, oldest first.
    ensured: FxHashMap<Val, Vec<Ensured>>,
    /// Where each issue stands in the run's list.
    seen: FxHashMap<Key, usize>,
    /// While an override is judged: the method that it must be able to avoid, and the paths that have called it.
    avoided: Option<(&'static str, Guard)>,
}
