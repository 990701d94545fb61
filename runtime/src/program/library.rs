//! The signatures on a class path, against which `crysl rules check` tests rules.

use super::{Access, Program};
use crate::input::{InputError, Inputs, Source};
use crate::ir::{Const, class_of};
use std::path::PathBuf;

pub struct Library(Program);

/// What can be called on a class.
#[derive(Default)]
pub struct Interface<'a> {
    /// Names and descriptors, with the inherited ones.
    pub methods: Vec<(&'a str, &'a str)>,
    /// Static fields, with the values that compilers copy.
    pub fields: Vec<(&'a str, Option<&'a Const>)>,
    /// The supertypes that are not on the class path.
    pub missing: Vec<&'a str>,
}

impl Library {
    pub fn open(paths: &[PathBuf]) -> Result<Self, InputError> {
        let sources: Vec<_> = paths.iter().map(Source::path).collect();
        Ok(Self(Program::index(Inputs::open(&sources)?)))
    }

    pub fn class_names(&self) -> impl Iterator<Item = &str> {
        self.0.classes().map(|class| self.0.class_name(class))
    }

    pub fn public_class_names(&self) -> impl Iterator<Item = &str> {
        let public = self.0.classes().filter(|&class| self.0.class_access(class).has(Access::PUBLIC));
        public.map(|class| self.0.class_name(class))
    }

    /// The names and descriptors of what other packages can call or override, with the inherited ones.
    pub fn public_methods(&self, class: &str) -> Vec<(&str, &str)> {
        let mut methods = Vec::new();
        for id in self.0.supertypes(class).into_iter().filter_map(|name| self.0.find_class(name)) {
            let offered = self.0.class(id).methods.iter().filter(|method| {
                method.access.has(Access::PUBLIC | Access::PROTECTED)
                    && !method.access.has(Access::SYNTHETIC)
                    && (&*method.name != "<init>" || self.0.class_name(id) == class)
            });
            methods.extend(offered.map(|method| (&*method.name, &*method.descriptor)));
        }
        methods
    }

    /// The names and descriptors of its public static fields.
    pub fn public_constants(&self, class: &str) -> Vec<(&str, &str)> {
        let fields = self.0.find_class(class).into_iter().flat_map(|id| &self.0.class(id).fields);
        let constants = fields.filter(|field| field.access.has(Access::PUBLIC) && field.access.has(Access::STATIC));
        constants.map(|field| (&*field.name, &*field.descriptor)).collect()
    }

    /// Whether it is on the class path, or a type of the JDK or of Android.
    pub fn knows(&self, class: &str) -> bool {
        self.0.find_class(class).is_some() || self.0.is_platform(class)
    }

    /// `None` if the class is not on the class path.
    pub fn interface<'a>(&'a self, class: &'a str) -> Option<Interface<'a>> {
        self.0.find_class(class)?;
        let mut interface = Interface::default();
        for name in self.0.supertypes(class) {
            let Some(id) = self.0.find_class(name) else {
                interface.missing.push(name);
                continue;
            };
            let fields = self.0.class(id).fields.iter().filter(|field| field.access.has(Access::STATIC));
            interface.fields.extend(fields.map(|field| (&*field.name, field.constant.as_ref())));
            let methods = self.0.class(id).methods.iter().map(|method| (&*method.name, &*method.descriptor));
            interface.methods.extend(methods.filter(|(method, _)| name == class || *method != "<init>"));
        }
        Some(interface)
    }

    /// Whether a value of the first type can be passed for the second. Both are descriptors.
    pub fn is_assignable(&self, given: &str, declared: &str) -> bool {
        let class = |descriptor| class_of(descriptor).unwrap_or(descriptor);
        let both_are_references = given.len() > 1 && declared.len() > 1;
        given == declared
            || (both_are_references
                && (declared == "Ljava/lang/Object;" || self.0.is_subtype(class(given), class(declared)) == Some(true)))
    }
}
