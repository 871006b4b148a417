"""Random connected graphs with embeddings, most of them on or near the border of planarity."""

import networkx as nx

from satlevel import LevelGraph


def random_rotation(rng, vertices, chords):
    """A plane graph: a random tree, and edges put into its faces."""
    rotation = {0: []}
    for v in range(1, vertices):
        u = rng.choice([v - 1, rng.randrange(v)])
        rotation[u].insert(rng.randint(0, len(rotation[u])), v)
        rotation[v] = [u]
    for _ in range(chords):
        u = rng.randrange(vertices)
        face = [(rng.choice(rotation[u]), u)]
        while len(face) < 2 or face[-1] != face[0]:
            a, b = face[-1]
            face.append((b, rotation[b][(rotation[b].index(a) + 1) % len(rotation[b])]))
        (a, u), (b, v) = face[0], rng.choice(face)
        if u != v and v not in rotation[u]:
            rotation[u].insert(rotation[u].index(a) + 1, v)
            rotation[v].insert(rotation[v].index(b) + 1, u)
    return rotation


def random_embedded(rng, most=10):
    """A level graph with both a "rotation" and an "upward" that agree as far as they can."""
    while True:
        count = rng.randint(3, most)
        rotation = random_rotation(rng, count, rng.randint(0, 2 * count))
        if rng.random() < 0.05:
            rng.shuffle(rotation[rng.randrange(count)])
        level = _random_levels(rng, rotation)
        edges = [(u, v) for u in rotation for v in rotation[u] if level[u] < level[v]]
        upward = {v: _cut_open(rng, v, row, level) for v, row in rotation.items()}
        alternates = any(
            sum(level[row[i - 1]] < level[v] < level[w] for i, w in enumerate(row)) > 1
            for v, row in rotation.items()
        )
        if not alternates or rng.random() < 0.05:
            levels = [[v for v in rotation if level[v] == at] for at in range(max(level) + 1)]
            return LevelGraph(levels, edges, upward=upward, rotation=rotation)


def _random_levels(rng, rotation):
    height, level = rng.randint(2, 6), []
    for v, row in rotation.items():
        taken = {level[u] for u in row if u < v}
        level.append(
            rng.choice([at for at in range(height) if at not in taken] or [max(taken) + 1])
        )
    return level


def _cut_open(rng, v, row, level):
    starts = [i for i, w in enumerate(row) if level[row[i - 1]] < level[v] < level[w]]
    start = rng.choice(starts or range(len(row)))
    row = row[start:] + row[:start]
    return {
        "in": [w for w in row[::-1] if level[w] < level[v]],
        "out": [w for w in row if level[w] > level[v]],
    }


def swept(rng, vertices, width, circles):
    """A DAG made by a sweep, as edges and an upward embedding that is known to be drawable.

    Vertex numbers are heights that work. The line cuts about `width` edges.
    """
    line, upward = [], {}
    for v in range(vertices):
        if circles and line:
            at = rng.randrange(len(line))
            line = line[at:] + line[:at]
        at, count = rng.randint(0, max(len(line) - 1, 0)), rng.choice([0, 1, 2, 2, 3])
        taken = line[at : at + count]
        upward[v] = {"in": list(dict.fromkeys(u for u, _ in taken)), "out": []}
        for u, place in dict(taken[::-1]).items():  # of parallel edges, the leftmost stays
            upward[u]["out"].append((place, v))
        new = rng.choice([0, 2, 3] if len(line) < width else [0, 0, 1, 2]) if taken else 2
        line[at : at + count] = [(v, i) for i in range(new)]
    for entry in upward.values():
        entry["out"] = [v for _, v in sorted(entry["out"])]
    edges = [(u, v) for u in upward for v in upward[u]["out"]]
    kept = max(nx.connected_components(nx.Graph(edges)), key=len, default={0})
    return [e for e in edges if e[0] in kept], {v: upward[v] for v in sorted(kept)}


def rotation_of(upward):
    return {v: entry["out"] + entry["in"][::-1] for v, entry in upward.items()}


def nearly_drawable(rng, most=12):
    """A swept graph on squeezed levels, with the edges of some source or sink begun elsewhere."""
    while True:
        edges, upward = swept(rng, rng.randint(4, most), rng.randint(2, 5), rng.random() < 0.7)
        if len(edges) > 2:
            break
    level, squeeze = {}, rng.random()
    for v, entry in upward.items():
        least = max((level[u] + 1 for u in entry["in"]), default=0)
        level[v] = max(least, max(level.values(), default=0) + rng.choice([-1, 0, 0, 0, 1]))
        level[v] = least if rng.random() < squeeze / 4 else level[v]
    for entry in rng.sample(list(upward.values()), rng.randint(0, 2)):
        for row in entry.values():
            if len(row) == len(entry["in"]) + len(entry["out"]):
                row.append(row.pop(0))
    levels = [[v for v in level if level[v] == at] for at in range(max(level.values()) + 1)]
    for row in levels:
        rng.shuffle(row)
    return LevelGraph(levels, edges, upward=upward, rotation=rotation_of(upward))


def embedded(rng):
    return rng.choice([random_embedded, nearly_drawable])(rng)


def dag(rng):
    """The same, with so few sources or sinks that all their places can be tried."""
    while True:
        graph = rng.choice([random_embedded, random_embedded, nearly_drawable, ringed])(rng)
        if len(graph.vertices) - max(len(set(ends)) for ends in zip(*graph.edges, strict=True)) < 4:
            return graph


def ringed(rng):
    """Four paths between two sinks, and a little more: counts alone often mislead on these."""
    rotation = {0: [2, 3, 4, 5], 1: [5, 4, 3, 2]} | {v: [0, 1] for v in range(2, 6)}
    level = {0: 3, 1: 3} | dict.fromkeys(range(2, 6), 1)
    for v in range(6, rng.randint(7, 10)):
        u = rng.randrange(2, 5)
        rotation[v], level[v] = rng.choice([[u], [u, u + 1]]), rng.choice([0, 0, 2])
        for end, before in zip(rotation[v], (1, 0), strict=False):
            rotation[end].insert(rotation[end].index(before) + 1, v)
    edges = [(u, v) for u in rotation for v in rotation[u] if level[u] < level[v]]
    upward = {v: _cut_open(rng, v, row, level) for v, row in rotation.items()}
    levels = [[v for v in rotation if level[v] == at] for at in range(4)]
    return LevelGraph(levels, edges, upward=upward, rotation=rotation)


def ordered(rng):
    """A small graph, perhaps not connected, half of the time with long edges."""
    widths = [rng.randint(1, 4) for _ in range(rng.randint(2, 4))]
    levels = [[f"{chr(97 + i)}{j}" for j in range(width)] for i, width in enumerate(widths)]
    pairs = {True: [], False: []}
    for i, level in enumerate(levels):
        for j in range(i + 1, len(levels)):
            pairs[j > i + 1] += [(u, v) for u in level for v in levels[j]]
    edges = rng.sample(pairs[False], min(len(pairs[False]), rng.randint(1, 2 * len(levels) + 1)))
    edges += rng.sample(pairs[True], min(len(pairs[True]), rng.choice([0, 0, 0, 1, 2, 2])))
    return LevelGraph(levels, edges)
