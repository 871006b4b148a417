"""GraphML, as networkx, igraph, Gephi and yEd write it."""

from functools import partial

from satlevel._errors import InputError
from satlevel.formats._draft import Draft, Entry, meaningful, numbered
from satlevel.formats._groups import IGNORED_PORTS, drop_groups
from satlevel.formats._options import Options
from satlevel.formats._xml import Element, parse


class _Keys:
    """The attributes that a file declares for one sort of element."""

    def __init__(self, root: Element, sort: str) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        for key in root.all("key"):
            name = key.attributes.get("attr.name", key.required("id"))
            own = key.attributes.get("for", "all") in (sort, "all")
            if own or key.required("id") not in self.names:
                self.names[key.required("id")] = name
            for default in key.all("default") if own else ():
                self.defaults[name] = default.content()

    def values(self, element: Element) -> dict[str, str]:
        """The attributes of `element`, by name."""
        own: dict[str, str] = {}
        for data in element.all("data"):
            key = data.required("key")
            name, value = self.names.get(key, key), data.content()
            if value and own.setdefault(name, value) != value:
                raise InputError(
                    f"line {data.line}: <{element.tag}> {element.attributes.get('id', '')!r} has "
                    f"two values for {name!r}: {own[name]!r} and {value!r}"
                )
        return self.defaults | element.attributes | own


def entries(text: str, options: Options) -> list[Entry]:
    """The graphs of a GraphML file."""
    root = parse(text)
    if root.tag != "graphml":
        raise InputError(f"not GraphML: the root element is <{root.tag}>, not <graphml>")
    keys = _Keys(root, "graph"), _Keys(root, "node")
    return numbered([partial(_draft, graph, *keys) for graph in root.all("graph")])


def _draft(graph: Element, graph_keys: _Keys, node_keys: _Keys) -> Draft:
    about = graph_keys.values(graph)
    draft = Draft(name=about.get("name") or meaningful(about.get("id", "")))
    edges, groups = [], []
    pending = graph.children[::-1]
    while pending:
        element = pending.pop()
        if element.tag == "edge":
            edges.append(element)
        elif element.tag == "node":
            _add_node(draft, element, node_keys)
            for inner in reversed(element.all("graph")):
                groups.append(element.attributes["id"])
                pending += reversed(inner.children)
        elif element.tag in ("hyperedge", "locator"):
            raise InputError(f"line {element.line}: <{element.tag}> is not supported")
    for edge in edges:
        draft.add_edge(edge.required("source"), edge.required("target"), f"line {edge.line}")
    default = "false" if about.get("edgedefault", "").lower() == "undirected" else "true"
    stated = {edge.attributes.get("directed", default).lower() for edge in edges} or {default}
    draft.directed = not stated <= {"false", "0"}
    if any("sourceport" in e.attributes or "targetport" in e.attributes for e in edges):
        draft.notes.append(IGNORED_PORTS)
    drop_groups(draft, groups)
    return draft


def _add_node(draft: Draft, node: Element, keys: _Keys) -> None:
    vertex, values = node.required("id"), keys.values(node)
    draft.add_vertex(vertex, values, f"line {node.line}")
    label = values.get("label") or values.get("Label") or values.get("name")
    for data in node.all("data"):
        for part in data.descendants():
            if part.tag in ("NodeLabel", "Label.Text"):  # yEd, and yEd Live
                label = label or part.content()
            elif part.tag == "Label":
                label = label or part.attributes.get("Text")
            elif part.tag == "Geometry":
                _add_centre(values, part.attributes)
    if label:
        draft.labels[vertex] = label


def _add_centre(values: dict[str, str], box: dict[str, str]) -> None:
    """yEd gives the corner of a box, but it is the centres that line up on a level."""
    for axis, size in (("x", "width"), ("y", "height")):
        try:
            values.setdefault(axis, f"{float(box[axis]) + float(box.get(size, 0)) / 2:.2f}")
        except (KeyError, ValueError):
            continue
