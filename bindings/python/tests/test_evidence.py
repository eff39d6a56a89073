"""Likely answers on structured results, stated errors, and the special functions beside mpmath's."""

import itertools
import math
import re
import sys
from fractions import Fraction
from pathlib import Path

import flint
import mpmath
import numpy as np
import pytest
import sympy

import ratrec

sys.path.insert(0, str(Path(__file__).parents[3] / "tests" / "cases"))


def judged(modules, count):
    from structured import results, tallies

    return tallies(results(modules, count, 7))


@pytest.mark.filterwarnings("ignore")
def test_a_seeded_sample_of_the_families():
    from structured import NO_ERROR, NO_HINTS, TEN_TIMES, share

    found = judged(["families", "hard_families"], 20)
    plain, stated = found[NO_HINTS], found[TEN_TIMES]
    assert share(plain, "wrong") <= 0.006 and share(plain, "typed") <= 0.012
    assert max(tally["wrong"] / tally.total() for tally in plain.values()) <= 0.25
    assert share(plain, "right", "is/") >= 0.34 and share(plain, "named", "is/") >= 0.76
    assert share(stated, "wrong") <= 0.003 and share(stated, "right") >= 0.58
    assert share(found[NO_ERROR], "wrong") <= 0.005


@pytest.mark.filterwarnings("ignore")
def test_a_seeded_sample_of_entries_that_rest_on_one_real():
    from structured import NO_HINTS, share

    assert share(judged(["one_real_families"], 25)[NO_HINTS], "wrong") <= 0.005


@pytest.mark.filterwarnings("ignore")
def test_a_seeded_sample_of_the_further_families():
    from structured import NO_HINTS, TEN_TIMES, share

    found = judged(["more_families", "small_effect_families"], 10)
    assert share(found[NO_HINTS], "wrong") <= 0.015 and share(found[NO_HINTS], "right", "is/") >= 0.65
    assert share(found[TEN_TIMES], "wrong") == 0 and share(found[TEN_TIMES], "right") >= 0.85


def test_the_argument_in_a_refusal_is_accepted():
    noisy = np.array([1 / 3, 0, 2 / 7, 5]) + np.array([3e-9, -1e-9, 2e-9, -4e-9])
    with pytest.raises(ratrec.AmbiguousError, match="would accept it") as refusal:
        ratrec.guess(noisy)
    error = float(re.search(r"error=([-\de]+)", str(refusal.value))[1])
    assert list(ratrec.guess(noisy, error=error)) == [Fraction(1, 3), 0, Fraction(2, 7), 5]


def test_an_error_is_believed():
    assert ratrec.guess([0.33334, 0.66665], error=1e-4, chance=0.01) == [Fraction(1, 3), Fraction(2, 3)]
    assert ratrec.guess(np.array([0.5, 1 / 3 + 1e-9]), error=[0, 1e-8])[1] == Fraction(1, 3)
    assert ratrec.guess(1 / 3 + 1e-15) == Fraction(1, 3)
    assert ratrec.guess(1 / 3 + 1e-15, error=0, strict=False) is None
    near = mpmath.nstr(sympy.exp(sympy.pi * sympy.sqrt(163)).n(60), 40)
    assert not isinstance(ratrec.identify(near, error=0, strict=False), Fraction)
    for error in (-1, math.nan, [1e-3] * 3):
        with pytest.raises(ratrec.RatrecError):
            ratrec.guess([0.5, 0.25], error=error)
    with pytest.raises(TypeError, match=r"identify.*eror"):
        ratrec.identify(0.5, eror=1)


def test_neighbours_of_a_limit_are_no_fractions():
    a = 6 * np.eye(60) - np.eye(60, k=1) - np.eye(60, k=-1)
    found = ratrec.guess(np.linalg.solve(a, np.ones(60)), strict=False)
    assert set(found) - {None} <= {Fraction(1, 4)}


def test_a_small_rotation_and_a_smooth_convergent_are_no_fractions():
    rotation = [[math.cos(1e-5), -math.sin(1e-5)], [math.sin(1e-5), math.cos(1e-5)]]
    assert ratrec.guess(rotation, strict=False) == [[None, None], [None, None]]
    fibonacci = [int(sympy.fibonacci(n)) for n in range(2, 15)]
    ratios = [math.sqrt(7) * b / a for a, b in itertools.pairwise(fibonacci)]
    assert set(ratrec.guess(ratios, strict=False)) == {None}


def test_a_fitted_polynomial_is_not_its_taylor_series():
    with mpmath.workdps(40):
        fit = mpmath.chebyfit(lambda t: (mpmath.sinc(mpmath.sqrt(t)) - 1) / t, [0, 0.6], 6)
        assert set(ratrec.identify([mpmath.nstr(term, 21) for term in fit], strict=False)) == {None}


def test_short_forms_of_different_kinds_help_each_other():
    true = ["sqrt(2)/2", "sin(pi/8)", "2*cos(pi/16)", "log(3)", "pi/4"]
    found = ratrec.identify([f"{float(sympy.sympify(form)):.9f}" for form in true])
    assert list(map(sympy.sympify, found)) == sympy.sympify(true)


def test_a_ball_may_hold_zero_off_its_centre():
    ball = flint.arb("1e-40", "1e-39")
    assert ratrec.minpoly(ball) == [0, 1] and ratrec.relations([ball, math.pi]) == [[1, 0]]


def test_a_wide_search_ends_undecided_or_with_an_answer():
    with mpmath.workdps(110):
        for digits, degree, height in [(36, 48, 2), (100, 64, 10)]:
            with pytest.raises((ratrec.UndecidedError, ratrec.AmbiguousError, ratrec.NoFractionError)):
                ratrec.minpoly(mpmath.nstr(mpmath.euler, digits), max_degree=degree, max_height=height)


def test_refusals_name_the_usual_need_and_the_limit():
    with mpmath.workdps(90):
        text = mpmath.nstr(mpmath.findroot(lambda x: x**4 - 999999999 * x + 1, 1e-9), 30)
    with pytest.raises((ratrec.AmbiguousError, ratrec.UndecidedError), match=r"usually need 56.*at worst"):
        ratrec.minpoly(text, max_degree=4, max_height=10**9)

    def euler(bits):
        asked.append(bits)
        with mpmath.workprec(bits + 10):
            return +mpmath.euler

    asked = []
    with pytest.raises((ratrec.AmbiguousError, ratrec.UndecidedError), match="16384 bits"):
        ratrec.minpoly(euler, max_degree=2, effort=2)
    assert max(asked) >= 16384


@pytest.mark.parametrize(
    "text",
    [
        *(
            f"{name}({x})"
            for name in ("gamma", "zeta", "erf", "Ei", "Si")
            for x in ("1/3", "-7/2", "17/4", "pi")
        ),
        *(
            f"{name}({x})"
            for name in ("elliptic_k", "asin", "acos", "atanh")
            for x in ("1/2", "-2/3", "99/100")
        ),
        *(f"{name}(7/3)" for name in ("sinh", "cosh", "tanh", "asinh", "acosh", "sec", "csc", "cot")),
    ],
)
def test_special_functions_agree_with_mpmath(text):
    true = sympy.sympify(text).n(90)
    form = ratrec.identify(str(true.n(50)), constants=[text])
    assert abs(sympy.Rational(*form.value(280).as_integer_ratio()) / true - 1) < 1e-80
