"""Matrices and polynomials from Python beside python-flint and mpmath, and arrays through Dask."""

import random
import time
import timeit
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import dask.array as da
import flint
import mpmath
import numpy as np
from dask.distributed import Client, LocalCluster

import ratrec


def report(name: str, our_job: Callable[[], Any], peer: Callable[[], Any]) -> None:
    ours, theirs = np.min(
        [[timeit.timeit(job, number=1) for job in (our_job, peer)] for _ in range(3)], axis=0
    )
    print(f"| {name} | {1e3 * ours:.1f} | {theirs / ours:.2f} |", flush=True)


def whole(rows: int, columns: int, digits: int) -> list[list[int]]:
    return [[random.randint(-(10**digits), 10**digits) for _ in range(columns)] for _ in range(rows)]


def solving(name: str, a: list[list[Any]]) -> None:
    b = whole(len(a), 1, 3)

    def peer() -> Any:
        if isinstance(a[0][0], int):
            return flint.fmpz_mat(a).solve(flint.fmpz_mat(b))
        return flint.fmpq_mat([[flint.fmpq(*x.as_integer_ratio()) for x in row] for row in a]).solve(
            flint.fmpq_mat(b)
        )

    assert ratrec.solve(a, b)[0][0].denominator == int(peer()[0, 0].q)
    report(f"solve, {name}", lambda: ratrec.solve(a, b), peer)


def matrices() -> None:
    print("| Job, from lists | ratrec, ms | Over python-flint or mpmath |\n|---|---|---|")
    for order, digits in [(100, 20), (100, 100), (10, 1000), (2, 100_000)]:
        solving(f"order {order}, {digits:,} digits", whole(order, order, digits))
    solving(
        "order 100, three-digit fractions",
        [[Fraction(x, random.randint(100, 999)) for x in row] for row in whole(100, 100, 3)],
    )
    solving("Hilbert 200", [[Fraction(1, i + j + 1) for j in range(200)] for i in range(200)])
    square, wide = whole(500, 500, 3), whole(290, 300, 3)
    report("determinant, order 500", lambda: ratrec.det(square), lambda: flint.fmpz_mat(square).det())
    report("rank, order 500", lambda: ratrec.rank(square), lambda: flint.fmpz_mat(square).rank())
    report("null space, 290 by 300", lambda: ratrec.nullspace(wide), lambda: flint.fmpz_mat(wide).nullspace())
    with mpmath.workdps(80):
        x = mpmath.cbrt(3) - mpmath.cbrt(2)
        report(
            "`minpoly` of degree 9, over `findpoly`",
            lambda: ratrec.minpoly(x, max_degree=9),
            lambda: mpmath.findpoly(x, 9, maxcoeff=1000, maxsteps=10**5),
        )


def through_workers(workers: int) -> float:
    options = {"threads_per_worker": 1, "memory_limit": "1GB", "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=workers, scheduler_port=0, **options) as cluster, Client(cluster):

        def count_unproved(size: int) -> int:
            x = da.arange(size, chunks=2_000_000, dtype=float) / 9973
            return int(da.count_nonzero(ratrec.recover_array(x, max_den=10**4).status).compute())

        count_unproved(8_000_000)
        start = time.perf_counter()
        assert count_unproved(400_000_000) == 0
        return time.perf_counter() - start


if __name__ == "__main__":
    random.seed(1)
    matrices()
    one, two = through_workers(1), through_workers(2)
    print(
        f"\nTwo Dask workers take {two:.1f} s for 400 million values, {one / two:.2f} times as fast as one."
    )
