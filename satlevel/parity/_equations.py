"""The planarity equations one by one, so that they can be undone or can explain a conflict.

Each equation that is kept has a variable of its own, its *pivot*. To explain a conflict, the table
`origins` holds in cells 2p and 2p + 1 the two segments whose equation has pivot p.

Take the edges ax, ay, bx and by, and let variable 1 be "a is left of b" and 2 be "x is left of y".
Segments bx and ay give 1 + 2 = 1, with pivot 2, so cells 4 and 5 name them. Segments by and ax
give 1 + 2 = 0, which conflicts. A conflict counts as pivot 0, so cells 0 and 1 name those. Both
variables are used twice, so `mark_core` peels nothing off, and marks all four edges.
"""

from satlevel._support.kernels import Table, kernel
from satlevel.parity._store import CONFLICT, DONE, LEVEL, NATURAL, NEXT, PAUSED, TRAIL, add, find
from satlevel.parity._tables import ACTIVE, EDGE, END, HEAD, START, TAIL, TURN, left_of

WORK_BETWEEN_PAUSES = 300_000
"""A kernel returns this often, so that time limits and Ctrl-C are noticed, even uncompiled."""


@kernel
def impose_all(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    pool: Table,
    state: Table,
    origins: Table,
) -> int:
    """Add every equation, going on from where the last call stopped."""
    work = 0
    for at in range(state[LEVEL], len(levels) - 2):
        start = levels[at, START]
        for segment in range(max(state[NEXT], levels[at, ACTIVE]), levels[at, END]):
            state[LEVEL], state[NEXT] = at, segment
            if work > WORK_BETWEEN_PAUSES:
                return PAUSED
            work += segment - start
            status = impose(points, segments, link, pool, state, origins, start, segment)
            if status != DONE:
                return status
    return DONE


@kernel
def impose(
    points: Table,
    segments: Table,
    link: Table,
    pool: Table,
    state: Table,
    pivots: Table,
    start: int,
    segment: int,
) -> int:
    """Add the equation of `segment` with each independent segment from `start` up to it.

    Each new pivot is noted in `pivots`: on the trail while one is kept, so that it can be undone,
    and otherwise with its origin.
    """
    turn = segments[segment, TURN]
    first = _telling_segment(points, segments, link, start, segment) if turn else start
    for rest in range(2):
        for t in range(start if rest else first, first if rest else segment):
            pivot = impose_pair(points, segments, link, pool, state, segment & NATURAL, t & NATURAL)
            if pivot == DONE:
                continue
            if state[TRAIL] < 0 and pivot >= CONFLICT:
                pivots[2 * max(pivot, 0)], pivots[2 * max(pivot, 0) + 1] = segment, t
            if pivot < 0:
                return pivot
            if state[TRAIL] >= 0:
                pivots[state[TRAIL]] = pivot
                state[TRAIL] += 1
    return DONE


@kernel
def impose_pair(
    points: Table, segments: Table, link: Table, pool: Table, state: Table, s: int, t: int
) -> int:
    """Add the equation of two segments, if they are independent."""
    u, v, w, x = segments[s, TAIL], segments[s, HEAD], segments[t, TAIL], segments[t, HEAD]
    if u == w or v == x:
        return DONE
    a, b = left_of(points, u, w), left_of(points, v, x)
    return add(link, pool, state, a, b, segments[s, TURN], segments[t, TURN])


@kernel
def mark_core(points: Table, segments: Table, origins: Table, uses: Table, marks: Table) -> int:
    """Mark the edges of the kept equations that a conflict can need.

    An equation cannot be part of a sum 0 = 1 if it is the only one to use some variable, so such
    equations are peeled off. On lines that leaves exactly an odd cycle. `uses` has three columns
    of zeros: how many equations use a variable, the XOR of their numbers, and a stack.
    """
    for pivot in range(len(uses)):
        if origins[2 * pivot] >= 0:
            for variable in _variables(points, segments, origins, pivot):
                uses[variable, 0] += 1
                uses[variable, 1] ^= pivot
    size = 0
    for variable in range(1, len(uses)):
        if uses[variable, 0] == 1:
            uses[size, 2], size = variable, size + 1
    while size:
        size -= 1
        if uses[uses[size, 2], 0] == 1:
            pivot = uses[uses[size, 2], 1]
            for variable in _variables(points, segments, origins, pivot):
                uses[variable, 0] -= 1
                uses[variable, 1] ^= pivot
                if variable and uses[variable, 0] == 1:
                    uses[size, 2], size = variable, size + 1
            origins[2 * pivot] = -1
    for cell in range(len(origins)):
        if origins[cell & -2] >= 0:
            marks[segments[origins[cell], EDGE]] = 1
    return DONE


@kernel
def _telling_segment(points: Table, segments: Table, link: Table, start: int, segment: int) -> int:
    """A segment whose equation with `segment` settles its turn, so that the rest have two terms."""
    u, v = segments[segment, TAIL], segments[segment, HEAD]
    for other in range(start, segment):
        w, x = segments[other, TAIL], segments[other, HEAD]
        if u != w and v != x:
            a, b = left_of(points, u, w), left_of(points, v, x)
            if find(link, a, False) >> 1 == find(link, b, False) >> 1:
                return other
    return start


@kernel
def _variables(points: Table, segments: Table, origins: Table, pivot: int) -> tuple[int, ...]:
    s, t = origins[2 * pivot], origins[2 * pivot + 1]
    here = left_of(points, segments[s, TAIL], segments[t, TAIL])
    there = left_of(points, segments[s, HEAD], segments[t, HEAD])
    return here >> 1, there >> 1, segments[s, TURN] >> 1, segments[t, TURN] >> 1
