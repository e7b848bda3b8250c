"""The functions of numpy that mean something in a field, in a table for each kind.

The others would compute with the integers, so they raise `TypeError`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from .._core.elements import Elements
from . import algebra, queries, rearranging

_FUNCTIONS = rearranging.FUNCTIONS | queries.FUNCTIONS | algebra.FUNCTIONS


def call(
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    keywords: dict[str, Any],
    wrap: Callable[[Elements], Any],
) -> Any:
    """Our form of `function`, with `wrap` around the elements in its result."""
    ours = _FUNCTIONS.get(function)
    if ours is None:
        return NotImplemented
    return _wrapped(ours(*arguments, **keywords), wrap)


def _wrapped(result: Any, wrap: Callable[[Elements], Any]) -> Any:
    if type(result) in (list, tuple):
        return type(result)(_wrapped(part, wrap) for part in result)
    return wrap(result) if isinstance(result, Elements) else result
