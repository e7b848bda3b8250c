"""What the package asks of the conversions for another library."""

from __future__ import annotations

from typing import Any, Protocol

from .._core.elements import Elements
from .._core.field import Field


class Adapter(Protocol):
    """The conversions for one foreign field."""

    @property
    def field(self) -> Field:
        """The same field, as ours."""

    def read(self, obj: Any) -> Elements:
        """An element, vector, matrix or array of the foreign field, or nested lists of them."""

    def polynomial(self, twist: int) -> Any:
        """Some foreign polynomial over the field, with this twist if the library has twists."""

    def write(self, array: Elements) -> Any:
        """The foreign form of an array over `field` or its base."""


class Polynomials(Protocol):
    """The conversions for one foreign ring of polynomials."""

    @property
    def entries(self) -> Adapter:
        """Those for its coefficients."""

    @property
    def twist(self) -> int | None:
        """0 for ordinary polynomials, and `None` for a quotient ring, whose elements are words."""

    def read(self, polynomial: Any) -> Elements:
        """The coefficients, lowest first."""

    def write(self, coefficients: Elements) -> Any:
        """The inverse of `read`."""
