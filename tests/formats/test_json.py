import io
import json
from argparse import ArgumentParser

import networkx as nx
import pytest
from hypothesis import given

from satlevel import InputError, LevelGraph, TooLarge
from satlevel.cli._inputs import add_input_options, read_batch, read_one
from satlevel.formats import read, read_all
from satlevel.formats._read import load_json_documents
from tests.support import DATA, graph_of, graphs, records

GOOD = '{"levels": [["a"], ["b"]], "edges": [["a", "b"]]}'


def arguments(*words):
    parser = ArgumentParser()
    add_input_options(parser)
    return parser.parse_args(words)


def test_own_form_is_taken_as_it_stands(load):
    data = {
        "levels": [[1, "1"], [], ["007", 7]],
        "edges": [[7, 1], ["1", "007"], [1, 1], [7, 1]],
        "constraints": [["1", 1]],
        "other": None,
    }
    graph = load("g.json", json.dumps(data, indent=2))
    assert graph == LevelGraph(data["levels"], data["edges"], constraints=data["constraints"])
    assert (graph.name, graph.layering, graph.notes) == ("g.json", "given", ())


@given(graph=graphs("torus"))
def test_what_to_dict_writes_reads_back(tmp_path_factory, graph):
    path = tmp_path_factory.getbasetemp() / "round.json"
    path.write_text(json.dumps(graph.to_dict()))
    assert read(path, kind="torus") == graph


def test_fixed_embeddings_are_passed_on():
    for graph, record in zip(read_all(DATA / "fixed.jsonl"), records("fixed"), strict=True):
        assert graph == graph_of(record)
        assert graph.name == record["name"]
        assert (graph.upward, graph.rotation) == (record.get("upward"), record.get("rotation"))


def test_a_saved_result_reads_as_its_graph(load):
    result = {"name": "n", "layering": "bfs", "notes": ["assumed"], "graph": json.loads(GOOD)}
    graph = load("r.json", json.dumps(result))
    assert graph.edges == (("a", "b"),)
    assert (graph.name, graph.layering, graph.notes) == ("n", "bfs", ("assumed",))


@pytest.mark.parametrize("name", ["batch.jsonl", "batch.json", "batch"])
@pytest.mark.parametrize("bad", ['{"levels": [', "oops", "[" * 500, '{"levels": 3}'])
@pytest.mark.parametrize("position", [0, 1, 2])
def test_a_bad_line_does_not_stop_the_others(write, name, bad, position):
    lines = [GOOD, GOOD]
    lines.insert(position, bad)
    path = write(name, "\n".join(lines))
    found = list(read_batch([path], arguments()))
    assert [where for where, _ in found] == [f"{path}:{line}" for line in (1, 2, 3)]
    assert [isinstance(graph, LevelGraph) for _, graph in found] == [x == GOOD for x in lines]
    assert str(found[position][1]).startswith(f"{path}:{position + 1}: ")


def test_a_missing_file_does_not_stop_the_others(write, tmp_path):
    found = list(read_batch([tmp_path / "no", tmp_path, write("g", GOOD)], arguments()))
    assert "no: cannot read: No such file" in str(found[0][1])
    assert [type(outcome) for _, outcome in found] == [InputError, InputError, LevelGraph]


def test_nameless_graphs_are_named_by_their_line(write):
    path = write("g.jsonl", f"# two graphs\n{GOOD}\n\n{GOOD}\n")
    assert [graph.name for graph in read_all(path)] == ["g.jsonl:2", "g.jsonl:4"]
    with pytest.raises(InputError, match=r"several graphs.*read_all"):
        read(path)
    with pytest.raises(InputError, match="this command takes one"):
        read_one(path, arguments())


def test_a_line_separator_in_a_name_ends_no_line(load):
    assert load("g.jsonl", '{"levels": [["a\u2028b"]], "edges": []}').vertices == ("a\u2028b",)


def test_several_documents_and_lists_of_graphs(write):
    pretty = json.dumps(json.loads(GOOD), indent=1)
    for text in (f"{pretty}\n{pretty}", f"[{GOOD},\n{GOOD}\n]"):
        assert [graph.edges for graph in read_all(write("g.json", text))] == [(("a", "b"),)] * 2


def test_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(GOOD.encode("utf-16"))))
    graph = read("-")
    assert (graph.name, graph.edges) == ("<stdin>", (("a", "b"),))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"levels": [["a"]], "edges": [["a", "z"]]}', "unknown endpoint: 'z'"),
        ('{"levels": [["a"], ["a"]], "edges": []}', "'a' is on two levels, 0 and 1"),
        ('{"levels": [[1], [2]], "edges": [[true, 2]]}', "edge 0: a name must be .* not true"),
        ('{"levels": [[1.0]], "edges": []}', "level 0: a name must be"),
        ('{"levels": ["ab"], "edges": []}', "level 0 must be a list"),
        ('{"levels": [["a"]], "edges": [["a"]]}', "edge 0 must be a pair"),
        ('{"levels": [["a"]], "edge": []}', 'no "edges"'),
        ('{"edges": [["a", "b"]]}', 'no "levels".*--layering'),
        ('{"levels": [], "edges": [], "edges": []}', "'edges' appears twice"),
        ('{"levels": [], "edges": [], "upward": {"a": 1}}', '"upward" must'),
        ('{"levels": [], "edges": [], "rotation": {"a": 1}}', '"rotation" must'),
        ('{\n"levels": [],\n"edges": [}', "malformed JSON at line 3, column 11"),
        ('{"levels": [[' + "9" * 5000 + "]]}", "too many digits"),
        ('{"nodes": [{"id": 1}, {"id": 1}], "links": []}', "node 1: vertex 1 is declared twice"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1, "target": "1"}]}', "unknown endpoint"),
        ("3", "must be an object"),
        (" \n", "empty"),
        ("// nothing", "no graph"),
    ],
    ids=lambda value: value[:50],
)
def test_errors_name_the_file_and_the_cause(load, text, message):
    with pytest.raises(InputError, match=rf"bad\.json: .*{message}"):
        load("bad.json", text)


def test_an_unknown_endpoint_is_an_error_under_any_layering(load):
    with pytest.raises(InputError, match="unknown endpoint: 'z'"):
        load("g.json", '{"levels": [["a"]], "edges": [["a", "z"]]}', layering="bfs")


def test_edges_alone_can_be_layered(load):
    assert load("g.json", '{"edges": [[2, 1]]}', layering="bfs").levels == ((2,), (1,))


@pytest.mark.parametrize("key", ["edges", "links"])
def test_node_link_as_networkx_writes_it(load, key):
    source = nx.grid_2d_graph(2, 2)
    nx.set_node_attributes(source, {v: sum(v) for v in source}, "layer")
    source.name = "grid"
    graph = load("g.json", json.dumps(nx.node_link_data(source, edges=key)))
    assert graph.levels == (((0, 0),), ((0, 1), (1, 0)), ((1, 1),))
    assert (graph.name, graph.edges) == ("grid", tuple(source.edges))


def test_node_link_by_position(load):
    text = '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}'
    assert load("g.json", text).levels == (("b",), ("a",))


def test_documents_for_verify(write):
    assert list(load_json_documents(write("a", '{\n "a": 1\n}'.encode("utf-16")))) == [{"a": 1}]
    assert list(load_json_documents(write("b", '{"a": 1}\r\n\r\n[2]\r\n'))) == [{"a": 1}, [2]]
    with pytest.raises(InputError, match="c:2: malformed JSON at line 2"):
        list(load_json_documents(write("c", '{"a": 1}\n{"a"\n')))
    with pytest.raises(InputError, match="only comments"):
        list(load_json_documents(write("d", "# nothing")))


def test_the_limit_on_nesting_is_exact_and_overlooks_strings(write):
    text = "[" * 100 + json.dumps('\\"' + "[" * 300 + "\\") + "]" * 100
    assert list(load_json_documents(write("a", text))) == [json.loads(text)]
    with pytest.raises(TooLarge, match="more than 100 deep"):
        list(load_json_documents(write("a", f"[{text}]")))
