"""How the linear tests with a fixed embedding grow from 10,000 to 100,000 vertices.

Run from the root of a checkout: python -m benchmarks.fixed_growth
"""

import random
import time
from itertools import pairwise

import satlevel
from satlevel import LevelGraph

SIZES = (10_000, 100_000)
WIDTH = 100


def drawn_graph(vertices: int, circles: bool, seed: int = 0) -> LevelGraph:
    """A connected graph that is given in its drawing, with the embeddings that this induces.

    A strip is a random staircase of edges. Kept are a random spanning tree of them all and a third
    of the others, so that there are many sources, sinks and cut vertices, and large faces.
    """
    from networkx.utils import UnionFind

    rng = random.Random(seed)
    levels = [range(first, first + WIDTH) for first in range(0, vertices, WIDTH)]
    steps = {}  # each edge, with its unrolled places on both levels
    for here, there in pairwise(levels):
        moves = [True, False] * (WIDTH if circles else WIDTH - 1)
        rng.shuffle(moves)
        i, j = 0, rng.randrange(WIDTH) if circles else 0
        for tail_moves in moves if circles else [*moves, True]:
            steps[here[i % WIDTH], there[j % WIDTH]] = i, j
            i, j = i + tail_moves, j + (not tail_moves)
    joined, edges = UnionFind(), []
    for u, v in rng.sample(list(steps), len(steps)):
        if joined[u] != joined[v] or rng.random() < 1 / 3:
            joined.union(u, v)
            edges.append((u, v))
    upward = {v: {"in": [], "out": []} for level in levels for v in level}
    for u, v in sorted(edges, key=lambda edge: steps[edge][1] - steps[edge][0]):
        upward[u]["out"].append(v)
    for u, v in sorted(edges, key=lambda edge: steps[edge][0] - steps[edge][1]):
        upward[v]["in"].append(u)
    rotation = {v: entry["out"] + entry["in"][::-1] for v, entry in upward.items()}
    return LevelGraph(levels, edges, upward=upward, rotation=rotation)


def measure(sizes: tuple[int, ...] = SIZES, repeats: int = 3) -> list[dict]:
    """The least CPU time of the verdict (`seconds`), and of `check` with its verification."""
    rows = []
    for kind in ("level", "radial"):
        graphs = [drawn_graph(size, kind == "radial") for size in sizes]
        for row in ("level", "upward", "rotation"):
            for graph in graphs:
                record = {"row": row, "kind": kind, "vertices": len(graph.vertices)}
                for key, ask in (("seconds", satlevel.is_planar), ("check_seconds", _checked)):
                    record[key] = min(_time(ask, graph, kind, row) for _ in range(repeats))
                rows.append(record)
    return rows


def _checked(graph: LevelGraph, kind: str, *, fixed: str) -> bool | None:
    return satlevel.check(graph, kind, fixed=fixed).planar


def _time(ask, graph: LevelGraph, kind: str, row: str) -> float:
    start = time.process_time()
    if not ask(graph, kind, fixed=row):
        raise AssertionError(f"a drawn graph was rejected: fixed {row}, kind {kind}")
    return time.process_time() - start


def main() -> None:
    rows = measure()
    print(f"| fixed | kind | call | {SIZES[0]:,} vertices | {SIZES[1]:,} vertices | ratio |")
    print("|---|---|---|---|---|---|")
    for small, large in zip(rows[::2], rows[1::2], strict=True):
        for call, key in (("is_planar", "seconds"), ("check", "check_seconds")):
            print(
                f"| {small['row']} | {small['kind']} | `{call}` | {small[key]:.4f} s "
                f"| {large[key]:.3f} s | {large[key] / small[key]:.1f} |"
            )


if __name__ == "__main__":
    main()
