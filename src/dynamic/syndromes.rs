//! Parity points and syndromes. All is `#[inline]`, so that the program does not compile it.

use alloc::vec;
use alloc::vec::Vec;

use super::classes::{load, store};
use super::code::{Code, Decoded};
use super::error::Error;
use super::plan::Plan;
use crate::code::InterleavedGabidulin;
use crate::{__with_extension as with_extension, FiniteField, Gabidulin, parallel};

impl Code {
    /// The code of this `plan`, whose points are the parity points.
    ///
    /// # Errors
    /// The cause, if there is none.
    #[inline]
    pub fn from_parity_points(plan: Plan<'_>) -> Result<Self, Error> {
        // The code on those points has the same sizes, and makes the same checks.
        let mut code = Self::new(Plan {
            is_extended: false,
            ..plan
        })?;
        with_extension!(code.field(), F => {
            let typed = code.typed_mut::<F>();
            let points = typed.general.points();
            if let Some(plain) = &mut typed.plain {
                *plain = Gabidulin::from_parity_points(points, plan.k)?;
            }
            typed.general = InterleavedGabidulin::from_parity_points(points, plan.k, plan.rows)?;
        });
        Ok(code)
    }

    /// The parity-check matrix of one row, row after row.
    ///
    /// # Errors
    /// Unless the points are independent.
    #[inline]
    pub fn parity_check_matrix(&self) -> Result<Vec<u64>, Error> {
        with_extension!(self.field(), F => {
            Ok(super::limbs_of(&self.typed::<F>().general.parity_check_matrix()?))
        })
    }

    /// The errors of `count` syndromes, in the place of [`Decoded::messages`].
    ///
    /// # Errors
    /// Unless the points are independent, and there are so many syndromes.
    #[inline]
    pub fn decode_syndromes(&self, syndromes: &[u64], count: usize) -> Result<Decoded, Error> {
        let n = self.shape().word_length();
        let length = n - self.shape().message_length();
        with_extension!(self.field(), F => {
            let (code, syndromes) = (&self.typed::<F>().general, load::<F>(syndromes));
            crate::Error::check_length("batch of syndromes", count * length, syndromes.len())?;
            let (mut errors, mut found) = (vec![F::ZERO; count * n], vec![false; count]);
            parallel::try_for_each(errors.chunks_mut(n).zip(&mut found).enumerate(), &|(i, (error, found))| {
                let rank = code.decode_syndrome_into(&syndromes[i * length..][..length], error);
                rank.map(|rank| *found = rank.is_some().into())
            })?;
            Ok(Decoded { messages: store(&errors), found })
        })
    }
}
