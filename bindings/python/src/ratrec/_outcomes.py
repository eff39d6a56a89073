"""Statuses, evidence and exceptions."""

from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from typing import Any

from . import _declarations as c


class Status(IntEnum):
    """The RR_ constants of the C interface."""

    OK = c.RR_OK
    AMBIGUOUS = c.RR_AMBIGUOUS
    NO_FRACTION = c.RR_NO_FRACTION
    UNDECIDED = c.RR_UNDECIDED
    LIKELY = c.RR_LIKELY
    INVALID = c.RR_INVALID
    PARSE = c.RR_PARSE
    LIMIT = c.RR_LIMIT
    OVERFLOW = c.RR_OVERFLOW
    SINGULAR = c.RR_SINGULAR
    CALLBACK = c.RR_CALLBACK
    INTERNAL = c.RR_INTERNAL
    NO_MEMORY = c.RR_NO_MEMORY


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
    evidence: Any = None
    """What the call found: its findings, its best candidate, or the proof that there is no solution."""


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


def exception_for(status: int, message: str, evidence: object = None) -> Exception:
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
    error.status, error.evidence = Status(status), evidence
    return error
