"""Joining arrays, and the functions of numpy that mean the same in a field."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex

import numpy as np

from ._array import NUMPY_FUNCTIONS, Array, axis_index
from ._convert import accept_all
from ._integers import Words


def concatenate(arrays: Iterable[Any], axis: SupportsIndex = 0) -> Any:
    """The arrays, joined along an axis that they have.

    >>> F = rm.GF(2, 8)
    >>> rm.concatenate([F([1, 2]), F.zeros(2)])
    Array([1, 2, 0, 0], GF(2, 8))
    """
    return _join(np.concatenate, arrays, axis, 0)


def stack(arrays: Iterable[Any], axis: SupportsIndex = 0) -> Any:
    """The arrays, which have one shape, joined along a new axis.

    >>> F = rm.GF(2, 8)
    >>> rm.stack([F([1, 2]), F.zeros(2)])
    Array([[1, 2],
           [0, 0]], GF(2, 8))
    """
    return _join(np.stack, arrays, axis, 1)


def _join(
    join: Callable[..., Words], values: Iterable[Any], axis: SupportsIndex, new_axes: int
) -> Any:
    if not (values := list(values)):
        raise ValueError("there are no arrays to join")
    arrays, back = accept_all(*values)
    axis = axis_index(axis, arrays[0].ndim + new_axes)
    try:
        limbs = join([array._limbs for array in arrays], axis)
    except ValueError:
        shapes = ", ".join(map(str, dict.fromkeys(array.shape for array in arrays)))
        raise ValueError(f"the shapes {shapes} do not join along axis {axis}") from None
    return back(Array._wrap(arrays[0].field, limbs))


def _with_axes(values: Iterable[Any], least: int) -> list[Array]:
    return [array[(None,) * (least - array.ndim)] for array in accept_all(*values)[0]]


def _hstack(values: Iterable[Any]) -> Any:
    arrays = _with_axes(values, 1)
    return concatenate(arrays, min(1, arrays[0].ndim - 1))


def _array_equal(first: Any, second: Any) -> bool:
    (a, b), _ = accept_all(first, second)
    return bool(np.array_equal(a._limbs, b._limbs))


NUMPY_FUNCTIONS.update(
    {
        np.concatenate: concatenate,
        np.stack: stack,
        np.hstack: _hstack,
        np.vstack: lambda values: concatenate(_with_axes(values, 2)),
        np.array_equal: _array_equal,
        np.any: Array.any,
        np.all: Array.all,
        np.copy: Array.copy,
        np.reshape: Array.reshape,
        np.transpose: Array.transpose,
        np.sum: Array.sum,
        np.shape: lambda array: array.shape,
        np.ndim: lambda array: array.ndim,
    }
)
