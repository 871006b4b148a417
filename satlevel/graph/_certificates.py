"""What results are made of: embeddings for a yes, obstructions for a no."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from satlevel.graph._model import LevelGraph, Waypoint
from satlevel.graph._skeleton import Orders
from satlevel.graph._wishes import Cluster, Ports, Wish


class Cut(NamedTuple):
    """Where an edge of a drawing on circles passes between a level's last point and its first.

    A circle is listed as a row, as if it had been cut open. An edge that crosses that cut leaves
    the row at one end, and comes back in at the other.

    Attributes:
        edge: The index of the edge.
        level: The edge does so between this level and the next. For an edge within a level, this
            is its level.
        turn: 1 if it leaves by the right end, and -1 if by the left.

    Examples:
        >>> import satlevel
        >>> graph = satlevel.LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")])
        >>> satlevel.check(graph, "radial", fixed="level").embedding.cuts
        (Cut(edge=1, level=0, turn=1),)
    """

    edge: int
    level: int
    turn: int


@dataclass(frozen=True, slots=True)
class Embedding:
    """A drawing without coordinates: the order of each level, which decides what crosses.

    Attributes:
        levels: Each level from left to right: its vertices, and a `Waypoint` wherever a long edge
            passes it.
        cuts: On circles, the places where an edge goes round past the end of a level.

    Examples:
        >>> import satlevel
        >>> graph = satlevel.LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")])
        >>> satlevel.check(graph).embedding
        Embedding(levels=(('b', 'a'), ('x', 'y')), cuts=())
    """

    levels: tuple[tuple[Hashable, ...], ...]
    cuts: tuple[Cut, ...] = ()


@dataclass(frozen=True, slots=True)
class Obstruction:
    """A part of a graph that is not planar by itself, and so shows why the whole is not.

    If its result is `minimal`, it becomes planar when any one of its pieces is taken away.

    Attributes:
        edges: Indices into the edges of the result's graph.
        vertices: The vertices that it needs beside those that its edges and constraints name.
        constraints: Indices into the graph's order constraints.
        wishes: Indices into the graph's wishes. Each counts only as far as it concerns these edges
            and vertices.

    Examples:
        >>> import satlevel
        >>> edges = [("a", "x"), ("a", "y"), ("a", "z"), ("b", "x"), ("b", "y")]
        >>> graph = satlevel.LevelGraph([["a", "b"], ["x", "y", "z"]], edges)
        >>> satlevel.check(graph).obstruction.edges
        (0, 1, 3, 4)
    """

    edges: tuple[int, ...]
    vertices: tuple[Hashable, ...] = ()
    constraints: tuple[int, ...] = ()
    wishes: tuple[int, ...] = ()


_waypoint = lru_cache(maxsize=4096)(Waypoint)
"""One object serves for all the levels that an edge passes."""


def embedding_of(graph: LevelGraph, orders: Orders, cuts: Iterable[Cut] = ()) -> Embedding:
    """Orders of the graph's skeleton, with names in place of numbers."""
    names = graph.vertices
    levels = (tuple([names[p] if p >= 0 else _waypoint(~p) for p in order]) for order in orders)
    return Embedding(tuple(levels), tuple(cuts))


def orders_of(graph: LevelGraph, embedding: Embedding) -> Orders:
    """The inverse of `embedding_of`."""
    number = graph._number
    return [
        [~p.edge if isinstance(p, Waypoint) else number[p] for p in level]
        for level in embedding.levels
    ]


def point_name(graph: LevelGraph, point: int) -> Hashable:
    """The vertex or the Waypoint that a point of the graph's skeleton is."""
    return graph.vertices[point] if point >= 0 else Waypoint(~point)


def in_words(graph: LevelGraph, wish: Wish) -> str:
    """A wish, as its user would name it."""
    if isinstance(wish, Cluster):
        return f"cluster {wish.name}"
    what = "the ports" if isinstance(wish, Ports) else "the order of the edges"
    label = graph.labels.get(wish.vertex)
    return f"{what} of {wish.vertex}" + (f"[{label}]" if label else "")
