"""What the level and winding systems share: variables that say "u is left of w"."""

from collections.abc import Hashable, Iterator
from itertools import combinations, pairwise

from satlevel._errors import InputError
from satlevel.encodings._constraints import Equation, equation
from satlevel.encodings._system import Rules, System
from satlevel.encodings._variables import LeftOf
from satlevel.graph._proper import Segment


class PairSystem(System):
    """A system with one order for each level, in `_orders[level]`."""

    def left_of(self, u: Hashable, w: Hashable, level: int | None = None) -> int:
        """The literal that says that `u` is left of `w`. Two waypoints need their `level`."""
        if level is None:
            vertices = [point for point in (u, w) if point in self.graph]
            if not vertices:
                raise InputError(f"neither {u!r} nor {w!r} is a vertex, so name their level")
            level = self.graph.level_of(vertices[0])
        return self.literal(LeftOf(level, u, w))

    def _turns(self, level: int, *edges: int) -> list[int]:
        """The variables for the turns of these edges; there are none on lines."""
        return []

    def _geometry(self) -> Rules:
        rules: Rules = {"planarity": self._planarity}
        if self._skeleton.kind.flat:
            rules["neighbours"] = self._neighbours
        if self._skeleton.constraints:
            rules["order"] = self._order
        return rules

    def _planarity(self) -> Iterator[Equation]:
        """Equation (3): independent segments have the same order on both levels of their strip.

        On circles the order changes if just one of them turns.
        """
        for level, strip in enumerate(self._proper.strips):
            here = self._orders[level].before
            there = self._orders[(level + 1) % len(self._orders)].before
            for (e, u, v), (f, w, x) in combinations(strip, 2):
                if u != w and v != x:
                    literals = [here[u][w], there[v][x], *self._turns(level, e, f)]
                    yield equation("planarity", literals, 0, level, (e, f))

    def _neighbours(self) -> Iterator[Equation]:
        """The ends of a flat edge are on the same side of every other point, unless it turns."""
        for level, flat, w in self._points_beside_flats():
            before = self._orders[level].before
            literals = [before[flat.tail][w], before[flat.head][w], *self._turns(level, flat.edge)]
            yield equation("neighbours", literals, 0, level, (flat.edge,))

    def _points_beside_flats(self) -> Iterator[tuple[int, Segment, int]]:
        for level, flats in enumerate(self._proper.flats):
            for flat in flats:
                for point in self._proper.levels[level]:
                    if point not in (flat.tail, flat.head):
                        yield level, flat, point

    def _order(self) -> Iterator[Equation]:
        """Each vertex of an order constraint is left of the next."""
        for row in self._skeleton.constraints:
            for u, w in pairwise(row):
                level = int(self._skeleton.level[u])
                yield equation("order", [self._orders[level].before[u][w]], 1, level)
