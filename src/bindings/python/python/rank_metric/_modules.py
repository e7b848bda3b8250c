"""Left modules of rows of skew polynomials."""

from __future__ import annotations

import itertools
from collections.abc import Iterable
from typing import Any, SupportsIndex

import numpy as np

from . import _native
from ._array import GF, accept_all
from ._core import arguments
from ._core.integers import Words
from ._core.shapes import check_axes
from ._skew import SkewPolynomial, is_polynomial

Row = tuple[SkewPolynomial, ...]


class MinimalBasis:
    """The left module that `rows` of skew polynomials span, as its Popov form. It is immutable.

    `rows` is a list of rows, or a polynomial matrix of SageMath. Each row has one entry for each of
    the `weights`, and the rows may be zero or dependent. Some entries may be constants.

    The leading position of a row is the one where the entry's degree plus the weight is greatest.
    The later position wins a tie. Two bases are equal if their weights and their modules are.

    >>> X = rm.SkewPolynomial(rm.GF(2, 3)([0, 1]))
    >>> B = rm.MinimalBasis([[X**3, 1], [X**2, 1], [0, 0]], [0, 0])
    >>> [[str(entry) for entry in row] for row in B.rows]
    [['X^2', '1'], ['0', 'X + 1']]
    >>> [X**4, X] in B, [X, 0] in B
    (True, False)
    """

    __slots__ = ("_degrees", "_lengths", "_limbs", "_rows", "_weights", "_zero")

    _degrees: list[int]
    # The number of coefficients of each entry, row after row, and all those coefficients.
    _lengths: Words
    _limbs: Words
    # They are made when first asked for, since a decoder needs only the roots.
    _rows: tuple[Row, ...] | None
    _weights: tuple[int, ...]
    # It stands for the ring, even where there is no row.
    _zero: SkewPolynomial

    def __init__(self, rows: Iterable[Iterable[Any]], weights: Iterable[SupportsIndex]) -> None:
        given = [list(row) for row in rows]
        entries = list(itertools.chain.from_iterable(given))
        if hasattr(rows, "base_ring"):
            entries.append(rows.base_ring().zero())  # SageMath's matrix may have no rows.
        self._zero, self._weights = _zero_of(entries), _weights(weights)
        lengths, limbs = _joined(map(self._row, given))
        self._take(*_native.popov_form(self._zero._ring(), self._weights, lengths, limbs))

    @classmethod
    def interpolate(
        cls,
        values: Any,
        weights: Iterable[SupportsIndex],
        multipliers: Any = None,
        twist: SupportsIndex = 1,
    ) -> MinimalBasis:
        """The module of all rows Q of polynomials that meet some conditions, by Algorithm 3.

        Each row v of `values` is one condition: Σ Qᵢ(vᵢ) = 0. In it, X acts as x ↦ a·σ(x), where a
        is that condition's entry of `multipliers`, or 1 if there are none. At twist 0, σ is the
        identity, so Qᵢ(vᵢ) is vᵢ times the ordinary value of Qᵢ at a. There can be at most 256
        weights and 65536 conditions.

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
        """The rows of the Popov form, in the order of their leading positions.

        Each leading entry is monic, and has a higher degree than the other entries of its column.
        At twist 0, these are the rows of SageMath's `popov_form(shifts=weights)` that are not zero.

        >>> X = rm.SkewPolynomial(rm.GF(5)([0, 1]), twist=0)
        >>> print(*rm.MinimalBasis([[X + X, 1]], [0, 0]).rows[0], sep=", ")
        X, 3
        """
        if self._rows is None:
            ends = (np.cumsum(self._lengths) * self._zero._field.width).tolist()
            entries = [
                self._zero._sibling(self._limbs[start:end])
                for start, end in itertools.pairwise([0, *ends])
            ]
            rank = len(self._weights)
            self._rows = tuple(tuple(entries[i : i + rank]) for i in range(0, len(entries), rank))
        return list(self._rows)

    @property
    def degrees(self) -> list[int]:
        """The weighted degree of each row: the greatest sum of an entry's degree and its weight.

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
        """The polynomials aᵢ with `row` = Σ aᵢ·`rows[i]`. If there are none, it raises
        `ValueError`.

        >>> X = rm.SkewPolynomial(rm.GF(2, 3)([0, 1]))
        >>> print(*rm.MinimalBasis([[X, 1]], [0, 0]).coefficients([X**3, X**2]))
        X^2
        """
        if (found := self._divide(self._row(row))) is None:
            raise ValueError("the row is not in the module")
        return list(map(self._zero._sibling, found))

    def roots(self) -> tuple[SkewPolynomial, ...] | None:
        """The messages that an interpolation decodes to, or `None` if decoding fails.

        Take the rows Q that lead in the positions 1 to s, where s + 1 is the number of weights. The
        roots are the polynomials f₁, …, fₛ with Q₀ + Σ Qᵢ·fᵢ = 0 in each of those rows. All s rows
        must exist, and have a lower degree plus weight than a row that leads in position 0.

        >>> F = rm.GF(2, 8)
        >>> C = rm.Gabidulin(F, k=2)
        >>> word = C.encode([7, 9]) + F.random(8, rank=3, seed=1)
        >>> rm.MinimalBasis.interpolate(rm.stack([C.points, word], 1), [0, C.k - 1]).roots()
        (SkewPolynomial([7, 9], field=GF(2, 8)),)
        """
        found = _native.roots(self._zero._ring(), self._weights, self._lengths, self._limbs)
        return None if found is None else tuple(map(self._zero._sibling, found))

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
        lengths, limbs = _joined([row])
        lengths, limbs = np.append(self._lengths, lengths), np.append(self._limbs, limbs)
        return _native.coefficients(self._zero._ring(), self._weights, lengths, limbs)

    def _take(self, lengths: Words, limbs: Words, degrees: list[int]) -> None:
        self._lengths, self._limbs, self._degrees, self._rows = lengths, limbs, degrees, None

    def _key(self) -> tuple[tuple[Row, ...], tuple[int, ...]]:
        """Arguments that give the same basis. The zero module needs a row to name its ring."""
        return tuple(self.rows) or ((self._zero,) * len(self._weights),), self._weights

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, MinimalBasis) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return MinimalBasis, self._key()

    def __repr__(self) -> str:
        return f"MinimalBasis({list(self._key()[0])}, {self.weights})"


def _zero_of(entries: list[Any]) -> SkewPolynomial:
    """The zero of their ring. Ours come first, since they name their field exactly."""
    ours = (entry for entry in entries if isinstance(entry, SkewPolynomial))
    foreign = (SkewPolynomial(entry) for entry in entries if is_polynomial(entry, None))
    if (example := next(itertools.chain(ours, foreign), None)) is None:
        raise TypeError("nothing here names a ring: some entry must be a polynomial")
    return example._coerce(0)


def _joined(rows: Iterable[Row]) -> tuple[Words, Words]:
    """The length of each entry, and the limbs of them all."""
    entries = [entry._coefficients._limbs for row in rows for entry in row]
    limbs = np.concatenate(entries) if entries else np.zeros(0, np.uint64)
    return np.array([len(entry) for entry in entries], np.uint64), limbs


def _weights(given: Iterable[SupportsIndex]) -> tuple[int, ...]:
    weights = tuple(arguments.count("a weight", each, -(2**31), 2**31 - 1) for each in given)
    arguments.count("the number of weights", len(weights), least=1)
    return weights
