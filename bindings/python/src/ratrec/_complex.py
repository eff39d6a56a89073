"""Complex numbers with exact parts."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Complex(Generic[T]):
    """A complex number with exact parts. It has arithmetic with its kind, integers and fractions."""

    real: T
    imag: T

    def conjugate(self: Complex[Any]) -> Complex[Any]:
        """With the imaginary part negated."""
        return Complex(self.real, -self.imag)

    def __neg__(self: Complex[Any]) -> Complex[Any]:
        return Complex(-self.real, -self.imag)

    def __add__(self: Complex[Any], other: object) -> Complex[Any]:
        if (term := _exact(other)) is None:
            return NotImplemented
        return Complex(self.real + term.real, self.imag + term.imag)

    def __sub__(self, other: object) -> Complex[Any]:
        return NotImplemented if (term := _exact(other)) is None else self + -term

    def __rsub__(self, other: object) -> Complex[Any]:
        return (-self).__add__(other)

    def __mul__(self: Complex[Any], other: object) -> Complex[Any]:
        if (factor := _exact(other)) is None:
            return NotImplemented
        return Complex(
            self.real * factor.real - self.imag * factor.imag,
            self.real * factor.imag + self.imag * factor.real,
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def _reciprocal(self: Complex[Any]) -> Complex[Any]:
        norm = self.real * self.real + self.imag * self.imag
        return Complex(self.real / norm, -self.imag / norm)

    def __truediv__(self, other: object) -> Complex[Any]:
        return NotImplemented if (divisor := _exact(other)) is None else self * divisor._reciprocal()

    def __rtruediv__(self, other: object) -> Complex[Any]:
        return self._reciprocal().__mul__(other)

    def __pow__(self, exponent: int) -> Complex[Any]:
        if not isinstance(exponent, int):
            return NotImplemented
        if exponent < 0:
            return self._reciprocal() ** -exponent
        if exponent == 0:
            return Complex(Fraction(1), Fraction(0))
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Complex | int | Fraction):
            return NotImplemented
        return (self.real, self.imag) == (other.real, other.imag)

    def __hash__(self) -> int:
        return hash(self.real if self.imag == 0 else (self.real, self.imag))

    def __complex__(self: Complex[Any]) -> complex:
        return complex(float(self.real), float(self.imag))

    def __str__(self) -> str:
        return f"{self.real} + ({self.imag})*I"

    def _sympy_(self) -> Any:
        import sympy

        return sympy.sympify(self.real) + sympy.I * sympy.sympify(self.imag)

    def _latex(self, printer: Any) -> str:
        return str(printer.doprint(self._sympy_()))


def _exact(value: object) -> Complex[Any] | None:
    if isinstance(value, int | Fraction):
        return Complex(Fraction(value), Fraction(0))
    return value if isinstance(value, Complex) else None
