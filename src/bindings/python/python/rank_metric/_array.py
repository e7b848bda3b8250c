"""Arrays of elements. numpy holds and indexes the limbs, and Rust does the arithmetic."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Collection, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np

from . import _arguments, _hook, _integers, _native
from ._arguments import Shape, ShapeLike
from ._integers import Words

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from ._field import GF

_ALL_LIMBS = (slice(None),)

# The functions of numpy that take an Array. `_joining` has them.
NUMPY_FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {}


class Array:
    """Elements of one field, in any shape. Calling the field makes one.

    `+ - * / ** @ ==`, indexing, assignment and broadcasting work as in numpy. A plain integer
    stands for the element that it writes, and arrays over the base field mix with the field's own.
    An array without axes is one element, which is immutable and hashable.

    >>> F = rm.GF(2, 8)
    >>> x = F([[1, 2], [3, 0x80]])
    >>> x * F.gen + 1
    Array([[ 3,  5],
           [ 7, 28]], GF(2, 8))
    >>> x[0] @ x
    Array([ 7, 31], GF(2, 8))
    >>> x / x == 1
    array([[ True,  True],
           [ True,  True]])
    """

    __slots__ = ("_field", "_limbs")

    _field: GF
    # The last axis holds an element: its coordinates, lowest first, each in a slot of bits.
    _limbs: Words

    # numpy's operators give way to ours.
    __array_ufunc__ = None

    def __new__(cls, values: Any, field: GF) -> Array:
        if not hasattr(field, "_operand"):
            raise TypeError(f"the field must be a rank_metric.GF, not a {type(field).__name__}")
        return field(values)

    @staticmethod
    def _wrap(field: GF, limbs: Words) -> Array:
        array = object.__new__(Array)
        array._field = field
        array._limbs = limbs
        return array

    @property
    def field(self) -> GF:
        """The field of the elements.

        >>> rm.GF(3, 5).gen.field
        GF(3, 5)
        """
        return self._field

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
        return self._limbs.size // self._field._width

    # Indexing and shapes

    def __len__(self) -> int:
        if self.ndim == 0:
            raise TypeError("one element has no length")
        return len(self._limbs)

    def __iter__(self) -> Iterator[Array]:
        return map(self.__getitem__, range(len(self)))

    def __contains__(self, value: object) -> bool:
        return bool(np.any(self == value))

    def __getitem__(self, key: Any) -> Array:
        try:
            return self._view(self._limbs[_with_limbs(key)])
        except IndexError as error:
            raise self._index_error(key) or error from None

    def __setitem__(self, key: Any, values: Any) -> None:
        if self.ndim == 0:
            raise TypeError("one element is immutable")
        source = self._field._operand(values)
        try:
            self._limbs[_with_limbs(key)] = source._limbs
        except IndexError as error:
            raise self._index_error(key) or error from None
        except ValueError:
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

    def _view(self, limbs: Words) -> Array:
        """One element shares its memory with nothing, so that it cannot change."""
        is_element = limbs.ndim == 1 or self._limbs.ndim == 1
        return Array._wrap(self._field, limbs.copy() if is_element else limbs)

    def copy(self) -> Array:
        """An array that shares no memory with this one, as slices do.

        >>> x = rm.GF(2, 8)([1, 2])
        >>> x.copy()[0] = 7
        >>> x
        Array([1, 2], GF(2, 8))
        """
        return Array._wrap(self._field, self._limbs.copy())

    __copy__ = copy

    def reshape(self, *shape: ShapeLike) -> Array:
        """The same elements in another shape, of which one length may be -1.

        >>> rm.GF(2, 8)(range(6)).reshape(2, -1)
        Array([[0, 1, 2],
               [3, 4, 5]], GF(2, 8))
        """
        lengths = _arguments.lengths(shape[0] if len(shape) == 1 else shape)
        try:
            return self._view(self._limbs.reshape(*lengths, self._field._width))
        except ValueError:
            raise ValueError(f"cannot give {self.size} elements the shape {lengths}") from None

    def flatten(self) -> Array:
        """A copy with one axis.

        >>> rm.GF(5).identity(2).flatten()
        Array([1, 0, 0, 1], GF(5))
        """
        return self.copy().reshape(self.size)

    def transpose(self, *axes: ShapeLike) -> Array:
        """A view with the axes in this order, or else reversed.

        >>> rm.GF(2, 8).zeros((2, 3, 4)).transpose(0, 2, 1).shape
        (2, 4, 3)
        """
        given = _arguments.lengths(axes[0] if len(axes) == 1 else axes)
        order = [axis_index(axis, self.ndim) for axis in given] or range(self.ndim)[::-1]
        return self._view(self._limbs.transpose(*order, self.ndim))

    @property
    def T(self) -> Array:
        """A view with the axes reversed.

        >>> rm.GF(5)([[1, 2]]).T
        Array([[1],
               [2]], GF(5))
        """
        return self.transpose()

    # Arithmetic

    def _combine(self, operation: str, other: Any, reflected: bool = False) -> Array:
        if type(other) is Array and other._field is self._field:
            a, b = self, other
        elif _may_be_elements(other):
            a, b = self._field._operands(self, other)
        else:
            return NotImplemented  # type: ignore[no-any-return]
        if reflected:
            a, b = b, a
        if operation == "matmul":
            return _matmul(a, b)
        if operation == "divide":
            operation, b = "multiply", b._inverses()
        shape, left, right = broadcast(a._limbs, b._limbs)
        limbs = _native.combine(a._field._native, operation, math.prod(shape), left, right)
        return a._field._array(limbs, shape)

    def _inverses(self) -> Array:
        return self._field._array(_native.invert(self._field._native, self._limbs), self.shape)

    def __add__(self, other: Any) -> Array:
        return self._combine("add", other)

    def __radd__(self, other: Any) -> Array:
        return self._combine("add", other)

    def __sub__(self, other: Any) -> Array:
        return self._combine("subtract", other)

    def __rsub__(self, other: Any) -> Array:
        return self._combine("subtract", other, reflected=True)

    def __mul__(self, other: Any) -> Array:
        return self._combine("multiply", other)

    def __rmul__(self, other: Any) -> Array:
        return self._combine("multiply", other)

    def __truediv__(self, other: Any) -> Array:
        return self._combine("divide", other)

    def __rtruediv__(self, other: Any) -> Array:
        return self._combine("divide", other, reflected=True)

    def __matmul__(self, other: Any) -> Array:
        return self._combine("matmul", other)

    def __rmatmul__(self, other: Any) -> Array:
        return self._combine("matmul", other, reflected=True)

    def __neg__(self) -> Array:
        return self._combine("subtract", self._field.zero, reflected=True)

    def __pos__(self) -> Array:
        return self.copy()

    def __pow__(self, exponent: Any) -> Array:
        if isinstance(exponent, Array) or _hook.adapter_for(exponent):
            raise TypeError("an exponent must be an integer, not an element of a field")
        given = np.array(exponent, object)
        exponents = [_arguments.integer("an exponent", each) for each in given.flat]
        if min(exponents, default=0) < 0 and np.any((self == 0) & (given < 0)):
            raise ZeroDivisionError("zero has no negative power")
        # Only the exponent 0 may become 0, since 0⁰ = 1.
        units = self._field.order - 1
        reduced = [each and (each - 1) % units + 1 for each in exponents]
        words = _integers.to_words(reduced, max(reduced, default=0))
        width = words.shape[1]
        shape, bases, words = broadcast(self._limbs, words.reshape(*given.shape, width))
        limbs = _native.power(self._field._native, math.prod(shape), bases, words, width)
        return self._field._array(limbs, shape)

    def _update(self, result: Array) -> Array:
        if result is NotImplemented or self.ndim == 0:
            return result
        self[...] = result
        return self

    def __iadd__(self, other: Any) -> Array:
        return self._update(self.__add__(other))

    def __isub__(self, other: Any) -> Array:
        return self._update(self.__sub__(other))

    def __imul__(self, other: Any) -> Array:
        return self._update(self.__mul__(other))

    def __itruediv__(self, other: Any) -> Array:
        return self._update(self.__truediv__(other))

    def __ipow__(self, exponent: Any) -> Array:
        return self._update(self**exponent)

    def sum(self, axis: SupportsIndex | None = None) -> Array:
        """The sum along an axis, or of all elements.

        >>> rm.GF(5)([[1, 2], [3, 4]]).sum(axis=0)
        Array([4, 1], GF(5))
        """
        if axis is None:
            return self.reshape(self.size).sum(0)
        terms = np.moveaxis(self._limbs, axis_index(axis, self.ndim), -2)
        shape, length = terms.shape[:-2], terms.shape[-2]
        limbs = _native.total(self._field._native, math.prod(shape), length, terms)
        return self._field._array(limbs, shape)

    def frobenius(self, power: SupportsIndex = 1) -> Array:
        """Each element to the power q**power. The power counts modulo m, so -1 gives the inverse.

        >>> rm.GF(2, 8).gen.frobenius(2)
        Array(16, GF(2, 8))
        """
        steps = _arguments.integer("power", power) % self._field.m
        limbs = _native.frobenius(self._field._native, self._limbs, steps)
        return self._field._array(limbs, self.shape)

    def trace(self) -> Array:
        """The sum of each element's m conjugates, in the base field.

        >>> rm.GF(3, 2)([1, 3]).trace()
        Array([2, 1], GF(3))
        """
        return self._field.base._array(_native.trace(self._field._native, self._limbs), self.shape)

    def norm(self) -> Array:
        """The product of each element's m conjugates, in the base field.

        >>> rm.GF(3, 2)([1, 3]).norm()
        Array([1, 2], GF(3))
        """
        return self._field.base._array(_native.norm(self._field._native, self._limbs), self.shape)

    def __eq__(self, other: object) -> Any:
        if not _may_be_elements(other):
            return NotImplemented
        a, b = self._field._operands(self, other)
        if a.ndim == b.ndim == 0:
            return a._limbs.tobytes() == b._limbs.tobytes()
        _common_shape(a.shape, b.shape)
        return (a._limbs == b._limbs).all(axis=-1)

    def __ne__(self, other: object) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else equal ^ True

    def __hash__(self) -> int:
        if self.ndim:
            raise TypeError("only one element is hashable; tuple(x) or x.to_bytes() can be a key")
        return hash(int(self))

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError("only one element is true or false; use any() or all()")
        return bool(self._limbs.any())

    def any(self, axis: int | None = None) -> Any:
        """Whether some element is not zero, along an axis or among all.

        >>> rm.GF(2, 8)([[0, 7], [0, 0]]).any(axis=1)
        array([ True, False])
        """
        return np.any(self._limbs.any(axis=-1), axis)

    def all(self, axis: int | None = None) -> Any:
        """Whether no element is zero, along an axis or among all.

        >>> rm.GF(2, 8)([[1, 7], [1, 0]]).all(axis=1)
        array([ True, False])
        """
        return np.all(self._limbs.any(axis=-1), axis)

    # Conversions

    def _words(self) -> Words:
        words = _native.to_integers(self._field._native, self._limbs)
        return words.reshape(-1, -(-self._field.bytes // 8))

    def __int__(self) -> int:
        if self.ndim:
            raise TypeError("only one element has an integer; use tolist()")
        return int.from_bytes(self._words().astype("<u8", copy=False).tobytes(), "little")

    def tolist(self) -> Any:
        """The integers of the elements, in nested lists. That of Σ cᵢ·aⁱ is Σ cᵢ·qⁱ.

        >>> (rm.GF(2, 127).gen ** [1, 100]).tolist()
        [2, 1267650600228229401496703205376]
        """
        return self.to_numpy().tolist()

    def to_numpy(self) -> NDArray[Any]:
        """The integers of the elements: uint64 up to the order 2**64, and Python's beyond.

        >>> rm.GF(3, 5)([1, 19]).to_numpy()
        array([ 1, 19], dtype=uint64)
        """
        return _integers.from_words(self._words()).reshape(self.shape)

    def to_bytes(self) -> bytes:
        """The integers, row after row, each in `field.bytes` little-endian bytes.

        >>> rm.GF(2, 12)([0x123, 1]).to_bytes().hex()
        '23010100'
        """
        octets = self._words().astype("<u8", copy=False).view(np.uint8)
        return octets[:, : self._field.bytes].tobytes()

    def to_text(self) -> Any:
        """The elements as polynomials in the generator, in nested lists. The field reads them.

        >>> rm.GF(3, 5)([19, 3]).to_text()
        ['2*a^2 + 1', 'a']
        """
        texts = _native.to_text(self._field._native, self._limbs)
        return np.array(texts, object).reshape(self.shape).tolist()

    def coordinates(self) -> NDArray[np.uint16]:
        """The m coordinates of each element over GF(q), lowest first, along one more axis.

        >>> rm.GF(3, 5)(19).coordinates()
        array([1, 0, 2, 0, 0], dtype=uint16)
        """
        digits = _native.to_coordinates(self._field._native, self._limbs)
        return digits.reshape(*self.shape, self._field.m)

    def like(self, example: Any) -> Any:
        """These elements in the library of `example`: a field or elements of galois or SageMath.

        >>> import galois
        >>> rm.GF(2, 8)([1, 2]).like(galois.GF(2**8))
        GF([1, 2], order=2^8)
        """
        return self._field._like(self, example)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("the integers of an Array are always a copy")
        return np.asarray(self.to_numpy(), dtype)

    def __array_function__(
        self,
        function: Callable[..., Any],
        types: Collection[type],
        arguments: tuple[Any, ...],
        keywords: dict[str, Any],
    ) -> Any:
        """The rest of numpy would compute with the integers, so it raises TypeError."""
        ours = NUMPY_FUNCTIONS.get(function)
        return NotImplemented if ours is None else ours(*arguments, **keywords)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._field.from_bytes, (self.to_bytes(), self.shape)

    def __format__(self, specification: str) -> str:
        return format(int(self), specification) if specification else str(self)

    def __str__(self) -> str:
        return np.array2string(self.to_numpy())

    def __repr__(self) -> str:
        if self.size == 0:
            return f"{self._field!r}.zeros({self.shape})"
        entries = np.array2string(self.to_numpy(), separator=", ", prefix="Array(")
        return f"Array({entries}, {self._field!r})"


def broadcast(a: Words, b: Words, axes: int = 0) -> tuple[Shape, Words, Words]:
    """The common shape of two batches whose items have this many `axes`, and their limbs in it.

    A batch of one item stays as it is, and Rust repeats it.
    """
    left, right = a.shape[: -1 - axes], b.shape[: -1 - axes]
    if left == right or not left or not right:
        return left or right, a, b
    shape = _common_shape(left, right)
    return shape, spread(a, shape, axes), spread(b, shape, axes)


def spread(limbs: Words, shape: Shape, axes: int) -> Words:
    """A batch in this `shape`, unless it is one item."""
    batch, item = limbs.shape[: -1 - axes], limbs.shape[-1 - axes :]
    if _common_shape(batch, shape) != shape:
        raise ValueError(f"the shape {batch} does not broadcast to {shape}")
    return limbs if math.prod(batch) == 1 else np.broadcast_to(limbs, shape + item)


def axis_index(axis: SupportsIndex, ndim: int) -> int:
    return _arguments.count("axis", axis, -ndim, ndim - 1) % ndim


def _common_shape(a: Shape, b: Shape) -> Shape:
    try:
        return a if a == b else np.broadcast_shapes(a, b)
    except ValueError:
        raise ValueError(f"the shapes {a} and {b} do not broadcast") from None


def _with_limbs(key: Any) -> tuple[Any, ...]:
    return (key if type(key) is tuple else (key,)) + _ALL_LIMBS


def _may_be_elements(value: object) -> bool:
    """Whether an operator takes `value`, if only to say what is wrong with it."""
    kinds = (Array, int, str, list, tuple, range, np.ndarray, np.generic, numbers.Number)
    return isinstance(value, kinds) or _hook.adapter_for(value) is not None


def _matmul(a: Array, b: Array) -> Array:
    left = a._limbs[None] if a.ndim == 1 else a._limbs
    right = b._limbs[:, None] if b.ndim == 1 else b._limbs
    if not a.ndim or not b.ndim or left.shape[-2] != right.shape[-3]:
        raise ValueError(f"the shapes {a.shape} and {b.shape} have no matrix product")
    rows, inner, columns = left.shape[-3], left.shape[-2], right.shape[-2]
    batch, left, right = broadcast(left, right, axes=2)
    limbs = _native.multiply(
        a._field._native, (math.prod(batch), rows, inner, columns), left, right
    )
    return a._field._array(limbs, batch + (rows,) * (a.ndim > 1) + (columns,) * (b.ndim > 1))
