"""What formats have beyond vertices and edges: groups and ports."""

from collections.abc import Hashable, Sequence
from itertools import chain

from satlevel.formats._draft import Draft

IGNORED_PORTS = "ports were ignored: an edge may meet its vertex on any side"
IGNORED_CLUSTERS = "clusters were ignored: their vertices need not stay together"


def drop_groups(draft: Draft, groups: Sequence[Hashable]) -> None:
    """Take out the nodes that only frame others. One that an edge ends at stays, as a vertex."""
    if not groups:
        return
    ends = set(chain.from_iterable(draft.edges))
    for group in set(groups) - ends:
        del draft.vertices[group]
        draft.labels.pop(group, None)
    kept = ", and a group with edges counts as a vertex" if ends.intersection(groups) else ""
    draft.notes.append(f"groups were ignored: their vertices need not stay together{kept}")
