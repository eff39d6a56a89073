"""Proofs from the caller's own equations. They assume nothing, so every answer is proved."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping
from ctypes import c_size_t
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, Unpack

from ._algebraic import Polynomial, polynomial_of
from ._answers import Answer, Form, Notation, ask
from ._bulk import address
from ._callbacks import Work, session
from ._convert import fraction_of, number
from ._library import failure, strings
from ._matrices import any_matrix, matrix_of
from ._outcomes import Status
from ._shapes import Complex, complex_parts, flat, is_a, is_container, rows_of
from ._whole import polynomial_text


@dataclass(frozen=True, repr=False)
class Proof:
    """That a claim holds, or that it does not. `str` gives the identity or the counterexample.

    With the claim as p ≥ 0 or p = 0, and assumption i as gᵢ ≥ 0 or gᵢ = 0, the identity is
    m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ.
    """

    holds: bool
    _text: Form
    counterexample: dict[str, Fraction] | None = None
    multiplier: Fraction | Form | None = None
    """m."""
    squares: list[tuple[Fraction, Fraction | Form, list[int]]] = field(default_factory=list)
    """Each w and q, with the indices i."""
    multiples: dict[int, Fraction | Form] = field(default_factory=dict)
    """tᵢ for each i."""
    status = Status.OK

    def text(self, notation: Notation = "sympy") -> str:
        return self._text.text(notation)

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return self.text()

    def _repr_latex_(self) -> str:
        return self._text._repr_latex_()


class Feasible(list[Any]):
    """The blocks of an exact feasible point, or the rows of the one block."""

    free: list[Fraction]
    distance: float
    """The most that an entry differs from the solver's."""
    status = Status.OK


class Coordinate(list[Fraction]):
    """The r₀, r₁, … of Σ rₖθᵏ."""

    _answer: Answer

    def value(self, bits: int = 64) -> Fraction | Complex[Fraction]:
        """With an error below 2**-bits of the magnitude."""
        real, imag = (part.value(bits) for part in self._answer.fields()["value"])
        return Complex(real, imag) if imag else real

    @cached_property
    def _details(self) -> dict[str, Answer]:
        with session() as own:
            return dict(own.run(self._answer.details, 0).parts())

    @property
    def polynomial(self) -> Polynomial:
        """Its own minimal polynomial."""
        return polynomial_of(self._details["polynomial"])

    @property
    def form(self) -> Fraction | Form | None:
        """Its closed form, if it has a short one."""
        return self._details["form"].converted() if "form" in self._details else None

    def __complex__(self) -> complex:
        return complex(self.value())

    def __float__(self) -> float:
        return float(self.value())  # type: ignore[arg-type]


@dataclass(frozen=True)
class Point:
    """An exact solution. Substitution has proved every equation."""

    polynomial: Polynomial
    """That of θ, whose `root` is a disc that isolates it."""
    coordinates: dict[str, Coordinate]
    distance: float
    """The most that a coordinate differs from the start."""
    status = Status.OK


def _proved(name: str, work: Work, *arguments: Any) -> Answer:
    """A list among the arguments stands for a count and its strings."""
    spread = [own for item in arguments for own in (strings(item) if type(item) is list else [item])]
    answer = ask(name, work, *(address(item) if isinstance(item, array) else item for item in spread))
    if answer.status != Status.OK:
        raise failure(answer.status, str(answer.fields()["reason"]))
    answer.again = partial(_proved, name, Work(effort=work.get("effort", 1)), *arguments)
    return answer


def _statement(own: Any) -> bytes:
    if isinstance(own, bool) or is_a(own, "sympy.logic.boolalg", "BooleanAtom"):
        raise TypeError(
            f"the statement was already evaluated to {own}; give it as text, or use sympy.Eq for =="
        )
    if hasattr(own, "rel_op"):
        return b" ".join([polynomial_text(own.lhs), own.rel_op.encode(), polynomial_text(own.rhs)])
    return polynomial_text(own)


def _statements(given: Any) -> list[bytes]:
    is_one = isinstance(given, str | bool) or not isinstance(given, Iterable) or hasattr(given, "gens")
    return list(map(_statement, [given] if is_one and not hasattr(given, "tolist") else given))


def _double(value: Any) -> float:
    return value if isinstance(value, float) else float(fraction_of(number(value)))


def prove(claim: Any, assuming: Any = (), **work: Unpack[Work]) -> Proof:
    """Proves or refutes a polynomial statement about real unknowns, as text or from SymPy.

    Each statement has one of >=, <=, >, < and =. Raises UndecidedError if neither is in reach.
    """
    answer = _proved("prove", work, _statement(claim), _statements(assuming))
    answer.names = tuple(map(str, answer.field("unknowns").converted()))
    own = answer.fields()
    text = Form(answer.field("text"), 0)
    if not own["holds"]:
        return Proof(False, text, own["counterexample"])
    squares = [(square["weight"], square["base"], square["indices"]) for square in own["squares"]]
    multiples = {each["index"]: each["factor"] for each in own["multiples"]}
    return Proof(True, text, None, own["multiplier"], squares, multiples)


def semidefinite(a: Any, b: Any, blocks: Any, *, free: Any = (), **work: Unpack[Work]) -> Feasible:
    """An exact point with a x = b and positive semidefinite blocks, from any solver's result.

    `blocks` is a list of symmetric matrices, or one. `a` has a column for each of their entries, row by
    row, and then for each of the `free` unknowns. Raises UndecidedError if no exact point is found.
    """
    items = rows_of(blocks)
    is_one = bool(items) and is_container(items[0]) and not any(map(is_container, rows_of(items[0])))
    matrices = [items] if is_one else [rows_of(item) if is_container(item) else [[item]] for item in items]
    for at, rows in enumerate(matrices):
        if not all(is_container(row) and len(rows_of(row)) == len(rows) for row in rows):
            raise failure(Status.INVALID, f"block {at}, counted from 0, is not square")
    values = array("d", map(_double, [*(entry for rows in matrices for entry in flat(rows)), *flat(free)]))
    sizes = (c_size_t * len(matrices))(*map(len, matrices))
    question = matrix_of(a).handle, any_matrix(b).handle, len(sizes), sizes, len(values), values
    own = _proved("semidefinite", work, *question).fields()
    point = Feasible(own["blocks"][0] if is_one else own["blocks"])
    point.free, point.distance = own["free"], own["distance"]
    return point


def root(equations: Any, start: Mapping[Any, Any], **work: Unpack[Work]) -> Point:
    """The exact solution to which Newton's method leads from `start`, a real or complex value for each name.

    An equation with no = is equal to zero. Raises UndecidedError if no exact solution is found.
    """
    if not hasattr(start, "items"):
        raise TypeError(f"start must map each unknown to its value, and not be a {type(start).__name__}")
    pairs = {polynomial_text(name): complex_parts(value) or (value, 0) for name, value in start.items()}
    real, imaginary = (array("d", (_double(pair[side]) for pair in pairs.values())) for side in (0, 1))
    parts = dict(_proved("root", work, _statements(equations), list(pairs), real, imaginary).parts())
    coordinates = {}
    for name, part in parts["coordinates"].parts():
        coordinates[name] = Coordinate(part.converted())
        coordinates[name]._answer = part
    return Point(polynomial_of(parts["polynomial"]), coordinates, parts["distance"].converted())
