"""Checking reasons that hold on any levels, and rest on counting.

In a drawing, a bounded face with n peaks has n - 1 large corners: its *share*. The face below the
drawing has one more, of a source, and the face above it one more, of a sink. On lines they are
the same face.
"""

from collections.abc import Iterable, Mapping
from typing import Any

from satlevel.verifier._claim import Name, field, require
from satlevel.verifier._fixed_faces import Corner, Given


def verify_euler(given: Given, reason: Mapping[str, Any]) -> None:
    """The faces are too few for a connected plane graph."""
    count = field(reason, "face_count", int, "the reason")
    require(count == len(given.faces), f"the embedding has {len(given.faces)} faces, not {count}")
    planar = not count or len(given.level) - len(given.claim.edges) + count == 2
    require(not planar, "the embedding satisfies Euler's formula")


def verify_alternation(given: Given, reason: Mapping[str, Any]) -> None:
    """Round a vertex, the outgoing edges do not all lie together."""
    vertex = given.vertex(reason.get("vertex"))
    changes = sum(not given.sense((u, vertex)) for u in given.around[vertex])
    require(changes > 2, f"incoming and outgoing edges do not alternate round {vertex!r}")


def verify_face(given: Given, reason: Mapping[str, Any]) -> None:
    """An upward embedding gives a face a number of large corners that no face can have."""
    require(given.linear, "a rotation system does not fix the large corners of a face")
    face = given.face(reason.get("face"))
    large = set().union(*map(given.may_be_large, {vertex for _, vertex in face}))
    excess = len(large.intersection(face)) - _share(given, face)
    allowed = (0, 1, 2) if given.claim.circles else (0, 2)
    require(excess not in allowed, "the face has a number of large corners that a face may have")


def verify_unplaced(given: Given, reason: Mapping[str, Any]) -> None:
    """Some sources and sinks are more than the faces round them can take."""
    poles = {given.vertex(name) for name in field(reason, "vertices", list, "the reason")}
    corners = [given.may_be_large(pole) for pole in poles]
    require(all(corners), "a vertex of the reason is neither a source nor a sink")
    faces = {given.face_of[corner] for some in corners for corner in some}
    extras = len({given.sense(next(iter(some))) for some in corners})
    room = sum(_share(given, given.faces[face]) for face in faces) + extras
    require(len(poles) > room, f"the faces round these {len(poles)} vertices have room for {room}")


def verify_no_outer_face(given: Given, reason: Mapping[str, Any]) -> None:
    """No face can get two large corners more than its share.

    The `full` faces need every pole that lies on them. Each of `groups` has, of the other poles,
    at most one to spare. Together they are all the faces.
    """
    require(not given.claim.circles, "on circles there is no one outer face")
    poles = {vertex for vertex in given.level if given.may_be_large(vertex)}
    covered: set[int] = set()

    def spare(walks: Any) -> tuple[int, set[Name]]:
        require(isinstance(walks, list), "a group of faces must be a list")
        faces = {given.face_of[given.face(walk)[0]] for walk in walks}
        require(covered.isdisjoint(faces), "the reason lists a face twice")
        covered.update(faces)
        near = {vertex for face in faces for _, vertex in given.faces[face] if vertex in poles}
        return len(near) - sum(_share(given, given.faces[face]) for face in faces), near

    left, used = spare(field(reason, "full", list, "the reason"))
    require(left <= 0, "the full faces have a source or sink to spare")
    poles -= used
    for index, group in enumerate(field(reason, "groups", list, "the reason")):
        require(spare(group)[0] < 2, f"group {index} has two sources or sinks to spare")
    require(covered and len(covered) == len(given.faces), "the reason leaves out a face")


def _share(given: Given, face: Iterable[Corner]) -> int:
    return sum(given.sense(corner) > 0 for corner in face) - 1
