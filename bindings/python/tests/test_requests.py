"""The calls of the cases that are written in Python, as their authors wrote them."""

import json
import math
from decimal import Decimal
from pathlib import Path

import flint
import gmpy2
import mpmath
import numpy as np
import pandas as pd
import pytest
import scipy.integrate
import scipy.signal
import scipy.sparse
import sympy

import ratrec

CASES = Path(__file__).parents[3] / "tests" / "cases"


def at(function):
    def compute(bits):
        with mpmath.workprec(bits + 10):
            return function()

    return compute


NAMES = {
    **{name: getattr(ratrec, name) for name in ratrec.__all__},
    **{module.__name__: module for module in (flint, gmpy2, math, mpmath, scipy, sympy)},
    "np": np,
    "pd": pd,
    "Decimal": Decimal,
    "at": at,
    "fractions": lambda result: list(result.fractions()),
    "x": sympy.Symbol("x"),
}


def entries(value):
    if isinstance(value, ratrec.Coordinate):
        return [sympy.sympify(value)]
    if isinstance(value, list | tuple | np.ndarray | sympy.MatrixBase):
        return [entry for item in value for entry in entries(item)]
    return [sympy.sympify(value)]


@pytest.mark.parametrize(
    "case",
    [
        json.loads(line)
        for name in ("faults", "wanted", "hosts", "likely", "named", "defaults", "written", "algebra")
        for line in (CASES / f"{name}.jsonl").open(encoding="utf-8")
    ],
    ids=lambda case: case["note"],
)
def test_call(case):
    try:
        found = entries(eval(case["call"], NAMES))
    except (ratrec.RatrecError, TypeError):
        if "refused" not in case["answers"]:
            raise
        return
    assert found in [entries(sympy.sympify(answer)) for answer in case["answers"] if answer != "refused"]
