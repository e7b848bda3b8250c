"""What is known of the errors in a batch of words, in the form that Rust takes."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._array import Array, accept
from .._core import arguments
from .._core.integers import Words
from .._core.shapes import split_shape, spread


def gather(
    words: Array, positions: Any, values: Any, patterns: Any
) -> tuple[Words, Words, Words, tuple[int, int]]:
    """The masks of positions, the values, the patterns, and how many of those two a word has."""
    field, batch, n = words._field, words.shape[:-1], words.shape[-1]
    values = accept([] if values is None else values, field)[0]
    patterns = accept([] if patterns is None else patterns, field.base)[0]
    if patterns.shape == (0,):
        patterns = patterns.reshape(0, n)
    (value_count,) = split_shape(values.shape, 1, "erased_values")[1]
    pattern_count, length = split_shape(patterns.shape, 2, "erased_patterns")[1]
    if length != n:
        raise ValueError(f"an erased pattern has {length} entries, and must have n = {n}")
    return (
        spread(_mask(positions, n)[..., None], batch, axes=1),
        spread(values._limbs, batch, axes=1),
        spread(patterns._limbs, batch, axes=2),
        (value_count, pattern_count),
    )


def _mask(positions: Any, n: int) -> Words:
    if isinstance(positions, (set, frozenset)):
        positions = list(positions)
    given = np.asarray([] if positions is None else arguments.unmasked(positions))
    if given.dtype == bool:
        if given.shape[-1:] != (n,):
            raise ValueError(f"a mask of erasures has n = {n} entries, not the shape {given.shape}")
        return given.astype(np.uint64)
    if given.ndim != 1:
        raise TypeError("erasures must be a mask of booleans, or one list of positions")
    indices = [arguments.count("an erased position", each, most=n - 1) for each in given]
    # A mask of zeros and ones must not pass for the positions 0 and 1.
    if len(set(indices)) < len(indices):
        raise ValueError("an erased position is repeated; a mask must have the dtype bool")
    mask = np.zeros(n, np.uint64)
    mask[indices] = 1
    return mask
