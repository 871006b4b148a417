"""Contraction: solving the equations first, so that the SAT solver sees only what they leave."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from satlevel._limits import Limits
from satlevel.encodings import Assignment, Clause, Equation, System
from satlevel.encodings._constraints import xor_clauses
from satlevel.solvers._elimination import ONE, Elimination
from satlevel.solvers._pysat import Formula

_TRUE = 1


class Contraction:
    """A system with transitivity as a `formula` that has one variable for each class.

    Two variables are in one class if the equations make them the same sum of free variables, up to
    negation. If the equations have no solution, the formula is the empty clause.
    """

    def __init__(self, system: System, limits: Limits) -> None:
        self._system = system
        clauses: list[Clause] = []
        self.elimination = Elimination(_equations(system, clauses), limits)
        self.formula = Formula(_TRUE, [[_TRUE]])
        self._classes: dict[frozenset[int], int] = {frozenset(): -_TRUE}
        if not self.elimination.solvable:
            self.formula.clauses.append([])
            return
        literals = [0]
        for variable in range(1, system.variable_count + 1):
            limits.check_time()
            form = self.elimination.form(variable)
            literals.append(self._class(form - {ONE}) * (-1 if ONE in form else 1))
        self._literals = np.array(literals + [-literal for literal in literals[:0:-1]], np.int64)
        self.formula.clauses += [self.contract(clause.literals) for clause in clauses]
        self.formula.orders = [self._literals[order.matrix] for order in system._orders]

    def contract(self, clause: Iterable[int]) -> list[int]:
        """A clause of the system as a clause of the formula."""
        return sorted({int(self._literals[literal]) for literal in clause})

    def expand(self, values: NDArray[np.bool_]) -> Assignment:
        """A solution of the formula as an assignment of the system."""
        literals = self._literals[1 : self._system.variable_count + 1]
        return Assignment(self._system, values[np.abs(literals) - 1] == (literals > 0))

    def _class(self, form: frozenset[int]) -> int:
        """The variable for a sum of free variables, defined three terms at a time."""
        if form not in self._classes:
            if len(form) == 1:
                self._new_variable(form)
            terms = sorted(form)
            for end in range(1, len(terms), 2):
                longer = frozenset(terms[: end + 2])
                if longer not in self._classes:
                    parts = [
                        frozenset(terms[:end]),
                        *(frozenset([t]) for t in terms[end : end + 2]),
                    ]
                    variables = [self._class(part) for part in parts]
                    self.formula.clauses += xor_clauses([*variables, self._new_variable(longer)], 0)
        return self._classes[form]

    def _new_variable(self, form: frozenset[int]) -> int:
        self.formula.variables += 1
        self._classes[form] = self.formula.variables
        return self.formula.variables


def _equations(system: System, clauses: list[Clause]) -> Iterable[Equation]:
    """The system's equations. Its other constraints but transitivity are put in `clauses`."""
    for constraint in system._all_but_transitivity():
        if isinstance(constraint, Equation):
            yield constraint
        else:
            clauses.append(constraint)
