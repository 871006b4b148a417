"""Taking one measurement, in a process of its own so that its peak memory is its own."""

import multiprocessing
import os
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor, wait
from functools import cache
from typing import NamedTuple

import satlevel
from benchmarks import families
from satlevel import LevelGraph, generators
from satlevel.deciders import _ogdf
from satlevel.graph._problem import prepare

PATIENCE = 2.0
"""A measurement is repeated, five times at the most, until it has taken this many seconds."""


class Cost(NamedTuple):
    """The least time, the peak memory, and the verdicts; or why there is no time."""

    seconds: float | None
    megabytes: float
    verdicts: tuple = ()
    remark: str = ""

    def __str__(self):
        if self.seconds is None:
            return self.remark
        return f"{self.seconds * 1000:.3g} ms" if self.seconds < 0.9995 else f"{self.seconds:.3g} s"


@cache
def cost(call, kind, family, *arguments, **options):
    """The cost of `call` ("is_planar", "check" or "ogdf") on the graphs of a family."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_measure, call, kind, family, arguments, options).result()


def in_turn(call, kind, family, *arguments):
    """The seconds of one run of OGDF and one of `call` right after it, on much the same machine.

    The processes are new each time, since OGDF gets slower with every run in one.
    """
    spawn, work = multiprocessing.get_context("spawn"), (kind, family, arguments)
    with ProcessPoolExecutor(1, spawn) as theirs, ProcessPoolExecutor(1, spawn) as ours:
        sides = (theirs, "ogdf"), (ours, call)
        wait([pool.submit(_get_ready, asked, *work) for pool, asked in sides])
        return [pool.submit(_once, asked, *work).result() for pool, asked in sides]


def _get_ready(call, kind, family, arguments):
    _ready(call, kind, family, arguments, "auto")


def _once(call, kind, family, arguments):
    graphs = _ready(call, kind, family, arguments, "auto")
    return (_by_ogdf(graphs, kind) if call == "ogdf" else _by_us(call, graphs, kind, {}))[0]


@cache
def _ready(call, kind, family, arguments, method):
    graphs = getattr(families, family)(kind, *arguments)
    if call == "ogdf":
        _by_ogdf(families.planted(kind, 3, 3), kind)
    else:
        _warm_up(method)
    return graphs


def _measure(call, kind, family, arguments, options):
    graphs = _ready(call, kind, family, arguments, options.get("method", "auto"))
    seconds, verdicts, remark = [], (), ""
    try:
        while len(seconds) < 5 and sum(seconds) < PATIENCE:
            run = _by_ogdf(graphs, kind) if call == "ogdf" else _by_us(call, graphs, kind, options)
            seconds.append(run[0])
            verdicts, remark = run[1:]
    except satlevel.Undecided:
        remark = f"over {options['time_limit']} s"
    except satlevel.TooLarge:
        remark = "refused"
    return Cost(min(seconds, default=None), peak_megabytes(), verdicts, remark)


def peak_megabytes():
    """The most memory that this process has held."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (2**20 if sys.platform == "darwin" else 2**10)


def _warm_up(method):
    """Load every kernel, as a process does that has been at work for a while."""
    os.environ["SATLEVEL_COMPILE"] = "1"
    for make in (generators.planted, generators.spoiled):
        satlevel.check(make(80, 80), method="parity")
    satlevel.check(families.constrained("level", 9, 9)[0])
    for kind in ("cyclic", "torus"):
        satlevel.check(families.constrained(kind, 9, 9)[0].replace(optional=True), kind)
    satlevel.check(families.cycle("level", 200)[0])
    satlevel.check(generators.planted(3, 3), method=method)


def _by_us(call, graphs, kind, options):
    """Building each LevelGraph from Python lists is part of the time."""
    lists = [(list(map(list, g.levels)), list(map(list, g.edges)), g) for g in graphs]
    ask = getattr(satlevel, call)
    start = time.perf_counter()
    answers = [
        ask(LevelGraph(levels, edges, constraints=g.constraints, wishes=g.wishes), kind, **options)
        for levels, edges, g in lists
    ]
    seconds = time.perf_counter() - start
    obstruction = getattr(answers[0], "obstruction", None)
    return seconds, tuple(map(bool, answers)), str(len(obstruction.edges)) if obstruction else ""


def _by_ogdf(graphs, kind):
    """Only the time inside C++ counts."""
    verdicts, seconds = zip(*(_ogdf._test(prepare(g, kind)[1]) for g in graphs), strict=True)
    return sum(seconds), verdicts, ""
