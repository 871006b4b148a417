"""Result: a verdict with its certificate."""

from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from satlevel.graph import Embedding, LevelGraph, Obstruction
from satlevel.graph._certificates import embedding_json, orders_of

RESULT_FORMAT = "satlevel-result/1"


@dataclass(frozen=True, repr=False)
class Result:
    """The answer of `check`, already verified.

    `graph` is the graph as tested, less loops and parallel edges; edge indices refer to it.
    `planar` is None when the time limit ended the search. A yes has an `embedding`. A no has an
    `obstruction` and a `proof`, or, where an embedding was `fixed`, a `reason`. `stats` holds
    sizes and times, and is the only part that may differ between two runs.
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

    def __repr__(self) -> str:
        verdict = {True: "planar", False: "not planar", None: "undecided"}[self.planar]
        return f"<Result {self.kind}: {verdict}, for {self.graph!r}>"

    def _view(self) -> dict[str, Any]:
        """The JSON form, sharing the proof and the reason with this result."""
        graph = self.graph.to_dict()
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
