"""Progress of searches and simulations."""

from __future__ import annotations

import contextlib
import sys
from collections.abc import Callable, Iterator
from typing import TypeAlias

Report: TypeAlias = Callable[[int, int], object]

_CELLS = 30


@contextlib.contextmanager
def reporter(progress: bool | Report | None, label: str) -> Iterator[Report | None]:
    """The caller's own function of (done, total), or for True a bar on standard error."""
    if callable(progress):
        yield progress
    elif progress is None or progress is False:
        yield None
    elif progress is True:
        try:
            yield lambda done, total: _draw(label, done, total)
        finally:
            print(file=sys.stderr)
    else:
        raise TypeError("progress must be True, False or a function of (done, total)")


def _draw(label: str, done: int, total: int) -> None:
    share = done / total if total else 1.0
    bar = "#" * int(share * _CELLS)
    counts = f"{done:,} of {total:,}"
    line = f"\r{label} [{bar:<{_CELLS}}] {share:4.0%} {counts:<32}"
    print(line, end="", file=sys.stderr, flush=True)
