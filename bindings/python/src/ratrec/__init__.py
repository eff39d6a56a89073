"""Exact fractions from approximate numbers.

>>> guess([0.1 + 0.2, -0.36363636363636365])
[Fraction(3, 10), Fraction(-4, 11)]
>>> recover(0.7297297, error=1e-7, max_den=100)
Fraction(27, 37)

A call raises if several answers fit, or none. A call with no bound returns an answer that is only
likely: nothing can be proved then.
"""

from ._algebraic import Relations, minpoly, relations, search_digits
from ._arrays import ArrayResult, recover_array
from ._complex import Complex
from ._forms import Form
from ._found import Polynomial
from ._guess import Finding, guess, identify
from ._library import version as _version
from ._matrices import charpoly, det, eigen, inverse, nullspace, rank, solutions, solve
from ._optimum import Optimum, optimum
from ._outcomes import (
    AmbiguousError,
    Evidence,
    InputError,
    NoFractionError,
    RatrecError,
    SingularError,
    Status,
    UndecidedError,
)
from ._polynomials import factor, recover_factors, resultant
from ._precision import digits_needed, error_budget, tolerance
from ._proofs import Feasible, Point, Proof, prove, root, semidefinite
from ._roots import Coordinate
from ._shapes import Sparse
from ._values import compare, evidence, nearest, recover
from ._whole import recover_vector, refine

__version__ = _version()

__all__ = [
    "AmbiguousError",
    "ArrayResult",
    "Complex",
    "Coordinate",
    "Evidence",
    "Feasible",
    "Finding",
    "Form",
    "InputError",
    "NoFractionError",
    "Optimum",
    "Point",
    "Polynomial",
    "Proof",
    "RatrecError",
    "Relations",
    "SingularError",
    "Sparse",
    "Status",
    "UndecidedError",
    "charpoly",
    "compare",
    "det",
    "digits_needed",
    "eigen",
    "error_budget",
    "evidence",
    "factor",
    "guess",
    "identify",
    "inverse",
    "minpoly",
    "nearest",
    "nullspace",
    "optimum",
    "prove",
    "rank",
    "recover",
    "recover_array",
    "recover_factors",
    "recover_vector",
    "refine",
    "relations",
    "resultant",
    "root",
    "search_digits",
    "semidefinite",
    "solutions",
    "solve",
    "tolerance",
]
