//! The ways from a code to its variable-time decoders.

use super::Gabidulin;
use crate::Error;
use crate::decoder::interpolation::InterpolationModule;
use crate::field::FiniteField;
use crate::list::ListDecoder;

impl<F: FiniteField, const S: usize, T: AsRef<[F::Working]>> Gabidulin<F, S, T> {
    /// The [`InterpolationModule`] of `word`, on which everything is variable-time.
    ///
    /// # Errors
    /// [`Error::WrongLength`] unless the word has n entries.
    pub fn interpolation_module(&self, word: &[F]) -> Result<InterpolationModule<F, S>, Error> {
        self.check_word(word)?;
        Ok(InterpolationModule {
            points: self.points().into(),
            word: word.into(),
            dimension: self.dimension(),
        })
    }

    /// A [`ListDecoder`] for the closest codewords, with [`Search::Auto`](super::Search::Auto) and
    /// the default budgets.
    /// It is variable-time.
    pub fn list_decoder(&self) -> ListDecoder<'_, F, S> {
        ListDecoder::new(self.tables())
    }
}
