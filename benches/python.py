"""The Python package beside Fraction.limit_denominator."""

import timeit
from fractions import Fraction

import numpy as np

import ratrec


def report(max_den: int) -> None:
    generator, error = np.random.default_rng(1), 0.05 / max_den**2
    den = generator.integers(1, max_den, 65536)
    x = generator.integers(-4 * den, 4 * den) / den + error * generator.uniform(-0.9, 0.9, den.size)
    some = x[:4096].tolist()
    assert [ratrec.recover(v, error=error, max_den=max_den) for v in some] == [
        Fraction(v).limit_denominator(max_den) for v in some
    ]
    jobs = [
        (lambda: [Fraction(v).limit_denominator(max_den) for v in some], len(some)),
        (lambda: [ratrec.recover(v, error=error, max_den=max_den) for v in some], len(some)),
        (lambda: ratrec.recover(x, error=error, max_den=max_den), x.size),
    ]
    rounds = [[timeit.timeit(job, number=1) / count for job, count in jobs] for _ in range(15)]
    peer, one, array = np.min(rounds, axis=0)
    print(f"| {max_den} | {1e6 * peer:.1f} | {peer / one:.1f} | {peer / array:.0f} |")


print("| N | `limit_denominator`, µs | One value | Array |\n|---|---|---|---|")
report(10**3)
report(10**6)
