"""The pictures that there are: of an embedding, and of a graph that has none."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from satlevel._errors import InputError, TooLarge
from satlevel.drawing._arrangement import arrange
from satlevel.drawing._labels import Label, labels_for
from satlevel.drawing._layout import Layout, lay_out
from satlevel.drawing._picture import Picture
from satlevel.drawing._styling import Highlight, scene_of
from satlevel.drawing._untangle import untangle
from satlevel.graph import Embedding, LevelGraph, Obstruction
from satlevel.graph._certificates import orders_of
from satlevel.graph._skeleton import Skeleton, prepare

MAX_SIZE = 40_000
"""The most vertices, segments and levels, taken together, that a picture may have."""
MAX_WIDTH = 2_000
"""The most vertices on one level, and the most segments in one strip."""
MAX_CIRCLES = 500
"""The most levels that are drawn as concentric circles."""


@dataclass(frozen=True, slots=True)
class Style:
    """What a user may choose; see `satlevel.draw`."""

    title: str = ""
    caption: Sequence[str] = ()
    labels: bool | Mapping[Any, str] = True
    arrows: bool | None = None
    guides: bool = True


def size_of(skeleton: Skeleton) -> int:
    """How many vertices, segments and levels a picture of this has."""
    return len(skeleton.level) + int(skeleton.spans().clip(min=1).sum()) + skeleton.height


def check_size(skeleton: Skeleton) -> None:
    """Raise TooLarge if a picture of this would pass a limit."""
    if (size := size_of(skeleton)) > MAX_SIZE:
        raise TooLarge(
            f"the graph is too large to draw: it has {size:,} vertices, edge segments and levels, "
            f"past the limit of {MAX_SIZE:,}"
        )
    if skeleton.kind.circles and not skeleton.kind.wraps and skeleton.height > MAX_CIRCLES:
        raise TooLarge(
            f"the graph is too large to draw: it has {skeleton.height:,} levels, "
            f"past the limit of {MAX_CIRCLES} concentric circles"
        )
    spans = skeleton.spans().clip(min=1)
    steps = np.arange(spans.sum()) - (spans.cumsum() - spans).repeat(spans)
    strips = (skeleton.level[skeleton.tail].repeat(spans) + steps) % max(skeleton.height, 1)
    for what, levels in (("vertices on", skeleton.level), ("edge segments after", strips)):
        counts = np.bincount(levels, minlength=1)
        if counts.max() > MAX_WIDTH:
            raise TooLarge(
                f"the graph is too large to draw: it has {counts.max():,} {what} level "
                f"{counts.argmax()}, past the limit of {MAX_WIDTH:,}"
            )


def draw_embedding(
    graph: LevelGraph,
    kind: str,
    embedding: Embedding,
    style: Style,
    *,
    keep_cuts: bool = False,
    crossings: bool = False,
) -> Picture:
    """The picture of an embedding. With `crossings`, those that it has are kept and marked."""
    graph, skeleton = prepare(graph, kind)
    check_size(skeleton)
    arrangement = arrange(skeleton, orders_of(graph, embedding), embedding.cuts)
    reroute = not (keep_cuts or crossings)
    layout = lay_out(arrangement, _labels(graph, style), reroute=reroute, crossings=crossings)
    return _picture(graph, skeleton, layout, Highlight(), style)


def draw_obstruction(
    graph: LevelGraph,
    kind: str,
    obstruction: Obstruction,
    style: Style,
    *,
    start: Embedding | None = None,
    keep_order: bool = False,
) -> Picture:
    """The whole graph with few crossings, and the obstruction highlighted.

    `start` is an embedding of all vertices and most edges, from which the search may set out.
    With `keep_order`, each level has its vertices as the graph lists them.
    """
    graph, skeleton = prepare(graph, kind)
    rows = [skeleton.constraints[index] for index in obstruction.constraints]
    if keep_order:
        given = tuple(tuple(map(graph._number.__getitem__, level)) for level in graph.levels)
        arrangement = untangle(replace(skeleton, constraints=given))
    elif start is None:
        arrangement = untangle(skeleton)
    else:
        arrangement = untangle(skeleton, orders_of(graph, start), start.cuts)
    pairs = sorted({pair for row in rows for pair in pairwise(row)})
    layout = lay_out(arrangement, _labels(graph, style), pairs=pairs)
    vertices = {v for row in rows for v in row} | {graph._number[v] for v in obstruction.vertices}
    vertices.update(graph._ends[list(obstruction.edges)].ravel().tolist())
    return _picture(graph, skeleton, layout, Highlight(set(obstruction.edges), vertices), style)


def _labels(graph: LevelGraph, style: Style) -> list[Label]:
    if not isinstance(style.labels, bool | Mapping):
        raise InputError(f"labels must be True, False or a dict, not {type(style.labels).__name__}")
    if style.labels is False:
        return labels_for("" for _ in graph.vertices)
    texts = {**graph.labels, **({} if style.labels is True else style.labels)}
    return labels_for(str(texts.get(vertex, vertex)) for vertex in graph.vertices)


def _picture(
    graph: LevelGraph, skeleton: Skeleton, layout: Layout, highlight: Highlight, style: Style
) -> Picture:
    for edge in np.flatnonzero(graph._ends[:, 0] != skeleton.tail).tolist():
        layout.waypoints[edge] = layout.waypoints[edge][::-1]
        layout.curves[edge] = [piece[::-1] for piece in reversed(layout.curves[edge])]
    scene = partial(
        scene_of,
        graph,
        layout,
        highlight,
        title=style.title,
        caption=style.caption,
        arrows=skeleton.kind.wraps if style.arrows is None else style.arrows,
        guides=style.guides,
    )
    return Picture(graph, layout, scene)
