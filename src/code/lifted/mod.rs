//! Lifted codes for random linear network coding.

mod bytes;

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::Gabidulin;
use crate::Error;
use crate::decoder::jobs::{self, Interpolate};
use crate::decoder::packets::{Lifting, Recovery, Wire, payload_start};
use crate::field::backend::bulk::multiply;
use crate::field::{FiniteField, from_low_coordinates, modulo_degree, twist};
use crate::rank::elimination::byte_words::ByteWords;

/// A lifted Gabidulin code: a message becomes n packets, of which only the span matters. Decoding
/// is variable-time.
///
/// A packet is a row of symbols in GF(q). Packet j starts with the j-th unit vector of length n,
/// and then has, for each block of k message elements, the m coordinates of symbol j of that
/// block's codeword. The network may mix, reorder, repeat, drop and inject packets. If the span U
/// of what arrives and the span V of what was sent have subspace distance
/// dim U + dim V − 2·dim(U ∩ V) ≤ n − k, the message is recovered. So each lost dimension and each
/// injected one costs 1, and a corrupted packet costs 2. For packets as they travel, see
/// [`encode_bytes`](Self::encode_bytes). The points are public here.
///
/// **Do not decode after each arrival and stop at the first `Ok`.** Any k packets fit some message,
/// so one forged packet among them gives wrong data. For a stream, use
/// [`network::Receiver`](crate::network::Receiver), which knows when it may stop.
///
/// ```
/// use rank_metric::code::LiftedGabidulin;
/// use rank_metric::field::{Byte, Gf256};
/// use rank_metric::{FiniteField, Gabidulin};
///
/// type F = Gf256<4>;
/// let code = LiftedGabidulin::new(Gabidulin::<F>::with_length(4, 2)?);
/// let message: Vec<F> = b"sixteen bytes in".chunks(4).map(|four| F::from_bytes(four).unwrap()).collect();
/// let mut packets = code.encode(&message)?;
/// assert_eq!((packets.len(), packets[0].len()), (4, code.packet_length(2)));
///
/// packets.swap_remove(0);
/// packets.push((1..=12).map(Byte::from).collect());
/// assert_eq!(code.decode_vartime(&packets, 2)?, message);
/// # Ok::<(), rank_metric::Error>(())
/// ```
#[derive(Clone)]
pub struct LiftedGabidulin<F: FiniteField, const S: usize = 1> {
    code: Gabidulin<F, S>,
    lifting: Lifting<F::Working>,
    /// The k × k matrix that gives a message from the first symbols of its codeword.
    unencoder: Vec<F::Working>,
}

impl<F: FiniteField, const S: usize> LiftedGabidulin<F, S> {
    /// The lifting of `code`, in O(n·k²) multiplications.
    pub fn new(code: Gabidulin<F, S>) -> Self {
        let (tables, n, k) = (code.tables(), code.length(), code.dimension());
        let zeros = |length: usize| vec![F::Working::ZERO; length];
        let (mut unencoder, mut systematic) = (zeros(k * k), zeros(k * n));
        for i in 0..k {
            let mut message = zeros(k);
            message[i] = FiniteField::ONE;
            F::Working::dispatch(Interpolate {
                tables,
                entries: &mut message,
            });
            jobs::encode(tables, &message, &mut systematic[i * n..][..n]);
            (0..k).for_each(|l| unencoder[l * k + i] = message[l]);
        }
        let last_row = &tables.generator()[(k - 1) * n..];
        let twist = modulo_degree::<F>(twist::<F>(S)) as isize;
        let lifting = Lifting::new(k, last_row, twist, &systematic);
        Self {
            code,
            lifting,
            unencoder,
        }
    }

    /// The code that was lifted.
    pub fn code(&self) -> &Gabidulin<F, S> {
        &self.code
    }

    /// The number of symbols in a packet, n + `blocks`·m.
    pub fn packet_length(&self, blocks: usize) -> usize {
        blocks
            .saturating_mul(F::DEGREE)
            .saturating_add(self.code.length())
    }

    /// The n packets of `message`, which is any number of blocks of k elements. Constant-time.
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless the length is a multiple of k.
    pub fn encode(&self, message: &[F]) -> Result<Vec<Vec<F::Base>>, Error> {
        let (n, k) = (self.code.length(), self.code.dimension());
        let wire = Wire::new(n, Error::count_blocks("message", k, message.len())?);
        let words = self.encode_words(wire, |i, bytes| {
            bytes.copy_from_slice(&message[i].to_bytes())
        });
        let packet = |j: usize| {
            let symbols = |entry: usize| words.get(j, entry).coordinates();
            let payload = (0..wire.blocks).flat_map(|block| symbols(payload_start::<F>() + block));
            symbols(0).into_iter().take(n).chain(payload).collect()
        };
        Ok((0..n).map(packet).collect())
    }

    /// The message of this many `blocks` whose packets lie within subspace distance n − k of
    /// these `packets`.
    ///
    /// Whatever the packets are, it takes O(n²·(n + `blocks`)) multiplications, once it has their
    /// span. See [the warning above](Self) before you call it on a stream.
    ///
    /// # Errors
    /// [`Error::WrongPacketLength`] unless each packet has
    /// [`packet_length(blocks)`](Self::packet_length), and [`Error::SubspaceTooFar`] if there is no
    /// such message. A packet of another length is no vector of the space: drop it on arrival.
    pub fn decode_vartime(
        &self,
        packets: &[impl AsRef<[F::Base]>],
        blocks: usize,
    ) -> Result<Vec<F>, Error> {
        check_packets(packets, self.packet_length(blocks))?;
        let wire = Wire::new(self.code.length(), blocks);
        let read = |index: usize, words: &mut ByteWords<F::Working>, word: usize| {
            let (header, payload) = packets[index].as_ref().split_at(wire.n);
            words.set(word, 0, &from_low_coordinates(header));
            for (block, symbols) in payload.chunks(F::DEGREE).enumerate() {
                words.set(
                    word,
                    payload_start::<F>() + block,
                    &from_low_coordinates(symbols),
                );
            }
        };
        let coefficients = &self.decode_words(wire, packets.len(), read)?;
        let block =
            |entry: usize| (0..coefficients.count()).map(move |i| coefficients.get(i, entry));
        let elements = (payload_start::<F>()..).take(blocks).flat_map(block);
        Ok(elements.map(|x| F::from_working(&x)).collect())
    }

    pub(crate) fn into_lifting(self) -> Lifting<F::Working> {
        self.lifting
    }

    /// The source packets of the message whose i-th element `write(i, bytes)` writes.
    fn encode_words(
        &self,
        wire: Wire<F::Working>,
        write: impl Fn(usize, &mut [u8]),
    ) -> ByteWords<F::Working> {
        let (k, n, generator) = (
            self.code.dimension(),
            wire.n,
            self.code.tables().generator(),
        );
        let mut coefficients = wire.zeros(k);
        let mut inputs = wire.payloads_mut(&mut coefficients);
        for (i, input) in inputs.iter_mut().enumerate() {
            for (block, bytes) in input.chunks_exact_mut(F::BYTES).enumerate() {
                write(block * k + i, bytes);
            }
        }
        let inputs: Vec<&[u8]> = inputs.iter().map(|input| &**input).collect();
        let constants: Vec<F::Working> = (0..n)
            .flat_map(|j| (0..k).map(move |i| generator[i * n + j]))
            .collect();
        let mut words = wire.source_words(n);
        multiply(
            &mut wire.payloads_mut(&mut words),
            &constants,
            &inputs,
            wire.blocks,
        );
        words
    }

    /// The message as k payloads, of which the i-th has element i of each block.
    /// `read(i, words, word)` writes the i-th of `count` packets to a word of zeros.
    fn decode_words(
        &self,
        wire: Wire<F::Working>,
        count: usize,
        read: impl Fn(usize, &mut ByteWords<F::Working>, usize),
    ) -> Result<ByteWords<F::Working>, Error> {
        let (n, k) = (wire.n, self.code.dimension());
        let too_far = || Error::SubspaceTooFar { max: n - k };
        if count < k {
            return Err(too_far());
        }
        let mut span = wire.span(n);
        for index in 0..count {
            let word = span.words.push();
            read(index, &mut span.words, word);
            if span.absorb() && span.dimension() > 2 * n - k {
                return Err(too_far());
            }
        }
        // The distance n + N − 2·shared is at most n − k.
        let needed = (span.dimension() + k).div_ceil(2).max(k);
        let found = Recovery::default().attempt(&self.lifting, wire, &span, needed);
        let sources = found.ok_or_else(too_far)?.packets;
        // Past 128 KiB at once, glibc would give the pages back and fault them in on every call.
        drop(span);

        let symbols: Vec<&[u8]> = (0..k).map(|j| wire.payload_of(&sources, j)).collect();
        let mut coefficients = wire.zeros(k);
        let mut outputs = wire.payloads_mut(&mut coefficients);
        multiply(&mut outputs, &self.unencoder, &symbols, wire.blocks);
        Ok(coefficients)
    }
}

impl<F: FiniteField, const S: usize> fmt::Debug for LiftedGabidulin<F, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LiftedGabidulin")
            .field("code", &self.code)
            .finish()
    }
}

fn check_packets<T>(packets: &[impl AsRef<[T]>], expected: usize) -> Result<(), Error> {
    let mut lengths = packets
        .iter()
        .map(|packet| packet.as_ref().len())
        .enumerate();
    match lengths.find(|&(_, found)| found != expected) {
        Some((index, found)) => Err(Error::WrongPacketLength {
            index,
            expected,
            found,
        }),
        None => Ok(()),
    }
}
