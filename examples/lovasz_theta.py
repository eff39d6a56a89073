"""Lovász's θ of the Petersen graph, proved from both sides with a solver's points.

From below: θ is at least the sum of the entries of any semidefinite X of trace 1 that is zero on the edges.
From above: θ is at most t if a semidefinite Z has t - 1 on its diagonal and -1 between vertices with no edge.
"""

import itertools
from fractions import Fraction
from typing import Any

import cvxpy
import numpy as np

import ratrec

VERTICES = [set(pair) for pair in itertools.combinations(range(5), 2)]
ORDER = len(VERTICES)
PAIRS = list(itertools.combinations(range(ORDER), 2))
EDGES = [(i, j) for i, j in PAIRS if not VERTICES[i] & VERTICES[j]]
NON_EDGES = [pair for pair in PAIRS if pair not in EDGES]
ENTRY = np.eye(ORDER**2, dtype=int).reshape(ORDER, ORDER, -1)
"""`ENTRY[i, j]` is the row of coefficients that picks one entry of a matrix."""


def least(objective: Any, a: list[Any], b: list[int]) -> Fraction:
    """The objective at an exact semidefinite solution of a x = b, near the solver's minimum."""
    near = cvxpy.Variable((ORDER, ORDER), PSD=True)
    entries = near.flatten(order="C")
    problem = cvxpy.Problem(cvxpy.Minimize(objective @ entries), [np.array(a) @ entries == b])
    # The minimum looks like a simple fraction, so one more equation asks for exactly that.
    minimum = Fraction(problem.solve("CLARABEL")).limit_denominator(100)
    exact = ratrec.semidefinite([*a, objective], [*b, minimum], near.value)
    return Fraction(objective @ np.array(exact).flatten())


trace = sum(ENTRY[i, i] for i in range(ORDER))
zero_on_edges = [ENTRY[edge] for edge in EDGES]
lower = -least(-ENTRY.sum(axis=(0, 1)), [trace, *zero_on_edges], [1] + [0] * len(EDGES))

equal_diagonal = [ENTRY[i, i] - ENTRY[0, 0] for i in range(1, ORDER)]
off_edges = [ENTRY[pair] for pair in NON_EDGES]
upper = 1 + least(ENTRY[0, 0], equal_diagonal + off_edges, [0] * (ORDER - 1) + [-1] * len(NON_EDGES))

assert lower == upper == 4
print(f"{lower} <= theta <= {upper}")
