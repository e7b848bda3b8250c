"""Joining arrays."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex

import numpy as np

from ._array import Array, accept_all
from ._core.integers import Words
from ._core.shapes import axis_index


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
    return back(Array._wrap(arrays[0]._field, limbs))
