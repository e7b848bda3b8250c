"""Sums, products and linear algebra, with the results that they have in galois."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core import arithmetic

FUNCTIONS: dict[Callable[..., Any], Callable[..., Any]] = {np.sum: arithmetic.total}
