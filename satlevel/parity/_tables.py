"""The proper form as three tables, from which a pair's variable is found by arithmetic.

A level lists the long edges that passed the level before too, in their old order, and then what
is new: its vertices and the other long edges. Each new point gets a row of variables, one for each
point before it. So two long edges have one variable for all the levels that both pass.

On circles a segment has a turn variable only if it closes a cycle. The others, a spanning forest,
can be taken not to turn: flipping all of a point's pair variables and the turns of its segments
takes solutions to solutions.

Cyclic levels come cut open (`_opened.py`), with a copy of the first level after the last. Each copy
shares its variables and its component with its original.
"""

from satlevel._support.kernels import Table, kernel
from satlevel.parity._store import NATURAL, TURNS

# Columns of `points`. CODE is `v` or `~e`. The point got its row AGE levels ago, and ROW plus an
# earlier point of that level is their variable. `points[SLOT - k, PLACE]` is the point that its
# edge had k levels ago. GROUP is its parent in a union-find of components. OUTS counts the segments
# that leave it. EXIT is the last of those, and ENTRY the first that reaches it, or -1.
CODE, ROW, AGE, SLOT, PLACE, GROUP, OUTS, ENTRY, EXIT = range(9)
POINT_COLUMNS = 9

# Columns of `segments`. TURN is a literal, and SIBLING the previous segment from that tail, or -1.
TAIL, HEAD, EDGE, TURN, SIBLING = range(5)
SEGMENT_COLUMNS = 5

# Columns of `levels`, which has a row more than there are levels: the first point, and of the
# strip that follows, the first segment, the first that is not between two waypoints, and the end.
# After the end there is room for a segment from each vertex before and to each vertex after.
FIRST, START, ACTIVE, END = range(4)
LEVEL_COLUMNS = 4


@kernel
def left_of(points: Table, p: int, q: int) -> int:
    """The literal for "p is left of q". Its variable is false if the two keep the table's order."""
    early, late = min(p, q), max(p, q) & NATURAL
    if points[late, AGE]:
        early = points[points[early, SLOT] - points[late, AGE], PLACE]
    return int(2 * (points[late, ROW] + early) + (p < q))


@kernel
def component(parents: Table, column: int, member: int) -> int:
    """The root of a member, in a union-find that is one column of a table."""
    while parents[member, column] != member:
        parents[member, column] = parents[parents[member, column], column]
        member = parents[member, column]
    return member


@kernel
def keep_segment(points: Table, segments: Table, state: Table, segment: int) -> None:
    """Note a segment at its ends, and join their components."""
    tail, head = segments[segment, TAIL], segments[segment, HEAD]
    if points[head, ENTRY] < 0:
        points[head, ENTRY] = segment
    segments[segment, SIBLING], points[tail, EXIT] = points[tail, EXIT], segment
    points[tail, OUTS] += 1
    a, b = component(points, GROUP, tail), component(points, GROUP, head)
    points[max(a, b), GROUP] = min(a, b)
    if segments[segment, TURN]:
        state[TURNS] += 1


@kernel
def write_segment(
    points: Table, segments: Table, state: Table, segment: int, tail: int, head: int, edge: int
) -> None:
    """Fill in a row. `state[TURNS]` is the next turn variable, or 0 on lines."""
    closes = state[TURNS] and component(points, GROUP, tail) == component(points, GROUP, head)
    segments[segment, TAIL], segments[segment, HEAD] = tail, head
    segments[segment, EDGE], segments[segment, TURN] = edge, 2 * state[TURNS] if closes else 0


@kernel
def lay_out(
    level: Table,
    tail: Table,
    head: Table,
    vertices: Table,
    edges: Table,
    variable: int,
    closed: bool,
    points: Table,
    segments: Table,
    levels: Table,
    state: Table,
    point_of: Table,
) -> int:
    """Fill the tables, numbering pair variables from `variable` on. No level may be empty.

    `vertices` are sorted by level, and `edges` by the level of their tail. If `closed`, the last
    level is a copy of the first.
    """
    point = segment = slot = next_vertex = next_edge = vertices_before = 0
    for at in range(len(levels) - 1):
        first = levels[at, FIRST] = point
        previous = levels[at - 1, FIRST] if at else 0
        start = segment
        for old in range(previous, first):
            edge = ~points[old, CODE]
            if edge >= 0 and level[head[edge]] > at:
                age, own = points[old, AGE] + 1, points[old, SLOT] + 1
                _add_point(points, point, ~edge, points[old, ROW], age, own)
                segment = _add_segment(points, segments, state, segment, old, point, edge)
                point += 1
        active, first_vertex = segment, next_vertex
        while next_vertex < len(vertices) and level[vertices[next_vertex]] == at:
            point_of[vertices[next_vertex]] = point
            _add_point(points, point, vertices[next_vertex], variable - first, 0, slot)
            if closed and at == len(levels) - 2:
                points[point, ROW] = points[point - first, ROW] - first
                points[point, GROUP] = point - first
            variable, slot = variable + point - first, slot + 1
            point, next_vertex = point + 1, next_vertex + 1
        for old in range(previous, first):
            edge = ~points[old, CODE]
            if edge >= 0 and level[head[edge]] == at:
                end = point_of[head[edge]]
                segment = _add_segment(points, segments, state, segment, old, end, edge)
        while next_edge < len(edges) and level[tail[edges[next_edge]]] < at:
            edge, end = edges[next_edge], point
            if level[head[edge]] == at:
                end = point_of[head[edge]]
            else:
                _add_point(points, point, ~edge, variable - first, 0, slot)
                variable, slot = variable + point - first, slot + level[head[edge]] - at
                point += 1
            segment = _add_segment(
                points, segments, state, segment, point_of[tail[edge]], end, edge
            )
            next_edge += 1
        if at:
            levels[at - 1, START], levels[at - 1, ACTIVE] = start, active
            levels[at - 1, END] = segment
            segment += vertices_before + next_vertex - first_vertex
        vertices_before = next_vertex - first_vertex
    levels[len(levels) - 1, FIRST] = point
    return variable


@kernel
def _add_point(points: Table, point: int, code: int, row: int, age: int, slot: int) -> None:
    points[point, CODE], points[point, ROW], points[point, AGE] = code, row, age
    points[point, SLOT], points[slot, PLACE], points[point, GROUP] = slot, point, point
    points[point, ENTRY] = points[point, EXIT] = -1


@kernel
def _add_segment(
    points: Table, segments: Table, state: Table, segment: int, tail: int, head: int, edge: int
) -> int:
    write_segment(points, segments, state, segment, tail, head, edge)
    keep_segment(points, segments, state, segment)
    return segment + 1
