"""The integers of elements of SageMath's finite fields, by the fastest way for each back end."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

_TABLE_SIZE = 256


class Integers:
    """Through SageMath's own methods, which are fast for Givaro and NTL."""

    def __init__(self, ring: Any) -> None:
        self.ring = ring
        # SageMath 9.5 has only the second names.
        is_recent = hasattr(ring, "from_integer")
        self._to = "to_integer" if is_recent else "integer_representation"
        self._from = getattr(ring, "from_integer" if is_recent else "fetch_int")

    def of(self, elements: list[Any]) -> list[int]:
        to_integer = getattr(type(self.ring.one()), self._to)
        return list(map(int, map(to_integer, elements)))

    def elements(self, integers: list[int]) -> list[Any]:
        return list(map(self._from, integers))


class _Residues(Integers):
    """For prime fields."""

    def of(self, elements: list[Any]) -> list[int]:
        return list(map(int, elements))

    def elements(self, integers: list[int]) -> list[Any]:
        return list(map(self.ring, integers))


class _PariIntegers(Integers):
    """For PARI's fields, where SageMath's methods take some 50 µs for an element."""

    def __init__(self, ring: Any) -> None:
        from sage.libs.pari import pari

        super().__init__(ring)
        p = int(ring.characteristic())
        self._evaluate_at_p = pari(f"v -> [subst(x.pol, variable(x.mod), {p}) | x <- v]")
        self._tables = _digit_tables(ring) if p <= _TABLE_SIZE else []

    def of(self, elements: list[Any]) -> list[int]:
        # Each call must fit on PARI's stack.
        batches = (elements[start : start + 256] for start in range(0, len(elements), 256))
        return [int(integer) for batch in batches for integer in self._evaluate_at_p(batch)]

    def elements(self, integers: list[int]) -> list[Any]:
        if not self._tables:
            return super().elements(integers)
        lowest, *higher = self._tables
        radix = len(lowest)
        elements = []
        for integer in integers:
            element = lowest[integer % radix]
            for table in higher:
                integer //= radix
                element += table[integer % radix]
            elements.append(element)
        return elements


def _digit_tables(ring: Any) -> list[list[Any]]:
    """For each run of a few coordinates, all elements that are zero elsewhere, in their order."""
    p = int(ring.characteristic())
    tables = [[ring.zero()]]
    for power in ring.gen().powers(ring.degree()):
        if len(tables[-1]) * p > _TABLE_SIZE:
            tables.append([ring.zero()])
        terms = [ring(digit) * power for digit in range(p)]
        tables[-1] = [term + lower for term in terms for lower in tables[-1]]
    return tables


@lru_cache(maxsize=256)
def integers_for(ring: Any) -> Integers:
    """The conversions for a finite field of SageMath."""
    if ring.degree() == 1:
        return _Residues(ring)
    # SageMath does not hand elements to PARI if their generator has a name that PARI reserves.
    if type(ring.one()).__name__.endswith("pari_ffelt") and _pari_takes(ring.gen()):
        return _PariIntegers(ring)
    return Integers(ring)


def _pari_takes(element: Any) -> bool:
    try:
        element.__pari__()
    except ValueError:
        return False
    return True
