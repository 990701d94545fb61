//! The fields of objects. What the program's own fields hold beyond this run is for `exec` to find out.

use super::{Branch, FieldEntry, FieldKey, Node, State, Val};
use crate::analysis::doubt::{Assumption, Obstacle};
use crate::analysis::paths::Guard;

impl<'p> State<'p> {
    /// Whether a library object is known to hold something under the key.
    pub fn has_field(&self, object: Val, key: FieldKey<'p>) -> bool {
        self.object(object).is_some_and(|object| object.fields.iter().any(|field| field.key == key))
    }

    /// A field that the program does not declare, on all paths; `object` is no choice.
    pub fn read_field(&mut self, object: Val, key: FieldKey<'p>) -> Val {
        if self.is_null(object) {
            return self.part_of(object);
        }
        let entry = self.field_entry(object, key);
        let &mut super::Object { is_fresh, epoch, lost, constructor, .. } = self.object_mut(object);
        let survives_calls = |entry: &FieldEntry<'p>| match key {
            FieldKey::Fixed(_) => true,
            FieldKey::Named(_) => !is_fresh && !entry.is_written,
            FieldKey::Content | FieldKey::State(_) | FieldKey::Declared(_) => false,
        };
        if let Some(entry) = entry.filter(|entry| entry.epoch == epoch || survives_calls(entry)) {
            return entry.value;
        }
        let changed_by = match key {
            FieldKey::Fixed(_) if is_fresh => constructor.get(),
            _ => lost.get().filter(|_| is_fresh || matches!(key, FieldKey::Content | FieldKey::State(_))),
        };
        // The value is kept, so it must hold on every path and not only on the running ones.
        let value = self.on(Guard::ALL, |state| match (changed_by, key) {
            (None, FieldKey::Named(_)) if is_fresh => state.unset_field(""),
            _ => state.part_of(changed_by.unwrap_or(object)),
        });
        self.note_field(object, key, value);
        value
    }

    pub fn write_field(&mut self, object: Val, key: FieldKey<'p>, value: Val) {
        let old = self.keeps_old_value(object).then(|| self.read_field(object, key));
        self.replace_field(object, key, old, value);
    }

    /// What was last read from the field or written to it.
    pub fn field_entry(&mut self, object: Val, key: FieldKey<'p>) -> Option<FieldEntry<'p>> {
        let fields = &self.object_mut(object).fields;
        let (entry, count) = (fields.iter().find(|field| field.key == key).copied(), fields.len());
        self.spend(count / 16);
        entry
    }

    /// Whether `replace_field` needs the value that a field of the object has had.
    pub fn keeps_old_value(&mut self, object: Val) -> bool {
        !self.is_null(object) && (!self.is_strong(object) || self.is_widening(object))
    }

    pub fn replace_field(&mut self, object: Val, key: FieldKey<'p>, old: Option<Val>, mut value: Val) {
        if self.is_null(object) {
            return;
        }
        if let Some(old) = old {
            value = if self.is_widening(object) { self.widened(old, value) } else { value };
            value = if self.is_strong(object) { value } else { self.updated(old, value) };
        }
        self.record(object, FieldEntry { key, value, epoch: 0, is_written: true });
    }

    /// Keeps what a field was found to hold, so that the next read gives the same.
    pub fn note_field(&mut self, object: Val, key: FieldKey<'p>, value: Val) {
        self.record(object, FieldEntry { key, value, epoch: 0, is_written: false });
    }

    fn record(&mut self, object: Val, entry: FieldEntry<'p>) {
        let object = self.object_mut(object);
        let entry = FieldEntry { epoch: object.epoch, ..entry };
        match object.fields.iter_mut().find(|field| field.key == entry.key) {
            Some(field) => *field = entry,
            None => object.fields.push(entry),
        }
    }

    /// The value of a field before it is set.
    pub fn unset_field(&mut self, descriptor: &str) -> Val {
        let value = self.make(if descriptor.len() > 1 { Node::Null } else { Node::Int(0) });
        self.assume_of(value, Assumption::UnsetField);
        value
    }

    /// Notes that the value is put into an object which may have other names, so that its further use may go unseen.
    pub fn entrust(&mut self, holder: Val, value: Val) {
        let has_state = |state: &Self| state.alternatives(value).iter().any(|v| state.object(v.1).is_some());
        if self.object(holder).is_some_and(|holder| holder.is_fresh) || !has_state(self) {
            return;
        }
        if self.owner(holder) == self.statics() {
            if &*self.program.method(self.method()).name != "<clinit>" {
                self.heap.published.push(value);
            }
        } else if !self.needs([holder]).code.is_empty() {
            self.lose(&[value], holder);
        } else if self.obstacle(holder) != Obstacle::CALLER {
            self.escape_all(value, holder);
        }
    }
}
