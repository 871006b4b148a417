"""Reduction: bringing the edges that end in one vertex together, as a single leaf.

An *arm* of a leaf is a Q-node that has the leaf as its first or last child, or the leaf itself.
Two leaves become neighbours by growing their arms until these are siblings, and splicing both
with the leaves facing each other.
"""

from collections import deque
from collections.abc import Sequence

from satlevel.deciders.sweep._nodes import NONE, OUTSIDE, Node, Nodes

NOWHERE = 2**63
"""A level past all levels."""


class Crossing(Exception):
    """No order is left, so the graph is not planar."""


class Reducer(Nodes):
    """Fuses leaves, and keeps the deepest face that has been closed thereby.

    That face begins on level `depth`, and was closed by dropping the leaf `face`.
    """

    def __init__(self, record: bool) -> None:
        super().__init__(record)
        self.depth, self.face = NOWHERE, NONE

    def reduce(self, leaves: Sequence[Node], tallest: int) -> tuple[list[Node], list[Node]]:
        """Fuse leaves of one tree as far as that goes without closing a cycle round the cylinder.

        Returns the leaves that are left and, if they are several, the nodes that stand in the
        way, both from the lowest up. `tallest` is the level on which the tallest component begins
        that will need a face beside the fused leaf.
        """
        nodes = _spanned(leaves)
        found: dict[Node, list[Node]] = {node: [] for node in nodes}
        for leaf in leaves:
            found[leaf.parent].append(leaf)
        apex = nodes[0]
        blocked: list[Node] = []
        left: list[Node] = []
        for node in reversed(nodes):
            parent, group = node.parent, found[node]
            if blocked and blocked[-1].parent is node:
                if node.size != len(group) + 1 or any(leaf.parent is not node for leaf in group):
                    raise Crossing
            else:
                if len(group) > 1:
                    group = self._gather(node, group, tallest if node is apex else OUTSIDE)
                if len(group) == 1:
                    (left if node is apex else found[parent]).append(group[0])
                    continue
                if blocked:
                    raise Crossing
            blocked.append(node)
            left += group
        return left, blocked

    def wrap(self, leaves: Sequence[Node], blocked: list[Node], tallest: int) -> Node:
        """Fuse what `reduce` has left, round the cylinder. `blocked` must lead up to the hub."""
        if not blocked[0].rigid:  # its two arms go to opposite ends
            arm = leaves[0].parent
            self.peel(arm)
            blocked[0] = arm.parent
        for node in reversed(blocked):
            if node is not self.hub:
                node.rigid = True
                self.splice(node, node.first, node.previous)
        return self._gather(self.hub, leaves, tallest)[0]

    def graft(self, leaf: Node, other: Node, start: int) -> None:
        """Fuse `other` with `leaf`, whose tree has to take in that of `other`, begun on `start`."""
        branch = self._grow(other, NONE)
        arm = leaf
        while not any(fits := self._fitting_sides(arm, start)):
            arm = self._extend(arm, leaf)
        toward = arm.previous if fits[0] else arm.next
        couple = self.couple(arm, branch, start - 1)
        if not all(fits):
            self.splice(couple, branch, toward)
        self._fuse(leaf, arm, other, branch)

    def _fitting_sides(self, node: Node, start: int) -> tuple[bool, bool]:
        """Whether a component begun on `start` is sure of room before the node, and after it."""
        parent = node.parent
        if parent is NONE:
            return True, True
        if not parent.rigid:
            before = after = parent.first.gap
        elif parent is self.hub:
            before, after = self._gap_before(node), self._gap_before(node.next)
        else:  # past an end lies a gap at least as deep as the one within
            before = (node if node.previous is NONE else node.previous).gap
            after = before if node.next is NONE else node.gap
        return before < start, after < start

    def _gather(self, node: Node, leaves: Sequence[Node], tallest: int) -> list[Node]:
        """Fuse leaves, each from another child of `node`, and return those that are left.

        Two arms that face each other shut their leaf in for good, so they are left apart unless
        the face between them has room for the tallest.
        """
        arms = {self._grow(leaf, node): leaf for leaf in leaves}
        if not node.rigid:
            return self._gather_freely(node, arms, tallest)
        if node is self.hub:
            self.rotate(self._opening(arms, tallest))
        run = [next(arm for arm in arms if arm.previous not in arms)]
        while run[-1].next in arms:
            run.append(run[-1].next)
        if len(run) < len(arms) or any(arm.size for arm in run[1:-1]):
            if node is self.hub:
                raise Crossing
            return list(leaves)
        arm, leaf = run[0], arms[run[0]]
        if arm.size and run[1].size and arm.gap >= tallest and node is not self.hub:
            return list(leaves)
        for following in run[1:]:
            self._fuse(leaf, arm, arms[following], following)
            arm = leaf
        return [leaf]

    def _gather_freely(self, node: Node, arms: dict[Node, Node], tallest: int) -> list[Node]:
        """`_gather` at a P-node."""
        bare = [arm for arm in arms if not arm.size]
        leaves = bare[:1] + [leaf for arm, leaf in arms.items() if arm.size]
        if len(arms) - len(bare) > 2:
            raise Crossing
        for leaf in bare[1:]:
            self._close(leaf, bare[0])
        while len(leaves) > 1:
            arm, other = self._grow(leaves[0], node), self._grow(leaves[1], node)
            if arm.size and node.first.gap >= tallest:
                break
            self.group(arm, other)
            self._fuse(leaves[0], arm, leaves.pop(1), other)
        return leaves

    def _opening(self, arms: dict[Node, Node], tallest: int) -> Node:
        """The child of the hub that follows the gap which stays open when these arms are fused."""
        hub = self.hub
        before = {arm: hub.last if arm.previous is NONE else arm.previous for arm in arms}
        if len(arms) < hub.size:
            return next(arm for arm in arms if before[arm] not in arms)
        long_sides = {arm: bool(arm.size) + bool(before[arm].size) for arm in arms}
        most = max(long_sides.values())
        choice = sorted((arm for arm in arms if long_sides[arm] == most), key=self._gap_before)
        guest_needs_deepest = most == 2 and self._gap_before(choice[-1]) >= tallest
        return choice[-1 if guest_needs_deepest else 0]

    def _gap_before(self, child: Node) -> int:
        """The label of the gap before a child of the hub; for NONE, that of the seam."""
        return (self.hub if child is NONE or child.previous is NONE else child.previous).gap

    def _grow(self, leaf: Node, ancestor: Node) -> Node:
        """Turn the child of `ancestor` that holds the leaf into an arm, and return that."""
        arm = leaf
        while arm.parent is not ancestor:
            arm = self._extend(arm, leaf)
        return arm

    def _extend(self, arm: Node, leaf: Node) -> Node:
        """Turn the parent of a leaf's arm into its arm, and return that."""
        if not arm.parent.rigid:
            self.peel(arm)
        elif arm.parent is self.hub or (arm.previous is not NONE and arm.next is not NONE):
            raise Crossing
        if arm is not leaf:
            self.splice(arm, leaf, NONE)
        return leaf.parent

    def _fuse(self, leaf: Node, arm: Node, other: Node, other_arm: Node) -> None:
        """Fuse `other` with `leaf`, whose arms are neighbours."""
        if arm is not leaf:
            self.splice(arm, leaf, other_arm)
        if other_arm is not other:
            self.splice(other_arm, other, leaf)
        self._close(other, leaf)

    def _close(self, other: Node, leaf: Node) -> None:
        gap = self.drop(other, leaf)
        if gap < self.depth:
            self.depth, self.face = gap, other


def _spanned(leaves: Sequence[Node]) -> list[Node]:
    """The inner nodes of the least subtree that holds the leaves, each before its children.

    The leaves climb in turn, so none gets further past that subtree's root than the others are
    below it.
    """
    below: dict[Node, list[Node]] = {}
    climbing = deque(leaves)
    while len(climbing) > 1:
        node = climbing.popleft()
        parent = node.parent
        if parent is NONE:
            climbing.append(node)
        elif parent in below:
            below[parent].append(node)
        else:
            below[parent] = [node]
            climbing.append(parent)
    apex = climbing[0]
    while len(below[apex]) == 1:
        apex = below[apex][0]
    nodes = [apex]
    for node in nodes:
        nodes += [child for child in below[node] if child.size]
    return nodes
