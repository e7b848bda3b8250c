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

    def write(self, array: Elements) -> Any:
        """The foreign form of an array over `field` or its base."""
