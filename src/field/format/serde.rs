//! The stored form of elements: `"0x1f"` in formats for people, canonical bytes in the others.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::field::base::Description;
use crate::field::{Basis, FiniteField, Fq, Gf, Modulus, Vector};

/// Its errors leave out what was read, which may be a damaged secret.
struct Element<F>(PhantomData<F>);

impl<F: FiniteField> Visitor<'_> for Element<F> {
    type Value = F;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a field element, as a string like \"0x1f\" or as its canonical bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<F, E> {
        text.parse()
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
                if deserializer.is_human_readable() {
                    deserializer.deserialize_str(Element(PhantomData))
                } else {
                    deserializer.deserialize_bytes(Element(PhantomData))
                }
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
        deserializer.deserialize_seq(Elements(PhantomData))
    }
}
