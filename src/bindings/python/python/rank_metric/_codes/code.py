"""What a code is: its parameters and its matrices."""

from __future__ import annotations

import functools
import math
from typing import Any, SupportsIndex

import numpy as np

from .. import _native
from .._array import GF, Array
from .._core import arguments
from .._core.shapes import check_axes
from .._linalg import right_kernel
from .._rank import moore_matrix, rank_weight

_MAX_LENGTH = 4096


class Code:
    """The part of `Gabidulin` that takes no word."""

    def __init__(
        self,
        field: Any,
        n: SupportsIndex | None = None,
        k: SupportsIndex | None = None,
        points: Any = None,
        extended: bool = False,
        interleave: SupportsIndex = 1,
        twist: SupportsIndex = 1,
        horizontal: bool = False,
        parity_points: Any = None,
    ) -> None:
        if k is None:
            raise TypeError("a code needs its dimension k")
        self._field = GF(field)._field
        if self._field.m == 1:
            raise ValueError(f"a code needs a field with m > 1, and {self._field!r} has m = 1")
        self._k = arguments.count("k", k)
        self._extended = bool(extended)
        self._interleave = arguments.count("interleave", interleave)
        self._twist = arguments.twist(twist, self._field.m)
        if math.gcd(self._twist, self._field.m) != 1:
            raise ValueError(f"the twist {twist} must be coprime to m = {self._field.m}")
        self._horizontal, self._has_parity_points = bool(horizontal), parity_points is not None
        if self._has_parity_points and points is not None:
            raise ValueError("a code takes its points or its parity points, but not both")
        arguments.not_a_field("points", points)
        self._given = _points(
            self.field, n, parity_points if points is None else points, self._extended
        )
        ring = self._field.native.twisted(self._twist)
        kind = {"is_horizontal": self._horizontal, "has_parity_points": self._has_parity_points}
        self._native = _native.Code(
            ring, self._given._limbs, self._k, self._interleave, self._extended, kind
        )
        self._points = Array._shaped(self._field, self._native.points(), self._given.shape)
        rows = (self._interleave,) if self._interleave > 1 else ()
        self._message_shape, self._word_shape = (*rows, self._k), (*rows, self.n)
        self._syndrome_shape = (*rows, self.n - self._k)

    @property
    def field(self) -> GF:
        """The field of the symbols.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4).field
        GF(2, 8)
        """
        return GF._of(self._field)

    @property
    def n(self) -> int:
        """The length.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4).n
        8
        """
        return len(self._points)

    @property
    def k(self) -> int:
        """The dimension.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4).k
        4
        """
        return self._k

    @property
    def d(self) -> int:
        """The minimum distance, r - k + 1, where r is the rank weight of the points.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4).d
        5
        """
        return int(rank_weight(self._points)) - self._k + 1

    @property
    def t(self) -> int:
        """The rank up to which every error is corrected. Extended and interleaved codes correct
        most errors some way beyond it.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4).t
        2
        """
        return (self.d - 1) // 2

    @property
    def points(self) -> Array:
        """The points at which messages are evaluated.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).points
        Array([1, 2, 4], GF(2, 3))
        """
        return self._points.copy()

    @property
    def extended(self) -> bool:
        """Whether the points may be dependent.

        >>> rm.Gabidulin(rm.GF(2, 8), n=12, k=4, extended=True).extended
        True
        """
        return self._extended

    @property
    def interleave(self) -> int:
        """The number of rows of a word, which are decoded together.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4, interleave=3).interleave
        3
        """
        return self._interleave

    @property
    def horizontal(self) -> bool:
        """Whether the errors of the rows share a support, and not a row space.

        >>> rm.Gabidulin(rm.GF(2, 8), k=4, interleave=3, horizontal=True).horizontal
        True
        """
        return self._horizontal

    @property
    def twist(self) -> int:
        """The twist s: coefficient i of a message multiplies x^(q^(s·i)).

        >>> rm.Gabidulin(rm.GF(2, 8), k=4, twist=3).twist
        3
        """
        return self._twist

    @property
    def G(self) -> Array:
        """The k × n generator matrix: the codeword of a message is `message @ G`.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).G
        Array([[1, 2, 4],
               [1, 4, 6]], GF(2, 3))
        """
        matrix: Array = moore_matrix(self._points, self._k, self._twist)
        return matrix

    @property
    def H(self) -> Array:
        """An (n - k) × n parity-check matrix. For independent points it is `dual().G`.

        If the code was made from `parity_points`, it is exactly their `moore_matrix`.

        >>> C = rm.Gabidulin(rm.GF(2, 3), k=2)
        >>> C.H @ C.G.T
        Array([[0, 0]], GF(2, 3))
        """
        return self._checks.copy()

    @functools.cached_property
    def _checks(self) -> Array:
        if rank_weight(self._points) < self.n:
            kernel: Array = right_kernel(self.G)
            return kernel
        limbs = self._native.parity_check_matrix()
        return Array._shaped(self._field, limbs, (self.n - self._k, self.n))

    def weight_distribution(self) -> list[int]:
        """How many codewords of a plain code have each rank from 0 to n.

        >>> rm.Gabidulin(rm.GF(2, 6), k=2).weight_distribution()
        [1, 0, 0, 0, 0, 3969, 126]
        """
        self._check_plain("a weight distribution")
        return self._native.weight_distribution()

    def _check_plain(self, what: str) -> None:
        if self._extended or self._interleave > 1:
            raise ValueError(f"only a plain code has {what}, not an extended or interleaved one")

    def _key(self) -> tuple[Any, ...]:
        given = tuple(self._given.tolist())
        points, parity_points = (None, given) if self._has_parity_points else (given, None)
        options = self._extended, self._interleave, self._twist, self._horizontal
        return self.field, self.n, self._k, points, *options, parity_points

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        usual, given = _points(self.field, self.n, None, extended=True), self._given.tolist()
        options = {
            f"points={given}": not self._has_parity_points and np.any(self._given != usual),
            f"parity_points={given}": self._has_parity_points,
            "extended=True": self._extended,
            f"interleave={self._interleave}": self._interleave > 1,
            "horizontal=True": self._horizontal,
            f"twist={self._twist}": self._twist > 1,
        }
        shown = "".join(f", {text}" for text, is_shown in options.items() if is_shown)
        return f"Gabidulin({self._field!r}, n={self.n}, k={self._k}{shown})"


def _points(field: GF, n: SupportsIndex | None, given: Any, extended: bool) -> Array:
    n = None if n is None else arguments.count("n", n, 1, _MAX_LENGTH)
    points = field.gen ** range(n or field.m) if given is None else field(given)
    (length,) = check_axes(points.shape, 1, "the points")
    if n not in (None, length):
        raise ValueError(f"n is {n}, and there are {length} points")
    if length > field.m and not extended:
        raise ValueError(f"n = {length} exceeds m = {field.m}, which needs extended=True")
    return points
