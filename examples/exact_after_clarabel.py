"""Clarabel finds a sum of squares in floating point, and ratrec makes it a proof."""

import itertools

import cvxpy
import numpy as np
import sympy

import ratrec

x, y = sympy.symbols("x y")
motzkin = x**4 * y**2 + x**2 * y**4 - 3 * x**2 * y**2 + 1
p = sympy.Poly((x**2 + y**2 + 1) * motzkin)
z = [1, x, y, x * y, x**2 * y, x * y**2, x**3 * y, x**2 * y**2, x * y**3]

# p = zᵀ Q z has one equation for each monomial.
products = [first * second for first, second in itertools.product(z, z)]
monomials = list(dict.fromkeys(products))
a = np.array([[int(product == monomial) for product in products] for monomial in monomials])
b = np.array([int(p.coeff_monomial(monomial)) for monomial in monomials])

near = cvxpy.Variable((len(z), len(z)), PSD=True)
cvxpy.Problem(cvxpy.Minimize(0), [a @ near.flatten(order="C") == b]).solve("CLARABEL")
exact = ratrec.semidefinite(a, b, near.value)

gram = sympy.Matrix(exact)
column = sympy.Matrix(z)
assert (column.T * gram * column)[0].expand() == p.as_expr() and gram.is_positive_semidefinite
print(f"An exact Gram matrix of rank {gram.rank()}, within {exact.distance:.0e} of Clarabel's")
