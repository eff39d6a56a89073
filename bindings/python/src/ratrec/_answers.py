"""The library's answers, and the one place where they become Python's own types."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Sequence
from ctypes import byref
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Literal, TypeAlias, get_args

from . import _declarations as c
from ._bulk import address
from ._callbacks import Work, session
from ._convert import coprime_fraction, fraction_of, word
from ._library import Handle, call, checked, failure, lib, make, text_from
from ._outcomes import Status

Notation: TypeAlias = Literal["sympy", "latex", "julia", "gp", "c", "fortran"]

_NOTATIONS: dict[str, int] = {name: getattr(c, f"RR_NOTATION_{name.upper()}") for name in get_args(Notation)}
_ZEROS = array("q", [0, 0])
_CONVERSIONS: dict[int, Callable[[Any], Any]] = {
    c.RR_KIND_WHOLE: int,
    c.RR_KIND_INDEX: int,
    c.RR_KIND_MEASURE: float,
    c.RR_KIND_FLAG: bool,
}


class Answer:
    """The result of a call whose last parameters are an answer and why, or a part of one."""

    again: Callable[[], Answer]
    """Finds the same answer, which is how it is pickled."""
    names: tuple[str, ...] = ()
    """The caller's own, which SymPy must not take for its functions."""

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
        return self.again, ()

    def _lending(self, other: Answer, again: Callable[[], Answer]) -> Answer:
        other.again, other.names = again, self.names
        return other

    def part(self, index: int) -> Answer:
        """It keeps this answer alive, which owns it."""
        return self._lending(Answer(None, lib.rr_answer_part(self.handle, index)), partial(self.part, index))

    def field(self, name: str) -> Answer:
        """The part with this name."""
        found = Answer(None, lib.rr_answer_field(self.handle, name.encode()))
        return self._lending(found, partial(self.field, name))

    def parts(self) -> list[tuple[str, Answer]]:
        found: list[tuple[str, Answer]] = []
        while (part := self.part(len(found))).handle:
            found.append((lib.rr_answer_name(part.handle).decode(), part))
        return found

    def details(self, index: int) -> Answer:
        return self._lending(Answer(lib.rr_answer_details, self.handle, index), partial(self.details, index))

    def lines(self, notation: int) -> list[str]:
        if notation not in self._lines:
            self._lines[notation] = text_from(lib.rr_answer_text, self.handle, notation).split("\n")
        return self._lines[notation]

    def _sides(self) -> tuple[Sequence[int], Sequence[int]]:
        """The numerators and the denominators, with 0/0 for each entry that is no fraction."""
        if (count := self.len) == 0:
            return (), ()
        words = _ZEROS * count
        at = words.buffer_info()[0]
        if (status := lib.rr_answer_i64(self.handle, at, at + 8 * count, None)) != c.RR_OVERFLOW:
            checked(status)
            return memoryview(words)[:count], memoryview(words)[count:]
        parts = [(line or "0/0").partition("/") for line in self.lines(c.RR_NOTATION_HEX)[:count]]
        return [int(num, 16) for num, _, _ in parts], [int(den or "1", 16) for _, _, den in parts]

    def numerators(self) -> Sequence[int]:
        return self._sides()[0]

    def fraction(self) -> Fraction:
        """The only entry."""
        (num,), (den,) = self._sides()
        return coprime_fraction(num, den)

    def fractions(self) -> list[Any]:
        """With None for each entry that is no fraction."""
        nums, dens = self._sides()
        # Large results repeat few values.
        known = {pair: coprime_fraction(*pair) for pair in set(zip(nums, dens, strict=True)) if pair[1]}
        return list(map(known.get, zip(nums, dens, strict=True)))

    def entries(self) -> list[Any]:
        """Each a Fraction, a Form, or None where there is nothing."""
        return [
            Form(self, index) if fraction is None and self.lines(c.RR_NOTATION_SYMPY)[index] else fraction
            for index, fraction in enumerate(self.fractions())
        ]

    def converted(self) -> Any:
        """Numbers and forms in their shape, or the parts as a list or a dict."""
        kind = lib.rr_answer_kind(self.handle)
        if kind == c.RR_KIND_LIST:
            return [part.converted() for _, part in self.parts()]
        if kind > c.RR_KIND_LIST:
            return self.fields()
        entries = list(map(_CONVERSIONS[kind], self.fractions())) if kind in _CONVERSIONS else self.entries()
        rows, columns = lib.rr_answer_extent(self.handle, 0), lib.rr_answer_extent(self.handle, 1)
        if columns >= 0:
            return [entries[row * columns : (row + 1) * columns] for row in range(rows)]
        return entries if rows >= 0 else entries[0]

    def fields(self) -> dict[str, Any]:
        return {name: part.converted() for name, part in self.parts()}

    @cached_property
    def evidence(self) -> list[array[Any]]:
        """The statuses, the flags, and the logarithms of the chances and the errors."""
        columns: list[array[Any]] = [array(kind, [0]) * self.len for kind in "iidd"]
        if self.len:
            call(lib.rr_answer_evidence, self.handle, *map(address, columns))
        return columns


def ask(name: str, work: Work, *arguments: Any) -> Answer:
    """Calls rr_`name`, whose last parameters are options, an answer and why."""
    with session(name, work) as own:
        return Answer(getattr(lib, f"rr_{name}"), *arguments, own.options)


class Form:
    """A real number in closed form, or a polynomial of a proof. `str` gives text that SymPy reads."""

    def __init__(self, answer: Answer, index: int) -> None:
        self._answer, self._index = answer, index

    def text(self, notation: Notation = "sympy") -> str:
        if notation not in _NOTATIONS:
            raise failure(Status.INVALID, f"notation must be one of {', '.join(_NOTATIONS)}")
        return self._answer.lines(_NOTATIONS[notation])[self._index]

    def value(self, bits: int = 64) -> Fraction:
        """The value with a relative error below 2**-bits."""
        question = self._answer.handle, self._index, word(bits, "bits")
        return fraction_of(make(lib.rr_answer_value, lib.rr_number_free, *question))

    def __float__(self) -> float:
        return float(self.value(128))

    def __repr__(self) -> str:
        return self.text()

    def __eq__(self, other: object) -> bool:
        return self.text() == other.text() if isinstance(other, Form) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.text())

    def _repr_latex_(self) -> str:
        return f"${self.text('latex')}$"

    def _sympy_(self) -> Any:
        import sympy

        return sympy.sympify(self.text(), {name: sympy.Symbol(name) for name in self._answer.names})
