"""The variables that put the points of a level in a row."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from satlevel.encodings._constraints import Clause, Equation
from satlevel.graph._model import IntArray


@dataclass(frozen=True)
class Order:
    """`before[u][w]` is the literal that says that point `u` comes before point `w`.

    On a circle the row starts after the point `reference`, if there is one.
    """

    level: int
    before: dict[int, dict[int, int]]
    reference: int | None = None

    @cached_property
    def matrix(self) -> IntArray:
        """The same literals by the points' places in `before`, with 0 on the diagonal."""
        rows = [[row.get(w, 0) for w in self.before] for row in self.before.values()]
        return np.array(rows, np.int64).reshape(len(rows), len(rows))

    def consistency(self) -> Iterator[Equation]:
        """Equations (1) and (4): of two points, exactly one comes first."""
        for u, row in self.before.items():
            for w, uw in row.items():
                if uw < self.before[w][u]:
                    yield Equation("consistency", (uw, self.before[w][u]), 1, self.level)

    def transitivity(self) -> Iterator[Clause]:
        """Equations (2) and (5): u before w and w before y put u before y."""
        before = self.before
        for u, w, y in permutations(before, 3):
            yield Clause("transitivity", (-before[u][w], -before[w][y], before[u][y]), self.level)

    def sorted_by(self, values: NDArray[np.bool_]) -> list[int]:
        """The level from left to right, by values that are transitive."""
        points = list(self.before)
        ranks = tournament(self.matrix, values).sum(axis=0)
        start = [] if self.reference is None else [self.reference]
        return start + [points[i] for i in np.argsort(ranks, kind="stable")]


def tournament(matrix: IntArray, values: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Which literals of the matrix are true, when variable `i` has the value `values[i - 1]`."""
    if len(matrix) < 2:
        return np.zeros(matrix.shape, np.bool_)
    true: NDArray[np.bool_] = (values[np.abs(matrix) - 1] == (matrix > 0)) & (matrix != 0)
    return true


def cycles(beats: NDArray[np.bool_], most: int | None = None) -> Iterator[Sequence[list[int]]]:
    """For each `i`, the triples `[i, j, k]` with `i` least that beat one another in a ring.

    If there are more than `most` of them, an even sample is given.
    """
    if np.array_equal(np.sort(beats.sum(axis=0)), np.arange(len(beats))):
        return
    for i in range(len(beats)):
        later = slice(i + 1, None)
        rings = np.argwhere(beats[i, later, None] & beats[later, later] & beats[None, later, i])
        if len(rings):
            rings = rings if most is None else rings[:: (len(rings) - 1) // most + 1]
            yield np.insert(rings + i + 1, 0, i, axis=1).tolist()
