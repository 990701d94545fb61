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
pub use observe::{Key, Observation};
pub use overrides::check_overrides;
pub use predicates::Fact;
pub use track::FrozenTrack;

use super::guard::Guard;
use super::machine::Val;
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
    facts: FxHashMap<Val, Vec<Fact>>,
    /// Where each observation stands in the run's list.
    seen: FxHashMap<Key, usize>,
    /// While an override is judged: the method that it must be able to avoid, and the paths that have called it.
    avoided: Option<(&'static str, Guard)>,
}
