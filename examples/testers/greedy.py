"""A faulty tester: it orders each level by the one before, and never thinks again.

Its every yes is right, since it has a drawing; some of its noes are wrong.

satlevel crosscheck --tester 'python examples/testers/greedy.py {}'
"""

import json
import sys
from itertools import pairwise
from pathlib import Path


def is_planar(levels, edges):
    level_of = {vertex: index for index, level in enumerate(levels) for vertex in level}
    tails = {(index, vertex): [] for vertex, index in level_of.items()}
    for edge in edges:
        u, v = sorted(edge, key=level_of.get)
        passed = [(index, (u, v)) for index in range(level_of[u] + 1, level_of[v])]
        for tail, head in pairwise([(level_of[u], u), *passed, (level_of[v], v)]):
            tails.setdefault(head, []).append(tail)

    place = {}
    for index in range(len(levels)):
        reach = {p: sorted(place[t] for t in fan) for p, fan in tails.items() if p[0] == index}
        order = sorted(reach, key=lambda p: reach[p][:1] + reach[p][-1:])
        ends = [end for point in order for end in reach[point]]
        if ends != sorted(ends):
            return False
        place = {point: number for number, point in enumerate(order)}
    return True


if __name__ == "__main__":
    graph = json.loads(Path(sys.argv[1]).read_text())
    sys.exit(0 if is_planar(graph["levels"], graph["edges"]) else 1)
