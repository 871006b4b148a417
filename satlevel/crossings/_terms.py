"""What could cross, as arrays. `satlevel.encodings.CrossingSystem` is the readable form of this.

A *node* is a yes-or-no variable. Node 0 is the constant false. On circles, a node for each segment
follows, which says that it turns. Each of the others says "p is left of q" for two points of one
level. A *literal* is 2 * node, plus 1 if it is negated.

A *term* is two segments that may cross, with up to four literals. They cross an odd number of times
exactly when an odd number of these are true. On lines, for instance, the segments uv and wx cross
when "u is left of w" and "v is left of x" differ.
"""

from collections.abc import Sequence

import numpy as np

from satlevel.crossings._annealing import Drawing
from satlevel.crossings._proper import Proper, counting_up
from satlevel.graph.internal import (
    CLUSTERS,
    FloatArray,
    IntArray,
    Statement,
    closing_edges,
    demands,
)

_TRUE = 1
"""The literal that negates node 0."""


def count_terms(proper: Proper) -> float:
    """About how many terms and nodes the model has, found without making it."""
    strips = np.bincount(proper.level[proper.head]).astype(float)
    widths = proper.widths.astype(float)
    ordered = sum(len(row) ** 2 for row in proper.skeleton.constraints)
    clustered = 4 * widths[proper.level[proper.home > 0]].sum() + len(proper.parent) ** 2
    return float(strips @ strips + widths @ widths + ordered + clustered) / 2


class Terms:
    """Row t of `literals` has term t's four literals, of which unused ones are false.

    The first `count` terms are crossings, each between the two segments in its row of `_pairs`. The
    others say that an order constraint or a wish is broken, so they must be 0. The clusters lie in
    an order too, so they count as the points of one more level, which `firsts` includes.
    """

    def __init__(self, proper: Proper) -> None:
        self.proper = proper
        self.firsts = np.append(proper.firsts, len(proper.level) + len(proper.parent) - 1)
        self._places = counting_up(np.diff(self.firsts))
        self._turns = len(proper.edge) * proper.circles
        self._own = 1 + self._turns + self._places.cumsum() - self._places
        """For each point, the first of the nodes that pair it with a lower point of its level."""
        self.rows: IntArray = self._own + self._places - np.arange(len(self._places))
        """Two points p < q have the node `rows[q] + p`."""
        self.nodes = 1 + self._turns + int(self._places.sum())
        segments, crossing = self._crossing()
        ordered, (self._wished, wished) = _ordered_pairs(proper), self._wishes()
        given = np.stack((self.left_of(*ordered.T), np.full(len(ordered), _TRUE)), axis=1)
        broken = np.pad(np.concatenate((given, wished)), ((0, 0), (0, 2)))
        self.count, self._pairs = len(crossing), np.concatenate((segments, ordered))
        self.literals: IntArray = np.concatenate((crossing, broken))

    def left_of(self, p: IntArray, q: IntArray) -> IntArray:
        """The literals for "point p is left of point q"."""
        literals: IntArray = 2 * (self.rows[np.maximum(p, q)] + np.minimum(p, q)) + (p > q)
        return literals

    def _crossing(self) -> tuple[IntArray, IntArray]:
        """Each two segments or arcs that can cross, an arc first, and their literals."""
        proper = self.proper
        one, other = _pairs_within(proper.level[proper.head])
        swap = proper.arc[other] & ~proper.arc[one]
        one, other = np.where(swap, other, one), np.where(swap, one, other)
        u, v, w, x = proper.tail[one], proper.head[one], proper.tail[other], proper.head[other]
        arc, arcs = proper.arc[one], proper.arc[other]
        tails, heads = (proper.ports[other] - proper.ports[one]).T * ~arc
        # Two segments that share an end cannot cross, unless they meet it at different ports.
        apart = ((v != x) | (heads != 0)) & np.where(arc, u != x, (u != w) | (tails != 0))
        apart &= ~(arcs & ((u == w) | (v == w)))
        turn = 2 * (1 + np.arange(len(proper.edge))) * proper.circles
        columns = (  # at one point, the ports say which end is left
            np.where(arc, self.left_of(u, x), np.where(u == w, tails > 0, self.left_of(u, w))),
            np.where(v == x, heads > 0, self.left_of(v, x)),
            np.where(arcs, self.left_of(u, w), turn[one]),
            np.where(arcs, self.left_of(v, w), turn[other] * ~arc),
        )
        return np.stack((one, other), axis=1)[apart], np.stack(columns, axis=1)[apart]

    def _wishes(self) -> tuple[list[Statement], IntArray]:
        """The premises of the wishes, and the two literals that each makes equal."""
        proper, said, points = self.proper, [], []
        number = proper.numbers() if proper.skeleton.wishes else {}
        number |= {
            (CLUSTERS, wish): len(proper.level) + i for i, wish in enumerate(proper.wish[1:])
        }
        for statement, one, other in demands(proper.skeleton):
            said.append(statement)
            points += [number[at, p] for at, *two in (one, other or one) for p in two]
        literals = self.left_of(*np.array(points, np.int64).reshape(-1, 2).T).reshape(-1, 2)
        literals[[statement.rule == "edge_order" for statement in said], 1] = _TRUE
        return said, literals

    def without_forest_turns(self) -> IntArray:
        """`literals`, as if the edges of a spanning forest could not turn.

        That leaves most terms with two literals, which the search for cuts needs. Terms that add up
        to 0 = 1 in this form do so in full too, as for `EdgewiseEncoding`. That does not hold where
        the order on a circle is given, so then all turns stay.
        """
        proper, skeleton = self.proper, self.proper.skeleton
        kept = np.ones(self.nodes, np.bool_)
        if skeleton.kind.circles and not skeleton.constraints:
            kept[1 : 1 + len(proper.edge)] = False
            closing = closing_edges(skeleton.tail.tolist(), skeleton.head.tolist())
            kept[1 + proper.edge.searchsorted(closing)] = True
        literals: IntArray = self.literals * kept[self.literals >> 1]
        return literals

    def points(self) -> tuple[IntArray, IntArray]:
        """The points p < q of each node "p is left of q". These nodes come last."""
        return _pairs_in_runs(self._places)

    def nodes_in(self, drawing: Drawing) -> IntArray:
        """The value of each node; those of the clusters are left false."""
        (p, q), places = self.points(), np.append(drawing.places, 0 * self.proper.parent)
        return np.concatenate(([0], drawing.turns[: self._turns] & 1, places[p] < places[q]))

    def ranks(self, nodes: IntArray) -> FloatArray:
        """For each point, how many others these values of the nodes put left of it.

        A circle is read from its first point, which also undoes `without_forest_turns`.
        """
        proper, (p, q) = self.proper, self.points()
        left = nodes[self.nodes - len(p) :].astype(np.bool_)
        if proper.circles and not proper.skeleton.constraints:
            moved, first = np.zeros(len(proper.level), np.bool_), p == proper.offsets[p]
            moved[q[first]] = ~left[first]
            left ^= moved[p] ^ moved[q]
        counts = np.bincount(np.where(left, q, p), minlength=len(self._places))
        return counts[: len(proper.level)].astype(float)

    def odd_pairs(self, nodes: IntArray) -> int:
        """How many terms these values of the nodes make 1. On lines, these are the crossings."""
        true = nodes[self.literals >> 1] ^ self.literals
        return int((true[: self.count].sum(axis=1) & 1).sum())

    def statement(self, term: int) -> Statement:
        """A term as a proof names it: by its strip and its edges."""
        if term >= len(self._pairs):
            return self._wished[term - len(self._pairs)]
        proper, pair = self.proper, self._pairs[term]
        if term >= self.count:
            return self.about("given", pair)
        level = proper.level[proper.tail[pair[0]]] - proper.arc[pair[0]]
        return Statement("cross", int(level), tuple(sorted(proper.edge[pair].tolist())))

    def unknown(self, node: int) -> Statement:
        """A node other than the constant, as a proof names it."""
        proper = self.proper
        if node <= self._turns:
            level = int(proper.level[proper.tail[node - 1]])
            return Statement("turn", level, (int(proper.edge[node - 1]),))
        later = int(self._own.searchsorted(node, "right")) - 1
        return self.about("left", np.array([node - self.rows[later], later]))

    def about(self, rule: str, points: IntArray | Sequence[int]) -> Statement:
        """A statement about points of one level, or about clusters."""
        proper, count = self.proper, len(self.proper.level)
        if points[0] >= count:
            return Statement(rule, 0, wishes=tuple(proper.wish[p - count + 1] for p in points))
        return Statement(rule, int(proper.level[points[0]]), (), (*proper.code[points].tolist(),))


def _pairs_within(groups: IntArray) -> tuple[IntArray, IntArray]:
    """Each two indices that are in the same group."""
    order = groups.argsort(kind="stable")
    earlier, later = _pairs_in_runs(counting_up(np.bincount(groups)))
    return order[earlier], order[later]


def _pairs_in_runs(places: IntArray) -> tuple[IntArray, IntArray]:
    """Each two indices i < j of one run, where `places` counts up from 0 in each run."""
    later = np.arange(len(places)).repeat(places)
    return later - places[later] + counting_up(places), later


def _ordered_pairs(proper: Proper) -> IntArray:
    """Each two points of one order constraint, the left one first."""
    rows = proper.skeleton.constraints
    number = (proper.code >= 0).nonzero()[0][proper.code[proper.code >= 0].argsort()]
    members = number[np.array([vertex for row in rows for vertex in row], np.int64)]
    pairs = _pairs_within(np.arange(len(rows)).repeat([len(row) for row in rows]))
    return np.unique(np.stack([members[side] for side in pairs], axis=1), axis=0)
