//! A code of any family over a run-time field. Its words are limbs, one element after the other.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt;

use super::classes::{Element, load, store};
use super::error::Error;
use super::field::Field;
use super::plan::{Plan, Shape};
use super::typed::Typed;
use crate::field::gcd;
use crate::{__with_extension as with_extension, Gabidulin, rank};

/// What a batch of words decodes to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoded {
    /// The messages, one after the other, with zeros for those that were not found.
    pub messages: Vec<u64>,
    /// Whether each was found.
    pub found: Vec<bool>,
}

/// A plain, extended or interleaved Gabidulin code, with any twist. Batches run on all threads.
pub struct Code {
    field: Field,
    shape: Shape,
    is_plain: bool,
    /// A [`Typed`] of the field's size class.
    typed: Box<dyn Any + Send + Sync>,
}

impl Code {
    /// The code of this `plan`.
    ///
    /// # Errors
    /// The cause, if there is none.
    pub fn new(plan: Plan<'_>) -> Result<Self, Error> {
        let (twist, q, m) = (
            plan.field.twist(),
            plan.field.base_order(),
            plan.field.degree(),
        );
        if m == 1 {
            return Err(Error::Degree { q });
        }
        if gcd(twist, m) != 1 {
            return Err(Error::Twist { twist, m });
        }
        let field = plan.field.with_twist(twist % m);
        let (shape, typed): (Shape, Box<dyn Any + Send + Sync>) = with_extension!(field, F => {
            let typed = Typed::<F>::new(plan)?;
            (typed.shape, typed)
        });
        Ok(Self {
            field,
            shape,
            is_plain: !plan.is_extended && plan.rows == 1,
            typed,
        })
    }

    /// The same codewords, for errors that share a support.
    #[must_use]
    pub fn horizontal(mut self) -> Self {
        with_extension!(self.field, F => {
            let typed = self.typed_mut::<F>();
            typed.general = typed.general.clone().horizontal();
        });
        self
    }

    /// Whether the code is [`horizontal`](Self::horizontal).
    pub fn is_horizontal(&self) -> bool {
        with_extension!(self.field, F => self.typed::<F>().general.is_horizontal())
    }

    /// The field, with the twist taken modulo m.
    pub fn field(&self) -> Field {
        self.field
    }

    /// Its sizes.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The radius within which every word is decoded, and no other. Only a plain code has one.
    pub fn unique_radius(&self) -> Option<usize> {
        self.is_plain.then_some((self.shape.n - self.shape.k) / 2)
    }

    /// The evaluation points.
    pub fn points(&self) -> Vec<u64> {
        with_extension!(self.field, F => store(self.typed::<F>().general.points()))
    }

    /// The codewords of these messages.
    ///
    /// # Errors
    /// Unless they are whole messages.
    pub fn encode(&self, messages: &[u64]) -> Result<Vec<u64>, Error> {
        with_extension!(self.field, F => Ok(store(&self.typed::<F>().encode(&load(messages))?)))
    }

    /// The messages of these words.
    ///
    /// # Errors
    /// Unless they are whole words.
    pub fn decode(&self, words: &[u64]) -> Result<Decoded, Error> {
        with_extension!(self.field, F => {
            let (messages, found) = self.typed::<F>().decode(&load(words))?;
            let found = found.into_iter().map(bool::from).collect();
            Ok(Decoded { messages: store(&messages), found })
        })
    }

    /// The rank of the difference of two words, as the kind of interleaving counts it.
    ///
    /// # Errors
    /// Unless each is one word.
    pub fn distance(&self, a: &[u64], b: &[u64]) -> Result<usize, Error> {
        with_extension!(self.field, F => Ok(self.typed::<F>().distance(&load(a), &load(b))?))
    }

    /// The library's own code, where `F` is the size class of [`field`](Self::field).
    ///
    /// # Errors
    /// [`Error::NotPlain`].
    pub fn plain<F: Element>(&self) -> Result<&Gabidulin<F>, Error> {
        self.typed().plain.as_ref().ok_or(Error::NotPlain)
    }

    pub(super) fn typed<F: Element>(&self) -> &Typed<F> {
        let typed = self.typed.downcast_ref();
        typed.expect("a code is used in the size class of its field")
    }

    pub(super) fn typed_mut<F: Element>(&mut self) -> &mut Typed<F> {
        let typed = self.typed.downcast_mut();
        typed.expect("a code is used in the size class of its field")
    }
}

/// The code in a few words.
impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Shape { k, n, rows }, field) = (self.shape, self.field);
        let span = with_extension!(field, F => rank::weight(self.typed::<F>().general.points()));
        write!(f, "[{n}, {k}] over GF({field})")?;
        if span < n {
            write!(f, ", points of rank {span}")?;
        }
        if rows > 1 {
            write!(f, ", {rows} rows")?;
            if self.is_horizontal() {
                f.write_str(" that share a support")?;
            }
        }
        if field.twist() != 1 {
            write!(f, ", twist {}", field.twist())?;
        }
        Ok(())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
