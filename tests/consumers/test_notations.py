"""Each host evaluates seeded forms as ratrec prints them, and reads a counterexample back.

The tests are named for their hosts, so `-k julia` needs only that one.
"""

import random
import subprocess
from fractions import Fraction

import mpmath
import pytest
import sympy

import ratrec

DIGITS = 60
# Each has been misprinted, or stands at the edge of a host's integers.
TRAPS = [
    "3*2**pi",
    "pi/10**19",
    "10**19*pi",
    "pi*2**63/7",
    "2147483649*log(3)/4294967297",
    "2**(1/3)/3",
    "1/3 - pi**-2",
    "(1/3)**pi",
    "-(2 - pi)**2",
    "(3 - pi)**3",
    "exp(-1/2)/(2*pi)",
    "2**(-pi)",
    "pi**(1/pi)",
    "sqrt(10**19 + 1)",
    "1/(1 + 1/pi)",
    "E**E",
    "Catalan + EulerGamma/2",
]
ELEMENTARY = ["sqrt", "exp", "log", "sin", "cos", "atan", "tanh", "asinh"]
SPECIAL = ["gamma(1/5)", "zeta(5)/3", "erf(1/2)", "Ei(1/3)", "Si(2)", "elliptic_k(1/5)"]
# A double loses some digits to cancellation. A misprint loses all, and single precision eight.
TOLERANCE = 1e-11


def expression(rng, depth):
    if depth == 0:
        return rng.choice(["pi", "E", str(rng.randint(2, 30)), f"({rng.randint(1, 9)}/{rng.randint(2, 11)})"])
    left, right = expression(rng, depth - 1), expression(rng, rng.randrange(depth))
    power = f"({rng.choice([-3, -1, 2, 3])}/{rng.randint(1, 3)})"
    shapes = [f"({left} {sign} {right})" for sign in "+-*/"]
    return rng.choice([*shapes, f"({left})**{power}", f"{rng.choice(ELEMENTARY)}({left})"])


def seeded(count):
    rng = random.Random(32)
    while count:
        text = expression(rng, rng.randint(2, 3))
        exact = sympy.sympify(text)
        parts = [part.evalf() for part in sympy.preorder_traversal(exact)]
        if not exact.is_rational and all(part.is_real and 1e-3 < abs(part) < 1e3 for part in parts):
            count -= 1
            yield text


def identified(texts):
    """A caller's constant is tried first, so each value comes back as that form."""
    with mpmath.workdps(DIGITS):
        values = [mpmath.mpf(sympy.sympify(text).evalf(DIGITS + 10)) for text in texts]
        return [
            (ratrec.identify(x, constants=[text]), float(x)) for text, x in zip(texts, values, strict=True)
        ]


@pytest.fixture(scope="module")
def elementary():
    delta = "4.66920160910299067185320382"
    with mpmath.workdps(25):
        with_digits = ratrec.identify(mpmath.mpf(delta) / 3, constants=[delta])
    return [*identified([*TRAPS, *seeded(60)]), (with_digits, float(delta) / 3)]


@pytest.fixture(scope="module")
def every_form(elementary):
    return elementary + identified(SPECIAL)


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert result.returncode == 0 and not result.stderr, result.stderr
    return result.stdout.splitlines()


def check(forms, notation, printed):
    wrong = [
        (form.text(notation), line, value)
        for (form, value), line in zip(forms, printed, strict=True)
        if not abs(float(line.replace(" ", "")) - value) <= TOLERANCE * abs(value)
    ]
    assert not wrong


def test_c_evaluates_forms(every_form, tmp_path):
    lines = "".join(f'    printf("%.17g\\n", (double)({form.text("c")}));\n' for form, _ in every_form)
    source = tmp_path / "forms.c"
    source.write_text(f"#include <math.h>\n#include <stdio.h>\nint main(void) {{\n{lines}}}\n")
    run("cc", "-std=c99", "-pedantic-errors", "-Wall", source, "-lm", "-o", tmp_path / "forms")
    check(every_form, "c", run(tmp_path / "forms"))


def test_fortran_evaluates_forms(every_form, tmp_path):
    lines = "".join(f"print '(es26.17e3)', {form.text('fortran')}\n" for form, _ in every_form)
    source = tmp_path / "forms.f90"
    source.write_text(f"implicit none\n{lines}end\n")
    run("gfortran", "-std=f2008", "-ffree-line-length-none", source, "-o", tmp_path / "forms")
    check(every_form, "fortran", run(tmp_path / "forms"))


def gp(lines):
    return run("gp", "-q", "-f", input="".join(f"{line}\n" for line in lines))


def julia(lines):
    return run("julia", "--startup-file=no", "--compile=min", "-e", "\n".join(lines))


def test_gp_evaluates_forms(every_form):
    check(every_form, "gp", gp(f"print(1. * ({form.text('gp')}))" for form, _ in every_form))


def test_julia_evaluates_forms(elementary):
    """The special functions would need a package."""
    check(elementary, "julia", julia(f"println(Float64({form.text('julia')}))" for form, _ in elementary))


@pytest.mark.parametrize(
    ("notation", "host", "show"), [("gp", gp, "print"), ("julia", julia, "println")], ids=["gp", "julia"]
)
def test_a_counterexample_is_read_back(notation, host, show):
    proof = ratrec.prove("x + y > 0", assuming=["3*x = -1", "7*y = -10^20"])
    lines = [proof.text(notation), f"{show}(x)", f"{show}(y)"]
    found = [Fraction(line.replace("//", "/")) for line in host(lines)[-2:]]
    assert found == [Fraction(-1, 3), Fraction(-(10**20), 7)]
