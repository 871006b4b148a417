"""Result: a verdict with its certificate."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from satlevel._errors import Undecided
from satlevel._support import painter
from satlevel._support.collector import collector_paused
from satlevel.certificates._proofs import Json, embedding_json, points_json
from satlevel.formats.internal import FREE
from satlevel.graph import Cut, Embedding, LevelGraph, Obstruction, Waypoint
from satlevel.graph.internal import graph_json, numbering
from satlevel.verifier.internal import verify_document

RESULT_FORMATS = _PLAIN, _NOT_MINIMAL, _WITH_WISHES, _NO_LEVELS = tuple(
    f"satlevel-result/{version}" for version in (1, 2, 3, 4)
)


@dataclass(frozen=True, repr=False)
class Result:
    """The answer of `check`, already verified.

    As a condition, a result is its verdict.

    Attributes:
        graph: The graph as tested, without loops and parallel edges. Edge indices refer to it.
        kind: The kind of planarity that was asked.
        planar: The verdict; None if the time limit ended the search.
        method: The method that decided. On a large graph, `auto` may choose differently from one
            run to the next, and so give another certificate; a named method never does.
        embedding: For a yes, the drawing.
        obstruction: For a no, a part that is not planar by itself.
        proof: Why the obstruction is not planar, in JSON form. Its drawings share equal rows, so
            change only the copy that `to_dict` gives.
        fixed: Which embedding was fixed, if any.
        reason: For a no with a fixed embedding, this stands in place of obstruction and proof.
        notes: What was assumed, ignored or left unfinished on the way.
        stats: Sizes and times.
    """

    graph: LevelGraph
    kind: str
    planar: bool | None
    method: str
    embedding: Embedding | None = None
    obstruction: Obstruction | None = None
    proof: Mapping[str, Any] | None = None
    fixed: str | None = None
    reason: Mapping[str, Any] | None = None
    notes: tuple[str, ...] = ()
    stats: Mapping[str, float] = field(default_factory=dict, compare=False)

    @property
    def minimal(self) -> bool | None:
        """Whether the obstruction is certified to have no piece to spare; None if there is none."""
        return None if self.obstruction is None else "minimality" in (self.proof or ())

    def to_dict(self) -> dict[str, Any]:
        """The result in its JSON form, which `verify` checks. It leaves out `stats`."""
        data = result_json(self)
        return data | {key: _copied(data[key]) for key in ("proof", "reason") if key in data}

    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """Where each vertex lies in the result's picture; it works as `pos` in networkx."""
        return dict(painter.draw(self).positions())

    def waypoints(self) -> dict[int, list[tuple[float, float]]]:
        """By the index of an edge, where it passes the levels between its ends in that picture."""
        return dict(painter.draw(self).waypoints())

    def __bool__(self) -> bool:
        if self.planar is None:
            raise Undecided("an undecided result is neither true nor false")
        return self.planar

    def _repr_svg_(self) -> str | None:
        return painter.notebook_svg(self)

    def __repr__(self) -> str:
        verdict = {True: "planar", False: "not planar", None: "undecided"}[self.planar]
        return f"<Result {self.kind}: {verdict}, for {self.graph!r}>"


def with_stats(result: Result, **stats: float) -> Result:
    """Add to a result's `stats` in place, which is only for one that no user has seen yet."""
    cast("dict[str, float]", result.stats).update(stats)
    return result


@collector_paused()
def verified(result: Result) -> Result:
    """The result, once the verifier has accepted it."""
    verify_document(result_json(result))
    return result


@collector_paused()
def result_json(result: Result) -> Json:
    """The JSON form of a result, which shares its proof and its reason."""
    graph, obstruction = result.graph, result.obstruction
    data = heading_json(_format(result), result, {"planar": result.planar})
    if result.embedding is not None:
        data["embedding"] = embedding_json(graph, result.embedding)
    if obstruction is not None:
        vertices = points_json(
            graph, map(numbering(graph).number.__getitem__, obstruction.vertices)
        )
        data["obstruction"] = {"edges": list(obstruction.edges), "vertices": vertices}
        if graph.constraints:
            data["obstruction"]["constraints"] = list(obstruction.constraints)
        if graph.wishes:
            data["obstruction"]["wishes"] = list(obstruction.wishes)
        data["minimal"] = result.minimal
    for key, value in (("proof", result.proof), ("reason", result.reason)):
        if value is not None:
            data[key] = value
    return data


def _copied(value: Any) -> Any:
    """A copy of JSON data in which no two places share a part."""
    if isinstance(value, dict):
        return {key: _copied(part) for key, part in value.items()}
    return [_copied(part) for part in value] if isinstance(value, list) else value


def _format(result: Result) -> str:
    """The oldest format that can say what the result claims."""
    if result.obstruction is not None and result.graph.layering == FREE:
        return _NO_LEVELS
    if result.graph.wishes:
        return _WITH_WISHES
    return _NOT_MINIMAL if result.minimal is False else _PLAIN


def heading_json(format: str, answer: Any, verdict: Json) -> Json:
    """What every answer begins with: its question, its `verdict`, its notes and its graph."""
    tested = graph_json(answer.graph, {answer.fixed or ""} & {"upward", "rotation"})
    data: Json = {"format": format} | ({"name": tested.pop("name")} if "name" in tested else {})
    data |= {"kind": answer.kind, **verdict, "method": answer.method}
    if answer.fixed is not None:
        data["fixed"] = answer.fixed
    return data | {"layering": answer.graph.layering, "notes": list(answer.notes), "graph": tested}


def restored(document: Json, graph: LevelGraph) -> Result:
    """A saved result of this graph, verified again."""
    verify_document(document)
    embedding = obstruction = None
    if saved := document.get("embedding"):
        embedding = restored_embedding(saved)
    if saved := document.get("obstruction"):
        keys = ("edges", "vertices", "constraints", "wishes")
        obstruction = Obstruction(*(tuple(saved.get(key) or ()) for key in keys))
    verdict = document["kind"], document["planar"], str(document.get("method"))
    proof, fixed, reason = (document.get(key) for key in ("proof", "fixed", "reason"))
    return Result(graph, *verdict, embedding, obstruction, proof, fixed, reason, graph.notes)


def restored_embedding(saved: Json) -> Embedding:
    """The inverse of `embedding_json`, for a drawing that has been verified."""
    levels = (
        tuple(Waypoint(p["edge"]) if isinstance(p, dict) else p for p in level)
        for level in saved["levels"]
    )
    cuts = (Cut(cut["edge"], cut["level"], cut["turn"]) for cut in saved.get("cuts") or ())
    return Embedding(tuple(levels), tuple(cuts))
