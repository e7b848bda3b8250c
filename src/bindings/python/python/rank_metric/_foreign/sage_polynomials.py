"""SageMath's polynomials: ordinary ones, Ore's, and the elements of quotient rings."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sage.rings.polynomial.ore_polynomial_ring import OrePolynomialRing
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.structure.element import Element

from .._core.elements import Elements
from .._core.field import Field
from .sage_objects import SageAdapter, adapter_for_ring, holds_words, is_finite_field


@dataclass(frozen=True)
class SagePolynomials:
    """The conversions for one ring of them."""

    ring: Any
    entries: SageAdapter
    twist: int | None

    def read(self, polynomial: Any) -> Elements:
        if not isinstance(polynomial, Element):
            raise TypeError(f"expected a polynomial, and found its ring, {polynomial}")
        return self.entries.codec.read(polynomial.list())

    def write(self, coefficients: Elements) -> Any:
        if self.twist is None and len(coefficients) > (n := self.ring.degree()):
            raise ValueError(f"a word of that ring has {n} entries, not {len(coefficients)}")
        return self.ring(self.entries.codec.write(coefficients))


def polynomials_for(obj: Any, expected: Field | None) -> SagePolynomials | None:
    ring = obj.parent() if isinstance(obj, Element) else obj
    if holds_words(ring, expected):
        return SagePolynomials(ring, adapter_for_ring(ring.base_ring(), expected), None)
    is_polynomial_ring = isinstance(ring, PolynomialRing_commutative | OrePolynomialRing)
    if is_polynomial_ring and is_finite_field(ring.base_ring()):
        return _for_ring(ring, expected)
    return None


@lru_cache(maxsize=256)
def _for_ring(ring: Any, expected: Field | None) -> SagePolynomials:
    entries = adapter_for_ring(ring.base_ring(), expected)
    if not isinstance(ring, OrePolynomialRing):
        return SagePolynomials(ring, entries, 0)
    if ring.twisting_derivation() is not None:
        raise TypeError(f"SageMath's {ring} has a derivation, and our polynomials have none")
    morphism = ring.twisting_morphism()
    twist = 0 if morphism is None else entries.twist_of(morphism)
    if twist is None:
        raise TypeError(f"the twist of SageMath's {ring} is not linear over {entries.field.base!r}")
    return SagePolynomials(ring, entries, twist)
