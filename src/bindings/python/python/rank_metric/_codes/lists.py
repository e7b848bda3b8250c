"""The arguments and the entries of a list decoding."""

from __future__ import annotations

import sys
from typing import Any

from .. import _native
from .._array import Array
from .._convert import Back
from .._core import arguments
from .progress import Report
from .results import ListEntry


def query(
    radius: Any, search: str, max_candidates: Any, max_list: Any, shard: Any
) -> _native.Query:
    def optional(name: str, value: Any) -> int | None:
        # A limit beyond any count is no limit.
        return (
            None
            if value is None
            else arguments.count(name, min(arguments.integer(name, value), sys.maxsize))
        )

    if shard is not None:
        if not isinstance(shard, (tuple, list)) or len(shard) != 2:
            raise TypeError("shard must be a pair (index, count)")
        shard = tuple(arguments.count("each number of a shard", each) for each in shard)
    limits = optional("max_candidates", max_candidates), optional("max_list", max_list)
    return _native.Query(optional("radius", radius), search, *limits, shard)


def entries(
    code: _native.Code, words: Array, back: Back, query: _native.Query, report: Report | None
) -> list[Any]:
    """The list of one word, or nested lists for a batch."""
    if words.ndim > 1:
        return [entries(code, word, back, query, report) for word in words]
    *parts, distances = _native.list_decode(code, words._limbs, query, report)
    if not len(distances):
        return []
    messages, codewords = (
        map(back, Array._shaped(words._field, limbs, (len(distances), -1))) for limbs in parts
    )
    return list(map(ListEntry, messages, codewords, distances.tolist()))
