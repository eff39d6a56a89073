"""Exact points of semidefinite problems. Each is checked again here, with FLINT."""

import json
import math
from fractions import Fraction
from pathlib import Path

import flint
import numpy as np
import pytest
import scipy.sparse

import ratrec

CASES = Path(__file__).parents[3] / "tests" / "cases" / "semidefinite.jsonl"
DIAGONAL = [[1, 0, 0, 0], [0, 0, 0, 1]]


def is_semidefinite(block):
    """The roots are real, so their signs show in those of the coefficients."""
    matrix = flint.fmpq_mat(
        [[flint.fmpq(entry.numerator, entry.denominator) for entry in row] for row in block]
    )
    return matrix == matrix.transpose() and all(
        coefficient >= 0 for coefficient in (-matrix).charpoly().coeffs()
    )


def relative_distance(case, start):
    """`None` if no point is found."""
    a = ratrec.Sparse({(i, j): value for i, j, value in case["a"]})
    a.shape = len(case["b"]), sum(len(block) ** 2 for block in start)
    try:
        blocks = ratrec.semidefinite(a, case["b"], start)
    except ratrec.UndecidedError:
        return None
    x = [entry for block in blocks for row in block for entry in row]
    sums = [0] * len(case["b"])
    for i, j, value in case["a"]:
        sums[i] += Fraction(value) * x[j]
    assert sums == list(map(Fraction, case["b"])) and all(map(is_semidefinite, blocks)), case["name"]
    values = np.concatenate([np.ravel(block) for block in start])
    largest = abs(values).max()
    assert blocks.distance == pytest.approx(abs(np.array(x, dtype=float) - values).max(), abs=1e-14 * largest)
    return blocks.distance / largest


@pytest.mark.parametrize(
    ("solvers", "least_solved", "least_near"), [(["clarabel", "scs"], 60, 54), (["scs"], 45, 30)]
)
def test_solvers_points_become_exact_and_stay_near(solvers, least_solved, least_near):
    distances = []
    for case in map(json.loads, CASES.read_text(encoding="utf-8").splitlines()):
        starts = [case[solver] for solver in solvers if case[solver]]
        distance = relative_distance(case, starts[0]) if starts else None
        if distance is not None:
            distances.append(distance)
    assert len(distances) >= least_solved
    assert sum(distance <= 1e-3 for distance in distances) >= least_near


@pytest.mark.parametrize(
    ("entry", "expected"),
    [
        (0.437, Fraction(437, 1000)),
        (1 / 3, Fraction(1, 3)),
        (math.pi / 4, Fraction(repr(math.pi / 4))),
        (-1.0, -1),
    ],
)
def test_a_feasible_start_comes_back_as_it_is(entry, expected):
    point = ratrec.semidefinite(DIAGONAL, [1, 1], [[1.0, entry], [entry, 1.0]])
    assert point == [[1, expected], [expected, 1]] and point.distance == 0


def test_a_start_that_is_feasible_only_in_its_bits_stays_too():
    start = [[0.1, 0.03], [0.03, math.e]]
    point = ratrec.semidefinite(DIAGONAL, [Fraction(0.1), Fraction(math.e)], start)
    assert point == [list(map(Fraction, row)) for row in start]


@pytest.mark.parametrize("error", [1e-4, 1e-7, 1e-10])
@pytest.mark.parametrize("scale", [Fraction(1, 10**20), 1, 10**20])
def test_a_point_just_outside_the_cone_moves_about_as_far_as_it_must(error, scale):
    entry = math.sqrt(3) + error
    start = float(scale) * np.array([[1, entry], [entry, 3]])
    point = ratrec.semidefinite(DIAGONAL, [scale, 3 * scale], start)
    assert is_semidefinite(point) and point.distance < 30 * error * scale


@pytest.mark.parametrize(("order", "rank"), [(6, 6), (8, 3), (20, 4)])
def test_the_bound_of_a_noisy_point_survives(order, rank):
    """As in the relaxation of a maximum cut: a unit diagonal, and an optimum whose range is irrational."""
    random = np.random.default_rng(order)
    root = random.normal(size=(order, rank))
    root /= np.linalg.norm(root, axis=1, keepdims=True)
    start = root @ root.T + 1e-9 * random.normal(size=(order, order))
    point = ratrec.semidefinite(np.eye(order**2, dtype=int)[:: order + 1], [1] * order, start)
    assert is_semidefinite(point) and all(point[i][i] == 1 for i in range(order)) and point.distance < 1e-6


def test_one_block_and_free_unknowns_from_numpy_and_scipy():
    a = scipy.sparse.csr_array([[1, 0, 0, 0, 0], [0, 1, 1, 0, 0], [0, 0, 0, 1, 0], [1, 0, 0, 0, 3]])
    point = ratrec.semidefinite(a, np.array([1, 4, 4, 2]), np.array([[1, 2], [2, 4]]) + 1e-9, free=[0.3333])
    assert point == [[1, 2], [2, 4]] and point.free == [Fraction(1, 3)] and 0 < point.distance < 1e-4
    with pytest.raises(ratrec.UndecidedError):
        ratrec.semidefinite(a, [1, 4, 4 - Fraction(1, 10**30), 2], [[1.0, 2.0], [2.0, 4.0]], free=[0.3333])


def test_a_free_unknown_keeps_the_solvers_bound():
    """If [[2, 1], [1, 1]] less t on its diagonal is semidefinite, no eigenvalue is below t."""
    t = (3 - math.sqrt(5)) / 2 + 1e-9
    a = [[1, 0, 0, 0, 1], [0, 1, 0, 0, 0], [0, 0, 0, 1, 1]]
    point = ratrec.semidefinite(a, [2, 1, 1], [[2 - t, 1], [1, 1 - t]], free=[t])
    assert is_semidefinite(point) and t - 1e-7 < point.free[0] < t - 1e-9


def test_the_equations_are_read_as_they_were_meant():
    assert ratrec.semidefinite([[0.1]], [0.3], [[3.0000001]]) == [[3]]
    assert ratrec.semidefinite([[0.1]], [0.3], [[3.0]], bits=True) == [[Fraction(0.3) / Fraction(0.1)]]


@pytest.mark.parametrize(
    ("a", "b", "start", "words"),
    [
        ([[1, 0, 0, 1]], [2], [[1.0, 0.5], [0.0, 1.0]], "symmetric"),
        ([[1, 0, 1]], [2], [[1.0, 0.0], [0.0, 1.0]], "columns"),
        ([[1, 0, 0, 1]], [2, 1], [[1.0, 0.0], [0.0, 1.0]], "one column of 1"),
        ([[1, 0, 0, 1]], [2], [[1.0, 0.0], [0.0, math.nan]], "value 3"),
    ],
)
def test_bad_input_is_refused_by_its_cause(a, b, start, words):
    with pytest.raises(ValueError, match=words):
        ratrec.semidefinite(a, b, start)
