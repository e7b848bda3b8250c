"""SageMath's two encoders and its decoder, which ask the fast code first."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.coding.gabidulin_code import (
    GabidulinGaoDecoder,
    GabidulinPolynomialEvaluationEncoder,
    GabidulinVectorEvaluationEncoder,
)


class VectorEncoder(GabidulinVectorEvaluationEncoder):
    """Messages are vectors of length k."""

    def generator_matrix(self) -> Any:
        fast = self.code()._fast
        return fast.generator_matrix() if fast else super().generator_matrix()

    def encode(self, word: Any) -> Any:
        fast = self.code()._fast
        return fast.encode(word) if fast and fast.is_message(word) else super().encode(word)

    def unencode_nocheck(self, c: Any) -> Any:
        fast = self.code()._fast
        if fast and fast.is_word(c) and (message := fast.unencode(c)) is not None:
            return message
        return super().unencode_nocheck(c)


class PolynomialEncoder(GabidulinPolynomialEvaluationEncoder):
    """Messages are skew polynomials of degree below k."""

    def message_space(self) -> Any:
        return self._skew_ring

    def encode(self, p: Any, form: str = "vector") -> Any:
        code = self.code()
        k = code.dimension()
        is_message = getattr(p, "parent", lambda: None)() is self._skew_ring and p.degree() < k
        if not (code._fast and is_message and form in ("vector", "matrix")):
            return super().encode(p, form)
        codeword = code._fast.encode(p.padded_list(k))
        return codeword if form == "vector" else code.matrix_form_of_vector(codeword)

    def unencode_nocheck(self, c: Any) -> Any:
        fast = self.code()._fast
        if fast and fast.is_word(c) and (message := fast.unencode(c)) is not None:
            return self._skew_ring(message.list())
        return super().unencode_nocheck(c)

    @cached_property
    def _skew_ring(self) -> Any:
        return super().message_space()


class Decoder(GabidulinGaoDecoder):
    """Decodes up to half the minimum distance, as Gao's does. Messages are skew polynomials."""

    def decode_to_code(self, r: Any) -> Any:
        fast = self.code()._fast
        if fast and fast.is_word(r):
            return fast.decode(r, "codeword")
        return super().decode_to_code(r)

    def decode_to_message(self, r: Any) -> Any:
        fast = self.code()._fast
        if fast and fast.is_word(r):
            return self.message_space()(fast.decode(r, "message").list())
        return super().decode_to_message(r)
