"""Kinds of results in which a small real effect stands beside exact numbers, in the terms of families.py.

Importing this adds them. They were made to attack the rules for noise, zeros and printouts.
"""

import math
from fractions import Fraction as F

import numpy as np
from families import exact_solve, family, rounded, small_system, typed, unknown, variants
from scipy import linalg, special, stats


def beside(exact, others):
    return [*map(float, exact), *others], [*exact] + [None] * len(others)


@family("not/a large parameter beside gains near 1")
def _(r, g):
    return beside([F(r.randint(1, 50) * 10 ** r.randint(2, 8))], np.tanh(g.uniform(5, 13, r.randint(1, 3))))


@family("not/a large modulus beside computed strains")
def _(r, g):
    return beside([F(r.randint(10, 400) * 10**9)], 10 ** g.uniform(-7, -3, r.randint(1, 3)))


@family("not/frequencies beside the gains of a filter")
def _(r, g):
    frequencies, corner = [F(10**k) for k in range(1, r.randint(3, 5))], 10 ** r.uniform(5, 8)
    return beside(frequencies, [1 / math.hypot(1, f / corner) for f in frequencies])


@family("not/settings with a computed tolerance")
def _(r, g):
    settings = [F(r.randint(1, 999), 10 ** r.randint(0, 3)) for _ in range(r.randint(1, 5))]
    return beside(
        settings, [np.finfo(float).eps ** r.choice([1 / 3, 0.4, 2 / 3, 0.7, 0.8]) * r.uniform(1, 2)]
    )


@family("not/settings with a typed tolerance")
def _(r, g):
    exact = [F(r.randint(1, 20), r.randint(1, 20)) for _ in range(r.randint(1, 5))]
    return rounded([*exact, F(r.choice([1, 5, 22, 2204]), 10 ** r.randint(9, 20))])


@family("not/a Gaussian kernel on whole points")
def _(r, g):
    points = np.array(r.sample(range(30), r.randint(2, 5)))
    values = np.exp(-(np.subtract.outer(points, points) ** 2) / r.uniform(1, 6)).ravel()
    return values, [F(1) if value == 1 else None for value in values]


@family("not/Boltzmann factors")
def _(r, g):
    return beside([F(1)], np.exp(-np.cumsum(g.uniform(5, 40, r.randint(1, 4)))))


@family("not/sample sizes beside p-values")
def _(r, g):
    count = r.randint(1, 4)
    return beside([F(int(n)) for n in g.integers(10, 5000, count)], stats.norm.sf(g.uniform(2, 12, count)))


@family("not/species in a weak acid")
def _(r, g):
    total, constant = F(r.randint(1, 10), 10), 10 ** -r.uniform(3, 10)
    protons = math.sqrt(constant * total)
    return beside([total], [protons, 1e-14 / protons, total - protons])


@family("not/a step of a nearly decoupled system")
def _(r, g):
    n = r.randint(2, 4)
    return unknown(linalg.expm(g.normal(size=(n, n)) * 10 ** -r.uniform(4, 11)).ravel())


@family("not/reliabilities of redundant parts")
def _(r, g):
    return unknown(1 - (10 ** -r.uniform(1, 3.5)) ** np.arange(1.0, r.randint(3, 6)))


@family("not/moments of a truncated normal")
def _(r, g):
    edge = r.uniform(3, 7)
    orders = np.arange(1, r.randint(3, 7))
    return unknown(
        2.0**orders
        * special.gamma(orders + 0.5)
        / math.sqrt(math.pi)
        * special.gammainc(orders + 0.5, edge**2 / 2)
    )


@family("not/zeros of a Bessel function over pi")
def _(r, g):
    return unknown(
        special.jn_zeros(r.randint(0, 2), 3000)[r.randint(100, 2900) :][: r.randint(1, 12)] / math.pi
    )


@family("not/levels of a weakly anharmonic oscillator")
def _(r, g):
    n = np.arange(r.randint(3, 12))
    return unknown(n + 0.5 + 10 ** -r.uniform(3, 11) * (2 * n * n + 2 * n + 1))


@family("not/trapezoid sums of a polynomial on an uneven grid")
def _(r, g):
    x = np.linspace(0, 1, 10 ** r.randint(2, 4)) ** r.uniform(1.1, 1.5)
    return unknown([np.sum((x[1:] ** k + x[:-1] ** k) * np.diff(x)) / 2 for k in range(2, r.randint(4, 8))])


@family("not/a change of units by an irrational factor")
def _(r, g):
    factor = r.choice([math.pi / 180, 180 / math.pi, math.log(10), 1 / math.sqrt(2), math.sqrt(3)])
    return unknown(g.integers(1, 10 ** r.randint(1, 7), r.randint(2, 30)) * factor)


@family("not/one irrational, repeated among whole numbers")
def _(r, g):
    value, count = r.uniform(0.1, 3), r.randint(2, 9)
    return beside([F(k) for k in range(1, r.randint(2, 6))], value * g.choice([1, -1, 2, -2, 0.5], count))


@family("not/rotations in singles")
def _(r, g):
    angle = np.float32(10 ** r.uniform(-2, 0.5))
    c, s = np.cos(angle), np.sin(angle)
    return [np.float32(1), c, -s, s, c], [F(1)] + [None] * 4


@variants("not/saturating values printed to {} places", [6, 10])
def _(r, g, places):
    return typed(
        [f"{v:.{places}f}" for v in special.expit(np.arange(1, r.randint(5, 14)) * r.uniform(0.5, 2))]
    )


@family("not/exchange rates and their inverses")
def _(r, g):
    rates = [F(r.randint(10**4, 2 * 10**6), 10 ** r.randint(4, 6)) for _ in range(r.randint(1, 6))]
    return rounded(rates + [1 / rate for rate in rates])


@family("not/uniform random numbers in singles")
def _(r, g):
    values = g.random(r.choice([1, 3, 20, 200]), dtype=np.float32)
    return list(values), [F(float(value)) for value in values]


@family("not/differences of large close numbers")
def _(r, g):
    return unknown(np.diff(10 ** r.uniform(6, 14) + g.uniform(0, 9, r.randint(2, 12))))


@family("is/rotations by right angles")
def _(r, g):
    quarters, length = g.integers(1, 9, r.randint(1, 4)), F(r.randint(1, 30), r.randint(1, 7))
    values = float(length) * np.r_[np.cos(quarters * math.pi / 2), np.sin(quarters * math.pi / 2)]
    return values, [length * round(value / length) for value in values]


@family("is/a matrix times its inverse")
def _(r, g):
    a, _ = small_system(g, r.randint(2, 8))
    return (a @ np.linalg.inv(a)).ravel(), [F(int(v)) for v in np.eye(len(a)).ravel()]


@family("is/a solve with zeros in it")
def _(r, g):
    a, _ = small_system(g, r.randint(3, 10))
    b = a @ (g.integers(1, 9, len(a)) * (np.arange(len(a)) % 2))
    den = r.choice([1, 3, 7, 40])
    return np.linalg.solve(a * den, b), exact_solve(a * den, b)


@family("is/a badly scaled solve")
def _(r, g):
    a, b = small_system(g, r.randint(2, 4), 3)
    a = a * 10 ** g.integers(0, 5, len(a))
    return np.linalg.solve(a, b), exact_solve(a, b)


@family("is/eigenvalues of a graph with a whole spectrum")
def _(r, g):
    n = r.randint(3, 40)
    return np.linalg.eigvalsh(n * np.eye(n) - 1), [F(0)] + [F(n)] * (n - 1)


@family("is/fractions printed to 13, 14 or 15 digits")
def _(r, g):
    exact, digits = (
        [F(r.randint(1, 99), r.randint(1, 99)) for _ in range(r.choice([1, 2, 8]))],
        r.randint(13, 15),
    )
    return [float(f"{float(value):.{digits}g}") for value in exact], exact


@family("is/a fine grid of decimals")
def _(r, g):
    start, step = r.randint(1, 5000), F(1, 10 ** r.randint(1, 4))
    count = r.randint(20, 400)
    return np.linspace(start, float(start + count * step), count + 1), [
        start + k * step for k in range(count + 1)
    ]
