"""The system of Randerath et al., for levels that are lines.

Equation numbers are those of Brückner, Rutter and Stumpf, "Level-Planarity: Transitivity vs. Even
Crossings", Electronic Journal of Combinatorics 29(4), 2022.
"""

from satlevel._limits import Limits
from satlevel.encodings._orders import Order
from satlevel.encodings._pairs import PairSystem
from satlevel.encodings._system import Rules
from satlevel.encodings._variables import LeftOf
from satlevel.graph import LevelGraph
from satlevel.graph._skeleton import Skeleton


class LevelSystem(PairSystem):
    """Equations (1) to (3), with a `LeftOf` variable for each ordered pair of points of a level."""

    _title = "level"

    def __init__(
        self, graph: LevelGraph, skeleton: Skeleton, transitivity: bool, limits: Limits
    ) -> None:
        super().__init__(graph, skeleton, transitivity, limits)
        for level, points in enumerate(self._proper.levels):
            before = {}
            for u in points:
                limits.check_time()
                before[u] = {w: self._new_variable(LeftOf, level, (u, w)) for w in points if w != u}
            self._orders.append(Order(level, before))

    def _rules(self) -> Rules:
        return {
            "consistency": lambda: (c for order in self._orders for c in order.consistency()),
            "transitivity": lambda: (c for order in self._orders for c in order.transitivity()),
            **self._geometry(),
        }
