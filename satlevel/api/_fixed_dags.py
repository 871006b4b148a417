"""Upward planarity, with a fixed embedding, of a DAG that has no levels."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import Any, TypeAlias

from satlevel._collector import collector_paused
from satlevel._errors import InputError, Undecided
from satlevel._limits import Limits
from satlevel.api._certify import verified
from satlevel.api._result import Result
from satlevel.formats._values import levels_by_value
from satlevel.graph import LevelGraph
from satlevel.graph._model import _rows

Dag: TypeAlias = Iterable[Sequence[Hashable]] | Any
"""A list of (tail, head) pairs, or a directed networkx graph."""


def check_dag_upward(
    dag: Dag,
    upward: Mapping[Any, Any],
    kind: str = "level",
    *,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> Result:
    """Whether a connected DAG has an upward planar drawing with this upward embedding.

    `dag` is a list of (tail, head) pairs or a directed networkx graph. `upward` gives each vertex
    {"in": [...], "out": [...]}, its neighbours from left to right. `kind` is "level" for the plane
    or "radial" for the cylinder. The result is verified. For a yes, its `graph` has levels that
    work, and its `embedding` draws them; a no has a `reason` that holds whatever the levels.
    Either way the graph's `layering` is "free".

    >>> upward = {"a": {"out": ["b", "c"]}, "b": {"in": ["a"]}, "c": {"in": ["a"]}}
    >>> check_dag_upward([("a", "b"), ("a", "c")], upward).embedding.levels
    (('a',), ('b', 'c'))
    """
    return _check(dag, "upward", upward, kind, Limits(time_limit, memory_limit))


def check_dag_rotation(
    dag: Dag,
    rotation: Mapping[Any, Any],
    kind: str = "level",
    *,
    time_limit: float | None = None,
    memory_limit: float | None = None,
) -> Result:
    """The same as `check_dag_upward`, for each vertex's neighbours in cyclic order.

    `rotation` maps each vertex to a list, or is a networkx PlanarEmbedding.

    >>> ring = [("a", "x"), ("a", "y"), ("b", "x"), ("b", "y")]
    >>> rotation = {"a": ["x", "y"], "b": ["x", "y"], "x": ["a", "b"], "y": ["a", "b"]}
    >>> check_dag_rotation(ring, rotation).planar
    True
    """
    return _check(dag, "rotation", rotation, kind, Limits(time_limit, memory_limit))


def _check(dag: Dag, fixed: str, given: Any, kind: str, limits: Limits) -> Result:
    from satlevel.api._fixed import FREE, ask, check_fixed
    from satlevel.fixed._dags import choose_levels
    from satlevel.fixed._faces import Faces

    question = ask(_on_levels(dag).replace(**{fixed: given}), kind, fixed)
    graph, chosen = question.standing_alone().replace(layering=FREE), question.skeleton.kind
    result = Result(graph, chosen.name, None, "combinatorial", fixed=fixed, notes=graph.notes)
    try:
        with collector_paused():
            if graph.edges:
                found = choose_levels(Faces(graph, question.around), fixed, chosen.circles, limits)
                if isinstance(found, dict):
                    method = "pysat" if "proof" in found else result.method
                    return verified(replace(result, planar=False, method=method, reason=found))
                levels = levels_by_value(dict(zip(graph.vertices, found, strict=True)))
                graph = graph.replace(levels=levels)
            drawn = check_fixed(graph, kind, fixed, limits)
            assert drawn.planar, "the chosen levels suit the embedding"
            return verified(replace(drawn, graph=graph))
    except Undecided as stop:
        return replace(result, notes=(*graph.notes, str(stop)))


def _on_levels(dag: Any) -> LevelGraph:
    """The DAG in longest-path layering, which serves to direct its edges."""
    nodes: Iterable[Hashable] = ()
    if hasattr(dag, "is_directed"):
        if not dag.is_directed():
            raise InputError("a DAG must be a directed graph, and this one is undirected")
        nodes, dag = dag.nodes, dag.edges()
    edges = _rows(dag, "edge")
    try:
        before: dict[Hashable, list[Hashable]] = {v: [] for row in (nodes, *edges) for v in row}
    except TypeError as error:
        raise InputError(f"a vertex must be hashable: {error}") from None
    for edge in edges:
        if len(edge) == 2 and edge[0] != edge[1]:  # LevelGraph deals with the others
            before[edge[1]].append(edge[0])
    depth = dict.fromkeys(before, 0)
    try:
        for vertex in TopologicalSorter(before).static_order():
            depth[vertex] = max((depth[tail] + 1 for tail in before[vertex]), default=0)
    except CycleError as error:
        cycle = " -> ".join(map(repr, error.args[1][:20]))
        raise InputError(f"the graph is not a DAG: it has the cycle {cycle}") from None
    return LevelGraph(levels_by_value(depth), edges)
