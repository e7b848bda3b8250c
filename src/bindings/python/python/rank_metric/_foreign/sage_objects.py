"""SageMath's elements, vectors and matrices, and nested lists of them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_field
from sage.rings.ring_extension import RingExtension_generic
from sage.rings.ring_extension_conversion import backend_parent
from sage.structure.element import Element, Matrix, Vector
from sage.structure.parent import Parent

from .._core.elements import Elements
from .._core.field import Field
from . import sage_fields
from .sage_fields import Codec


@dataclass(frozen=True)
class SageAdapter:
    """The conversions for one of SageMath's fields, and for the subfield that it is taken over."""

    codec: Codec
    base: Codec

    @property
    def field(self) -> Field:
        return self.codec.field

    def read(self, obj: Any) -> Elements:
        shape, elements = self._flatten(obj)
        array = self.codec.read(elements)
        return array if len(shape) == 1 else array.reshape(shape)

    def write(self, array: Elements) -> Any:
        if array._field is self.codec.field:
            codec = self.codec
        elif array._field is self.base.field:
            codec = self.base
        else:
            raise TypeError(f"SageMath's {self.codec.ring} holds no element of {array._field}")
        match array.shape:
            case ():
                return codec.write(array.reshape(1))[0]
            case (length,):
                space = _vector_space(codec.ring, length)
                return space(codec.write(array), coerce=False, copy=False, check=False)
            case (rows, columns):
                return MatrixSpace(codec.ring, rows, columns)(codec.write(array.flatten()))
            case _:
                return [self.write(part) for part in array]

    def _flatten(self, obj: Any) -> tuple[tuple[int, ...], list[Any]]:
        """The shape of an object, and its elements row by row."""
        ring = self.codec.ring
        if isinstance(obj, Vector) and obj.base_ring() is ring:
            return (len(obj),), obj.list()
        if isinstance(obj, Matrix) and obj.base_ring() is ring:
            return obj.dimensions(), obj.list()
        if isinstance(obj, Element) and obj.parent() is ring:
            return (), [obj]
        if isinstance(obj, list | tuple):
            parts = [self._flatten(part) for part in obj]
            shapes = {shape for shape, _ in parts} or {()}
            if len(shapes) > 1:
                raise ValueError(f"the entries of a list have different shapes: {sorted(shapes)}")
            return (len(obj), *shapes.pop()), [x for _, elements in parts for x in elements]
        if isinstance(obj, int | Integer):
            # SageMath reduces an integer modulo p, and we read its digits. Below p the two agree.
            if not 0 <= obj < self.field.characteristic:
                raise ValueError(f"{obj} is ambiguous among SageMath's elements: convert it first")
            return (), [ring(obj)]
        found = obj.parent() if isinstance(obj, Element) else type(obj).__name__
        raise TypeError(f"expected elements of {ring}, and found one of {found}")


def adapter_for(obj: Any, expected: Field | None) -> SageAdapter | None:
    """The adapter for a field of SageMath, or an object over one; `None` for an integer."""
    if isinstance(obj, Vector | Matrix):
        return _adapter_for_ring(obj.base_ring(), expected)
    if isinstance(obj, Element) and not isinstance(obj, Integer):
        return _adapter_for_ring(obj.parent(), expected)
    if isinstance(obj, Parent):
        return _adapter_for_ring(obj, expected)
    return None


def adapter_over(ring: Any, sub_field: Any, embedding: Any) -> SageAdapter:
    """The adapter for a finite field as an extension of `sub_field`."""
    base = sage_fields.as_base(sub_field)
    return SageAdapter(sage_fields.over(ring, sub_field, embedding), base)


@lru_cache(maxsize=256)
def _adapter_for_ring(ring: Any, expected: Field | None) -> SageAdapter:
    if isinstance(ring, FiniteField):
        if expected is not None and ring.order() == expected.q:
            base = sage_fields.as_base(ring)
            return SageAdapter(base, base)
        degree = 1
        if expected is not None and ring.order() == expected.order:
            degree = ring.degree() // expected.m
        return adapter_over(ring, *ring.subfield(degree, map=True))
    if isinstance(ring.base_ring(), FiniteField):
        if isinstance(ring, RingExtension_generic) and isinstance(
            backend_parent(ring), FiniteField
        ):
            base = sage_fields.as_base(ring.base_ring())
            return SageAdapter(sage_fields.Extension(ring), base)
        if isinstance(ring, PolynomialQuotientRing_field):
            return SageAdapter(sage_fields.Quotient(ring), sage_fields.as_base(ring.base_ring()))
    raise TypeError(f"SageMath's {ring} is no finite field, nor one extension of a finite field")


@lru_cache(maxsize=256)
def _vector_space(ring: Any, length: int) -> Any:
    return ring**length
