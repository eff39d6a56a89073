"""`eigen` beside FLINT's `charpoly`, `factor` and `complex_roots`, from Python.

Both sides start from a list of lists, and end with each distinct eigenvalue as a `complex`. Times are
those of the processor, and the least of a few runs. The row on threads uses the wall clock, so it needs
two idle cores.
"""

import argparse
import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import flint

import ratrec

Matrix = list[list[int]]
ORDERS = (30, 60, 100, 200)
GRIDS = {30: (5, 6), 60: (6, 10), 100: (10, 10), 200: (10, 20)}


def symmetric(order: int, entry: Callable[[int, int], int]) -> Matrix:
    lower = [[entry(i, j) for j in range(i + 1)] for i in range(order)]
    return [[lower[max(i, j)][min(i, j)] for j in range(order)] for i in range(order)]


def grid(rows: int, columns: int) -> Matrix:
    def entry(i: int, j: int) -> int:
        steps = abs(i // columns - j // columns) + abs(i % columns - j % columns)
        return {0: 4, 1: -1}.get(steps, 0)

    return symmetric(rows * columns, entry)


def matrices(order: int) -> Iterator[tuple[str, Matrix]]:
    rng = random.Random(order)
    yield "graph", symmetric(order, lambda i, j: int(i != j and rng.random() < 6 / order))
    yield "grid", grid(*GRIDS[order])
    yield "symmetric", symmetric(order, lambda _i, _j: rng.randint(-9, 9))
    yield "random", [[rng.randint(-9, 9) for _ in range(order)] for _ in range(order)]


def with_ratrec(a: Matrix, threads: int = 1) -> list[complex]:
    return [complex(value) for value in ratrec.eigen(a, threads=threads)]


def with_flint(a: Matrix) -> list[complex]:
    _, factors = flint.fmpz_mat(a).charpoly().factor()
    roots: list[Any] = [pair for factor, _ in factors for pair in factor.complex_roots()]
    return [complex(root) for root, _ in roots]


def seconds(job: Callable[[], object], runs: int, clock: Callable[[], float] = time.process_time) -> float:
    def once() -> float:
        began = clock()
        job()
        return clock() - began

    return min(once() for _ in range(runs))


def gain_of_a_second_thread(a: Matrix, runs: int) -> float:
    """The two take turns, so that a change in the machine's load hits both."""
    jobs = [partial(with_ratrec, a, threads) for threads in (1, 2)]
    rounds = [[seconds(job, 1, time.perf_counter) for job in jobs] for _ in range(runs)]
    one, two = map(min, zip(*rounds, strict=True))
    return float(one / two)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    ratios = []
    for order in ORDERS:
        for kind, a in matrices(order):
            values, others = with_ratrec(a), with_flint(a)
            if len(values) != len(others) or any(min(abs(x - y) for y in others) > 1e-12 for x in values):
                raise SystemExit(f"the eigenvalues of the {kind} matrix of order {order} differ")
            ours, theirs = seconds(partial(with_ratrec, a), runs), seconds(partial(with_flint, a), runs)
            ratios.append(theirs / ours)
            print(
                f"{kind:10} {order:4} {ours * 1e3:9.2f} ms   FLINT {theirs * 1e3:9.2f} ms   {ratios[-1]:5.1f}"
            )
    print(f"eigen over FLINT, geometric mean: {statistics.geometric_mean(ratios):.2f}")
    gains = {kind: gain_of_a_second_thread(a, 3 * runs) for kind, a in matrices(ORDERS[-1])}
    each = ", ".join(f"{kind} {gain:.2f}" for kind, gain in gains.items())
    print(
        f"eigen at order 200, two threads over one: {statistics.geometric_mean(gains.values()):.2f} ({each})"
    )


if __name__ == "__main__":
    main()
