"""Linear programs. Every certificate is checked again here, in Python's fractions."""

import math
import random
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

import ratrec

TINY = Fraction(1, 10**30)


def program(c, A_ub=(), b_ub=(), A_eq=(), b_eq=(), bounds=None):
    """The arguments of `linprog`, exact and with a pair of bounds for each column."""
    arguments = {"c": list(c), "bounds": bounds or [(0, None)] * len(c)}
    if len(b_ub):
        arguments |= {"A_ub": A_ub, "b_ub": list(b_ub)}
    if len(b_eq):
        arguments |= {"A_eq": A_eq, "b_eq": list(b_eq)}
    return arguments


def dot(row, x):
    return sum(a * b for a, b in zip(row, x, strict=True) if a)


def is_within(value, bounds):
    lower, upper = bounds
    return (lower is None or lower <= value) and (upper is None or value <= upper)


def proved(lp, **options):
    """The answer, once its certificate has passed."""
    best = ratrec.optimum(**lp, **options)
    rows = [*lp.get("A_ub", []), *lp.get("A_eq", [])]
    row_bounds = [(None, b) for b in lp.get("b_ub", [])] + [(b, b) for b in lp.get("b_eq", [])]
    bounds = [*row_bounds, *lp["bounds"]]

    def is_feasible(x, bounds):
        return all(
            is_within(*pair) for pair in zip([*(dot(row, x) for row in rows), *x], bounds, strict=True)
        )

    def dual_bound(costs):
        reduced = [cost - dot([row[j] for row in rows], best.duals) for j, cost in enumerate(costs)]
        weights = zip([*best.duals, *reduced], bounds, strict=True)
        return sum(weight * (lower if weight > 0 else upper) for weight, (lower, upper) in weights if weight)

    if best.kind == "optimal":
        assert is_feasible(best.x, bounds) and dot(lp["c"], best.x) == best.value == dual_bound(lp["c"])
    elif best.kind == "infeasible":
        assert dual_bound([0] * len(lp["c"])) > 0
    else:
        cone = [tuple(None if bound is None else 0 for bound in pair) for pair in bounds]
        assert best.kind == "unbounded" and is_feasible(best.x, bounds)
        assert is_feasible(best.ray, cone) and dot(lp["c"], best.ray) < 0
    return best


def with_scipy(lp, **options):
    return scipy.optimize.linprog(
        **{name: np.array(value, dtype=float) for name, value in lp.items()}, **options
    )


def degenerate_program(seed, rows, columns, nudges=(0,), density=0.5):
    """Many rows and bounds meet at one point, and many reduced costs are zero there, but for the `nudges`."""
    dice = random.Random(seed)

    def tenths():
        return Fraction(dice.randint(-30, 30), 10)

    a = [[tenths() if dice.random() < density else 0 for _ in range(columns)] for _ in range(rows)]
    x = [dice.choice([0, 0, 1, tenths()]) for _ in range(columns)]
    bounds = [(dice.choice([None, at, at, at - 1]), dice.choice([None, None, at, at + 2])) for at in x]
    equations = dice.randrange(rows // 2 + 1)
    gaps = [0 if i < equations else dice.choice([0, 0, 1]) for i in range(rows)]
    b = [dot(row, x) + gap + dice.choice(nudges) for row, gap in zip(a, gaps, strict=True)]
    y = [0 if gap else -dice.choice([0, 1, 2]) for gap in gaps]
    pressures = [dice.choice([0, 1]) if at == lower else 0 for at, (lower, _) in zip(x, bounds, strict=True)]
    c = [dot([row[j] for row in a], y) + pressures[j] + dice.choice(nudges) for j in range(columns)]
    return program(c, a[equations:], b[equations:], a[:equations], b[:equations], bounds)


def test_a_small_program_has_scipys_signs():
    lp = program([-1, -1], [[3, 1], [1, 2]], [1, 1])
    best = proved(lp)
    assert (best.kind, best.value, best.x) == ("optimal", Fraction(-3, 5), [Fraction(1, 5), Fraction(2, 5)])
    assert list(map(float, best.duals)) == pytest.approx(with_scipy(lp).ineqlin.marginals)
    assert str(best) == "optimal\nvalue = -3/5\nx = [1/5, 2/5]\nduals = [-1/5, -2/5]"


@pytest.mark.parametrize("nudge", [1, Fraction(1, 10**9), TINY])
def test_no_start_changes_a_verdict(nudge):
    kinds = set()
    for seed in range(60):
        rows, columns = 1 + seed % 11, 1 + seed % 13
        lp = degenerate_program(seed, rows, columns, (0, 0, 0, nudge, -nudge))
        first = proved(lp)
        kinds.add(first.kind)
        of_another = with_scipy(degenerate_program(-seed, rows, columns)).x
        wild = np.random.default_rng(seed).normal(size=columns) * 10.0 ** (5 * seed)
        result = with_scipy(lp)
        for start in [result, result.x, of_another, np.zeros(columns), wild]:
            best = proved(lp, start=start)
            assert (best.kind, best.value) == (first.kind, first.value)
    assert kinds == {"optimal", "infeasible", "unbounded"}


@pytest.mark.parametrize("seed", range(3))
def test_a_larger_sparse_program_from_a_vertex_and_from_near_its_face(seed):
    lp = degenerate_program(seed, 120, 200, density=0.03)
    value = proved(lp).value
    vertex = with_scipy(lp)
    noise = 1e-8 * np.random.default_rng(seed).normal(size=200)
    inside = (vertex.x + with_scipy(lp, method="highs-ipm", options={"presolve": False}).x) / 2 + noise
    assert value is not None and all(
        proved(lp, start=start).value == value for start in [vertex, vertex.x, inside]
    )


def test_sparse_floats_are_read_as_they_were_meant():
    a = scipy.sparse.csr_array([[0.1, 0.2]])
    assert ratrec.optimum([1.0, 1.0], A_eq=a, b_eq=[0.3]).value == Fraction(3, 2)
    assert ratrec.optimum([1.0, 1.0], A_eq=a, b_eq=[0.3], bits=True).value == Fraction(0.3) / Fraction(0.2)


@pytest.mark.parametrize(
    ("length", "distance", "words"),
    [(23, 7, 4096), (24, 8, 4096), (31, 3, 2**26), (60, 20, None), (100, 10, None)],
)
def test_delsartes_bound(length, distance, words):
    def krawtchouk(k, i):
        return sum((-1) ** j * math.comb(i, j) * math.comb(length - i, k - j) for j in range(k + 1))

    degrees = range(1, length + 1)
    a = [[-krawtchouk(k, i) for i in range(distance, length + 1)] for k in degrees]
    best = proved(program([-1] * len(a[0]), a, [krawtchouk(k, 0) for k in degrees]))
    assert best.kind == "optimal" and words in (1 - best.value, None)


@pytest.mark.parametrize("order", [3, 20, 60])
@pytest.mark.parametrize(("base", "side"), [(2, 5), (10, 100)])
def test_klee_and_mintys_cube(order, base, side):
    a = [[2 * base ** (i - j) if j < i else int(j == i) for j in range(order)] for i in range(order)]
    c = [-(base ** (order - 1 - j)) for j in range(order)]
    assert proved(program(c, a, [side**i for i in range(order)])).value == -(side ** (order - 1))


def test_an_assignment_is_decided_by_gaps_that_doubles_do_not_see():
    order = 12
    coarse, fine = np.random.default_rng(1).integers(0, [[[2]], [[9]]], (2, order, order))
    unit, ones = np.eye(order, dtype=int), np.ones((1, order), dtype=int)
    a = np.vstack([np.kron(unit, ones), np.kron(ones, unit)]).tolist()
    costs = coarse.astype(object) + TINY * fine.astype(object)
    chosen = scipy.optimize.linear_sum_assignment(1000 * coarse + fine)
    assert proved(program(costs.ravel(), A_eq=a, b_eq=[1] * (2 * order))).value == costs[chosen].sum()


def test_beales_example_does_not_cycle():
    a = [[Fraction(1, 4), -8, -1, 9], [Fraction(1, 2), -12, Fraction(-1, 2), 3], [0, 0, 1, 0]]
    assert proved(program([Fraction(-3, 4), 20, Fraction(-1, 2), 6], a, [0, 0, 1])).value == Fraction(-5, 4)


@pytest.mark.parametrize("gap", [TINY, TINY**20])
def test_gaps_in_the_matrix_decide_the_verdict(gap):
    def wedge(slope, offset):
        """Maximise x, where y is at least x and at most `slope` x + `offset`."""
        return proved(program([-1, 0], [[1, -1], [-slope, 1]], [0, offset]))

    assert wedge(1 - gap, 1).value == -1 / gap
    assert wedge(1, 0).kind == wedge(1 + gap, -1).kind == "unbounded"
    assert wedge(1, -gap).kind == wedge(1 - gap, -gap).kind == "infeasible"


def test_hilberts_matrix_is_singular_only_to_doubles():
    a = [[Fraction(1, i + j + 1) for j in range(25)] for i in range(25)]
    assert proved(program(range(25), A_eq=a, b_eq=list(map(sum, a)))).x == [1] * 25


def test_a_program_whose_bases_are_all_ill_conditioned():
    """The least weight above 50, given thirty moments. Exact pivots alone would need more effort."""
    powers = [[x**k for x in range(100)] for k in range(30)]
    lp = program(
        [int(x > 50) for x in range(100)], A_eq=powers, b_eq=[Fraction(sum(row), 100) for row in powers]
    )
    assert 0 < proved(lp, effort=0.02).value < Fraction(49, 100)


def test_programs_without_rows_or_entries():
    assert proved(program([1, -1], bounds=[(2, None), (None, 5)])).value == -3
    assert proved(program([1], bounds=[(None, 0)])).kind == "unbounded"
    assert proved(program([1], [[0]], [-TINY])).kind == "infeasible"
    assert proved(program([0, 0], A_eq=[[0, 0]], b_eq=[0], bounds=[(None, None)] * 2)).value == 0


def test_too_little_effort_is_undecided():
    lp = degenerate_program(1, 40, 60)
    with pytest.raises(ratrec.UndecidedError, match="work ran out"):
        ratrec.optimum(**lp, effort=1e-7)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"bounds": [(0, 1), (2, 1)]}, "lower bound of column 1"),
        ({"start": [0.0, math.nan]}, "entry 1 of the start's x"),
        ({"start": [0.0]}, "one entry for each column: 2, not 1"),
        ({"c": [1, math.nan]}, "entry 1 of c"),
        ({"c": [1, 1, 1]}, "column"),
        ({"b_ub": [1, 1]}, "row"),
        ({"A_ub": [[1, math.pi]]}, "bits"),
    ],
)
def test_bad_input_is_refused_by_its_place(changes, words):
    with pytest.raises(ValueError, match=words):
        ratrec.optimum(**program([1, 1], [[1, 1]], [1]) | changes)
