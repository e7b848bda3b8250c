//! Independent pieces of work: on rayon's current thread pool, or without that feature in turn.

/// How many pieces can run at once.
#[cfg(feature = "alloc")]
pub(crate) fn threads() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}

/// Runs `work` on every item. Each thread takes the next one when it is free.
pub fn for_each<I: ExactSizeIterator + Send>(items: I, work: &(impl Fn(I::Item) + Sync)) {
    #[cfg(feature = "rayon")]
    if items.len() > 1 && threads() > 1 {
        let items = std::sync::Mutex::new(items);
        let next = || items.lock().ok()?.next();
        return on_each_thread(&|| core::iter::from_fn(next).for_each(work));
    }
    items.for_each(work);
}

/// Not generic, so that rayon is compiled once and not for every field.
#[cfg(feature = "rayon")]
#[inline(never)]
fn on_each_thread(worker: &(dyn Fn() + Sync)) {
    rayon::in_place_scope(|scope| {
        (1..threads()).for_each(|_| scope.spawn(|_| worker()));
        worker();
    });
}
