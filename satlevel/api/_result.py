"""Result: a verdict with its certificate."""

from collections.abc import Hashable, Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from satlevel._collector import collector_paused
from satlevel._errors import Undecided
from satlevel.graph import Embedding, LevelGraph, Obstruction
from satlevel.graph._certificates import embedding_json, orders_of

RESULT_FORMAT = "satlevel-result/1"


@dataclass(frozen=True, repr=False)
class Result:
    """The answer of `check`, already verified.

    `graph` is the graph as tested, less loops and parallel edges; edge indices refer to it.
    `planar` is None when the time limit ended the search. A yes has an `embedding`. A no has an
    `obstruction` and a `proof`, or, where an embedding was `fixed`, a `reason`. `stats` holds
    sizes and times, and is the only part that may differ between two runs. As a condition, a
    result is its verdict.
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

    def to_dict(self) -> dict[str, Any]:
        """The result in its JSON form, which `verify` checks. It leaves out `stats`."""
        data = self._view()
        return data | {key: deepcopy(data[key]) for key in ("proof", "reason") if key in data}

    def positions(self) -> dict[Hashable, tuple[float, float]]:
        """Where each vertex lies in the result's picture; it works as `pos` in networkx."""
        from satlevel.api._draw import positions_of

        return positions_of(self)

    def waypoints(self) -> dict[int, list[tuple[float, float]]]:
        """By the index of an edge, where it passes the levels between its ends in that picture."""
        from satlevel.api._draw import waypoints_of

        return waypoints_of(self)

    def __bool__(self) -> bool:
        if self.planar is None:
            raise Undecided("an undecided result is neither true nor false")
        return self.planar

    def _repr_svg_(self) -> str | None:
        from satlevel.api._draw import notebook_svg

        return notebook_svg(self)

    def __repr__(self) -> str:
        verdict = {True: "planar", False: "not planar", None: "undecided"}[self.planar]
        return f"<Result {self.kind}: {verdict}, for {self.graph!r}>"

    @collector_paused()
    def _view(self) -> dict[str, Any]:
        """The JSON form, sharing the proof and the reason with this result."""
        graph = self.graph._json({self.fixed or ""} & {"upward", "rotation"})
        data: dict[str, Any] = {"format": RESULT_FORMAT}
        if "name" in graph:
            data["name"] = graph.pop("name")
        data |= {"kind": self.kind, "planar": self.planar, "method": self.method}
        if self.fixed is not None:
            data["fixed"] = self.fixed
        data |= {"layering": self.graph.layering, "notes": list(self.notes), "graph": graph}
        if self.embedding is not None:
            orders = orders_of(self.graph, self.embedding)
            data["embedding"] = embedding_json(self.graph, orders, self.embedding.cuts)
        if self.obstruction is not None:
            data["obstruction"] = {
                "edges": list(self.obstruction.edges),
                "vertices": [self.graph._json_name(v) for v in self.obstruction.vertices],
            }
            if self.graph.constraints:
                data["obstruction"]["constraints"] = list(self.obstruction.constraints)
        for key, value in (("proof", self.proof), ("reason", self.reason)):
            if value is not None:
                data[key] = value
        return data
