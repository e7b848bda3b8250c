//! Instructions that leak a secret and never branch, as controls for the single steps. They are
//! compiled into the constant-time test, not into the library.

#![allow(unsafe_code)]

use std::arch::asm;

static TABLE: [u32; 256] = [0; 256];

/// A function that puts its secret in one `cell` of a vector of zeros, and runs `code` with that
/// vector at rsi and the table at rdi. It says whether the CPU could.
macro_rules! leak {
    ($name:ident, $feature:tt, cell $cell:literal, $($code:literal),+) => {
        pub fn $name(secret: u8) -> bool {
            let (mut vector, can_run) = ([0u32; 16], is_x86_feature_detected!($feature));
            vector[$cell] = secret.into();
            if can_run {
                // SAFETY: the CPU has the feature, no index exceeds 255, and only clobbers change.
                unsafe {
                    asm!($($code),+, "vzeroupper", in("rsi") &vector, in("rdi") &TABLE,
                        clobber_abi("sysv64"), options(readonly, nostack));
                }
            }
            can_run
        }
    };
}

leak!(mask_of_avx2, "avx2", cell 7,
    "vmovdqu ymm1, [rsi]",
    "vpslld ymm1, ymm1, 31",
    "vpmaskmovd ymm0, ymm1, [rdi]"
);
leak!(mask_of_avx512, "avx512f", cell 0,
    "kmovw k3, [rsi]",
    "vmovdqu32 zmm0 {{k3}}, [rdi]"
);
leak!(gather_of_avx2, "avx2", cell 2,
    "vmovdqu ymm1, [rsi]",
    "vpcmpeqd ymm2, ymm2, ymm2",
    "vpgatherdd ymm0, [rdi + 4*ymm1], ymm2"
);
leak!(gather_of_avx512, "avx512f", cell 15,
    "vmovdqu32 zmm5, [rsi]",
    "kxnorw k1, k1, k1",
    "vpgatherdd zmm0 {{k1}}, [rdi + 4*zmm5]"
);
leak!(gather_by_a_late_register, "avx512f", cell 9,
    "vmovdqu32 zmm29, [rsi]",
    "kxnorw k1, k1, k1",
    "vpgatherdd zmm0 {{k1}}, [rdi + 4*zmm29]"
);
