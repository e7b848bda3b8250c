"""What goes in comes out: any argument as elements, with the way back to its own kind."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _native
from ._core import arguments, reading
from ._core.arguments import Shape
from ._core.elements import Elements
from ._core.field import Field

if TYPE_CHECKING:
    from ._foreign.adapter import Adapter

Back: TypeAlias = Callable[[Elements], Any]

SEQUENCES = (list, tuple, range)
_PLAIN = frozenset({type(None), int, bool, str, *SEQUENCES, np.ndarray})
_MAX_DEPTH = 31


def is_plain(value: object) -> bool:
    """Whether `value` is known at once not to be of galois or SageMath."""
    return type(value) in _PLAIN or isinstance(value, Elements)


def adapter_for(value: object, expected: Field | None = None) -> Adapter | None:
    """The conversions for an object of galois or SageMath, which load when they are needed."""
    if is_plain(value):
        return None
    from . import _foreign

    return _foreign.adapter_for(value, expected)


def unchanged(elements: Elements) -> Elements:
    return elements


def read(value: Any, field: Field | None = None, signed: bool = False) -> tuple[Elements, Back]:
    """`value` over `field`, or else over its own, and what turns a result into its kind.

    An operand is `signed`: it may hold -c for 0 < c < p.
    """
    if isinstance(value, Elements):
        return (value if field is None else reading.embed(field, value)), unchanged
    shape, leaves = flatten(value)
    if set(map(type, leaves)) <= {int}:
        return reading.from_integers(field or common_field(()), leaves, shape, signed), unchanged
    examples = dict(zip(map(type, leaves), leaves, strict=True)).values()
    for example in examples:
        if foreign := _from_foreign(value, example, field):
            return foreign
    if all(map(is_integer, examples)):
        integers = [arguments.integer("an element", leaf) for leaf in leaves]
        return reading.from_integers(field or common_field(()), integers, shape, signed), unchanged
    field = field or common_field(leaves)
    if shape:
        return _from_parts(leaves, field, shape, signed), unchanged
    return _from_leaf(value, field, signed), unchanged


def read_all(*values: Any, field: Field | None = None) -> tuple[list[Elements], Back]:
    """The same for several, over one field. The first foreign one decides the way back."""
    field = field or common_field(values)
    arrays: list[Elements] = []
    way_back: Back = unchanged
    for value in values:
        array, back = read(value, field)
        arrays.append(array)
        way_back = back if way_back is unchanged else way_back
    return arrays, way_back


def write(elements: Elements, example: Any) -> Any:
    """The elements in the library of `example`."""
    field = elements._field
    adapter = adapter_for(example, field)
    if adapter is None:
        raise TypeError(f"a {type(example).__name__} belongs to neither galois nor SageMath")
    if field not in (adapter.field, adapter.field.base):
        raise TypeError(f"the elements are of {field!r}, and the example of {adapter.field!r}")
    return adapter.write(elements)


def flatten(value: Any) -> tuple[Shape, Sequence[Any]]:
    """The shape of nested lists as far as they are regular, and what they hold there."""
    if not isinstance(value, SEQUENCES):
        return (), (value,)
    shape: list[int] = []
    first: Any = value
    while isinstance(first, SEQUENCES):
        if len(shape) == _MAX_DEPTH:
            raise ValueError(f"the lists are nested more than {_MAX_DEPTH} deep")
        shape.append(len(first))
        first = first[0] if first else None
    # Repeated rows and ranges can stand for more than fits in memory, which this finds at once.
    np.empty(shape, np.uint64)
    level: Sequence[Any] = value
    for depth, length in enumerate(shape[1:], 1):
        if not all(isinstance(row, SEQUENCES) and len(row) == length for row in level):
            return tuple(shape[:depth]), level
        level = list(itertools.chain.from_iterable(level))
    return tuple(shape), level


def is_integer(value: object) -> bool:
    return hasattr(value, "__index__") and not isinstance(value, np.ndarray)


def common_field(values: Sequence[Any]) -> Field:
    field = _widest_field(values, None)
    if field is None:
        raise TypeError("nothing here names a field: pass F(values), for a field F = GF(q, m)")
    return field


def _widest_field(values: Sequence[Any], field: Field | None) -> Field | None:
    """The first field of `values`, or its extension. Ours come first, since they are exact."""
    for value in sorted(values, key=lambda value: not isinstance(value, Elements)):
        own: Field | None
        if isinstance(value, Elements):
            own = value._field
        elif isinstance(value, SEQUENCES):
            own = _widest_field(
                [leaf for leaf in flatten(value)[1] if type(leaf) is not int], field
            )
        else:
            adapter = adapter_for(value, field)
            own = adapter.field if adapter else None
        if field is None or (own is not None and own.base is field):
            field = own
    return field


def _from_foreign(value: Any, example: Any, field: Field | None) -> tuple[Elements, Back] | None:
    adapter = adapter_for(example, field)
    if adapter is None:
        return None
    if field is None or adapter.field is field:
        return adapter.read(value), adapter.write
    adapter = adapter_for(example, field.base) or adapter
    return reading.embed(field, adapter.read(value)), unchanged


def _from_parts(parts: Sequence[Any], field: Field, shape: Shape, signed: bool) -> Elements:
    limbs = [read(part, field, signed)[0]._limbs for part in parts]
    if any(each.shape != limbs[0].shape for each in limbs):
        raise ValueError("the rows have different lengths")
    return Elements._wrap(field, np.array(limbs).reshape(shape + limbs[0].shape))


def _from_leaf(value: Any, field: Field, signed: bool) -> Elements:
    if isinstance(value, str):
        return Elements._shaped(field, _native.from_text(field.native, value), ())
    if not isinstance(value, (np.ndarray, np.generic)):
        raise TypeError(f"a {type(value).__name__} is no element of {field!r}")
    values = np.asarray(arguments.unmasked(value))
    if values.size == 0:
        return Elements._zeros(field, values.shape)
    if values.dtype.kind in "OU":
        return read(values.tolist(), field, signed)[0]
    if values.dtype.kind not in "biu":
        raise TypeError(f"a {values.dtype} is no element of {field!r}")
    return reading.from_numpy(field, values, signed)
