"""Making a graph narrower before the quadratic step, without changing its answer."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from satlevel._support.collector import collector_paused
from satlevel._support.kernels import Table, kernel, run
from satlevel.graph.internal import LEVEL, IntArray, Orders, Skeleton
from satlevel.parity._system import measure
from satlevel.parity._tables import component

NARROW = 70
"""A graph of fewer vertices and edges than this is not worth simplifying."""


@dataclass(frozen=True)
class Simplified:
    """`skeleton` stands for `whole`: `vertices`, `edges` and `levels` give the numbers there.

    Each row of `twins` is a point that was dropped, and the point that it is drawn beside.
    """

    whole: Skeleton
    skeleton: Skeleton
    vertices: IntArray
    edges: IntArray
    levels: IntArray
    twins: IntArray
    isolated: IntArray

    @collector_paused()
    def lift(self, points: IntArray, levels: IntArray) -> Orders:
        """The orders of the whole, from points listed left to right with their levels."""
        points = np.concatenate(
            (np.concatenate((self.vertices, ~self.edges[::-1]))[points], self.isolated)
        )
        levels = np.concatenate((self.levels[levels], self.whole.level[self.isolated]))
        row = points[levels.argsort(kind="stable")].tolist()
        ends = np.bincount(levels, minlength=self.whole.height).cumsum().tolist()
        orders = [row[start:end] for start, end in zip([0, *ends], ends, strict=False)]
        beside: dict[int, list[int]] = {}
        for twin, point in self.twins.tolist():
            beside.setdefault(point, [point]).append(twin)
        if beside:
            return [[q for p in order for q in beside.get(p, (p,))] for order in orders]
        return orders


def simplifications(skeleton: Skeleton) -> Iterator[Simplified]:
    """Graphs to try in turn: the skeleton is planar if any is, and is not if the last is not.

    On lines components do not interact, so they are moved to levels of their own. On circles they
    do, but only if one of them cannot be drawn on lines.
    """
    if len(skeleton.level) + len(skeleton.tail) < NARROW:
        yield _unchanged(skeleton)
        return
    lean = _without_twins(skeleton)
    if skeleton.kind.wraps:
        yield lean
        return
    stacked = _stacked(lean)
    if (
        not skeleton.kind.circles
        or 4 * measure(stacked.skeleton).pairs < measure(lean.skeleton).pairs
    ):
        yield stacked
    if skeleton.kind.circles:
        yield lean


def _unchanged(skeleton: Skeleton) -> Simplified:
    """A skeleton that stands for itself."""
    none = np.zeros(0, np.int64)
    vertices, edges = np.arange(len(skeleton.level)), np.arange(len(skeleton.tail))
    return Simplified(skeleton, skeleton, vertices, edges, np.arange(skeleton.height), none, none)


def _without_twins(whole: Skeleton) -> Simplified:
    """Drop isolated vertices, and all but one of the leaves or two-edge paths that are alike."""
    count, numbers = len(whole.level), np.arange(len(whole.tail))
    ins, outs = np.bincount(whole.head, minlength=count), np.bincount(whole.tail, minlength=count)
    edge_in, edge_out, before, after = np.full((4, count), -1)
    edge_in[whole.head], edge_out[whole.tail] = numbers, numbers
    before[whole.head], after[whole.tail] = whole.tail, whole.head
    isolated = ins + outs == 0
    thin = ((ins < 2) & (outs < 2) & ~isolated).nonzero()[0]
    thin = thin[np.lexsort((before[thin], after[thin], whole.level[thin]))]
    keys = np.stack((before[thin], after[thin], whole.level[thin]))
    repeats = np.zeros(len(thin), np.bool_)
    repeats[1:] = (keys[:, 1:] == keys[:, :-1]).all(axis=0)
    leaders = np.maximum.accumulate(np.where(repeats, 0, np.arange(len(thin))))
    pairs = np.stack((thin[repeats], thin[leaders[repeats]]), axis=1)
    edge_pairs = np.concatenate((edge_in[pairs], edge_out[pairs]))
    twins = np.concatenate((pairs, ~edge_pairs[edge_pairs[:, 0] >= 0]))

    kept = ~isolated
    kept[pairs[:, 0]] = False
    edges = (kept[whole.tail] & kept[whole.head]).nonzero()[0]
    number = kept.cumsum() - 1
    tail, head = number[whole.tail[edges]], number[whole.head[edges]]
    skeleton = replace(whole, level=whole.level[kept], tail=tail, head=head)
    levels = np.arange(whole.height)
    return Simplified(
        whole, skeleton, kept.nonzero()[0], edges, levels, twins, isolated.nonzero()[0]
    )


def _stacked(lean: Simplified) -> Simplified:
    """The components one after another, on lines."""
    skeleton = lean.skeleton
    count = len(skeleton.level)
    roots = np.arange(count, dtype=np.int32).reshape(count, 1)
    run(_find_roots, count + len(skeleton.tail), skeleton.tail, skeleton.head, roots)
    root = roots[:, 0]
    first, last = skeleton.level.copy(), skeleton.level.copy()
    np.minimum.at(first, root, skeleton.level)
    np.maximum.at(last, root, skeleton.level)
    heights = np.where(root == np.arange(count), last + 1 - first, 0)
    shifts = heights.cumsum() - heights - first
    levels = np.arange(heights.sum()) - shifts.repeat(heights)
    level = skeleton.level + shifts[root]
    return replace(
        lean, skeleton=replace(skeleton, kind=LEVEL, height=len(levels), level=level), levels=levels
    )


@kernel
def _find_roots(tail: Table, head: Table, roots: Table) -> int:
    for edge in range(len(tail)):
        a, b = component(roots, 0, tail[edge]), component(roots, 0, head[edge])
        roots[max(a, b), 0] = min(a, b)
    for vertex in range(len(roots)):
        roots[vertex, 0] = roots[roots[vertex, 0], 0]
    return 0
