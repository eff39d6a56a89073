"""Short calls from Python, closed forms and proofs beside their peers, and a sweep of sparse shapes."""

import json
import math
import random
import signal
import statistics
import time
import timeit
import warnings
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import cvxpy
import flint
import mpmath
import numpy as np
import scipy.sparse
import sympy
import triples
from cvxpy.atoms.affine.hstack import hstack

import ratrec

Job = Callable[[], Any]
ROUNDS = 9
PATIENCE = 5
"""The seconds that a peer may take. ratrec's own searches end by themselves."""


def report(name: str, our_job: Job, peer: Job, number: int = 1) -> None:
    rounds = [[timeit.timeit(job, number=number) / number for job in (our_job, peer)] for _ in range(ROUNDS)]
    ours, theirs = np.min(rounds, axis=0)
    print(f"| {name} | {1e3 * ours:.3g} | {theirs / ours:.3g} |", flush=True)


def minpoly_beside_lll(degree: int) -> None:
    digits = int(1.25 * (degree + 1) * 6 + 10)
    f = [-random.randint(1, 10**6), *(random.randint(1, 10**6) for _ in range(degree))]
    with mpmath.workdps(digits + 10):
        x = mpmath.findroot(
            lambda x: sum(c * x**k for k, c in enumerate(f)), (0, 2), solver="bisect", maxsteps=999
        )
        text, powers = mpmath.nstr(x, digits), [int(x**k * 10**digits) for k in range(degree + 1)]
    rows = [[*(int(j == k) for j in range(degree + 1)), power] for k, power in enumerate(powers)]
    search = partial(ratrec.minpoly, text, max_degree=degree)
    assert len(search()) == degree + 1
    report(f"`minpoly` of degree {degree}, over `fmpz_lll`", search, lambda: flint.fmpz_mat(rows).lll(), 50)


def short_calls() -> None:
    print("| Job | ratrec, ms | Over the peer |\n|---|---|---|")
    x, a = 137 / 169, [[2, 7, 1], [8, 2, 8], [1, 8, 3]]
    report(
        "`guess` of a float, over `limit_denominator`",
        lambda: ratrec.guess(x),
        lambda: Fraction(x).limit_denominator(),
        5000,
    )
    report(
        "`det` of a 3 by 3 list, over python-flint",
        lambda: ratrec.det(a),
        lambda: flint.fmpz_mat(a).det(),
        2000,
    )
    minpoly_beside_lll(8)
    minpoly_beside_lll(16)
    text = "0." + str(
        flint.fmpz(random.getrandbits(99_000)) * 10**100_000 // (random.getrandbits(99_000) | 1 << 99_000)
    )
    report(
        "`guess` of 100,000 digits, over `recover`", lambda: ratrec.guess(text), lambda: ratrec.recover(text)
    )
    with mpmath.workdps(600):
        logs = [mpmath.log(p) for p in sympy.primerange(72)]
        total = mpmath.fsum(random.getrandbits(60) * log for log in logs)
        whole, divided = [total, *logs], [total / random.getrandbits(60), *logs]
        report(
            "`relations` with 60-bit coefficients, over the same with a divisor",
            lambda: ratrec.relations(whole),
            lambda: ratrec.relations(divided),
        )
    reals, constants = [random.random() for _ in range(10)], [sympy.pi, sympy.E, sympy.log(2)]
    report(
        "`identify` of ten doubles with no form, over `nsimplify`",
        lambda: [ratrec.identify(real, strict=False) for real in reals],
        lambda: [sympy.nsimplify(real, constants) for real in reals],
    )
    fractions = [random.randint(1, 99) / random.randint(1, 99) for _ in range(1000)]
    report(
        "`identify` of 1,000 fractions, over `guess`",
        lambda: ratrec.identify(fractions),
        lambda: ratrec.guess(fractions),
    )


def seconds(job: Job, patience: float = 0) -> float:
    """Infinite if the job gives nothing in time."""
    start = time.perf_counter()
    signal.setitimer(signal.ITIMER_REAL, patience)
    try:
        with suppress(KeyboardInterrupt, ratrec.UndecidedError, NotImplementedError):
            if job() is not None:
                return time.perf_counter() - start
        return math.inf
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def medians(name: str, pairs: list[tuple[Job, Job]]) -> None:
    times = [(seconds(job), seconds(peer, PATIENCE)) for job, peer in pairs]
    ours, theirs = (
        statistics.median(side) for side in zip(*(pair for pair in times if pair[1] < math.inf), strict=True)
    )
    counts = " | ".join(str(sum(map(math.isfinite, side))) for side in zip(*times, strict=True))
    print(f"| {name} | {len(pairs)} | {counts} | {1e3 * ours:.1f} | {theirs / ours:.1f} |", flush=True)


def read(name: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in Path(f"tests/cases/{name}.jsonl").read_text().splitlines()]


def claim_jobs(case: dict[str, Any]) -> tuple[Job, Job]:
    def side(text: str) -> Any:
        sign = next(sign for sign in (">=", "<=", ">", "<", "=") if sign in text)
        left, right = map(sympy.sympify, text.split(sign))
        return right - left if "<" in sign else left - right

    signs, zeros = (
        [
            side(assumption)
            for assumption in case["assuming"]
            if ("<" in assumption or ">" in assumption) == is_sign
        ]
        for is_sign in (True, False)
    )
    return partial(ratrec.prove, case["claim"], case["assuming"]), partial(
        triples.sum_of_squares, side(case["claim"]), signs, zeros
    )


def block_jobs(case: dict[str, Any]) -> tuple[Job, Job]:
    blocks = case["clarabel"] or case["scs"]
    exact = ratrec.Sparse({(i, j): value for i, j, value in case["a"]})
    exact.shape = len(case["b"]), sum(len(block) ** 2 for block in blocks)
    a = scipy.sparse.lil_array(exact.shape)
    for i, j, value in case["a"]:
        a[i, j] = float(Fraction(value))

    def peer() -> Any:
        x = hstack([cvxpy.Variable((len(block),) * 2, PSD=True).flatten(order="C") for block in blocks])
        with suppress(cvxpy.SolverError):
            return cvxpy.Problem(
                cvxpy.Minimize(0), [a @ x == [float(Fraction(side)) for side in case["b"]]]
            ).solve("CLARABEL")

    return partial(ratrec.semidefinite, exact, case["b"], blocks), peer


def root_jobs(case: dict[str, Any]) -> tuple[Job, Job]:
    start, equations = (
        dict(zip(case["unknowns"], case["start"], strict=True)),
        sympy.sympify(case["equations"]),
    )
    return partial(
        ratrec.root, case["equations"], start
    ), lambda: sympy.solve(equations, sympy.symbols(list(start))) or None


def proofs() -> None:
    print("\n| Job | Cases | Done | By the peer | Median, ms | Over the peer |\n|---|---|---|---|---|---|")
    medians("`prove`, over `triples`", [claim_jobs(case) for case in read("claims") if case["holds"]])
    medians("`semidefinite`, over Clarabel through CVXPY", list(map(block_jobs, read("semidefinite"))))
    medians("`root`, over SymPy's `solve`", list(map(root_jobs, read("systems"))))


def sweep() -> None:
    def arrow(n: int) -> Any:
        edge = scipy.sparse.coo_array(([1] * (n - 1), ([0] * (n - 1), range(1, n))), shape=(n, n))
        return edge + edge.T + scipy.sparse.eye_array(n, dtype=int)

    shapes: dict[str, Callable[[int], Any]] = {
        "banded": lambda n: scipy.sparse.diags_array(
            [-1, 2, -1], offsets=[-1, 0, 1], shape=(n, n), dtype=int
        ),
        "arrow": arrow,
        "blocks": lambda n: scipy.sparse.kron(scipy.sparse.eye_array(n // 2, dtype=int), [[2, 1], [1, 1]]),
        "singular blocks": lambda n: scipy.sparse.kron(
            scipy.sparse.eye_array(n // 2, dtype=int), [[2, 1], [4, 2]]
        ),
    }
    calls: dict[str, Callable[[Any], Any]] = {
        "det": ratrec.det,
        "rank": ratrec.rank,
        "nullspace": ratrec.nullspace,
    }
    calls["solve"] = lambda a: ratrec.solve(a, np.ones(a.shape[0], int))
    orders = 200, 1000, 2000, 3000, 5000, 20_000
    print(f"\n| Milliseconds at order | {' | '.join(map(str, orders))} |\n|---|{'---|' * len(orders)}")
    for shape, build in shapes.items():
        # A singular matrix has no solution to time, and its null space is long.
        for name, call in list(calls.items())[: 2 if "singular" in shape else None]:
            times = (min(seconds(partial(call, build(n))) for _ in range(2)) for n in orders)
            print(
                f"| {shape}, `{name}` | {' | '.join(f'{1e3 * taken:.1f}' for taken in times)} |", flush=True
            )


if __name__ == "__main__":
    random.seed(1)
    warnings.simplefilter("ignore")
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    short_calls()
    sweep()
    proofs()
