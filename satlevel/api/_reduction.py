"""The diamond reduction, on graphs with names."""

from collections.abc import Hashable

from satlevel._errors import InputError
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.graph import LevelGraph, Tip
from satlevel.graph._diamonds import diamonds
from satlevel.graph._skeleton import prepare


def reduce_flat_edges(graph: Graph, kind: str = "track") -> LevelGraph:
    """A graph that is level planar just if this is track planar; or for "circle", radial planar.

    Each flat edge becomes a diamond through two `Tip`s, on new levels before and after its own.
    The vertices keep their names. For "circle", an isolated vertex of a level with flat edges gets
    an edge from a tip of its own, since it would otherwise fit inside a diamond.

    >>> reduce_flat_edges(LevelGraph([["u", "v"]], [("u", "v")])).levels
    ((Tip(of=0, side='before'),), ('u', 'v'), (Tip(of=0, side='after'),))
    """
    if kind not in ("track", "circle"):
        raise InputError(f"only the kinds track and circle have flat edges, not {kind!r}")
    tested, skeleton = prepare(as_level_graph(graph, kind), kind)
    if tested.constraints:
        raise InputError("the diamond reduction does not keep order constraints")
    reduced = diamonds(skeleton)
    tips = [Tip(edge, side) for side in ("before", "after") for edge in reduced.flats.tolist()]
    names = [*(tested.vertices[v] for v in reduced.vertices.tolist()), *tips]
    ends = zip(reduced.skeleton.tail.tolist(), reduced.skeleton.head.tolist(), strict=True)
    edges = [(names[tail], names[head]) for tail, head in ends]

    levels: list[list[Hashable]] = [[] for _ in range(reduced.skeleton.height)]
    tip_levels = reduced.skeleton.level[len(reduced.vertices) :].tolist()
    for tip, level in zip(tips, tip_levels, strict=True):
        levels[level].append(tip)
    joined, tipped = set(names), set(tip_levels[: len(reduced.flats)])
    for vertices, level in zip(tested.levels, reduced.levels.tolist(), strict=True):
        levels[level] += vertices
        if kind == "circle" and level - 1 in tipped:
            stalks = [(Tip(v, "stalk"), v) for v in vertices if v not in joined]
            levels[level - 1] += [tip for tip, _ in stalks]
            edges += stalks
    return LevelGraph(levels, edges, name=tested.name, labels=tested.labels, notes=tested.notes)
