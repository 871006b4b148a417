"""The graphs that are measured. Each function gives a list of them for a kind."""

import random
from itertools import pairwise
from pathlib import Path

import satlevel
from satlevel import Cluster, LevelGraph, generators

NORTH = Path(__file__).parent.parent.parent / "shared" / "north"


def planted(kind, width, height, keep=0.7, seed=0):
    return [generators.planted(width, height, keep, kind=kind, seed=seed)]


def spoiled(kind, width, height, keep=0.7, seed=0):
    return [generators.spoiled(width, height, keep, kind=kind, seed=seed)]


def north(kind, folder):
    return [satlevel.read(path) for path in sorted(Path(folder).glob("*.graphml"))]


def path(kind, vertices):
    return [LevelGraph([[v] for v in range(vertices)], pairwise(range(vertices)))]


def zigzag(kind, vertices):
    return [LevelGraph([range(0, vertices, 2), range(1, vertices, 2)], pairwise(range(vertices)))]


def star(kind, leaves):
    return [LevelGraph([["hub"], range(leaves)], [("hub", leaf) for leaf in range(leaves)])]


def isolated(kind, vertices):
    return [LevelGraph([range(vertices)])]


def triangulation(kind, vertices):
    """A maximal planar graph with each vertex on a level of its own, so nearly all edges are long.

    Each new vertex goes into a random triangle, at a height between its lowest and highest corner.
    """
    chance = random.Random(0)
    height = [0.0, 0.5, 1.0]
    edges, triangles = [(0, 1), (1, 2), (0, 2)], [(0, 1, 2)]
    for new in range(3, vertices):
        a, b, c = triangles.pop(chance.randrange(len(triangles)))
        weights = [chance.random() for _ in range(3)]
        height.append(
            sum(w * height[v] for w, v in zip(weights, (a, b, c), strict=True)) / sum(weights)
        )
        edges += [(a, new), (b, new), (c, new)]
        triangles += [(a, b, new), (a, c, new), (b, c, new)]
    return [LevelGraph([[v] for v in sorted(range(vertices), key=height.__getitem__)], edges)]


def constrained(kind, width, height, keep=0.7, seed=0):
    """A planted graph with one order constraint, which its mirror image keeps if it does not."""
    [graph] = planted(kind, width, height, keep, seed)
    return [graph.replace(constraints=[graph.levels[height // 2][:2]])]


def clustered(kind, width, height, keep=0.7, seed=0):
    """A planted graph whose drawing is cut into five bands of levels, each with one cluster."""
    [graph] = planted(kind, width, height, keep, seed)
    rows, band = satlevel.check(graph, kind).embedding.levels, height // 5
    parts = ([v for row in rows[i * band : (i + 1) * band] for v in row[:10]] for i in range(5))
    return [graph.replace(wishes=[Cluster(str(i), tuple(part)) for i, part in enumerate(parts)])]


def spiral(kind, laps, height=3):
    """One cycle that winds round the levels several times."""
    count = laps * height
    levels = [range(level, count, height) for level in range(height)]
    return [LevelGraph(levels, [(v, (v + 1) % count) for v in range(count)])]


def cycle(kind, edges, copies=1):
    """One cycle on two levels. On circles, where it is planar, one more edge lies beside it."""
    count = edges + 2 * (kind == "radial")
    pairs = [(v, (v + 1) % edges) for v in range(edges)] + [(edges, edges + 1)] * (count > edges)
    return [LevelGraph([range(0, count, 2), range(1, count, 2)], pairs)] * copies
