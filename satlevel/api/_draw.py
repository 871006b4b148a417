"""Pictures of graphs, results and witnesses."""

import os
import textwrap
from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from satlevel._errors import InputError, Undecided
from satlevel._printable import counted
from satlevel.api._check import check, is_planar
from satlevel.api._graphs import as_level_graph
from satlevel.api._result import Result
from satlevel.graph import Embedding, LevelGraph, Obstruction, Waypoint
from satlevel.graph._kinds import kind_named
from satlevel.graph._skeleton import prepare

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from satlevel.drawing import Picture
    from satlevel.drawing._compose import Style

NOTEBOOK_SIZE = 2_000
"""The most vertices, segments and levels of a picture that a notebook shows unasked."""
_NOTEBOOK_SECONDS = 5.0
_CAPTION_COLUMNS = 56
_MOST_TESTS = 30


def draw(
    subject: Any,
    path: str | os.PathLike[str] | None = None,
    *,
    kind: str | None = None,
    format: str | None = None,
    ax: "Axes | None" = None,
    labels: bool | Mapping[Any, str] = True,
    arrows: bool | None = None,
    guides: bool = True,
    caption: bool | str = True,
) -> "Picture":
    """The picture of a Result, a Witness, or a LevelGraph or networkx graph, checked as `kind`.

    A yes has no crossing. A no shows the whole graph with few crossings, its obstruction in red.
    A witness has its crossings marked. The picture is written to `path`, in `format` or the one
    that the suffix names (svg, png, pdf, tex, tikz, gv, dot), and painted onto matplotlib's `ax`.

    `labels` is False for plain dots, or gives texts for some vertices. `arrows` shows which way
    edges run; by default only cyclic and torus do. `guides` shows the levels. `caption` is a text
    to put below, False for none, or True for one that explains a no or a witness.

    Raises TooLarge past the size limit of pictures, and Undecided for an undecided result.

    >>> picture = draw(LevelGraph([["a"], ["x", "y"]], [("a", "x"), ("a", "y")]))
    >>> picture.positions()
    {'a': (32.0, 0.0), 'x': (16.0, -46.0), 'y': (48.0, -46.0)}
    """
    from satlevel.drawing._compose import Style, check_size
    from satlevel.drawing._picture import format_for

    if path is not None or format is not None:
        format = format_for("" if path is None else path, format)
    if not _is_answer(subject):
        graph = as_level_graph(subject, kind)
        check_size(prepare(graph, kind)[1])
        subject = check(graph, kind)
    elif kind not in (None, subject.kind):
        raise InputError(
            f"this answer is for kind {subject.kind}; to draw kind {kind}, pass the graph itself"
        )
    text = caption if isinstance(caption, str) else _explanation(subject) if caption else ""
    lines = [row for line in text.splitlines() for row in textwrap.wrap(line, _CAPTION_COLUMNS)]
    picture = _picture(subject, Style(_title(subject), lines, labels, arrows, guides))
    if ax is not None:
        picture.plot(ax)
    if path is not None:
        picture.save(path, format=format)
    return picture


def positions_of(result: Result) -> dict[Hashable, tuple[float, float]]:
    """The centre of each vertex in the result's picture."""
    return draw(result).positions()


def waypoints_of(result: Result) -> dict[int, list[tuple[float, float]]]:
    """Where each edge passes the levels between its ends in the result's picture."""
    return draw(result).waypoints()


def notebook_svg(subject: Any) -> str | None:
    """The picture of a graph, a result or a witness, or None if it would keep a user waiting."""
    from satlevel.drawing._compose import size_of

    try:
        graph, kind = (subject.graph, subject.kind) if _is_answer(subject) else (subject, None)
        if len(graph.vertices) > NOTEBOOK_SIZE or size_of(prepare(graph, kind)[1]) > NOTEBOOK_SIZE:
            return None
        if graph is subject:
            subject = check(graph, time_limit=_NOTEBOOK_SECONDS)
        return draw(subject).svg()
    except Exception:  # the notebook then shows the text form; `draw` would say what is wrong
        return None


def _is_answer(subject: Any) -> bool:
    """Whether this is a Result or a Witness."""
    return isinstance(getattr(subject, "graph", None), LevelGraph)


def _picture(subject: Any, style: "Style") -> "Picture":
    from satlevel.drawing._compose import check_size, draw_embedding, draw_obstruction

    graph, kind = subject.graph, subject.kind
    if not isinstance(subject, Result):
        return draw_embedding(graph, kind, subject.embedding, style, crossings=True)
    if subject.embedding is not None:
        return draw_embedding(graph, kind, subject.embedding, style, keep_cuts=bool(subject.fixed))
    if subject.planar is None:
        why = subject.notes[-1] if subject.notes else "the result is undecided"
        raise Undecided(f"there is nothing to draw: {why}")
    check_size(prepare(graph, kind)[1])
    culprits = subject.obstruction or _named_by(subject.reason or {}, graph)
    start = None if subject.fixed else _nearly_all(graph, kind, culprits.edges)
    keep_order = subject.fixed == "level"
    return draw_obstruction(graph, kind, culprits, style, start=start, keep_order=keep_order)


def _nearly_all(graph: LevelGraph, kind: str, suspects: Sequence[int]) -> Embedding | None:
    """An embedding of the graph less a few of `suspects`, if it is planar without them all."""
    if graph.constraints or kind_named(kind).wraps:  # these can take exponential time
        return None

    def part(edges: set[int]) -> LevelGraph:
        return LevelGraph(graph.levels, [graph.edges[edge] for edge in sorted(edges)])

    kept, waiting = set(range(len(graph.edges))) - set(suspects), [suspects]
    if not is_planar(part(kept), kind):
        return None
    for _ in range(_MOST_TESTS):
        if not waiting:
            break
        edges = waiting.pop(0)
        if is_planar(part(kept.union(edges)), kind):
            kept.update(edges)
        elif half := len(edges) // 2:
            waiting += [edges[:half], edges[half:]]
    found, index = check(part(kept), kind).embedding, sorted(kept)
    return found and Embedding(
        tuple(
            tuple(Waypoint(index[p.edge]) if isinstance(p, Waypoint) else p for p in level)
            for level in found.levels
        ),
        tuple(cut._replace(edge=index[cut.edge]) for cut in found.cuts),
    )


def _named_by(reason: Mapping[str, Any], graph: LevelGraph) -> Obstruction:
    """The edges, faces and vertices that the reason for a fixed embedding's no speaks of."""
    vertex = dict(zip(graph._json_names, graph.vertices, strict=True))
    walks = [[vertex[name] for name in walk] for walk in reason.get("faces", ())]
    sides = {frozenset((walk[i - 1], v)) for walk in walks for i, v in enumerate(walk)}
    edges = [index for index, edge in enumerate(graph.edges) if frozenset(edge) in sides]
    names = [reason["vertex"]] if "vertex" in reason else [] if walks else reason.get("outer", [])
    return Obstruction((*reason.get("edges", ()), *edges), tuple(vertex[name] for name in names))


def _title(subject: Any) -> str:
    verdict = f"{subject.kind} Hanani-Tutte witness"
    if isinstance(subject, Result):
        verdict = f"{'' if subject.planar else 'not '}{subject.kind} planar{_condition(subject)}"
    return verdict if subject.graph.name is None else f"{subject.graph.name}: {verdict}"


def _explanation(subject: Any) -> str:
    if not isinstance(subject, Result):
        count = sum(subject.crossings.values())
        marks = f"{counted(count, 'crossing')}, circled." if count else "No crossing."
        return f"Hanani-Tutte witness.\n{marks}"
    if subject.planar is not False:
        return ""
    lines = [f"Not {subject.kind} planar{_condition(subject)}."]
    if subject.obstruction is not None:
        lines.append("Red: a minimal obstruction.")
        ends = (subject.graph.edges[edge] for edge in subject.obstruction.edges)
        within = any(len(set(map(subject.graph.level_of, edge))) == 1 for edge in ends)
        if within and kind_named(subject.kind).flat:
            lines.append("An edge within a level must join neighbours.")
        if subject.obstruction.constraints:
            lines.append("Blue arrows: the order that is required.")
    elif subject.fixed == "level":
        lines.append("Some of the red edges must cross.")
    else:
        message = str((subject.reason or {}).get("message", ""))
        lines += [
            f"{message[:1].upper()}{message[1:]}.",
            "The picture does not keep that embedding.",
        ]
    return "\n".join(lines)


def _condition(result: Result) -> str:
    given = {"level": "orders", "upward": "upward embedding", "rotation": "rotation system"}
    return "" if result.fixed is None else f" with the given {given[result.fixed]}"
