//! Subtyping over the classes of the program and the platform. Cycles and missing classes are ordinary input.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::front_end::Key;
use super::once_map::OnceMap;
use super::platform::{self, OBJECT};
use super::{Access, ClassId, Program};

/// Supertypes past this many count as missing, which keeps a crafted chain of classes from costing its square.
pub(super) const MAX_SUPERTYPES: usize = 512;

const OF_ARRAYS: [&str; 3] = [OBJECT, "java/lang/Cloneable", "java/io/Serializable"];

pub(super) struct Caches {
    ancestries: OnceMap<Ancestry>,
    subtypes: OnceMap<Vec<ClassId>>,
    /// The platform types that classes of the program extend or implement directly.
    platform_supertypes: Vec<&'static str>,
    /// Those, by each of their own supertypes.
    platform_subtypes: OnceLock<FxHashMap<Box<str>, Vec<&'static str>>>,
}

impl Caches {
    pub fn new(mut platform_supertypes: Vec<&'static str>) -> Self {
        platform_supertypes.sort_unstable();
        platform_supertypes.dedup();
        let (ancestries, subtypes, platform_subtypes) = Default::default();
        Self { ancestries, subtypes, platform_supertypes, platform_subtypes }
    }
}

struct Ancestry {
    /// The type itself, its superclasses and its interfaces, end to end.
    names: Box<str>,
    /// The range of each in `names`.
    spans: Box<[(u32, u32)]>,
    access: Option<Access>,
    knows_superclasses: bool,
    knows_interfaces: bool,
}

impl Ancestry {
    fn names(&self) -> impl Iterator<Item = &str> {
        self.spans.iter().map(|&(start, end)| &self.names[start as usize..end as usize])
    }
}

struct Declaration<'a> {
    access: Access,
    superclass: Option<&'a str>,
    interfaces: SmallVec<[&'a str; 8]>,
}

impl Program {
    /// Over program and platform classes and array descriptors; reflexive. `None` if a missing class hides the answer.
    pub fn is_subtype(&self, class: &str, ancestor: &str) -> Option<bool> {
        let (mut class, mut ancestor) = (class, ancestor);
        while let Some((element, ancestor_element)) = class.strip_prefix('[').zip(ancestor.strip_prefix('[')) {
            let Some(elements) = reference_type(element).zip(reference_type(ancestor_element)) else {
                return Some(element == ancestor_element);
            };
            (class, ancestor) = elements;
        }
        if class == ancestor || ancestor == OBJECT {
            return Some(true);
        }
        if class.starts_with('[') || ancestor.starts_with('[') {
            return Some(OF_ARRAYS.contains(&ancestor));
        }
        let ancestry = self.ancestry(class);
        if ancestry.names().any(|name| name == ancestor) {
            return Some(true);
        }
        if ancestry.knows_superclasses && ancestry.knows_interfaces {
            return Some(false);
        }
        // A missing interface cannot lead to a class, and nothing leads to a final one.
        let access = self.ancestry(ancestor).access?;
        (access.has(Access::FINAL) || (ancestry.knows_superclasses && !access.has(Access::INTERFACE))).then_some(false)
    }

    /// The class and all that it is known to extend or implement, superclasses first, nearest first.
    pub fn supertypes<'a>(&'a self, class: &'a str) -> Vec<&'a str> {
        if class.starts_with('[') {
            return [class].into_iter().chain(OF_ARRAYS).collect();
        }
        self.ancestry(class).names().collect()
    }

    /// Every class of the program that extends or implements it, at any distance and through platform classes; sorted.
    pub fn subtypes(&self, class: &str) -> Vec<ClassId> {
        self.hierarchy.subtypes.get_or_init(class, || self.find_subtypes(class)).clone()
    }

    /// Whether the class belongs to the JDK or Android.
    pub fn is_platform(&self, class: &str) -> bool {
        (platform::owns_package_of(class) && self.find_class(class).is_none()) || platform::find(class).is_some()
    }

    /// Whether the type is known to be an interface.
    pub fn is_interface(&self, class: &str) -> bool {
        self.ancestry(class).access.is_some_and(|access| access.has(Access::INTERFACE))
    }

    fn ancestry(&self, class: &str) -> &Ancestry {
        self.hierarchy.ancestries.get_or_init(class, || self.find_ancestry(class))
    }

    fn find_ancestry(&self, class: &str) -> Ancestry {
        let mut found = vec![class];
        let mut interfaces = Vec::new();
        let mut knows_superclasses = false;
        while let Some(declaration) = self.declaration(found[found.len() - 1]) {
            interfaces.extend(declaration.interfaces);
            knows_superclasses = declaration.superclass.is_none();
            match declaration.superclass {
                Some(superclass) if found.len() < MAX_SUPERTYPES && !found.contains(&superclass) => {
                    found.push(superclass)
                }
                _ => break,
            }
        }
        if !found.contains(&OBJECT) {
            found.push(OBJECT);
        }
        let mut knows_interfaces = true;
        let mut seen: FxHashSet<_> = found.iter().copied().collect();
        let mut next = 0;
        while let Some(&interface) = interfaces.get(next) {
            next += 1;
            if seen.len() >= MAX_SUPERTYPES {
                knows_interfaces = false;
                break;
            }
            if seen.insert(interface) {
                found.push(interface);
                match self.declaration(interface) {
                    Some(declaration) => interfaces.extend(declaration.interfaces),
                    None => knows_interfaces = false,
                }
            }
        }
        let ends = found.iter().scan(0, |end, name| Some((std::mem::replace(end, *end + name.len() as u32), *end)));
        let access = self.declaration(class).map(|declaration| declaration.access);
        Ancestry { spans: ends.collect(), names: found.concat().into(), access, knows_superclasses, knows_interfaces }
    }

    /// The program's, or else the platform's.
    fn declaration(&self, class: &str) -> Option<Declaration<'_>> {
        if let Some(record) = self.find_class(class).map(|class| self.record(class)) {
            // No valid class extends an array, and `is_subtype` would deny it.
            let is_class = |name: &&str| !name.starts_with('[');
            let superclass = record.superclass().map(|name| if is_class(&name) { name } else { OBJECT });
            let interfaces = record.interfaces().filter(is_class).collect();
            return Some(Declaration { access: record.access, superclass, interfaces });
        }
        let listed = platform::find(class)?;
        let access = Access(if listed.is_interface { Access::INTERFACE } else { 0 });
        Some(Declaration { access, superclass: listed.superclass, interfaces: listed.interfaces.collect() })
    }

    fn find_subtypes(&self, class: &str) -> Vec<ClassId> {
        if class == OBJECT {
            return self.classes().filter(|&other| self.class_name(other) != OBJECT).collect();
        }
        let mut found = Vec::new();
        let mut seen = FxHashSet::from_iter([class]);
        let mut pending = vec![class];
        while let Some(parent) = pending.pop() {
            let start = found.len();
            found.extend(self.by_key.get(Key::supertype(parent)).filter(|&child| {
                let record = self.record(child);
                !record.is_copy && record.name() != class && record.direct_supertypes().any(|name| name == parent)
            }));
            let children = found[start..].iter().map(|&child| self.class_name(child));
            pending.extend(
                children.chain(self.platform_subtypes(parent).iter().copied()).filter(|name| seen.insert(name)),
            );
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The platform types below it that the program builds on.
    fn platform_subtypes(&self, class: &str) -> &[&'static str] {
        if !platform::may_list(class) {
            return &[];
        }
        let by_supertype = self.hierarchy.platform_subtypes.get_or_init(|| {
            let mut by_supertype: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for &used in &self.hierarchy.platform_supertypes {
                for supertype in self.ancestry(used).names().skip(1) {
                    by_supertype.entry(supertype.into()).or_default().push(used);
                }
            }
            by_supertype
        });
        by_supertype.get(class).map_or(&[], Vec::as_slice)
    }
}

/// The class or array type of an array's elements.
fn reference_type(descriptor: &str) -> Option<&str> {
    if descriptor.starts_with('[') { Some(descriptor) } else { crate::ir::class_of(descriptor) }
}
