"""Exact linear solves."""

from collections.abc import Callable, Iterable
from ctypes import POINTER, Array, c_double, c_int64, c_size_t
from fractions import Fraction
from typing import Any

from ._convert import is_word, number, vector_call, word
from ._library import Handle, callbacks, failure, lib, make, pointers
from ._outcomes import Status


def _words(values: list[Any]) -> Array[c_int64]:
    return (c_int64 * len(values))(
        *(value if is_word(value) else word(value, "an entry of a sparse matrix") for value in values)
    )


def _rows(matrix: Any) -> list[Any]:
    return list(matrix.tolist() if hasattr(matrix, "tolist") else matrix)


def _dense(rows: list[Any]) -> Handle:
    width = len(rows[0]) if rows else 0
    if any(len(row) != width for row in rows):
        raise failure(Status.INVALID, "the rows differ in length")
    entries = [entry for row in rows for entry in row]
    if all(map(is_word, entries)):
        return make(
            lib.rr_matrix_from_i64, lib.rr_matrix_free, len(rows), width, (c_int64 * len(entries))(*entries)
        )
    numbers = [number(entry) for entry in entries]
    return make(lib.rr_matrix_from_numbers, lib.rr_matrix_free, len(rows), width, pointers(numbers))


def _sparse(matrix: Any) -> Handle:
    starts, columns, values = (_words(part.tolist()) for part in (matrix.indptr, matrix.indices, matrix.data))
    if matrix.shape[0] != matrix.shape[1] or starts[-1] > min(len(columns), len(values)):
        raise failure(Status.INVALID, "a sparse matrix must be square and well formed")
    return make(lib.rr_matrix_from_csr, lib.rr_matrix_free, len(starts) - 1, starts, columns, values)


def solve(
    a: Any,
    b: Any,
    *,
    solver: Callable[[list[float]], Iterable[float]] | None = None,
    progress: Callable[[float], object] | None = None,
) -> list[Any]:
    """Solves a x = b exactly: a list of Fraction, or a list of rows if `b` has rows.

    Entries are taken exactly, so write 0.1 as "0.1" or as a Fraction. `a` may be a SciPy sparse
    matrix of whole numbers. `solver(r)` returns roughly inverse(a) r; with it, that `a` is
    nonsingular is the caller's claim. `progress(done)` cancels by raising.
    """
    rhs = _rows(b)
    has_rows = bool(rhs) and isinstance(rhs[0], list | tuple)
    width = len(rhs[0]) if has_rows else 1

    def on_solve(n: int, x: Any) -> int:
        for index, value in zip(range(n), solver(x[:n]) if solver else (), strict=True):
            x[index] = value
        return 0

    def on_progress(done: float) -> int:
        if progress:
            progress(done)
        return 0

    left = _sparse(a.tocsr()) if hasattr(a, "tocsr") else _dense(_rows(a))
    right = _dense(rhs if has_rows else [[entry] for entry in rhs])
    with callbacks() as wrap:
        functions = (
            solver and wrap(on_solve, c_size_t, POINTER(c_double)),
            progress and wrap(on_progress, c_double),
        )
        x: list[Fraction] = vector_call(len(rhs) * width, lib.rr_solve, left, right, *functions, None)
    return [x[row * width : (row + 1) * width] for row in range(len(rhs))] if has_rows else x
