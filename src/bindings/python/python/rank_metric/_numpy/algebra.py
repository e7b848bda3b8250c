"""Sums, products and linear algebra, with the results that they have in galois."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._core import arguments, arithmetic, matrices
from .._core.elements import Elements
from .._operands import pair, warn_of_integer
from . import rearranging


def _pair(a: Any, b: Any) -> tuple[Elements, Elements]:
    """Two operands, of which one is an array, over one field."""
    if not isinstance(a, Elements):
        return _pair(b, a)[::-1]
    both = pair(a, b)
    warn_of_integer(b, a._field)
    return both


def _reduce(
    reduction: Callable[..., Elements],
    /,
    a: Elements,
    axis: Any = None,
    dtype: None = None,
    out: None = None,
    keepdims: bool = False,
) -> Elements:
    if dtype is not None or out is not None:
        raise TypeError("a sum or a product of elements takes no `dtype` and no `out`")
    return reduction(a, axis, keepdims)


def _trace(a: Elements, offset: int = 0, axis1: int = 0, axis2: int = 1) -> Elements:
    diagonal: Elements = rearranging.FUNCTIONS[np.diagonal](a, offset, axis1, axis2)
    return arithmetic.total(diagonal, -1)


def _dot(a: Any, b: Any) -> Elements:
    left, right = _pair(a, b)
    if not left.ndim or not right.ndim:
        return arithmetic.multiply(left, right)
    if right.ndim <= 2:
        return matrices.product(left, right)
    *batch, rows, columns = right.shape
    wide = Elements._wrap(right._field, np.moveaxis(right._limbs, -3, 0))
    product = matrices.product(left, wide.reshape(rows, math.prod(batch) * columns))
    return product.reshape((*left.shape[:-1], *batch, columns))


def _inner(a: Any, b: Any) -> Elements:
    left, right = _pair(a, b)
    if right.ndim >= 2 and left.ndim:
        right = Elements._wrap(right._field, right._limbs.swapaxes(-2, -3))
    return _dot(left, right)


def _outer(a: Any, b: Any) -> Elements:
    left, right = _pair(a, b)
    return arithmetic.multiply(left.reshape(left.size, 1), right.reshape(right.size))


def _kron(a: Any, b: Any) -> Elements:
    left, right = _pair(a, b)
    axes = max(left.ndim, right.ndim)
    outer, inner = ((1,) * (axes - each.ndim) + each.shape for each in (left, right))
    product = arithmetic.multiply(
        left.reshape([length for each in outer for length in (each, 1)]),
        right.reshape([length for each in inner for length in (1, each)]),
    )
    return product.reshape([x * y for x, y in zip(outer, inner, strict=True)])


def _solve(a: Any, b: Any) -> Elements:
    """Unlike `rm.linalg.solve`, this needs an invertible matrix."""
    matrix, target = _pair(a, b)
    return matrices.product(matrices.inverse(matrix), target)


def _matrix_power(a: Elements, n: Any) -> Elements:
    one = Elements._zeros(a._field, a.shape)
    one._assign(..., matrices.identity(a._field, matrices.check_square(a)))
    exponent = arguments.integer("the exponent", n)
    base = matrices.inverse(a) if exponent < 0 else a
    return arithmetic.repeated(matrices.product, one, base, abs(exponent))


def _matrix_rank(A: Elements) -> Any:
    return matrices.rank(A.reshape(1, A.size) if A.ndim < 2 else A)


FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    np.sum: partial(_reduce, arithmetic.total),
    np.prod: partial(_reduce, arithmetic.product),
    np.trace: _trace,
    np.dot: _dot,
    np.inner: _inner,
    np.outer: _outer,
    np.kron: _kron,
    np.linalg.det: matrices.determinant,
    np.linalg.inv: matrices.inverse,
    np.linalg.solve: _solve,
    np.linalg.matrix_power: _matrix_power,
    np.linalg.matrix_rank: _matrix_rank,
}
