"""Linear programs, with the arguments of SciPy's linprog."""

import math
from array import array
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, Unpack

from ._answers import Answer, proved
from ._bulk import data_of
from ._callbacks import Work
from ._cells import Cells, Matrix, any_matrix, cells_of, indices, placed
from ._convert import is_a
from ._forms import Notation, Printed, notation_code
from ._library import Handle, failure
from ._outcomes import InputError, Status
from ._shapes import flat, is_container, rows_of

_FIELDS = "kind", "x", "value", "duals", "ray"


class Optimum(Printed):
    """The proved verdict on a linear program, with its certificate. What does not apply is None."""

    status = Status.OK
    kind: Literal["optimal", "infeasible", "unbounded"]
    """One of "optimal", "infeasible" and "unbounded"."""
    x: list[Fraction] | None
    """A feasible point, which is optimal if there is an optimum."""
    value: Fraction | None
    """The minimum, c·x."""
    duals: list[Fraction] | None
    """One for each row of A_ub and then of A_eq. Their bound is `value`, or proves that there is no x."""
    ray: list[Fraction] | None
    """A direction in which `x` stays feasible and the objective falls without end."""

    def __init__(self, answer: Answer) -> None:
        self._answer = answer
        vars(self).update({name: answer.get(name) for name in _FIELDS})

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _FIELDS}

    @cached_property
    def _texts(self) -> dict[int, str]:
        return self._answer.printed_for_all()

    def text(self, notation: Notation = "sympy") -> str:
        """In the notation of SymPy, LaTeX, Julia, gp, C or Fortran."""
        return super().text(notation) if "_answer" in vars(self) else self._texts[notation_code(notation)]

    def __getstate__(self) -> dict[str, Any]:
        """Asking again could take long, so a pickle holds the texts."""
        return self._fields() | {"_texts": self._texts}

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, Optimum) else NotImplemented

    __hash__ = None  # type: ignore[assignment]

    def __repr__(self) -> str:
        return f"Optimum({', '.join(f'{name}={value!r}' for name, value in self._fields().items())})"


def _vector(x: Any) -> Any:
    """Its entries, as a list or a NumPy array."""
    if type(x).__name__ == "ndarray":
        return x.ravel()
    if x is None:
        return []
    return flat(x) if is_container(x) else [x]


def _sparse(cells: Cells) -> Cells:
    """With a place for each entry."""
    if cells.places:
        return cells
    rows, columns = cells.shape
    if is_a(cells.entries, "numpy", "ndarray") and cells.entries.dtype.kind in "biuf":
        row_of, column_of = cells.entries.nonzero()
        return Cells(cells.shape, cells.entries[row_of, column_of], (indices(row_of), indices(column_of)))
    places = (
        array("q", (row for row in range(rows) for _ in range(columns))),
        array("q", range(columns)) * rows,
    )
    return Cells(cells.shape, cells.entries, places)


def _constraints(name: str, a: Any, sides: Any, columns: int) -> Cells:
    cells = Cells((0, columns), []) if a is None else cells_of(a)
    if cells.shape == (0,):
        cells = Cells((0, columns), [])
    if cells.shape != (len(sides), columns):
        expected = f"{len(sides)} rows, as b{name[1:]} has entries, and {columns} columns, as c has"
        raise failure(Status.INVALID, f"{name} must have {expected}; its shape is {cells.shape}")
    return _sparse(cells)


def _stacked(upper: Cells, lower: Cells, bits: bool) -> Matrix:
    assert upper.places and lower.places
    height, columns = upper.shape
    row_of = upper.places[0] + array("q", (row + height for row in lower.places[0]))
    column_of = upper.places[1] + lower.places[1]
    values = data_of(upper.entries, lower.entries, bits=bits)
    return placed((height + lower.shape[0], columns), values, (row_of, column_of))


def _bounds(bounds: Any) -> tuple[Any, Any]:
    """The lower and the upper bounds: one for all columns, or one for each."""
    if hasattr(bounds, "lb"):
        return _vector(bounds.lb), _vector(bounds.ub)
    if type(bounds).__name__ == "ndarray" and bounds.shape[1:] == (2,) and bounds.dtype.kind in "iuf":
        return bounds[:, 0], bounds[:, 1]
    if bounds is not None and not is_container(bounds):
        raise TypeError("bounds must be one pair (lower, upper), or a pair for each unknown")
    items = (bounds is not None and rows_of(bounds)) or [0, None]
    if not is_container(items[0]):
        items = [items]
    pairs = [item if type(item) is tuple else _vector(item) for item in items]
    for at, pair in enumerate(pairs):
        if len(pair) != 2:
            raise failure(Status.INVALID, f"entry {at} of bounds, counted from 0, is no pair (lower, upper)")
    lower = [-math.inf if low is None else low for low, _ in pairs]
    upper = [math.inf if high is None else high for _, high in pairs]
    return lower, upper


def _start(start: Any) -> tuple[Handle | None, Handle | None]:
    """A solver's point and duals, as far as there are any."""
    is_result = hasattr(start, "x") and hasattr(start, "status")
    x = start.x if is_result else start
    if x is None:
        return None, None
    kinds = [getattr(start, name, None) for name in ("ineqlin", "eqlin")]
    marginals = [getattr(rows, "marginals", None) for rows in kinds]
    has_duals = all(part is not None for part in marginals)
    return data_of(_vector(x)), data_of(*map(_vector, marginals)) if has_duals else None


def optimum(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    *,
    start: Any = None,
    bits: bool = False,
    **work: Unpack[Work],
) -> Optimum:
    """Minimises c·x, and proves the program optimal, infeasible or unbounded.

    The arguments and signs are those of SciPy's linprog, and floats are read as a matrix's are. `start` is
    any solver's x, or SciPy's whole result; it only saves time. Raises UndecidedError if the work runs out.
    """
    costs, limits, targets = _vector(c), _vector(b_ub), _vector(b_eq)
    inequalities = _constraints("A_ub", A_ub, limits, len(costs))
    equations = _constraints("A_eq", A_eq, targets, len(costs))
    lower, upper = _bounds(bounds)
    try:
        a = _stacked(inequalities, equations, bits)
        row_lower = data_of([-math.inf] * len(limits), targets, bits=bits)
        row_upper = data_of(limits, targets, bits=bits)
        columns = data_of(lower, bits=bits), data_of(upper, bits=bits)
        question = data_of(costs, bits=bits), a.handle, row_lower, row_upper, *columns
        answer = proved("optimum", work, *question, *_start(start), None)
    except InputError:
        # The library names a place in the stacked rows. Read alone, the argument at fault names its own.
        finite_limits = [0 if limit == math.inf else limit for limit in limits]
        for name, given in {"A_ub": A_ub, "A_eq": A_eq, "b_ub": finite_limits, "b_eq": targets}.items():
            if given is not None:
                any_matrix(given, bits, name)
        raise
    return Optimum(answer)
