"""SageMath's `GabidulinCode`, which asks the fast code first."""

from __future__ import annotations

from functools import cached_property
from typing import Any, ClassVar

from sage.coding import gabidulin_code as original
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.coding.linear_rank_metric import LinearRankMetricCodeNearestNeighborDecoder

from ._coders import (
    GabidulinGaoDecoder,
    GabidulinPolynomialEvaluationEncoder,
    GabidulinVectorEvaluationEncoder,
)
from ._fast_code import FastCode, fast_code
from ._rank import (
    find_adapter,
    from_matrix_representation,
    rank_distance,
    rank_weight,
    to_matrix_representation,
)


class GabidulinCode(original.GabidulinCode):
    """SageMath's `codes.GabidulinCode`, with faster encoders and a faster decoder.

    The arguments are `base_field, length, dimension, sub_field=None, twisting_homomorphism=None,
    evaluation_points=None`. A word too far from the code raises SageMath's `DecodingError`.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> F = GF(2**10)
    >>> C = GabidulinCode(F, 5, 1, GF(4), F.frobenius_endomorphism(4))
    >>> C
    [5, 1, 5] linear Gabidulin code over GF(1024)/GF(4)
    >>> C.encode(vector(F, [1]))
    (1, z10, z10^2, z10^3, z10^4)
    """

    _registered_encoders: ClassVar[dict[str, type]] = {
        "PolynomialEvaluation": GabidulinPolynomialEvaluationEncoder,
        "Systematic": LinearCodeSystematicEncoder,
        "VectorEvaluation": GabidulinVectorEvaluationEncoder,
    }
    _registered_decoders: ClassVar[dict[str, type]] = {
        "Gao": GabidulinGaoDecoder,
        "NearestNeighbor": LinearRankMetricCodeNearestNeighborDecoder,
    }

    @cached_property
    def _fast(self) -> FastCode | None:
        # Kept on the instance: SageMath's codes have no hash, and their equality ignores the twist.
        return fast_code(self)

    def __getstate__(self) -> dict[str, Any]:
        """SageMath's state, without what is derived from it or belongs to the class."""
        derived = {"_fast"} | {"_registered_encoders", "_registered_decoders"} - vars(self).keys()
        return {key: value for key, value in super().__getstate__().items() if key not in derived}

    def __contains__(self, v: Any) -> bool:
        if self._fast and self._fast.is_word(v):
            return self._fast.contains(v)
        return bool(super().__contains__(v))

    def decode_to_message(
        self, word: Any, decoder_name: str | None = None, *args: Any, **kwargs: Any
    ) -> Any:
        """The message, as a vector, of the codeword within half the minimum distance of `word`.

        >>> from sage.all__sagemath_modules import GF, vector
        >>> F = GF(8)
        >>> C = GabidulinCode(F, 3, 1)
        >>> C.decode_to_message(C.encode(vector([F.gen()])) + vector(F, [1, 1, 0]))
        (z3)
        """
        is_plain = decoder_name in (None, "Gao") and not args and not kwargs
        if is_plain and self._fast and self._fast.is_word(word):
            return self._fast.decode(word, "message")
        return super().decode_to_message(word, decoder_name, *args, **kwargs)

    def syndrome(self, r: Any) -> Any:
        """The product of the parity-check matrix and `r`.

        >>> from sage.all__sagemath_modules import GF, vector
        >>> GabidulinCode(GF(8), 3, 1).syndrome(vector(GF(8), [1, 0, 0]))
        (1, 1)
        """
        if self.dimension() < self.length() and self._fast and self._fast.is_word(r):
            return self._fast.syndrome(r)
        return super().syndrome(r)

    def parity_evaluation_points(self) -> list[Any]:
        """The evaluation points of the dual code.

        >>> from sage.all__sagemath_modules import GF
        >>> GabidulinCode(GF(8), 3, 1).parity_evaluation_points()
        [1, z3^2 + z3, z3^2]
        """
        if self.dimension() < self.length() and self._fast:
            return self._fast.parity_points()
        return list(super().parity_evaluation_points())

    def dual_code(self) -> GabidulinCode:
        """The dual, which is a Gabidulin code too, and as fast.

        >>> from sage.all__sagemath_modules import GF
        >>> GabidulinCode(GF(8), 3, 1).dual_code()
        [3, 2, 2] linear Gabidulin code over GF(8)/GF(2)
        """
        return GabidulinCode(
            self.base_field(),
            self.length(),
            self.length() - self.dimension(),
            self.sub_field(),
            self.twisting_homomorphism(),
            self.parity_evaluation_points(),
        )

    def rank_weight_of_vector(self, word: Any) -> Any:
        """The rank weight over the code's subfield.

        >>> from sage.all__sagemath_modules import GF, vector
        >>> C = GabidulinCode(GF(64), 3, 1, GF(4))
        >>> C.rank_weight_of_vector(vector(GF(64), [1, GF(4).gen(), 0]))
        1
        """
        return rank_weight(word, self.sub_field())

    def rank_distance_between_vectors(self, left: Any, right: Any) -> Any:
        """The rank distance over the code's subfield.

        >>> from sage.all__sagemath_modules import GF
        >>> C = GabidulinCode(GF(64), 3, 1, GF(4))
        >>> C.rank_distance_between_vectors(C.zero(), C.gens()[0])
        3
        """
        return rank_distance(left, right, self.sub_field())

    def rank_support_of_vector(self, word: Any, sub_field: Any = None, basis: Any = None) -> Any:
        """The span of the coordinates of the entries, by default over the prime field.

        >>> from sage.all__sagemath_modules import GF
        >>> a = GF(8).gen()
        >>> GabidulinCode(GF(8), 3, 1).rank_support_of_vector([a + 1, 0, a + 1]).basis_matrix()
        [1 1 0]
        """
        if find_adapter(self.base_field(), sub_field) is None:
            return super().rank_support_of_vector(word, sub_field, basis)
        word = self.ambient_space()(word)
        return to_matrix_representation(word, sub_field, basis).column_module()

    def matrix_form_of_vector(self, word: Any) -> Any:
        """The expansion of a word over the code's subfield.

        >>> from sage.all__sagemath_modules import GF, vector
        >>> a = GF(4).gen()
        >>> GabidulinCode(GF(4), 2, 1).matrix_form_of_vector(vector([a, a + 1]))
        [0 1]
        [1 1]
        """
        return to_matrix_representation(word, self.sub_field())

    def vector_form_of_matrix(self, word: Any) -> Any:
        """The inverse of `matrix_form_of_vector`.

        >>> from sage.all__sagemath_modules import GF, matrix
        >>> GabidulinCode(GF(4), 2, 1).vector_form_of_matrix(matrix(GF(2), [[0, 1], [1, 1]]))
        (z2, z2 + 1)
        """
        return from_matrix_representation(word, self.base_field())
