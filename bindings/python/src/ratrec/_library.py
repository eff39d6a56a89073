"""The C interface through ctypes, which releases the GIL for each call."""

import ctypes
from collections.abc import Callable
from ctypes import byref, c_void_p
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any

from ._declarations import SIGNATURES
from ._outcomes import Status, exception_for


def _load() -> ctypes.CDLL:
    paths = (Path(__file__).with_name(name) for name in ("libratrec.so", "libratrec.dylib", "ratrec.dll"))
    path = next(filter(Path.exists, paths), None)
    if path is None:
        raise ImportError("the ratrec library is not beside the package; install the package with pip")
    library = ctypes.CDLL(str(path))
    for name, signature in SIGNATURES.items():
        function = getattr(library, name)
        function.restype, function.argtypes = signature
    return library


lib = _load()
_VERDICTS = {int(status): status for status in Status if status >= 0}


def version() -> str:
    return str(lib.rr_version().decode())


class Handle:
    """Owns a pointer from the library."""

    # Ctrl-C would be lost in a finaliser that runs Python code.
    __del__ = property(attrgetter("_free"))

    def __init__(self, pointer: int | None, free: Callable[[c_void_p], None]) -> None:
        self._as_parameter_ = c_void_p(pointer)
        self._free = partial(free, self._as_parameter_)

    @property
    def pointer(self) -> int | None:
        return self._as_parameter_.value

    def release(self) -> int | None:
        pointer, self._as_parameter_.value = self.pointer, None
        return pointer


def pointers(handles: list[Handle]) -> ctypes.Array[c_void_p]:
    """The caller keeps the handles alive."""
    return (c_void_p * len(handles))(*(handle.pointer for handle in handles))


def strings(texts: list[bytes]) -> tuple[int, ctypes.Array[ctypes.c_char_p]]:
    return len(texts), (ctypes.c_char_p * len(texts))(*texts)


def take_text(pointer: int | None) -> str:
    owner = Handle(pointer, lib.rr_text_free)
    return str(lib.rr_text_data(owner).decode())


def failure(status: int, message: str = "", evidence: object = None) -> Exception:
    return exception_for(status, message or lib.rr_status_message(status).decode(), evidence)


def checked(status: int, message: str = "") -> Status:
    if status < 0:
        raise failure(status, message)
    return _VERDICTS[status]


def certain(status: int, advice: str = "") -> None:
    """Raises unless the answer is proved or, where no bound was given, likely."""
    if status not in (Status.OK, Status.LIKELY):
        raise failure(status, advice and f"{failure(status)}; {advice}")


def call(function: Callable[..., int], *arguments: Any) -> Status:
    """Calls a function whose last parameter is why."""
    why = c_void_p()
    status = function(*arguments, byref(why))
    if status >= 0 and not why:
        return _VERDICTS[status]
    return checked(status, take_text(why.value))


def make(function: Callable[..., int], free: Callable[[c_void_p], None], *arguments: Any) -> Handle:
    """Calls a function whose last parameters are a new handle and why."""
    made = Handle(None, free)
    call(function, *arguments, byref(made._as_parameter_))
    return made


def text_from(function: Callable[..., int], *arguments: Any) -> str:
    """Calls a function whose last parameters are a new text and why."""
    return take_text(make(function, lib.rr_text_free, *arguments).release())
