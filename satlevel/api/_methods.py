"""The ways of deciding, by name, and the rule by which `auto` picks one."""

from functools import partial
from importlib import import_module

from satlevel._collector import collector_paused
from satlevel._errors import InputError, NotApplicable
from satlevel._limits import Limits
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.decoders import _embed
from satlevel.encodings._encode import build_system, build_winding
from satlevel.graph._diamonds import Decider, through_diamonds
from satlevel.graph._skeleton import Decision, Skeleton, prepare
from satlevel.solvers._interface import by_pysat, by_twosat
from satlevel.solvers._pysat import DEFAULT_SOLVER, solver_named
from satlevel.solvers.parity._system import measure
from satlevel.testers import sweep

METHODS = ("parity", "twosat", "pysat", "cpsat", "exhaustive", "sweep", "ogdf")
"""The names of the ways of deciding. `method="auto"` picks one of them."""

# Measured by `python -m benchmarks auto`. A piece is a vertex or an edge.
_FEW_PIECES = 1000
"""The sweep is done with fewer in milliseconds, which spares a short program loading Numba."""
_PAIRS_PER_PIECE = 110
"""The sweep spends as long on a piece as the fast route does on this many pairs."""
_PAIRS_PER_POINT = 4


def applicable_methods(graph: Graph, kind: str | None = None) -> list[str]:
    """The methods that are installed and take this kind of graph, whatever its size."""
    from satlevel.testers._ogdf import installed

    _, skeleton = prepare(as_level_graph(graph, kind), kind)
    linear = not skeleton.needs_transitivity
    applies = {
        "parity": linear,
        "twosat": linear and not skeleton.kind.circles,
        "sweep": linear or sweep.applies(skeleton),
        "ogdf": linear and installed(),
    }
    return [method for method in METHODS if applies.get(method, True)]


def choose(
    skeleton: Skeleton, limits: Limits, method: str, solver: str | None = None, lazy: bool = True
) -> tuple[str, Decider]:
    """The name and the decider of a method, `auto` resolved."""
    if method != "auto" and method not in METHODS:
        raise InputError(f"unknown method {method!r}: choose from auto, {', '.join(METHODS)}")
    if solver is not None or not lazy:
        if method not in ("auto", "pysat"):
            raise InputError(f"the choice of solver and of transitivity is for pysat, not {method}")
        name = solver_named(DEFAULT_SOLVER if solver is None else solver)
        return "pysat", partial(_pysat, solver=name, lazy=lazy)
    if method == "auto":
        method = _fastest(skeleton, limits)
    if method in ("parity", "twosat") and skeleton.needs_transitivity:
        what = "order constraints" if skeleton.constraints else f"kind {skeleton.kind.name}"
        raise NotApplicable(
            f"method {method} leaves out transitivity, which is needed for {what}: "
            "use method auto, pysat, cpsat or exhaustive"
        )
    if method in ("cpsat", "exhaustive", "ogdf"):
        decide: Decider = import_module(f"satlevel.testers._{method}").decide
        return method, through_diamonds(decide) if method == "ogdf" else decide
    return method, {"parity": by_fast_route, "twosat": _twosat, "pysat": _pysat, "sweep": by_sweep}[
        method
    ]


def by_auto(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    """Decide by the fastest method. It always gives the orders of a yes, if asked."""
    return choose(skeleton, limits, "auto")[1](skeleton, limits, embed)


by_sweep = through_diamonds(sweep.decide)
by_fast_route = through_diamonds(_embed.decide)


def _fastest(skeleton: Skeleton, limits: Limits) -> str:
    if skeleton.needs_transitivity:
        return "sweep" if sweep.applies(skeleton) else "pysat"
    pieces = len(skeleton.level) + len(skeleton.tail)
    if pieces < _FEW_PIECES:
        return "sweep"
    size = measure(skeleton)
    fits = limits.fits(size.memory() * (8 if skeleton.kind.flat else 2))
    work = size.pairs + _PAIRS_PER_POINT * size.points
    return "parity" if fits and work < _PAIRS_PER_PIECE * pieces else "sweep"


@collector_paused()
def _twosat(skeleton: Skeleton, limits: Limits, embed: bool) -> Decision:
    return Decision(bool(by_twosat(build_system(skeleton, False, limits), limits).satisfiable))


@collector_paused()
def _pysat(
    skeleton: Skeleton, limits: Limits, embed: bool, solver: str = DEFAULT_SOLVER, lazy: bool = True
) -> Decision:
    build = build_winding if lazy and skeleton.needs_transitivity else build_system
    system = build(skeleton, True, limits)
    assignment = by_pysat(system, limits, solver, lazy).assignment
    if assignment is None:
        return Decision(False)
    return Decision(True, system._sorted_levels(assignment))
