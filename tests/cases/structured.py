"""Judges answers on the families of structured results, as the first lines of families.py say."""

import math
from collections import Counter, defaultdict
from fractions import Fraction

import numpy as np
from families import families

import ratrec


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


def tallies(count, seed, only="", call=ratrec.guess):
    """For each way to ask and each family, how often each outcome came."""
    found = defaultdict(lambda: defaultdict(Counter))
    for name, values, exact in families(count, seed, only):
        ways = {"error=0": 0} if name.startswith("near/") else {"no hints": None}
        if name.startswith("is/"):
            ways["ten times the error"] = 10 * true_error(values, exact)
        for way, error in ways.items():
            findings = call(values, error=error, evidence=True)
            found[way][name][outcome(findings, values, exact, error is not None)] += 1
    return found


def share(by_family, kind, prefix=""):
    total = sum((tally for name, tally in by_family.items() if name.startswith(prefix)), Counter())
    return total[kind] / max(total.total(), 1)
