"""What goes in comes out: any argument as an Array, with the way back to its own kind."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _arguments, _hook, _integers, _native
from ._arguments import Shape
from ._array import Array
from ._integers import Words

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._field import GF

Back: TypeAlias = Callable[[Array], Any]

_SEQUENCES = (list, tuple, range)
_MAX_DEPTH = 31


def unchanged(array: Array) -> Array:
    return array


def accept(value: Any, field: GF | None = None) -> tuple[Array, Back]:
    """`value` over `field`, or else over its own, and what turns a result into its kind."""
    if type(value) is Array:
        return (value if field is None else _embed(value, field)), unchanged
    shape, leaves = _flatten(value)
    if set(map(type, leaves)) <= {int}:
        return _from_integers(leaves, field or _common_field(()), shape), unchanged
    examples = dict(zip(map(type, leaves), leaves, strict=True)).values()
    for example in examples:
        if foreign := _from_foreign(value, example, field):
            return foreign
    if all(map(_is_integer, examples)):
        integers = [_arguments.integer("an element", leaf) for leaf in leaves]
        return _from_integers(integers, field or _common_field(()), shape), unchanged
    field = field or _common_field(leaves)
    return (_from_parts(leaves, field, shape) if shape else _from_leaf(value, field)), unchanged


def accept_all(*values: Any, field: GF | None = None) -> tuple[list[Array], Back]:
    """The same for several, over one field. The first foreign one decides the way back."""
    field = field or _common_field(values)
    arrays: list[Array] = []
    way_back: Back = unchanged
    for value in values:
        array, back = accept(value, field)
        arrays.append(array)
        way_back = back if way_back is unchanged else way_back
    return arrays, way_back


def split_shape(array: Array, axes: int, what: str) -> tuple[Shape, Shape]:
    """The shape of a batch, and that of its items, which have this many `axes`."""
    shape = array.shape
    if len(shape) < axes:
        needed = "an axis" if axes == 1 else f"{axes} axes"
        raise ValueError(f"{what} needs {needed}, and has the shape {shape}")
    return shape[: len(shape) - axes], shape[len(shape) - axes :]


def check_axes(array: Array, axes: int, what: str) -> Shape:
    if array.ndim != axes:
        needed = "one axis" if axes == 1 else f"{axes} axes"
        raise ValueError(f"{what} must have {needed}, and has the shape {array.shape}")
    return array.shape


def counts(flat: Words, shape: Shape) -> Any:
    """Ranks as users get them: an int for one, and else an array of int64."""
    signed = flat.view(np.int64)
    return signed.reshape(shape) if shape else signed.item()


def _flatten(value: Any) -> tuple[Shape, Sequence[Any]]:
    """The shape of nested lists as far as they are regular, and what they hold there."""
    if not isinstance(value, _SEQUENCES):
        return (), (value,)
    shape: list[int] = []
    first: Any = value
    while isinstance(first, _SEQUENCES):
        if len(shape) == _MAX_DEPTH:
            raise ValueError(f"the lists are nested more than {_MAX_DEPTH} deep")
        shape.append(len(first))
        first = first[0] if first else None
    # Repeated rows and ranges can stand for more than fits in memory, which this finds at once.
    np.empty(shape, np.uint64)
    level: Sequence[Any] = value
    for depth, length in enumerate(shape[1:], 1):
        if not all(isinstance(row, _SEQUENCES) and len(row) == length for row in level):
            return tuple(shape[:depth]), level
        level = list(itertools.chain.from_iterable(level))
    return tuple(shape), level


def _is_integer(value: object) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, np.ndarray)


def _common_field(values: Sequence[Any]) -> GF:
    field = _widest_field(values, None)
    if field is None:
        raise TypeError("nothing here names a field: pass F(values), for a field F = GF(q, m)")
    return field


def _widest_field(values: Sequence[Any], field: GF | None) -> GF | None:
    """The first field of `values`, or its extension. Ours come first, since they are exact."""
    for value in sorted(values, key=lambda value: type(value) is not Array):
        own: GF | None
        if type(value) is Array:
            own = value._field
        elif isinstance(value, _SEQUENCES):
            own = _widest_field(
                [leaf for leaf in _flatten(value)[1] if type(leaf) is not int], field
            )
        else:
            adapter = _hook.adapter_for(value, field)
            own = adapter.field if adapter else None
        if field is None or (own is not None and own.base is field):
            field = own
    return field


def _embed(array: Array, field: GF) -> Array:
    if array._field is field:
        return array
    if array._field is not field.base:
        raise TypeError(f"expected elements of {field!r}, and these are of {array._field!r}")
    embedded = field.zeros(array.shape)
    embedded._limbs[..., :1] = array._limbs
    return embedded


def _from_foreign(value: Any, example: Any, field: GF | None) -> tuple[Array, Back] | None:
    adapter = None if type(example) is Array else _hook.adapter_for(example, field)
    if adapter is None:
        return None
    if field is None or adapter.field is field:
        return adapter.to_array(value), adapter.from_array
    adapter = _hook.adapter_for(example, field.base) or adapter
    return _embed(adapter.to_array(value), field), unchanged


def _from_parts(parts: Sequence[Any], field: GF, shape: Shape) -> Array:
    limbs = [accept(part, field)[0]._limbs for part in parts]
    if any(each.shape != limbs[0].shape for each in limbs):
        raise ValueError("the rows have different lengths")
    return Array._wrap(field, np.array(limbs).reshape(shape + limbs[0].shape))


def _from_leaf(value: Any, field: GF) -> Array:
    if isinstance(value, str):
        return field._array(_native.from_text(field._native, value), ())
    if isinstance(value, (np.ndarray, np.generic)):
        return _from_numpy(np.asarray(value), field)
    raise TypeError(f"a {type(value).__name__} is no element of {field!r}")


def _from_numpy(values: NDArray[Any], field: GF) -> Array:
    if values.size == 0:
        return field.zeros(values.shape)
    if values.dtype.kind in "OU":
        return accept(values.tolist(), field)[0]
    if values.dtype.kind not in "biu":
        raise TypeError(f"a {values.dtype} is no element of {field!r}")
    words = values.astype(np.uint64, order="C")
    _check_range(int(values.min()), int(values.max()), field)
    return field._array(_native.from_integers(field._native, words, 1), values.shape)


def _from_integers(integers: Sequence[int], field: GF, shape: Shape) -> Array:
    if not integers:
        return field.zeros(shape)
    largest = max(integers)
    _check_range(min(integers), largest, field)
    words = _integers.to_words(integers, largest)
    return field._array(_native.from_integers(field._native, words, words.shape[1]), shape)


def _check_range(least: int, largest: int, field: GF) -> None:
    if least < 0 or largest >= field.order:
        stray = _arguments.shown(least if least < 0 else largest)
        last = f"{field.q}^{field.m} - 1" if field.order > 2**16 else field.order - 1
        raise ValueError(f"{stray} is outside {field!r}, whose integers are 0 to {last}")
