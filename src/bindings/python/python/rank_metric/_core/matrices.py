"""Rust's linear algebra. A matrix is the last two axes, and those before them make a batch."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import _native
from .arguments import Shape
from .elements import E, Elements
from .field import Field
from .integers import Words
from .shapes import broadcast, counts, split_shape


def identity(field: Field, n: int) -> Elements:
    matrix = Elements._zeros(field, (n, n))
    np.fill_diagonal(matrix._limbs[..., 0], 1)
    return matrix


def product(a: E, b: E) -> E:
    left = a._limbs[None] if a.ndim == 1 else a._limbs
    right = b._limbs[:, None] if b.ndim == 1 else b._limbs
    if not a.ndim or not b.ndim or left.shape[-2] != right.shape[-3]:
        raise ValueError(f"the shapes {a.shape} and {b.shape} have no matrix product")
    rows, inner, columns = left.shape[-3], left.shape[-2], right.shape[-2]
    batch, left, right = broadcast(left, right, axes=2)
    limbs = _native.multiply(a._field.native, (math.prod(batch), rows, inner, columns), left, right)
    return a._shaped(a._field, limbs, batch + (rows,) * (a.ndim > 1) + (columns,) * (b.ndim > 1))


def rank(a: Elements) -> Any:
    return counts(*_each(_native.matrix_rank, a))


def determinant(a: E) -> E:
    check_square(a)
    return a._shaped(a._field, *_each(_native.determinant, a))


def inverse(a: E) -> E:
    check_square(a)
    return a._shaped(a._field, _each(_native.inverse, a)[0], a.shape)


def echelon_form(a: E) -> E:
    return a._shaped(a._field, _each(_native.echelon_form, a)[0], a.shape)


def check_square(a: Elements) -> int:
    rows, columns = split_shape(a.shape, 2, "a matrix")[1]
    if rows != columns:
        raise np.linalg.LinAlgError(f"the matrix is {rows} × {columns}, and must be square")
    return rows


def _each(
    function: Callable[[_native.Field, tuple[int, int, int], Words], Words], a: Elements
) -> tuple[Words, Shape]:
    """The results of `function` on a batch of matrices, and the shape of that batch."""
    batch, (rows, columns) = split_shape(a.shape, 2, "a matrix")
    return function(a._field.native, (math.prod(batch), rows, columns), a._limbs), batch
