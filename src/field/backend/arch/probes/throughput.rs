//! The scoreboard's unit of time. It is compiled into that benchmark, not into the library.

#![allow(unsafe_code)]

/// How many instructions one round of [`run`] executes.
pub const PER_ROUND: usize = 96;

/// Executes PCLMULQDQ on twelve independent registers, enough to hide its latency. It returns
/// `false`, and does nothing, if the CPU has no such instruction.
pub fn run(rounds: usize) -> bool {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("pclmulqdq") {
        for _ in 0..rounds {
            // SAFETY: the CPU has the instruction, and every register it writes is a clobber.
            unsafe {
                std::arch::asm!(
                    ".rept 8",
                    ".irp register, xmm0, xmm1, xmm2, xmm3, xmm4, xmm5, xmm6, xmm7, xmm8, xmm9, xmm10, xmm11",
                    "pclmulqdq \\register, xmm12, 0",
                    ".endr",
                    ".endr",
                    clobber_abi("sysv64"),
                    options(nomem, nostack),
                );
            }
        }
        return true;
    }
    false
}
