//! Reading and writing fields. Static fields are the fields of one object that stands for the rest of the program.

use super::heap::FieldEntry;
use super::value::type_name;
use super::{Ask, FieldKey, Machine, Node, Site, Val};
use crate::analysis::models;
use crate::analysis::paths::Guard;
use crate::analysis::task::Need;
use crate::ir::MemberRef;
use crate::program::{Access, FieldId};
use crate::report::Reason;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Fields {
    pub statics: Val,
    /// What the run has put into static fields, where any call can reach it.
    pub published: Vec<Val>,
    /// By site: the objects made there.
    pub allocations: FxHashMap<u64, u64>,
    /// The stores to the field that the run is to find the values of.
    pub probed: Vec<Store>,
    /// The values read from that field.
    pub echoes: Vec<Val>,
}

/// A store that has not been overwritten on the paths of `guard`.
pub struct Store {
    pub object: Val,
    pub guard: Guard,
    pub value: Val,
    pub site: Site,
}

impl<'p> Machine<'_, 'p> {
    pub fn statics(&self) -> Val {
        self.fields.statics
    }

    fn field_key(&self, field: &'p MemberRef, is_static: bool) -> FieldKey<'p> {
        match self.program.resolve_field(self.method().class, field) {
            Some(id) => FieldKey::Declared(id),
            None => FieldKey::Named(if is_static { &field.class } else { &field.name }),
        }
    }

    pub fn get_field(&mut self, object: Option<Val>, field: &'p MemberRef) -> Val {
        let key = self.field_key(field, object.is_none());
        if let (None, FieldKey::Named(_)) = (object, key) {
            return self.foreign_static(field);
        }
        self.split(object.unwrap_or(self.fields.statics), &mut |machine, object| {
            let value = machine.read_field(object, key);
            machine.exclude_other_classes(object, value);
            machine.narrow(value)
        })
    }

    fn foreign_static(&mut self, field: &'p MemberRef) -> Val {
        if let Some(value) = self.library_field(field) {
            return value;
        }
        let reason = if self.program.is_platform(&field.class) { Reason::External } else { Reason::MissingClass };
        self.remembered(field, &[], |machine| {
            let value = machine.unknown(reason, Ask::Nothing, &[]);
            machine.declare(value, type_name(&field.descriptor), field.descriptor.len() > 1)
        })
    }

    pub fn put_field(&mut self, object: Option<Val>, field: &'p MemberRef, value: Val) -> Val {
        let (key, value) = (self.field_key(field, object.is_none()), self.pass_on(value));

        self.split(object.unwrap_or(self.fields.statics), &mut |machine, object| {
            let is_probed = machine.task.probe.is_some_and(|probe| key == FieldKey::Declared(probe));
            if is_probed {
                machine.note_store(object, value);
            }
            machine.entrust(object, value);
            machine.write_field(object, key, value);
            if is_probed && machine.is_enum_constant(key) {
                // Making the constants after it would only take time.
                machine.paths = Guard::NONE;
            }
            Val::UNSET
        })
    }

    fn is_enum_constant(&self, key: FieldKey<'p>) -> bool {
        matches!(key, FieldKey::Declared(id) if self.program.field(id).access.has(Access::ENUM))
    }

    /// Notes that the value is put into an object which may have other names, so that its further use may go unseen.
    pub fn entrust(&mut self, holder: Val, value: Val) {
        let has_state = |machine: &Self| machine.alternatives(value).iter().any(|v| machine.object(v.1).is_some());
        if self.object(holder).is_some_and(|holder| holder.is_fresh) || !has_state(self) {
            return;
        }
        let owner = self.object(holder).and_then(|holder| holder.frozen.as_ref()).map_or(holder, |frozen| frozen.1);
        if owner == self.fields.statics {
            if &*self.program.method(self.method()).name != "<clinit>" {
                self.fields.published.push(value);
            }
        } else if !self.needs([holder]).questions.is_empty() {
            self.lose(&[value], holder);
        } else if self.reason(holder) != Reason::Caller {
            self.reachable(&[value]).into_iter().for_each(|object| self.escape(object, holder));
        }
    }

    fn note_store(&mut self, object: Val, value: Val) {
        // A later store hides an earlier one only in the same activation: in between, callees may have seen it.
        for earlier in self.fields.probed.iter_mut().filter(|s| s.object == object && s.site.frame == self.here.frame) {
            earlier.guard = self.guards.and(earlier.guard, !self.paths);
        }
        self.fields.probed.push(Store { object, guard: self.paths, value, site: self.here });
    }

    pub fn write_field(&mut self, object: Val, key: FieldKey<'p>, mut value: Val) {
        if self.is_null(object) {
            return;
        }
        let is_strong = self.is_strong(object);
        if !is_strong || self.is_widening(object) {
            let old = self.read_field(object, key);
            if self.is_widening(object) {
                value = self.widened(old, value);
            }
            value = if is_strong { value } else { self.either(self.paths, value, old) };
        }
        self.record(object, key, value, true);
    }

    fn record(&mut self, object: Val, key: FieldKey<'p>, value: Val, is_written: bool) {
        let object = self.object_mut(object);
        let entry = FieldEntry { key, value, epoch: object.epoch, is_written };
        match object.fields.iter_mut().find(|field| field.key == key) {
            Some(field) => *field = entry,
            None => object.fields.push(entry),
        }
    }

    /// Whether a library object is known to hold something under the key.
    pub fn has_field(&self, object: Val, key: FieldKey<'p>) -> bool {
        self.object(object).is_some_and(|object| object.fields.iter().any(|field| field.key == key))
    }

    /// The field's value on all paths; `object` is no choice.
    pub fn read_field(&mut self, object: Val, key: FieldKey<'p>) -> Val {
        if self.is_null(object) {
            return self.part_of(object);
        }
        let state = self.object_mut(object);
        let (is_fresh, epoch, count) = (state.is_fresh, state.epoch, state.fields.len());
        let entry = state.fields.iter().find(|field| field.key == key).copied();
        self.spend(count / 16);
        if let Some(entry) = entry
            && (entry.epoch == epoch || self.survives_calls(object, entry, is_fresh))
        {
            return entry.value;
        }
        // The value is kept, so it must hold on every path and not only on the running ones.
        let paths = std::mem::replace(&mut self.paths, Guard::ALL);
        let value = if is_fresh { self.unwritten_field(object, key) } else { self.outside_field(object, key) };
        self.paths = paths;
        self.record(object, key, value, false);
        value
    }

    /// Whether a field keeps its value over calls that were not run.
    fn survives_calls(&self, object: Val, entry: FieldEntry<'p>, is_fresh: bool) -> bool {
        let id = match entry.key {
            FieldKey::Fixed(_) => return true,
            FieldKey::Content => return false,
            FieldKey::Named(_) => return !is_fresh && !entry.is_written,
            FieldKey::Declared(id) => id,
        };
        if is_fresh {
            return self.is_stable(id) && self.object(object).is_none_or(|object| object.constructor == Val::UNSET);
        }
        if !entry.is_written {
            return true;
        }
        if self.task.is_asked(Need::Field(id)) {
            return self.is_stable(id) || self.facts.touchers(id).is_complete;
        }
        let field = self.program.field(id);
        field.access.has(Access::FINAL) && !(field.access.has(Access::STATIC) && models::is_mutable(&field.descriptor))
    }

    pub(super) fn is_stable(&self, field: FieldId) -> bool {
        self.program.field(field).access.has(Access::FINAL) || self.facts.field_use(field).is_stable
    }

    fn unwritten_field(&mut self, object: Val, key: FieldKey<'p>) -> Val {
        let state = self.object_mut(object);
        let (mut lost, constructor) = (state.lost, state.constructor);
        if matches!(key, FieldKey::Fixed(_))
            || matches!(key, FieldKey::Declared(id) if lost != Val::UNSET && self.is_stable(id))
        {
            lost = constructor;
        }
        match key {
            _ if lost != Val::UNSET => self.part_of(lost),
            FieldKey::Declared(id) => self.default_value(id),
            FieldKey::Named(_) => self.default_value_of(""),
            FieldKey::Content | FieldKey::Fixed(_) => self.part_of(object),
        }
    }

    pub(super) fn default_value(&mut self, field: FieldId) -> Val {
        match &self.program.field(field).constant {
            Some(constant) if self.program.field(field).access.has(Access::STATIC) => self.constant(constant),
            _ => self.default_value_of(&self.program.field(field).descriptor),
        }
    }

    fn default_value_of(&mut self, descriptor: &str) -> Val {
        let value = self.make(if descriptor.len() > 1 { Node::Null } else { Node::Int(0) });
        self.slot_mut(value).marks.doubtful = true;
        value
    }

    /// A field of an object that this run did not make.
    fn outside_field(&mut self, object: Val, key: FieldKey<'p>) -> Val {
        let FieldKey::Declared(id) = key else {
            let lost = self.object_mut(object).lost;
            return self.part_of(lost.get().filter(|_| key == FieldKey::Content).unwrap_or(object));
        };
        let field = self.program.field(id);
        let is_static = field.access.has(Access::STATIC);
        let is_initialising =
            || self.task.root.class == id.class && &*self.program.method(self.task.root).name == "<clinit>";
        let is_constant = field.constant.is_some() && field.access.has(Access::FINAL) && self.is_never_written(id);
        if is_static && (is_constant || is_initialising()) {
            return self.default_value(id);
        }
        if self.object(object).is_some_and(|object| object.frozen.is_some())
            && self.is_stable(id)
            && let Some(value) = self.thaw_field(object, id)
        {
            return value;
        }
        if self.task.is_asked(Need::Field(id)) {
            return self.summarised_field(object, id);
        }
        // The object itself may become known, which is cheaper and says more.
        let is_pending = self.reason(object) == Reason::Budget && !self.needs([object]).questions.is_empty();
        let value = if is_pending {
            self.part_of(object)
        } else {
            self.unknown(Reason::Budget, Ask::Need(Need::Field(id)), &[])
        };
        self.declare(value, type_name(&field.descriptor), false)
    }

    /// DEX gives every static field before the last initialised one a value, also those that `<clinit>` sets.
    fn is_never_written(&self, id: FieldId) -> bool {
        matches!(self.program.field(id).constant, Some(crate::ir::Const::Text(_)))
            || self.facts.field_use(id).writers.is_empty()
    }
}
