//! Values that belong to no run: `freeze` takes them out of the run of a field's writer, `thaw` brings them into
//! that of a reader.

mod freeze;
mod thaw;

pub use freeze::sample;
pub use thaw::{Thawed, Thawer};

use super::limits::Gap;
use super::monitor::{Ensured, FrozenTrack};
use super::place::Place;
use super::state::{FieldKey, Marks, Node, Shape};
use super::trace::{Source, Step};
use crate::ir::Lambda;
use crate::program::ClassId;
use std::sync::Arc;

/// The values that the program stores in a field.
pub struct Stored<'p> {
    pub samples: Vec<Sample<'p>>,
    /// Where further values may be stored.
    pub gap: Option<Gap>,
}

/// One value that a run has stored in a field.
#[derive(Clone)]
pub struct Sample<'p> {
    pub value: Frozen<'p>,
    pub place: Place,
    /// The class of the object that it was stored in.
    pub holder: Option<&'p str>,
    /// Names the activation that stored it.
    pub tag: u64,
    /// Stored by a constructor or the static initialiser.
    pub is_initial: bool,
    /// What has kept callers from telling more of it.
    pub gap: Option<Gap>,
}

#[derive(Clone)]
pub struct Frozen<'p> {
    node: Node<'p>,
    source: Source,
    marks: Marks,
    trail: Arc<[Step]>,
    /// Each with the possible values of its arguments.
    predicates: Vec<(Ensured, Vec<Possible<'p>>)>,
    object: Option<Arc<FrozenObject<'p>>>,
}

/// The values that something may have.
type Possible<'p> = Vec<Frozen<'p>>;

struct FrozenObject<'p> {
    identity: u64,
    /// Fields that are not listed are zero.
    is_whole: bool,
    fields: Vec<(FieldKey<'p>, Possible<'p>)>,
    items: Option<FrozenItems<'p>>,
    closure: Option<(&'p Lambda, ClassId, Vec<Possible<'p>>)>,
    material: Possible<'p>,
    tracks: Vec<FrozenTrack<Possible<'p>>>,
}

struct FrozenItems<'p> {
    shape: Shape,
    length: Possible<'p>,
    slots: Vec<Possible<'p>>,
    entries: Vec<(Possible<'p>, Possible<'p>)>,
    rest: Possible<'p>,
    is_immutable: bool,
}

impl Frozen<'_> {
    fn is_outside_data(&self) -> bool {
        self.node.is_outside_data(self.source)
    }
}

impl Sample<'_> {
    /// Whether a later sample adds nothing to this one. Among too many, equal values count as one wherever they come
    /// from.
    pub fn covers(&self, later: &Self, is_crowded: bool) -> bool {
        let (a, b) = (&self.value, &later.value);
        let is_plain = a.object.is_none() && b.object.is_none() && a.predicates.is_empty() && b.predicates.is_empty();
        let is_alike = is_plain && (is_crowded || matches!(a.node, Node::Unknown(_) | Node::Null));
        let same_origin = a.trail.first() == b.trail.first() && (is_crowded || self.tag == later.tag);
        let same_node = match (&a.node, &b.node) {
            (Node::Unknown(a), Node::Unknown(b)) => {
                (a.obstacle.reason(), a.class, a.never_null) == (b.obstacle.reason(), b.class, b.never_null)
            }
            (a, b) => a == b,
        };
        same_node
            && (a.source, a.marks, self.is_initial) == (b.source, b.marks, later.is_initial)
            && (self.holder == later.holder || is_crowded)
            && (is_alike || same_origin)
    }
}
