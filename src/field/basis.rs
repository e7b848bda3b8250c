//! The representations of a field.

use core::fmt::Debug;
use core::marker::PhantomData;

/// How a [`Gf`](super::Gf) stores its elements: [`Normal`], [`Polynomial`], or either one made
/// [`Portable`]. Sealed.
pub trait Basis: Choices {}

impl<B: Choices> Basis for B {}

/// What a [`Basis`] decides.
pub trait Choices: 'static + Copy + Default + Debug + Send + Sync {
    #[doc(hidden)]
    const NORMAL: bool;
    #[doc(hidden)]
    const PORTABLE: bool;
    #[doc(hidden)]
    const UNTRIMMED: bool = false;

    /// The polynomial basis on the same back end.
    #[doc(hidden)]
    type Working: Choices<Working = Self::Working>;
}

/// The normal basis β, β^q, …, β^(qᵐ⁻¹), where Frobenius is a cyclic shift. The default.
///
/// For m > 16, a lone product costs several times what it does in the [`Polynomial`] basis. Decoders,
/// matrices and [slices](super::slice) change basis once on the way in and once on the way out.
/// [`Gf::normal_element`](super::Gf::normal_element) says which β is used.
#[derive(Clone, Copy, Debug, Default)]
pub struct Normal;

/// The polynomial basis 1, a, …, aᵐ⁻¹, where multiplication is cheapest.
#[derive(Clone, Copy, Debug, Default)]
pub struct Polynomial;

/// The basis `B` on the portable back end, whatever the CPU offers. It gives the same results, is
/// constant-time too, and is there for tests and benchmarks. A base field has no basis to choose, so
/// the coordinates of a tower over GF(2⁹) to GF(2¹⁶) are still multiplied by the CPU's own instruction.
///
/// ```
/// use rank_metric::field::{Normal, Portable};
/// use rank_metric::{FiniteField, Gf2};
///
/// let slow = Gf2::<43, Portable>::generator().pow(&[1000]);
/// assert_eq!(slow.convert::<Normal>(), Gf2::<43>::generator().pow(&[1000]));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Portable<B: Basis = Normal>(PhantomData<B>);

/// The polynomial basis of a binary field, where the stored bits from m on may be anything. With it,
/// the C library lends its caller's limbs as a word. Only encoding and decoding from the points, rank
/// weight and the product of words take such elements, and they trim each as they load it. The
/// sums of `rank::combine` are trimmed afterwards.
#[derive(Clone, Copy, Debug, Default)]
pub struct Untrimmed;

impl Choices for Untrimmed {
    const NORMAL: bool = false;
    const PORTABLE: bool = false;
    const UNTRIMMED: bool = true;
    type Working = Polynomial;
}

impl Choices for Normal {
    const NORMAL: bool = true;
    const PORTABLE: bool = false;
    type Working = Polynomial;
}

impl Choices for Polynomial {
    const NORMAL: bool = false;
    const PORTABLE: bool = false;
    type Working = Self;
}

impl<B: Basis> Choices for Portable<B> {
    const NORMAL: bool = B::NORMAL;
    const PORTABLE: bool = true;
    type Working = Portable<Polynomial>;
}
