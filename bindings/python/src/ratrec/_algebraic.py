"""Minimal polynomials and integer relations."""

from collections.abc import Callable
from ctypes import byref, c_int64
from typing import Any, NamedTuple, Unpack

from ._answers import Answer
from ._bulk import values_of
from ._callbacks import CHANCE, Session, Work, session
from ._convert import Real, number, optional_number, word
from ._demand import FIRST_BITS, computed, is_function, on_demand
from ._errors import one_for_each
from ._found import Found, Polynomial
from ._intervals import interval, upper_bound
from ._library import Handle, call, failure, lib
from ._outcomes import Status
from ._shapes import Leaves, complex_parts, flat, is_container

_CERTAIN = Status.OK, Status.LIKELY


class Relations(Found):
    """A basis of integer relations, with the evidence."""


class _Numbers(NamedTuple):
    values: Handle
    """The real parts and then, if there are any, the imaginary ones."""
    error: Handle | None
    """One for all, unless each value has its own."""
    is_complex: bool


def _alone(x: Any) -> list[Any]:
    return [x]


def _parts(entries: list[Any], is_complex: bool) -> list[Any]:
    if not is_complex:
        return entries
    pairs = [complex_parts(entry) or (entry, 0) for entry in entries]
    return [real for real, _ in pairs] + [imag for _, imag in pairs]


def _numbers(
    options: Session, x: Any, listed: Callable[[Any], list[Any]], error: Any, is_proof: bool
) -> _Numbers:
    is_computed = is_function(x)
    first = listed(computed(x, FIRST_BITS) if is_computed else x)
    is_complex = any(map(complex_parts, first))
    parts = _parts(first, is_complex)
    if is_container(error):
        if is_computed:
            raise TypeError("with a function, error must be one number")
        entries = Leaves()
        entries += first
        errors = one_for_each(x, entries, error) * (1 + is_complex)
        stated = [interval(part, radius) for part, radius in zip(parts, errors, strict=True)]
        return _Numbers(values_of(stated), None, is_complex)
    if is_computed:
        values = on_demand(options, len(parts), lambda bits: _parts(listed(x(bits)), is_complex), is_proof)
    else:
        values = values_of(parts, is_proof=is_proof)
    return _Numbers(values, upper_bound(error), is_complex)


def search_digits(count: int, max_height: Real) -> int:
    """The digits that usually decide `relations` of `count` values, or `minpoly` of degree `count - 1`."""
    digits = c_int64()
    call(lib.rr_search_digits, _count(count, "count"), number(max_height), byref(digits))
    return digits.value


def _count(value: int, name: str) -> int:
    if (count := word(value, name)) < 1:
        raise failure(Status.INVALID, f"{name} must be at least 1")
    return count


def _refusal(answer: Answer, best: Found) -> Exception:
    return failure(answer.status, answer.get("reason"), best or None)


def minpoly(
    x: Any,
    *,
    max_degree: int | None = None,
    max_height: Real | None = None,
    error: Any = None,
    chance: float = CHANCE,
    **work: Unpack[Work],
) -> Polynomial:
    """The minimal polynomial [c0, c1, ...] of a real or complex `x`, or of what `x(bits)` computes.

    With both bounds it is proved to be the only one that fits, and otherwise it is likely: `status`
    says which. `error` is believed, as by `guess`. It raises if there is no such answer.
    """
    degree = 0 if max_degree is None else _count(max_degree, "max_degree")
    is_proof = degree > 0 and max_height is not None
    with session("minpoly", work, chance) as options:
        values, radius, _ = _numbers(options, x, _alone, error, is_proof)
        height = optional_number(max_height)
        answer = Answer(lib.rr_minpoly, values, degree, height, radius, options.handle)
    if answer.status not in _CERTAIN:
        raise _refusal(answer, Polynomial.of(answer, answer.candidates().numerators()))
    return Polynomial.of(answer, answer.numerators())


def relations(
    xs: Any,
    *,
    max_height: Real | None = None,
    error: Any = None,
    chance: float = CHANCE,
    **work: Unpack[Work],
) -> Relations:
    """A basis of the integer relations among `xs`, or among the values that `xs(bits)` computes.

    With `max_height` it is proved that every relation of that height is a combination of these.
    Digits never prove that a relation holds. It raises if there is no such answer.
    """
    with session("relations", work, chance) as options:
        values, radius, is_complex = _numbers(options, xs, flat, error, max_height is not None)
        height = optional_number(max_height)
        answer = Answer(lib.rr_relations, values, is_complex, height, radius, options.handle)
    found = Relations(answer.candidates().converted() if answer.len else ())
    found._answer = answer
    if answer.status not in _CERTAIN:
        raise _refusal(answer, found)
    return found
