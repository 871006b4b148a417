"""Checking a yes: the embedding draws the whole graph, and nothing crosses.

A segment is drawn straight. On circles, a strip is unrolled into an endless row of copies, and a
segment with turn t ends t copies to the right.
"""

from itertools import pairwise
from typing import Any

from satlevel._errors import InvalidCertificate
from satlevel.verifier._claim import NAMES, Claim, Point, field, read_point, require, show
from satlevel.verifier._wishes import verify_wishes

Places = dict[int, dict[Point, int]]
Arcs = dict[int, list[tuple[int, int]]]
Strips = dict[int, list[tuple[Any, Any, int]]]

COPIES = (1, 2, 3)
"""Turns are at most 1, so a segment meets no copy of another that is further off."""


def verify_embedding(claim: Claim, embedding: Any) -> None:
    """Raise InvalidCertificate unless `embedding` is a crossing-free drawing of `claim`."""
    places, strips = read_drawing(claim, embedding)
    circles = claim.circles
    for level, strip in strips.items():
        if len(strip) < 2:
            continue
        strip.sort()
        _, reached, last = strip[0]
        for _, head, edge in strip:
            if head < reached:
                raise _crossing(claim, last, edge, level)
            reached, last = head, edge
        if circles and reached > strip[0][1] + len(places[claim.following(level)]):
            raise _crossing(claim, strip[0][2], last, level)
    verify_constraints(claim, places)


def verify_constraints(claim: Claim, places: Places) -> None:
    """Raise InvalidCertificate unless the points' places keep the constraints and the wishes."""
    if claim.orders or claim.clusters:
        verify_wishes(claim, places)
    for index, row in claim.constraints.items():
        for u, w in pairwise(row):
            place = places[claim.level_of[u]]
            require(place[u] < place[w], f"constraint {index} is broken: {u!r} is right of {w!r}")


def read_drawing(claim: Claim, embedding: Any, arcs: Arcs | None = None) -> tuple[Places, Strips]:
    """By level, each point's place, and each segment as (first place, unrolled second, edge).

    A port moves the end of its segment by a fraction of a place.
    Everything is checked but crossings between segments, and order constraints. A flat edge must
    join neighbours, unless `arcs` is there to get its two ends, unrolled if it is cut.
    """
    places = _read_places(claim, field(embedding, "levels", list, "the embedding"))
    turns = _read_turns(claim, field(embedding, "cuts", list, "the embedding", []))
    strips: Strips = {level: [] for level in places}
    level_of, wraps, ports = claim.level_of, claim.wraps, claim.ports and claim.offsets()
    height = claim.levels.stop  # only an edge that wraps gets so far
    unused = sum(map(len, places.values())) - len(level_of)
    for edge, (tail, head) in claim.edges.items():
        level, last = level_of[tail], level_of[head]
        here: Any = places[level][tail]
        end: Any = places[last][head]
        if level == last and not wraps:
            left, right, width = min(here, end), max(here, end), len(places[level])
            if arcs is not None:
                round_seam = turns.get(level, {}).pop(edge, 0)
                arc = (right, left + width) if round_seam else (left, right)
                arcs.setdefault(level, []).append(arc)
            elif right - left != 1 and not (claim.circles and right - left == width - 1):
                raise InvalidCertificate(f"edge {edge} {tail, head} does not join neighbours")
            continue
        if ports:
            here, end = here + ports.get((tail, edge), 0), end + ports.get((head, edge), 0)
        while (following := (level + 1) % height) != last:
            there = places[following].get((edge,))
            if there is None:
                raise InvalidCertificate(f"edge {edge} has no waypoint on level {following}")
            strips[level].append((here, there, edge))
            level, here, unused = following, there, unused - 1
        strips[level].append((here, end, edge))
    for level, turn_of in turns.items():
        if strips.get(level):
            width = len(places[claim.following(level)])
            strips[level] = [(u, v + width * turn_of.pop(e, 0), e) for u, v, e in strips[level]]
        for edge in turn_of:
            raise InvalidCertificate(f"a cut names edge {edge}, which does not leave level {level}")
    require(not unused, "a waypoint lies where its edge does not pass")
    return places, strips


def _read_places(claim: Claim, levels: list[Any]) -> Places:
    if len(levels) != len(claim.levels):
        raise InvalidCertificate(
            f"the embedding has {len(levels)} levels, and the graph has {len(claim.levels)}"
        )
    places: Places = {}
    level_of, missing = claim.level_of, len(claim.level_of)
    for level, row in enumerate(levels, claim.levels.start):
        if not isinstance(row, list):
            raise InvalidCertificate(f"level {level} of the embedding must be a list")
        place = places[level] = {}
        for point in row:
            if type(point) is dict and type(edge := point.get("edge")) is int:
                point = (edge,)
            elif type(point) not in NAMES:
                point = read_point(point, f"level {level}")
            elif level_of.get(point) == level:
                missing -= 1
            else:
                raise InvalidCertificate(f"{point!r} is drawn on level {level}, where it is not")
            if point in place:
                raise InvalidCertificate(f"{show(point)} is drawn twice on level {level}")
            place[point] = len(place)
    if missing:
        vertex, level = next((v, at) for v, at in level_of.items() if v not in places[at])
        raise InvalidCertificate(f"{vertex!r} is missing from level {level} of the embedding")
    return places


def _read_turns(claim: Claim, cuts: list[Any]) -> dict[int, dict[int, int]]:
    """By level and edge, each turn."""
    if cuts and not claim.circles:
        raise InvalidCertificate(f"kind {claim.kind} has no cuts")
    turns: dict[int, dict[int, int]] = {}
    for cut in cuts:
        edge, level, turn = [field(cut, key, int, "a cut") for key in ("edge", "level", "turn")]
        if turn not in (1, -1):
            raise InvalidCertificate(f"the cut of edge {edge} must turn by 1 or -1")
        if edge in turns.setdefault(level, {}):
            raise InvalidCertificate(f"edge {edge} is cut twice after level {level}")
        turns[level][edge] = turn
    return turns


def _crossing(claim: Claim, edge: int, other: int, level: int) -> InvalidCertificate:
    return InvalidCertificate(
        f"edges {edge} {claim.edges[edge]} and {other} {claim.edges[other]} "
        f"cross after level {level}"
    )
