from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from satlevel import InputError
from satlevel.formats import from_networkx

EDGES = st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), max_size=16)


def with_levels(values, key="level"):
    graph = nx.Graph()
    graph.add_nodes_from((vertex, {key: value}) for vertex, value in enumerate(values))
    return graph


def level_numbers(graph):
    return {vertex: graph.level_of(vertex) for vertex in graph.vertices}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([10**9, 0], [1, 0]),
        (["10", "9", "-1", "+9.0", "1e1"], [2, 1, 0, 1, 2]),
        ([0.1, "0.1", Decimal("0.10"), Fraction(1, 10), -2.5], [1, 1, 1, 1, 0]),
        ([10**20 + 1, 10**20, "100000000000000000001"], [1, 0, 1]),
        ([np.int8(3), np.float32(0.5), " 007 ", "\u22121"], [2, 1, 3, 0]),
        (["1e999999999", "1e-999999999", 0], [2, 1, 0]),
        (["1,5", "1,25", "2"], [1, 0, 2]),
        (["1,000.5", "999", "1,000"], [2, 0, 1]),
        (["1,000", "2,000"], [0, 1]),
    ],
)
def test_values_are_ranked_as_numbers(values, expected):
    assert level_numbers(from_networkx(with_levels(values))) == dict(enumerate(expected))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (["1,000", "2"], "'1,000' of vertex 0 is ambiguous"),
        (["top", 1], "vertex 0 is 'top', which is not a finite number"),
        ([True, 2], "not a finite number"),
        ([float("inf")], "not a finite number"),
        (["1_0"], "not a finite number"),
        (["1e" + "9" * 30], "not a finite number"),
        ([0, None, float("nan"), ""], "missing on 3 of 4 vertices: 1, 2, 3"),
    ],
)
def test_bad_values(values, message):
    with pytest.raises(InputError, match=message):
        from_networkx(with_levels(values))


@pytest.mark.parametrize("key", ["level", "layer", "rank", "subset", "LEVEL"])
def test_usual_attributes(key):
    graph = from_networkx(with_levels([1, 0], key))
    assert (graph.levels, graph.layering, graph.notes) == (((1,), (0,)), f"attribute {key!r}", ())


def test_choosing_among_attributes():
    source = with_levels([1, 0])
    nx.set_node_attributes(source, {0: 0, 1: 1}, "rank")
    assert from_networkx(source).notes == ("levels are from 'level', not 'rank'; see --level-attr",)
    assert from_networkx(source, level_attr="Rank").levels == ((0,), (1,))
    overridden = from_networkx(source, layering="bfs")
    assert overridden.levels == ((0, 1),)
    assert "the given levels were ignored" in overridden.notes[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"level_attr": "tier"}, "no vertex has the attribute 'tier'; they have 'level'"),
        ({"layering": "best"}, "unknown layering"),
        ({"layering": "bfs", "level_attr": "level"}, "give only one"),
        ({"kind": "round"}, "unknown kind"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(InputError, match=message):
        from_networkx(with_levels([0]), **options)


def test_only_networkx_graphs_are_taken():
    with pytest.raises(InputError, match="not list"):
        from_networkx([(0, 1)])


@given(EDGES)
def test_longest_path_turns_only_edges_that_close_a_cycle(edges):
    source = nx.MultiDiGraph(edges)
    graph = from_networkx(source)
    level = level_numbers(graph)
    assert graph.edges == tuple(source.edges())
    assert all(level[u] != level[v] for u, v in edges if u != v)
    forward = nx.DiGraph((u, v) for u, v in edges if level[u] < level[v])
    backward = [(u, v) for u, v in edges if level[u] > level[v]]
    assert all(nx.has_path(forward, v, u) for u, v in backward)
    assert any("reversed" in note for note in graph.notes) == bool(backward)
    forward.add_nodes_from(source)
    assert list(map(set, graph.levels)) == list(map(set, nx.topological_generations(forward)))
    assert "this layering only" in graph.notes[0]


@given(EDGES)
def test_undirected_graphs(edges):
    source = nx.Graph(edges)
    distance = {}
    for root in source:
        if root not in distance:
            distance |= nx.single_source_shortest_path_length(source, root)
    assert level_numbers(from_networkx(source, layering="bfs")) == distance
    level = level_numbers(from_networkx(source))
    assert all(level[u] != level[v] for u, v in edges if u != v)
    assert level == distance or not nx.is_bipartite(source)


@given(EDGES)
def test_bfs_of_a_dag_is_the_distance_from_the_sources(edges):
    source = nx.DiGraph((u, v) for u, v in edges if u < v)
    expected = nx.bfs_layers(source, [v for v in source if not source.in_degree(v)])
    assert list(map(set, from_networkx(source, layering="bfs").levels)) == list(map(set, expected))


@pytest.mark.parametrize("kind", ["cyclic", "torus"])
@pytest.mark.parametrize("layering", ["longest-path", "bfs"])
def test_a_cycle_goes_once_round_cyclic_levels(kind, layering):
    graph = from_networkx(nx.cycle_graph(3, nx.DiGraph), kind=kind, layering=layering)
    assert (graph.levels, graph.edges) == (((0,), (1,), (2,)), ((0, 1), (1, 2), (2, 0)))
    assert graph.notes[1].endswith("round to the first: 2 -> 0")
    assert "undirected" in from_networkx(nx.path_graph(2), kind=kind).notes[-1]


def test_a_long_cycle_needs_no_recursion():
    assert len(from_networkx(nx.cycle_graph(5000, nx.DiGraph)).levels) == 5000
