"""Functions that ask about shapes, zeros or equality, and give no elements."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._convert import read_all
from .._core.elements import Elements


def _ask(
    stand_in: Callable[[Elements], Any], function: Callable[..., Any], /, *args: Any, **kwargs: Any
) -> Any:
    """`function` of an array of numpy that stands in for the elements."""
    if "out" in kwargs and isinstance(kwargs["out"], Elements):
        raise TypeError(f"numpy.{function.__name__} takes no Array as `out`")

    def plain(value: Any) -> Any:
        return stand_in(value) if isinstance(value, Elements) else value

    return function(*map(plain, args), **{name: plain(value) for name, value in kwargs.items()})


def _array_equal(a1: Any, a2: Any) -> bool:
    (a, b), _ = read_all(a1, a2)
    return bool(np.array_equal(a._limbs, b._limbs))


_OF_THE_SHAPE: list[Callable[..., Any]] = [np.ndim, np.shape]
_OF_THE_ZEROS: list[Callable[..., Any]] = [np.all, np.any]

FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    **{function: partial(_ask, Elements._outline, function) for function in _OF_THE_SHAPE},
    **{function: partial(_ask, Elements._nonzero, function) for function in _OF_THE_ZEROS},
    np.array_equal: _array_equal,
}
