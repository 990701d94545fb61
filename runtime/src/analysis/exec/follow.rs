//! What a run is to look into, and what it has looked into.

use crate::analysis::doubt::Need;
use crate::analysis::facts::{Facts, Link};
use crate::analysis::limits::Gap;
use crate::analysis::place::Place;
use crate::program::{FieldId, MethodId, Program};
use crate::rule::Rejection;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

/// A line of a source file, as the statements that were compiled from it.
pub struct Line(pub Vec<Place>);

impl Line {
    pub fn contains(&self, place: Place) -> bool {
        self.0.contains(&place.statement())
    }

    pub fn is_in(&self, method: MethodId) -> bool {
        self.0.iter().any(|statement| statement.method == method)
    }

    /// Sorted.
    pub fn methods(&self) -> Vec<MethodId> {
        self.0.iter().map(|statement| statement.method).collect::<BTreeSet<_>>().into_iter().collect()
    }
}

#[derive(Clone, Default)]
pub struct Follow<'a> {
    /// The field whose stores are recorded.
    pub(super) probed: Option<FieldId>,
    /// The stores to every field are recorded.
    pub(super) probes_all: bool,
    /// The line that is shown to the host.
    pub(super) line: Option<&'a Line>,
    /// Every call is followed and every exception kept, and no argument of the root is null.
    pub(super) sees_all_throws: bool,
    /// The name of methods that are never run, so that the host learns of each call to them.
    pub(super) avoided: Option<&'static str>,
    needs: FxHashSet<Need>,
    /// The methods on the way to latent issues, and by signature.
    awaited: FxHashSet<MethodId>,
    awaited_by_signature: FxHashMap<u64, Vec<MethodId>>,
    /// Those of them that are run from where their object is made; sorted.
    detached: Vec<MethodId>,
    /// The methods that can change the fields among the needs, and their signatures.
    touchers: FxHashSet<MethodId>,
    toucher_signatures: FxHashSet<u64>,
}

impl<'a> Follow<'a> {
    /// For finding out whether a method can reject its arguments.
    pub fn everything(rejection: Rejection) -> Self {
        let avoided = if let Rejection::Avoids(name) = rejection { Some(name) } else { None };
        Self { sees_all_throws: true, avoided, ..Self::default() }
    }

    pub fn stores_to(facts: &Facts<'_>, field: FieldId) -> Self {
        let mut follow = Self { probed: Some(field), ..Self::default() };
        follow.add_need(facts, Need::Field(field));
        follow
    }

    pub fn all_stores() -> Self {
        Self { probes_all: true, ..Self::default() }
    }

    pub fn showing(line: &'a Line) -> Self {
        Self { line: Some(line), ..Self::default() }
    }

    /// Tells whether the need is new.
    pub fn add_need(&mut self, facts: &Facts<'_>, need: Need) -> bool {
        let is_new = self.needs.insert(need);
        if let (true, Need::Field(field)) = (is_new, need) {
            for &method in facts.touchers(field).whole().unwrap_or_default() {
                self.touchers.insert(method);
                self.toucher_signatures.insert(signature(facts.program, method));
            }
        }
        is_new
    }

    pub fn needs(&self) -> impl Iterator<Item = Need> {
        self.needs.iter().copied()
    }

    pub fn has_need(&self, need: Need) -> bool {
        self.needs.contains(&need)
    }

    pub fn add_awaited(&mut self, program: &Program, method: MethodId) {
        if self.awaited.insert(method) {
            self.awaited_by_signature.entry(signature(program, method)).or_default().push(method);
        }
    }

    pub fn add_detached(&mut self, method: MethodId) {
        if let Err(place) = self.detached.binary_search(&method) {
            self.detached.insert(place, method);
        }
    }

    pub fn awaits(&self, method: MethodId) -> bool {
        self.awaited.contains(&method)
    }

    /// In no particular order.
    pub fn awaited(&self) -> impl Iterator<Item = MethodId> {
        self.awaited.iter().copied()
    }

    pub(super) fn awaited_with(&self, signature: u64) -> &[MethodId] {
        self.awaited_by_signature.get(&signature).map_or(&[], Vec::as_slice)
    }

    pub(super) fn may_await(&self, signature: u64) -> bool {
        self.awaited_by_signature.contains_key(&signature)
    }

    pub(super) fn detached(&self) -> &[MethodId] {
        &self.detached
    }

    /// Whether the method is followed wherever it is called.
    pub(super) fn has(&self, method: MethodId) -> bool {
        self.awaits(method) || self.touchers.contains(&method)
    }

    /// Whether the run has to go through the method on all paths, and not just to learn its result.
    pub fn must_see(&self, method: MethodId) -> bool {
        self.awaits(method) || self.line.is_some_and(|line| line.is_in(method))
    }

    pub(super) fn may_have(&self, signature: u64) -> bool {
        self.may_await(signature) || self.toucher_signatures.contains(&signature)
    }
}

fn signature(program: &Program, id: MethodId) -> u64 {
    let method = program.method(id);
    Link::signature(program.class_name(id.class), &method.name, &method.descriptor)
}

#[derive(Default)]
pub struct Coverage {
    /// The methods that were run, or whose summary was applied.
    pub entered: FxHashSet<MethodId>,
    /// The awaited methods that some call did not get to the end of.
    pub missed: FxHashMap<MethodId, Gap>,
    /// What the next round should look into.
    pub needs: Vec<Need>,
    pub optional_needs: Vec<Need>,
}
