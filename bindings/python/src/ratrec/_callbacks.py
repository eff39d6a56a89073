"""Python code that the library calls, and the options under which a call works."""

import threading
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from ctypes import CFUNCTYPE, POINTER, c_double, c_int32, c_size_t, c_void_p
from fractions import Fraction
from typing import Any, TypedDict

from . import _declarations as c
from ._convert import integer_of
from ._library import Handle, call, lib, make
from ._outcomes import RatrecError


class Work(TypedDict, total=False):
    threads: int
    """The most threads to use. Answers do not depend on it."""
    effort: float
    """Multiplies the work that a search may do before it ends undecided."""
    progress: Callable[[float], object] | None
    """Hears the share done from a long call, and cancels it by raising."""


class Session:
    """The options of one call, and the C functions that live as long as it does."""

    def __init__(self) -> None:
        self.options: Handle = make(lib.rr_options_new, lib.rr_options_free)
        self.raised: list[BaseException] = []
        self._functions: list[object] = []

    def _serve(self, body: Callable[..., int]) -> Generator[Callable[[], int], Any, None]:
        result = -1
        while True:
            try:
                while True:
                    arguments = yield result.__index__
                    result = body(*arguments.args[1:])
            except GeneratorExit:
                return
            except BaseException as error:
                self.raised.append(error)
                result = -1

    def wrap(self, body: Callable[..., int], *parameters: Any) -> Any:
        """A C function that fails if `body` does not finish.

        A signal is handled as a Python function starts, before any `try`, and ctypes then drops the
        exception and returns garbage. A generator resumes inside its `try`. So ctypes calls a class
        that only holds the arguments, and resumes the generator when it asks for the integer.
        """
        server = self._serve(body)
        next(server)
        arguments = type("Arguments", (Exception,), {"__index__": property(server.send)})
        self._functions.append(server)
        self._functions.append(CFUNCTYPE(c_int32, c_void_p, *parameters)(arguments))
        return self._functions[-1]

    def wrap_check(self, check: Callable[[list[Fraction]], object]) -> Any:
        def on_check(count: int, nums: Any, den: int) -> int:
            common = integer_of(den)
            return int(bool(check([Fraction(integer_of(num), common) for num in nums[:count]])))

        return self.wrap(on_check, c_size_t, POINTER(c_void_p), c_void_p)

    def run(self, function: Callable[..., int], *arguments: Any) -> int:
        """Calls a function that takes no options under these."""
        outer = lib.rr_options_attach(None)
        try:
            lib.rr_options_attach(self.options)
            return function(*arguments)
        finally:
            lib.rr_options_attach(outer)

    def close(self) -> None:
        for server in self._functions[::2]:
            server.close()  # type: ignore[attr-defined]


@contextmanager
def session(
    *,
    threads: int = 1,
    effort: float = 1.0,
    progress: Callable[[float], object] | None = None,
    chance: float | None = None,
    up_to_scale: bool = False,
    check: Callable[[list[Fraction]], object] | None = None,
    is_short: bool = False,
) -> Iterator[Session]:
    """Raises afterwards what a callback raised. Ctrl-C ends the call, unless that `is_short`."""

    def on_progress(done: float) -> int:
        if progress:
            progress(done)
        return 0

    own = Session()
    settings = [
        (c.RR_OPTION_THREADS, threads, 1),
        (c.RR_OPTION_EFFORT, effort, 1),
        (c.RR_OPTION_CHANCE, chance, None),
        (c.RR_OPTION_UP_TO_SCALE, bool(up_to_scale), False),
    ]
    for option, value, default in settings:
        if value is not None and value != default:
            call(lib.rr_options_set, own.options, option, float(value))
    # Python handles signals when it next runs, and only on the main thread.
    listens = progress or (not is_short and threading.current_thread() is threading.main_thread())
    if listens or check:
        functions = own.wrap(on_progress, c_double) if listens else None, check and own.wrap_check(check)
        call(lib.rr_options_set_callbacks, own.options, *functions, None)
    try:
        yield own
    except RatrecError:
        if not own.raised:
            raise
    finally:
        own.close()
    if own.raised:
        raise own.raised.pop()
