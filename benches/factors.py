"""`factor`, `resultant` and `det` with polynomial entries, beside SymPy, FLINT and PARI.

Times are those of the processor. ratrec starts from text and ends with the text of its answer; each peer
starts and ends with its own objects. A ratio above 1 means that ratrec is faster. Every answer is checked
against FLINT's or PARI's.
"""

import argparse
import itertools
import random
import statistics
import subprocess
import time
from collections.abc import Callable
from typing import Any

import flint
import sympy
from sympy.polys.matrices import DomainMatrix

import ratrec

NAMES = ("t", "x", "y")
RING: Any = flint.fmpz_mpoly_ctx.get(NAMES, "lex")
SYMBOLS = sympy.symbols(NAMES)
HEIGHT = 99
LEAST_SECONDS = 0.2
"""A job is repeated for at least this long."""


def seconds(job: Callable[[], object]) -> float:
    start = time.process_time()
    for count in itertools.count(1):
        job()
        if (spent := time.process_time() - start) >= LEAST_SECONDS:
            return spent / count
    raise AssertionError


def dense(rng: random.Random, degree: int, unknowns: int = 3) -> Any:
    """Every term up to this total degree, in the last so many unknowns."""
    unused = (0,) * (len(NAMES) - unknowns)
    exponents = (unused + used for used in itertools.product(range(degree + 1), repeat=unknowns))
    return RING.from_dict({e: rng.randint(-HEIGHT, HEIGHT) or 1 for e in exponents if sum(e) <= degree})


def in_sympy(polynomial: Any) -> Any:
    terms = {tuple(map(int, exponents)): int(value) for exponents, value in polynomial.to_dict().items()}
    return sympy.Poly.from_dict(terms, *SYMBOLS)


def in_flint(form: object) -> Any:
    return flint.fmpz_mpoly(str(form).replace("**", "^"), RING)


def show(job: str, ours: float, peers: dict[str, float]) -> dict[str, float]:
    ratios = {peer: theirs / ours for peer, theirs in peers.items()}
    beside = "".join(f"{peer:>10} {ratio:9.2f}" for peer, ratio in ratios.items())
    print(f"{job:<44}{1e3 * ours:9.2f} ms{beside}", flush=True)
    return ratios


def factor(rng: random.Random, degree: int) -> dict[str, float]:
    product = dense(rng, degree) * dense(rng, degree)
    text = str(product)
    polynomial = in_sympy(product)

    def ours() -> list[str]:
        return [str(factor) for factor, _ in ratrec.factor(text)[1]]

    assert sorted(str(in_flint(factor)) for factor in ours()) == sorted(
        str(f) for f, _ in product.factor()[1]
    )
    peers = {"SymPy": seconds(polynomial.factor_list), "FLINT": seconds(product.factor)}
    return show(f"factor, two of degree {degree} in three unknowns", seconds(ours), peers)


def resultant(rng: random.Random, degree: int) -> None:
    p, q = dense(rng, degree), dense(rng, degree)
    texts = str(p), str(q)
    first, second = in_sympy(p), in_sympy(q)
    assert in_flint(ratrec.resultant(*texts, "t")) == p.resultant(q, "t")
    peers = {"SymPy": seconds(lambda: first.resultant(second)), "FLINT": seconds(lambda: p.resultant(q, "t"))}
    ours = seconds(lambda: str(ratrec.resultant(*texts, "t")))
    show(f"resultant, degree {degree} in three unknowns", ours, peers)


def pari_determinant(rows: list[list[str]]) -> tuple[float, str]:
    matrix = ";".join(",".join(row) for row in rows)
    repeat = f"until(getabstime() - start >= {1000 * LEAST_SECONDS}, d = matdet(m); n++)"
    report = "print((getabstime() - start) / 1e3 / n); print(d)"
    program = f"m = [{matrix}]; n = 0; start = getabstime(); {repeat}; {report}"
    run = subprocess.run(
        ["gp", "-q", "-s", "512M"], input=program, capture_output=True, text=True, check=True
    )
    spent, value = run.stdout.splitlines()
    return float(spent.replace(" ", "")), value


def determinant(rng: random.Random, order: int) -> None:
    rows = [[dense(rng, 1, unknowns=2) for _ in range(order)] for _ in range(order)]
    texts = [[str(entry) for entry in row] for row in rows]
    domain = sympy.ZZ[SYMBOLS[1:]]
    entries = [[domain.from_sympy(in_sympy(entry).as_expr()) for entry in row] for row in rows]
    matrix = DomainMatrix(entries, (order, order), domain)
    pari_seconds, pari_value = pari_determinant(texts)
    assert in_flint(ratrec.det(texts)) == in_flint(pari_value)
    peers = {"SymPy": seconds(matrix.det), "PARI": pari_seconds}
    show(f"det, order {order}, linear in two unknowns", seconds(lambda: str(ratrec.det(texts))), peers)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    rng = random.Random(parser.parse_args().seed)
    rows = [factor(rng, degree) for degree in range(4, 9)]
    for peer in rows[0]:
        print(
            f"factor over {peer}, geometric mean: {statistics.geometric_mean(row[peer] for row in rows):.2f}"
        )
    resultant(rng, 7)
    determinant(rng, 14)


if __name__ == "__main__":
    main()
