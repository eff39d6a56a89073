"""Minimal polynomials and integer relations."""

from collections.abc import Callable
from ctypes import byref, c_int64
from fractions import Fraction
from typing import Any, Unpack

from ._bulk import Answer, on_demand, values_of
from ._callbacks import Session, Work, session
from ._convert import Real, number, optional_number, word
from ._guess import is_function
from ._library import Handle, call, failure, lib
from ._outcomes import Status
from ._shapes import complex_parts, flat


class _Found(list[Any]):
    status: Status
    """OK is proved under the bounds, and LIKELY rests on the chance."""
    log10_chance: float
    log10_error: float
    """The error that was assumed."""

    def _take_evidence(self, answer: Answer) -> None:
        self.status = answer.status
        self.log10_chance, self.log10_error = (column[0] for column in answer.evidence[2:])


class Polynomial(_Found):
    """The coefficients of a minimal polynomial, the constant first, with the evidence."""

    root: tuple[Fraction, ...]
    """The real part, the imaginary part and the radius of a disc with this root and no other."""

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Poly(self[::-1], sympy.Symbol("x")).as_expr()

    def _repr_latex_(self) -> str:
        powers = ["", "x", *(f"x^{{{k}}}" for k in range(2, len(self)))]
        terms = (
            f"{'-' if c < 0 else '+'} {abs(c) if abs(c) != 1 or not power else ''}{power}"
            for c, power in reversed(list(zip(self, powers, strict=True)))
            if c
        )
        return f"${' '.join(terms)[2:]}$"


class Relations(_Found):
    """A basis of integer relations, with the evidence."""


def _values(
    own: Session, x: Any, listed: Callable[[Any], list[Any]], is_proof: bool
) -> tuple[Handle, int, bool]:
    """The real parts and, if there are any, the imaginary ones; their count; whether there are."""
    first = listed(x(64) if is_function(x) else x)
    is_complex = any(map(complex_parts, first))

    def parts(entries: list[Any]) -> list[Any]:
        pairs = [complex_parts(entry) or (entry, 0) for entry in entries]
        return [pair[side] for side in (0, 1) for pair in pairs] if is_complex else entries

    if is_function(x):
        return on_demand(own, len(parts(first)), lambda bits: parts(listed(x(bits)))), len(first), is_complex
    return values_of(parts(first), is_proof=is_proof), len(first), is_complex


def search_digits(count: int, max_height: Real) -> int:
    """The digits that decide `relations` of `count` values, or `minpoly` of degree `count - 1`."""
    digits = c_int64()
    call(lib.rr_search_digits, _count(count, "count"), number(max_height), byref(digits))
    return digits.value


def _count(value: int, name: str) -> int:
    if word(value, name) < 1:
        raise failure(Status.INVALID, f"{name} must be at least 1")
    return word(value, name)


def _certain(answer: Answer, found: _Found, what: str, needed: Callable[[], int] | None) -> None:
    if answer.len:
        found._take_evidence(answer)
    if answer.status in (Status.OK, Status.LIKELY):
        return
    message = f"no {what} is likely; more digits may find one"
    if answer.status == Status.NO_FRACTION:
        message = f"it is proved that no {what} within the bounds fits"
    elif needed:
        message = f"the digits do not single out a {what}; these bounds need {needed()} significant digits"
    raise failure(answer.status, message, found or None)


def minpoly(
    x: Any,
    *,
    max_degree: int | None = None,
    max_height: Real | None = None,
    error: Real = 0,
    chance: float = 1e-6,
    **work: Unpack[Work],
) -> Polynomial:
    """The minimal polynomial [c0, c1, ...] of a real or complex `x`, or of what `x(bits)` computes.

    With both bounds it is proved to be the only one that fits, and otherwise it is likely: `status`
    says which. It raises if there is no such answer.
    """
    degree = 0 if max_degree is None else _count(max_degree, "max_degree")
    is_proof = degree > 0 and max_height is not None
    with session(chance=chance, **work) as own:
        values = _values(own, x, lambda value: [value], is_proof)[0]
        answer = Answer(
            lib.rr_minpoly, values, degree, optional_number(max_height), number(error), own.options
        )
    found = Polynomial(map(int, answer.fractions()))
    if found:
        found.root = tuple(answer.details(0).fractions())
    _certain(
        answer,
        found,
        "polynomial",
        (lambda: search_digits(degree + 1, max_height or 1)) if is_proof else None,
    )
    return found


def relations(
    xs: Any, *, max_height: Real | None = None, error: Real = 0, chance: float = 1e-6, **work: Unpack[Work]
) -> Relations:
    """A basis of the integer relations among `xs`, or among the values that `xs(bits)` computes.

    With `max_height` it is proved that every relation of that height is a combination of these.
    Digits never prove that a relation holds. It raises if there is no such answer.
    """
    with session(chance=chance, **work) as own:
        values, count, is_complex = _values(own, xs, flat, max_height is not None)
        answer = Answer(
            lib.rr_relations, values, is_complex, optional_number(max_height), number(error), own.options
        )
    entries = list(map(int, answer.fractions()))
    found = Relations(entries[start : start + count] for start in range(0, len(entries), count))
    _certain(
        answer, found, "relation", None if max_height is None else lambda: search_digits(count, max_height)
    )
    return found
