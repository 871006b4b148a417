"""Routing: from the order of each level to the cuts that make it crossing-free."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise

from satlevel.graph._certificates import Cut
from satlevel.graph._proper import proper_form
from satlevel.graph._skeleton import Orders, Skeleton


def route(skeleton: Skeleton, orders: Orders) -> list[Cut] | None:
    """The cuts with which these orders have no crossing (none on lines), or None if they must.

    Flat edges and order constraints are not looked at.
    """
    cuts = []
    places = [{point: place for place, point in enumerate(order)} for order in orders]
    for level, strip in enumerate(proper_form(skeleton).strips):
        if len(strip) < 2:
            continue
        here, there = places[level], places[(level + 1) % len(orders)]
        ends = [(here[tail], there[head]) for _, tail, head in strip]
        turns = strip_turns(ends, len(there), skeleton.kind.circles)
        if turns is None:
            return None
        cuts += [Cut(s.edge, level, turn) for s, turn in zip(strip, turns, strict=True) if turn]
    return cuts


def strip_turns(ends: Sequence[tuple[int, int]], width: int, circles: bool) -> list[int] | None:
    """A turn for each segment of a strip so that none cross, or None if there is no such choice.

    `ends` gives each segment's place on the strip's first level and on its second, which holds
    `width` points.
    """
    if all(a[1] <= b[1] for a, b in pairwise(sorted(ends))):
        return [0] * len(ends)
    if not circles:
        return None
    fans: dict[int, list[int]] = {}
    for tail, head in sorted(ends):
        fans.setdefault(tail, []).append(head)
    # The first fan begins at or just after any place that another fan reaches.
    first, second, *_ = fans.values()
    for search in (bisect_left, bisect_right):
        turn = _unroll(fans, first[search(first, second[0]) % len(first)], width)
        if turn is not None:
            turns = [turn[end] for end in ends]
            return [t - 1 for t in turns] if 2 * sum(turns) > len(turns) else turns
    return None


def _unroll(
    fans: dict[int, list[int]], start: int, width: int
) -> dict[tuple[int, int], int] | None:
    """Lay the fans one after another on the second level, going once round it from `start`."""
    turn, reached = {}, start
    for tail, heads in fans.items():
        lifted = [head if head >= reached else head + width for head in heads]
        if min(lifted) < reached or max(lifted) > start + width:
            return None
        turn.update({(tail, place % width): place // width for place in lifted})
        reached = max(lifted)
    return turn
