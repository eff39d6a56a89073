"""One entry of the inverse of Trefethen's matrix, exactly. Usage: trefethen.py [ORDER]

Order 20,000 is problem 7 of the SIAM 100-digit challenge.
"""

import sys

import scipy.sparse
import sympy

import ratrec

n = int(sys.argv[1]) if len(sys.argv) > 1 else 500
offsets = [sign << power for power in range((n - 1).bit_length()) for sign in (1, -1)]
primes = list(sympy.primerange(sympy.prime(n) + 1))
a = scipy.sparse.diags_array(
    [primes, *([1] * (n - abs(k)) for k in offsets)], offsets=[0, *offsets], dtype=int
)
[entry] = ratrec.solve(a, [1] + [0] * (n - 1), only=[0])
print(f"{float(entry)!r}, over a denominator of {entry.denominator.bit_length()} bits")
assert n < 500 or 0.7249 < entry < 0.7251
