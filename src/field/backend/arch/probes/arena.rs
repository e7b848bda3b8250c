//! A heap that gives the same addresses each time, by the same instructions, as `malloc` does not.
//! It is compiled into the constant-time test, not into the library.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, UnsafeCell};

const SIZE: usize = 4 << 20;

thread_local! {
    static BYTES: UnsafeCell<[u8; SIZE]> = const { UnsafeCell::new([0; SIZE]) };
    static IS_OPEN: Cell<bool> = const { Cell::new(false) };
    static USED: Cell<usize> = const { Cell::new(0) };
    static LIVE: Cell<usize> = const { Cell::new(0) };
}

/// Runs `work` on an empty arena. It must free what it allocates, and nothing else.
pub fn inside(work: impl FnOnce()) {
    assert_eq!(LIVE.get(), 0, "something outlived the arena");
    USED.set(0);
    IS_OPEN.set(true);
    work();
    IS_OPEN.set(false);
}

/// Runs `work` on the system's heap.
pub fn outside(work: impl FnOnce()) {
    let was_open = IS_OPEN.replace(false);
    work();
    IS_OPEN.set(was_open);
}

struct Arena;

#[global_allocator]
static ARENA: Arena = Arena;

fn start() -> *mut u8 {
    BYTES.with(|bytes| bytes.get().cast())
}

// SAFETY: blocks are aligned, lie within the arena, and are not reused while any is live. The
// program has one thread.
unsafe impl GlobalAlloc for Arena {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if !IS_OPEN.get() {
            // SAFETY: the caller's promises are the same.
            return unsafe { System.alloc(layout) };
        }
        let offset = USED.get()
            + start()
                .wrapping_add(USED.get())
                .align_offset(layout.align());
        if offset + layout.size() > SIZE {
            return std::ptr::null_mut();
        }
        USED.set(offset + layout.size());
        LIVE.set(LIVE.get() + 1);
        start().wrapping_add(offset)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if block.addr().wrapping_sub(start().addr()) < SIZE {
            LIVE.set(LIVE.get() - 1);
        } else {
            // SAFETY: a block outside the arena is the system's.
            unsafe { System.dealloc(block, layout) };
        }
    }
}
