"""Whole results: vectors, precision on demand, and factors."""

from collections.abc import Callable, Iterable, Sequence
from ctypes import POINTER, byref, c_char_p, c_double, c_int64, c_size_t, c_void_p
from fractions import Fraction
from typing import Any, overload

from ._convert import (
    Real,
    fraction_of,
    integer_of,
    interval,
    is_word,
    known,
    number,
    terminated,
    vector_call,
    word,
)
from ._library import call, callbacks, certain, lib, pointers, take_text


def recover_vector(
    x: Iterable[Real], *, error: Real = 0, max_den: Real | None = None, den_divides: Real | None = None
) -> list[Fraction]:
    """The only vector within `error` of `x` whose least common denominator is at most `max_den`.

    Raises unless that is proved. With no bound the result is only likely.
    """
    if isinstance(x, str):
        raise TypeError("expected several values, not one text")
    values: list[Any] = list(x)
    if (
        all(isinstance(value, float) for value in [*values, error or 0.0])
        and is_word(max_den)
        and den_divides is None
    ):
        nums, den = (c_int64 * len(values))(), c_int64()
        status = lib.rr_recover_vector(
            len(values), (c_double * len(values))(*values), error or 0.0, max_den, nums, byref(den)
        )
        # The general call below explains an error, and has no limit on the numerators.
        if status >= 0:
            certain(status)
            return [Fraction(num, den.value) for num in nums]
    intervals = [interval(value, error) for value in values]
    return vector_call(
        len(values),
        lib.rr_recover_intervals,
        len(values),
        pointers(intervals),
        known(max_den, None, den_divides),
    )


@overload
def refine(
    compute: Callable[[int], Real],
    *,
    max_den: Real | None = None,
    check: Callable[[Fraction], bool] | None = None,
    max_bits: int = 0,
) -> Fraction: ...
@overload
def refine(
    compute: Callable[[int], Sequence[Real]],
    *,
    length: int,
    max_den: Real | None = None,
    check: Callable[[list[Fraction]], bool] | None = None,
    max_bits: int = 0,
) -> list[Fraction]: ...
def refine(
    compute: Callable[[int], Any],
    *,
    length: int | None = None,
    max_den: Real | None = None,
    check: Callable[[Any], bool] | None = None,
    max_bits: int = 0,
) -> Fraction | list[Fraction]:
    """Recovers what `compute(bits)` gives with an error of at most 2**-bits, asking as often as needed.

    With `length` it gives that many values. With no bound the precision doubles until a candidate
    holds and `check` accepts it; that result is only likely.
    """
    count = 1 if length is None else length

    def on_compute(bits: int, _count: int, slots: Any) -> int:
        values = [compute(bits)] if length is None else list(compute(bits))
        if len(values) != count:
            raise ValueError(f"compute gave {len(values)} values, not {count}")
        for index, value in enumerate(values):
            slots[index] = interval(value, Fraction(1, 1 << bits)).release()
        return 0

    def on_check(_count: int, nums: Any, den: int) -> int:
        candidate = [Fraction(integer_of(nums[index]), integer_of(den)) for index in range(count)]
        return int(check is None or bool(check(candidate[0] if length is None else candidate)))

    with callbacks() as wrap:
        functions = (
            wrap(on_compute, c_int64, c_size_t, POINTER(c_void_p)),
            wrap(on_check, c_size_t, POINTER(c_void_p), c_void_p),
        )
        found = vector_call(
            count, lib.rr_refine, count, *functions, None, known(max_den), word(max_bits, "max_bits")
        )
    return found[0] if length is None else found


def recover_factors(polynomial: object, approximate: Iterable[object]) -> tuple[Fraction, list[str]]:
    """The constant and the exact monic factors, as text. Arguments are text or SymPy expressions.

    Raises UndecidedError unless exact arithmetic confirms the product.
    """
    if isinstance(approximate, str):
        raise TypeError("expected several factors, not one text")
    texts = [terminated(str(factor)) for factor in approximate]
    slots, constant = (c_void_p * len(texts))(), c_void_p()
    certain(
        call(
            lib.rr_recover_factors,
            terminated(str(polynomial)),
            len(texts),
            (c_char_p * len(texts))(*texts),
            slots,
            byref(constant),
        )
    )
    return fraction_of(number(take_text(constant.value))), [take_text(slot) for slot in slots]
