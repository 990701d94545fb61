//! Objects, and what code that is not run may do to them.

use super::freeze::FrozenObject;
use super::items::Items;
use super::{Machine, Node, Source, Val};
use crate::analysis::budget;
use crate::analysis::paths::Guard;
use crate::ir::Lambda;
use crate::program::{ClassId, FieldId};
use crate::report::Reason;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldKey<'p> {
    Declared(FieldId),
    /// A field of a class that is not in the program.
    Named(&'p str),
    /// What a library object holds: a builder's text, a reference's target.
    Content,
    /// What a library object holds for good: an enum's name, a wrapper's stream.
    Fixed(&'static str),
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
    /// Whether one of its methods that wait for their arguments was run.
    pub is_invoked: bool,
    /// Counts the calls that got the object and were not run.
    pub epoch: u32,
    /// An unknown value that stands for those calls.
    pub lost: Val,
    pub fields: SmallVec<[FieldEntry<'p>; 2]>,
    pub frozen: Option<(Arc<FrozenObject<'p>>, Val)>,
    pub items: Option<Box<Items>>,
    pub closure: Option<Closure<'p>>,
    /// The bytes that it stands for; see `Rule::material`.
    pub material: Val,
    pub tracks: SmallVec<[usize; 1]>,
}

impl<'p> Machine<'_, 'p> {
    pub fn allocate(&mut self, class: &'p str) -> Val {
        let value = self.make(Node::New(class));
        self.slot_mut(value).source = Source::Unknown;
        self.give_birth(value);
        self.object_mut(value).is_fresh = true;
        value
    }

    /// Notes that the object starts to exist here.
    pub fn give_birth(&mut self, value: Val) {
        let site = Self::hash(&(self.frame(self.here).hash, self.here.at.offset));
        let count = self.fields.allocations.entry(site).or_default();
        *count += 1;
        let (identity, born, atoms) = (site.wrapping_add(*count), self.paths, self.guards.newest_atom());
        let object = self.object_mut(value);
        (object.identity, object.born, object.atoms_at_birth) = (identity, born, atoms);
    }

    pub fn object(&self, value: Val) -> Option<&Object<'p>> {
        self.slot(value).object.map(|index| &self.objects[index as usize])
    }

    pub fn objects(&self) -> &[Object<'p>] {
        &self.objects
    }

    pub fn object_mut(&mut self, value: Val) -> &mut Object<'p> {
        let index = self.slot(value).object.unwrap_or(self.objects.len() as u32);
        if index as usize == self.objects.len() {
            // What is done to one missing value must not show in another.
            self.slot_mut(value).object = value.get().map(|_| index);
            self.objects.push(Object {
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
                frozen: None,
                items: None,
                closure: None,
                material: Val::UNSET,
                tracks: SmallVec::new(),
            });
        }
        &mut self.objects[index as usize]
    }

    /// Whether a write on the running paths replaces the old value on all paths that have the object.
    pub fn is_strong(&mut self, object: Val) -> bool {
        let born = self.object(object).map_or(Guard::ALL, |object| object.born);
        self.guards.implies(born, self.paths)
    }

    pub fn is_enum(&self, value: Val) -> bool {
        matches!(self.node(value), Node::New(class) if self.program.is_subtype(class, "java/lang/Enum") == Some(true))
    }

    /// The objects that can be reached from the values, on any path.
    pub fn reachable(&mut self, roots: &[Val]) -> Vec<Val> {
        self.reachable_without(roots, None)
    }

    fn reachable_without(&mut self, roots: &[Val], hidden: Option<FieldKey<'p>>) -> Vec<Val> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), Vec::new());
        for &root in roots {
            pending.extend(self.live(root).iter().map(|alternative| alternative.1));
        }
        while let Some(value) = pending.pop() {
            self.spend(1);
            if matches!(self.node(value), Node::Choice(..)) {
                pending.extend(self.alternatives(value).iter().map(|alternative| alternative.1));
            } else if let Some(object) = self.object(value)
                && found.len() < budget::REACHABLE
                && seen.insert(value)
            {
                found.push(value);
                pending.extend(object.fields.iter().filter(|field| Some(field.key) != hidden).map(|field| field.value));
                pending.extend(object.closure.iter().flat_map(|closure| &closure.captured));
                pending.extend(object.items.iter().flat_map(|items| items.references()));
            }
        }
        found
    }

    /// Notes that code of the program that is not run may have changed static fields and what they hold.
    pub(super) fn lose_statics(&mut self, by: Val) {
        self.object_mut(self.fields.statics).epoch += 1;
        self.lose(&self.fields.published.clone(), by);
    }

    /// Hands the values to code that is not run; `by` is an unknown value that says which.
    pub fn lose(&mut self, roots: &[Val], by: Val) {
        // Library code gets at the probed field only through its readers, and those are looked at when it is read.
        let probed = self.task.probe.filter(|_| self.reason(by) != Reason::Budget).map(FieldKey::Declared);
        for value in self.reachable_without(roots, probed) {
            let earlier = self.object_mut(value).lost;
            let lost = if earlier == Val::UNSET { by } else { self.any_of(&[by, earlier]) };
            let object = self.object_mut(value);
            (object.lost, object.epoch) = (lost, object.epoch + 1);
            self.lose_items(value, lost);
            self.escape(value, by);
        }
    }
}
