"""Names the nodes and weights that NumPy computes for Gauss's rules."""

import numpy as np
import sympy

import ratrec

for count in (2, 3, 4):
    nodes, weights = ratrec.identify(np.polynomial.legendre.leggauss(count))
    print(f"{count} points:", *(f"\n  {x}, with weight {w}" for x, w in zip(nodes, weights, strict=True)))
    assert all(sympy.legendre(count, sympy.sympify(x)).expand() == 0 for x in nodes)
    assert sum(map(sympy.sympify, weights)) == 2
