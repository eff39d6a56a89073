"""Many numbers into the library in a few calls."""

import itertools
import math
from array import array
from collections.abc import Callable, Sequence
from ctypes import POINTER, c_int64, c_size_t, c_void_p
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._callbacks import Session
from ._convert import (
    Single,
    as_rational,
    computed_interval,
    encoded,
    fraction_of,
    interval,
    number,
    terminated,
)
from ._library import Handle, call, lib, make

_TEXT, _SINGLE, _DOUBLE, _INTERVAL = 0, 24, 53, -1


def address(items: "array[Any]") -> int:
    return items.buffer_info()[0]


def _hexadecimal(exact: int | Fraction) -> str:
    return f"{exact.numerator:#x}/{exact.denominator:#x}"


def _as_double(x: Any) -> float | None:
    """The double, if a float of another library is one, in value and in precision."""
    if not hasattr(x, "_mpf_") or hasattr(x, "rad") or hasattr(x, "_mpi_"):
        return None
    if x != x or abs(x) == math.inf:
        return math.nan
    precision = getattr(x, "_prec", None) or getattr(x, "precision", None) or x.context.prec
    _, significand, exponent, bits = x._mpf_
    is_double = precision == _DOUBLE and bits <= _DOUBLE and (abs(exponent) < 900 or not significand)
    return float(x) if is_double else None


def _tagged(x: Any, is_exact: bool, is_proof: bool) -> tuple[int, Any]:
    if is_proof and hasattr(x, "_prec") and x.is_Float:
        return _INTERVAL, x
    if type(x) is Fraction or type(x) is int:
        return _TEXT, _hexadecimal(x)
    if isinstance(x, float):
        return _SINGLE if type(x) is Single else _DOUBLE, x
    if isinstance(x, str | Decimal):
        return _TEXT, str(x) if "\0" not in str(x) else terminated(str(x))
    if (exact := as_rational(x)) is not None:
        return _TEXT, _hexadecimal(exact)
    if hasattr(x, "dtype") and (x.dtype == "float32" or (x.dtype.kind == "f" and x - x != 0)):
        return _SINGLE, x
    if hasattr(x, "rad") and not x.is_finite():
        return _DOUBLE, math.nan
    if is_exact:
        return _TEXT, _hexadecimal(fraction_of(number(x)))
    double = _as_double(x)
    return (_INTERVAL, x) if double is None else (_DOUBLE, double)


def new_values() -> Handle:
    return make(lib.rr_values_new, lib.rr_values_free)


def _add(own: Handle, tag: int, items: Sequence[Any]) -> None:
    if tag == _TEXT:
        data = encoded("\0".join(items))
        call(lib.rr_values_add_text, own, len(items), data, len(data))
    elif tag == _INTERVAL:
        for item in items:
            call(lib.rr_values_add_interval, own, interval(item))
    else:
        floats = array("d", items)
        call(lib.rr_values_add_floats, own, len(floats), address(floats), tag)


def values_of(leaves: Sequence[Any], *, is_exact: bool = False, is_proof: bool = False) -> Handle:
    """For a proof, each float of another library keeps its whole interval."""
    own, kinds = new_values(), set(map(type, leaves))
    if kinds == {float}:
        _add(own, _DOUBLE, leaves)
    elif kinds == {int} and max(leaves) < 2**63 and min(leaves) > -(2**63):
        words = array("q", leaves)
        call(lib.rr_values_add_i64, own, len(words), address(words))
    elif kinds and kinds <= {int, Fraction}:
        data = b"\0".join([b"%#x/%#x" % x.as_integer_ratio() for x in leaves])
        call(lib.rr_values_add_text, own, len(leaves), data, len(data))
    elif kinds == {str} and "\0" not in "".join(leaves):
        _add(own, _TEXT, leaves)
    else:
        tagged = (_tagged(x, is_exact, is_proof) for x in leaves)
        for tag, group in itertools.groupby(tagged, lambda pair: pair[0]):
            _add(own, tag, [item for _, item in group])
    return own


def wrap_compute(own: Session, count: int, compute: Callable[[int], Sequence[Any]]) -> Any:
    def on_compute(bits: int, _count: int, slots: Any) -> int:
        values = compute(bits)
        if len(values) != count:
            raise ValueError(f"compute gave {len(values)} values, not {count}")
        for index, value in enumerate(values):
            slots[index] = computed_interval(value, bits).release()
        return 0

    return own.wrap(on_compute, c_int64, c_size_t, POINTER(c_void_p))


def on_demand(own: Session, count: int, compute: Callable[[int], Sequence[Any]]) -> Handle:
    return make(lib.rr_values_on_demand, lib.rr_values_free, count, wrap_compute(own, count, compute), None)
