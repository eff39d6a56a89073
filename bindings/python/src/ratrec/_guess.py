"""Exact values with no error and no bound."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Unpack

from . import _declarations as c
from ._bulk import Answer, values_of
from ._callbacks import Work, session
from ._forms import Form, Identification
from ._library import failure, lib
from ._outcomes import Status
from ._shapes import Builder, is_container, take_apart

_SHORT = 16
"""So few doubles take no time."""
_LONGEST_SHOWN = 60


@dataclass(frozen=True)
class Finding:
    """The verdict on one entry, and its evidence."""

    status: Status
    """LIKELY, AMBIGUOUS, or INVALID for what is missing or not finite."""
    candidate: Fraction | Form | None
    """The answer if it is likely, and else the best that was found."""
    log10_chance: float
    """For the whole search to find as good a fit in random reals."""
    log10_error: float
    """The error that had to be assumed."""
    runners_up: tuple[Fraction, ...]
    as_typed: bool
    checked: bool
    outlier: bool
    """Most entries agree, and this one does not."""


def _finding(answer: Answer, index: int, candidate: Fraction | Form | None) -> Finding:
    status, flags, chance, error = (column[index] for column in answer.evidence)
    others = tuple(other for other in answer.details(index).fractions() if other != candidate)
    marks = (bool(flags & flag) for flag in (c.RR_FLAG_AS_TYPED, c.RR_FLAG_CHECKED, c.RR_FLAG_OUTLIER))
    return Finding(Status(status), candidate, chance, error, others, *marks)


def _shown(value: object) -> str:
    is_long = (
        isinstance(value, Fraction)
        and (value.numerator * value.denominator).bit_length() > 3 * _LONGEST_SHOWN
    )
    return "a long fraction" if is_long else str(value)[:_LONGEST_SHOWN]


def _refusal(answer: Answer, candidates: list[Any]) -> Exception:
    """Its evidence is a dict of the findings on the first hundred entries that are not likely."""
    doubtful = [index for index in range(answer.len) if not answer.is_likely(index)]
    findings = {index: _finding(answer, index, candidates[index]) for index in doubtful[:100]}
    index = next((index for index in findings if findings[index].status == Status.INVALID), doubtful[0])
    first, place = findings[index], f"entry {index}" if answer.len > 1 else "the value"
    message = f"{place} is missing or not finite"
    if first.status != Status.INVALID:
        message = f"{place} has no likely exact value"
    if first.candidate is not None:
        message += f": the best is {_shown(first.candidate)}, with a chance of {10**first.log10_chance:.1g}"
    if answer.len > 1:
        message += (
            f"; {len(doubtful)} of {answer.len} entries are not likely, and strict=False gives the others"
        )
    return failure(first.status, message, findings)


def _result(answer: Answer, candidates: list[Any], build: Builder, strict: bool, evidence: bool) -> Any:
    if evidence:
        return build(_finding(answer, index, candidate) for index, candidate in enumerate(candidates))
    if answer.status == Status.LIKELY:
        return build(iter(candidates))
    if strict:
        raise _refusal(answer, candidates)
    return build(candidate if answer.is_likely(index) else None for index, candidate in enumerate(candidates))


def guess(
    x: Any,
    *,
    chance: float = 1e-6,
    strict: bool = True,
    up_to_scale: bool = False,
    check: Callable[[Any], object] | None = None,
    evidence: bool = False,
    **work: Unpack[Work],
) -> Any:
    """`x` with fractions in place of its approximate numbers. The result is likely, not proved.

    `x` is a value or a whole result, whose entries help each other. Of random reals, at most the
    share `chance` come out likely. It raises unless every entry is; with `strict=False` the others
    are None, and with `evidence=True` each entry is a Finding. `up_to_scale` gives the smallest
    whole multiple. `check(candidate)` is an exact test that picks among the candidates.
    """
    leaves: list[Any] = []
    build = take_apart(x, leaves)
    judge = None if check is None else lambda candidate: check(build(iter(candidate)))
    is_short = len(leaves) <= _SHORT and all(type(leaf) is float for leaf in leaves)
    with session(chance=chance, up_to_scale=up_to_scale, check=judge, is_short=is_short, **work) as own:
        answer = Answer(lib.rr_guess, values_of(leaves), own.options)
    return _result(answer, answer.fractions(), build, strict, evidence)


def is_function(x: object) -> bool:
    """Numbers and containers of some libraries can be called too."""
    return callable(x) and not hasattr(x, "_mpf_") and not hasattr(x, "atoms") and not is_container(x)


def _computed(compute: Callable[[int], Any], bits: int) -> list[Any]:
    leaves: list[Any] = []
    take_apart(compute(bits), leaves)
    return leaves


def _constant(constant: Any) -> str:
    if isinstance(constant, tuple):
        name, digits = constant
        return f"{name} = {digits}"
    return str(constant)


def identify(
    x: Any,
    *,
    constants: Iterable[Any] | Mapping[str, Any] = (),
    chance: float = 1e-6,
    strict: bool = True,
    evidence: bool = False,
    **work: Unpack[Work],
) -> Any:
    """As `guess`, with a Form for each entry that is no fraction. The result is likely, not proved.

    `x` may be a function that computes it with an error of at most 2**-bits. π is always a constant.
    Each of `constants` is an expression such as "log(pi)", or a name with digits: ("g", "9.80665").
    """
    leaves: list[Any] = []
    build = take_apart(x(64) if is_function(x) else x, leaves)
    given = [constants] if isinstance(constants, str) else constants
    texts = list(map(_constant, given.items() if isinstance(given, Mapping) else given))
    source = Identification(leaves, partial(_computed, x) if is_function(x) else None, texts, chance, work)
    answer = source.answer
    candidates = [
        Form(source, index) if fraction is None and answer.lines(c.RR_NOTATION_SYMPY)[index] else fraction
        for index, fraction in enumerate(answer.fractions())
    ]
    return _result(answer, candidates, build, strict, evidence)
