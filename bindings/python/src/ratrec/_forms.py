"""Closed forms."""

from __future__ import annotations

from collections.abc import Callable
from ctypes import c_char_p
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from . import _declarations as c
from ._bulk import Answer, on_demand, values_of
from ._callbacks import Work, session
from ._convert import terminated, word
from ._library import failure, lib
from ._outcomes import Status

_NOTATIONS = {
    "sympy": c.RR_NOTATION_SYMPY,
    "latex": c.RR_NOTATION_LATEX,
    "julia": c.RR_NOTATION_JULIA,
    "gp": c.RR_NOTATION_GP,
    "c": c.RR_NOTATION_C,
    "fortran": c.RR_NOTATION_FORTRAN,
}


@dataclass
class Identification:
    """One call of identify. The forms live in its answer, which is found again after pickling."""

    leaves: list[Any]
    compute: Callable[[int], list[Any]] | None
    constants: list[str]
    chance: float
    work: Work = field(default_factory=Work)

    @cached_property
    def answer(self) -> Answer:
        texts = (c_char_p * len(self.constants))(*map(terminated, self.constants))
        with session(chance=self.chance, **self.work) as own:
            values = (
                on_demand(own, len(self.leaves), self.compute) if self.compute else values_of(self.leaves)
            )
            return Answer(lib.rr_identify, values, len(texts), texts, own.options)

    def __reduce__(self) -> tuple[Any, ...]:
        return Identification, (self.leaves, self.compute, self.constants, self.chance)


class Form:
    """A real number in closed form. `str` gives text that SymPy reads."""

    def __init__(self, source: Identification, index: int) -> None:
        self._source, self._index = source, index

    def text(self, notation: Literal["sympy", "latex", "julia", "gp", "c", "fortran"] = "sympy") -> str:
        if notation not in _NOTATIONS:
            raise failure(Status.INVALID, f"notation must be one of {', '.join(_NOTATIONS)}")
        return self._source.answer.lines(_NOTATIONS[notation])[self._index]

    def value(self, bits: int = 64) -> Fraction:
        """The value with a relative error below 2**-bits."""
        return self._source.answer.value(self._index, word(bits, "bits"))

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

        names = [text.partition("=")[0].strip() for text in self._source.constants if "=" in text]
        return sympy.sympify(self.text(), {name: sympy.Symbol(name) for name in names})
