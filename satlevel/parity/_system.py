"""FastSystem: the arrays that the kernels work on, sized before they are allocated."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from satlevel._errors import TooLarge
from satlevel._support.cached import remembered
from satlevel._support.kernels import run, worth_the_wait
from satlevel._support.limits import Limits
from satlevel.graph.internal import IntArray, Skeleton
from satlevel.parity import _store, _tables
from satlevel.parity._equations import impose_all, mark_core
from satlevel.parity._opened import opened
from satlevel.parity._rows import impose_by_rows

_MOST_VARIABLES = 2**30  # a literal must fit 32 bits
_FEW_VERTICES = 64
_SCATTER = 2654435761  # 2**32 over the golden ratio
_BYTES_PER_POINT = 72
_BYTES_PER_VARIABLE = 4
_BYTES_PER_EXPLAINED_VARIABLE = 24


class Size(NamedTuple):
    """The width of each level, and how many points and pair variables that makes."""

    widths: IntArray
    points: int
    pairs: int

    def memory(self, explain: bool = False) -> int:
        """The bytes that a `FastSystem` of this size takes."""
        each = _BYTES_PER_EXPLAINED_VARIABLE if explain else _BYTES_PER_VARIABLE
        return _BYTES_PER_POINT * self.points + each * self.pairs


@remembered
def measure(skeleton: Skeleton) -> Size:
    """The size of a skeleton's system, in time linear in the skeleton."""
    if skeleton.kind.wraps and len(skeleton.level):
        skeleton = opened(skeleton).skeleton
    long, height = skeleton.spans() > 1, skeleton.height
    begun = np.bincount(skeleton.level[skeleton.tail[long]] + 1, minlength=height)
    ended = np.bincount(skeleton.level[skeleton.head[long]], minlength=height)
    new = np.bincount(skeleton.level, minlength=height) + begun
    old = np.add.accumulate(begun - ended) - begun
    widths = old + new  # a new point has a variable with each old one, and each earlier new one
    return Size(widths, sum(widths.tolist()), int(new.dot(widths + old - 1)) // 2)


def worth_compiling(saving: float) -> bool:
    """Whether to take the fast route, which once compiled saves so many seconds on the sweep."""
    return worth_the_wait(impose_by_rows, saving)


class FastSystem:
    """The planarity equations of a skeleton. Flat edges, constraints and wishes are left out.

    With `explain`, it remembers where each row came from, so that it can give a `core`. Variables
    1 to `spare` are left to the caller, who will add each equation about `passes` times.
    """

    def __init__(
        self,
        skeleton: Skeleton,
        limits: Limits,
        explain: bool = False,
        spare: int = 0,
        passes: int = 1,
    ) -> None:
        self.skeleton, self.closed = skeleton, skeleton.kind.wraps
        cut = opened(skeleton) if self.closed or skeleton.kind.flat else None
        skeleton = cut.skeleton if cut else skeleton
        size = measure(skeleton)
        self._memory = size.memory(explain or passes > 1)
        too_many = size.pairs + 3 * size.points + spare >= _MOST_VARIABLES
        if too_many or not limits.fits(self._memory):
            what = f"the parity system, of {size.pairs:,} variables on {size.points:,} points,"
            limits.check_memory(self._memory, what)
            raise TooLarge(f"{what} is past the limit of {_MOST_VARIABLES:,} variables")
        self.circles = skeleton.kind.circles
        self.size = size
        self.limits = limits
        self._work = passes * (2 * size.pairs + 4 * size.points)
        held = size.widths.nonzero()[0]
        self.held: IntArray = cut.levels[held] if cut else held
        """The levels that are not empty; the tables know only these."""

        vertices, edges = len(skeleton.level), len(skeleton.tail)
        before_pairs = 1 + spare + (edges + 2 * vertices) * self.circles
        self.points = table(size.points, _tables.POINT_COLUMNS)
        self.segments = table(size.points + vertices + edges, _tables.SEGMENT_COLUMNS)
        self.levels = table(len(self.held) + 1, _tables.LEVEL_COLUMNS)
        self.link = np.arange(0, 2 * (before_pairs + size.pairs), 2, dtype=np.int32)
        self.pool = table(256)
        self.state = np.zeros(_store.STATE_SIZE, np.int64)
        self.state[_store.TRAIL], self.state[_store.TURNS] = -1, (1 + spare) * self.circles
        self._origins = np.full(2 * len(self.link), -1, np.int32) if explain else None

        level = held.searchsorted(skeleton.level)
        # What must be undone cannot be shortened, so a shuffle has to keep the union-find shallow.
        shuffle = []
        if passes > 1 and vertices > _FEW_VERTICES:
            names = cut.points if cut else np.arange(vertices)  # a copy has that of its original
            shuffle = [names**2 * _SCATTER % 2**32]
        by_level = np.lexsort((*shuffle, level)), level[skeleton.tail].argsort(kind="stable")
        graph = level, skeleton.tail, skeleton.head, *by_level
        tables = self.points, self.segments, self.levels, self.state
        self.run(_tables.lay_out, *graph, before_pairs, self.closed, *tables, table(vertices))
        if cut:
            codes = np.append(cut.points, ~cut.edges[::-1])
            self.points[:, _tables.CODE] = codes[self.points[:, _tables.CODE]]
            self.segments[:, _tables.EDGE] = np.append(cut.edges, 0)[self.segments[:, _tables.EDGE]]

    def solve(self) -> bool:
        """Add the equations, and say whether they have a solution."""
        if self._origins is None:
            return self.run_to_end(impose_by_rows) == _store.DONE
        return self.run_to_end(impose_all, self._origins) == _store.DONE

    def conflict(self) -> tuple[int, int]:
        """After which level a `solve` without `explain` has failed, and at which edge."""
        passes, segment = self.state[[_store.LEVEL, _store.NEXT]]
        return int(self.held[passes // 2]), int(self.segments[segment, _tables.EDGE])

    def core(self) -> IntArray:
        """After a failed `solve` with `explain`, edges that are not planar by themselves."""
        marks = table(len(self.skeleton.tail))
        self.run(
            mark_core, self.points, self.segments, self._origins, table(len(self.link), 3), marks
        )
        return marks.nonzero()[0]

    def level_of_points(self) -> IntArray:
        """The level of each point of the tables. The copies, if there are any, are left out."""
        levels = slice(len(self.held) - self.closed)
        return self.held[levels].repeat(np.diff(self.levels[:, _tables.FIRST])[levels])

    def run(self, function: Callable[..., int], *arguments: object) -> int:
        """Call a kernel, compiled if this system is large enough to be worth it."""
        return run(function, self._work, *arguments)

    def run_to_end(self, function: Callable[..., int], *more: NDArray[np.int32]) -> int:
        """Call a kernel that adds equations, again whenever it pauses or fills the pool."""
        while True:
            self.limits.check_time()
            tables = self.points, self.segments, self.levels, self.link, self.pool, self.state
            status = self.run(function, *tables, *more)
            if status == _store.POOL_FULL:
                self.limits.check_memory(self._memory + 5 * self.pool.nbytes, "the elimination")
                if 4 * len(self.pool) > _MOST_VARIABLES:
                    raise TooLarge(
                        f"the elimination is past the limit of {_MOST_VARIABLES:,} terms"
                    )
                self.pool, full = table(4 * len(self.pool)), self.pool
                self.pool[: len(full)] = full
            elif status != _store.PAUSED:
                return status


def table(*shape: int) -> NDArray[np.int32]:
    """An array of zeros for a kernel."""
    return np.zeros(shape, np.int32)
