"""The integers of SageMath's packed matrices, with no object for each entry.

Its dense matrices over GF(p) and GF(2ˢ) are arrays of machine words. Their pickles hold those
words, in a format that SageMath must keep.
"""

from __future__ import annotations

import sys
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF

# The classes go by name, since an installation may lack their modules.
_BITS = "Matrix_mod2_dense"
_GROUPS_OF_BITS = "Matrix_gf2e_dense"
_RESIDUES = ("Matrix_modn_dense_float", "Matrix_modn_dense_double")
_RESIDUE_FORMAT = 10


def read(matrix: Any) -> NDArray[Any] | None:
    """The integers of a matrix with entries, or `None` if it is not packed."""
    kind, shape = type(matrix).__name__, matrix.dimensions()
    if kind == _BITS:
        # The text has a digit and a space for each entry.
        digits = np.frombuffer(matrix._export_as_string().encode(), np.uint8)[::2]
        return (digits & 1).reshape(shape)
    if kind == _GROUPS_OF_BITS and (bits := read(matrix.__reduce__()[1][0])) is not None:
        groups = bits.reshape(*shape, -1)
        integers = np.zeros(shape, np.uint16)
        for i in range(groups.shape[-1]):
            integers |= groups[..., i].astype(np.uint16) << i
        return integers
    if kind in _RESIDUES:
        data, version = matrix._pickle()
        if version == _RESIDUE_FORMAT:
            size, _, words = data
            return np.frombuffer(words, f"u{size}").reshape(shape)
    return None


def write(space: Any, integers: NDArray[Any]) -> Any | None:
    """The inverse of `read`, for a space of matrices."""
    kind, ring = space.Element.__name__, space.base_ring()
    if kind == _BITS and _takes_bits():
        return space(integers.astype(np.int8))
    if kind == _GROUPS_OF_BITS and _takes_bits():
        from sage.matrix.matrix_gf2e_dense import unpickle_matrix_gf2e_dense_v0 as unpickle

        width = 1 << (int(ring.degree()) - 1).bit_length()
        octets = integers.astype(f"<u{max(width // 8, 1)}", order="C")[..., None].view(np.uint8)
        bits = np.unpackbits(octets, -1, width, bitorder="little").reshape(len(integers), -1)
        return unpickle(write(MatrixSpace(GF(2), *bits.shape), bits), ring, *integers.shape)
    if kind in _RESIDUES:
        words = integers.astype(np.uint8 if ring.order() < 256 else np.uint32)
        matrix = space(None)
        data = words.itemsize, sys.byteorder == "little", words.tobytes()
        matrix._unpickle(data, _RESIDUE_FORMAT)
        return matrix
    return None


@cache
def _takes_bits() -> bool:
    """Whether a matrix over GF(2) is made from numpy's int8 in one pass, and not by entries."""
    try:
        from sage.modules.numpy_util import set_matrix_mod2_from_numpy  # noqa: F401
    except ImportError:
        return False
    return True
