"""Arrays of NumPy, Dask and xarray, element by element."""

from __future__ import annotations

import sys
from ctypes import byref, c_int64
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, Unpack

from ._callbacks import Work, session
from ._convert import Real, Single, as_double, is_a, known, word
from ._errors import aligned
from ._intervals import interval
from ._library import Handle, call, failure, lib
from ._outcomes import Status
from ._shapes import Leaves, take_apart

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class ArrayResult(NamedTuple):
    """Arrays in the shape of the input. 0/0 stands where there is no fraction."""

    num: NDArray[np.int64]
    den: NDArray[np.int64]
    status: NDArray[np.int32]

    def fractions(self) -> NDArray[np.object_]:
        """The proved fractions, with None elsewhere."""
        import numpy as np

        convert = np.vectorize(
            lambda p, q, s: Fraction(int(p), int(q)) if s == Status.OK else None, otypes=[object]
        )
        return np.asarray(convert(*self))


_LONG = 1 << 19
"""The library cannot be interrupted in fewer elements."""


def is_array(x: object) -> bool:
    has_flags = hasattr(x, "flags") and hasattr(x, "__len__")
    return has_flags or is_a(x, "dask.array", "Array") or is_a(x, "xarray", "DataArray")


def _errors(error: Any, shape: tuple[int, ...], order: Any) -> float | NDArray[np.float64]:
    import numpy as np

    if np.ma.is_masked(error):
        raise TypeError("the errors have masked elements; fill them first")
    if np.ndim(error) == 0:
        return as_double(error[()] if isinstance(error, np.ndarray) else error)
    errors = np.asarray(error)
    if errors.dtype.char not in "efd":
        errors = np.vectorize(as_double, otypes=[float])(errors)
    return np.require(np.broadcast_to(errors, shape), np.float64, [order, "A"])


def _redo_narrow(x: Any, errors: Any, max_den: int, result: ArrayResult) -> None:
    """NumPy widens the entries of a mixed list or frame, which would then seem more precise."""
    import numpy as np

    leaves = Leaves()
    take_apart(x, leaves)
    errors = np.broadcast_to(errors, result.num.shape)
    for at, leaf in enumerate(leaves):
        if isinstance(leaf, np.float16 | np.float32 | Single) and result.status.flat[at] != Status.INVALID:
            fit, num, den = Handle(None, lib.rr_result_free), c_int64(), c_int64()
            status = call(
                lib.rr_recover_interval,
                interval(leaf, errors.flat[at]),
                known(max_den),
                byref(fit._as_parameter_),
            )
            fits = (
                lib.rr_number_to_i64(lib.rr_result_fraction(fit), byref(num), byref(den)) != Status.OVERFLOW
            )
            result.num.flat[at], result.den.flat[at] = num.value, den.value
            result.status.flat[at] = status if fits else Status.OVERFLOW


def _in_memory(x: Any, error: Any, *, max_den: int, strict: bool, work: Work) -> ArrayResult:
    import numpy as np

    if np.ma.is_masked(x):
        raise TypeError("the array has masked elements; fill or compress it first")
    given = np.asarray(x)
    _check_type(given.dtype)
    order: Any = "F" if given.flags.f_contiguous else "C"
    values = np.require(given, given.dtype.type, [order, "A"])
    result = ArrayResult(*(np.empty(values.shape, kind, order) for kind in (np.int64, np.int64, np.int32)))
    errors = _errors(aligned(x, error), values.shape, order)
    name, radius = ("", errors) if isinstance(errors, float) else ("_errors", errors.ctypes.data)
    function = getattr(lib, f"rr_recover_array{name}{'_f32' if values.dtype == np.float32 else ''}")
    arguments = values.size, values.ctypes.data, radius, max_den, *(array.ctypes.data for array in result)
    if values.size <= _LONG and not work:
        worst = function(*arguments)
    else:
        with session("recover_array", work) as options:
            worst = options.run(function, *arguments)
    if not hasattr(x, "dtype") and values.size:
        _redo_narrow(x, errors, max_den, result)
        worst = result.status.any()
    if worst != Status.OK and strict:
        if not result.status.any():
            raise failure(worst)
        index = tuple(map(int, np.argwhere(result.status)[0]))
        status = int(result.status[index])
        raise failure(status, f"element {list(index)}: {failure(status)}")
    return result


def _check_type(dtype: Any) -> None:
    if dtype.char not in "fd":
        raise TypeError(f"expected an array of float32 or float64, not {dtype}")


def _block(*arguments: Any, **options: Any) -> tuple[Any, ...]:
    return tuple(_in_memory(*arguments, **options))


def recover_array(
    x: ArrayLike, *, error: ArrayLike | Real = 0.0, max_den: Real, strict: bool = True, **work: Unpack[Work]
) -> ArrayResult:
    """Recovers each element of a float32 or float64 array, without the GIL.

    A contiguous array is not copied. `error` may be an array that broadcasts to `x`. It raises for
    the first element that is not proved, unless `strict` is false: then look at `status`. A Dask
    array stays lazy, and raises when it is computed; xarray keeps its labels.
    """
    bound: int = word(max_den, "max_den")
    lazy: Any = x
    if is_a(x, "xarray", "DataArray"):

        def unlabelled(values: Any, errors: Any) -> tuple[Any, ...]:
            return tuple(recover_array(values, error=errors, max_den=bound, strict=strict, **work))

        labelled = sys.modules["xarray"].apply_ufunc
        error = aligned(x, error)
        return ArrayResult(*labelled(unlabelled, x, error, output_core_dims=[(), (), ()], dask="allowed"))
    if not is_a(x, "dask.array", "Array"):
        return _in_memory(x, error, max_den=bound, strict=strict, work=work)
    _check_type(lazy.dtype)
    dask, block = sys.modules["dask.array"], partial(_block, max_den=bound, strict=strict, work=work)
    kinds = "int64", "int64", "int32"
    if not is_a(error, "dask.array", "Array") and sys.modules["numpy"].ndim(error) == 0:
        return ArrayResult(
            *dask.apply_gufunc(partial(block, error=error), "()->(),(),()", x, output_dtypes=kinds)
        )
    errors = dask.broadcast_to(dask.asanyarray(error), lazy.shape).rechunk(lazy.chunks)
    return ArrayResult(*dask.apply_gufunc(block, "(),()->(),(),()", x, errors, output_dtypes=kinds))
