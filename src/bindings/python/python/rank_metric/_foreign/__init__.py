"""Arrays to and from the objects of galois and SageMath.

Neither is imported before one of its objects is seen, and then it is loaded already.
"""

from __future__ import annotations

from typing import Any

from .._core.arguments import loaded_class
from .._core.field import Field
from .adapter import Adapter, Polynomials


def adapter_for(obj: object, expected: Field | None = None) -> Adapter | None:
    """The adapter for a foreign field, or for an object over one; `None` for anything else.

    A foreign GF(16) is our GF(2^4), unless `expected` shows that it stands for GF(4^2) or for
    the base of a GF(16^m).
    """
    if _is_of_sage(obj):
        from . import sage_objects

        return sage_objects.adapter_for(obj, expected)
    field_class = obj if isinstance(obj, type) else type(obj)
    if issubclass(field_class, loaded_class("galois", "FieldArray")):
        from . import galois_arrays

        return galois_arrays.adapter_for(field_class, expected)
    return None


def polynomials_for(obj: Any, expected: Field | None = None) -> Polynomials | None:
    """The same for a foreign polynomial over a finite field, or for its ring."""
    if _is_of_sage(obj):
        from . import sage_polynomials

        return sage_polynomials.polynomials_for(obj, expected)
    if isinstance(obj, loaded_class("galois", "Poly")):
        from . import galois_arrays

        return galois_arrays.GaloisPolynomials(galois_arrays.adapter_for(obj.field, expected))
    return None


def is_residue(obj: object) -> bool:
    """Whether `obj` is one element of a quotient of a polynomial ring."""
    module = "sage.rings.polynomial.polynomial_quotient_ring_element"
    return isinstance(obj, loaded_class(module, "PolynomialQuotientRingElement"))


def _is_of_sage(obj: object) -> bool:
    return isinstance(obj, loaded_class("sage.structure.sage_object", "SageObject"))
