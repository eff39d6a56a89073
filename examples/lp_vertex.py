"""SciPy solves a linear program in floating point, and ratrec proves its exact optimum."""

import numpy as np
from scipy.optimize import linprog

import ratrec

# The cheapest diet of 70 foods that meets 30 needs. The data are hundredths, which doubles do not hold.
random = np.random.default_rng(1)
contents = random.integers(1, 999, (30, 70)) * (random.random((30, 70)) < 0.2) / 100
needs = random.integers(1, 999, 30) / 100
prices = random.integers(1, 999, 70) / 100

near = linprog(prices, -contents, -needs)
best = ratrec.optimum(prices, -contents, -needs, start=near)

assert best.kind == "optimal"
print(f"SciPy: {near.fun!r}\nproved optimum: {best.value}")
