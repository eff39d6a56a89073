"""Whole results: vectors, precision on demand, and factors."""

from collections.abc import Callable, Iterable, Sequence
from ctypes import byref, c_double, c_int64, c_void_p
from fractions import Fraction
from functools import partial
from typing import Any, Unpack, overload

from ._bulk import wrap_compute
from ._callbacks import Work, session
from ._convert import Real, fraction_of, interval, is_word, known, number, terminated, vector_call, word
from ._library import call, certain, failure, lib, pointers, strings, take_text
from ._outcomes import Status
from ._shapes import flat, is_a

_TRY_GUESS = "if the error or the bound is not known, guess needs neither"


def recover_vector(
    x: Iterable[Real],
    *,
    error: Real = 0,
    max_den: Real | None = None,
    den_divides: Real | None = None,
    **work: Unpack[Work],
) -> list[Fraction]:
    """The only vector within `error` of `x` whose least common denominator is at most `max_den`.

    Raises unless that is proved. With no bound the result is only likely.
    """
    values = flat(x)
    is_plain = all(type(value).__name__ in ("float", "float64") for value in [*values, error or 0.0])
    with session("recover_vector", work) as own:
        if is_plain and is_word(max_den) and den_divides is None:
            nums, den, doubles = (c_int64 * len(values))(), c_int64(), (c_double * len(values))(*values)
            status = own.run(
                lib.rr_recover_vector, len(values), doubles, error or 0.0, max_den, nums, byref(den)
            )
            # The general call below explains an error, and has no limit on the numerators.
            if status >= 0 or own.raised:
                certain(status, _TRY_GUESS)
                return [Fraction(num, den.value) for num in nums]
        intervals = [interval(value, error) for value in values]
        question = len(values), pointers(intervals), known(max_den, None, den_divides)
        return vector_call(
            len(values), partial(own.run, lib.rr_recover_intervals), *question, advice=_TRY_GUESS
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

    with session() as own:
        computing = wrap_compute(
            own, count, lambda bits: [compute(bits)] if length is None else flat(compute(bits))
        )
        judging = check and own.wrap_check(
            lambda candidate: check(candidate[0] if length is None else candidate)
        )
        question = count, computing, judging, None, known(max_den), word(max_bits, "max_bits")
        found = vector_call(count, partial(own.run, lib.rr_refine), *question)
    return found[0] if length is None else found


def polynomial_text(polynomial: Any) -> bytes:
    """SymPy's constants would read as variables."""
    if is_a(polynomial, "sympy", "Poly"):
        polynomial = polynomial.as_expr()
    if is_a(polynomial, "sympy", "Expr"):
        for atom in polynomial.atoms():
            if not (atom.is_Symbol or atom.is_Rational or atom.is_Float):
                raise failure(Status.INVALID, f"{atom} is neither a variable nor a rational coefficient")
    return terminated(str(polynomial))


def recover_factors(polynomial: object, approximate: Iterable[object]) -> tuple[Fraction, list[str]]:
    """The constant and the exact monic factors, as text. Arguments are text or SymPy expressions.

    Raises UndecidedError unless exact arithmetic confirms the product.
    """
    if isinstance(approximate, str | bytes | dict):
        raise TypeError(f"expected several factors, not {type(approximate).__name__}")
    texts = list(map(polynomial_text, approximate))
    slots, constant = (c_void_p * len(texts))(), c_void_p()
    with session() as own:
        question = polynomial_text(polynomial), *strings(texts)
        certain(call(partial(own.run, lib.rr_recover_factors), *question, slots, byref(constant)))
    return fraction_of(number(take_text(constant.value))), [take_text(slot) for slot in slots]
