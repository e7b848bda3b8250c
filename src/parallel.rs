//! Independent pieces of work: on rayon's current thread pool, or without one in turn.

/// How many pieces can run at once.
#[cfg(feature = "alloc")]
pub(crate) fn threads() -> usize {
    #[cfg(feature = "rayon")]
    if has_pool() {
        return rayon_core::current_num_threads();
    }
    1
}

/// Runs `work` on every item. Each thread takes the next one when it is free.
pub(crate) fn for_each<I: Iterator + Send>(items: I, work: &(impl Fn(I::Item) + Sync)) {
    #[cfg(feature = "rayon")]
    if !matches!(items.size_hint().1, Some(0 | 1)) && threads() > 1 {
        let items = std::sync::Mutex::new(items);
        let next = || items.lock().ok()?.next();
        return on_each_thread(&|| core::iter::from_fn(next).for_each(work));
    }
    items.for_each(work);
}

/// [`for_each`], until some item gives an error.
#[cfg(feature = "_dynamic")]
pub(crate) fn try_for_each<I: Iterator + Send, E: Send + Sync>(
    items: I,
    work: &(dyn Fn(I::Item) -> Result<(), E> + Sync),
) -> Result<(), E> {
    let error = std::sync::OnceLock::new();
    for_each(items.take_while(|_| error.get().is_none()), &|item| {
        _ = work(item).map_err(|cause| error.set(cause));
    });
    error.into_inner().map_or(Ok(()), Err)
}

/// Rayon panics wherever it needs its global pool and cannot start the threads, so that is tried
/// here first.
#[cfg(feature = "rayon")]
fn has_pool() -> bool {
    use core::error::Error;

    static GLOBAL: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
        // Only the system's refusal has a source. The other error says that there was a try before.
        let outcome = rayon_core::ThreadPoolBuilder::new().build_global();
        outcome.err().is_none_or(|error| error.source().is_none())
            && std::panic::catch_unwind(rayon_core::current_num_threads).is_ok()
    });
    // On WebAssembly, rayon itself falls back to the caller's thread.
    cfg!(target_family = "wasm") || rayon_core::current_thread_index().is_some() || *GLOBAL
}

/// Not generic, so that rayon is compiled once and not for every field.
#[cfg(feature = "rayon")]
#[inline(never)]
fn on_each_thread(worker: &(dyn Fn() + Sync)) {
    // The one place where workers enter the caller's run-time field.
    #[cfg(feature = "_dynamic")]
    let context = crate::field::backend::context::Context::current();
    let helper = || {
        #[cfg(feature = "_dynamic")]
        let _entered = context.enter();
        worker();
    };
    rayon_core::in_place_scope(|scope| {
        (1..threads()).for_each(|_| scope.spawn(|_| helper()));
        worker();
    });
}
