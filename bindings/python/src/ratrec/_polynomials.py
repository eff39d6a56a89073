"""Factors, resultants and determinants of polynomials. Every answer is proved."""

from collections.abc import Iterable
from ctypes import byref, c_void_p
from fractions import Fraction
from functools import partial
from typing import Any, Unpack

from ._answers import proved
from ._callbacks import Work, session
from ._convert import fraction_of, number, terminated
from ._expressions import Writer
from ._forms import Form
from ._library import call, failure, lib, strings, take_text, text_from
from ._outcomes import Status


def factor(polynomial: Any, **work: Unpack[Work]) -> tuple[Fraction, list[tuple[Form, int]]]:
    """The constant, and the irreducible factors over the rationals with their multiplicities.

    `polynomial` is text, or comes from SymPy, NumPy or python-flint, in any number of unknowns. Each factor
    has coprime whole coefficients, of which the first in lexicographic order is positive.
    """
    writer = Writer()
    answer = proved("factor", work, writer.text(polynomial), symbols=writer.symbols)
    return answer.get("constant"), [(term["factor"], term["multiplicity"]) for term in answer.get("factors")]


def resultant(p: Any, q: Any, unknown: Any, **work: Unpack[Work]) -> Fraction | Form:
    """The resultant of two polynomials with respect to `unknown`, which is a name or a symbol."""
    writer = Writer()
    question = writer.text(p), writer.text(q), terminated(writer.name(unknown))
    found: Fraction | Form = proved("resultant", work, *question, symbols=writer.symbols).converted()
    return found


def det_of_polynomials(rows: list[list[Any]], bits: bool, work: Work) -> Fraction | Form:
    if any(len(row) != len(rows) for row in rows):
        raise failure(Status.INVALID, f"the matrix must be square, with {len(rows)} entries in each row")
    writer = Writer(bits)
    entries = [writer.text(entry) for row in rows for entry in row]
    answer = proved("det_polynomials", work, len(rows), partial(_pointers, entries), symbols=writer.symbols)
    found: Fraction | Form = answer.converted()
    return found


def _pointers(texts: list[bytes]) -> Any:
    _, pointers = strings(texts)
    return pointers


def recover_factors(polynomial: object, approximate: Iterable[object]) -> tuple[Fraction, list[str]]:
    """The constant and the exact monic factors, as text. The arguments are as for `factor`.

    Approximate factors that are exact only together come as one. Raises UndecidedError unless exact
    arithmetic confirms the product.
    """
    if isinstance(approximate, str | bytes | dict):
        raise TypeError(f"expected several factors, not {type(approximate).__name__}")
    writer = Writer()
    product = writer.text(polynomial)
    texts = list(map(writer.text, approximate))
    slots = (c_void_p * len(texts))()
    constant = c_void_p()
    with session() as options:
        recover = partial(options.run, lib.rr_recover_factors)
        status = call(recover, product, *strings(texts), slots, byref(constant))
        if status != Status.OK:
            raise failure(
                status, text_from(partial(options.run, lib.rr_explain_factors), product, *strings(texts))
            )
    factors = [take_text(slot) for slot in slots]
    return fraction_of(number(take_text(constant.value))), [text for text in factors if text != "1"]
