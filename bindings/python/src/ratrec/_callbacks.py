"""Python code that the library calls, and the options under which a call works."""

import threading
from collections.abc import Callable, Generator, Mapping
from ctypes import CFUNCTYPE, POINTER, c_double, c_int32, c_size_t, c_void_p
from fractions import Fraction
from typing import Any, Self, TypedDict, TypeVar

from . import _declarations as c
from ._convert import integer_of, is_a, scalar
from ._library import Handle, call, lib, make
from ._outcomes import RatrecError

T = TypeVar("T")
Keywords = TypeVar("Keywords", bound=Mapping[str, Any])
CHANCE = 1e-6


class Work(TypedDict, total=False):
    threads: int
    """The most threads to use. Answers do not depend on it."""
    effort: float
    """Multiplies the work that a search may do before it ends undecided."""
    progress: Callable[[float], object] | None
    """Hears the share done from a long call, and cancels it by raising."""


def known_keywords(given: Keywords, allowed: Any, function: str) -> Keywords:
    """Python does not check keywords against a TypedDict such as `allowed`."""
    for name in given.keys() - allowed.__optional_keys__:
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}")
    return given


def _truth(verdict: object) -> bool:
    """A residual would pass as true exactly where the candidate is wrong."""
    verdict = scalar(verdict)
    is_symbolic = is_a(verdict, "sympy.logic.boolalg", "BooleanAtom")
    if not (isinstance(verdict, bool) or is_a(verdict, "numpy", "bool_") or is_symbolic):
        raise TypeError(
            f"check must return True or False, not {type(verdict).__name__}; compare a residual with 0"
        )
    return bool(verdict)


class Session:
    """The options of a call, and its C functions. As it ends it raises what one of those raised."""

    def __init__(self) -> None:
        self.handle: Handle = make(lib.rr_options_new, lib.rr_options_free)
        self.raised: list[BaseException] = []
        self.is_plain = False
        """It has the default settings, and only listens for Ctrl-C. So the next call can take it over."""
        self._functions: list[tuple[Generator[Any, Any, None], object]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self.is_plain and not (error or self.raised):
            _idle.append(self)
            return
        for server, _ in self._functions:
            server.close()
        if self.raised and (error is None or isinstance(error, RatrecError)):
            raise self.raised.pop()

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
        function = CFUNCTYPE(c_int32, c_void_p, *parameters)(arguments)
        self._functions.append((server, function))
        self.is_plain = False
        return function

    def wrap_check(self, check: Callable[[list[Fraction]], object]) -> Any:
        def on_check(count: int, nums: Any, den: int) -> int:
            common = integer_of(den)
            return int(_truth(check([Fraction(integer_of(num), common) for num in nums[:count]])))

        return self.wrap(on_check, c_size_t, POINTER(c_void_p), c_void_p)

    def run(self, function: Callable[..., T], *arguments: Any) -> T:
        """Calls a function that takes no options under these."""
        outer = lib.rr_options_attach(None)
        try:
            lib.rr_options_attach(self.handle)
            return function(*arguments)
        finally:
            lib.rr_options_attach(outer)


_idle: list[Session] = []
"""Making a session takes ten times as long as a short call. Only the main thread uses these."""


def session(
    function: str = "",
    work: Work | None = None,
    chance: float | None = CHANCE,
    up_to_scale: bool = False,
    check: Callable[[list[Fraction]], object] | None = None,
) -> Session:
    work = known_keywords(work, Work, function) if work else {}
    threads, effort, progress = work.get("threads", 1), work.get("effort", 1), work.get("progress")
    # Python handles signals when it next runs, and only on the main thread.
    is_main = threading.get_ident() == threading.main_thread().ident
    is_plain = (
        is_main and threads == effort == 1 and chance == CHANCE and not (progress or up_to_scale or check)
    )
    if is_plain and _idle:
        return _idle.pop()

    def on_progress(done: float) -> int:
        if progress:
            progress(done)
        return 0

    options = Session()
    settings = [
        (c.RR_OPTION_THREADS, threads, 1),
        (c.RR_OPTION_EFFORT, effort, 1),
        (c.RR_OPTION_CHANCE, chance, CHANCE),
        (c.RR_OPTION_UP_TO_SCALE, bool(up_to_scale), False),
    ]
    for option, value, default in settings:
        if value is not None and value != default:
            call(lib.rr_options_set, options.handle, option, float(value))
    if is_main or progress or check:
        listener = options.wrap(on_progress, c_double) if is_main or progress else None
        call(
            lib.rr_options_set_callbacks, options.handle, listener, check and options.wrap_check(check), None
        )
    options.is_plain = is_plain
    return options
