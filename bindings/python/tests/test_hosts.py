"""Where a host's value, signal or thread enters."""

import array
import pickle
import signal
import subprocess
import sys
from fractions import Fraction as F

import dask.array as da
import flint
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
import xarray as xr
from dask.distributed import Client, LocalCluster

import ratrec
from ratrec import Status


def test_sympy_floats_never_prove_a_wrong_fraction():
    rng, proved = np.random.default_rng(1), 0
    for num, den in rng.integers(10**7, 10**8, (1500, 2)).tolist():
        found = ratrec.evidence(sympy.N(sympy.Rational(num, den)), max_den=10**8)
        assert found.status == Status.AMBIGUOUS or found.fraction == F(num, den)
        proved += found.status == Status.OK
    assert proved > 100
    assert ratrec.recover((sympy.sin(1) ** 2 + sympy.cos(1) ** 2 - 1).n(), max_den=10**30) == 0


def test_numbers_of_other_libraries():
    with gmpy2.context(precision=200):
        assert ratrec.recover(gmpy2.mpfr(3) ** 40 / 7**30, max_den=gmpy2.mpz(10) ** 26) == F(3**40, 7**30)
    for x in [gmpy2.mpq(-2, 7), flint.fmpq(-2, 7), flint.arb(-2) / 7, gmpy2.mpfr(-2, 20) / 7]:
        assert ratrec.recover(x, error=flint.arb("1e-6"), max_den=flint.fmpz(20)) == F(-2, 7)
    for x in [gmpy2.nan(), gmpy2.inf(), flint.arb("nan"), flint.arb("0 +/- inf")]:
        with pytest.raises(ratrec.InputError, match="finite"):
            ratrec.recover(x, max_den=9)
    for a in [
        flint.fmpz_mat([[2, 1], [1, 3]]),
        flint.fmpq_mat([[2, 1], [1, 3]]),
        mpmath.matrix([[2, 1], [1, 3]]),
    ]:
        assert ratrec.solve(a, [gmpy2.mpz(1), flint.fmpz(2)]) == [F(1, 5), F(3, 5)]
    with pytest.raises(ratrec.InputError, match="radius"):
        ratrec.det([[flint.arb(1) / 3]])


def test_a_single_stays_a_single_in_any_container():
    single, exact = np.float32(1 / 3), [F(1, 3), F(1, 2)]
    frame = pd.DataFrame({"a": [single], "b": [0.5]})
    for x in [
        [single, 0.5],
        frame,
        pd.Series([single, 0.5], dtype="float32"),
        array.array("f", [1 / 3, 0.5]),
    ]:
        assert ratrec.recover_vector(x, max_den=99) == exact
        assert list(ratrec.recover_array(x, max_den=99).fractions().flat) == exact
        assert ratrec.recover_array(x, max_den=10**8, strict=False).status.flat[0] == Status.AMBIGUOUS


def test_containers_are_not_misread():
    for call in [
        lambda: ratrec.recover_array([0.5], error=np.ma.masked_all(1), max_den=9),
        lambda: ratrec.solve([b"12", b"34"], [1, 2]),
        lambda: ratrec.solve({(1, 2): 0, (3, 4): 0}, [1, 2]),
        lambda: ratrec.det(np.ma.masked_equal([[1, 2], [3, 4]], 1)),
        lambda: ratrec.guess(b"0.5"),
        lambda: ratrec.guess([object()]),
    ]:
        with pytest.raises(TypeError):
            call()
    with pytest.raises(ratrec.InputError, match="pi is neither"):
        ratrec.recover_factors(sympy.pi * sympy.Symbol("x"), [sympy.pi, "x"])


def test_messages_lead_somewhere():
    with pytest.raises(ratrec.NoFractionError, match=r"3/10 misses by 1 unit in the last place.*guess"):
        ratrec.recover(0.1 + 0.2, max_den=100)
    with pytest.raises(ratrec.NoFractionError, match="printed double"):
        ratrec.recover("0.10000000000000001", max_den=100)
    with pytest.raises(ratrec.AmbiguousError, match="error="):
        ratrec.recover(4.000000010662261)


def test_refine_believes_short_mantissas_only():
    def at_bits(function):
        return lambda bits: mpmath.workprec(bits + 100)(function)()

    for n in (15, 22, 25):
        assert ratrec.refine(at_bits(lambda n=n: mpmath.gamma(n))) == sympy.factorial(n - 1)
    assert ratrec.refine(at_bits(lambda: mpmath.mpf(1234567) / 2**20)) == F(1234567, 2**20)
    assert ratrec.refine(lambda _: mpmath.mpf(1) / 3) == F(1, 3)
    for precision in (53, 200):
        with mpmath.workprec(precision), pytest.raises(ratrec.UndecidedError):
            ratrec.refine(lambda _: mpmath.mpf(np.pi), max_bits=1024)


@pytest.fixture
def alarm():
    """Raises as Ctrl-C does, after a number of seconds."""
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    yield lambda seconds: signal.setitimer(signal.ITIMER_REAL, seconds)
    signal.setitimer(signal.ITIMER_REAL, 0)
    signal.signal(signal.SIGALRM, before)


def test_an_interrupt_is_never_a_yes(alarm):
    for step in range(300):
        with pytest.raises(KeyboardInterrupt):
            alarm(1e-3 + step * 7e-6)
            for _ in range(1000):
                with pytest.raises(ratrec.UndecidedError):
                    ratrec.refine(lambda _: 1 / 3, check=lambda _: False, max_bits=256)


def test_an_interrupt_ends_a_long_call(alarm):
    """Left alone, these take many minutes."""
    rng = np.random.default_rng(2)
    a, digits = (
        rng.integers(-(2**62), 2**62, (3000, 3000)),
        "0." + "".join(map(str, rng.integers(0, 10, 50_000))),
    )
    for call in [lambda: ratrec.inverse(a), lambda: ratrec.minpoly(digits, max_degree=400)]:
        with pytest.raises(KeyboardInterrupt):
            alarm(0.5)
            call()
    assert ratrec.det([[2]]) == 2


def test_a_daemon_thread_may_be_ended_in_a_callback():
    program = """
import ratrec, threading, time
inside = threading.Event()
def compute(bits):
    inside.set()
    while True: time.sleep(1e-4)
threading.Thread(target=ratrec.refine, args=[compute], daemon=True).start()
inside.wait()
class Slow:
    def __del__(self, sleep=time.sleep): sleep(0.2)
import sys; sys.slow = Slow()
assert not {"dask", "numpy", "sympy"} & set(sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_threads_change_no_answer():
    x = np.random.default_rng(3).integers(-999, 999, 3 << 19) / 997
    x[-1] = np.pi
    one, two = (ratrec.recover_array(x, max_den=999, strict=False, threads=count) for count in (1, 2))
    assert all(map(np.array_equal, one, two)) and np.count_nonzero(two.status) == 1


def test_dask_stays_lazy_and_xarray_keeps_its_labels():
    x = np.arange(60.0).reshape(6, 10) / 7
    x[5, 9] = np.pi
    expected = ratrec.recover_array(x, max_den=9, strict=False)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None, scheduler_port=0
    )
    with cluster, Client(cluster) as client:
        lazy = da.from_array(x, chunks=(2, 5))
        for error in (0, np.full(10, 1e-9), da.zeros((6, 10), chunks=3)):
            found = ratrec.recover_array(lazy, error=error, max_den=9, strict=False)
            assert all(isinstance(part, da.Array) for part in found)
            assert all(map(np.array_equal, client.gather(client.compute(list(found))), expected))
        unproved = ratrec.recover(lazy, max_den=9)
        with pytest.raises(ratrec.NoFractionError):
            unproved.num.compute()
        for data in (x, lazy):
            labelled = xr.DataArray(data, {"time": range(1, 7)}, ("time", "place"))
            found = ratrec.recover_array(labelled, max_den=9, strict=False)
            assert found.den.sel(time=1)[1] == 7 and isinstance(found.den.data, type(data))
    assert all(map(np.array_equal, pickle.loads(pickle.dumps(expected)), expected))
