"""An embedding that a graph carries, whether or not it is asked about."""

import json

import networkx as nx
import pytest

import satlevel
from satlevel import LevelGraph, check

LEVELS, EDGES = [["a", "b"], ["x", "y"]], [("a", "x"), ("a", "y"), ("b", "x"), ("b", "y")]


def test_a_planar_embedding_is_a_graph_with_its_rotation():
    embedding = nx.check_planarity(nx.Graph(EDGES))[1]
    nx.set_node_attributes(embedding, {"a": 0, "b": 0, "x": 1, "y": 1}, "level")
    results = [check(embedding, kind, fixed="rotation") for kind in ("level", "radial")]
    assert [(r.planar, len(r.graph.edges), r.notes) for r in results] == [
        (False, 4, ()),
        (True, 4, ()),
    ]
    saved = json.loads(json.dumps(LevelGraph(LEVELS, EDGES, rotation=embedding).to_dict()))
    assert sorted(saved["rotation"]["a"]) == ["x", "y"]


@pytest.mark.parametrize("junk", [5, {"a": 5}])
def test_an_embedding_that_is_not_asked_about_is_not_in_the_result(junk):
    graph = LevelGraph(LEVELS, EDGES, upward=junk)
    assert "upward" not in check(graph).to_dict()["graph"]
    with pytest.raises(satlevel.InputError, match="upward"):
        graph.to_dict()
