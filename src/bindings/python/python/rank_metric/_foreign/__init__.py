"""Arrays to and from the objects of galois and SageMath.

Neither is imported here: whoever holds one of their objects has imported it already.
"""

from __future__ import annotations

import sys

from .._core.field import Field
from .adapter import Adapter


def adapter_for(obj: object, expected: Field | None = None) -> Adapter | None:
    """The adapter for a foreign field, or for an object over one; `None` for anything else.

    A foreign GF(16) is our GF(2^4), unless `expected` shows that it stands for GF(4^2) or for
    the base of a GF(16^m).
    """
    if (sage := sys.modules.get("sage.structure.sage_object")) and isinstance(obj, sage.SageObject):
        from . import sage_objects

        return sage_objects.adapter_for(obj, expected)
    if galois := sys.modules.get("galois"):
        field_class = obj if isinstance(obj, type) else type(obj)
        if issubclass(field_class, galois.FieldArray):
            from . import galois_arrays

            return galois_arrays.adapter_for(field_class, expected)
    return None
