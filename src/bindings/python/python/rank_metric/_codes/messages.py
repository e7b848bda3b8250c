"""Polynomials as messages."""

from __future__ import annotations

from typing import Any

from .._array import GF, Array
from .._convert import Back, flatten, unchanged
from .._polynomials import polynomials_for
from .._skew import SkewPolynomial, is_polynomial


def from_polynomials(value: Any, field: GF, k: int, twist: int) -> tuple[Array, Back] | None:
    """The k coefficients of a polynomial, or of each in nested lists; `None` for anything else."""
    shape, polynomials = flatten(value)
    if not polynomials or not is_polynomial(polynomials[0], field._field):
        return None
    messages = field.zeros((len(polynomials), k))
    for message, each in zip(messages, polynomials, strict=True):
        polynomial = SkewPolynomial(each, field=field)
        if polynomial.twist != twist:
            twists = f"the code has the twist {twist}, and the polynomial {polynomial.twist}"
            raise TypeError(f"{twists}: to encode its coefficients, pass those, lowest first")
        if polynomial.degree >= k:
            raise ValueError(f"a message has a degree below k = {k}, not {polynomial.degree}")
        message[: polynomial.degree + 1] = polynomial._coefficients
    ring = polynomials_for(polynomials[0], field._field)
    return messages.reshape(*shape, k), ring.entries.write if ring else unchanged
