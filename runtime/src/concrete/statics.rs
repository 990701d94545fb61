//! Static fields. A class is initialised when one of its fields is first read.

use super::{Data, Key, Ref, Value, Vm};
use crate::ir::MemberRef;
use crate::program::{Access, ClassId, FieldId};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub struct Statics<'p> {
    values: FxHashMap<FieldId, Value>,
    of_library: FxHashMap<&'p MemberRef, Value>,
    started: FxHashSet<ClassId>,
    /// Those whose initialiser ran to its end.
    finished: FxHashSet<ClassId>,
    running: Vec<ClassId>,
}

impl<'p> Vm<'_, 'p> {
    pub fn get_static(&mut self, from: ClassId, field: &'p MemberRef) -> Value {
        if let Some(&known) = self.statics.of_library.get(field) {
            return known;
        }
        if let Some(value) = self.library_constant(&field.class, &field.name) {
            self.statics.of_library.insert(field, value);
            return value;
        }
        self.program.resolve_field(from, field).map_or(Value::UNKNOWN, |id| self.read_static(id))
    }

    pub fn read_static(&mut self, id: FieldId) -> Value {
        let field = self.program.field(id);
        // What another initialiser sees of an unfinished one depends on which the program starts first.
        let is_own = self.statics.running.last() == Some(&id.class);
        if !is_own && !field.access.has(Access::ENUM) && !self.environment.is_constant(id) {
            return Value::UNKNOWN;
        }
        self.initialise(id.class);
        match self.statics.values.get(&id) {
            Some(&value) => value,
            None if is_own || self.statics.finished.contains(&id.class) => field
                .constant
                .as_ref()
                .map_or(Value::Int(0), |constant| self.constant(constant))
                .typed(&field.descriptor),
            None => Value::UNKNOWN,
        }
    }

    /// The first static field that holds this very object.
    pub fn holder_of(&self, object: Ref) -> Option<FieldId> {
        self.statics.values.iter().filter(|entry| *entry.1 == Value::Ref(object)).map(|entry| *entry.0).min()
    }

    pub(super) fn put_static(&mut self, id: FieldId, value: Value) -> Option<Value> {
        (self.statics.running.last() == Some(&id.class)).then(|| {
            self.statics.values.insert(id, value);
            value
        })
    }

    fn initialise(&mut self, class: ClassId) {
        if !self.statics.started.insert(class) {
            return;
        }
        let first = self.objects.len();
        self.statics.running.push(class);
        let initialiser = self.program.declared_method(class, "<clinit>", "()V");
        let has_ended = initialiser.is_none_or(|method| self.interpret(method, &[]).is_some());
        self.statics.running.pop();
        self.thrown = None;
        if has_ended {
            self.statics.finished.insert(class);
        } else {
            self.keep_only_final_scalars(class);
        }
        self.objects[first..].iter_mut().for_each(|object| object.is_static = true);
    }

    /// The rest of an initialiser may set other fields again, and change any object.
    fn keep_only_final_scalars(&mut self, class: ClassId) {
        let own: Vec<_> =
            self.statics.values.iter().filter(|it| it.0.class == class).map(|it| (*it.0, *it.1)).collect();
        for (id, value) in own {
            self.lose(value);
            if !self.program.field(id).access.has(Access::FINAL) {
                self.statics.values.remove(&id);
            }
        }
    }

    /// Notes that code which is not run gets the value.
    pub(super) fn lose(&mut self, value: Value) {
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            let Some(object) = self.get(value).filter(|object| !object.is_scalar() && !object.is_static) else {
                continue;
            };
            pending.extend(object.parts());
            if let Some(object) = self.get_mut(value) {
                object.fields.retain(|field| matches!(field.0, Key::Fixed("name" | "ordinal")));
                object.data = Data::Lost;
            }
        }
    }
}
