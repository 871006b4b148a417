"""Skeleton: a graph as arrays of integers, which is what every method decides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from satlevel._support.cached import cached_property, remembered
from satlevel.graph._kinds import Kind
from satlevel.graph._model import IntArray
from satlevel.graph._wishes import MISSING, Wish, renamed

Orders: TypeAlias = list[list[int]]
"""The points of each level from left to right: `v` for a vertex, `~e` where edge `e` passes."""


@dataclass(frozen=True, eq=False)
class Skeleton:
    """A graph on vertices 0..n-1, with the kind of planarity that is asked of it.

    It has no loops, and parallel edges only where crossings are counted. Every edge runs forward
    from `tail` to `head`: to a later level or along its own, and where the kind wraps, through the
    last level and the first if need be.
    """

    kind: Kind
    height: int
    level: IntArray
    tail: IntArray
    head: IntArray
    constraints: tuple[tuple[int, ...], ...] = ()
    wishes: tuple[Wish, ...] = ()
    """With numbers for their vertices, and no flat edges."""

    @property
    def conditions(self) -> str:
        """What a drawing must keep besides having no crossing, in words; empty if nothing."""
        return (
            "orders, ports or clusters"
            if self.wishes
            else "order constraints" * bool(self.constraints)
        )

    @property
    def needs_transitivity(self) -> bool:
        """Whether a system without transitivity is a necessary condition only."""
        return self.kind.wraps or bool(self.constraints or self.wishes)

    @remembered
    def spans(self) -> IntArray:
        """How many strips each edge runs through; 0 for a flat edge."""
        spans: IntArray = self.level[self.head] - self.level[self.tail]
        if self.kind.wraps:
            spans[spans <= 0] += self.height
        return spans

    def in_given_order(self) -> "Skeleton":
        """The skeleton whose order constraints are the levels, each as the graph lists it."""
        ends = self.level.searchsorted(np.arange(self.height + 1)).tolist()
        return replace(self, constraints=tuple((*range(*pair),) for pair in pairwise(ends)))

    def twins(self) -> IntArray:
        """For each edge, the first with the same ends: itself, unless parallel edges were kept."""
        keys = self.tail * len(self.level) + self.head
        _, firsts, same = np.unique(keys, return_index=True, return_inverse=True)
        return firsts[same]

    def isolated(self) -> list[int]:
        """The vertices that have no edge."""
        degrees = np.bincount(np.concatenate((self.tail, self.head)), minlength=len(self.level))
        lonely: list[int] = (degrees == 0).nonzero()[0].tolist()
        return lonely

    def constraint_of(self, u: int, w: int) -> int:
        """The first order constraint in which `w` follows `u`."""
        return self._ordered[u, w]

    @cached_property
    def _ordered(self) -> dict[tuple[int, int], int]:
        rows = reversed(list(enumerate(self.constraints)))
        return {pair: index for index, row in rows for pair in pairwise(row)}

    def part(
        self,
        edges: Sequence[int] | IntArray,
        vertices: Sequence[int] | IntArray = (),
        constraints: Sequence[int] = (),
        wishes: Sequence[int] = (),
    ) -> "Part":
        """The subgraph of these pieces, on the levels that it reaches. Wishes add no vertex."""
        chosen = np.asarray(edges, np.int64)
        rows = [self.constraints[index] for index in constraints]
        tail, head = self.tail[chosen], self.head[chosen]
        used = np.zeros(len(self.level), np.bool_)
        for named in (tail, head, vertices, *rows):
            if len(named):
                used[np.asarray(named)] = True
        kept = used.nonzero()[0]
        level, first, height = self.level[kept], 0, self.height
        if not self.kind.wraps:
            first = int(level[level.argmin()]) if len(kept) else 0
            height = int(level[level.argmax()]) + 1 - first if len(kept) else 0
        kept_wishes: tuple[Wish, ...] = ()
        if wishes:
            vertex, edge = (
                {old: new for new, old in enumerate(o.tolist())} for o in (kept, chosen)
            )
            kept_wishes = tuple(
                renamed(self.wishes[i], lambda v: vertex.get(v, MISSING), edge) for i in wishes
            )
        skeleton = Skeleton(
            self.kind,
            height,
            level - first,
            kept.searchsorted(tail),
            kept.searchsorted(head),
            tuple(tuple(kept.searchsorted(row).tolist()) for row in rows),
            kept_wishes,
        )
        return Part(skeleton, kept, chosen, tuple(constraints), tuple(wishes), first)


@dataclass(slots=True, eq=False)
class Part:
    """A subgraph as a skeleton of its own, with the numbers that its pieces have in the whole."""

    skeleton: Skeleton
    vertices: IntArray
    edges: IntArray
    constraints: tuple[int, ...]
    wishes: tuple[int, ...]
    first_level: int

    def points(self) -> list[int]:
        """For each point of the part, `v` or `~e`, that of the whole."""
        points: list[int] = self.vertices.tolist() + (~self.edges[::-1]).tolist()
        return points

    def lift(self, orders: Orders) -> Orders:
        """Orders of the part, with its points numbered as in the whole."""
        points = self.points()
        return [[points[point] for point in order] for order in orders]


def closing_edges(tails: Sequence[int], heads: Sequence[int]) -> list[int]:
    """By index, the edges that close a cycle with earlier ones. The others form a forest."""
    above: dict[int, int] = {}
    closing = []
    for edge, tail in enumerate(tails):
        roots = []
        for vertex in (tail, heads[edge]):
            while vertex in above:
                above[vertex] = vertex = above.get(above[vertex], above[vertex])
            roots.append(vertex)
        if roots[0] == roots[1]:
            closing.append(edge)
        else:
            above[roots[1]] = roots[0]
    return closing
