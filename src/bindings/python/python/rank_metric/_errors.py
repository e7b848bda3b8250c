"""The exceptions of the package."""


class DecodingError(ValueError):
    """No codeword is close enough to a word.

    >>> rm.Gabidulin(rm.GF(2, 3), k=2).decode([3, 0, 2])
    Traceback (most recent call last):
    rank_metric.DecodingError: no codeword lies within rank distance 0 of the word
    """


class SingularMatrixError(ValueError):
    """A matrix has no inverse, or a linear system has no solution.

    >>> rm.linalg.inverse(rm.GF(5)([[1, 2], [2, 4]]))
    Traceback (most recent call last):
    rank_metric.SingularMatrixError: the matrix is singular
    """


class BudgetError(ValueError):
    """A list would pass `max_candidates` or `max_list`. The message says what is proven so far.

    >>> rm.Gabidulin(rm.GF(2, 3), k=2).list_decode([3, 0, 2], max_list=5)
    Traceback (most recent call last):
    rank_metric.BudgetError: radius 1 holds more codewords than max_list, which is 5; ...
    """
