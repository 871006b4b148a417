"""Stating the proof of a no, in the form that the verifier reads (docs/certificates.md)."""

from collections.abc import Sequence
from typing import Any

from satlevel._limits import Limits
from satlevel.decoders._obstruction import Pieces
from satlevel.decoders._search import Refuted, refute
from satlevel.encodings import Equation, System, Turns
from satlevel.encodings._encode import build_winding
from satlevel.graph import Cut, LevelGraph
from satlevel.graph._certificates import embedding_json
from satlevel.graph._diamonds import Decider
from satlevel.graph._proper import count_points
from satlevel.graph._routing import route
from satlevel.graph._skeleton import Part, Skeleton
from satlevel.solvers._elimination import Elimination
from satlevel.solvers._pysat import lemmas_against

Json = dict[str, Any]

MINIMALITY_LIMIT = 2_000_000
"""The format lets the drawings that show minimality be left out past this many points."""


def prove(
    graph: LevelGraph, skeleton: Skeleton, pieces: Pieces, limits: Limits, decide: Decider
) -> Json:
    """The proof that `pieces` are not planar, with drawings by `decide` to show them minimal."""
    part = pieces.of(skeleton)
    proof = _Writer(graph, part).refutation(limits)
    size = part.skeleton.height + count_points(part.skeleton)
    if sum(map(len, pieces)) * size <= MINIMALITY_LIMIT:
        proof["minimality"] = _minimality(graph, skeleton, pieces, limits, decide)
    return proof


def _minimality(
    graph: LevelGraph, skeleton: Skeleton, pieces: Pieces, limits: Limits, decide: Decider
) -> list[Json]:
    edges, _, constraints = pieces
    vertices = pieces.of(skeleton).vertices.tolist()
    whole = Pieces(edges, vertices, constraints)
    trials = [
        *(({"edge": e}, whole._replace(edges=_less(edges, e))) for e in edges),
        *(
            ({"constraint": c}, whole._replace(constraints=_less(constraints, c)))
            for c in constraints
        ),
        *(
            ({"vertex": graph._json_names[v]}, whole._replace(vertices=_less(vertices, v)))
            for v in pieces.vertices
        ),
    ]
    drawings = []
    for without, rest in trials:
        part = rest.of(skeleton)
        orders = decide(part.skeleton, limits, True).orders
        assert orders is not None, "a minimal obstruction has no piece to spare"
        turns = route(part.skeleton, orders) if skeleton.kind.circles else None
        cuts = [Cut(rest.edges[e], part.first_level + at, turn) for e, at, turn in turns or ()]
        drawings.append({"without": without, **embedding_json(graph, part.lift(orders), cuts)})
    return drawings


def _less(items: list[int], item: int) -> list[int]:
    return [other for other in items if other != item]


class _Writer:
    """Turns constraints of an obstruction's winding system into premises about the whole graph."""

    def __init__(self, graph: LevelGraph, part: Part) -> None:
        self._graph = graph
        self._part = part

    def refutation(self, limits: Limits) -> Json:
        skeleton = self._part.skeleton
        if not skeleton.constraints:
            system = build_winding(skeleton, False, limits)
            equations = (c for c in system.constraints() if isinstance(c, Equation))
            elimination = Elimination(equations, limits)
            if not elimination.solvable:
                premises = [self._premise(system, e) for e in elimination.refutation()]
                return {"type": "parity", "equations": premises}
        refuted = refute(skeleton, limits)
        assert refuted is not None, "an obstruction is not planar"
        return self._clausal(refuted, limits)

    def _clausal(self, refuted: Refuted, limits: Limits) -> Json:
        system = refuted.system
        premises: list[Json] = [{"rule": "order", "constraint": c} for c in self._part.constraints]
        equations = refuted.equations()
        premises += (
            self._premise(system, e) for e in equations if e.rule not in ("order", "first")
        )
        for level in sorted({e.level for e in equations if e.rule == "first"}):
            first = system._anchors[0][level]
            points = [first, *_less(system._proper.levels[level], first)]
            premises.append(self._on_points("first", level, points))
        clauses = [clause for equation in equations for clause in equation.clauses()]
        for ring in refuted.rings:
            premises.append(self._on_points("transitivity", ring.order, refuted.points(ring)))
            clauses.append(refuted.clause(ring))
        lemmas = lemmas_against(clauses, limits)
        used = sorted({abs(literal) for lemma in lemmas for literal in lemma})
        number = {variable: index for index, variable in enumerate(used, 1)}
        return {
            "type": "clausal",
            "premises": premises,
            "variables": [self._variable(system, variable) for variable in used],
            "lemmas": [[number[i] if i > 0 else -number[-i] for i in lemma] for lemma in lemmas],
        }

    def _premise(self, system: System, equation: Equation) -> Json:
        premise: Json = {"rule": equation.rule, "level": self._part.first_level + equation.level}
        edges = [int(self._part.edges[edge]) for edge in equation.edges]
        if equation.rule == "planarity":
            return premise | {"edges": edges}
        if equation.rule == "straight":
            return premise | {"edge": edges[0]}
        one, other = (set(system._meanings[v - 1][2]) for v in equation.variables[:2])
        return premise | {"edge": edges[0], "point": self._point((one & other).pop())}

    def _on_points(self, rule: str, level: int, points: Sequence[int]) -> Json:
        level += self._part.first_level
        return {"rule": rule, "level": level, "points": [self._point(point) for point in points]}

    def _variable(self, system: System, variable: int) -> Json:
        form, level, points, *edge = system._meanings[variable - 1]
        level += self._part.first_level
        if form is Turns:
            return {"level": level, "edge": int(self._part.edges[edge[0]])}
        return {"level": level, "left": self._point(points[0]), "right": self._point(points[1])}

    def _point(self, point: int) -> Any:
        if point < 0:
            return {"edge": int(self._part.edges[~point])}
        return self._graph._json_names[self._part.vertices[point]]
