"""The library's answers, and the one place where they become Python's own types."""

from __future__ import annotations

import operator
import re
import sys
from array import array
from collections.abc import Callable, Iterator, Mapping, Sequence
from ctypes import byref
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from . import _declarations as c
from ._bulk import address
from ._callbacks import Work, session
from ._complex import Complex
from ._convert import coprime_fraction, fraction_of, word
from ._library import Handle, call, checked, failure, lib, make, strings, text_from
from ._outcomes import Status

Notation: TypeAlias = Literal["sympy", "latex", "julia", "gp", "c", "fortran"]

_NOTATIONS: dict[str, int] = {name: getattr(c, f"RR_NOTATION_{name.upper()}") for name in get_args(Notation)}
_ZEROS = array("q", [0, 0])
_BITS_FOR_A_FLOAT = 128
_SUM_TOKENS = re.compile(r"'(?:\\.|[^'\\])*'|[()]| [+-] ")
"""Quoted names, brackets, and the signs between terms."""
_SHORT_SUM = 500
_CLEAR_GAP = 1e-12
"""Doubles that differ by this share are far beyond their own errors."""
_FIRST_DIGITS = 15
"""SymPy's roots are first told apart with so many digits."""
_CONVERSIONS: dict[int, Callable[[Any], Any]] = {
    c.RR_KIND_WHOLE: int,
    c.RR_KIND_INDEX: int,
    c.RR_KIND_MEASURE: float,
    c.RR_KIND_FLAG: bool,
}


def notation_code(notation: Notation) -> int:
    if notation not in _NOTATIONS:
        raise failure(Status.INVALID, f"notation must be one of {', '.join(_NOTATIONS)}")
    return _NOTATIONS[notation]


class Columns(NamedTuple):
    """The evidence for each entry of an answer."""

    statuses: array[int]
    flags: array[int]
    log10_chances: array[float]
    log10_errors: array[float]


class Answer:
    """The result of a call whose last parameters are an answer and why, or a part of one."""

    again: Callable[[], Answer]
    """Finds the same answer, which is how it is pickled."""
    symbols: Mapping[str, Any] = {}
    """The caller's own symbols, by the names that they have in the answer."""

    def __init__(self, function: Callable[..., int] | None, *arguments: Any) -> None:
        self.handle: Any
        if function:
            self.handle = Handle(None, lib.rr_answer_free)
            self.status = call(function, *arguments, byref(self.handle._as_parameter_))
        else:
            (self.handle,) = arguments
        self.len: int = lib.rr_answer_len(self.handle)
        self._lines: dict[int, list[str]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return self.again, (), {"symbols": self.symbols}

    def __bool__(self) -> bool:
        """False for a part that is not there."""
        return bool(self.handle)

    def _derived(self, other: Answer, again: Callable[[], Answer]) -> Answer:
        """`again` also keeps this answer alive, which owns its parts."""
        other.again = again
        other.symbols = self.symbols
        return other

    def part(self, index: int) -> Answer:
        return self._derived(Answer(None, lib.rr_answer_part(self.handle, index)), partial(self.part, index))

    def field(self, name: str) -> Answer:
        found = Answer(None, lib.rr_answer_field(self.handle, name.encode()))
        return self._derived(found, partial(self.field, name))

    def parts(self) -> list[Answer]:
        found: list[Answer] = []
        while part := self.part(len(found)):
            found.append(part)
        return found

    def details(self, index: int = 0) -> Answer:
        with session() as options:
            found = Answer(partial(options.run, lib.rr_answer_details), self.handle, index)
        return self._derived(found, partial(self.details, index))

    def candidates(self) -> Answer:
        """The same entries, with the best candidate where there is no answer."""
        return self.field("candidates") or self

    def printed(self, notation: Notation = "sympy") -> str:
        """The whole, as a person would write it."""
        return text_from(lib.rr_answer_print, self.handle, notation_code(notation))

    def printed_for_all(self) -> dict[int, str]:
        """The whole in each notation, by its code."""
        return {code: text_from(lib.rr_answer_print, self.handle, code) for code in _NOTATIONS.values()}

    def lines(self, notation: int) -> list[str]:
        if notation not in self._lines:
            self._lines[notation] = text_from(lib.rr_answer_text, self.handle, notation).split("\n")
        return self._lines[notation]

    def _sides(self) -> tuple[Sequence[int], Sequence[int]]:
        """The numerators and the denominators, with 0/0 for each entry that is no fraction."""
        if (count := self.len) == 0:
            return (), ()
        words = _ZEROS * count
        start = words.buffer_info()[0]
        if (status := lib.rr_answer_i64(self.handle, start, start + 8 * count, None)) != c.RR_OVERFLOW:
            checked(status)
            return memoryview(words)[:count], memoryview(words)[count:]
        parts = [(line or "0/0").partition("/") for line in self.lines(c.RR_NOTATION_HEX)[:count]]
        return [int(num, 16) for num, _, _ in parts], [int(den or "1", 16) for _, _, den in parts]

    def numerators(self) -> Sequence[int]:
        nums, _ = self._sides()
        return nums

    def fraction(self) -> Fraction:
        """The only entry."""
        (num,), (den,) = self._sides()
        return coprime_fraction(num, den)

    def fractions(self) -> list[Any]:
        """With None for each entry that is no fraction."""
        nums, dens = self._sides()
        # Large results repeat few values.
        known = {
            (num, den): coprime_fraction(num, den) for num, den in set(zip(nums, dens, strict=True)) if den
        }
        return list(map(known.get, zip(nums, dens, strict=True)))

    def entries(self) -> list[Any]:
        """Each a Fraction, a Form, or None where there is nothing."""
        return [
            Form(self, index) if fraction is None and self.lines(c.RR_NOTATION_SYMPY)[index] else fraction
            for index, fraction in enumerate(self.fractions())
        ]

    def converted(self) -> Any:
        """Numbers and forms in their shape, text, or the parts as a list or a dict."""
        kind = lib.rr_answer_kind(self.handle)
        match kind:
            case c.RR_KIND_TEXT:
                return self.printed()
            case c.RR_KIND_LIST:
                return [part.converted() for part in self.parts()]
            case c.RR_KIND_RECORD:
                return self.fields()
            case c.RR_KIND_MAP:
                return ByName(self.fields(), self.symbols)
            case c.RR_KIND_LATER:
                return self.details().converted()
            case c.RR_KIND_ALGEBRAIC:
                return Coordinate(self)
        entries = list(map(_CONVERSIONS[kind], self.fractions())) if kind in _CONVERSIONS else self.entries()
        rows, columns = lib.rr_answer_extent(self.handle, 0), lib.rr_answer_extent(self.handle, 1)
        if columns >= 0:
            return [entries[row * columns : (row + 1) * columns] for row in range(rows)]
        return entries if rows >= 0 else entries[0]

    def fields(self) -> dict[str, Any]:
        return {lib.rr_answer_name(part.handle).decode(): part.converted() for part in self.parts()}

    def get(self, name: str, default: Any = None) -> Any:
        """The converted part with this name, if there is one."""
        return part.converted() if (part := self.field(name)) else default

    def value(self, index: int, bits: int) -> Fraction:
        with session() as options:
            evaluate = partial(options.run, lib.rr_answer_value)
            return fraction_of(make(evaluate, lib.rr_number_free, self.handle, index, word(bits, "bits")))

    @cached_property
    def evidence(self) -> Columns:
        columns: list[array[Any]] = [array(kind, [0]) * self.len for kind in "iidd"]
        if self.len:
            call(lib.rr_answer_evidence, self.handle, *map(address, columns))
        return Columns(*columns)


def ask(name: str, work: Work, *arguments: Any) -> Answer:
    """Calls rr_`name`, whose last parameters are options, an answer and why."""
    with session(name, work) as options:
        return Answer(getattr(lib, f"rr_{name}"), *arguments, options.handle)


def _c_arguments(argument: Any) -> Sequence[Any]:
    if type(argument) is list:
        return strings(argument)
    if isinstance(argument, array):
        return [address(argument)]
    return [argument() if callable(argument) else argument]


def proved(name: str, work: Work, *arguments: Any, symbols: Mapping[str, Any] | None = None) -> Answer:
    """As `ask`, for a proved answer that can be pickled. Where there is none it raises with the reason.

    A list of bytes stands for a count and its strings, and a function for the handle that it makes.
    """
    answer = ask(name, work, *(item for argument in arguments for item in _c_arguments(argument)))
    if answer.status != Status.OK:
        raise failure(answer.status, answer.get("reason", ""))
    answer.again = partial(proved, name, Work(effort=work.get("effort", 1)), *arguments)
    answer.symbols = symbols or {}
    return answer


class ByName(dict[str, Any]):
    """A value for the name of each unknown. The caller's own symbols work as keys too."""

    def __init__(self, values: Mapping[str, Any], symbols: Mapping[str, Any]) -> None:
        super().__init__(values)
        self._names = {symbol: name for name, symbol in symbols.items()}

    def __missing__(self, symbol: Any) -> Any:
        if symbol not in self._names:
            raise KeyError(symbol)
        return self[self._names[symbol]]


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


class Coordinate(Symbolic, list[Fraction], Printed):
    """An algebraic number, such as a coordinate of `root` or an eigenvalue: the r₀, r₁, … of Σ rₖθᵏ.

    It is a list of those, but it compares and converts as the number. Its arithmetic gives SymPy expressions.
    """

    _iterable = False
    """So that SymPy takes it for one number."""

    def __init__(self, answer: Answer) -> None:
        super().__init__(answer.fractions())
        self._answer = answer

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
        basis = self._answer.get("vectors")
        return None if basis is None else [Column(vector) for vector in basis]

    def __eq__(self, other: object) -> bool:
        """Conjugate eigenvalues have the same coefficients, so two numbers need the same value too."""
        if isinstance(other, Coordinate):
            return super().__eq__(other) and self.value() == other.value()
        if isinstance(other, int | Fraction):
            return self[0] == other and not any(self[1:])
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(tuple(self) if any(self[1:]) else self[0])

    def __bool__(self) -> bool:
        return any(self)

    def __add__(self, other: Any) -> Any:
        return list(self) + other if type(other) is list else super().__add__(other)

    def __radd__(self, other: Any) -> Any:
        return other + list(self) if type(other) is list else super().__radd__(other)

    def __iadd__(self, other: Any) -> Any:
        return self + other

    def __imul__(self, other: Any) -> Any:  # type: ignore[misc]
        return self * other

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

    __str__ = Printed.__str__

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


class Column(list[Coordinate]):
    """A list of algebraic numbers. In a plain list, SymPy would take each for a row of its coefficients."""

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        import numpy

        if dtype is not None and numpy.dtype(dtype).kind != "O":
            return numpy.array([number.__array__(dtype) for number in self], dtype)
        return numpy.fromiter(self, object, len(self))
