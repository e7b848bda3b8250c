"""Rust's arithmetic, entry by entry, on elements of one field. Shapes broadcast."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .. import _native
from . import arguments, integers
from .arguments import Shape, ShapeLike
from .elements import E, Elements
from .shapes import axis_index, broadcast, common_shape

T = TypeVar("T")


def add(a: E, b: E) -> E:
    return _combine("add", a, b)


def subtract(a: E, b: E) -> E:
    return _combine("subtract", a, b)


def multiply(a: E, b: E) -> E:
    return _combine("multiply", a, b)


def divide(a: E, b: E) -> E:
    return multiply(a, b._shaped(b._field, _native.invert(b._field.native, b._limbs), b.shape))


def _combine(operation: str, a: E, b: E) -> E:
    shape, left, right = broadcast(a._limbs, b._limbs)
    limbs = _native.combine(a._field.native, operation, math.prod(shape), left, right)
    return a._shaped(a._field, limbs, shape)


def power(a: E, exponent: Any) -> E:
    given = np.array(arguments.unmasked(exponent), object)
    exponents = [arguments.integer("an exponent", each) for each in given.flat]
    if min(exponents, default=0) < 0 and np.any(~a._nonzero() & (given < 0)):
        raise ZeroDivisionError("zero has no negative power")
    # Only the exponent 0 may become 0, since 0⁰ = 1.
    units = a._field.order - 1
    reduced = [each and (each - 1) % units + 1 for each in exponents]
    words = integers.to_words(reduced, max(reduced, default=0))
    width = words.shape[1]
    shape, bases, words = broadcast(a._limbs, words.reshape(*given.shape, width))
    limbs = _native.power(a._field.native, math.prod(shape), bases, words, width)
    return a._shaped(a._field, limbs, shape)


def frobenius(a: E, power: int) -> E:
    limbs = _native.frobenius(a._field.native, a._limbs, power % a._field.m)
    return a._shaped(a._field, limbs, a.shape)


def repeated(times: Callable[[T, T], T], one: T, base: T, exponent: int) -> T:
    """The power of a polynomial or a matrix, by squaring."""
    result = one
    for bit in f"{exponent:b}":
        result = times(result, result)
        result = times(result, base) if bit == "1" else result
    return result


def total(a: E, axis: ShapeLike | None = None, keepdims: bool = False) -> E:
    terms, shape = _runs(a, axis, keepdims)
    count, length = terms.shape
    limbs = _native.total(a._field.native, count, length, terms._limbs)
    return a._shaped(a._field, limbs, shape)


def product(a: E, axis: ShapeLike | None = None, keepdims: bool = False) -> E:
    factors, shape = _runs(a, axis, keepdims)
    result = a._ones(a._field, factors.shape[:1])
    while length := factors.shape[1]:
        if length % 2:
            result = multiply(result, factors[:, -1])
        factors = multiply(factors[:, : length - 1 : 2], factors[:, 1::2])
    return result.reshape(shape)


def _runs(a: E, axis: ShapeLike | None, keepdims: bool) -> tuple[E, Shape]:
    """A row for each result of a reduction along these axes, and the shape of the results."""
    shape = a.shape
    given = range(len(shape)) if axis is None else arguments.lengths(axis)
    axes = [axis_index(each, len(shape)) for each in given]
    if len(set(axes)) < len(axes):
        raise ValueError(f"an axis is repeated in {axis}")
    others = [i for i in range(len(shape)) if i not in axes]
    kept, length = tuple(shape[i] for i in others), math.prod(shape[i] for i in axes)
    rows = a._shaped(a._field, a._limbs.transpose(*others, *axes, -1), (math.prod(kept), length))
    return rows, tuple(1 if i in axes else n for i, n in enumerate(shape)) if keepdims else kept


def equal(a: Elements, b: Elements) -> Any:
    """A bool for two elements, and else an array of them."""
    if a._limbs.ndim == b._limbs.ndim == 1:
        return a._limbs.tobytes() == b._limbs.tobytes()
    common_shape(a.shape, b.shape)
    return (a._limbs == b._limbs).all(axis=-1)
