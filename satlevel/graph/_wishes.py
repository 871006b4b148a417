"""Wishes: what a user wants kept in a drawing, beside the order constraints on vertices."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, TypeAlias

from satlevel._errors import InputError

CENTRE = 0.5
"""Where an edge without a port meets its vertex."""
MISSING: Any = object()
"""Stands for a vertex that is gone, since any other value may be a name."""


@dataclass(frozen=True, slots=True)
class EdgeOrder:
    """These `edges`, by their indices, leave `vertex` from left to right in this order.

    Only edges that go the same way, to later levels or to earlier ones, are compared.
    """

    vertex: Hashable
    edges: Sequence[int]


@dataclass(frozen=True, slots=True)
class Ports:
    """These `edges`, by their indices, meet `vertex` `at` these places, from 0 (left) to 1 (right).

    Its other edges meet it in the middle, at 0.5. Two edges at different places can cross.
    """

    vertex: Hashable
    edges: Sequence[int]
    at: Sequence[float]


@dataclass(frozen=True, slots=True)
class Cluster:
    """These `vertices`, and the edges between them, stay together in a box called `name`.

    Two clusters either share no vertex, or one holds all of the other.
    """

    name: str
    vertices: Sequence[Hashable]


Wish: TypeAlias = EdgeOrder | Ports | Cluster

_TYPES: dict[str, type[Wish]] = {"order": EdgeOrder, "ports": Ports, "cluster": Cluster}


def checked(
    wishes: Iterable[Wish], known: Callable[[Any], bool], edges: Sequence[Sequence[Hashable]]
) -> tuple[Wish, ...]:
    """The wishes with tuples for their lists, if they make sense for these vertices and edges."""
    if not isinstance(wishes, Iterable):
        raise InputError(f"the wishes must be a list, not {type(wishes).__name__}")
    done: list[Wish] = []
    for index, wish in enumerate(wishes):
        try:
            done.append(_checked(wish, known, edges))
        except (InputError, TypeError) as fault:
            raise InputError(f"wish {index} is not valid: {fault}") from None
    if not done:
        return ()
    ported = [wish.vertex for wish in done if isinstance(wish, Ports)]
    if len(set(ported)) < len(ported):
        raise InputError("the ports of a vertex must be given by one wish")
    nesting(done)
    return tuple(done)


def _checked(wish: Wish, known: Callable[[Any], bool], edges: Sequence[Sequence[Hashable]]) -> Wish:
    if not isinstance(wish, Wish):
        raise InputError(f"expected an EdgeOrder, Ports or a Cluster, not {type(wish).__name__}")
    members = wish.vertices if isinstance(wish, Cluster) else wish.edges
    if isinstance(members, str) or len(set(listed := tuple(members))) < len(listed):
        raise InputError("it must have a list in which nothing stands twice")
    for vertex in listed if isinstance(wish, Cluster) else [wish.vertex]:
        if not known(vertex):
            raise InputError(f"it names {vertex!r}, which is on no level")
    if isinstance(wish, Cluster):
        return Cluster(str(wish.name), listed)
    for edge in listed:
        if not (
            isinstance(edge, Integral)
            and 0 <= int(edge) < len(edges)
            and wish.vertex in edges[int(edge)]
        ):
            raise InputError(f"{edge!r} is not the index of an edge of {wish.vertex!r}")
    numbers = tuple(map(int, listed))  # type: ignore[arg-type]
    if isinstance(wish, EdgeOrder):
        return EdgeOrder(wish.vertex, numbers)
    at = tuple(wish.at)
    if len(at) != len(listed) or not all(isinstance(x, Real) and 0 <= float(x) <= 1 for x in at):
        raise InputError("each of its edges needs a place from 0 to 1")
    return Ports(wish.vertex, numbers, tuple(map(float, at)))


def nesting(wishes: Sequence[Wish]) -> dict[int, int]:
    """By its index, outermost first, the cluster that each cluster lies in, or -1."""
    clusters = {index: wish for index, wish in enumerate(wishes) if isinstance(wish, Cluster)}
    parent: dict[int, int] = {}
    innermost: dict[Hashable, int] = {}
    for index in sorted(clusters, key=lambda index: -len(clusters[index].vertices)):
        around = {innermost.get(vertex, -1) for vertex in clusters[index].vertices} or {-1}
        if len(around) > 1:
            other = clusters[max(around - {-1}, key=list(parent).index)]
            raise InputError(
                f"the clusters {other.name!r} and {clusters[index].name!r} overlap, "
                "but neither holds the other"
            )
        parent[index] = around.pop()
        innermost |= dict.fromkeys(clusters[index].vertices, index)
    return parent


def renamed(
    wish: Wish, vertex: Callable[[Any], Any], edge: Mapping[int, int] | None = None
) -> Wish:
    """The wish with new names for its vertices and its edges. What has none is left out.

    `vertex` gives `MISSING` for a vertex that is gone.
    """
    if isinstance(wish, Cluster):
        return Cluster(wish.name, tuple(v for v in map(vertex, wish.vertices) if v is not MISSING))
    kept = [place for place, old in enumerate(wish.edges) if edge is None or old in edge]
    edges = tuple(wish.edges[i] if edge is None else edge[wish.edges[i]] for i in kept)
    if isinstance(wish, Ports):
        return Ports(vertex(wish.vertex), edges, tuple(wish.at[i] for i in kept))
    return EdgeOrder(vertex(wish.vertex), edges)


def asks_something(wish: Wish) -> bool:
    """Whether a wish has any edge or vertex left to speak of."""
    return bool(wish.vertices if isinstance(wish, Cluster) else wish.edges)


def wish_json(wish: Wish, name: Callable[[Any], Any]) -> dict[str, Any]:
    """A wish in JSON, with its vertices called by `name`."""
    named, sort = renamed(wish, name), next(key for key in _TYPES if isinstance(wish, _TYPES[key]))
    parts = ((key, getattr(named, key)) for key in wish.__slots__)
    return {"type": sort} | {key: [*v] if isinstance(v, tuple) else v for key, v in parts}


def wish_from_json(data: Any, index: int) -> Wish:
    """The inverse of `wish_json`. The graph checks the rest."""
    sort = _TYPES.get(str(data.get("type"))) if isinstance(data, dict) else None
    if sort is None:
        raise InputError(f'wish {index} must be an object whose "type" is order, ports or cluster')
    for key in sort.__slots__:
        values = data.get(key) if key in ("edges", "vertices", "at") else [data.get(key)]
        types = {int, float} if key == "at" else {str, int}
        if not (isinstance(values, list) and set(map(type, values)) <= types):
            raise InputError(f'wish {index} has no valid "{key}"')
    return sort(*(data[key] for key in sort.__slots__))
