"""A linear system over GF(2) in echelon form, whose two-term rows are a parity union-find.

A literal is 2 * variable + sign, and variable 0 is the constant false. An equation is solved for
its highest variable, the pivot, and `link[variable]` is then one of:

- its own literal, while it is free;
- the literal of a lower variable that it equals;
- the complement of an offset into `pool`, where a count and that many lower literals stand, whose
  sum it equals.

While `state[TRAIL]` is not negative, pivots are noted in `trail` so that they can be undone.
"""

from satlevel._support.kernels import Table, kernel

# Cells of `state`.
NEXT, POOL, TRAIL, TURNS, LEVEL = range(5)
STATE_SIZE = 5

NATURAL = 2**31 - 1
"""Masking an index with this changes nothing, but spares the compiled test for negative ones."""

# What a kernel reports. A positive number is the pivot of an equation that was added.
DONE, CONFLICT, POOL_FULL, PAUSED = 0, -1, -2, -3


@kernel
def find(link: Table, literal: int, shorten: bool) -> int:
    """The equal literal at the end of the chain of two-term rows."""
    while True:
        variable = (literal >> 1) & NATURAL
        up = link[variable]
        if up < 0:
            return literal
        literal = up ^ (literal & 1)
        above = link[up >> 1]
        if above < 0 or above >> 1 == up >> 1:
            return int(literal)
        if shorten:
            link[variable] = above ^ (up & 1)
        literal = above ^ (literal & 1)


@kernel
def add(link: Table, pool: Table, state: Table, a: int, b: int, c: int, d: int) -> int:
    """Add the equation a + b + c + d = 0. The last two are often 0, or equal."""
    shorten = state[TRAIL] <= 0
    a, b = find(link, a, shorten), find(link, b, shorten)
    if c | d:
        c, d = find(link, c, shorten), find(link, d, shorten)
    parity, pivot = (a ^ b ^ c ^ d) & 1, (max(a, b) >> 1) & NATURAL
    if c >> 1 == d >> 1 and a >> 1 == b >> 1:
        return CONFLICT if parity else DONE
    if c >> 1 == d >> 1 and link[pivot] >= 0:
        link[pivot] = (min(a, b) & -2) | parity
        return int(pivot)
    return _eliminate(link, pool, state, a, b, c, d)


@kernel
def _eliminate(link: Table, pool: Table, state: Table, a: int, b: int, c: int, d: int) -> int:
    """Add the equation a + b + c + d = 0, on literals that `find` returned."""
    start = state[POOL] + 1  # the terms are gathered where their row would stand
    end, parity = start, (a ^ b ^ c ^ d) & 1
    if start + 4 > len(pool):
        return POOL_FULL
    for literal in (a, b, c, d):
        end = _toggle(pool, start, end, literal >> 1)
    while end > start:
        end -= 1
        pivot = pool[end]
        if link[pivot] >= 0:
            _solve_for(link, pool, state, pivot, end - start, parity)
            return int(pivot)
        row = ~link[pivot]
        if end + pool[row] > len(pool):
            return POOL_FULL
        for index in range(row + 1, row + 1 + pool[row]):
            literal = find(link, pool[index], state[TRAIL] <= 0)
            end, parity = _toggle(pool, start, end, literal >> 1), parity ^ (literal & 1)
    return CONFLICT if parity else DONE


@kernel
def undo(link: Table, trail: Table, state: Table, kept: int) -> None:
    """Free the pivots on the trail, but for the first `kept`."""
    for index in range(kept, state[TRAIL]):
        link[trail[index]] = 2 * trail[index]
    state[TRAIL] = kept


@kernel
def evaluate(link: Table, pool: Table) -> None:
    """Overwrite `link` with a solution, in which the free variables are false."""
    for variable in range(len(link)):
        up, value = link[variable], 0
        if up < 0:
            for index in range(~up + 1, ~up + 1 + pool[~up]):
                value ^= link[pool[index] >> 1] ^ (pool[index] & 1)
        elif up >> 1 != variable:
            value = link[up >> 1] ^ (up & 1)
        link[variable] = value


@kernel
def _toggle(pool: Table, start: int, end: int, variable: int) -> int:
    """Add a variable to the sorted sum in pool[start:end], and return the new end."""
    if variable == 0:
        return end
    at = end
    while at > start and pool[at - 1] > variable:
        at -= 1
    if at > start and pool[at - 1] == variable:
        for index in range(at, end):
            pool[index - 1] = pool[index]
        return end - 1
    for index in range(end, at, -1):
        pool[index] = pool[index - 1]
    pool[at] = variable
    return end + 1


@kernel
def _solve_for(link: Table, pool: Table, state: Table, pivot: int, count: int, parity: int) -> None:
    row = state[POOL]
    if count < 2:
        link[pivot] = (2 * pool[row + 1] if count else 0) + parity
        return
    pool[row] = count
    for index in range(row + 1, row + 1 + count):
        pool[index] *= 2
    pool[row + 1] += parity
    link[pivot] = ~row
    state[POOL] = row + 1 + count
