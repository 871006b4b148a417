"""Shrinking a graph that is not planar to a minimal obstruction."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from satlevel._limits import Limits
from satlevel._shrink import shrink
from satlevel.decoders._search import refute
from satlevel.graph._diamonds import Decider, crowded_circle, diamonds
from satlevel.graph._skeleton import Part, Skeleton
from satlevel.solvers.parity._decide import find_core
from satlevel.solvers.parity._system import measure

# Numbers of pairs. A graph of few edges should not wait for the compiled kernels.
_FEW_EDGES = 600
_QUICKLY_INTERPRETED = 2_000
_TOO_SLOW = 200_000_000


class Pieces(NamedTuple):
    """A subgraph: edges and order constraints with the vertices that they name, and more."""

    edges: list[int]
    vertices: list[int]
    constraints: list[int]

    def of(self, skeleton: Skeleton) -> Part:
        """These pieces of a skeleton."""
        return skeleton.part(self.edges, self.vertices, self.constraints)


def find_obstruction(skeleton: Skeleton, limits: Limits, linear: Decider) -> Pieces | None:
    """A minimal obstruction, or None if the skeleton is planar.

    `linear` decides in near-linear time, and first shrinks a graph that is wide for its size.
    """
    if not skeleton.kind.wraps:
        found = _by_fast_route(replace(skeleton, constraints=()), limits, linear)
        if found is not None or not skeleton.constraints:
            return found
    return _by_search(skeleton, limits)


def _by_fast_route(skeleton: Skeleton, limits: Limits, linear: Decider) -> Pieces | None:
    def core_of(edges: list[int]) -> list[int] | None:
        part = skeleton.part(edges)
        reduced = diamonds(part.skeleton) if skeleton.kind.flat else None
        core = find_core(part.skeleton if reduced is None else reduced.skeleton, limits)
        if core is None:
            return None
        return sorted(set(part.edges[core if reduced is None else reduced.edges[core]].tolist()))

    def fails(edges: list[int]) -> bool:
        return not linear(skeleton.part(edges).skeleton, limits, False).planar

    def suits_fast_route(edges: list[int]) -> bool:
        part = skeleton.part(edges).skeleton
        size = measure(diamonds(part).skeleton if part.kind.flat else part)
        if len(skeleton.tail) < _FEW_EDGES:
            return size.pairs < _QUICKLY_INTERPRETED
        return size.pairs < _TOO_SLOW and limits.fits(size.memory(explain=True))

    if (crowded := crowded_circle(skeleton)) is not None:
        return Pieces(crowded[0], [crowded[1]], [])
    edges = skeleton.level[skeleton.tail].argsort(kind="stable").tolist()
    if not suits_fast_route(edges):
        if not fails(edges):
            return None
        edges = shrink(edges, fails, suits_fast_route)
    core = core_of(edges)
    if core is None:
        return None
    part = skeleton.part(_minimise(core, core_of, partial(_alike, skeleton)))
    if (crowded := crowded_circle(part.skeleton)) is not None:
        return Pieces(part.edges[crowded[0]].tolist(), [int(part.vertices[crowded[1]])], [])
    return Pieces(part.edges.tolist(), [], [])


def _by_search(skeleton: Skeleton, limits: Limits) -> Pieces | None:
    def split(pieces: list[int]) -> Pieces:  # constraint i is piece ~i
        return Pieces([p for p in pieces if p >= 0], [], sorted(~p for p in pieces if p < 0))

    def core_of(pieces: list[int]) -> list[int] | None:
        part = split(pieces).of(skeleton)
        refuted = refute(part.skeleton, limits)
        if refuted is None:
            return None
        edges = {edge for equation in refuted.equations() for edge in equation.edges}
        core = [p for p in pieces if p < 0] + part.edges[sorted(edges)].tolist()
        # The refutation can also lean on points that no edge of the core brings along.
        smaller = len(core) < len(pieces) and refute(split(core).of(skeleton).skeleton, limits)
        return core if smaller else pieces

    core = core_of(list(range(-len(skeleton.constraints), len(skeleton.tail))))
    return None if core is None else split(_minimise(core, core_of, lambda _, piece: [piece]))


def _minimise(
    core: list[int],
    core_of: Callable[[list[int]], list[int] | None],
    alike: Callable[[list[int], int], list[int]],
) -> list[int]:
    """Try without each piece in turn. Whenever that still fails, go on from its own core.

    `alike(core, piece)` lists the pieces that the core needs if it needs this one.
    """
    needed: set[int] = set()
    while (piece := next((p for p in core if p not in needed), None)) is not None:
        smaller = core_of([p for p in core if p != piece])
        if smaller is None:
            needed.update(alike(core, piece))
        else:
            core = smaller
    return core


def _alike(skeleton: Skeleton, core: list[int], edge: int) -> list[int]:
    """The edges of the same monotone path, between the same two levels on which anything happens.

    A vertex that a path merely passes is as good as a waypoint. So breaking the path at one of
    those edges or at another gives the same graph, but for stretching, and one test serves for all.
    """
    part = skeleton.part(core).skeleton
    count, at = len(part.level), core.index(edge)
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
            found.append(core[step])
    return found
