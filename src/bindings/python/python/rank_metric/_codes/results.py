"""What searches and simulations give."""

from typing import Any, NamedTuple

from .. import _native


class ListEntry(NamedTuple):
    """A codeword of a list, with its message and its rank distance from the word.

    >>> entry = rm.Gabidulin(rm.GF(2, 3), k=2).list_decode([3, 0, 2])[0]
    >>> entry.message, entry.codeword, entry.distance
    (Array([0, 6], GF(2, 3)), Array([6, 5, 2], GF(2, 3)), 1)
    """

    message: Any
    codeword: Any
    distance: int


class ListCost(NamedTuple):
    """How many `candidates` a search tries in all, and the default `limit` for one call.

    From 2**128 on, `candidates` is None, and only its logarithm `log2` is known.

    >>> costs = rm.Gabidulin(rm.GF(2, 16), k=8).list_cost(5)
    >>> {cost.search: cost.candidates for cost in costs}["puncturing"]
    11180715
    """

    search: str
    candidates: int | None
    log2: float
    limit: int


class Simulation(NamedTuple):
    """How many trials at one rank were decoded, failed, or gave a wrong message.

    >>> rm.Gabidulin(rm.GF(2, 8), k=4).simulate(rank=2, trials=100)
    Simulation(rank=2, trials=100, decoded=100, failed=0, wrong=0)
    """

    rank: int
    trials: int
    decoded: int
    failed: int
    wrong: int

    @property
    def failure_rate(self) -> float:
        """The share of the trials that did not give the message back.

        >>> rm.Simulation(rank=3, trials=100, decoded=90, failed=8, wrong=2).failure_rate
        0.1
        """
        return (self.failed + self.wrong) / self.trials

    @property
    def interval(self) -> tuple[float, float]:
        """Wilson's 95% confidence interval of the failure rate.

        >>> result = rm.Simulation(rank=3, trials=100, decoded=90, failed=8, wrong=2)
        >>> [round(bound, 3) for bound in result.interval]
        [0.055, 0.174]
        """
        return _native.failure_interval(self.decoded, self.failed, self.wrong)
