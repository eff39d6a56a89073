"""Python's numbers to and from the library's."""

import math
import numbers
import operator
from collections.abc import Callable
from ctypes import byref, c_int32, c_size_t, c_void_p, create_string_buffer
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

from ._library import Handle, call, certain, checked, failure, lib, make
from ._outcomes import Status

Real: TypeAlias = str | SupportsFloat
"""Text, or a number of Python, NumPy, mpmath or SymPy."""

INT64_MAX = 2**63 - 1
_NUMERATOR, _DENOMINATOR = 1, 2


def is_word(value: object) -> bool:
    return isinstance(value, int) and abs(value) <= INT64_MAX


def word(value: Real, name: str) -> int:
    """ctypes would silently wrap a value that is too large."""
    exact = fraction_of(number(value))
    if exact.denominator != 1 or abs(exact) > INT64_MAX:
        raise failure(Status.INVALID, f"{name} must be a whole number below 2**63")
    return exact.numerator


def as_double(value: Real) -> float:
    """The nearest double that is not nearer to zero, so that an error never shrinks."""
    if isinstance(value, float):
        return value
    exact = fraction_of(number(value))
    rounded = float(exact)
    return (
        rounded
        if abs(rounded) >= abs(exact)
        else math.nextafter(rounded, math.inf if exact > 0 else -math.inf)
    )


def encoded(text: str) -> bytes:
    """A lone surrogate becomes bytes that the library refuses, with their offset."""
    return text.encode("utf-8", "surrogatepass")


def terminated(text: str) -> bytes:
    data = encoded(text)
    if 0 in data:
        raise failure(Status.PARSE, f"a NUL in the text (at byte {data.index(0)})")
    return data


def _limbs(value: int) -> tuple[int, bytes, int]:
    count = (value.bit_length() + 63) // 64
    return -1 if value < 0 else 1, abs(value).to_bytes(8 * count, "little"), count


def _binary(parts: tuple[int, int, int, int]) -> tuple[int, bytes, int, int]:
    """The sign, limbs, count and exponent of the tuple that mpmath and SymPy hold."""
    negative, significand, exponent, _ = parts
    if significand == 0 and exponent != 0:
        raise failure(Status.INVALID, "the value must be finite")
    clamped = max(-INT64_MAX, min(int(exponent), INT64_MAX))
    return *_limbs(-int(significand) if negative else int(significand)), clamped


def _new_number(function: Callable[..., int], *arguments: Any) -> Handle:
    return make(function, lib.rr_number_free, *arguments)


def _new_interval(function: Callable[..., int], *arguments: Any) -> Handle:
    return make(function, lib.rr_interval_free, *arguments)


def number(value: Any) -> Handle:
    """The exact value."""
    if isinstance(value, numbers.Integral):
        return _new_number(lib.rr_number_from_limbs, *_limbs(operator.index(value)), 0)
    if isinstance(value, numbers.Rational):
        return _new_number(lib.rr_number_from_quotient, number(value.numerator), number(value.denominator))
    if isinstance(value, float):
        return _new_number(lib.rr_number_from_f64, value)
    if isinstance(value, str | Decimal):
        data = encoded(str(value))
        return _new_number(lib.rr_number_from_text, data, len(data), 0)
    if hasattr(value, "_mpf_"):
        return _new_number(lib.rr_number_from_limbs, *_binary(value._mpf_))
    if hasattr(value, "as_integer_ratio"):
        return number(Fraction(*value.as_integer_ratio()) if value - value == 0 else float("nan"))
    raise TypeError(f"expected a real number or text, not {type(value).__name__}")


def optional_number(value: Real | None) -> Handle | None:
    return None if value is None else number(value)


def _own_interval(x: Any, printed: bool) -> Handle:
    if isinstance(x, float):
        return _new_interval(lib.rr_interval_from_f64, x, 0)
    if isinstance(x, str | Decimal):
        data = encoded(str(x))
        return _new_interval(lib.rr_interval_from_text, data, len(data), int(printed), 0)
    if isinstance(x, numbers.Rational):
        return _new_interval(lib.rr_interval_from_ends, number(x), number(x), 0)
    if hasattr(x, "_mpi_"):
        lower, upper = (_new_number(lib.rr_number_from_limbs, *_binary(end)) for end in x._mpi_)
        return _new_interval(lib.rr_interval_from_ends, lower, upper, 0)
    if hasattr(x, "_mpf_"):
        # SymPy keeps a precision for each number; mpmath only has that of the context.
        precision = x._prec if hasattr(x, "_prec") else x.context.prec
        return _new_interval(lib.rr_interval_from_limbs, *_binary(x._mpf_), max(precision, x._mpf_[3]))
    if hasattr(x, "as_integer_ratio") and hasattr(x, "dtype"):
        return _numpy_interval(x)
    raise TypeError(f"expected a real number or text, not {type(x).__name__}")


def _numpy_interval(x: Any) -> Handle:
    import numpy as np

    if x.dtype == np.float32 or not np.isfinite(x):
        return _new_interval(lib.rr_interval_from_f32, x, 0)
    info, value = np.finfo(x.dtype), Fraction(*x.as_integer_ratio())
    is_normal = abs(x) > info.smallest_normal
    exponent = 1 - value.denominator.bit_length() if is_normal else info.minexp - info.nmant
    significand = int(value / Fraction(2) ** exponent)
    return _new_interval(
        lib.rr_interval_from_limbs, *_limbs(significand), exponent, info.nmant + 1 if is_normal else 0
    )


def interval(x: Real, error: Real = 0, relative_error: Real = 0, printed: bool = False) -> Handle:
    own = _own_interval(x, printed)
    if error != 0 or relative_error != 0:
        call(lib.rr_interval_widen, own, number(error), number(relative_error))
    return own


def known(
    max_den: Real | None,
    max_num: Real | None = None,
    den_divides: Real | None = None,
    chance: float | None = None,
) -> Handle:
    if sum(given is not None for given in (max_den, den_divides, chance)) > 1:
        raise TypeError("give only one of max_den, den_divides and chance")
    if max_den is not None:
        return make(lib.rr_known_bounds, lib.rr_known_free, number(max_den), optional_number(max_num))
    if max_num is not None:
        raise TypeError("max_num needs max_den")
    if den_divides is not None:
        return make(lib.rr_known_divides, lib.rr_known_free, number(den_divides))
    return make(lib.rr_known_nothing, lib.rr_known_free, chance or 0)


def integer_of(value: Handle | int, part: int = _NUMERATOR) -> int:
    count, sign = c_size_t(), c_int32()
    lib.rr_number_to_limbs(value, part, None, 0, byref(count), byref(sign))
    limbs = create_string_buffer(8 * count.value)
    checked(lib.rr_number_to_limbs(value, part, limbs, count, byref(count), byref(sign)))
    return sign.value * int.from_bytes(limbs.raw, "little")


def fraction_of(value: Handle | int) -> Fraction:
    return Fraction(integer_of(value), integer_of(value, _DENOMINATOR))


def vector_call(count: int, function: Callable[..., int], *arguments: Any) -> list[Fraction]:
    """Calls a function whose last parameters are the numerators, a denominator and why."""
    slots, den = (c_void_p * count)(), Handle(None, lib.rr_number_free)
    status = call(function, *arguments, slots, byref(den._as_parameter_))
    nums = [Handle(slot, lib.rr_number_free) for slot in slots]
    certain(status)
    common = integer_of(den)
    return [Fraction(integer_of(num), common) for num in nums]
