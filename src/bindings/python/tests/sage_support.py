"""What the comparisons with SageMath share: its fields, random words, and a time limit."""

import signal
from contextlib import contextmanager

import pytest

sage = pytest.importorskip("sage.all__sagemath_modules")
original = pytest.importorskip("sage.coding.linear_rank_metric")

AES = [1, 1, 0, 1, 1, 0, 0, 0, 1]

# Each back end, with and without SageMath's default modulus.
FIELDS = {
    "givaro 2^8": lambda: sage.GF(2**8),
    "givaro AES": lambda: sage.GF(2**8, "a", modulus=AES),
    "givaro 3^5": lambda: sage.GF(3**5),
    "NTL 2^16": lambda: sage.GF(2**16),
    "NTL 2^128": lambda: sage.GF(2**128, "a"),
    "NTL 2^128, pseudo-Conway": lambda: sage.GF(2**128),
    "PARI 2^20": lambda: sage.GF(2**20, "a", impl="pari_ffelt"),
    "PARI 3^41": lambda: sage.GF(3**41, "a"),
    "PARI 251^3": lambda: sage.GF(251**3),
    "PARI 257^2": lambda: sage.GF(257**2),
}
PRIME_FIELDS = {"2": lambda: sage.GF(2), "65521": lambda: sage.GF(65521)}


def _named_tower():
    """A subfield with neither our modulus nor the embedding that we would choose."""
    field, sub_field = sage.GF(2**9, "u"), sage.GF(8, "v", modulus=[1, 0, 1, 1])
    if not field.has_coerce_map_from(sub_field):
        root = max(sub_field.modulus().roots(field, multiplicities=False))
        field.register_coercion(sub_field.hom([root]))
    return field, sub_field


TOWERS = {
    "4^5": lambda: (sage.GF(2**10), sage.GF(4)),
    "256^4": lambda: (sage.GF(2**32), sage.GF(256)),
    "1024^7": lambda: (sage.GF(2**70), sage.GF(1024)),
    "9^7": lambda: (sage.GF(3**14), sage.GF(9)),
    "8^3, named": _named_tower,
}


def each(cases):
    """A fixture that builds each of `cases` in turn."""
    return pytest.fixture(params=cases)(lambda request: cases[request.param]())


def error_of_rank(field, sub_field, length, rank):
    values = sage.random_matrix(field, 1, rank)
    while True:
        error = (values * sage.random_matrix(sub_field, rank, length).change_ring(field)).row(0)
        if original.rank_weight(error, sub_field) == rank:
            return error
        values = sage.random_matrix(field, 1, rank)


@contextmanager
def time_limit(seconds):
    """Raises `TimeoutError` after that much CPU time. Windows has no such timer."""
    if not hasattr(signal, "setitimer"):
        yield
        return

    def expire(*_):
        raise TimeoutError(f"SageMath took over {seconds} s")

    handler = signal.signal(signal.SIGVTALRM, expire)
    timer = signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, *timer)
        signal.signal(signal.SIGVTALRM, handler)


@pytest.fixture(autouse=True)
def seeded_and_limited():
    sage.set_random_seed(1)
    with time_limit(60):
        yield
