"""Guesses, closed forms, polynomials and matrices, in Python's own structures."""

import math
import pickle
from fractions import Fraction as F

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.sparse
import sympy

import ratrec
from ratrec import Complex, Status, guess, identify, minpoly, relations


def copied(value):
    return pickle.loads(pickle.dumps(value))


def test_guess_keeps_the_structure():
    third, x = F(1, 3), sympy.Symbol("x")
    assert guess({"a": (1 / 3, [2, "0.25"]), "b": []}) == {"a": (third, [2, F(1, 4)]), "b": []}
    assert guess(np.full((2, 1, 2), 1 / 3 + 0.5j)).tolist() == [[[Complex(third, F(1, 2))] * 2]] * 2
    assert guess("0.25-1.5e-1j") == guess(mpmath.mpc(0.25, -0.15)) == Complex(F(1, 4), F(-3, 20))
    assert guess(pd.Series([1 / 3], ["k"], name="n")).equals(pd.Series([third], ["k"], dtype=object))
    assert guess(sympy.Matrix([[x / 3.0, 0.1 + 0.2]])) == sympy.Matrix([[x / 3, sympy.Rational(3, 10)]])
    assert guess(sympy.Poly(x**2 / 3.0 + 0.25)) == sympy.Poly(x**2 / 3 + sympy.Rational(1, 4))
    assert guess(flint.arb_mat([[1, 2]]) / 3) == [[third, 2 * third]]
    assert guess(np.zeros((0, 3))).shape == (0, 3)
    with mpmath.workdps(10_000):
        assert guess(mpmath.mpf(3) ** 9000 / 7**5000 * (1 + mpmath.mpf(10) ** -9950)) == F(3**9000, 7**5000)


def test_what_is_not_likely_spoils_nothing_else():
    x = [1 / 3, math.nan, [2 / 7, math.inf, None], 5 / 21, math.pi, 1 / 7, 4 / 3, 3 / 7]
    assert guess(x, strict=False) == [
        F(1, 3),
        None,
        [F(2, 7), None, None],
        F(5, 21),
        None,
        F(1, 7),
        F(4, 3),
        F(3, 7),
    ]
    assert list(guess(np.ma.masked_less([1 / 3, 0.1], 0.2), strict=False)) == [F(1, 3), None]
    with pytest.raises(ratrec.InputError, match="entry 1 is missing or not finite"):
        guess(x)
    with pytest.raises(ratrec.AmbiguousError, match="the best is 1/3") as caught:
        guess(0.3333)
    assert copied(caught.value).evidence[0].runners_up[0] == F(3333, 10_000)
    with pytest.raises(ratrec.InputError, match="chance"):
        guess(0.5, chance=0)
    endless = []
    endless.append(endless)
    with pytest.raises(ratrec.InputError, match="nesting"):
        guess(endless)


def test_evidence():
    noisy, typed = guess([0.1 + 0.2, 2.675], evidence=True)
    assert (noisy.status, noisy.candidate, noisy.as_typed, typed.as_typed) == (
        Status.LIKELY,
        F(3, 10),
        False,
        True,
    )
    assert noisy.log10_chance < -6 and -17 < noisy.log10_error < -15
    table = [k / 7 for k in range(1, 7)] + [0.7142857412857143]
    assert [finding.outlier for finding in guess(table, evidence=True)] == [False] * 6 + [True]


def test_recipes():
    propane = [[3, 0, -1, 0], [8, 0, 0, -2], [0, 2, -2, -1]]
    assert list(guess(abs(scipy.linalg.null_space(propane)[:, 0]), up_to_scale=True)) == [1, 5, 3, 4]
    found = guess([0.81065], check=lambda x: 169 * x[0] == 137, evidence=True)[0]
    assert (found.candidate, found.checked) == (F(137, 169), True)
    with pytest.raises(ZeroDivisionError):
        guess(0.5, check=lambda _: 1 / 0)


def test_forms():
    form = identify(0.28209479177387814)
    assert sympy.sympify(form) == 1 / (2 * sympy.sqrt(sympy.pi)) == sympy.sympify(str(form))
    assert abs(form.value(400) - sympy.sympify(form)).n(20) < 2**-400 and float(form) == 0.28209479177387814
    assert copied(form) == form and r"\sqrt{\pi}" in form._repr_latex_() and "sqrt" in form.text("c")
    assert identify(0.75) == F(3, 4)
    named = identify(
        "3.11280107273532711456880254698", constants={"delta": "4.66920160910299067185320382047"}
    )
    assert sympy.sympify(named) == 2 * sympy.Symbol("delta") / 3
    assert str(identify(lambda bits: mpmath.workprec(bits + 9)(lambda: mpmath.zeta(4))())) == "pi**4/90"
    with pytest.raises(ratrec.InputError, match="a constant"):
        identify(0.1234, constants=["__import__('os')"])


def test_polynomials_and_relations():
    found = minpoly("1.2599210498948731647672", max_degree=4, max_height=100)
    assert (found, copied(found).status, found._repr_latex_()) == ([-2, 0, 0, 1], Status.OK, "$x^{3} - 2$")
    assert (
        sympy.sympify(found) == sympy.Symbol("x") ** 3 - 2 and abs(found.root[0] ** 3 - 2) < 5 * found.root[2]
    )
    for make in lambda: minpoly(2**0.5), lambda: ratrec.relations([2**0.5, 8**0.5]):
        original, copy = make(), copied(make())
        assert (copy, copy.status, copy.log10_error) == (original, Status.LIKELY, original.log10_error)
        assert copy.log10_chance == original.log10_chance < -6
    assert minpoly(complex(-0.5, 0.75**0.5)) == [1, 1, 1] and minpoly(2**0.5).status == Status.LIKELY
    on_demand = minpoly(
        lambda bits: (sympy.cbrt(2) + sympy.sqrt(3)).n(bits // 3 + 5), max_degree=8, max_height=99
    )
    assert on_demand == [-23, -36, 27, -4, -9, 0, 1]
    with pytest.raises(ratrec.NoFractionError):
        minpoly(math.pi, max_degree=2, max_height=100)
    with pytest.raises(ratrec.RatrecError, match=f"need {ratrec.search_digits(5, 1000)} significant"):
        minpoly("1.26", max_degree=4, max_height=1000)
    with pytest.raises(ratrec.InputError, match="limit"):
        minpoly(0.5, max_degree=10**6)
    machin = relations(np.array([math.pi, math.atan(1 / 5), math.atan(1 / 239)]), max_height=50, error=1e-15)
    assert (machin, machin.status) == ([[1, -16, 4]], Status.OK)
    assert relations([1, complex(-0.5, 0.75**0.5), complex(-0.5, -(0.75**0.5))]) == [[1, 1, 1]]


def test_matrices_of_every_kind():
    rows = [["0.5", 0, 1], [F(1, 4), 2**70, 0], [0, 3, 0]]
    exact = sympy.Matrix(rows).applyfunc(sympy.Rational)
    for a in (rows, np.array(rows, object), exact, sympy.SparseMatrix(exact), pd.DataFrame(rows)):
        assert (ratrec.det(a), ratrec.rank(a), ratrec.inverse(a)) == (exact.det(), 3, exact.inv().tolist())
    wide = scipy.sparse.csr_array([[0.1, 0.2, 0.3], [0.2, 0.4, 0.6]])
    (x, basis), meant = ratrec.solutions(guess(wide), [1, 2]), np.array([1, 2, 3]) * F(1, 10)
    assert meant @ x == 1 and len(basis) == 2 and not (np.array(basis) @ meant).any()
    assert ratrec.nullspace(copied(guess(wide))) == basis and ratrec.nullspace([[1]]) == []
    with pytest.raises(ratrec.NoFractionError) as caught:
        ratrec.solutions(guess(wide), [1, 3])
    assert caught.value.evidence in ([2, -1], [-2, 1])
    with pytest.raises(ratrec.SingularError):
        ratrec.inverse([[1, 2], [2, 4]])
    with pytest.raises(ratrec.InputError, match="square"):
        ratrec.det(wide)
    for rows in [[2, 7], [8, 2]], [[1, 2], [2, 4]], [[2**62, 1], [3, -(2**62)]], [[2**63, 1], [0.5, True]]:
        (p, q), (r, s) = rows
        assert ratrec.det(rows) == p * s - F(q * r)
    with pytest.raises(ratrec.InputError, match="differ in length"):
        ratrec.det([[1, 2], [3], [4]])
    assert (ratrec.det([]), ratrec.rank(scipy.sparse.csr_array((5, 7)))) == (1, 0)


def test_a_large_sparse_system_and_some_of_its_rows():
    n = 200_000
    a = scipy.sparse.diags([0.5, -0.5], [0, -1], shape=(n, n))
    assert ratrec.solve(a, np.ones(n), only=[n - 1, 0], threads=2) == [2 * n, 2]
    assert ratrec.solve([[2]], [1], only=[]) == []
