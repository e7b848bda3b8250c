//! Encoding and decoding many words, one in each lane.

use core::ops::Range;

use subtle::Choice;

use super::Gabidulin;
use crate::decoder::jobs::{Decode, Encode};
use crate::field::FiniteField;
use crate::field::lanes::Job;
use crate::field::lanes::scratch::split_front;
use crate::{Error, parallel};

/// A batch is cut into pieces of this many words: a multiple of every width of lanes.
const PIECE: usize = 256;

/// Fewer words than this are done one by one, which beats a pass with mostly empty lanes.
const MIN_WIDE: usize = 32;

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// [`encode`](Self::encode) for any number of `messages`, laid end to end.
    ///
    /// See [`decode_batch`](Self::decode_batch) for an example and for how it runs.
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless `messages` has a multiple of k entries, and
    /// [`Error::WrongLength`] unless `codewords` has n for each message.
    pub fn encode_batch(&self, messages: &[F], codewords: &mut [F]) -> Result<(), Error> {
        let (tables, k) = (self.tables(), self.dimension());
        let count = Error::count_blocks("batch of messages", k, messages.len())?;
        Error::check_length("batch of codewords", count * tables.n, codewords.len())?;
        let mut codewords = codewords;
        for_each_piece(pieces(count).map(|piece| {
            let codewords = split_front(&mut codewords, piece.len() * tables.n);
            let messages = &messages[piece.start * k..piece.end * k];
            (
                piece.len(),
                Encode {
                    tables,
                    k,
                    count: piece.len(),
                    messages,
                    codewords,
                },
            )
        }));
        Ok(())
    }

    /// [`decode`](Self::decode) for any number of `words`, laid end to end. `decoded` tells which
    /// succeeded; the other `messages` are set to zero.
    ///
    /// Over GF(2ᵐ) with m ≤ 16, the same branch-free algorithm runs on 256 words at once,
    /// bit-sliced, with AVX2 where the CPU has it. With the feature `rayon`, a batch of more than
    /// 256 words is spread over the current thread pool; only that uses the heap.
    ///
    /// ```
    /// use rank_metric::subtle::Choice;
    /// use rank_metric::{FiniteField, Gabidulin, Gf2};
    ///
    /// let code = Gabidulin::<Gf2<16>>::with_length(16, 8)?;
    /// let messages: Vec<_> = (0..8000).map(|i| Gf2::from_integer(i).unwrap()).collect();
    /// let mut words = vec![Gf2::ZERO; 16_000];
    /// code.encode_batch(&messages, &mut words)?;
    /// words.iter_mut().step_by(5).for_each(|symbol| *symbol = Gf2::ZERO);
    ///
    /// let (mut found, mut decoded) = (vec![Gf2::ZERO; 8000], vec![Choice::from(0); 1000]);
    /// code.decode_batch(&words, &mut found, &mut decoded)?;
    /// assert!(decoded.into_iter().all(bool::from) && found == messages);
    /// # Ok::<(), rank_metric::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::PartialBlock`] unless `words` has a multiple of n entries, and
    /// [`Error::WrongLength`] unless `messages` has k and `decoded` has one for each word.
    pub fn decode_batch(
        &self,
        words: &[F],
        messages: &mut [F],
        decoded: &mut [Choice],
    ) -> Result<(), Error> {
        let tables = self.tables();
        let count = Error::count_blocks("batch of words", tables.n, words.len())?;
        Error::check_length("batch of messages", count * tables.k, messages.len())?;
        Error::check_length("list of outcomes", count, decoded.len())?;
        let (mut messages, mut decoded) = (messages, decoded);
        for_each_piece(pieces(count).map(|piece| {
            let words = &words[piece.start * tables.n..piece.end * tables.n];
            let messages = split_front(&mut messages, piece.len() * tables.k);
            let decoded = split_front(&mut decoded, piece.len());
            (
                piece.len(),
                Decode::<F, S> {
                    tables,
                    words,
                    messages,
                    decoded,
                },
            )
        }));
        Ok(())
    }
}

fn pieces(count: usize) -> impl ExactSizeIterator<Item = Range<usize>> {
    (0..count.div_ceil(PIECE)).map(move |index| index * PIECE..count.min((index + 1) * PIECE))
}

/// Runs each job, which comes with its number of words.
fn for_each_piece<F: FiniteField, J: Job<F, Output = ()> + Send>(
    jobs: impl ExactSizeIterator<Item = (usize, J)> + Send,
) {
    parallel::for_each(jobs, &|(count, job)| {
        if count < MIN_WIDE {
            F::dispatch(job)
        } else {
            F::dispatch_wide(job)
        }
    });
}
