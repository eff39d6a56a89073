"""Solutions of equations. Each point is substituted again here, with FLINT."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import flint
import numpy as np
import pytest
import sympy

import ratrec

CASES = Path(__file__).parents[3] / "tests" / "cases" / "systems.jsonl"
SYSTEMS = {case["name"]: case for case in map(json.loads, CASES.read_text(encoding="utf-8").splitlines())}


def solve(case, **work):
    return ratrec.root(case["equations"], dict(zip(case["unknowns"], case["start"], strict=True)), **work)


def polynomial(coefficients):
    return flint.fmpq_poly([flint.fmpq(*Fraction(value).as_integer_ratio()) for value in coefficients])


# The two that are left out take many seconds, and gauss6 ends undecided. scripts/bench runs them.
@pytest.mark.parametrize("name", [name for name in SYSTEMS if name not in ("katsura6", "gauss6")])
def test_a_root_solves_its_equations(name):
    case = SYSTEMS[name]
    point = solve(case)
    modulus = polynomial(point.polynomial)
    coordinates = [point.coordinates[unknown] for unknown in case["unknowns"]]
    values = [polynomial(coordinate) for coordinate in coordinates]
    assert [power for _, power in modulus.factor()[1]] == [1]
    for equation in case["equations"]:
        terms = sympy.Poly(
            sympy.sympify(equation, rational=True), *map(sympy.Symbol, case["unknowns"])
        ).terms()
        total = sum(math.prod(map(pow, values, powers)) * flint.fmpq(c.p, c.q) for powers, c in terms)
        assert total % modulus == 0
    moves = [abs(complex(exact) - x) for exact, x in zip(coordinates, case["start"], strict=True)]
    assert max(moves) == pytest.approx(point.distance, abs=1e-14) and point.distance < 0.05

    minimal = polynomial(coordinates[-1].polynomial)
    total = flint.fmpq_poly(0)
    for coefficient in reversed(minimal.coeffs()):
        total = (total * values[-1] + coefficient) % modulus
    assert total == 0 and [power for _, power in minimal.factor()[1]] == [1]


def test_no_nearer_solution_is_passed_over():
    """The solutions are a grid in slanted coordinates, and the starts are anywhere among them."""
    rng = random.Random(31)
    solved = 0
    for _ in range(150):
        us, vs = rng.sample(range(-4, 5), 3), rng.sample(range(-4, 5), 2)
        equations = ["*".join(f"(x + y - ({u}))" for u in us), "*".join(f"(x - 2*y - ({v}))" for v in vs)]
        solutions = [((2 * u + v) / 3, (u - v) / 3) for u in us for v in vs]
        start = rng.uniform(-3, 3), rng.uniform(-2, 2)
        try:
            point = ratrec.root(equations, dict(zip("xy", start, strict=True)))
        except ratrec.UndecidedError:
            continue
        solved += 1
        distance = math.dist(start, [float(point.coordinates[name]) for name in "xy"])
        assert distance <= 1.01 * min(math.dist(start, solution) for solution in solutions)
    assert solved >= 140


def test_coordinates_have_polynomials_forms_and_values():
    x, y = sympy.symbols("x y")
    point = ratrec.root([sympy.Eq(x**2 + y**2, 4), x * y - 1], {x: 1.93, y: np.float32(0.52)})
    first = point.coordinates["x"]
    assert first.polynomial == [1, 0, -4, 0, 1]
    assert sympy.simplify(sympy.sympify(first.form) ** 2 - 2 - sympy.sqrt(3)) == 0
    assert abs((first.value(200) ** 2 - 2) ** 2 - 3) < Fraction(1, 2**190)
    assert complex(ratrec.root("z^2 + 1", {"z": 0.1 - 0.9j}).coordinates["z"]) == -1j


def test_a_value_does_not_depend_on_what_was_asked_before():
    x = ratrec.root(["x^3 = x + 1", "y = x"], {"x": 1.3, "y": 1.3}).coordinates["x"]
    first = x.value(500)
    x.value(5000)
    assert x.value(500) == first


def test_a_near_miss_is_undecided():
    with pytest.raises(ratrec.UndecidedError):
        ratrec.root(["x = 1", "x = 1 + 1/10^30"], {"x": 1})


@pytest.mark.parametrize(
    ("equation", "start", "words"),
    [("x = y", 1, "y"), ("x = 1", math.nan, "x"), ("2^x = 3", 1.6, "exponent"), ("x^65 = 2", 1, "limit")],
)
def test_bad_input_names_the_cause(equation, start, words):
    with pytest.raises(ratrec.RatrecError, match=words) as caught:
        ratrec.root([equation], {"x": start})
    assert caught.value.status < 0


def test_progress_cancels():
    def stop(done):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(SYSTEMS["gauss6"], progress=stop)
