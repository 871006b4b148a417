"""LevelGraph: a graph whose vertices are given level by level."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from numbers import Integral
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from satlevel._errors import InputError
from satlevel._support import painter
from satlevel._support.cached import cached_property
from satlevel._support.collector import collector_paused
from satlevel.graph._look import Look
from satlevel.graph._wishes import MISSING, Wish, asks_something, checked, renamed, wish_json

IntArray: TypeAlias = NDArray[np.int64]


@dataclass(frozen=True, slots=True)
class Waypoint:
    """The place on a level where the long edge with index `edge` passes."""

    edge: int


class _Unchangeable(InputError, AttributeError):
    """Also an AttributeError, as for any attribute that cannot be set."""


class LevelGraph:
    """A graph whose vertices lie on levels. Its structure cannot be changed once it is made.

    Args:
        levels: The vertices of each level. A vertex is any hashable value, and a level may be
            empty.
        edges: Pairs of vertices. Results name an edge by its index.
        name: What reports and pictures call the graph.
        constraints: Order constraints. Each lists vertices of one level in the order, from left
            to right, in which they must be drawn. A pair says "u is left of v".
        upward: For `fixed="upward"`, each vertex's neighbours under "in" and under "out", from
            left to right.
        rotation: For `fixed="rotation"`, each vertex's neighbours in cyclic order. A networkx
            `PlanarEmbedding` will do.
        labels: Text that pictures show in place of a vertex's name.
        layering: Where the levels came from. Results repeat it.
        notes: What was assumed on the way to this graph. Results repeat them.
        wishes: More that a drawing must keep: `EdgeOrder`s, `Ports` and `Cluster`s.
        optional: Whether a kind or a method that cannot keep the wishes and constraints ignores
            them with a note. Otherwise it refuses the graph.

    Raises:
        InputError: A vertex is listed twice, or an edge, a constraint or a wish names something
            that the graph does not have.

    Examples:
        >>> g = LevelGraph([["a", "b"], ["x"]], [("a", "x"), ("b", "x")])
        >>> g.vertices, g.level_of("x")
        (('a', 'b', 'x'), 1)
    """

    def __init__(
        self,
        levels: Iterable[Iterable[Hashable]],
        edges: Iterable[Sequence[Hashable]] = (),
        *,
        name: str | None = None,
        constraints: Iterable[Sequence[Hashable]] = (),
        upward: Mapping[Any, Any] | None = None,
        rotation: Mapping[Any, Any] | None = None,
        labels: Mapping[Any, str] | None = None,
        layering: str = "given",
        notes: Iterable[str] = (),
        wishes: Iterable[Wish] = (),
        optional: bool = False,
    ) -> None:
        if not ((labels is None or isinstance(labels, Mapping)) and isinstance(notes, Iterable)):
            raise InputError("the labels must be a mapping from vertices, and the notes a list")
        self.name = None if name is None else str(name)
        self.levels: tuple[tuple[Hashable, ...], ...] = as_rows(levels, "level")
        pairs = _listed(edges, "edge")
        self.constraints: tuple[tuple[Hashable, ...], ...] = as_rows(constraints, "constraint")
        self.vertices: tuple[Hashable, ...] = tuple(chain.from_iterable(self.levels))
        self.upward = upward
        self.rotation = (
            _half_edges(rotation) if hasattr(rotation, "neighbors_cw_order") else rotation
        )
        self.labels: Mapping[Hashable, str] = dict(labels or {})
        self.layering = layering
        self.notes = tuple(notes)
        self._source: Any = None
        self._look = Look()
        self._number = self._number_vertices()
        widths = np.fromiter(map(len, self.levels), np.int64, len(self.levels))
        self._level: IntArray = np.arange(len(widths), dtype=np.int64).repeat(widths)
        self._ends = self._number_edges(pairs)
        self._check_constraints()
        self.wishes: tuple[Wish, ...] = checked(wishes, self.__contains__, pairs)
        self.optional = bool(optional)

    @cached_property
    def edges(self) -> tuple[tuple[Hashable, Hashable], ...]:
        """The pairs of vertices, in the order in which they were given."""
        tails, heads = (map(self.vertices.__getitem__, end) for end in self._ends.T.tolist())
        with collector_paused():
            return tuple(zip(tails, heads, strict=True))

    def level_of(self, vertex: Hashable) -> int:
        """The level that holds a vertex.

        Args:
            vertex: A vertex of the graph.

        Returns:
            The index of its level, from 0.

        Raises:
            InputError: The graph has no such vertex.
        """
        if vertex not in self:
            raise InputError(f"{vertex!r} is not a vertex of the graph")
        return int(self._level[self._number[vertex]])

    def replace(self, **changes: Any) -> "LevelGraph":
        """A copy in which the named arguments of the constructor have new values.

        Unless they are named too, wishes follow their edges and vertices, as far as these stay.

        Args:
            **changes: Arguments of the constructor.

        Returns:
            The new graph.

        Raises:
            InputError: The new graph is bad.

        Examples:
            >>> LevelGraph([["a"], ["x"]]).replace(edges=[("a", "x")])
            <LevelGraph: 2 vertices, 1 edges, 2 levels>
        """
        arguments: dict[str, Any] = {key: getattr(self, key) for key in _ARGUMENTS} | changes
        if self.optional and "levels" in changes and "constraints" not in changes:
            arguments["constraints"] = ()
        if "wishes" in changes or not (self.wishes and {"levels", "edges"} & changes.keys()):
            return with_source(LevelGraph(**arguments), None, self._look)
        arguments["wishes"] = ()
        bare = with_source(LevelGraph(**arguments), None, self._look)
        places: dict[object, list[int]] = {}
        for index in reversed(range(len(bare.edges))):
            places.setdefault(bare.edges[index], []).append(index)
        moved = {old: places[e].pop() for old, e in enumerate(self.edges) if places.get(e)}
        wishes = (renamed(w, lambda v: v if v in bare else MISSING, moved) for w in self.wishes)
        return bare.replace(wishes=filter(asks_something, wishes))

    def to_dict(self) -> dict[str, Any]:
        """The graph in satlevel's JSON form, in which names are strings or integers."""
        return self._json(("upward", "rotation"))

    def _json(self, embeddings: Iterable[str]) -> dict[str, Any]:
        names = self._json_names
        data: dict[str, Any] = {} if self.name is None else {"name": self.name}
        stream = iter(names)
        data["levels"] = [[*islice(stream, len(level))] for level in self.levels]
        data["edges"] = [[names[u], names[v]] for u, v in zip(*self._ends.T.tolist(), strict=True)]
        if self.constraints:
            data["constraints"] = [[self._json_name(v) for v in row] for row in self.constraints]
        if self.wishes:
            data["wishes"] = [wish_json(wish, self._json_name) for wish in self.wishes]
        for key in embeddings:
            if (embedding := getattr(self, key)) is not None:
                try:
                    data[key] = self._json_embedding(embedding)
                except (AttributeError, TypeError):
                    raise InputError(f'"{key}" must list the neighbours of each vertex') from None
        return data

    def __setattr__(self, name: str, value: object) -> None:
        if name in _STRUCTURE and (name in self.__dict__ or name == "edges"):
            raise _Unchangeable(f"a LevelGraph keeps its {name}: graph.replace() makes another")
        super().__setattr__(name, value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """A graph that an earlier release pickled lacks the later attributes."""
        vars(self).update(vars(LevelGraph([])) | state)

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)
        super().__delattr__(name)

    def __contains__(self, vertex: object) -> bool:
        try:
            return vertex in self._number
        except TypeError:
            return False

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LevelGraph) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        name = "" if self.name is None else f" {self.name!r}"
        return (
            f"<LevelGraph{name}: {len(self.vertices)} vertices, {len(self._ends)} edges, "
            f"{len(self.levels)} levels>"
        )

    def _repr_svg_(self) -> str | None:
        return painter.notebook_svg(self)

    def _key(self) -> tuple[object, ...]:
        return self.levels, self.edges, self.constraints, self.wishes

    def _number_vertices(self) -> dict[Hashable, int]:
        try:
            number = dict(zip(self.vertices, range(len(self.vertices)), strict=True))
        except TypeError as error:
            raise InputError(f"a vertex must be hashable: {error}") from None
        if Waypoint in set(map(type, self.vertices)):
            raise InputError("a Waypoint cannot be a vertex: embeddings would be ambiguous")
        if len(number) < len(self.vertices):
            seen: dict[Hashable, int] = {}
            for index, level in enumerate(self.levels):
                for vertex in level:
                    if seen.get(vertex) == index:
                        raise InputError(f"vertex {vertex!r} is listed twice on level {index}")
                    if vertex in seen:
                        raise InputError(
                            f"vertex {vertex!r} is on two levels, {seen[vertex]} and {index}"
                        )
                    seen[vertex] = index
        return number

    def _number_edges(self, pairs: Sequence[Any]) -> IntArray:
        number = self._number
        try:
            ends = [number[u] for u, _ in pairs] + [number[v] for _, v in pairs]
        except (KeyError, TypeError, ValueError):
            raise self._bad_edge([*map(tuple, pairs)]) from None
        return np.fromiter(ends, np.int64, len(ends)).reshape(2, -1).T

    def _bad_edge(self, edges: list[tuple[Any, ...]]) -> InputError:
        for index, edge in enumerate(edges):
            if len(edge) != 2:
                return InputError(f"edge {index} must be a pair of vertices, not {list(edge)!r}")
        index, end = next((i, v) for i, e in enumerate(edges) for v in e if v not in self)
        return InputError(
            f"edge {index} {edges[index]!r} has an unknown endpoint: {end!r} is on no level"
        )

    def _check_constraints(self) -> None:
        for index, row in enumerate(self.constraints):
            where = f"constraint {index} {list(row)!r}"
            for vertex in row:
                if vertex not in self:
                    raise InputError(f"{where} names {vertex!r}, which is on no level")
            if len(set(row)) < len(row):
                raise InputError(f"{where} names a vertex twice")
            if len({self.level_of(vertex) for vertex in row}) > 1:
                raise InputError(f"{where} names vertices of different levels")

    @cached_property
    def _json_names(self) -> Sequence[Any]:
        """For each vertex a distinct string or integer: its own name, where that is one."""
        if set(map(type, self.vertices)) <= {str, int}:
            return self.vertices
        taken = {v for v in self.vertices if type(v) is str}
        names: list[str | int] = []
        for vertex in self.vertices:
            if type(vertex) is str:
                names.append(vertex)
            elif isinstance(vertex, Integral) and not isinstance(vertex, bool):
                names.append(int(vertex))
            else:
                text = str(vertex)
                if text in taken:
                    text = f"{text}#{len(names)}"
                while text in taken:
                    text += "'"
                taken.add(text)
                names.append(text)
        return names

    def _json_name(self, vertex: Hashable) -> Any:
        return self._json_names[self._number[vertex]] if vertex in self else vertex

    def _json_embedding(self, embedding: Mapping[Any, Any]) -> dict[str, Any]:
        def neighbours(entry: Any) -> Any:
            if isinstance(entry, Mapping):
                return {side: neighbours(row) for side, row in entry.items()}
            return [self._json_name(v) for v in entry]

        return {str(self._json_name(v)): neighbours(entry) for v, entry in embedding.items()}


class Numbering(NamedTuple):
    """The `number` of each vertex, and by number each one's `level` and the `ends` of each edge."""

    number: Mapping[Hashable, int]
    level: IntArray
    ends: IntArray


def numbering(graph: LevelGraph) -> Numbering:
    """A graph in numbers. Vertex `v` is `graph.vertices[v]`."""
    return Numbering(graph._number, graph._level, graph._ends)


def json_names(graph: LevelGraph) -> Sequence[Any]:
    """By number, what each vertex is called in JSON."""
    return graph._json_names


def source_of(graph: LevelGraph) -> Any:
    """What the reader kept of the graph's file, if anything. A changed copy has none."""
    return graph._source


def look_of(graph: LevelGraph) -> Look:
    """How the graph's file wants it shown. A changed copy keeps this."""
    return graph._look


def with_source(graph: LevelGraph, source: object, look: Look) -> LevelGraph:
    """A new graph, for `source_of` and `look_of`."""
    graph._source, graph._look = source, look
    return graph


def graph_json(graph: LevelGraph, embeddings: Iterable[str] = ()) -> dict[str, Any]:
    """A graph's JSON form with only these of its embeddings, `upward` and `rotation`."""
    return graph._json(embeddings)


_ARGUMENTS = (
    "levels", "edges", "name", "constraints", "upward", "rotation", "labels", "layering", "notes",
    "wishes", "optional",
)  # fmt: skip
_STRUCTURE = ("levels", "vertices", "edges", "constraints", "wishes")
_ROWS = {list, tuple}
_NOT_ROWS = (str, bytes, Mapping)


def _half_edges(embedding: Any) -> dict[Hashable, list[Hashable]]:
    """A networkx PlanarEmbedding as a rotation system."""
    try:  # in a damaged embedding, the way round a vertex need not end
        return {
            v: list(islice(embedding.neighbors_cw_order(v), len(embedding[v]) + 1))
            for v in embedding
        }
    except KeyError:
        raise InputError("the PlanarEmbedding lacks the order of some half-edges") from None


def _listed(rows: Iterable[Iterable[Any]], what: str) -> list[Any]:
    """`rows` as a list of lists or tuples. Text is refused: it would be read letter by letter."""
    if type(rows) not in _ROWS:
        refused = _NOT_ROWS if what == "level" else (str, bytes)  # networkx's `edges` is a mapping
        if isinstance(rows, refused) or not isinstance(rows, Iterable):
            raise InputError(f"the {what}s must be a list, not {type(rows).__name__}")
    listed = list(rows)
    others = set(map(type, listed)) - _ROWS
    for kind in others:
        if issubclass(kind, _NOT_ROWS) or not issubclass(kind, Iterable):
            index = next(i for i, row in enumerate(listed) if type(row) is kind)
            raise InputError(f"{what} {index} must be a list of vertices, not {listed[index]!r}")
    return list(map(tuple, listed)) if others else listed


def as_rows(rows: Iterable[Iterable[Any]], what: str) -> tuple[Any, ...]:
    """The same as a tuple of tuples."""
    listed = _listed(rows, what)
    with collector_paused():
        return tuple(map(tuple, listed))
