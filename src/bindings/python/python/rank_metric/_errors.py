"""The exceptions of the package, and its warning."""

import sys
import warnings

from numpy.linalg import LinAlgError


class DecodingError(ValueError):
    """No codeword is close enough to a word.

    >>> rm.Gabidulin(rm.GF(2, 3), k=2).decode([3, 0, 2])
    Traceback (most recent call last):
    rank_metric.DecodingError: no codeword lies within rank distance 0 of the word
    """


class SingularMatrixError(LinAlgError):
    """A matrix has no inverse, or a linear system has no solution. It is a `ValueError` too.

    >>> rm.linalg.inverse(rm.GF(5)([[1, 2], [2, 4]]))
    Traceback (most recent call last):
    rank_metric.SingularMatrixError: the matrix is singular
    """


class BudgetError(ValueError):
    """A list would exceed `max_candidates` or `max_list`. The message says how far it got.

    >>> rm.Gabidulin(rm.GF(2, 3), k=2).list_decode([3, 0, 2], max_list=5)
    Traceback (most recent call last):
    rank_metric.BudgetError: radius 1 holds more codewords than max_list, which is 5; ...
    """


class AmbiguityWarning(UserWarning):
    """A call means something else here than in numpy, galois or SageMath. The message says what to
    write instead.

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", rm.AmbiguityWarning)
    ...     2 * rm.GF(2, 8).one
    Traceback (most recent call last):
    rank_metric.AmbiguityWarning: an integer n ≥ 2 stands for the element whose coordinates ...
    """


def warn(message: str) -> None:
    """Gives the warning at the line that called the package. Python shows each text once there."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("rank_metric."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AmbiguityWarning, stacklevel=level)
