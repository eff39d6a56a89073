"""More kinds of structured results, in the terms of families.py. Importing this adds them."""

import math
from fractions import Fraction as F

import numpy as np
from families import exact_solve, family, laplacian, rounded, small_system, typed, unknown, variants
from scipy import linalg, special, stats
from scipy.sparse import linalg as iterative


@family("not/cosines of small angles")
def _(r, g):
    return unknown(np.cos(np.arange(1, r.randint(4, 30)) * r.uniform(1, 9) * 10.0 ** -r.randint(2, 4)))


@family("not/ratios of Fibonacci numbers times an irrational")
def _(r, g):
    numbers = [1, 2]
    while len(numbers) < r.randint(8, 40):
        numbers.append(numbers[-1] + numbers[-2])
    return unknown(np.array(numbers[1:]) / numbers[:-1] * math.sqrt(r.choice([2, 3, 7])))


@family("not/powers of a quadratic unit")
def _(r, g):
    unit = r.choice([(1 + math.sqrt(5)) / 2, 1 + math.sqrt(2), 2 + math.sqrt(3)])
    return unknown(unit ** (r.choice([1, -1]) * np.arange(1.0, r.randint(5, 25))))


@family("not/whole numbers with one irrational offset")
def _(r, g):
    return unknown(g.integers(-50, 50, r.randint(3, 40)) + r.uniform(1, 9) * 10.0 ** -r.randint(1, 5))


@family("not/binomial table with an irrational p")
def _(r, g):
    n = r.randint(3, 30)
    return unknown(stats.binom.pmf(np.arange(n + 1), n, r.random()))


@family("not/zeta at whole numbers")
def _(r, g):
    return unknown(special.zeta(np.arange(2.0, r.randint(6, 45))))


@family("not/eigenvalues of a Laplacian")
def _(r, g):
    return unknown(np.linalg.eigvalsh(laplacian(r.choice([6, 10, 12, 16, 18, 22, 28, 30]))))


@family("not/Newton's iterates for a square root")
def _(r, g):
    square, values = r.uniform(2, 50), [r.uniform(1, 9)]
    while len(values) < 7:
        values.append((values[-1] + square / values[-1]) / 2)
    return unknown(values)


@family("not/singular values of a Hilbert matrix")
def _(r, g):
    return unknown(linalg.svdvals(linalg.hilbert(r.randint(3, 12))))


@variants("is/GMRES, tolerance {}", [1e-7, 1e-11])
def _(r, g, tolerance):
    n = r.randint(12, 24)
    a, b = laplacian(n), g.integers(1, 6, n)
    return iterative.gmres(a.astype(float), b, rtol=tolerance, restart=6, maxiter=9999)[0], exact_solve(a, b)


@family("is/whole numbers with noise of 1e-7")
def _(r, g):
    exact = g.integers(-20, 20, r.randint(6, 40))
    return exact + g.normal(0, 1e-7, len(exact)), [F(int(v)) for v in exact]


@family("is/solve in singles")
def _(r, g):
    a, b = small_system(g, r.randint(3, 4), 3)
    return np.linalg.solve(a.astype("f"), b.astype("f")), exact_solve(a, b)


@family("is/binomial table with a simple p")
def _(r, g):
    n, p = r.randint(3, 12), F(r.randint(1, 4), r.choice([5, 6, 7]))
    return rounded([math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)])


@family("not/readings that drift")
def _(r, g):
    start, step = r.uniform(1, 100), r.uniform(1e-3, 1e-1)
    return typed([f"{start + k * step:.{5}f}" for k in range(r.randint(3, 40))])


@family("not/partial sums of a fast series")
def _(r, g):
    x = r.uniform(0.1, 0.9)
    return unknown(np.cumsum([x**k / math.factorial(k) for k in range(1, r.randint(5, 25))]))


@family("not/queue probabilities with an irrational load")
def _(r, g):
    weights = r.uniform(0.1, 0.9) ** np.arange(r.randint(4, 40))
    return unknown(weights / weights.sum())


@family("not/softmax of whole scores")
def _(r, g):
    return unknown(special.softmax(r.sample(range(40), r.randint(3, 12))))


@family("not/a rotation by a small angle")
def _(r, g):
    a = g.normal(size=(3, 3)) * 10.0 ** -r.randint(1, 6)
    return unknown(linalg.expm(a - a.T).ravel())


@family("not/prices with two places")
def _(r, g):
    exact = [F(r.randint(100, 99999), 100) for _ in range(r.randint(1, 30))]
    return [float(price) for price in exact], exact


@family("is/least squares on whole data")
def _(r, g):
    x, y = np.arange(r.randint(4, 9)), g.integers(-9, 10, 9)
    a = np.vander(x, 3)
    return np.linalg.lstsq(a, y[: len(x)])[0], exact_solve(a.T @ a, a.T @ y[: len(x)])


@family("is/a convolution by the FFT")
def _(r, g):
    a, b, den = g.integers(1, 9, 8), g.integers(1, 9, 9), r.randint(2, 60)
    found = np.fft.irfft(np.fft.rfft(a / den, 16) * np.fft.rfft(b, 16))
    return found, [F(int(term), den) for term in np.convolve(a, b)]


@family("not/a stiff decay at even times")
def _(r, g):
    times = np.linspace(0.5, r.uniform(2, 9), r.randint(4, 25))
    return unknown(r.randint(1, 5) / r.randint(1, 5) + np.exp(-r.uniform(1, 4) * times))


@family("not/correlations of nearly equal series")
def _(r, g):
    series = g.normal(size=50) + 10.0 ** -r.uniform(1, 4) * g.normal(size=(r.randint(3, 6), 50))
    matrix = np.corrcoef(series)
    return unknown(matrix[np.triu_indices(len(matrix), 1)])
