//! The errors of codes, polynomials and matrices.

/// Why an operation refused its input, or found no answer.
///
/// ```
/// use rank_metric::{Error, Gabidulin, Gf2};
///
/// let error = Gabidulin::<Gf2<3>>::with_length(3, 4).unwrap_err();
/// assert!(matches!(error, Error::DimensionExceedsLength { k: 4, n: 3, .. }));
/// assert_eq!(error.to_string(), "the dimension k = 4 exceeds the length n = 3");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// k = 0.
    #[error("the dimension k is 0, and must be at least 1")]
    ZeroDimension,
    /// k > n.
    #[error("the dimension k = {k} exceeds the length n = {n}")]
    #[non_exhaustive]
    DimensionExceedsLength {
        /// The dimension.
        k: usize,
        /// The length.
        n: usize,
    },
    /// n > m: a field has at most m independent points.
    #[error("the length n = {n} exceeds the degree m = {m} of the field")]
    #[non_exhaustive]
    LengthExceedsDegree {
        /// The length.
        n: usize,
        /// The degree of the field.
        m: usize,
    },
    /// A point lies in the span of those before it.
    #[error("the points are linearly dependent: point {} is zero or a combination of earlier ones", index + 1)]
    #[non_exhaustive]
    DependentPoints {
        /// The first such point, counted from 0. The message counts from 1.
        index: usize,
    },
    /// A point of an ordinary polynomial is given twice.
    #[error("point {} repeats an earlier one", index + 1)]
    #[non_exhaustive]
    RepeatedPoint {
        /// The repeat, counted from 0. The message counts from 1.
        index: usize,
    },
    /// k = n, so only zero is orthogonal to the code.
    #[error("the code has k = n, so its dual has dimension 0")]
    TrivialDual,
    /// A packet has the wrong length.
    #[error("packet {} has length {found}, and must have length {expected}", index + 1)]
    #[non_exhaustive]
    WrongPacketLength {
        /// The first such packet, counted from 0. The message counts from 1.
        index: usize,
        /// The length that it must have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// A slice has the wrong number of entries.
    #[error("the {what} has length {found}, and must have length {expected}")]
    #[non_exhaustive]
    WrongLength {
        /// Which argument it is.
        what: &'static str,
        /// The length that it must have.
        expected: usize,
        /// The length that it has.
        found: usize,
    },
    /// A slice of several blocks ends within one.
    #[error("the {what} has length {found}, which is not a multiple of {block}")]
    #[non_exhaustive]
    PartialBlock {
        /// Which argument it is.
        what: &'static str,
        /// The length of a block.
        block: usize,
        /// The length that it has.
        found: usize,
    },
    /// A number is larger than the other arguments allow.
    #[error("the {what} is {found}, and can be at most {max}")]
    #[non_exhaustive]
    TooLarge {
        /// Which argument it is.
        what: &'static str,
        /// The largest value allowed.
        max: usize,
        /// The value given.
        found: usize,
    },
    /// A number is smaller than the other arguments allow.
    #[error("the {what} is {found}, and must be at least {min}")]
    #[non_exhaustive]
    TooSmall {
        /// Which argument it is.
        what: &'static str,
        /// The smallest value allowed.
        min: usize,
        /// The value given.
        found: usize,
    },
    /// The divisor is the zero polynomial.
    #[error("division by the zero polynomial")]
    DivisionByZero,
    /// The zero polynomial has no factorization, and every element is its root.
    #[error("the polynomial is zero, so it has no factors")]
    ZeroPolynomial,
    /// The last coefficient of a modulus is not 1.
    #[error("the modulus must be monic: its last coefficient is 1")]
    NotMonic,
    /// The matrix has no inverse.
    #[error("the matrix is singular")]
    Singular,
    /// The linear system is inconsistent.
    #[error("the linear system has no solution")]
    NoSolution,
    /// A packed word has a bit set after its last entry.
    #[error("a bit after the last entry of the packed word is set")]
    StrayBits,
    /// An ordinary polynomial (twist 0) is no linear map, so its roots form no space.
    #[error("the roots of an ordinary polynomial (twist 0) form no vector space")]
    NotLinearized,
    /// The word is not in the code.
    #[error("the word is not a codeword")]
    NotACodeword,
    /// The word has more errors than the decoder corrects.
    #[error("no codeword lies within rank distance {radius}")]
    #[non_exhaustive]
    Undecodable {
        /// The distance that was searched, not counting erasures.
        radius: usize,
    },
    /// The erasures have more dimensions than the code has redundancy.
    #[error("the erasures have {found} dimensions, and the code corrects at most n − k = {max}")]
    #[non_exhaustive]
    TooManyErasures {
        /// ρ + γ, not counting dependent erasures.
        found: usize,
        /// n − k.
        max: usize,
    },
    /// The tail of a word of an augmented code shows too little of the error.
    #[error("the tail has rank {found}, and the decoder needs at least ε = {needed}")]
    #[non_exhaustive]
    TailRankTooLow {
        /// The rank of the tail.
        found: usize,
        /// ε.
        needed: usize,
    },
    /// No codeword of a lifted code is close enough to the span of the packets.
    #[error("no message lies within subspace distance {max} of the packets")]
    #[non_exhaustive]
    SubspaceTooFar {
        /// n − k.
        max: usize,
    },
    /// The points span fewer than k dimensions, so two messages would share a codeword.
    #[error("the points have rank below the dimension k = {k}")]
    #[non_exhaustive]
    PointsRankTooLow {
        /// The dimension.
        k: usize,
    },
    /// s = 0.
    #[error("the number of interleaved words s is 0, and must be at least 1")]
    ZeroInterleaving,
    /// No codeword of an extended or interleaved code meets the rule t + d ≤ N − k.
    #[error("no codeword is close enough to be certain")]
    NoCertainCodeword,
    /// A relay or a receiver holds as many dimensions as it may, and most of them are junk.
    #[error("the packets span more than {max} dimensions, so most of them are junk")]
    #[non_exhaustive]
    TooMuchJunk {
        /// The limit, 4·n.
        max: usize,
    },
    /// A relay has heard no packet.
    #[error("no packet has arrived, so there is nothing to mix")]
    NothingToMix,
    /// The packets decode, but not to what a sender writes.
    #[error("the decoded data claims a length beyond the generation's capacity")]
    BadFraming,
    /// The random generator kept giving dependent vectors.
    #[error("the random generator keeps giving dependent vectors")]
    DegenerateRandomness,
}

impl Error {
    #[inline]
    pub(crate) fn check_length(
        what: &'static str,
        expected: usize,
        found: usize,
    ) -> Result<(), Self> {
        if found == expected {
            Ok(())
        } else {
            Err(Self::WrongLength {
                what,
                expected,
                found,
            })
        }
    }

    #[inline]
    pub(crate) fn check_at_most(what: &'static str, max: usize, found: usize) -> Result<(), Self> {
        if found <= max {
            Ok(())
        } else {
            Err(Self::TooLarge { what, max, found })
        }
    }

    /// How many blocks there are. It stays a function of its own, so that the check of the machine
    /// code can tell its division of public lengths from any other.
    #[inline(never)]
    pub(crate) fn count_blocks(
        what: &'static str,
        block: usize,
        found: usize,
    ) -> Result<usize, Self> {
        if found.is_multiple_of(block) {
            Ok(found / block)
        } else {
            Err(Self::PartialBlock { what, block, found })
        }
    }
}
