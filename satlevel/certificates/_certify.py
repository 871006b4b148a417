"""From a problem and a method to a verified result."""

import time
from collections.abc import Sequence
from contextlib import suppress

from satlevel._errors import Disagreement, TooLarge, Undecided
from satlevel._support.collector import collector_paused
from satlevel._support.limits import Limits
from satlevel.certificates._obstruction import Shrinking
from satlevel.certificates._proofs import minimality_json, refutation_json
from satlevel.certificates._refutation import refute
from satlevel.certificates._result import Result, verified, with_stats
from satlevel.graph import Cut, Obstruction
from satlevel.graph.internal import Decision, Orders, Problem, count_points, embedding_of, route
from satlevel.methods.internal import Method, by_auto

_BYTES_PER_DRAWN_POINT = 700


def answer(problem: Problem, method: Method, limits: Limits, minimal: bool = True) -> Result:
    """Decide, and certify the verdict. If a limit prevents that, the error gives the verdict."""
    skeleton, start = problem.skeleton, time.perf_counter()
    points = count_points(skeleton)
    size = _BYTES_PER_DRAWN_POINT * (points + skeleton.height)
    decision = None
    if limits.fits(size):
        with suppress(TooLarge):  # perhaps only the orders need too much
            decision = method.decide(skeleton, limits, True)
    decision = decision or method.decide(skeleton, limits, False)
    seconds = time.perf_counter() - start
    try:
        if decision.planar:
            limits.check_memory(size, f"an embedding of {points:,} vertices and waypoints")
            result = certify_yes(problem, method.name, limits, decision.orders, decision.cuts)
        else:
            result = certify_no(problem, method.name, decision, limits, minimal)
    except (TooLarge, Undecided) as stop:
        verdict = f"{'' if decision.planar else 'not '}{skeleton.kind.name} planar"
        why = stop if isinstance(stop, TooLarge) else "the time ran out before it was certified"
        raise type(stop)(f"the graph is {verdict} by method {method.name}, but {why}") from None
    return with_stats(result, method_seconds=seconds)


@collector_paused()
def certify_yes(
    problem: Problem,
    method: str,
    limits: Limits,
    orders: Orders | None,
    cuts: Sequence[Cut] | None = None,
) -> Result:
    """The result of a yes. Orders and cuts that the method did not give are found."""
    graph, skeleton = problem
    if orders is None:
        decision = by_auto(skeleton, limits.overtime(), True)
        if (orders := decision.orders) is None:
            raise _contradicted(method, certify_no(problem, "auto", decision, limits, False))
    if cuts is None:
        cuts = route(skeleton, orders) if skeleton.kind.circles else None
    embedding = embedding_of(graph, orders, cuts or ())
    return verified(Result(graph, skeleton.kind.name, True, method, embedding, notes=graph.notes))


def certify_no(
    problem: Problem, method: str, decision: Decision, limits: Limits, minimal: bool = True
) -> Result:
    """The result of a no. Its obstruction is made minimal as far as the limits allow."""
    graph, skeleton = problem
    if decision.explain is None:
        decision = by_auto(skeleton, limits.overtime(), False)
        if decision.planar:
            raise _contradicted(method, certify_yes(problem, "auto", limits, None))
    shrinking = Shrinking(skeleton, refute(skeleton, decision, limits.overtime()), limits)
    drawings, notes = {}, []
    try:
        if minimal:
            shrinking.run()
            if shrinking.drawable:
                drawings["minimality"] = minimality_json(graph, shrinking.drawings())
            else:
                notes.append("the obstruction is minimal, but too large for that to be certified")
    except (TooLarge, Undecided) as stop:
        limit = "memory" if isinstance(stop, TooLarge) else "time"
        notes.append(f"the obstruction may not be minimal: the {limit} limit stopped its shrinking")
    (edges, vertices, constraints, wishes), refutation = shrinking.conflict
    assert refutation is not None
    names = tuple(graph.vertices[vertex] for vertex in vertices)
    result = Result(
        graph,
        skeleton.kind.name,
        False,
        method,
        obstruction=Obstruction(tuple(edges), names, tuple(constraints), tuple(wishes)),
        proof=refutation_json(graph, refutation, constraints, limits.overtime()) | drawings,
        notes=(*graph.notes, *notes),
    )
    return verified(result)


def _contradicted(method: str, truth: Result) -> Disagreement:
    said, shown = ("not ", "an embedding") if truth.planar else ("", "an obstruction")
    return Disagreement(
        f"method {method} says that {truth.graph!r} is {said}{truth.kind} planar, "
        f"but {shown}, verified, shows otherwise"
    )
