"""Finite fields, the rank metric, skew polynomials and Gabidulin codes.

Nothing here is constant-time. For secrets, use the Rust library or the C library.

>>> import rank_metric as rm
>>> F = rm.GF(2, 43)
>>> C = rm.Gabidulin(F, n=43, k=3)
>>> C.decode(C.encode([1, 2, 3]) + F.random(43, rank=20, seed=1))
Array([1, 2, 3], GF(2, 43))
"""

from . import linalg
from ._array import GF, Array
from ._codes.results import ListCost, ListEntry, Simulation
from ._core.publishing import publish as _publish
from ._errors import AmbiguityWarning, BudgetError, DecodingError, SingularMatrixError
from ._gabidulin import Gabidulin
from ._joining import concatenate, stack
from ._modules import MinimalBasis
from ._native import __version__
from ._rank import (
    ball_size,
    from_matrix,
    gilbert_varshamov_distance,
    moore_matrix,
    multiply_modulo,
    rank_distance,
    rank_weight,
    row_support,
    sphere_size,
    support,
    to_matrix,
)
from ._skew import SkewPolynomial

__all__ = [
    "GF",
    "AmbiguityWarning",
    "Array",
    "BudgetError",
    "DecodingError",
    "Gabidulin",
    "ListCost",
    "ListEntry",
    "MinimalBasis",
    "Simulation",
    "SingularMatrixError",
    "SkewPolynomial",
    "__version__",
    "ball_size",
    "concatenate",
    "from_matrix",
    "gilbert_varshamov_distance",
    "linalg",
    "moore_matrix",
    "multiply_modulo",
    "rank_distance",
    "rank_weight",
    "row_support",
    "sphere_size",
    "stack",
    "support",
    "to_matrix",
]

_publish(globals())
