//! Which declaration a reference to a method or field means (JVM specification, 5.4.3 and 5.4.6).

use super::hierarchy::MAX_SUPERTYPES;
use super::platform::OBJECT;
use super::{Access, ClassId, FieldId, MethodId, Program, Resolution};
use crate::ir::MemberRef;

/// The methods of Object that an interface may declare again; every class has Object's or its own.
const OBJECT_METHODS: [(&str, &str); 3] =
    [("equals", "(Ljava/lang/Object;)Z"), ("hashCode", "()I"), ("toString", "()Ljava/lang/String;")];

impl Program {
    /// The method that a call reaches on an object of exactly this class: superclasses, then default methods.
    /// An abstract declaration in a superclass ends the search. One in an interface is found only when there is no
    /// code to find and no superclass outside, Object apart.
    pub fn resolve_method(&self, from: ClassId, class: &str, name: &str, descriptor: &str) -> Resolution {
        let (superclasses, outside) = self.superclasses(from, class);
        let declared = |class: ClassId| self.declared_method(class, name, descriptor);
        if let Some(method) = superclasses.iter().copied().find_map(declared) {
            return Resolution::Found(method);
        }
        if name.starts_with('<') || OBJECT_METHODS.contains(&(name, descriptor)) {
            return Resolution::Outside(outside.into());
        }
        let candidates = self.interfaces_above(&superclasses).into_iter().filter_map(declared);
        let candidates: Vec<_> =
            candidates.filter(|&method| !self.method(method).access.has(Access::PRIVATE | Access::STATIC)).collect();
        let is_overridden = |method: &MethodId| {
            let interface = self.class_name(method.class);
            let overrides = |other: &MethodId| self.is_subtype(self.class_name(other.class), interface) == Some(true);
            candidates.iter().filter(|other| *other != method).any(overrides)
        };
        let most_specific = || candidates.iter().copied().filter(|method| !is_overridden(method));
        let default = most_specific().find(|&method| !self.method(method).access.has(Access::ABSTRACT));
        let found = default.or_else(|| most_specific().next().filter(|_| outside == OBJECT));
        found.map_or_else(|| Resolution::Outside(outside.into()), Resolution::Found)
    }

    /// The method that a virtual call runs on an object of exactly this class. A method of the same name and
    /// descriptor is passed over unless it overrides the one that the call names (5.4.5).
    pub fn select_method(&self, from: ClassId, class: &str, call: &MemberRef) -> Resolution {
        let resolve = |class| self.resolve_method(from, class, &call.name, &call.descriptor);
        let nearest = resolve(class);
        let Resolution::Found(found) = nearest else { return nearest };
        if self.class_name(found.class) == &*call.class {
            return nearest;
        }
        let Resolution::Found(named) = resolve(&call.class) else { return nearest };
        let can_override = |method: MethodId| !self.method(method).access.has(Access::PRIVATE | Access::STATIC);
        let is_open = |method: MethodId| self.method(method).access.has(Access::PUBLIC | Access::PROTECTED);
        if named == found || (is_open(named) && can_override(found)) {
            return nearest;
        }
        let (superclasses, _) = self.superclasses(from, class);
        let Some(depth) = superclasses.iter().position(|&class| class == named.class) else { return nearest };
        let package = |method: MethodId| self.class_name(method.class).rsplit_once('/').map(|(package, _)| package);
        let below = superclasses[..depth].iter().rev();
        let mut overriding = vec![named];
        for method in below.filter_map(|&class| self.declared_method(class, &call.name, &call.descriptor)) {
            let sees = |&above: &MethodId| can_override(above) && (is_open(above) || package(above) == package(method));
            if can_override(method) && overriding.iter().any(sees) {
                overriding.push(method);
            }
        }
        Resolution::Found(overriding.pop().unwrap_or(named))
    }

    /// Looks in each class, then in its interfaces, and then in its superclass.
    pub fn resolve_field(&self, from: ClassId, field: &MemberRef) -> Option<FieldId> {
        let declared = |class: ClassId| self.declared_field(class, &field.name, &field.descriptor);
        declared(self.find_class_from(from, &field.class)?).or_else(|| {
            let (superclasses, _) = self.superclasses(from, &field.class);
            superclasses.into_iter().find_map(|class| {
                declared(class).or_else(|| self.interfaces_above(&[class]).into_iter().find_map(declared))
            })
        })
    }

    /// The class and its superclasses as far as the program has them, and the first that it does not have.
    fn superclasses<'a>(&'a self, from: ClassId, class: &'a str) -> (ClassList, &'a str) {
        let mut found = ClassList::new();
        let mut name = if class.starts_with('[') { OBJECT } else { class };
        let mut next = self.find_class_from(from, name);
        while let Some(class) = next.filter(|class| found.len() < MAX_SUPERTYPES && !found.contains(class)) {
            found.push(class);
            name = self.record(class).superclass().unwrap_or(OBJECT);
            next = self.find_class(name);
        }
        (found, name)
    }

    /// The program's interfaces that the classes name, and those that these extend; nearest first.
    fn interfaces_above(&self, classes: &[ClassId]) -> ClassList {
        let mut found = ClassList::from_slice(classes);
        let mut next = 0;
        while let Some(&class) = found.get(next) {
            next += 1;
            for interface in self.record(class).interfaces().filter_map(|name| self.find_class(name)) {
                if found.len() < MAX_SUPERTYPES && !found.contains(&interface) {
                    found.push(interface);
                }
            }
        }
        found.drain(..classes.len());
        found
    }
}

type ClassList = smallvec::SmallVec<[ClassId; 16]>;
