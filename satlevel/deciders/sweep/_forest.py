"""Forest: all orders in which the edges can cross the sweep line, as one tree per component.

An example on lines. Level 0 holds r, level 1 holds s, and level 2 holds x and y, with the edges
rx, ry, sx and sy.

1. `begin` and `branch` give r a tree with the leaves rx and ry. The gap between them has label 0,
   since that face begins on level 0. The same for s gives a second tree, with a gap of label 1.
2. `join` at x fuses rx and sx. The tree of s begins on level 1, so it fits in any gap with a lower
   label, and is grafted beside rx. The orders left are (ry, x, sy), (ry, sy, x) and their mirrors.
3. `join` at y fuses ry and sy, which are neighbours in the second of these. So the graph is planar:
   s lies inside the face that r opens.

Had s been on level 0, it would not have fitted in r's gap. Only (ry, x, sy) would be left, and
step 3 would raise Crossing.
"""

from collections.abc import Hashable, Sequence
from operator import attrgetter

from satlevel._support.limits import Limits
from satlevel.deciders.sweep._brackets import Brackets
from satlevel.deciders.sweep._nodes import NONE, OUTSIDE, Node
from satlevel.deciders.sweep._reduction import NOWHERE, Crossing, Reducer

STEPS_BETWEEN_CLOCKS = 1024


class Component:
    """A component of the swept part: the level where it begins, and how many leaves it has."""

    __slots__ = ("leaves", "merged", "start")

    def __init__(self, start: int, leaves: int) -> None:
        self.start, self.leaves = start, leaves
        self.merged: Component | None = None

    def find(self) -> "Component":
        """The component that this one has become part of."""
        at = self
        while (above := at.merged) is not None:
            at.merged = above.merged or above
            at = at.merged
        return at


End = tuple[Node, Component]
"""An edge at the sweep line: its leaf, and a component that it has belonged to."""


class Forest:
    """The trees of the swept part. A step that leaves no order raises Crossing.

    At most one component at the sweep line goes round the cylinder: the *ring*, whose root is the
    hub. When no edge leaves it, one idle leaf stays in the hub, and the seam says how deep the
    space below it reaches. The others float, and get a place only once they need one.

    A component is *ended* when its last edge has. It then waits in `_ended` for a face that is deep
    enough, and `_inside` lists the components that were put in each face.
    """

    def __init__(self, circles: bool, record: bool) -> None:
        self._circles, self.records = circles, record
        self.went_round = False
        """Whether any component has. If none does, the drawing is one on lines too."""
        self._trees = Reducer(record)
        self._ring = Component(OUTSIDE, leaves=0)
        self._ended: list[Node] = []
        self._ended_start = NOWHERE
        self._inside: dict[Hashable, list[Hashable]] = {}

    def begin(self, level: int) -> End:
        """Start a component with a vertex on this level."""
        return Node(), Component(level, leaves=1)

    def branch(self, end: End, count: int, level: int) -> list[End]:
        """Replace the leaf of a vertex on `level` by leaves for its `count` outgoing edges."""
        if count == 1:
            return [end]
        node, component = end[0], end[1].find()
        component.leaves += count - 1
        ends = []
        for _ in range(count):
            self._trees.append(node, leaf := Node(), level)
            ends.append((leaf, component))
        return ends

    def join(self, ends: Sequence[End]) -> End:
        """Keep the orders in which these edges can end in one vertex, and return its leaf."""
        if len(ends) == 1:
            return ends[0]
        groups: dict[Component, list[Node]] = {}
        for leaf, component in ends:
            groups.setdefault(component.find(), []).append(leaf)
        trees = self._trees
        trees.depth = NOWHERE
        remaining = sum(map(_LEAVES, groups)) - len(ends)
        fused = self._reduce_each(groups)
        host, *others = sorted(fused, key=_START) if len(fused) > 1 else fused
        for component in others:
            if fused[component].parent is NONE and trees.depth < component.start:
                self._put_in_face([fused[component]])
            else:
                trees.graft(fused[host], fused[component], component.start)
            component.merged = host
        host.leaves = remaining + 1
        if self._circles and trees.depth < self._ended_start and self._ended:
            self._put_in_face(self._ended)
            self._ended, self._ended_start = [], NOWHERE
        return fused[host], host

    def remove(self, end: End) -> None:
        """Take out the leaf of a sink. Of the two gaps beside it the deeper remains."""
        leaf, component = end[0], end[1].find()
        component.leaves -= 1
        trees = self._trees
        if leaf.parent is NONE:
            self._ended.append(leaf)
            self._ended_start = min(self._ended_start, component.start)
        elif component.leaves:
            if leaf.parent is trees.hub:
                trees.rotate(leaf)
                if leaf.gap < trees.hub.gap:
                    trees.rotate(leaf.next)
            before, after = leaf.previous, leaf.next
            with_before = after is NONE or (before is not NONE and before.gap > leaf.gap)
            trees.drop(leaf, before if with_before else after)

    def finish(self) -> bool:
        """Once no leaf is left, whether there is room below the ring for all that still need it."""
        return self._trees.hub.gap < self._ended_start

    def places(self, leaves: Sequence[Node], limits: Limits) -> list[int]:
        """After `finish`, the places of these past leaves in one drawing, counted from the left."""
        hub, history = self._trees.hub, self._trees.history
        assert history is not None
        brackets = Brackets(hub.first, self._inside)
        for leaf in reversed(self._ended):
            brackets.put_beside(leaf, hub.first, hub, before=False)
        while history:
            if not len(history) % STEPS_BETWEEN_CLOCKS:
                limits.check_time()
            undo, arguments = history.pop()
            undo(brackets, *arguments)
        return brackets.places(leaves)

    def _reduce_each(self, groups: dict[Component, list[Node]]) -> dict[Component, Node]:
        """Fuse each component's group of leaves.

        Singular components, all of whose leaves end here, go first and from short to tall: so
        the face that holds one is closed after its own, which undoing the steps depends on.
        """
        singular = [c for c, leaves in groups.items() if len(leaves) == c.leaves]
        tallest = NOWHERE
        if singular:
            singular.sort(key=_START, reverse=True)
            tallest = singular[-1].start
        fused: dict[Component, Node] = {}
        for component in (*singular, *groups):
            if component in fused:
                continue
            leaves = groups[component]
            if len(leaves) > 1:
                leaves, blocked = self._trees.reduce(leaves, tallest)
                if blocked:
                    leaves += self._enter_ring(component, blocked[-1], fused)
                    fused[self._ring] = self._trees.wrap(leaves, blocked, tallest)
                    continue
            fused[component] = leaves[0]
        return fused

    def _enter_ring(
        self, component: Component, root: Node, fused: dict[Component, Node]
    ) -> list[Node]:
        """Let a component go round the cylinder; return the leaf of the ring that it encloses."""
        hub, ring = self._trees.hub, self._ring
        if component is ring:
            if root is hub or (root.parent is hub and hub.size == 1):
                return []
            raise Crossing
        enclosed = hub.first
        ring_is_over = hub.size == 1 and (not ring.leaves or fused.get(ring) is enclosed)
        if not (
            self._circles and ring_is_over and root.parent is NONE and hub.gap < component.start
        ):
            raise Crossing
        self._trees.append(hub, root, hub.gap)
        component.merged, self.went_round = ring, True
        return [enclosed]

    def _put_in_face(self, leaves: Sequence[Node]) -> None:
        """Put whole components, each down to one leaf, in the deepest face just closed."""
        if self._trees.history is not None:
            self._inside.setdefault(self._trees.face, []).extend(leaves)


_START, _LEAVES = attrgetter("start"), attrgetter("leaves")
