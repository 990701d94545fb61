//! The program under analysis: an index of all classes, with members and bodies read only on demand.
//!
//! Every answer is the same on every run and for any number of threads. All methods take `&self` and may be called
//! from several threads; none of them, apart from `index`, uses the thread pool.
#![allow(unused)]

mod front_end;

pub use front_end::{Annotation, ClassBundle, ClassCode, SUPPRESSION, Summary, TextHash};

use crate::ir::{Body, Const, MemberRef, Name};

/// A class of the input or the class path, numbered in input order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClassId(pub u32);

/// `index` is into [`Class::methods`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MethodId {
    pub class: ClassId,
    pub index: u32,
}

/// `index` is into [`Class::fields`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FieldId {
    pub class: ClassId,
    pub index: u32,
}

/// Access flags, with the JVM's bit values.
#[derive(Clone, Copy, Debug, Default)]
pub struct Access(pub u32);

impl Access {
    pub const PUBLIC: u32 = 0x1;
    pub const PRIVATE: u32 = 0x2;
    pub const PROTECTED: u32 = 0x4;
    pub const STATIC: u32 = 0x8;
    pub const FINAL: u32 = 0x10;
    pub const BRIDGE: u32 = 0x40;
    pub const NATIVE: u32 = 0x100;
    pub const INTERFACE: u32 = 0x200;
    pub const ABSTRACT: u32 = 0x400;
    pub const SYNTHETIC: u32 = 0x1000;
    pub const ENUM: u32 = 0x4000;

    /// Whether any of the flags is set.
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }
}

/// A class with its members. One that turns out damaged has none, and is listed as skipped.
pub struct Class {
    pub name: Name,
    pub access: Access,
    pub superclass: Option<Name>,
    pub interfaces: Vec<Name>,
    pub source_file: Option<Name>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
}

pub struct Field {
    pub name: Name,
    pub descriptor: Name,
    pub access: Access,
    /// The `ConstantValue` attribute, or DEX's encoded static value.
    pub constant: Option<Const>,
}

pub struct Method {
    pub name: Name,
    pub descriptor: Name,
    pub access: Access,
    /// The length of its bytecode in bytes; 0 if it has none.
    pub code_size: u32,
}

/// Where the search for a method ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Resolution {
    /// Declared in the program; it may be abstract or native.
    Found(MethodId),
    /// Not in the program. Holds the first class on the way up that is not in it, such as `java/lang/Object`.
    Outside(Name),
}

pub struct Program {}

impl Program {
    /// The class that the name means: the first of several.
    pub fn find_class(&self, name: &str) -> Option<ClassId> {
        todo!()
    }
    /// Like `find_class`, but a duplicate class means itself by its own name.
    pub fn find_class_from(&self, from: ClassId, name: &str) -> Option<ClassId> {
        todo!()
    }
    /// Needs only the index.
    pub fn class_name(&self, class: ClassId) -> &str {
        todo!()
    }
    /// Reads the members on first use.
    pub fn class(&self, class: ClassId) -> &Class {
        todo!()
    }
    pub fn method(&self, method: MethodId) -> &Method {
        todo!()
    }
    pub fn field(&self, field: FieldId) -> &Field {
        todo!()
    }
    /// Lifts on first use. `None` without code, or for damaged code, which is then listed as skipped.
    pub fn body(&self, method: MethodId) -> Option<&Body> {
        todo!()
    }
    /// True for a class of `--classpath`.
    pub fn is_dependency(&self, class: ClassId) -> bool {
        todo!()
    }
    /// The input that holds the class, with its nesting: `app.war!/WEB-INF/lib/a.jar`.
    pub fn input_name(&self, class: ClassId) -> &str {
        todo!()
    }

    /// Over program and platform classes and array descriptors; reflexive. `None` if a missing class hides the answer.
    pub fn is_subtype(&self, class: &str, ancestor: &str) -> Option<bool> {
        todo!()
    }
    /// The class and all that it is known to extend or implement, superclasses first, nearest first.
    pub fn supertypes<'a>(&'a self, class: &'a str) -> Vec<&'a str> {
        todo!()
    }
    /// Every class of the program that extends or implements it, at any distance and through platform classes; sorted.
    pub fn subtypes(&self, class: &str) -> Vec<ClassId> {
        todo!()
    }
    /// Whether the class belongs to the JDK or Android.
    pub fn is_platform(&self, class: &str) -> bool {
        todo!()
    }

    /// The method that a call reaches on an object of exactly this class: superclasses, then default methods.
    /// An abstract declaration is found only when there is no code to find and no superclass outside, Object apart.
    pub fn resolve_method(&self, from: ClassId, class: &str, name: &str, descriptor: &str) -> Resolution {
        todo!()
    }
    pub fn resolve_field(&self, from: ClassId, field: &MemberRef) -> Option<FieldId> {
        todo!()
    }

    /// The classes that refer to a method or field through one of these classes, or to a lambda of one; sorted.
    /// May hold a few too many.
    pub fn classes_using(&self, owners: &[&str]) -> Vec<ClassId> {
        todo!()
    }
    /// The classes that refer to a member of this name and descriptor through one of the owners; sorted.
    /// May hold a few too many.
    pub fn classes_mentioning(&self, owners: &[&str], name: &str, descriptor: &str) -> Vec<ClassId> {
        todo!()
    }
    /// What the methods of a class refer to, from a scan of their code that lifts nothing; cached.
    pub fn mentions(&self, class: ClassId) -> &[Mention] {
        todo!()
    }

    /// The `.properties` files of the input whose path is or ends in `/` and this name: (name to show, bytes).
    pub fn resources(&self, name: &str) -> Vec<(String, Vec<u8>)> {
        todo!()
    }
    /// Records a method that the analysis had to give up on, for `skipped`.
    pub fn skip_method(&self, method: MethodId, reason: &str) {
        todo!()
    }
}

/// A method's reference to a member; each is listed once a method.
pub struct Mention {
    pub method: MethodId,
    pub usage: MentionKind,
    pub member: std::sync::Arc<MemberRef>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MentionKind {
    Call(crate::ir::CallKind),
    /// The member is the target of a lambda or method reference.
    LambdaTarget(crate::ir::CallKind),
    /// The member is the interface method that a lambda implements, with its erased descriptor.
    LambdaInterface,
    Read,
    Write,
}

impl Program {
    pub fn index(inputs: crate::input::Inputs) -> Self {
        todo!()
    }
    pub fn class_count(&self) -> usize {
        todo!()
    }
    pub fn skipped(&self) -> Vec<crate::input::Skipped> {
        todo!()
    }
    pub fn suppressions(&self) -> Vec<(ClassId, front_end::Annotation)> {
        todo!()
    }
}
