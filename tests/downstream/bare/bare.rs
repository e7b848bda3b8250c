//! It would not link if anything asked for a heap. It exits with 0 if every decoder was right.

#![no_std]
#![no_main]

use core::convert::Infallible;
use core::ffi::c_int;
use core::hint::black_box;

use rank_metric::code::{AugmentedGabidulin, ExtendedGabidulin, default_points, table_length};
use rank_metric::field::Gf3;
use rank_metric::rand_core::{TryRng, utils};
use rank_metric::subtle::Choice;
use rank_metric::{Error, FiniteField, FixedGabidulin, Gabidulin, Gf2, rank};

// The C library starts the program and has `memcpy`.
#[cfg(not(target_os = "none"))]
#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

// A Cortex-M has no C library. Under `qemu-arm` it leaves by Linux's call `exit`, number 1.
#[cfg(target_os = "none")]
core::arch::global_asm!(
    ".global _start",
    ".thumb_func",
    "_start: bl main",
    "movs r7, #1",
    "svc 0",
);

#[cfg(target_os = "none")]
fn abort() -> ! {
    // SAFETY: the instruction is undefined by design, and traps.
    unsafe { core::arch::asm!("udf 0", options(noreturn)) }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

fn decodes<F: FiniteField>() -> Result<bool, Error> {
    let points = default_points::<F>(black_box(5))?;
    let message = [black_box(F::generator())];
    let fixed = FixedGabidulin::<F, 5, 1>::new(&core::array::from_fn(|j| points[j]))?;
    let mut word = fixed.encode(&message);
    word[..2].fill(F::ZERO);

    let mut storage = [F::Working::ZERO; table_length(5, 3)];
    let code = Gabidulin::new_in(&points, black_box(1), &mut storage)?;
    let (mut messages, mut decoded) = ([F::ZERO; 40], [Choice::from(0); 40]);
    code.decode_batch([word; 40].as_flattened(), &mut messages, &mut decoded)?;
    let plain = fixed.decode_vartime(&word)? == message && code.decode_vartime(&word)? == message;

    let augmented = AugmentedGabidulin::new_in(&points, 1, 7, 2, &mut storage)?;
    let padded = [
        word[0], word[1], word[2], word[3], word[4], points[1], points[2],
    ];
    let extended = ExtendedGabidulin::augmented(&points, 1, 7)?;
    Ok(plain
        && extended.decode_vartime(&padded)? == message
        && messages == [message[0]; 40]
        && augmented.decode_vartime(&padded)? == message
        && rank::weight(&word) == 3)
}

/// A product from SageMath's vectors, in a field of two limbs.
fn multiplies() -> bool {
    let [a, b, product] = black_box([
        [0x7a1d_556c_b62c_228e, 0x19a2_105c_5080_6f01],
        [0xb9fa_d67e_4ba9_27c3, 0x51fb_fcc7_98b8_da9f],
        [0x5e8e_4b69_abdb_5667, 0x6602_ec2c_6638_703b],
    ])
    .map(|limbs| Gf2::<127>::from_low_bits(&limbs));
    a * b == product
}

/// Good enough for a test.
struct Counter(u64);

impl TryRng for Counter {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.try_next_u64()? as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        self.0 = self.0.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(1);
        Ok(self.0 ^ self.0 >> 32)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u64())
    }
}

/// Samples a word, multiplies it by 1, and packs and unpacks it.
fn keeps_a_word() -> Result<bool, Error> {
    type F = Gf2<127>;
    let (rng, mut support) = (&mut Counter(black_box(1)), [F::ZERO; 2]);
    let [mut word, mut product, mut back] = [[F::ZERO; 3]; 3];
    rank::random_support(rng, &mut support)?;
    rank::random_with_support(rng, &support, &mut word)?;
    rank::multiply_modulo(
        &word,
        &[F::ONE, F::ZERO, F::ZERO],
        &[true.into(); 4],
        &mut product,
    )?;
    let mut bytes = [0; rank::packed_length::<F>(3)];
    rank::pack(&product, &mut bytes)?;
    rank::unpack(&bytes, &mut back)?;
    Ok(back == word && rank::weight(&word) == 2)
}

// SAFETY: with `no_main`, nothing else defines this symbol.
#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    let outcomes = [
        decodes::<Gf2<16>>(),
        decodes::<Gf2<127>>(),
        decodes::<Gf3<5>>(),
        keeps_a_word(),
        Ok(multiplies()),
    ];
    c_int::from(outcomes.iter().any(|outcome| *outcome != Ok(true)))
}
