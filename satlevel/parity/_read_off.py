"""Step 2 of the decoder: read the order of each level off the augmented graph.

Once every point has a neighbour on each side, a level's order follows from that of the level
before and from the order of each point's outgoing segments, its fan. A solution may order a fan
intransitively, but only between parallel parts of the graph, which may come in any order. Quicksort
keeps each such part together, whatever the comparisons between them. That argument is a sketch, so
the outcome is checked, and a planar embedding, which always works, stands behind it.

On cyclic levels the last level must come out as the first went in. Each lap puts right the points
whose paths met one lap earlier, so laps are repeated until nothing changes.
"""

from itertools import pairwise

import numpy as np

from satlevel._support.kernels import Table, kernel
from satlevel.graph.internal import IntArray
from satlevel.parity._store import CONFLICT, DONE, evaluate
from satlevel.parity._system import FastSystem, table
from satlevel.parity._tables import END, FIRST, HEAD, OUTS, START, TAIL, TURN, left_of

# Columns of the fans of a strip: each segment's head, whether it turns, and a stack for sorting.
_POINT, _TURNS, _STACK = range(3)


def by_sorting(system: FastSystem) -> IntArray | None:
    """The points level by level, from left to right, or None if this gave a crossing."""
    order, spare = table(len(system.points)), table(len(system.points))
    fans = table(3 * max(system.size.widths.tolist()) + 2 * len(system.skeleton.tail) + 2, 3)
    tables = system.points, system.segments, system.levels, system.link
    width = int(system.levels[1, FIRST])
    system.run(_first_level, system.points, system.link, system.pool, system.circles, width, fans)
    order[:width] = fans[:width, _POINT]
    for _ in range(2 * width + 2):
        system.limits.check_time()
        if system.run(_read_off, *tables, system.circles, order, spare, fans) != DONE:
            break
        if not system.closed:
            return order.astype(np.int64)
        last = order[-width:] - (len(order) - width)
        if np.array_equal(
            np.roll(last, -int((last == order[0]).argmax()) * system.circles), order[:width]
        ):
            return order[:-width].astype(np.int64)
        order[:width] = last
    return None


def by_planar_embedding(system: FastSystem) -> IntArray:
    """The same from any planar embedding, with a new first and last point, joined if on lines."""
    import networkx as nx

    firsts = system.levels[:, FIRST].tolist()
    source, sink = -1, firsts[-1]
    graph = nx.Graph([] if system.circles else [(source, sink)])
    graph.add_edges_from((source, point) for point in range(firsts[1]))
    graph.add_edges_from((point, sink) for point in range(firsts[-2], sink))
    for start, end in system.levels[:, [START, END]].tolist():
        graph.add_edges_from(system.segments[start:end, [TAIL, HEAD]].tolist())
    planar, embedding = nx.check_planarity(graph)
    assert planar, "a solvable system must have a planar graph"
    level, order = [source], []
    for first, last in pairwise(firsts):
        heads: list[int] = []
        for point in level:
            around = list(embedding.neighbors_cw_order(point))
            start = next((i for i, p in enumerate(around) if not first <= p < last), 0)
            heads += [p for p in around[start:] + around[:start] if first <= p < last]
        level = list(dict.fromkeys(heads))
        order += level
    return np.array(order, np.int64)


@kernel
def _first_level(
    points: Table, link: Table, pool: Table, circles: bool, width: int, fans: Table
) -> int:
    """Choose a solution, and sort the first level as if it were the fan of a point before it."""
    evaluate(link, pool)
    for point in range(width):
        fans[point, _POINT] = point
    _sort(points, link, fans, 0, width, circles)
    return DONE


@kernel
def _read_off(
    points: Table,
    segments: Table,
    levels: Table,
    link: Table,
    circles: bool,
    order: Table,
    spare: Table,
    fans: Table,
) -> int:
    """Order each further level by the one before. Only DONE says that no segments cross."""
    for at in range(len(levels) - 2):
        first, middle, last = levels[at, FIRST], levels[at + 1, FIRST], levels[at + 2, FIRST]
        count = 0
        for place in range(first, middle):  # `spare` is where each point's fan is being filled
            spare[order[place]] = count
            count += points[order[place], OUTS]
        for segment in range(levels[at, START], levels[at, END]):
            tail = segments[segment, TAIL]
            fans[spare[tail], _POINT] = segments[segment, HEAD]
            fans[spare[tail], _TURNS] = link[segments[segment, TURN] >> 1]
            spare[tail] += 1
        alone = circles and middle - first == 1
        for point in range(first, middle):
            _sort(points, link, fans, spare[point] - points[point, OUTS], spare[point], alone)
        while circles and count > 1 and fans[count - 1, _POINT] == fans[0, _POINT]:
            count -= 1
        place = middle
        for index in range(count):
            if index == 0 or fans[index, _POINT] != fans[index - 1, _POINT]:
                if place == last:  # some point's segments did not arrive together
                    return CONFLICT
                order[place], place = fans[index, _POINT], place + 1
    return DONE


@kernel
def _sort(
    points: Table, link: Table, fans: Table, start: int, end: int, whole_circle: bool
) -> None:
    """Quicksort a fan. If it fills a whole circle, any segment may be first, so one is chosen."""
    if whole_circle:
        fans[start, _TURNS] = 1
        for index in range(start + 1, end):
            fans[index, _TURNS] = _is_left(points, link, fans[start, _POINT], fans[index, _POINT])
    fans[0, _STACK], size = end, 1
    while size:
        end = fans[size - 1, _STACK]
        if end - start < 2:
            start, size = end + 1, size - 1
            continue
        _swap(fans, (start + end) // 2, end - 1)
        pivot, turns, split = fans[end - 1, _POINT], fans[end - 1, _TURNS], start
        for index in range(start, end - 1):
            if _is_left(points, link, fans[index, _POINT], pivot) ^ fans[index, _TURNS] ^ turns:
                _swap(fans, index, split)
                split += 1
        _swap(fans, split, end - 1)
        fans[size, _STACK], size = split, size + 1


@kernel
def _is_left(points: Table, values: Table, p: int, q: int) -> int:
    literal = left_of(points, p, q)
    return int(values[literal >> 1] ^ (literal & 1))


@kernel
def _swap(fans: Table, i: int, j: int) -> None:
    for column in (_POINT, _TURNS):
        fans[i, column], fans[j, column] = fans[j, column], fans[i, column]
