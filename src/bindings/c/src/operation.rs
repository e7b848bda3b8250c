//! The calls into the library.

use core::cell::Cell;
use core::ffi::c_int;

use rank_metric::__private::{multiply_modulo_up_to, on_stack};
use rank_metric::code::ExtendedGabidulin;
use rank_metric::field::Fp;
use rank_metric::{Error, FiniteField, rank};

use crate::refusal::{MAX_LENGTH, Refusal};

/// Each takes two inputs and an output, of which some may be empty.
#[derive(Clone, Copy)]
pub enum Operation<'a> {
    /// From points and a message, a codeword.
    Encode,
    /// From points and a word, a message.
    Decode,
    /// Of the first input.
    Rank,
    /// From two factors, their product modulo these coefficients.
    Multiply(&'a [Fp<2>]),
    /// From a support, the sums that these bits choose. They are cells since the caller's output may
    /// lie over them.
    Combine(&'a [Cell<u8>]),
}

impl Operation<'_> {
    /// What the C function returns. The library refuses only sizes, which were checked.
    #[inline]
    pub fn run<F: FiniteField<Base = Fp<2>>>(
        self,
        [first, second]: [&[F]; 2],
        output: &mut [F],
    ) -> c_int {
        let code = |k, n| ExtendedGabidulin::<_, _>::on_secret_points(first, k, n);
        let mut call = || -> Result<c_int, Error> {
            match self {
                Self::Encode => code(second.len(), output.len())?
                    .encode_into(second, output)
                    .map(|()| 1),
                Self::Decode => {
                    let rank = code(output.len(), second.len())?.decode_into(second, output)?;
                    Ok(rank.is_some().unwrap_u8().into())
                }
                Self::Rank => Ok(rank::weight(first) as c_int),
                Self::Multiply(modulus) => {
                    multiply_modulo_up_to::<F, MAX_LENGTH>(first, second, modulus, output)
                        .map(|()| 1)
                }
                Self::Combine(bits) => {
                    let bit = |b: usize| Fp::from(bits[b / 8].get() >> (b % 8) & 1 == 1);
                    rank::combine(first, |j, i| bit(j * first.len() + i), output);
                    // The padding was summed too, and this conversion drops it.
                    (output.iter_mut()).for_each(|x| *x = F::from_working(&x.to_working()));
                    Ok(1)
                }
            }
        };
        call().unwrap_or(Refusal::Length as c_int)
    }
}

/// Runs `work` on the n + 1 coefficients of the monic polynomial with these `exponents`.
pub fn with_modulus(
    n: usize,
    exponents: impl Iterator<Item = u32> + Clone,
    work: impl Fn(&[Fp<2>]) -> c_int,
) -> c_int {
    let mut status = Refusal::Modulus as c_int;
    on_stack::<Fp<2>, { MAX_LENGTH + 1 }>(n + 1, &mut |modulus| {
        for exponent in exponents.clone() {
            match modulus.get_mut(exponent as usize) {
                Some(coefficient) if *coefficient == Fp::ZERO => *coefficient = Fp::ONE,
                _ => return,
            }
        }
        if modulus[n] == Fp::ONE {
            status = work(modulus);
        }
    });
    status
}
