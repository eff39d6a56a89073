"""Every step and every counterexample is checked again here with SymPy, by the rules of docs/proofs.md."""

import itertools
import json
import math
import random
import re
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

import ratrec

CASES = Path(__file__).parents[3] / "tests" / "cases"
RELATION = re.compile(r"(>=|<=|!=|>|<|=)")
TINY = "1/10^30"
POSITIVE = ["a > 0", "b > 0", "c > 0"]


def read(name):
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").open(encoding="utf-8")]


def exact(text):
    return sympy.sympify(str(text), {"min": sympy.Min, "max": sympy.Max}, rational=True)


def comparisons(text):
    """Each as (g, relation), for g > 0, g >= 0, g = 0 or g != 0."""
    pieces = RELATION.split(text)
    sides = [exact(f"[{side}]") for side in pieces[::2]]
    for lefts, relation, rights in zip(sides, pieces[1::2], sides[1:], strict=False):
        sign = -1 if "<" in relation else 1
        yield from ((sign * (left - right), relation.replace("<", ">")) for left in lefts for right in rights)


def holds_at(text, point):
    # The values go in before SymPy can cancel anything, so that a divisor of zero shows.
    written = re.sub(
        r"\b[A-Za-z]\w*", lambda name: f"({point[name[0]]})" if name[0] in point else name[0], text
    )
    values = list(comparisons(written))
    assert all(value.is_real for value, _ in values), "an expression is not defined"
    tests = {">=": sympy.Ge, ">": sympy.Gt, "=": sympy.Eq, "!=": sympy.Ne}
    return all(bool(tests[relation](value, 0)) for value, relation in values)


def recheck_identity(step, claim, assuming):
    [(p, relation)] = comparisons(claim)
    given = [comparison for text in assuming for comparison in comparisons(text)]
    assert len(given) == len(assuming) and all(sign != "!=" for _, sign in [(p, relation), *given])
    unknowns = sorted(p.free_symbols.union(*(g.free_symbols for g, _ in given)), key=str)
    ring, *_ = sympy.ring(unknowns or "x", sympy.QQ)
    factors = [ring(g) for g, _ in given]
    m = ring(exact(step.multiplier))
    terms = [
        ring(exact(w)) * ring(exact(q)) ** 2 * math.prod(factors[i] for i in indices)
        for w, q, indices in step.squares
    ]
    terms += [ring(exact(t)) * factors[i] for i, t in step.multiples.items()]
    assert m * ring(p) == sum(terms)

    assert all(w > 0 and all(given[i][1] != "=" for i in indices) for w, _, indices in step.squares)
    assert all(given[i][1] == "=" for i in step.multiples)
    assert relation != "=" or not step.squares
    assert relation != ">" or any(
        exact(q).is_number and exact(q) != 0 and all(given[i][1] == ">" for i in indices)
        for _, q, indices in step.squares
    )
    squares = sum(x**2 for x in unknowns)
    allowed = [1 + squares]
    if relation != ">" and ring(p).coeff(1) == 0:
        allowed.append(squares)
        if all((x, ">=") in given or (x, ">") in given for x in unknowns):
            allowed.append(sum(unknowns))
    for factor in (ring(factor) for factor in allowed if unknowns):
        while m % factor == 0:
            m //= factor
    assert m == 1


def recheck(proof, claim, assuming=()):
    if proof.holds:
        assert proof.steps
        for step in proof.steps:
            recheck_identity(step, step.claim, step.assuming)
    else:
        assert all(holds_at(text, proof.counterexample) for text in assuming)
        assert not holds_at(claim, proof.counterexample)


def verdict(claim, assuming=(), **work):
    """True, False or None, after the proof has been checked."""
    try:
        proof = ratrec.prove(claim, assuming, **work)
    except ratrec.UndecidedError as error:
        assert "checker" not in str(error)
        return None
    recheck(proof, claim, assuming)
    return proof.holds


@pytest.mark.parametrize("case", read("claims"), ids=lambda case: case["name"])
def test_a_polynomial_claim_has_one_identity_in_the_callers_terms(case):
    proof = ratrec.prove(case["claim"], assuming=case["assuming"])
    assert proof.holds == bool(proof) == case["holds"]
    if proof.holds:
        recheck_identity(proof, case["claim"], case["assuming"])
    else:
        recheck(proof, case["claim"], case["assuming"])


@pytest.mark.parametrize("case", read("statements"), ids=lambda case: case["name"])
def test_a_statement_is_decided(case):
    assert verdict(case["claim"], case["assuming"]) == case["holds"]


@pytest.mark.parametrize(
    ("claim", "assuming"),
    [
        ("x^2 >= 1", ["x^2 >= 1000000*y", "y >= 1e-6"]),
        ("x^4 + 3e24 >= 4e18*x", []),
        ("p*v <= 250", ["p/1e5 + v*100 = 1"]),
        ("x^3 > y^3", ["x > y"]),
        ("x >= 0", ["x^3 >= 0"]),
        ("y >= 0", ["x != 0", "x^2*y >= 0"]),
        ("x^2 + 1 != 0", []),
        ("x = y", ["(x - y)^2 + z^2 = 0"]),
        ("x*y*(x - y) = 0", ["x*z = 0", "y*z = x - y"]),
        ("0 <= x*(1 - x) <= 1/4", ["0 <= x <= 1"]),
        ("1/(1/a + 1/b) <= (a + b)/4", ["a, b > 0"]),
        ("x*y/x = y", []),
        ("x/y > 0", ["x*y > 0"]),
        ("sqrt(x)*sqrt(y) = sqrt(x*y)", []),
        ("sqrt(x^2) = abs(x)", []),
        ("abs(x*y) = abs(x)*abs(y)", []),
        ("min(a, b) + max(a, b) = a + b", []),
        ("abs(x + y + z) <= 3", ["abs(x) <= 1", "abs(y) <= 1", "abs(z) <= 1"]),
        ("x^(2/3) <= (2*x + 1)/3", []),
        ("sqrt(x/y) + sqrt(y/x) >= 2", []),
        ("sqrt(x + 1) - sqrt(x) < 1/(2*sqrt(x))", []),
        ("x > 1", ["x > 2", "x < 0"]),
        ("1/x > 1", ["1 > 2"]),
    ],
)
def test_a_true_claim_is_proved(claim, assuming):
    assert verdict(claim, assuming)


def test_most_polynomials_are_proved():
    claims = [case["polynomial"] + " >= 0" for case in read("semidefinite") if case.get("polynomial")]
    assert len(claims) == 57 and sum(verdict(claim) is True for claim in claims) >= 55


@pytest.mark.parametrize(
    ("greater", "lesser", "assuming"),
    [
        ("x^2 + y^2", "2*x*y", []),
        ("x^4*y^2 + x^2*y^4 + 1", "3*x^2*y^2", []),
        ("1/2", "x*y", ["x^2 + y^2 = 1"]),
        ("a^3 + b^3 + c^3", "3*a*b*c", POSITIVE),
        ("a/(b + c) + b/(c + a) + c/(a + b)", "3/2", POSITIVE),
        ("1/a + 1/b + 1/c", "3", ["a + b + c = 3", *POSITIVE]),
        ("a/b + b/c + c/a", "3", POSITIVE),
        ("(a + b + c)/3", "(a*b*c)^(1/3)", POSITIVE),
        ("3", "sqrt(a) + sqrt(b) + sqrt(c)", ["a + b + c = 3"]),
        ("a/sqrt(a^2 + 8*b*c) + b/sqrt(b^2 + 8*c*a) + c/sqrt(c^2 + 8*a*b)", "1", POSITIVE),
        ("abs(x - y)", "abs(abs(x) - abs(y))", []),
        ("max(a, b, c)", "1", ["a + b + c >= 3"]),
    ],
)
def test_the_false_twins_of_a_sharp_inequality_are_never_proved(greater, lesser, assuming):
    assert verdict(f"{greater} >= {lesser}", assuming) is True
    brief = {"effort": 0.02}
    assert verdict(f"{greater} <= {lesser}", assuming, **brief) is False
    assert verdict(f"{greater} > {lesser}", assuming, **brief) is not True
    assert verdict(f"{greater} >= {lesser} + {TINY}", assuming, **brief) is not True


@pytest.mark.parametrize(
    ("claim", "assuming"),
    [
        ("a/(b + c) + b/(c + a) + c/(a + b) >= 3/2", POSITIVE),
        ("1/a + 1/b + 1/c >= 3", ["a + b + c = 3", *POSITIVE]),
        ("sqrt(a*b) + sqrt(c) <= (a + b + c + 1)/2", ["a + b >= 0"]),
        ("max(a, b, c) >= 1", ["a + b + c >= 3"]),
        ("x/y >= 1", ["x >= y", "y > 0"]),
        ("x >= y", ["x^2 >= y^2", "x >= 0"]),
        ("x = y", ["x*z = y*z", "z != 0"]),
    ],
)
def test_a_claim_is_refuted_without_any_one_of_its_assumptions(claim, assuming):
    assert verdict(claim, assuming) is True
    for dropped in range(len(assuming)):
        assert verdict(claim, assuming[:dropped] + assuming[dropped + 1 :]) is False


@pytest.mark.parametrize(
    "claim",
    [
        f"(x^2 - 2)^2 >= {TINY}",
        f"(x + 1)^2 = x^2 + 2*x + 1 + {TINY}",
        "(x^2 - 2)^2 > 0",
        "x^2 != 2",
        "sqrt(2)^2 > 2",
    ],
)
def test_a_claim_that_barely_fails_is_never_proved(claim):
    assert verdict(claim, effort=0.02) is not True


def test_seeded_sums_of_squares_and_their_false_neighbours():
    generator = random.Random(1)
    names = sympy.symbols("x y z")
    for _ in range(20):
        zero = {name: generator.randint(-2, 2) for name in names}
        bases = [sum(generator.randint(-3, 3) * a * b for a in (1, *names) for b in names) for _ in range(4)]
        p = sympy.expand(sum((base - base.subs(zero)) ** 2 for base in bases))
        assert verdict(f"{p} >= 0") is not False
        assert verdict(f"{p} >= {TINY}", effort=0.1) is not True


def test_a_proof_reads_as_an_argument():
    proof = ratrec.prove("x + 1/x >= 2", ["x > 0"])
    assert proof.conditions == ["x != 0"] and "Multiplied by x, which is positive" in str(proof)
    assert "may be squared" in str(ratrec.prove("sqrt(a*b) <= (a + b)/2", ["a, b >= 0"]))
    assert str(ratrec.prove("abs(x) >= x/2")).count("In the case") == 2
    assert "r1 =" not in str(ratrec.prove("sqrt(r1^2 + 1) >= r1"))


def test_a_symmetric_proof_prints_as_a_sum_that_is_its_identity():
    proof = ratrec.prove("a^5 + b^5 + c^5 >= a^3*b^2 + b^3*c^2 + c^3*a^2", POSITIVE)
    identity, orders = str(proof).split(", where the sum runs over the orders ")
    assert orders == "(a, b, c), (b, c, a), (c, a, b)" and len(identity) < len(str(proof.steps[0])) / 2
    a, b, c = sympy.symbols("a b c")

    def cyclic(term):
        return sum(term.xreplace({a: x, b: y, c: z}) for x, y, z in [(a, b, c), (b, c, a), (c, a, b)])

    left, right = (sympy.sympify(side, {"sum": cyclic}) for side in identity.split(" = "))
    assert sympy.expand(left - right) == 0


def test_statements_from_sympy_and_the_notations():
    x, y = sympy.symbols("x y")
    proof = ratrec.prove(x * y <= sympy.Rational(1, 4), assuming=[sympy.Eq(x + y, 1)])
    recheck_identity(proof, "x*y <= 1/4", ["x + y = 1"])
    assert "**" in str(proof) and "^{2}" in proof.text("latex") and "^2" in proof.text("julia")
    refutation = ratrec.prove("x*y != 1", ["2*x = 1"])
    assert refutation.text("gp") == "x = 1/2; y = 2" and refutation.text("julia") == "x = 1//2; y = 2"


def test_only_whole_numbers_refute_a_claim_about_integers():
    assert ratrec.prove("n^2 >= n").counterexample == {"n": Fraction(1, 2)}
    assert ratrec.prove("n^2 >= 3*n", ["integer(n)"]).counterexample["n"] in (1, 2)
    with pytest.raises(ratrec.UndecidedError, match="whole"):
        ratrec.prove("n^2 >= n", ["integer(n)"], effort=0.02)


def test_an_undecided_claim_names_the_open_step_and_effort_decides_it():
    claim = "a/sqrt(a^2 + 8*b*c) + b/sqrt(b^2 + 8*c*a) + c/sqrt(c^2 + 8*a*b) >= 1"
    with pytest.raises(ratrec.UndecidedError, match=r"the step .* was left open, with .*sqrt"):
        ratrec.prove(claim, POSITIVE, effort=1e-5)
    assert ratrec.prove(claim, POSITIVE).holds


@pytest.mark.parametrize(
    ("claim", "assuming", "words"),
    [
        ("sin(x) <= 1", [], "claim.*sin|sin.*claim"),
        ("x >= 0", ["x >= 1", "2^x >= 0"], "assumption 1"),
        ("x^2 + 1", [], "claim"),
        ("1/(x - x) > 0", [], "divisor"),
        ("sqrt(x - x - 1) > 0", [], "base"),
        ("integer(n)", [], "claim"),
        ("x^100000 >= 0", [], "limit"),
        ("x^0.123 >= 0", [], "limit"),
        ("+".join(f"x{i}^2" for i in range(65)) + " >= 0", [], "limit"),
        ("+".join(f"1/(x + {i})" for i in range(65)) + " >= 0", [], "limit"),
        ("x >= 0", [f"x >= {i}" for i in range(256)], "limit"),
    ],
)
def test_bad_input_names_the_place(claim, assuming, words):
    with pytest.raises(ratrec.RatrecError, match=words) as caught:
        ratrec.prove(claim, assuming)
    assert caught.value.status < 0


def total(terms):
    return "(" + " + ".join(terms) + ")"


def at_the_limits():
    generator = random.Random(2)
    xs = [f"x{i}" for i in range(64)]
    squares = [f"{x}^2" for x in xs]
    products = [f"{x}*{y}" for x, y in zip(xs[:32], xs[32:], strict=True)]
    forms = [total(f"{generator.randint(1, 9)}*{x}" for x in generator.sample(xs, 5)) for _ in range(255)]
    nested = "x"
    for _ in range(30):
        nested = f"sqrt(1 + {nested}^63)"
    return [
        (f"{total(squares[:32])}*{total(squares[32:])} >= {total(products)}^2", []),
        (f"{total(xs)}^2 >= 0", []),
        (f"{total(xs[:23])}^4 >= 0", []),
        (f"{total(xs)}^64 >= 0", []),
        (f"{total(forms[:9])}^2 + {forms[0]}*{forms[1]} >= 0", [f"{form} >= 0" for form in forms]),
        ("(x + y - 1)^64 + (x - y)^2 >= 0", []),
        ("(2^1000*x - 3^600*y + 1)^4 >= 0", []),
        (total(f"1/{square}" for square in squares) + f"*{total(squares)} >= 4096", []),
        (total(f"1/(1 + {form}^2)" for form in forms[:64]) + " <= 64", []),
        (total(f"sqrt({x})" for x in xs) + " <= 8", [f"{total(xs)} = 1"]),
        (total(f"abs({x})" for x in xs) + f"^2 >= {total(squares)}", []),
        (total(f"abs({x})" for x in xs[:8]) + f"^2 >= {total(squares[:8])}", []),
        (total(f"{x}^(1/64)" for x in xs[:8]) + " <= 8", [f"{total(xs[:8])} = 8"]),
        (f"{nested} >= 1", ["x >= 0"]),
        (
            "x0^2 = x63^2",
            [f"{x}^3 + {y}*{x}^2 = {y}^3 + {x}*{y}^2" for x, y in itertools.pairwise(xs)],
        ),
    ]


CAPPED = """
import json, re, sys
import ratrec
for claim, assuming in json.load(sys.stdin):
    try:
        assert ratrec.prove(claim, assuming, effort=float(sys.argv[1])).holds, claim
    except ratrec.UndecidedError:
        pass
    except ratrec.RatrecError as error:
        assert "limit" in str(error), error
# getrusage would count the peak of the parent too.
with open("/proc/self/status") as status:
    print(int(re.search("VmHWM:[^0-9]*([0-9]+)", status.read())[1]) >> 10)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the peak of memory comes from /proc")
def test_true_statements_at_each_limit_end_within_the_memory():
    command = [sys.executable, "-c", CAPPED, "0.1"]
    done = subprocess.run(
        command, input=json.dumps(at_the_limits()), capture_output=True, text=True, timeout=600
    )
    assert done.returncode == 0, done.stderr
    assert int(done.stdout) < 500


def test_progress_rises_and_cancels():
    seen = []

    def stop(done):
        seen.append(done)
        if len(seen) == 2:
            raise KeyboardInterrupt

    claim, assuming = at_the_limits()[9]
    with pytest.raises(KeyboardInterrupt):
        ratrec.prove(claim, assuming, progress=stop, effort=100)
    assert 0 <= seen[0] <= seen[1] < 1
