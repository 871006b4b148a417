"""The narrow form, its subdivision, and the assignment that the paper defines for it."""

from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import satlevel
from satlevel import InputError, LevelGraph, TooLarge, Waypoint
from satlevel.encodings import Clockwise, LeftOf, LeftSide, ReferenceSets
from satlevel.hanani_tutte import Division, End, lift, narrow_form, project
from tests.hanani_tutte.support import KINDS, points, random_system, ring_of_three, segments
from tests.support import graphs

seeds = st.integers(0, 10**6)


def rows(narrow):
    return [" ".join(map(str, level)) for level in narrow.graph.levels]


def test_levels_on_lines():
    narrow = narrow_form(satlevel.encode(LevelGraph([["a", "b"], [], ["c"]])))
    assert rows(narrow) == ["bot(a)", "bot(b)", "top(a)", "top(b)", "bot(c)", "top(c)"]
    assert narrow.original_level == (0, 0, 0, 0, 2, 2)
    assert narrow.references is None


def test_one_reference_vertex_has_the_last_level_to_itself():
    """The paper's formula puts top(a) on that level too."""
    references = ReferenceSets(["b"], ["b"])
    system = satlevel.encode(LevelGraph([["a", "b"]]), "radial", references=references)
    assert rows(narrow_form(system)) == ["bot(b)", "bot(a)", "", "top(a)", "top(b)"]


def test_two_reference_vertices_share_the_middle_level():
    graph = LevelGraph([["s"], ["a", "b", "c"], ["t"]], [("s", "b"), ("a", "t")])
    narrow = narrow_form(satlevel.encode(graph, "radial"))
    assert rows(narrow)[3:8] == ["bot(b)", "bot(c)", "bot(a) top(b)", "top(c)", "top(a)"]
    assert narrow.references.plus[5] == End("bot", 1, "a")
    assert narrow.references.minus[5] == End("top", 1, "b")


@pytest.mark.parametrize("kind", KINDS)
@given(data=st.data(), seed=seeds)
def test_the_maps_lead_back_to_the_graph(kind, data, seed):
    system = random_system(data.draw(graphs(kind)), kind, seed)
    graph, narrow = system.graph, narrow_form(system)
    stretched, found = [], []
    for (u, v), edge in zip(narrow.graph.edges, narrow.original_edge, strict=True):
        if edge is None:
            assert (u.side, v.side, narrow.origin(u)) == ("bot", "top", narrow.origin(v))
            stretched.append(narrow.origin(u))
        else:
            assert (u.side, v.side, v.level) == ("top", "bot", u.level + 1)
            found.append((u.level, edge, u.point, v.point))
    assert Counter(stretched) == Counter((i, p) for i, row in enumerate(points(graph)) for p in row)
    assert Counter(found) == Counter((i, *s) for i, row in enumerate(segments(graph)) for s in row)
    plus = narrow.subdivision
    assert all(plus.level_of(v) == plus.level_of(u) + 1 for u, v in plus.edges)
    assert list(map(len, plus.levels)) == list(map(len, points(narrow.graph)))
    for vertex in plus.vertices:
        level, point = narrow.origin(vertex)
        assert level == narrow.original_level[plus.level_of(vertex)]
        if isinstance(vertex, Division):
            assert (level, point) in map(narrow.origin, narrow.graph.edges[vertex.edge])
    assert satlevel.is_planar(plus, kind) == satlevel.is_planar(graph, kind)


def by_the_paper(narrow, assignment, variable):
    """The value that Lemma 4 or 10 gives a variable of G+."""
    level = narrow.original_level[variable.level]
    if isinstance(variable, LeftSide):
        u, v = narrow.subdivision.edges[variable.edge]
        ends = narrow.origin(u)[1], narrow.origin(v)[1]
        edge = next(e for e, *s in segments(narrow.system.graph)[level] if tuple(s) == ends)
        return assignment[LeftSide(level, edge)]
    on_lines = isinstance(variable, LeftOf)
    pair = variable.u, variable.w if on_lines else variable.v
    u, v = (narrow.origin(vertex)[1] for vertex in pair)
    if u != v:
        first = None if on_lines else narrow.origin(variable.reference)[1]
        return assignment[LeftOf(level, u, v) if on_lines else Clockwise(level, first, u, v)]
    y, z = (next(e for e in narrow.graph.edges[p.edge] if e.level != level) for p in pair)
    if on_lines:
        return assignment[LeftOf(y.level, y.point, z.point)]
    references = narrow.system.references
    first = (references.minus if y.level > level else references.plus)[y.level]
    e, f = (LeftSide(min(level, y.level), narrow.original_edge[p.edge]) for p in pair)
    if first in (y.point, z.point):
        return assignment[f] if first == z.point else not assignment[e]
    return assignment[Clockwise(y.level, first, y.point, z.point)]


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=40)
@given(data=st.data(), seed=seeds)
def test_lift_is_the_papers_assignment_and_project_undoes_it(kind, data, seed):
    system = random_system(data.draw(graphs(kind, max_edges=7)), kind, seed)
    assignment = satlevel.solve(system, seed=seed).assignment
    assume(assignment is not None)
    narrow = narrow_form(system)
    lifted = lift(narrow, assignment)
    assert lifted.system.graph == narrow.subdivision
    assert lifted.system.satisfied_by(lifted)
    assert dict(lifted) == {v: by_the_paper(narrow, assignment, v) for v in lifted}
    assert project(narrow, lifted).model == assignment.model
    any_other = satlevel.solve(narrow.subdivision_system, seed=seed).assignment
    assert system.satisfied_by(project(narrow, any_other))


def test_labels_follow_the_graphs():
    graph = LevelGraph([["a"], [], [1]], [("a", 1)], labels={"a": "Anna"})
    narrow = narrow_form(satlevel.encode(graph))
    assert list(narrow.graph.labels.values()) == ["Anna", "Anna'", "", "", "1", "1'"]
    assert narrow.graph.levels[2] == (End("bot", 1, Waypoint(0)),)


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=20)
@given(data=st.data(), seed=seeds)
def test_the_limit_is_on_the_vertices_of_the_subdivision(kind, data, seed):
    system = random_system(data.draw(graphs(kind)), kind, seed)
    size = len(narrow_form(system).subdivision.vertices)
    assume(size)
    assert len(narrow_form(system, max_size=size).subdivision.vertices) == size
    with pytest.raises(TooLarge, match=f"at least {size} vertices"):
        narrow_form(system, max_size=size - 1)


def test_wrong_arguments():
    assignment = ring_of_three()
    narrow, other = narrow_form(assignment.system), satlevel.encode(LevelGraph([["p", "q"]]))
    for call, message in [
        (lambda: narrow_form(other.graph), "expected a system"),
        (lambda: lift(assignment.system, assignment), "expected a NarrowForm"),
        (lambda: lift(narrow, satlevel.solve(other).assignment), "the assignment is for"),
        (lambda: project(narrow, assignment), "for the narrow form's graph"),
        (lambda: narrow.origin("a"), "not a vertex"),
        (lambda: narrow.origin(Division(0, 11)), "not a vertex"),
    ]:
        with pytest.raises(InputError, match=message):
            call()
