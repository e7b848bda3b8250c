"""SageMath's two encoders and its decoder, which ask the fast code first."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.coding import gabidulin_code as original

from ._fast_code import FastCode, fast_code


class _Coder:
    """An encoder or decoder of our `GabidulinCode`, or of SageMath's own."""

    code: Any

    @cached_property
    def _fast(self) -> FastCode | None:
        code = self.code()
        fast: FastCode | None = code._fast if hasattr(type(code), "_fast") else fast_code(code)
        return fast

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_fast"}


class GabidulinVectorEvaluationEncoder(_Coder, original.GabidulinVectorEvaluationEncoder):
    """SageMath's encoder of this name, whose messages are vectors of length k.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> GabidulinVectorEvaluationEncoder(GabidulinCode(GF(8), 3, 1)).encode(vector(GF(8), [1]))
    (1, z3, z3^2)
    """

    def generator_matrix(self) -> Any:
        fast = self._fast
        return fast.generator_matrix() if fast else super().generator_matrix()

    def encode(self, word: Any) -> Any:
        fast = self._fast
        return fast.encode(word) if fast and fast.is_message(word) else super().encode(word)

    def unencode_nocheck(self, c: Any) -> Any:
        fast = self._fast
        if fast and fast.is_word(c) and (message := fast.unencode(c)) is not None:
            return message
        return super().unencode_nocheck(c)


class GabidulinPolynomialEvaluationEncoder(_Coder, original.GabidulinPolynomialEvaluationEncoder):
    """SageMath's encoder of this name, whose messages are skew polynomials of degree below k.

    >>> from sage.all__sagemath_modules import GF
    >>> E = GabidulinPolynomialEvaluationEncoder(GabidulinCode(GF(8), 3, 2))
    >>> E.encode(E.message_space().gen())
    (1, z3^2, z3^2 + z3)
    """

    def message_space(self) -> Any:
        return self._skew_ring

    def encode(self, p: Any, form: str = "vector") -> Any:
        code = self.code()
        k = code.dimension()
        is_message = getattr(p, "parent", lambda: None)() is self._skew_ring and p.degree() < k
        if not (self._fast and is_message and form in ("vector", "matrix")):
            return super().encode(p, form)
        codeword = self._fast.encode(p.padded_list(k))
        return codeword if form == "vector" else code.matrix_form_of_vector(codeword)

    def unencode_nocheck(self, c: Any) -> Any:
        fast = self._fast
        if fast and fast.is_word(c) and (message := fast.unencode(c)) is not None:
            return self._skew_ring(message.list())
        return super().unencode_nocheck(c)

    @cached_property
    def _skew_ring(self) -> Any:
        return super().message_space()


class GabidulinGaoDecoder(_Coder, original.GabidulinGaoDecoder):
    """SageMath's decoder of this name, which reaches half the minimum distance.

    >>> from sage.all__sagemath_modules import GF, vector
    >>> a = GF(8).gen()
    >>> GabidulinGaoDecoder(GabidulinCode(GF(8), 3, 1)).decode_to_code(vector([0, a, a**2]))
    (1, z3, z3^2)
    """

    def decode_to_code(self, r: Any) -> Any:
        fast = self._fast
        if fast and fast.is_word(r):
            return fast.decode(r, "codeword")
        return super().decode_to_code(r)

    def decode_to_message(self, r: Any) -> Any:
        fast = self._fast
        if fast and fast.is_word(r):
            return self.message_space()(fast.decode(r, "message").list())
        return super().decode_to_message(r)


# Stored pickles have these names.
VectorEncoder = GabidulinVectorEvaluationEncoder
PolynomialEncoder = GabidulinPolynomialEvaluationEncoder
Decoder = GabidulinGaoDecoder
