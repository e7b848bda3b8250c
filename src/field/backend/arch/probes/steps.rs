//! What a thread shows of its data, by single steps on x86-64 Linux. It is compiled into the
//! constant-time test, not into the library.

#![allow(unsafe_code)]

use std::arch::asm;
use std::arch::x86_64::__cpuid_count;
use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::ffi::{c_int, c_void};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use iced_x86::{Decoder, DecoderOptions, Instruction, Mnemonic, OpKind, Register};

use crate::arena;
use crate::registers::Registers;

const TRAP_FLAG: u64 = 1 << 8;

/// One instruction that ran.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step {
    /// Where it is in the program.
    pub place: u64,
    /// A hash of its effective addresses, and of the stack pointer, which calls and pushes use.
    pub addresses: u64,
    /// A hash of the mask that chooses which of those bytes it touches.
    pub mask: u64,
}

/// What makes traced code take the path of a CPU that has every instruction, on any CPU.
pub struct Pretence {
    /// The bytes in which the library keeps whether the CPU has some instructions.
    pub answers: Vec<u64>,
    /// The functions that use those. They return at once, so their results must hold no pointer.
    pub kernels: HashSet<u64>,
}

/// Once it is set, it applies to every trace.
pub static PRETENCE: OnceLock<Pretence> = OnceLock::new();

thread_local! {
    static STEPS: RefCell<Vec<Step>> = RefCell::default();
    static DECODED: RefCell<HashMap<u64, Instruction>> = RefCell::default();
    static HIDES_AVX512: Cell<bool> = const { Cell::new(false) };
}

/// The steps of `work`. Calls from one place give it the same stack and the same heap.
#[inline(never)]
pub fn trace(work: &dyn Fn()) -> Vec<Step> {
    // SAFETY: zeros are a valid action, and the handler has the signature that the flag asks for.
    let status = unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        action.sa_sigaction = on_step as *const () as usize;
        action.sa_flags = libc::SA_SIGINFO;
        libc::sigaction(libc::SIGTRAP, &action, std::ptr::null_mut())
    };
    assert_eq!(status, 0);
    let answers = PRETENCE
        .get()
        .into_iter()
        .flat_map(|pretence| &pretence.answers);
    // SAFETY: each is the address of a static of this type.
    let answers = answers.map(|&address| unsafe { AtomicU8::from_ptr(address as *mut u8) });
    let truths: Vec<u8> = answers.clone().map(|x| x.swap(1, Relaxed)).collect();
    arena::inside(|| {
        // SAFETY: the flag only raises the signal that is handled, and the stack is left as it was.
        unsafe { asm!("pushfq", "or qword ptr [rsp], {}", "popfq", const TRAP_FLAG) };
        work();
        // SAFETY: the same.
        unsafe { asm!("pushfq", "xor qword ptr [rsp], {}", "popfq", const TRAP_FLAG) };
    });
    (answers.zip(truths)).for_each(|(answer, truth)| answer.store(truth, Relaxed));
    STEPS.take()
}

/// Tells `work` that the CPU has no AVX-512. The library asks once, and keeps to the answer.
pub fn deny_avx512(work: &dyn Fn()) {
    HIDES_AVX512.set(true);
    trace(work);
}

/// It may allocate, since the code that it interrupts has the arena, and is never in `malloc`.
extern "C" fn on_step(_: c_int, _: *const c_void, context: &mut libc::ucontext_t) {
    arena::outside(|| {
        // SAFETY: the kernel has just made this context.
        let mut registers = unsafe { Registers::new(context) };
        let place = registers.get(Register::RIP);
        let next = DECODED.with_borrow_mut(|decoded| {
            // SAFETY: the thread is about to run the instruction there.
            *(decoded.entry(place)).or_insert_with(|| unsafe { decode(place) })
        });
        STEPS.with_borrow_mut(|steps| steps.push(observe(&next, &registers)));
        if next.mnemonic() == Mnemonic::Cpuid && HIDES_AVX512.get() {
            answer_without_avx512(&next, &mut registers);
        }
        if (PRETENCE.get()).is_some_and(|pretence| pretence.kernels.contains(&place)) {
            extern "C" fn nothing() {}
            registers.set(Register::RAX, 0);
            registers.set(Register::RIP, nothing as *const () as u64);
        }
    });
}

/// # Safety
/// An instruction of this program or of its libraries starts at `place`.
unsafe fn decode(place: u64) -> Instruction {
    const LONGEST: usize = 15;
    // SAFETY: code is readable, and a segment of constants follows it.
    let bytes = unsafe { std::slice::from_raw_parts(place as *const u8, LONGEST) };
    Decoder::with_ip(64, bytes, place, DecoderOptions::NONE).decode()
}

fn observe(instruction: &Instruction, registers: &Registers<'_>) -> Step {
    assert!(!instruction.is_invalid());
    let mut step = Step {
        place: instruction.ip(),
        addresses: registers.get(Register::RSP),
        mask: 0,
    };
    let cells = match instruction.vsib() {
        Some(is_wide) => instruction.memory_index().size() / if is_wide { 8 } else { 4 },
        None => 1,
    };
    for operand in (0..instruction.op_count()).filter(|&i| touches_memory(instruction, i)) {
        for cell in 0..cells {
            let value = |register, cell, size| Some(registers.cell(register, cell, size));
            let address = instruction.virtual_address(operand, cell, value);
            step.addresses = mix(step.addresses, address.unwrap());
        }
        if let Some(mask) = mask_register(instruction) {
            let words = (0..mask.size() / 8).map(|cell| registers.cell(mask, cell, 8));
            step.mask = words.fold(0, mix);
        }
    }
    step
}

fn touches_memory(instruction: &Instruction, operand: u32) -> bool {
    use OpKind::{Memory, MemoryESRDI, MemorySegRDI, MemorySegRSI};
    let kind = instruction.op_kind(operand);
    matches!(kind, Memory | MemorySegRSI | MemorySegRDI | MemoryESRDI)
        && !matches!(instruction.mnemonic(), Mnemonic::Lea | Mnemonic::Nop)
}

/// AVX-512 has registers for masks. Before it, the mask is a vector among the operands.
fn mask_register(instruction: &Instruction) -> Option<Register> {
    use Mnemonic::{Maskmovdqu, Vmaskmovdqu, Vmaskmovpd, Vmaskmovps, Vpmaskmovd, Vpmaskmovq};
    match instruction.mnemonic() {
        _ if instruction.has_op_mask() => Some(instruction.op_mask()),
        _ if instruction.is_vsib() => Some(instruction.op2_register()),
        Maskmovdqu | Vmaskmovdqu => Some(instruction.op2_register()),
        Vmaskmovpd | Vmaskmovps | Vpmaskmovd | Vpmaskmovq => Some(instruction.op1_register()),
        _ => None,
    }
}

fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Runs `cpuid` in the thread's place, and clears the bit that all of AVX-512 depends on.
fn answer_without_avx512(cpuid: &Instruction, registers: &mut Registers<'_>) {
    const AVX512F: u32 = 1 << 16;
    let [leaf, subleaf] = [Register::EAX, Register::ECX].map(|input| registers.get(input) as u32);
    let mut answer = __cpuid_count(leaf, subleaf);
    if (leaf, subleaf) == (7, 0) {
        answer.ebx &= !AVX512F;
    }
    registers.set(Register::RAX, answer.eax.into());
    registers.set(Register::RBX, answer.ebx.into());
    registers.set(Register::RCX, answer.ecx.into());
    registers.set(Register::RDX, answer.edx.into());
    registers.set(Register::RIP, cpuid.next_ip());
}
