import pytest

import rank_metric as rm

# One field of each size class, and base fields with each kind of arithmetic.
EXTENSIONS = [(2, 5), (2, 8), (2, 43), (2, 127), (2, 151), (2, 229), (4, 3), (256, 16), (4, 33)]
EXTENSIONS += [(3, 5), (9, 3), (257, 2), (3, 20), (3, 41)]
BASE_FIELDS = [(2, 1), (3, 1), (251, 1), (65521, 1), (32, 1), (256, 1), (9, 1), (1024, 1)]


def name(sizes):
    return "{}^{}".format(*sizes)


@pytest.fixture(params=EXTENSIONS, ids=name)
def extension(request):
    return rm.GF(*request.param)


@pytest.fixture(params=EXTENSIONS + BASE_FIELDS, ids=name)
def field(request):
    return rm.GF(*request.param)
