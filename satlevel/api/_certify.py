"""From a verdict to a verified result."""

from collections.abc import Sequence

from satlevel._collector import collector_paused
from satlevel._errors import Disagreement
from satlevel._limits import Limits
from satlevel.api._methods import by_auto, by_fast_route, by_sweep
from satlevel.api._result import Result
from satlevel.decoders._obstruction import find_obstruction
from satlevel.decoders._proofs import prove
from satlevel.graph import Cut, LevelGraph, Obstruction
from satlevel.graph._certificates import embedding_of
from satlevel.graph._routing import route
from satlevel.graph._skeleton import Orders, Skeleton
from satlevel.verifier._verify import verify_document


@collector_paused()
def certify_yes(
    graph: LevelGraph,
    skeleton: Skeleton,
    method: str,
    limits: Limits,
    orders: Orders | None,
    cuts: Sequence[Cut] | None = None,
) -> Result:
    """The result of a yes. Orders and cuts that the method did not give are found."""
    if orders is None:
        orders = by_auto(skeleton, limits, True).orders
    if orders is None:
        raise _contradicted(graph, method, certify_no(graph, skeleton, "auto", limits))
    if cuts is None:
        cuts = route(skeleton, orders) if skeleton.kind.circles else None
    embedding = embedding_of(graph, orders, cuts or ())
    return verified(Result(graph, skeleton.kind.name, True, method, embedding, notes=graph.notes))


def certify_no(graph: LevelGraph, skeleton: Skeleton, method: str, limits: Limits) -> Result:
    """The result of a no, with a minimal obstruction and its proof."""
    pieces = find_obstruction(skeleton, limits, by_sweep)
    if pieces is None:
        orders = by_auto(skeleton, limits, True).orders
        if orders is None:
            raise Disagreement(f"{graph!r} is said not to be planar, yet has no obstruction")
        raise _contradicted(graph, method, certify_yes(graph, skeleton, "auto", limits, orders))
    vertices = tuple(graph.vertices[v] for v in pieces.vertices)
    result = Result(
        graph,
        skeleton.kind.name,
        False,
        method,
        obstruction=Obstruction(tuple(pieces.edges), vertices, tuple(pieces.constraints)),
        proof=prove(
            graph, skeleton, pieces, limits, by_fast_route if method == "parity" else by_auto
        ),
        notes=graph.notes,
    )
    return verified(result)


@collector_paused()
def verified(result: Result) -> Result:
    """The result, once the verifier has accepted it."""
    verify_document(result._view())
    return result


def _contradicted(graph: LevelGraph, method: str, truth: Result) -> Disagreement:
    said, shown = ("not ", "an embedding") if truth.planar else ("", "an obstruction")
    return Disagreement(
        f"method {method} says that {graph!r} is {said}{truth.kind} planar, "
        f"but {shown}, verified, shows otherwise"
    )
