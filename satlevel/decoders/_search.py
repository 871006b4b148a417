"""The kinds that need transitivity: cyclic, torus, and any with order constraints."""

from itertools import pairwise
from typing import NamedTuple

from satlevel._collector import collector_paused
from satlevel._limits import Limits
from satlevel.encodings import Equation, WindingSystem
from satlevel.encodings._encode import build_winding
from satlevel.graph._skeleton import Skeleton
from satlevel.solvers._contraction import Contraction
from satlevel.solvers._pysat import Ring, needed_clauses, search


class Refuted(NamedTuple):
    """A winding system that has no solution, and the transitivity clauses that show it.

    There are none of those if its equations alone have no solution.
    """

    system: WindingSystem
    contraction: Contraction
    rings: list[Ring]

    def points(self, ring: Ring) -> list[int]:
        """The three points of a ring."""
        points = list(self.system._orders[ring.order].before)
        return [points[place] for place in ring.places]

    def clause(self, ring: Ring) -> list[int]:
        """A ring's clause on the system's own variables."""
        before, points = self.system._orders[ring.order].before, self.points(ring)
        return [-before[u][w] for u, w in pairwise([*points, points[0]])]

    def equations(self) -> list[Equation]:
        """The equations that the refutation rests on."""
        elimination = self.contraction.elimination
        if not elimination.solvable:
            return elimination.refutation()
        return elimination.support({abs(i) for ring in self.rings for i in self.clause(ring)})


@collector_paused()
def refute(skeleton: Skeleton, limits: Limits) -> Refuted | None:
    """Why the skeleton is not planar, or None if it is."""
    system = build_winding(skeleton, True, limits)
    contraction = Contraction(system, limits)
    if not contraction.elimination.solvable:
        return Refuted(system, contraction, [])
    values, rings, _ = search(contraction.formula, limits)
    if values is not None:
        return None
    needed = needed_clauses(contraction.formula.clauses, [ring.clause for ring in rings], limits)
    return Refuted(system, contraction, [rings[index] for index in needed])
