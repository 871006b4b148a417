"""Forest: all orders in which the edges can cross the sweep line, as one tree per component."""

from collections.abc import Hashable, Sequence
from operator import attrgetter

from satlevel._limits import Limits
from satlevel.testers.sweep._layout import Layout
from satlevel.testers.sweep._nodes import NONE, OUTSIDE, Node
from satlevel.testers.sweep._reduction import NOWHERE, Crossing, Reducer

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
    """

    def __init__(self, circles: bool, record: bool) -> None:
        self._circles = circles
        self._trees = Reducer(record)
        self._ring = Component(OUTSIDE, leaves=0)
        self._homeless: list[Node] = []
        self._homeless_start = NOWHERE
        self._guests: dict[Hashable, list[Hashable]] = {}

    def begin(self, level: int) -> End:
        """Start a component with a vertex on this level."""
        return Node(), Component(level, leaves=1)

    def branch(self, end: End, count: int, level: int) -> list[End]:
        """Replace the leaf of a vertex on `level` by leaves for its `count` outgoing edges."""
        if count == 1:
            return [end]
        node, component = end[0], end[1].find()
        component.leaves += count - 1
        ends = [(Node(), component) for _ in range(count)]
        for leaf, _ in ends:
            self._trees.append(node, leaf, level)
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
        remaining = sum(component.leaves for component in groups) - len(ends)
        fused = self._reduce_each(groups)
        host, *others = sorted(fused, key=_START)
        for component in others:
            if fused[component].parent is NONE and trees.depth < component.start:
                self._house([fused[component]])
            else:
                trees.graft(fused[host], fused[component], component.start)
            component.merged = host
        host.leaves = remaining + 1
        if self._circles and trees.depth < self._homeless_start and self._homeless:
            self._house(self._homeless)
            self._homeless, self._homeless_start = [], NOWHERE
        return fused[host], host

    def remove(self, end: End) -> None:
        """Take out the leaf of a sink. Of the two gaps beside it the deeper remains."""
        leaf, component = end[0], end[1].find()
        component.leaves -= 1
        trees = self._trees
        if leaf.parent is NONE:
            self._homeless.append(leaf)
            self._homeless_start = min(self._homeless_start, component.start)
        elif component.leaves:
            if leaf.parent is trees.hub:
                trees.rotate(leaf)
                if leaf.gap < trees.hub.gap:
                    trees.rotate(leaf.next)
            before, after = leaf.previous, leaf.next
            with_before = after is NONE or (before is not NONE and before.gap > leaf.gap)
            trees.drop(leaf, before if with_before else after)

    def finish(self) -> None:
        """Once no leaf is left, find room below the ring for the components that still need it."""
        if self._trees.hub.gap >= self._homeless_start:
            raise Crossing

    def places(self, leaves: Sequence[Node], limits: Limits) -> list[int]:
        """After `finish`, the places of these past leaves in one drawing, counted from the left."""
        hub, history = self._trees.hub, self._trees.history
        assert history is not None
        layout = Layout(hub.first, self._guests)
        for leaf in reversed(self._homeless):
            layout.put_beside(leaf, hub.first, hub, before=False)
        while history:
            if not len(history) % STEPS_BETWEEN_CLOCKS:
                limits.check_time()
            undo, arguments = history.pop()
            undo(layout, *arguments)
        return layout.places(leaves)

    def _reduce_each(self, groups: dict[Component, list[Node]]) -> dict[Component, Node]:
        """Fuse each component's group of leaves.

        Singular components, all of whose leaves end here, go first and from short to tall: so
        the face that houses one is closed after its own, which the layout depends on.
        """
        singular = [c for c, leaves in groups.items() if len(leaves) == c.leaves]
        singular.sort(key=_START, reverse=True)
        guest = singular[-1].start if singular else NOWHERE
        fused: dict[Component, Node] = {}
        for component in (*singular, *groups):
            if component in fused:
                continue
            leaves = groups[component]
            if len(leaves) > 1:
                leaves, blocked = self._trees.reduce(leaves, guest)
                if blocked:
                    leaves += self._enter_ring(component, blocked[-1], fused)
                    fused[self._ring] = self._trees.wrap(leaves, blocked, guest)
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
        spent = hub.size == 1 and (not ring.leaves or fused.get(ring) is enclosed)
        if not (self._circles and spent and root.parent is NONE and hub.gap < component.start):
            raise Crossing
        self._trees.append(hub, root, hub.gap)
        component.merged = ring
        return [enclosed]

    def _house(self, leaves: Sequence[Node]) -> None:
        """Put whole components, each down to one leaf, in the deepest face just closed."""
        if self._trees.history is not None:
            self._guests.setdefault(self._trees.face, []).extend(leaves)


_START = attrgetter("start")
