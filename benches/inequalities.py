"""How many inequalities `prove` decides, and how fast, beside Triple-SOS (`pip install triples`).

    python benches/inequalities.py CASES.jsonl [--sample 20] [--peer]

Each line of the file has a `claim`, a list `assuming`, and perhaps a `kind`. Times are the processor's.
"""

import argparse
import json
import random
import re
import statistics
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ratrec

Case = dict[str, Any]


def by_ratrec(case: Case, seconds: float) -> bool:
    try:
        ratrec.prove(case["claim"], case["assuming"])
    except ratrec.UndecidedError:
        return False
    return True


def by_triples(case: Case, seconds: float) -> bool:
    """For statements with one relation each. It takes a strict one as weak."""
    import sympy
    import triples  # type: ignore[import-not-found, import-untyped, unused-ignore]

    def difference(statement: str) -> Any:
        left, right = re.split("[<>=]+", statement)
        sign = -1 if "<" in statement else 1
        return sign * sympy.sympify(f"({left}) - ({right})", rational=True)

    inequalities = [difference(text) for text in case["assuming"] if re.search("[<>]", text)]
    equations = [difference(text) for text in case["assuming"] if not re.search("[<>]", text)]
    proof = triples.sum_of_squares(difference(case["claim"]), inequalities, equations, time_limit=seconds)
    return proof is not None


def timed(prover: Callable[[Case, float], bool], case: Case, seconds: float) -> float | None:
    """The time for an answer, if one comes within the limit."""
    start = time.process_time()
    is_decided = prover(case, seconds)
    taken = time.process_time() - start
    return taken if is_decided and taken <= seconds else None


def summary(name: str, times: list[float | None]) -> str:
    decided = [taken for taken in times if taken is not None]
    median = f", median {1000 * statistics.median(decided):.1f} ms" if decided else ""
    return f"{name} {len(decided)} of {len(times)}{median}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", type=Path)
    parser.add_argument("--sample", type=int, help="so many of each kind, chosen with a fixed seed")
    parser.add_argument("--seconds", type=float, default=10.0, help="an answer after that does not count")
    parser.add_argument("--peer", action="store_true", help="run triples too")
    arguments = parser.parse_args()
    kinds: dict[str, list[Case]] = defaultdict(list)
    for case in map(json.loads, arguments.cases.read_text(encoding="utf-8").splitlines()):
        kinds[case.get("kind", "all")].append(case)
    provers = {"ratrec": by_ratrec} | ({"triples": by_triples} if arguments.peer else {})
    for prover in provers.values():
        prover({"claim": "x^2 + 1 >= 2*x", "assuming": []}, arguments.seconds)  # Imports are not timed.
    ratios = []
    for kind, cases in kinds.items():
        random.Random(1).shuffle(cases)
        sample = cases[: arguments.sample]
        times = {
            name: [timed(prover, case, arguments.seconds) for case in sample]
            for name, prover in provers.items()
        }
        print(f"{kind}: " + "; ".join(summary(name, taken) for name, taken in times.items()), flush=True)
        pairs = zip(times["ratrec"], times.get("triples", []), strict=False)
        ratios += [theirs / ours for ours, theirs in pairs if ours and theirs]
    if ratios:
        ratio = statistics.median(ratios)
        print(f"on the {len(ratios)} that both decide, triples takes {ratio:.0f} times as long")


if __name__ == "__main__":
    main()
