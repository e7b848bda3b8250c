"""The arrays of galois, whose integers are ours once the modulus is the same."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from .._array import Array
from .._field import GF


@dataclass(frozen=True)
class GaloisAdapter:
    """The conversions for one subclass of `galois.FieldArray`."""

    field_class: Any
    field: GF

    def to_array(self, obj: Any) -> Array:
        return self.field(self._integers(obj))

    def from_array(self, array: Array) -> Any:
        if array.field is self.field:
            field_class = self.field_class
        elif array.field is self.field.base:
            field_class = self.field_class.prime_subfield
        else:
            raise TypeError(f"galois's {self.field_class.name} holds no element of {array.field}")
        return array.to_numpy().astype(field_class.dtypes[0]).view(field_class)

    def _integers(self, obj: Any) -> Any:
        if isinstance(obj, self.field_class):
            return obj.view(np.ndarray)
        if isinstance(obj, list | tuple):
            parts = [self._integers(part) for part in obj]
            return [part.tolist() if isinstance(part, np.ndarray) else part for part in parts]
        if isinstance(obj, int | np.integer):
            return obj
        raise TypeError(f"{obj!r} is not of the same field as the rest, {self.field}")


@lru_cache(maxsize=256)
def adapter_for(field_class: Any, expected: GF | None) -> GaloisAdapter:
    """The adapter for a field of galois, which has no towers, but may be the base of ours."""
    p, degree = field_class.characteristic, field_class.degree
    if degree == 1:
        return GaloisAdapter(field_class, GF(p, 1))
    field = GF(p, degree, modulus=int(field_class.irreducible_poly))
    if expected is not None and expected.q == field.order and field is GF(p, degree):
        field = expected.base
    return GaloisAdapter(field_class, field)
