"""Verdicts and certificates, against known answers and against exhaustive search."""

import csv
import json
import pickle
import random
from itertools import pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import satlevel
from satlevel import KINDS, LevelGraph, check, is_planar, verify
from satlevel.generators import near_threshold, planted, spoiled
from tests.support import SHARED, cases, graphs, needs_shared, trap


def exhaustively(graph, kind):
    return is_planar(graph, kind, method="exhaustive")


def obstruction_graph(result, without_edge=None, without_constraint=None):
    graph, obstruction = result.graph, result.obstruction
    named = [*(graph.edges[e] for e in obstruction.edges), obstruction.vertices]
    named += [graph.constraints[c] for c in obstruction.constraints]
    kept = {vertex for row in named for vertex in row}
    return LevelGraph(
        [[v for v in level if v in kept] for level in graph.levels],
        [graph.edges[e] for e in obstruction.edges if e != without_edge],
        constraints=[
            graph.constraints[c] for c in obstruction.constraints if c != without_constraint
        ],
    )


def assert_minimal(result):
    assert not exhaustively(obstruction_graph(result), result.kind)
    for edge in result.obstruction.edges:
        assert exhaustively(obstruction_graph(result, without_edge=edge), result.kind)
    for index in result.obstruction.constraints:
        assert exhaustively(obstruction_graph(result, without_constraint=index), result.kind)


@pytest.mark.parametrize("kind", KINDS)
def test_known_answers_come_with_certificates_that_survive_json(kind):
    for graph, answer in cases(kind):
        result = check(graph, kind)
        assert result.planar is bool(result) is answer, graph.name
        verify(json.loads(json.dumps(result.to_dict())))
        if not answer:
            assert_minimal(result)


@pytest.mark.parametrize(
    ("kind", "method"),
    [(kind, "pysat") for kind in KINDS]
    + [(kind, "parity") for kind in ("level", "radial", "track", "circle")]
    + [("level", "twosat"), ("track", "twosat")],
)
def test_each_constraint_method_gives_the_known_answers(kind, method):
    for number, (graph, answer) in enumerate(cases(kind)):
        assert is_planar(graph, kind, method=method) is answer, graph.name
        if number % 8 == 0:
            assert check(graph, kind, method=method).planar is answer, graph.name


@needs_shared
@pytest.mark.parametrize("kind", ["level", "radial"])
def test_north_graphs(kind):
    with (SHARED / "north" / "answers.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == 1277
    for row in rows:
        result = check(satlevel.read(SHARED / "north" / row["file"]), kind)
        assert result.planar is (row[kind] == "true"), row["file"]


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data())
def test_random_graphs_agree_with_exhaustive_search(kind, data):
    graph = data.draw(graphs(kind, max_edges=8))
    result = check(graph, kind)
    assert result.planar == exhaustively(graph, kind)
    if not result.planar:
        assert_minimal(result)


@pytest.mark.parametrize("kind", ["level", "track", "cyclic"])
def test_order_constraints_agree_with_exhaustive_search(kind):
    blamed = 0
    for seed in range(60):
        graph = near_threshold(9, kind=kind, seed=seed, constraints=True)
        result = check(graph, kind)
        assert result.planar == exhaustively(graph, kind)
        if not result.planar:
            assert_minimal(result)
            blamed += bool(result.obstruction.constraints)
    assert blamed > 3


def test_a_no_names_just_the_edges_and_constraints_that_conflict():
    graph = LevelGraph(
        [["a", "b", "c"], ["x", "y"]],
        [("a", "x"), ("c", "y"), ("b", "x")],
        constraints=[("x", "y"), ("c", "b")],
    )
    assert check(graph).obstruction == satlevel.Obstruction((1, 2), (), (0, 1))


def test_constraints_that_only_transitivity_refutes():
    ring = LevelGraph([["a", "b", "c"]], constraints=[("a", "b"), ("b", "c"), ("c", "a")])
    assert satlevel.solve(satlevel.encode(ring)).satisfiable
    assert check(ring).obstruction == satlevel.Obstruction((), (), (0, 1, 2))


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data(), seed=st.integers(0, 99))
def test_verdict_ignores_names_and_input_order(kind, data, seed):
    graph, chance = data.draw(graphs(kind)), random.Random(seed)
    name = dict(zip(graph.vertices, chance.sample(range(99), len(graph.vertices)), strict=True))
    levels = [chance.sample([name[v] for v in level], len(level)) for level in graph.levels]
    edges = [[name[u], name[v]] for u, v in chance.sample(graph.edges, len(graph.edges))]
    if kind not in ("cyclic", "torus"):
        edges = [chance.sample(edge, 2) for edge in edges]
    assert is_planar(LevelGraph(levels, edges), kind) == is_planar(graph, kind)


@pytest.mark.parametrize("kind", KINDS)
def test_planted_graphs_are_drawn_and_spoiled_ones_refuted(kind):
    for seed, keep in enumerate((0.4, 0.7, 0.95)):
        assert check(planted(12, 9, keep, kind=kind, seed=seed), kind).planar
        graph = spoiled(12, 9, keep, kind=kind, seed=seed)
        assert len(graph.edges) - 1 in check(graph, kind).obstruction.edges


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("levels", [[], [[]], [[], []], [["a"]], [[], ["a", "b"], [], ["c"], []]])
def test_graphs_without_edges(kind, levels):
    for method in ("auto", "pysat"):
        result = check(LevelGraph(levels), kind, method=method)
        assert [set(level) for level in result.embedding.levels] == [set(level) for level in levels]


def test_one_level_that_wraps_onto_itself():
    swap = LevelGraph([["a", "b"]], [("a", "b"), ("b", "a")])
    assert (check(swap, "cyclic").planar, check(swap, "torus").planar) == (False, True)


@pytest.mark.parametrize(("kind", "reduced_kind"), [("track", "level"), ("circle", "radial")])
def test_the_public_diamond_reduction_keeps_the_known_answers(kind, reduced_kind):
    for graph, answer in cases(kind):
        reduced = satlevel.reduce_flat_edges(graph, kind)
        assert set(graph.vertices) <= set(reduced.vertices)
        assert is_planar(reduced, reduced_kind) is answer, graph.name


@pytest.mark.parametrize("kind", ["level", "radial", "track", "circle"])
def test_obstructions_made_of_long_paths_are_minimal(kind):
    """The verifier has a drawing without each edge, also those that were never tried."""
    for graph in [graph for graph, planar in cases(kind) if not planar][:25]:
        levels = [[] for _ in range(5 * len(graph.levels))]
        levels[::5], edges = map(list, graph.levels), []
        for u, v in (sorted(edge, key=graph.level_of) for edge in graph.edges):
            inner = [(u, v, at) for at in range(5 * graph.level_of(u) + 1, 5 * graph.level_of(v))]
            for vertex in inner:
                levels[vertex[2]].append(vertex)
            edges += pairwise([u, *inner, v])
        assert check(LevelGraph(levels, edges), kind).proof["minimality"]


def test_a_closed_circle_blames_the_vertex_and_not_its_edge():
    graph = LevelGraph([["a", "b", "c", "d"], ["x"]], map(tuple, ["dx", "ab", "bc", "ca"]))
    assert check(graph, "circle").obstruction == satlevel.Obstruction((1, 2, 3), ("d",))


@pytest.mark.parametrize(
    ("name", "kind"), [("triple-wrap", "cyclic"), ("triple-and-single-wrap", "torus")]
)
def test_wrapping_kinds_need_transitivity(name, kind):
    system = satlevel.encode(trap(name), kind)
    assert not system.exact
    assert satlevel.solve(system).satisfiable
    assert check(trap(name), kind).proof["type"] == "winding"
    assert check(trap(name), kind, method="pysat").proof["type"] == "clausal"


def test_loops_and_parallel_edges_are_set_aside_with_a_note():
    graph = LevelGraph([["a"], ["b"]], [("a", "a"), ("b", "a"), ("a", "b")])
    result = check(graph)
    assert (result.kind, result.graph.edges) == ("level", (("b", "a"),))
    assert result.notes == (
        "set aside 1 loop: input edge 0 ('a', 'a')",
        "set aside 1 parallel edge: input edge 2 ('a', 'b')",
    )
    assert check(graph, "cyclic").graph.edges == (("b", "a"), ("a", "b"))


def test_any_hashable_is_a_vertex_and_keeps_a_name_of_its_own_in_json():
    levels = [[(0, 1), "(0, 1)", None], [1.5, frozenset(), True]]
    result = check(LevelGraph(levels, zip(levels[0], reversed(levels[1]), strict=True)))
    assert {p for level in result.embedding.levels for p in level} == {*levels[0], *levels[1]}
    verify(json.loads(json.dumps(result.to_dict())))


def test_networkx_graphs_are_taken_as_they_are():
    result = check(nx.DiGraph([("a", "x"), ("a", "y"), ("b", "x"), ("b", "y")]))
    assert (result.planar, result.to_dict()["layering"]) == (False, "longest-path")
    assert LevelGraph([[0, 2], [1]], nx.path_graph(3).edges).edges == ((0, 1), (1, 2))


def test_a_graph_keeps_its_edges_whatever_becomes_of_the_lists_that_it_was_given():
    edges = [["a", "x"], iter("bx"), ("x", "a")]
    expected = (("a", "x"), ("b", "x"), ("x", "a"))
    assert LevelGraph([["a", "b"], ["x"]], edges).edges == expected
    edges[1] = ["b", "x"]
    graph = LevelGraph([["a", "b"], ["x"]], edges)
    edges[0][0] = "b"
    edges.pop()
    assert pickle.loads(pickle.dumps(graph)).edges == graph.edges == expected


def test_no_two_places_of_a_results_json_are_one_object():
    edges = [(u, v) for u in "ab" for v in "xy"]
    result = check(LevelGraph([["a", "b"], [], ["x", "y"]], edges))
    parts = [result.to_dict(), result.to_dict()]
    for part in parts:
        inner = part.values() if isinstance(part, dict) else part
        parts += [value for value in inner if isinstance(value, dict | list)]
    assert len(set(map(id, parts))) == len(parts) > 100


@pytest.mark.parametrize("kind", ["level", "cyclic"])
def test_a_proof_follows_long_edges_through_each_strip(kind):
    levels = [["a", "b"], [], [], ["x", "y"], []]
    shift = 2 * (kind == "cyclic")  # so that the edges wrap
    graph = LevelGraph(levels[shift:] + levels[:shift], [(u, v) for u in "ab" for v in "xy"])
    stated = {(e["level"], *sorted(e["edges"])) for e in check(graph, kind).proof["equations"]}
    assert stated == {((at - shift) % 5, *pair) for at in range(3) for pair in [(0, 3), (1, 2)]}
