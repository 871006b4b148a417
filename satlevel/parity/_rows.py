"""Enough of the planarity equations to imply the rest, added a row of variables at a time.

A strip has an equation for each two independent segments, which is up to four for each variable of
a level. Call the first segment that reaches a point its *entry*. Three sorts of equation will do:

1. Those of two entries. Each says that a new variable equals one of the level before.
2. For any other segment uv, where pv is the entry of v, and a point w that has a segment wx beside
   these two: the sum of the equations of wx with uv and with pv. That *tie* says that u and p are
   on the same side of w, unless one of their segments turns. It does not depend on x.
3. Those of such a segment uv with the segments that leave p.

For the equation of uv with any wx is of sort 3, or else is a tie plus the equation of pv with wx,
which has one more entry. Sorts 1 and 2 run along a level, whose variables lie side by side.

Take the edges ax, ay, bx and by. The entries ax and ay share a point, and no third point can be
tied. So only sort 3 is left: bx with ay, and by with ax. These two conflict.
"""

from satlevel._support.kernels import Table, kernel
from satlevel.parity._equations import WORK_BETWEEN_PAUSES, impose_pair
from satlevel.parity._store import DONE, LEVEL, NATURAL, NEXT, PAUSED, add, find
from satlevel.parity._tables import (
    ACTIVE,
    AGE,
    END,
    ENTRY,
    EXIT,
    FIRST,
    HEAD,
    OUTS,
    ROW,
    SIBLING,
    TAIL,
    TURN,
    left_of,
)


@kernel
def impose_by_rows(
    points: Table, segments: Table, levels: Table, link: Table, pool: Table, state: Table
) -> int:
    """Add the equations, going on from where the last call stopped.

    `state[LEVEL]` counts passes, two to a strip. Entries go last, to hand on what ties have merged.
    """
    work = 0
    for passes in range(state[LEVEL], 2 * (len(levels) - 2)):
        at, entries = passes >> 1, passes & 1
        first, middle = levels[at, FIRST], levels[at + 1, FIRST]
        state[LEVEL] = passes
        for segment in range(max(state[NEXT], levels[at, ACTIVE]), levels[at, END]):
            head = segments[segment, HEAD]
            if (points[head, ENTRY] == segment) != entries:
                continue
            state[NEXT] = segment
            if work > WORK_BETWEEN_PAUSES:
                return PAUSED
            if entries:
                work += head - middle
                status = _add_entry(points, segments, link, pool, state, segment, middle)
            else:
                work += middle - first + points[segments[points[head, ENTRY], TAIL], OUTS]
                status = _add_other(points, segments, link, pool, state, segment, first, middle)
            if status < DONE:
                return status
        state[NEXT] = 0
    return DONE


@kernel
def _add_entry(
    points: Table, segments: Table, link: Table, pool: Table, state: Table, segment: int, x: int
) -> int:
    """Add the equations of an entry with those of the points from `x` up to its head."""
    v = segments[segment, HEAD]
    while True:
        if not segments[segment, TURN]:
            x = _copy_row(points, segments, link, segments[segment, TAIL], v, x)
        if x == v:
            return DONE
        if points[x, ENTRY] >= 0:
            status = impose_pair(points, segments, link, pool, state, segment, points[x, ENTRY])
            if status < DONE:
                return status
        x += 1


@kernel
def _copy_row(points: Table, segments: Table, link: Table, u: int, v: int, start: int) -> int:
    """Link v's variables to u's, and return the first point at which that is not enough."""
    row = points[v, ROW]
    for x in range(start, v):
        entry = points[x & NATURAL, ENTRY]
        if entry < 0:
            continue
        w = segments[entry & NATURAL, TAIL]
        if w == u:
            continue
        a, variable = left_of(points, u, w), (row + x) & NATURAL
        wanted = link[(a >> 1) & NATURAL] ^ (a & 1)
        free = (link[variable] == 2 * variable) & (wanted < 2 * variable)
        if (not free) | (wanted < 0) | (segments[entry & NATURAL, TURN] != 0):
            return x
        link[variable] = wanted
    return v


@kernel
def _add_other(
    points: Table,
    segments: Table,
    link: Table,
    pool: Table,
    state: Table,
    segment: int,
    first: int,
    end: int,
) -> int:
    """Add sorts 2 and 3 for a segment that is no entry. Its level runs from `first` to `end`."""
    u, v, c = segments[segment, TAIL], segments[segment, HEAD], segments[segment, TURN]
    p, d = segments[points[v, ENTRY], TAIL], segments[points[v, ENTRY], TURN]
    telling = first  # a tie that settles the turn goes first, so that the rest have two terms
    while c and telling < end:
        if _is_beside(points, segments, telling, u, p, v):
            a, b = left_of(points, u, telling), left_of(points, p, telling)
            if find(link, a, True) >> 1 == find(link, b, True) >> 1:
                break
        telling += 1
    for rest in range(2):
        w, stop = first if rest else telling, telling if rest else end
        while w < stop:
            turns = link[c >> 1] ^ link[d >> 1]
            if turns >> 1 == 0:
                w = _first_untied(points, link, min(u, p), max(u, p), turns, w, stop)
            if w < stop and _is_beside(points, segments, w, u, p, v):
                status = add(link, pool, state, left_of(points, u, w), left_of(points, p, w), c, d)
                if status < DONE:
                    return status
            w += 1
    other = points[p, EXIT]
    while other >= 0:
        status = impose_pair(points, segments, link, pool, state, segment, other)
        if status < DONE:
            return status
        other = segments[other, SIBLING]
    return DONE


@kernel
def _first_untied(points: Table, link: Table, p: int, q: int, turn: int, w: int, end: int) -> int:
    """The first point from `w` on whose two links do not show that its tie holds, for p <= q.

    This is `left_of` with its cases taken apart. In a dense graph nearly all ties hold already.
    Links into the pool do not mislead it, since no two rows there begin in adjacent cells.
    """
    if points[p, AGE] and points[w, AGE]:
        return w
    row_p, row_q = points[p, ROW], points[q, ROW]
    while w < min(p, end):
        if link[(row_p + w) & NATURAL] ^ link[(row_q + w) & NATURAL] != turn:
            return w
        w += 1
    while p < w < min(q, end):
        row = points[w & NATURAL, ROW]
        if link[(row + p) & NATURAL] ^ link[(row_q + w) & NATURAL] != turn ^ 1:
            return w
        w += 1
    while q < w < end:
        row = points[w & NATURAL, ROW]
        if link[(row + p) & NATURAL] ^ link[(row + q) & NATURAL] != turn:
            return w
        w += 1
    return w


@kernel
def _is_beside(points: Table, segments: Table, w: int, u: int, p: int, v: int) -> bool:
    """Whether w has a segment that is independent of uv and of pv."""
    segment = points[w, EXIT]
    while segment >= 0 and segments[segment, HEAD] == v:
        segment = segments[segment, SIBLING]
    return bool(segment >= 0 and w != u and w != p)
