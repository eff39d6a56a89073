"""Exact linear algebra. Every answer is proved, and every entry is taken exactly."""

import sys
from array import array
from collections.abc import Callable, Iterable
from ctypes import POINTER, c_double, c_size_t
from fractions import Fraction
from typing import Any, NamedTuple, Unpack

from ._bulk import Answer, address, new_values, values_of
from ._callbacks import Work, session
from ._convert import word
from ._library import Handle, call, certain, failure, lib, make
from ._outcomes import Status
from ._shapes import Sparse, array_entries, is_a, is_container, rows_of


class _Matrix(NamedTuple):
    handle: Handle
    rows: int
    columns: int
    is_vector: bool = False


def _array_values(entries: Any) -> Handle:
    np = sys.modules["numpy"]
    is_whole = np.can_cast(entries.dtype, np.int64)
    if not is_whole and entries.dtype.char not in "efd":
        return values_of(array_entries(entries), is_exact=True)
    own, packed = new_values(), np.require(entries, np.int64 if is_whole else np.float64, ["C", "A"])
    if is_whole:
        call(lib.rr_values_add_i64, own, packed.size, packed.ctypes.data)
    else:
        call(lib.rr_values_add_floats, own, packed.size, packed.ctypes.data, 53)
    return own


def _made(shape: tuple[int, ...], values: Handle, *places: "array[int]") -> _Matrix:
    if len(shape) not in (1, 2):
        raise failure(Status.INVALID, f"a matrix has two dimensions, not {len(shape)}")
    rows, columns = (*shape, 1)[:2]
    where = map(address, places) if places else (None, None)
    handle = make(lib.rr_matrix_from_values, lib.rr_matrix_free, rows, columns, values, *where)
    return _Matrix(handle, rows, columns, len(shape) == 1)


def _any_matrix(a: Any) -> _Matrix:
    if hasattr(a, "tocoo") and len(a.shape) == 2:
        stored = a.tocoo()
        places = [array("q", side.astype("int64").tobytes()) for side in (stored.row, stored.col)]
        if not len(places[0]) == len(places[1]) == len(stored.data):
            raise failure(Status.INVALID, "the sparse matrix is not well formed")
        return _made(a.shape, _array_values(stored.data), *places)
    if isinstance(a, Sparse) or is_a(a, "sympy", "SparseMatrix"):
        cells = a if isinstance(a, Sparse) else a.todok()
        places = [array("q", (place[side] for place in cells)) for side in (0, 1)]
        return _made(a.shape, values_of(list(cells.values()), is_exact=True), *places)
    if is_a(a, "numpy", "ndarray"):
        if sys.modules["numpy"].ma.is_masked(a):
            raise TypeError("the matrix has masked entries; fill them first")
        return _made(a.shape, _array_values(a))
    rows = rows_of(a)
    if not rows or not is_container(rows[0]):
        return _made((len(rows),), values_of(rows, is_exact=True))
    rows = [row if type(row) is list else rows_of(row) for row in rows]
    if any(len(row) != len(rows[0]) for row in rows):
        raise failure(Status.INVALID, "the rows differ in length")
    return _made(
        (len(rows), len(rows[0])), values_of([entry for row in rows for entry in row], is_exact=True)
    )


def _matrix(a: Any) -> _Matrix:
    made = _any_matrix(a)
    if made.is_vector and made.rows > 0:
        raise TypeError("expected a matrix, as a list of rows, not a vector")
    return _made((0, 0), new_values()) if made.is_vector else made


def _split(entries: list[Fraction], width: int) -> list[list[Fraction]]:
    return [entries[start : start + width] for start in range(0, len(entries), width or 1)]


def _ask(function: Callable[..., int], work: Work, *matrices: _Matrix) -> Answer:
    with session(**work) as own:
        return Answer(function, *(matrix.handle for matrix in matrices), own.options)


def solve(
    a: Any,
    b: Any,
    *,
    solver: Callable[[list[float]], Iterable[float]] | None = None,
    only: Iterable[int] | None = None,
    **work: Unpack[Work],
) -> list[Any]:
    """Solves a x = b exactly: a list of Fraction, or a list of rows if `b` has rows.

    Write 0.1 as "0.1" or as a Fraction, or pass floats through `guess`. Either side may be sparse.
    `only` lists the rows of x that are wanted, counted from 0. `solver(r)` returns roughly
    inverse(a) r; with it, that `a` is nonsingular is the caller's claim.
    """

    def on_solve(n: int, x: Any) -> int:
        for index, value in zip(range(n), solver(x[:n]) if solver else (), strict=True):
            x[index] = value
        return 0

    left, right = _matrix(a), _any_matrix(b)
    # The spare entry keeps an empty list from being NULL, which stands for all rows.
    wanted = array("q", [*(word(row, "a row") for row in (() if only is None else only)), 0])
    with session(**work) as own:
        function = solver and own.wrap(on_solve, c_size_t, POINTER(c_double))
        rows = len(wanted) - 1, None if only is None else address(wanted)
        answer = Answer(lib.rr_solve_rows, left.handle, right.handle, *rows, function, None, own.options)
    certain(answer.status)
    if right.columns == 0:
        return [[] for _ in range(right.rows if only is None else rows[0])]
    return answer.fractions() if right.is_vector else _split(answer.fractions(), right.columns)


def det(a: Any, **work: Unpack[Work]) -> Fraction:
    """The determinant. `det(guess(a))` takes floats as they were meant."""
    return _ask(lib.rr_det, work, _matrix(a)).value(0, 0)


def rank(a: Any, **work: Unpack[Work]) -> int:
    """The rank. `rank(guess(a))` takes floats as they were meant."""
    return int(_ask(lib.rr_rank, work, _matrix(a)).value(0, 0))


def inverse(a: Any, **work: Unpack[Work]) -> list[list[Fraction]]:
    """The inverse, as a list of rows. Raises SingularError if there is none."""
    made = _matrix(a)
    return _split(_ask(lib.rr_inverse, work, made).fractions(), made.columns)


def nullspace(a: Any, **work: Unpack[Work]) -> list[list[Fraction]]:
    """A basis of the null space, as a list of vectors with coprime whole entries."""
    made = _matrix(a)
    return _split(_ask(lib.rr_nullspace, work, made).fractions(), made.columns)


def solutions(a: Any, b: Any, **work: Unpack[Work]) -> tuple[list[Fraction], list[list[Fraction]]]:
    """One solution of a x = b, and a basis of the null space, for any shape and rank.

    If there is none it raises NoFractionError, whose `evidence` is a y with y a = 0 and y b ≠ 0.
    """
    made = _matrix(a)
    answer = _ask(lib.rr_solutions, work, made, _any_matrix(b))
    entries = answer.fractions()
    if answer.status != Status.OK:
        raise failure(answer.status, "it is proved that the system has no solution", entries)
    return entries[: made.columns], _split(entries[made.columns :], made.columns)
