"""The reals that a number of Python or of a library stands for."""

from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _declarations as c
from ._convert import (
    Real,
    Single,
    as_rational,
    binary,
    binary_parts,
    encoded,
    is_ball,
    limbs,
    new_number,
    no_number,
    number,
    scalar,
)
from ._library import Handle, call, lib, make

DOUBLE_BITS = 53
_STRIPPED_BITS = 10
"""A rounded float ends in more zero bits than these once in a thousand times."""
PLAINLY_EXACT_BITS = 32
"""A rounded double has so few bits once in two million times."""


def _new_interval(function: Callable[..., int], *arguments: Any) -> Handle:
    return make(function, lib.rr_interval_free, *arguments)


def _ball(centre: Handle, radius: Handle) -> Handle:
    return _new_interval(lib.rr_interval_from_ball, centre, radius, c.RR_ENDS_CLOSED)


def power_of_two(exponent: int) -> Handle:
    return new_number(lib.rr_number_from_limbs, *limbs(1), exponent)


def is_mpf(x: Any) -> bool:
    """Whether it is a float of mpmath, the one kind that does not carry its precision."""
    return hasattr(x, "_mpf_") and hasattr(x, "context") and not hasattr(x, "_mpi_")


def _proved_precision(x: Any) -> int:
    """The precision that a float of mpmath is sure to have.

    mpmath strips trailing zero bits. So a value that is well short of the context's precision is exact, or
    was rounded to a lower precision, and only its own bits can be relied on.
    """
    _, _, exponent, bits = x._mpf_
    precision: int = x.context.prec
    is_long_odd_integer = exponent == 0 and bits > DOUBLE_BITS
    if bits <= PLAINLY_EXACT_BITS or bits >= precision - _STRIPPED_BITS or is_long_odd_integer:
        return precision
    return min(precision, DOUBLE_BITS)


def _mpf_interval(x: Any, precision: int) -> Handle:
    *_, bits = x._mpf_
    return _new_interval(lib.rr_interval_from_limbs, *binary(x._mpf_), max(precision, bits))


def whole_mpf(x: Any, places: int, is_frozen: Callable[[], bool]) -> Handle:
    """The interval of a whole number that was computed just now, to so many binary places.

    A short one looks the same whether it is exact or was rounded long ago, so `is_frozen` has to tell.
    """
    *_, bits = x._mpf_
    if bits >= x.context.prec - _STRIPPED_BITS:
        return _mpf_interval(x, x.context.prec)
    if bits > PLAINLY_EXACT_BITS and abs(x) >= 2**DOUBLE_BITS and is_frozen():
        return _mpf_interval(x, DOUBLE_BITS)
    return _mpf_interval(x, int(x.context.mag(x)) + places)


def _sympy_interval(x: Any, is_proof: bool) -> Handle:
    _, significand, exponent, bits = x._mpf_
    if significand and x._prec <= 1:
        # SymPy's 0.e-122 only gives the size of the error.
        return _ball(number(0), number(4 * abs(x)))
    rounding = _mpf_interval(x, x._prec)
    if significand and is_proof:
        # SymPy's evalf may be off by one unit more than rounding explains.
        call(lib.rr_interval_widen, rounding, power_of_two(exponent + bits - max(x._prec, bits)), None)
    return rounding


def _numpy_interval(x: Any) -> Handle:
    import numpy as np

    if x.dtype == np.float32 or not np.isfinite(x):
        return _new_interval(lib.rr_interval_from_f32, x, 0)
    info = np.finfo(x.dtype)
    value = Fraction(*x.as_integer_ratio())
    is_normal = abs(x) > info.smallest_normal
    exponent = 1 - value.denominator.bit_length() if is_normal else info.minexp - info.nmant
    significand = int(value / Fraction(2) ** exponent)
    return _new_interval(
        lib.rr_interval_from_limbs, *limbs(significand), exponent, info.nmant + 1 if is_normal else 0
    )


def rounding(x: Any, *, is_proof: bool, printed: bool = False) -> Handle:
    """The interval with no error. For a proof it also covers what a library's precision may overstate."""
    x = scalar(x)
    if isinstance(x, float):
        return _new_interval(
            lib.rr_interval_from_f32 if type(x) is Single else lib.rr_interval_from_f64, x, 0
        )
    if isinstance(x, str | Decimal):
        data = encoded(str(x))
        return _new_interval(lib.rr_interval_from_text, data, len(data), int(printed), 0)
    if (exact := as_rational(x)) is not None:
        return _ball(number(exact), number(0))
    if hasattr(x, "_mpi_"):
        lower, upper = (new_number(lib.rr_number_from_limbs, *binary(end)) for end in x._mpi_)
        return _new_interval(lib.rr_interval_from_ends, lower, upper, c.RR_ENDS_CLOSED)
    if parts := binary_parts(x):
        if is_ball(x):
            return _ball(new_number(lib.rr_number_from_limbs, *parts), number(x.rad()))
        if hasattr(x, "precision"):
            return _new_interval(lib.rr_interval_from_limbs, *parts, x.precision)
        if is_mpf(x):
            return _mpf_interval(x, _proved_precision(x) if is_proof else x.context.prec)
        return _sympy_interval(x, is_proof)
    if hasattr(x, "as_integer_ratio") and hasattr(x, "dtype"):
        return _numpy_interval(x)
    raise no_number(x)


def upper_bound(error: Any) -> Handle | None:
    """An error as the library takes it."""
    return None if error is None else number(error.upper() if is_ball(error) else error)


def interval(
    x: Real, error: Real | None = None, relative_error: Real | None = None, printed: bool = False
) -> Handle:
    """The interval for a proof. An error that is given is stated, also where it is zero."""
    widened = rounding(x, is_proof=True, printed=printed)
    if error is not None or relative_error is not None:
        call(lib.rr_interval_widen, widened, upper_bound(error), upper_bound(relative_error))
    return widened
