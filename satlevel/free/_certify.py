"""From the evidence about free levels to a verified result."""

from collections.abc import Hashable
from dataclasses import replace

from satlevel._errors import Disagreement, TooLarge, Undecided
from satlevel._support.collector import collector_paused
from satlevel._support.limits import Limits
from satlevel.certificates.internal import Result, answer
from satlevel.formats.internal import FREE, levels_by_value
from satlevel.free._compact import compacted
from satlevel.free._decide import Culprit, Decider
from satlevel.free._levels import Levels, edges_of, longest_path
from satlevel.free._methods import FreeMethod
from satlevel.free._obstruction import certify_culprit
from satlevel.free._parts import components
from satlevel.graph.internal import Problem, prepare
from satlevel.methods.internal import SWEEP


@collector_paused()
def answer_free(problem: Problem, method: FreeMethod, limits: Limits, minimal: bool) -> Result:
    """Decide, and certify the verdict. If a limit prevents that, the error gives the verdict.

    The evidence always comes from auto, and must bear out the verdict of any other method.
    """
    name, edges = method.name, edges_of(problem.skeleton)
    planar = said = None if name == "auto" else method.decide(edges, limits)
    decider = Decider(limits if said is None else limits.overtime())
    try:
        found = decider.decide_whole(edges)
        planar = not isinstance(found, Culprit)
        if said is None:
            name = "pysat" if decider.searched else "combinatorial"
        if isinstance(found, Culprit):
            result = certify_culprit(problem, name, found, decider, minimal)
        else:
            result = certify_levels(problem, name, found, limits)
    except (TooLarge, Undecided) as stop:
        if planar is None:
            raise
        words = "level planar on some levels" if planar else "not level planar on any levels"
        why = stop if isinstance(stop, TooLarge) else "the time ran out before it was certified"
        raise type(stop)(f"the graph is {words} by method {name}, but {why}") from None
    if said not in (None, result.planar):
        raise Disagreement(f"method {name} is wrong about free levels: {result!r} is verified")
    return result


def find_levels(problem: Problem, limits: Limits) -> list[list[Hashable]] | None:
    """Few levels on which the graph can be drawn without a crossing; None if there are none."""
    found = Decider(limits).decide_whole(edges_of(problem.skeleton))
    return None if isinstance(found, Culprit) else _rows(problem, found, limits)


def certify_levels(problem: Problem, method: str, levels: Levels, limits: Limits) -> Result:
    """The result of a yes, on as few levels as can be had from some that suit the graph."""
    graph, skeleton = prepare(problem.graph.replace(levels=_rows(problem, levels, limits)), "level")
    result = answer(Problem(graph.replace(layering=FREE), skeleton), SWEEP, limits.overtime())
    return replace(result, method=method, stats={})


def _rows(problem: Problem, levels: Levels, limits: Limits) -> list[list[Hashable]]:
    """The graph's vertices on few levels. Each component begins on the first."""
    edges = edges_of(problem.skeleton)
    few = longest_path(edges)
    for part in components(edges) if few != levels else ():
        few |= compacted({v: levels[v] for edge in part for v in edge}, part, limits)
    return levels_by_value({name: few.get(v, 0) for v, name in enumerate(problem.graph.vertices)})
