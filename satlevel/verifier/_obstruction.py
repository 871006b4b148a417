"""Checking a no: the obstruction is in the graph, is not planar, and has nothing to spare."""

from collections.abc import Mapping
from typing import Any

from satlevel._errors import InvalidCertificate
from satlevel.verifier._claim import Claim, field, is_name, require
from satlevel.verifier._embedding import verify_embedding
from satlevel.verifier._proof import verify_refutation

MINIMALITY_LIMIT = 2_000_000
"""Format 1 may leave out the drawings that show minimality only if they hold more points."""


def verify_obstruction(claim: Claim, result: Mapping[str, Any]) -> bool:
    """Raise InvalidCertificate unless the obstruction is proved; say if it is shown minimal."""
    obstruction = field(result, "obstruction", dict, "the result")
    proof = field(result, "proof", dict, "the result")
    edges = _members(obstruction, "edges", claim.edges)
    constraints = _members(obstruction, "constraints", claim.constraints)
    wishes = _members(obstruction, "wishes", claim.orders | claim.ports | claim.clusters)
    isolated = _members(obstruction, "vertices", claim.level_of)
    named = [v for edge in edges for v in claim.edges[edge]]
    named += [v for index in constraints for v in claim.constraints[index]]
    require(set(named).isdisjoint(isolated), "a vertex of the obstruction is not isolated in it")
    vertices = list(dict.fromkeys(named + isolated))
    whole = claim.part(vertices, edges, constraints, wishes)
    verify_refutation(whole, proof)

    pieces = {"edge": edges, "constraint": constraints, "vertex": isolated, "wish": wishes}
    wanted = [(sort, piece) for sort, listed in pieces.items() for piece in listed]
    shown, first_format = "minimality" in proof, result["format"] == "satlevel-result/1"
    said = field(result, "minimal", bool, "the result", shown if first_format else None)
    require(said == shown, '"minimal" must say whether the proof has drawings under "minimality"')
    if not shown and (not first_format or len(wanted) * _points(whole) > MINIMALITY_LIMIT):
        return False
    drawings = field(proof, "minimality", list, "the proof")
    require(
        len(drawings) == len(wanted),
        f"the obstruction is not shown to be minimal: it has {len(wanted)} pieces, "
        f"and the proof has drawings without {len(drawings)}",
    )
    for (sort, piece), drawing in zip(wanted, drawings, strict=True):
        if sort == "edge":
            rest = whole.without(piece)
        else:
            kept = {s: [p for p in pieces[s] if (s, p) != (sort, piece)] for s in pieces}
            named_or_kept = list(dict.fromkeys(named + kept["vertex"]))
            rest = claim.part(named_or_kept, edges, kept["constraint"], kept["wish"])
        try:
            require(field(drawing, "without", dict, "it") == {sort: piece}, "it is missing")
            verify_embedding(rest, drawing)
        except InvalidCertificate as fault:
            where = f"the drawing of the obstruction without {sort} {piece!r}"
            raise InvalidCertificate(f"in {where}: {fault}") from None
    return True


def _points(claim: Claim) -> int:
    waypoints = sum(max(claim.span(edge) - 1, 0) for edge in claim.edges)
    return len(claim.levels) + len(claim.level_of) + waypoints


def _members(obstruction: Any, key: str, known: Mapping[Any, Any]) -> list[Any]:
    members: list[Any] = field(obstruction, key, list, "the obstruction", [])
    for member in members:
        if not (is_name(member) and member in known):
            raise InvalidCertificate(f"the obstruction's {key} hold {member!r}, not in the graph")
    if len(set(members)) < len(members):
        raise InvalidCertificate(f"the obstruction lists one of its {key} twice")
    return members
