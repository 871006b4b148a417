"""Witness: a drawing with even crossings, made from a solution of a constraint system."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from satlevel._collector import collector_paused
from satlevel._errors import Disagreement, InputError, SatlevelError
from satlevel._printable import counted
from satlevel.api._check import check, is_planar
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.api._result import Result
from satlevel.api._systems import encode, solve
from satlevel.encodings import Assignment, ReferenceSets
from satlevel.graph import Embedding, LevelGraph
from satlevel.graph._certificates import embedding_json, orders_of
from satlevel.graph._skeleton import prepare
from satlevel.hanani_tutte import NarrowForm, narrow_form
from satlevel.hanani_tutte._draw import draw_and_count
from satlevel.hanani_tutte._lifting import contract
from satlevel.hanani_tutte._read import read_relation
from satlevel.hanani_tutte._scope import MAX_SIZE, require_covered, require_limit
from satlevel.hanani_tutte._stretching import stretching
from satlevel.solvers import Solution
from satlevel.verifier._verify import verify_document

WITNESS_FORMAT = "satlevel-witness/1"


class NotPlanar(SatlevelError):
    """A graph has no witness. `result` is the verified answer of `check`, with its obstruction."""

    result: Result


@dataclass(frozen=True, repr=False, eq=False)
class Witness:
    """A drawing of a graph's narrow form in which independent edges cross evenly, verified.

    `embedding` draws `graph`, with straight segments. `crossings[e, f]` is how often its edges
    `e < f` cross, for the pairs that do. `narrow` has the maps back to the `original` graph.
    """

    narrow: NarrowForm
    embedding: Embedding
    crossings: Mapping[tuple[int, int], int]

    @property
    def kind(self) -> str:
        """The kind of planarity that is shown: level or radial."""
        return self.narrow.system.kind

    @property
    def graph(self) -> LevelGraph:
        """The narrow form G*, which is what is drawn."""
        return self.narrow.graph

    @property
    def original(self) -> LevelGraph:
        """The graph that is shown to be planar, less loops and parallel edges."""
        return self.narrow.system.graph

    def to_assignment(self) -> Assignment:
        """The solution of the original's system that the drawing gives: the one that it came from.

        This is `from_drawing` and then `project`, without building the large system of G+.
        """
        narrow, middles = self.narrow, set(self.narrow._middle.values())
        with collector_paused():
            drawn = self.graph, narrow._skeleton, narrow._proper, self.embedding
            return contract(narrow, read_relation(*drawn, middles))

    def to_dict(self) -> dict[str, Any]:
        """The witness in its JSON form, which `verify` checks."""
        original, narrow = self.original.to_dict(), self.graph.to_dict()
        data: dict[str, Any] = {"format": WITNESS_FORMAT}
        if "name" in original:
            data["name"] = original["name"]
        orders = orders_of(self.graph, self.embedding)
        return data | {
            "kind": self.kind,
            "planar": True,
            "layering": self.original.layering,
            "notes": list(self.original.notes),
            "graph": {key: original[key] for key in ("levels", "edges")},
            "narrow": {
                "levels": narrow["levels"],
                "edges": narrow["edges"],
                "stretches": self._stretches(narrow["edges"]),
            },
            "embedding": embedding_json(self.graph, orders, self.embedding.cuts),
            "crossings": [{"edges": list(pair), "count": n} for pair, n in self.crossings.items()],
        }

    def __repr__(self) -> str:
        count = sum(self.crossings.values())
        return f"<Witness {self.kind}: {counted(count, 'crossing')}, for {self.original!r}>"

    def _repr_svg_(self) -> str | None:
        from satlevel.api._draw import notebook_svg

        return notebook_svg(self)

    def _stretches(self, edges: list[list[Any]]) -> list[dict[str, Any]]:
        names = self.original._json_names
        return [
            {
                "level": level,
                "point": names[point] if point >= 0 else {"edge": ~point},
                "bot": edges[edge][0],
                "top": edges[edge][1],
            }
            for (level, point), edge in self.narrow._stretch.items()
        ]


def witness(
    source: Graph | Assignment,
    kind: str | None = None,
    *,
    seed: int | None = None,
    references: ReferenceSets | None = None,
    max_size: int = MAX_SIZE,
) -> Witness:
    """The Hanani-Tutte witness of a solution, which may be intransitive, already verified.

    `source` is an Assignment of a system of kind level or radial, or a graph. A graph's system is
    made with `references` and solved without transitivity, uniformly at random if there is a
    `seed`; if it has no solution, this raises NotPlanar. A witness with more than `max_size`
    vertices and waypoints, or ten times as many crossings, raises TooLarge.

    >>> witness(LevelGraph([["a", "b", "c"]]), seed=1)
    <Witness level: 0 crossings, for <LevelGraph: 3 vertices, 0 edges, 1 levels>>
    """
    require_limit(max_size)
    if source is None or isinstance(source, Solution):
        raise InputError(
            "expected a graph, or the `assignment` of a Solution that is satisfiable, "
            f"not {type(source).__name__}"
        )
    with collector_paused():
        if isinstance(source, Assignment):
            _refuse_options(source, kind, seed, references)
            narrow, assignment = narrow_form(source.system, max_size=max_size), source
        else:
            graph = as_level_graph(source, kind)
            narrow, assignment = _solved(graph, kind, seed, references, max_size)
        embedding, crossings = draw_and_count(narrow, assignment)
        found = Witness(narrow, embedding, dict(sorted(crossings.items())))
        verify_document(found.to_dict())
    return found


def _solved(
    graph: LevelGraph,
    kind: str | None,
    seed: int | None,
    references: ReferenceSets | None,
    max_size: int,
) -> tuple[NarrowForm, Assignment]:
    tested, skeleton = prepare(graph, kind)
    require_covered(skeleton)
    if not is_planar(graph, kind):  # first, since a no has no size limit
        raise _no_witness(check(graph, kind))
    stretched = stretching(tested, skeleton, references, max_size)
    narrow = NarrowForm(encode(graph, kind, references=references), stretched, max_size)
    assignment = solve(narrow.system, "parity", seed=seed).assignment
    if assignment is None:
        raise _no_witness(check(graph, kind))
    return narrow, assignment


def _no_witness(result: Result) -> SatlevelError:
    if result.obstruction is None:
        return Disagreement(f"a test said no, but {result!r} is verified")
    error = NotPlanar(
        f"{result.graph!r} is not {result.kind} planar, so it has no witness; this error's "
        f"`result` holds an obstruction of {len(result.obstruction.edges)} edges"
    )
    error.result = result
    return error


def _refuse_options(
    assignment: Assignment, kind: str | None, seed: int | None, references: ReferenceSets | None
) -> None:
    if kind not in (None, assignment.system.kind):
        raise InputError(f"the assignment is for kind {assignment.system.kind}, not {kind}")
    if seed is not None or references is not None:
        raise InputError(
            "a seed and reference sets are for a graph; an assignment has no use for them"
        )
