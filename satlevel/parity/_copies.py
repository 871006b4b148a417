"""Drawing a small graph without each of its edges in turn, as one graph that has a copy for each.

The copies lie on levels of their own, one after another, so they do not meet.
"""

from itertools import accumulate, pairwise
from typing import TypeAlias

import numpy as np

from satlevel._support.kernels import Table, kernel
from satlevel._support.limits import Limits
from satlevel.graph.internal import Part, Skeleton, count_points
from satlevel.parity._decide import decoded
from satlevel.parity._system import FastSystem, measure, table
from satlevel.parity._tables import CODE, EDGE, END, FIRST, HEAD, START, TAIL

Drawing: TypeAlias = tuple[list[tuple[int, ...]], list[tuple[int, int, int]]]
"""The orders and cuts of a part, in the numbers of the whole graph."""

_MOST_POINTS = 10_000
_MOST_PAIRS = 30_000
"""The fast route draws so many in a moment, even before it is compiled."""


def without_each_edge(part: Part, limits: Limits) -> list[Drawing] | None:
    """A drawing for each edge of a level or radial part. None if one is missing, or takes long."""
    one, count = part.skeleton, len(part.edges)
    if count * count_points(one) > _MOST_POINTS:
        return None
    numbers, height, vertices = np.arange(count), one.height, len(one.level)
    copy, edge = (numbers[:, None] != numbers).nonzero()
    level, first = (numbers[:, None] * height + one.level).ravel(), copy * vertices
    copies = Skeleton(
        one.kind, count * height, level, first + one.tail[edge], first + one.head[edge]
    )
    if measure(copies).pairs > _MOST_PAIRS:
        return None
    system = FastSystem(copies, limits)
    if not system.solve() or (order := decoded(system)) is None:
        return None
    edges = part.edges[edge]
    lifted = np.concatenate([part.vertices] * count + [~edges[::-1]])
    points = tuple(lifted[system.points[order, CODE]].tolist())
    ends = pairwise(accumulate(system.size.widths.tolist(), initial=0))
    rows = [points[start:end] for start, end in ends]
    drawings: list[Drawing] = [(rows[at : at + height], []) for at in range(0, len(rows), height)]
    if system.circles:
        cuts = table(len(system.segments), 2)
        found = system.run(_find_cuts, system.segments, system.levels, order, order.argsort(), cuts)
        whole, held = edges.tolist(), system.held.tolist()
        for number, at in cuts[:found].tolist():
            index, at = divmod(held[at], height)
            drawings[index][1].append((whole[number], part.first_level + at, 1))
    return drawings


@kernel
def _find_cuts(segments: Table, levels: Table, order: Table, place: Table, cuts: Table) -> int:
    """List the edges that turn, each with its level, and return their number.

    A decoded level begins where the first segment before it ends. So a segment goes round only to
    reach that first point, and it has to if a segment from further left ends elsewhere.
    """
    count = 0
    for at in range(len(levels) - 2):
        first, leftmost = order[levels[at + 1, FIRST]], len(order)
        for segment in range(levels[at, START], levels[at, END]):
            if segments[segment, HEAD] != first:
                leftmost = min(leftmost, place[segments[segment, TAIL]])
        for segment in range(levels[at, START], levels[at, END]):
            edge, behind = segments[segment, EDGE], place[segments[segment, TAIL]] > leftmost
            if edge >= 0 and behind and segments[segment, HEAD] == first:
                cuts[count, 0], cuts[count, 1] = edge, at
                count += 1
    return count
