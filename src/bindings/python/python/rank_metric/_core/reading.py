"""Elements from integers, bytes and coordinates, and from those of the base field."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .. import _native
from . import arguments
from .arguments import Shape
from .elements import E, Elements
from .field import Field
from .integers import to_words

if TYPE_CHECKING:
    from numpy.typing import NDArray


def from_integers(
    field: Field, integers: Sequence[int], shape: Shape = (-1,), signed: bool = False
) -> Elements:
    """If they are `signed`, -c stands for the negative of c, where 0 < c < p."""
    if not integers:
        return Elements._shaped(field, np.zeros(0, np.uint64), shape)
    least, largest, p = min(integers), max(integers), field.characteristic
    if signed and -p < least < 0:
        return from_integers(field, [each + p if each < 0 else each for each in integers], shape)
    _check_range(field, least, largest)
    words = to_words(integers, largest)
    limbs = _native.from_integers(field.native, words, words.shape[1])
    return Elements._shaped(field, limbs, shape)


def from_numpy(field: Field, integers: NDArray[Any], signed: bool = False) -> Elements:
    """The same, for an array of numpy's own integers."""
    words = integers.astype(np.uint64, order="C")
    least, p = int(integers.min(initial=0)), field.characteristic
    if signed and -p < least < 0:
        return from_numpy(field, np.where(integers < 0, integers.astype(np.int64) + p, integers))
    _check_range(field, least, int(integers.max(initial=0)))
    # With one coordinate, that is the integer.
    limbs = words if field.m == 1 else _native.from_integers(field.native, words, 1)
    return Elements._shaped(field, limbs, integers.shape)


def from_bytes(field: Field, data: bytes | bytearray | memoryview) -> Elements:
    octets = np.frombuffer(data, np.uint8)
    if len(octets) % field.bytes:
        raise ValueError(f"{len(octets)} bytes are not whole elements of {field.bytes} bytes")
    width = -(-field.bytes // 8)
    words = np.zeros((len(octets) // field.bytes, width), "<u8")
    words.view(np.uint8)[:, : field.bytes] = octets.reshape(-1, field.bytes)
    limbs = _native.from_integers(field.native, words.astype(np.uint64, copy=False), width)
    return Elements._shaped(field, limbs, (len(words),))


def from_coordinates(field: Field, scalars: E) -> E:
    if scalars.shape[-1:] != (field.m,):
        needed = f"the last axis must hold m = {field.m} coordinates"
        raise ValueError(f"{needed}, and the shape is {scalars.shape}")
    limbs = _native.from_coordinates(field.native, scalars._limbs)
    return scalars._shaped(field, limbs, scalars.shape[:-1])


def embed(field: Field, elements: E) -> E:
    """Elements of `field` or of its base, over `field`."""
    if elements._field is field:
        return elements
    if elements._field is not field.base:
        cause = f"expected elements of {field!r}, and these are of {elements._field!r}"
        if elements._field.base is field:
            cause += (
                ": write F.base(x.to_numpy()) for elements that lie in the base field, or "
                "rm.to_matrix(x) for their coordinates"
            )
        raise TypeError(cause)
    embedded = elements._zeros(field, elements.shape)
    embedded._limbs[..., :1] = elements._limbs
    return embedded


def _check_range(field: Field, least: int, largest: int) -> None:
    if least < 0 or largest >= field.order:
        stray = arguments.shown(least if least < 0 else largest)
        last = f"{field.q}^{field.m} - 1" if field.order > 2**16 else field.order - 1
        raise ValueError(f"{stray} is outside {field!r}, whose integers are 0 to {last}")
