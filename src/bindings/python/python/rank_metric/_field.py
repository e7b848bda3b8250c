"""Fields, and the ways to make arrays over them."""

from __future__ import annotations

import builtins
import math
import numbers
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex

import numpy as np

from . import _arguments, _convert, _hook, _native
from ._arguments import Shape, ShapeLike
from ._array import Array
from ._integers import Words
from ._native import Field as NativeField

if TYPE_CHECKING:
    from ._arguments import Seed

_MAX_BASE_ORDER = 2**16
_MAX_DEGREE = 256


class GF:
    """The field GF(q**m), as an extension of GF(q), over which ranks are taken.

    Give q ≤ 65536 and m ≤ 256; or the order alone, which means a prime q; or a name such as
    "2^43"; or a field of galois or SageMath. A `modulus` is text, or its integer, or its m + 1
    coefficients, lowest first. Equal fields are one object. Calling it makes an `Array` from
    integers, text, nested lists, numpy's arrays, or the objects of galois and SageMath.

    >>> F = rm.GF(2, 8)
    >>> F is rm.GF(256) is rm.GF("2^8")
    True
    >>> F([1, 0x2A, "a^7 + 1"])
    Array([  1,  42, 129], GF(2, 8))
    >>> rm.GF(2, 8, modulus=0x11B)
    GF(2, 8, modulus='x^8 + x^4 + x^3 + x + 1')
    """

    __slots__ = ("_base", "_bytes", "_m", "_native", "_order", "_q", "_width")

    _known: ClassVar[dict[tuple[int, tuple[int, ...]], GF]] = {}

    _base: GF
    _bytes: int
    _m: int
    _native: NativeField
    _order: int
    _q: int
    _width: int

    def __new__(
        cls,
        q: Any,
        m: SupportsIndex | None = None,
        modulus: str | SupportsIndex | Sequence[SupportsIndex] | None = None,
    ) -> GF:
        adapter = None if isinstance(q, GF) else _hook.adapter_for(q)
        if adapter is not None or isinstance(q, GF):
            if m is not None or modulus is not None:
                raise TypeError("a field has its own m and modulus")
            return q if adapter is None else adapter.field
        if m is not None:
            sizes = (
                _arguments.count("q", q, 2, _MAX_BASE_ORDER),
                _arguments.count("m", m, 1, _MAX_DEGREE),
            )
        elif isinstance(q, str):
            sizes = _native.read_name(q)
        else:
            sizes = _native.read_name(
                str(_arguments.count("the order", q, 2, _MAX_BASE_ORDER**_MAX_DEGREE))
            )
        return cls._of(NativeField(*sizes, _modulus_text(modulus)))

    @classmethod
    def _of(cls, native: NativeField) -> GF:
        key = native.q, tuple(native.modulus)
        if key not in cls._known:
            field = object.__new__(cls)
            field._native, field._width = native, native.width
            field._q, field._m, field._order = native.q, native.m, native.q**native.m
            field._bytes = ((field._order - 1).bit_length() + 7) // 8
            field._base = field if native.m == 1 else cls._of(native.base())
            # Of two threads, the first wins.
            cls._known.setdefault(key, field)
        return cls._known[key]

    @property
    def q(self) -> int:
        """The order of the base field.

        >>> rm.GF(4, 3).q
        4
        """
        return self._q

    @property
    def m(self) -> int:
        """The degree over the base field.

        >>> rm.GF(4, 3).m
        3
        """
        return self._m

    @property
    def order(self) -> int:
        """The number of elements.

        >>> rm.GF(4, 3).order
        64
        """
        return self._order

    @property
    def characteristic(self) -> int:
        """The prime of which q is a power.

        >>> rm.GF(4, 3).characteristic
        2
        """
        return self._native.characteristic

    @property
    def modulus(self) -> tuple[int, ...]:
        """The m + 1 coefficients of the modulus, lowest first.

        >>> rm.GF(2, 3).modulus
        (1, 1, 0, 1)
        """
        return tuple(self._native.modulus)

    @property
    def bytes(self) -> int:
        """The fewest bytes that hold the integer of every element.

        >>> rm.GF(2, 43).bytes
        6
        """
        return self._bytes

    @property
    def base(self) -> GF:
        """GF(q), as a field with m = 1.

        >>> rm.GF(3, 5).base, rm.GF(256, 4).base
        (GF(3), GF(256, 1))
        """
        return self._base

    @property
    def _slot_bits(self) -> int:
        return self._native.slot_bits

    @property
    def zero(self) -> Array:
        """The element 0.

        >>> rm.GF(2, 8).zero
        Array(0, GF(2, 8))
        """
        return Array._wrap(self, np.zeros(self._width, np.uint64))

    @property
    def one(self) -> Array:
        """The element 1.

        >>> rm.GF(2, 8).one
        Array(1, GF(2, 8))
        """
        return self.ones(())

    @property
    def gen(self) -> Array:
        """The root a of the modulus, which need not be primitive. Where m = 1 it is 1.

        >>> rm.GF(3, 5).gen
        Array(3, GF(3, 5))
        """
        return self(self._q if self._m > 1 else 1)

    def __call__(self, values: Any) -> Array:
        array = _convert.accept(values, self)[0]
        return array.copy() if array is values else array

    def zeros(self, shape: ShapeLike) -> Array:
        """An array of zeros.

        >>> rm.GF(2, 8).zeros(3)
        Array([0, 0, 0], GF(2, 8))
        """
        return Array._wrap(self, np.zeros((*_arguments.shape(shape), self._width), np.uint64))

    def ones(self, shape: ShapeLike) -> Array:
        """An array of ones.

        >>> rm.GF(2, 8).ones(3)
        Array([1, 1, 1], GF(2, 8))
        """
        array = self.zeros(shape)
        array._limbs[..., 0] = 1
        return array

    def identity(self, n: SupportsIndex) -> Array:
        """The n × n identity matrix.

        >>> rm.GF(5).identity(2)
        Array([[1, 0],
               [0, 1]], GF(5))
        """
        array = self.zeros((n, n))
        np.fill_diagonal(array._limbs[..., 0], 1)
        return array

    def from_coordinates(self, coordinates: Any) -> Array:
        """The elements whose m coordinates over GF(q), lowest first, lie along the last axis.

        >>> rm.GF(3, 5).from_coordinates([1, 0, 2, 0, 0])
        Array(19, GF(3, 5))
        """
        scalars = self._base._operand(coordinates)
        if scalars.shape[-1:] != (self._m,):
            needed = f"the last axis must hold m = {self._m} coordinates"
            raise ValueError(f"{needed}, and the shape is {scalars.shape}")
        limbs = _native.from_coordinates(self._native, scalars._limbs)
        return self._array(limbs, scalars.shape[:-1])

    def from_bytes(
        self, data: builtins.bytes | bytearray | memoryview, shape: ShapeLike = -1
    ) -> Array:
        """The inverse of `Array.to_bytes`.

        >>> rm.GF(2, 12).from_bytes(bytes.fromhex("23010100"))
        Array([291,   1], GF(2, 12))
        """
        octets = np.frombuffer(data, np.uint8)
        if len(octets) % self._bytes:
            raise ValueError(f"{len(octets)} bytes are not whole elements of {self._bytes} bytes")
        width = -(-self._bytes // 8)
        words = np.zeros((len(octets) // self._bytes, width), "<u8")
        words.view(np.uint8)[:, : self._bytes] = octets.reshape(-1, self._bytes)
        limbs = _native.from_integers(self._native, words.astype(np.uint64, copy=False), width)
        return self._array(limbs, (len(words),)).reshape(shape)

    def random(
        self,
        shape: ShapeLike = (),
        rank: SupportsIndex | None = None,
        seed: Seed = None,
        interleaved: bool = False,
    ) -> Array:
        """Uniformly random elements, or words along the last axis with exactly this `rank` weight.

        With `interleaved`, a word is the last two axes, and the rank is that of its columns. The
        `seed` is an integer below 2**64 or numpy's Generator. The numbers are not fit for keys.

        >>> rm.rank_weight(rm.GF(2, 43).random((3, 40), rank=7, seed=1))
        array([7, 7, 7])
        """
        shape, seed = _arguments.shape(shape), _arguments.seed(seed)
        size = _arguments.count("the number of elements", math.prod(shape))
        if rank is None:
            return self._array(_native.random(self._native, size, seed), shape)
        axes = 2 if interleaved else 1
        if len(shape) < axes:
            raise ValueError(f"the shape {shape} has too few axes for a word of some rank")
        rows, n = math.prod(shape[-axes:-1]), shape[-1]
        rank = _arguments.count("rank", rank, most=min(n, rows * self._m))
        if rank == 0 or size == 0:
            return self.zeros(shape)
        limbs = _native.random_of_rank(self._native, size // (rows * n), rows, n, rank, seed)
        return self._array(limbs, shape)

    def _array(self, flat: Words, shape: Shape) -> Array:
        return Array._wrap(self, flat.reshape((*shape, self._width)))

    def _operand(self, value: Any) -> Array:
        return _convert.accept(value, self)[0]

    def _operands(self, array: Array, other: Any) -> Sequence[Array]:
        """An `array` over this field and another operand, over one field."""
        if self._m > 1:
            return array, self._operand(other)
        return _convert.accept_all(array, other)[0]

    def _like(self, array: Array, example: Any) -> Any:
        if isinstance(example, (Array, GF)):
            return array
        adapter = _hook.adapter_for(example, self)
        if adapter is None:
            raise TypeError(f"a {type(example).__name__} belongs to neither galois nor SageMath")
        if self not in (adapter.field, adapter.field.base):
            raise TypeError(f"the elements are of {self!r}, and the example of {adapter.field!r}")
        return adapter.from_array(array)

    def __reduce__(self) -> tuple[Any, ...]:
        return GF, (self._q, self._m, self.modulus if self._m > 1 else None)

    def __repr__(self) -> str:
        if not self._native.is_default:
            return f"GF({self._q}, {self._m}, modulus={_polynomial_text(self.modulus)!r})"
        is_prime = self._order == self.characteristic
        return f"GF({self._q})" if is_prime else f"GF({self._q}, {self._m})"


def _modulus_text(modulus: Any) -> str | None:
    if modulus is None or isinstance(modulus, str):
        return modulus
    if isinstance(modulus, Array):
        modulus = modulus.tolist()
    elif hasattr(modulus, "list") and not isinstance(modulus, numbers.Integral):
        modulus = modulus.list()  # A polynomial of SageMath.
    if isinstance(modulus, (list, tuple, np.ndarray)):
        return _polynomial_text([_arguments.count("a coefficient", each) for each in modulus])
    if not hasattr(modulus, "__index__"):
        forms = "text, an integer or a list of coefficients"
        raise TypeError(f"a modulus is {forms}, not a {type(modulus).__name__}")
    return hex(_arguments.count("modulus", modulus, most=_MAX_BASE_ORDER ** (_MAX_DEGREE + 1)))


def _polynomial_text(coefficients: Sequence[int]) -> str:
    def term(power: int, coefficient: int) -> str:
        monomial = "x" if power == 1 else f"x^{power}"
        if power == 0:
            return str(coefficient)
        return monomial if coefficient == 1 else f"{coefficient}*{monomial}"

    terms = [term(power, each) for power, each in enumerate(coefficients) if each]
    return " + ".join(reversed(terms)) or "0"
