"""How numpy reaches an `Array`. Its tables load when they are first needed."""

from __future__ import annotations

import sys
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any

import numpy as np

from ._core.arguments import loaded_class
from ._operators import Operators

if TYPE_CHECKING:
    from numpy.typing import NDArray

_OPERATORS_OF_OTHERS = ("galois._domains._array", "numpy.ma.core")


def _has_own_hook(kind: type, hook: str) -> bool:
    """Whether a type that we do not know has this hook of numpy. It then gets the call (NEP 18)."""
    if issubclass(kind, (Operators, loaded_class("galois", "FieldArray"))):
        return False
    return getattr(kind, hook, None) not in (None, getattr(np.ndarray, hook))


def _call_ufunc(_: object, ufunc: Any, method: str, *inputs: Any, **keywords: Any) -> Any:
    from . import _numpy

    if any(_has_own_hook(type(each), "__array_ufunc__") for each in inputs):
        return NotImplemented
    return _numpy.call_ufunc(ufunc, method, inputs, keywords)


class _UfuncHook:
    """`__array_ufunc__`, which is None for the operators of galois and of masked arrays.

    `numpy.matmul` needs a function here. But those operators give way to ours only for None.
    Otherwise galois raises an error for `g * x`, and a masked array multiplies the integers.
    """

    def __get__(self, instance: object, owner: type) -> Any:
        caller = sys._getframe().f_back
        if caller and caller.f_globals.get("__name__") in _OPERATORS_OF_OTHERS:
            return None
        return _call_ufunc.__get__(instance, owner)


class Protocols(Operators):
    """Elements that numpy's functions take."""

    __slots__ = ()

    __array_ufunc__ = _UfuncHook()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        if copy is False:
            raise ValueError("the integers of an Array are always a copy")
        return np.asarray(self.to_numpy(), dtype)

    def __array_function__(
        self,
        function: Callable[..., Any],
        types: Collection[type],
        arguments: tuple[Any, ...],
        keywords: dict[str, Any],
    ) -> Any:
        from . import _numpy

        if any(_has_own_hook(kind, "__array_function__") for kind in types):
            return NotImplemented
        return _numpy.call(function, arguments, keywords, self._of)
