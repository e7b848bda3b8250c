//! Parity points and syndromes. All is `#[inline]`, so that the program does not compile it.

use alloc::vec;
use alloc::vec::Vec;

use super::classes::{load, store};
use super::code::Code;
use super::error::Error;
use super::plan::Plan;
use crate::code::InterleavedGabidulin;
use crate::{__with_extension as with_extension, FiniteField, Gabidulin};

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

    /// Writes the `error` of one `syndrome` and gives its rank, or else writes zeros.
    ///
    /// # Errors
    /// Unless the points are independent, and it is one syndrome.
    #[inline]
    pub fn decode_syndrome(
        &self,
        syndrome: &[u64],
        error: &mut [u64],
    ) -> Result<Option<u32>, Error> {
        with_extension!(self.field(), F => {
            let mut found = vec![F::ZERO; self.shape().word_length()];
            let rank = self.typed::<F>().general.decode_syndrome_into(&load(syndrome), &mut found)?;
            error.copy_from_slice(&store(&found));
            Ok(rank.into())
        })
    }
}
