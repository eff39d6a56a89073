"""Expressions of SymPy and other libraries, written from their structure in the library's grammar.

Display text loses meaning: it rounds floats, merges symbols that share a name, and drops their signs.
"""

import sys
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._convert import Single, as_rational, is_a, scalar, terminated
from ._forms import Form
from ._intervals import DOUBLE_BITS
from ._library import failure
from ._outcomes import Status
from ._roots import Coordinate

_SINGLE_BITS = 24
_FUNCTIONS = {"Abs": "abs", "Min": "min", "Max": "max"}
_SIGNS = {
    "positive": ">",
    "negative": "<",
    "zero": "=",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}
"""SymPy's facts about a sign, the strongest first."""
_HARMLESS_FACTS = "integer", "rational", "algebraic"
"""A counterexample is a fraction, and can be asked to be whole."""


def _refusal(part: object, cause: str) -> Exception:
    return failure(Status.INVALID, f"{str(part)[:60]} {cause}")


def _decimal(whole: int) -> str:
    """Python's own conversion refuses long integers."""
    return str(Decimal(whole))


def _float(value: Fraction, bits: int) -> str:
    sign = "-" if value < 0 else ""
    exponent = 1 - value.denominator.bit_length()
    return f"({sign}float({abs(value.numerator):#x}p{exponent}, {bits}))"


def _precision(x: Any) -> int | None:
    """That of a binary float of any library; None for other types."""
    if isinstance(x, float):
        return _SINGLE_BITS if type(x) is Single else DOUBLE_BITS
    if is_a(x, "numpy", "floating"):
        return int(sys.modules["numpy"].finfo(x.dtype).nmant) + 1
    if hasattr(x, "_mpf_") and not hasattr(x, "_mpi_") and not hasattr(x, "rad"):
        precision = getattr(x, "_prec", None) or getattr(x, "precision", None) or x.context.prec
        *_, bits = x._mpf_
        return int(max(precision, bits))
    return None


def _number(x: Any, is_binary: bool) -> str | None:
    """None for what is no real number. With `is_binary` a float is its bits, not what was meant."""
    if (exact := as_rational(x)) is not None:
        return f"({_decimal(exact.numerator)}/{_decimal(exact.denominator)})"
    if isinstance(x, Decimal) and x.is_finite():
        return f"({x:f})"
    if (bits := _precision(x)) is None:
        return None
    if x - x != 0 and not is_a(x, "sympy", "Float"):
        raise _refusal(x, "is not finite")
    if not hasattr(x, "_mpf_"):
        value = Fraction(*x.as_integer_ratio())
        return _number(value, is_binary) if is_binary else _float(value, bits)
    is_negative, significand, exponent, _ = x._mpf_
    if is_binary:
        return f"({'-' * bool(is_negative)}{_decimal(int(significand))}*2^({exponent}))"
    return f"({'-' * bool(is_negative)}float({int(significand):#x}p{exponent}, {bits}))"


def constant_text(constant: Any) -> str:
    """A constant of `identify`: a name with digits, an expression, or digits alone."""
    if isinstance(constant, tuple):
        name, digits = constant
        return f"{name} = {digits}"
    if is_a(constant, "sympy", "Expr") and constant.free_symbols:
        raise _refusal(constant, "is no constant: it has a symbol")
    if isinstance(constant, Coordinate) and constant.form is None:
        raise _refusal(constant, "has no closed form; give a name with its digits")
    return str(constant)


class Writer:
    """Writes the expressions of one call, so that each symbol has a name of its own in all of them."""

    def __init__(self, bits: bool = False) -> None:
        self._bits = bits
        self.symbols: dict[str, Any] = {}
        self._names: dict[Any, str] = {}

    def name(self, unknown: Any) -> str:
        """The name of a symbol, or of an unknown that is given by its name."""
        if isinstance(unknown, str):
            return unknown
        if not _is_symbol(unknown):
            raise TypeError(f"expected a name or a symbol, not {type(unknown).__name__}")
        if not unknown.is_commutative:
            raise _refusal(unknown, "does not commute, and the unknowns are numbers")
        if unknown not in self._names:
            shown = unknown.name if unknown.is_Symbol else str(unknown)
            name = (
                "".join(letter if letter.isprintable() and letter != "`" else "_" for letter in shown) or "_"
            )
            while name in self.symbols:
                name += "'"
            self._names[unknown] = name
            self.symbols[name] = unknown
        return self._names[unknown]

    def text(self, given: Any) -> bytes:
        """A statement or an expression, as text or of any library."""
        try:
            return terminated(given if isinstance(given, str) else self._statement(scalar(given)))
        except RecursionError:
            raise failure(Status.LIMIT, "the nesting of the expression is past the limit") from None

    def texts(self, given: Any) -> list[bytes]:
        """One statement or expression, or several."""
        is_polynomial = hasattr(given, "gens") or hasattr(given, "coeffs") or hasattr(given, "coef")
        is_one = (
            isinstance(given, str)
            or is_polynomial
            or not (isinstance(given, Iterable) or hasattr(given, "tolist"))
        )
        return list(map(self.text, [given] if is_one else given))

    def declarations(self) -> list[bytes]:
        """What the symbols so far were declared to be, as assumptions about real unknowns."""
        return [terminated(text) for name, symbol in self.symbols.items() for text in _declared(name, symbol)]

    def _statement(self, given: Any) -> str:
        if isinstance(given, bool) or is_a(given, "sympy.logic.boolalg", "BooleanAtom"):
            raise TypeError(
                f"the statement was already evaluated to {given}; give it as text, or use sympy.Eq or Ne"
            )
        if is_a(given, "sympy", "And"):
            return " and ".join(map(self._statement, given.args))
        if is_a(given, "sympy", "Rel"):
            return f"{self._expression(given.lhs)} {given.rel_op} {self._expression(given.rhs)}"
        return self._expression(given)

    def _expression(self, x: Any) -> str:
        if is_a(x, "sympy", "Basic"):
            return self._of_sympy(x)
        if isinstance(x, Form) and not x._answer.symbols:
            return x.text()
        if hasattr(x, "_sympy_") and not hasattr(x, "_mpf_"):
            return self._of_sympy(x._sympy_())
        if (number := _number(x, self._bits)) is not None:
            return number
        return " + ".join(self._terms(x)) or "0"

    def _of_sympy(self, x: Any) -> str:
        if _is_symbol(x):
            return f"`{self.name(x)}`"
        if x.is_Rational or x.is_Float:
            return str(_number(x, self._bits))
        if x.is_Poly:
            if x.domain.characteristic():
                raise _refusal(x, "is a polynomial modulo a prime")
            return self._of_sympy(x.as_expr())
        if x.is_Add or x.is_Mul:
            return f"({(' + ' if x.is_Add else '*').join(map(self._of_sympy, x.args))})"
        if x.is_Pow:
            return f"({self._of_sympy(x.base)}^{self._of_sympy(x.exp)})"
        if type(x).__name__ in _FUNCTIONS and is_a(x, "sympy", type(x).__name__):
            return f"{_FUNCTIONS[type(x).__name__]}({', '.join(map(self._of_sympy, x.args))})"
        if x.is_Atom:
            raise _refusal(x, "is neither a variable nor a rational coefficient")
        raise _refusal(
            x, f"has {type(x).__name__}; only + - * /, powers, abs, min, max and And can be honoured"
        )

    def _terms(self, polynomial: Any) -> Iterator[str]:
        """Those of a polynomial of NumPy or python-flint."""
        kind = type(polynomial).__name__
        if kind in ("fmpz_mpoly", "fmpq_mpoly"):
            names = polynomial.context().names()
            for exponents, coefficient in polynomial.terms():
                powers = (f"`{name}`^{exponent}" for name, exponent in zip(names, exponents, strict=True))
                yield "*".join([self._expression(coefficient), *powers])
            return
        if kind in ("fmpz_poly", "fmpq_poly"):
            name, coefficients = "x", polynomial.coeffs()
        elif is_a(polynomial, "numpy", "poly1d"):
            name, coefficients = polynomial.variable, polynomial.coeffs[::-1]
        elif is_a(polynomial, "numpy.polynomial", "Polynomial"):
            if polynomial.mapparms() != (0, 1):
                raise failure(Status.INVALID, "the polynomial maps its domain to a window; convert it first")
            name, coefficients = polynomial.symbol, polynomial.coef
        else:
            raise TypeError(f"expected text, an expression, a polynomial or a real number, not {kind}")
        for power, coefficient in enumerate(coefficients):
            yield f"{self._expression(coefficient)}*`{name}`^{power}"


def _is_symbol(x: Any) -> bool:
    if is_a(x, "sympy", "Symbol"):
        return True
    # x[1] and x[2] differ, but x[i] and x[j] might not.
    return is_a(x, "sympy", "Indexed") and all(index.is_Integer for index in x.indices)


def _declared(name: str, symbol: Any) -> Iterator[str]:
    if symbol.is_extended_real is False or (symbol.is_complex and not symbol.is_real):
        raise _refusal(symbol, "is not declared real, and the unknowns are real")
    honoured = {fact: True for fact in (*_SIGNS, *_HARMLESS_FACTS) if getattr(symbol, f"is_{fact}")}
    implied = sys.modules["sympy"].Dummy(real=True, **honoured).assumptions0
    others = sorted(
        (not holds, fact) for fact, holds in symbol.assumptions0.items() if implied.get(fact) != holds
    )
    for is_denied, fact in others:
        raise _refusal(symbol, f"is declared {'not ' * is_denied}{fact}, which cannot be honoured")
    if sign := next((sign for fact, sign in _SIGNS.items() if fact in honoured), None):
        yield f"`{name}` {sign} 0"
    if "integer" in honoured:
        yield f"integer(`{name}`)"
