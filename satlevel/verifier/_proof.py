"""Checking that a graph has no crossing-free drawing: by a sum, unit propagation or windings."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from typing import Any, Protocol

from satlevel._errors import InvalidCertificate
from satlevel.verifier._claim import Claim, Name, field, require
from satlevel.verifier._premises import Premises, even


class ClauseSource(Protocol):
    """The facts that one sort of clausal proof may start from."""

    def declare(self, unknown: Any) -> int:
        """The literal for an entry of the proof's variables."""

    def clauses(self, premise: Any) -> list[list[int]]:
        """What a premise says, once it is clear that it holds."""


def verify_refutation(claim: Claim, proof: Any) -> None:
    """Raise InvalidCertificate unless `proof` shows that `claim` is not planar."""
    form = field(proof, "type", str, "the proof")
    if form == "parity":
        _add_up(Premises(claim), field(proof, "equations", list, "the proof"))
    elif form == "clausal":
        replay(Premises(claim), proof)
    elif form == "winding":
        _compare_windings(claim, field(proof, "cycles", list, "the proof"))
    else:
        raise InvalidCertificate(f"unknown type of proof {form!r}")


def _add_up(premises: Premises, equations: list[Any]) -> None:
    left, right = even(chain.from_iterable(map(premises.equation, equations)))
    require(not left, f"the proof's equations do not add up to 0 = 1: {len(left)} unknowns remain")
    require(right, "the proof's equations add up to 0 = 0, which is no contradiction")


def _compare_windings(claim: Claim, cycles: list[Any]) -> None:
    """The cycles must wind round the levels in a way that no drawing can.

    A drawn cycle is a closed curve that does not cross itself, which goes round a cylinder at
    most once. On a torus, two that go round and do not meet do so equally often.
    """
    require(claim.wraps, f"nothing winds round the levels of kind {claim.kind}")
    seen: set[Name] = set()
    windings = []
    for cycle in cycles:
        require(
            isinstance(cycle, list)
            and cycle
            and all(type(e) is int and e in claim.edges for e in cycle),
            "a cycle must list edges of the obstruction",
        )
        strips, vertex = 0, claim.edges[cycle[0]][0]
        for edge in cycle:
            tail, head = claim.edges[edge]
            require(vertex in (tail, head), f"edge {edge} does not go on from {vertex!r}")
            require(vertex not in seen, f"the cycles pass {vertex!r} twice")
            seen.add(vertex)
            strips += claim.span(edge) if vertex == tail else -claim.span(edge)
            vertex = head if vertex == tail else tail
        require(vertex == claim.edges[cycle[0]][0], "a cycle does not end where it began")
        windings.append(abs(strips) // len(claim.levels))
    impossible = len(set(windings) - {0}) > 1 if claim.circles else max(windings, default=0) > 1
    require(impossible, f"cycles can be drawn that wind {windings} times")


def replay(premises: ClauseSource, proof: Any, given: Iterable[list[int]] = ()) -> None:
    """Raise InvalidCertificate unless the lemmas lead from premises and `given` to a conflict."""
    declared = [premises.declare(v) for v in field(proof, "variables", list, "the proof")]
    formula = _Formula()
    for clause in given:
        formula.add(clause)
    for premise in field(proof, "premises", list, "the proof"):
        for clause in premises.clauses(premise):
            formula.add(clause)
    for index, lemma in enumerate(field(proof, "lemmas", list, "the proof")):
        require(
            isinstance(lemma, list)
            and all(type(i) is int and 0 < abs(i) <= len(declared) for i in lemma),
            f"lemma {index} must list literals of the proof's variables",
        )
        clause = [declared[i - 1] if i > 0 else -declared[-i - 1] for i in lemma]
        require(formula.implies(clause), f"lemma {index} does not follow by unit propagation")
        formula.add(clause)
    require(formula.implies([]), "the proof's clauses do not end in a contradiction")


class _Formula:
    """Clauses under unit propagation. Each watches its first two literals."""

    def __init__(self) -> None:
        self._watchers: dict[int, list[list[int]]] = defaultdict(list)
        self._true: set[int] = set()
        self._refuted = False

    def add(self, clause: list[int]) -> None:
        if self._refuted or not self._true.isdisjoint(clause):
            return
        unset = [literal for literal in dict.fromkeys(clause) if -literal not in self._true]
        if len(unset) < 2:
            self._refuted = not unset or self._conflicts(unset, [])
        else:
            self._watchers[unset[0]].append(unset)
            self._watchers[unset[1]].append(unset)

    def implies(self, clause: list[int]) -> bool:
        if self._refuted:
            return True
        assumed: list[int] = []
        conflict = self._conflicts([-literal for literal in clause], assumed)
        self._true.difference_update(assumed)
        return conflict

    def _conflicts(self, pending: list[int], made_true: list[int]) -> bool:
        """Make the pending literals true, with all that they force; say whether that fails."""
        true = self._true
        while pending:
            literal = pending.pop()
            if -literal in true:
                return True
            if literal in true:
                continue
            true.add(literal)
            made_true.append(literal)
            for clause in self._watchers.pop(-literal, ()):
                if clause[0] == -literal:
                    clause[0], clause[1] = clause[1], clause[0]
                spare = next((i for i in range(2, len(clause)) if -clause[i] not in true), None)
                if spare is None:
                    pending.append(clause[0])
                else:
                    clause[1], clause[spare] = clause[spare], clause[1]
                self._watchers[clause[1]].append(clause)
        return False
