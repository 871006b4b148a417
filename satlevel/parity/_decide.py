"""The fast route from end to end: the verdict, the orders of a yes, the edges at fault in a no."""

from functools import partial

import numpy as np

from satlevel._support.limits import Limits
from satlevel.graph.internal import Conflict, Decision, IntArray, Orders, Pieces, Skeleton
from satlevel.parity._augment import augment
from satlevel.parity._read_off import by_planar_embedding, by_sorting
from satlevel.parity._simplify import Simplified, simplifications
from satlevel.parity._system import FastSystem, measure
from satlevel.parity._tables import CODE
from satlevel.parity._windings import overwound


def decide(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    """Decide a level or radial skeleton."""
    for simplified in simplifications(skeleton):
        system = FastSystem(simplified.skeleton, limits)
        if system.solve():
            break
    else:
        return _no(simplified, system)
    if not embed:
        return Decision(True)
    system.limits = limits.overtime()
    orders = _drawn(simplified, system)
    assert orders is not None, "some segment can always be added"
    return Decision(True, orders, cuts=None if system.circles else ())


def decide_cyclic(skeleton: Skeleton, limits: Limits) -> Decision | None:
    """Decide a cyclic or torus skeleton without search, and without regard to side conditions.

    A yes is given only with a drawing. None is a counterexample to the conjectures of
    docs/cyclic.md, or a graph on which the decoder fails.
    """
    if (conflict := overwound(skeleton)) is not None:
        return Decision(False, explain=lambda _: conflict)
    [simplified] = simplifications(skeleton)
    system = FastSystem(simplified.skeleton, limits)
    if not system.solve():
        return _no(simplified, system)
    orders = _drawn(simplified, system)
    return None if orders is None else Decision(True, orders)


def _no(simplified: Simplified, system: FastSystem) -> Decision:
    return Decision(False, explain=partial(_look_back, simplified, *system.conflict()))


def _drawn(simplified: Simplified, system: FastSystem) -> Orders | None:
    if (order := decoded(system)) is None:
        return None
    return simplified.lift(system.points[order, CODE], system.level_of_points())


def decoded(system: FastSystem) -> IntArray | None:
    """The points of a solved system level by level, from left to right."""
    if not system.size.points:
        return np.zeros(0, np.int64)
    if not augment(system):
        return None
    order = by_sorting(system)
    return by_planar_embedding(system) if order is None and not system.closed else order


def _look_back(simplified: Simplified, last: int, edge: int, limits: Limits) -> Conflict:
    """Explain the conflict that `edge` met after level `last`, within a window of levels.

    The window grows until it holds the conflict, since explaining costs far more memory than
    deciding. One that would pass the memory limit is given as it is, with all levels before.
    """
    lean, depth = simplified.skeleton, 1
    begun = last - lean.level[lean.tail]  # how many levels before `last` each edge begins
    if lean.kind.wraps:
        begun %= lean.height
    while True:
        part = lean.part(((begun >= 0) & (begun + 1 - lean.spans() < depth)).nonzero()[0])
        if not limits.fits(measure(part.skeleton).memory(explain=True)):
            edges = (begun >= 0).nonzero()[0]
            break
        system = FastSystem(part.skeleton, limits, explain=True)
        if not system.solve():
            edges = part.edges[system.core()]
            break
        assert depth < lean.height, "the levels up to a conflict must have that conflict"
        depth += (depth + 1) // 2
    return Conflict(
        Pieces(simplified.edges[edges[(edges != edge).argsort(kind="stable")]].tolist())
    )
