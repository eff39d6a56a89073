"""The errors that a caller states, matched with the values by key or label where both have them."""

import itertools
import sys
from collections.abc import Mapping
from typing import Any

from ._convert import is_a
from ._library import failure
from ._outcomes import Status
from ._shapes import Leaves, is_container, rows_of, take_apart


def _check_labels(of_values: list[Any], of_errors: list[Any]) -> None:
    values, errors = set(of_values), set(of_errors)
    for label in of_values:
        if label not in errors:
            raise failure(Status.INVALID, f"error has no entry for {label!r}")
    for label in of_errors:
        if label not in values:
            raise failure(Status.INVALID, f"error has an entry for {label!r}, which is not among the values")
    if len(errors) < len(of_errors) and of_values != of_errors:
        raise failure(Status.INVALID, "error repeats a label, so it cannot be matched with the values")


def _is_keyed(x: Any) -> bool:
    return isinstance(x, Mapping) or is_a(x, "pandas", "Series")


def _for_all(x: Any, error: Any) -> list[Any]:
    take_apart(x, leaves := Leaves())
    return [error] * (len(leaves) - len(leaves.imaginary))


def _of_frame(frame: Any, error: Any) -> Any:
    if _is_keyed(error):
        # As in pandas' own arithmetic, the keys are those of the columns.
        _check_labels(list(frame.columns), list(error.keys()))
        columns = [_of_part(column, error[label]) for label, column in frame.items()]
        return [list(row) for row in zip(*map(rows_of, columns), strict=True)]
    if not is_a(error, "pandas", "DataFrame") or (
        frame.index.equals(error.index) and frame.columns.equals(error.columns)
    ):
        return error
    for of_values, of_errors in zip(frame.axes, error.axes, strict=True):
        _check_labels(list(of_values), list(of_errors))
    return error.loc[frame.index, frame.columns]


def _of_labelled_array(x: Any, error: Any) -> Any:
    for dimension in error.dims:
        if dimension not in x.dims:
            raise failure(Status.INVALID, f"error has the dimension {dimension!r}, which the values have not")
        if dimension in x.indexes and dimension in error.indexes:
            _check_labels(list(x.indexes[dimension]), list(error.indexes[dimension]))
    return error.reindex_like(x).broadcast_like(x).transpose(*x.dims)


def _of_part(x: Any, error: Any) -> Any:
    return aligned(x, error) if is_container(error) else _for_all(x, error)


def aligned(x: Any, error: Any) -> Any:
    """`error` in the order of the entries of `x`."""
    if is_a(x, "pandas", "DataFrame"):
        return _of_frame(x, error)
    if is_a(x, "xarray", "DataArray") and is_a(error, "xarray", "DataArray"):
        return _of_labelled_array(x, error)
    if _is_keyed(x) and _is_keyed(error):
        keys, error_keys = list(x.keys()), list(error.keys())
        _check_labels(keys, error_keys)
        errors = [entry for _, entry in error.items()] if keys == error_keys else [error[key] for key in keys]
        parts = [_of_part(part, entry) for (_, part), entry in zip(x.items(), errors, strict=True)]
        return parts if isinstance(x, Mapping) else list(itertools.chain.from_iterable(map(rows_of, parts)))
    shape, error_shape = (getattr(part, "shape", ()) for part in (x, error))
    if len(shape) > 1 and len(error_shape) > 1 and shape != error_shape:
        try:
            return sys.modules["numpy"].broadcast_to(error, shape)
        except ValueError:
            raise failure(
                Status.INVALID, f"error has the shape {error_shape}, and the values {shape}"
            ) from None
    if isinstance(error, Mapping):
        raise failure(Status.INVALID, "error has keys, and the values have none to match them with")
    if isinstance(x, list | tuple) and isinstance(error, list | tuple) and len(x) == len(error):
        pairs = zip(x, error, strict=True)
        return [aligned(part, entry) if is_container(entry) else entry for part, entry in pairs]
    return error


def one_for_each(x: Any, leaves: Leaves, error: Any) -> list[Any]:
    """One error for all `leaves` of `x`, or one for each. A complex entry has one for both its parts."""
    if not is_container(error):
        return [error]
    take_apart(aligned(x, error), errors := Leaves(has_exact=True))
    count = len(leaves) - len(leaves.imaginary)
    if len(errors) not in (count, len(leaves)):
        raise failure(Status.INVALID, f"error has {len(errors)} entries, and there are {count} values")
    imaginary = set(leaves.imaginary) if len(errors) < len(leaves) else set()
    entries_so_far = itertools.accumulate(at not in imaginary for at in range(len(leaves)))
    # A missing value needs no error.
    return [
        0 if leaf != leaf else errors[entries - 1]
        for leaf, entries in zip(leaves, entries_so_far, strict=True)
    ]
