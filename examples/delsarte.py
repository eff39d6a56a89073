"""Delsarte's bound on the size of a binary code, proved. The entries reach 10¹⁷, which defeats doubles.

Let aᵢ be the mean number of words at distance i from a word of the code. The code has 1 + Σaᵢ words,
and for each Krawtchouk polynomial K, K(0) + Σ K(i) aᵢ is at least zero.
"""

from math import comb, floor

import ratrec


def krawtchouk(length: int, degree: int, x: int) -> int:
    return sum((-1) ** j * comb(x, j) * comb(length - x, degree - j) for j in range(degree + 1))


def most_words(length: int, least_distance: int) -> int:
    distances = range(least_distance, length + 1)
    degrees = range(1, length + 1)
    a = [[-krawtchouk(length, degree, i) for i in distances] for degree in degrees]
    b = [krawtchouk(length, degree, 0) for degree in degrees]
    best = ratrec.optimum([-1] * len(distances), a, b)
    assert best.value is not None
    return floor(1 - best.value)


assert most_words(24, 8) == 4096, "Golay's code meets the bound"
for length, least_distance in [(24, 8), (48, 12), (60, 16)]:
    print(f"A({length}, {least_distance}) <= {most_words(length, least_distance)}")
