"""Measure the SVG of every planar North graph: python -m tests.drawing.north"""

import csv
import sys
import time

import satlevel
from tests.drawing.geometry import Page, faults
from tests.support import SHARED


def planar_files(kind):
    with (SHARED / "north" / "answers.csv").open() as file:
        return [
            SHARED / "north" / row["file"] for row in csv.DictReader(file) if row[kind] == "true"
        ]


def measure(graph, kind):
    """The crossings and other faults in a graph's picture, and the CPU seconds that it took."""
    result = satlevel.check(graph, kind)
    start = time.process_time()
    svg = satlevel.draw(result).svg()
    seconds = time.process_time() - start
    page = Page(svg)
    return [*page.meetings(), *faults(page, result.graph)], seconds


def collections():
    for kind in ("level", "radial"):
        yield kind, "longest-path", map(satlevel.read, planar_files(kind))
    paths = sorted((SHARED / "north").glob("*.graphml"))
    ranked = (satlevel.read(path, layering="dot") for path in paths)
    yield "level", "dot", filter(satlevel.is_planar, ranked)


def main():
    spoiled = 0
    for kind, layering, graphs in collections():
        found = [(graph.name, *measure(graph, kind)) for graph in graphs]
        bad = [(name, problems[:3]) for name, problems, _ in found if problems]
        times = sorted(seconds for *_, seconds in found)
        print(
            f"{kind}, {layering}: {len(found)} graphs, {len(bad)} with a crossing or an overlap",
            *bad,
        )
        print(f"  CPU seconds: median {times[len(times) // 2]:.3f}, most {times[-1]:.2f}")
        spoiled += len(bad)
    return bool(spoiled)


if __name__ == "__main__":
    sys.exit(main())
