"""Exact values with no bound."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from ctypes import Structure, addressof, c_double, c_int64
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import Any, Unpack

from . import _declarations as c
from ._answers import Answer, Form
from ._bulk import on_demand, values_of
from ._callbacks import CHANCE, Work, session
from ._convert import coprime_fraction, terminated
from ._library import Handle, call, failure, lib, strings
from ._outcomes import Status
from ._shapes import Builder, Leaves, is_container, take_apart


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


class _OneValue(Structure):
    _fields_ = (("x", c_double), ("num", c_int64), ("den", c_int64), ("chance", c_double))


def _finding(answer: Answer, index: int, candidate: Fraction | Form | None) -> Finding:
    status, flags, chance, error = (column[index] for column in answer.evidence)
    details = answer.details(index)
    others, fields = tuple(other for other in details.fractions() if other != candidate), details.fields()
    typed, checked, outlier = (
        bool(flags & flag) for flag in (c.RR_FLAG_AS_TYPED, c.RR_FLAG_CHECKED, c.RR_FLAG_OUTLIER)
    )
    chances = details.field("forms").evidence[2] if "forms" in fields else ()
    forms = tuple(zip(fields.get("forms", ()), chances, strict=True))
    reason, digits = str(fields["reason"]) if fields else None, fields.get("digits")
    return Finding(
        Status(status), candidate, chance, error, others, typed, checked, outlier, reason, forms, digits
    )


def _result(answer: Answer, build: Builder, strict: bool, evidence: bool) -> Any:
    candidates = answer.entries()
    if evidence:
        return build(_finding(answer, index, candidate) for index, candidate in enumerate(candidates))
    if answer.status == Status.LIKELY:
        return build(iter(candidates))
    statuses = answer.evidence[0]
    if not strict:
        return build(
            own if status == Status.LIKELY else None for own, status in zip(candidates, statuses, strict=True)
        )
    doubtful = [index for index, status in enumerate(statuses) if status != Status.LIKELY][:100]
    message = f"{answer.fields()['reason']}{', and strict=False gives the others' * (answer.len > 1)}"
    raise failure(
        min(statuses), message, {index: _finding(answer, index, candidates[index]) for index in doubtful}
    )


def _described(values: Handle, leaves: Leaves, error: Any) -> Handle:
    if error is not None or leaves.columns:
        errors = None if error is None else values_of(leaves.one_for_each(error))
        call(lib.rr_values_describe, values, leaves.columns, errors)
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

    `x` is a value or a whole result, whose entries help each other. `error` is one number, or one for each
    entry, and is believed; without it the noise is inferred. Of random reals, at most the share `chance`
    come out likely. It raises unless every entry is, with the findings on the first hundred others as its
    evidence; with `strict=False` those are None, and with `evidence=True` each entry is a Finding.
    `up_to_scale` gives the smallest whole multiple. `check(candidate)` is an exact test that picks among
    the candidates.
    """
    if (
        type(x) is float
        and error is check is None
        and chance == CHANCE
        and not (up_to_scale or evidence or work)
    ):
        own = _OneValue(x)
        at = addressof(own)
        if lib.rr_guess_vector(1, at, None, at + 8, at + 16, at + 24, None) == c.RR_LIKELY:
            return coprime_fraction(own.num, own.den)
    leaves = Leaves(has_exact=up_to_scale)
    build = take_apart(x, leaves)
    judge = None if check is None else lambda candidate: check(build(iter(candidate)))
    with session("guess", work, chance, up_to_scale, judge) as run:
        answer = Answer(lib.rr_guess, _described(values_of(leaves), leaves, error), run.options)
    return _result(answer, build, strict, evidence)


def is_function(x: object) -> bool:
    """Numbers and containers of some libraries can be called too."""
    return callable(x) and not hasattr(x, "_mpf_") and not hasattr(x, "atoms") and not is_container(x)


def _computed(compute: Callable[[int], Any], bits: int) -> list[Any]:
    leaves = Leaves()
    take_apart(compute(bits), leaves)
    return leaves


def _constant(constant: Any) -> str:
    if isinstance(constant, tuple):
        name, digits = constant
        return f"{name} = {digits}"
    return str(constant)


def _identified(
    leaves: Leaves, compute: Any, constants: list[str], error: Any, chance: float, work: Work
) -> Answer:
    texts = strings(list(map(terminated, constants)))
    with session("identify", work, chance) as own:
        values = on_demand(own, len(leaves), partial(_computed, compute)) if compute else values_of(leaves)
        answer = Answer(lib.rr_identify, _described(values, leaves, error), *texts, own.options)
    answer.again = partial(
        _identified, leaves, compute, constants, error, chance, Work(effort=work.get("effort", 1))
    )
    answer.names = tuple(text.partition("=")[0].strip() for text in constants if "=" in text)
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
    leaves, compute = Leaves(), x if is_function(x) else None
    build = take_apart(compute(64) if compute else x, leaves)
    given = [constants] if isinstance(constants, str) else constants
    texts = list(map(_constant, given.items() if isinstance(given, Mapping) else given))
    answer = _identified(leaves, compute, texts, error, chance, work)
    return _result(answer, build, strict, evidence)
