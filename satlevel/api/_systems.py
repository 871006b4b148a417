"""The constraint systems in hand: making one, solving it, and decoding a solution."""

from dataclasses import replace
from functools import partial
from numbers import Integral

from satlevel._collector import collector_paused
from satlevel._errors import Disagreement, InputError, Undecided
from satlevel._limits import Limits
from satlevel.api._certify import certify_yes
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.api._result import Result
from satlevel.encodings import ReferenceSets, System
from satlevel.encodings._encode import build_system
from satlevel.encodings._system import Model, require_system
from satlevel.graph._skeleton import prepare
from satlevel.solvers import Solution
from satlevel.solvers._interface import Solver, by_parity, by_pysat, by_twosat, timed
from satlevel.solvers._pysat import DEFAULT_SOLVER


def encode(
    graph: Graph,
    kind: str | None = None,
    *,
    transitivity: bool = False,
    system: str | None = None,
    references: ReferenceSets | None = None,
    memory_limit: float | None = None,
) -> System:
    """The constraint system of a graph.

    `system` is "level" on lines and "radial" for the kinds radial and torus, as in the paper, or
    "winding", which takes every kind and is the default for circle. The radial system chooses its
    `references` unless they are given.

    >>> from satlevel import LevelGraph
    >>> encode(LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")])).counts()
    {'consistency': 2, 'planarity': 1}
    """
    tested, skeleton = prepare(as_level_graph(graph, kind), kind)
    limits = Limits(memory_limit=memory_limit)
    with collector_paused():
        return build_system(
            skeleton, bool(transitivity), limits, name=system, graph=tested, references=references
        )


def solve(
    system: System,
    method: str = "auto",
    *,
    solver: str | None = None,
    lazy: bool = True,
    seed: int | None = None,
    time_limit: float | None = None,
) -> Solution:
    """Solve a system by "parity", "twosat" or "pysat". Any assignment has been checked against it.

    "auto" is parity without transitivity and pysat with it. For pysat, `solver` is any PySAT
    solver's name, and `lazy=False` states all transitivity clauses at once. For parity, a `seed`
    draws a solution uniformly at random.
    """
    require_system(system)
    if method == "auto":
        method = "pysat" if system.transitivity or solver is not None else "parity"
    solvers: dict[str, Solver] = {
        "parity": partial(by_parity, seed=seed),
        "twosat": by_twosat,
        "pysat": partial(by_pysat, solver=DEFAULT_SOLVER if solver is None else solver, lazy=lazy),
    }
    if method not in tuple(solvers):
        raise InputError(f"method {method!r} solves no system: choose from {', '.join(solvers)}")
    if seed is not None and not isinstance(seed, Integral):
        raise InputError(f"the seed must be a whole number, not {seed!r}")
    for option, value, owner in (("seed", seed, "parity"), ("solver", solver, "pysat")):
        if value is not None and method != owner:
            raise InputError(f"a {option} is for method {owner}, not {method}")
    try:
        with collector_paused():
            solution = timed(
                solvers[method], system, Limits(time_limit, system._limits.memory_limit)
            )
    except Undecided:
        return Solution(None, method)
    if solution.assignment is not None and not system.satisfied_by(solution.assignment):
        raise Disagreement(f"method {method} gave an assignment that is no solution of {system!r}")
    return solution


def decode(system: System, model: Model) -> Result:
    """The verified drawing that a solution stands for.

    `model` is an Assignment, a mapping from variables, or a solver's list of true literals. An
    intransitive solution proves planarity but is no drawing; it gets another drawing, and a note.
    """
    require_system(system)
    assignment = system.assignment(model)
    broken = next(system.violations(assignment), None)
    if broken is not None:
        raise InputError(f"the model is no solution of the system: it breaks {broken}")
    transitive = system._is_transitive(assignment)
    if not (transitive or system.exact):
        raise InputError(
            f"the model is intransitive, so it does not show that the graph is {system.kind} "
            "planar: solve the system with transitivity"
        )
    orders = system._sorted_levels(assignment) if transitive else None
    limits = Limits(memory_limit=system._limits.memory_limit)
    result = certify_yes(system.graph, system._skeleton, "model", limits, orders)
    note = "the model is intransitive: it proves planarity, but this drawing was found anew"
    return result if transitive else replace(result, notes=(*result.notes, note))
