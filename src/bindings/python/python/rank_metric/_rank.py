"""The rank metric: a word of n elements of GF(q**m) as an m × n matrix over GF(q)."""

from __future__ import annotations

import math
from typing import Any, SupportsIndex

import numpy as np

from . import _native
from ._array import GF, Array, accept, accept_all
from ._convert import adapter_for
from ._core import arguments, reading
from ._core.matrices import echelon_form
from ._core.shapes import broadcast, check_axes, counts, split_shape
from ._polynomials import as_word, is_residue, read_word_modulus


def rank_weight(words: Any, interleaved: bool = False) -> Any:
    """The rank weight: the dimension over GF(q) of the space that a word's entries span.

    A word lies along the last axis. One word gives an int, and a batch gives a numpy array.

    With `interleaved`, a word is the last two axes, and the result counts its independent columns,
    as in vertical interleaving. For horizontal interleaving, join the rows with `reshape` instead.

    >>> words = rm.GF(2, 3)([[3, 0, 2, 1], [0, 5, 0, 0]])
    >>> rm.rank_weight(words), rm.rank_weight(words, interleaved=True)
    (array([2, 1]), 3)
    """
    array = accept(as_word(words))[0]
    batch, word = split_shape(array.shape, _axes_of_word(interleaved), "a word")
    rows, n = word[0] if interleaved else 1, word[-1]
    return counts(
        _native.weight(array._field.native, math.prod(batch), rows, n, array._limbs), batch
    )


def rank_distance(first: Any, second: Any, interleaved: bool = False) -> Any:
    """The `rank_weight` of the difference. Batches broadcast.

    >>> rm.rank_distance(rm.GF(2, 3)([3, 0, 2]), [3, 1, 3])
    1
    """
    (a, b), _ = accept_all(as_word(first), as_word(second))
    axes = _axes_of_word(interleaved)
    if split_shape(a.shape, axes, "a word")[1] != split_shape(b.shape, axes, "a word")[1]:
        raise ValueError(f"the words differ in length: the shapes are {a.shape} and {b.shape}")
    return rank_weight(a - b, interleaved)


def _axes_of_word(interleaved: bool) -> int:
    return 2 if arguments.not_a_field("interleaved", interleaved) else 1


def support(word: Any) -> Any:
    """A basis of the space over GF(q) that all the entries of a word, or of a matrix, span.

    The basis depends only on the space, so you can compare spaces by their bases.

    >>> rm.support(rm.GF(2, 3)([3, 0, 2, 1]))
    Array([1, 2], GF(2, 3))
    """
    array, back = accept(as_word(word))
    if array.ndim not in (1, 2):
        raise ValueError(f"the word must have one axis or two, and has the shape {array.shape}")
    return back(
        Array._shaped(array._field, _native.support(array._field.native, array._limbs), (-1,))
    )


def row_support(word: Any) -> Any:
    """A basis of the row space of the matrix of one word, in reduced echelon form over GF(q).

    >>> rm.row_support(rm.GF(2, 3)([3, 0, 2, 1]))
    Array([[1, 0, 0, 1],
           [0, 0, 1, 1]], GF(2))
    """
    array, back = accept(as_word(word))
    check_axes(array.shape, 1, "the word")
    return back(echelon_form(to_matrix(array))[: rank_weight(array)])


def to_matrix(words: Any) -> Any:
    """The m × n matrix over GF(q) of each word: column j has the coordinates of entry j.

    >>> rm.to_matrix(rm.GF(2, 3)([3, 0, 2, 1]))
    Array([[1, 0, 0, 1],
           [1, 0, 1, 0],
           [0, 0, 0, 0]], GF(2))
    """
    array, back = accept(as_word(words))
    split_shape(array.shape, 1, "a word")
    limbs = array.coordinates().swapaxes(-1, -2).astype(np.uint64, order="C")
    return back(Array._wrap(array._field.base, limbs[..., None]))


def from_matrix(matrices: Any, field: Any) -> Any:
    """The word over `field` of each m × n matrix: the inverse of `to_matrix`.

    If `field` is from galois or SageMath, so is the result.

    >>> rm.from_matrix([[1, 0], [1, 1], [0, 0]], rm.GF(2, 3))
    Array([3, 2], GF(2, 3))
    """
    ours = GF(field)._field
    array = accept(matrices, ours.base)[0]
    rows = split_shape(array.shape, 2, "a matrix")[1][0]
    if rows != ours.m:
        raise ValueError(f"the matrix has {rows} rows, and must have m = {ours.m}")
    words = reading.from_coordinates(ours, Array._wrap(ours.base, array._limbs.swapaxes(-2, -3)))
    return words.like(field) if adapter_for(field) else words


def moore_matrix(points: Any, rows: SupportsIndex | None = None, twist: SupportsIndex = 1) -> Any:
    """The matrix whose row i is `points.frobenius(twist * i)`. Without `rows` it is square.

    Twist 0 gives the Vandermonde matrix, with `points ** i`. A batch gives a matrix for each.

    >>> rm.moore_matrix(rm.GF(2, 3)([1, 2, 4]), 2)
    Array([[1, 2, 4],
           [1, 4, 6]], GF(2, 3))
    """
    array, back = accept(as_word(points))
    (batch, (n,)), field = split_shape(array.shape, 1, "the points"), array._field
    rows = n if rows is None else arguments.count("rows", rows)
    twisted = field.native.twisted(arguments.twist(twist, field.m))
    wide = Array._shaped(
        field, _native.moore_matrix(twisted, array._limbs, rows), (rows, *batch, n)
    )
    return back(Array._wrap(field, np.moveaxis(wide._limbs, 0, -3)) if batch else wide)


def multiply_modulo(first: Any, second: Any, modulus: Any) -> Any:
    """Multiplies two words of length n ≤ 1024 as polynomials modulo `modulus`, as in RQC.

    The `modulus` is monic, of degree n, and over GF(q). It may be a polynomial of galois or
    SageMath. Words and lists hold their lowest coefficients first. Batches broadcast.

    >>> F = rm.GF(2, 5)
    >>> rm.multiply_modulo(F([0, 0, 2]), F([0, 1, 0]), [1, 1, 0, 1])
    Array([2, 2, 0], GF(2, 5))
    """
    (a, b), back = accept_all(as_word(first), as_word(second))
    field, (n,) = a._field, split_shape(a.shape, 1, "a word")[1]
    if split_shape(b.shape, 1, "a word")[1] != (n,):
        raise ValueError(f"the words differ in length: the shapes are {a.shape} and {b.shape}")
    scalars = accept(read_word_modulus(modulus, field), field.base)[0]
    if scalars.shape != (n + 1,):
        raise ValueError(
            f"the modulus must have {n + 1} coefficients, not the shape {scalars.shape}"
        )
    batch, left, right = broadcast(a._limbs, b._limbs, axes=1)
    limbs = _native.multiply_modulo(field.native, math.prod(batch), left, right, scalars._limbs)
    product = Array._shaped(field, limbs, (*batch, n))
    return product.like(first) if is_residue(first) else back(product)


def sphere_size(field: Any, n: SupportsIndex, rank: SupportsIndex) -> int:
    """The number of words of length n ≤ 4096 with exactly this weight.

    >>> rm.sphere_size(rm.GF(2, 3), 3, 3)
    168
    """
    n, rank = arguments.count("n", n), arguments.count("rank", rank)
    return _native.sphere_size(GF(field)._field.native, n, rank)


def ball_size(field: Any, n: SupportsIndex, radius: SupportsIndex) -> int:
    """The number of words of length n ≤ 4096 with at most this weight.

    >>> rm.ball_size(rm.GF(2, 3), 3, 1)
    50
    """
    n, radius = arguments.count("n", n), arguments.count("radius", radius)
    return _native.ball_size(GF(field)._field.native, n, radius)


def gilbert_varshamov_distance(field: Any, n: SupportsIndex, k: SupportsIndex) -> int:
    """The least radius whose ball has at least as many words as an [n, k] code has syndromes.

    >>> rm.gilbert_varshamov_distance(rm.GF(2, 43), 104, 52)
    18
    """
    n, k = arguments.count("n", n), arguments.count("k", k)
    return _native.gilbert_varshamov_distance(GF(field)._field.native, n, k)
