"""A verdict that is known is not thrown away when a limit stops the work on its certificate."""

import json

import pytest

import satlevel
from satlevel import KINDS, InvalidCertificate, LevelGraph, TooLarge, Undecided, check, verify
from satlevel.certificates import _certify, _obstruction
from satlevel.cli import main
from tests.support import cases, trap


def cycle(edges, beside=()):
    half = edges // 2
    ends = [(i, half + (i + step) % half) for i in range(half) for step in (0, 1)]
    return LevelGraph(
        [[*range(half), *beside[:1]], [*range(half, edges), *beside[1:]]],
        ends + [beside] * bool(beside),
    )


@pytest.mark.parametrize("kind", KINDS)
def test_a_no_that_is_not_made_minimal_has_a_proof(kind):
    for graph in [graph for graph, planar in cases(kind) if not planar][::2]:
        result = check(graph, kind, minimal=False)
        document = json.loads(json.dumps(result.to_dict()))
        assert (result.planar, result.minimal, verify(document).minimal) == (False, False, False)
        assert (document["format"], document["minimal"]) == ("satlevel-result/2", False)
        for lie in ({"minimal": True}, {"format": "satlevel-result/1"}):
            with pytest.raises(InvalidCertificate, match="minimal"):
                verify(document | lie)


@pytest.mark.parametrize("stop", [Undecided, TooLarge])
@pytest.mark.parametrize(("name", "kind"), [("spider", "track"), ("triple-wrap", "cyclic")])
def test_shrinking_can_be_stopped_at_any_step(monkeypatch, stop, name, kind):
    decide, outcomes = _obstruction.by_auto, []
    while True not in outcomes:
        steps = iter(range(len(outcomes)))

        def limited(*arguments, steps=steps):
            if next(steps, None) is None:
                raise stop("stopped")
            return decide(*arguments)

        monkeypatch.setattr(_obstruction, "by_auto", limited)
        result = check(trap(name), kind)
        outcomes.append(verify(result.to_dict()).minimal)
        assert result.minimal or "may not be minimal" in result.notes[-1]
    assert len(outcomes) > 3


@pytest.mark.parametrize("stop", [Undecided, TooLarge])
@pytest.mark.parametrize("step", ["without_each_edge", "without_spare_edges"])
def test_shrinking_all_at_once_can_be_stopped(monkeypatch, stop, step):
    def stopped(*_):
        raise stop("stopped")

    monkeypatch.setattr(_obstruction, step, stopped)
    result = check(cycle(4 if step == "without_each_edge" else 2000))
    assert (result.planar, verify(result.to_dict()).minimal) == (False, False)
    assert "may not be minimal" in result.notes[-1]


def test_a_long_cycle_is_refuted_within_a_time_limit():
    result = check(cycle(4000), time_limit=2)
    assert (result.planar, result.minimal, len(result.obstruction.edges)) == (False, False, 4000)


@pytest.mark.parametrize(("kind", "beside"), [("level", ()), ("radial", ("u", "v"))])
def test_a_proof_needs_no_room_for_all_pairs(kind, beside):
    graph = cycle(4000, beside)
    result = check(graph, kind, minimal=False, memory_limit=48)
    assert len(result.obstruction.edges) == len(graph.edges)


def test_a_yes_that_is_too_large_to_draw_says_that_it_is_one():
    tall = LevelGraph([["a"], *[[]] * 5000, ["b"]], [("a", "b")])
    with pytest.raises(TooLarge, match=r"the graph is level planar .* memory limit"):
        check(tall, memory_limit=1)


def test_a_verdict_without_a_proof_is_told_but_not_given(monkeypatch):
    def too_slow(*_):
        raise Undecided("out of time")

    monkeypatch.setattr(_certify, "refute", too_slow)
    result = check(trap("ring"))
    assert result.planar is None
    assert "is not level planar by method sweep, but" in result.notes[-1]


def test_the_commands_say_whether_minimality_is_certified(tmp_path, capsys):
    graph, saved = tmp_path / "graph.json", tmp_path / "result.json"
    graph.write_text(json.dumps(trap("ring").to_dict()))
    assert main(["check", str(graph), "--no-minimal"]) == 1
    assert "  an obstruction, of 4 edges" in capsys.readouterr().out
    main(["check", str(graph), "--no-minimal", "--json"])
    saved.write_text(capsys.readouterr().out)
    assert main(["verify", str(saved)]) == 0
    assert "minimality is not certified" in capsys.readouterr().out
    assert main(["draw", str(saved), "-o", "-"]) == 0
    assert "Red: an obstruction" in capsys.readouterr().out
    assert satlevel.read(saved) == trap("ring")
