"""Gabidulin codes: plain, extended, interleaved and twisted."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, overload

import numpy as np

from . import _native
from ._array import Array, accept
from ._codes.code import Code
from ._codes.progress import Report, reporter
from ._codes.results import ListCost, Simulation
from ._convert import Back
from ._core import arguments
from ._core.arguments import MAX_WORD, Shape
from ._core.integers import Words
from ._core.shapes import counts
from ._errors import DecodingError
from ._rank import rank_weight

if TYPE_CHECKING:
    from ._core.arguments import Seed


class Gabidulin(Code):
    """A Gabidulin code of length n and dimension k.

    A message is the k coefficients of a skew polynomial, lowest first, and its codeword lists the
    values of that polynomial at n `points`. By default n is m, and the points are 1, a, a², and so
    on. They must be independent over GF(q), unless the code is `extended`. An extended code takes
    up to 4096 points whose rank is at least k. If you give `parity_points` instead of the points,
    `H` is their Moore matrix. The `twist` must be coprime to m.

    With `interleave` = s > 1, a message has the shape (s, k) and a word (s, n), and the rows of a
    word are decoded together. Their errors should share a row space, or with `horizontal`, a
    support. A code that is neither extended nor interleaved is called plain.

    The methods also take a batch of messages or words, which has more axes in front.

    >>> F = rm.GF(2, 8)
    >>> C = rm.Gabidulin(F, n=8, k=4)
    >>> messages = F.random((1000, 4), seed=1)
    >>> words = C.encode(messages) + F.random((1000, 8), rank=2, seed=2)
    >>> bool((C.decode(words) == messages).all())
    True
    """

    def dual(self) -> Gabidulin:
        """The [n, n - k] code of the words that are orthogonal to all codewords.

        The points must be independent, and k must be less than n.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).dual()
        Gabidulin(GF(2, 3), n=3, k=1, points=[1, 2, 6])
        """
        if rank_weight(self._points) < self.n:
            raise ValueError(
                "the points are dependent, so the dual is no Gabidulin code; H spans it"
            )
        if self._k == self.n:
            raise ValueError("the code has k = n, so its dual has dimension 0")
        options = self._extended, self._interleave, self._twist, self._horizontal
        return Gabidulin(self.field, self.n, self.n - self._k, self._checks[0], *options)

    def encode(self, message: Any) -> Any:
        """The codeword of a message, or of each in a batch.

        A message may also be a `SkewPolynomial`, or SageMath's, with the twist of the code.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).encode([1, 2])
        Array([3, 1, 3], GF(2, 3))
        """
        try:
            array, back, batch = self._accept(message, self._message_shape, "message")
        except (TypeError, ValueError):
            from ._codes.messages import from_polynomials

            if (found := from_polynomials(message, self.field, self._k, self._twist)) is None:
                raise
            coefficients, back = found
            array, _, batch = self._accept(coefficients, self._message_shape, "message")
        return back(self._encode(array._limbs, batch))

    def unencode(self, codeword: Any) -> Any:
        """The inverse of `encode`. It raises `DecodingError` for a word that is not in the code.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).unencode([3, 1, 3])
        Array([1, 2], GF(2, 3))
        """
        array, back, batch = self._accept(codeword, self._word_shape, "word")
        messages, ranks = self._native.decode(array._limbs, True)
        if ranks.any():
            raise DecodingError(f"{_name(ranks, batch)} is not a codeword")
        return back(Array._shaped(self._field, messages, batch + self._message_shape))

    def syndrome(self, word: Any) -> Any:
        """`word @ H.T`, which is zero exactly for codewords.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).syndrome([[3, 1, 3], [2, 1, 3]])
        Array([[0],
               [1]], GF(2, 3))
        """
        array, back, _ = self._accept(word, self._word_shape, "word")
        return back(array @ self._checks.T)

    def detect(self, codeword: Any) -> Any:
        """Whether a word is outside the code: a bool, or a numpy array for a batch.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).detect([[3, 1, 3], [2, 1, 3]])
        array([False,  True])
        """
        array, _, batch = self._accept(codeword, self._word_shape, "word")
        limbs = self.syndrome(array)._limbs
        detected = limbs.any(axis=tuple(range(len(batch), limbs.ndim)))
        return detected if batch else bool(detected)

    def decode(
        self,
        codeword: Any,
        erasures: Any = None,
        output: Literal["message", "codeword"] = "message",
        errors: bool = False,
        *,
        erased_values: Any = None,
        erased_patterns: Any = None,
    ) -> Any:
        """Decodes a word, or each in a batch, to its message or, with `output`, its codeword.

        It raises `DecodingError` if any word fails. With `errors=True` it instead returns a pair:
        the results, and the rank distance of each word from its codeword. A word that fails then
        has a result of zeros and the distance -1.

        A plain code also corrects erasures, which are what you already know about the error. Give
        one set for the whole batch, or one for each word. `erasures` marks lost positions, as a
        mask of n booleans or a list of indices. `erased_values` are ρ elements that span part of
        the error's `support`. `erased_patterns` are γ rows over GF(q) that span part of its
        `row_support`, and each lost position counts as one such row. If the rest of the error has
        rank t, decoding succeeds when 2t + ρ + γ ≤ n - k.

        >>> C = rm.Gabidulin(rm.GF(2, 8), k=4)
        >>> word = C.encode([1, 2, 3, 4])
        >>> word[:2] = 0
        >>> C.decode(word, errors=True)
        (Array([1, 2, 3, 4], GF(2, 8)), 2)
        >>> word[:4] = 0
        >>> C.decode(word, erasures=[0, 1, 2, 3])
        Array([1, 2, 3, 4], GF(2, 8))
        """
        if output not in ("message", "codeword"):
            raise ValueError(f"output must be 'message' or 'codeword', not {output!r}")
        array, back, batch = self._accept(codeword, self._word_shape, "word")
        has_erasures = not (erasures is None and erased_values is None and erased_patterns is None)
        if has_erasures:
            from ._codes.erasures import gather

            self._check_plain("erasures")
            known = gather(array, erasures, erased_values, erased_patterns)
            results = self._native.decode_with_erasures(array._limbs, *known)
            results = results.reshape(-1, self._k * self._field.width + 1)
            limbs, ranks = results[:, :-1].copy(), results[:, -1].copy()
        else:
            limbs, ranks = self._native.decode(array._limbs, bool(errors))
        if not errors and (ranks.max(initial=0) if batch else ranks.item()) == MAX_WORD:
            raise DecodingError(self._failure(ranks == MAX_WORD, batch, has_erasures))
        if output == "codeword":
            result = self._encode(limbs, batch)
        else:
            result = Array._shaped(self._field, limbs, batch + self._message_shape)
        return (back(result), counts(ranks, batch)) if errors else back(result)

    def decode_syndrome(self, syndrome: Any, errors: bool = False) -> Any:
        """The error with this `syndrome`, or with each in a batch. The points must be independent.

        It corrects the same errors as `decode`, and raises `DecodingError` if any syndrome fails.
        With `errors=True` it instead returns the errors and their ranks. A syndrome that fails then
        has an error of zeros and the rank -1.

        >>> C = rm.Gabidulin(rm.GF(2, 8), k=2, parity_points=[3, 4, 8, 16])
        >>> C.decode_syndrome(C.field([7, 0, 7, 7]) @ C.H.T, errors=True)
        (Array([7, 0, 7, 7], GF(2, 8)), 1)
        """
        array, back, batch = self._accept(syndrome, self._syndrome_shape, "syndrome")
        limbs, ranks = self._native.decode_syndromes(math.prod(batch), array._limbs)
        if not errors and (failed := ranks == MAX_WORD).any():
            raise DecodingError(self._failure(failed, batch, False))
        result = back(Array._shaped(self._field, limbs, batch + self._word_shape))
        return (result, counts(ranks, batch)) if errors else result

    def list_decode(
        self,
        word: Any,
        radius: SupportsIndex | None = None,
        *,
        search: str = "auto",
        max_candidates: SupportsIndex | None = None,
        max_list: SupportsIndex | None = None,
        shard: tuple[SupportsIndex, SupportsIndex] | None = None,
        progress: bool | Report = False,
    ) -> list[Any]:
        """Every codeword within `radius` of a word, or by default all the closest ones.

        The code must be plain. The result is a list of `ListEntry`, sorted by distance and then by
        message. A batch gives nested lists. Rather than return part of a list, this raises
        `BudgetError`. By default it does so before a search that would take more than a few
        minutes, or when the entries reach 1 GiB.

        `list_cost` shows the choices for `search`. To split the work, `shard=(i, count)` searches
        only part i, counted from 0; together the parts give the whole list. `progress=True` shows a
        bar, and a function in its place is called with (done, total).

        >>> C = rm.Gabidulin(rm.GF(2, 3), k=2)
        >>> [entry.message.tolist() for entry in C.list_decode([3, 0, 2])]
        [[0, 6], [1, 2], [2, 1], [3, 4], [4, 7], [5, 5], [6, 3]]
        """
        from ._codes import lists

        self._check_plain("lists")
        array, back, _ = self._accept(word, self._word_shape, "word")
        query = lists.query(radius, search, max_candidates, max_list, shard)
        with reporter(progress, "list") as report:
            return lists.entries(self._native, array, back, query, report)

    def list_cost(self, radius: SupportsIndex) -> list[ListCost]:
        """The cost of each search that can reach `radius`. `list_decode` picks the first.

        >>> rm.Gabidulin(rm.GF(2, 3), k=2).list_cost(3)[0].search
        'exhaustive'
        """
        self._check_plain("lists")
        return list(
            map(ListCost._make, _native.list_costs(self._native, arguments.count("radius", radius)))
        )

    @overload
    def simulate(
        self,
        rank: SupportsIndex,
        trials: SupportsIndex = ...,
        seed: Seed = ...,
        *,
        progress: bool | Report = ...,
    ) -> Simulation: ...

    @overload
    def simulate(
        self,
        rank: Iterable[SupportsIndex],
        trials: SupportsIndex = ...,
        seed: Seed = ...,
        *,
        progress: bool | Report = ...,
    ) -> list[Simulation]: ...

    def simulate(
        self,
        rank: SupportsIndex | Iterable[SupportsIndex],
        trials: SupportsIndex = 1000,
        seed: Seed = None,
        *,
        progress: bool | Report = False,
    ) -> Simulation | list[Simulation]:
        """Decodes random messages under uniformly random errors of exactly this `rank`.

        Several ranks give a list of results. A `seed` gives the same counts on any number of cores,
        and the same as `rank-metric simulate`. `progress` works as in `list_decode`.

        >>> C = rm.Gabidulin(rm.GF(2, 16), k=8, interleave=3)
        >>> [result.failure_rate for result in C.simulate(range(4, 8), trials=100, seed=1)]
        [0.0, 0.0, 0.0, 1.0]
        """
        s, m = self._interleave, self._field.m
        most = min(s * self.n, m) if self._horizontal else min(self.n, s * m)
        given = rank if isinstance(rank, Iterable) else [rank]
        ranks = [arguments.count("rank", each, most=most) for each in given]
        trials, seed = arguments.count("trials", trials, least=1), arguments.seed(seed)
        results = []
        for each in ranks:
            with reporter(progress, f"rank {each}") as report:
                results.append(
                    Simulation(
                        each, trials, *_native.simulate(self._native, each, trials, seed, report)
                    )
                )
        return results if given is rank else results[0]

    def _accept(self, value: Any, shape: Shape, what: str) -> tuple[Array, Back, Shape]:
        """Messages or words of this `shape`, the way back, and the shape of their batch."""
        array, back = accept(value, self._field)
        found = array.shape
        if found[-len(shape) :] != shape:
            raise ValueError(f"a {what} has the shape {shape}, and {found} does not end in that")
        return array, back, found[: -len(shape)]

    def _encode(self, messages: Words, batch: Shape) -> Array:
        return Array._shaped(self._field, self._native.encode(messages), batch + self._word_shape)

    def _failure(self, failed: Any, batch: Shape, has_erasures: bool) -> str:
        word = _name(failed, batch)
        if has_erasures:
            cause = f"no codeword meets 2t + ρ + γ ≤ n - k = {self.n - self._k} for {word}"
        elif self._extended or self._interleave > 1:
            cause = f"no codeword is close enough to {word} to be certain"
        else:
            cause = f"no codeword lies within rank distance {self.t} of {word}"
        tally = f"; {failed.sum()} of {failed.size} fail, and errors=True gives the others"
        return cause + tally if batch else cause

    def __reduce__(self) -> tuple[Any, ...]:
        return Gabidulin, self._key()


def _name(flags: Any, batch: Shape) -> str:
    """The first word of a batch whose flag is set."""
    if not batch:
        return "the word"
    index = np.unravel_index(np.flatnonzero(flags)[0], batch)
    return f"word [{', '.join(map(str, index))}]"
