"""The method `parity`: the fast route's verdict, and the embedding of a yes."""

import numpy as np

from satlevel._limits import Limits
from satlevel.decoders._augment import augment
from satlevel.decoders._read_off import by_planar_embedding, by_sorting
from satlevel.graph._skeleton import Decision, Skeleton
from satlevel.solvers.parity._decide import attempt
from satlevel.solvers.parity._layout import CODE
from satlevel.solvers.parity._store import DONE, LEVEL, NEXT
from satlevel.solvers.parity._system import table


def decide(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    """Decide a level or radial skeleton."""
    solvable, system, simplified = attempt(skeleton, limits)
    if not (solvable and embed):
        return Decision(solvable)
    order = np.zeros(0, np.int64)
    if system.size.points:
        system.state[[LEVEL, NEXT]] = 0
        status = system.run_to_end(augment, table(len(system.segments)))
        assert status == DONE, "some segment can always be added"
        found = by_sorting(system)
        order = by_planar_embedding(system) if found is None else found
    levels = system.held.repeat(system.size.widths[system.held])
    return Decision(True, simplified.lift(system.points[order, CODE], levels))
