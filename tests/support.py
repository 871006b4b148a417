"""What several test modules need: the known answers, and random small graphs."""

import json
from pathlib import Path

import pytest
from hypothesis import strategies as st

from satlevel import LevelGraph

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
SHARED = ROOT.parent / "shared"

needs_shared = pytest.mark.skipif(
    not (SHARED / "north").is_dir(),
    reason="the third-party graphs in ../shared are not part of the repository",
)


def records(stem):
    """The lines of tests/data/STEM.jsonl."""
    return [json.loads(line) for line in (DATA / f"{stem}.jsonl").read_text().splitlines()]


def graph_of(record):
    return LevelGraph(
        record["levels"],
        record["edges"],
        name=record["name"],
        upward=record.get("upward"),
        rotation=record.get("rotation"),
    )


def cases(kind):
    """Every (graph, answer) that is known for a kind, traps included."""
    known = records(kind) + records("traps")
    return [(graph_of(r), r["expect"][kind]) for r in known if kind in r["expect"]]


def trap(name):
    return next(graph_of(r) for r in records("traps") if r["name"] == name)


@st.composite
def graphs(draw, kind, max_height=4, max_width=4, max_edges=10):
    """Small graphs that `kind` allows, with long edges, empty levels and isolated vertices."""
    widths = draw(st.lists(st.integers(0, max_width), min_size=2, max_size=max_height))
    levels = [[f"{chr(97 + i)}{j}" for j in range(width)] for i, width in enumerate(widths)]
    vertices = [v for level in levels for v in level]
    within = kind not in ("level", "radial")
    pairs = [(u, v) for u in vertices for v in vertices if u != v and (within or u[0] != v[0])]
    count = draw(st.integers(0, min(max_edges, len(pairs))))
    return LevelGraph(levels, draw(st.permutations(pairs))[:count])
