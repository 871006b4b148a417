"""Shrinking a refuted conflict to a minimal obstruction, with a proof in hand all the way.

Each piece is left out in turn. If the rest is planar, the piece is needed, and the drawing of the
rest shows that. If not, the rest is refuted, and the pieces of that refutation take over.

Take the edges ax, ay, bx, by, cy, and a refutation that speaks of all five. Without ax the rest is
planar, so ax is needed, and so are the next three. Without cy it is not, and its refutation speaks
of the four others. All of these are known to be needed, so the obstruction is minimal.

Where the planarity equations alone decide, the fast route does all those tests at once, and all the
drawings are made as one: of a graph that has a copy of the obstruction for each edge.
"""

from dataclasses import replace
from typing import TypeAlias

import numpy as np

from satlevel._support.limits import Limits
from satlevel.certificates._refutation import proved, refute, without_spare_edges
from satlevel.graph.internal import (
    LEVEL,
    RADIAL,
    Conflict,
    Orders,
    Part,
    Pieces,
    Skeleton,
    count_points,
    route,
)
from satlevel.methods.internal import by_auto
from satlevel.parity.internal import Drawing, measure, without_each_edge

Piece: TypeAlias = tuple[str, int]
"""An "edge", a "constraint", a "wish" or an isolated "vertex", by its number."""

MINIMALITY_LIMIT = 2_000_000
"""The drawings that show minimality are left out if they would hold more points than this."""
_BYTES_PER_POINT = 100
_SWEEP_STEPS = 100
"""How many pair variables a pass of the halving handles while the sweep handles one edge."""


class Shrinking:
    """`conflict` is always refuted, so the work can be stopped at any time."""

    def __init__(self, skeleton: Skeleton, conflict: Conflict, limits: Limits) -> None:
        self._skeleton, self._limits = skeleton, limits
        self._needed: set[Piece] = set()
        self._drawn: dict[Piece, Drawing] = {}
        self._take(conflict)

    def run(self) -> None:
        """Drop pieces until every one is needed."""
        if self._core.skeleton.kind in (LEVEL, RADIAL) and not self._core.skeleton.conditions:
            self._settle_at_once()
        while piece := next((p for p in self._trials if p not in self._needed), None):
            rest = self._without(piece)
            decision = by_auto(rest.skeleton, self._limits, self.drawable)
            if not decision.planar:
                self._take(refute(rest.skeleton, decision, self._limits).lifted(rest))
                continue
            self._needed.add(piece)
            if decision.orders is not None:
                self._drawn[piece] = _lifted(rest, decision.orders)
            if piece[0] == "edge" and not self._core.skeleton.needs_transitivity:
                self._needed.update(("edge", edge) for edge in _same_path(self._core, piece[1]))

    def drawings(self) -> dict[Piece, Drawing]:
        """After `run`, each piece, with the drawing of the obstruction less that piece."""
        for piece in self._pieces:
            if piece not in self._drawn:
                rest = self._without(piece)
                orders = by_auto(rest.skeleton, self._limits, True).orders
                assert orders is not None, "a minimal obstruction has no piece to spare"
                self._drawn[piece] = _lifted(rest, orders)
        return {piece: self._drawn[piece] for piece in self._pieces}

    def _settle_at_once(self) -> None:
        """Find out which edges are needed without a test for each, if that is the cheaper way."""
        core, limits = self._core, self._limits
        if self.drawable:
            if drawings := without_each_edge(core, limits):
                self._drawn = dict(zip(self._pieces, drawings, strict=True))
                self._needed.update(self._pieces)
            return
        count, size = len(core.edges), measure(core.skeleton)
        cheaper = size.pairs * count.bit_length() < _SWEEP_STEPS * count**2
        if cheaper and limits.fits(size.memory(explain=True)):
            if len(kept := without_spare_edges(core, limits)) < count:
                self._take(proved(self._skeleton, Pieces(kept), limits))
            self._needed.update(self._pieces)

    def _take(self, conflict: Conflict) -> None:
        edges, vertices, constraints, wishes = pieces = Pieces(*map(sorted, conflict.pieces))
        self.conflict = conflict._replace(pieces=pieces)
        self._core = self._skeleton.part(*pieces)
        sorts = ("edge", edges), ("constraint", constraints), ("vertex", vertices), ("wish", wishes)
        self._pieces = [(sort, number) for sort, numbers in sorts for number in numbers]
        # Wishes are tried first, so that few of them stay.
        self._trials = sorted(self._pieces, key=lambda piece: piece[0] != "wish")
        self._drawn.clear()
        size = len(self._pieces) * (self._core.skeleton.height + count_points(self._core.skeleton))
        self.drawable: bool = size <= MINIMALITY_LIMIT and self._limits.fits(
            _BYTES_PER_POINT * size
        )

    def _without(self, piece: Piece) -> Part:
        """The obstruction less one piece. The ends of an edge or a constraint stay."""
        core, (sort, number) = self._core, piece
        if sort == "edge" and not core.wishes:
            kept, whole = core.edges != number, core.skeleton
            rest = replace(whole, tail=whole.tail[kept], head=whole.head[kept])
            return replace(core, skeleton=rest, edges=core.edges[kept])
        return self._skeleton.part(
            core.edges[core.edges != number] if sort == "edge" else core.edges,
            core.vertices[core.vertices != number] if sort == "vertex" else core.vertices,
            [index for index in core.constraints if piece != ("constraint", index)],
            [index for index in core.wishes if piece != ("wish", index)],
        )


def _lifted(part: Part, orders: Orders) -> Drawing:
    turns = route(part.skeleton, orders) if part.skeleton.kind.circles else None
    cuts = [(int(part.edges[e]), part.first_level + at, turn) for e, at, turn in turns or ()]
    return [*map(tuple, part.lift(orders))], cuts


def _same_path(core: Part, edge: int) -> list[int]:
    """The edges of the same monotone path, between the same two levels on which anything happens.

    A vertex that a path merely passes is as good as a waypoint. So breaking the path at one of
    those edges or at another gives the same graph, but for stretching, and one test serves for all.
    """
    part, edges = core.skeleton, core.edges.tolist()
    count, at = len(part.level), edges.index(edge)
    passed = (np.bincount(part.head, minlength=count) == 1) & (
        np.bincount(part.tail, minlength=count) == 1
    )
    flats = part.spans() == 0
    passed[part.tail[flats]] = passed[part.head[flats]] = False
    events = np.bincount(part.level[~passed], minlength=part.height).cumsum()
    quiet = events[part.level[part.head]] == np.append(0, events)[part.level[part.tail]]
    found = [edge]
    for near, far in ((part.tail, part.head), (part.head, part.tail)) if quiet[at] else ():
        onward = dict(zip(near[quiet].tolist(), quiet.nonzero()[0].tolist(), strict=True))
        step = at
        while (step := onward.get(int(far[step]), -1)) >= 0:
            found.append(edges[step])
    return found
