"""The case files, through the Python interface."""

import json
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import ratrec
from ratrec import Status

CASES = Path(__file__).parents[3] / "tests" / "cases"


def read(name):
    return [json.loads(line) for line in (CASES / f"{name}.jsonl").read_text().splitlines()]


def outcome(function, *arguments, **options):
    try:
        return Status.OK, function(*arguments, **options)
    except ratrec.RatrecError as error:
        return error.status, None


@pytest.mark.parametrize("name", ["edges", "reported", "spellings", "real"])
def test_values(name):
    for case in read(name):
        status, fraction = Status[case["status"]], case["fraction"] and Fraction(case["fraction"])
        x, options = case["x"], {"error": case["error"] or 0, "max_den": case["max_den"]}
        if case["call"] != "text":
            x = np.float32(x) if case["call"] == "float" else float(x)
            options = {"error": float(case["error"]), "max_den": int(case["max_den"])}
        if case["call"] == "nearest":
            assert ratrec.nearest(x, options["max_den"]) == (Fraction(x) if fraction is None else fraction), (
                case
            )
            continue
        if case["call"] != "text":
            num, den, each = (
                int(part[8]) for part in ratrec.recover_array(np.full(9, x), strict=False, **options)
            )
            assert (each, Fraction(num, den) if den else None) == (status, fraction), case
        if status == Status.OVERFLOW:
            assert ratrec.evidence(x, **options).status == Status.AMBIGUOUS, case
            continue
        assert outcome(ratrec.recover, x, **options) == (status, fraction if status == Status.OK else None), (
            case
        )
        if status >= 0:
            assert ratrec.evidence(x, **options).fraction == fraction, case


def test_vectors():
    for case in read("vectors"):
        x, truth = np.array(case["x"], float), [Fraction(int(num), int(case["den"])) for num in case["num"]]
        found = outcome(ratrec.recover_vector, x, error=float(case["error"]), max_den=int(case["max_den"]))
        assert found == (Status.OK, truth) or (
            not case["enough"] and found[0] in (Status.AMBIGUOUS, Status.UNDECIDED)
        )
