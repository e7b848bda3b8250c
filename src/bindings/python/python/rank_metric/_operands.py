"""What an operator makes of its other operand."""

from __future__ import annotations

import numbers
from typing import Any

import numpy as np

from ._convert import SEQUENCES, adapter_for, common_field, flatten, read
from ._core import arithmetic, reading
from ._core.arguments import Shape, unmasked
from ._core.elements import E, Elements
from ._core.field import Field
from ._core.shapes import common_shape
from ._errors import warn
from ._polynomials import is_residue

_KINDS = (Elements, int, str, *SEQUENCES, np.ndarray, np.generic, numbers.Number)
_REFUSALS = (TypeError, ValueError)


def is_operand(value: object) -> bool:
    """Whether an operator takes `value`, if only to say what is wrong with it."""
    return isinstance(value, _KINDS) or adapter_for(value) is not None


def pair(array: E, other: Any) -> tuple[E, E]:
    """An array and another operand, over one field."""
    field = array._field
    if field.m == 1:
        field = common_field((array, other))
    return reading.embed(field, array), array._of(read(other, field, signed=True)[0])


def warn_of_integer(value: Any, field: Field) -> None:
    """Other libraries reduce a lone integer modulo p."""
    if type(value) is not int:
        is_array = isinstance(value, np.ndarray) and (value.ndim or value.dtype.kind not in "iu")
        if is_array or not hasattr(value, "__index__") or adapter_for(value):
            return
    if int(value) >= (p := field.characteristic):
        warn(
            f"an integer n ≥ {p} stands for the element whose coordinates are its digits, and not "
            f"for 1 + … + 1 as in galois and SageMath: write F(n) for that element, or n % {p} for "
            "that sum"
        )


def warn_of_product(array: Elements, other: Any) -> None:
    """SageMath's `*` is never entry by entry. Only its objects have a base ring."""
    if is_residue(other):
        product = "`rm.multiply_modulo` for the product in a quotient ring"
    elif array.ndim and hasattr(other, "base_ring"):
        product = "`@` for a dot product or a product of matrices"
    else:
        return
    warn(
        f"`*` with an Array goes entry by entry, unlike SageMath's: write {product}, or convert "
        "the other operand with F(...) to go entry by entry"
    )


def equal(array: Elements, other: Any) -> Any:
    """`array == other`. What is no element of the field is equal to none."""
    try:
        if not is_operand(other):
            return NotImplemented
        a, b = pair(array, other)
    except _REFUSALS:
        unmasked(other)
        shape, entries = flatten(other.tolist() if type(other) is np.ndarray else other)
        # Floats may well be meant as integers. One element must bear them, since it can be a key.
        if array.ndim and any(isinstance(entry, (float, np.floating)) for entry in entries):
            raise
        if shape:
            return _equal_where_known(array, entries, shape)
        unequal = np.zeros(common_shape(array.shape, shape_of(other)), bool)
        return unequal if unequal.ndim else False
    return arithmetic.equal(a, b)


def _equal_where_known(array: Elements, entries: Any, shape: Shape) -> Any:
    def is_element(entry: Any) -> bool:
        try:
            return pair(array, entry)[1].ndim == 0
        except _REFUSALS:
            return False

    known = list(map(is_element, entries))
    a, b = pair(array, [entry if ok else 0 for entry, ok in zip(entries, known, strict=True)])
    return arithmetic.equal(a, b.reshape(shape)) & np.reshape(known, shape)


def shape_of(value: Any) -> Shape:
    """The shape of an operand over any field, or over none."""
    if isinstance(value, (Elements, np.ndarray)):
        return value.shape
    shape, entries = flatten(value)
    if shape:
        return shape + (shape_of(entries[0]) if entries else ())
    try:
        return read(value)[0].shape
    except _REFUSALS:
        return ()
