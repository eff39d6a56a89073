"""Proofs from the caller's own equations. They assume nothing, so every answer is proved."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Mapping
from ctypes import c_size_t
from fractions import Fraction
from functools import cached_property
from typing import Any, Unpack

from ._answers import Answer, proved
from ._callbacks import Work
from ._cells import any_matrix, matrix_of
from ._convert import estimate, is_a, scalar, terminated
from ._expressions import Writer
from ._forms import Form, Printed
from ._found import Polynomial
from ._library import failure
from ._outcomes import Status
from ._roots import Coordinate
from ._shapes import complex_parts, flat, is_container, rows_of

_FACTS_OF_A_VALUE = "real", "positive", "negative", "nonnegative", "nonpositive", "nonzero", "integer"


class Proof(Printed):
    """That a claim holds, or that it does not. `str` gives the argument or the counterexample.

    Each of `steps` is a Proof of one polynomial claim. With that claim as p ≥ 0 or p = 0, and its assumption
    i as gᵢ ≥ 0 or gᵢ = 0, its identity is m·p = Σ w·q²·Π gᵢ + Σ tᵢ·gᵢ. A proof of one step has m, w, q and t
    itself.
    """

    status = Status.OK
    holds: bool
    """Also the proof's truth value."""
    counterexample: dict[str, Fraction] | None
    """If the claim is false: a point that meets every assumption and breaks it."""
    conditions: list[str]
    """What has to hold for every expression to be defined."""
    claim: str | None
    """Of a step: its polynomial claim."""
    assuming: list[str]
    """Of a step: its polynomial assumptions."""
    multiplier: Fraction | Form | None
    """m."""
    squares: list[tuple[Fraction, Fraction | Form, list[int]]]
    """Each w and q, with the indices i."""
    multiples: dict[int, Fraction | Form]
    """tᵢ for each i."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        self.holds = answer.get("holds", True)
        self.counterexample = answer.get("counterexample")
        self.conditions = answer.get("conditions", [])
        steps = answer.field("steps").parts()
        stated = steps[0] if len(steps) == 1 else answer
        self.claim = stated.get("claim")
        self.assuming = stated.get("assuming", [])
        self.multiplier = answer.get("multiplier")
        self.squares = [(term["weight"], term["base"], term["indices"]) for term in answer.get("squares", ())]
        self.multiples = {term["index"]: term["factor"] for term in answer.get("multiples", ())}

    @cached_property
    def steps(self) -> list[Proof]:
        """A proof for each polynomial claim of the argument."""
        return list(map(Proof, self._answer.field("steps").parts()))

    def __reduce__(self) -> tuple[Any, ...]:
        return Proof, (self._answer,)

    def __eq__(self, other: object) -> bool:
        return self.text() == other.text() if isinstance(other, Proof) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.text())

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return self.text()


class Feasible(list[Any]):
    """The blocks of an exact feasible point, or the rows of the one block."""

    status = Status.OK
    free: list[Fraction]
    """The values of the free unknowns."""
    distance: float
    """The most that an entry differs from the solver's."""


class Point(Printed):
    """An exact solution. Substitution has proved every equation."""

    status = Status.OK
    polynomial: Polynomial
    """That of θ, whose `root` is a disc that isolates it."""
    coordinates: dict[str, Coordinate]
    """The value of each unknown, in powers of θ."""
    distance: float
    """The most that a coordinate differs from the start."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        generator = answer.field("polynomial")
        self.polynomial = Polynomial.of(generator, generator.numerators())
        self.coordinates = answer.get("coordinates")
        self.distance = answer.get("distance")

    def __reduce__(self) -> tuple[Any, ...]:
        return Point, (self._answer,)

    def __eq__(self, other: object) -> bool:
        return self.coordinates == other.coordinates if isinstance(other, Point) else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return self.text()


def prove(claim: Any, assuming: Any = (), **work: Unpack[Work]) -> Proof:
    """Proves or refutes a statement about real unknowns, as text or from SymPy.

    A statement has >=, <=, >, <, = or !=, and may be a chain. An expression has + - * /, fractional powers,
    sqrt, abs, min and max. A symbol's declared sign is an assumption. Raises UndecidedError if neither is in
    reach.
    """
    writer = Writer()
    text = writer.text(claim)
    given = list(assuming) if is_container(assuming) else [assuming]
    # SymPy evaluates a > 0 where a is declared positive. The others keep their indices.
    assumptions = writer.texts(["1 > 0" if _is_sympys_true(entry) else entry for entry in given])
    return Proof(proved("prove", work, text, assumptions + writer.declarations(), symbols=writer.symbols))


def _is_sympys_true(statement: Any) -> bool:
    return is_a(statement, "sympy.logic.boolalg", "BooleanTrue")


def semidefinite(
    a: Any, b: Any, blocks: Any, *, free: Any = (), bits: bool = False, **work: Unpack[Work]
) -> Feasible:
    """An exact point with a x = b and positive semidefinite blocks, near any solver's result.

    `blocks` is a list of symmetric matrices, or one. `a` has a column for each of their entries, row by row,
    and then for each of the `free` unknowns. Floats in `a` and `b` are read as a matrix's are. Raises
    UndecidedError if no exact point is found.
    """
    items = rows_of(blocks)
    is_one = bool(items) and is_container(items[0]) and not any(map(is_container, rows_of(items[0])))
    matrices = [items] if is_one else [rows_of(item) if is_container(item) else [[item]] for item in items]
    for at, rows in enumerate(matrices):
        if not all(is_container(row) and len(rows_of(row)) == len(rows) for row in rows):
            raise failure(Status.INVALID, f"block {at}, counted from 0, is not square")
    values = array("d", map(estimate, [*(entry for rows in matrices for entry in flat(rows)), *flat(free)]))
    sizes = (c_size_t * len(matrices))(*map(len, matrices))
    system = matrix_of(a, bits, "a").handle, any_matrix(b, bits, "b").handle
    parts = proved("semidefinite", work, *system, len(sizes), sizes, len(values), values).fields()
    point = Feasible(parts["blocks"][0] if is_one else parts["blocks"])
    point.free = parts["free"]
    point.distance = parts["distance"]
    return point


def _check_declarations(point: Point, symbols: Mapping[str, Any]) -> None:
    """The library solves equations, and knows nothing of what a symbol was declared to be."""
    for name, symbol in symbols.items():
        declared = [fact for fact in _FACTS_OF_A_VALUE if getattr(symbol, f"is_{fact}")]
        if not declared or name not in point.coordinates:
            continue
        coordinate = point.coordinates[name]
        value = sys.modules["sympy"].sympify(coordinate.value())
        for fact in declared:
            if not getattr(value, f"is_{fact}") or (fact == "integer" and any(coordinate[1:])):
                cause = f"{name} is declared {fact}, and near the start it is {coordinate}"
                raise failure(Status.UNDECIDED, cause)


def root(equations: Any, start: Mapping[Any, Any], **work: Unpack[Work]) -> Point:
    """The exact solution that `start` approximates, which has a real or complex value for each unknown.

    An equation with no = is equal to zero, and may hold quotients and roots. Raises UndecidedError if no
    exact solution is found near the start.
    """
    if not hasattr(start, "items"):
        raise TypeError(f"start must map each unknown to its value, and not be a {type(start).__name__}")
    writer = Writer()
    texts = writer.texts(equations)
    names = [terminated(writer.name(unknown)) for unknown, _ in start.items()]
    values = [complex(value) if isinstance(value, Coordinate) else value for _, value in start.items()]
    pairs = [complex_parts(scalar(value)) or (value, 0) for value in values]
    real_parts = array("d", (estimate(real) for real, _ in pairs))
    imaginary_parts = array("d", (estimate(imag) for _, imag in pairs))
    point = Point(proved("root", work, texts, names, real_parts, imaginary_parts, symbols=writer.symbols))
    _check_declarations(point, writer.symbols)
    return point
