"""Exact values with no bound."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from ctypes import Structure, addressof, c_double, c_int64
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Unpack

from . import _declarations as c
from ._answers import Answer
from ._bulk import values_of
from ._callbacks import CHANCE, Work, session
from ._convert import coprime_fraction, terminated
from ._demand import FIRST_BITS, computed, is_function, on_demand
from ._errors import one_for_each
from ._expressions import constant_text
from ._forms import Form
from ._library import Handle, call, failure, lib, strings
from ._outcomes import Status
from ._shapes import Builder, Leaves, take_apart

_MAX_FINDINGS = 100
"""An exception carries no more."""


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
    reason: str | None = None
    """If it is not likely: the rival or the chance that decided it."""
    forms: tuple[tuple[Form, float], ...] = ()
    """If no form is likely: the best few, each with the logarithm of its chance."""
    digits_needed: int | None = None
    """About how many more digits would make the first of those likely."""

    def __str__(self) -> str:
        if self.status == Status.LIKELY:
            return f"{self.candidate} ({'as typed' if self.as_typed else 'likely'})"
        return f"{self.status.name.lower()}: {self.reason}"


class _OneValue(Structure):
    _fields_ = (("x", c_double), ("num", c_int64), ("den", c_int64), ("chance", c_double))


def _finding(answer: Answer, index: int, candidate: Fraction | Form | None) -> Finding:
    details = answer.details(index)
    listed = details.field("forms")
    flags = answer.evidence.flags[index]
    return Finding(
        status=Status(answer.evidence.statuses[index]),
        candidate=candidate,
        log10_chance=answer.evidence.log10_chances[index],
        log10_error=answer.evidence.log10_errors[index],
        runners_up=tuple(other for other in details.fractions() if other != candidate),
        as_typed=bool(flags & c.RR_FLAG_AS_TYPED),
        checked=bool(flags & c.RR_FLAG_CHECKED),
        outlier=bool(flags & c.RR_FLAG_OUTLIER),
        reason=details.get("reason"),
        forms=tuple(zip(listed.entries(), listed.evidence.log10_chances, strict=True)),
        digits_needed=details.get("digits"),
    )


def _result(answer: Answer, build: Builder, strict: bool, evidence: bool) -> Any:
    if not evidence and (answer.status == Status.LIKELY or not strict):
        return build(iter(answer.entries()))
    candidates = answer.candidates().entries()
    if evidence:
        return build(_finding(answer, index, candidate) for index, candidate in enumerate(candidates))
    statuses = answer.evidence.statuses
    doubtful = [index for index, status in enumerate(statuses) if status != Status.LIKELY][:_MAX_FINDINGS]
    message = f"{answer.get('reason')}{', and strict=False gives the others' * (answer.len > 1)}"
    findings = {index: _finding(answer, index, candidates[index]) for index in doubtful}
    raise failure(min(statuses), message, findings)


def _described(values: Handle, columns: int, errors: list[Any] | None) -> Handle:
    if errors is not None or columns:
        call(lib.rr_values_describe, values, columns, None if errors is None else values_of(errors))
    return values


def guess(
    x: Any,
    *,
    error: Any = None,
    chance: float = CHANCE,
    strict: bool = True,
    up_to_scale: bool = False,
    check: Callable[[Any], object] | None = None,
    evidence: bool = False,
    **work: Unpack[Work],
) -> Any:
    """`x` with fractions in place of its approximate numbers. The result is likely, not proved.

    `x` is a value or a whole result, whose entries help each other. Only rounding may explain a miss, unless
    `error` is given. That is one number, or one for each entry, by key or label if there are any, and it is
    believed. Of random reals, at most the share `chance` come out likely.

    It raises unless every entry is likely, with the findings on the first hundred others as its evidence.
    With `strict=False` those entries are None, and with `evidence=True` each entry is a Finding.
    `up_to_scale` gives the smallest whole multiple. `check(candidate)` is an exact test that returns True or
    False, and picks among the candidates.
    """
    if (
        type(x) is float
        and error is check is None
        and chance == CHANCE
        and not (up_to_scale or evidence or work)
    ):
        slots = _OneValue(x)
        at = addressof(slots)
        if lib.rr_guess_vector(1, at, None, at + 8, at + 16, at + 24, None) == c.RR_LIKELY:
            return coprime_fraction(slots.num, slots.den)
    leaves = Leaves(has_exact=up_to_scale)
    build = take_apart(x, leaves)
    judge = None if check is None else lambda candidate: check(build(iter(candidate)))
    errors = None if error is None else one_for_each(x, leaves, error)
    with session("guess", work, chance, up_to_scale, judge) as options:
        answer = Answer(lib.rr_guess, _described(values_of(leaves), leaves.columns, errors), options.handle)
    return _result(answer, build, strict, evidence)


def _leaves_at(compute: Callable[[int], Any], bits: int) -> list[Any]:
    leaves = Leaves()
    take_apart(compute(bits), leaves)
    return leaves


def _identified(
    leaves: Leaves, compute: Any, constants: list[str], errors: list[Any] | None, chance: float, work: Work
) -> Answer:
    texts = strings(list(map(terminated, constants)))
    with session("identify", work, chance) as options:
        if compute:
            values = on_demand(options, len(leaves), partial(_leaves_at, compute), is_proof=False)
        else:
            values = values_of(leaves)
        answer = Answer(lib.rr_identify, _described(values, leaves.columns, errors), *texts, options.handle)
    effort = Work(effort=work.get("effort", 1))
    answer.again = partial(_identified, leaves, compute, constants, errors, chance, effort)
    return answer


def identify(
    x: Any,
    *,
    constants: Iterable[Any] | Mapping[str, Any] = (),
    error: Any = None,
    chance: float = CHANCE,
    strict: bool = True,
    evidence: bool = False,
    **work: Unpack[Work],
) -> Any:
    """As `guess`, with a Form for each entry that is no fraction. The result is likely, not proved.

    `x` may be a function that computes it with an error of at most 2**-bits. The usual constants are
    always tried. Each of `constants` is an expression such as "log(pi)", a name with digits such as
    ("g", "9.80665"), or a number, which is known to its digits.
    """
    compute = x if is_function(x) else None
    if compute:
        x = computed(compute, FIRST_BITS)
    build = take_apart(x, leaves := Leaves())
    given = [constants] if isinstance(constants, str) else constants
    texts = list(map(constant_text, given.items() if isinstance(given, Mapping) else given))
    errors = None if error is None else one_for_each(x, leaves, error)
    return _result(_identified(leaves, compute, texts, errors, chance, work), build, strict, evidence)
