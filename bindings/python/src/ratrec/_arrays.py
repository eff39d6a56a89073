"""NumPy arrays, element by element."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from ._convert import Real, as_double, word
from ._library import failure, lib
from ._outcomes import Status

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


def recover_array(
    x: ArrayLike, *, error: ArrayLike | Real = 0.0, max_den: Real, strict: bool = True
) -> ArrayResult:
    """Recovers each element of a float32 or float64 array, without the GIL.

    A contiguous array is not copied. `error` may be an array that broadcasts to `x`. It raises for
    the first element that is not proved, unless `strict` is false: then look at `status`.
    """
    import numpy as np

    if np.ma.is_masked(x):
        raise TypeError("the array has masked elements; fill or compress it first")
    given = np.asarray(x)
    if given.dtype.type not in (np.float32, np.float64):
        raise TypeError(f"expected an array of float32 or float64, not {given.dtype}")
    order: Any = "F" if given.flags.f_contiguous else "C"
    values = np.require(given, given.dtype.type, [order, "A"])
    result = ArrayResult(*(np.empty(values.shape, kind, order) for kind in (np.int64, np.int64, np.int32)))
    radius: Any = error
    name = "rr_recover_array"
    if np.ndim(radius) == 0:
        radius = as_double(radius[()] if isinstance(radius, np.ndarray) else radius)
    else:
        errors = np.require(np.broadcast_to(radius, values.shape), np.float64, [order, "A"])
        radius, name = errors.ctypes.data, name + "_errors"
    function = getattr(lib, name + ("_f32" if values.dtype == np.float32 else ""))
    outputs = (array.ctypes.data for array in result)
    worst = function(values.size, values.ctypes.data, radius, word(max_den, "max_den"), *outputs)
    if worst != Status.OK and strict:
        if not result.status.any():
            raise failure(worst)
        index = tuple(map(int, np.argwhere(result.status)[0]))
        status = int(result.status[index])
        raise failure(status, f"element {list(index)}: {failure(status)}")
    return result
