"""The matrices of Python, NumPy, SciPy, SymPy and other libraries, as the library takes them."""

import sys
from array import array
from typing import Any, NamedTuple

from ._bulk import address, data_of
from ._convert import is_a, word
from ._library import Handle, failure, lib, make
from ._outcomes import InputError, Status
from ._shapes import Sparse, is_container, rows_of


class Matrix(NamedTuple):
    handle: Handle
    rows: int
    columns: int
    is_vector: bool = False


class Cells(NamedTuple):
    """The stored entries of a vector or a matrix, as a list, an array of words or a NumPy array."""

    shape: tuple[int, ...]
    entries: Any
    places: "tuple[array[int], array[int]] | None" = None
    """The row and the column of each entry, unless all are stored, by rows."""

    def matrix(self, bits: bool) -> Matrix:
        if type(self.entries) is array:
            handle = make(lib.rr_matrix_from_i64, lib.rr_matrix_free, *self.shape, address(self.entries))
            return Matrix(handle, self.shape[0], self.shape[1])
        return placed(self.shape, data_of(self.entries, bits=bits), self.places)


def placed(shape: tuple[int, ...], values: Handle, places: "tuple[array[int], array[int]] | None") -> Matrix:
    if len(shape) not in (1, 2):
        raise failure(Status.INVALID, f"a matrix has two dimensions, not {len(shape)}")
    rows, columns = (word(side, "a side of the matrix") for side in (*shape, 1)[:2])
    if min(rows, columns) < 0:
        raise failure(Status.INVALID, "a side of the matrix is negative")
    where = map(address, places) if places else (None, None)
    handle = make(lib.rr_matrix_from_values, lib.rr_matrix_free, rows, columns, values, *where)
    return Matrix(handle, rows, columns, len(shape) == 1)


def words_of(a: Any) -> "array[int] | None":
    """The entries of a list of rows of machine integers. All else takes the way that names what is wrong."""
    if type(a) is not list or not a or type(a[0]) is not list:
        return None
    words = array("q")
    columns = len(a[0])
    try:
        for row in a:
            words.fromlist(row)
            if len(row) != columns:
                return None
    except (TypeError, OverflowError):
        return None
    return words


def indices(numpy_array: Any) -> "array[int]":
    return array("q", numpy_array.astype("int64").tobytes())


def _of_scipy(a: Any) -> Cells:
    stored = a.tocoo()
    if stored.dtype.kind == "b":
        # SciPy joins booleans that share a place with or, and the library would add them.
        stored = stored.tocsr().tocoo()
    if not len(stored.row) == len(stored.col) == len(stored.data):
        raise failure(Status.INVALID, "the sparse matrix is not well formed")
    return Cells(a.shape, stored.data, (indices(stored.row), indices(stored.col)))


def cells_of(a: Any) -> Cells:
    if words := words_of(a):
        return Cells((len(a), len(a[0])), words)
    if hasattr(a, "tocoo") and len(a.shape) == 2:
        return _of_scipy(a)
    if (isinstance(a, Sparse) and len(a.shape) != 1) or is_a(a, "sympy", "MatrixBase"):
        stored = a if isinstance(a, Sparse) else a.todok()
        places = array("q", (place[0] for place in stored)), array("q", (place[1] for place in stored))
        return Cells(a.shape, list(stored.values()), places)
    if is_a(a, "numpy", "ndarray"):
        if sys.modules["numpy"].ma.is_masked(a):
            raise TypeError("the matrix has masked entries; fill them first")
        return Cells(a.shape, sys.modules["numpy"].asarray(a))
    rows = rows_of(a)
    if not rows and (shape := getattr(a, "shape", None) or (hasattr(a, "ncols") and (0, a.ncols()))):
        return Cells(shape, [])
    if not rows or not is_container(rows[0]):
        return Cells((len(rows),), rows)
    rows = [row if type(row) is list else rows_of(row) for row in rows]
    if any(len(row) != len(rows[0]) for row in rows):
        raise failure(Status.INVALID, "the rows differ in length")
    return Cells((len(rows), len(rows[0])), [entry for row in rows for entry in row])


def any_matrix(a: Any, bits: bool, name: str = "") -> Matrix:
    """A matrix, or a vector as one column. `name` tells it from another in a message."""
    try:
        return cells_of(a).matrix(bits)
    except InputError as error:
        if not name:
            raise
        raise failure(error.status, f"{name}: {error}") from None


def matrix_of(a: Any, bits: bool, name: str = "") -> Matrix:
    made = any_matrix(a, bits, name)
    if made.is_vector and made.rows > 0:
        raise TypeError("expected a matrix, as a list of rows, not a vector")
    return Cells((0, 0), []).matrix(bits) if made.is_vector else made
