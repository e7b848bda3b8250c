//! The stored form of elements: `"0x1f"` in formats for people, canonical bytes in the others.
//! Its errors leave out what was read, which may be a damaged secret.

use core::fmt::{self, Write};
use core::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::base::Description;
use crate::field::{Basis, FiniteField, Fq, Gf, Modulus, ParseElementError, Vector};

struct Element<F>(PhantomData<F>);

impl<F: FiniteField> Visitor<'_> for Element<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field element, as a string like \"0x1f\" or as its canonical bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<F, E> {
        let without_digits = |cause| match cause {
            ParseElementError::PolynomialOrHex { .. } => ParseElementError::BareHex,
            _ => cause,
        };
        (text.parse().map_err(without_digits))
            .map_err(|cause| E::custom(format_args!("the text is no element: {cause}")))
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<F, E> {
        F::from_bytes_vartime(bytes)
            .map_err(|cause| E::custom(format_args!("the bytes are no element: {cause}")))
    }
}

macro_rules! stored_as_element {
    ([$($generics:tt)*] $field:ty) => {
        /// Variable-time in formats for people.
        impl<$($generics)*> Serialize for $field {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if serializer.is_human_readable() {
                    serializer.collect_str(&format_args!("{self:#x}"))
                } else {
                    serializer.serialize_bytes(&self.to_bytes())
                }
            }
        }

        /// Rejects a value outside the field. Variable-time in formats for people.
        impl<'de, $($generics)*> Deserialize<'de> for $field {
            fn deserialize<T: Deserializer<'de>>(deserializer: T) -> Result<Self, T::Error> {
                let element = if deserializer.is_human_readable() {
                    deserializer.deserialize_str(Element(PhantomData))
                } else {
                    deserializer.deserialize_bytes(Element(PhantomData))
                };
                element.map_err(redact)
            }
        }
    };
}

stored_as_element!([P: Modulus, B: Basis] Gf<P, B>);
stored_as_element!([D: Description] Fq<D>);

/// A sequence of elements, as a `Vec` would be stored.
impl<F: FiniteField + Serialize> Serialize for Vector<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

struct Elements<F>(PhantomData<F>);

impl<'de, F: FiniteField + Deserialize<'de>> Visitor<'de> for Elements<F> {
    type Value = Vector<F>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "at most {} field elements", F::DEGREE)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut elements: A) -> Result<Vector<F>, A::Error> {
        let mut vector = Vector::default();
        while let Some(element) = elements.next_element()? {
            vector
                .push(element)
                .map_err(|_| de::Error::invalid_length(F::DEGREE + 1, &self))?;
        }
        Ok(vector)
    }
}

/// Rejects more than m elements.
impl<'de, F: FiniteField + Deserialize<'de>> Deserialize<'de> for Vector<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        (deserializer.deserialize_seq(Elements(PhantomData))).map_err(redact)
    }
}

/// Takes the value out of serde's "invalid type: integer `5`, expected …".
///
/// A format may write that message without calling the visitor, and `deserialize_any`, which would
/// call it, is not in every format. Other errors keep their kind, such as the end of the input.
pub(crate) fn redact<E: de::Error>(error: E) -> E {
    let mut unmatched = "invalid type: ";
    // This stops at the first character that differs.
    _ = for_each_character(&error, &mut |c| {
        unmatched = unmatched.strip_prefix(c).ok_or(fmt::Error)?;
        Ok(())
    });
    match unmatched {
        "" => E::custom(WithoutValue(&error)),
        _ => error,
    }
}

/// A message with `…` for what it quotes before its first comma.
struct WithoutValue<'a>(&'a dyn fmt::Display);

impl fmt::Display for WithoutValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        enum Place {
            Before,
            Inside(char),
            Escaped(char),
            After,
        }
        let mut place = Place::Before;
        for_each_character(self.0, &mut |c| {
            let written;
            (place, written) = match (&place, c) {
                (Place::Before, '`' | '"') => (Place::Inside(c), write!(f, "{c}…{c}")),
                (Place::Before, ',') | (Place::After, _) => (Place::After, f.write_char(c)),
                (Place::Before, _) => (Place::Before, f.write_char(c)),
                (&Place::Inside(quote), _) if c == quote => (Place::After, Ok(())),
                (&Place::Inside(quote @ '"'), '\\') => (Place::Escaped(quote), Ok(())),
                (&(Place::Inside(quote) | Place::Escaped(quote)), _) => {
                    (Place::Inside(quote), Ok(()))
                }
            };
            written
        })
    }
}

/// Reads a message without allocating.
fn for_each_character(
    message: &dyn fmt::Display,
    receive: &mut dyn FnMut(char) -> fmt::Result,
) -> fmt::Result {
    struct Characters<'a>(&'a mut dyn FnMut(char) -> fmt::Result);

    impl Write for Characters<'_> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().try_for_each(&mut self.0)
        }
    }

    write!(Characters(receive), "{message}")
}
