"""The library's answers, and the one place where they become Python's own types."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Mapping, Sequence
from ctypes import byref
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, NamedTuple

from . import _declarations as c
from ._bulk import address
from ._callbacks import Work, session
from ._convert import coprime_fraction, fraction_of, word
from ._forms import NOTATIONS, Form, Notation, notation_code
from ._library import Handle, call, checked, failure, lib, make, strings, text_from
from ._outcomes import Status
from ._roots import Coordinate

_ZEROS = array("q", [0, 0])
_CONVERSIONS: dict[int, Callable[[Any], Any]] = {
    c.RR_KIND_WHOLE: int,
    c.RR_KIND_INDEX: int,
    c.RR_KIND_MEASURE: float,
    c.RR_KIND_FLAG: bool,
}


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
        return {code: text_from(lib.rr_answer_print, self.handle, code) for code in NOTATIONS.values()}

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
