"""What the binding itself promises."""

import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction as F

import mpmath
import numpy as np
import pytest
import scipy.sparse
import scipy.sparse.linalg
import sympy

import ratrec
from ratrec import Status


def test_every_kind_of_number():
    with mpmath.workdps(60):
        values = [
            -mpmath.mpf(2) / 7,
            -mpmath.iv.mpf(2) / 7,
            sympy.Rational(-2, 7).n(40),
            sympy.Rational(-2, 7),
            F(-2, 7),
        ]
        values += [
            Decimal(-2) / 7,
            "-0.285714",
            -2 / 7,
            *(kind(-2) / kind(7) for kind in (np.float16, np.float32, np.longdouble)),
        ]
        assert [ratrec.recover(x, max_den=np.int64(20)) for x in values] == [F(-2, 7)] * len(values)
        assert ratrec.recover(mpmath.mpf(3) ** 40 / 7**30, max_den="1e26") == F(3**40, 7**30)
    for error in [1e-7, "1e-7", Decimal("1e-7"), F(1, 10**7), mpmath.mpf(1e-7), np.float32(1e-7)]:
        assert ratrec.recover(0.7297297, error=error, max_den=100) == F(27, 37)
        assert ratrec.recover(np.array([0.7297297]), error=error, max_den=100).fractions()[0] == F(27, 37)
    assert ratrec.recover(np.float16(0), max_den=9) == 0 == ratrec.recover(mpmath.mpf(0))
    assert ratrec.recover(0.5, max_den=2**64 + 1000, max_num=1000) == F(1, 2)
    assert ratrec.recover(repr(0.1 / 3), printed=True) == F(1, 30)
    assert ratrec.recover(0.42, relative_error=0.01, den_divides=60) == F(5, 12)
    assert ratrec.recover("0.3333", chance=1e-3) == F(1, 3)


def test_nothing_uncertain_passes_silently():
    with pytest.raises(ratrec.AmbiguousError, match="1/3 and 9/28 both fit; 5 decimal places") as caught:
        ratrec.recover("0.33", max_den=100)
    assert pickle.loads(pickle.dumps(caught.value)).status == Status.AMBIGUOUS
    for x, options in [
        (np.pi, {}),
        (0.5, {"max_den": 2**64 + 1000}),
        (f"0.{'7' * 9000}", {"max_den": 10**9001}),
    ]:
        with pytest.raises(ratrec.AmbiguousError):
            ratrec.recover(x, **options)
    with pytest.raises(ratrec.NoFractionError, match=r"element \[1, 0\]"):
        ratrec.recover(np.array([[0.5], [np.pi]]), max_den=9)
    found = ratrec.evidence("0.33", max_den=100)
    assert (found.status, found.second, found.unique_up_to, found.digits_needed) == (
        Status.AMBIGUOUS,
        F(9, 28),
        27,
        5,
    )
    assert ratrec.evidence(1 / 3).status == Status.LIKELY


def test_bad_input():
    for x in [
        "0,5",
        "1\0",
        "\ud800",
        float("nan"),
        mpmath.inf,
        Decimal("NaN"),
        np.float16("inf"),
        mpmath.ldexp(1, 2**70),
    ]:
        with pytest.raises(ratrec.InputError):
            ratrec.recover(x, max_den=9)
    for x, options in [
        (1j, {}),
        (None, {}),
        (np.arange(3), {"max_den": 9}),
        (np.ones(1), {}),
        (0.5, {"max_num": 3}),
        (0.5, {"eror": 3}),
    ]:
        with pytest.raises(TypeError):
            ratrec.recover(x, **options)
    for call in [
        lambda: ratrec.recover_array([0.5], max_den=2**64 + 9),
        lambda: ratrec.recover_array(np.zeros(0), max_den=0),
        lambda: ratrec.tolerance(9, "other"),
        lambda: ratrec.recover_factors("x\0y", []),
        lambda: ratrec.recover_vector([np.nan], max_den=9),
        lambda: ratrec.solve([[1, 2], [3]], [1, 2]),
        lambda: ratrec.solve(scipy.sparse.eye(2, 3), [1, 2]),
    ]:
        with pytest.raises(ratrec.InputError):
            call()


def test_arrays_of_any_layout_and_on_threads():
    x = np.arange(24.0).reshape(2, 3, 4) / 7
    for view in [x, x.T, x[:, ::-1, ::2], x.astype(">f8"), x.astype(np.float32), x[:0], np.array(x[0, 0, 1])]:
        for error in [1e-9, np.full(view.shape[-1:], 1e-9)]:
            num, den, status = ratrec.recover_array(view, error=error, max_den=9)
            assert num.shape == view.shape and np.allclose(num / den, view) and not status.any()
    with ThreadPoolExecutor(4) as pool:
        assert all(
            (found.den == 7).sum() == 20
            for found in pool.map(lambda _: ratrec.recover(x, max_den=9), range(64))
        )


@pytest.mark.parametrize("order", "CF")
def test_a_contiguous_array_is_not_copied(order):
    x = np.full((500, 500), 0.25, order=order)
    tracemalloc.start()
    result = ratrec.recover(x, max_den=9)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < sum(part.nbytes for part in result) + x.nbytes / 2


def test_precision_and_comparison():
    assert ratrec.tolerance(170, "zhang_feng") == 1.0118262249168278e-07
    assert (ratrec.error_budget(10**8), ratrec.digits_needed(10**5000)) == (None, 10001)
    assert (
        ratrec.compare("0.3333", F(1, 3), max_den=99),
        ratrec.compare(0.3, 1),
        ratrec.nearest("3.14159", 100, 100),
    ) == (0, -1, F(22, 7))
    with pytest.raises(ratrec.UndecidedError, match="2\\*\\*-11"):
        ratrec.compare("0.33", F(1, 3), max_den=99)


def fail(*_):
    raise KeyboardInterrupt


def test_vectors_callbacks_and_factors():
    def zetas(bits):
        with mpmath.workprec(bits + 10):
            return [mpmath.zeta(k) / mpmath.pi**k for k in (2, 10)]

    assert ratrec.recover_vector(["0.2500", "-0.1667"], max_den=20) == [F(1, 4), F(-1, 6)]
    assert ratrec.recover_vector([1 / 3, 2 / 7]) == [F(1, 3), F(2, 7)]
    assert ratrec.refine(zetas, length=2, max_den=10**6) == [F(1, 6), F(1, 93555)]
    assert ratrec.refine(lambda bits: zetas(bits)[1], check=lambda x: x > 0) == F(1, 93555)
    x = sympy.Symbol("x")
    assert ratrec.recover_factors(4 * x**2 - 1, [x - 0.49, "x+0.51"]) == (4, ["x - 1/2", "x + 1/2"])
    with pytest.raises(ratrec.UndecidedError):
        ratrec.refine(lambda _: 1 / 3, check=lambda _: False, max_bits=256)
    with pytest.raises(ValueError, match="2 values, not 3"):
        ratrec.refine(zetas, length=3)
    for call in [
        lambda: ratrec.refine(fail),
        lambda: ratrec.refine(lambda _: 0.5, check=fail),
        lambda: ratrec.solve([[1]], [1], progress=fail),
    ]:
        with pytest.raises(KeyboardInterrupt):
            call()


def test_solve():
    hilbert = sympy.Matrix(15, 15, lambda i, j: sympy.Rational(1, i + j + 1))
    assert ratrec.solve(hilbert, np.eye(15, dtype=int)) == hilbert.inv().tolist()
    assert ratrec.solve([[2**70, "0.1"], [1, 0.5]], [2**70, 1]) == [1, 0]
    a = scipy.sparse.diags([-1.0, 3.0, -1.0], [-1, 0, 1], shape=(40, 40), format="csc")
    lu, reports = scipy.sparse.linalg.splu(a), []
    x = ratrec.solve(a, np.arange(40), solver=lambda r: lu.solve(np.array(r)), progress=reports.append)
    assert list(a.toarray().astype(int).astype(object) @ x) == list(range(40)) and reports[-1] == 1
    with pytest.raises(ratrec.SingularError):
        ratrec.solve(np.ones((2, 2), int), [1, 2])
    with pytest.raises(ValueError, match="shorter"):
        ratrec.solve([[1]], [1], solver=lambda _: [])
