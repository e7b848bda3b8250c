"""The polynomials of galois and SageMath as coefficients, and every form of a modulus."""

from __future__ import annotations

import numbers
from typing import TYPE_CHECKING, Any

import numpy as np

from ._convert import adapter_for, flatten, is_plain
from ._core import reading
from ._core.elements import Elements
from ._core.field import Field, field_of
from ._errors import warn

if TYPE_CHECKING:
    from ._foreign.adapter import Polynomials


def polynomials_for(value: object, expected: Field | None = None) -> Polynomials | None:
    """The conversions for a foreign polynomial, or for its ring."""
    if is_plain(value):
        return None
    from . import _foreign

    return _foreign.polynomials_for(value, expected)


def write_polynomials(coefficients: Elements, ring: Polynomials) -> Any:
    """The polynomial of the last axis, or nested lists of them."""
    if coefficients.ndim == 0:
        raise ValueError("the coefficients of a polynomial need an axis")
    if coefficients.ndim > 1:
        return [write_polynomials(row, ring) for row in coefficients]
    return ring.write(reading.embed(ring.entries.field, coefficients))


def is_residue(value: Any) -> bool:
    """Whether `value` is one element of a quotient of a polynomial ring of SageMath."""
    if is_plain(value):
        return False
    from . import _foreign

    return _foreign.is_residue(value)


def as_word(value: Any) -> Any:
    """Where a word is needed, one residue is a word, even if its ring is one of our fields."""
    return value.list() if is_residue(value) else value


def read_modulus(modulus: Any, q: Any) -> Any:
    """A modulus over GF(q), with its coefficients in a list if it has them in another form."""
    if not is_plain(modulus) and (ring := polynomials_for(modulus, base := field_of(q))):
        return _coefficients_over(base, ring, modulus)
    _warn_of_order(modulus)
    if isinstance(modulus, (Elements, np.ndarray)):
        return modulus.tolist()
    if hasattr(modulus, "list") and not isinstance(modulus, numbers.Integral):
        return modulus.list()  # A vector of SageMath, or a polynomial over the integers.
    return modulus


def read_word_modulus(modulus: Any, field: Field) -> Any:
    """The same for products of words, where the polynomial may be held over their `field`."""
    if ring := polynomials_for(modulus, field):
        return _coefficients_over(field.base, ring, modulus)
    _warn_of_order(modulus)
    return modulus


def _coefficients_over(base: Field, ring: Polynomials, modulus: Any) -> Any:
    if ring.twist:
        raise TypeError("a modulus is an ordinary polynomial, and this one has a twist")
    field, integers = ring.entries.field, ring.read(modulus).tolist()
    # The fields of one characteristic share the integers of their prime field.
    shared = base.q if field.base is base else base.characteristic
    if field.characteristic != base.characteristic or max(integers, default=0) >= shared:
        raise TypeError(f"the modulus must be over {base!r}, and is over {field!r}")
    return integers


def _warn_of_order(modulus: Any) -> None:
    if any(isinstance(leaf, np.ndarray) and adapter_for(leaf) for leaf in flatten(modulus)[1]):
        warn(
            "the coefficients of a modulus are read lowest first, and galois has them highest "
            "first: pass the galois.Poly itself, or a list of integers with the lowest first"
        )
