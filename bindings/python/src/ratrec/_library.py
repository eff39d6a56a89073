"""The C interface through ctypes, which releases the GIL for each call."""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_char_p, c_double, c_float, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path
from typing import Any

from ._outcomes import RatrecError, Status, exception_for

_TYPES = {
    "p": c_void_p,
    "s": c_char_p,
    "n": c_size_t,
    "i": c_int32,
    "l": c_int64,
    "d": c_double,
    "f": c_float,
    "v": None,
}
# The result, then the parameters, as in ratrec.h.
_SIGNATURES = {
    "status_message": "s i",
    "version": "s ",
    "text_data": "s p",
    "text_free": "v p",
    "tolerance": "i lip",
    "precision_str": "i sppp",
    "error_budget": "i ldp",
    "recover_i64": "i ddlpp",
    "recover_array": "i npdlppp",
    "recover_array_f32": "i npdlppp",
    "recover_array_errors": "i npplppp",
    "recover_array_errors_f32": "i npplppp",
    "number_from_text": "i snlpp",
    "number_from_limbs": "i ipnlpp",
    "number_from_quotient": "i pppp",
    "number_to_text": "i pip",
    "number_to_limbs": "i pipnpp",
    "number_from_f64": "i dpp",
    "number_free": "v p",
    "interval_from_f64": "i ddpp",
    "interval_from_f32": "i fdpp",
    "interval_from_text": "i snilpp",
    "interval_from_limbs": "i ipnllpp",
    "interval_from_ends": "i ppipp",
    "interval_widen": "i pppp",
    "interval_free": "v p",
    "known_bounds": "i pppp",
    "known_divides": "i ppp",
    "known_nothing": "i dpp",
    "known_free": "v p",
    "recover_interval": "i pppp",
    "result_fraction": "p p",
    "result_second": "p p",
    "result_unique_up_to": "p p",
    "result_log10_chance": "d p",
    "result_digits_needed": "l p",
    "result_free": "v p",
    "nearest": "i ppppp",
    "compare": "i ppppppp",
    "recover_vector": "i npdlpp",
    "recover_intervals": "i nppppp",
    "refine": "i npppplppp",
    "recover_factors": "i snpppp",
    "matrix_from_i64": "i nnppp",
    "matrix_from_numbers": "i nnppp",
    "matrix_from_csr": "i nppppp",
    "matrix_free": "v p",
    "solve": "i pppppppp",
}


def _load() -> ctypes.CDLL:
    paths = (Path(__file__).with_name(name) for name in ("libratrec.so", "libratrec.dylib", "ratrec.dll"))
    path = next(filter(Path.exists, paths), None)
    if path is None:
        raise ImportError("the ratrec library is not beside the package; install the package with pip")
    library = ctypes.CDLL(str(path))
    for name, signature in _SIGNATURES.items():
        function = getattr(library, f"rr_{name}")
        function.restype = _TYPES[signature[0]]
        function.argtypes = [_TYPES[letter] for letter in signature[2:]]
    return library


lib = _load()


def version() -> str:
    return str(lib.rr_version().decode())


class Handle:
    """Owns a pointer from the library."""

    def __init__(self, pointer: int | None, free: Callable[[c_void_p], None]) -> None:
        self._as_parameter_ = c_void_p(pointer)
        self._free = free

    @property
    def pointer(self) -> int | None:
        return self._as_parameter_.value

    def release(self) -> int | None:
        pointer, self._as_parameter_ = self.pointer, c_void_p()
        return pointer

    def __del__(self) -> None:
        self._free(self._as_parameter_)


def pointers(handles: list[Handle]) -> ctypes.Array[c_void_p]:
    """The caller keeps the handles alive."""
    return (c_void_p * len(handles))(*(handle.pointer for handle in handles))


def take_text(pointer: int | None) -> str:
    owner = Handle(pointer, lib.rr_text_free)
    return str(lib.rr_text_data(owner).decode())


def failure(status: int, message: str = "") -> Exception:
    return exception_for(status, message or lib.rr_status_message(status).decode())


def checked(status: int, message: str = "") -> Status:
    if status < 0:
        raise failure(status, message)
    return Status(status)


def certain(status: int) -> None:
    """Raises unless the answer is proved or, where no bound was given, likely."""
    if status not in (Status.OK, Status.LIKELY):
        raise failure(status)


def call(function: Callable[..., int], *arguments: Any) -> Status:
    """Calls a function whose last parameter is why."""
    why = c_void_p()
    status = function(*arguments, byref(why))
    return checked(status, take_text(why.value) if why else "")


def make(function: Callable[..., int], free: Callable[[c_void_p], None], *arguments: Any) -> Handle:
    """Calls a function whose last parameters are a new handle and why."""
    made = Handle(None, free)
    call(function, *arguments, byref(made._as_parameter_))
    return made


@contextmanager
def callbacks() -> Iterator[Callable[..., Any]]:
    """Gives a maker of C functions, and raises afterwards what one of them raised."""
    raised: list[BaseException] = []

    def wrap(body: Callable[..., int], *parameters: Any) -> Any:
        def guarded(_context: int | None, *arguments: Any) -> int:
            try:
                return body(*arguments)
            except BaseException as error:
                raised.append(error)
                return -1

        return ctypes.CFUNCTYPE(c_int32, c_void_p, *parameters)(guarded)

    try:
        yield wrap
    except RatrecError:
        if not raised:
            raise
    if raised:
        raise raised.pop()
