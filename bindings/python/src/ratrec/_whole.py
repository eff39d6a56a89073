"""Whole results: vectors, and precision on demand."""

from collections.abc import Callable, Iterable, Sequence
from ctypes import byref, c_double, c_int64
from fractions import Fraction
from functools import partial
from typing import Any, Unpack, overload

from ._callbacks import Work, session
from ._convert import Real, is_word, known, vector_call, word
from ._demand import wrap_compute
from ._guess import guess
from ._intervals import interval
from ._library import certain, lib, pointers
from ._shapes import flat

_TRY_GUESS = "if the error or the bound is not known, guess needs neither"
_NOT_SETTLED = (
    "the value may be no such fraction, need more than max_bits, or not get more precise with its bits"
)


def recover_vector(
    x: Iterable[Real],
    *,
    error: Real | None = None,
    max_den: Real | None = None,
    den_divides: Real | None = None,
    **work: Unpack[Work],
) -> list[Fraction]:
    """The only vector within `error` of `x` whose least common denominator is at most `max_den`.

    Raises unless that is proved. With no bound this is `guess`, and the result is only likely.
    """
    values = flat(x)
    if error is max_den is den_divides is None:
        return list(guess(values, **work))
    is_plain = all(type(value).__name__ in ("float", "float64") for value in [*values, error or 0.0])
    with session("recover_vector", work) as options:
        if is_plain and is_word(max_den) and den_divides is None:
            nums, den, doubles = (c_int64 * len(values))(), c_int64(), (c_double * len(values))(*values)
            status = options.run(
                lib.rr_recover_vector, len(values), doubles, error or 0.0, max_den, nums, byref(den)
            )
            # The general call below explains an error, and has no limit on the numerators.
            if status >= 0 or options.raised:
                certain(status, _TRY_GUESS)
                return [Fraction(num, den.value) for num in nums]
        intervals = [interval(value, error) for value in values]
        question = len(values), pointers(intervals), known(max_den, None, den_divides)
        return vector_call(
            len(values), partial(options.run, lib.rr_recover_intervals), *question, advice=_TRY_GUESS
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
    holds and `check` accepts it; that result is only likely. mpmath's precision is set for each call.
    """
    count = 1 if length is None else length

    with session() as options:
        computing = wrap_compute(
            options,
            count,
            lambda bits: [compute(bits)] if length is None else flat(compute(bits)),
            max_den is not None,
        )
        judging = check and options.wrap_check(
            lambda candidate: check(candidate[0] if length is None else candidate)
        )
        question = count, computing, judging, None, known(max_den), word(max_bits, "max_bits")
        found = vector_call(count, partial(options.run, lib.rr_refine), *question, advice=_NOT_SETTLED)
    return found[0] if length is None else found
