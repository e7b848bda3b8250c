//! Lifted codes for random linear network coding.

mod bytes;

use alloc::collections::btree_map::{BTreeMap, Entry};
use alloc::vec;
use alloc::vec::Vec;

use super::Gabidulin;
use crate::Error;
use crate::field::{Coordinates, FiniteField, basis_element, from_low_coordinates};
use crate::rank::echelon::{Echelon, combine};
use crate::rank::weight;

/// A lifted Gabidulin code: a message becomes n packets, of which only the span matters. Decoding
/// is variable-time.
///
/// A packet is a row of symbols in GF(q). Packet j starts with the j-th unit vector of length n,
/// and then has, for each block of k message elements, the m coordinates of symbol j of that
/// block's codeword. The network may mix, reorder, repeat, drop and inject packets. If the span U
/// of what arrives and the span V of what was sent have subspace distance
/// dim U + dim V − 2·dim(U ∩ V) ≤ n − k, the message is recovered. So each lost dimension and each
/// injected one costs 1, and a corrupted packet costs 2. For packets as they travel, see
/// [`encode_bytes`](Self::encode_bytes).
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
#[derive(Clone, Debug)]
pub struct LiftedGabidulin<F: FiniteField, const S: usize = 1> {
    code: Gabidulin<F, S>,
}

impl<F: FiniteField, const S: usize> LiftedGabidulin<F, S> {
    /// The lifting of `code`.
    pub fn new(code: Gabidulin<F, S>) -> Self {
        Self { code }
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
        let n = self.code.length();
        let blocks = Error::count_blocks("message", self.code.dimension(), message.len())?;
        let mut codewords = vec![F::ZERO; blocks * n];
        self.code.encode_batch(message, &mut codewords)?;
        let packet = |j: usize| {
            let header = basis_element::<F>(j).coordinates().into_iter().take(n);
            let payload = (0..blocks).flat_map(|block| codewords[block * n + j].coordinates());
            header.chain(payload).collect()
        };
        Ok((0..n).map(packet).collect())
    }

    /// The message of this many `blocks` whose packets lie within subspace distance n − k of
    /// these `packets`.
    ///
    /// After one elimination, the packets that keep a header are points and symbols of a punctured
    /// code, and those that lose it are erased values. Each block takes O(n²) multiplications.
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
        let (n, k) = (self.code.length(), self.code.dimension());
        let too_far = || Error::SubspaceTooFar { max: n - k };
        let rows = self.span(packets);
        let (headed, headless) =
            rows.split_at(rows.partition_point(|row| !row[0].is_zero_vartime()));
        if headed.len() < k + headless.len() {
            return Err(too_far());
        }
        let headers: Vec<Coordinates<F>> = headed.iter().map(|row| row[0].coordinates()).collect();
        let points: Vec<F> = headers
            .iter()
            .map(|header| combine(header, self.code.points()))
            .collect();

        let (mut message, mut errors) = (Vec::new(), vec![Vec::new(); rows.len()]);
        let mut codes = BTreeMap::new();
        for block in 1..=blocks {
            let symbols: Vec<F> = rows
                .iter()
                .map(|row| F::from_working(&row[block]))
                .collect();
            let (word, erased) = symbols.split_at(headed.len());
            let inner = match codes.entry(k + weight(erased)) {
                Entry::Occupied(code) => code.into_mut(),
                Entry::Vacant(slot) => {
                    let code = Gabidulin::<F, S>::generalized(&points, *slot.key())?;
                    slot.insert(code)
                }
            };
            let found = inner
                .decode_with_support(k, word, erased)?
                .into_option()
                .ok_or_else(too_far)?;
            let codeword = self.code.encode(&found)?;
            for (i, error) in errors.iter_mut().enumerate() {
                let sent = headers
                    .get(i)
                    .map_or(F::ZERO, |header| combine(header, &codeword));
                error.push((symbols[i] - sent).to_working());
            }
            message.extend_from_slice(&found);
        }

        // Each block can be near a codeword while their errors together span too much.
        let shared = rows.len() - Echelon::new(errors).dimension();
        if n + rows.len() - 2 * shared <= n - k {
            Ok(message)
        } else {
            Err(too_far())
        }
    }

    /// An echelon basis of the span, with the header and each block packed into one element.
    fn span(&self, packets: &[impl AsRef<[F::Base]>]) -> Vec<Vec<F::Working>> {
        let rows = packets.iter().map(|packet| {
            let (header, payload) = packet.as_ref().split_at(self.code.length());
            [header]
                .into_iter()
                .chain(payload.chunks(F::DEGREE))
                .map(from_low_coordinates)
                .collect()
        });
        Echelon::new(rows).into_rows()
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

/// Wipes the points and the tables. What is left encodes every message as zeros.
#[cfg(feature = "zeroize")]
impl<F: FiniteField, const S: usize> zeroize::Zeroize for LiftedGabidulin<F, S> {
    fn zeroize(&mut self) {
        self.code.zeroize();
    }
}
