"""Python's integers as rows of 64-bit words, lowest first, and back."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

Words: TypeAlias = "NDArray[np.uint64]"


def to_words(integers: Sequence[int], largest: int) -> Words:
    """One row for each of `integers`, which are from 0 to `largest`."""
    if largest.bit_length() <= 64:
        return np.array(integers, np.uint64).reshape(-1, 1)
    width = -(-largest.bit_length() // 64)
    data = b"".join([integer.to_bytes(8 * width, "little") for integer in integers])
    return np.frombuffer(data, "<u8").astype(np.uint64).reshape(-1, width)


def from_words(rows: Words) -> NDArray[Any]:
    """The integer of each row: uint64 where a row is one word, and else Python's."""
    if rows.shape[1] == 1:
        return rows[:, 0]
    pieces = rows.astype("<u8", copy=False).view(f"V{8 * rows.shape[1]}")[:, 0].tolist()
    read = int.from_bytes
    return np.array([read(piece, "little") for piece in pieces], object)
