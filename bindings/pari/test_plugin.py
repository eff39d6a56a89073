"""The plugin in a real gp. RATREC_GP_PLUGIN is its path."""

import json
import math
import signal
import subprocess
from fractions import Fraction
from pathlib import Path

import pytest

CASES = Path(__file__).parents[2] / "tests" / "cases"
GP = ["gp", "-q", "-f", "-D", "parisizemax=1G", "-D", "debugmem=0", "-D", "breakloop=0"]
PRELUDE = """install("ratrec_init", "v", , getenv("RATREC_GP_PLUGIN"));
ratrec_init(); ratrec_init();
why(f) = iferr(f(); "no error", e, Str(e));
"""


def gp(lines):
    result = subprocess.run(
        GP,
        input=PRELUDE + "".join(f"print({line})\n" for line in lines),
        capture_output=True,
        text=True,
        check=True,
    )
    assert result.stderr == ""
    return result.stdout.splitlines()


def read(name):
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").read_text().splitlines()]


def string(text):
    return f"strchr({list(text.encode())})" if text else '""'


def padded(x, error):
    """A double has fewer bits than a t_REAL, so its own rounding goes into the error."""
    return f"{Fraction(x)} + 0.E-90", Fraction(error) + Fraction(math.ulp(x)) / 2


def test_text_cases():
    cases = [
        case for name in ("reported", "spellings", "real") for case in read(name) if case["call"] == "text"
    ]
    calls = (
        f"ratrec_evidence({string(c['x'])}, {string(c['max_den'])}, {string(c['error'] or '0')})"
        for c in cases
    )
    for case, found in zip(
        cases, gp(f'iferr(my(v = {call}); v[1..min(2, #v)], e, "error")' for call in calls), strict=True
    ):
        if case["status"] in ("OK", "AMBIGUOUS"):
            assert found == f'["{case["status"].lower()}", {Fraction(case["fraction"])}]', case
        else:
            assert found == ('["no fraction"]' if case["status"] == "NO_FRACTION" else "error"), case


def test_double_cases_as_reals():
    """PARI has no doubles, so the edges of their rules do not apply; real results do."""
    cases = [case for case in read("real") if case["call"] == "double"]
    questions = ((*padded(float(case["x"]), float(case["error"])), case["max_den"]) for case in cases)
    for case, found in zip(
        cases,
        gp(f"my(v = ratrec_evidence({x}, {n}, {e})); v[1..min(2, #v)]" for x, e, n in questions),
        strict=True,
    ):
        fraction = f", {Fraction(case['fraction'])}" if case["fraction"] else ""
        assert found == f'["{case["status"].lower().replace("_", " ")}"{fraction}]', case


def test_vector_cases():
    def question(case):
        x, errors = zip(*(padded(float(x), float(case["error"])) for x in case["x"]), strict=True)
        truth = f"[{','.join(case['num'])}] / {case['den']}"
        return f"ratrec_vector([{','.join(x)}], {case['max_den']}, {max(errors)}) == {truth}"

    assert gp(question(case) for case in read("vectors") if case["enough"]) == ["1"] * 102


@pytest.mark.parametrize(
    "claim",
    [
        "ratrec(zeta(10) / Pi^10) === 1/93555",
        'ratrec("-0.810651", 170) === -137/169 && ratrec("3.000", 9) === 3',
        "localprec(5000); my(x = -3^4000/7^2300); ratrec(x * 1., 7^2300) === x",
        "ratrec(1./3 - 1./3, 100) === 0 && ratrec(0.7297297, 100, 1e-7) === 27/37",
        "ratrec([1./3, 2; [1/2, 0.25]~, 1.5 + I/7.]) === [1/3, 2; [1/2, 1/4]~, 3/2 + I/7]",
        "ratrec(1e-40*x^3 + (y/3. + 1)*x - 2./7 + 1e-41*I, 99, 1e-30) === (y/3 + 1)*x - 2/7",
        "ratrec((mathilbert(4) * 1.)^-1 / 7, 100, 1e-25) === mathilbert(4)^-1 / 7",
        "ratrec_vector([1./3, 2./7; 1/2, 0.], 42) === [1/3, 2/7; 1/2, 0] && ratrec_vector([]) === []",
        'my(v = ratrec_evidence("0.33", 100)); v[1..4] === ["ambiguous", 1/3, 9/28, 27] && v[6] == 5',
        'ratrec_evidence(1/3) === ["likely", 1/3, [], +oo, -oo, 0]',
        'ratrec("2.675") === 107/40 && ratrec_evidence("0.3333")[1..3] === ["ambiguous", 1/3, 3333/10000]',
        "ratrec_tolerance(170, 1) === 1/9883120",
        "ratrec_solve(mathilbert(20), matid(20)[, 1..3]) === (mathilbert(20)^-1)[, 1..3]",
        "ratrec_solve([2, 1; 0, 3], [1, 2]~) === [1/6, 2/3]~",
        "ratrec_refine(bits -> localbitprec(bits + 20); zeta(12) / Pi^12) === 691/638512875",
        "ratrec_refine(bits -> localbitprec(bits + 20); 1. / 35!) === 1/35!",
        "ratrec(333/1000, 10, 1/100) === 1/3 && ratrec_vector([333/1000], 10, 1/100) === [1/3]",
        'ratrec_nearest(Pi, 100, 100) === 22/7 && ratrec_compare("0.3333", 1/3, 99) === 0',
        'iferr(ratrec(1/1000, 100), e, ratrec_status(e)) === "no fraction"',
        'iferr(ratrec_inverse([0, 0; 0, 0]), e, ratrec_status(e)) === "singular"',
        "iferr(1/0, e, ratrec_status(e)) === 0",
        "ratrec_guess((mathilbert(5) * 1.)^-1 / 7) === mathilbert(5)^-1 / 7",
        'ratrec_guess([1./3 + I/7., "0.25", x^2/3. + y/9.]) === [1/3 + I/7, 1/4, x^2/3 + y/9]',
        "ratrec_guess(exp(1. * x + O(x^9))) === exp(x + O(x^9)) && ratrec_guess([]) === []",
        'ratrec_guess([1./3, Pi], , &ev) === [1/3, Pi] && [e[1] | e <- ev] == ["likely", "ambiguous"]',
        "ratrec_guess([1, 5, 3, 4] / sqrt(51), , , 1) === [1, 5, 3, 4]",
        'ratrec_guess(["0.81065"], , , , v -> 169 * v[1] == 137) === [137/169]',
        'ratrec_identify([zeta(4), 0.5, sqrt(15) / 5]) === ["Pi^4/90", 1/2, "sqrt(15)/5"]',
        'ratrec_identify(b -> localbitprec(b + 9); log(Pi) / 3, , , "log(pi)") === "log(Pi)/3"',
        'ratrec_minpoly(2^(1/3), 4, 100, , &e) === x^3 - 2 && e[1] == "ok" && abs(e[4]^3 - 2) < 5 * e[6]',
        "ratrec_minpoly(exp(2 * Pi * I / 5)) === polcyclo(5)",
        "ratrec_minpoly(b -> localbitprec(b + 9); sqrt(2) + sqrt(3)) === x^4 - 10 * x^2 + 1",
        "ratrec_relations([Pi, atan(1/5), atan(1/239)], 99) === Mat([1, -16, 4]~)",
        'ratrec_factors(4*x^2 - 1, [x - 0.49, x + 0.51 + 1e-9*x]) === [4, ["x - 1/2", "x + 1/2"]]',
        'ratrec_factors(x^2 - 2, [x - sqrt(2), x + sqrt(2)]) === [1, ["x^2 - 2"]]',
        "ratrec_search_digits(5, 1000) === 26",
        "my(a = mathilbert(9)); ratrec_det(a) === matdet(a) && ratrec_inverse(a, 2) === a^-1",
        "my(a = [1, 2, 3; 2, 4, 6]); ratrec_rank(a) == 1 && a * ratrec_nullspace(a) === matrix(2, 2)",
        "my(a = [1, 2, 3; 2, 4, 6], [x, k] = ratrec_solutions(a, [1, 2]~)); a * x == [1, 2]~ && #k == 2",
        "ratrec_solutions([1, 2; 2, 4], [1, 3]~, &y) === 0 && y * [1, 2; 2, 4] == 0 && y * [1, 3]~ != 0",
        "ratrec_solve([2, 1; 0, 3], [1, 2]~, [2]) === [2/3]~",
        "ratrec_rank([0.1, 0.2, 0.3; 0.4, 0.5, 0.6; 0.7, 0.8, 0.9]) == 2",
        "ratrec_det([1./3, 0.; 2., 0.25]) === 1/12",
        "ratrec_det(Mat(0.1), , 1) === truncate(precision(0.1, 100) << 200) / 2^200",
        "ratrec_guess([x/3. + 1e-10, 2./7], , , , , [1e-9, 1e-30]) === [x/3, 2/7]",
        "ratrec_refine(bits -> localprec(38); zeta(12) / Pi^12, 10^17) === 691/638512875",
        "ratrec_charpoly([1, 2; 3, 0.5]) === charpoly([1, 2; 3, 1/2])",
        "my(p = -6 * (x - y)^2 * (x * z + 1/2), [c, f] = ratrec_factor(p));"
        " c == -3 && #f~ == 2 && c * factorback(f) == p",
        'ratrec_factor(5) === [5, matrix(0, 2)] && ratrec_factor("4x^2") === [4, Mat([x, 2])]',
        "my(p = t^3 - x * t / 3 + 2^70, q = y * t^2 - 1); ratrec_resultant(p, q, t) == polresultant(p, q, t)",
        "my(a = matrix(4, 4, i, j, i * x + (j - i)^3 * y + (i == j) / 2)); ratrec_det(a) == matdet(a)",
        'ratrec_det([x, 0.5; "2", x]) === x^2 - 1 && ratrec_det(Mat(0.1 * x), , 1) != x / 10',
        "ratrec_det([sigma_, 1; 1, long_name]) == sigma_ * long_name - 1",
        "setrand(1); vecmin(vector(50, i, my(p = random(9 * x^2 * y^2 + x + y) / (1 + random(9))"
        " - random(9 * z)); ratrec_det(Mat(p + x^3)) == p + x^3))",
        'my(p = sum(i = 1, 80, varlower(Str("v", i)) / i)); ratrec_det(Mat(p)) == p',
        "x = 5; ratrec_det(['x, 1; 1, 'x]) === 'x^2 - 1",
        'my(u = varhigher("x"), v = varhigher("sin")); ratrec_det([u, v; 1, x]) == u * x - v',
    ],
)
def test_answers(claim):
    assert gp([claim]) == ["1"]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        ("ratrec(Pi)", "ambiguous"),
        ("ratrec([0.5, Pi], 100)", "no fraction fits"),
        ('ratrec("0,5%s")', "with a point"),
        ("ratrec(0.5, 2.5)", "whole number"),
        ("ratrec(Mod(1, 3))", "incorrect type"),
        ("ratrec(2.^(10^9))", "limit"),
        ("ratrec_solve([1, 2; 2, 4], [1, 2]~)", "singular"),
        ("ratrec_solve([Pi, 2; 2, 4], [1, 2]~)", "bits"),
        ("ratrec_factors(x^2 - 1, [x - 1])", "degree"),
        ("ratrec_rank([I, 1])", "incorrect type"),
        ('ratrec_guess(["0.81065"], , , , v -> 169 * v[1] - 137 + 1/2)', "check must return"),
        ("ratrec_guess(0.5, , , , v -> [v])", "check must return"),
        ("ratrec_guess(matrix(2, 3, i, j, 1.), , , , , matrix(3, 2, i, j, 1e-9))", "shape"),
        ("ratrec_refine(bits -> localprec(38); 60! * 1., 1)", "ambiguous"),
        ("ratrec_prove(x^2 + I * x)", "imaginary unit"),
        ("ratrec_prove(x^2 + quadgen(5))", "quadgen"),
        ("ratrec_prove(x^2 + O(x^3))", "O(...)"),
        ("ratrec_prove(Mod(1, 3) * x^2)", "Mod(...)"),
        ("ratrec_prove(x^2 + Pi)", "float"),
        ("ratrec_prove(x == x)", "already evaluated"),
        ("ratrec_root([x^2 == 2], [x], [1.4])", "already evaluated"),
        ("ratrec_root([x^2 + I], [x], [1.4])", "imaginary unit"),
        ("ratrec_resultant(x, x + 1, 2 * x)", "must be a variable"),
        ("ratrec_det([x, 1, 2; 3, 4, 5])", "square"),
        ('ratrec_refine(bits -> error("mine"))', "mine"),
        ('ratrec_refine(bits -> "oops")', "expected a digit"),
        ("ratrec_guess(Pi)", "no likely exact value"),
        ('ratrec_guess(0.5, , , , v -> error("mine"))', "mine"),
        ("ratrec_minpoly(Pi, 3, 100)", "proved that no polynomial"),
        ("ratrec_solutions([1, 2; 2, 4], [1, 3]~)", "no solution"),
    ],
)
def test_errors_are_gp_errors(call, words):
    message, afterwards = gp([f"why(() -> {call})", "ratrec(0.5)"])
    assert words in message and afterwards == "1/2"


@pytest.mark.parametrize(
    ("arguments", "holds"),
    [
        ("x^2 - 2*x + 0.99999", False),
        ("x^2 - 2*x + 1.00001", True),
        ("x^2 - 2./3 * x + 1./9", True),
        ('x * varhigher("x")', False),
        ("x + 1/x - 2, x", True),
        ("x + 1/x - 2", False),
        ('x + y, [x, "y > 0"]', True),
        ("(a * b - ab)^2 + pi^2", True),
        ('"sqrt(a*b) <= (a + b)/2", "a, b >= 0"', True),
    ],
)
def test_a_statement_does_not_depend_on_its_display(arguments, holds):
    verdict = f'mapget(ratrec_prove({arguments}), "holds")'
    assert gp(["default(realprecision, 4); 0", verdict]) == ["0", str(int(holds))]


def test_a_proof_has_steps():
    steps = 'mapget(ratrec_prove("abs(x) >= x"), "steps")'
    assert gp([f'my(s = {steps}); #s > 0 && type(mapget(s[1], "claim")) == "t_STR"']) == ["1"]


def test_eigenvalues_and_their_vectors():
    setup = (
        "my(a = matconcat(matdiagonal([[1, 1; 1, 0], [0, -1; 1, 0], [3, 1; 0, 3]])), s = ratrec_eigen(a, 1));"
    )
    claims = [
        '[mapget(e, "multiplicity") | e <- s] == [1, 1, 1, 1, 2]',
        'norml2([mapget(e, "value") | e <- s] - [(1 - sqrt(5)) / 2, -I, I, (1 + sqrt(5)) / 2, 3]) < 1e-72',
        "my(holds = (v, p) -> #v == 1 && v != 0 && a * v == Mod(t, p) * v);"
        'vecmin([holds(mapget(e, "vectors"), mapget(e, "polynomial")) | e <- s])',
        'abs(eval(mapget(s[4], "form")) - (1 + sqrt(5)) / 2) < 1e-36 && mapget(s[5], "form") === 3',
        '!mapisdefined(ratrec_eigen(a)[1], "vectors")',
    ]
    assert gp(setup + claim for claim in claims) == ["1"] * len(claims)


@pytest.mark.parametrize(
    ("arguments", "key", "expected"),
    [
        ("[-1, -1], a, , [0.4, 6]", "x", "[8/5, 6/5]"),
        ("[-1, -1], a, , [0.4, 6], , , [1.6, 1.2], [-4., -0.2], [1, 2]", "duals", "[-4, -1/5]"),
        ("[1, 1], a, 9, oo, , 1", "kind", "infeasible"),
        ("[1, 1], a, , , [0, -oo]", "kind", "unbounded"),
    ],
)
def test_linear_programs(arguments, key, expected):
    assert gp([f'my(a = [0.1, 0.2; 3, 1]); mapget(ratrec_optimum({arguments}), "{key}")']) == [expected]


def test_an_interrupt_leaves_no_damage():
    """The function says when it is inside the library, and waits there for the signal."""
    with subprocess.Popen(
        GP, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        process.stdin.write(
            PRELUDE + 'ratrec_refine(bits -> print("inside"); extern("sleep 1"); Pi); print("finished")\n'
        )
        process.stdin.flush()
        assert process.stdout.readline() == "inside\n"
        process.send_signal(signal.SIGINT)
        output, _ = process.communicate("print(ratrec(1./3))\n")
    assert "user interrupt" in output and "finished\n" not in output and output.endswith("1/3\n")


def test_an_alarm_cancels_a_long_solve():
    setup = "my(a = matrix(700, 700, i, j, random(2^200)), b = vectorv(700, i, i));"
    assert gp([f"{setup} errname(alarm(1, ratrec_solve(a, b)))", "ratrec(1./3)"]) == ["e_ALARM", "1/3"]


def test_a_thread_may_be_ended_in_a_callback():
    """parvector ends the other threads when one fails."""
    work = (
        'if(i == 1, system("sleep 0.3"); error("mine"), ratrec_refine(bits -> while(1, system("sleep 0.1"))))'
    )
    lines = ["default(nbthreads, 2); 0", f"why(() -> parvector(2, i, {work}))", "ratrec(0.5)"]
    _, message, afterwards = gp(lines)
    assert "mine" in message and afterwards == "1/2"


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        ("ratrec_guess([1/2, 1/3; 1/4, 1/5] * (1 + 1e-9), , , , , 1e-8)", "[1/2, 1/3; 1/4, 1/5]"),
        ('mapget(ratrec_prove(x^3 + 2 - 3*x, [x]), "holds")', "1"),
        ('mapget(mapget(ratrec_prove("x^2 > 0"), "counterexample"), "x")', "0"),
        ("ratrec_root([x^2 - 2], [x], [1.4])", "[Mod(t, t^2 - 2)]"),
        (
            'mapget(ratrec_semidefinite([1,0,0,0; 0,1,1,0; 0,0,0,1], [1,4,4]~, [1., 2; 2, 4.]), "blocks")',
            "[[1, 2; 2, 4]]",
        ),
        ("ratrec_with(ratrec_det([1, 2; 3, 4]), 2, done -> 0)", "-2"),
        ("ratrec_solutions([2, 0; 0, 4], [1, 1]~)", "[[1/2, 1/4]~, [;]]"),
        ("ratrec_solutions(matrix(0, 0), []~)", "[[]~, [;]]"),
        ("ratrec_rank(matrix(0, 3))", "0"),
        ("ratrec_nullspace(matrix(0, 2))", "[1, 0; 0, 1]"),
    ],
)
def test_errors_proofs_and_empty_shapes(call, expected):
    assert gp([call]) == [expected]
