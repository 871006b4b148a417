"""The winding system's equations edge by edge, for finding a parity proof in a wide graph.

All equations of the first edge come first, then those of the second, and so on, and a variable is
made when it is first used. If the first edges lie at the conflict, few equations often show it.

Two edges that run through several strips together get one equation, the sum of those of the strips.
That loses nothing, since no other equation speaks of the order of their waypoints on the way.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from itertools import count, product
from typing import NamedTuple, TypeAlias

import numpy as np

from satlevel._support.limits import Limits
from satlevel.graph.internal import Pieces, Skeleton, Statement, closing_edges

_Rest: TypeAlias = tuple[int, int, int, int, int, tuple[int, ...]]
"""An edge from one of its points on: the edge, that point's level, the point, how many strips are
left, the edge's head, and the turn variable of the next segment if that has one."""
_BYTES_PER_SEGMENT = 200


class Stated(NamedTuple):
    """The sum of `variables` is `parity`, by the `edges` and `points` on some levels in a row."""

    variables: tuple[int, ...]
    parity: bool
    level: int
    levels: int
    edges: tuple[int, ...]
    points: tuple[int, ...]


class EdgewiseEncoding:
    """The rules `planarity` and `neighbours` on some pieces. Only edges that close a cycle turn.

    That loses nothing, and a sum 0 = 1 of these equations is one with all turns too: the turns
    that such a sum leaves over form cycles, and the edges that cannot turn form none.
    """

    def __init__(self, skeleton: Skeleton, pieces: Pieces, limits: Limits) -> None:
        self._height, edges = skeleton.height, np.array(pieces.edges, np.int64)
        tails, heads = skeleton.tail[edges].tolist(), skeleton.head[edges].tolist()
        starts = skeleton.level[skeleton.tail[edges]].tolist()
        spans = skeleton.spans()[edges].tolist()
        limits.check_memory(_BYTES_PER_SEGMENT * (sum(spans) + len(spans)), "its proof")
        closing = closing_edges(tails, heads) if skeleton.kind.circles else []
        turns = {index: (variable,) for variable, index in enumerate(closing, 1)}
        self._rests: list[_Rest] = []
        for index, edge in enumerate(pieces.edges):
            start, span, head = starts[index], spans[index], heads[index]
            self._rests.append((edge, start, tails[index], span, head, turns.get(index, ())))
            for step in range(1, span):
                self._rests.append(
                    (edge, (start + step) % self._height, ~edge, span - step, head, ())
                )
        self._isolated = {vertex: int(skeleton.level[vertex]) for vertex in pieces.vertices}
        self._pairs: dict[tuple[int, int], int] = defaultdict(count(len(closing) + 1).__next__)
        """For points u < w, the variable for "u is left of w". The vertex w says on which level."""

    def equations(self) -> Iterator[Stated]:
        """Each equation, once."""
        strips: dict[int, deque[_Rest]] = defaultdict(deque)
        beginning: dict[int, deque[_Rest]] = defaultdict(deque)
        flats: dict[int, deque[_Rest]] = defaultdict(deque)
        for rest in self._rests:
            _, level, point, left, _, _ = rest
            (strips if left else flats)[level].append(rest)
            if left and point >= 0:
                beginning[level].append(rest)
        pairs, unvisited = self._pairs, self._points() if flats else {}
        for e, level, u, left, head, turn in self._rests:
            if left:
                strips[level].popleft()
                if u >= 0:
                    beginning[level].popleft()
                for f, _, w, more, end, other in (strips if u >= 0 else beginning)[level]:
                    v, x = head if left <= more else ~e, end if more <= left else ~f
                    if u != w and v != x:
                        a = pairs[(u, w) if u < w else (w, u)]
                        b = pairs[(v, x) if v < x else (x, v)]
                        terms, parity = (a, b, *turn, *other), (u < w) != (v < x)
                        yield Stated(terms, parity, level, min(left, more), (e, f), ())
            else:
                yield from self._pass_nothing(product([flats[level].popleft()], unvisited[level]))
            for at, point in ((level, u), (level + left, head)) if flats else ():
                if flats[at] and unvisited[at].pop(point, False):
                    yield from self._pass_nothing(product(flats[at], [point]))

    def premises(self, equations: Iterable[Stated]) -> list[Statement]:
        """Equations as a proof names them, strip by strip."""
        return [
            Statement("neighbours" if points else "planarity", at % self._height, edges, points)
            for _, _, level, levels, edges, points in equations
            for at in range(level, level + levels)
        ]

    def _points(self) -> dict[int, dict[int, bool]]:
        points: dict[int, dict[int, bool]] = defaultdict(dict)
        for _, level, point, left, head, _ in self._rests:
            points[level][point] = points[level + left][head] = True
        for vertex, level in self._isolated.items():
            points[level][vertex] = True
        return points

    def _pass_nothing(self, pairs: Iterable[tuple[_Rest, int]]) -> Iterator[Stated]:
        """The ends of a flat edge are on one side of each other point, unless the edge turns."""
        for (edge, level, u, _, v, turn), w in pairs:
            if w not in (u, v):
                sides = (self._pairs[min(end, w), max(end, w)] for end in (u, v))
                yield Stated((*sides, *turn), (u < w) != (v < w), level, 1, (edge,), (w,))
