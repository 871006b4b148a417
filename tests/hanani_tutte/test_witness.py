"""From an assignment to a witness, and back."""

import pickle

import networkx as nx
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import satlevel
from satlevel import InputError, LevelGraph, NotApplicable, NotPlanar, TooLarge, Waypoint
from satlevel.encodings import Clockwise, LeftOf, LeftSide, ReferenceSets
from satlevel.generators import planted
from satlevel.hanani_tutte import Division, from_drawing, lift, project, to_drawing
from tests.hanani_tutte.support import KINDS, crossings, odd_pairs, random_system, ring_of_three
from tests.support import cases, graphs, trap

seeds = st.integers(0, 10**6)


@pytest.mark.parametrize("kind", KINDS)
def test_known_answers_and_round_trips(kind):
    intransitive = crossed = 0
    for seed, (graph, planar) in enumerate(cases(kind)):
        if not planar:
            with pytest.raises(NotPlanar) as caught:
                satlevel.witness(graph, kind)
            assert caught.value.result.obstruction.edges
            continue
        system = random_system(graph, kind, seed)
        assignment = satlevel.solve(system, seed=seed).assignment
        found = satlevel.witness(assignment)
        assert found.to_assignment().model == assignment.model
        if system.intransitive_triples(assignment):
            intransitive += 1
            assert found.crossings
        edges = found.graph.edges
        crossed += any(len({*edges[e], *edges[f]}) == 4 for e, f in found.crossings)
    assert min(intransitive, crossed) >= 10


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data(), seed=seeds, winding=st.booleans())
def test_crossings_are_even_by_brute_force(kind, data, seed, winding):
    graph = data.draw(graphs(kind, max_width=5, max_edges=7))
    system = (
        satlevel.encode(graph, kind, system="winding")
        if winding
        else random_system(graph, kind, seed)
    )
    assignment = satlevel.solve(system, seed=seed).assignment
    assume(assignment is not None)
    found = satlevel.witness(assignment)
    assert found.crossings == crossings(found.graph, found.embedding)
    assert not odd_pairs(found.graph, found.crossings)
    assert to_drawing(found.narrow, assignment.model) == found.embedding
    read = from_drawing(random_system(found.graph, kind, seed), found.embedding)
    assert project(found.narrow, read).model == found.to_assignment().model == assignment.model


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(4))
def test_each_edge_passes_each_vertex_on_the_side_that_the_assignment_says(kind, seed):
    system = random_system(planted(5, 4, 0.6, kind=kind, seed=seed), kind, seed)
    assignment = satlevel.solve(system, seed=seed).assignment
    assert system.intransitive_triples(assignment)
    found = satlevel.witness(assignment)
    lifted = lift(found.narrow, assignment)
    for j, drawn in enumerate(found.embedding.levels):
        row = [Division(p.edge, j) if isinstance(p, Waypoint) else p for p in drawn]
        if kind == "radial":
            first = found.narrow.references.minus[j]
            row = row[row.index(first) + 1 :] + row[: row.index(first)]
        for vertex in set(row) & set(found.graph.levels[j]):
            for point in set(row) - {vertex}:
                says = (
                    LeftOf(j, point, vertex)
                    if kind == "level"
                    else Clockwise(j, first, point, vertex)
                )
                assert lifted[says] == (row.index(point) < row.index(vertex))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(12))
def test_the_assignment_of_a_planar_drawing_gives_no_crossing(kind, seed):
    result = satlevel.check(planted(5, 5, 0.8, kind=kind, seed=seed), kind)
    assignment = from_drawing(random_system(result.graph, kind, seed), result.embedding)
    assert satlevel.witness(assignment).crossings == {}


def test_a_system_with_transitivity():
    system = satlevel.encode(planted(4, 3), transitivity=True)
    assignment = satlevel.solve(system).assignment
    found = satlevel.witness(assignment)
    assert found.crossings == {}
    assert found.to_assignment().model == assignment.model


def test_a_change_of_reference_vertex_needs_no_cut():
    graph = LevelGraph([["s"], ["a", "b", "c"], ["t"]], [("s", "b"), ("a", "t")])
    assert satlevel.witness(graph, "radial").embedding.cuts == ()


def test_a_ring_of_three_cannot_be_drawn_without_crossings():
    found = satlevel.witness(ring_of_three())
    assert sum(found.crossings.values()) > 0
    assert all(count % 2 == 0 for count in found.crossings.values())
    assert repr(found).startswith("<Witness level: ")


def test_every_assignment_of_a_star_survives():
    """Two of the eight are no drawing; their edges cross, but share an end."""
    system, found = satlevel.encode(trap("star"), "radial"), {}
    for seed in range(60):
        assignment = satlevel.solve(system, seed=seed).assignment
        drawn = found[tuple(assignment.model)] = satlevel.witness(assignment)
        assert drawn.to_assignment().model == assignment.model
    assert sorted(bool(drawn.crossings) for drawn in found.values()) == [False] * 6 + [True] * 2


@pytest.mark.parametrize("left", [True, False])
def test_an_edge_into_the_reference_vertex_keeps_its_side(left):
    graph = LevelGraph([["a", "b"], ["x", "y"]], [("a", "x"), ("a", "y"), ("b", "x")])
    system = satlevel.encode(graph, "radial", references=ReferenceSets(["a", "x"], ["a", "x"]))
    found = satlevel.witness(system.assignment({LeftSide(0, 1): not left, LeftSide(0, 2): left}))
    assert found.crossings == {}
    assert found.to_assignment()[LeftSide(0, 2)] == left


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("levels", [[], [[]], [["a"]], [[], ["a", "b"], [], ["c", "d"], []]])
def test_no_edge_is_imagined(kind, levels):
    found = satlevel.witness(LevelGraph(levels), kind, seed=0)
    assert found.narrow.original_edge == (None,) * len(found.original.vertices)
    assert found.to_dict()["graph"] == {"levels": levels, "edges": []}
    assert project(found.narrow, lift(found.narrow, found.to_assignment())) == found.to_assignment()


def test_names_that_read_alike_stay_apart():
    graph = LevelGraph([[1, "1", (1,), "(1,)"], ["edge 0 on level 1"], [None]], [(1, None)] * 2)
    document = satlevel.witness(graph, seed=3).to_dict()
    assert len({name for level in document["narrow"]["levels"] for name in level}) == 14
    assert "set aside 1 parallel edge" in document["notes"][0]


def test_seeds():
    graph = nx.DiGraph([(0, leaf) for leaf in range(1, 7)])
    first, again, other = (satlevel.witness(graph, seed=n).to_dict() for n in (1, 1, 2))
    assert first == again != other


def test_not_planar_holds_a_verified_obstruction():
    ring = LevelGraph([["a", "b"], ["x", "y"]], [(u, v) for u in "ab" for v in "xy"])
    with pytest.raises(NotPlanar, match="not level planar") as caught:
        satlevel.witness(ring, max_size=1)
    result = pickle.loads(pickle.dumps(caught.value)).result
    assert result.obstruction.edges == (0, 1, 2, 3)
    satlevel.verify(result)


def test_limits():
    with pytest.raises(
        TooLarge, match="25,000,000 vertices and waypoints, past the limit of 1,000,000"
    ):
        satlevel.witness(LevelGraph([range(5000)]))
    with pytest.raises(TooLarge, match="crossings, past the limit of 410,000"):
        satlevel.witness(LevelGraph([range(200)]), seed=0, max_size=41_000)


def test_refusals():
    assignment = ring_of_three()
    graph = assignment.system.graph
    flat = LevelGraph([["a", "b"]], [("a", "b")])
    broken = assignment.system.assignment([-assignment.model[0], *assignment.model[1:]])
    for call, error, message in [
        (lambda: satlevel.witness(flat), NotApplicable, "level and radial, not track"),
        (lambda: satlevel.witness(graph, "torus"), NotApplicable, "not torus"),
        (lambda: satlevel.witness(graph.replace(constraints=[["a", "b"]])), NotApplicable, "order"),
        (lambda: satlevel.witness(broken), InputError, "no solution"),
        (lambda: satlevel.witness(assignment, "radial"), InputError, "for kind level"),
        (lambda: satlevel.witness(assignment, seed=1), InputError, "for a graph"),
        (lambda: satlevel.witness(None), InputError, "satisfiable"),
        (lambda: satlevel.witness(graph, max_size=0), InputError, "positive integer"),
    ]:
        with pytest.raises(error, match=message):
            call()
