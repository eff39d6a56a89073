"""Statuses, evidence and exceptions."""

from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction


class Status(IntEnum):
    """The RR_ constants of the C interface."""

    OK = 0
    AMBIGUOUS = 1
    NO_FRACTION = 2
    UNDECIDED = 3
    LIKELY = 4
    INVALID = -1
    PARSE = -2
    LIMIT = -3
    OVERFLOW = -4
    SINGULAR = -5
    CALLBACK = -6
    INTERNAL = -7
    NO_MEMORY = -8


@dataclass(frozen=True)
class Evidence:
    """A verdict on one value. Apart from the status, all is None where no fraction fits."""

    status: Status
    fraction: Fraction | None = None
    second: Fraction | None = None
    """Another fraction that fits, if the verdict is ambiguous."""
    unique_up_to: int | None = None
    """The largest bound under which no other fraction would fit; None if none would under any."""
    log10_chance: float | None = None
    """The logarithm of the probability that a random real has a fit this simple."""
    digits_needed: int | None = None
    """The decimal places that would settle an ambiguous verdict."""


class RatrecError(Exception):
    """No certain answer. `status` says why."""

    status: Status


class InputError(RatrecError, ValueError):
    """An argument is invalid, unreadable or past a limit, or the result does not fit its type."""


class AmbiguousError(RatrecError, ArithmeticError):
    """Several answers fit."""


class NoFractionError(RatrecError, ArithmeticError):
    """It is proved that nothing fits."""


class UndecidedError(RatrecError, ArithmeticError):
    """A bounded search ended without a proof."""


class SingularError(RatrecError, ArithmeticError):
    """The matrix is proved singular."""


def exception_for(status: int, message: str) -> Exception:
    if status == Status.NO_MEMORY:
        return MemoryError(message)
    kinds: dict[int, type[RatrecError]] = {
        Status.AMBIGUOUS: AmbiguousError,
        Status.NO_FRACTION: NoFractionError,
        Status.UNDECIDED: UndecidedError,
        Status.SINGULAR: SingularError,
        Status.CALLBACK: RatrecError,
        Status.INTERNAL: RatrecError,
    }
    error = kinds.get(status, InputError)(message)
    error.status = Status(status)
    return error
