"""Every certificate is checked again here, with SymPy and FLINT."""

import json
import math
import random
from fractions import Fraction
from pathlib import Path

import flint
import numpy as np
import pytest
import scipy.sparse
import sympy

import ratrec

CASES = Path(__file__).parents[3] / "tests" / "cases"
RELATIONS = {">=": 1, "<=": -1, ">": 1, "<": -1, "=": 1}
TINY = "1/10^30"


def read(name):
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").open(encoding="utf-8")]


def exact(text):
    return sympy.sympify(text, rational=True)


def statement(text):
    """The relation of a polynomial to zero, with the larger side first."""
    sign = next(sign for sign in RELATIONS if sign in text)
    left, right = text.replace("==", "=").split(sign)
    return RELATIONS[sign] * (exact(left) - exact(right)), sign.replace("<", ">")


def is_true(value, relation):
    return bool({">=": value >= 0, ">": value > 0, "=": value == 0}[relation])


def recheck(proof, claim, assuming=()):
    (p, relation), given = statement(claim), [statement(text) for text in assuming]
    if not proof.holds:
        point = {sympy.Symbol(name): exact(value) for name, value in proof.counterexample.items()}
        assert all(is_true(g.subs(point), own) for g, own in given) and not is_true(p.subs(point), relation)
        return
    m = exact(proof.multiplier)
    terms = [w * exact(q) ** 2 * math.prod(given[i][0] for i in indices) for w, q, indices in proof.squares]
    terms += [exact(t) * given[i][0] for i, t in proof.multiples.items()]
    assert sympy.expand(m * p - sum(terms)) == 0 and m != 0
    assert all(w > 0 for w, _, _ in proof.squares) and all(given[i][1] == "=" for i in proof.multiples)
    assert relation != "=" or not proof.squares
    signed = {g for g, own in given if own != "="}
    for powers, coefficient in (
        sympy.Poly(m, *p.free_symbols | m.free_symbols).terms() if m.free_symbols else []
    ):
        assert coefficient > 0 and (signed or all(power % 2 == 0 for power in powers))
    assert m.free_symbols or m > 0


@pytest.mark.parametrize("case", read("claims"), ids=lambda case: case["name"])
def test_a_claim_is_decided(case):
    proof = ratrec.prove(case["claim"], assuming=case["assuming"])
    assert proof.holds == bool(proof) == case["holds"]
    recheck(proof, case["claim"], case["assuming"])


@pytest.mark.parametrize(
    ("claim", "assuming"),
    [
        ("x^2 >= 1", ["x^2 >= 1000000*y", "y >= 1e-6"]),
        ("x^4 + 3e24 >= 4e18*x", []),
        ("p*v <= 250", ["p/1e5 + v*100 = 1"]),
        ("x^3 > y^3", ["x > y"]),
    ],
)
def test_claims_in_other_units_and_strict_cubes(claim, assuming):
    proof = ratrec.prove(claim, assuming)
    assert proof.holds
    recheck(proof, claim, assuming)


def test_most_polynomials_are_proved():
    claims = [case["polynomial"] + " >= 0" for case in read("semidefinite") if case.get("polynomial")]
    proved = 0
    for claim in claims:
        try:
            proof = ratrec.prove(claim)
        except ratrec.UndecidedError:
            continue
        recheck(proof, claim)
        proved += proof.holds
    assert len(claims) == 57 and proved >= 55


@pytest.mark.parametrize(
    ("claim", "assuming"),
    [
        (f"x^2 + y^2 >= 2*x*y + {TINY}", []),
        (f"x^2 + y^2 >= (2 + {TINY})*x*y", []),
        (f"a^3 + b^3 + c^3 >= (3 + {TINY})*a*b*c", ["a >= 0", "b >= 0", "c >= 0"]),
        (f"x^4*y^2 + x^2*y^4 + 1 - {TINY} >= 3*x^2*y^2", []),
        (f"(x^2 - 2)^2 >= {TINY}", []),
        (f"x*y <= 1/2 - {TINY}", ["x^2 + y^2 = 1"]),
        (f"(x + 1)^2 = x^2 + 2*x + 1 + {TINY}", []),
        ("(x^2 - 2)^2 > 0", []),
        ("x^2 > 0", []),
    ],
)
def test_a_claim_that_barely_fails_is_never_proved(claim, assuming):
    try:
        proof = ratrec.prove(claim, assuming)
    except ratrec.UndecidedError:
        return
    assert not proof.holds
    recheck(proof, claim, assuming)


def test_seeded_sums_of_squares_and_their_false_neighbours():
    generator, names = random.Random(1), sympy.symbols("x y z")
    for _ in range(20):
        zero = {name: generator.randint(-2, 2) for name in names}
        bases = [sum(generator.randint(-3, 3) * a * b for a in (1, *names) for b in names) for _ in range(4)]
        p = sympy.expand(sum((base - base.subs(zero)) ** 2 for base in bases))
        for claim, holds in [(f"{p} >= 0", True), (f"{p} >= {TINY}", False)]:
            try:
                proof = ratrec.prove(claim)
            except ratrec.UndecidedError:
                continue
            assert proof.holds == holds
            recheck(proof, claim)


def test_statements_from_sympy_and_the_notations():
    x, y = sympy.symbols("x y")
    proof = ratrec.prove(x * y <= sympy.Rational(1, 4), assuming=[sympy.Eq(x + y, 1)])
    recheck(proof, "x*y <= 1/4", ["x + y = 1"])
    assert "**" in str(proof) and "^{2}" in proof.text("latex") and "^2" in proof.text("julia")
    assert "^2" in proof.text("gp")


def is_semidefinite(block):
    """The roots are real, so their signs show in those of the coefficients."""
    cells = [[flint.fmpq(entry.numerator, entry.denominator) for entry in row] for row in block]
    matrix = flint.fmpq_mat(cells)
    return matrix == matrix.transpose() and all(own >= 0 for own in (-matrix).charpoly().coeffs())


@pytest.mark.parametrize(("solver", "least"), [("clarabel", 59), ("scs", 45)])
def test_solvers_points_become_exact(solver, least):
    solved = 0
    for case in (case for case in read("semidefinite") if case[solver]):
        a = ratrec.Sparse({(i, j): value for i, j, value in case["a"]})
        a.shape = len(case["b"]), sum(len(block) ** 2 for block in case[solver])
        try:
            blocks = ratrec.semidefinite(a, case["b"], case[solver])
        except ratrec.UndecidedError:
            continue
        x, sums = [entry for block in blocks for row in block for entry in row], [0] * len(case["b"])
        for i, j, value in case["a"]:
            sums[i] += Fraction(value) * x[j]
        assert sums == list(map(Fraction, case["b"])) and all(map(is_semidefinite, blocks)), case["name"]
        solved += 1
    assert solved >= least


def test_one_block_and_free_unknowns_from_numpy_and_scipy():
    a = scipy.sparse.csr_array([[1, 0, 0, 0, 0], [0, 1, 1, 0, 0], [0, 0, 0, 1, 0], [1, 0, 0, 0, 3]])
    point = ratrec.semidefinite(a, np.array([1, 4, 4, 2]), np.array([[1, 2], [2, 4]]) + 1e-9, free=[0.3333])
    assert point == [[1, 2], [2, 4]] and point.free == [Fraction(1, 3)] and 0 < point.distance < 1e-4
    with pytest.raises(ratrec.UndecidedError):
        ratrec.semidefinite(a, [1, 4, 4 - Fraction(1, 10**30), 2], [[1.0, 2.0], [2.0, 4.0]], free=[0.3333])


@pytest.mark.parametrize(
    "case",
    # These two take many seconds, and gauss6 ends undecided. scripts/bench runs them.
    [case for case in read("systems") if case["name"] not in ("katsura6", "gauss6")],
    ids=lambda case: case["name"],
)
def test_a_root_solves_its_equations(case):
    def polynomial(coefficients):
        return flint.fmpq_poly([flint.fmpq(*Fraction(own).as_integer_ratio()) for own in coefficients])

    point = ratrec.root(case["equations"], dict(zip(case["unknowns"], case["start"], strict=True)))
    f, values = (
        polynomial(point.polynomial),
        [polynomial(point.coordinates[name]) for name in case["unknowns"]],
    )
    assert [power for _, power in f.factor()[1]] == [1]
    for equation in case["equations"]:
        terms = sympy.Poly(exact(equation), *map(sympy.Symbol, case["unknowns"])).terms()
        total = sum(math.prod(map(pow, values, powers)) * flint.fmpq(own.p, own.q) for powers, own in terms)
        assert total % f == 0
    moves = [
        abs(complex(point.coordinates[name]) - x)
        for name, x in zip(case["unknowns"], case["start"], strict=True)
    ]
    assert max(moves) == pytest.approx(point.distance, abs=1e-14) and point.distance < 0.05


def test_coordinates_have_polynomials_forms_and_values():
    x, y = sympy.symbols("x y")
    own = ratrec.root([sympy.Eq(x**2 + y**2, 4), x * y - 1], {x: 1.93, y: np.float32(0.52)}).coordinates["x"]
    assert (
        own.polynomial == [1, 0, -4, 0, 1] and sympy.simplify(exact(own.form) ** 2 - 2 - sympy.sqrt(3)) == 0
    )
    assert abs((own.value(200) ** 2 - 2) ** 2 - 3) < Fraction(1, 2**190)
    assert complex(ratrec.root("z^2 + 1", {"z": 0.1 - 0.9j}).coordinates["z"]) == -1j
    with pytest.raises(ratrec.UndecidedError):
        ratrec.root(["x = 1", f"x = 1 + {TINY}"], {"x": 1})


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ratrec.prove("sin(x) <= 1"), "claim"),
        (lambda: ratrec.prove("x >= 0", ["x >= 1", "1/x >= 0"]), "assumption"),
        (lambda: ratrec.prove("x^2 + 1"), "claim"),
        (lambda: ratrec.prove("x^100000 >= 0"), "limit"),
        (lambda: ratrec.prove("+".join(f"x{i}^2" for i in range(99)) + " >= 0"), "limit"),
        (lambda: ratrec.root(["x = y"], {"x": 1}), "y"),
        (lambda: ratrec.root(["x = 1"], {"x": math.nan}), "x"),
        (lambda: ratrec.semidefinite([[1, 0, 0, 1]], [2], [[1.0, 0.5], [0.0, 1.0]]), "symmetric"),
        (lambda: ratrec.semidefinite([[1, 0, 1]], [2], [[1.0, 0.0], [0.0, 1.0]]), "columns"),
    ],
)
def test_bad_input_names_the_place(call, words):
    with pytest.raises(ratrec.RatrecError, match=words) as caught:
        call()
    assert caught.value.status < 0


def test_progress_cancels():
    def stop(done):
        raise KeyboardInterrupt

    case = next(case for case in read("systems") if case["name"] == "gauss6")
    with pytest.raises(KeyboardInterrupt):
        ratrec.root(case["equations"], dict(zip(case["unknowns"], case["start"], strict=True)), progress=stop)
