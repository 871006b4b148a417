"""Checking reasons why the given order of each level must have a crossing."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations, product
from typing import Any

from satlevel.verifier._claim import Claim, Name, field, is_name, require
from satlevel.verifier._premises import Premises
from satlevel.verifier._proof import replay

_MOST_EDGES = 8


def verify_crossing(claim: Claim, reason: Mapping[str, Any]) -> None:
    """Some edges of one strip cross, whichever way round the circles each of them goes."""
    edges = list(_edges(claim, reason).values())
    require(0 < len(edges) <= _MOST_EDGES, f"a crossing takes up to {_MOST_EDGES} edges")
    level = field(reason, "level", int, "the reason")
    require(
        all((claim.level_of[u], claim.level_of[v]) == (level, level + 1) for u, v in edges),
        f"an edge of the reason does not run from level {level} to the next",
    )
    # Places along all levels will do: they keep each level's order, and are less than a turn apart.
    place, around = _places(claim), len(claim.level_of)
    choices = (-1, 0, 1) if claim.circles else (0,)
    for turns in product((0,), *[choices] * (len(edges) - 1)):
        ends = [(place[u], place[v] + t * around) for (u, v), t in zip(edges, turns, strict=True)]
        require(
            any(
                (a - c + shift * around) * (b - d + shift * around) < 0
                for (a, b), (c, d) in combinations(ends, 2)
                for shift in choices
            ),
            "the edges of the reason need not cross",
        )


def verify_waypoints(claim: Claim, reason: Mapping[str, Any]) -> None:
    """The reason's edges cross wherever their waypoints are put: a clausal proof."""
    replay_proof(_OrderPremises(replace(claim, edges=_edges(claim, reason))), reason)


def replay_proof(premises: Premises, reason: Mapping[str, Any]) -> None:
    """Check the clausal proof of a reason, from these premises."""
    proof = field(reason, "proof", dict, "the reason")
    require(proof.get("type") == "clausal", "the proof of a reason must be clausal")
    replay(premises, proof)


class _OrderPremises(Premises):
    """The premises of any proof, and the given order. So no circle is free to be rotated."""

    def __init__(self, claim: Claim) -> None:
        super().__init__(claim)
        self._place = _places(claim)

    def clauses(self, premise: Any) -> list[list[int]]:
        rule = field(premise, "rule", str, "a premise")
        require(rule != "first", "rule first does not hold where the order of a level is given")
        if rule != "given":
            return super().clauses(premise)
        level, u, w = self._level(premise), premise.get("left"), premise.get("right")
        there = all(is_name(v) and self._claim.level_of.get(v) == level for v in (u, w))
        require(there and self._place[u] < self._place[w], f"{u!r} is not given left of {w!r}")
        return [[self._left_of(level, u, w)]]


def _places(claim: Claim) -> dict[Name, int]:
    return {vertex: place for place, vertex in enumerate(claim.level_of)}


def _edges(claim: Claim, reason: Mapping[str, Any]) -> dict[int, tuple[Name, Name]]:
    edges = field(reason, "edges", list, "the reason")
    known = all(type(edge) is int and edge in claim.edges for edge in edges)
    require(known, "the reason names an edge that is not in the graph")
    return {edge: claim.edges[edge] for edge in edges}
