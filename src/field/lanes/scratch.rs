//! Working space for secrets, wiped on drop under the feature `zeroize`.

use core::mem::MaybeUninit;
use core::ops::{Deref, DerefMut};

use crate::field::backend::arch::filled;
use crate::field::degree::{Array, Degree};

/// Up to m values on the stack.
#[derive(Clone)]
pub(crate) struct Scratch<T: Copy + Default + Send + Sync, M: Degree> {
    values: Array<T, M>,
    len: usize,
}

impl<T: Copy + Default + Send + Sync, M: Degree> Scratch<T, M> {
    /// `len` zeros. The caller keeps `len` at most m.
    #[inline]
    pub(crate) fn new(len: usize) -> Self {
        let values = M::filled(T::default());
        Self { values, len }
    }
}

impl<T: Copy + Default + Send + Sync, M: Degree> Deref for Scratch<T, M> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.values.as_ref()[..self.len]
    }
}

impl<T: Copy + Default + Send + Sync, M: Degree> DerefMut for Scratch<T, M> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.values.as_mut()[..self.len]
    }
}

#[cfg(feature = "zeroize")]
impl<T: Copy + Default + Send + Sync, M: Degree> Drop for Scratch<T, M> {
    #[inline]
    fn drop(&mut self) {
        wipe(self);
    }
}

/// Runs `work` on `len` ≤ `MAX` ≤ 12288 zeros on the stack. Unlike a `Scratch`, which the compiler
/// may copy as it moves, they stand there once, and in a frame that follows their number.
#[inline]
pub fn on_stack<T: Copy + Default, const MAX: usize>(len: usize, work: &mut dyn FnMut(&mut [T])) {
    on_stack_within::<T, Fixed<MAX>>(len, work);
}

/// A bound as a type, for one that depends on other types.
pub(crate) trait Bound {
    const MAX: usize;
}

struct Fixed<const MAX: usize>;

impl<const MAX: usize> Bound for Fixed<MAX> {
    const MAX: usize = MAX;
}

/// [`on_stack`] within the bound `B`. Larger frames are not compiled.
#[inline]
pub(crate) fn on_stack_within<T: Copy + Default, B: Bound>(
    len: usize,
    work: &mut dyn FnMut(&mut [T]),
) {
    macro_rules! in_the_first_that_fits {
        ($($size:literal)*) => {$(
            if const { B::MAX <= $size } || len <= $size {
                return in_frame::<T, $size>(len, work);
            }
        )*};
    }
    const { assert!(B::MAX <= 12288) };
    // The documented bounds on the stack allow for steps of about a quarter.
    in_the_first_that_fits!(
        16 32 64 128 256 384 512 704 784 832 1056 1344 1504 1664 2080 2688 3392 4352 5632 7168 9216
        12288
    );
}

/// Its end is aligned for vectors. All else is done outside, so that each size costs little code.
#[inline(never)]
fn in_frame<T: Copy + Default, const N: usize>(len: usize, work: &mut dyn FnMut(&mut [T])) {
    #[repr(align(64))]
    struct Frame<T, const N: usize>([MaybeUninit<T>; N]);

    let mut frame = const { Frame([MaybeUninit::uninit(); N]) };
    on_the_last(len, work, &mut frame.0);
}

#[inline(never)]
fn on_the_last<T: Copy + Default>(
    len: usize,
    work: &mut dyn FnMut(&mut [T]),
    frame: &mut [MaybeUninit<T>],
) {
    let start = frame.len() - len;
    let space = filled(&mut frame[start..], T::default());
    work(space);
    wipe(space);
}

/// Any number of values on the heap.
#[cfg(feature = "alloc")]
pub(crate) struct OnHeap<T: Copy + Default>(pub(crate) alloc::vec::Vec<T>);

#[cfg(feature = "alloc")]
impl<T: Copy + Default> OnHeap<T> {
    /// `len` zeros.
    pub(crate) fn new(len: usize) -> Self {
        Self(alloc::vec![T::default(); len])
    }
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default> Drop for OnHeap<T> {
    fn drop(&mut self) {
        wipe(&mut self.0);
    }
}

/// Under the feature `zeroize`, overwrites `values` so that the compiler cannot skip it.
#[inline]
pub(crate) fn wipe<T: Copy + Default>(values: &mut [T]) {
    wipe_with(values, T::default());
}

/// [`wipe`] for a type without a default.
#[inline]
pub(crate) fn wipe_with<T: Copy>(values: &mut [T], zero: T) {
    if cfg!(feature = "zeroize") {
        values.fill(zero);
    }
    #[cfg(feature = "zeroize")]
    zeroize::optimization_barrier(values);
}

/// Takes the first `length` values off `slice`.
#[inline]
pub(crate) fn split_front<'a, T>(slice: &mut &'a mut [T], length: usize) -> &'a mut [T] {
    let (front, rest) = core::mem::take(slice).split_at_mut(length);
    *slice = rest;
    front
}
