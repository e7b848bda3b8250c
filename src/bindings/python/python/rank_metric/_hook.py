"""The way to the conversions of galois and SageMath, which load when they are first needed."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from ._field import GF
    from ._foreign import Adapter

_PLAIN = frozenset({int, bool, str, list, tuple, range, np.ndarray})


def adapter_for(value: object, expected: GF | None = None) -> Adapter | None:
    if type(value) in _PLAIN:
        return None
    from . import _foreign

    return _foreign.adapter_for(value, expected)
