"""Exact linear algebra. Every answer is proved, and every entry is taken exactly."""

import sys
from array import array
from collections.abc import Callable, Iterable
from ctypes import POINTER, c_double, c_size_t
from fractions import Fraction
from typing import Any, NamedTuple, Unpack

from ._answers import Answer, ask
from ._bulk import address, new_values, values_of
from ._callbacks import Work, session
from ._convert import coprime_fraction, word
from ._library import Handle, call, certain, failure, lib, make
from ._outcomes import Status
from ._shapes import Sparse, array_entries, is_a, is_container, rows_of

_SMALL_ORDER = 6
_SLOTS = array("q", [0] * 4)
"""Room for a matrix, an answer, a numerator and a denominator."""


class Matrix(NamedTuple):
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


def _made(shape: tuple[int, ...], values: Handle, *places: "array[int]") -> Matrix:
    if len(shape) not in (1, 2):
        raise failure(Status.INVALID, f"a matrix has two dimensions, not {len(shape)}")
    rows, columns = (word(side, "a side of the matrix") for side in (*shape, 1)[:2])
    if min(rows, columns) < 0:
        raise failure(Status.INVALID, "a side of the matrix is negative")
    where = map(address, places) if places else (None, None)
    handle = make(lib.rr_matrix_from_values, lib.rr_matrix_free, rows, columns, values, *where)
    return Matrix(handle, rows, columns, len(shape) == 1)


def _words(a: Any) -> "array[int] | None":
    """The entries of a list of rows of machine integers. All else takes the way that names what is wrong."""
    if type(a) is not list or not a or type(a[0]) is not list:
        return None
    words, columns = array("q"), len(a[0])
    try:
        for row in a:
            words.fromlist(row)
            if len(row) != columns:
                return None
    except (TypeError, OverflowError):
        return None
    return words


def any_matrix(a: Any) -> Matrix:
    if words := _words(a):
        sides = len(a), len(a[0])
        return Matrix(make(lib.rr_matrix_from_i64, lib.rr_matrix_free, *sides, address(words)), *sides)
    if hasattr(a, "tocoo") and len(a.shape) == 2:
        stored = a.tocoo()
        if stored.dtype.kind == "b":
            # SciPy joins booleans that share a place with or, and the library would add them.
            stored = stored.tocsr().tocoo()
        places = [array("q", side.astype("int64").tobytes()) for side in (stored.row, stored.col)]
        if not len(places[0]) == len(places[1]) == len(stored.data):
            raise failure(Status.INVALID, "the sparse matrix is not well formed")
        return _made(a.shape, _array_values(stored.data), *places)
    if (isinstance(a, Sparse) and len(a.shape) != 1) or is_a(a, "sympy", "MatrixBase"):
        cells = a if isinstance(a, Sparse) else a.todok()
        places = [array("q", (place[side] for place in cells)) for side in (0, 1)]
        return _made(a.shape, values_of(list(cells.values()), is_exact=True), *places)
    if is_a(a, "numpy", "ndarray"):
        if sys.modules["numpy"].ma.is_masked(a):
            raise TypeError("the matrix has masked entries; fill them first")
        return _made(a.shape, _array_values(a))
    rows = rows_of(a)
    if not rows and (shape := getattr(a, "shape", None) or (hasattr(a, "ncols") and (0, a.ncols()))):
        return _made(shape, new_values())
    if not rows or not is_container(rows[0]):
        return _made((len(rows),), values_of(rows, is_exact=True))
    rows = [row if type(row) is list else rows_of(row) for row in rows]
    if any(len(row) != len(rows[0]) for row in rows):
        raise failure(Status.INVALID, "the rows differ in length")
    return _made(
        (len(rows), len(rows[0])), values_of([entry for row in rows for entry in row], is_exact=True)
    )


def matrix_of(a: Any) -> Matrix:
    made = any_matrix(a)
    if made.is_vector and made.rows > 0:
        raise TypeError("expected a matrix, as a list of rows, not a vector")
    return _made((0, 0), new_values()) if made.is_vector else made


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

    left, right = matrix_of(a), any_matrix(b)
    # The spare entry keeps an empty list from being NULL, which stands for all rows.
    wanted = array("q", [*(word(row, "a row") for row in (() if only is None else only)), 0])
    with session("solve", work) as own:
        function = solver and own.wrap(on_solve, c_size_t, POINTER(c_double))
        rows = len(wanted) - 1, None if only is None else address(wanted)
        answer = Answer(lib.rr_solve_rows, left.handle, right.handle, *rows, function, None, own.options)
    certain(answer.status)
    return answer.fractions() if right.is_vector else list(answer.converted())


def _small_det(a: list[Any]) -> Fraction | None:
    """Handles and a session would take most of the time. None unless all goes in machine integers."""
    words, order = _words(a), len(a)
    if not words or len(words) != order * order:
        return None
    words += _SLOTS
    entries = words.buffer_info()[0]
    slots = entries + 8 * order * order
    try:
        lib.rr_matrix_from_i64(order, order, entries, slots, None)
        lib.rr_det(words[-4], None, slots + 8, None)
        failed = lib.rr_answer_i64(words[-3], slots + 16, slots + 24, None)
    finally:
        lib.rr_matrix_free(words[-4])
        lib.rr_answer_free(words[-3])
    return None if failed else coprime_fraction(words[-2], 1)


def det(a: Any, **work: Unpack[Work]) -> Fraction:
    """The determinant. `det(guess(a))` takes floats as they were meant."""
    if not work and type(a) is list and len(a) <= _SMALL_ORDER and (small := _small_det(a)) is not None:
        return small
    return ask("det", work, matrix_of(a).handle).fraction()


def rank(a: Any, **work: Unpack[Work]) -> int:
    """The rank. `rank(guess(a))` takes floats as they were meant."""
    return ask("rank", work, matrix_of(a).handle).numerators()[0]


def inverse(a: Any, **work: Unpack[Work]) -> list[list[Fraction]]:
    """The inverse, as a list of rows. Raises SingularError if there is none."""
    return list(ask("inverse", work, matrix_of(a).handle).converted())


def nullspace(a: Any, **work: Unpack[Work]) -> list[list[Fraction]]:
    """A basis of the null space, as a list of vectors with coprime whole entries."""
    return list(ask("nullspace", work, matrix_of(a).handle).converted())


def solutions(a: Any, b: Any, **work: Unpack[Work]) -> tuple[list[Fraction], list[list[Fraction]]]:
    """One solution of a x = b, and a basis of the null space, for any shape and rank.

    If there is none it raises NoFractionError, whose `evidence` is a y with y a = 0 and y b ≠ 0.
    """
    answer = ask("solutions", work, matrix_of(a).handle, any_matrix(b).handle)
    if answer.status != Status.OK:
        raise failure(answer.status, "it is proved that the system has no solution", answer.converted())
    x, *basis = answer.converted()
    return x, basis
