"""Algebraic numbers, as Python's numbers behave."""

from __future__ import annotations

import cmath
import math
import operator
import re
import sys
from array import array
from collections.abc import Callable, Iterator
from decimal import Context, Decimal
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar, overload

from ._bulk import address
from ._complex import Complex
from ._convert import Algebraic, as_rational
from ._forms import Form, Printed, Symbolic
from ._found import Polynomial
from ._library import call, lib

if TYPE_CHECKING:
    from ._answers import Answer

T = TypeVar("T")

_BITS_PER_DIGIT = 4
"""log₂10, rounded up."""
_CLEAR_GAP = 1e-12
"""Doubles that differ by this share are far beyond their own errors."""
_DEFAULT_PRECISION = 6
"""A float's, where a format gives none."""
_FIRST_BITS = 64
"""An eigenvalue has these at no cost."""
_FIRST_DIGITS = 15
"""SymPy's roots are first told apart with so many digits."""
_GROWTH_OF_BITS = 4
"""Bounds that do not settle a question are tried again with so many times the bits."""
_NOT_REAL = "the number is not real; complex() takes it"
_NUMERIC_FORMAT = re.compile(r"(?:\.(?P<precision>\d+))?(?P<kind>[eEfFgGn%]?)\Z")
"""The end of a format specification."""
_SPARE_DIGITS = 20
"""A value is worked out to so many more digits than a format shows."""


class Coordinate(Algebraic, Symbolic, Printed):
    """An algebraic number, such as a coordinate of `root` or an eigenvalue.

    Indexing it or looping over it gives the r₀, r₁, … of Σ rₖθᵏ, and it equals their list. In all else
    it is one number. Comparisons and rounding are exact, and arithmetic gives SymPy expressions.
    """

    _iterable = False
    """SymPy would take what it can index for several numbers."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer

    def __reduce__(self) -> tuple[Any, ...]:
        return Coordinate, (self._answer,)

    @cached_property
    def _coefficients(self) -> list[Fraction]:
        return self._answer.fractions()

    def _as_fraction(self) -> Fraction | None:
        constant, *others = self._coefficients
        return None if any(others) else constant

    def __len__(self) -> int:
        return self._answer.len

    @overload
    def __getitem__(self, index: int) -> Fraction: ...
    @overload
    def __getitem__(self, index: slice) -> list[Fraction]: ...
    def __getitem__(self, index: int | slice) -> Fraction | list[Fraction]:
        return self._coefficients[index]

    # Python loops by indexing. With this method, pandas and others would take the number for a container.
    if TYPE_CHECKING:

        def __iter__(self) -> Iterator[Fraction]: ...

    def value(self, bits: int = 64) -> Fraction | Complex[Fraction]:
        """The value with an error below 2**-bits of its magnitude."""
        parts = self._answer.field("value")
        real, imag = parts.value(0, bits), parts.value(1, bits)
        return Complex(real, imag) if imag else real

    @cached_property
    def _details(self) -> Answer:
        return self._answer.details()

    @cached_property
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

    def _disc_meets(self, centre: Complex[Fraction], radius: Fraction) -> bool:
        """Whether the given disc meets the isolating one, which is far from the other roots."""
        real, imag, isolating_radius = self.polynomial.root
        return (real - centre.real) ** 2 + (imag - centre.imag) ** 2 <= (isolating_radius + radius) ** 2

    def _is_same_root(self, other: Coordinate) -> bool:
        if not cmath.isclose(complex(self), complex(other), rel_tol=_CLEAR_GAP, abs_tol=sys.float_info.min):
            return False
        real, imag, radius = other.polynomial.root
        return self.polynomial == other.polynomial and self._disc_meets(Complex(real, imag), radius)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, list):
            return self._coefficients == other
        if isinstance(other, Coordinate):
            return self is other or self._is_same_root(other)
        if isinstance(other, Form):
            return self.form == other
        if (fraction := self._as_fraction()) is not None:
            return fraction == other
        if isinstance(other, complex | Complex) and other.imag and cmath.isfinite(complex(other)):
            point = Complex(Fraction(other.real), Fraction(other.imag))
            terms = (coefficient * point**power for power, coefficient in enumerate(self.polynomial))
            return self._disc_meets(point, Fraction(0)) and sum(terms) == 0
        return NotImplemented

    def __hash__(self) -> int:
        fraction = self._as_fraction()
        return hash(complex(self.value(2 * _FIRST_BITS)) if fraction is None else fraction)

    def __bool__(self) -> bool:
        return any(self._coefficients)

    def __add__(self, other: Any) -> Any:
        return list(self) + other if type(other) is list else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if type(other) is list else super().__radd__(other)

    def _bounds(self, bits: int) -> tuple[Fraction, Fraction]:
        if (fraction := self._as_fraction()) is not None:
            return fraction, fraction
        value = self.value(bits)
        if not isinstance(value, Fraction):
            raise TypeError(_NOT_REAL)
        slack = abs(value) / 2 ** (bits - 1)
        return value - slack, value + slack

    def _settled(self, step_function: Callable[[Fraction], T]) -> T:
        """The function is monotone, with its steps at fractions. So enough bits settle its value here."""
        bits = _FIRST_BITS
        while True:
            below, above = map(step_function, self._bounds(bits))
            if below == above:
                return below
            bits *= _GROWTH_OF_BITS

    def _compared(self, holds: Callable[[Any, Any], Any], other: Any) -> bool:
        if (exact := other if isinstance(other, float) else as_rational(other)) is not None:
            return bool(self._settled(lambda value: holds(value, exact)))
        if not isinstance(other, Coordinate):
            return bool(holds(self._sympy_(), other))
        bits = _FIRST_BITS
        while True:
            (low, high), (others_low, others_high) = self._bounds(bits), other._bounds(bits)
            if high < others_low or others_high < low:
                return bool(holds(low, others_low))
            if self == other:
                return bool(holds(0, 0))
            bits *= _GROWTH_OF_BITS

    def __lt__(self, other: Any) -> bool:
        return self._compared(operator.lt, other)

    def __le__(self, other: Any) -> bool:
        return self._compared(operator.le, other)

    def __gt__(self, other: Any) -> bool:
        return self._compared(operator.gt, other)

    def __ge__(self, other: Any) -> bool:
        return self._compared(operator.ge, other)

    def __floor__(self) -> int:
        return self._settled(math.floor)

    def __ceil__(self) -> int:
        return self._settled(math.ceil)

    def __trunc__(self) -> int:
        return self._settled(math.trunc)

    __int__ = __trunc__

    def __round__(self, places: int | None = None) -> int | Fraction:
        return self._settled(lambda value: round(value, places))

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        value = complex(self)
        return sys.modules["numpy"].array(value if value.imag else value.real, dtype)

    def __format__(self, specification: str) -> str:
        """With a precision or a type it is formatted as a float is, but with true digits past a double's."""
        ending = _NUMERIC_FORMAT.search(specification)
        if not ending or not ending[0]:
            return format(str(self), specification)
        value = self.value()
        if not isinstance(value, Fraction):
            return format(complex(self), specification)
        whole_digits = (
            math.ceil(int(value).bit_length() * math.log10(2)) if ending["kind"] in ("f", "F", "%") else 0
        )
        digits = whole_digits + int(ending["precision"] or _DEFAULT_PRECISION)
        if digits < sys.float_info.dig:
            return format(float(self), specification)
        low, _ = self._bounds(_BITS_PER_DIGIT * (digits + _SPARE_DIGITS))
        quotient = Context(digits + _SPARE_DIGITS).divide(Decimal(low.numerator), Decimal(low.denominator))
        return format(quotient, specification)

    def __repr__(self) -> str:
        return self.text()

    def __complex__(self) -> complex:
        parts = array("d", [0, 0])
        call(lib.rr_answer_doubles, lib.rr_answer_field(self._answer.handle, b"value"), address(parts))
        return complex(*parts)

    def __float__(self) -> float:
        value = complex(self)
        if value.imag:
            raise TypeError(_NOT_REAL)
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
            value = sympy.sympify(self.value(_BITS_PER_DIGIT * digits))
            roots = [root for root in roots if abs(root.n(digits) - value) < abs(value) / 10 ** (digits - 3)]
            digits *= 2
        return roots[0]
