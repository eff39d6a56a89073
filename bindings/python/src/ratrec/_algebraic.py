"""Minimal polynomials and integer relations."""

from collections.abc import Callable
from ctypes import byref, c_int64
from fractions import Fraction
from functools import cached_property
from typing import Any, Unpack

from ._answers import Answer
from ._bulk import on_demand, values_of
from ._callbacks import CHANCE, Session, Work, session
from ._convert import Real, number, optional_number, word
from ._guess import is_function
from ._library import Handle, call, failure, lib, text_from
from ._outcomes import Status
from ._shapes import complex_parts, flat

_CERTAIN = Status.OK, Status.LIKELY


class _Found(list[Any]):
    """The evidence is fetched on first use, since it takes a tenth as long as a short search."""

    _answer: Answer
    _EVIDENCE: tuple[str, ...] = "status", "log10_chance", "log10_error"

    @cached_property
    def status(self) -> Status:
        """OK is proved under the bounds, and LIKELY rests on the chance."""
        return Status(self._answer.evidence[0][0])

    @cached_property
    def log10_chance(self) -> float:
        return float(self._answer.evidence[2][0])

    @cached_property
    def log10_error(self) -> float:
        """The error that was assumed."""
        return float(self._answer.evidence[3][0])

    def __getstate__(self) -> dict[str, Any]:
        state = vars(self).copy()
        if state.pop("_answer", None):
            state |= {name: getattr(self, name) for name in self._EVIDENCE}
        return state


class Polynomial(_Found):
    """The coefficients of a minimal polynomial, the constant first, with the evidence."""

    _EVIDENCE = *_Found._EVIDENCE, "root"

    @cached_property
    def root(self) -> tuple[Fraction, ...]:
        """The real part, the imaginary part and the radius of a disc with this root and no other."""
        return tuple(self._answer.details(0).fractions())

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


def polynomial_of(answer: Answer) -> Polynomial:
    found = Polynomial(answer.numerators())
    if found:
        found._answer = answer
    return found


def _values(
    own: Session, x: Any, listed: Callable[[Any], list[Any]], is_proof: bool
) -> tuple[Handle, int, bool]:
    """The real parts and, if there are any, the imaginary ones; their count; whether there are."""
    first = listed(x(64) if (is_computed := is_function(x)) else x)
    is_complex = any(map(complex_parts, first))

    def parts(entries: list[Any]) -> list[Any]:
        if not is_complex:
            return entries
        pairs = [complex_parts(entry) or (entry, 0) for entry in entries]
        return [pair[side] for side in (0, 1) for pair in pairs]

    if is_computed:
        return on_demand(own, len(parts(first)), lambda bits: parts(listed(x(bits)))), len(first), is_complex
    return values_of(parts(first), is_proof=is_proof), len(first), is_complex


def search_digits(count: int, max_height: Real) -> int:
    """The digits that usually decide `relations` of `count` values, or `minpoly` of degree `count - 1`."""
    digits = c_int64()
    call(lib.rr_search_digits, _count(count, "count"), number(max_height), byref(digits))
    return digits.value


def _count(value: int, name: str) -> int:
    if (count := word(value, name)) < 1:
        raise failure(Status.INVALID, f"{name} must be at least 1")
    return count


def _widening(error: Real) -> Handle | None:
    return None if type(error) is int and error == 0 else number(error)


def _refusal(answer: Answer, found: _Found, what: str, *advice: Any) -> Exception:
    """`advice` are the arguments of rr_search_advice."""
    if answer.status == Status.NO_FRACTION:
        return failure(answer.status, f"it is proved that no {what} within the bounds fits")
    message = f"the digits do not single out a {what}; {text_from(lib.rr_search_advice, *advice)}"
    return failure(answer.status, message, found or None)


def minpoly(
    x: Any,
    *,
    max_degree: int | None = None,
    max_height: Real | None = None,
    error: Real = 0,
    chance: float = CHANCE,
    **work: Unpack[Work],
) -> Polynomial:
    """The minimal polynomial [c0, c1, ...] of a real or complex `x`, or of what `x(bits)` computes.

    With both bounds it is proved to be the only one that fits, and otherwise it is likely: `status`
    says which. It raises if there is no such answer.
    """
    degree = 0 if max_degree is None else _count(max_degree, "max_degree")
    is_proof = degree > 0 and max_height is not None
    with session("minpoly", work, chance) as own:
        values, height = _values(own, x, lambda value: [value], is_proof)[0], optional_number(max_height)
        answer = Answer(lib.rr_minpoly, values, degree, height, _widening(error), own.options)
        found = polynomial_of(answer)
        if answer.status not in _CERTAIN:
            raise _refusal(
                answer, found, "polynomial", values, degree + 1, 1, height if is_proof else None, own.options
            )
    return found


def relations(
    xs: Any, *, max_height: Real | None = None, error: Real = 0, chance: float = CHANCE, **work: Unpack[Work]
) -> Relations:
    """A basis of the integer relations among `xs`, or among the values that `xs(bits)` computes.

    With `max_height` it is proved that every relation of that height is a combination of these.
    Digits never prove that a relation holds. It raises if there is no such answer.
    """
    with session("relations", work, chance) as own:
        values, count, is_complex = _values(own, xs, flat, max_height is not None)
        height = optional_number(max_height)
        answer = Answer(lib.rr_relations, values, is_complex, height, _widening(error), own.options)
        found = Relations(answer.converted() if answer.len else ())
        if found:
            found._answer = answer
        if answer.status not in _CERTAIN:
            raise _refusal(answer, found, "relation", values, count, 0, height, own.options)
    return found
