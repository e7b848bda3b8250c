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
# is a list of arrays, and "[[name]]" is nested lists of them. "*" is any number of arrays.
_BY_PARAMETERS: dict[str, list[Callable[..., Any]]] = {
    "a": [
        *(np.copy, np.ravel, np.reshape, np.resize, np.squeeze, np.expand_dims, np.zeros_like),
        *(np.transpose, np.swapaxes, np.moveaxis, np.roll, np.repeat, np.take, np.diagonal),
    ],
    "A": [np.tile],
    "arr": [np.delete, np.take_along_axis],
    "array": [np.broadcast_to],
    "ary": [np.split, np.array_split, np.hsplit, np.vsplit],
    "*": [np.atleast_1d, np.atleast_2d],
    "m": [np.flip, np.fliplr, np.flipud, np.rot90, np.tril, np.triu],
    "v": [np.diag, np.diagflat],
    "a fill_value": [np.full_like],
    "arr values": [np.append],
    "arr _ values": [np.insert],
    "_ a": [np.compress],
    "[arrays]": [np.concatenate, np.stack],
    "[tup]": [np.hstack, np.vstack, np.dstack, np.column_stack],
    "[[arrays]]": [np.block],
}

# The functions that take `dtype` or `out` by position too, with that position.
_RESULT_TYPES = {np.full_like: 2, np.concatenate: 2, np.stack: 2, np.take: 3, np.compress: 3}


def _rearrange(function: Callable[..., Any], parameters: str, /, *args: Any, **kwargs: Any) -> Any:
    given: dict[Any, Any] = {**dict(enumerate(args)), **kwargs}
    # Either would get the raw bytes of the cells. `zeros_like` reads only the shape.
    result_types = map(given.get, ["dtype", "out", _RESULT_TYPES.get(function)])
    if function is not np.zeros_like and any(each is not None for each in result_types):
        raise TypeError(
            "an Array holds elements of a field, so numpy's functions take no `dtype` and no `out` "
            "for it: call to_numpy() first if you mean the integers"
        )
    names = ["*"] * len(args) if parameters == "*" else parameters.split()
    depths = {
        place: name.count("[")
        for index, name in enumerate(names)
        for place in (index, name.strip("[]"))
        if name != "_" and place in given
    }
    if any(isinstance(given[place], Elements) for place in given.keys() - depths.keys()):
        raise TypeError(f"numpy.{function.__name__} takes no Array as an index or a size")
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


def _where(condition: Any, /, *choices: Any) -> Any:
    if isinstance(condition, Elements):
        return np.where(condition._nonzero(), *choices)
    return _rearrange(np.where, "_ x y", condition, *choices)


def _pad(array: Any, pad_width: Any, mode: str = "constant", constant_values: Any = 0) -> Any:
    if mode != "constant":
        raise TypeError("numpy.pad takes only the mode 'constant' for an Array")
    parameters = "array _ _ constant_values"
    return _rearrange(np.pad, parameters, array, pad_width, constant_values=constant_values)


def _in_order(function: Callable[..., Any], elements: Any, /, *args: Any, **kwargs: Any) -> Any:
    """Sorts by the elements' integers. numpy compares cells by bytes, so the highest go first."""
    keys = Elements._wrap(elements._field, elements._limbs.byteswap()[..., ::-1])
    result = _rearrange(function, "a", keys, *args, **kwargs)
    keys = result[0] if isinstance(result, tuple) else result
    keys._limbs = keys._limbs[..., ::-1].copy().byteswap(inplace=True)
    return result


FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {
    function: partial(_rearrange, function, parameters)
    for parameters, functions in _BY_PARAMETERS.items()
    for function in functions
}
FUNCTIONS |= {
    np.where: _where,
    np.pad: _pad,
    np.empty_like: FUNCTIONS[np.zeros_like],
    np.ones_like: lambda a, *args, **kwargs: np.full_like(a, 1, *args, **kwargs),
    np.sort: partial(_in_order, np.sort),
    np.unique: partial(_in_order, np.unique),
}
