"""Choosing the system for a kind."""

from satlevel._errors import InputError
from satlevel._limits import Limits
from satlevel.encodings._level import LevelSystem
from satlevel.encodings._radial import RadialSystem
from satlevel.encodings._references import ReferenceSets
from satlevel.encodings._system import System
from satlevel.encodings._winding import WindingSystem
from satlevel.graph import LevelGraph
from satlevel.graph._skeleton import Skeleton

SYSTEMS = ("level", "radial", "winding")
"""The names of the constraint systems."""


def build_system(
    skeleton: Skeleton,
    transitivity: bool,
    limits: Limits,
    *,
    name: str | None = None,
    graph: LevelGraph | None = None,
    references: ReferenceSets | None = None,
) -> System:
    """The named system, by default the paper's. Without `graph`, vertices go by their numbers."""
    kind = skeleton.kind
    usual = "level" if not kind.circles else "winding" if kind.flat else "radial"
    name = usual if name is None else name
    if name not in SYSTEMS:
        raise InputError(f"unknown system {name!r}: choose from {', '.join(SYSTEMS)}")
    if name not in (usual, "winding"):
        raise InputError(f"the {name} system does not describe kind {kind.name}: use {usual}")
    graph = _numbered_graph(skeleton) if graph is None else graph
    if name == "radial":
        return RadialSystem(graph, skeleton, transitivity, limits, references)
    if references is not None:
        raise InputError(f"the {name} system has no reference sets; the radial system has")
    return (LevelSystem if name == "level" else WindingSystem)(
        graph, skeleton, transitivity, limits
    )


def build_winding(skeleton: Skeleton, transitivity: bool, limits: Limits) -> WindingSystem:
    """The winding system of a skeleton, whose vertices go by their numbers."""
    return WindingSystem(_numbered_graph(skeleton), skeleton, transitivity, limits)


def _numbered_graph(skeleton: Skeleton) -> LevelGraph:
    levels: list[list[int]] = [[] for _ in range(skeleton.height)]
    for vertex, level in enumerate(skeleton.level.tolist()):
        levels[level].append(vertex)
    edges = zip(skeleton.tail.tolist(), skeleton.head.tolist(), strict=True)
    return LevelGraph(levels, edges, constraints=skeleton.constraints)
