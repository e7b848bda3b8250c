"""The two public types that name each other: a `GF` makes arrays, and an `Array` has a field."""

from __future__ import annotations

import builtins
import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex

import numpy as np

from . import _convert, _native
from ._convert import Back
from ._core import arguments, arithmetic, matrices, reading
from ._core.arguments import Shape, ShapeLike
from ._core.field import Field, field_of, sizes_of
from ._core.shapes import split_shape, spread
from ._errors import warn
from ._polynomials import polynomials_for, read_modulus, write_polynomials
from ._protocols import Protocols

if TYPE_CHECKING:
    from ._core.arguments import Seed


class Array(Protocols):
    """An array of elements of one field, in any shape. To make one, call the field: `F([1, 2])`.

    `+ - * / ** @ ==`, indexing, assignment and broadcasting work as in numpy. The other operand may
    be over the base field. It may also be an integer, whose base-q digits are the coordinates of an
    element. An array without axes is a single element, which is immutable and hashable.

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

    __slots__ = ()

    def __new__(cls, values: Any, field: GF) -> Array:
        if not isinstance(field, GF):
            raise TypeError(f"the field must be a rank_metric.GF, not a {type(field).__name__}")
        return field(values)

    @property
    def field(self) -> GF:
        """The field of the elements.

        >>> rm.GF(3, 5).gen.field
        GF(3, 5)
        """
        return GF._of(self._field)

    def sum(self, axis: ShapeLike | None = None, *, keepdims: bool = False) -> Array:
        """The sum along one axis or several, or of all elements.

        >>> rm.GF(5)([[1, 2], [3, 4]]).sum(axis=0)
        Array([4, 1], GF(5))
        """
        return arithmetic.total(self, axis, keepdims)

    def prod(self, axis: ShapeLike | None = None, *, keepdims: bool = False) -> Array:
        """The product along one axis or several, or of all elements.

        >>> rm.GF(5)([[1, 2], [3, 4]]).prod(axis=0)
        Array([3, 3], GF(5))
        """
        return arithmetic.product(self, axis, keepdims)

    def frobenius(self, power: SupportsIndex = 1) -> Array:
        """Each element to the power q**power. The power counts modulo m, so -1 gives the inverse.

        >>> rm.GF(2, 8).gen.frobenius(2)
        Array(16, GF(2, 8))
        """
        return arithmetic.frobenius(self, arguments.integer("power", power))

    def trace(self) -> Array:
        """The sum of each element's m conjugates, in the base field.

        >>> rm.GF(3, 2)([1, 3]).trace()
        Array([2, 1], GF(3))
        """
        limbs = _native.trace(self._field.native, self._limbs)
        return self._shaped(self._field.base, limbs, self.shape)

    def norm(self) -> Array:
        """The product of each element's m conjugates, in the base field.

        >>> rm.GF(3, 2)([1, 3]).norm()
        Array([1, 2], GF(3))
        """
        limbs = _native.norm(self._field.native, self._limbs)
        return self._shaped(self._field.base, limbs, self.shape)

    def any(self, axis: int | Shape | None = None, *, keepdims: bool = False) -> Any:
        """Whether some element is not zero, along an axis or among all.

        >>> rm.GF(2, 8)([[0, 7], [0, 0]]).any(axis=1)
        array([ True, False])
        """
        return np.any(self._nonzero(), axis, keepdims=keepdims)

    def all(self, axis: int | Shape | None = None, *, keepdims: bool = False) -> Any:
        """Whether no element is zero, along an axis or among all.

        >>> rm.GF(2, 8)([[1, 7], [1, 0]]).all(axis=1)
        array([ True, False])
        """
        return np.all(self._nonzero(), axis, keepdims=keepdims)

    def like(self, example: Any) -> Any:
        """Converts to galois or SageMath. `example` is one of their fields, or an object over it.

        If `example` is a polynomial, a polynomial ring or a quotient of such a ring, the result is
        a polynomial with these elements as its coefficients, lowest first.

        >>> import galois
        >>> rm.GF(2, 8)([1, 2]).like(galois.GF(2**8))
        GF([1, 2], order=2^8)
        """
        if isinstance(example, (Array, GF)):
            return self
        if ring := polynomials_for(example, self._field):
            return write_polynomials(self, ring)
        return _convert.write(self, example)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field.from_bytes, (self.to_bytes(), self.shape)

    def __format__(self, specification: str) -> str:
        return format(int(self), specification) if specification else str(self)

    def __str__(self) -> str:
        return np.array2string(self.to_numpy())

    def __repr__(self) -> str:
        if self.size == 0:
            return f"{self._field!r}.zeros({self.shape})"
        entries = np.array2string(self.to_numpy(), separator=", ", prefix="Array(")
        return f"Array({entries}, {self._field!r})"


class GF:
    """The field GF(q**m), as an extension of GF(q), over which ranks are taken.

    Pass q ≤ 65536 and m ≤ 256, or a name such as "2^43", or a field of galois or SageMath. If you
    pass only the order, q is the characteristic. The `modulus` can be text, a list of coefficients
    with the lowest first, the integer with those base-q digits, or a polynomial of either library.
    Equal fields are the same object. A `label` makes a separate copy, whose elements cannot be
    combined with the original's.

    Calling a field makes an `Array` from integers, text, nested lists, numpy's arrays, or the
    objects of galois and SageMath. You can iterate over a field, and test membership with `in`.

    >>> F = rm.GF(2, 8)
    >>> F is rm.GF(256) is rm.GF("2^8")
    True
    >>> F([1, 0x2A, "a^7 + 1"])
    Array([  1,  42, 129], GF(2, 8))
    >>> rm.GF(2, 8, modulus=0x11B)
    GF(2, 8, modulus='x^8 + x^4 + x^3 + x + 1')
    """

    __slots__ = ("_field",)

    _known: ClassVar[dict[Field, GF]] = {}

    _field: Field

    def __new__(
        cls,
        q: Any,
        m: SupportsIndex | None = None,
        modulus: Any = None,
        label: str | None = None,
    ) -> GF:
        adapter = None if isinstance(q, GF) else _convert.adapter_for(q)
        if adapter is not None or isinstance(q, GF):
            if m is not None or modulus is not None or label is not None:
                raise TypeError("a field has its own m and modulus")
            return q if adapter is None else cls._of(adapter.field)
        q, m = sizes_of(q) if m is None else (q, m)
        return cls._of(field_of(q, m, read_modulus(modulus, q), label))

    @classmethod
    def _of(cls, field: Field) -> GF:
        if field not in cls._known:
            new = object.__new__(cls)
            new._field = field
            # Of two threads, the first wins.
            cls._known.setdefault(field, new)
        return cls._known[field]

    @property
    def q(self) -> int:
        """The order of the base field.

        >>> rm.GF(4, 3).q
        4
        """
        return self._field.q

    @property
    def m(self) -> int:
        """The degree over the base field.

        >>> rm.GF(4, 3).m
        3
        """
        return self._field.m

    @property
    def order(self) -> int:
        """The number of elements.

        >>> rm.GF(4, 3).order
        64
        """
        return self._field.order

    @property
    def characteristic(self) -> int:
        """The prime of which q is a power.

        >>> rm.GF(4, 3).characteristic
        2
        """
        return self._field.characteristic

    @property
    def modulus(self) -> tuple[int, ...]:
        """The m + 1 coefficients of the modulus, lowest first.

        >>> rm.GF(2, 3).modulus
        (1, 1, 0, 1)
        """
        return self._field.modulus

    @property
    def bytes(self) -> int:
        """The fewest bytes that hold the integer of every element.

        >>> rm.GF(2, 43).bytes
        6
        """
        return self._field.bytes

    @property
    def base(self) -> GF:
        """GF(q), as a field with m = 1.

        >>> rm.GF(3, 5).base, rm.GF(256, 4).base
        (GF(3), GF(256, 1))
        """
        return self._of(self._field.base)

    @property
    def zero(self) -> Array:
        """The element 0.

        >>> rm.GF(2, 8).zero
        Array(0, GF(2, 8))
        """
        return Array._zeros(self._field, ())

    @property
    def one(self) -> Array:
        """The element 1.

        >>> rm.GF(2, 8).one
        Array(1, GF(2, 8))
        """
        return Array._ones(self._field, ())

    @property
    def gen(self) -> Array:
        """The generator a, a root of the modulus. It need not be primitive, and is 1 if m = 1.

        >>> rm.GF(3, 5).gen
        Array(3, GF(3, 5))
        """
        return self(self.q if self.m > 1 else 1)

    @property
    def elements(self) -> Array:
        """All elements, in the order of their integers. There may be at most 2**24.

        >>> rm.GF(2, 2).elements
        Array([0, 1, 2, 3], GF(2, 2))
        """
        order = arguments.count("the order of a field to list", self.order, most=2**24)
        return self(np.arange(order))

    def __call__(self, values: Any) -> Array:
        array = accept(values, self._field)[0]
        return array.copy() if array is values else array

    def __contains__(self, value: object) -> bool:
        try:
            return _convert.read(value, self._field)[0].ndim == 0
        except (TypeError, ValueError):
            return False

    def __iter__(self) -> Iterator[Array]:
        return map(self, range(self.order))

    def zeros(self, shape: ShapeLike) -> Array:
        """An array of zeros.

        >>> rm.GF(2, 8).zeros(3)
        Array([0, 0, 0], GF(2, 8))
        """
        return Array._zeros(self._field, arguments.shape(shape))

    def ones(self, shape: ShapeLike) -> Array:
        """An array of ones.

        >>> rm.GF(2, 8).ones(3)
        Array([1, 1, 1], GF(2, 8))
        """
        return Array._ones(self._field, arguments.shape(shape))

    def identity(self, n: SupportsIndex) -> Array:
        """The n × n identity matrix.

        >>> rm.GF(5).identity(2)
        Array([[1, 0],
               [0, 1]], GF(5))
        """
        return Array._of(matrices.identity(self._field, arguments.count("n", n)))

    def from_coordinates(self, coordinates: Any) -> Array:
        """The elements whose m coordinates over GF(q), lowest first, lie along the last axis.

        >>> rm.GF(3, 5).from_coordinates([1, 0, 2, 0, 0])
        Array(19, GF(3, 5))
        """
        return reading.from_coordinates(self._field, accept(coordinates, self._field.base)[0])

    def from_bytes(
        self, data: builtins.bytes | bytearray | memoryview, shape: ShapeLike = -1
    ) -> Array:
        """The inverse of `Array.to_bytes`.

        >>> rm.GF(2, 12).from_bytes(bytes.fromhex("23010100"))
        Array([291,   1], GF(2, 12))
        """
        return Array._of(reading.from_bytes(self._field, data)).reshape(shape)

    def random(
        self,
        shape: ShapeLike = (),
        rank: SupportsIndex | None = None,
        seed: Seed = None,
        interleaved: bool = False,
        *,
        support: Any = None,
        supports: Any = None,
    ) -> Array:
        """Uniformly random elements, or random words of a given rank weight or support.

        A word lies along the last axis, and `rank` is its exact rank weight over GF(q). With
        `interleaved`, a word is the last two axes, and `rank` counts its independent columns. For
        a matrix of a given rank over this field, use `random_matrix`.

        With `support`, the entries of every word span the same space as those elements do.
        `supports` gives each word of a batch its own space, spanned by the elements along its last
        axis. The `seed` is an integer below 2**64, or numpy's Generator. Do not use this for keys.

        >>> F = rm.GF(2, 43)
        >>> rm.rank_weight(F.random((3, 40), rank=7, seed=1))
        array([7, 7, 7])
        >>> [rm.support(word).tolist() for word in F.random((2, 6), supports=[[1, 2], [4, 8]])]
        [[1, 2], [4, 8]]
        """
        shape, seed = arguments.shape(shape), arguments.seed(seed)
        size = arguments.count("the number of elements", math.prod(shape))
        if support is not None or supports is not None:
            if rank is not None or interleaved:
                raise TypeError("words take a support, or a rank of either kind, but not both")
            return self._random_with_supports(shape, support, supports, seed)
        if rank is None:
            return Array._shaped(self._field, _native.random(self._field.native, size, seed), shape)
        axes = 2 if interleaved else 1
        if len(shape) < axes:
            raise ValueError(f"the shape {shape} has too few axes for a word of some rank")
        rows, n = math.prod(shape[-axes:-1]), shape[-1]
        rank = arguments.count("rank", rank, most=min(n, rows * self.m))
        if rank == 0 or size == 0:
            return self.zeros(shape)
        limbs = _native.random_of_rank(self._field.native, size // (rows * n), rows, n, rank, seed)
        return Array._shaped(self._field, limbs, shape)

    def _random_with_supports(self, shape: Shape, shared: Any, own: Any, seed: int) -> Array:
        if shared is not None and own is not None:
            raise TypeError("words take `support` or `supports`, but not both")
        (batch, (n,)), field = split_shape(shape, 1, "a word"), self._field
        spans = accept(own if shared is None else shared, field)[0]
        if shared is not None:
            if batch and math.prod(spans.shape[:-1]) > 1:
                warn(
                    "`support` pools all its rows into one space, which every word gets: write "
                    "`supports=` to give each word its own row, or flatten the array to pool them"
                )
            spans = spans.reshape(spans.size)
        others, (length,) = split_shape(spans.shape, 1, "each of the supports")
        limbs = spread(spans._limbs, batch, 1)
        dimensions = _native.weight(field.native, math.prod(others), 1, length, spans._limbs)
        arguments.count("the dimension of the support", dimensions.max(initial=0), most=n)
        if math.prod(others) == 1:
            limbs = _native.support(field.native, limbs)
            length = len(limbs) // field.width
        limbs = _native.random_with_supports(field.native, math.prod(batch), n, length, limbs, seed)
        return Array._shaped(field, limbs, shape)

    def random_matrix(
        self, shape: ShapeLike, rank: SupportsIndex | None = None, seed: Seed = None
    ) -> Array:
        """Uniformly random matrices, in the last two axes, with this `rank` over this field.

        Without `rank` they have full rank, and the call warns, because SageMath's `random_matrix`
        draws from all matrices. Here `random` does that, and it explains the `seed`.

        >>> rm.linalg.rank(rm.GF(2).random_matrix((9, 9), rank=2))
        2
        """
        shape, seed = arguments.shape(shape), arguments.seed(seed)
        arguments.count("the number of elements", math.prod(shape))
        batch, (rows, columns) = split_shape(shape, 2, "a matrix")
        most = min(rows, columns)
        if rank is None:
            warn(
                "without `rank`, random_matrix always has full rank, unlike SageMath's: write "
                "F.random(shape) for a uniform matrix, or pass the rank that you want"
            )
        rank = most if rank is None else arguments.count("rank", rank, most=most)
        if 0 in (rank, *batch):
            return self.zeros(shape)
        sizes = math.prod(batch), rows, columns
        limbs = _native.random_matrices(self._field.native, sizes, rank, seed)
        return Array._shaped(self._field, limbs, shape)

    def __reduce__(self) -> tuple[Any, ...]:
        label = () if self._field.label is None else (self._field.label,)
        return GF, (self.q, self.m, self.modulus if self.m > 1 else None, *label)

    def __repr__(self) -> str:
        return repr(self._field)


def accept(value: Any, field: Field | None = None) -> tuple[Array, Back]:
    """`value` over `field`, or else over its own, and what turns a result into its kind."""
    if type(value) is Array and (field is None or value._field is field):
        return value, _convert.unchanged
    elements, back = _convert.read(value, field)
    return Array._of(elements), back


def accept_all(*values: Any, field: Field | None = None) -> tuple[list[Array], Back]:
    """The same for several, over one field. The first foreign one decides the way back."""
    parts, back = _convert.read_all(*values, field=field)
    return list(map(Array._of, parts)), back
