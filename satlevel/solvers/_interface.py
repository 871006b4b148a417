"""The three solvers behind one interface: a system goes in, and a Solution comes out."""

import random
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from satlevel._errors import NotApplicable
from satlevel._limits import Limits
from satlevel.encodings import Assignment, Equation, System
from satlevel.solvers._contraction import Contraction
from satlevel.solvers._elimination import Elimination
from satlevel.solvers._pysat import DEFAULT_SOLVER, Formula, search, solver_named
from satlevel.solvers._twosat import solve_within


@dataclass(frozen=True)
class Solution:
    """What a solver found. `satisfiable` is None if the time limit ended the search.

    Without a solution, `parity` gives the `refutation`, equations whose sum is 0 = 1, and
    `twosat` the `path`, literals that each imply the next, from one through its negation and back.
    `stats` holds sizes, and the time in `seconds`.
    """

    satisfiable: bool | None
    method: str
    assignment: Assignment | None = None
    refutation: tuple[Equation, ...] = ()
    path: tuple[int, ...] = ()
    stats: Mapping[str, float] = field(default_factory=dict)


Solver: TypeAlias = Callable[[System, Limits], Solution]


def timed(solver: Solver, system: System, limits: Limits) -> Solution:
    """Run a solver, and add what all of them report."""
    start = time.perf_counter()
    solution = solver(system, limits)
    stats = {"variables": system.variable_count, **solution.stats}
    return replace(solution, stats=stats | {"seconds": time.perf_counter() - start})


def by_parity(system: System, limits: Limits, seed: int | None = None) -> Solution:
    """Eliminate over GF(2). With a `seed`, each solution is equally likely."""
    if system.transitivity:
        raise NotApplicable("transitivity is not linear: method pysat solves a system that has it")
    equations = (c for c in system.constraints() if isinstance(c, Equation))
    elimination = Elimination(equations, limits)
    stats = {"equations": elimination.equations}
    if not elimination.solvable:
        return Solution(False, "parity", refutation=tuple(elimination.refutation()), stats=stats)
    chance = random.Random(int(seed or 0))
    values = elimination.solution(
        system.variable_count, lambda _: seed is None or chance.random() < 0.5
    )
    return Solution(True, "parity", Assignment(system, values), stats=stats)


def by_twosat(system: System, limits: Limits) -> Solution:
    """Search the implication graph."""
    clauses = list(_two_clauses(system, limits))
    answer, stats = solve_within(clauses, limits), {"clauses": len(clauses)}
    if answer.model is None:
        return Solution(False, "twosat", path=answer.path, stats=stats)
    true = set(answer.model)
    values = (-variable not in true for variable in range(1, system.variable_count + 1))
    return Solution(True, "twosat", Assignment(system, values), stats=stats)


def by_pysat(
    system: System, limits: Limits, solver: str = DEFAULT_SOLVER, lazy: bool = True
) -> Solution:
    """Ask a PySAT solver. If `lazy`, contract the equations and add transitivity on demand."""
    solver = solver_named(solver)
    contraction = Contraction(system, limits) if lazy and system.transitivity else None
    formula = _in_full(system, limits) if contraction is None else contraction.formula
    values, rings, rounds = search(formula, limits, solver)
    stats = {
        "solver_variables": formula.variables,
        "clauses": len(formula.clauses) + len(rings),
        "lazy_clauses": len(rings),
        "rounds": rounds,
    }
    if values is None:
        return Solution(False, "pysat", stats=stats)
    assignment = Assignment(system, values) if contraction is None else contraction.expand(values)
    return Solution(True, "pysat", assignment, stats=stats)


def _in_full(system: System, limits: Limits) -> Formula:
    system._check_size(limits)
    formula = Formula(system.variable_count, [])
    for constraint in system.constraints():
        limits.check_time()
        formula.clauses += constraint.clauses()
    return formula


def _two_clauses(system: System, limits: Limits) -> Iterator[list[int]]:
    for constraint in system.constraints():
        limits.check_time()
        for clause in constraint.clauses():
            if len(set(clause)) > 2:
                able = "method pysat" if system.transitivity else "methods parity and pysat"
                raise NotApplicable(
                    f"the {system._describe()} is not 2-SAT, since rule {constraint.rule} has "
                    f"{len(clause)} terms; {able} can solve it"
                )
            yield clause
