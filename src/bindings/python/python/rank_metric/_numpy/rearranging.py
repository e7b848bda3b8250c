"""Functions that only move elements about. numpy runs them itself, on opaque cells of limbs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._convert import read_all
from .._core.elements import Elements
from .._core.field import Field

# The functions, by their first parameters as far as those hold elements. "_" holds none, "[name]"
# is a list of arrays, and "[[name]]" is nested lists of them.
_BY_PARAMETERS: dict[str, list[Callable[..., Any]]] = {
    "a": [np.copy, np.reshape, np.transpose],
    "[arrays]": [np.concatenate, np.stack],
    "[tup]": [np.hstack, np.vstack],
}


def _rearrange(function: Callable[..., Any], parameters: str, /, *args: Any, **kwargs: Any) -> Any:
    given: dict[Any, Any] = {**dict(enumerate(args)), **kwargs}
    depths = {
        place: name.count("[")
        for index, name in enumerate(parameters.split())
        for place in (index, name.strip("[]"))
        if name != "_" and place in given
    }
    if any(isinstance(given[place], Elements) for place in given.keys() - depths.keys()):
        raise TypeError(f"numpy.{function.__name__} takes no Array as an index, a size or `out`")
    values: list[Any] = []
    for place, depth in depths.items():
        _each(values.append, given[place], depth)
    parts, back = read_all(*values)
    cells = map(_cells, parts)
    for place, depth in depths.items():
        given[place] = _each(lambda _: next(cells), given[place], depth)
    positional = [given.pop(index) for index in range(len(args))]
    result = _elements(parts[0]._field, function(*positional, **given))
    # These two are `rm.concatenate` and `rm.stack`, and so give the kind that they were given.
    return back(result) if function in (np.concatenate, np.stack) else result


def _each(change: Callable[[Any], Any], value: Any, depth: int) -> Any:
    if depth == 1:
        return [change(part) for part in value]
    if depth == 2 and isinstance(value, list):
        return [_each(change, part, depth) for part in value]
    return change(value)


def _cells(elements: Elements) -> Any:
    """A view with one item for each element. One element is copied, since it is immutable."""
    limbs = elements._limbs
    if limbs.ndim == 1 or (limbs.shape[-1] > 1 and limbs.strides[-1] != limbs.itemsize):
        limbs = limbs.copy()
    return limbs.view(f"V{8 * limbs.shape[-1]}")[..., 0]


def _elements(field: Field, result: Any) -> Any:
    """The cells in a result of numpy, as elements."""
    if isinstance(result, (list, tuple)):
        return type(result)(_elements(field, part) for part in result)
    if result.dtype.kind != "V":
        return result
    cells = result if result.ndim else np.array(result)
    return Elements._wrap(field, cells[..., None].view(np.uint64))


FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    function: partial(_rearrange, function, parameters)
    for parameters, functions in _BY_PARAMETERS.items()
    for function in functions
}
