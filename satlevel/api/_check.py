"""The two main questions: the verdict alone, and the verdict with its certificate."""

import time
from dataclasses import replace

from satlevel._collector import collector_paused
from satlevel._errors import InputError, Undecided
from satlevel._limits import Limits
from satlevel.api._certify import certify_no, certify_yes, verified
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.api._methods import choose
from satlevel.api._result import Result
from satlevel.graph import LevelGraph
from satlevel.graph._diamonds import Decider
from satlevel.graph._proper import count_points
from satlevel.graph._skeleton import Skeleton, prepare

_BYTES_PER_DRAWN_POINT = 700


def is_planar(
    graph: Graph,
    kind: str | None = None,
    *,
    method: str = "auto",
    fixed: str | None = None,
    solver: str | None = None,
    lazy: bool = True,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> bool:
    """Whether the graph can be drawn without crossings: the verdict alone, with no certificate.

    The arguments are those of `check`. At the time limit this raises Undecided, so that no caller
    can take the lack of an answer for a no.

    >>> ring = LevelGraph([["a", "b"], ["x", "y"]], [(u, v) for u in "ab" for v in "xy"])
    >>> is_planar(ring), is_planar(ring, "radial")
    (False, True)
    """
    limits, graph = Limits(time_limit, memory_limit), as_level_graph(graph, kind)
    if fixed is not None:
        from satlevel.api._fixed import is_planar_fixed

        _refuse_method(method, solver)
        with collector_paused():
            return is_planar_fixed(graph, kind, fixed, limits)
    _, skeleton = prepare(graph, kind)
    _, decide = choose(skeleton, limits, method, solver, lazy)
    return decide(skeleton, limits, False).planar


def check(
    graph: Graph,
    kind: str | None = None,
    *,
    method: str = "auto",
    fixed: str | None = None,
    solver: str | None = None,
    lazy: bool = True,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> Result:
    """The verdict with its certificate, already verified.

    `graph` is a LevelGraph or a networkx graph. `kind` is one of KINDS; by default it is "level",
    or "track" if an edge lies within a level. `method` is "auto" or one of METHODS. For "pysat",
    `solver` is any PySAT solver's name, and `lazy=False` states all transitivity clauses at once.
    `fixed` is "level", "upward" or "rotation", and keeps that embedding of the graph.

    After `time_limit` seconds the result is undecided. Work that would take more than
    `memory_limit` megabytes (4096 by default) raises TooLarge before it begins.

    >>> result = check(LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")]))
    >>> result.embedding.levels
    (('b', 'a'), ('x', 'y'))
    """
    start = time.perf_counter()
    limits, graph = Limits(time_limit, memory_limit), as_level_graph(graph, kind)
    tested, skeleton = prepare(graph, kind)
    stats: dict[str, float] = {"vertices": len(tested.vertices), "edges": len(tested.edges)}
    stats["points"] = count_points(skeleton)
    try:
        if fixed is None:
            method, decide = choose(skeleton, limits, method, solver, lazy)
            result = _decide(tested, skeleton, method, decide, limits, stats)
        else:
            from satlevel.api._fixed import check_fixed

            _refuse_method(method, solver)
            with collector_paused():
                result = verified(check_fixed(graph, kind, fixed, limits))
    except Undecided as stop:
        notes = (*tested.notes, str(stop))
        result = Result(tested, skeleton.kind.name, None, method, fixed=fixed, notes=notes)
    return replace(result, stats=stats | {"seconds": time.perf_counter() - start})


def _decide(
    graph: LevelGraph,
    skeleton: Skeleton,
    method: str,
    decide: Decider,
    limits: Limits,
    stats: dict[str, float],
) -> Result:
    start = time.perf_counter()
    size = _BYTES_PER_DRAWN_POINT * (stats["points"] + skeleton.height)
    decision = decide(skeleton, limits, limits.fits(size))  # a no needs no such room
    stats["method_seconds"] = time.perf_counter() - start
    if not decision.planar:
        return certify_no(graph, skeleton, method, limits)
    limits.check_memory(size, f"an embedding of {stats['points']:,} vertices and waypoints")
    return certify_yes(graph, skeleton, method, limits, decision.orders)


def _refuse_method(method: str, solver: str | None) -> None:
    if method != "auto" or solver is not None:
        raise InputError("a fixed embedding has its own test, so it takes no method or solver")
