//! The instructions that read and write fields, and the fields that the program declares.

use super::Exec;
use crate::analysis::doubt::{Need, Obstacle};
use crate::analysis::library;
use crate::analysis::paths::Guard;
use crate::analysis::state::{Branch, FieldEntry, FieldKey, Object, Site, Val, type_name};
use crate::ir::{Const, MemberRef};
use crate::program::{Access, FieldId};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub(super) struct Fields<'p> {
    /// The stores that are recorded.
    stores: Vec<Store>,
    /// By object and value: the class that the object has if the value is in its field.
    holders: FxHashMap<(Val, Val), &'p str>,
}

/// A store that has not been overwritten on the paths of `guard`.
pub struct Store {
    pub field: FieldId,
    pub object: Val,
    pub guard: Guard,
    pub value: Val,
    pub site: Site,
}

impl<'p> Exec<'_, 'p> {
    fn field_key(&self, field: &'p MemberRef, is_static: bool) -> FieldKey<'p> {
        match self.program().resolve_field(self.method().class, field) {
            Some(id) => FieldKey::Declared(id),
            None => FieldKey::Named(if is_static { &field.class } else { &field.name }),
        }
    }

    pub(super) fn get_field(&mut self, object: Option<Val>, field: &'p MemberRef) -> Val {
        let value = self.load_field(object, field);
        let catalog = &self.facts.catalog;
        if catalog.has_field(&field.name)
            || object.is_none() && catalog.is_constant(self.program(), self.method().class, field)
        {
            self.host.ruled_field(self, field, value);
        }
        value
    }

    fn load_field(&mut self, object: Option<Val>, field: &'p MemberRef) -> Val {
        let key = self.field_key(field, object.is_none());
        if let (None, FieldKey::Named(_)) = (object, key) {
            return self.foreign_static(field);
        }
        self.split(object.unwrap_or(self.statics()), &mut |exec, object| {
            let value = exec.field_value(object, key);
            exec.exclude_other_classes(object, value);
            exec.narrow(value)
        })
    }

    pub fn read_static(&mut self, field: FieldId) -> Val {
        self.field_value(self.statics(), FieldKey::Declared(field))
    }

    fn foreign_static(&mut self, field: &'p MemberRef) -> Val {
        if let Some(value) = self.host.library_field(self, field) {
            return value;
        }
        let obstacle =
            if self.program().is_platform(&field.class) { Obstacle::EXTERNAL } else { Obstacle::MISSING_CLASS };
        self.remembered(field, &[], |exec| {
            let value = exec.unknown(obstacle, &[]);
            exec.marks_mut(value).of_constants = library::is_self_contained(&field.class);
            exec.declare(value, type_name(&field.descriptor), field.descriptor.len() > 1)
        })
    }

    pub(super) fn put_field(&mut self, object: Option<Val>, field: &'p MemberRef, value: Val) -> Val {
        let (key, value) = (self.field_key(field, object.is_none()), self.pass_on(value));
        let probed = self.probed().filter(|&probed| key == FieldKey::Declared(probed));
        self.split(object.unwrap_or(self.statics()), &mut |exec, object| {
            if let (FieldKey::Declared(field), true) = (key, probed.is_some() || exec.follow.probes_all) {
                exec.note_store(field, object, value);
            }
            exec.entrust(object, value);
            let old = exec.keeps_old_value(object).then(|| exec.field_value(object, key));
            exec.replace_field(object, key, old, value);
            if probed.is_some_and(|probed| exec.program().field(probed).access.has(Access::ENUM)) {
                // Making the constants after it would only take time.
                exec.prune(Guard::ALL);
            }
            Val::UNSET
        })
    }

    fn note_store(&mut self, field: FieldId, object: Val, value: Val) {
        let (guard, site) = (self.paths(), self.here());
        // A later store hides an earlier one only in the same activation: in between, callees may have seen it.
        let is_hidden = |it: &&mut Store| (it.field, it.object, it.site.frame) == (field, object, site.frame);
        for earlier in self.fields.stores.iter_mut().filter(is_hidden) {
            earlier.guard = self.state.and(earlier.guard, !guard);
        }
        self.fields.stores.push(Store { field, object, guard, value, site });
    }

    /// The stores that are recorded so far.
    pub fn take_stores(&mut self) -> Vec<Store> {
        std::mem::take(&mut self.fields.stores)
    }

    /// Any field's value on all paths; `object` is no choice.
    pub fn field_value(&mut self, object: Val, key: FieldKey<'p>) -> Val {
        let (FieldKey::Declared(id), false) = (key, self.is_null(object)) else { return self.read_field(object, key) };
        let entry = self.field_entry(object, key);
        let &mut Object { is_fresh, epoch, lost, constructor, .. } = self.object_mut(object);
        let survives_calls = |entry: &FieldEntry<'p>| match is_fresh {
            true => constructor == Val::UNSET && self.facts.is_stable(id),
            false => !entry.is_written || self.keeps_written_value(id),
        };
        if let Some(entry) = entry.filter(|entry| entry.epoch == epoch || survives_calls(entry)) {
            return entry.value;
        }
        // The value is kept, so it must hold on every path and not only on the running ones.
        let value = self.on(Guard::ALL, |exec| {
            if !is_fresh {
                return exec.outside_field(object, id);
            }
            let changed_by = if lost != Val::UNSET && exec.facts.is_stable(id) { constructor } else { lost };
            changed_by.get().map(|by| exec.part_of(by)).unwrap_or_else(|| exec.default_value(id))
        });
        self.note_field(object, key, value);
        value
    }

    /// Whether what the run has written to the field is still there after calls that were not run.
    fn keeps_written_value(&self, id: FieldId) -> bool {
        if self.follow.has_need(Need::Field(id)) {
            return self.facts.is_stable(id) || self.facts.touchers(id).whole().is_some();
        }
        let field = self.program().field(id);
        field.access.has(Access::FINAL) && !(field.access.has(Access::STATIC) && library::is_mutable(&field.descriptor))
    }

    pub fn default_value(&mut self, id: FieldId) -> Val {
        let field = self.program().field(id);
        match &field.constant {
            Some(constant) if field.access.has(Access::STATIC) => self.constant(constant),
            _ => self.unset_field(&field.descriptor),
        }
    }

    /// A field of an object that this run did not make.
    fn outside_field(&mut self, object: Val, id: FieldId) -> Val {
        let (field, root) = (self.program().field(id), self.root());
        let is_initialising = || root.class == id.class && &*self.program().method(root).name == "<clinit>";
        let is_constant = field.constant.is_some() && field.access.has(Access::FINAL) && self.is_never_written(id);
        if field.access.has(Access::STATIC) && (is_constant || is_initialising()) {
            return self.default_value(id);
        }
        if self.owner(object) != object
            && self.facts.is_stable(id)
            && let Some(value) = self.host.snapshot_field(self, object, id)
        {
            return value;
        }
        if self.follow.has_need(Need::Field(id)) {
            return self.host.stored_field(self, object, id);
        }
        // The object itself may become known, which is cheaper and says more.
        let is_pending = self.obstacle(object).is_unexplored() && !self.needs([object]).code.is_empty();
        let value = if is_pending { self.part_of(object) } else { self.deferred(Need::Field(id)) };
        self.declare(value, type_name(&field.descriptor), false)
    }

    /// DEX gives every static field before the last initialised one a value, also those that `<clinit>` sets.
    fn is_never_written(&self, id: FieldId) -> bool {
        matches!(self.program().field(id).constant, Some(Const::Text(_)))
            || self.facts.field_use(id).writers.whole().is_some_and(<[_]>::is_empty)
    }

    /// Notes that the object has the value in a field only if it is of this class.
    pub fn note_holder(&mut self, object: Val, value: Val, class: &'p str) {
        self.fields.holders.insert((object, value), class);
    }

    /// Ends the paths on which a field has the value that it has in a class whose methods are not the running ones.
    fn exclude_other_classes(&mut self, object: Val, value: Val) {
        if self.fields.holders.is_empty() {
            return;
        }
        let own = self.stack(self.here()).take_while(|frame| frame.receiver == object);
        let classes: Vec<&str> = own.map(|frame| self.program().class_name(frame.method.class)).collect();
        let is_foreign = |one: &(Guard, Val)| {
            let holder = self.fields.holders.get(&(object, one.1));
            holder.is_some_and(|holder| !classes.iter().all(|class| self.may_be_both(class, holder)))
        };
        let foreign: Vec<Guard> = self.alternatives(value).into_iter().filter(is_foreign).map(|one| one.0).collect();
        let foreign = self.union(foreign);
        if self.meets(!foreign) {
            self.prune(foreign);
        }
    }

    /// Whether one object can be an instance of both.
    pub fn may_be_both(&self, first: &str, second: &str) -> bool {
        let program = self.program();
        let is_class =
            |class| program.find_class(class).is_some_and(|id| !program.class_access(id).has(Access::INTERFACE));
        let is_related =
            [(first, second), (second, first)].iter().any(|(a, b)| program.is_subtype(a, b) != Some(false));
        is_related || !is_class(first) || !is_class(second)
    }
}
