"""Writing evidence in the verifier's terms (docs/certificates.md), one writer for each type."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeAlias

from satlevel._support.limits import Limits
from satlevel.graph import Cut, Embedding, LevelGraph, Waypoint
from satlevel.graph.internal import Refutation, Statement, json_names, numbering
from satlevel.parity.internal import Drawing
from satlevel.solvers.internal import lemmas_against

Json: TypeAlias = dict[str, Any]


def embedding_json(graph: LevelGraph, embedding: Embedding) -> Json:
    """A drawing."""
    names, number = json_names(graph), numbering(graph).number
    levels = [
        [{"edge": p.edge} if isinstance(p, Waypoint) else names[number[p]] for p in level]
        for level in embedding.levels
    ]
    return {"levels": levels, "cuts": [Cut(*cut)._asdict() for cut in embedding.cuts]}


def minimality_json(graph: LevelGraph, drawings: dict[tuple[str, int], Drawing]) -> list[Json]:
    """The drawings of an obstruction without each piece. Equal rows and points are one object."""
    distinct = set().union(*[orders for orders, _ in drawings.values()])
    points, names = set().union(*distinct), json_names(graph)
    named = dict(zip(points, points_json(graph, points), strict=True))
    rows = {order: [named[point] for point in order] for order in distinct}
    return [
        {
            "without": {sort: names[number] if sort == "vertex" else number},
            "levels": [rows[order] for order in orders],
            "cuts": [{"edge": edge, "level": level, "turn": turn} for edge, level, turn in cuts],
        }
        for (sort, number), (orders, cuts) in drawings.items()
    ]


def points_json(graph: LevelGraph, points: Iterable[int]) -> list[Any]:
    """Points of the graph's skeleton."""
    names = json_names(graph)
    return [names[point] if point >= 0 else {"edge": ~point} for point in points]


def refutation_json(
    graph: LevelGraph, refutation: Refutation, constraints: Sequence[int], limits: Limits
) -> Json:
    """A winding, parity or clausal proof. `constraints` are the constraints that it may use."""
    premises, clauses, unknowns, lemmas = refutation
    if cycles := [list(premise.edges) for premise in premises if premise.rule == "cycle"]:
        return {"type": "winding", "cycles": cycles}
    stated = [statement_json(graph, p) for p in premises if p.rule not in ("order", "first")]
    if clauses is None:
        return {"type": "parity", "equations": stated}
    firsts: dict[int, list[int]] = {}  # the verifier takes one premise for all of a level's
    for premise in (premise for premise in premises if premise.rule == "first"):
        firsts.setdefault(premise.level, [premise.points[0]]).append(premise.points[1])
    stated += (statement_json(graph, Statement("first", at, (), (*firsts[at],))) for at in firsts)
    stated += ({"rule": "order", "constraint": index} for index in constraints)
    lemmas = lemmas_against(clauses, limits) if lemmas is None else lemmas
    return clausal_json(stated, lemmas, lambda v: statement_json(graph, unknowns[v]))


def clausal_json(
    premises: list[Json], lemmas: list[list[int]], unknown: Callable[[int], Json]
) -> Json:
    """The proof that the premises' clauses lead through these lemmas to a contradiction."""
    used = sorted({abs(literal) for lemma in lemmas for literal in lemma})
    number = {variable: index for index, variable in enumerate(used, 1)}
    return {
        "type": "clausal",
        "premises": premises,
        "variables": [unknown(variable) for variable in used],
        "lemmas": [[number[i] if i > 0 else -number[-i] for i in lemma] for lemma in lemmas],
    }


def statement_json(graph: LevelGraph, statement: Statement) -> Json:
    """A premise or an unknown."""
    rule, level, edges, numbers, wishes = statement
    if rule == "planarity":
        return {"rule": rule, "level": level, "edges": list(edges)}
    said: Json = {} if rule in ("left", "turn") else {"rule": rule}
    if wishes and not (edges or numbers):
        return said | {"clusters": list(wishes)}
    said |= {"level": level} | ({"wishes": list(wishes)} if wishes else {})
    if edges:
        said |= {"edge": edges[0]} if len(edges) == 1 else {"edges": list(edges)}
    points = points_json(graph, numbers)
    if rule in ("left", "given"):
        said["left"], said["right"] = points
    elif points:
        said |= {"point": points[0]} if rule == "neighbours" else {"points": points}
    return said
