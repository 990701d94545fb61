//! Reads members, bodies and mentions on first use, and keeps them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashSet;

use super::{
    Annotation, Class, ClassCode, ClassId, Field, FieldId, Mention, MentionKind, Method, MethodId, Program, groovy,
};
use crate::input::Skipped;
use crate::ir::{Body, Damage, MemberRef, Name};

pub(super) struct Loaded {
    class: Class,
    /// `None` for a damaged class.
    code: Option<Box<dyn ClassCode>>,
    bodies: Box<[OnceLock<Option<Box<Body>>>]>,
    mentions: OnceLock<Box<[Mention]>>,
    pub groovy_site_names: OnceLock<groovy::SiteNames>,
    methods_by_name: SortedMembers,
    fields_by_name: SortedMembers,
}

impl Program {
    /// Reads the members on first use.
    pub fn class(&self, class: ClassId) -> &Class {
        &self.loaded(class).class
    }

    /// The class's source file under the path of its package, if it names one.
    pub fn source_path(&self, class: ClassId) -> Option<String> {
        let Class { name, source_file, .. } = self.class(class);
        Some(format!("{}{}", name.rfind('/').map_or("", |end| &name[..=end]), source_file.as_ref()?))
    }

    pub fn method(&self, method: MethodId) -> &Method {
        &self.class(method.class).methods[method.index as usize]
    }

    pub fn field(&self, field: FieldId) -> &Field {
        &self.class(field.class).fields[field.index as usize]
    }

    /// Looks in this class alone.
    pub fn declared_method(&self, class: ClassId, name: &str, descriptor: &str) -> Option<MethodId> {
        let loaded = self.loaded(class);
        let index = loaded.methods_by_name.find(&loaded.class.methods, method_key, (name, descriptor))?;
        Some(MethodId { class, index })
    }

    /// Looks in this class alone.
    pub fn declared_field(&self, class: ClassId, name: &str, descriptor: &str) -> Option<FieldId> {
        let loaded = self.loaded(class);
        let index = loaded.fields_by_name.find(&loaded.class.fields, field_key, (name, descriptor))?;
        Some(FieldId { class, index })
    }

    /// Lifts on first use. `None` without code, or for damaged code, which is then listed as skipped.
    pub fn body(&self, method: MethodId) -> Option<&Body> {
        let body = &self.loaded(method.class).bodies[method.index as usize];
        body.get_or_init(|| self.lift(method).map(Box::new)).as_deref()
    }

    /// What the methods of a class refer to, from a scan of their code that lifts nothing but Groovy; cached.
    pub fn mentions(&self, class: ClassId) -> &[Mention] {
        let loaded = self.loaded(class);
        loaded.mentions.get_or_init(|| {
            let mut mentions = Vec::new();
            let mut seen = FxHashSet::default();
            for method in (0..loaded.class.methods.len() as u32).map(|index| MethodId { class, index }) {
                let mut note = |usage, member: Arc<MemberRef>| {
                    if seen.insert((method.index, usage, member.clone())) {
                        mentions.push(Mention { method, usage, member });
                    }
                };
                self.with_code(method, |code| code.mentions(method.index, &mut note));
                let linked = self.record(class).is_groovy.then(|| self.lift(method)).flatten();
                for inst in linked.iter().flat_map(|body| &body.blocks).flat_map(|block| &block.insts) {
                    MentionKind::of(&inst.op).into_iter().for_each(|(usage, member)| note(usage, member.clone()));
                }
            }
            mentions.into()
        })
    }

    /// By position, without `this`; the list may be short. Damaged debug information costs only the names.
    pub fn parameter_names(&self, method: MethodId) -> Vec<Option<Name>> {
        self.with_code(method, |code| Ok(code.parameter_names(method.index).unwrap_or_default())).unwrap_or_default()
    }

    /// The annotations in the input that suppress findings, in order.
    pub fn suppressions(&self) -> Vec<(ClassId, Annotation)> {
        let mut found = Vec::new();
        for class in self.classes().filter(|&class| self.record(class).may_suppress && !self.is_dependency(class)) {
            match self.loaded(class).code.as_ref().map(|code| contain(|| code.suppressions())) {
                Some(Ok(annotations)) => found.extend(annotations.into_iter().map(|annotation| (class, annotation))),
                Some(Err(damage)) => self.skip_class(class, &damage),
                None => {}
            }
        }
        found
    }

    /// Like `body`, but keeps nothing.
    pub(super) fn lift(&self, method: MethodId) -> Option<Body> {
        self.with_code(method, |code| {
            let mut body = code.lift(method.index)?;
            if self.record(method.class).is_groovy {
                groovy::link(self, method, code, &mut body)?;
            }
            Ok(body)
        })
    }

    fn with_code<T>(&self, method: MethodId, work: impl FnOnce(&dyn ClassCode) -> Result<T, Damage>) -> Option<T> {
        let code = self.loaded(method.class).code.as_deref().filter(|_| self.method(method).code_size > 0)?;
        contain(|| work(code)).map_err(|damage| self.skip_method(method, &damage.0)).ok()
    }

    pub(super) fn loaded(&self, class: ClassId) -> &Loaded {
        self.record(class).loaded.get_or_init(|| {
            let (class, code) = match self.load(class) {
                Some((class, code)) => (class, Some(code)),
                None => (self.without_members(class), None),
            };
            Box::new(Loaded {
                bodies: class.methods.iter().map(|_| OnceLock::new()).collect(),
                mentions: OnceLock::new(),
                groovy_site_names: OnceLock::new(),
                methods_by_name: SortedMembers::default(),
                fields_by_name: SortedMembers::default(),
                class,
                code,
            })
        })
    }

    fn load(&self, class: ClassId) -> Option<(Class, Box<dyn ClassCode>)> {
        let loaded = match self.bundle_of(class) {
            Some((bundle, number)) => contain(|| bundle.file.clone().load(number)),
            None => {
                let bytes = self.inputs.read(self.entry_of(class))?;
                contain(|| crate::jvm::load(bytes))
            }
        };
        let is_same = |loaded: &(Class, _)| *loaded.0.name == *self.class_name(class);
        let loaded =
            loaded.and_then(|loaded| is_same(&loaded).then_some(loaded).ok_or("it changed while it was read".into()));
        loaded.map_err(|damage| self.skip_class(class, &damage)).ok()
    }

    fn without_members(&self, class: ClassId) -> Class {
        let record = self.record(class);
        Class {
            name: record.name().into(),
            access: record.access,
            superclass: record.superclass().map(Into::into),
            interfaces: record.interfaces().map(Into::into).collect(),
            source_file: None,
            fields: Vec::new(),
            methods: Vec::new(),
        }
    }

    fn skip_class(&self, class: ClassId, damage: &Damage) {
        self.inputs.skip(self.entry_of(class), format!("class {}: {damage}", self.class_name(class).replace('/', ".")));
    }
}

/// A fault of ours in a front end costs what it was reading, like a fault in the input.
fn contain<T>(work: impl FnOnce() -> Result<T, Damage>) -> Result<T, Damage> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(Skipped::INTERNAL_FAULT.into()))
}

/// A name and a descriptor.
type MemberKey<'a> = (&'a str, &'a str);

fn method_key(method: &Method) -> MemberKey<'_> {
    (&method.name, &method.descriptor)
}

fn field_key(field: &Field) -> MemberKey<'_> {
    (&field.name, &field.descriptor)
}

/// The indices of a class's members in the order of their keys; made only for a class that has many.
#[derive(Default)]
struct SortedMembers(OnceLock<Box<[u32]>>);

impl SortedMembers {
    fn find<M>(&self, members: &[M], key: impl Fn(&M) -> MemberKey<'_>, wanted: MemberKey<'_>) -> Option<u32> {
        const MANY: usize = 64;
        let mut indices = 0..members.len() as u32;
        let key = |&index: &u32| key(&members[index as usize]);
        if members.len() < MANY {
            return indices.find(|index| key(index) == wanted);
        }
        let sorted = self.0.get_or_init(|| {
            let mut sorted: Box<[u32]> = indices.collect();
            sorted.sort_by_key(key);
            sorted
        });
        sorted.get(sorted.partition_point(|index| key(index) < wanted)).copied().filter(|index| key(index) == wanted)
    }
}
