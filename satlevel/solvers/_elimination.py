"""Gaussian elimination over GF(2) that remembers how each row was derived."""

from collections.abc import Callable, Iterable
from typing import Generic, Protocol, TypeVar

from satlevel._support.limits import Limits

ONE = 0
"""The constant 1, as a term of a sum."""

_EQUATIONS_BETWEEN_CHECKS = 4096


class _Linear(Protocol):
    @property
    def variables(self) -> tuple[int, ...]: ...
    @property
    def parity(self) -> int: ...


Equation = TypeVar("Equation", bound=_Linear)


class Elimination(Generic[Equation]):
    """Solves each equation for its highest variable, which then equals a sum of lower ones."""

    def __init__(self, equations: Iterable[Equation], limits: Limits) -> None:
        # A step is an equation (or None) plus earlier steps. A row is a sum and its step.
        self._steps: list[tuple[Equation | None, list[int]]] = []
        self._rows: dict[int, tuple[set[int], int]] = {}
        self.equations = 0
        self.solvable = True
        for equation in equations:
            if self.equations % _EQUATIONS_BETWEEN_CHECKS == 0:
                limits.check_time()
            self.equations += 1
            total, steps = self._substitute(equation.variables, fresh=True)
            if equation.parity:
                total ^= {ONE}
            if total:
                self._steps.append((equation, steps))
                total.remove(pivot := max(total))
                if pivot == ONE:
                    self.solvable = False
                    break
                self._rows[pivot] = total, len(self._steps) - 1

    def form(self, variable: int) -> frozenset[int]:
        """The free variables, and perhaps ONE, whose sum is `variable`."""
        return frozenset(self._substitute([variable], fresh=True)[0])

    def solution(self, variables: int, choose: Callable[[int], bool]) -> list[bool]:
        """The values of variables 1 to `variables`, with `choose` deciding the free ones."""
        values = [True]
        for variable in range(1, variables + 1):
            row = self._rows.get(variable)
            values.append(
                choose(variable) if row is None else sum(values[t] for t in row[0]) % 2 == 1
            )
        return values[1:]

    def refutation(self) -> list[Equation]:
        """If there is no solution, equations whose sum is 0 = 1."""
        needed, found = {len(self._steps) - 1}, []
        for step in reversed(range(len(self._steps))):
            if step in needed:
                equation, earlier = self._steps[step]
                found += [] if equation is None else [equation]
                for other in earlier:
                    needed ^= {other}
        return found[::-1]

    def support(self, variables: Iterable[int]) -> list[Equation]:
        """Equations that are enough to give these variables their forms."""
        needed = set(self._substitute(variables, fresh=True)[1])
        found = []
        for step in reversed(range(len(self._steps))):
            if step in needed:
                equation, earlier = self._steps[step]
                found += [] if equation is None else [equation]
                needed.update(earlier)
        return found

    def _substitute(self, terms: Iterable[int], fresh: bool) -> tuple[set[int], list[int]]:
        """Replace each pivot by its row, and if `fresh`, the pivots in that row too."""
        total: set[int] = set()
        rows, steps = self._rows, []
        for term in terms:
            if term in rows:
                row, step = rows[term]
                if fresh and not rows.keys().isdisjoint(row):
                    row, step = self._fresh_row(term)
                total ^= row
                steps.append(step)
            elif term in total:
                total.remove(term)
            else:
                total.add(term)
        return total, steps

    def _fresh_row(self, variable: int) -> tuple[set[int], int]:
        """A pivot's row, rewritten in free variables, along with the rows that it rests on."""
        rows, pivots = self._rows, self._rows.keys()
        stack = [variable]
        while stack:
            terms, step = rows[stack[-1]]
            if pivots.isdisjoint(terms):
                stack.pop()
            elif stale := [t for t in terms if t in rows and not pivots.isdisjoint(rows[t][0])]:
                stack += stale
            else:
                total, steps = self._substitute(terms, fresh=False)
                self._steps.append((None, [step, *steps]))
                rows[stack.pop()] = total, len(self._steps) - 1
        return rows[variable]
