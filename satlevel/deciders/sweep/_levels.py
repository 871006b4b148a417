"""The sweep over the levels of a graph whose edges all lead to later levels."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from satlevel._support.limits import Limits
from satlevel.deciders.sweep._forest import STEPS_BETWEEN_CLOCKS, End, Forest
from satlevel.deciders.sweep._nodes import Node
from satlevel.deciders.sweep._reduction import Crossing
from satlevel.graph.internal import Orders


class Dag(NamedTuple):
    """The level of each vertex, and each edge as (tail, head). Edges may be parallel."""

    level: list[int]
    edges: list[tuple[int, int]]


def sweep(dag: Dag, forest: Forest, limits: Limits) -> list[int] | int:
    """For a planar graph, its points if `forest` records, or else none; else where it failed.

    The points, `v` for a vertex and `~e` for an edge, come in an order that a drawing has on
    every level. A failure is the vertex at which no order was left, or -1 if that showed last.
    """
    leaves: dict[int, Node] | None = {} if forest.records else None
    if (failure := _cross_levels(dag, forest, leaves, limits)) is not None:
        return failure
    if leaves is None:
        return []
    places = dict(zip(leaves, forest.places(list(leaves.values()), limits.overtime()), strict=True))
    return sorted(places, key=places.__getitem__)


def orders_along(dag: Dag, points: Iterable[int], height: int) -> Orders:
    """Deal the points out to the levels, an edge to each level that it passes."""
    orders: Orders = [[] for _ in range(height)]
    level = dag.level
    for point in points:
        if point >= 0:
            orders[level[point]].append(point)
        else:
            tail, head = dag.edges[~point]
            for order in orders[level[tail] + 1 : level[head]]:
                order.append(point)
    return orders


def _cross_levels(
    dag: Dag, forest: Forest, leaves: dict[int, Node] | None, limits: Limits
) -> int | None:
    """Feed the graph to the forest, and note each point's leaf in `leaves` if that is given."""
    leaving: list[list[int]] = [[] for _ in dag.level]
    for edge, (tail, _) in enumerate(dag.edges):
        leaving[tail].append(edge)
    arriving: dict[int, list[End]] = defaultdict(list)
    level_of, steps = dag.level.__getitem__, 0
    for level, vertices in groupby(sorted(range(len(leaving)), key=level_of), level_of):
        sinks = []  # these stand in the way until their level is done
        for vertex in vertices:
            if not steps % STEPS_BETWEEN_CLOCKS:
                limits.check_time()
            steps += 1
            try:
                end = (
                    forest.join(arriving.pop(vertex)) if vertex in arriving else forest.begin(level)
                )
            except Crossing:
                return vertex
            if leaves is not None:
                leaves[vertex] = end[0]
            edges = leaving[vertex]
            if not edges:
                sinks.append(end)
                continue
            for index, branch in enumerate(forest.branch(end, len(edges), level)):
                edge = edges[index]
                arriving[dag.edges[edge][1]].append(branch)
                if leaves is not None:
                    leaves[~edge] = branch[0]
        for end in sinks:
            forest.remove(end)
    return None if forest.finish() else -1
