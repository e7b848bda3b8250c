"""What the package knows of a field. `GF` is its public face."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from .. import _native
from . import arguments

MAX_BASE_ORDER = 2**16
MAX_DEGREE = 256


class Field:
    """Equal fields are one object, which `field_of` gives."""

    def __init__(self, native: _native.Field, label: str | None) -> None:
        self.native, self.label = native, label
        self.q, self.m, self.characteristic = native.q, native.m, native.characteristic
        self.modulus = tuple(native.modulus)
        self.order: int = self.q**self.m
        # The limbs of an element, and the bytes of its integer.
        self.width = native.width
        self.bytes: int = ((self.order - 1).bit_length() + 7) // 8
        self.base: Field = self if self.m == 1 else _interned(native.base())

    def __repr__(self) -> str:
        options = "" if self.native.is_default else f", modulus={_polynomial_text(self.modulus)!r}"
        options += "" if self.label is None else f", label={self.label!r}"
        is_prime = self.order == self.characteristic
        return f"GF({self.q})" if is_prime else f"GF({self.q}, {self.m}{options})"


_known: dict[tuple[int, tuple[int, ...], str | None], Field] = {}


def field_of(q: Any, m: Any = 1, modulus: Any = None, label: str | None = None) -> Field:
    """The `modulus` is text, or its integer, or a list of its coefficients, lowest first."""
    q, m = arguments.count("q", q, 2, MAX_BASE_ORDER), arguments.count("m", m, 1, MAX_DEGREE)
    if label is not None and (not isinstance(label, str) or m == 1):
        raise TypeError("a label is text, and only a field with m > 1 takes one")
    return _interned(_native.Field(q, m, _modulus_text(modulus)), label)


def sizes_of(name: Any) -> tuple[int, int]:
    """The q and m of a name such as "2^8", or of an order."""
    if not isinstance(name, str):
        name = str(arguments.count("the order", name, 2, MAX_BASE_ORDER**MAX_DEGREE))
    return _native.read_name(name)


def _interned(native: _native.Field, label: str | None = None) -> Field:
    key = native.q, tuple(native.modulus), label
    # Of two threads, the first wins.
    return _known.get(key) or _known.setdefault(key, Field(native, label))


def _modulus_text(modulus: Any) -> str | None:
    if modulus is None or isinstance(modulus, str):
        return modulus
    if isinstance(modulus, (list, tuple)):
        return _polynomial_text([arguments.count("a coefficient", each) for each in modulus])
    if not hasattr(modulus, "__index__"):
        forms = "text, an integer or a list of coefficients"
        raise TypeError(f"a modulus is {forms}, not a {type(modulus).__name__}")
    return hex(arguments.count("modulus", modulus, most=MAX_BASE_ORDER ** (MAX_DEGREE + 1)))


def _polynomial_text(coefficients: Sequence[int]) -> str:
    def term(power: int, coefficient: int) -> str:
        monomial = "x" if power == 1 else f"x^{power}"
        if power == 0:
            return str(coefficient)
        return monomial if coefficient == 1 else f"{coefficient}*{monomial}"

    terms = [term(power, each) for power, each in enumerate(coefficients) if each]
    return " + ".join(reversed(terms)) or "0"
