//! A map from names that only grows, so that it can hand out references and be read without a lock.

use std::sync::OnceLock;

use super::TextHash;

/// A trie over the bits of the hash, with an entry in every node.
pub struct OnceMap<V> {
    roots: Box<[Link<V>]>,
}

type Link<V> = OnceLock<Box<Node<V>>>;

struct Node<V> {
    key: Box<str>,
    value: OnceLock<V>,
    children: [Link<V>; 4],
}

const ROOT_BITS: u32 = 8;

impl<V> Default for OnceMap<V> {
    fn default() -> Self {
        Self { roots: (0..1 << ROOT_BITS).map(|_| Link::new()).collect() }
    }
}

impl<V> OnceMap<V> {
    /// `make` runs once a key, and must not ask this map.
    pub fn get_or_init(&self, key: &str, make: impl FnOnce() -> V) -> &V {
        let mut hash = TextHash::of(key).0.rotate_left(ROOT_BITS);
        let mut link = &self.roots[hash as usize % self.roots.len()];
        loop {
            let new = || Box::new(Node { key: key.into(), value: OnceLock::new(), children: Default::default() });
            let node = link.get_or_init(new);
            if *node.key == *key {
                return node.value.get_or_init(make);
            }
            hash = hash.rotate_left(2);
            link = &node.children[hash as usize % node.children.len()];
        }
    }
}
