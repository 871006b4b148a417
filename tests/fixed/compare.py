"""One random question of each row, put to satlevel and to exhaustive search."""

import satlevel
from tests.fixed import exhaustive, instances

ROWS = ("level", "upward", "rotation", "dag-upward", "dag-rotation")


def instance(row, rng):
    if row == "level":
        return instances.ordered(rng)
    return instances.dag(rng) if row.startswith("dag-") else instances.embedded(rng)


def answer(row, graph, kind):
    """The verified result."""
    if row == "dag-upward":
        return satlevel.check_dag_upward(graph.edges, graph.upward, kind)
    if row == "dag-rotation":
        return satlevel.check_dag_rotation(graph.edges, graph.rotation, kind)
    return satlevel.check(graph, kind, fixed=row)


def by_search(row, graph, kind):
    fixed, circles = row.removeprefix("dag-"), kind == "radial"
    if row == "level":
        return exhaustive.orders_are_planar(graph.levels, graph.edges, circles)
    given = getattr(graph, fixed)
    if row != fixed:
        return exhaustive.dag_is_planar(graph.edges, fixed, given, circles)
    return exhaustive.levels_are_planar(graph.levels, graph.edges, fixed, given, circles)


def by_model(row, graph, kind):
    return satlevel.solve(satlevel.encode_fixed(graph, kind, fixed=row)).satisfiable
