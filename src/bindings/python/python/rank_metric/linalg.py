"""Linear algebra over the field of the entries. For ranks over GF(q), start from `to_matrix`.

>>> rm.linalg.rank(rm.to_matrix(rm.GF(2, 3)([3, 0, 2, 1])))
2
"""

from ._core.publishing import publish as _publish
from ._linalg import det, echelon_form, inverse, left_kernel, rank, right_kernel, solve

__all__ = ["det", "echelon_form", "inverse", "left_kernel", "rank", "right_kernel", "solve"]

_publish(globals())
