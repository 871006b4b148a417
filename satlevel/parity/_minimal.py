"""A minimal set of edges whose equations conflict, without solving anew for each edge.

Each edge in turn is dropped if the rest still conflicts. Those tests share their work by halving:
add the second half of the edges and settle the first half, undo that, add what was kept of the
first half and settle the second. If adding a half already conflicts, the whole other half goes.
So each edge's equations are added about log k times for k edges, and not k times.

Take the edges cy, ax, ay, bx, by. With ay, bx and by added, adding ax conflicts, so cy goes.
Without ax nothing conflicts, so ax stays, and so do the three others.
"""

from satlevel._support.kernels import Table, kernel
from satlevel._support.limits import Limits
from satlevel.graph.internal import IntArray, Skeleton
from satlevel.parity._equations import WORK_BETWEEN_PAUSES, impose
from satlevel.parity._store import CONFLICT, DONE, LEVEL, NEXT, PAUSED, POOL, TRAIL, undo
from satlevel.parity._system import FastSystem, table
from satlevel.parity._tables import EDGE, END, SEGMENT_COLUMNS, START

# Columns of `stack`, which has a row for each depth of the halving: its range of edges, how many
# of its halves are settled, and how many pivots, cells of the pool and segments came before it.
_LOW, _HIGH, _SETTLED, _PIVOTS, _CELLS, _SEGMENTS = range(6)
# Columns of `edges`: whether one is kept, and the last of its segments.
_KEPT, _LAST = range(2)
# Columns of `chain`: a segment's strip, the segment before it in its edge, and the strips to which
# segments were added, in turn.
_STRIP, _BEFORE, _ADDED = range(3)


def minimal_conflict(skeleton: Skeleton, limits: Limits) -> IntArray:
    """Of edges whose equations conflict, some that do so with none to spare. Late ones go last."""
    count = len(skeleton.tail)
    system = FastSystem(skeleton, limits, passes=count.bit_length())
    stack, edges = table(count.bit_length() + 2, 6), table(count, 2)
    stack[0, _HIGH], edges[:] = count, (1, -1)
    system.state[TRAIL] = 0
    listed, chain = system.segments.copy(), table(len(system.segments), 3)
    system.run(_chain, listed, system.levels, edges, chain)
    system.run_to_end(_halve, table(len(system.link)), listed, chain, edges, stack)
    return edges[:, _KEPT].nonzero()[0]


@kernel
def _chain(listed: Table, levels: Table, edges: Table, chain: Table) -> int:
    """Link the segments of each edge, and empty the strips."""
    for at in range(len(levels) - 2):
        for segment in range(levels[at, START], levels[at, END]):
            edge = listed[segment, EDGE]
            chain[segment, _STRIP], chain[segment, _BEFORE] = at, edges[edge, _LAST]
            edges[edge, _LAST] = segment
        levels[at, END] = levels[at, START]
    return DONE


@kernel
def _halve(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    pool: Table,
    state: Table,
    trail: Table,
    listed: Table,
    chain: Table,
    edges: Table,
    stack: Table,
) -> int:
    """`state[LEVEL]` is the depth, and `state[NEXT]` counts the segments that are in the strips."""
    work = 0
    while state[LEVEL] >= 0:
        depth = state[LEVEL]
        undo(link, trail, state, stack[depth, _PIVOTS])
        state[POOL] = stack[depth, _CELLS]
        while state[NEXT] > stack[depth, _SEGMENTS]:
            state[NEXT] -= 1
            levels[chain[state[NEXT], _ADDED], END] -= 1
        low, high, second = stack[depth, _LOW], stack[depth, _HIGH], stack[depth, _SETTLED]
        if second == 2 or high - low < 2:
            state[LEVEL] -= 1
            continue
        if work > WORK_BETWEEN_PAUSES:
            return PAUSED
        middle, status = (low + high) // 2, DONE
        for edge in range(low if second else middle, middle if second else high):
            segment = edges[edge, _LAST] if edges[edge, _KEPT] else -1
            while segment >= 0 and status == DONE:
                at = chain[segment, _STRIP]
                start, end = levels[at, START], levels[at, END]
                for column in range(SEGMENT_COLUMNS):
                    segments[end, column] = listed[segment, column]
                levels[at, END], chain[state[NEXT], _ADDED] = end + 1, at
                state[NEXT] += 1
                status = impose(points, segments, link, pool, state, trail, start, end)
                segment, work = chain[segment, _BEFORE], work + end - start
        if status not in (DONE, CONFLICT):
            return status
        stack[depth, _SETTLED] += 1
        low, high = (middle, high) if second else (low, middle)
        if status == CONFLICT:
            for edge in range(low, high):
                edges[edge, _KEPT] = 0
            continue
        depth = state[LEVEL] = depth + 1
        stack[depth, _LOW], stack[depth, _HIGH], stack[depth, _SETTLED] = low, high, 0
        stack[depth, _PIVOTS], stack[depth, _CELLS] = state[TRAIL], state[POOL]
        stack[depth, _SEGMENTS] = state[NEXT]
    return DONE
