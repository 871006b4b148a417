"""The verdicts that generators steer by."""

import satlevel
from satlevel._limits import Limits
from satlevel.graph import LevelGraph
from satlevel.graph._skeleton import prepare
from satlevel.testers import _cpsat


def is_planar(graph: LevelGraph, kind: str) -> bool:
    """The verdict of the fastest method there is."""
    if hasattr(satlevel, "is_planar"):
        return bool(satlevel.is_planar(graph, kind))
    return _cpsat.decide(prepare(graph, kind)[1], Limits(), False).planar
