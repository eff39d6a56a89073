"""Fractions plus multiples of one real, or of two, in the terms of families.py. Importing this adds them.

Any good fraction for the real makes every entry fit, so these look like results with a common denominator.
"""

import math
from fractions import Fraction as F

import numpy as np
from families import family, laplacian, unknown, variants
from scipy import integrate, special

PREFIX = "not/fractions plus multiples of one real"


def real(r):
    return F(r.getrandbits(200), 2**198)


def fraction(r, top):
    return F(r.choice([-1, 1]) * r.randint(1, top), r.randint(1, top))


def doubles(values):
    return unknown([float(value) for value in values])


@variants(PREFIX + ": random parts up to {}", [3, 12, 50])
def _(r, g, top):
    t = real(r)
    return doubles(fraction(r, top) + fraction(r, top) * t for _ in range(r.randint(2, 25)))


@variants(PREFIX + ": whole multiples up to {}", [5, 1000])
def _(r, g, top):
    t, den = real(r), r.choice([1, 12, 360, 5040])
    return doubles(F(r.randint(-den, den), den) + r.randint(1, top) * t for _ in range(r.randint(2, 25)))


@family(PREFIX + ": offsets over a long denominator")
def _(r, g):
    t, den = real(r), r.randint(1, 9) * 10 ** r.randint(3, 11) + 1
    return doubles(
        F(r.randint(1, den), den) + r.choice([-2, -1, 1, 2, 3]) * t for _ in range(r.randint(3, 20))
    )


@family(PREFIX + ": a recurrence of the first order")
def _(r, g):
    values, ratio, step = (
        [real(r)],
        r.choice([F(-1), F(1), F(-1, 2), F(2, 3), F(-2), F(1, 5)]),
        r.randint(1, 3),
    )
    for k in range(r.randint(3, 22)):
        values.append(F(1, step * k + 1) + ratio * values[-1])
    return doubles(values)


@family(PREFIX + ": integrals by quadrature")
def _(r, g):
    shift, power = F(r.randint(1, 12), r.randint(1, 4)), r.choice([1, 2])
    moments = range(r.randint(4, 20))
    return unknown(
        [integrate.quad(lambda u, n=n: u ** (power * n) / (shift + u**power), 0, 1)[0] for n in moments]
    )


@family(PREFIX + ": digamma at whole steps")
def _(r, g):
    return unknown(
        special.polygamma(
            r.choice([0, 1]), F(r.randint(1, 12), r.randint(1, 4)) * 1.0 + np.arange(r.randint(3, 25))
        )
    )


@family(PREFIX + ": a solve with one irrational load")
def _(r, g):
    n = r.randint(3, 16)
    load = g.integers(1, 6, n).astype(float)
    load[r.randrange(n)] = r.uniform(1, 5)
    return unknown(np.linalg.solve(laplacian(n) + r.randint(0, 3) * np.eye(n), load))


@family(PREFIX + ": with rounding noise")
def _(r, g):
    t, noise = real(r), 10 ** -r.uniform(12.5, 15.5)
    return unknown(
        [float(F(1, k) + fraction(r, 4) * t) + r.gauss(0, noise) for k in range(1, r.randint(4, 20))]
    )


@family(PREFIX + ": in singles")
def _(r, g):
    t = real(r)
    return unknown([np.float32(float(fraction(r, 6) + r.randint(1, 4) * t)) for _ in range(r.randint(3, 25))])


@family(PREFIX + ": beside simple fractions")
def _(r, g):
    t = real(r)
    simple = [fraction(r, 30) for _ in range(r.randint(1, 10))]
    others = [fraction(r, 8) + r.randint(1, 4) * t for _ in range(r.randint(2, 12))]
    return [float(value) for value in simple + others], simple + [None] * len(others)


@family("not/fractions plus multiples of two reals")
def _(r, g):
    s, t = real(r), real(r)
    return doubles(
        fraction(r, 6) + r.randint(1, 5) * s + r.randint(-5, 5) * t for _ in range(r.randint(3, 25))
    )


@family("not/Bessel functions of whole orders at one point")
def _(r, g):
    f = r.choice([special.jv, special.yv, special.kv, special.iv])
    return unknown(f(np.arange(r.randint(4, 14)), F(r.randint(1, 20), r.randint(1, 3)) * 1.0))


@family("not/incomplete gamma functions of whole orders")
def _(r, g):
    orders = np.arange(1, r.randint(5, 16))
    return unknown(special.gammainc(orders, r.randint(1, 16) / 2) * [math.factorial(k - 1) for k in orders])
