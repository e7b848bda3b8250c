"""Batches and broadcasting, on arrays whose last axis holds the limbs of an element."""

from __future__ import annotations

import math
from typing import Any, SupportsIndex

import numpy as np

from . import arguments
from .arguments import Shape
from .integers import Words


def broadcast(a: Words, b: Words, axes: int = 0) -> tuple[Shape, Words, Words]:
    """The common shape of two batches whose items have this many `axes`, and their limbs in it.

    A batch of one item stays as it is, and Rust repeats it.
    """
    left, right = a.shape[: -1 - axes], b.shape[: -1 - axes]
    if left == right or not left or not right:
        return left or right, a, b
    shape = common_shape(left, right)
    return shape, spread(a, shape, axes), spread(b, shape, axes)


def spread(limbs: Words, shape: Shape, axes: int) -> Words:
    """A batch in this `shape`, unless it is one item."""
    batch, item = limbs.shape[: -1 - axes], limbs.shape[-1 - axes :]
    if common_shape(batch, shape) != shape:
        raise ValueError(f"the shape {batch} does not broadcast to {shape}")
    return limbs if math.prod(batch) == 1 else np.broadcast_to(limbs, shape + item)


def axis_index(axis: SupportsIndex, ndim: int) -> int:
    return arguments.count("axis", axis, -ndim, ndim - 1) % ndim


def common_shape(a: Shape, b: Shape) -> Shape:
    try:
        return a if a == b else np.broadcast_shapes(a, b)
    except ValueError:
        raise ValueError(f"the shapes {a} and {b} do not broadcast") from None


def split_shape(shape: Shape, axes: int, what: str) -> tuple[Shape, Shape]:
    """The shape of a batch, and that of its items, which have this many `axes`."""
    if len(shape) < axes:
        needed = "an axis" if axes == 1 else f"{axes} axes"
        raise ValueError(f"{what} needs {needed}, and has the shape {shape}")
    return shape[: len(shape) - axes], shape[len(shape) - axes :]


def check_axes(shape: Shape, axes: int, what: str) -> Shape:
    if len(shape) != axes:
        needed = "one axis" if axes == 1 else f"{axes} axes"
        raise ValueError(f"{what} must have {needed}, and has the shape {shape}")
    return shape


def counts(flat: Words, shape: Shape) -> Any:
    """Ranks as users get them: an int for one, and else an array of int64."""
    signed = flat.view(np.int64)
    return signed.reshape(shape) if shape else signed.item()
