"""Left modules of rows of skew polynomials."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, SupportsIndex

import numpy as np

from . import _native
from ._array import GF, accept_all
from ._core import arguments
from ._core.integers import Words
from ._core.shapes import check_axes
from ._skew import SkewPolynomial

Row = tuple[SkewPolynomial, ...]


class MinimalBasis:
    """The left module that `rows` of skew polynomials span, as its Popov form. It is immutable.

    The rows have an entry for each of the `weights`, and may be zero or dependent. Beside a
    polynomial, an entry may be a constant. A row leads in the position where degree plus weight is
    greatest, and the later one wins a tie. Two bases are equal if their weights and modules are.

    >>> X = rm.SkewPolynomial(rm.GF(2, 3)([0, 1]))
    >>> B = rm.MinimalBasis([[X**3, 1], [X**2, 1], [0, 0]], [0, 0])
    >>> [[str(entry) for entry in row] for row in B.rows]
    [['X^2', '1'], ['0', 'X + 1']]
    >>> [X**4, X] in B, [X, 0] in B
    (True, False)
    """

    __slots__ = ("_degrees", "_rows", "_weights", "_zero")

    _degrees: list[int]
    _rows: tuple[Row, ...]
    _weights: tuple[int, ...]
    # It stands for the ring, even where there is no row.
    _zero: SkewPolynomial

    def __init__(self, rows: Iterable[Iterable[Any]], weights: Iterable[SupportsIndex]) -> None:
        given = [list(row) for row in rows]
        ours = (entry for row in given for entry in row if isinstance(entry, SkewPolynomial))
        if (example := next(ours, None)) is None:
            raise TypeError("nothing here names a ring: some entry must be a SkewPolynomial")
        self._zero, self._weights = example._coerce(0), _weights(weights)
        self._take(*_native.popov_form(*self._arguments(map(self._row, given))))

    @classmethod
    def interpolate(
        cls,
        values: Any,
        weights: Iterable[SupportsIndex],
        multipliers: Any = None,
        twist: SupportsIndex = 1,
    ) -> MinimalBasis:
        """The rows Q with Σ Qᵢ(vᵢ) = 0 for each row v of `values`, by Algorithm 3.

        There X acts as x ↦ a·σ(x), where a is the condition's entry of `multipliers`, or else 1.
        So at twist 0 the multiplier is the point. There are at most 256 weights, and at most 65536
        conditions.

        >>> values = rm.GF(2, 3)([[1, 3], [2, 0], [4, 2]])
        >>> rm.MinimalBasis.interpolate(values, [0, 1]).degrees
        [2, 2]
        """
        (table, scales), _ = accept_all(values, 1 if multipliers is None else multipliers)
        count, rank = check_axes(table.shape, 2, "the values")
        if multipliers is None:
            scales = table.field.ones(count)
        if scales.shape != (count,):
            raise ValueError(f"{count} conditions cannot have multipliers of shape {scales.shape}")
        basis = object.__new__(cls)
        basis._zero, basis._weights = SkewPolynomial([], twist, table.field), _weights(weights)
        if rank != len(basis._weights):
            raise ValueError(f"a condition has {rank} values, for {len(basis._weights)} weights")
        ring = basis._zero._ring()
        basis._take(*_native.interpolate(ring, basis._weights, table._limbs, scales._limbs))
        return basis

    @property
    def rows(self) -> list[Row]:
        """The Popov form, by leading position: each leading entry is monic, and has a higher degree
        than the others in its position. At twist 0 it is SageMath's `popov_form(shifts=weights)`.

        >>> X = rm.SkewPolynomial(rm.GF(5)([0, 1]), twist=0)
        >>> print(*rm.MinimalBasis([[X + X, 1]], [0, 0]).rows[0], sep=", ")
        X, 3
        """
        return list(self._rows)

    @property
    def degrees(self) -> list[int]:
        """For each row, the greatest degree plus weight.

        >>> X = rm.SkewPolynomial(rm.GF(2, 3)([0, 1]))
        >>> rm.MinimalBasis([[X, 1], [X**2, 0]], [0, -5]).degrees
        [1, -4]
        """
        return list(self._degrees)

    @property
    def weights(self) -> list[int]:
        """The weight of each position.

        >>> rm.MinimalBasis.interpolate(rm.GF(2, 3).ones((1, 2)), range(2)).weights
        [0, 1]
        """
        return list(self._weights)

    @property
    def field(self) -> GF:
        """The field of the coefficients.

        >>> rm.MinimalBasis.interpolate(rm.GF(2, 3).ones((1, 2)), range(2)).field
        GF(2, 3)
        """
        return self._zero.field

    def coefficients(self, row: Iterable[Any]) -> list[SkewPolynomial]:
        """The a with `row` = Σ aᵢ·`rows[i]`. It raises `ValueError` if that is not in the module.

        >>> X = rm.SkewPolynomial(rm.GF(2, 3)([0, 1]))
        >>> print(*rm.MinimalBasis([[X, 1]], [0, 0]).coefficients([X**3, X**2]))
        X^2
        """
        if (found := self._divide(self._row(row))) is None:
            raise ValueError("the row is not in the module")
        return list(map(self._zero._sibling, found))

    def __contains__(self, row: Any) -> bool:
        try:
            entries = self._row(row)
        except (TypeError, ValueError):
            return False
        return self._divide(entries) is not None

    def _row(self, given: Iterable[Any]) -> Row:
        row = tuple(map(self._zero._operand, given))
        if len(row) != len(self._weights):
            raise ValueError(f"a row has {len(row)} entries, for {len(self._weights)} weights")
        return row

    def _divide(self, row: Row) -> list[Words] | None:
        return _native.coefficients(*self._arguments([*self._rows, row]))

    def _arguments(self, rows: Iterable[Row]) -> tuple[_native.Field, Sequence[int], Words, Words]:
        entries = [entry._coefficients._limbs for row in rows for entry in row]
        lengths = np.array([len(entry) for entry in entries], np.uint64)
        return self._zero._ring(), self._weights, lengths, np.concatenate(entries)

    def _take(self, entries: list[Words], degrees: list[int]) -> None:
        polynomials, rank = tuple(map(self._zero._sibling, entries)), len(self._weights)
        self._rows = tuple(polynomials[i : i + rank] for i in range(0, len(entries), rank))
        self._degrees = degrees

    def _key(self) -> tuple[tuple[Row, ...], tuple[int, ...]]:
        """Arguments that give the same basis. The zero module needs a row to name its ring."""
        return self._rows or ((self._zero,) * len(self._weights),), self._weights

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, MinimalBasis) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return MinimalBasis, self._key()

    def __repr__(self) -> str:
        return f"MinimalBasis({list(self._key()[0])}, {self.weights})"


def _weights(given: Iterable[SupportsIndex]) -> tuple[int, ...]:
    weights = tuple(arguments.count("a weight", each, -(2**31), 2**31 - 1) for each in given)
    arguments.count("the number of weights", len(weights), least=1)
    return weights
