"""Functions that ask about shapes, zeros or equality, and give no elements."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._core.elements import Elements
from .._operands import equal, shape_of


def _ask(
    stand_in: Callable[[Elements], Any], function: Callable[..., Any], /, *args: Any, **kwargs: Any
) -> Any:
    """`function` of an array of numpy that stands in for the elements."""

    def plain(value: Any) -> Any:
        return stand_in(value) if isinstance(value, Elements) else value

    return function(*map(plain, args), **{name: plain(value) for name, value in kwargs.items()})


def _array_equal(a1: Any, a2: Any) -> bool:
    array, other = (a1, a2) if isinstance(a1, Elements) else (a2, a1)
    if shape_of(other) != array.shape:
        return False
    same = equal(array, other)
    return same is not NotImplemented and bool(np.all(same))


_OF_THE_SHAPE: list[Callable[..., Any]] = [np.ndim, np.shape, np.size]
_OF_THE_ZEROS: list[Callable[..., Any]] = [
    np.all,
    np.any,
    np.count_nonzero,
    np.nonzero,
    np.flatnonzero,
    np.argwhere,
]

FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    **{function: partial(_ask, Elements._outline, function) for function in _OF_THE_SHAPE},
    **{function: partial(_ask, Elements._nonzero, function) for function in _OF_THE_ZEROS},
    np.array_equal: _array_equal,
}
