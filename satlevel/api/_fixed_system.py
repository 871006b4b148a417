"""A fixed embedding as constraints on a system with transitivity."""

from satlevel._limits import Limits
from satlevel.api._graphs import Graph, as_level_graph
from satlevel.encodings import WindingSystem


def encode_fixed(
    graph: Graph, kind: str | None = None, *, fixed: str, memory_limit: float | None = None
) -> WindingSystem:
    """The winding system with transitivity, and clauses that keep an embedding of the graph.

    It has a solution just if `check(graph, kind, fixed=fixed)` says yes, and shares only the
    reading of the embedding with that. The added clauses have the rule "user".

    >>> import satlevel
    >>> graph = satlevel.LevelGraph([["a", "b"], ["x", "y"]], [("a", "y"), ("b", "x")])
    >>> satlevel.solve(encode_fixed(graph, fixed="level")).satisfiable
    False
    """
    from satlevel.api._fixed import ask
    from satlevel.fixed._constraints import edge_clauses, level_clauses

    question = ask(as_level_graph(graph, kind), kind, fixed)
    limits = Limits(memory_limit=memory_limit)
    system = WindingSystem(question.standing_alone(), question.skeleton, True, limits)
    orders = fixed == "level"
    for clause in level_clauses(system) if orders else edge_clauses(system, question.around, fixed):
        system.add_clause(clause)
    return system
