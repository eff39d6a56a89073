"""Lists that come with their evidence: relations and polynomials."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ._forms import Notation, Printed, notation_code
from ._outcomes import Status

if TYPE_CHECKING:
    from ._answers import Answer


class Found(list[Any]):
    """A list with its evidence. That is fetched on first use, as it costs a tenth of a short search."""

    _answer: Answer
    _FETCHED: tuple[str, ...] = "status", "log10_chance", "log10_error"

    @cached_property
    def status(self) -> Status:
        """OK is proved, under the bounds if there are any. LIKELY rests on the chance."""
        return Status(self._answer.evidence.statuses[0])

    @cached_property
    def log10_chance(self) -> float:
        """The chance that the search finds as good a fit in random reals."""
        return self._answer.evidence.log10_chances[0]

    @cached_property
    def log10_error(self) -> float:
        """The error that was assumed."""
        return self._answer.evidence.log10_errors[0]

    def __getstate__(self) -> dict[str, Any]:
        state = vars(self).copy()
        if state.pop("_answer", None):
            state |= {name: getattr(self, name) for name in self._FETCHED}
        return state


class Polynomial(Found, Printed):
    """The coefficients of a polynomial, the constant first, with the evidence. `str` writes it out."""

    _FETCHED = *Found._FETCHED, "root", "_texts"
    _iterable = False
    """SymPy would take a list for coefficients in its own order, the highest first."""

    @classmethod
    def of(cls, answer: Answer, coefficients: Sequence[int | Fraction]) -> Polynomial:
        polynomial = cls(coefficients)
        polynomial._answer = answer
        return polynomial

    @cached_property
    def root(self) -> tuple[Fraction, ...]:
        """Of a minimal polynomial: the real part, imaginary part and radius of a disc with one root."""
        return tuple(self._answer.details().fractions())

    @cached_property
    def _texts(self) -> dict[int, str]:
        return self._answer.printed_for_all()

    def text(self, notation: Notation = "sympy") -> str:
        """In the notation of SymPy, LaTeX, Julia, gp, C or Fortran."""
        return self._texts[notation_code(notation)]

    __str__ = Printed.__str__

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Poly(self[::-1], sympy.Symbol("x")).as_expr()
