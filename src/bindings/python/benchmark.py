"""Times the package beside SageMath and galois, in one run.

    python benchmark.py [PREFIX ...]

It prints the rows whose names start with a prefix, or all of them. The sides of a row take turns on
the same input, and each side's median counts. Their answers are compared before that, which also
fills their caches and compiles galois's functions.

Times are CPU time, summed over threads. The `batch` rows take the time on the wall instead, and
first build the program's decoders with cargo.
"""

from __future__ import annotations

import copy
import operator
import os
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial, reduce
from pathlib import Path
from subprocess import PIPE
from typing import Any

# Idle threads of BLAS would spin, and add to the CPU time of whichever side runs next.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import galois
import numpy as np
from sage import all__sagemath_modules as sage

import rank_metric as rm
import rank_metric.sage

Work = Callable[[], Any]
Clock = Callable[[], float]
Result = tuple[float, dict[str, float]]
"""The figure, and the seconds of each side."""

CHECKOUT = Path(__file__).resolve().parents[3]
TURN_SECONDS = 0.005
SIDE_SECONDS = 1.0


@dataclass(frozen=True)
class Row:
    name: str
    goal: str
    measure: Callable[[], Result]


def turn(work: Work, clock: Clock) -> tuple[float, int]:
    """The seconds and the number of calls of one turn. Reading the clock is a system call."""
    start, calls = clock(), 0
    while (elapsed := clock() - start) < TURN_SECONDS:
        for _ in range(calls or 1):
            work()
            calls += 1
    return elapsed, calls


def race(clock: Clock = time.process_time, /, **sides: Work) -> dict[str, float]:
    """The seconds of one call of each side."""
    turns: dict[str, list[tuple[float, int]]] = {name: [] for name in sides}
    while left := [name for name in sides if sum(t for t, _ in turns[name]) < SIDE_SECONDS]:
        for name in left:
            turns[name].append(turn(sides[name], clock))
    return {name: statistics.median(t / calls for t, calls in turns[name]) for name in sides}


def speed_up(ours: Work, **peers: Work) -> Result:
    """How many times faster we are than the fastest peer."""
    seconds = race(ours=ours, **peers)
    return min(seconds[name] for name in peers) / seconds["ours"], seconds


def check(agree: Any) -> None:
    if not agree:
        sys.exit("the answers differ")


def sage_word(p: int, m: int, n: int, k: int) -> tuple[Any, Any]:
    """A message, and its codeword with an error of the full radius, as SageMath's vectors."""
    ring = sage.GF(p**m)
    code = rm.Gabidulin(ring, n=n, k=k)
    message = code.field.random(k, seed=1)
    word = code.encode(message) + code.field.random(n, rank=code.t, seed=2)
    return message.like(ring), word.like(ring)


def decode(p: int, m: int, n: int, k: int) -> Result:
    message, word = sage_word(p, m, n, k)
    ours, theirs = (
        partial(code(word.base_ring(), n, k).decode_to_message, word)
        for code in (rank_metric.sage.GabidulinCode, sage.codes.GabidulinCode)
    )
    check(ours() == theirs() == message)
    return speed_up(ours, SageMath=theirs)


def rank_weight(p: int, m: int, n: int, k: int) -> Result:
    _, word = sage_word(p, m, n, k)
    prime_field = sage.GF(p)

    def ours() -> Any:
        return rank_metric.sage.rank_weight(word)

    def theirs() -> Any:
        return sage.matrix(prime_field, [x._vector_() for x in word]).rank()

    check(ours() == theirs())
    return speed_up(ours, SageMath=theirs)


def matrices(operation: str, p: int, m: int) -> Result:
    """Each side works on its own kind of 64 × 64 matrix, with the same modulus and entries."""
    ring = sage.GF(p**m)
    field = rm.GF(ring)
    field_class = galois.GF(p, m, irreducible_poly=field.modulus[::-1])
    a, b = field.random((2, 64, 64), seed=1)
    operands = (a, b) if operation == "product" else (a,)
    in_ours, in_sage, in_galois = {
        "product": (operator.matmul, operator.mul, operator.matmul),
        "inverse": (rm.linalg.inverse, operator.invert, np.linalg.inv),
    }[operation]
    ours = partial(in_ours, *operands)
    peers = {
        "SageMath": partial(in_sage, *(x.like(ring) for x in operands)),
        "galois": partial(in_galois, *(x.like(field_class) for x in operands)),
    }
    check((ours() == peers["SageMath"]()).all())
    # Only a corner, since galois takes a minute for the whole in some fields.
    corners = [x[:8, :8] for x in operands]
    check((in_ours(*corners) == in_galois(*(x.like(field_class) for x in corners))).all())
    return speed_up(ours, **peers)


def skew_product(p: int, m: int) -> Result:
    """Two linearized polynomials of degree 100."""
    ring = sage.GF(p**m)
    f, g = map(rm.SkewPolynomial, rm.GF(ring).random((2, 101), seed=1))
    ours, theirs = partial(operator.mul, f, g), partial(operator.mul, f.like(ring), g.like(ring))
    check(ours() == theirs())
    return speed_up(ours, SageMath=theirs)


def popov_form(p: int, m: int, gap: int) -> Result:
    """6 × 6 ordinary polynomials of degree 20, under weights that lie `gap` apart."""
    ring, weights = sage.GF(p**m), [gap * i for i in range(6)]
    entries = rm.GF(ring).random((6, 6, 21), seed=1)
    rows = [[rm.SkewPolynomial(entry, twist=0) for entry in row] for row in entries]
    matrix = sage.matrix([[entry.like(ring) for entry in row] for row in rows])
    theirs = partial(matrix.popov_form, shifts=weights)

    def ours() -> Any:
        return rm.MinimalBasis(rows, weights).rows

    check(ours() == list(map(tuple, theirs())))
    return speed_up(ours, SageMath=theirs)


def small_field(operation: str, q: int, m: int, size: int) -> Result:
    """Our time over SageMath's, each on its own kind of matrix. With m = 1 it is a base field."""
    field, ring = rm.GF(q, m), sage.GF(q**m)
    a, b = field.random((2, size, size), seed=1)
    left, right = a.like(ring), b.like(ring)

    def echelon_form() -> Any:
        # SageMath remembers the echelon form of a matrix, but not for its copy.
        form = copy.copy(left)
        form.echelonize()
        return form

    sides: dict[str, tuple[Work, Work]] = {
        "product": (partial(operator.matmul, a, b), partial(operator.mul, left, right)),
        "echelon": (partial(rm.linalg.echelon_form, a), echelon_form),
    }
    ours, theirs = sides[operation]
    check(ours().like(ring) == theirs())
    seconds = race(ours=ours, SageMath=theirs)
    return seconds["ours"] / seconds["SageMath"], seconds


def odd_extension() -> Result:
    """The time of a 512 × 512 product over GF(3²), over that in GF(9) as a base field."""
    extension, base = rm.GF(9), rm.GF(9, 1)
    a, b = base.random((2, 512, 512), seed=1)
    sides = {
        "extension": partial(operator.matmul, extension(a.to_numpy()), extension(b.to_numpy())),
        "base": partial(operator.matmul, a, b),
    }
    check(sides["extension"]().tolist() == sides["base"]().tolist())
    seconds = race(**sides)
    return seconds["extension"] / seconds["base"], seconds


def own_decoder(m: int, n: int, k: int, s: int) -> Result:
    """The time of a decoder of s interleaved words on `roots`, over that of the built-in one."""
    code = rm.Gabidulin(rm.GF(2, m), n=n, k=k, interleave=s)
    field, points, weights = code.field, code.points, [0] + [k - 1] * s
    message = field.random((s, k), seed=1)
    error = field.random((s, n), rank=s * (n - k) // (s + 1), seed=2, interleaved=True)
    word = code.encode(message) + error

    def own() -> rm.Array:
        values = rm.concatenate([points[None], word]).T
        roots = rm.MinimalBasis.interpolate(values, weights).roots()
        assert roots is not None
        found = field.zeros((s, k))
        for i, root in enumerate(roots):
            found[i, : root.degree + 1] = root.coefficients
        return found

    check((own() == message).all() and (code.decode(word) == message).all())
    seconds = race(own=own, built_in=partial(code.decode, word))
    return seconds["own"] / seconds["built_in"], seconds


def element(p: int, m: int) -> Result:
    """Our time over SageMath's, for a loop that multiplies single elements."""
    ring = sage.GF(p**m)
    ours = [x for x in rm.GF(ring).random(100, seed=1) if x]
    theirs = [x.like(ring) for x in ours]
    sides = {
        name: partial(reduce, operator.mul, factors)
        for name, factors in {"ours": ours, "SageMath": theirs}.items()
    }
    check(sides["ours"]() == sides["SageMath"]())
    seconds = race(**sides)
    return seconds["ours"] / seconds["SageMath"], seconds


def batch(q: int, m: int, n: int, k: int, count: int) -> Result:
    """Our time over that of the program's decoders, on the same words and on all cores."""
    code = rm.Gabidulin(rm.GF(q, m), n=n, k=k)
    messages = code.field.random((count, k), seed=1)
    words = code.encode(messages) + code.field.random((count, n), rank=code.t, seed=2)
    command = ["cargo", "bench", "--quiet", "--features", "_dynamic", "--bench", "program_batch"]
    with subprocess.Popen(command, cwd=CHECKOUT, stdin=PIPE, stdout=PIPE) as program:

        def ask(request: bytes) -> int:
            assert program.stdin and program.stdout
            program.stdin.write(request + b"?")
            program.stdin.flush()
            return int(program.stdout.readline())

        limbs = words._limbs.ravel()
        setting = np.array([q, m, n, k, limbs.size], np.uint64)
        check(ask(np.concatenate([setting, limbs]).astype("<u8").tobytes()) == count)
        check((code.decode(words) == messages).all())
        seconds = race(
            time.perf_counter, ours=partial(code.decode, words), program=partial(ask, b"")
        )
    return seconds["ours"] / seconds["program"], seconds


def call(name: str) -> Result:
    """The microseconds of a call with next to nothing to compute."""
    code = rm.Gabidulin(rm.GF(2, 8), n=8, k=4)
    word = code.encode(code.field.random(4, seed=1))
    work = {
        "multiply": partial(operator.mul, word[0], word[1]),
        "rank_weight": partial(rm.rank_weight, word),
        "decode": partial(code.decode, word),
    }[name]
    seconds = race(ours=work)
    return seconds["ours"] * 1e6, seconds


def import_time() -> Result:
    """The milliseconds of `import rank_metric` in a new process that has imported numpy."""
    # Only this thread's time, since numpy's own threads spin for a while after they start.
    script = "import numpy, time; start = time.thread_time(); import rank_metric; "
    script += "print(time.thread_time() - start)"
    command = [sys.executable, "-c", script]
    seconds = statistics.median(float(subprocess.check_output(command)) for _ in range(9))
    return seconds * 1e3, {"ours": seconds}


def rows() -> Iterator[Row]:
    codes = {(2, 8, 8, 4): 100, (3, 20, 16, 8): 100, (2, 43, 40, 8): 2000, (2, 127, 113, 3): 20000}
    for code, goal in codes.items():
        yield Row("decode-{}^{}-{}-{}".format(*code), f"≥ {goal}", partial(decode, *code))
    for code in ((2, 43, 40, 8), (2, 127, 113, 3)):
        yield Row("rank_weight-{}^{}-{}".format(*code), "≥ 10", partial(rank_weight, *code))
    fields = {(2, 8): 1, (2, 16): 1, (2, 61): 20, (2, 127): 20, (3, 20): 20}
    for operation in ("product", "inverse"):
        for (p, m), goal in fields.items():
            yield Row(f"{operation}-{p}^{m}", f"≥ {goal}", partial(matrices, operation, p, m))
    for p, m in ((2, 8), (2, 61), (3, 20)):
        yield Row(f"skew-{p}^{m}", "≥ 1", partial(skew_product, p, m))
    for p, m in ((2, 1), (251, 1), (2, 8), (2, 61)):
        yield Row(f"popov-{p}^{m}", "≥ 1", partial(popov_form, p, m, 0))
    # In larger fields SageMath takes too long.
    for p, m in ((2, 1), (251, 1), (2, 8)):
        yield Row(f"hermite-{p}^{m}", "≥ 1", partial(popov_form, p, m, 1000))
    small = [(q, 1) for q in (2, 3, 251, 65521, 4, 16, 256, 9)] + [(2, 4), (2, 8)]
    for operation in ("product", "echelon"):
        for q, m in small:
            size, goal = (2048, 6) if q**m == 2 else (512, 4)
            name = f"small-{operation}-{q}" + (f"^{m}" if m > 1 else "")
            yield Row(name, f"≤ {goal}", partial(small_field, operation, q, m, size))
    yield Row("extension-product-3^2", "≤ 3", odd_extension)
    yield Row("own-decoder-2^61-50-25-s6", "≤ 4", partial(own_decoder, 61, 50, 25, 6))
    for p, m in ((2, 8), (2, 61), (3, 20)):
        yield Row(f"element-{p}^{m}", "none", partial(element, p, m))
    batches = {(2, 8, 8, 4): 2**17, (2, 16, 16, 8): 2**15, (2, 43, 40, 8): 2**12}
    batches |= {(2, 127, 113, 3): 2**9, (3, 20, 16, 8): 2**9}
    for code, count in batches.items():
        yield Row("batch-{}^{}-{}-{}".format(*code), "≤ 1.2", partial(batch, *code, count))
    for name in ("multiply", "rank_weight", "decode"):
        yield Row(f"call-{name}", "≤ 10 µs", partial(call, name))
    yield Row("import", "≤ 50 ms", import_time)


def readable(seconds: float) -> str:
    units = {"s": 1, "ms": 1e3, "µs": 1e6}
    unit = next((unit for unit, scale in units.items() if seconds * scale >= 1), "µs")
    return f"{seconds * units[unit]:.3g} {unit}"


def main(prefixes: list[str]) -> None:
    warnings.filterwarnings("ignore", ".*marked as experimental", FutureWarning)
    chosen = [row for row in rows() if row.name.startswith(tuple(prefixes) or "")]
    if not chosen:
        sys.exit("no such row; they are: " + " ".join(row.name for row in rows()))
    for row in chosen:
        figure, seconds = row.measure()
        times = ", ".join(f"{side} {readable(t)}" for side, t in seconds.items())
        digits = 2 if figure >= 0.1 else 4
        print(f"{row.name:<26}{figure:>10.{digits}f}   goal {row.goal:<10}{times}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
