"""The graph that a result speaks of, read from its JSON form and trusted in nothing."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from satlevel._errors import InvalidCertificate

Name: TypeAlias = str | int
Point: TypeAlias = Name | tuple[int]
"""A vertex, or `(i,)` for the place where edge `i` passes a level."""
NAMES = (str, int)
"""The types of names. True and 1.0 are none, though they equal 1."""

_KINDS = ("level", "radial", "track", "circle", "cyclic", "torus")


@dataclass(slots=True)
class Claim:
    """A graph or a part of one. Each edge runs forward from its first end to its second."""

    kind: str
    levels: range
    level_of: dict[Name, int]
    edges: dict[int, tuple[Name, Name]]
    constraints: dict[int, Sequence[Name]]
    orders: dict[int, tuple[Name, dict[int, int]]]
    """By the index of its wish, a vertex with the place of each of some edges in their order."""
    ports: dict[int, tuple[Name, dict[int, Fraction]]]
    """The same, with how far right of the vertex's middle each edge meets it."""
    clusters: dict[int, set[Name]]
    circles: bool
    wraps: bool

    def span(self, edge: int) -> int:
        """How many strips an edge runs through."""
        tail, head = self.edges[edge]
        span = self.level_of[head] - self.level_of[tail]
        return span + len(self.levels) if span <= 0 and self.wraps else span

    def steps(self, edge: int, level: int) -> int:
        """How far `level` lies past the edge's first level."""
        steps = level - self.level_of[self.edges[edge][0]]
        return steps % len(self.levels) if self.wraps else steps

    def following(self, level: int) -> int:
        """The level after `level`."""
        return (level + 1) % len(self.levels) if self.wraps else level + 1

    def holds(self, cluster: int, point: Point) -> bool:
        """Whether a point is a vertex of the cluster, or a waypoint of an edge within it."""
        return self.clusters[cluster].issuperset(
            self.edges[point[0]] if isinstance(point, tuple) else [point]
        )

    def next_point(self, vertex: Name, edge: int) -> tuple[bool, int, Point]:
        """Whether an edge leaves a vertex forward, and the level and point that it comes to."""
        tail, head = self.edges[edge]
        level = self.level_of[vertex] + (1 if vertex == tail else -1)
        point: Point = (edge,) if self.span(edge) > 1 else head if vertex == tail else tail
        return vertex == tail, level % len(self.levels) if self.wraps else level, point

    def offsets(self) -> dict[tuple[Name, int], Fraction]:
        """By vertex and edge, how far right of the vertex's middle its port is."""
        return {(v, edge): at for v, ports in self.ports.values() for edge, at in ports.items()}

    def part(
        self,
        vertices: Sequence[Name],
        edges: Sequence[int],
        constraints: Sequence[int] = (),
        wishes: Sequence[int] = (),
    ) -> "Claim":
        """The subgraph of just these, on the levels that it reaches."""
        level_of = {vertex: self.level_of[vertex] for vertex in vertices}
        first, last = min(level_of.values(), default=0), max(level_of.values(), default=-1)
        return Claim(
            self.kind,
            self.levels if self.wraps else range(first, last + 1),
            level_of,
            {edge: self.edges[edge] for edge in edges},
            {index: self.constraints[index] for index in constraints},
            {index: self.orders[index] for index in wishes if index in self.orders},
            {index: self.ports[index] for index in wishes if index in self.ports},
            {
                index: self.clusters[index] & level_of.keys()
                for index in wishes
                if index in self.clusters
            },
            self.circles,
            self.wraps,
        )

    def without(self, edge: int) -> "Claim":
        """The same with one edge less."""
        edges = self.edges.copy()
        del edges[edge]
        conditions = self.constraints, self.orders, self.ports, self.clusters
        return Claim(
            self.kind, self.levels, self.level_of, edges, *conditions, self.circles, self.wraps
        )


def require(condition: object, fault: str) -> None:
    """Reject the certificate unless `condition` holds."""
    if not condition:
        raise InvalidCertificate(fault)


def field(record: Any, key: str, kind: type, where: str, default: Any = None) -> Any:
    """`record[key]`, which must be of type `kind`. It may be absent only if it has a default."""
    if type(record) is dict and type(value := record.get(key, default)) is kind:
        return value
    if not isinstance(record, Mapping):
        raise InvalidCertificate(f"{where} must be an object")
    if key not in record and default is None:
        raise InvalidCertificate(f'{where} has no "{key}"')
    value = record.get(key, default)
    if not isinstance(value, kind) or (kind is int and isinstance(value, bool)):
        raise InvalidCertificate(f'"{key}" of {where} must be of type {kind.__name__}')
    return value


def is_name(value: Any) -> bool:
    """Whether `value` can name a vertex."""
    return type(value) in NAMES


def read_point(value: Any, where: str) -> Point:
    """A vertex's name, or {"edge": i}, as a point."""
    point: Point = value if is_name(value) else (field(value, "edge", int, f"a point of {where}"),)
    return point


def show(point: Point) -> str:
    """A point, for a message."""
    return f"the waypoint of edge {point[0]}" if isinstance(point, tuple) else repr(point)


def read_claim(result: Mapping[str, Any], parallel: bool = False) -> Claim:
    """The kind and the graph of a result, which may have `parallel` edges or not."""
    kind = field(result, "kind", str, "the result")
    require(kind in _KINDS, f"unknown kind {kind!r}")
    graph = field(result, "graph", dict, "the result")
    levels = field(graph, "levels", list, "the graph")
    circles, wraps = kind in ("radial", "circle", "torus"), kind in ("cyclic", "torus")
    claim = Claim(kind, range(len(levels)), {}, {}, {}, {}, {}, {}, circles, wraps)
    for level, names in enumerate(levels):
        if not isinstance(names, list):
            raise InvalidCertificate(f"level {level} of the graph must be a list")
        for name in names:
            if type(name) not in NAMES or name in claim.level_of:
                raise InvalidCertificate(f"level {level} has a bad or repeated name: {name!r}")
            claim.level_of[name] = level
    _read_edges(claim, field(graph, "edges", list, "the graph"), parallel)
    for index, row in enumerate(field(graph, "constraints", list, "the graph", [])):
        require(not claim.circles, f"kind {kind} takes no order constraints")
        known = isinstance(row, list) and all(is_name(v) and v in claim.level_of for v in row)
        require(
            known and len(set(row)) == len(row) and len({claim.level_of[v] for v in row}) < 2,
            f"constraint {index} must list distinct vertices of one level",
        )
        claim.constraints[index] = row
    return claim


def _read_edges(claim: Claim, edges: list[Any], parallel: bool) -> None:
    level_of, wraps = claim.level_of, claim.wraps
    first: dict[tuple[Name, Name], int] = {}
    for index, edge in enumerate(edges):
        u, v = edge if isinstance(edge, list) and len(edge) == 2 else (None, None)
        if not (type(u) in NAMES and type(v) in NAMES and u in level_of and v in level_of):
            raise InvalidCertificate(f"edge {index} does not join two vertices of the graph")
        if not wraps and level_of[u] >= level_of[v]:
            if level_of[u] > level_of[v] or (v, u) in first:
                u, v = v, u
            elif claim.kind in ("level", "radial"):
                raise InvalidCertificate(f"edge {index} lies within a level, in kind {claim.kind}")
        ends = claim.edges[index] = u, v
        if u == v or (first.setdefault(ends, index) < index and not parallel):
            raise InvalidCertificate(f"edge {index} is a loop or a parallel edge")
