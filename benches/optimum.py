"""Linear programs: `optimum` after SciPy's `linprog`, and with no start, beside SoPlex's exact mode.

Give it a folder of MPS files, such as Netlib's. SoPlex comes from conda-forge. Times are those of the
processor. SoPlex's is without its start and its reading; ratrec's is the whole call.
"""

import argparse
import math
import re
import resource
import statistics
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

import highspy
import numpy as np
import scipy.optimize
import scipy.sparse

import ratrec

LARGE = 300
"""Programs with this many rows count in the mean."""
EXACT_MODE = ["--readmode=1", "--solvemode=2", "--int:syncmode=1", "--int:checkmode=2", "-f0", "-o0"]
ONLY_READING = ["--readmode=1", "--solvemode=0", "--int:syncmode=1", "-s0", "-i0"]


@dataclass
class Run:
    kind: str
    seconds: float
    value: float | None = None


def read(path: Path) -> tuple[int, dict[str, Any]]:
    """The number of rows, and the arguments of `linprog`. A row with two different bounds becomes two."""
    highs: Any = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(path))
    lp = highs.getLp()
    entries = lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_
    a = scipy.sparse.csc_array(entries, shape=(lp.num_row_, lp.num_col_)).tocsr()
    # HiGHS adds a range to its side in doubles, and fifteen digits undo that rounding.
    lower, upper = (np.array([float(f"{x:.15g}") for x in side]) for side in (lp.row_lower_, lp.row_upper_))
    is_equation = lower == upper
    has_lower, has_upper = (np.isfinite(side) & ~is_equation for side in (lower, upper))
    return lp.num_row_, {
        "c": np.array(lp.col_cost_),
        "A_ub": scipy.sparse.vstack([a[has_upper], -a[has_lower]], format="csr"),
        "b_ub": np.concatenate([upper[has_upper], -lower[has_lower]]),
        "A_eq": a[is_equation],
        "b_eq": upper[is_equation],
        "bounds": np.column_stack([lp.col_lower_, lp.col_upper_]),
    }


def with_ratrec(program: dict[str, Any], start: Any = None) -> Run:
    began = time.process_time()
    try:
        best = ratrec.optimum(**program, start=start)
    except ratrec.UndecidedError:
        return Run("undecided", time.process_time() - began)
    return Run(best.kind, time.process_time() - began, None if best.value is None else float(best.value))


def timed(command: list[str]) -> tuple[str, float]:
    """The output of a program, and its seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def with_soplex(soplex: str, path: Path) -> Run:
    output, seconds = timed([soplex, *EXACT_MODE, str(path)])
    # Its own clock ticks only a hundred times a second.
    _, reading = timed([soplex, *ONLY_READING, str(path)])
    found = re.search(r"problem is solved \[(\w+)\]", output)
    if not found:
        raise SystemExit(f"SoPlex did not solve {path}:\n{output}")
    return Run(found[1], max(seconds - reading, 1e-4))


def beside_soplex(folder: Path, soplex: str, also_cold: bool) -> None:
    print("| Program | Rows | Verdict | ratrec, ms | Over SoPlex | No start, ms |\n|---|---|---|---|---|---|")
    proved: dict[str, list[bool]] = {"optimal": [], "infeasible": [], "unbounded": []}
    ratios, cold_proved = [], []
    for path in sorted(folder.glob("*.mps*")):
        rows, program = read(path)
        warm = with_ratrec(program, scipy.optimize.linprog(**program))
        peer = with_soplex(soplex, path)
        assert warm.kind in (peer.kind, "undecided"), path
        proved[peer.kind].append(warm.kind == peer.kind)
        ratio = peer.seconds / warm.seconds
        if rows >= LARGE:
            ratios.append(ratio)
        cold_time = ""
        if also_cold:
            cold = with_ratrec(program)
            assert "undecided" in (cold.kind, warm.kind) or (cold.kind, cold.value) == (
                warm.kind,
                warm.value,
            ), path
            cold_proved.append(cold.kind != "undecided")
            cold_time = f"{1e3 * cold.seconds:.0f}" if cold_proved[-1] else "undecided"
        name = path.name.split(".")[0]
        print(
            f"| {name} | {rows} | {warm.kind} | {1e3 * warm.seconds:.0f} | {ratio:.2g} | {cold_time} |",
            flush=True,
        )
    print()
    for kind, outcomes in [*proved.items(), ("all kinds with no start", cold_proved)]:
        if outcomes:
            print(f"{kind}: {sum(outcomes)} of {len(outcomes)} proved")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"SoPlex over ratrec on {len(ratios)} programs of {LARGE} rows or more: {mean:.2g}")


def delsarte(length: int, distance: int) -> dict[str, Any]:
    def krawtchouk(k: int, i: int) -> int:
        return sum((-1) ** j * math.comb(i, j) * math.comb(length - i, k - j) for j in range(k + 1))

    weights, degrees = range(distance, length + 1), range(1, length + 1)
    a = [[-krawtchouk(k, i) for i in weights] for k in degrees]
    return {"c": [-1] * len(weights), "A_ub": a, "b_ub": [math.comb(length, k) for k in degrees]}


def klee_minty(order: int) -> dict[str, Any]:
    a = [[2 * 10 ** (i - j) if j < i else int(j == i) for j in range(order)] for i in range(order)]
    costs = [-(10 ** (order - 1 - j)) for j in range(order)]
    return {"c": costs, "A_ub": a, "b_ub": [100**i for i in range(order)]}


def assignment(order: int, gap: Fraction) -> dict[str, Any]:
    """Many assignments tie but for multiples of `gap`."""
    steps = np.random.default_rng(1).integers(0, 3, (order * order, 2)).tolist()
    unit, ones = np.eye(order, dtype=int), np.ones((1, order), dtype=int)
    a = np.vstack([np.kron(unit, ones), np.kron(ones, unit)])
    return {"c": [whole + gap * tiny for whole, tiny in steps], "A_eq": a, "b_eq": [1] * (2 * order)}


def small_programs() -> Iterator[tuple[str, dict[str, Any]]]:
    for distance in (4, 10, 16, 24):
        yield f"Delsarte, length 60 and distance {distance}", delsarte(60, distance)
    yield "Klee and Minty, order 60", klee_minty(60)
    yield "assignment of 30 with ties", assignment(30, Fraction(0))
    yield "the same with gaps of 1e-30", assignment(30, Fraction(1, 10**30))
    a = np.random.default_rng(1).integers(-99, 99, (60, 30))
    yield (
        "60 dense rows, 30 free variables",
        {"c": -a.sum(0), "A_ub": a, "b_ub": [1] * 60, "bounds": (None, None)},
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, nargs="?", help="without it, only the small programs are run")
    parser.add_argument("--soplex", default="soplex", help="SoPlex's program")
    parser.add_argument(
        "--no-start", action="store_true", help="also solve the folder's programs with no start"
    )
    arguments = parser.parse_args()
    print("| With no start | Verdict | ratrec, ms |\n|---|---|---|")
    for name, program in small_programs():
        run = with_ratrec(program)
        print(f"| {name} | {run.kind} | {1e3 * run.seconds:.0f} |", flush=True)
    if arguments.folder:
        print()
        beside_soplex(arguments.folder, arguments.soplex, arguments.no_start)


if __name__ == "__main__":
    main()
