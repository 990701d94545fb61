//! Objects, and what code that is not run may do to them.

use super::items::Items;
use super::{Node, State, Val};
use crate::analysis::limits::Limit;
use crate::analysis::paths::Guard;
use crate::analysis::trace::Source;
use crate::ir::Lambda;
use crate::program::{ClassId, FieldId};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::hash::BuildHasher;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKey<'p> {
    Declared(FieldId),
    /// A field of a class that is not in the program.
    Named(&'p str),
    /// What a library object holds: a builder's text, a reference's target.
    Content,
    /// What a library object holds for good: an enum's name, a wrapper's stream.
    Fixed(&'static str),
    /// What only the concrete interpreter keeps up: a buffer's position, the size of a hash table.
    State(&'static str),
}

impl FieldKey<'_> {
    /// Marks a container whose elements are in no known order, and may be there twice.
    pub const IS_BAG: Self = Self::Fixed("is a bag");
}

#[derive(Clone, Copy)]
pub struct FieldEntry<'p> {
    pub key: FieldKey<'p>,
    pub value: Val,
    /// The object's epoch when the value was last known.
    pub epoch: u32,
    pub is_written: bool,
}

#[derive(Clone)]
pub struct Closure<'p> {
    pub lambda: &'p Lambda,
    pub from: ClassId,
    pub captured: Vec<Val>,
}

/// The state behind a reference. An unknown reference gets one when something is first learnt of it.
pub struct Object<'p> {
    pub value: Val,
    /// The paths on which it exists.
    pub born: Guard,
    /// The newest atom when it was made.
    pub atoms_at_birth: u32,
    /// The same for this object in every run from this root.
    pub identity: u64,
    /// Made in this run, so that a field is zero until it is written.
    pub is_fresh: bool,
    /// An unknown value that stands for a constructor that was not run; even final fields are unknown then.
    pub constructor: Val,
    /// Whether one of its methods that have latent issues was run.
    pub is_invoked: bool,
    /// Counts the calls that got the object and were not run.
    pub epoch: u32,
    /// An unknown value that stands for those calls.
    pub lost: Val,
    pub fields: SmallVec<[FieldEntry<'p>; 2]>,
    /// If it comes from a snapshot: the outermost object around it that does not.
    pub owner: Val,
    pub items: Option<Box<Items>>,
    pub closure: Option<Closure<'p>>,
    /// The bytes that it stands for; see `Rule::material`.
    pub material: Val,
    pub watches: SmallVec<[WatchId; 1]>,
}

/// Watches are numbered from 0, in the order in which they start.
pub type WatchId = usize;

/// Which calls to an object may have gone unseen, since somebody began to watch them.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Any call that gets the object is to be followed.
    pub follows_calls: bool,
    /// The paths on which code that was not run has got hold of it, and how often that has happened.
    pub escaped: Guard,
    pub escapes: u32,
    /// An unknown value that stands for the calls that were not seen.
    pub unseen: Val,
}

#[derive(Default)]
pub(super) struct Heap<'p> {
    objects: Vec<Object<'p>>,
    watches: Vec<Watch>,
    /// By site: the objects made there.
    allocations: FxHashMap<u64, u64>,
    /// Static fields are the fields of this object, which stands for the rest of the program.
    pub statics: Val,
    /// What the run has put into static fields, where any call can reach it.
    pub published: Vec<Val>,
    /// The newest value when the innermost round of a loop began that stands for many.
    widening: Option<Val>,
    probed: Option<FieldId>,
}

impl Heap<'_> {
    pub fn new(probed: Option<FieldId>) -> Self {
        Self { probed, ..Self::default() }
    }
}

impl<'p> State<'p> {
    pub fn statics(&self) -> Val {
        self.heap.statics
    }

    /// The field whose values the run is to find.
    pub fn probed(&self) -> Option<FieldId> {
        self.heap.probed
    }

    pub fn allocate(&mut self, class: &'p str) -> Val {
        let value = self.make(Node::New(class));
        self.set_source(value, Source::Unknown);
        self.give_birth(value);
        self.object_mut(value).is_fresh = true;
        value
    }

    /// Notes that the object starts to exist here.
    pub fn give_birth(&mut self, value: Val) {
        let site = FxBuildHasher.hash_one((self.frame(self.here).hash, self.here.at.offset));
        let count = self.heap.allocations.entry(site).or_default();
        *count += 1;
        let (identity, born, atoms) = (site.wrapping_add(*count), self.paths, self.guards.newest_atom());
        let object = self.object_mut(value);
        (object.identity, object.born, object.atoms_at_birth) = (identity, born, atoms);
    }

    pub fn object(&self, value: Val) -> Option<&Object<'p>> {
        self.slot(value).object.map(|index| &self.heap.objects[index as usize])
    }

    pub fn objects(&self) -> &[Object<'p>] {
        &self.heap.objects
    }

    pub fn object_mut(&mut self, value: Val) -> &mut Object<'p> {
        let index = self.slot(value).object.unwrap_or(self.heap.objects.len() as u32);
        if index as usize == self.heap.objects.len() {
            // What is done to one missing value must not show in another.
            self.slot_mut(value).object = value.get().map(|_| index);
            self.heap.objects.push(Object {
                value,
                born: Guard::ALL,
                atoms_at_birth: 0,
                identity: 0,
                is_fresh: false,
                constructor: Val::UNSET,
                is_invoked: false,
                epoch: 0,
                lost: Val::UNSET,
                fields: SmallVec::new(),
                owner: Val::UNSET,
                items: None,
                closure: None,
                material: Val::UNSET,
                watches: SmallVec::new(),
            });
        }
        &mut self.heap.objects[index as usize]
    }

    /// The object itself, unless it comes from a snapshot.
    pub fn owner(&self, object: Val) -> Val {
        self.object(object).and_then(|object| object.owner.get()).unwrap_or(object)
    }

    /// Whether a write on the running paths replaces the old value on all paths that have the object.
    pub fn is_strong(&mut self, object: Val) -> bool {
        let born = self.object(object).map_or(Guard::ALL, |object| object.born);
        self.guards.implies(born, self.paths)
    }

    /// Whether a write to the object stands for many. Each round has its own of the objects that it makes.
    pub fn is_widening(&self, object: Val) -> bool {
        let is_fresh = self.object(object).is_some_and(|object| object.is_fresh);
        self.heap.widening.is_some_and(|start| object <= start || !is_fresh)
    }

    /// Starts a round that stands for many, and gives what `end_widening` takes.
    pub fn begin_widening(&mut self) -> Option<Val> {
        let newest = self.newest_value();
        self.heap.widening.replace(newest)
    }

    pub fn end_widening(&mut self, outer: Option<Val>) {
        self.heap.widening = outer;
    }

    pub fn is_enum(&self, value: Val) -> bool {
        matches!(self.node(value), Node::New(class) if self.program.is_subtype(class, "java/lang/Enum") == Some(true))
    }

    /// The objects that can be reached from the values, on any path.
    pub fn reachable(&mut self, roots: &[Val]) -> Vec<Val> {
        self.reachable_without(roots, &|_| false)
    }

    fn reachable_without(&mut self, roots: &[Val], is_hidden: &dyn Fn(FieldKey<'p>) -> bool) -> Vec<Val> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), Vec::new());
        for &root in roots {
            pending.extend(self.live(root).iter().map(|alternative| alternative.1));
        }
        while let Some(value) = pending.pop() {
            self.spend(1);
            if matches!(self.node(value), Node::Choice(..)) {
                pending.extend(self.alternatives(value).iter().map(|alternative| alternative.1));
            } else if let Some(object) = self.object(value)
                && seen.insert(value)
            {
                found.push(value);
                pending.extend(object.fields.iter().filter(|field| !is_hidden(field.key)).map(|field| field.value));
                pending.extend(object.closure.iter().flat_map(|closure| &closure.captured));
                pending.extend(object.items.iter().flat_map(|items| items.references()));
            }
        }
        found
    }

    /// Notes that code of the program that is not run may have changed static fields and what they hold.
    pub fn lose_statics(&mut self, by: Val) {
        self.object_mut(self.heap.statics).epoch += 1;
        self.lose(&self.heap.published.clone(), by);
    }

    /// Hands the values to code that is not run; `by` is an unknown value that says which.
    pub fn lose(&mut self, roots: &[Val], by: Val) {
        // Library code gets at the probed field only through its readers, and those are looked at when it is read.
        let probed = self.heap.probed.filter(|_| !self.obstacle(by).is_unexplored()).map(FieldKey::Declared);
        let program = self.program;
        let is_local = |key| matches!(key, FieldKey::Declared(id) if program.is_suspended_local(id));
        for value in self.reachable_without(roots, &|key| Some(key) == probed || is_local(key)) {
            let fields = self.object(value).into_iter().flat_map(|object| &object.fields);
            let locals: SmallVec<[Val; 2]> =
                fields.filter(|field| is_local(field.key)).map(|field| field.value).collect();
            locals.into_iter().for_each(|local| self.escape_all(local, by));
            let earlier = self.object_mut(value).lost;
            let lost = if earlier == Val::UNSET { by } else { self.any_of(&[by, earlier]) };
            let object = self.object_mut(value);
            (object.lost, object.epoch) = (lost, object.epoch + 1);
            self.lose_items(value, lost);
            self.escape(value, by);
        }
    }

    pub fn start_watch(&mut self, object: Val, follows_calls: bool, unseen: Val) -> WatchId {
        let id = self.heap.watches.len();
        self.heap.watches.push(Watch { follows_calls, escaped: Guard::NONE, escapes: 0, unseen });
        self.object_mut(object).watches.push(id);
        id
    }

    pub fn watch(&self, id: WatchId) -> Watch {
        self.heap.watches[id]
    }

    pub fn watches(&self, object: Val) -> &[WatchId] {
        self.object(object).map_or(&[], |object| &object.watches)
    }

    /// Notes that code that is not run has the objects that can be reached from the value.
    pub fn escape_all(&mut self, value: Val, by: Val) {
        self.reachable(&[value]).into_iter().for_each(|object| self.escape(object, by));
    }

    /// Notes that code that is not run has the object, and may call its methods from now on.
    pub fn escape(&mut self, object: Val, by: Val) {
        for id in self.object_mut(object).watches.clone() {
            let earlier = self.watch(id);
            let mut unseen = if earlier.unseen == Val::UNSET { by } else { self.any_of(&[by, earlier.unseen]) };
            let escaped = if self.is_coarse() && self.is_large(earlier.escaped) {
                unseen = self.cut(Limit::Nodes, &[unseen]);
                Guard::ALL
            } else {
                self.guards.or(earlier.escaped, self.paths)
            };
            self.heap.watches[id] = Watch { escaped, unseen, escapes: earlier.escapes + 1, ..earlier };
        }
    }
}
