"""Skew polynomials."""

from __future__ import annotations

import numbers
import operator
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np

from . import _native
from ._array import GF, Array, accept, accept_all
from ._convert import adapter_for, read
from ._core import arguments, arithmetic
from ._core.field import Field
from ._core.integers import Words, to_words
from ._core.shapes import check_axes, common_shape
from ._operands import warn_of_integer
from ._polynomials import as_word, polynomials_for, write_polynomials

if TYPE_CHECKING:
    from ._core.arguments import Seed

# Products take quadratic time, so a longer power would never end.
_MAX_DEGREE_OF_POWER = 2**24


class SkewPolynomial:
    """An immutable polynomial Σ cᵢ·Xⁱ, in which X·c = σ(c)·X for σ = `frobenius(twist)`.

    The `coefficients` come lowest first. If they are plain integers, pass their `field` too. You
    can also pass a polynomial of galois or SageMath, which keeps its twist.

    With the default twist 1, this is the linearized polynomial Σ cᵢ·x^(qⁱ), and `f * g` is the
    composition f∘g. Twist 0 gives ordinary polynomials. `//`, `%`, `divmod` and `pow(f, e, g)` use
    `right_divide`. `f(points)` evaluates f, and `f(points, multipliers=a)` lets X act as
    x ↦ a·σ(x) while it does so.

    >>> F = rm.GF(2, 3)
    >>> X = rm.SkewPolynomial(F([0, 1]))
    >>> f = X**2 + X * F.gen + 1
    >>> f
    SkewPolynomial([1, 4, 1], field=GF(2, 3))
    >>> print(f)
    X^2 + a^2*X + 1
    >>> f([1, 2])
    Array([4, 2], GF(2, 3))
    """

    __slots__ = ("_coefficients", "_twist")

    _coefficients: Array
    _twist: int

    # numpy's operators give way to ours.
    __array_ufunc__ = None

    def __init__(
        self, coefficients: Any, twist: SupportsIndex | None = None, field: Any = None
    ) -> None:
        field, own = None if field is None else GF(field)._field, None
        if isinstance(coefficients, SkewPolynomial):
            coefficients, own = coefficients._coefficients, coefficients._twist
        elif (ring := polynomials_for(coefficients, field)) and ring.twist is not None:
            coefficients, own = ring.read(coefficients), ring.twist
        array = accept(as_word(coefficients), field)[0]
        check_axes(array.shape, 1, "the coefficients")
        used = np.flatnonzero(array._limbs.any(axis=1))
        self._coefficients = array[: used[-1] + 1 if len(used) else 0].copy()
        m, usual = array._field.m, 1 if own is None else own
        self._twist = arguments.twist(usual if twist is None else twist, m)
        if own is not None and (own - self._twist) % m:
            raise TypeError(f"the polynomial has the twist {own}, and not {self._twist}")

    @classmethod
    def annihilator(cls, points: Any, twist: SupportsIndex = 1) -> SkewPolynomial:
        """The monic polynomial of lowest degree that vanishes at `points`, which may be dependent.

        >>> print(rm.SkewPolynomial.annihilator(rm.GF(2, 3)([1, 2, 3])))
        X^2 + (a^2 + a + 1)*X + a^2 + a
        """
        array = accept(points)[0]
        check_axes(array.shape, 1, "the points")
        return cls([], twist, array.field)._run("annihilator", array, array[:0])[0]

    @classmethod
    def interpolate(cls, points: Any, values: Any, twist: SupportsIndex = 1) -> SkewPolynomial:
        """The polynomial of degree below n that takes n independent `points` to `values`.

        >>> print(rm.SkewPolynomial.interpolate(rm.GF(2, 3)([1, 2]), [1, 4]))
        X
        """
        (inputs, outputs), _ = accept_all(points, values)
        check_axes(inputs.shape, 1, "the points")
        check_axes(outputs.shape, 1, "the values")
        return cls([], twist, inputs.field)._run("interpolate", inputs, outputs)[0]

    @property
    def field(self) -> GF:
        """The field of the coefficients.

        >>> rm.SkewPolynomial([1, 2], field=rm.GF(2, 3)).field
        GF(2, 3)
        """
        return self._coefficients.field

    @property
    def twist(self) -> int:
        """The s, from 0 to m, for which σ(x) = x^(qˢ).

        >>> rm.SkewPolynomial(rm.GF(2, 5)([1, 2]), twist=-1).twist
        4
        """
        return self._twist

    @property
    def coefficients(self) -> Array:
        """A copy of the coefficients, lowest first, with no zero at the end.

        >>> rm.SkewPolynomial(rm.GF(2, 3)([1, 2, 0])).coefficients
        Array([1, 2], GF(2, 3))
        """
        return self._coefficients.copy()

    @property
    def degree(self) -> int:
        """The degree in X, which is -1 for zero.

        >>> rm.SkewPolynomial(rm.GF(2, 3)([1, 2, 0])).degree
        1
        """
        return len(self._coefficients) - 1

    def like(self, example: Any) -> Any:
        """Converts to galois or SageMath. `example` is their polynomial, its ring, or a field.

        >>> import galois
        >>> rm.SkewPolynomial(rm.GF(5)([1, 2]), twist=0).like(galois.GF(5))
        Poly(2x + 1, GF(5))
        """
        if isinstance(example, (SkewPolynomial, Array, GF)):
            return self
        ring = polynomials_for(example, self._field)
        if ring is None and (adapter := adapter_for(example, self._field)):
            ring = polynomials_for(adapter.polynomial(self._twist), self._field)
        if ring is None:
            raise TypeError(f"a {type(example).__name__} belongs to neither galois nor SageMath")
        if (self._twist - (twist := ring.twist or 0)) % ring.entries.field.m:
            raise TypeError(f"the polynomial has the twist {self._twist}, and the example {twist}")
        return write_polynomials(self._coefficients, ring)

    @property
    def _field(self) -> Field:
        return self._coefficients._field

    def _ring(self) -> _native.Field:
        return self._field.native.twisted(self._twist)

    def _sibling(self, limbs: Words) -> SkewPolynomial:
        polynomial = object.__new__(SkewPolynomial)
        polynomial._coefficients = Array._shaped(self._field, limbs, (-1,))
        polynomial._twist = self._twist
        return polynomial

    def _run(self, operation: str, a: Array, b: Array) -> list[SkewPolynomial]:
        return list(map(self._sibling, _native.skew(self._ring(), operation, a._limbs, b._limbs)))

    def _alone(self, operation: str) -> SkewPolynomial:
        return self._run(operation, self._coefficients, self._coefficients[:0])[0]

    def _with(self, operation: str, other: Any) -> list[SkewPolynomial]:
        return self._run(operation, self._coefficients, self._operand(other)._coefficients)

    def _operand(self, other: Any) -> SkewPolynomial:
        polynomial = self._coerce(other)
        if not is_polynomial(other, self._field):
            warn_of_integer(other, self._field)
        return polynomial

    def _coerce(self, other: Any) -> SkewPolynomial:
        """A polynomial of this ring, or one element as a constant."""
        if not isinstance(other, SkewPolynomial):
            if is_polynomial(other, self._field):
                return SkewPolynomial(other, self._twist, self.field)
            constant = read(other, self._field, signed=True)[0]
            if constant.ndim:
                raise TypeError(f"an array of shape {constant.shape} is no constant polynomial")
            return SkewPolynomial(constant.reshape(1), self._twist)
        if other._field is not self._field or other._twist != self._twist:
            rings = [f"{each.field!r} with twist {each._twist}" for each in (self, other)]
            raise TypeError(f"one polynomial is over {rings[0]}, and the other over {rings[1]}")
        return other

    def __call__(self, points: Any, multipliers: Any = None) -> Any:
        """The value at each of `points`.

        With `multipliers`, X acts as x ↦ a·σ(x), where a is the multiplier of that point, just as
        in `MinimalBasis.interpolate`. The two arrays broadcast.

        >>> F = rm.GF(2, 3)
        >>> X = rm.SkewPolynomial(F([0, 1]))
        >>> X([1, 2]), X([1, 2], multipliers=[3, 2])
        (Array([1, 4], GF(2, 3)), Array([3, 3], GF(2, 3)))
        """
        if multipliers is None:
            array, back = accept(points, self._field)
            shape, inputs, scales = array.shape, array._limbs, None
        else:
            both, back = accept_all(points, multipliers, field=self._field)
            shape = common_shape(both[0].shape, both[1].shape)
            inputs, scales = (np.broadcast_to(x._limbs, (*shape, self._field.width)) for x in both)
        limbs = _native.evaluate(self._ring(), self._coefficients._limbs, inputs, scales)
        return back(Array._shaped(self._field, limbs, shape))

    def __add__(self, other: Any) -> SkewPolynomial:
        return self._with("add", other)[0]

    __radd__ = __add__

    def __sub__(self, other: Any) -> SkewPolynomial:
        return self._with("subtract", other)[0]

    def __rsub__(self, other: Any) -> SkewPolynomial:
        return self._operand(other) - self

    def __neg__(self) -> SkewPolynomial:
        return self._sibling((-self._coefficients)._limbs)

    def __mul__(self, other: Any) -> SkewPolynomial:
        return self._with("compose", other)[0]

    def __rmul__(self, other: Any) -> SkewPolynomial:
        return self._operand(other) * self

    def __pow__(self, exponent: SupportsIndex, modulus: Any = None) -> SkewPolynomial:
        if self.degree > 0 and modulus is None:
            arguments.count("the exponent", exponent, most=_MAX_DEGREE_OF_POWER // self.degree)
        if (remaining := arguments.integer("the exponent", exponent)) < 0:
            raise ValueError("a polynomial has no negative power")
        if modulus is None:
            return arithmetic.repeated(operator.mul, self._coerce(1), self, remaining)
        base, divisor = self._coefficients._limbs, self._operand(modulus)._coefficients._limbs
        words = to_words([remaining], remaining)
        return self._sibling(_native.power_modulo(self._ring(), base, words, divisor))

    def __divmod__(self, divisor: Any) -> tuple[SkewPolynomial, SkewPolynomial]:
        return self.right_divide(divisor)

    def __floordiv__(self, divisor: Any) -> SkewPolynomial:
        return self.right_divide(divisor)[0]

    def __mod__(self, divisor: Any) -> SkewPolynomial:
        return self.right_divide(divisor)[1]

    def right_divide(self, divisor: Any) -> tuple[SkewPolynomial, SkewPolynomial]:
        """The q and r with `self == q * divisor + r`, and r of lower degree than the divisor.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print(*(X**2).right_divide(X + a), sep=", ")
        X + a^2, a + 1
        """
        quotient, remainder = self._with("right_divide", divisor)
        return quotient, remainder

    def left_divide(self, divisor: Any) -> tuple[SkewPolynomial, SkewPolynomial]:
        """The q and r with `self == divisor * q + r`, and r of lower degree than the divisor.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print(*(X**2).left_divide(X + a), sep=", ")
        X + a^2 + a, a^2 + a + 1
        """
        quotient, remainder = self._with("left_divide", divisor)
        return quotient, remainder

    def right_gcd(self, other: Any) -> SkewPolynomial:
        """The monic g of highest degree with `self == a * g` and `other == b * g`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print((X * (X + a)).right_gcd((X + 1) * (X + a)))
        X + a
        """
        return self._with("right_gcd", other)[0]

    def left_gcd(self, other: Any) -> SkewPolynomial:
        """The monic g of highest degree with `self == g * a` and `other == g * b`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print(((X + a) * X).left_gcd((X + a) * (X + 1)))
        X + a
        """
        return self._with("left_gcd", other)[0]

    def right_extended_gcd(
        self, other: Any
    ) -> tuple[SkewPolynomial, SkewPolynomial, SkewPolynomial]:
        """The right gcd g, and u and v with `g == u * self + v * other`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> g, u, v = (X**2).right_extended_gcd(X + a)
        >>> g == u * X**2 + v * (X + a) == 1
        True
        """
        gcd, u, v = self._with("right_extended_gcd", other)
        return gcd, u, v

    def left_extended_gcd(
        self, other: Any
    ) -> tuple[SkewPolynomial, SkewPolynomial, SkewPolynomial]:
        """The left gcd g, and u and v with `g == self * u + other * v`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> g, u, v = (X**2).left_extended_gcd(X + a)
        >>> g == X**2 * u + (X + a) * v == 1
        True
        """
        gcd, u, v = self._with("left_extended_gcd", other)
        return gcd, u, v

    def left_lcm(self, other: Any) -> SkewPolynomial:
        """The monic polynomial of lowest degree that is both `u * self` and `v * other`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print(X.left_lcm(X + a))
        X^2 + a^2*X
        """
        return self._with("left_lcm", other)[0]

    def right_lcm(self, other: Any) -> SkewPolynomial:
        """The monic polynomial of lowest degree that is both `self * u` and `other * v`.

        >>> F = rm.GF(2, 3)
        >>> X, a = rm.SkewPolynomial(F([0, 1])), F.gen
        >>> print(X.right_lcm(X + a))
        X^2 + a*X
        """
        return self._with("right_lcm", other)[0]

    def right_monic(self) -> SkewPolynomial:
        """The monic `c * self` for a constant c, which has the same roots. Zero stays zero.

        >>> print(rm.SkewPolynomial(rm.GF(2, 3)([1, 2])).right_monic())
        X + a^2 + 1
        """
        return self._alone("right_monic")

    def left_monic(self) -> SkewPolynomial:
        """The monic `self * c` for a constant c, which has the same image. Zero stays zero.

        >>> print(rm.SkewPolynomial(rm.GF(2, 3)([1, 2])).left_monic())
        X + a + 1
        """
        return self._alone("left_monic")

    def root_space(self) -> Array:
        """A basis over GF(q) of the roots in the field, as `support` gives it.

        At twist 0 the roots form no such space, and this raises `ValueError`.

        >>> rm.SkewPolynomial.annihilator(rm.GF(2, 3)([3, 2])).root_space()
        Array([1, 2], GF(2, 3))
        """
        return self._alone("root_space")._coefficients

    def reduced_norm(self) -> SkewPolynomial:
        """The monic reduced norm: an ordinary polynomial in Xʳ, where r is the order of σ.

        >>> print(rm.SkewPolynomial(rm.GF(2, 4)([1, 2, 1])).reduced_norm())
        X^2 + 1
        """
        return SkewPolynomial(self._alone("reduced_norm")._coefficients, twist=0)

    def is_irreducible(self) -> bool:
        """Whether it is not constant, and is not a product of two polynomials of lower degree.

        >>> rm.SkewPolynomial(rm.GF(2)([1, 1, 1]), twist=0).is_irreducible()
        True
        """
        return _native.is_irreducible(self._ring(), self._coefficients._limbs)

    def factor(self, seed: Seed = 0) -> tuple[Array, list[SkewPolynomial]]:
        """The leading coefficient c, and monic irreducible fᵢ with `self == c * f₁ * f₂ * …`.

        With a twist there can be several factorizations, and the `seed` picks one.

        >>> f = rm.SkewPolynomial(rm.GF(2, 3)([1, 4, 2]))
        >>> unit, factors = (f * f).factor()
        >>> import math
        >>> math.prod(factors, start=unit) == f * f
        True
        """
        factors = _native.factor(self._ring(), self._coefficients._limbs, arguments.seed(seed))
        return self._coefficients[-1], list(map(self._sibling, factors))

    def __eq__(self, other: object) -> bool:
        try:
            is_constant = isinstance(other, (Array, numbers.Number))
            if not (is_constant or is_polynomial(other, self._field) or adapter_for(other)):
                return NotImplemented
            coefficients = self._coerce(other)._coefficients
        except (TypeError, ValueError):
            return False
        return np.array_equal(self._coefficients._limbs, coefficients._limbs)

    def __hash__(self) -> int:
        if self.degree <= 0:
            return hash(self._coefficients.sum())
        return hash((self.field, self._twist, self._coefficients.to_bytes()))

    def __bool__(self) -> bool:
        return self.degree >= 0

    def __reduce__(self) -> tuple[Any, ...]:
        return SkewPolynomial, (self._coefficients, self._twist)

    def __repr__(self) -> str:
        twist = "" if self._twist == 1 else f", twist={self._twist}"
        return f"SkewPolynomial({self._coefficients.tolist()}{twist}, field={self.field!r})"

    def __str__(self) -> str:
        terms = enumerate(self._coefficients.to_text())
        return " + ".join(reversed([_term(text, i) for i, text in terms if text != "0"])) or "0"


def is_polynomial(value: Any, field: Field | None) -> bool:
    """Whether `value` is a polynomial, of ours or of another library."""
    if isinstance(value, SkewPolynomial):
        return True
    ring = polynomials_for(value, field)
    return ring is not None and ring.twist is not None


def _term(coefficient: str, degree: int) -> str:
    if degree == 0:
        return coefficient
    power = "X" if degree == 1 else f"X^{degree}"
    if coefficient == "1":
        return power
    return f"({coefficient})*{power}" if "+" in coefficient else f"{coefficient}*{power}"
