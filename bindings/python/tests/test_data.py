"""What a caller's numbers and expressions are taken to mean on their way in."""

import io
import math
import pickle
import random
from fractions import Fraction as F

import flint
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy
import xarray as xr

import ratrec
from ratrec import Complex, Status

TENTHS = [[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]]
x, y = sympy.symbols("x y")


def as_saved(a):
    file = io.StringIO()
    np.savetxt(file, a)
    return [line.split() for line in file.getvalue().splitlines()]


def test_floats_in_every_kind_of_matrix_are_read_as_meant():
    text = [list(map(str, row)) for row in TENTHS]
    with mpmath.workdps(40), gmpy2.context(precision=200):
        for a in [
            *(np.array(text).astype(kind) for kind in (np.float16, np.float32, np.float64, np.longdouble)),
            scipy.sparse.csr_array(TENTHS),
            scipy.sparse.csr_array(np.float32(TENTHS)),
            pd.DataFrame(TENTHS),
            sympy.Matrix(TENTHS),
            [[sympy.Float(entry, 30) for entry in row] for row in text],
            mpmath.matrix(text),
            [list(map(gmpy2.mpfr, row)) for row in text],
            as_saved(TENTHS),
        ]:
            assert ratrec.nullspace(a) == [[1, -2, 1]], type(a)
    assert ratrec.rank(TENTHS, bits=True) == ratrec.rank(as_saved(TENTHS), bits=True) == 3


def test_a_float_is_its_typed_value_or_is_refused():
    rng = random.Random(5)
    for _ in range(300):
        typed = F(rng.randrange(-3000, 3000), rng.randrange(1, 3000))
        assert ratrec.det([[float(typed)]]) == typed
        neighbour = math.nextafter(float(typed), math.inf)
        try:
            assert float(ratrec.det([[neighbour]])) == neighbour
        except ratrec.InputError as error:
            assert "guess" in str(error) and "bits=True" in str(error)


def test_a_refused_float_is_named_by_its_place():
    a = [[1, 0], [math.pi, 1]]
    for given in (a, np.array(a), scipy.sparse.coo_array(a), sympy.Matrix(a)):
        with pytest.raises(ratrec.InputError, match="row 1, column 0"):
            ratrec.det(given)
    with pytest.raises(ratrec.InputError, match="b: row 1"):
        ratrec.solve(np.eye(2), [1, math.e])
    with pytest.raises(ratrec.InputError, match="A_eq: row 1, column 0"):
        ratrec.optimum([1, 1], [[1, 1]], [1], a, [1, 1])


def test_text_is_exact_unless_all_of_it_is_printed_doubles():
    assert ratrec.det([["0.3333333333333333"]]) == F(1, 3)
    assert ratrec.det([["1.0000000000000001"]]) == F("1.0000000000000001")
    assert ratrec.det([["0.33333333"]]) == F("0.33333333")
    assert ratrec.det([["0.3333333333333333", repr(math.pi)], [0, 1]]) == F("0.3333333333333333")


def test_errors_go_by_key_or_label():
    values, errors = {"a": 0.3333333334, "b": 0.25000001}, {"b": 2e-8, "a": 1e-9}
    exact = [F(1, 3), F(1, 4)]
    assert list(ratrec.guess(values, error=errors).values()) == exact
    assert list(ratrec.guess([values], error=[errors])[0].values()) == exact
    for given in (errors, pd.Series(errors)):
        assert list(ratrec.guess(pd.Series(values), error=given)) == exact
    for given in (errors, pd.DataFrame([errors])):
        assert list(ratrec.guess(pd.DataFrame([values]), error=given).iloc[0]) == exact
    labelled, radii = (xr.DataArray(list(d.values()), {"key": list(d)}) for d in (values, errors))
    assert list(ratrec.guess(labelled, error=radii).data) == exact
    assert list(ratrec.recover_array(pd.Series(values), error=pd.Series(errors), max_den=9).den) == [3, 4]
    assert list(ratrec.recover_array(labelled, error=radii, max_den=9).den) == [3, 4]
    for wrong, cause in [({"a": 0}, "no entry for 'b'"), ({**errors, "c": 0}, "an entry for 'c'")]:
        with pytest.raises(ratrec.InputError, match=cause):
            ratrec.guess(values, error=wrong)
    with pytest.raises(ratrec.InputError, match="keys"):
        ratrec.guess([0.5, 0.25], error=errors)


def test_no_bound_and_no_error_is_guess():
    for value in [
        0.1 + 0.2,
        0.5,
        "0.5",
        0.57735027,
        4.000000010662261,
        math.pi,
        "0.142857142857142857142857",
    ]:
        finding, found = ratrec.guess(value, evidence=True), ratrec.evidence(value)
        assert (found.status, found.fraction) == (finding.status, finding.candidate)
    assert ratrec.recover_vector([0.1 + 0.2, 1 / 7]) == [F(3, 10), F(1, 7)]


def test_a_check_returns_a_truth_value():
    for check in (lambda v: np.float64(v) > 0, lambda v: sympy.Rational(v) > 0):
        assert ratrec.guess(1 / 3, check=check) == F(1, 3)
    for check in (lambda v: v * v - 2, lambda v: None):
        with pytest.raises(TypeError, match="True or False"):
            ratrec.guess(math.sqrt(2), check=check)


@pytest.mark.parametrize("digits", [15, 30])
def test_a_value_that_was_rounded_earlier_proves_nothing_false(digits):
    with mpmath.workdps(digits):
        third, factorial = mpmath.mpf(1) / 3, mpmath.factorial(40)
    with mpmath.workdps(100):
        assert ratrec.evidence(third, max_den=10**40).status == Status.AMBIGUOUS
    for frozen, bound in (third, 10**40), (factorial, 1):
        with pytest.raises((ratrec.AmbiguousError, ratrec.UndecidedError)):
            ratrec.refine(lambda _, frozen=frozen: frozen, max_den=bound)
    assert ratrec.refine(lambda _: mpmath.factorial(40), max_den=1) == math.factorial(40)


def test_polynomials_keep_every_digit():
    coefficients = [1.0, -2.0, 0.99999]
    for polynomial in [
        np.poly1d(coefficients),
        np.polynomial.Polynomial(coefficients[::-1]),
        sympy.Poly(coefficients, x),
        flint.fmpq_poly([flint.fmpq(99999, 100000), -2, 1]),
    ]:
        constant, [(factor, _)] = ratrec.factor(polynomial)
        assert sympy.expand(constant * factor) == x**2 - 2 * x + sympy.Rational(99999, 100000)
    u, v = flint.fmpz_mpoly_ctx.get(["u", "v"]).gens()
    assert len(ratrec.factor(u**2 - v**2)[1]) == 2


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        (sympy.Function("f")(x + y) >= 0, "has f"),
        (sympy.sin(x) <= 1, "has sin"),
        (x**2 + sympy.pi > 0, "pi is neither"),
        (x**2 + math.sqrt(2) > 0, "1.414"),
        (sympy.Symbol("n", even=True) ** 2 >= 2 * x, "even"),
        (sympy.Eq(sympy.Symbol("z", complex=True) ** 2, x), "not declared real"),
        (sympy.Or(x > 0, y <= 0), "has Or"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(claim, cause):
    with pytest.raises(ratrec.InputError, match=cause):
        ratrec.prove(claim)


@pytest.mark.parametrize(
    "name", ["lambda", "E", "pi", "gamma", "x y", "a`b", "x[0]", "'); exit(3) #", "λ_1", "\\"]
)
def test_a_symbol_may_have_any_name(name):
    symbol = sympy.Symbol(name, real=True)
    _, factors = ratrec.factor(symbol**2 - x**2)
    assert sympy.expand(math.prod(factor for factor, _ in factors) ** 2) == sympy.expand(
        (symbol**2 - x**2) ** 2
    )
    assert ratrec.prove(symbol * x >= 1).counterexample[symbol] is not None


def test_declarations_are_honoured():
    a, n = sympy.Symbol("a", positive=True), sympy.Symbol("n", integer=True)
    assert ratrec.prove(a * x**2 + a >= 2 * a * x, [a > 0]).holds
    assert ratrec.prove(n**2 >= 3 * n).counterexample["n"] in (1, 2)
    assert not ratrec.prove(x * sympy.Symbol("x", real=True) >= 0).holds
    assert ratrec.root([a**2 - 2], {a: 1.4}).coordinates[a].polynomial == [-2, 0, 1]
    with pytest.raises(ratrec.UndecidedError, match="declared positive"):
        ratrec.root([a**2 - 2], {a: -1.4})


def test_answers_can_be_used():
    z = ratrec.guess(0.5 + 0.25j)
    assert (z * z.conjugate(), z / z, 1 - z + z, z**-2 * z**2) == (F(5, 16), 1, 1, 1)
    assert 2 * z == Complex(F(1), F(1, 2)) and sympy.latex(z) == r"\frac{1}{2} + \frac{i}{4}"
    form = ratrec.identify(math.sqrt(2))
    assert (form * form, 2 / form, -form + form, F(1, 2) * form**2) == (2, sympy.sqrt(2), 0, 1)
    assert str(ratrec.guess(2 / 7, evidence=True)) == "2/7 (likely)"
    assert str(ratrec.charpoly([[0.5, 1], [2, 3]])) == "x**2 - 7*x/2 - 1/2"
    point = ratrec.root([x**5 - x - 1], {x: 1.17})
    assert sympy.sympify(point.coordinates[x]) == sympy.CRootOf(x**5 - x - 1, 0)
    results = [point, ratrec.eigen([[1, 1], [1, 0]]), ratrec.factor(x**2 - y**2), ratrec.prove(x**2 >= 0)]
    assert pickle.loads(pickle.dumps(results)) == results


def test_errors_keep_their_places_in_every_call():
    with pytest.raises(ratrec.InputError, match="shape"):
        ratrec.guess(np.arange(6.0).reshape(2, 3) / 7, error=np.full((3, 2), 1e-9))
    assert ratrec.guess([1 / 3 + 1e-11, math.nan], error=[2e-11, math.nan], strict=False) == [F(1, 3), None]
    assert ratrec.relations([math.log(2), math.log(4) + 1e-12], error=[0, 2e-12]) == [[2, -1]]
    with pytest.raises(ratrec.InputError, match="window"):
        ratrec.guess(np.polynomial.Polynomial.fit(range(5), [0, 1, 4, 9, 16], 2))


def test_a_functions_float_has_the_noise_of_any_float():
    assert ratrec.identify(lambda _: 0.1 + 0.2) == ratrec.refine(lambda _: 0.1 + 0.2) == F(3, 10)
    assert str(ratrec.identify(lambda _: math.sqrt(2) ** 3)) == "2*sqrt(2)"


def test_an_eigenvalue_acts_as_its_number():
    golden = ratrec.eigen([[2, 1], [1, 1]])
    assert (
        max(golden) is golden[1]
        and sorted(golden, reverse=True)[1] is golden[0]
        and golden[0] < 1 <= golden[1]
    )
    assert sum(golden) == 3 and golden[0] * 2 == 3 - sympy.sqrt(5) and len(set(golden)) == 2
    assert np.allclose(np.array(golden, float), np.linalg.eigvalsh([[2, 1], [1, 1]]))
    assert sympy.Matrix(golden[0].vectors[0]).shape == (2, 1) and f"{golden[1]:.3f}" == "2.618"
    assert not ratrec.eigen([[0]])[0]
    assert sympy.Poly(ratrec.charpoly([[1, 2], [3, 4]]), x).as_expr() == x**2 - 5 * x - 2
    assert r"\text{" in sympy.latex(ratrec.eigen([[0, 1, 0], [0, 0, 1], [1, 1, 0]])[0])


def test_a_polynomial_answer_is_a_question_again():
    vandermonde = ratrec.det([[f"x{row}^{column}" for column in range(5)] for row in range(5)])
    assert len(ratrec.factor(vandermonde)[1]) == 10 and len(sympy.sympify(vandermonde).args) == 120
    assert sympy.sympify(ratrec.det([["x", 0.1], [1, 1]], bits=True)) == x - sympy.Rational(0.1)
    assert ratrec.optimum([1], bounds=(2, sympy.oo)).value == 2
