"""Strongly connected graphs on cyclic levels, by two sweeps of the graph unrolled.

Cut the cylinder open before level 0. If the graph is planar, no face spans more than one turn.
Then the order that the cut edges have between two unrolled turns, in any drawing of those, is
that of some drawing of the graph. It remains to draw one turn with that order at both ends.
"""

from itertools import pairwise

from satlevel._support.limits import Limits
from satlevel.deciders.sweep._forest import Forest
from satlevel.deciders.sweep._levels import Dag, orders_along, sweep
from satlevel.graph.internal import Decision

_MARGIN = 2
"""The levels that hold the order before the one turn, and again after it."""


def strongly_connected(edges: list[tuple[int, int]]) -> bool:
    """Whether each end of an edge can be reached from each other."""
    forward: dict[int, list[int]] = {vertex: [] for edge in edges for vertex in edge}
    backward: dict[int, list[int]] = {vertex: [] for vertex in forward}
    for tail, head in edges:
        forward[tail].append(head)
        backward[head].append(tail)
    for unreached in (forward, backward):
        stack = [edges[0][0]] if edges else []
        while stack:
            stack += unreached.pop(stack.pop(), ())
    return not forward and not backward


def decide_cyclic(
    level: list[int], edges: list[tuple[int, int]], height: int, limits: Limits, embed: bool
) -> Decision:
    """Decide a strongly connected graph, which may have isolated vertices besides."""
    cut = [edge for edge, (tail, head) in enumerate(edges) if level[head] <= level[tail]]
    points = sweep(
        _two_turns(level, edges, cut, height), Forest(circles=False, record=True), limits
    )
    if isinstance(points, int):
        return Decision(False)
    order = [cut[~point] for point in points if -len(cut) <= point < 0]
    dag = _one_turn(level, edges, order, height)
    points = sweep(dag, Forest(circles=False, record=embed), limits)
    if isinstance(points, int) or not embed:
        return Decision(isinstance(points, list))
    last = len(edges) + len(order)
    wanted = (point for point in points if -last <= point < len(level))
    orders = orders_along(dag, wanted, height + 2 * _MARGIN)[_MARGIN:-_MARGIN]
    whole = {~piece: ~edge for piece, edge in enumerate(order, len(edges))}
    return Decision(True, [[whole.get(point, point) for point in row] for row in orders])


def _two_turns(level: list[int], edges: list[tuple[int, int]], cut: list[int], height: int) -> Dag:
    """Two turns between a new source and a new sink. The first edges are `cut`, in the middle."""
    count = len(level)
    source, sink = 2 * count, 2 * count + 1
    levels = [at + first for first in (1, height + 1) for at in level] + [0, 2 * height + 1]
    across = [edges[edge] for edge in cut]
    within = [(tail, head) for tail, head in edges if level[tail] < level[head]]
    return Dag(
        levels,
        [(tail, head + count) for tail, head in across]
        + [(source, head) for _, head in across]
        + [(tail + count, sink) for tail, _ in across]
        + within
        + [(tail + count, head + count) for tail, head in within],
    )


def _one_turn(level: list[int], edges: list[tuple[int, int]], order: list[int], height: int) -> Dag:
    """One turn, which the cut edges must both enter and leave in this order.

    A cut edge keeps its number up to the cut; the pieces after it follow the other edges. A
    zigzag at each end holds the pieces in order, and one more edge ties the zigzags' directions.
    """
    levels, pieces = [at + _MARGIN for at in level], list(edges)

    def add_vertices(count: int, at: int) -> range:
        levels.extend([at] * count)
        return range(len(levels) - count, len(levels))

    entries = add_vertices(len(order) + 1, _MARGIN - 1)
    exits = add_vertices(len(order) + 1, _MARGIN + height)
    for place, edge in enumerate(order):
        tail, head = edges[edge]
        pieces[edge] = tail, exits[place]
        pieces.append((entries[place], head))
    pieces.append((entries[-1], exits[-1]))
    for tooth, pair in zip(add_vertices(len(order), 0), pairwise(entries), strict=True):
        pieces += [(tooth, vertex) for vertex in pair]
    teeth = add_vertices(len(order), _MARGIN + height + 1)
    for tooth, pair in zip(teeth, pairwise(exits), strict=True):
        pieces += [(vertex, tooth) for vertex in pair]
    return Dag(levels, pieces)
