"""Clauses that remember their premises, for the two questions that are left to a SAT solver."""

from collections.abc import Callable, Hashable, Iterable
from typing import Any

from satlevel._limits import Limits
from satlevel.solvers._pysat import Formula, lemmas_against, needed_clauses


class Ledger:
    """A growing formula. Unknowns and premises are tuples until a proof turns them into JSON."""

    def __init__(self) -> None:
        self.formula = Formula(0, [])
        self.number: dict[Any, int] = {}
        self._premises: list[Any] = []

    def variable(self, unknown: Hashable) -> int:
        """The number of an unknown, new or not."""
        number = self.number.setdefault(unknown, len(self.number) + 1)
        self.formula.variables = len(self.number)
        return number

    def state(self, premise: Hashable, clauses: Iterable[list[int]]) -> None:
        """Add the clauses that a premise gives."""
        for clause in clauses:
            self.formula.clauses.append(clause)
            self._premises.append(premise)

    def proof(
        self, premise: Callable[..., Any], variable: Callable[..., Any], limits: Limits
    ) -> dict[str, Any]:
        """The clausal proof that the formula has no solution, from the premises that it needs."""
        clauses, unknowns = self.formula.clauses, list(self.number)
        core = needed_clauses([], clauses, limits)
        lemmas = lemmas_against([clauses[index] for index in core], limits)
        used = sorted({abs(literal) for lemma in lemmas for literal in lemma})
        number = {old: new for new, old in enumerate(used, 1)}
        return {
            "type": "clausal",
            "premises": [premise(*p) for p in dict.fromkeys(self._premises[i] for i in core)],
            "variables": [variable(*unknowns[old - 1]) for old in used],
            "lemmas": [[number[i] if i > 0 else -number[-i] for i in lemma] for lemma in lemmas],
        }
