"""One entry of the inverse of Trefethen's matrix, exactly. Usage: trefethen.py [ORDER]

Order 20,000 is problem 7 of the SIAM 100-digit challenge.
"""

import sys

import scipy.sparse.linalg
import sympy

import ratrec

n = int(sys.argv[1]) if len(sys.argv) > 1 else 500
offsets = [sign << power for power in range((n - 1).bit_length()) for sign in (1, -1)]
primes = list(sympy.primerange(sympy.prime(n) + 1))
a = scipy.sparse.diags_array(
    [primes, *([1] * (n - abs(k)) for k in offsets)], offsets=[0, *offsets], dtype=int
)
b = [1] + [0] * (n - 1)
[entry] = ratrec.solve(a, b, only=[0])
print(f"{float(entry)!r}, over a denominator of {entry.denominator.bit_length()} bits")
assert abs(entry - scipy.sparse.linalg.cg(a.astype(float), b, rtol=1e-12)[0][0]) < 1e-9
