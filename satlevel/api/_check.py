"""The main question: the verdict alone, or with its certificate, on given levels or on any."""

import time

from satlevel._errors import InputError, Undecided
from satlevel._support.limits import Limits
from satlevel.api._graphs import (
    Dag,
    Graph,
    as_level_graph,
    free_problem,
    keeping_what_it_can,
    problem_of,
)
from satlevel.certificates.internal import Result, answer, with_stats
from satlevel.formats.internal import FREE, UNCHOSEN, with_free_levels
from satlevel.graph.internal import Problem, count_points
from satlevel.methods.internal import applicable, choose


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

    Args:
        graph: A `LevelGraph` or a networkx graph.
        kind: One of `KINDS`. By default it is "level", or "track" if an edge lies within a level.
        method: "auto", which is the fastest that applies, or one of `METHODS`.
        fixed: An embedding of the graph that a drawing must keep: "level" for the order in which
            it lists each level, "upward" for its `upward`, or "rotation" for its `rotation`.
        solver: For method "pysat", the name of any PySAT solver.
        lazy: For method "pysat", whether transitivity clauses are added only as they are violated.
        time_limit: Seconds after which the search ends; by default it never does.
        memory_limit: Megabytes that the work may take; 4096 by default.

    Returns:
        The verdict. For a graph that was read with `layering="free"`, it is for any levels.

    Raises:
        InputError: The graph or an argument is bad, or the method does not take this graph.
        TooLarge: The work would pass the memory limit.
        Undecided: The time ran out. So no caller can take the lack of an answer for a no.

    Examples:
        >>> from satlevel import LevelGraph
        >>> square = LevelGraph([["a", "b"], ["x", "y"]], [(u, v) for u in "ab" for v in "xy"])
        >>> is_planar(square), is_planar(square, "radial")
        (False, True)
    """
    limits, graph = Limits(time_limit, memory_limit), as_level_graph(graph, kind)

    def verdict(problem: Problem) -> bool:
        if fixed is not None:
            from satlevel.fixed.internal import ask, is_planar_fixed

            _refuse_method(method, solver)
            return is_planar_fixed(ask(problem, fixed), limits)
        chosen = choose(problem.skeleton, limits, method, solver, lazy)
        return chosen.decide(problem.skeleton, limits, False).planar

    if graph.layering != UNCHOSEN:
        return keeping_what_it_can(verdict, graph, kind, _who(method, fixed))
    problem = free_problem(graph, kind, fixed)
    if fixed is not None:
        return bool(_on_any_levels(problem, method, fixed, solver, lazy, limits, False))
    from satlevel.free.internal import choose_free, edges_of

    return choose_free(method, solver, lazy).decide(edges_of(problem.skeleton), limits)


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
    minimal: bool = True,
) -> Result:
    """Whether the graph can be drawn without crossings, with a certificate that is verified.

    A graph that was read with `layering="free"` gets the answer of `check_dag`.

    Args:
        graph: A `LevelGraph` or a networkx graph.
        kind: One of `KINDS`. By default it is "level", or "track" if an edge lies within a level.
        method: "auto", which is the fastest that applies, or one of `METHODS`.
        fixed: An embedding of the graph that a drawing must keep: "level" for the order in which
            it lists each level, "upward" for its `upward`, or "rotation" for its `rotation`.
        solver: For method "pysat", the name of any PySAT solver.
        lazy: For method "pysat", whether transitivity clauses are added only as they are violated.
        time_limit: Seconds after which the search ends; by default it never does.
        memory_limit: Megabytes that the work may take; 4096 by default.
        minimal: Whether to shrink the obstruction of a no until it has no piece to spare.

    Returns:
        The result, which is undecided if the time ran out. If a limit stops only the shrinking of
        an obstruction, a no still has its proof, but the result's `minimal` is False.

    Raises:
        InputError: The graph or an argument is bad, or the method does not take this graph.
        TooLarge: The work would pass the memory limit.
        Disagreement: The certificate contradicts the method, which then has a fault.

    Examples:
        >>> from satlevel import LevelGraph
        >>> result = check(LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")]))
        >>> result.embedding.levels
        (('b', 'a'), ('x', 'y'))

    References:
        Brückner, Rutter and Stumpf, "Level-Planarity: Transitivity vs. Even Crossings",
        Electronic Journal of Combinatorics 29(4), 2022.
    """
    start, limits = time.perf_counter(), Limits(time_limit, memory_limit)
    graph = as_level_graph(graph, kind)

    def certified(problem: Problem) -> Result:
        (tested, skeleton), name = problem, method
        try:
            if graph.layering == UNCHOSEN:
                tested = tested.replace(layering=FREE)
                result = _on_any_levels(problem, method, fixed, solver, lazy, limits, minimal)
            elif fixed is None:
                chosen = choose(skeleton, limits, method, solver, lazy)
                name = chosen.name
                result = answer(problem, chosen, limits, minimal)
            else:
                from satlevel.fixed.internal import ask, check_fixed

                _refuse_method(method, solver)
                result = check_fixed(ask(problem, fixed), limits)
        except Undecided as stop:
            notes = (*tested.notes, str(stop))
            result = Result(tested, skeleton.kind.name, None, name, fixed=fixed, notes=notes)
        sizes = {"vertices": len(tested.vertices), "edges": len(skeleton.tail)}
        points, seconds = count_points(skeleton), time.perf_counter() - start
        return with_stats(result, **sizes, points=points, seconds=seconds)

    if graph.layering == UNCHOSEN:
        return certified(free_problem(graph, kind, fixed))
    return keeping_what_it_can(certified, graph, kind, _who(method, fixed))


def check_dag(
    dag: Dag | Graph,
    *,
    method: str = "auto",
    time_limit: float | None = None,
    memory_limit: float | None = None,
    minimal: bool = True,
) -> Result:
    """Whether a directed graph can be drawn without crossings on any levels, with a certificate.

    Every edge must run forward, from an earlier level to a later one. This is known as upward
    planarity. It is NP-complete, so give a large graph a time limit.

    Args:
        dag: A list of (tail, head) pairs, a directed networkx graph, or a `LevelGraph`, whose
            edges count as they are written. Levels that it has are ignored. If it has cycles,
            some edges are reversed, and a note says which.
        method: "auto", or to compare with it, "pysat", "exhaustive" or "ogdf".
        time_limit: Seconds after which the search ends; by default it never does.
        memory_limit: Megabytes that the work may take; 4096 by default.
        minimal: Whether to shrink the obstruction of a no until it has no edge to spare.

    Returns:
        The verified result, which is undecided if the time ran out. For a yes, its `graph` is on
        levels that work. For a no, no levels suit its `obstruction`.

    Raises:
        InputError: The graph is undirected, has wishes that must be kept, or is no graph.
        TooLarge: The work would pass the memory limit.

    Examples:
        >>> result = check_dag([("a", "x"), ("a", "y"), ("b", "x"), ("b", "y")])
        >>> result.planar, len(result.graph.levels)
        (True, 3)
        >>> len(check_dag([(u, v) for u in "abc" for v in "xyz"]).obstruction.edges)
        9

    References:
        Chimani and Zeranski's test of upward planarity by SAT, which OGDF has as
        `UpwardPlanarity::isUpwardPlanar`.
    """
    return check(
        with_free_levels(dag),
        method=method,
        time_limit=time_limit,
        memory_limit=memory_limit,
        minimal=minimal,
    )


def applicable_methods(graph: Graph, kind: str | None = None) -> list[str]:
    """The methods that are installed and take this kind of graph, whatever its size.

    Args:
        graph: A `LevelGraph` or a networkx graph.
        kind: One of `KINDS`. By default it is "level", or "track" if an edge lies within a level.

    Returns:
        Names from `METHODS`, in that order.

    Raises:
        InputError: The graph is bad, or does not suit the kind.

    Examples:
        >>> from satlevel import LevelGraph
        >>> "twosat" in applicable_methods(LevelGraph([["a"], ["x"]], [("a", "x")]), "radial")
        False
    """
    graph = as_level_graph(graph, kind)
    if graph.layering != UNCHOSEN:
        return [method.name for method in applicable(problem_of(graph, kind).skeleton)]
    from satlevel.free.internal import free_methods

    free_problem(graph, kind)
    return free_methods()


def _on_any_levels(
    problem: Problem,
    method: str,
    fixed: str | None,
    solver: str | None,
    lazy: bool,
    limits: Limits,
    minimal: bool,
) -> Result:
    if fixed is None:
        from satlevel.free.internal import answer_free, choose_free

        return answer_free(problem, choose_free(method, solver, lazy), limits, minimal)
    from satlevel.fixed.internal import ask, check_free

    _refuse_method(method, solver)
    return check_free(ask(problem, fixed), limits)


def _who(method: str, fixed: str | None) -> str:
    return "a fixed embedding" if fixed else f"method {method}"


def _refuse_method(method: str, solver: str | None) -> None:
    if method != "auto" or solver is not None:
        raise InputError("a fixed embedding has its own test, so it takes no method or solver")
