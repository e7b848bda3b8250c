//! Values that are kept once for each key, and last as long as the process.
//!
//! No thread waits while another searches or computes, since after a fork it would wait for ever.
//! Threads that ask at the same time each make the value, and all get the one that was first.

use std::boxed::Box;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::sync::OnceLock;

/// A tree that only grows. The bits of a key's hash lead to it.
pub(super) struct Registry<K, V>(OnceLock<Box<Node<K, V>>>);

struct Node<K, V> {
    key: K,
    value: V,
    children: [Registry<K, V>; 2],
}

impl<K: Hash + Eq, V> Registry<K, V> {
    pub(super) const fn new() -> Self {
        Self(OnceLock::new())
    }

    pub(super) fn get(&self, key: &K) -> Option<&V> {
        self.find(key).ok()
    }

    pub(super) fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> &V {
        if let Some(value) = self.get(&key) {
            return value;
        }
        let mut node = Box::new(Node {
            key,
            value: make(),
            children: [Self::new(), Self::new()],
        });
        loop {
            let vacancy = match self.find(&node.key) {
                Ok(value) => return value,
                Err(vacancy) => vacancy,
            };
            match vacancy.0.set(node) {
                Ok(()) => return &vacancy.0.wait().value,
                Err(refused) => node = refused,
            }
        }
    }

    /// The value of `key`, or else the empty tree where it belongs.
    fn find(&self, key: &K) -> Result<&V, &Self> {
        let mut path = BuildHasherDefault::<DefaultHasher>::new().hash_one(key);
        let mut tree = self;
        loop {
            let node = tree.0.get().ok_or(tree)?;
            if node.key == *key {
                return Ok(&node.value);
            }
            (tree, path) = (&node.children[path as usize % 2], path / 2);
        }
    }
}
