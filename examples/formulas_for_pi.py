"""The BBP formula and Machin's formula, from digits alone."""

import mpmath

import ratrec

mpmath.mp.dps = 50


def series(offset: int) -> mpmath.mpf:
    return mpmath.fsum(mpmath.mpf(1) / (16**k * (8 * k + offset)) for k in range(50))


# The nine terms have two relations. The formula is their combination without the term 1/(8k+2).
first, second = ratrec.relations([+mpmath.pi, *map(series, range(1, 9))], max_height=20, error="1e-48")
bbp = [a * second[2] - b * first[2] for a, b in zip(first, second, strict=True)]
weights = [-weight // bbp[0] for weight in bbp[1:]]
print("pi = sum over k of 16^-k times", " ".join(f"{w:+}/(8k+{j})" for j, w in enumerate(weights, 1) if w))
assert weights == [4, 0, 0, -2, -1, -1, 0, 0]

machin = ratrec.relations([mpmath.pi / 4, mpmath.acot(5), mpmath.acot(239)])
print(f"pi/4, acot(5), acot(239): {machin[0]}, with a chance of 1e{machin.log10_chance:.0f}")
assert machin == [[1, -4, 1]]
