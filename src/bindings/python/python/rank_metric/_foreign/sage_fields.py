"""SageMath's finite fields as ours: each is a `Codec`, between its elements and our arrays."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray
from sage.matrix.constructor import matrix
from sage.rings.ring_extension_conversion import backend_element, backend_parent

from .._core import reading
from .._core.elements import Elements
from .._core.field import MAX_DEGREE, Field, field_of
from .sage_integers import integers_for


class Codec(Protocol):
    """An isomorphism between SageMath's `ring` and our `field`."""

    ring: Any
    field: Field

    def read(self, elements: list[Any]) -> Elements:
        """Elements of `ring`, as an array with one axis."""

    def write(self, array: Elements) -> list[Any]:
        """The inverse of `read`."""


class SameIntegers:
    """A field whose elements have the same integers on both sides."""

    def __init__(self, ring: Any, field: Field) -> None:
        self.ring = ring
        self.field = field
        self._integers = integers_for(ring)

    def read(self, elements: list[Any]) -> Elements:
        return reading.from_integers(self.field, self._integers.of(elements))

    def write(self, array: Elements) -> list[Any]:
        return self._integers.elements(array.tolist())


class _ChangeOfBasis:
    """A field that SageMath holds over GF(p), and we over GF(q), for q = pˢ.

    Our basis over GF(p) is generatorʲ·rootⁱ, where `root` stands for the generator of GF(q).
    """

    def __init__(self, ring: Any, base: Field, root: Any, generator: Any) -> None:
        self.ring = ring
        self._integers = integers_for(ring)
        self._p = base.characteristic
        s = _degree(base)
        m = int(ring.degree()) // s
        self._flat_digits = _Digits(self._p, s * m)
        self._base_digits = _Digits(self._p, s)

        basis = [power * unit for power in generator.powers(m) for unit in root.powers(s)]
        rows = self._flat_digits.of(self._integers.of(basis))
        inverse = matrix(ring.prime_subfield(), s * m, s * m, rows.ravel().tolist()).inverse()
        # Floats multiply fastest, and are exact here: no sum reaches 2^53.
        self._to_sage = rows.astype(np.float64)
        self._from_sage = np.fromiter(map(int, inverse.list()), np.float64).reshape(rows.shape)

        lower_terms = self._coordinates([-(generator**m)])[0].tolist()
        self.field = base if m == 1 else field_of(base.q, m, modulus=[*lower_terms, 1])

    def read(self, elements: list[Any]) -> Elements:
        scalars = reading.from_numpy(self.field.base, self._coordinates(elements))
        return reading.from_coordinates(self.field, scalars)

    def write(self, array: Elements) -> list[Any]:
        digits = self._base_digits.of_words(array.coordinates())
        changed = (digits @ self._to_sage).astype(np.int64) % self._p
        return self._integers.elements(self._flat_digits.integers(changed))

    def _coordinates(self, elements: list[Any]) -> NDArray[np.int64]:
        digits = self._flat_digits.of(self._integers.of(elements))
        return self._base_digits.words((digits @ self._from_sage).astype(np.int64) % self._p)


class _Digits:
    """Integers as rows of `count` digits in base p, by way of words that fit in 64 bits."""

    def __init__(self, p: int, count: int) -> None:
        self._p = p
        self._count = count
        in_word = min(count, 62 // (p - 1).bit_length())
        self._digit_values = p ** np.arange(in_word, dtype=np.int64)
        self._radix = p**in_word
        self._word_values = np.array([p**i for i in range(0, count, in_word)], dtype=object)

    def of(self, integers: list[int]) -> NDArray[np.int64]:
        words = np.array(integers, dtype=object)[:, None] // self._word_values % self._radix
        return self.of_words(words)[:, : self._count]

    def integers(self, digits: NDArray[np.int64]) -> list[int]:
        padded = np.zeros((len(digits), self._word_values.size * self._digit_values.size), np.int64)
        padded[:, : self._count] = digits
        return list(self.words(padded).astype(object) @ self._word_values)

    def of_words(self, words: NDArray[Any]) -> NDArray[np.int64]:
        digits = words.astype(np.int64)[..., None] // self._digit_values % self._p
        return digits.reshape(len(words), words.shape[1] * self._digit_values.size)

    def words(self, digits: NDArray[np.int64]) -> NDArray[np.int64]:
        in_word = self._digit_values.size
        return digits.reshape(len(digits), digits.shape[1] // in_word, in_word) @ self._digit_values


class Extension:
    """`F.over(K)`, whose elements wrap those of F."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        flat, sub_field = backend_parent(ring), ring.base_ring()
        # A field over itself has no generator.
        generator = backend_element(ring.gen()) if ring.gens() else flat.gen()
        root = backend_element(ring.defining_morphism()(_root(sub_field)))
        self._flat = _tower(flat, field_of(int(sub_field.order())), root, generator)
        self.field = self._flat.field
        if self.field.m > 1 and (image := self._other_image(flat)) is not None:
            label = f"{flat.gen()} is {image}"
            self.field = field_of(self.field.q, self.field.m, self.field.modulus, label)

    def _other_image(self, flat: Any) -> int | None:
        """The integer of F's generator, if F on its own gives the same field, but another integer.

        That happens where the tower's generator is a conjugate of F's. An element would then have
        two readings, so the tower's field gets a label.
        """
        image = int(self._flat.read([flat.gen()])[0])
        if image == self.field.q:
            return None
        plain = over(flat, *flat.subfield(_degree(self.field.base), map=True))
        return image if plain.field is self.field else None

    def read(self, elements: list[Any]) -> Elements:
        read = self._flat.read(list(map(backend_element, elements)))
        return Elements._wrap(self.field, read._limbs)

    def write(self, array: Elements) -> list[Any]:
        return list(map(self.ring, self._flat.write(array)))


class Quotient:
    """`K.extension(polynomial)`, whose elements are lists of coordinates in K."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        self._base = as_base(ring.base_ring())
        modulus = self._base.read(ring.modulus().monic().list()).tolist()
        base, m = self._base.field, len(modulus) - 1
        self.field = base if m == 1 else field_of(base.q, m, modulus=modulus)

    def read(self, elements: list[Any]) -> Elements:
        coordinates = self._base.read([c for element in elements for c in element.list()])
        return reading.from_coordinates(self.field, coordinates.reshape(-1, self.field.m))

    def write(self, array: Elements) -> list[Any]:
        coordinates = reading.from_numpy(self._base.field, array.coordinates())
        return [self.ring(self._base.write(row)) for row in coordinates]


def over(ring: Any, sub_field: Any, embedding: Any) -> Codec:
    """A finite field as an extension of `sub_field`, with the same generator."""
    base = field_of(int(sub_field.order()), 1)
    return _tower(ring, base, embedding(_root(sub_field)), ring.gen())


@lru_cache(maxsize=256)
def as_base(ring: Any) -> Codec:
    """A finite field as our GF(q), which has m = 1 and always the default modulus."""
    base = field_of(int(ring.order()), 1)
    root = _root(ring)
    if ring.degree() == 1 or root == ring.gen():
        return SameIntegers(ring, base)
    return _ChangeOfBasis(ring, base, root, ring.one())


def _tower(ring: Any, base: Field, root: Any, generator: Any) -> Codec:
    m = int(ring.degree()) // _degree(base)
    # Refused at once, since the change of basis would take long.
    if m > MAX_DEGREE:
        raise ValueError(f"the degree over GF({base.q}) is {m}, and can be at most {MAX_DEGREE}")
    if ring.degree() == 1:
        return SameIntegers(ring, base)
    if base.q == base.characteristic and generator == ring.gen():
        return SameIntegers(ring, field_of(base.q, m, modulus=[int(c) for c in ring.modulus()]))
    return _ChangeOfBasis(ring, base, root, generator)


def _root(ring: Any) -> Any:
    """The element of a small field that stands for the generator of our GF(q) of its order."""
    if ring.degree() == 1:
        return ring.one()
    p = int(ring.characteristic())
    modulus = ring["x"](list(field_of(p, int(ring.degree())).modulus))
    if modulus(ring.gen()) == 0:
        return ring.gen()
    integers = integers_for(ring)
    return min(modulus.roots(multiplicities=False), key=lambda root: integers.of([root]))


def _degree(base: Field) -> int:
    """s, for q = pˢ."""
    return round(math.log(base.q, base.characteristic))
