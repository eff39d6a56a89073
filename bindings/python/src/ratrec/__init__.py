"""Exact fractions from approximate numbers.

>>> recover(0.7297297, error=1e-7, max_den=100)
Fraction(27, 37)

A call raises if several fractions fit, or none. A call with no bound on the denominator returns
a fraction that is only likely: nothing can be proved then.
"""

from ._arrays import ArrayResult, recover_array
from ._library import version as _version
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
from ._precision import digits_needed, error_budget, tolerance
from ._solve import solve
from ._values import compare, evidence, nearest, recover
from ._whole import recover_factors, recover_vector, refine

__version__ = _version()

__all__ = [
    "AmbiguousError",
    "ArrayResult",
    "Evidence",
    "InputError",
    "NoFractionError",
    "RatrecError",
    "SingularError",
    "Status",
    "UndecidedError",
    "compare",
    "digits_needed",
    "error_budget",
    "evidence",
    "nearest",
    "recover",
    "recover_array",
    "recover_factors",
    "recover_vector",
    "refine",
    "solve",
    "tolerance",
]
