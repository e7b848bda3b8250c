//! Client requests to valgrind's memcheck on x86-64. They are compiled into the constant-time
//! test, not into the library.

#![allow(unsafe_code)]

const RUNNING_ON_VALGRIND: usize = 0x1001;
const COUNT_ERRORS: usize = 0x1201;
const MAKE_MEM_UNDEFINED: usize = 0x4d43_0001;
const MAKE_MEM_DEFINED: usize = 0x4d43_0002;

fn request(code: usize, address: usize, length: usize) -> usize {
    let arguments: [usize; 6] = [code, address, length, 0, 0, 0];
    let mut answer: usize = 0;
    // SAFETY: on a CPU the rotations add up to 128 bits and the exchange does nothing. Valgrind
    // knows the sequence: it reads `arguments`, and changes only rdx and its own shadow memory.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3",
            "rol rdi, 13",
            "rol rdi, 61",
            "rol rdi, 51",
            "xchg rbx, rbx",
            in("rax") arguments.as_ptr(),
            inout("rdx") answer,
            options(nostack),
        );
    }
    answer
}

pub fn is_running() -> bool {
    request(RUNNING_ON_VALGRIND, 0, 0) != 0
}

/// How many errors memcheck has reported so far.
pub fn reports() -> usize {
    request(COUNT_ERRORS, 0, 0)
}

/// From here on, memcheck reports any branch or address that depends on `value`.
pub fn classify<T: ?Sized>(value: &mut T) {
    request(
        MAKE_MEM_UNDEFINED,
        (&raw mut *value).cast::<u8>().expose_provenance(),
        size_of_val(value),
    );
}

/// Undoes [`classify`].
pub fn declassify<T: ?Sized>(value: &mut T) {
    request(
        MAKE_MEM_DEFINED,
        (&raw mut *value).cast::<u8>().expose_provenance(),
        size_of_val(value),
    );
}
