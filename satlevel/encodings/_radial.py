"""The reference-set system, for levels that are circles.

Equation numbers are those of Brückner, Rutter and Stumpf, "Level-Planarity: Transitivity vs. Even
Crossings", Electronic Journal of Combinatorics 29(4), 2022.
"""

from collections.abc import Iterator
from itertools import combinations, product
from typing import NamedTuple

from satlevel._limits import Limits
from satlevel.encodings._constraints import Equation, equation
from satlevel.encodings._orders import Order
from satlevel.encodings._references import (
    ReferenceSets,
    check_references,
    choose_references,
    consecutive_levels,
)
from satlevel.encodings._system import Rules, System
from satlevel.encodings._variables import Clockwise, LeftSide
from satlevel.graph import LevelGraph
from satlevel.graph._proper import Segment
from satlevel.graph._skeleton import Skeleton


class _Strip(NamedTuple):
    """A strip as seen from its reference edge."""

    level: int
    here: dict[int, dict[int, int]]
    there: dict[int, dict[int, int]]
    apart: list[Segment]
    """E: the segments that do not touch the reference edge."""
    outgoing: list[Segment]
    """E+: those that share its tail."""
    incoming: list[Segment]
    """E-: those that share its head."""
    side: dict[int, int]


class _Change(NamedTuple):
    """A level whose two reference points differ, with its order as read from each."""

    level: int
    minus: int
    plus: int
    from_minus: dict[int, dict[int, int]]
    from_plus: dict[int, dict[int, int]]


class RadialSystem(System):
    """Equations (4) to (11), on `Clockwise` and `LeftSide` variables, for its `references`."""

    _title = "radial"

    def __init__(
        self,
        graph: LevelGraph,
        skeleton: Skeleton,
        transitivity: bool,
        limits: Limits,
        references: ReferenceSets | None = None,
    ) -> None:
        super().__init__(graph, skeleton, transitivity, limits)
        proper, wraps = self._proper, skeleton.kind.wraps
        plus, minus = (
            choose_references(proper, wraps)
            if references is None
            else check_references(references, graph, proper, wraps)
        )
        self.references = ReferenceSets(self._by_level(plus), self._by_level(minus))
        self._plus: dict[int, Order] = {}
        self._minus: dict[int, Order] = {}
        self._changes: list[_Change] = []
        for level in sorted(plus):
            self._minus[level] = self._plus[level] = self._new_order(level, minus[level], limits)
            if plus[level] != minus[level]:
                self._plus[level] = self._new_order(level, plus[level], limits)
                orders = self._minus[level].before, self._plus[level].before
                self._changes.append(_Change(level, minus[level], plus[level], *orders))
        self._strips = [self._new_strip(*pair) for pair in consecutive_levels(proper, wraps)]

    def _rules(self) -> Rules:
        return {
            "consistency": lambda: (c for order in self._orders for c in order.consistency()),
            "transitivity": lambda: (c for order in self._orders for c in order.transitivity()),
            "planarity": self._planarity,
            "opposite_sides": self._opposite_sides,
            "outgoing_side": self._outgoing_side,
            "incoming_side": self._incoming_side,
            "same_arc": self._same_arc,
            "same_cyclic_order": self._same_cyclic_order,
        }

    def _planarity(self) -> Iterator[Equation]:
        """Equation (6): independent segments apart from the reference edge keep their order."""
        for strip in self._strips:
            for (e, u, v), (f, w, x) in combinations(strip.apart, 2):
                if u != w and v != x:
                    variables = strip.here[u][w], strip.there[v][x]
                    yield equation("planarity", variables, 0, strip.level, (e, f))

    def _opposite_sides(self) -> Iterator[Equation]:
        """Equation (7): segments at different ends of the reference edge take opposite sides."""
        for strip in self._strips:
            for (e, _, _), (f, _, _) in product(strip.outgoing, strip.incoming):
                variables = strip.side[e], strip.side[f]
                yield Equation("opposite_sides", variables, 1, strip.level, (e, f))

    def _outgoing_side(self) -> Iterator[Equation]:
        """Equation (8): a segment that leaves to the left ends after those that are apart."""
        for strip in self._strips:
            for (e, _, x), (f, _, v) in product(strip.outgoing, strip.apart):
                if v != x:
                    variables = strip.side[e], strip.there[v][x]
                    yield Equation("outgoing_side", variables, 0, strip.level, (e, f))

    def _incoming_side(self) -> Iterator[Equation]:
        """Equation (9): a segment that arrives from the left starts after those that are apart."""
        for strip in self._strips:
            for (e, w, _), (f, u, _) in product(strip.incoming, strip.apart):
                if u != w:
                    variables = strip.side[e], strip.here[u][w]
                    yield Equation("incoming_side", variables, 0, strip.level, (e, f))

    def _same_arc(self) -> Iterator[Equation]:
        """Equation (10): both orders put a point on the same arc between the two references."""
        for level, minus, plus, from_minus, from_plus in self._changes:
            for v in from_minus[plus]:
                yield Equation("same_arc", (from_minus[v][plus], from_plus[minus][v]), 0, level)

    def _same_cyclic_order(self) -> Iterator[Equation]:
        """Equation (11): the two orders differ on just the pairs that lie on different arcs."""
        for level, _, plus, from_minus, from_plus in self._changes:
            for u, v in combinations(from_minus[plus], 2):
                arcs = from_minus[u][plus], from_minus[v][plus]
                variables = from_minus[u][v], from_plus[u][v], *arcs
                yield Equation("same_cyclic_order", variables, 0, level)

    def _new_order(self, level: int, reference: int, limits: Limits) -> Order:
        points = [point for point in self._proper.levels[level] if point != reference]
        before = {}
        for u in points:
            limits.check_time()
            before[u] = {
                v: self._new_variable(Clockwise, level, (reference, u, v)) for v in points if v != u
            }
        self._orders.append(Order(level, before, reference))
        return self._orders[-1]

    def _new_strip(self, level: int, following: int) -> _Strip:
        here, there = self._plus[level], self._minus[following]
        strip = _Strip(level, here.before, there.before, [], [], [], {})
        for segment in self._proper.strips[level]:
            at_tail, at_head = segment.tail == here.reference, segment.head == there.reference
            if at_tail != at_head:
                (strip.outgoing if at_tail else strip.incoming).append(segment)
                strip.side[segment.edge] = self._new_variable(LeftSide, level, (), segment.edge)
            elif not at_tail:
                strip.apart.append(segment)
        return strip

    def _by_level(self, points: dict[int, int]) -> tuple[object, ...]:
        levels = range(self._skeleton.height)
        return tuple(self._name(points[level]) if level in points else None for level in levels)
