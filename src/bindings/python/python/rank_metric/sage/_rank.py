"""The four functions of `sage.coding.linear_rank_metric`.

Whatever is past our limits, or is an error, goes to SageMath's function of the same name.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage.coding import linear_rank_metric as original
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .. import _rank as ours
from .. import linalg
from .._array import GF, Array
from .._core import arithmetic
from .._core.elements import Elements
from .._foreign.sage_objects import SageAdapter, adapter_over


def to_matrix_representation(v: Any, sub_field: Any = None, basis: Any = None) -> Any:
    """The matrix over `sub_field` whose columns are the coordinates of the entries of `v`.

    By default `sub_field` is the prime field, and `basis` is the powers of the generator.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> a = GF(64).gen()
    >>> to_matrix_representation(vector([a, a + 1, a**2]), GF(4))
    [0 1 0]
    [1 1 0]
    [0 0 1]
    """
    adapter = _adapter_for_vector(v, sub_field, basis)
    if adapter is None:
        return original.to_matrix_representation(v, sub_field, basis)
    coordinates = ours.to_matrix(adapter.read(v))
    if basis is not None:
        coordinates = linalg.inverse(ours.to_matrix(elements(adapter, basis))) @ coordinates
    return adapter.write(coordinates)


def from_matrix_representation(w: Any, base_field: Any = None, basis: Any = None) -> Any:
    """The vector over `base_field` whose entries have the columns of `w` as coordinates.

    By default `base_field` extends the field of `w` by its number of rows, and `basis` is the
    powers of the generator.

    >>> from sage.all__sagemath_modules import GF, matrix
    >>> from_matrix_representation(matrix(GF(2), [[0, 1], [1, 1], [0, 1]]))
    (z3, z3^2 + z3 + 1)
    """
    adapter = None
    if isinstance(w, Matrix) and isinstance(w.base_ring(), FiniteField) and all(w.dimensions()):
        if base_field is None:
            base_field = w.base_ring().extension(w.nrows())
        adapter = find_adapter(base_field, w.base_ring())
    if adapter is None or w.nrows() != adapter.field.m or not _is_basis(adapter, basis):
        return original.from_matrix_representation(w, base_field, basis)
    coordinates = Array._of(SageAdapter(adapter.base, adapter.base).read(w))
    if basis is not None:
        coordinates = ours.to_matrix(elements(adapter, basis)) @ coordinates
    return adapter.write(ours.from_matrix(coordinates, GF._of(adapter.field)))


def rank_weight(c: Any, sub_field: Any = None, basis: Any = None) -> Any:
    """The dimension over `sub_field` of the span of the entries of `c`; of a matrix, its rank.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> c = vector(GF(64), [1, GF(4).gen(), 0])
    >>> rank_weight(c), rank_weight(c, GF(4))
    (2, 1)
    """
    adapter = _adapter_for_vector(c, sub_field, basis)
    if adapter is None:
        return original.rank_weight(c, sub_field, basis)
    return _rank(adapter.read(c))


def rank_distance(a: Any, b: Any, sub_field: Any = None, basis: Any = None) -> Any:
    """The rank weight of `a - b`.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> z = GF(3**5).gen()
    >>> rank_distance(vector([z, z**2, 1]), vector([z, z**2 + z, z + 1]))
    1
    """
    adapter = _adapter_for_vector(a, sub_field, basis)
    if adapter is None or not is_vector(b, a.base_ring(), len(a)):
        return original.rank_distance(a, b, sub_field, basis)
    return _rank(arithmetic.subtract(adapter.read(a), adapter.read(b)))


def find_adapter(ring: Any, sub_field: Any) -> SageAdapter | None:
    """The adapter for `ring` over `sub_field`, if SageMath has the embedding and we the field."""
    if not isinstance(ring, FiniteField):
        return None
    if sub_field is None:
        sub_field = ring.prime_subfield()
    # Not cached, since an embedding can be registered at any time.
    if not isinstance(sub_field, FiniteField) or not ring.has_coerce_map_from(sub_field):
        return None
    return _adapter_within_limits(ring, sub_field)


def is_vector(v: Any, ring: Any, length: int) -> bool:
    """Whether `v` is in `ring**length` without a conversion."""
    return isinstance(v, Vector) and v.base_ring() is ring and len(v) == length


@lru_cache(maxsize=256)
def _adapter_within_limits(ring: Any, sub_field: Any) -> SageAdapter | None:
    try:
        return adapter_over(ring, sub_field, ring.coerce_map_from(sub_field))
    except ValueError:
        return None


def _adapter_for_vector(v: Any, sub_field: Any, basis: Any) -> SageAdapter | None:
    adapter = find_adapter(v.base_ring(), sub_field) if isinstance(v, Vector) else None
    return adapter if adapter is not None and _is_basis(adapter, basis) else None


def _is_basis(adapter: SageAdapter, basis: Any) -> bool:
    if basis is None:
        return True
    m = adapter.field.m
    if len(basis) != m or any(x not in adapter.codec.ring for x in basis):
        return False
    return bool(ours.rank_weight(elements(adapter, basis)) == m)


def elements(adapter: SageAdapter, values: Any) -> Array:
    return Array._of(adapter.codec.read([adapter.codec.ring(x) for x in values]))


def _rank(word: Elements) -> Any:
    """The weight, in the type that SageMath's matrices over that subfield have for their rank."""
    rank, field = ours.rank_weight(word), word._field
    return Integer(rank) if field.q == field.characteristic != 2 else rank
