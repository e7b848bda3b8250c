"""Threads, forks and signals."""

import multiprocessing
import signal
import subprocess
import sys
import threading
import types
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import rank_metric as rm

# Whatever takes this long has hung.
PATIENCE = 120

# Windows cannot fork.
START_METHODS = sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods()))


def use_all_threads(code):
    F = code.field
    messages = F.random((3000, code.k), seed=1)
    words = code.encode(messages) + F.random((3000, code.n), rank=code.t, seed=2)
    assert np.array_equal(code.decode(words), messages)
    assert np.array_equal(code.decode(words[:300]), messages[:300])
    entries = code.list_decode(words[0], code.t + 1)
    return code.simulate(code.t + 1, 3000, seed=1), [entry.message.tolist() for entry in entries]


CODES = [rm.Gabidulin(rm.GF(q, m), n=5, k=2) for q, m in [(2, 8), (2, 9), (2, 70), (3, 5), (5, 5)]]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("method", START_METHODS)
def test_processes_that_start_after_threads_have_run(method):
    expected = list(map(use_all_threads, CODES))
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map_async(use_all_threads, CODES).get(PATIENCE) == expected


def test_many_fields_on_many_threads():
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(use_all_threads, CODES * 2, timeout=PATIENCE))
    assert found == list(map(use_all_threads, CODES)) * 2


def test_other_threads_run_during_an_endless_call():
    done = threading.Event()

    def stop_when_done(*_):
        if done.is_set():
            raise InterruptedError

    worker = threading.Thread(target=lambda: (use_all_threads(CODES[0]), done.set()))
    worker.start()
    with pytest.raises(InterruptedError):
        CODES[0].simulate(2, trials=10**15, progress=stop_when_done)
    worker.join()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send SIGINT to one process")
@pytest.mark.parametrize(
    "endless",
    [
        "C.simulate(5, trials=10**15, progress=started)",
        "C.list_decode(C.field.random(32, seed=1), 10, max_candidates=10**18, progress=started)",
    ],
)
def test_ctrl_c_stops_an_endless_call(endless):
    script = f"""
import rank_metric as rm, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
C = rm.Gabidulin(rm.GF(2, 32), k=14)
def started(done, total):
    print("started", flush=True)
try:
    {endless}
except KeyboardInterrupt:
    print("stopped", C.simulate(1, trials=10).decoded)
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline() == b"started\n"
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=PATIENCE)[0].endswith(b"stopped 10\n")
            assert child.returncode == 0
        finally:
            child.kill()


def test_the_import_loads_only_numpy():
    script = "import rank_metric as rm, sys; rm.GF(2, 8)([1]) * 2; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"galois", "sage", "rank_metric._foreign"} & set(modules)


@pytest.mark.parametrize(
    "module",
    [
        "numpy.ma",
        "galois",
        "sage.structure.sage_object",
        "sage.rings.polynomial.polynomial_quotient_ring_element",
    ],
)
def test_calls_work_while_another_thread_is_importing(module, monkeypatch):
    F = rm.GF(2, 8)
    x, one = F([1, 2]), np.uint8(1)
    # This is what other threads see of a module until its import ends.
    monkeypatch.setitem(sys.modules, module, types.ModuleType(module))
    assert np.concatenate([x * one, np.array([3])]).tolist() == [1, 2, 3]
    assert rm.SkewPolynomial(x) + one == rm.SkewPolynomial(np.array([0, 2], np.uint8), field=F)
    with pytest.raises(TypeError, match="no element"):
        rm.rank_distance(x, object())


def test_the_first_calls_of_a_process_may_come_from_several_threads():
    script = """
import numpy as np, rank_metric as rm
from concurrent.futures import ThreadPoolExecutor
with ThreadPoolExecutor(4) as pool:
    print(*map(len, pool.map(np.unique, rm.GF(2, 8)([[1, 2, 1]] * 8))))
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"2"] * 8
