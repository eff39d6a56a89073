"""Small tables of ordinary numbers, through every search, under caps on memory and time.

The caps are generous. They catch aborts and hangs, and say nothing about speed.
"""

import contextlib
import math
import os
import random
import signal
import subprocess
import sys
import threading
import time

import pytest

import ratrec

TABLES = 12
MAX_BYTES = 2 << 30
MAX_CPU_SECONDS = 120
MAX_SECONDS = 600


def money(draw):
    amount = round(draw.uniform(0, 10 ** draw.randint(1, 7)), 2)
    return draw.choice([amount, amount + round(draw.uniform(0, 1000), 2), amount * 1.19])


def measurement(draw):
    return float(f"{draw.uniform(-1, 1) * 10 ** draw.randint(-6, 6):.{draw.randint(1, 6)}g}")


def printout(draw):
    value = draw.choice([math.sqrt(draw.randint(2, 99)), draw.random(), draw.randint(1, 99) / 7])
    return format(
        value * 10 ** draw.randint(-3, 5), draw.choice([".4f", ".6f", ".8f", "g", ".3e", ".12g", ".15g"])
    )


def extreme(draw):
    return draw.choice(
        [0.0, 1.0, 5e-324, 1e308, 2.0**-30, 6.02214076e23, 1.602e-19, 1 - 2.0**-53, 123456789.0]
    )


def mixed(draw):
    return draw.choice([money, measurement, printout, extreme])(draw)


KINDS = {kind.__name__: kind for kind in (money, measurement, printout, extreme, mixed)}
REPORTED = [[50505.22, 50022.61999999999], [0.1234, 5.678, 91.01, 0.5], [91.01, 0.5]]


def searches(table, draw):
    error = 10.0 ** draw.randint(-9, 0)
    return [
        lambda: ratrec.guess(table),
        lambda: ratrec.guess(table, error=error),
        lambda: ratrec.guess(table, up_to_scale=True),
        lambda: ratrec.identify(table),
        lambda: ratrec.identify(table, error=error),
        lambda: ratrec.identify(table, chance=0.5),
        lambda: ratrec.identify(table[:2], constants=["log(pi)", "c = 2.99792458"]),
        lambda: ratrec.minpoly(table[0]),
        lambda: ratrec.minpoly(table[0], error=error),
        lambda: ratrec.minpoly(table[0], max_degree=3, max_height=50),
        lambda: ratrec.relations(table),
        lambda: ratrec.relations(table, max_height=20),
    ]


def sweep(kind, count):
    """Prints each table before it is searched, so that the last line names one that fails."""
    draw = random.Random(kind)
    tables = [[KINDS[kind](draw) for _ in range(draw.randint(1, 6))] for _ in range(count)]
    for table in tables + (REPORTED if kind == "money" else []):
        print(table, flush=True)
        for search in searches(table, draw):
            with contextlib.suppress(ratrec.AmbiguousError, ratrec.UndecidedError, ratrec.NoFractionError):
                search()


def fork_during_first_searches():
    """Each child needs the tables that another thread of its parent may just be building."""
    builder = threading.Thread(target=ratrec.identify, args=[0.83475934875934], kwargs={"strict": False})
    builder.start()
    children = []
    for _ in range(3):
        time.sleep(0.03)
        if (child := os.fork()) == 0:
            signal.alarm(MAX_CPU_SECONDS)
            os._exit(int(str(ratrec.identify(math.log(23) / math.log(12))) != "log(23)/log(12)"))
        children.append(child)
    builder.join()
    assert [os.waitpid(child, 0)[1] for child in children] == [0] * len(children)


def run_capped(*words):
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, __file__, *words],
        capture_output=True,
        text=True,
        timeout=MAX_SECONDS,
        env=environment,
        check=False,
    )
    assert done.returncode == 0, (done.stdout.splitlines()[-1:], done.stderr[-2000:])


@pytest.mark.parametrize("kind", KINDS)
def test_ordinary_numbers_neither_abort_nor_hang(kind):
    run_capped(kind, str(TABLES))


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
def test_a_child_forked_during_the_first_search_can_search():
    run_capped("fork")


if __name__ == "__main__":
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))
        resource.setrlimit(resource.RLIMIT_CPU, (MAX_CPU_SECONDS, MAX_CPU_SECONDS))
    if sys.argv[1] == "fork":
        fork_during_first_searches()
    else:
        sweep(sys.argv[1], int(sys.argv[2]))
