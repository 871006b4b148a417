"""Evidence: what a method has learnt on the way to its verdict, in a skeleton's numbers."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from satlevel._support.limits import Limits
from satlevel.graph._certificates import Cut
from satlevel.graph._skeleton import Orders, Part, Skeleton
from satlevel.graph._wishes import Ports


class Pieces(NamedTuple):
    """A subgraph: edges and order constraints with the vertices that they name, and more."""

    edges: Sequence[int]
    vertices: Sequence[int] = ()
    constraints: Sequence[int] = ()
    wishes: Sequence[int] = ()


class Statement(NamedTuple):
    """A premise of a proof, by its rule; or an unknown, whose rule is `left` or `turn`.

    One that names `wishes` but neither edges nor points is about the order of those clusters.
    """

    rule: str
    level: int
    edges: tuple[int, ...] = ()
    points: tuple[int, ...] = ()
    wishes: tuple[int, ...] = ()


class Refutation(NamedTuple):
    """Premises that no drawing meets.

    They are equations that add up to 0 = 1, unless they come with their `clauses`, on variables
    that stand for `unknowns`. The `lemmas` that refute the clauses are found later, unless given.
    Premises of the rule `cycle` list the edges of cycles that wind in a way that no drawing can.
    """

    premises: Sequence[Statement]
    clauses: list[list[int]] | None = None
    unknowns: Mapping[int, Statement] = {}
    lemmas: list[list[int]] | None = None


class Conflict(NamedTuple):
    """Pieces that are not planar by themselves. The conflict came to light at their first edge."""

    pieces: Pieces
    refutation: Refutation | None = None

    def lifted(self, part: Part) -> "Conflict":
        """The conflict of a part, in the numbers of the whole."""
        points, (edges, vertices, constraints, wishes) = part.points(), self.pieces

        def lift(said: Statement) -> Statement:
            return Statement(
                said.rule,
                said.level + part.first_level,
                tuple(~points[~edge] for edge in said.edges),
                tuple(points[point] for point in said.points),
                tuple(part.wishes[index] for index in said.wishes),
            )

        pieces = Pieces(
            [~points[~edge] for edge in edges],
            [points[vertex] for vertex in vertices],
            [part.constraints[index] for index in constraints],
            [part.wishes[index] for index in wishes],
        )
        if self.refutation is None:
            return Conflict(pieces)
        premises, clauses, unknowns, lemmas = self.refutation
        unknowns = {variable: lift(unknown) for variable, unknown in unknowns.items()}
        return Conflict(pieces, Refutation([*map(lift, premises)], clauses, unknowns, lemmas))


@dataclass(frozen=True, slots=True)
class Decision:
    """A method's verdict. A yes may come with `orders`, and a no with a way to `explain` it.

    Explaining goes on from what the method has in hand, and is left until someone asks.
    """

    planar: bool
    orders: Orders | None = None
    explain: Callable[[Limits], Conflict] | None = field(default=None, compare=False)
    cuts: Sequence[Cut] | None = None
    """The cuts that go with the orders, if the method knows them."""


Decider: TypeAlias = Callable[[Skeleton, Limits, bool], Decision]
"""`decide(skeleton, limits, embed)`; with `embed`, the orders of a yes are wanted."""


def conflict_of(skeleton: Skeleton, refutation: Refutation) -> Conflict:
    """A refutation, with just the pieces that it speaks of."""
    said = [*refutation.premises, *refutation.unknowns.values()]
    points = {point for statement in said for point in statement.points}
    edges = {edge for statement in said for edge in statement.edges}
    listed = sorted(edges.union(~point for point in points if point < 0))
    if not (points or skeleton.wishes):
        return Conflict(Pieces(listed), refutation)
    constraints = sorted({skeleton.constraint_of(*s.points) for s in said if s.rule == "order"})
    ends = Counter([*skeleton.tail[listed].tolist(), *skeleton.head[listed].tolist()])
    points.difference_update(ends, *(skeleton.constraints[index] for index in constraints))
    wishes = {index for statement in said for index in statement.wishes}
    wishes.update(
        i for i, w in enumerate(skeleton.wishes) if isinstance(w, Ports) and ends[w.vertex] > 1
    )
    isolated = sorted(point for point in points if point >= 0)
    return Conflict(Pieces(listed, isolated, constraints, sorted(wishes)), refutation)
