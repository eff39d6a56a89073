"""The precision that a bound on the denominator calls for."""

from ctypes import byref, c_double, c_int64, c_void_p
from typing import Literal

from ._convert import Real, as_double, number, word
from ._library import call, checked, lib, take_text
from ._outcomes import Status


def tolerance(max_den: Real, rule: Literal["unique", "zhang_feng"] = "unique") -> float:
    """The radius, error and rounding together, that is enough for the rule."""
    radius = c_double()
    status = lib.rr_tolerance(
        word(max_den, "max_den"), {"unique": 0, "zhang_feng": 1}.get(rule, -1), byref(radius)
    )
    checked(status, 'max_den must be at least 1, and rule "unique" or "zhang_feng"')
    return radius.value


def error_budget(max_den: Real, max_abs: Real = 1.0) -> float | None:
    """The error that floats up to max_abs may have; None if floats cannot suffice."""
    error = c_double()
    status = lib.rr_error_budget(word(max_den, "max_den"), as_double(max_abs), byref(error))
    verdict = checked(status, "max_den must be at least 1, and max_abs finite and not negative")
    return error.value if verdict == Status.OK else None


def digits_needed(max_den: Real) -> int:
    """The decimal places that leave at most one fit."""
    text, digits, bits = c_void_p(), c_int64(), c_int64()
    checked(lib.rr_number_to_text(number(max_den), 0, byref(text)))
    call(lib.rr_precision_str, take_text(text.value).encode(), byref(digits), byref(bits))
    return digits.value
