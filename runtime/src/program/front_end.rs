//! What the program asks of a bytecode format.

use std::sync::Arc;

use super::{Access, Class, MentionKind};
use crate::ir::{Body, Damage, MemberRef, Name};

/// A file of many classes that share tables, and that therefore stays in memory: a DEX file.
pub trait ClassBundle: Send + Sync {
    fn class_count(&self) -> u32;
    /// For `skipped`, when the class is damaged; `None` if not even its name can be read.
    fn class_name(&self, class: u32) -> Option<String>;
    /// Gives a cleared summary the class's names and flags. Called once a class, from many threads.
    fn summarize(&self, class: u32, summary: &mut Summary) -> Result<(), Damage>;
    /// Equal for identical copies of a class. Asked only of classes whose name occurs twice.
    fn fingerprint(&self, class: u32) -> u64;
    fn load(self: Arc<Self>, class: u32) -> Result<(Class, Box<dyn ClassCode>), Damage>;
    /// See [`Program::classes_using`](super::Program::classes_using); in any order.
    fn classes_using(&self, owners: &[&str]) -> Vec<u32>;
    /// See [`Program::classes_mentioning`](super::Program::classes_mentioning); in any order.
    fn classes_mentioning(&self, owners: &[&str], name: &str, descriptor: &str) -> Vec<u32>;
}

/// The code of a loaded class. `method` is an index into [`Class::methods`], of a method that has code.
pub trait ClassCode: Send + Sync {
    fn lift(&self, method: u32) -> Result<Body, Damage>;
    /// May report a member several times.
    fn mentions(&self, method: u32, visit: &mut dyn FnMut(MentionKind, Arc<MemberRef>)) -> Result<(), Damage>;
    /// By position, without `this`. Only debug information has them.
    fn parameter_names(&self, method: u32) -> Result<Vec<Option<Name>>, Damage>;
    /// The annotations of the class and its members whose type descriptor ends in [`SUPPRESSION`].
    fn suppressions(&self) -> Result<Vec<Annotation>, Damage>;
}

/// How the descriptor of an annotation that suppresses findings ends; users declare it in a package of their own.
pub const SUPPRESSION: &str = "SuppressCrysl;";

pub struct Annotation {
    /// An index into [`Class::methods`]; `None` on the class itself.
    pub method: Option<u32>,
    /// What it stands on if that holds no code, such as `the field key`.
    pub stray: Option<String>,
    /// The elements that are strings or arrays of strings, by name.
    pub elements: Vec<(String, Vec<String>)>,
}

const MAX_HEADER: usize = 128 << 10;

/// All that the index keeps of a class.
#[derive(Default)]
pub struct Summary {
    pub access: Access,
    /// False if it cannot have a [`SUPPRESSION`] annotation.
    pub may_suppress: bool,
    /// Its own name, its superclass (empty for none) and its interfaces, each ended by a semicolon.
    pub(super) names: String,
    pub(super) keys: Vec<Key>,
}

impl Summary {
    /// Call it for the class itself, then for its superclass ("" for none), then for each interface.
    pub fn push_name(&mut self, name: &str) -> Result<(), Damage> {
        if name.contains(';') || (name.is_empty() && self.names.bytes().filter(|&byte| byte == b';').count() != 1) {
            return Err("malformed class name".into());
        }
        if self.names.len() + name.len() > MAX_HEADER {
            return Err("the names of its supertypes are past the limit of 128 KiB".into());
        }
        self.names.push_str(name);
        self.names.push(';');
        Ok(())
    }

    /// Records a reference to a method or field, or a lambda of an interface method.
    #[inline]
    pub fn mention_member(&mut self, owner: TextHash, name: TextHash, descriptor: TextHash) {
        self.keys.push(Key::member(owner, name, descriptor));
    }

    /// Must be called at least once for the owner of each mentioned member.
    #[inline]
    pub fn mention_owner(&mut self, owner: TextHash) {
        self.keys.push(Key::owner(owner));
    }

    pub(super) fn clear(&mut self) {
        self.may_suppress = false;
        self.names.clear();
        self.keys.clear();
    }
}

/// The hash of a name or descriptor as the IR spells it. A front end computes it once for each string of its tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TextHash(pub u64);

impl TextHash {
    pub fn of(text: &str) -> Self {
        Self::and_is_ascii(text.as_bytes()).0
    }

    /// `None` if the text must be decoded first.
    #[inline]
    pub fn of_ascii(text: &[u8]) -> Option<Self> {
        let (hash, is_ascii) = Self::and_is_ascii(text);
        is_ascii.then_some(hash)
    }

    /// One pass for both: texts are short, so most of the cost of a pass is its mispredicted end.
    #[inline(always)]
    fn and_is_ascii(text: &[u8]) -> (Self, bool) {
        let (mut hash, mut bits) = (text.len() as u64, 0);
        let mut absorb = |low: u64, high: u64| {
            let product = u128::from(low ^ 0xa409_3822_299f_31d0) * u128::from(high ^ 0x9216_d5d9_8979_fb1b);
            hash = hash.wrapping_mul(GOLDEN_RATIO).rotate_left(29) ^ product as u64 ^ (product >> 64) as u64;
            bits |= low | high;
        };
        if let Some(last) = text.last_chunk::<16>() {
            for chunk in text.as_chunks().0.iter().chain([last]) {
                let both = u128::from_le_bytes(*chunk);
                absorb(both as u64, (both >> 64) as u64);
            }
        } else if let Some((first, last)) = text.first_chunk().zip(text.last_chunk()) {
            absorb(u64::from_le_bytes(*first), u64::from_le_bytes(*last));
        } else if let Some((first, last)) = text.first_chunk().zip(text.last_chunk()) {
            absorb(u32::from_le_bytes(*first).into(), u32::from_le_bytes(*last).into());
        } else if let Some((&first, &last)) = text.first().zip(text.last()) {
            absorb(u16::from_le_bytes([first, text[text.len() / 2]]).into(), last.into());
        }
        (Self(hash), bits & 0x8080_8080_8080_8080 == 0)
    }
}

const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// What the index is searched by. Two may collide, which only adds candidates.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Key(pub u32);

impl Key {
    pub fn owner(owner: TextHash) -> Self {
        Self::mix(owner.0)
    }

    pub fn member(owner: TextHash, name: TextHash, descriptor: TextHash) -> Self {
        Self::mix(owner.0.wrapping_add(name.0.rotate_left(21)).wrapping_add(descriptor.0.rotate_left(42)))
    }

    /// The key of its owner, and its own.
    pub fn of_reference(member: &MemberRef) -> [Self; 2] {
        let [owner, name, descriptor] = [&member.class, &member.name, &member.descriptor].map(|it| TextHash::of(it));
        [Self::owner(owner), Self::member(owner, name, descriptor)]
    }

    pub fn class(name: &str) -> Self {
        Self::owner(TextHash::of(name))
    }

    pub fn supertype(name: &str) -> Self {
        Self::mix(!TextHash::of(name).0)
    }

    fn mix(hash: u64) -> Self {
        Self((hash.wrapping_mul(GOLDEN_RATIO) >> 32) as u32)
    }
}
