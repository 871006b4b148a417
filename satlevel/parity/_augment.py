"""Step 1 of the decoder: give every point a neighbour on the level before and the level after.

Adding edges, unlike adding order constraints, stays within the theorem that the system without
transitivity decides planarity. Any drawing has room for some such edge, so one candidate keeps
the system solvable, and no choice is ever taken back. On cyclic levels that theorem is only a
conjecture, and with side conditions it is false, so there the decoder may get stuck.
"""

from satlevel._support.kernels import Table, kernel
from satlevel.parity._equations import WORK_BETWEEN_PAUSES, impose
from satlevel.parity._laps import BREAKS, JOINS, PERIOD, add_segment, effect, laps_of
from satlevel.parity._store import CONFLICT, DONE, LEVEL, NEXT, PAUSED, POOL, TRAIL, undo
from satlevel.parity._system import FastSystem, table
from satlevel.parity._tables import END, ENTRY, EXIT, FIRST, START, keep_segment, write_segment


def augment(system: FastSystem) -> bool:
    """Add the edges to a system that has been solved. Say whether one was found for each point."""
    if not system.size.points:
        return True
    trail, laps = table(len(system.segments)), laps_of(system)
    system.state[LEVEL] = system.state[NEXT] = 0
    if system.run_to_end(_fill, trail, laps) != DONE:
        return False
    if system.closed and laps[-1, PERIOD] > 1:
        system.state[NEXT] = 0
        system.run_to_end(_tie_strands, trail, laps)
    return True


@kernel
def _fill(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    pool: Table,
    state: Table,
    trail: Table,
    laps: Table,
) -> int:
    """Add the missing segments strip by strip, going on from where the last call stopped."""
    work = 0
    for at in range(state[LEVEL], len(levels) - 2):
        state[LEVEL] = at
        first, middle, last = levels[at, FIRST], levels[at + 1, FIRST], levels[at + 2, FIRST]
        for point in range(first, last):
            outward = point < middle
            if points[point, EXIT if outward else ENTRY] >= 0:
                continue
            if work > WORK_BETWEEN_PAUSES:
                return PAUSED
            low, count = (middle, last - middle) if outward else (first, middle - first)
            status = CONFLICT
            for _ in range(count):
                other = low + state[NEXT] % count  # the last one that fitted is tried first
                tail, head = min(point, other), max(point, other)
                if effect(laps, tail, head) != BREAKS:
                    status = _try(
                        points, segments, levels, link, pool, state, trail, laps, at, tail, head
                    )
                if status != CONFLICT:
                    break
                state[NEXT] += 1
                work += 8
            if status != DONE:
                return status
            work += levels[at, END] - levels[at, START]
    return DONE


@kernel
def _tie_strands(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    pool: Table,
    state: Table,
    trail: Table,
    laps: Table,
) -> int:
    """On a torus, add segments to the first strip until the period is 1.

    A cycle that winds three times passes each level as three strands, and the equations do not say
    in which order. Edges between the strands do. Each candidate gets two turns, since the period
    can fall only when all components are one.
    """
    first, second = levels[1, FIRST], levels[2, FIRST] - levels[1, FIRST]
    work = 0
    while state[NEXT] < 2 * first * second:
        tail, head = state[NEXT] // second % first, first + state[NEXT] % second
        if effect(laps, tail, head) == JOINS:
            if work > WORK_BETWEEN_PAUSES:
                return PAUSED
            work += first + second
            status = _try(points, segments, levels, link, pool, state, trail, laps, 0, tail, head)
            if status not in (DONE, CONFLICT):
                return status
        state[NEXT] += 1
    return DONE


@kernel
def _try(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    pool: Table,
    state: Table,
    trail: Table,
    laps: Table,
    at: int,
    tail: int,
    head: int,
) -> int:
    """Add a segment to the strip after level `at` with all its equations, or do nothing."""
    state[TRAIL], used, segment = 0, state[POOL], levels[at, END]
    write_segment(points, segments, state, segment, tail, head, -1)
    status = impose(points, segments, link, pool, state, trail, levels[at, START], segment)
    if status == DONE:
        keep_segment(points, segments, state, segment)
        add_segment(laps, tail, head)
        levels[at, END] += 1
    else:
        undo(link, trail, state, 0)
        state[POOL] = used
    return status
