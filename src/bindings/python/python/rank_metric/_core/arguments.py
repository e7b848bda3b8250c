"""Checks of the arguments that are no elements: counts, shapes and seeds."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeAlias

import numpy as np

if TYPE_CHECKING:
    Seed: TypeAlias = SupportsIndex | np.random.Generator | None

Shape: TypeAlias = tuple[int, ...]
ShapeLike: TypeAlias = SupportsIndex | Sequence[SupportsIndex]

MAX_WORD = 2**64 - 1


def shown(number: int) -> str:
    """The number for a message, where thousands of digits would not help."""
    if number.bit_length() <= 256:
        return str(number)
    return f"{'a negative' if number < 0 else 'an'} integer of {number.bit_length()} bits"


def integer(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}") from None


def count(name: str, value: Any, least: int = 0, most: int = sys.maxsize) -> int:
    number = integer(name, value)
    if number < least:
        raise ValueError(f"{name} is {shown(number)}, and must be at least {least}")
    if number > most:
        raise ValueError(f"{name} is {shown(number)}, and can be at most {most}")
    return number


def loaded_class(module: str, name: str) -> Any:
    """A class of another library, for `isinstance`, without importing that library.

    If the module is not loaded, or another thread is still loading it, then no argument can be of
    that class. The result is then the empty tuple, which matches nothing.
    """
    return getattr(sys.modules.get(module), name, ())


def not_a_field(name: str, value: Any) -> Any:
    """The value of an argument that stands where SageMath's function takes its `sub_field`."""
    if hasattr(value, "characteristic"):
        raise TypeError(
            f"this argument is `{name}`, and not SageMath's `sub_field`: leave it out, since ranks "
            "are over the GF(q) of rm.GF(q, m), or use rank_metric.sage for SageMath's signatures"
        )
    return value


def unmasked(value: Any) -> Any:
    """The value, unless it has a mask that would be lost."""
    if isinstance(value, loaded_class("numpy.ma", "MaskedArray")):
        raise TypeError(
            "a masked array is refused: use filled(), and `erasures=` for lost positions"
        )
    return value


def lengths(value: Any) -> Shape:
    """One integer or several, as numpy takes a shape or a list of axes."""
    if type(value) is int:
        return (value,)
    several = value if isinstance(value, (tuple, list)) or np.ndim(value) else (value,)
    return tuple(integer("each entry of a shape", length) for length in several)


def shape(value: Any) -> Shape:
    return tuple(count("the length of an axis", length) for length in lengths(value))


def seed(value: Any) -> int:
    """64 bits: the integer itself, or a draw from a generator or from the system."""
    if value is None:
        return int.from_bytes(os.urandom(8), "little")
    if hasattr(value, "__index__"):
        return count("seed", value, most=MAX_WORD)
    if isinstance(value, np.random.Generator):
        return int.from_bytes(value.bytes(8), "little")
    raise TypeError(f"seed must be an integer or a numpy Generator, not {type(value).__name__}")


def twist(value: Any, m: int) -> int:
    """The same twist from 1 to m, or 0, which alone makes polynomials evaluate as ordinary ones."""
    power = integer("twist", value)
    return power and (power - 1) % m + 1
