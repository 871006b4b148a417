"""From a method's no to a conflict with its refutation, which is all that a valid proof needs."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice

import numpy as np

from satlevel._errors import Disagreement
from satlevel._support.collector import collector_paused
from satlevel._support.limits import Limits
from satlevel._support.shrink import shrink
from satlevel.encodings.internal import EdgewiseEncoding
from satlevel.graph.internal import (
    Conflict,
    Decision,
    Part,
    Pieces,
    Refutation,
    Skeleton,
    conflict_of,
    level_widths,
)
from satlevel.methods.internal import HYBRID, SWEEP, by_auto
from satlevel.parity.internal import measure, minimal_conflict
from satlevel.solvers.internal import Elimination

_FEW_PAIRS = 600
"""Equations on so many pairs are eliminated about as fast as the sweep could narrow them down."""
_SOME_PAIRS = 4000
"""The fast route narrows so many down in a moment, even before it is compiled."""
_EQUATIONS_PER_EDGE = 8
"""So many are enough to refute a long cycle, however wide its levels are."""
_BYTES_PER_EQUATION = 1000


@collector_paused()
def refute(skeleton: Skeleton, decision: Decision, limits: Limits) -> Conflict:
    """Go on from what the method knows. Constraints and wishes are blamed only if need be."""
    if skeleton.conditions:
        plain = replace(skeleton, constraints=(), wishes=())
        if not (without := by_auto(plain, limits, False)).planar:
            skeleton, decision = plain, without
    if decision.explain is None:
        decision = by_auto(skeleton, limits, False)
    if decision.explain is None and not decision.planar:  # the sweep's, on cyclic levels
        decision = HYBRID.decide(skeleton, limits, False)
    if decision.explain is None:
        raise _no_obstruction()
    conflict = decision.explain(limits)
    if conflict.refutation is not None:
        return conflict
    return _by_parity(skeleton, conflict.pieces, limits)


def _no_obstruction() -> Disagreement:
    return Disagreement("a graph that is said not to be planar has no obstruction")


def _by_parity(skeleton: Skeleton, pieces: Pieces, limits: Limits) -> Conflict:
    """Narrow the edges down until their equations are few, and eliminate those."""

    def few(edges: Sequence[int]) -> bool:
        return _is_small(skeleton.part(edges).skeleton)

    def fails(edges: Sequence[int]) -> bool:
        return not SWEEP.decide(skeleton.part(edges).skeleton, limits, False).planar

    edges, kind = list(pieces.edges), skeleton.kind
    part = skeleton.part(edges[::-1])
    if not _is_small(part.skeleton):
        edges = _nearest_first(skeleton, edges)
        if not (pieces.vertices or kind.wraps):  # which the sweep does not take
            while fails(edges[: len(edges) // 2]):
                edges = edges[: len(edges) // 2]
            if not few(edges):
                budget = _EQUATIONS_PER_EDGE * len(edges)
                if found := _eliminate(skeleton, Pieces(edges), limits, budget):
                    return found
                edges = shrink(edges, fails, few)
        part = skeleton.part(edges[::-1])
    if not kind.flat and (kind.wraps or _is_small(part.skeleton)):
        edges = without_spare_edges(part, limits)[::-1]
    return proved(skeleton, Pieces(edges, pieces.vertices), limits)


def _is_small(part: Skeleton) -> bool:
    if part.kind.flat:
        return int((level_widths(part) ** 2).sum()) < 2 * _FEW_PAIRS
    return measure(part).pairs < _SOME_PAIRS


def proved(skeleton: Skeleton, pieces: Pieces, limits: Limits) -> Conflict:
    """The parity proof of pieces whose equations conflict."""
    if found := _eliminate(skeleton, pieces, limits):
        return found
    raise _no_obstruction()


def without_spare_edges(part: Part, limits: Limits) -> list[int]:
    """Of edges whose equations conflict, some that do so with none to spare. Late ones go last."""
    kept: list[int] = part.edges[minimal_conflict(part.skeleton, limits)].tolist()
    return kept


def _eliminate(
    skeleton: Skeleton, pieces: Pieces, limits: Limits, budget: int | None = None
) -> Conflict | None:
    """The first conflict among the pieces' equations, or among the first `budget` of them."""
    encoding = EdgewiseEncoding(skeleton, pieces, limits)
    room = int(min(limits.memory_limit * 2**20 / _BYTES_PER_EQUATION + 1, budget or 2**62))
    elimination = Elimination(islice(encoding.equations(), room), limits)
    if not elimination.solvable:
        premises = encoding.premises(elimination.refutation())
        return conflict_of(skeleton, Refutation(premises))
    if budget is None:
        limits.check_memory(_BYTES_PER_EQUATION * elimination.equations, "its proof")
    return None


def _nearest_first(skeleton: Skeleton, edges: Sequence[int]) -> list[int]:
    """The edges as a breadth-first search from the first meets them; components take turns."""
    pairs = np.stack((skeleton.tail[edges], skeleton.head[edges]), axis=1).tolist()
    ends = dict(zip(edges, pairs, strict=True))
    around = defaultdict(list)
    for edge, pair in ends.items():
        for vertex in pair:
            around[vertex].append(edge)
    place: dict[int, int] = {}
    for root in edges:
        queue, first = [root], len(place)
        for edge in queue:
            if edge not in place:
                place[edge] = len(place) - first
                for vertex in ends[edge]:
                    queue += around.pop(vertex, ())
    return sorted(place, key=place.__getitem__)
