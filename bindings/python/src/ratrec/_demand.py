"""Values that a caller's function computes to the precision that the library asks for."""

import math
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from ctypes import POINTER, c_int64, c_size_t, c_void_p
from functools import cache
from typing import Any

from ._callbacks import Session
from ._intervals import DOUBLE_BITS, PLAINLY_EXACT_BITS, is_mpf, power_of_two, rounding, whole_mpf
from ._library import Handle, call, lib, make
from ._shapes import is_container

FIRST_BITS = 64
"""A function is first asked for so many bits, to learn the shape of its result."""
_GUARD_BITS = 20
"""mpmath works with so many more bits than are asked for."""
_PROBE_BITS = 8
"""Asked for so few, a function that heeds its precision rounds all that is not plainly exact."""


def is_function(x: object) -> bool:
    """Numbers and containers of some libraries can be called too."""
    return callable(x) and not hasattr(x, "_mpf_") and not hasattr(x, "atoms") and not is_container(x)


def _mpmath_at(precision: Callable[[int], int]) -> AbstractContextManager[object]:
    """Changes mpmath's precision by this function, if mpmath is in use."""
    mpmath = sys.modules.get("mpmath")
    return mpmath.workprec(precision(mpmath.mp.prec)) if mpmath else nullcontext()


def _working_at(bits: int) -> AbstractContextManager[object]:
    """A function that ignores its argument still gets more precise in this way."""
    return _mpmath_at(lambda callers: max(callers, bits + _GUARD_BITS, DOUBLE_BITS + _GUARD_BITS))


def computed(compute: Callable[[int], Any], bits: int) -> Any:
    with _working_at(bits):
        return compute(bits)


def _is_coarser(x: Any, bits: int) -> bool:
    """Whether it is a float whose last place is no finer than what was asked for."""
    if isinstance(x, float):
        return math.log2(math.ulp(x)) >= -bits
    return bool(is_mpf(x) and x and x.context.mag(x) - x.context.prec >= -bits and not x.context.isint(x))


def _interval(x: Any, bits: int, is_proof: bool, is_frozen: Callable[[], bool]) -> Handle:
    """The interval of what a function gave when it was asked for an error of 2**-bits."""
    # A float that cannot have that error states none, so a guess allows for its noise.
    if isinstance(x, int) or (not is_proof and _is_coarser(x, bits)):
        return rounding(x, is_proof=True)
    widened = (
        whole_mpf(x, bits, is_frozen)
        if is_mpf(x) and x and x.context.isint(x)
        else rounding(x, is_proof=True)
    )
    call(lib.rr_interval_widen, widened, power_of_two(-bits), None)
    return widened


def wrap_compute(
    options: Session, count: int, compute: Callable[[int], Sequence[Any]], is_proof: bool
) -> Any:
    """`compute` as an rr_compute_fn."""

    @cache
    def rough() -> Sequence[Any]:
        with _mpmath_at(lambda _: PLAINLY_EXACT_BITS):
            return compute(_PROBE_BITS)

    def on_compute(bits: int, _count: int, slots: Any) -> int:
        with _working_at(bits):
            values = compute(bits)
            if len(values) != count:
                raise ValueError(f"compute gave {len(values)} values, not {count}")
            for index, value in enumerate(values):

                def is_frozen(index: int = index, value: Any = value) -> bool:
                    return is_proof and bool(rough()[index] == value)

                slots[index] = _interval(value, bits, is_proof, is_frozen).release()
        return 0

    return options.wrap(on_compute, c_int64, c_size_t, POINTER(c_void_p))


def on_demand(
    options: Session, count: int, compute: Callable[[int], Sequence[Any]], is_proof: bool
) -> Handle:
    function = wrap_compute(options, count, compute, is_proof)
    return make(lib.rr_values_on_demand, lib.rr_values_free, count, function, None)
