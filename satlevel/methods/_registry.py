"""Every way of deciding, with what it takes and what it costs. `auto` picks the cheapest."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from math import inf

from satlevel._errors import InputError, NotApplicable
from satlevel._support.limits import Limits
from satlevel.deciders.internal import cpsat, exhaustive, ogdf, sweep
from satlevel.graph.internal import Decider, Decision, Skeleton, through_diamonds
from satlevel.methods._hybrid import by_hybrid
from satlevel.methods._sat import by_implications, by_search
from satlevel.parity.internal import decide as by_fast_route
from satlevel.parity.internal import measure, worth_compiling
from satlevel.solvers.internal import DEFAULT_SOLVER, solver_named

# Measured by `python -m benchmarks auto`. A piece is a vertex or an edge, and a cost is counted in
# the time that the fast route takes for one pair variable.
_FEW_PIECES = 1000
"""The sweep is done with fewer in milliseconds, which spares a short program loading Numba."""
_PAIRS_PER_PIECE = 110
_PAIRS_PER_POINT = 4
_SECONDS_PER_PAIR = 3e-8
_LAST_RESORT = 1e30


@dataclass(frozen=True, eq=False)
class Method:
    """A way of deciding. It takes the graphs to which it `applies`, whatever their size.

    One that has no `cost` serves to check the others, and runs only when it is named.
    """

    name: str
    decide: Decider
    applies: Callable[[Skeleton], bool] = lambda skeleton: True
    cost: Callable[[Skeleton, Limits], float] | None = None
    installed: Callable[[], bool] = lambda: True


def _linear(skeleton: Skeleton) -> bool:
    return not skeleton.needs_transitivity


def _only_if_linear(name: str, decide: Decider) -> Decider:
    def careful(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
        if skeleton.needs_transitivity:
            what = skeleton.conditions or f"kind {skeleton.kind.name}"
            raise NotApplicable(
                f"method {name} leaves out transitivity, which is needed for {what}: "
                "use method auto, pysat or cpsat"
            )
        return decide(skeleton, limits, embed)

    return careful


def _fast_route_cost(skeleton: Skeleton, limits: Limits) -> float:
    if len(skeleton.level) + len(skeleton.tail) < _FEW_PIECES:
        return inf
    size = measure(skeleton)
    fits = limits.fits(size.memory() * (8 if skeleton.kind.flat else 2))
    return size.pairs + _PAIRS_PER_POINT * size.points if fits else inf


PARITY = Method(
    "parity", _only_if_linear("parity", through_diamonds(by_fast_route)), _linear, _fast_route_cost
)
SWEEP = Method(
    "sweep",
    through_diamonds(sweep.decide),
    lambda skeleton: _linear(skeleton) or sweep.applies(skeleton),
    lambda skeleton, limits: _PAIRS_PER_PIECE * (len(skeleton.level) + len(skeleton.tail)),
)
PYSAT = Method("pysat", by_search)
HYBRID = Method(
    "hybrid",
    by_hybrid,
    lambda skeleton: skeleton.needs_transitivity,
    lambda skeleton, limits: _LAST_RESORT,
)
REGISTRY = {
    method.name: method
    for method in (
        PARITY,
        Method(
            "twosat",
            _only_if_linear("twosat", by_implications),
            lambda skeleton: _linear(skeleton) and not skeleton.kind.circles,
        ),
        PYSAT,
        Method("cpsat", cpsat.decide),
        Method("exhaustive", exhaustive.decide, lambda skeleton: not skeleton.wishes),
        SWEEP,
        Method("ogdf", through_diamonds(ogdf.decide), _linear, installed=ogdf.installed),
        HYBRID,
    )
}

METHODS = tuple(REGISTRY)
"""The names of the ways of deciding. `method="auto"` picks one of them."""


def applicable(skeleton: Skeleton) -> list[Method]:
    """The methods that are installed and take this graph."""
    return [m for m in REGISTRY.values() if m.applies(skeleton) and m.installed()]


def choose(
    skeleton: Skeleton,
    limits: Limits,
    name: str = "auto",
    solver: str | None = None,
    lazy: bool = True,
) -> Method:
    """The named method, or for `auto` the cheapest that applies, counting the wait for Numba."""
    if name != "auto" and name not in METHODS:
        raise InputError(f"unknown method {name!r}: choose from auto, {', '.join(METHODS)}")
    if solver is not None or not lazy:
        if name not in ("auto", "pysat"):
            raise InputError(f"the choice of solver and of transitivity is for pysat, not {name}")
        solver = solver_named(DEFAULT_SOLVER if solver is None else solver)
        return replace(PYSAT, decide=partial(by_search, solver=solver, lazy=lazy))
    if name != "auto":
        return REGISTRY[name]
    costs = {
        m: m.cost(skeleton, limits) for m in REGISTRY.values() if m.cost and m.applies(skeleton)
    }
    cheapest = min(costs, key=costs.__getitem__)
    if cheapest is PARITY and not worth_compiling(
        _SECONDS_PER_PAIR * (costs[SWEEP] - costs[PARITY])
    ):
        return SWEEP
    return cheapest


def by_auto(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    """Decide by the cheapest method. It always gives the orders of a yes, if asked."""
    return choose(skeleton, limits).decide(skeleton, limits, embed)
