"""Small stacks, scarce memory, Ctrl-C, forks and exits. Each test has a process of its own."""

import functools
import operator
import os
import subprocess
import sys
import textwrap

import pytest

import rank_metric as rm

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it uses Linux's limits and timers")

# Whatever takes this long has hung.
PATIENCE = 120

PRELUDE = """
import os, resource, signal, sys, threading, time, warnings
import rank_metric as rm
from rank_metric import GF, Gabidulin, SkewPolynomial, linalg
F = GF(2, 8)

def within(headroom, call):
    '''Whether the call succeeds with so many more bytes of address space.'''
    limits = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as sizes:
        used = int(sizes.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + int(headroom), limits[1]))
    try:
        call()
        return True
    except MemoryError:
        return False
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
"""

# With these, glibc gives freed memory back, so that `within` leaves no more room than it says.
ALLOCATOR = {"MALLOC_ARENA_MAX": "1", "MALLOC_MMAP_THRESHOLD_": "131072"}
THREADS = {"RAYON_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": "1"}


def run(script, allocator=ALLOCATOR):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(script)]
    environment = os.environ | allocator | THREADS
    child = subprocess.run(
        command, capture_output=True, text=True, timeout=PATIENCE, env=environment
    )
    assert (child.returncode, child.stderr) == (0, ""), child.stdout
    return child.stdout.split()


def test_every_call_works_on_a_small_stack():
    script = """
        def use(sizes):
            K = GF(*sizes)
            v, A = K.random(6, rank=6, seed=1), K.random((3, 3), seed=2)
            f, g = SkewPolynomial(v[:4]), SkewPolynomial(v[3:])
            C, D = Gabidulin(K, 6, 2), Gabidulin(K, 6, 2, interleave=2)
            word, long = C.encode(v[:2]) + K.random(6, rank=1, seed=3), K.random(1024, seed=4)
            return repr([
                GF(*sizes, modulus=K.modulus), K(v.to_text()), K.from_coordinates(v.coordinates()),
                v * v / v - v**5, v.sum(), v.frobenius(2), v.trace(), v.norm(), A @ A.T,
                linalg.inverse(A), linalg.solve(A, v[:3]), linalg.right_kernel(A[:2]),
                rm.rank_weight(v), rm.support(v), rm.moore_matrix(v), rm.ball_size(K, 6, 3),
                rm.multiply_modulo(v, v, [1] + [0] * 5 + [1]),
                rm.multiply_modulo(long, long, [1] + [0] * 1023 + [1]).sum(),
                f * g, f.left_lcm(g), f(v), f.root_space(), f.is_irreducible(), g.factor(),
                C.decode(word), C.decode(word, erasures=[0]), C.H, C.weight_distribution(),
                D.decode(D.encode(A[:2, :2])), C.list_cost(3), C.list_decode(word),
                C.simulate(1, trials=2, seed=1), C.decode_syndrome(C.syndrome(word)),
                Gabidulin(K, 6, 2, interleave=2, horizontal=True).simulate(1, trials=2, seed=1),
                rm.MinimalBasis([[f, g], [g, 1]], [0, 9]), rm.MinimalBasis.interpolate(A, [0] * 3),
                pow(g, 5, g + 1), K.random_matrix((3, 3), 2, 1), K.random(6, support=v, seed=1),
            ])

        fields, found = [(2, 8), (2, 229), (4, 33), (3, 33)], []
        threading.stack_size(256 << 10)
        thread = threading.Thread(target=lambda: found.extend(map(use, fields)))
        thread.start()
        thread.join()
        print(found == list(map(use, fields)))
    """
    assert run(script) == ["True"]


# In GF(4, 33) the library's elements take 6 times their limbs.
LARGE_INPUTS = """
        K = GF(4, 33)
        v, w, A = F.random(10**6, seed=1), K.random(20000, seed=1), F.random((10**5, 4), seed=1)
        f, g, C = SkewPolynomial(v), SkewPolynomial(w), Gabidulin(F, 8, 4)
        h, D = SkewPolynomial(w[:1000]), Gabidulin(F, 8, 2, interleave=64)
        words, tall, text = C.encode(A), D.encode(F.zeros((64, 2))), "a + " * 10**5 + "1"
"""
LARGE_CALLS = [
    *["v * v", "1 / w", "v[::2] + 1", "v.coordinates()", "v[: 10**5].to_text()"],
    *["F(text)", "F.random(10**6)", "F.random(10**5, rank=2)", "A @ A[:4]", "A.T @ A"],
    *["linalg.rank(A)", "linalg.echelon_form(A.T)", "linalg.solve(A[:9].T, A.T)"],
    *["linalg.right_kernel(v[None, :300])", "rm.support(w)", "rm.moore_matrix(v[:8], 10**5)"],
    *["f + 1", "g + 1", "f * F(3)", "divmod(g, SkewPolynomial(w[:2]))", "f.right_monic()", "f(3)"],
    *["SkewPolynomial(v[:100]).reduced_norm()", "Gabidulin(GF(2, 229), 229, 200)", "GF(3, 50)"],
    *["C.encode(A)", "C.decode(words)", "D.decode(tall)", "C.simulate(1, trials=10)"],
    *["Gabidulin(F, 5, 2).list_decode(v[:5], 3)", "rm.ball_size(F, 4096, 8)"],
    *["rm.MinimalBasis([[h, 1], [h + 1, 0]], [0, 0])", "g * SkewPolynomial(w[:9])"],
    *["rm.MinimalBasis.interpolate(A[:900], range(4))", "F.random_matrix((10**5, 4), 2)"],
    *["D.decode_syndrome(F.zeros((64, 6)))", "F.random(10**5, support=[1])", "pow(f, 2, 1)"],
]


def test_every_call_raises_memory_error_until_it_fits():
    script = f"""
        {LARGE_INPUTS}
        for call in {LARGE_CALLS}:
            print(call, flush=True)
            code, headroom = compile(call, "", "eval"), 1e5
            while not within(headroom, lambda: eval(code)):
                headroom *= 1.2
                assert headroom < 2e9
            print(headroom > 1e5)
    """
    assert run(script).count("True") > len(LARGE_CALLS) / 2


def test_small_results_fill_the_memory():
    script = """
        v, kept = F.ones(2000), []
        def fill():
            while True:
                kept.append(v * v)
        print(within(20e6, fill), len(kept) > 100)
    """
    assert run(script) == ["False", "True"]


def test_long_vectors_need_a_small_multiple_of_their_memory():
    script = """
        v = F.ones(10**7 + 1)
        v[5000], v[-1] = 2, 4
        for call in lambda: v @ v, lambda: rm.rank_weight(v), lambda: len(rm.support(v)), v.sum:
            assert within(5 * 8 * len(v), lambda: print(int(call())))
    """
    assert run(script) == [str(value) for value in (1 ^ 4 ^ 16, 3, 3, 1 ^ 2 ^ 4)]


@pytest.mark.parametrize(
    ("setup", "call"),
    [
        ("f = SkewPolynomial(F.random(10**6, seed=1))", "f * f"),
        ("f = SkewPolynomial(F.random(10**5, seed=1))", "f**100"),
        ("f = SkewPolynomial(F.random(3000, seed=1))", "f.factor()"),
        ("v = GF(2, 229).random(10**6, seed=1)", "v.to_text()"),
        ("A = GF(3, 40).random((600, 600), seed=1)", "A @ A"),
        ("A = GF(3, 40).random((600, 600), seed=1)", "linalg.inverse(A)"),
        ("v = GF(3, 40).random(10**6, seed=1)", "v ** (3**39 - 2)"),
        ("A = F.random((60000, 9), seed=1)", "rm.MinimalBasis.interpolate(A, [0] * 9, A[:, 0])"),
        ("", "GF(65521, 256)"),
    ],
)
def test_ctrl_c_returns_and_leaves_all_working(setup, call):
    # The timer counts the process's own CPU time, which other processes do not stretch.
    script = f"""
        {setup}
        signal.signal(signal.SIGPROF, signal.default_int_handler)
        start = time.process_time()
        try:
            signal.setitimer(signal.ITIMER_PROF, 0.1)
            {call}
        except KeyboardInterrupt:
            print(time.process_time() - start < 2)
        f = v = A = None
        print(Gabidulin(GF(3, 5), k=1).simulate(2, trials=10).decoded)
    """
    assert run(script) == ["True", "10"]


def test_a_child_gets_the_field_that_its_parent_was_making():
    script = """
        thread, start = threading.Thread(target=GF, args=(251, 60)), time.process_time()
        thread.start()
        while thread.is_alive() and time.process_time() < start + 0.02:
            time.sleep(0.001)
        warnings.simplefilter("ignore", DeprecationWarning)
        if os.fork() == 0:
            signal.alarm(100)
            x = GF(251, 60).gen
            print(x.frobenius() == x**251, flush=True)
            os._exit(0)
        print(os.wait()[1])
    """
    assert run(script) == ["True", "0"]


def test_a_clean_exit_while_daemon_threads_work():
    script = """
        A, started = F.random((600, 600), seed=1), threading.Semaphore(0)
        def report(*_):
            started.release()
            time.sleep(0.2)

        def repeat(call):
            started.release()
            while True:
                call()

        class Slow:
            def __del__(self, sleep=time.sleep, write=os.write):
                sleep(0.3)
                write(1, b"late")

        # It is dropped once Python has begun to end its daemon threads.
        sys.modules["slow"] = Slow()
        calls = [lambda: A @ A, lambda: linalg.rank(A), *[lambda: A.T + A.T] * 3]
        calls.append(lambda: Gabidulin(F, k=2).simulate(1, trials=10**15, progress=report))
        for call in calls:
            threading.Thread(target=repeat, args=[call], daemon=True).start()
        for _ in range(len(calls) + 1):
            started.acquire()
    """
    assert run(script) == ["late"]


@pytest.mark.parametrize("sizes", [(2, 70), (3, 5), (251, 1)])
def test_long_sums_and_strided_arrays_are_cut_rightly(sizes):
    K = rm.GF(*sizes)
    A, B = K.random((3, 9000), seed=1), K.random((2, 9000), seed=2)
    terms = A[:, None] * B
    sums = [functools.reduce(operator.add, terms[:, :, j::90].T).T for j in range(90)]
    assert (
        (A @ B.T).tolist() == terms.sum(2).tolist() == functools.reduce(operator.add, sums).tolist()
    )
    assert (A.T[::-2] + 0).tolist() == A.to_numpy().T[::-2].tolist()
