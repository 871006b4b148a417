"""The facts that a proof may start from, each derived here from the graph.

They speak of two sorts of unknown: (level, u, w), "u is left of w", and (level, edge), "the edge
crosses the seam of the circles an odd number of times in the strip after the level". All clusters
lie in one order too, which is as a level without a number.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count, pairwise, product
from typing import Any

from satlevel._errors import InvalidCertificate
from satlevel.verifier._claim import Claim, Point, field, read_point, require, show

Equation = tuple[set[int], int]
"""The sum of some unknowns is 0 or 1."""


class Premises:
    """Turns a proof's premises into equations and clauses over numbered unknowns."""

    def __init__(self, claim: Claim) -> None:
        self._claim = claim
        self._literals: dict[Hashable, int] = defaultdict(count(1).__next__)
        self._number = self._literals.__getitem__
        self._chosen: set[tuple[str, int]] = set()
        self._ports = claim.offsets()

    def declare(self, unknown: Any) -> int:
        """The literal for {"level", "left", "right"}, {"level", "edge"} or {"clusters"}."""
        if isinstance(unknown, dict) and "clusters" in unknown:
            return self._in_a_row(unknown, 2)[0]
        level = field(unknown, "level", int, "a variable")
        if "edge" in unknown:
            return self._number((level, field(unknown, "edge", int, "a variable")))
        u, w = (self._point(unknown.get(key), level) for key in ("left", "right"))
        return self._left_of(level, u, w)

    def equation(self, premise: Any) -> list[int]:
        """Literals of which, in any crossing-free drawing, an even number are true."""
        rule, level = field(premise, "rule", str, "a premise"), self._level(premise)
        if rule == "planarity":  # two segments change their order only if just one of them turns
            edges = field(premise, "edges", list, "a premise")
            require(len(edges) == 2, "a planarity premise needs two edges")
            (u, v), (w, x) = self._segment(edges[0], level), self._segment(edges[1], level)
            literals = self._ends(level, u, w, edges) + self._ends(
                self._claim.following(level), v, x, edges
            )
        elif rule == "neighbours":  # a flat edge has a point between its ends only if it turns
            edges = [self._edge(premise.get("edge"))]
            u, v = self._claim.edges[edges[0]]
            flat = self._claim.span(edges[0]) == 0 and self._claim.level_of[u] == level
            require(flat, f"edge {edges[0]} is not a flat edge of level {level}")
            w = self._point(premise.get("point"), level)
            literals = [self._left_of(level, u, w), self._left_of(level, v, w)]
        else:
            return self._wished(rule, level, premise)
        for edge in edges if self._claim.circles else ():
            literals.append(self._number((level, edge)))
        return literals

    def clauses(self, premise: Any) -> list[list[int]]:
        """Clauses that some crossing-free drawing satisfies, if there is one at all."""
        rule = field(premise, "rule", str, "a premise")
        if rule == "order":
            index = field(premise, "constraint", int, "a premise")
            require(
                index in self._claim.constraints, f"constraint {index} is not in the obstruction"
            )
            pairs = pairwise(self._claim.constraints[index])
            return [[self._left_of(self._claim.level_of[u], u, w)] for u, w in pairs]
        if rule == "transitivity":
            return [[-literal for literal in self._in_a_row(premise, 3)]]
        level = self._level(premise)
        if rule == "straight":  # any one segment of a strip can be untwisted
            self._choose(rule, level)
            self._segment(premise.get("edge"), level)
            return [[-self._number((level, premise["edge"]))]]
        if rule == "first":  # any one point of a circle can be rotated to the front
            self._choose(rule, level)
            points = self._points(premise, level)
            return [[self._left_of(level, points[0], w)] for w in points[1:]]
        return clauses_of(even(self.equation(premise)))

    def _wished(self, rule: str, level: int, premise: Any) -> list[int]:
        claim, wishes = self._claim, field(premise, "wishes", list, "a premise", [])
        require(rule in ("edge_order", "cluster", "sides"), f"rule {rule!r} gives no equation")
        known = claim.orders if rule == "edge_order" else claim.clusters
        named = len(wishes) == 1 + (rule == "sides") and all(
            type(i) is int and i in known for i in wishes
        )
        require(named, f"a premise of rule {rule} needs wishes that are in the obstruction")
        if rule == "edge_order":  # the first edge's next point is not right of the second's
            (vertex, place), edges = (
                claim.orders[wishes[0]],
                field(premise, "edges", list, "a premise"),
            )
            ways = [claim.next_point(vertex, e) for e in map(self._edge, edges) if e in place]
            two = (
                len(ways) == len(edges) == 2 and ways[0][:2] == ways[1][:2] and ways[0][1] == level
            )
            require(
                two and place[edges[0]] < place[edges[1]],
                f"wish {wishes[0]} does not order the edges {edges}",
            )
            return [self._left_of(level, ways[1][2], ways[0][2])]
        points = self._points(premise, level)
        inside = [[claim.holds(cluster, point) for point in points] for cluster in wishes]
        if rule == "cluster":  # no point from outside lies between two of the cluster's
            require(
                inside == [[True, True, False]],
                "a cluster premise needs two points inside and one outside",
            )
            return [self._left_of(level, point, points[2]) for point in points[:2]]
        apart = claim.clusters[wishes[0]].isdisjoint(claim.clusters[wishes[1]])
        require(
            apart and inside == [[True, False], [False, True]],
            "sides needs a point each of two clusters that are apart",
        )
        return [self._left_of(level, *points), self._left_of(None, *wishes)]

    def _ends(self, level: int, u: Point, w: Point, edges: list[int]) -> list[int]:
        """Literals whose sum is 1 exactly if the first edge's end is left of the other's."""
        if u != w:
            return [self._left_of(level, u, w)]
        one, other = (self._ports.get((u, edge), 0) for edge in edges)  # type: ignore[arg-type]
        require(one != other, f"edges {edges} share an end on level {level}")
        return [self._number("any"), -self._number("any")] if one < other else []

    def _in_a_row(self, premise: Any, length: int) -> list[int]:
        """That each of some points, or clusters, is left of the next, and the last of the first."""
        level = None if "clusters" in premise else self._level(premise)
        row = (
            field(premise, "clusters", list, "a premise")
            if level is None
            else self._points(premise, level)
        )
        known = level is not None or all(type(i) is int and i in self._claim.clusters for i in row)
        require(
            known and len(row) == length,
            f"the proof needs {length} points, or clusters of the obstruction",
        )
        return [self._left_of(level, u, w) for u, w in pairwise([*row, row[0]])]

    def _points(self, premise: Any, level: int) -> list[Point]:
        return [self._point(point, level) for point in field(premise, "points", list, "a premise")]

    def _choose(self, rule: str, level: int) -> None:
        require(self._claim.circles, f"rule {rule} holds only on circles")
        require((rule, level) not in self._chosen, f"rule {rule} is used twice on level {level}")
        self._chosen.add((rule, level))

    def _left_of(self, level: int | None, u: Point, w: Point) -> int:
        if u == w:
            raise InvalidCertificate(f"the proof compares {show(u)} with itself")
        return -self._literals.get((level, w, u), 0) or self._number((level, u, w))

    def _level(self, premise: Any) -> int:
        level: int = field(premise, "level", int, "a premise")
        if level not in self._claim.levels:
            raise InvalidCertificate(f"the obstruction does not reach level {level}")
        return level

    def _edge(self, edge: Any) -> int:
        if type(edge) is not int or edge not in self._claim.edges:
            raise InvalidCertificate(
                f"the proof uses edge {edge!r}, which is not in the obstruction"
            )
        return edge

    def _segment(self, edge: Any, level: int) -> tuple[Point, Point]:
        tail, head = self._claim.edges[self._edge(edge)]
        steps, span = self._claim.steps(edge, level), self._claim.span(edge)
        if not 0 <= steps < span:
            raise InvalidCertificate(
                f"edge {edge} does not run through the strip after level {level}"
            )
        return tail if steps == 0 else (edge,), head if steps == span - 1 else (edge,)

    def _point(self, value: Any, level: int) -> Point:
        point = read_point(value, "the proof")
        if isinstance(point, tuple):
            edge = self._edge(point[0])
            there = level in self._claim.levels
            there = there and 0 < self._claim.steps(edge, level) < self._claim.span(edge)
        else:
            there = self._claim.level_of.get(point) == level
        require(there, f"{show(point)} is not on level {level} of the obstruction")
        return point


def even(literals: Iterable[int]) -> Equation:
    """The equation that an even number of the literals are true."""
    unknowns: set[int] = set()
    side = 0
    for literal in literals:
        if literal < 0:
            literal, side = -literal, side ^ 1
        if literal in unknowns:
            unknowns.remove(literal)
        else:
            unknowns.add(literal)
    return unknowns, side


def clauses_of(equation: Equation) -> list[list[int]]:
    """One clause against each way of breaking an equation."""
    unknowns, side = equation
    return [
        [sign * unknown for sign, unknown in zip(signs, unknowns, strict=True)]
        for signs in product((1, -1), repeat=len(unknowns))
        if signs.count(-1) % 2 != side
    ]
