"""The proper form: every edge cut into segments, one for each strip that it runs through."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from satlevel._support.cached import remembered
from satlevel.graph._model import IntArray
from satlevel.graph._skeleton import Skeleton


class Segment(NamedTuple):
    """The part of `edge` from point `tail` of a level to point `head` of the next."""

    edge: int
    tail: int
    head: int


@dataclass(frozen=True, slots=True)
class ProperForm:
    """The points of each level (`v` for a vertex, `~e` for a waypoint) and what joins them.

    `strips[i]` holds the segments between level `i` and the next, which after the last level is
    the first; that last strip is empty unless the kind wraps. `flats[i]` holds the flat edges of
    level `i`.
    """

    levels: list[list[int]]
    strips: list[list[Segment]]
    flats: list[list[Segment]]


def proper_form(skeleton: Skeleton) -> ProperForm:
    """Subdivide each edge at every level that it passes."""
    height, level = skeleton.height, skeleton.level.tolist()
    levels: list[list[int]] = [[] for _ in range(height)]
    strips: list[list[Segment]] = [[] for _ in range(height)]
    flats: list[list[Segment]] = [[] for _ in range(height)]
    for vertex, at in enumerate(level):
        levels[at].append(vertex)
    ends = zip(
        skeleton.tail.tolist(), skeleton.head.tolist(), skeleton.spans().tolist(), strict=True
    )
    for edge, (tail, head, span) in enumerate(ends):
        at = level[tail]
        for _ in range(span - 1):
            strips[at].append(Segment(edge, tail, ~edge))
            at, tail = (at + 1) % height, ~edge
            levels[at].append(tail)
        (strips if span else flats)[at].append(Segment(edge, tail, head))
    return ProperForm(levels, strips, flats)


@remembered
def count_points(skeleton: Skeleton) -> int:
    """How many vertices and waypoints the proper form has."""
    spans = skeleton.spans().tolist()
    return len(skeleton.level) + int(sum(spans) - len(spans) + spans.count(0))


def level_widths(skeleton: Skeleton) -> IntArray:
    """How many vertices and waypoints each level holds, found without subdividing."""
    height, spans = skeleton.height, skeleton.spans()
    start, spans = skeleton.level[skeleton.tail[spans > 1]], spans[spans > 1]
    twice = 2 * height  # an edge that wraps runs on into a second copy of the levels
    change = np.bincount(start + 1, minlength=twice) - np.bincount(start + spans, minlength=twice)
    passing = change.cumsum()
    widths: IntArray = np.bincount(skeleton.level, minlength=height)
    widths += passing[:height] + passing[height:]
    return widths
