//! Finds the classes that mention something, and resources by name.

use super::front_end::Key;
use super::postings::Postings;
use super::{Bundle, ClassBundle, ClassId, Program, TextHash};
use crate::input::{EntryId, EntryKind, without_version};
use crate::ir::MemberRef;

/// Where resources start in a WAR, Spring Boot's JAR, an app bundle and Gradle's output, with or without classes.
const RESOURCE_ROOTS: [&str; 4] = ["WEB-INF/classes/", "BOOT-INF/classes/", "base/root/", "resources/main/"];

impl Program {
    /// The classes that refer to a method or field through one of these classes, or to a lambda of one; sorted.
    /// May hold a few too many.
    pub fn classes_using(&self, owners: &[&str]) -> Vec<ClassId> {
        self.search(owners.iter().map(|owner| Key::owner(TextHash::of(owner))), |file| file.classes_using(owners))
    }

    /// The classes that refer to a member of this name and descriptor through one of the owners; sorted.
    /// May hold a few too many.
    pub fn classes_mentioning(&self, owners: &[&str], name: &str, descriptor: &str) -> Vec<ClassId> {
        let (name_hash, descriptor_hash) = (TextHash::of(name), TextHash::of(descriptor));
        let keys = owners.iter().map(|owner| Key::member(TextHash::of(owner), name_hash, descriptor_hash));
        self.search(keys, |file| file.classes_mentioning(owners, name, descriptor))
    }

    /// The `.properties` file that a class loader finds under this path: (name to show, bytes).
    pub fn resource(&self, path: &str) -> Option<(String, Vec<u8>)> {
        let inputs = &self.inputs;
        let is_it = |&entry: &EntryId| {
            let root = without_version(inputs.path(entry)).strip_suffix(path);
            root.is_some_and(|root| self.is_class_root(root, entry))
        };
        let entry = self.own_properties().iter().copied().find(is_it)?;
        Some((inputs.full_name(entry), inputs.read(entry)?))
    }

    /// The path for `Class.getResource`, which starts at the class's package unless the name starts with a slash.
    pub fn resource_path(class: &str, name: &str) -> String {
        let package = class.rfind('/').map_or("", |end| &class[..=end]);
        name.strip_prefix('/').map_or_else(|| format!("{package}{name}"), str::to_owned)
    }

    fn own_properties(&self) -> &[EntryId] {
        self.properties.get_or_init(|| {
            let entries = self.inputs.entries_of(EntryKind::Properties);
            entries.filter(|&entry| !self.inputs.container_of(entry).is_dependency).collect()
        })
    }

    /// Whether packages start in this folder of the entry's container, as they do in `WEB-INF/classes/`.
    fn is_class_root(&self, root: &str, beside: EntryId) -> bool {
        let is_known = |known: &&str| root.strip_suffix(*known).is_some_and(|it| it.is_empty() || it.ends_with('/'));
        let holds = |class: ClassId| {
            let entry = self.entry_of(class);
            let name = self.inputs.path(entry).strip_prefix(root).and_then(|path| path.strip_suffix(".class"));
            name == Some(self.class_name(class))
                && self.inputs.container_of(entry).name == self.inputs.container_of(beside).name
        };
        root.is_empty() || RESOURCE_ROOTS.iter().any(is_known) || (root.ends_with('/') && self.classes().any(holds))
    }

    /// Whether a search finds the class by this member.
    pub(super) fn is_indexed(&self, class: ClassId, member: &MemberRef) -> bool {
        let in_bundle = |(bundle, number): (&Bundle, u32)| {
            bundle.file.classes_mentioning(&[&member.class], &member.name, &member.descriptor).contains(&number)
        };
        let is_posted = |key| self.postings().any(|postings| postings.contains(key, class));
        Key::of_reference(member).into_iter().all(is_posted) || self.bundle_of(class).is_some_and(in_bundle)
    }

    fn postings(&self) -> impl Iterator<Item = &Postings> {
        [&self.by_key].into_iter().chain(&self.by_linked_key)
    }

    fn search(
        &self,
        keys: impl Iterator<Item = Key>,
        in_bundle: impl Fn(&dyn ClassBundle) -> Vec<u32>,
    ) -> Vec<ClassId> {
        let mut found: Vec<_> =
            keys.flat_map(|key| self.postings().flat_map(move |postings| postings.get(key))).collect();
        for bundle in &self.bundles {
            found.extend(
                in_bundle(&*bundle.file).into_iter().filter_map(|number| *bundle.classes.get(number as usize)?),
            );
        }
        found.sort_unstable();
        found.dedup();
        found.retain(|&class| !self.record(class).is_copy);
        found
    }
}
