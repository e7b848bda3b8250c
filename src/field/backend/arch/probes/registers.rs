//! The registers of a thread that a signal has stopped, on x86-64 Linux. It is compiled into the
//! constant-time test, not into the library.

#![allow(unsafe_code)]

use std::arch::x86_64::__cpuid_count;
use std::sync::LazyLock;

use iced_x86::Register;
use libc::{
    REG_R8, REG_RAX, REG_RBP, REG_RBX, REG_RCX, REG_RDI, REG_RDX, REG_RIP, REG_RSI, REG_RSP,
};

/// The parts of what `xsave` writes, by their numbers.
#[derive(Clone, Copy)]
enum Part {
    Xmm = 1,
    UpperYmm = 2,
    Masks = 5,
    UpperZmm = 6,
    LastZmm = 7,
}

/// Where each part starts.
static OFFSETS: LazyLock<[usize; 8]> = LazyLock::new(|| {
    std::array::from_fn(|part| match part {
        ..2 => 160,
        _ => __cpuid_count(0xd, part as u32).ebx as usize,
    })
});

/// Where it has a bit for each part that it wrote. The others hold zeros.
const WRITTEN: usize = 512;

pub struct Registers<'a>(&'a mut libc::mcontext_t);

impl<'a> Registers<'a> {
    /// # Safety
    /// The kernel made `context` for the handler that is running, on a CPU with AVX.
    pub unsafe fn new(context: &'a mut libc::ucontext_t) -> Self {
        Self(&mut context.uc_mcontext)
    }

    /// A general register or the instruction pointer.
    pub fn get(&self, register: Register) -> u64 {
        self.0.gregs[slot(register)] as u64 & u64::MAX >> (64 - 8 * register.size())
    }

    pub fn set(&mut self, register: Register, value: u64) {
        self.0.gregs[slot(register)] = value as i64;
    }

    /// A cell of `size` bytes of a vector, or the whole of any other register. A segment never
    /// moves, and counts as zero.
    pub fn cell(&self, register: Register, cell: usize, size: usize) -> u64 {
        let (number, byte) = (register.number(), cell * size);
        match (number, byte) {
            _ if register.is_segment_register() => 0,
            _ if register.is_gpr() => self.get(register),
            _ if register.is_k() => self.saved(Part::Masks, 8 * number, 8),
            (16.., _) => self.saved(Part::LastZmm, 64 * (number - 16) + byte, size),
            (_, ..16) => self.saved(Part::Xmm, 16 * number + byte, size),
            (_, ..32) => self.saved(Part::UpperYmm, 16 * number + byte - 16, size),
            _ => self.saved(Part::UpperZmm, 32 * number + byte - 32, size),
        }
    }

    fn saved(&self, part: Part, offset: usize, size: usize) -> u64 {
        let (area, mut bytes) = (self.0.fpregs.cast::<u8>(), [0; 8]);
        // SAFETY: the kernel put the whole area of `xsave` there, and a part is read only if written.
        unsafe {
            if area.add(WRITTEN).read() >> part as u8 & 1 == 1 {
                let start = area.add(OFFSETS[part as usize] + offset);
                bytes[..size].copy_from_slice(std::slice::from_raw_parts(start, size));
            }
        }
        u64::from_le_bytes(bytes)
    }
}

fn slot(register: Register) -> usize {
    const FIRST: [i32; 8] = [
        REG_RAX, REG_RCX, REG_RDX, REG_RBX, REG_RSP, REG_RBP, REG_RSI, REG_RDI,
    ];
    match register.full_register().number() {
        _ if register.is_ip() => REG_RIP as usize,
        number @ ..8 => FIRST[number] as usize,
        number => REG_R8 as usize + number - 8,
    }
}
