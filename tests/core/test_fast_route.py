"""The kernels, held to the readable systems that specify them."""

from functools import reduce
from itertools import combinations, product
from operator import xor

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import satlevel
from satlevel import LevelGraph, check, is_planar
from satlevel._support import kernels
from satlevel._support.limits import Limits
from satlevel.certificates import _obstruction
from satlevel.generators import near_threshold, planted, spoiled
from satlevel.graph._problem import prepare
from satlevel.graph._routing import strip_turns
from satlevel.parity import _augment, _decide, _equations, _minimal, _rows, _simplify
from satlevel.parity._copies import without_each_edge
from satlevel.parity._system import FastSystem, measure
from tests.support import cases, graphs, trap

LINEAR_KINDS = ("level", "radial", "track", "circle")


def by_readable_system(graph, kind):
    return satlevel.solve(satlevel.encode(graph, kind)).satisfiable


@pytest.fixture
def interpreted(monkeypatch):
    monkeypatch.setattr(kernels, "_compiled", {})
    monkeypatch.setattr(kernels, "_worth_compiling", lambda *_: False)


@pytest.mark.parametrize("kind", LINEAR_KINDS)
@pytest.mark.parametrize("narrow", [0, float("inf")], ids=["simplified", "whole"])
def test_agrees_with_the_readable_system(monkeypatch, kind, narrow):
    monkeypatch.setattr(_simplify, "NARROW", narrow)
    answers = set()
    for seed in range(50):
        graph = near_threshold(8 + seed, kind=kind, seed=seed)
        answers.add(answer := by_readable_system(graph, kind))
        assert check(graph, kind, method="parity").planar == answer
    assert answers == {True, False}


@pytest.mark.parametrize("kind", LINEAR_KINDS)
def test_simplifying_keeps_the_known_answers(monkeypatch, kind):
    monkeypatch.setattr(_simplify, "NARROW", 0)
    for graph, answer in cases(kind):
        result = check(graph, kind, method="parity") if answer else None
        assert (result.planar if answer else is_planar(graph, kind, method="parity")) is answer


@pytest.mark.parametrize("kind", ["level", "radial"])
def test_twins_isolated_vertices_and_components_cost_no_pairs(kind):
    leaves, lonely, paths = range(3000), range(3000, 6000), range(6000, 9000)
    graph = LevelGraph(
        [["hub", *paths], [*lonely], [*leaves, *(-v for v in paths)]],
        [("hub", leaf) for leaf in leaves] + [(v, -v) for v in paths],
    )
    assert check(graph, kind, method="parity", memory_limit=16).planar


def test_two_long_edges_share_one_variable():
    graph = LevelGraph([["a", "b"], *[[]] * 50, ["x", "y"]], [("a", "x"), ("b", "y")])
    assert measure(prepare(graph)[1]).pairs == 3


@pytest.mark.parametrize("kind", ["level", "radial"])
def test_compiled_and_interpreted_kernels_give_the_same_output(request, monkeypatch, kind):
    sample = [make(9, 8, kind=kind, seed=seed) for make in (planted, spoiled) for seed in range(4)]
    with monkeypatch.context() as patch:
        patch.setattr(kernels, "_worth_compiling", lambda *_: True)
        compiled = [check(graph, kind, method="parity").to_dict() for graph in sample]
    assert kernels._compiled
    request.getfixturevalue("interpreted")
    assert [check(graph, kind, method="parity").to_dict() for graph in sample] == compiled
    assert not kernels._compiled


@pytest.mark.usefixtures("interpreted")
def test_pausing_and_a_full_pool_change_nothing(monkeypatch):
    sample = [planted(7, 7, 0.7, kind="radial", seed=seed) for seed in range(12)]
    sample += [spoiled(7, 7, 0.7, kind="radial", seed=seed) for seed in range(4)]
    expected = [check(graph, "radial", method="parity") for graph in sample]
    start, pools = FastSystem.__init__, []

    def with_a_tiny_pool(system, *arguments, **options):
        start(system, *arguments, **options)
        system.pool = system.pool[:1].copy()
        pools.append(system)

    monkeypatch.setattr(FastSystem, "__init__", with_a_tiny_pool)
    for module in (_equations, _rows, _augment, _minimal):
        monkeypatch.setattr(module, "WORK_BETWEEN_PAUSES", 0)
    assert [check(graph, "radial", method="parity") for graph in sample] == expected
    assert max(len(system.pool) for system in pools) > 4


@pytest.mark.parametrize("kind", ["level", "radial"])
@pytest.mark.parametrize("only", ["by_sorting", "by_planar_embedding"])
def test_each_way_of_reading_off_draws_every_planar_graph(monkeypatch, kind, only):
    if only == "by_sorting":
        monkeypatch.delattr(_decide, "by_planar_embedding")
    else:
        monkeypatch.setattr(_decide, "by_sorting", lambda _: None)
    sample = [graph for graph, planar in cases(kind) if planar]
    sample += [planted(8, 8, 0.3 + seed / 60, kind=kind, seed=seed) for seed in range(40)]
    assert trap("fink") in sample
    assert all(check(graph, kind, method="parity").planar for graph in sample)


def solved_form(skeleton, explain):
    """The variables as sums of free ones, in bits. They are equal only for the same solutions."""
    system, forms = FastSystem(skeleton, Limits(), explain), [0]
    if not system.solve():
        return None
    link, pool = system.link.tolist(), system.pool.tolist()
    for variable, up in enumerate(link[1:], 1):
        forms.append(1 << variable)
        terms = [up] if up >= 0 else pool[~up + 1 : ~up + 1 + pool[~up]]
        forms[variable] = reduce(xor, (forms[term >> 1] ^ (term & 1) for term in terms))
    return forms


@pytest.mark.parametrize("kind", ["level", "radial", "cyclic", "torus"])
@given(data=st.data())
def test_rows_imply_all_equations_and_no_more(kind, data):
    graph = data.draw(graphs(kind, max_height=4, max_width=5, max_edges=14))
    doubled = graph.replace(edges=[*graph.edges, *graph.edges[: data.draw(st.integers(0, 2))]])
    skeleton = prepare(doubled, kind, parallel=True)[1]
    assert solved_form(skeleton, False) == solved_form(skeleton, True)


@pytest.mark.parametrize("kind", ["level", "radial", "cyclic", "torus"])
def test_rows_imply_all_equations_of_dense_graphs(kind):
    for seed in range(12):
        skeleton = prepare(planted(9, 5, 0.6 + seed / 30, kind=kind, seed=seed), kind)[1]
        assert solved_form(skeleton, False) == solved_form(skeleton, True) is not None


@given(graphs("radial", max_height=5, max_width=5, max_edges=16))
def test_a_core_is_not_planar_by_itself(graph):
    tested, skeleton = prepare(graph, "radial")
    system = FastSystem(skeleton, Limits(), explain=True)
    assert system.solve() == by_readable_system(graph, "radial")
    if not by_readable_system(graph, "radial"):
        core = tested.replace(edges=[tested.edges[edge] for edge in system.core()])
        assert not by_readable_system(core, "radial")


@pytest.mark.parametrize("kind", ["level", "radial", "cyclic", "torus"])
@given(data=st.data())
def test_halving_leaves_a_conflict_with_no_edge_to_spare(kind, data):
    graph = data.draw(graphs(kind, max_height=4, max_width=4, max_edges=18))
    tested, skeleton = prepare(graph, kind)
    if not by_readable_system(graph, kind):
        kept = [tested.edges[edge] for edge in _minimal.minimal_conflict(skeleton, Limits())]
        assert not by_readable_system(tested.replace(edges=kept), kind)
        for rest in combinations(kept, len(kept) - 1):
            assert by_readable_system(tested.replace(edges=rest), kind)


@pytest.mark.parametrize("kind", ["level", "radial"])
@given(data=st.data())
def test_the_copies_are_drawn_exactly_if_each_is_planar(kind, data):
    tested, skeleton = prepare(data.draw(graphs(kind, max_width=3, max_edges=9)), kind)
    assume(tested.edges)
    part = skeleton.part(range(len(tested.edges)))
    rests = [tested.replace(edges=rest) for rest in combinations(tested.edges, len(part.edges) - 1)]
    planar = all(is_planar(rest, kind, method="sweep") for rest in rests)
    assert (without_each_edge(part, Limits()) is not None) == planar


def test_the_copies_come_with_cuts_that_the_verifier_accepts(monkeypatch):
    monkeypatch.delattr(_obstruction, "route")
    sample = [spoiled(5, 4, kind="radial", seed=seed) for seed in range(30)]
    drawings = [d for graph in sample for d in check(graph, "radial").proof["minimality"]]
    assert 0 < sum(bool(drawing["cuts"]) for drawing in drawings) < len(drawings)


@pytest.mark.parametrize("kind", ["level", "radial"])
def test_a_wide_graph_is_explained_through_a_window(monkeypatch, kind):
    start, explained = FastSystem.__init__, []

    def watched(system, skeleton, limits, explain=False, **options):
        explained.extend([len(skeleton.tail)] * explain)
        start(system, skeleton, limits, explain, **options)

    monkeypatch.setattr(FastSystem, "__init__", watched)
    graph = planted(30, 40, 0.9, kind=kind)
    dense = product(graph.levels[30][:3], graph.levels[31][:3])
    result = check(graph.replace(edges=[*graph.edges, *dense]), kind, method="parity")
    assert result.minimal
    assert 0 < max(explained) < len(graph.edges) / 10


@given(st.sets(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=6))
def test_routing_a_strip_agrees_with_trying_all_turns(ends):
    ends = sorted(ends)

    def crossing_free(turns):
        lifted = [(p, q + 4 * turn) for (p, q), turn in zip(ends, turns, strict=True)]
        return all(
            (p - r - 4 * copy) * (q - s - 4 * copy) >= 0
            for (p, q), (r, s) in combinations(lifted, 2)
            for copy in (-1, 0, 1)
        )

    found = strip_turns(ends, 4, circles=True)
    assert (found is not None) == any(map(crossing_free, product((0, 1), repeat=len(ends))))
    assert found is None or crossing_free(found)
