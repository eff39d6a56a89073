"""Exact linear algebra. Every answer is proved.

A float is read as it was meant: 0.1 is 1/10, and 1/3 is a third. Any other float is refused; pass a computed
matrix through `guess`, or take each float as its binary value with `bits=True`.
"""

import copy
from array import array
from collections.abc import Callable, Iterable
from ctypes import POINTER, c_double, c_size_t
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import Any, Unpack

from ._answers import Answer, ask, proved
from ._bulk import address
from ._callbacks import Work, session
from ._cells import Cells, any_matrix, cells_of, matrix_of, words_of
from ._convert import coprime_fraction, number, word
from ._forms import Form
from ._found import Polynomial
from ._library import Handle, certain, failure, lib
from ._outcomes import InputError, Status
from ._polynomials import det_of_polynomials
from ._roots import Coordinate
from ._shapes import is_container, rows_of

_SMALL_ORDER = 6
"""Up to here the call itself costs more than the arithmetic."""
_det_i64 = lib.rr_det_i64


def solve(
    a: Any,
    b: Any,
    *,
    solver: Callable[[list[float]], Iterable[float]] | None = None,
    only: Iterable[int] | None = None,
    bits: bool = False,
    **work: Unpack[Work],
) -> list[Any]:
    """Solves a x = b exactly: a list of Fraction, or a list of rows if `b` has rows.

    Either side may be sparse. `only` lists the rows of x that are wanted, counted from 0. `solver(r)` returns
    roughly inverse(a) r, in place of the built-in solver. Raises SingularError if `a` is singular.
    """

    def on_solve(n: int, x: Any) -> int:
        for index, value in zip(range(n), solver(x[:n]) if solver else (), strict=True):
            x[index] = value
        return 0

    left = matrix_of(a, bits, "a")
    right = any_matrix(b, bits, "b")
    # The spare entry keeps an empty list from being NULL, which stands for all rows.
    wanted = array("q", [*(word(row, "a row") for row in (() if only is None else only)), 0])
    with session("solve", work) as options:
        function = solver and options.wrap(on_solve, c_size_t, POINTER(c_double))
        rows = len(wanted) - 1, None if only is None else address(wanted)
        answer = Answer(lib.rr_solve_rows, left.handle, right.handle, *rows, function, None, options.handle)
    certain(answer.status)
    return answer.fractions() if right.is_vector else list(answer.converted())


def _is_polynomial(entry: Any) -> bool:
    """Whether it has a symbol, or is text that is no number."""
    if not isinstance(entry, str):
        return (
            bool(getattr(entry, "free_symbols", None)) or hasattr(entry, "coeffs") or isinstance(entry, Form)
        )
    for read in number, Decimal:
        try:
            read(entry)
        except (InputError, ArithmeticError):
            continue
        return False
    return True


def det(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> Fraction | Form:
    """The determinant: a Fraction, or a Form where entries are polynomials, as text or from SymPy."""
    is_small = type(a) is list and len(a) <= _SMALL_ORDER
    if is_small and not work and (words := words_of(a)):
        order = len(a)
        if len(words) == order * order:
            # The determinant goes into one more word after the entries.
            words.append(0)
            entries_address = words.buffer_info()[0]
            result_address = entries_address + words.itemsize * order * order
            if not _det_i64(order, entries_address, result_address):
                return coprime_fraction(words[-1], 1)
    # Looking for polynomials first would cost every matrix of numbers a pass in Python.
    try:
        matrix = matrix_of(a, bits)
    except (InputError, TypeError):
        rows = [] if hasattr(a, "tocoo") else [rows_of(row) for row in rows_of(a) if is_container(row)]
        if not any(_is_polynomial(entry) for row in rows for entry in row):
            raise
    else:
        return ask("det", work, matrix.handle).fraction()
    return det_of_polynomials(rows, bits, work)


def rank(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> int:
    """The rank, of a matrix of any shape."""
    return ask("rank", work, matrix_of(a, bits).handle).numerators()[0]


def inverse(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> list[list[Fraction]]:
    """The inverse, as a list of rows. Raises SingularError if there is none."""
    return list(ask("inverse", work, matrix_of(a, bits).handle).converted())


def nullspace(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> list[list[Fraction]]:
    """A basis of the null space, as a list of vectors with coprime whole entries."""
    return list(ask("nullspace", work, matrix_of(a, bits).handle).converted())


def solutions(
    a: Any, b: Any, *, bits: bool = False, **work: Unpack[Work]
) -> tuple[list[Fraction], list[list[Fraction]]]:
    """One solution of a x = b, and a basis of the null space, for any shape and rank.

    If there is none it raises NoFractionError, whose `evidence` is a y with y a = 0 and y b ≠ 0.
    """
    answer = ask("solutions", work, matrix_of(a, bits, "a").handle, any_matrix(b, bits, "b").handle)
    if answer.status != Status.OK:
        raise failure(answer.status, "it is proved that the system has no solution", answer.converted())
    x, *basis = answer.converted()
    return x, basis


def charpoly(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> Polynomial:
    """The coefficients [c0, c1, ..., 1] of det(x·I - a)."""
    answer = ask("charpoly", work, matrix_of(a, bits).handle)
    return Polynomial.of(answer, answer.fractions())


def _handle(cells: Cells, bits: bool) -> Handle:
    return cells.matrix(bits).handle


def eigen(a: Any, *, bits: bool = False, **work: Unpack[Work]) -> list[Coordinate]:
    """The distinct eigenvalues, by real and then imaginary part.

    Each has `polynomial`, `value(bits)`, `form` if it has a short one, `multiplicity`, and `vectors`.
    """
    cells = cells_of(a)
    # Pickling asks again, so it needs entries that the caller cannot change.
    kept = cells._replace(
        entries=copy.copy(cells.entries), shape=(0, 0) if cells.shape == (0,) else cells.shape
    )
    return list(proved("eigen", work, partial(_handle, kept, bits)).converted())
