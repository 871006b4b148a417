"""Exhaustive search for a drawing with a fixed embedding. It shares nothing with satlevel.

A line sweeps across the drawing; a state is the set of vertices passed, with the edges that it
cuts, in order. Every place for a source and every first edge at a source or sink is tried.
"""

from itertools import permutations


def turned(row):
    return [row[i:] + row[:i] for i in range(len(row))] or [row]


def sides(vertex, edges, fixed, given):
    """Each (incoming, outgoing), as edges from left to right, that the embedding allows."""
    if fixed == "upward":
        entry = given[vertex]
        return [(tuple((u, vertex) for u in entry["in"]), tuple((vertex, w) for w in entry["out"]))]
    count = sum(tail == vertex for tail, _ in edges)
    return [
        (tuple((u, vertex) for u in row[count:][::-1]), tuple((vertex, w) for w in row[:count]))
        for row in turned(list(given[vertex]))
        if all((vertex, w) in edges for w in row[:count])
    ]


def passings(line, into, out, circles):
    """The lines that can follow `line` once a vertex with these edges is passed."""
    for row in turned(line) if circles else [line]:
        for at in [0] if circles else range(len(row) + 1):
            if row[at : at + len(into)] == into:
                yield row[:at] + out + row[at + len(into) :]


def dag_is_planar(edges, fixed, given, circles):
    """Pass the vertices one at a time, in every order."""
    options = {v: sides(v, set(edges), fixed, given) for v in given}
    tails, heads = map(set, zip(*edges, strict=True))
    if len(heads) < len(tails):  # sources are what is costly, so sweep from the other end
        options = {v: [(out, into) for into, out in options[v]] for v in options}
    pending, seen = [(frozenset(options), ())], set()
    while pending:
        left, line = pending.pop()
        if not left:
            return True
        for v in left:
            states = {(left - {v}, after) for after in _advance([line], options[v], circles)}
            pending += states - seen
            seen |= states
    return False


def levels_are_planar(levels, edges, fixed, given, circles):
    """Pass a level at a time: first all edges end, and only then do the next ones begin."""
    lines = {()}
    for level in levels:
        for v in level:  # the vertex stays on the line, as (v, v), until its level is done
            ends = [into for into, _ in sides(v, set(edges), fixed, given)]
            if any(ends) or not ends:
                lines = _advance(lines, [(into, ((v, v),)) for into in ends], circles)
        for v in level:
            if all(head != v for _, head in edges):
                lines = _advance(lines, [((), ((v, v),))], circles)
        for v in level:
            starts = [out for _, out in sides(v, set(edges), fixed, given)]
            lines = _advance(lines, [(((v, v),), out) for out in starts], circles)
    return bool(lines)


def _advance(lines, options, circles):
    return {
        min(turned(after)) if circles else after
        for line in lines
        for into, out in options
        for after in passings(line, into, out, circles)
    }


def orders_are_planar(levels, edges, circles):
    """Try every place for the waypoints of each level, and every turn of every segment."""
    level_of = {v: at for at, level in enumerate(levels) for v in level}
    rows = {()}
    for at, level in enumerate(levels):
        points = [*level, *(e for e in edges if level_of[e[0]] < at < level_of[e[1]])]
        strip = [
            (e[0] if level_of[e[0]] == at - 1 else e, e[1] if level_of[e[1]] == at else e)
            for e in edges
            if level_of[e[0]] < at <= level_of[e[1]]
        ]
        rows = {
            row
            for row in permutations(points)
            if [p for p in row if p in level_of] == list(level)
            and any(_strip_is_planar(before, row, strip, circles) for before in rows)
        }
    return bool(rows)


def _strip_is_planar(before, row, strip, circles):
    turns = (0, 1, -1) if circles else (0,)
    drawings = [[]]
    for tail, head in strip:
        a, b = before.index(tail), row.index(head)
        drawings = [
            [*drawn, (a, b + turn * len(row))]
            for drawn in drawings
            for turn in (turns if drawn else (0,))
            if all(
                (a - c + shift * len(before)) * (b + (turn + shift) * len(row) - d) >= 0
                for c, d in drawn
                for shift in ((-2, -1, 0, 1, 2) if circles else (0,))
            )
        ]
    return bool(drawings)
