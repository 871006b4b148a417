"""Crossings by brute force in exact arithmetic, and random choices for a graph."""

import random
from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise

import satlevel
from satlevel import Cut, Embedding, LevelGraph, Waypoint
from satlevel.encodings import ReferenceSets

KINDS = ("level", "radial")


def segments(graph):
    """For each level, the (edge, tail, head) that leave it."""
    strips = [[] for _ in graph.levels]
    for edge, ends in enumerate(graph.edges):
        tail, head = sorted(ends, key=graph.level_of)
        first, last = graph.level_of(tail), graph.level_of(head)
        path = [tail, *[Waypoint(edge)] * (last - first - 1), head]
        for level, (u, v) in enumerate(pairwise(path), first):
            strips[level].append((edge, u, v))
    return strips


def points(graph):
    """For each level, its vertices and waypoints."""
    return [
        list(dict.fromkeys([*level, *(tail for _, tail, _ in strip)]))
        for level, strip in zip(graph.levels, segments(graph), strict=True)
    ]


def crossings(graph, embedding):
    """Intersect each two segments, and the copies of one of them, on circles of length 1."""
    x = [{p: Fraction(i, len(row)) for i, p in enumerate(row)} for row in embedding.levels]
    turn = {(level, edge): turn for edge, level, turn in embedding.cuts}
    counts = Counter()
    for level, strip in enumerate(segments(graph)):
        lines = [(e, x[level][u], x[level + 1][v] + turn.get((level, e), 0)) for e, u, v in strip]
        for (e, a, b), (f, c, d) in combinations(lines, 2):
            start, end = sorted((a - c, b - d))
            counts[e, f] += sum(start < copy < end for copy in range(-3, 4))
    return dict(+counts)


def odd_pairs(graph, counts):
    edges = graph.edges
    return [(e, f) for (e, f), n in counts.items() if n % 2 and len({*edges[e], *edges[f]}) == 4]


def random_references(graph, chance):
    rows = points(graph)
    plus, minus = ([chance.choice(row) if row else None for row in rows] for _ in range(2))
    for level, strip in enumerate(segments(graph)):
        if strip:
            _, plus[level], minus[level + 1] = chance.choice(strip)
    held = [level for level, row in enumerate(rows) if row]
    if held:
        minus[held[0]] = plus[held[0]]
        plus[held[-1]] = minus[held[-1]]
    return ReferenceSets(plus, minus)


def random_system(graph, kind, seed):
    """The paper's system, on circles with any reference sets."""
    tested = satlevel.encode(graph, kind).graph
    references = random_references(tested, random.Random(seed)) if kind == "radial" else None
    return satlevel.encode(tested, kind, references=references)


def random_drawing(graph, kind, chance):
    levels = tuple(tuple(chance.sample(row, len(row))) for row in points(graph))
    cuts = [
        Cut(edge, level, chance.choice((1, -1)))
        for level, strip in enumerate(segments(graph))
        for edge, _, _ in strip
        if kind == "radial" and chance.random() < 0.3
    ]
    return Embedding(levels, tuple(cuts))


def ring_of_three():
    """Three paths a-x, b-y, c-z, ordered in a ring."""
    system = satlevel.encode(LevelGraph([list("abc"), list("xyz")], zip("abc", "xyz", strict=True)))
    pairs = ("ab", "bc", "ca", "xy", "yz", "zx")
    model = [system.left_of(u, w) for u, w in pairs] + [-system.left_of(w, u) for u, w in pairs]
    return system.assignment(model)
