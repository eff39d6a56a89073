"""Questions about one or two values."""

from __future__ import annotations

from ctypes import byref, c_int32, c_int64, c_void_p
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, TypedDict, Unpack, cast, overload

from ._arrays import ArrayResult, is_array, recover_array
from ._callbacks import CHANCE, known_keywords, session
from ._convert import (
    INT64_MAX,
    Real,
    as_rational,
    coprime_fraction,
    fraction_of,
    integer_of,
    known,
    number,
    optional_number,
)
from ._guess import Finding, guess
from ._intervals import interval
from ._library import Handle, call, certain, failure, lib, make, take_text, text_from
from ._outcomes import Evidence, Status

if TYPE_CHECKING:
    from numpy.typing import NDArray

_SHORT_BOUND = 10**100


class Options(TypedDict, total=False):
    relative_error: Real
    """Widens the interval by this share of the value's magnitude."""
    printed: bool
    """The text is a printed float, as from repr, whose last digits mean nothing."""
    max_num: Real
    den_divides: Real
    chance: float
    """With no bound: how improbable a chance fit has to be. The default is 1e-6."""


def _question(
    x: Real,
    error: Real | None,
    max_den: Real | None,
    relative_error: Real | None = None,
    printed: bool = False,
    max_num: Real | None = None,
    den_divides: Real | None = None,
    chance: float | None = None,
) -> tuple[Handle, Handle]:
    return interval(x, error, relative_error, printed), known(max_den, max_num, den_divides, chance)


def _evidence(question: tuple[Handle, Handle]) -> Evidence:
    result = Handle(None, lib.rr_result_free)
    with session() as settings:
        status = call(partial(settings.run, lib.rr_recover_interval), *question, byref(result._as_parameter_))
    if result.pointer is None:
        return Evidence(status)
    second, unique_up_to = lib.rr_result_second(result), lib.rr_result_unique_up_to(result)
    return Evidence(
        status,
        fraction_of(lib.rr_result_fraction(result)),
        second and fraction_of(second),
        unique_up_to and integer_of(unique_up_to),
        lib.rr_result_log10_chance(result),
        lib.rr_result_digits_needed(result) or None,
    )


def _guessed(x: Real, error: Real | None, max_den: Real | None, options: Options) -> Finding | None:
    """The finding of `guess`, where the caller gives neither a bound nor an error."""
    if error is not None or max_den is not None or options.keys() - {"chance"}:
        return None
    finding: Finding = guess([x], chance=options.get("chance", CHANCE), evidence=True)[0]
    return finding


def _of_finding(finding: Finding, of_interval: Evidence) -> Evidence:
    fraction = finding.candidate if isinstance(finding.candidate, Fraction) else None
    rivals = () if finding.status == Status.LIKELY else finding.runners_up
    return Evidence(
        finding.status,
        fraction,
        next(iter(rivals), None),
        of_interval.unique_up_to if of_interval.fraction == fraction else 0,
        finding.log10_chance,
    )


def evidence(
    x: Real, *, error: Real | None = None, max_den: Real | None = None, **options: Unpack[Options]
) -> Evidence:
    """The verdict of `recover` with the evidence for it. It raises only for bad input."""
    found = _evidence(_question(x, error, max_den, **known_keywords(options, Options, "evidence")))
    finding = _guessed(x, error, max_den, options)
    return _of_finding(finding, found) if finding else found


def _from_short_text(text: str, max_den: Any) -> Fraction | None:
    """The library's quickest way. Whatever it does not prove takes the general one, which says why."""
    if not (type(max_den) is int and 0 < max_den < _SHORT_BOUND and len(text) <= 200 and text.isprintable()):
        return None
    num, den = c_void_p(), c_void_p()
    status = lib.rr_recover_str(text.encode(), None, b"%d" % max_den, byref(num), byref(den), None)
    texts = take_text(num.value), take_text(den.value)
    return coprime_fraction(*map(int, texts)) if status == Status.OK else None


@overload
def recover(x: NDArray[Any], *, error: Real | NDArray[Any] | None = None, max_den: Real) -> ArrayResult: ...  # type: ignore[overload-overlap]
@overload
def recover(
    x: Real, *, error: Real | None = None, max_den: Real | None = None, **options: Unpack[Options]
) -> Fraction: ...
def recover(x: Any, *, error: Any = None, max_den: Any = None, **options: Any) -> Fraction | ArrayResult:
    """The only fraction within `error` of `x` whose denominator is at most `max_den`.

    A float stands for all that rounds to it; text and Decimal are good to their last digit.
    Raises AmbiguousError if several fit and NoFractionError if none does. With no bound the verdict
    is that of `guess`: likely, not proved. A NumPy array goes to `recover_array`.
    """
    has_no_error = error is None or (type(error) is int and error == 0)
    is_plain = isinstance(x, float) and (has_no_error or isinstance(error, float)) and not options
    if is_plain and type(max_den) is int and 0 < max_den <= INT64_MAX:
        num, den = c_int64(), c_int64()
        if lib.rr_recover_i64(x, error or 0.0, max_den, byref(num), byref(den)) == 0:
            return Fraction(num.value, den.value)
    is_short = type(x) is str and has_no_error and not options
    if is_short and (proved := _from_short_text(x, max_den)) is not None:
        return proved
    known_keywords(options, Options, "recover")
    if is_array(x):
        if max_den is None:
            raise TypeError("an array needs max_den; guess needs no bound")
        return recover_array(x, error=0 if error is None else error, max_den=max_den, **options)
    question = _question(x, error, max_den, **options)
    found = _evidence(question)
    if finding := _guessed(x, error, max_den, cast(Options, options)):
        found = _of_finding(finding, found)
    if found.fraction is not None and found.status != Status.AMBIGUOUS:
        return found.fraction
    if finding:
        raise failure(found.status, f"the value has no likely exact value: {finding.reason}", found)
    with session() as settings:
        raise failure(found.status, text_from(partial(settings.run, lib.rr_explain), *question), found)


def nearest(x: Real, max_den: Real, max_num: Real | None = None) -> Fraction:
    """The closest fraction to the exact value of `x`. There always is one, so it proves nothing."""
    question = number(x), number(max_den), optional_number(max_num)
    with session() as settings:
        return fraction_of(make(partial(settings.run, lib.rr_nearest), lib.rr_number_free, *question))


def compare(a: Real, b: Real, *, error: Real | None = None, max_den: Real | None = None) -> int:
    """Proves a < b, a == b or a > b, as -1, 0 or 1. Raises UndecidedError if that needs more digits.

    `error` and `max_den` apply to each argument that is not an exact int or Fraction.
    """
    order, bits = c_int32(), c_int64()
    sides: list[Handle | None] = []
    for x in (a, b):
        sides += (
            [interval(x), None]
            if as_rational(x) is not None
            else [interval(x, error), optional_number(max_den)]
        )
    with session() as settings:
        status = call(partial(settings.run, lib.rr_compare), *sides, byref(order), byref(bits))
    if status == Status.UNDECIDED and bits.value:
        raise failure(status, f"undecided: an error of 2**-{bits.value} would decide it")
    if status == Status.UNDECIDED:
        raise failure(status, "undecided: the intervals overlap, and only max_den can prove equality")
    if status == Status.AMBIGUOUS:
        raise failure(
            status,
            "the values differ only by rounding noise; state their error, which may be 0",
        )
    certain(status)
    return order.value
