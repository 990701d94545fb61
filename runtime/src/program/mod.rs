//! The program under analysis: an index of all classes, with members and bodies read only on demand.
//!
//! Every answer is the same on every run and for any number of threads. All methods take `&self` and may be called
//! from several threads; none of them, apart from `index`, uses the thread pool.

mod duplicates;
mod front_end;
mod groovy;
mod hierarchy;
mod index;
pub mod library;
mod loading;
mod model;
mod once_map;
mod platform;
mod postings;
mod resolution;
mod search;
pub mod survey;
mod versions;

use std::sync::{Arc, OnceLock};

pub use front_end::{Annotation, ClassBundle, ClassCode, SUPPRESSION, Summary, TextHash};
pub use model::{Access, Class, ClassId, Field, FieldId, Mention, MentionKind, Method, MethodId, Resolution};

use crate::input::{EntryId, Inputs, Skipped};
use crate::ir::MemberRef;
use front_end::Key;
use postings::Postings;

pub struct Program {
    inputs: Inputs,
    /// By [`ClassId`].
    records: Vec<Record>,
    bundles: Vec<Bundle>,
    by_name: Postings,
    /// The direct supertypes of all classes, and what class files mention.
    by_key: Postings,
    /// What Groovy classes mention once their calls are linked.
    by_linked_key: Option<Postings>,
    hierarchy: hierarchy::Caches,
    members: once_map::OnceMap<MemberRef>,
    properties: OnceLock<Vec<EntryId>>,
}

/// What the index holds of a class.
struct Record {
    /// As in [`Summary`].
    names: Box<str>,
    name_length: u32,
    access: Access,
    entry: EntryId,
    /// Its number in the bundle that `entry` is.
    in_bundle: Option<u32>,
    may_suppress: bool,
    is_groovy: bool,
    /// An identical copy of an earlier class keeps its id, but no query returns it.
    is_copy: bool,
    loaded: OnceLock<Box<loading::Loaded>>,
}

struct Bundle {
    entry: EntryId,
    name: String,
    file: Arc<dyn ClassBundle>,
    /// By number in the bundle; `None` for a damaged class.
    classes: Vec<Option<ClassId>>,
}

impl Program {
    /// The class that the name means: the first of several.
    pub fn find_class(&self, name: &str) -> Option<ClassId> {
        self.by_name.get(Key::class(name)).find(|&class| self.class_name(class) == name)
    }

    /// Like `find_class`, but a duplicate class means itself by its own name.
    pub fn find_class_from(&self, from: ClassId, name: &str) -> Option<ClassId> {
        if self.class_name(from) == name { Some(from) } else { self.find_class(name) }
    }

    /// Needs only the index.
    pub fn class_name(&self, class: ClassId) -> &str {
        self.record(class).name()
    }

    /// Needs only the index.
    pub fn class_access(&self, class: ClassId) -> Access {
        self.record(class).access
    }

    /// All classes, dependencies included, in order.
    pub fn classes(&self) -> impl Iterator<Item = ClassId> {
        (0..).zip(&self.records).filter(|(_, record)| !record.is_copy).map(|(id, _)| ClassId(id))
    }

    /// How many classes the input has, without dependencies and identical copies.
    pub fn class_count(&self) -> usize {
        self.classes().filter(|&class| !self.is_dependency(class)).count()
    }

    /// True for a class of `--classpath`.
    pub fn is_dependency(&self, class: ClassId) -> bool {
        self.inputs.container_of(self.entry_of(class)).is_dependency
    }

    /// The input that holds the class, with its nesting: `app.war!/WEB-INF/lib/a.jar`.
    pub fn input_name(&self, class: ClassId) -> &str {
        match self.bundle_of(class) {
            Some((bundle, _)) => &bundle.name,
            None => &self.inputs.container_of(self.entry_of(class)).name,
        }
    }

    /// Whether a compiler has made the method, or its whole class.
    pub fn is_synthetic(&self, method: MethodId) -> bool {
        self.method(method).access.has(Access::SYNTHETIC) || self.class_access(method.class).has(Access::SYNTHETIC)
    }

    /// Whether the field keeps a local variable of a Kotlin coroutine while that is suspended. No other code reads it.
    pub fn is_suspended_local(&self, field: FieldId) -> bool {
        let is_continuation = |class: &str| class.starts_with("kotlin/coroutines/jvm/internal/");
        self.field(field).name.starts_with("L$") && self.record(field.class).superclass().is_some_and(is_continuation)
    }

    /// A reference to a member that no instruction names, as reflection makes one.
    pub fn member(&self, class: &str, name: &str, descriptor: &str) -> &MemberRef {
        let make = || MemberRef { class: class.into(), name: name.into(), descriptor: descriptor.into() };
        self.members.get_or_init(&format!("{class} {name} {descriptor}"), make)
    }

    pub fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// The class file or DEX file that holds the class.
    pub fn entry_of(&self, class: ClassId) -> EntryId {
        self.record(class).entry
    }

    /// Records a method that the analysis had to give up on, for `skipped`.
    pub fn skip_method(&self, method: MethodId, reason: &str) {
        let (class, Method { name, descriptor, .. }) = (self.class_name(method.class), self.method(method));
        let reason = format!("method {}.{name}{descriptor}: {reason}", class.replace('/', "."));
        self.inputs.skip(self.entry_of(method.class), reason);
    }

    /// The entries, classes and methods that could not be read so far; sorted.
    pub fn skipped(&self) -> Vec<Skipped> {
        self.inputs.skipped()
    }

    fn record(&self, class: ClassId) -> &Record {
        &self.records[class.0 as usize]
    }

    /// With the class's number in it.
    fn bundle_of(&self, class: ClassId) -> Option<(&Bundle, u32)> {
        let record = self.record(class);
        let number = record.in_bundle?;
        Some((&self.bundles[self.bundles.partition_point(|bundle| bundle.entry < record.entry)], number))
    }
}

impl Record {
    fn name(&self) -> &str {
        &self.names[..self.name_length as usize]
    }

    fn superclass(&self) -> Option<&str> {
        self.supertype_names().next().filter(|name| !name.is_empty())
    }

    fn interfaces(&self) -> impl Iterator<Item = &str> {
        self.supertype_names().skip(1)
    }

    fn direct_supertypes(&self) -> impl Iterator<Item = &str> {
        self.supertype_names().filter(|name| !name.is_empty())
    }

    fn supertype_names(&self) -> impl Iterator<Item = &str> {
        self.names.get(self.name_length as usize + 1..).unwrap_or("").split_terminator(';')
    }
}
