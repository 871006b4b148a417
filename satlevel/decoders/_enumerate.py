"""Enumerating the distinct drawings that a system with transitivity allows."""

from collections.abc import Iterator
from itertools import pairwise, product

from satlevel._limits import Limits
from satlevel.encodings import System
from satlevel.graph import Cut
from satlevel.graph._routing import routings
from satlevel.graph._skeleton import Orders
from satlevel.solvers._contraction import Contraction
from satlevel.solvers._pysat import Search


def all_orders(system: System, limits: Limits) -> Iterator[Orders]:
    """Each choice of orders once; on circles, up to rotation.

    Side and turn variables are left out of the blocking clauses, since several of their values
    can stand for one drawing, and some for none.
    """
    contraction = Contraction(system, limits)
    with Search(contraction.formula, limits) as running:
        while (values := running.run().values) is not None:
            assignment = contraction.expand(values)
            yield system._sorted_levels(assignment)
            blocking = []
            for order in system._orders:
                row = [p for p in order.sorted_by(assignment._values) if p != order.reference]
                blocking += [-order.before[u][w] for u, w in pairwise(row)]
            running.add(contraction.contract(blocking))


def all_drawings(system: System, limits: Limits) -> Iterator[tuple[Orders, list[Cut]]]:
    """Each choice of orders with each of its routings, up to twisting a strip."""
    for orders in all_orders(system, limits):
        for choice in product(*routings(system._skeleton, orders)):
            limits.check_time()
            yield orders, [cut for cuts in choice for cut in cuts]
