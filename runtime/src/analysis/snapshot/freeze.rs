//! Takes the values stored in a field out of a run, so that other runs can read the field.

use super::{Frozen, FrozenItems, FrozenObject, Possible, Sample, Thawed};
use crate::analysis::doubt::{Assumed, Assumption, Dependence, Obstacle};
use crate::analysis::exec::{Exec, Store};
use crate::analysis::limits::Limit;
use crate::analysis::monitor::{Ledger, Monitor};
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldKey, Node, Shape, Site, State, Unknown, Val};
use crate::analysis::trace::{Note, Source};
use crate::analysis::witness::{self, Suspicion};
use crate::program::FieldId;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::sync::Arc;

/// Reading a field may thaw a snapshot, so the ledger and the snapshots are borrowed only for a moment.
struct Freezer<'f, 'a, 'p> {
    exec: &'f mut Exec<'a, 'p>,
    ledger: &'f RefCell<Ledger>,
    thawed: &'f RefCell<Thawed<'p>>,
    store: Site,
    field: FieldId,
    objects: FxHashMap<Val, Option<Arc<FrozenObject<'p>>>>,
    /// The unknown values met.
    unknowns: Vec<Val>,
    count: usize,
}

/// How far inside the stored value something is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Value,
    Part,
    Deeper,
    /// Only an argument of a predicate, of which no object is kept.
    Argument,
}

impl Level {
    fn below(self) -> Self {
        if self == Self::Value { Self::Part } else { self.max(Self::Deeper) }
    }
}

/// What a store has put into the field on these paths, in the state that it has at the end of the run.
pub fn sample<'p>(
    exec: &mut Exec<'_, 'p>,
    (ledger, thawed): (&RefCell<Ledger>, &RefCell<Thawed<'p>>),
    store: &Store,
    paths: Guard,
) -> (Vec<Sample<'p>>, Dependence) {
    let (objects, unknowns) = Default::default();
    let mut freezer =
        Freezer { exec, ledger, thawed, store: store.site, field: store.field, objects, unknowns, count: 0 };
    let values = freezer.at(store.site, paths, |freezer| freezer.freeze(store.value, Level::Value));
    let Freezer { exec, unknowns, .. } = freezer;
    let needs = exec.needs(unknowns);
    exec.request(needs.code);
    let (frame, place, holder) = (exec.frame(store.site), exec.place(store.site), exec.class_of(store.object));
    let (tag, is_initial) = (frame.hash, exec.program().method(frame.method).name.starts_with('<'));
    let sample = |value| Sample { value, place, holder, tag, is_initial, gap: None };
    (values.into_iter().map(sample).collect(), exec.dependence(needs.callers, [store.site; 2], None))
}

impl<'p> Branch<'p> for Freezer<'_, '_, 'p> {
    fn state(&mut self) -> &mut State<'p> {
        self.exec
    }
}

impl<'p> Freezer<'_, '_, 'p> {
    fn freeze(&mut self, value: Val, level: Level) -> Possible<'p> {
        if value == Val::UNSET {
            return Vec::new();
        }
        let live = self.exec.live(value);
        let has_rivals = live.len() > 1;
        let alternative = |(guard, value): (Guard, Val)| {
            let paths = if has_rivals { self.exec.surviving(guard) } else { self.exec.paths() };
            self.on(paths, |this| {
                if !this.exec.meets(guard) {
                    return None;
                }
                let is_unproven = has_rivals && !this.is_stored(guard, value, level);
                let mut frozen = this.within(guard, |this| this.freeze_one(value, level));
                let assumption = is_unproven.then_some(Assumption::UnprovenStore);
                let assumption = assumption.or(frozen.marks.wipes.then_some(Assumption::Wiped));
                let assumed = assumption.map(|assumption| Assumed { at: this.exec.place(this.store), assumption });
                frozen.marks.assumed = frozen.marks.assumed.or(assumed);
                Some(frozen)
            })
        };
        live.into_iter().filter_map(alternative).collect()
    }

    /// Whether there is a witness for one alternative.
    fn is_stored(&mut self, guard: Guard, value: Val, level: Level) -> bool {
        let suspicion = Suspicion { claim: witness::claim_about(self.exec, value), ..Suspicion::new(guard) };
        let verdict = witness::judge(self.exec, suspicion);
        if level == Level::Value {
            let needs = self.exec.needs(verdict.deciders);
            self.exec.request_optional(needs.code);
        }
        verdict.obstacle.is_none()
    }

    fn freeze_one(&mut self, value: Val, level: Level) -> Frozen<'p> {
        self.count += 1;
        self.exec.spend(8);
        let mut trail = self.exec.trail(value, self.store, false);
        trail.retain(|step| step.note != Note::Used);
        trail.push(self.exec.step(self.store, Note::Stored(self.field)));
        let (mut node, mut source) = (self.exec.node(value).clone(), self.exec.source(value));
        if let Node::Unknown(unknown) = &mut node {
            self.unknowns.push(value);
            *unknown = Unknown::new(unknown.obstacle.inherited(), unknown.class, unknown.never_null);
        }
        let (mut predicates, mut object) = (Vec::new(), None);
        if level != Level::Argument && self.count < self.exec.limits().size {
            let kept = Monitor::new(self.exec, &mut self.ledger.borrow_mut()).predicates_to_keep(value);
            for predicate in kept {
                self.unknowns.extend(predicate.fault.iter().map(|fault| fault.doubt));
                let arguments = predicate.arguments.iter().map(|&it| self.freeze(it, Level::Argument)).collect();
                predicates.push((predicate, arguments));
            }
            if self.exec.object(value).is_some_and(|object| object.identity != 0) {
                object = self.objects.get(&value).cloned().unwrap_or_else(|| {
                    self.objects.insert(value, None);
                    let frozen = Some(Arc::new(self.freeze_object(value, level.below())));
                    self.objects.insert(value, frozen.clone());
                    frozen
                });
            } else if self.exec.items(value).is_some_and(|items| items.shape == Shape::Primitives) {
                // An array from outside that this run has filled.
                let content = self.exec.content(value);
                let content = self.exec.narrow(content);
                if content != Val::UNSET && content != value && self.exec.is_unknown(content) {
                    return self.freeze_one(content, level.below());
                }
            }
        }
        if let (Node::New(class), None) = (&node, &object) {
            let obstacle = Obstacle::Cut(self.exec.gap(Limit::Size));
            (node, source) = (Node::Unknown(Unknown::new(obstacle, Some(*class), true)), Source::Unknown);
        }
        Frozen { node, source, marks: *self.exec.marks(value), trail: trail.into(), predicates, object }
    }

    fn freeze_object(&mut self, value: Val, level: Level) -> FrozenObject<'p> {
        let object = self.exec.object_mut(value);
        let (identity, material, closure) = (object.identity, object.material, object.closure.clone());
        let (watches, items) = (object.watches.clone(), object.items.clone());
        let mut keys: Vec<_> = object.fields.iter().map(|field| field.key).collect();
        let mut is_whole = object.is_fresh && object.lost == Val::UNSET;
        let earlier = self.thawed.borrow().snapshots.get(&value).cloned();
        if let Some(earlier) = &earlier {
            keys.retain(|key| !earlier.fields.iter().any(|field| field.0 == *key));
        } else if !is_whole {
            let is_library_object = items.is_some() || !watches.is_empty() || keys.contains(&FieldKey::Content);
            self.unknowns.push(if is_library_object { object.lost } else { object.constructor });
        }
        let mut fields = earlier.map_or(Vec::new(), |earlier| earlier.fields.clone());
        for key in keys {
            let (field, count) = (self.exec.field_value(value, key), self.unknowns.len());
            let (is_declared, is_deep) = (matches!(key, FieldKey::Declared(_)), level > Level::Part);
            // What is not known of a field of the program is asked of that field, if anybody reads it.
            let is_unasked =
                |value: Val| self.exec.obstacle(value).is_unexplored() || is_deep && self.exec.may_become_known(value);
            let is_vague = is_declared && self.exec.alternatives(field).iter().any(|option| is_unasked(option.1));
            is_whole &= !is_vague;
            if !is_vague {
                fields.push((key, self.freeze(field, level)));
            }
            if is_declared && is_deep {
                self.unknowns.truncate(count);
            }
        }
        let items = items.map(|items| {
            let is_primitive = items.shape == Shape::Primitives;
            let rest = if is_primitive { self.exec.content(value) } else { items.rest };
            let slots = if is_primitive { &[][..] } else { &items.slots };
            let entries: Vec<_> = items.entries.iter().filter(|entry| self.exec.meets(entry.0)).collect();
            FrozenItems {
                shape: items.shape,
                length: self.freeze(items.length, level),
                rest: self.freeze(rest, level),
                slots: slots.iter().map(|&slot| self.freeze(slot, level)).collect(),
                entries: entries.iter().map(|it| (self.freeze(it.1, level), self.freeze(it.2, level))).collect(),
                is_immutable: items.is_immutable,
            }
        });
        let closure =
            closure.map(|it| (it.lambda, it.from, it.captured.iter().map(|&it| self.freeze(it, level)).collect()));
        let material = self.freeze(material, level);
        let track = |&track| {
            let track = Monitor::new(self.exec, &mut self.ledger.borrow_mut()).freeze_track(track);
            track.map(|value| self.freeze(value, level))
        };
        let tracks = watches.iter().map(track).collect();
        FrozenObject { identity, is_whole, fields, items, closure, material, tracks }
    }
}
