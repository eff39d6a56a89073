"""Many numbers into the library in a few calls."""

import itertools
import math
import sys
from array import array
from collections.abc import Sequence
from decimal import Decimal
from enum import Enum, auto
from fractions import Fraction
from typing import Any

from ._convert import Single, as_rational, encoded, is_a, scalar, terminated
from ._intervals import DOUBLE_BITS, rounding
from ._library import Handle, call, lib, make
from ._shapes import array_entries

_SINGLE_BITS = 24
_MAX_DOUBLE_EXPONENT = 900
"""Of a whole significand: well within the normal doubles."""


class _Way(Enum):
    """How a number goes into a list."""

    TEXT = auto()
    SINGLE = auto()
    DOUBLE = auto()
    INTERVAL = auto()


def address(items: "array[Any]") -> int:
    return items.buffer_info()[0]


def _hexadecimal(exact: int | Fraction) -> str:
    return f"{exact.numerator:#x}/{exact.denominator:#x}"


def _as_double(x: Any) -> float | None:
    """The double, if a float of another library is one, in value and in precision."""
    if not hasattr(x, "_mpf_") or hasattr(x, "rad") or hasattr(x, "_mpi_"):
        return None
    if x != x or abs(x) == math.inf:
        return float(x)
    precision = getattr(x, "_prec", None) or getattr(x, "precision", None) or x.context.prec
    _, significand, exponent, bits = x._mpf_
    is_in_range = abs(exponent) < _MAX_DOUBLE_EXPONENT or not significand
    return float(x) if precision == DOUBLE_BITS and bits <= DOUBLE_BITS and is_in_range else None


def _way_in(x: Any, is_proof: bool) -> tuple[_Way, Any]:
    if type(x) is Fraction or type(x) is int:
        return _Way.TEXT, _hexadecimal(x)
    if isinstance(x := scalar(x), float):
        return _Way.SINGLE if type(x) is Single else _Way.DOUBLE, x
    if isinstance(x, str | Decimal):
        return _Way.TEXT, str(x) if "\0" not in str(x) else terminated(str(x))
    if (exact := as_rational(x)) is not None:
        return _Way.TEXT, _hexadecimal(exact)
    if hasattr(x, "dtype") and (x.dtype == "float32" or (x.dtype.kind == "f" and x - x != 0)):
        return _Way.SINGLE, x
    if isinstance(x, Handle):
        return _Way.INTERVAL, x
    if is_a(x, "sympy", "Number") and not x.is_finite:
        return _Way.DOUBLE, float(x)
    if hasattr(x, "rad") and not x.is_finite():
        return _Way.DOUBLE, math.nan
    double = None if is_proof and is_a(x, "sympy", "Float") else _as_double(x)
    return (_Way.INTERVAL, rounding(x, is_proof=is_proof)) if double is None else (_Way.DOUBLE, double)


def _add(values: Handle, way: _Way, items: Sequence[Any]) -> None:
    if way is _Way.TEXT:
        data = encoded("\0".join(items))
        call(lib.rr_values_add_text, values, len(items), data, len(data))
    elif way is _Way.INTERVAL:
        for item in items:
            call(lib.rr_values_add_interval, values, item)
    else:
        floats = array("d", items)
        precision = _SINGLE_BITS if way is _Way.SINGLE else DOUBLE_BITS
        call(lib.rr_values_add_floats, values, len(floats), address(floats), precision)


def _add_array(values: Handle, entries: Any) -> None:
    np = sys.modules["numpy"]
    if np.can_cast(entries.dtype, np.int64):
        words = np.require(entries, np.int64, ["C", "A"])
        call(lib.rr_values_add_i64, values, words.size, words.ctypes.data)
    elif entries.dtype.char in "fd":
        floats = np.require(entries, np.float64, ["C", "A"])
        precision = _SINGLE_BITS if entries.dtype.char == "f" else DOUBLE_BITS
        call(lib.rr_values_add_floats, values, floats.size, floats.ctypes.data, precision)
    else:
        _add_list(values, array_entries(entries), False)


def _add_list(values: Handle, leaves: Sequence[Any], is_proof: bool) -> None:
    kinds = set(map(type, leaves))
    if kinds == {float}:
        _add(values, _Way.DOUBLE, leaves)
    elif kinds == {int} and max(leaves) < 2**63 and min(leaves) > -(2**63):
        words = array("q", leaves)
        call(lib.rr_values_add_i64, values, len(words), address(words))
    elif kinds and kinds <= {int, Fraction}:
        data = b"\0".join([b"%#x/%#x" % x.as_integer_ratio() for x in leaves])
        call(lib.rr_values_add_text, values, len(leaves), data, len(data))
    elif kinds == {str} and "\0" not in "".join(leaves):
        _add(values, _Way.TEXT, leaves)
    else:
        ways = (_way_in(x, is_proof) for x in leaves)
        for way, group in itertools.groupby(ways, lambda pair: pair[0]):
            _add(values, way, [item for _, item in group])


def values_of(leaves: Sequence[Any], *, is_proof: bool = False) -> Handle:
    """A list of approximations."""
    values = make(lib.rr_values_new, lib.rr_values_free)
    _add_list(values, leaves, is_proof)
    return values


def data_of(*parts: Any, bits: bool = False) -> Handle:
    """A list of a problem's data, from lists and NumPy arrays."""
    values = make(lib.rr_values_new, lib.rr_values_free)
    for part in parts:
        if is_a(part, "numpy", "ndarray"):
            _add_array(values, part)
        else:
            _add_list(values, part, False)
    if bits:
        call(lib.rr_values_take_bits, values)
    return values
