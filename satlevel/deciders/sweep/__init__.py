"""The method `sweep`: a pass over the levels with PQ-trees, in O(n log n) time."""

import numpy as np

from satlevel._errors import NotApplicable
from satlevel._support.collector import collector_paused
from satlevel._support.limits import Limits
from satlevel.deciders.sweep._cyclic import decide_cyclic, strongly_connected
from satlevel.deciders.sweep._forest import Forest
from satlevel.deciders.sweep._levels import Dag, orders_along, sweep
from satlevel.graph.internal import (
    CYCLIC,
    LEVEL,
    RADIAL,
    Conflict,
    Decision,
    Pieces,
    Skeleton,
    count_points,
)

__all__: list[str] = []


def applies(skeleton: Skeleton) -> bool:
    """Whether `decide` takes this graph."""
    return _objection(skeleton, _edges(skeleton) if skeleton.kind.wraps else []) is None


@collector_paused()
def decide(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    """Decide a level, a radial or a strongly connected cyclic graph; if `embed`, with orders."""
    limits.check_memory(_memory(skeleton, embed), "the sweep")
    level, edges = skeleton.level.tolist(), _edges(skeleton)
    objection = _objection(skeleton, edges)
    if objection:
        raise NotApplicable(f"method sweep does not decide {objection}: use method auto")
    if skeleton.kind.wraps:
        return decide_cyclic(level, edges, skeleton.height, limits, embed)
    dag, forest = Dag(level, edges), Forest(skeleton.kind.circles, record=embed)
    points = sweep(dag, forest, limits)
    if isinstance(points, int):
        return Decision(False, explain=lambda _: _swept(skeleton, points))
    if not embed:
        return Decision(True)
    orders = orders_along(dag, points, skeleton.height)
    return Decision(True, orders, cuts=None if forest.went_round else ())


def _swept(skeleton: Skeleton, vertex: int) -> Conflict:
    """The edges that the sweep had met when it failed at `vertex`, the nearest first.

    Obstructions are taken from the front, and this order gives small ones on few levels.
    """
    level = skeleton.level[vertex] if vertex >= 0 else skeleton.height
    met = (skeleton.level[skeleton.tail] < level).nonzero()[0]
    begins, heads = skeleton.level[skeleton.tail[met]], skeleton.head[met]
    order = np.lexsort((-begins, heads != vertex, abs(skeleton.level[heads] - level)))
    return Conflict(Pieces(met[order].tolist()))


def _memory(skeleton: Skeleton, embed: bool) -> int:
    """The bytes needed, from what was measured for a vertex or an edge, and for a waypoint."""
    each = 1000 if skeleton.kind.wraps else 700 if embed else 450
    pieces = len(skeleton.level) + len(skeleton.tail)
    return each * pieces + (20 * count_points(skeleton) if embed else 0)


def _edges(skeleton: Skeleton) -> list[tuple[int, int]]:
    return list(zip(skeleton.tail.tolist(), skeleton.head.tolist(), strict=True))


def _objection(skeleton: Skeleton, edges: list[tuple[int, int]]) -> str | None:
    if skeleton.conditions:
        return f"graphs with {skeleton.conditions}"
    if skeleton.kind not in (LEVEL, RADIAL, CYCLIC):
        return f"kind {skeleton.kind.name}"
    if skeleton.kind.wraps and not strongly_connected(edges):
        return "cyclic graphs that are not strongly connected"
    return None
