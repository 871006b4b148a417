"""The winding system: one system for all six kinds, in which proofs are stated."""

from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

from satlevel._limits import Limits
from satlevel.encodings._constraints import Clause, Equation, equation
from satlevel.encodings._orders import Order
from satlevel.encodings._pairs import PairSystem
from satlevel.encodings._references import choose_references
from satlevel.encodings._system import Rules
from satlevel.encodings._variables import LeftOf, Turns, Variable
from satlevel.graph import LevelGraph
from satlevel.graph._skeleton import Skeleton


class WindingSystem(PairSystem):
    """One `LeftOf` variable for each two points of a level; on circles, `Turns` for each segment.

    On lines it is the level system with equation (1) substituted. On circles it is the radial
    system before any reference vertex is singled out, so one rule stands for (6) to (11).
    """

    _title = "winding"

    def __init__(
        self, graph: LevelGraph, skeleton: Skeleton, transitivity: bool, limits: Limits
    ) -> None:
        super().__init__(graph, skeleton, transitivity, limits)
        proper = self._proper
        self._turn: dict[tuple[int, int], int] = {}
        for level, points in enumerate(proper.levels):
            before: dict[int, dict[int, int]] = {point: {} for point in points}
            for place, u in enumerate(points):
                limits.check_time()
                for w in points[place + 1 :]:
                    before[u][w] = self._new_variable(LeftOf, level, (u, w))
                    before[w][u] = -before[u][w]
            self._orders.append(Order(level, before))
            if skeleton.kind.circles:
                for edge, _, _ in proper.flats[level] + proper.strips[level]:
                    self._turn[level, edge] = self._new_variable(Turns, level, (), edge)

    def _rules(self) -> Rules:
        anchors: Rules = {"first": self._first, "straight": self._straight}
        return {
            **(anchors if self._skeleton.kind.circles else {}),
            **self._geometry(),
            "transitivity": self._transitivity,
        }

    def _first(self) -> Iterator[Equation]:
        """A circle can be rotated, so one of its points is taken to be the first."""
        for level, first in sorted(self._anchors[0].items()):
            for literal in self._orders[level].before[first].values():
                yield equation("first", [literal], 1, level)

    def _straight(self) -> Iterator[Equation]:
        """A strip can be twisted, so one of its segments is taken not to turn."""
        for level, edge in self._anchors[1].items():
            yield Equation("straight", (self._turn[level, edge],), 0, level, (edge,))

    def _transitivity(self) -> Iterator[Clause]:
        """No three points are ordered in a ring, either way round."""
        for order in self._orders:
            for u, v, w in combinations(order.before, 3):
                ring = order.before[u][v], order.before[v][w], order.before[w][u]
                yield Clause("transitivity", ring, order.level)
                yield Clause("transitivity", tuple(-literal for literal in ring), order.level)

    def _turns(self, level: int, *edges: int) -> list[int]:
        return [self._turn[level, edge] for edge in edges] if self._turn else []

    @cached_property
    def _anchors(self) -> tuple[dict[int, int], dict[int, int]]:
        """By level, the first point and the straight edge. Long paths keep the equations short."""
        plus, minus = choose_references(self._proper, self._skeleton.kind.wraps)
        straight = {
            level: edge
            for level, strip in enumerate(self._proper.strips)
            for edge, tail, head in strip
            if (tail, head) == (plus[level], minus[(level + 1) % self._skeleton.height])
        }
        return plus, straight

    @cached_property
    def _literals(self) -> dict[Variable, int]:
        literals: dict[Variable, int] = {}
        for number, variable in enumerate(self.variables, 1):
            literals[variable] = number
            if isinstance(variable, LeftOf):
                literals[LeftOf(variable.level, variable.w, variable.u)] = -number
        return literals
