"""The functions of numpy that mean something in a field, in a table for each kind.

The others would compute with the integers, so they raise `TypeError`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from .._core.arguments import unmasked
from .._core.elements import Elements
from . import algebra, queries, rearranging

_FUNCTIONS = rearranging.FUNCTIONS | queries.FUNCTIONS | algebra.FUNCTIONS

# The ufuncs that are operators, with the method of the left operand and that of the right one.
_OPERATORS: dict[Any, tuple[str, str]] = {
    np.add: ("__add__", "__radd__"),
    np.subtract: ("__sub__", "__rsub__"),
    np.multiply: ("__mul__", "__rmul__"),
    np.divide: ("__truediv__", "__rtruediv__"),
    np.matmul: ("__matmul__", "__rmatmul__"),
    np.equal: ("__eq__", "__eq__"),
    np.not_equal: ("__ne__", "__ne__"),
}

# What to use in place of some of the others.
_ADVICE = {
    name: advice
    for advice, names in {
        "the operator -": "negative diff",
        "the operator **": "power square reciprocal",
        "the operator / or SkewPolynomial's divmod": "floor_divide remainder divmod",
        "the operator +": "bitwise_xor",
        "@ and transpose": "einsum tensordot vdot multi_dot",
        "numpy.sum or numpy.prod": "add.reduce multiply.reduce cumsum cumprod mean",
        "numpy.outer": "multiply.outer",
        "numpy.array_equal or ==": "allclose isclose array_equiv",
        "rm.SkewPolynomial with twist=0": "convolve polyval polymul polyadd polydiv roots",
        "rm.moore_matrix with twist=0": "vander",
        "rm.linalg.solve": "lstsq pinv",
        "rm.linalg.echelon_form or rm.linalg.right_kernel": "qr svd",
        "rm.rank_weight or numpy.count_nonzero": "norm",
        "an assignment, as in x[mask] = values": "copyto put place putmask fill_diagonal",
    }.items()
    for name in names.split()
}


def call(
    function: Callable[..., Any],
    arguments: tuple[Any, ...],
    keywords: dict[str, Any],
    wrap: Callable[[Elements], Any],
) -> Any:
    """Our form of `function`, with `wrap` around the elements in its result."""
    if function not in _FUNCTIONS:
        raise _refusal(
            "numpy.linalg." if "linalg" in function.__module__ else "numpy.", function.__name__
        )
    if isinstance(keywords.get("out"), Elements):
        raise TypeError(f"numpy.{function.__name__} takes no Array as `out`: assign the result")
    for argument in (*arguments, *keywords.values()):
        unmasked(argument)
    return _wrapped(_FUNCTIONS[function](*arguments, **keywords), wrap)


def call_ufunc(ufunc: Any, method: str, inputs: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    """An operator with an array of numpy on its left comes here too."""
    if ufunc not in _OPERATORS or method != "__call__":
        raise _refusal("the ufunc numpy.", f"{ufunc.__name__}.{method}".removesuffix(".__call__"))
    if keywords:
        given = ", ".join(keywords)
        raise TypeError(
            f"the ufunc numpy.{ufunc.__name__} takes no {given} for an Array: assign the result"
        )
    (left, right), (forward, reflected) = inputs, _OPERATORS[ufunc]
    if isinstance(left, Elements):
        return getattr(left, forward)(right)
    return getattr(right, reflected)(left)


def _refusal(prefix: str, name: str) -> TypeError:
    advice = _ADVICE.get(name, "the operators and methods of Array, or rm.linalg")
    return TypeError(
        f"{prefix}{name} takes no Array: use {advice}, or to_numpy() if you mean the integers"
    )


def _wrapped(result: Any, wrap: Callable[[Elements], Any]) -> Any:
    if type(result) in (list, tuple):
        return type(result)(_wrapped(part, wrap) for part in result)
    return wrap(result) if isinstance(result, Elements) else result
