"""The verifier accepts just those witnesses that prove planarity."""

import json
import random
from copy import deepcopy

import pytest

import satlevel
from satlevel import Cut, Embedding, InvalidCertificate, LevelGraph, Waypoint
from tests.hanani_tutte.support import KINDS, crossings, odd_pairs, random_drawing

GRAPH = LevelGraph([["a", "b", "c"], ["m"], ["x", "y"]], [("a", "m"), ("m", "x"), ("b", "y")])
RING = {"levels": [["a", "b"], ["x", "y"]], "edges": [[u, v] for u in "ab" for v in "xy"]}


def document(graph=GRAPH, kind="level"):
    return json.loads(json.dumps(satlevel.witness(graph, kind, seed=0).to_dict()))


def redrawn(data, drawing=None, chance=None):
    """The document with another drawing and its true counts, and whether a pair is odd."""
    graph = LevelGraph(data["narrow"]["levels"], data["narrow"]["edges"])
    drawing = drawing or random_drawing(graph, data["kind"], chance)
    counts = crossings(graph, drawing)
    embedding = {
        "levels": [
            [{"edge": p.edge} if isinstance(p, Waypoint) else p for p in row]
            for row in drawing.levels
        ],
        "cuts": [cut._asdict() for cut in drawing.cuts],
    }
    stated = [{"edges": list(pair), "count": count} for pair, count in counts.items()]
    return data | {"embedding": embedding, "crossings": stated}, bool(odd_pairs(graph, counts))


@pytest.mark.parametrize("kind", KINDS)
def test_a_random_drawing_with_true_counts_is_rejected_just_if_a_pair_is_odd(kind):
    data = document(LevelGraph([["a"], ["x", "y"]], [("a", "x"), ("a", "y")]), kind)
    chance, seen = random.Random(0), []
    for _ in range(300):
        forged, odd = redrawn(data, chance=chance)
        seen.append(odd)
        if odd:
            with pytest.raises(InvalidCertificate, match="cross an odd number of times"):
                satlevel.verify(forged)
        else:
            satlevel.verify(forged)
    assert min(seen.count(True), seen.count(False)) >= 20


def test_segments_that_turn_both_ways_cross_several_times():
    data = document(LevelGraph([["a", "b"]]), "radial")
    a, b = Waypoint(0), Waypoint(1)
    levels = (("bot(a)",), (a, "bot(b)"), (b, a), ("top(b)", a), ("top(a)",))
    forged, odd = redrawn(data, Embedding(levels, (Cut(0, 1, 1), Cut(1, 1, -1))))
    assert odd
    with pytest.raises(InvalidCertificate, match="odd number of times: 3"):
        satlevel.verify(forged)


def test_a_radial_witness_is_no_level_witness():
    data = document(LevelGraph(**RING), "radial")
    with pytest.raises(InvalidCertificate, match="has no cuts"):
        satlevel.verify(data | {"kind": "level"})


def test_stretch_edges_that_do_not_overlap_would_hide_a_crossing():
    """Stretched one after another, the vertices of a ring make a graph that is level planar."""
    edges = [[f"{v}0", f"{v}1"] for v in "abxy"] + [[f"{u}1", f"{v}0"] for u, v in RING["edges"]]
    form = {"levels": [[f"{v}{end}"] for v in "abxy" for end in "01"], "edges": edges}
    stretches = [
        {"level": i // 2, "point": v, "bot": f"{v}0", "top": f"{v}1"} for i, v in enumerate("abxy")
    ]
    forged = document() | {
        "graph": RING,
        "narrow": form | {"stretches": stretches},
        "embedding": satlevel.check(LevelGraph(**form)).to_dict()["embedding"],
        "crossings": [],
    }
    with pytest.raises(InvalidCertificate, match="no level meets all stretch edges of level 0"):
        satlevel.verify(forged)


def swap_levels(data, i, j):
    levels = data["narrow"]["levels"]
    levels[i], levels[j] = levels[j], levels[i]


def join_levels(data, i):
    levels = data["narrow"]["levels"]
    levels[i] += levels.pop(i + 1)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda d: d.update(kind="torus"), "has no witnesses"),
        (lambda d: d.update(planar=False), "only planarity"),
        (lambda d: d.update(fixed="level"), 'cannot have "fixed"'),
        (lambda d: d["graph"].update(constraints=[["a", "b"]]), "order constraints"),
        (lambda d: d["graph"]["edges"].append(["c", "m"]), "has no edge from 'top.c.' to 'bot.m.'"),
        (lambda d: d["graph"]["edges"].append(["c", "x"]), "edge 3 on level 1 has no stretch"),
        (lambda d: d["graph"]["levels"][0].append("d"), "'d' on level 0 has no stretch"),
        (lambda d: d["graph"]["levels"][0].remove("c"), "belongs to no point"),
        (lambda d: d["narrow"]["edges"].pop(), "has no edge from"),
        (lambda d: d["narrow"]["edges"].append(["top(c)", "bot(x)"]), "that the graph has not"),
        (lambda d: d["narrow"]["edges"].append(["top(c)", "?"]), "in the narrow form, edge"),
        (lambda d: d["narrow"]["levels"].append(["extra"]), "end of no stretch edge"),
        (lambda d: d["narrow"]["stretches"][0].update(bot="bot(b)"), "is an end twice"),
        (lambda d: d["narrow"]["stretches"][0].update(point="b"), "stretched twice"),
        (lambda d: swap_levels(d, 0, 3), "has no edge from 'bot.a.' to 'top.a.'"),
        (lambda d: swap_levels(d, 5, 6), "stretched into an earlier level"),
        (lambda d: join_levels(d, 0), "ends on one level"),
        (lambda d: join_levels(d, 2), "ends on one level"),
        (lambda d: d["crossings"].pop(), "not 0 as stated"),
        (lambda d: d["crossings"][0].update(count=40), "not 40 as stated"),
        (lambda d: d["crossings"].append({"edges": [0, 99], "count": 2}), "have 0 crossings"),
        (lambda d: d["crossings"].append(d["crossings"][0]), "stated twice"),
        (lambda d: d["embedding"]["levels"][1].remove({"edge": 0}), "no waypoint"),
    ],
)
def test_spoiled(spoil, message):
    data = next(
        d for seed in range(50) if (d := satlevel.witness(GRAPH, seed=seed).to_dict())["crossings"]
    )
    satlevel.verify(data)
    spoil(data)
    with pytest.raises(InvalidCertificate, match=message):
        satlevel.verify(data)


def paths(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key)
            yield from paths(value[key], (*path, key))


def test_a_value_of_the_wrong_type_is_rejected_anywhere():
    data = document(LevelGraph(**RING), "radial")
    data["crossings"].append({"edges": [0, 1], "count": 0})
    satlevel.verify(data)
    for *parents, key in paths({k: v for k, v in data.items() if k not in ("layering", "notes")}):
        for wrong in (None, 0.5, [[None]]):
            spoiled = holder = deepcopy(data)
            for parent in parents:
                holder = holder[parent]
            holder[key] = wrong
            with pytest.raises(InvalidCertificate):
                satlevel.verify(spoiled)
