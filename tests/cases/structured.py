"""Judges answers on the families of structured results, as the first lines of families.py say."""

import importlib
import math
from collections import Counter, defaultdict
from fractions import Fraction

import numpy as np
from families import FAMILIES, families

import ratrec

NO_HINTS = "no hints"
NO_ERROR = "error=0"
TEN_TIMES = "ten times the error"


def results(modules, count, seed):
    """`count` results of each family that is defined in one of the `modules`."""
    for module in modules:
        importlib.import_module(module)
    for name in [name for name, make in FAMILIES.items() if _module_of(make) in modules]:
        yield from (result for result in families(count, seed, name) if result[0] == name)


def _module_of(make):
    # A variant wraps the function that defines it.
    return (make.__closure__[0].cell_contents if make.__closure__ else make).__module__


def outcome(findings, values, exact, typed_is_wrong):
    """One of "wrong", "typed", "declined" and "right"."""
    kinds = set()
    for finding, value, true in zip(findings, values, exact, strict=True):
        found, given = finding.candidate, Fraction(float(value))
        if finding.status != ratrec.Status.LIKELY:
            kinds.add("declined")
        elif not isinstance(found, Fraction):
            # A form is only known to be wrong where the value is a fraction.
            kinds.add("declined" if true is None else "wrong")
        elif found != true:
            is_near = abs(found - given) <= 4 * Fraction(float(np.spacing(abs(value))))
            is_excused = found == given or (is_near and abs(found.numerator) * found.denominator <= 10**7)
            kinds.add(
                "declined" if is_excused else "typed" if finding.as_typed and not typed_is_wrong else "wrong"
            )
    return next((kind for kind in ("wrong", "typed", "declined") if kind in kinds), "right")


def true_error(values, exact):
    error = max(abs(Fraction(float(value)) - true) for value, true in zip(values, exact, strict=True))
    return math.nextafter(float(error), math.inf)


class Tally(Counter):
    """How often each outcome came. `named` counts the results whose first candidates are all right."""

    named = 0


def tallies(results_to_judge, call=ratrec.guess):
    """For each way to ask and each family among the results, its tally."""
    found = defaultdict(lambda: defaultdict(Tally))
    for name, values, exact in results_to_judge:
        ways = {NO_ERROR: 0} if name.startswith("near/") else {NO_HINTS: None}
        if name.startswith("is/"):
            ways[TEN_TIMES] = 10 * true_error(values, exact)
        for way, error in ways.items():
            findings = call(values, error=error, evidence=True)
            tally = found[way][name]
            tally[outcome(findings, values, exact, error is not None)] += 1
            tally.named += [finding.candidate for finding in findings] == exact
    return found


def share(by_family, kind, prefix=""):
    """Of the results whose family starts with `prefix`, those with this outcome, or that are "named"."""
    chosen = [tally for name, tally in by_family.items() if name.startswith(prefix)]
    count = sum(tally.named if kind == "named" else tally[kind] for tally in chosen)
    return count / max(sum(tally.total() for tally in chosen), 1)
