"""Closed forms, polynomials and relations on the results of real programs."""

import itertools
import math
import re

import flint
import mpmath
import numpy as np
import pytest
import scipy.integrate
import sympy

import ratrec
from ratrec import identify, minpoly, relations

REFUSALS = ratrec.AmbiguousError, ratrec.UndecidedError


def truncated_icosahedron():
    """The graph of C60: its vertices are the directed edges of the icosahedron."""
    golden = (1 + 5**0.5) / 2
    corners = [np.roll([0, a, b * golden], k) for a in (1, -1) for b in (1, -1) for k in range(3)]

    def are_neighbours(i, j):
        return math.isclose(np.linalg.norm(corners[i] - corners[j]), 2)

    edges = [pair for pair in itertools.permutations(range(12), 2) if are_neighbours(*pair)]
    return np.array(
        [[(a, b) == (d, c) or (a == c and are_neighbours(b, d)) for c, d in edges] for a, b in edges], int
    )


def assert_named_spectrum(matrix):
    forms = [sympy.sympify(form).n(40) for form in identify(np.linalg.eigvalsh(matrix).tolist())]
    with flint.ctx.workprec(150):
        roots = flint.fmpz_mat(matrix.tolist()).charpoly().complex_roots()
        exact = sorted(
            sympy.Float(root.real.str(40, radius=False), 40) for root, times in roots for _ in range(times)
        )
    assert max(abs(form - root) for form, root in zip(forms, exact, strict=True)) < 1e-30


def test_the_spectrum_of_c60_is_named():
    assert_named_spectrum(truncated_icosahedron())


@pytest.mark.parametrize("order", [3, 4, 5])
def test_the_spectrum_of_a_small_matrix_is_named(order):
    generator = np.random.default_rng(order)
    for _ in range(3):
        half = generator.integers(-4, 5, (order, order))
        assert_named_spectrum(half + half.T)


def test_one_real_in_a_matrix_leaves_its_spectrum_unnamed():
    generator = np.random.default_rng(35)
    for _ in range(10):
        matrix = np.diag([1.0, 2, 3], 1) + np.diag([1.0, 2, 3], -1)
        matrix[0, 1] = matrix[1, 0] = generator.random()
        assert set(identify(np.linalg.eigvalsh(matrix).tolist(), strict=False)) == {None}


@pytest.mark.parametrize("error", [None, 1e-15])
def test_integrals_that_rest_on_one_constant_are_no_fractions(error):
    integrals = [scipy.integrate.quad(lambda u, n=n: u**n / (1 + u), 0, 1)[0] for n in range(14)]
    for n, form in enumerate(identify(integrals, error=error, strict=False)):
        true = (-1) ** n * (sympy.log(2) + sum(sympy.Rational((-1) ** k, k) for k in range(1, n + 1)))
        assert form is None or abs((sympy.sympify(form) - true).n(50)) < 1e-40


@pytest.mark.parametrize(
    ("call", "x", "expected"),
    [
        (identify, math.sqrt(2) + 1e-11, "sqrt(2)"),
        (identify, 4.000000010662261, "4"),
        (identify, 0.57735027, "sqrt(3)/3"),
        (minpoly, math.sqrt(2) + 1e-11, "x**2 - 2"),
        (minpoly, 1.414214, "x**2 - 2"),
        (relations, [math.log(2), math.log(3), math.log(6) + 1e-10], "[1, 1, -1]"),
    ],
)
def test_the_arguments_that_a_refusal_names_accept_its_candidate(call, x, expected):
    with pytest.raises(REFUSALS, match=re.escape(expected)) as refusal:
        call(x)
    arguments = {
        name: float(value) for name, value in re.findall(r"(error|chance)=([\de-]+)", str(refusal.value))
    }
    assert expected in str(call(x, **arguments))


def test_the_radius_of_a_ball_is_believed():
    ball = flint.arb(math.sqrt(2) + 1e-14, 1e-15)
    assert identify(ball, strict=False) is None
    with pytest.raises(REFUSALS):
        minpoly(ball)
    assert str(identify(flint.arb(math.sqrt(2) + 1e-14, 1e-13))) == "sqrt(2)"


def test_a_function_that_ignores_its_bits_yields_no_false_proof():
    rounded = mpmath.mpf(float(math.factorial(25)))
    with pytest.raises(REFUSALS):
        ratrec.refine(lambda _: rounded, max_den=1)
    third = mpmath.mpf(1 / 3)
    with pytest.raises(REFUSALS):
        minpoly(lambda _: third, max_degree=1, max_height=10**20)
