"""The arrays and polynomials of galois, whose integers are ours once the modulus is the same."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import galois
import numpy as np

from .._core import reading
from .._core.elements import Elements
from .._core.field import Field, field_of


@dataclass(frozen=True)
class GaloisAdapter:
    """The conversions for one subclass of `galois.FieldArray`."""

    field_class: Any
    field: Field

    def read(self, obj: Any) -> Elements:
        integers = self._integers(obj)
        if isinstance(integers, np.ndarray) and integers.dtype != object:
            return reading.from_numpy(self.field, integers)
        objects = np.array(integers, object)
        if any(isinstance(entry, list) for entry in objects.flat):
            raise ValueError("the rows have different lengths")
        return reading.from_integers(self.field, list(map(int, objects.flat)), objects.shape)

    def write(self, array: Elements) -> Any:
        if array._field is self.field:
            field_class = self.field_class
        elif array._field is self.field.base:
            field_class = self.field_class.prime_subfield
        else:
            raise TypeError(f"galois's {self.field_class.name} holds no element of {array._field}")
        return array.to_numpy().astype(field_class.dtypes[0]).view(field_class)

    def polynomial(self, twist: int) -> Any:
        return galois.Poly.Zero(self.field_class)

    def _integers(self, obj: Any) -> Any:
        if isinstance(obj, self.field_class):
            return obj.view(np.ndarray)
        if isinstance(obj, list | tuple):
            parts = [self._integers(part) for part in obj]
            return [part.tolist() if isinstance(part, np.ndarray) else part for part in parts]
        if isinstance(obj, int | np.integer):
            return obj
        raise TypeError(f"{obj!r} is not of the same field as the rest, {self.field}")


@dataclass(frozen=True)
class GaloisPolynomials:
    """The conversions for `galois.Poly`, which has its highest coefficient first."""

    entries: GaloisAdapter
    twist: int = 0

    def read(self, polynomial: Any) -> Elements:
        return self.entries.read(polynomial.coeffs[::-1])

    def write(self, coefficients: Elements) -> Any:
        if not coefficients.size:
            return self.entries.polynomial(0)
        return galois.Poly(self.entries.write(coefficients), order="asc")


@lru_cache(maxsize=256)
def adapter_for(field_class: Any, expected: Field | None) -> GaloisAdapter:
    """The adapter for a field of galois, which has no towers, but may be the base of ours."""
    p, degree = field_class.characteristic, field_class.degree
    if degree == 1:
        return GaloisAdapter(field_class, field_of(p, 1))
    field = field_of(p, degree, modulus=int(field_class.irreducible_poly))
    if expected is not None and expected.q == field.order and field is field_of(p, degree):
        field = expected.base
    return GaloisAdapter(field_class, field)
