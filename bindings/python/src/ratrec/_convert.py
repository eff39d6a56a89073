"""Python's numbers to and from the library's."""

import math
import numbers
import operator
import sys
from collections.abc import Callable
from ctypes import byref, c_int32, c_size_t, c_void_p, create_string_buffer
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsFloat, TypeAlias

from . import _declarations as c
from ._library import Handle, call, certain, checked, failure, lib, make
from ._outcomes import Status

Real: TypeAlias = str | SupportsFloat
"""Text, or a number of Python, NumPy, mpmath, SymPy, gmpy2 or python-flint."""

INT64_MAX = 2**63 - 1


def is_a(x: object, module: str, name: str) -> bool:
    """Tests for a library's type without importing the library."""
    return module in sys.modules and isinstance(x, getattr(sys.modules[module], name))


class Algebraic:
    """One of the library's own algebraic numbers, which goes back in only if it is a fraction."""

    _as_fraction: Callable[..., Fraction | None]


def scalar(x: Any) -> Any:
    """The number in an array of no dimension, such as a scalar of CVXPY. All else stays as it is."""
    return x[()] if is_a(x, "numpy", "ndarray") and x.ndim == 0 else x


def is_word(value: object) -> bool:
    return isinstance(value, int) and abs(value) <= INT64_MAX


def word(value: Real, name: str) -> int:
    """ctypes would silently wrap a value that is too large."""
    if type(value) is int and abs(value) <= INT64_MAX:
        return value
    exact = fraction_of(number(value))
    if exact.denominator != 1 or abs(exact) > INT64_MAX:
        raise failure(Status.INVALID, f"{name} must be a whole number below 2**63")
    return exact.numerator


def as_double(value: Real) -> float:
    """The nearest double that is not nearer to zero, so that an error never shrinks."""
    if isinstance(value, float):
        return value
    exact = fraction_of(number(value))
    if abs(exact) > sys.float_info.max:
        raise failure(Status.INVALID, "the value is past the largest double")
    rounded = float(exact)
    outward = math.inf if exact > 0 else -math.inf
    return rounded if abs(rounded) >= abs(exact) else math.nextafter(rounded, outward)


def estimate(value: Any) -> float:
    """The nearest double, for a start, where any rounding will do."""
    if isinstance(value := scalar(value), float):
        return value
    exact = fraction_of(number(value.mid() if is_ball(value) else value))
    if abs(exact) > sys.float_info.max:
        raise failure(Status.INVALID, "the value is past the largest double")
    return float(exact)


def encoded(text: str) -> bytes:
    """A lone surrogate becomes bytes that the library refuses, with their offset."""
    return text.encode("utf-8", "surrogatepass")


def terminated(text: str) -> bytes:
    data = encoded(text)
    if 0 in data:
        raise failure(Status.PARSE, f"a NUL in the text (at byte {data.index(0)})")
    return data


def limbs(value: int) -> tuple[int, bytes, int]:
    count = (value.bit_length() + 63) // 64
    return -1 if value < 0 else 1, abs(value).to_bytes(8 * count, "little"), count


def binary(parts: tuple[int, int, int, int]) -> tuple[int, bytes, int, int]:
    """The sign, limbs, count and exponent of the tuple that mpmath and SymPy hold."""
    negative, significand, exponent, _ = parts
    if significand == 0 and exponent != 0:
        raise failure(Status.INVALID, "the value must be finite")
    clamped = max(-INT64_MAX, min(int(exponent), INT64_MAX))
    return *limbs(-int(significand) if negative else int(significand)), clamped


def new_number(function: Callable[..., int], *arguments: Any) -> Handle:
    return make(function, lib.rr_number_free, *arguments)


class Single(float):
    """A float that was stored in single precision."""


def as_rational(value: Any) -> int | Fraction | None:
    """The value of an integer or a fraction of any library; None for other types."""
    value = scalar(value)
    if isinstance(value, int | Fraction):
        return value
    if isinstance(value, Algebraic):
        return value._as_fraction()
    if hasattr(value, "__index__") and not hasattr(value, "__len__"):
        return operator.index(value)
    if isinstance(value, numbers.Rational) or type(value).__name__ == "fmpq":
        return Fraction(int(value.numerator), int(value.denominator))
    return None


def is_ball(value: Any) -> bool:
    return hasattr(value, "man_exp") and hasattr(value, "rad")


def binary_parts(value: Any) -> tuple[int, bytes, int, int] | None:
    """The sign, limbs, count and exponent of a float of any precision; None for other types."""
    if hasattr(value, "as_mantissa_exp") or is_ball(value):
        if not value.is_finite():
            raise failure(Status.INVALID, "the value must be finite")
        significand, exponent = value.mid().man_exp() if is_ball(value) else value.as_mantissa_exp()
        return binary((0, significand, exponent if significand else 0, 0))
    return binary(value._mpf_) if hasattr(value, "_mpf_") else None


def no_number(value: object) -> TypeError:
    if isinstance(value, Algebraic):
        return TypeError(
            "the algebraic number is no fraction; float() or complex() approximates it, "
            "and list() gives its coefficients"
        )
    advice = (
        "; give an approximation by its digits, with evalf, and data as fractions"
        if hasattr(value, "evalf")
        else ""
    )
    return TypeError(f"expected a real number or text, not {type(value).__name__}{advice}")


def number(value: Any) -> Handle:
    """The exact value."""
    value = scalar(value)
    if isinstance(value, float):
        return new_number(lib.rr_number_from_f64, value)
    if isinstance(value, str | Decimal):
        data = encoded(str(value))
        return new_number(lib.rr_number_from_text, data, len(data), 0)
    if isinstance(exact := as_rational(value), int):
        return new_number(lib.rr_number_from_limbs, *limbs(exact), 0)
    if exact is not None:
        return new_number(lib.rr_number_from_quotient, number(exact.numerator), number(exact.denominator))
    if is_ball(value) and value.is_finite() and not value.is_exact():
        raise failure(Status.INVALID, "expected an exact value, not a ball with a radius")
    if parts := binary_parts(value):
        return new_number(lib.rr_number_from_limbs, *parts)
    if hasattr(value, "as_integer_ratio"):
        return number(Fraction(*value.as_integer_ratio()) if value - value == 0 else float("nan"))
    raise no_number(value)


def optional_number(value: Real | None) -> Handle | None:
    return None if value is None else number(value)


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


def integer_of(value: Handle | int, part: int = c.RR_PART_NUMERATOR) -> int:
    count, sign = c_size_t(), c_int32()
    lib.rr_number_to_limbs(value, part, None, 0, byref(count), byref(sign))
    buffer = create_string_buffer(8 * count.value)
    checked(lib.rr_number_to_limbs(value, part, buffer, count, byref(count), byref(sign)))
    return sign.value * int.from_bytes(buffer.raw, "little")


def coprime_fraction(num: int, den: int) -> Fraction:
    """Fraction's constructor would take a gcd, in quadratic time. Its own operators skip that in this way."""
    made: Any = object.__new__(Fraction)
    made._numerator, made._denominator = num, den
    return made  # type: ignore[no-any-return]


def fraction_of(value: Handle | int) -> Fraction:
    return coprime_fraction(integer_of(value), integer_of(value, c.RR_PART_DENOMINATOR))


def vector_call(
    count: int, function: Callable[..., int], *arguments: Any, advice: str = ""
) -> list[Fraction]:
    """Calls a function whose last parameters are the numerators, a denominator and why."""
    slots, den = (c_void_p * count)(), Handle(None, lib.rr_number_free)
    status = call(function, *arguments, slots, byref(den._as_parameter_))
    nums = [Handle(slot, lib.rr_number_free) for slot in slots]
    certain(status, advice)
    common = integer_of(den)
    return [Fraction(integer_of(num), common) for num in nums]
