"""The winding system's equations edge by edge, for finding a parity proof in a wide graph.

All equations of the first edge come first, then those of the second, and so on, and a variable is
made when it is first used. If the first edges lie at the conflict, few equations often show it.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import count, product
from typing import TypeAlias

import numpy as np

from satlevel.encodings._constraints import Equation
from satlevel.graph.internal import Pieces, Skeleton, Statement

_Segment: TypeAlias = tuple[int, int, int, int, int, tuple[int, ...]]
"""An edge, its level and point at one end and at the other, and its turn variable if it has one."""


class EdgewiseEncoding:
    """The rules `planarity` and `neighbours` on some pieces. Only edges that close a cycle turn.

    That loses nothing, and a sum 0 = 1 of these equations is one with all turns too: the turns
    that such a sum leaves over form cycles, and the edges that cannot turn form none.
    """

    def __init__(self, skeleton: Skeleton, pieces: Pieces) -> None:
        self._whole, self._pieces = skeleton, pieces
        closing = skeleton.closing_edges(pieces.edges) if skeleton.kind.circles else []
        self._turns = {edge: (variable,) for variable, edge in enumerate(closing, 1)}
        self._pairs: dict[tuple[int, int, int], int] = defaultdict(count(len(closing) + 1).__next__)
        """By a level and its points u < w, the variable for "u is left of w"."""
        self._passed: dict[Equation, int] = {}

    def equations(self) -> Iterator[Equation]:
        """Each equation, once."""
        segments, pairs = list(self._segments()), self._pairs
        strips: dict[int, deque[_Segment]] = defaultdict(deque)
        flats: dict[int, deque[_Segment]] = defaultdict(deque)
        has_flats = self._whole.kind.flat
        for segment in segments:
            (flats if has_flats and segment[1] == segment[3] else strips)[segment[1]].append(
                segment
            )
        unvisited = self._points(segments) if flats else {}
        for e, here, u, there, v, turn in segments:
            if has_flats and here == there:
                yield from self._pass_nothing(product([flats[here].popleft()], unvisited[here]))
            else:
                strips[here].popleft()
                for f, _, w, _, x, other in strips[here]:
                    if u != w and v != x:
                        a = pairs[(here, u, w) if u < w else (here, w, u)]
                        b = pairs[(there, v, x) if v < x else (there, x, v)]
                        parity = int((u < w) != (v < x))
                        yield Equation("planarity", (a, b, *turn, *other), parity, here, (e, f))
            for level, point in ((here, u), (there, v)) if flats else ():
                if flats[level] and unvisited[level].pop(point, False):
                    yield from self._pass_nothing(product(flats[level], [point]))

    def premise(self, stated: Equation) -> Statement:
        """An equation as a proof names it."""
        points = (self._passed[stated],) if stated.rule == "neighbours" else ()
        return Statement(stated.rule, stated.level, stated.edges, points)

    def _segments(self) -> Iterator[_Segment]:
        skeleton, edges = self._whole, np.asarray(self._pieces.edges, np.int64)
        tails = skeleton.tail[edges]
        columns = edges, skeleton.level[tails], tails, skeleton.head[edges], skeleton.spans()[edges]
        for edge, level, point, head, span in zip(*map(np.ndarray.tolist, columns), strict=True):
            turn = self._turns.get(edge, ())
            for _ in range(span - 1):
                after = (level + 1) % skeleton.height
                yield edge, level, point, after, ~edge, turn
                level, point, turn = after, ~edge, ()
            yield edge, level, point, (level + (span > 0)) % skeleton.height, head, turn

    def _points(self, segments: list[_Segment]) -> dict[int, dict[int, bool]]:
        points: dict[int, dict[int, bool]] = defaultdict(dict)
        for _, here, u, there, v, _ in segments:
            points[here][u] = points[there][v] = True
        for vertex in self._pieces.vertices:
            points[int(self._whole.level[vertex])][vertex] = True
        return points

    def _pass_nothing(self, pairs: Iterable[tuple[_Segment, int]]) -> Iterator[Equation]:
        """The ends of a flat edge are on one side of each other point, unless the edge turns."""
        for (edge, level, u, _, v, turn), w in pairs:
            if w not in (u, v):
                sides = (self._pairs[level, min(end, w), max(end, w)] for end in (u, v))
                parity = int((u < w) != (v < w))
                stated = Equation("neighbours", (*sides, *turn), parity, level, (edge,))
                self._passed[stated] = w
                yield stated
