"""Faster versions of SageMath's `GabidulinCode`, its encoders and decoder, and its rank functions.

They give the same results, so a script needs to change only its import. For a field that this
package does not support, they call SageMath's own code.

>>> from sage.all__sagemath_modules import GF, vector
>>> from rank_metric.sage import GabidulinCode, rank_distance
>>> F = GF(2**43)
>>> C = GabidulinCode(F, 40, 8)
>>> c = C.random_element()
>>> r = c + vector([F.gen()] * 40)
>>> rank_distance(r, c), C.decode_to_code(r) == c
(1, True)
"""

from .._core.publishing import publish as _publish
from ._code import GabidulinCode
from ._coders import (
    GabidulinGaoDecoder,
    GabidulinPolynomialEvaluationEncoder,
    GabidulinVectorEvaluationEncoder,
)
from ._rank import from_matrix_representation, rank_distance, rank_weight, to_matrix_representation

__all__ = [
    "GabidulinCode",
    "GabidulinGaoDecoder",
    "GabidulinPolynomialEvaluationEncoder",
    "GabidulinVectorEvaluationEncoder",
    "from_matrix_representation",
    "rank_distance",
    "rank_weight",
    "to_matrix_representation",
]

_publish(globals())
