import json

import networkx as nx
import pytest

import satlevel
from satlevel import InputError, LevelGraph

PATH = LevelGraph([["a", "b"], ["x"], ["y"]], [("a", "x"), ("b", "x"), ("x", "y")])
ROTATION = {"a": ["x"], "b": ["x"], "x": ["y", "b", "a"], "y": ["x"]}
UPWARD = {
    "a": {"out": ["x"]},
    "b": {"out": ["x"]},
    "x": {"in": ["b", "a"], "out": ["y"]},
    "y": {"in": ["x"]},
}


@pytest.mark.parametrize(
    ("fixed", "given", "fault"),
    [
        ("rotation", None, 'needs the graph\'s "rotation"'),
        ("rotation", ["a"], "an entry for each vertex"),
        ("rotation", ROTATION | {"q": []}, "entry for 'q', which is not a vertex"),
        ("rotation", ROTATION | {"a": "x"}, "of 'a' must be a list"),
        ("rotation", ROTATION | {"x": {"y", "b", "a"}}, "of 'x' must be a list"),
        ("rotation", ROTATION | {"a": None}, "of 'a' must be a list"),
        ("rotation", ROTATION | {"a": [["x"]]}, "which is not a vertex"),
        ("rotation", ROTATION | {"a": ["y"]}, "names 'y', which is not a neighbour"),
        ("rotation", ROTATION | {"a": ["x", "x"]}, "names 'x' twice"),
        ("rotation", ROTATION | {"a": ["x", "a"]}, "loops are set aside"),
        ("rotation", ROTATION | {"x": ["y", "a"]}, "lacks the neighbour 'b'"),
        ("rotation", {"x": ROTATION["x"]}, "of 'a' lacks the neighbour 'x'"),
        ("upward", ROTATION, "of 'a' must be"),
        ("upward", UPWARD | {"a": {"up": ["x"]}}, "of 'a' must be"),
        ("upward", UPWARD | {"a": {"in": ["x"]}}, "\"out\" of 'a' lacks"),
        ("upward", UPWARD | {"y": {"out": ["x"]}}, "not a neighbour on a later level"),
    ],
)
@pytest.mark.parametrize("ask", [satlevel.check, satlevel.is_planar, satlevel.encode_fixed])
def test_an_embedding_that_does_not_fit(ask, fixed, given, fault):
    with pytest.raises(InputError, match=fault):
        ask(PATH.replace(**{fixed: given}), fixed=fixed)


def test_only_level_orders_may_be_disconnected():
    graph = PATH.replace(levels=[*PATH.levels, ["far"]], upward=UPWARD, rotation=ROTATION)
    assert satlevel.check(graph, fixed="level").planar
    for fixed in ("upward", "rotation"):
        with pytest.raises(InputError, match="connected graph, and no path joins 'a' and 'far'"):
            satlevel.check(graph, fixed=fixed)


def test_questions_that_are_refused():
    with pytest.raises(InputError, match="choose from level, upward, rotation"):
        satlevel.check(PATH, fixed="planar")
    with pytest.raises(InputError, match="level and radial, not torus"):
        satlevel.check(PATH, "torus", fixed="level")
    with pytest.raises(InputError, match="edge within a level"):
        satlevel.check(PATH.replace(edges=[("a", "b")]), fixed="level")
    with pytest.raises(InputError, match="order constraints"):
        satlevel.check(PATH.replace(constraints=[("a", "b")]), fixed="level")


def test_a_result_carries_just_its_embedding():
    graph = PATH.replace(upward=UPWARD, rotation=7, edges=[*PATH.edges, ("x", "a"), ("y", "y")])
    result = satlevel.check(graph, fixed="upward")
    assert result.embedding.levels[0] == ("b", "a")
    assert len(result.notes) == 2
    data = json.loads(json.dumps(result.to_dict()))
    assert data["graph"]["upward"]["a"] == {"in": [], "out": ["x"]}
    assert "rotation" not in data["graph"]
    satlevel.verify(data)


def test_integer_vertices_may_have_text_keys():
    graph = LevelGraph([[1], [2, 3]], [(1, 2), (1, 3)], rotation={"1": [3, 2], "2": [1], 3: [1]})
    satlevel.verify(json.loads(json.dumps(satlevel.check(graph, fixed="rotation").to_dict())))
    with pytest.raises(InputError, match="two entries for 3"):
        satlevel.check(graph.replace(rotation=graph.rotation | {"3": [1]}), fixed="rotation")
    with pytest.raises(InputError, match='vertex 1 from vertex "1"'):
        satlevel.check(LevelGraph([[1], ["1"]], [(1, "1")], rotation={}), fixed="rotation")


def test_a_networkx_embedding_of_tuples():
    grid = nx.grid_2d_graph(4, 4)
    embedding = nx.check_planarity(grid)[1]
    levels = [[v for v in grid if sum(v) == at] for at in range(7)]
    result = satlevel.check(LevelGraph(levels, grid.edges, rotation=embedding), fixed="rotation")
    assert result.planar
    assert result.graph.rotation == embedding.get_data()
    satlevel.verify(json.loads(json.dumps(result.to_dict())))
    assert satlevel.check_dag_rotation(nx.DiGraph(list(grid.edges)), embedding).planar


def test_a_damaged_networkx_embedding():
    embedding = nx.check_planarity(nx.Graph(PATH.edges))[1]
    del embedding["x"]["a"]["cw"]
    with pytest.raises(InputError, match="half-edges"):
        satlevel.check(PATH.replace(rotation=embedding), fixed="rotation")


@pytest.mark.parametrize(
    ("dag", "fault"),
    [
        ([("a", "b"), ("b", "a")], "has the cycle 'a' -> 'b' -> 'a'"),
        (nx.path_graph(2), "undirected"),
        ([("a", "b", "c")], "must be a pair"),
        ([("a", [])], "hashable"),
        ("ab", "must be a list"),
        ([("a", "b"), ("c", "d")], "connected"),
    ],
)
def test_what_is_not_a_dag(dag, fault):
    with pytest.raises(InputError, match=fault):
        satlevel.check_dag_rotation(dag, {})
