"""Problem: a graph with all that is asked of it, prepared once for every later step."""

from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from satlevel._errors import InputError
from satlevel._support.printable import counted
from satlevel.graph._certificates import Obstruction
from satlevel.graph._kinds import LEVEL, TRACK, Kind, kind_named
from satlevel.graph._model import IntArray, LevelGraph, numbering
from satlevel.graph._skeleton import Part, Skeleton
from satlevel.graph._wishes import Cluster, Wish, asks_something, renamed


class Problem(NamedTuple):
    """The graph as tested, and its skeleton, which is all that methods look at.

    Vertex `v` of the skeleton is `graph.vertices[v]`, and edge `e` is `graph.edges[e]`.
    """

    graph: LevelGraph
    skeleton: Skeleton

    def part(self, obstruction: Obstruction) -> Part:
        """An obstruction as a graph of its own."""
        vertices = [numbering(self.graph).number[vertex] for vertex in obstruction.vertices]
        return self.skeleton.part(
            obstruction.edges, vertices, obstruction.constraints, obstruction.wishes
        )


def prepare(
    graph: LevelGraph, kind: str | None = None, *, parallel: bool = False, unable: str = ""
) -> Problem:
    """Check that the kind suits the graph. Set loops aside, and parallel edges unless wanted.

    `unable` names what will take the problem, if that can keep no constraints and no wishes.
    """
    if graph.layering == "free":  # the graph of an answer about any levels, now with its own
        graph = graph.replace(layering="given")
    number, level, ends = numbering(graph)
    tail, head = np.ascontiguousarray(ends[:, 0]), np.ascontiguousarray(ends[:, 1])
    flat, loops = level[tail] == level[head], tail == head
    chosen = _kind(graph, kind, (flat ^ loops).nonzero()[0])
    if graph.constraints or graph.wishes:
        graph = _keepable(graph, chosen, unable, loops if chosen.wraps else flat)
    if not chosen.wraps:  # vertices are numbered level by level
        tail, head = np.minimum(tail, head), np.maximum(tail, head)
    keys = np.arange(len(tail)) if parallel else tail * len(level) + head
    if wished := [e for wish in graph.wishes if not isinstance(wish, Cluster) for e in wish.edges]:
        keys[wished] = ~np.array(wished, np.int64)  # a wish can tell parallel edges apart
    ordered = np.sort(keys)
    if np.count_nonzero(loops) or np.count_nonzero(ordered[1:] == ordered[:-1]):
        keep = np.zeros(len(keys), np.bool_)
        keep[np.unique(keys, return_index=True)[1]] = True
        keep &= ~loops
        graph = _set_aside(graph, keep.tolist(), loops.tolist())
        tail, head = tail[keep], head[keep]
    constraints = tuple(tuple(number[v] for v in row) for row in graph.constraints)
    wishes = tuple(renamed(wish, number.__getitem__) for wish in graph.wishes)
    return Problem(
        graph, Skeleton(chosen, len(graph.levels), level, tail, head, constraints, wishes)
    )


def _kind(graph: LevelGraph, name: str | None, within: IntArray) -> Kind:
    kind = (TRACK if len(within) else LEVEL) if name is None else kind_named(name)
    if not (kind.flat or kind.wraps) and len(within):
        edge = graph.edges[index := int(within[0])]
        raise InputError(
            f"edge {index} {edge!r} lies within level {graph.level_of(edge[0])}, which "
            f"kind {kind.name} does not allow: use kind {'circle' if kind.circles else 'track'}"
        )
    return kind


def _keepable(graph: LevelGraph, kind: Kind, unable: str, flat: NDArray[np.bool_]) -> LevelGraph:
    """The graph with what can be kept of its wishes. These do not bind flat edges or loops."""
    what = "orders, ports and clusters" if graph.wishes else "order constraints"
    if graph.optional and (kind.circles or unable):
        unable = unable or f"kind {kind.name}"
        note = f"the file's {what} were ignored, since {unable} cannot keep them; see --keep"
        return graph.replace(constraints=(), wishes=(), notes=(*graph.notes, note))
    if kind.circles:
        raise InputError(f"{what} need levels that are lines, and kind {kind.name} has circles")
    if not (graph.wishes and flat.any()):
        return graph
    bound = {edge: edge for edge in (~flat).nonzero()[0].tolist()}
    return graph.replace(wishes=_with_edges(graph, bound))


def _with_edges(graph: LevelGraph, edges: dict[int, int]) -> list[Wish]:
    return list(filter(asks_something, (renamed(w, lambda v: v, edges) for w in graph.wishes)))


def _set_aside(graph: LevelGraph, keep: list[bool], loops: list[bool]) -> LevelGraph:
    notes = list(graph.notes)
    for what, is_loop in (("loop", True), ("parallel edge", False)):
        found = [i for i, kept in enumerate(keep) if not kept and loops[i] == is_loop]
        if found:
            shown = ", ".join(f"input edge {i} {graph.edges[i]!r}" for i in found[:5])
            more = ", ..." if len(found) > 5 else ""
            notes.append(f"set aside {counted(len(found), what)}: {shown}{more}")
    moved = {old: new for new, old in enumerate(compress(range(len(keep)), keep))}
    edges = compress(graph.edges, keep)
    return graph.replace(edges=edges, notes=notes, wishes=_with_edges(graph, moved))
