//! The list decoder of a plain code over a run-time field.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::ControlFlow;

use num_bigint::BigUint;

use super::classes::{Element, load, store};
use super::code::Code;
use super::error::Error;
use crate::code::{Estimate, ListDecoder, ListEntry, Progress, Search};
use crate::{__with_extension as with_extension, rank};

/// See [`ListDecoder::progress`].
pub type Hook<'a> = dyn Fn(Progress) -> ControlFlow<()> + Sync + 'a;

/// The options of a [`ListDecoder`], by the names of its methods. None means the default.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "the methods have the docs")]
pub struct ListOptions {
    pub radius: Option<usize>,
    pub search: Search,
    pub max_candidates: Option<u64>,
    pub max_list: Option<usize>,
    pub shard: Option<(u64, u64)>,
}

impl Code {
    /// See [`ListDecoder::decode`]. Messages and codewords are limbs.
    ///
    /// # Errors
    /// [`Error::NotPlain`] or [`Error::List`].
    pub fn list(
        &self,
        word: &[u64],
        options: ListOptions,
        hook: &Hook<'_>,
    ) -> Result<Vec<ListEntry<u64>>, Error> {
        let mut list = Vec::new();
        with_extension!(self.field(), F => {
            for entry in self.decoder::<F>(options)?.progress(hook).decode(&load(word))? {
                list.push(in_limbs(entry));
            }
        });
        Ok(list)
    }

    /// How many codewords of the list are at each distance from 0 to n.
    ///
    /// # Errors
    /// Those of [`list`](Self::list).
    pub fn count(
        &self,
        word: &[u64],
        options: ListOptions,
        hook: &Hook<'_>,
    ) -> Result<Vec<u64>, Error> {
        let mut counts = vec![0; self.shape().n + 1];
        _ = with_extension!(self.field(), F => {
            self.decoder::<F>(options)?.progress(hook).for_each(&load(word), |entry| {
                counts[entry.distance] += 1;
                ControlFlow::<()>::Continue(())
            })?
        });
        Ok(counts)
    }

    /// The [`ListDecoder::plan`] of every search that reaches `radius`. The first is the one that
    /// [`Search::Auto`] takes.
    ///
    /// # Errors
    /// [`Error::NotPlain`].
    pub fn estimate(&self, radius: usize, options: ListOptions) -> Result<Vec<Estimate>, Error> {
        with_extension!(self.field(), F => Ok(self.decoder::<F>(options)?.plans(radius)))
    }

    /// The logarithm of the mean size of the list at this `radius`, over all words.
    ///
    /// # Errors
    /// Those of [`rank::ball_size`].
    pub fn expected_list_log2(&self, radius: usize) -> Result<f64, Error> {
        let (field, shape) = (self.field(), self.shape());
        let ball = with_extension!(field, F => rank::ball_size::<F>(shape.n, radius))?;
        let syndrome_digits = (field.degree() * (shape.n - shape.k)) as f64;
        Ok(log2(&ball) - syndrome_digits * f64::from(field.base_order()).log2())
    }

    #[inline(never)]
    fn decoder<F: Element>(&self, options: ListOptions) -> Result<ListDecoder<'_, F>, Error> {
        let decoder = self.plain()?.list_decoder().search(options.search);
        let decoder = (options.radius).map_or(decoder, |radius| decoder.radius(radius));
        let decoder =
            (options.max_candidates).map_or(decoder, |limit| decoder.max_candidates(limit));
        let decoder = (options.max_list).map_or(decoder, |limit| decoder.max_list(limit));
        Ok((options.shard).map_or(decoder, |(index, count)| decoder.shard(index, count)))
    }
}

fn in_limbs<F: Element>(entry: ListEntry<F>) -> ListEntry<u64> {
    ListEntry {
        message: store(&entry.message),
        codeword: store(&entry.codeword),
        distance: entry.distance,
    }
}

fn log2(number: &BigUint) -> f64 {
    let dropped = number.bits().saturating_sub(64);
    let top = (number >> dropped).iter_u64_digits().next().unwrap_or(0);
    (top as f64).log2() + dropped as f64
}
