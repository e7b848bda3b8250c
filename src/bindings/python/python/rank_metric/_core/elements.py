"""The storage of an `Array`: its shape, its indexing, and the ways out. numpy holds the limbs."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from .. import _native
from . import arguments, integers
from .arguments import Shape, ShapeLike
from .field import Field
from .integers import Words
from .shapes import axis_index

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Self

_ALL_LIMBS = (slice(None),)


class Elements:
    """Elements of one field, in any shape."""

    __slots__ = ("_field", "_limbs")

    _field: Field
    # The last axis holds an element: its coordinates, lowest first, each in a slot of bits.
    _limbs: Words

    @classmethod
    def _wrap(cls, field: Field, limbs: Words) -> Self:
        elements = object.__new__(cls)
        elements._field = field
        elements._limbs = limbs
        return elements

    @classmethod
    def _shaped(cls, field: Field, flat: Words, shape: Shape) -> Self:
        """A result of Rust, in its shape."""
        elements = object.__new__(cls)
        elements._field = field
        elements._limbs = flat.reshape((*shape, field.width))
        return elements

    @classmethod
    def _zeros(cls, field: Field, shape: Shape) -> Self:
        return cls._wrap(field, np.zeros((*shape, field.width), np.uint64))

    @classmethod
    def _ones(cls, field: Field, shape: Shape) -> Self:
        ones = cls._zeros(field, shape)
        ones._limbs[..., 0] = 1
        return ones

    @classmethod
    def _of(cls, elements: Elements) -> Self:
        """The same memory, as this class."""
        return elements if type(elements) is cls else cls._wrap(elements._field, elements._limbs)

    @property
    def shape(self) -> Shape:
        """The length of each axis.

        >>> rm.GF(2, 8).zeros((2, 3)).shape
        (2, 3)
        """
        shape: Shape = self._limbs.shape[:-1]
        return shape

    @property
    def ndim(self) -> int:
        """The number of axes.

        >>> rm.GF(2, 8).zeros((2, 3)).ndim
        2
        """
        return self._limbs.ndim - 1

    @property
    def size(self) -> int:
        """The number of elements.

        >>> rm.GF(2, 8).zeros((2, 3)).size
        6
        """
        return self._limbs.size // self._field.width

    # Indexing and shapes

    def __len__(self) -> int:
        if self.ndim == 0:
            raise TypeError("one element has no length")
        return len(self._limbs)

    def __iter__(self) -> Iterator[Self]:
        return map(self.__getitem__, range(len(self)))

    def __getitem__(self, key: Any) -> Self:
        try:
            return self._view(self._limbs[_with_limbs(key)])
        except IndexError as error:
            raise self._index_error(key) or error from None

    def _assign(self, key: Any, source: Elements) -> None:
        try:
            self._limbs[_with_limbs(key)] = source._limbs
        except IndexError as error:
            raise self._index_error(key) or error from None
        except ValueError:
            if not self._limbs.flags.writeable:
                raise ValueError("this view is read-only: assign to a copy()") from None
            shapes = f"shape {source.shape} to shape {self[key].shape}"
            raise ValueError(f"cannot assign {shapes}") from None

    def _outline(self) -> NDArray[np.bool_]:
        """An array of the same shape, on which numpy's messages do not count the axis of limbs."""
        return np.broadcast_to(False, self.shape)

    def _index_error(self, key: Any) -> IndexError | None:
        try:
            self._outline()[key]
        except IndexError as error:
            return error
        return None

    def _view(self, limbs: Words) -> Self:
        """One element shares its memory with nothing, so that it cannot change."""
        is_element = limbs.ndim == 1 or self._limbs.ndim == 1
        return self._wrap(self._field, limbs.copy() if is_element else limbs)

    def copy(self) -> Self:
        """A copy with its own memory. A slice, by contrast, is a view of the original.

        >>> x = rm.GF(2, 8)([1, 2])
        >>> x.copy()[0] = 7
        >>> x
        Array([1, 2], GF(2, 8))
        """
        return self._wrap(self._field, self._limbs.copy())

    __copy__ = copy

    def reshape(self, *shape: ShapeLike) -> Self:
        """The same elements in another shape, of which one length may be -1.

        >>> rm.GF(2, 8)(range(6)).reshape(2, -1)
        Array([[0, 1, 2],
               [3, 4, 5]], GF(2, 8))
        """
        lengths = arguments.lengths(shape[0] if len(shape) == 1 else shape)
        try:
            return self._view(self._limbs.reshape(*lengths, self._field.width))
        except ValueError:
            raise ValueError(f"cannot give {self.size} elements the shape {lengths}") from None

    def flatten(self) -> Self:
        """A copy with one axis.

        >>> rm.GF(5).identity(2).flatten()
        Array([1, 0, 0, 1], GF(5))
        """
        return self.copy().reshape(self.size)

    def transpose(self, *axes: ShapeLike) -> Self:
        """A view with the axes in this order. By default they are reversed.

        >>> rm.GF(2, 8).zeros((2, 3, 4)).transpose(0, 2, 1).shape
        (2, 4, 3)
        """
        given = arguments.lengths(axes[0] if len(axes) == 1 else axes)
        order = [axis_index(axis, self.ndim) for axis in given] or range(self.ndim)[::-1]
        return self._view(self._limbs.transpose(*order, self.ndim))

    @property
    def T(self) -> Self:
        """A view with the axes reversed.

        >>> rm.GF(5)([[1, 2]]).T
        Array([[1],
               [2]], GF(5))
        """
        return self.transpose()

    # The ways out

    def _words(self) -> Words:
        if self._field.m == 1:  # The one coordinate is the integer.
            return self._limbs.copy().reshape(-1, 1)
        words = _native.to_integers(self._field.native, self._limbs)
        return words.reshape(-1, -(-self._field.bytes // 8))

    def __int__(self) -> int:
        if self.ndim:
            raise TypeError("only one element has an integer; use tolist()")
        return int.from_bytes(self._words().astype("<u8", copy=False).tobytes(), "little")

    def tolist(self) -> Any:
        """The elements as integers, in nested lists. The element Σ cᵢ·aⁱ becomes Σ cᵢ·qⁱ.

        >>> (rm.GF(2, 127).gen ** [1, 100]).tolist()
        [2, 1267650600228229401496703205376]
        """
        return self.to_numpy().tolist()

    def to_numpy(self) -> NDArray[Any]:
        """The elements as integers: uint64, or Python's own in a field of over 2**64 elements.

        >>> rm.GF(3, 5)([1, 19]).to_numpy()
        array([ 1, 19], dtype=uint64)
        """
        return integers.from_words(self._words()).reshape(self.shape)

    def to_bytes(self) -> bytes:
        """The integers, row after row, each in `field.bytes` little-endian bytes.

        >>> rm.GF(2, 12)([0x123, 1]).to_bytes().hex()
        '23010100'
        """
        octets = self._words().astype("<u8", copy=False).view(np.uint8)
        return octets[:, : self._field.bytes].tobytes()

    def to_text(self) -> Any:
        """The elements as text, in nested lists. Calling the field on that converts it back.

        >>> rm.GF(3, 5)([19, 3]).to_text()
        ['2*a^2 + 1', 'a']
        """
        texts = _native.to_text(self._field.native, self._limbs)
        return np.array(texts, object).reshape(self.shape).tolist()

    def coordinates(self) -> NDArray[np.uint16]:
        """The m coordinates of each element over GF(q), lowest first, along one more axis.

        >>> rm.GF(3, 5)(19).coordinates()
        array([1, 0, 2, 0, 0], dtype=uint16)
        """
        digits = _native.to_coordinates(self._field.native, self._limbs)
        return digits.reshape(*self.shape, self._field.m)

    def _nonzero(self) -> Any:
        return self._limbs.any(axis=-1)


# A function of elements gives the class that it was given, so an Array gives an Array.
E = TypeVar("E", bound=Elements)


def _with_limbs(key: Any) -> tuple[Any, ...]:
    return (key if type(key) is tuple else (key,)) + _ALL_LIMBS
