//! The path that a thread takes, by single steps on x86-64 Linux. It is compiled into the
//! constant-time test, not into the library.

#![allow(unsafe_code)]

use std::cell::Cell;
use std::ffi::c_int;

const SIGTRAP: c_int = 5;
const SA_SIGINFO: c_int = 4;
const TRAP_FLAG: u64 = 1 << 8;

/// Where `ucontext_t` has the instruction pointer, in words.
const RIP: usize = 21;

/// `struct sigaction`.
#[repr(C)]
struct Action {
    handler: extern "C" fn(c_int, *const u8, &[u64; RIP + 1]),
    mask: [u64; 16],
    flags: c_int,
    restorer: usize,
}

unsafe extern "C" {
    fn sigaction(signal: c_int, action: *const Action, old: *mut Action) -> c_int;
}

thread_local! {
    static PATH: Cell<(u64, u64)> = const { Cell::new((0, 0)) };
}

extern "C" fn on_step(_: c_int, _: *const u8, context: &[u64; RIP + 1]) {
    let (steps, hash) = PATH.get();
    let hash = (hash.rotate_left(29) ^ context[RIP]).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    PATH.set((steps + 1, hash));
}

/// The number of instructions that `work` executes, and a hash of their addresses.
#[inline(never)]
pub fn path(work: &dyn Fn()) -> (u64, u64) {
    let action = Action {
        handler: on_step,
        mask: [0; 16],
        flags: SA_SIGINFO,
        restorer: 0,
    };
    // SAFETY: the layout is the C library's, and the handler touches only a thread-local value.
    assert_eq!(
        unsafe { sigaction(SIGTRAP, &action, std::ptr::null_mut()) },
        0
    );
    PATH.set((0, 0));
    // SAFETY: the flag only raises the signal that is now handled, and the stack is left as it was.
    unsafe { std::arch::asm!("pushfq", "or qword ptr [rsp], {}", "popfq", const TRAP_FLAG) };
    work();
    // SAFETY: the same.
    unsafe { std::arch::asm!("pushfq", "xor qword ptr [rsp], {}", "popfq", const TRAP_FLAG) };
    PATH.get()
}
