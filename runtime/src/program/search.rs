//! Finds the classes that mention something, and resources by name.

use super::front_end::Key;
use super::postings::Postings;
use super::{Bundle, ClassBundle, ClassId, Program, TextHash};
use crate::input::EntryKind;
use crate::ir::MemberRef;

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

    /// The `.properties` files of the input whose path is or ends in `/` and this name: (name to show, bytes).
    pub fn resources(&self, name: &str) -> Vec<(String, Vec<u8>)> {
        let all = self.properties.get_or_init(|| {
            let entries = self.inputs.entries_of(EntryKind::Properties);
            entries.filter(|&entry| !self.inputs.container_of(entry).is_dependency).collect()
        });
        let name = name.trim_start_matches('/');
        let folder = |entry| self.inputs.path(entry).strip_suffix(name);
        let named = all.iter().filter(|&&entry| folder(entry).is_some_and(|it| it.is_empty() || it.ends_with('/')));
        named.filter_map(|&entry| Some((self.inputs.full_name(entry), self.inputs.read(entry)?))).collect()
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
