"""Containers of numbers: their entries in a row, and the same container around other entries."""

import array
import itertools
import math
import numbers
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from ._complex import Complex
from ._convert import Algebraic, Single, is_a
from ._library import failure
from ._outcomes import Status

Builder: TypeAlias = Callable[[Iterator[Any]], Any]

_MAX_DEPTH = 64
_PLAIN_SCALARS = frozenset({float, int, str, type(None)})
_COMPLEX_TEXT = re.compile(
    r"\s*\(?(?:(.*[\d.])\s*(?=[+-]))?([+-]?)\s*([\d.][\w.+-]*?)\s*\*?(?:[ijI]|im)\)?\s*"
)


class Sparse(dict[tuple[int, ...], Any]):
    """A sparse array of exact entries, by place. The calls on matrices take it."""

    shape: tuple[int, ...]


class Leaves(list[Any]):
    """The real numbers of a container in a row."""

    def __init__(self, has_exact: bool = False) -> None:
        self.has_exact = has_exact
        """Whether the exact entries of a symbolic container count too."""
        self.columns = 0
        """Above 0 if they are a table."""
        self.imaginary: list[int] = []
        """The places of the imaginary parts."""


def complex_parts(x: Any) -> tuple[Any, Any] | None:
    """The real and the imaginary part, if the type is complex."""
    if isinstance(x, str):
        found = _COMPLEX_TEXT.fullmatch(x) if x.rstrip(" )")[-1:] in ("i", "j", "I", "m") else None
        return found and (found[1] or 0, found[2] + found[3])
    if is_a(x, "sympy", "Expr"):
        return x.as_real_imag() if x.is_number and x.has(sys.modules["sympy"].I) else None
    is_complex = (
        isinstance(x, numbers.Complex) and not isinstance(x, numbers.Real) and not hasattr(x, "_mpi_")
    )
    if is_complex or isinstance(x, Complex) or type(x).__name__ in ("acb", "ivmpc"):
        return x.real, x.imag
    return None


def array_entries(x: Any) -> list[Any]:
    """The entries of a NumPy array in a row, each with its precision. A masked one is NaN."""
    if type(getattr(x, "dtype", None)).__module__.startswith("pandas") and x.dtype.kind in "iub":
        # NumPy would round a column with a gap to floats.
        return [math.nan if is_a(entry, "pandas.api.typing", "NAType") else int(entry) for entry in x]
    flat = sys.modules["numpy"].asarray(x).ravel()
    entries = flat.tolist() if flat.dtype.kind in "biuU" or flat.dtype.char in "dD" else list(flat)
    if is_a(x, "numpy.ma", "MaskedArray"):
        hidden = sys.modules["numpy.ma"].getmaskarray(x).ravel().tolist()
        return [math.nan if is_hidden else entry for entry, is_hidden in zip(entries, hidden, strict=True)]
    return entries


def rows_of(x: Any) -> list[Any]:
    """The items of a vector, or the rows of a matrix, with nothing taken for what it is not."""
    if hasattr(x, "tocoo"):
        return rows_of(x.toarray())
    if isinstance(x, Sparse) and len(x.shape) == 1:
        return [x.get((at,), 0) for at in range(x.shape[0])]
    if isinstance(x, str | bytes | bytearray | Mapping | Algebraic):
        raise TypeError(f"expected several values, not {type(x).__name__}")
    if is_a(x, "pandas", "DataFrame"):
        columns = [array_entries(column) for _, column in x.items()]
        return [[column[row] for column in columns] for row in range(len(x))]
    if isinstance(x, array.array | memoryview) and memoryview(x).format == "f":
        return list(map(Single, x))
    if is_a(x, "pandas", "Series") or is_a(x, "pandas.api.extensions", "ExtensionArray"):
        return array_entries(x)
    if hasattr(x, "dtype") and hasattr(x, "__array__"):
        x = sys.modules["numpy"].asanyarray(x)
        if x.ndim == 0:
            raise TypeError("expected several values, not one")
        return array_entries(x) if x.ndim == 1 else [array_entries(row) for row in x]
    return list(x.tolist() if hasattr(x, "tolist") else x)


def is_container(x: Any) -> bool:
    if type(x) in _PLAIN_SCALARS:
        return False
    is_matrix = hasattr(x, "tolist") and getattr(x, "ndim", 1) > 0
    return is_matrix or (isinstance(x, Iterable) and not isinstance(x, str) and getattr(x, "ndim", 1) > 0)


def flat(x: Any) -> list[Any]:
    """The entries of a vector, or of a matrix by rows."""
    items = rows_of(x)
    if set(map(type, items)) <= {float, int, str}:
        return items
    return [entry for item in items for entry in (rows_of(item) if is_container(item) else [item])]


def _each(items: list[Any], leaves: Leaves, depth: int) -> Callable[[Iterator[Any]], list[Any]]:
    if set(map(type, items)) <= {float, int}:
        leaves += items
        return lambda new: list(itertools.islice(new, len(items)))
    builders, ends = [], [len(leaves)]
    for item in items:
        builders.append(take_apart(item, leaves, depth + 1))
        ends.append(len(leaves))
    if depth == 0 and len(widths := {end - start for start, end in itertools.pairwise(ends)}) == 1:
        leaves.columns = widths.pop()
    return lambda new: [build(new) for build in builders]


def _table(
    cells: list[Any], shape: tuple[int, ...], leaves: Leaves, depth: int
) -> Callable[[Iterator[Any]], list[Any]]:
    build = _each(cells, leaves, depth + 1)
    if depth == 0 and len(shape) > 1 and cells and len(leaves) % len(cells) == 0:
        leaves.columns = shape[-1] * len(leaves) // len(cells)
    return build


def _like(x: Mapping[Any, Any], items: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    if not isinstance(x, Sparse):
        return dict(items)
    exact = Sparse(items)
    exact.shape = x.shape
    return exact


def _sympy_matrix(x: Any, cells: list[Any]) -> Any:
    """As in an expression, what is not likely stays as it was, and findings go by their floats."""
    pairs = list(zip(x, cells, strict=True))
    if any(hasattr(new, "runners_up") for _, new in pairs):
        return {old: new for old, new in pairs if old.is_Float}
    return type(x)(*x.shape, [old if new is None else new for old, new in pairs])


def _objects(entries: list[Any], shape: tuple[int, ...]) -> Any:
    return sys.modules["numpy"].fromiter(entries, object, len(entries)).reshape(shape)


def _symbolic(x: Any, leaves: Leaves) -> Builder:
    sympy = sys.modules["sympy"]
    source = x.as_expr() if isinstance(x, sympy.Poly) else x
    floats = sorted(source.atoms(sympy.Float))
    if leaves.has_exact:
        raise TypeError("expected numbers, not an expression with unknowns or constants")
    leaves += floats

    def build(new: Iterator[Any]) -> Any:
        exact = {old: next(new) for old in floats}
        if any(hasattr(value, "runners_up") for value in exact.values()):
            return exact
        rebuilt = source.xreplace(
            {old: sympy.sympify(value) for old, value in exact.items() if value is not None}
        )
        return rebuilt if source is x else sympy.Poly(rebuilt, *x.gens)

    return build


def _sparse(x: Any, leaves: Leaves) -> Builder:
    stored = x.tocoo(copy=True)
    stored.sum_duplicates()
    places = list(
        zip(
            *(side.tolist() for side in getattr(stored, "coords", None) or (stored.row, stored.col)),
            strict=True,
        )
    )
    data = _each(array_entries(stored.data), leaves, 0)

    def build(new: Iterator[Any]) -> Sparse:
        exact = Sparse(zip(places, data(new), strict=True))
        exact.shape = stored.shape
        return exact

    return build


def _pair(parts: tuple[Any, Any], leaves: Leaves) -> Builder:
    leaves += parts
    leaves.imaginary.append(len(leaves) - 1)

    def build(new: Iterator[Any]) -> Complex[Any] | None:
        real, imag = next(new), next(new)
        return None if real is None or imag is None else Complex(real, imag)

    return build


def take_apart(x: Any, leaves: Leaves, depth: int = 0) -> Builder:
    """Appends the real numbers in `x` to `leaves`. The result puts other entries in their places."""
    if depth > _MAX_DEPTH:
        raise failure(Status.LIMIT, f"the nesting is past the limit of {_MAX_DEPTH}")
    if type(x) is float or x is None or (is_a(x, "pandas.api.typing", "NAType")):
        leaves.append(x if type(x) is float else math.nan)
        return next
    if is_a(x, "sympy", "MatrixBase") and all(entry.is_Number for entry in x.values()):
        cells = _table(list(x), x.shape, leaves, depth)
        return lambda new: _sympy_matrix(x, cells(new))
    if is_a(x, "sympy", "Poly") and leaves.has_exact:
        terms = _each(x.coeffs(), leaves, depth)
        return lambda new: x.from_dict(dict(zip(x.monoms(), terms(new), strict=True)), *x.gens)
    if is_a(x, "sympy", "Basic") or is_a(x, "sympy", "MatrixBase"):
        if not getattr(x, "is_Number", False):
            return _symbolic(x, leaves)
        leaves.append(x if x.is_finite else math.nan)
        return lambda new: _as_sympy(next(new))
    if parts := complex_parts(x):
        return _pair(parts, leaves)
    if hasattr(x, "mapparms") and x.mapparms() != (0, 1):
        raise failure(Status.INVALID, "the polynomial maps its domain to a window; convert it first")
    if hasattr(x, "tocoo"):
        return _sparse(x, leaves)
    if isinstance(x, Mapping):
        values = _each(list(x.values()), leaves, depth)
        return lambda new: _like(x, zip(x, values(new), strict=True))
    if is_a(x, "pandas", "DataFrame"):
        cells = _table([cell for row in rows_of(x) for cell in row], x.shape, leaves, depth)
        return lambda new: type(x)(_objects(cells(new), x.shape), x.index, x.columns, dtype=object)
    if hasattr(x, "dtype") and hasattr(x, "__array__") and not is_a(x, "numpy", "generic"):
        entries = _table(array_entries(x), x.shape, leaves, depth)
        if is_a(x, "pandas", "Series"):
            return lambda new: type(x)(entries(new), x.index, dtype=object, name=x.name)
        if is_a(x, "xarray", "DataArray"):
            return lambda new: x.copy(data=_objects(entries(new), x.shape))
        return lambda new: _objects(entries(new), x.shape)
    if not is_container(x):
        leaves.append(x)
        return next
    items = _each(rows_of(x), leaves, depth)
    if isinstance(x, tuple):
        return lambda new: getattr(x, "_make", tuple)(items(new))
    return items


def _as_sympy(value: Any) -> Any:
    return value if value is None or hasattr(value, "runners_up") else sys.modules["sympy"].sympify(value)
