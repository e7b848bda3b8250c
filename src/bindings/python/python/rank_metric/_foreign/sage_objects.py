"""SageMath's elements, vectors and matrices, and nested lists of them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_quotient_ring import (
    PolynomialQuotientRing_field,
    PolynomialQuotientRing_generic,
)
from sage.rings.ring_extension import RingExtension_generic
from sage.rings.ring_extension_conversion import backend_parent
from sage.structure.element import Element, Matrix, Vector
from sage.structure.parent import Parent

from .._core import arithmetic, reading
from .._core.elements import Elements
from .._core.field import MAX_BASE_ORDER, MAX_DEGREE, Field
from . import sage_fields, sage_matrices
from .sage_fields import Codec, SameIntegers


@dataclass(frozen=True)
class SageAdapter:
    """The conversions for one of SageMath's fields, and for the subfield that it is taken over."""

    codec: Codec
    base: Codec

    @property
    def field(self) -> Field:
        return self.codec.field

    def read(self, obj: Any) -> Elements:
        if isinstance(obj, Matrix) and obj.base_ring() is self.codec.ring:
            is_direct = isinstance(self.codec, SameIntegers) and all(obj.dimensions())
            if is_direct and (integers := sage_matrices.read(obj)) is not None:
                return reading.from_numpy(self.field, integers)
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
                return space(_entries(codec, array), coerce=False, copy=False, check=False)
            case (rows, columns):
                return _matrix(codec, MatrixSpace(codec.ring, rows, columns), array)
            case _:
                return [self.write(part) for part in array]

    def polynomial(self, twist: int) -> Any:
        ring, field = self.codec.ring, self.field
        if twist % field.m == 0:
            return ring["x"].zero()
        if not isinstance(ring, FiniteField):
            raise TypeError(f"pass the ring of skew polynomials, and not only {ring}")
        return ring["x", ring.frobenius_endomorphism(twist * (ring.degree() // field.m))].zero()

    def twist_of(self, morphism: Any) -> int | None:
        """The s for which an endomorphism of the field is x ↦ x^(qˢ)."""
        field = self.field
        # These integers are the generators of the field and of its base, or else 0.
        integers = [field.q % field.order, field.characteristic % field.q]
        generators = reading.from_integers(field, integers)
        images = self.codec.read(list(map(morphism, self.codec.write(generators))))
        for s in range(field.m):
            if arithmetic.equal(arithmetic.frobenius(generators, s), images).all():
                return s
        return None

    def _flatten(self, obj: Any) -> tuple[tuple[int, ...], list[Any]]:
        """The shape of an object, and its elements row by row."""
        ring = self.codec.ring
        if isinstance(obj, Vector) and obj.base_ring() is ring:
            return (len(obj),), obj.list()
        if isinstance(obj, Matrix) and obj.base_ring() is ring:
            return obj.dimensions(), obj.list()
        if isinstance(obj, Element) and obj.parent() is ring:
            return (), [obj]
        if isinstance(obj, Element) and _is_quotient_over(obj.parent(), ring):
            return (obj.parent().degree(),), obj.list()
        if isinstance(obj, Vector | Matrix) and _is_quotient_over(obj.base_ring(), ring):
            obj = list(obj)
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
    if isinstance(obj, Parent):
        return adapter_for_ring(obj, expected)
    if not isinstance(obj, Element) or isinstance(obj, Integer):
        return None
    ring = obj.base_ring() if isinstance(obj, Vector | Matrix) else obj.parent()
    return adapter_for_ring(ring.base_ring() if holds_words(ring, expected) else ring, expected)


def is_finite_field(ring: Any) -> bool:
    """Whether it is a finite field, or one extension of one."""
    if isinstance(ring, FiniteField):
        return True
    if isinstance(ring, RingExtension_generic):
        is_field = isinstance(backend_parent(ring), FiniteField)
    else:
        is_field = isinstance(ring, PolynomialQuotientRing_field)
    return is_field and isinstance(ring.base_ring(), FiniteField)


def holds_words(ring: Any, expected: Field | None) -> bool:
    """Whether it is a quotient ring that stands for words, and not for a field of ours."""
    if not isinstance(ring, PolynomialQuotientRing_generic):
        return False
    if not is_finite_field(ring.base_ring()):
        return False
    order = ring.base_ring().order()
    if expected is not None and expected.m > 1 and expected.order == order:
        return True
    return not is_finite_field(ring) or order > MAX_BASE_ORDER or ring.degree() > MAX_DEGREE


def adapter_over(ring: Any, sub_field: Any, embedding: Any) -> SageAdapter:
    """The adapter for a finite field as an extension of `sub_field`."""
    base = sage_fields.as_base(sub_field)
    return SageAdapter(sage_fields.over(ring, sub_field, embedding), base)


@lru_cache(maxsize=256)
def adapter_for_ring(ring: Any, expected: Field | None) -> SageAdapter:
    if isinstance(ring, FiniteField):
        if expected is not None and ring.order() == expected.q:
            base = sage_fields.as_base(ring)
            return SageAdapter(base, base)
        degree = 1
        if expected is not None and ring.order() == expected.order:
            degree = ring.degree() // expected.m
        return adapter_over(ring, *ring.subfield(degree, map=True))
    if not is_finite_field(ring):
        raise TypeError(
            f"SageMath's {ring} is no finite field, nor one extension of a finite field"
        )
    if ring.base_ring().order() > MAX_BASE_ORDER:
        limit = f"can have at most {MAX_BASE_ORDER} elements"
        raise ValueError(f"the base of SageMath's {ring} {limit}, to serve as GF(q)")
    kind = (
        sage_fields.Extension if isinstance(ring, RingExtension_generic) else sage_fields.Quotient
    )
    return SageAdapter(kind(ring), sage_fields.as_base(ring.base_ring()))


def _is_quotient_over(ring: Any, base: Any) -> bool:
    return isinstance(ring, PolynomialQuotientRing_generic) and ring.base_ring() is base


def _matrix(codec: Codec, space: Any, array: Elements) -> Any:
    if array.size and isinstance(codec, SameIntegers) and array._field.order <= MAX_BASE_ORDER:
        packed = sage_matrices.write(space, array.to_numpy())
        if packed is not None:
            return packed
    return space(_entries(codec, array.flatten()), coerce=False)


def _entries(codec: Codec, array: Elements) -> list[Any]:
    """What `codec` writes. In a long array over a small field, each element is made only once."""
    field = array._field
    if array.size < 4 * field.order:
        return codec.write(array)
    table = codec.write(reading.from_numpy(field, np.arange(field.order)))
    return list(map(table.__getitem__, array.tolist()))


@lru_cache(maxsize=256)
def _vector_space(ring: Any, length: int) -> Any:
    return ring**length
