//! Finds the classes that the input holds more than once, byte for byte.

use std::hash::{DefaultHasher, Hasher};

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::front_end::Key;
use super::{ClassId, Program};
use crate::input::Reader;

impl Program {
    /// The differing classes of one name, the one that it means first.
    pub fn namesakes<'a>(&'a self, name: &'a str) -> impl Iterator<Item = ClassId> + 'a {
        let named = self.by_name.get(Key::class(name));
        named.filter(move |&class| self.class_name(class) == name && !self.record(class).is_copy)
    }

    /// All but the first of each. Names seldom repeat, so reading these again is cheaper than hashing every class.
    pub(super) fn identical_copies(&self) -> Vec<ClassId> {
        let all = (0..self.records.len() as u32).into_par_iter().with_min_len(1 << 10).map(ClassId);
        let first_of = |class| self.find_class(self.class_name(class)).filter(|&first| first != class);
        let repeats = all.filter_map(|class| first_of(class).map(|first| [(first, first), (class, first)]));
        let mut namesakes: Vec<(ClassId, ClassId)> = repeats.flatten_iter().collect();
        namesakes.sort_unstable();
        namesakes.dedup();

        let classes = namesakes.par_iter().with_min_len(16);
        let prints = classes.map_init(|| self.inputs.reader(), |reader, &(class, _)| self.fingerprint(reader, class));
        let prints: Vec<_> = prints.collect();
        let mut seen = FxHashSet::default();
        let printed =
            namesakes.into_iter().zip(prints).filter_map(|((class, first), print)| Some((class, first, print?)));
        printed.filter(|&(_, first, print)| !seen.insert((first, print))).map(|(class, ..)| class).collect()
    }

    fn fingerprint(&self, reader: &mut Reader<'_>, class: ClassId) -> Option<u64> {
        if let Some((bundle, number)) = self.bundle_of(class) {
            return Some(bundle.file.fingerprint(number));
        }
        let mut hasher = DefaultHasher::new();
        hasher.write(reader.read(self.entry_of(class))?);
        Some(hasher.finish())
    }
}
