"""The work of scripts/measure."""

import functools
import importlib
import itertools
import json
import math
import random
import re
import subprocess
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from fractions import Fraction
from multiprocessing import Pool
from pathlib import Path
from typing import Any

import sympy

import ratrec

# Each chance is tried on so many inputs that it would take this many.
EXPECTED = 20
CHANCES = 1e-1, 1e-2, 1e-3
NOT_SOLVERS = "none", "rounded", "typed", "tiny", "widened"
FAMILY_GROUPS = (
    ["families", "hard_families"],
    ["one_real_families"],
    ["more_families"],
    ["small_effect_families"],
)
MEMBERS = 300
# Each letter is drawn anew: p up to 12, k up to 5, and r up to 30 and no square.
SHAPES = """p*sqrt(r)/p; p*r**(1/3)/p; (p ± k*sqrt(r))/p; p/p ± k*sqrt(r)/k; sqrt(r) ± sqrt(r);
    (k*sqrt(r) ± k*sqrt(r))/k; sqrt(r)/k ± sqrt(r)/k; k ± sqrt(r) ± sqrt(r); sqrt(p + k*sqrt(r))/k;
    p*pi**(±k)/p; p*sqrt(pi**(±k))/p; p/p ± k*pi/k; p*log(r)/p; k*exp(±k/k)/k;
    k*sin(k*pi/p)/k; k*cos(k*pi/p)/k; k*tan(pi/(2 + p))/k"""
SCALES = 1e-12, 1e-3, 1.0, 1e5


def read(path: str) -> list[dict[str, Any]]:
    return [json.loads(line) for line in Path(path).read_text(encoding="utf-8").splitlines()]


def share_taken(call: str, size: int, chance: float) -> str:
    """In units of the chance. A vector counts as taken if any of its entries is."""
    generator, taken = random.Random(f"{call} {size} {chance}"), 0
    # Larger tables are only tried where few of them tell.
    rounds = round(EXPECTED / chance * (25 if (call, size) == ("guess", 1) else 1))
    if rounds * size > (400_000 * chance if call == "identify" else 2_000_000):
        return ""
    for scale in itertools.islice(itertools.cycle(SCALES), rounds):
        x = [scale * (generator.random() + generator.random() * 1e-9) for _ in range(size)]
        if call in ("guess", "identify"):
            taken += any(found is not None for found in getattr(ratrec, call)(x, chance=chance, strict=False))
            continue
        try:
            taken += bool(getattr(ratrec, call)(x[0] if call == "minpoly" else x, chance=chance))
        except (ratrec.AmbiguousError, ratrec.UndecidedError):
            continue
    return f"{taken / rounds / chance:.2f} ({taken:,})"


def chance() -> None:
    rows = [
        *itertools.product(("guess", "identify"), (1, 2, 5, 30, 100)),
        ("guess", 1000),
        ("minpoly", 1),
        ("relations", 4),
    ]
    print("| Call | Entries | 10⁻¹ | 10⁻² | 10⁻³ |\n|---|---|---|---|---|")
    with Pool() as pool:
        cells = pool.starmap(share_taken, [(*row, each) for row in rows for each in CHANCES], 1)
    for at, (call, size) in enumerate(rows):
        print(f"| `{call}` | {size} | {' | '.join(cells[3 * at : 3 * at + 3])} |")
    if max(float(cell.split()[0]) for cell in cells if cell) >= 1:
        sys.exit("a share is not below its chance")


def structured(count: str = "50", seed: str = "2") -> None:
    judge = importlib.import_module("structured")
    warnings.simplefilter("ignore")
    print("| Kinds | Asked with | Wrong | Worst kind | Falsely as typed | Right | Named first |")
    print("|---|---|---|---|---|---|---|")
    for modules in FAMILY_GROUPS:
        for way, found in judge.tallies(judge.results(modules, int(count), int(seed))).items():
            worst = max(tally["wrong"] / tally.total() for tally in found.values())
            cells = [
                f"{judge.share(found, 'wrong'):.2%}",
                f"{worst:.0%}",
                f"{judge.share(found, 'typed'):.2%}",
            ]
            has_fractions = any(name.startswith("is/") for name in found)
            cells += [f"{judge.share(found, kind, 'is/'):.1%}" * has_fractions for kind in ("right", "named")]
            files = " and ".join(f"`{module}.py`" for module in modules)
            print(f"| {len(found)} of {files} | {way} | {' | '.join(cells)} |")


def forms(path: str) -> None:
    values = [sympy.sympify(case["form"]).n(90) for case in read(path)]
    for name, convert in [("a double", float), ("30 digits", lambda value: str(value.n(30)))]:
        counts: Counter[str] = Counter()
        for value in values:
            found = ratrec.identify(convert(value), strict=False)
            is_right = found is not None and abs(sympy.sympify(found).n(90) / value - 1) < 1e-70
            counts["right" if is_right else "declined" if found is None else "false"] += 1
        print(f"From {name}: {dict(counts)}")


def by_julia(values: list[float]) -> dict[float, Fraction]:
    program = "foreach(line -> println(rationalize(BigInt, parse(Float64, line))), eachline())"
    text = "\n".join(map(repr, values))
    lines = subprocess.run(
        ["julia", "-e", program], input=text, capture_output=True, text=True, check=True
    ).stdout
    return dict(zip(values, map(Fraction, lines.replace("//", "/").split()), strict=True))


@functools.cache
def by_sympy(x: float) -> object:
    return sympy.nsimplify(x, rational=True)


def rivals() -> None:
    cases = read("tests/cases/guess.jsonl")
    julia = by_julia([float(x) for case in cases for x in case["x"]])
    tools: dict[str, Callable[[list[float]], list[Any]]] = {
        "`guess`": lambda x: list(ratrec.guess(x, strict=False)),
        "`limit_denominator()`": lambda x: [Fraction(entry).limit_denominator() for entry in x],
        "SymPy's `nsimplify(rational=True)`": lambda x: list(map(by_sympy, x)),
        "Julia's `rationalize`": lambda x: [julia[entry] for entry in x],
    }
    print("| Tool | Right | Wrong | Declined | Look-alikes taken |\n|---|---|---|---|---|")
    results = [case for case in cases if not case["job"].startswith(NOT_SOLVERS)]
    others = [case for case in cases if case["den"] is None]
    for name, tool in tools.items():
        counts = Counter(verdict(tool([float(x) for x in case["x"]]), case) for case in results)
        taken = sum(None not in tool([float(x) for x in case["x"]]) for case in others)
        shares = " | ".join(f"{counts[kind] / len(results):.1%}" for kind in ("right", "wrong", "declined"))
        print(f"| {name} | {shares} | {taken} of {len(others)} |")
    alone = [
        [ratrec.guess(float(x), strict=False) == true for x, true in zip(case["x"], truth(case), strict=True)]
        for case in results
    ]
    of_all = sum(map(sum, alone)) / sum(map(len, alone))
    mean = sum(sum(each) / len(each) for each in alone) / len(alone)
    print(f"\nGuessed alone, {of_all:.1%} of all entries are right, and {mean:.1%} of an average result's.")


def truth(case: dict[str, Any]) -> list[Fraction]:
    return [Fraction(int(num), int(case["den"])) for num in case["num"]]


def verdict(found: list[Any], case: dict[str, Any]) -> str:
    if any(entry is not None and entry != true for entry, true in zip(found, truth(case), strict=True)):
        return "wrong"
    return "declined" if None in found else "right"


def constants(path: str) -> None:
    counts: Counter[str] = Counter()
    for _, group in itertools.groupby(read(path), lambda case: case["group"]):
        table = list(group)
        for case, found in zip(
            table, ratrec.identify([case["text"] for case in table], evidence=True), strict=True
        ):
            if found.status != ratrec.Status.LIKELY:
                counts["declined" if case["true"] else "measured, declined"] += 1
            elif (
                case["true"]
                and abs(sympy.sympify(found.candidate) - sympy.sympify(case["true"])).n(50) < 1e-45
            ):
                counts["right"] += 1
            else:
                counts[
                    ("" if case["true"] else "measured, ") + ("as typed" if found.as_typed else "false form")
                ] += 1
    print(dict(counts))


def families() -> None:
    generator = random.Random(1)
    choices: dict[str, Sequence[object]] = {"p": range(1, 13), "k": range(1, 6), "±": "+-"}
    choices["r"] = [r for r in range(2, 31) if math.isqrt(r) ** 2 < r]
    print("| Members | Named | False |\n|---|---|---|")
    for shape in map(str.strip, SHAPES.split(";")):
        counts: Counter[str] = Counter()
        while counts.total() < MEMBERS:
            text = re.sub(r"\b[pkr]\b|±", lambda letter: str(generator.choice(choices[letter[0]])), shape)
            true = sympy.sympify(text).n(60)
            if abs(true) > 1e-40:
                x = float(true) + generator.randint(-4, 4) * math.ulp(float(true))
                found = ratrec.identify(x, strict=False)
                is_right = found is not None and abs(sympy.sympify(found) - true).n(50) < 1e-45
                counts["right" if is_right else "declined" if found is None else "false"] += 1
        print(f"| `{shape}` | {counts['right'] / MEMBERS:.1%} | {counts['false']} |")


def write_picture(name: str, width: int, height: int, parts: list[str]) -> None:
    box = f"0 0 {width} {height}"
    frame = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}" style="font: 13px sans-serif">'
    lines = [frame, f'<rect width="{width}" height="{height}" fill="white"/>', *parts, "</svg>", ""]
    Path(f"docs/{name}.svg").write_text("\n".join(lines), encoding="utf-8")


def chart() -> None:
    """The first table of docs/performance.md, as bars on a logarithmic scale."""
    page = Path("docs/performance.md").read_text(encoding="utf-8")
    table = next(block for block in page.split("\n\n") if block.startswith("|"))
    rows = [line.replace("`", "").strip("| ").split(" | ") for line in table.splitlines()[2:]]
    level, decade, row_height = 470, 140, 22
    bottom = row_height * len(rows) + 10
    parts = []
    for ratio in 1, 10, 100:
        x = level + decade * math.log10(ratio)
        parts.append(f'<line x1="{x:.0f}" x2="{x:.0f}" y1="5" y2="{bottom}" stroke="#bbb"/>')
        parts.append(f'<text x="{x:.0f}" y="{bottom + 15}" text-anchor="middle">{ratio}</text>')
    for place, (job, peer, ratio_text) in enumerate(rows):
        length = decade * math.log10(float(ratio_text))
        top = 10 + row_height * place
        colour = "#36c" if length >= 0 else "#c33"
        left = level + min(length, 0)
        parts.append(f'<text x="5" y="{top + 12}">{job}, over {peer}</text>')
        parts.append(
            f'<rect x="{left:.0f}" y="{top}" width="{abs(length):.0f}" height="15" fill="{colour}"/>'
        )
        parts.append(f'<text x="{level + max(length, 0) + 5:.0f}" y="{top + 12}">{ratio_text}</text>')
    parts.append(f'<text x="{level}" y="{bottom + 33}">times as fast as the peer</text>')
    write_picture("speed", 820, bottom + 42, parts)


def picture() -> None:
    """A bound N needs (1 + 1/n) log N places for n independent entries."""

    def place(exponent: float, digits: float) -> str:
        return f"{60 + 20 * exponent:.0f},{300 - 7 * digits:.0f}"

    def label(exponent: float, digits: float, text: object, anchor: str = "start") -> str:
        return f'<text transform="translate({place(exponent, digits)})" text-anchor="{anchor}">{text}</text>'

    def line(start: tuple[float, float], end: tuple[float, float], colour: str) -> str:
        return f'<polyline points="{place(*start)} {place(*end)}" stroke="{colour}" stroke-width="1.5"/>'

    parts = [
        label(10, -6, "digits of the largest denominator", "middle"),
        label(-2.5, 41, "decimal places that decide"),
    ]
    for tick in range(0, 21, 5):
        parts += [line((tick, 0), (tick, 40), "#ddd"), label(tick, -2.5, tick, "middle")]
        parts += [
            line((0, 2 * tick), (20, 2 * tick), "#ddd"),
            label(-0.4, 2 * tick - 0.5, 2 * tick, "end") * (tick < 20),
        ]
    for count, colour in [(1, "#c33"), (2, "#c80"), (4, "#383"), (16, "#36c")]:
        digits = (1 + 1 / count) * 20
        parts += [
            line((0, 0), (20, digits), colour),
            label(20.4, digits - 0.5, f"{count} entries" if count > 1 else "a value alone"),
        ]
    double = 53 * math.log10(2)
    parts += [line((0, double), (20, double), "#555"), label(20.4, double - 0.5, "a double near 1")]
    write_picture("digits", 580, 350, parts)


if __name__ == "__main__":
    jobs: dict[str, Callable[..., None]] = {
        job.__name__: job for job in (chance, structured, rivals, constants, forms, families, picture, chart)
    }
    jobs[sys.argv[1]](*sys.argv[2:])
