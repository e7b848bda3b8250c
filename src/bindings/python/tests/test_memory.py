"""Each estimate of memory, against the peak that Linux measures."""

import sys

import pytest
from test_survival import run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux's limits and /proc")

MEASURE = """
import ctypes, itertools
seeds = itertools.count(1)
R = lambda *shape: F.random(shape, seed=next(seeds))
P = lambda length, twist=1: SkewPolynomial(R(length), twist)

def peak_of(call):
    def resident():
        with open("/proc/self/status", "rb") as lines:
            return next(1024 * int(line.split()[1]) for line in lines if b"VmHWM" in line)

    ctypes.CDLL(None).malloc_trim(0)
    with open("/proc/self/clear_refs", "wb") as flags:
        flags.write(b"5")
    before = resident()
    call()
    return resident() - before

def compare(source):
    '''Prints the peak, and the least room in which the call runs. Too low an estimate aborts.'''
    print(source.replace(" ", ""), flush=True)
    call = eval("lambda: " + source)
    peak = peak_of(call)
    room = peak / 2
    while not within(room, call):
        room *= 1.1
    print(peak, int(room))
"""

# A long call needs a thread too. Most of its stack is never touched, and so is not in the peak.
THREAD_BYTES = 12e6

# Each has a field, its inputs, and calls. GF(4, 33) has large elements, so quick work is large.
CASES = {
    "matrices of bits": (
        "GF(2)",
        "A, B = F.random_matrix((1600, 1600), 1600, 1), R(10**6, 4)",
        "linalg.echelon_form(A[:800]); linalg.inverse(A); A @ A; linalg.rank(B)",
    ),
    "matrices of bytes": (
        "GF(2, 8)",
        "A, B = F.random_matrix((1000, 1000), 1000, 1), R(4, 200000)",
        "linalg.inverse(A); A @ A; linalg.echelon_form(B); B[:, :4] @ B",
    ),
    "matrices of digits": (
        "GF(9, 1)",
        "A = F.random_matrix((700, 700), 700, 1)",
        "linalg.det(A); linalg.solve(A, A); A @ A; F.random_matrix((700, 700), 350)",
    ),
    "matrices of many planes": (
        "GF(3, 5)",
        "A, B = F.random_matrix((400, 400), 400, 1), R(100000, 4)",
        "linalg.inverse(A); A @ A; linalg.rank(B); linalg.echelon_form(B.T); B[:4] @ B.T",
    ),
    "matrices of large elements": (
        "GF(4, 33)",
        "A, B = R(90, 90), R(3000, 4)",
        "linalg.rank(A); linalg.inverse(A); A @ A; linalg.right_kernel(B); B.T @ B;"
        "rm.moore_matrix(B[:, 0], 4); F.random_matrix((3000, 4), 2)",
    ),
    "words": (
        "GF(4, 33)",
        "v, W = R(150000), R(32, 500)",
        "v * v; v / v; v.coordinates(); R(150000); F.random(30000, 2); "
        "F.random(30000, support=[1]); F.random((32, 500), 9, interleaved=True);"
        "rm.rank_weight(W, True)",
    ),
    "text": ("GF(2, 8)", "text = 'a + ' * 2 * 10**6 + '1'", "F(text)"),
    "skew polynomials": (
        "GF(4, 33)",
        "f, g, h, v = P(8000), P(9), P(7999), R(8000)",
        "f + h; f * g; g * f; divmod(f, g); f.left_divide(h); f.right_monic(); f.right_gcd(g);"
        "f.right_extended_gcd(g); f.left_lcm(g); f(1); f(1, multipliers=2); pow(f, 2, g);"
        "SkewPolynomial.annihilator(v)",
    ),
    "norms": (
        "GF(2, 229)",
        "f, z = P(300), P(10**5, 0)",
        "f.reduced_norm(); z.reduced_norm(); pow(P(2, 0), 5, z)",
    ),
    "ordinary polynomials": (
        "GF(251)",
        "f, g, h, k = P(10**6, 0), P(3, 0), P(200000, 0), P(201000, 0)",
        "f + g; f * g; g * f; divmod(f, g); f.right_gcd(g); P(1000, 0) * h; divmod(k, h);"
        "f.right_monic(); f.right_extended_gcd(g); h.left_lcm(P(20, 0))",
    ),
    "modules": (
        "GF(2, 229)",
        "A, V = [[P(100) for _ in range(16)] for _ in range(16)], R(1500, 16);"
        "B = rm.MinimalBasis.interpolate(V, [0] * 16);"
        "C = rm.MinimalBasis([[P(50000), 1]], [0, 50000]);"
        "diagonal = [[P(2 * (i == j)) for j in range(150)] for i in range(150)]",
        "rm.MinimalBasis(A, [0] * 16); rm.MinimalBasis([row[:2] for row in A] * 10, [0, 0]);"
        "rm.MinimalBasis.interpolate(V, [0] * 16); A[0] in B; C.roots();"
        "rm.MinimalBasis(diagonal, [0] * 150)",
    ),
    "codes": (
        "GF(4, 33)",
        "D = Gabidulin(F, 150, 2, extended=True, interleave=48); word = D.encode(R(48, 2));"
        "C = Gabidulin(GF(2, 256), k=128); zeros = C.field.zeros((1000, 256))",
        "D.decode(word, errors=True); D.simulate(2, trials=1); C.encode(zeros[:, :128]);"
        "Gabidulin(GF(2, 256), k=255); C.dual().H; C.decode_syndrome(zeros[0, :128])",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_a_call_needs_at_most_four_times_its_peak(name):
    field, inputs, calls = CASES[name]
    script = f"{MEASURE}\nF = {field}\n{inputs}\nfor call in {calls.split(';')}: compare(call)"
    results = run(script)
    assert len(results) == 3 * len(calls.split(";"))
    for call, peak, room in zip(*[iter(results)] * 3, strict=True):
        print(call, peak, room)
        assert int(room) <= 4 * int(peak) + THREAD_BYTES, call


@pytest.mark.parametrize(
    "call",
    [
        "rm.MinimalBasis.interpolate(F.random((30, 100), seed=1), [0] * 100)",
        "Gabidulin(F, 5, 2).list_decode(F.ones(5), 4)",
    ],
)
def test_many_small_lists_on_a_thread_that_got_no_heap(call):
    script = f"print(*(within(room, lambda: {call}) for room in (40e6, 80e6, 120e6, 1e9)))"
    assert run(script, allocator={})[-1] == "True"


def test_an_ordinary_polynomial_needs_no_matrix():
    script = """
        f = SkewPolynomial(GF(2)([1] + [0] * 39999 + [1]), twist=0)
        print(within(25e6, lambda: print(f.is_irreducible())))
    """
    assert run(script) == ["False", "True"]


def test_calls_that_still_run_take_no_room_from_the_next():
    # Each basis needs 384 MB, and goes on in the background.
    script = """
        rows = [list(map(SkewPolynomial, row)) for row in GF(3, 40).random((32, 32, 101), seed=1)]
        def interrupted():
            try:
                signal.setitimer(signal.ITIMER_PROF, 1)
                rm.MinimalBasis(rows, [0] * 32)
            except KeyboardInterrupt:
                print("interrupted", flush=True)

        signal.signal(signal.SIGPROF, signal.default_int_handler)
        print(within(4 * 384e6, interrupted), within(4 * 384e6, interrupted), flush=True)
        v = F.ones(10**7)
        warnings.simplefilter("ignore", DeprecationWarning)
        if os.fork() == 0:
            print(within(4 * 8 * len(v), lambda: v * v), flush=True)
            os._exit(0)
        os.wait()
    """
    assert run(script) == ["interrupted"] * 2 + ["True"] * 3
