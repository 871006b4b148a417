"""The fast route's two questions: is the system solvable, and if not, which edges are at fault."""

from typing import NamedTuple

from satlevel._limits import Limits
from satlevel.graph._model import IntArray
from satlevel.graph._skeleton import Skeleton
from satlevel.solvers.parity._simplify import Simplified, simplifications
from satlevel.solvers.parity._system import FastSystem, measure

_FEW_PAIRS = 20_000


class Attempt(NamedTuple):
    """The system of a simplified graph, once its equations have been added."""

    solvable: bool
    system: FastSystem
    simplified: Simplified


def attempt(skeleton: Skeleton, limits: Limits) -> Attempt:
    """Solve the system of a level or radial skeleton."""
    for simplified in simplifications(skeleton):
        system = FastSystem(simplified.skeleton, limits)
        solvable = system.solve()
        if solvable:
            break
    return Attempt(solvable, system, simplified)


def find_core(skeleton: Skeleton, limits: Limits) -> IntArray | None:
    """Few edges, though perhaps not the fewest, that are not planar; None if the skeleton is."""
    if measure(skeleton).pairs < _FEW_PAIRS:
        system = FastSystem(skeleton, limits, explain=True)
        return None if system.solve() else system.core()
    solvable, system, simplified = attempt(skeleton, limits)
    if solvable:
        return None
    # Look back from the conflict over ever more levels, since explaining costs far more memory.
    lean, last, depth = simplified.skeleton, system.conflict_level(), 1
    while True:
        window = (lean.level[lean.tail] <= last) & (lean.level[lean.head] > last + 1 - depth)
        part = lean.part(window.nonzero()[0])
        system = FastSystem(part.skeleton, limits, explain=True)
        if not system.solve():
            core: IntArray = simplified.edges[part.edges[system.core()]]
            return core
        assert depth <= last, "the levels up to a conflict must have that conflict"
        depth += (depth + 1) // 2
