"""Factors, resultants and determinants, against python-flint and SymPy."""

import builtins
import itertools
import keyword
import math
import random
from fractions import Fraction

import flint
import pytest
import sympy

import ratrec

RING = flint.fmpq_mpoly_ctx.get(tuple("abcdefgh"), "lex")


def read(value):
    return flint.fmpq_mpoly(str(value).replace("**", "^"), RING)


def draw(rng, unknowns, terms, degree, bits=4, denominator=1):
    total = RING.constant(0)
    for _ in range(terms):
        monomial = math.prod(
            rng.choices(RING.gens()[:unknowns], k=rng.randint(0, degree)), start=RING.constant(1)
        )
        total += monomial * flint.fmpq(rng.randint(-(2**bits), 2**bits), rng.randint(1, denominator))
    return total


def check_factors(polynomial):
    constant, factors = ratrec.factor(str(polynomial))
    expected_constant, expected = polynomial.factor()
    assert sorted((str(read(f)), k) for f, k in factors) == sorted((str(f), k) for f, k in expected), (
        polynomial
    )
    assert str(constant) == str(expected_constant)


@pytest.mark.parametrize(
    "family",
    [
        {"unknowns": 1, "terms": 5, "degree": 8},
        {"unknowns": 2, "terms": 2, "degree": 6, "bits": 1},
        {"unknowns": 3, "terms": 3, "degree": 2, "bits": 0},
        {"unknowns": 3, "terms": 12, "degree": 4, "denominator": 6},
        {"unknowns": 3, "terms": 4, "degree": 3, "bits": 150},
        {"unknowns": 8, "terms": 4, "degree": 4},
    ],
    ids=str,
)
def test_products_with_repeated_factors(family):
    rng = random.Random(1)
    for _ in range(25):
        product = math.prod(draw(rng, **family) ** rng.choice([1, 1, 2, 3]) for _ in range(rng.randint(1, 3)))
        if product != 0:
            check_factors(product)


def test_polynomials_that_split_modulo_every_prime():
    check_factors(read(flint.fmpz_poly.swinnerton_dyer(6).str(var="a")))
    check_factors(read("a^360 - 1"))
    check_factors(read("a^60 - b^60"))
    a, b, c, d = RING.gens()[:4]
    # The product of a ± √b ± √c ± √d.
    norm = (a**4 - 2 * a**2 * (b + c) + (b - c) ** 2).compose(a + RING.gens()[4], *RING.gens()[1:])
    norm = norm.resultant(RING.gens()[4] ** 2 - d, "e")
    check_factors(norm)
    check_factors(norm * norm.compose(a + 1, *RING.gens()[1:]))


def test_resultants():
    rng = random.Random(2)
    for unknowns, bits in itertools.product([1, 2, 3, 8], [1, 5, 100]):
        for _ in range(5):
            p, q = (draw(rng, unknowns, 6, 4, bits, 3) + RING.gens()[0] ** rng.randint(5, 6) for _ in "pq")
            assert read(ratrec.resultant(str(p), str(q), "a")) == p.resultant(q, "a")


def test_determinants_have_the_right_values():
    rng = random.Random(3)
    for order, unknowns, degree in [(1, 2, 3), (3, 8, 5), (6, 8, 1), (7, 3, 2), (14, 2, 1), (40, 1, 1)]:
        rows = [[draw(rng, unknowns, 3, degree, 6, 2) for _ in range(order)] for _ in range(order)]
        determinant = read(ratrec.det([[f"{entry} + 0*a" for entry in row] for row in rows]))
        point = [flint.fmpq(rng.randint(-(10**9), 10**9)) for _ in RING.gens()]
        assert determinant(*point) == flint.fmpq_mat([[entry(*point) for entry in row] for row in rows]).det()


def test_answers_are_in_the_callers_symbols():
    x, rate = sympy.Symbol("x", positive=True), sympy.Symbol("lambda")
    constant, factors = ratrec.factor((x**2 - rate**2) / 2)
    assert constant == Fraction(-1, 2)
    assert {sympy.sympify(factor) for factor, _ in factors} == {rate - x, rate + x}
    assert sympy.sympify(ratrec.det(sympy.Matrix([[x, 1], [2, rate]]))) == x * rate - 2


def test_sympy_reads_every_name_as_a_symbol():
    odd = ["x[1]", "a'b\\", "__import__('os')", "x y", "\N{MICRO SIGN}", "λ", "1"]
    names = {*sympy.__all__, *keyword.kwlist, *dir(builtins), *odd}
    for name in names:
        _, [(factor, _)] = ratrec.factor(f"`{name}`")
        assert sympy.sympify(str(factor)) == sympy.Symbol(name), name


def test_approximate_factors_are_grouped_or_the_error_says_why():
    assert ratrec.recover_factors("x^3 - 2x", ["x + 1.414", "x", "x - 1.414"]) == (1, ["x^2 - 2", "x"])
    with pytest.raises(ratrec.UndecidedError, match="factor 2 is not near"):
        ratrec.recover_factors("x^2 - 1", ["x - 1", "x + 1.5"])
