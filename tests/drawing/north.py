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


def measure(path, kind):
    """The crossings and other faults in a graph's picture, and the CPU seconds that it took."""
    result = satlevel.check(satlevel.read(path), kind)
    start = time.process_time()
    svg = satlevel.draw(result).svg()
    seconds = time.process_time() - start
    page = Page(svg)
    return [*page.meetings(), *faults(page, result.graph)], seconds


def main():
    spoiled = 0
    for kind in ("level", "radial"):
        found = {path.name: measure(path, kind) for path in planar_files(kind)}
        bad = {name: problems[:3] for name, (problems, _) in found.items() if problems}
        times = sorted(seconds for _, seconds in found.values())
        print(f"{kind}: {len(found)} graphs, {len(bad)} with a crossing or an overlap", bad or "")
        print(f"  CPU seconds: median {times[len(times) // 2]:.3f}, most {times[-1]:.2f}")
        spoiled += len(bad)
    return bool(spoiled)


if __name__ == "__main__":
    sys.exit(main())
