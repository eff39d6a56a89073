"""Polynomials with their evidence, and algebraic numbers."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from ._bulk import address
from ._complex import Complex
from ._forms import Form, Notation, Printed, Symbolic, notation_code
from ._library import call, lib
from ._outcomes import Status

if TYPE_CHECKING:
    from ._answers import Answer

_CLEAR_GAP = 1e-12
"""Doubles that differ by this share are far beyond their own errors."""
_FIRST_DIGITS = 15
"""SymPy's roots are first told apart with so many digits."""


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


class Coordinate(Symbolic, Printed, Sequence[Fraction]):
    """An algebraic number, such as a coordinate of `root` or an eigenvalue: the r₀, r₁, … of Σ rₖθᵏ.

    It is a sequence of those, and equals their list. Otherwise it compares and converts as the number, and
    its arithmetic gives SymPy expressions.
    """

    _iterable = False
    """So that SymPy takes it for one number. A `list` it would take for a row of a matrix all the same."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    @cached_property
    def _coefficients(self) -> list[Fraction]:
        return self._answer.fractions()

    def __len__(self) -> int:
        return self._answer.len

    def __iter__(self) -> Iterator[Fraction]:
        return iter(self._coefficients)

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> list[Fraction]: ...
    def __getitem__(self, index: int | slice) -> Fraction | list[Fraction]:
        return self._coefficients[index]

    def __reduce__(self) -> tuple[Any, ...]:
        return Coordinate, (self._answer,)

    def value(self, bits: int = 64) -> Fraction | Complex[Fraction]:
        """The value with an error below 2**-bits of its magnitude."""
        parts = self._answer.field("value")
        real, imag = parts.value(0, bits), parts.value(1, bits)
        return Complex(real, imag) if imag else real

    @cached_property
    def _details(self) -> Answer:
        return self._answer.details()

    @property
    def polynomial(self) -> Polynomial:
        """Its own minimal polynomial, whose `root` is a disc that isolates it."""
        found = self._details.field("polynomial")
        return Polynomial.of(found, found.numerators())

    @property
    def form(self) -> Fraction | Form | None:
        """Its closed form, if it has a short one."""
        form: Fraction | Form | None = self._details.get("form")
        return form

    @property
    def multiplicity(self) -> int | None:
        """Of an eigenvalue: its algebraic multiplicity."""
        count: int | None = self._answer.get("multiplicity")
        return count

    @cached_property
    def vectors(self) -> list[list[Coordinate]] | None:
        """Of an eigenvalue λ: a basis of its eigenspace, with each entry in powers of λ."""
        basis: list[list[Coordinate]] | None = self._answer.get("vectors")
        return basis

    def __eq__(self, other: object) -> bool:
        """Conjugate eigenvalues have the same coefficients, so two numbers need the same value too."""
        if isinstance(other, Coordinate):
            return self._coefficients == other._coefficients and self.value() == other.value()
        if isinstance(other, int | Fraction):
            return self[0] == other and not any(self[1:])
        return self._coefficients == other if isinstance(other, list) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self) if any(self[1:]) else self[0])

    def __bool__(self) -> bool:
        return any(self)

    def __add__(self, other: Any) -> Any:
        return list(self) + other if type(other) is list else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if type(other) is list else super().__radd__(other)

    def _order(self, other: Any) -> int:
        """-1, 0 or 1. Doubles tell most real numbers apart, and SymPy the others."""
        mine, theirs = float(self), float(other)
        if abs(mine - theirs) > _CLEAR_GAP * abs(mine):
            return 1 if mine > theirs else -1
        if self == other:
            return 0
        difference = self - other
        return bool(difference > 0) - bool(difference < 0)

    def __lt__(self, other: Any) -> bool:
        return self._order(other) < 0

    def __le__(self, other: Any) -> bool:
        return self._order(other) <= 0

    def __gt__(self, other: Any) -> bool:
        return self._order(other) > 0

    def __ge__(self, other: Any) -> bool:
        return self._order(other) >= 0

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        value = complex(self)
        return sys.modules["numpy"].array(value if value.imag else value.real, dtype)

    def __format__(self, specification: str) -> str:
        value = complex(self)
        return format(value if value.imag else value.real, specification) if specification else str(self)

    def __repr__(self) -> str:
        return self.text()

    def __complex__(self) -> complex:
        parts = array("d", [0, 0])
        call(lib.rr_answer_doubles, lib.rr_answer_field(self._answer.handle, b"value"), address(parts))
        return complex(*parts)

    def __float__(self) -> float:
        value = complex(self)
        if value.imag:
            raise TypeError("the number is not real; complex() takes it")
        return value.real

    def _sympy_(self) -> Any:
        import sympy

        if (form := self.form) is not None:
            return sympy.sympify(form)
        polynomial = sympy.Poly(self.polynomial[::-1], sympy.Symbol("x"))
        # SymPy is far slower at telling complex roots apart.
        roots = (polynomial.all_roots if complex(self).imag else polynomial.real_roots)(radicals=False)
        digits = _FIRST_DIGITS
        while len(roots) > 1:
            value = sympy.sympify(self.value(4 * digits))
            roots = [root for root in roots if abs(root.n(digits) - value) < abs(value) / 10 ** (digits - 3)]
            digits *= 2
        return roots[0]
