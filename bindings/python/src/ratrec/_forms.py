"""Closed forms, and how results are written for people, for other hosts and for SymPy."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, get_args

from . import _declarations as c
from ._library import failure
from ._outcomes import Status

if TYPE_CHECKING:
    from ._answers import Answer

Notation: TypeAlias = Literal["sympy", "latex", "julia", "gp", "c", "fortran"]

NOTATIONS: dict[str, int] = {name: getattr(c, f"RR_NOTATION_{name.upper()}") for name in get_args(Notation)}
_BITS_FOR_A_FLOAT = 128
_SUM_TOKENS = re.compile(r"'(?:\\.|[^'\\])*'|[()]| [+-] ")
"""Quoted names, brackets, and the signs between terms."""
_SHORT_SUM = 500


def notation_code(notation: Notation) -> int:
    if notation not in NOTATIONS:
        raise failure(Status.INVALID, f"notation must be one of {', '.join(NOTATIONS)}")
    return NOTATIONS[notation]


class Printed:
    """A result that the library writes, for people and for each host."""

    _answer: Answer

    def text(self, notation: Notation = "sympy") -> str:
        """As a person would write it, in the notation of SymPy, LaTeX, Julia, gp, C or Fortran."""
        return self._answer.printed(notation)

    def __str__(self) -> str:
        return self.text()

    def _latex(self, _printer: object) -> str:
        return self.text("latex")

    def _repr_latex_(self) -> str:
        return f"${self.text('latex')}$"


def _short_sums(text: str) -> Iterator[str]:
    """The text in pieces that add up to it, since Python cannot compile a sum of thousands of terms."""
    start = depth = 0
    for token in _SUM_TOKENS.finditer(text):
        depth += (token[0] == "(") - (token[0] == ")")
        if depth == 0 and token[0].startswith(" ") and token.start() - start > _SHORT_SUM:
            yield text[start : token.start()]
            start = token.start() + 1
    yield text[start:]


def _through_sympy(operation: Callable[..., Any], *, is_reflected: bool = False) -> Callable[..., Any]:
    def method(self: Any, *others: Any) -> Any:
        operands = [self._sympy_(), *others]
        return operation(*(reversed(operands) if is_reflected else operands))

    return method


class Symbolic:
    """A value whose arithmetic gives a SymPy expression."""

    __neg__ = _through_sympy(operator.neg)
    __pos__ = _through_sympy(operator.pos)
    __abs__ = _through_sympy(operator.abs)
    __add__ = _through_sympy(operator.add)
    __sub__ = _through_sympy(operator.sub)
    __mul__ = _through_sympy(operator.mul)
    __truediv__ = _through_sympy(operator.truediv)
    __pow__ = _through_sympy(operator.pow)
    __radd__ = _through_sympy(operator.add, is_reflected=True)
    __rsub__ = _through_sympy(operator.sub, is_reflected=True)
    __rmul__ = _through_sympy(operator.mul, is_reflected=True)
    __rtruediv__ = _through_sympy(operator.truediv, is_reflected=True)
    __rpow__ = _through_sympy(operator.pow, is_reflected=True)


class Form(Printed, Symbolic):
    """A real number in closed form, or a polynomial. `str` gives text that SymPy reads.

    Arithmetic on it gives a SymPy expression.
    """

    def __init__(self, answer: Answer, index: int) -> None:
        self._answer = answer
        self._index = index

    def text(self, notation: Notation = "sympy") -> str:
        """In the notation of SymPy, LaTeX, Julia, gp, C or Fortran."""
        return self._answer.lines(notation_code(notation))[self._index]

    def value(self, bits: int = 64) -> Fraction:
        """The value with a relative error below 2**-bits."""
        return self._answer.value(self._index, bits)

    def __float__(self) -> float:
        return float(self.value(_BITS_FOR_A_FLOAT))

    def __repr__(self) -> str:
        return self.text()

    def __eq__(self, other: object) -> bool:
        return self.text() == other.text() if isinstance(other, Form) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.text())

    def _sympy_(self) -> Any:
        import sympy

        callers = {sympy.Symbol(name): symbol for name, symbol in self._answer.symbols.items()}
        return sympy.Add(*map(sympy.sympify, _short_sums(self.text()))).xreplace(callers)
