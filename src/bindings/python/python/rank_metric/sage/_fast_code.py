"""Our code behind one of SageMath's, on SageMath's vectors."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Literal

from sage.coding.decoder import DecodingError
from sage.rings.morphism import RingHomomorphism

from .. import _errors
from .._array import GF, Array
from .._foreign.sage_objects import SageAdapter
from .._gabidulin import Gabidulin
from .._rank import moore_matrix
from ._rank import elements, find_adapter, is_vector


class FastCode:
    """A `Gabidulin` with the field, subfield, points and twist of a `GabidulinCode`."""

    def __init__(self, adapter: SageAdapter, code: Gabidulin) -> None:
        self._ring = adapter.codec.ring
        self._adapter = adapter
        self._write = adapter.write
        self._code = code

    @staticmethod
    def of(code: Any) -> FastCode | None:
        """`None` past our limits, and for parameters that give no Gabidulin code."""
        ring = code.base_field()
        adapter = find_adapter(ring, code.sub_field())
        if adapter is None or (twist := _twist(adapter, code.twisting_homomorphism())) is None:
            return None
        points = elements(adapter, code.evaluation_points())
        try:
            ours = Gabidulin(GF._of(adapter.field), k=code.dimension(), points=points, twist=twist)
        except ValueError:
            return None
        return FastCode(adapter, ours)

    def is_word(self, v: Any) -> bool:
        return is_vector(v, self._ring, self._code.n)

    def is_message(self, v: Any) -> bool:
        return is_vector(v, self._ring, self._code.k)

    def encode(self, message: Any) -> Any:
        return self._write(self._code.encode(self._read(message)))

    def unencode(self, word: Any) -> Any | None:
        """The message, or `None` if the word is no codeword."""
        try:
            return self._write(self._code.unencode(self._read(word)))
        except _errors.DecodingError:
            return None

    def decode(self, word: Any, output: Literal["message", "codeword"]) -> Any:
        try:
            return self._write(self._code.decode(self._read(word), output=output))
        except _errors.DecodingError:
            raise DecodingError(
                "Decoding failed because the number of errors exceeded the decoding radius"
            ) from None

    def contains(self, word: Any) -> bool:
        return not self._code.detect(self._read(word))

    def generator_matrix(self) -> Any:
        return self._write(self._code.G)

    def parity_points(self) -> list[Any]:
        return list(self._write(self._parity_points))

    def syndrome(self, word: Any) -> Any:
        return self._write(self._parity_check @ self._read(word))

    def _read(self, v: Any) -> Array:
        return Array._of(self._adapter.read(v))

    @cached_property
    def _parity_points(self) -> Array:
        """They are unique up to a factor, and SageMath's start with 1."""
        points = self._code.dual().points
        return points / points[0]

    @cached_property
    def _parity_check(self) -> Array:
        code = self._code
        matrix: Array = moore_matrix(self._parity_points, code.n - code.k, code.twist)
        return matrix


def fast_code(code: Any) -> FastCode | None:
    try:
        return FastCode.of(code)
    except AttributeError as error:
        # SageMath would catch it, and say only that the code has no such attribute.
        raise RuntimeError(f"this version of SageMath is not supported: {error}") from error


def _twist(adapter: SageAdapter, homomorphism: Any) -> int | None:
    """The s for which the map is x ↦ x^(qˢ)."""
    ring = adapter.codec.ring
    if not isinstance(homomorphism, RingHomomorphism) or homomorphism.parent() != ring.Hom(ring):
        return None
    return adapter.twist_of(homomorphism)
