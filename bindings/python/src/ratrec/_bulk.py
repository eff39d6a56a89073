"""Many numbers into the library, and out of it, in a few calls."""

import itertools
import math
from array import array
from collections.abc import Callable, Sequence
from ctypes import POINTER, byref, c_int64, c_size_t, c_void_p
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any

from . import _declarations as c
from ._callbacks import Session
from ._convert import (
    Single,
    as_rational,
    computed_interval,
    coprime_fraction,
    encoded,
    fraction_of,
    interval,
    number,
    terminated,
)
from ._library import Handle, call, lib, make, text_from
from ._outcomes import InputError, Status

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
    return (
        float(x)
        if precision == _DOUBLE and bits <= _DOUBLE and (abs(exponent) < 900 or not significand)
        else None
    )


def _tagged(x: Any, is_exact: bool) -> tuple[int, Any]:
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
    if is_exact:
        return _TEXT, _hexadecimal(fraction_of(number(x)))
    double = _as_double(x)
    return (_INTERVAL, x) if double is None else (_DOUBLE, double)


def new_values() -> Handle:
    return make(lib.rr_values_new, lib.rr_values_free)


def values_of(leaves: Sequence[Any], *, is_exact: bool = False, is_proof: bool = False) -> Handle:
    """For a proof, each float of another library keeps its whole interval."""
    own, kinds = new_values(), set(map(type, leaves))
    if kinds == {float}:
        floats = array("d", leaves)
        call(lib.rr_values_add_floats, own, len(floats), address(floats), _DOUBLE)
        return own
    if kinds == {int} and max(leaves) < 2**63 and min(leaves) > -(2**63):
        words = array("q", leaves)
        call(lib.rr_values_add_i64, own, len(words), address(words))
        return own
    if kinds == {int}:
        data = encoded("/0x1\0".join(map(hex, leaves)) + "/0x1")
        call(lib.rr_values_add_text, own, len(leaves), data, len(data))
        return own
    tagged = [
        (_INTERVAL, x) if is_proof and hasattr(x, "_prec") and x.is_Float else _tagged(x, is_exact)
        for x in leaves
    ]
    for tag, group in itertools.groupby(tagged, lambda pair: pair[0]):
        items = [item for _, item in group]
        if tag == _TEXT:
            data = encoded("\0".join(items))
            call(lib.rr_values_add_text, own, len(items), data, len(data))
        elif tag == _INTERVAL:
            for item in items:
                call(lib.rr_values_add_interval, own, interval(item))
        else:
            floats = array("d", items)
            call(lib.rr_values_add_floats, own, len(floats), address(floats), tag)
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


class Answer:
    """The result of a call whose last parameters are an answer and why."""

    def __init__(self, function: Callable[..., int], *arguments: Any) -> None:
        self.handle = Handle(None, lib.rr_answer_free)
        self.status = call(function, *arguments, byref(self.handle._as_parameter_))
        self.len: int = lib.rr_answer_len(self.handle)
        self._lines: dict[int, list[str]] = {}

    def lines(self, notation: int) -> list[str]:
        if notation not in self._lines:
            self._lines[notation] = text_from(lib.rr_answer_text, self.handle, notation).splitlines()
        return self._lines[notation]

    def fractions(self) -> list[Any]:
        """With None for each entry that is no fraction."""
        if self.len == 0:
            return []
        nums, dens = array("q", [0]) * self.len, array("q", [0]) * self.len
        try:
            call(lib.rr_answer_i64, self.handle, address(nums), address(dens))
        except InputError:
            parts = (line.partition("/") for line in self.lines(c.RR_NOTATION_HEX))
            return [
                coprime_fraction(int(num, 16), int(den or "1", 16)) if num else None for num, _, den in parts
            ]
        # Large results repeat few values.
        known = {pair: Fraction(*pair) for pair in set(zip(nums, dens, strict=True)) if pair[1]}
        return list(map(known.get, zip(nums, dens, strict=True)))

    @cached_property
    def evidence(self) -> "list[array[Any]]":
        """The statuses, the flags, and the logarithms of the chances and the errors."""
        columns: list[array[Any]] = [array(kind, [0]) * self.len for kind in "iidd"]
        if self.len:
            call(lib.rr_answer_evidence, self.handle, *map(address, columns))
        return columns

    def is_likely(self, index: int) -> bool:
        return bool(self.evidence[0][index] == Status.LIKELY)

    def value(self, index: int, bits: int) -> Fraction:
        return fraction_of(make(lib.rr_answer_value, lib.rr_number_free, self.handle, index, bits))

    def details(self, index: int) -> "Answer":
        return Answer(lib.rr_answer_details, self.handle, index)
