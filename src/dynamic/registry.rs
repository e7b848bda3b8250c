//! Values that are made once for each key, and last as long as the process.

use std::boxed::Box;
use std::collections::BTreeMap;
use std::sync::{Mutex, OnceLock, PoisonError};

pub(super) struct Registry<K, V: 'static>(Mutex<BTreeMap<K, &'static OnceLock<V>>>);

impl<K: Ord, V> Registry<K, V> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub(super) fn get(&self, key: &K) -> Option<&'static V> {
        let all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        all.get(key)?.get()
    }

    /// `make` can take seconds, so only those who ask for the same key wait for it.
    pub(super) fn get_or_make(&self, key: K, make: impl FnOnce() -> V) -> &'static V {
        let mut all = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let cell = *all.entry(key).or_insert_with(|| Box::leak(Box::default()));
        drop(all);
        cell.get_or_init(make)
    }
}
