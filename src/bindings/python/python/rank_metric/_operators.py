"""The operators of an `Array`."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _operands
from ._convert import adapter_for, read
from ._core import arithmetic, matrices
from ._core.elements import Elements
from ._errors import warn

if TYPE_CHECKING:
    from typing_extensions import Self


class Operators(Elements):
    """Elements with `+ - * / ** @ ==` and assignment."""

    __slots__ = ()

    def _apply(
        self, operation: Callable[[Self, Self], Self], other: Any, reflected: bool = False
    ) -> Self:
        if type(other) is type(self) and other._field is self._field:
            a, b = self, other
        elif _operands.is_operand(other):
            a, b = _operands.pair(self, other)
            if b.ndim == 0:
                _operands.warn_of_integer(other, self._field)
            elif operation is arithmetic.multiply:
                _operands.warn_of_product(self, other)
        else:
            return NotImplemented  # type: ignore[no-any-return]
        return operation(b, a) if reflected else operation(a, b)

    def __add__(self, other: Any) -> Self:
        return self._apply(arithmetic.add, other)

    def __radd__(self, other: Any) -> Self:
        return self._apply(arithmetic.add, other)

    def __sub__(self, other: Any) -> Self:
        return self._apply(arithmetic.subtract, other)

    def __rsub__(self, other: Any) -> Self:
        return self._apply(arithmetic.subtract, other, reflected=True)

    def __mul__(self, other: Any) -> Self:
        return self._apply(arithmetic.multiply, other)

    def __rmul__(self, other: Any) -> Self:
        return self._apply(arithmetic.multiply, other)

    def __truediv__(self, other: Any) -> Self:
        return self._apply(arithmetic.divide, other)

    def __rtruediv__(self, other: Any) -> Self:
        return self._apply(arithmetic.divide, other, reflected=True)

    def __matmul__(self, other: Any) -> Self:
        return self._apply(matrices.product, other)

    def __rmatmul__(self, other: Any) -> Self:
        return self._apply(matrices.product, other, reflected=True)

    def __neg__(self) -> Self:
        return arithmetic.subtract(self._zeros(self._field, ()), self)

    def __pos__(self) -> Self:
        return self.copy()

    def __pow__(self, exponent: Any) -> Self:
        if isinstance(exponent, Elements) or adapter_for(exponent):
            raise TypeError("an exponent must be an integer, not an element of a field")
        return arithmetic.power(self, exponent)

    def __setitem__(self, key: Any, values: Any) -> None:
        if self.ndim == 0:
            raise TypeError("one element is immutable")
        self._assign(key, read(values, self._field)[0])

    def _update(self, result: Self) -> Self:
        if result is NotImplemented or self.ndim == 0:
            return result
        self[...] = result
        return self

    def __iadd__(self, other: Any) -> Self:
        return self._update(self.__add__(other))

    def __isub__(self, other: Any) -> Self:
        return self._update(self.__sub__(other))

    def __imul__(self, other: Any) -> Self:
        return self._update(self.__mul__(other))

    def __itruediv__(self, other: Any) -> Self:
        return self._update(self.__truediv__(other))

    def __ipow__(self, exponent: Any) -> Self:
        return self._update(self**exponent)

    def __imatmul__(self, other: Any) -> Self:
        product = self.__matmul__(other)
        if product is NotImplemented:
            return product
        if product.shape == self.shape and product._field is self._field:
            return self._update(product)
        warn(
            "the product has another shape or field, so `a @= b` leaves the array as it is and "
            "only binds the name anew: write `a = a @ b`"
        )
        return product

    def __eq__(self, other: object) -> Any:
        return _operands.equal(self, other)

    def __ne__(self, other: object) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else equal ^ True

    def __hash__(self) -> int:
        if self.ndim:
            raise TypeError("only one element is hashable; tuple(x) or x.to_bytes() can be a key")
        return hash(int(self))

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError("only one element is true or false; use any() or all()")
        return bool(self._limbs.any())

    def __contains__(self, value: object) -> bool:
        return bool(np.any(self == value))
