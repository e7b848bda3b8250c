//! The parameters that all nodes share, and the layout of packets and data.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use rand_core::Rng;

use crate::code::LiftedGabidulin;
use crate::decoder::packets::{Lifting, Wire};
use crate::field::{BaseField, Digit, FiniteField};
use crate::rank::elimination::byte_words::ByteWords;
use crate::{Error, Gabidulin};

/// The data ends with its true length in this many bytes, little-endian.
pub(super) const LENGTH_BYTES: usize = 4;

/// The longest payload, which bounds a node's memory.
const MAX_PAYLOAD: usize = 1 << 23;

/// The shape of a generation: n packets, of which the first k carry the data, in the lifted
/// Gabidulin code on the points 1, a, …, aⁿ⁻¹.
///
/// `F` is GF(256ᵐ), such as [`Gf256<16>`](crate::field::Gf256) or
/// [`GfAes<16>`](crate::field::GfAes), or GF(2ᵐ) with m a multiple of 8; for any other field it does
/// not compile. It needs n ≤ m. Build it once, and use it for every generation of a stream.
///
/// ```
/// use rank_metric::{Gf2, network::Generation};
///
/// let generation = Generation::<Gf2<64>>::new(16, 12, 1408)?;
/// assert_eq!((generation.packet_bytes(), generation.capacity()), (2 + 1408, 12 * 1408 - 4));
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone)]
pub struct Generation<F: FiniteField> {
    pub(super) code: Lifting<F::Working>,
    pub(super) wire: Wire<F::Working>,
}

impl<F: FiniteField> Generation<F> {
    /// The generation of `n` packets, each with a header and `payload_bytes`, whose data fills `k`.
    ///
    /// # Errors
    /// Those of [`Gabidulin::with_length`]. [`Error::PartialBlock`] unless the payload is whole
    /// elements of [`F::BYTES`](FiniteField::BYTES), [`Error::TooSmall`] if k payloads cannot hold
    /// the four bytes of a length, and [`Error::TooLarge`] if one exceeds 8 MiB.
    pub fn new(n: usize, k: usize, payload_bytes: usize) -> Result<Self, Error> {
        const {
            assert!(
                matches!(F::Base::ORDER, 2 | 256),
                "a network's base field is GF(2) or GF(256)"
            );
        }
        let code = LiftedGabidulin::new(Gabidulin::<F::Working>::with_length(n, k)?);
        let blocks = Error::count_blocks("payload", F::BYTES, payload_bytes)?;
        Error::check_at_most("length of a payload", MAX_PAYLOAD, payload_bytes)?;
        if k * payload_bytes < LENGTH_BYTES {
            return Err(Error::TooSmall {
                what: "length of a payload",
                min: LENGTH_BYTES.div_ceil(k).next_multiple_of(F::BYTES),
                found: payload_bytes,
            });
        }
        Ok(Self {
            code: code.into_lifting(),
            wire: Wire::new(n, blocks),
        })
    }

    /// The number n of source packets.
    pub fn length(&self) -> usize {
        self.code.length()
    }

    /// The number k of source packets that carry the data.
    pub fn dimension(&self) -> usize {
        self.code.k
    }

    /// The length of every packet: its header and its payload.
    pub fn packet_bytes(&self) -> usize {
        self.wire.packet_bytes()
    }

    /// The most bytes of data: k payloads, less four bytes for the length.
    pub fn capacity(&self) -> usize {
        self.code.k * self.wire.payload().len() - LENGTH_BYTES
    }
}

impl<F: FiniteField> fmt::Debug for Generation<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Generation")
            .field("n", &self.length())
            .field("k", &self.dimension())
            .field("payload_bytes", &self.wire.payload().len())
            .finish()
    }
}

/// Writes to `packet` a random combination of `words`, other than the empty one.
pub(super) fn write_mix<W: FiniteField, R: Rng + ?Sized>(
    wire: &Wire<W>,
    words: &ByteWords<W>,
    rng: &mut R,
    packet: &mut [u8],
) -> Result<(), Error> {
    Error::check_length("buffer for the packet", wire.packet_bytes(), packet.len())?;
    let mut bytes = vec![0; words.count()];
    rng.fill_bytes(&mut bytes);
    let scalar = |&byte: &u8| W::Base::from_digit(u16::from(byte) & (W::Base::ORDER - 1) as u16);
    let mut scalars: Vec<W::Base> = bytes.iter().map(scalar).collect();
    if scalars.iter().all(|scalar| scalar.is_zero_vartime()) {
        *scalars.first_mut().ok_or(Error::NothingToMix)? = W::Base::ONE;
    }
    let mut mix = wire.words(1);
    mix.push_mix(&scalars, words);
    wire.write(mix.bytes(0), packet);
    Ok(())
}
