"""Telling the format of a file from its name and its content."""

import re
from pathlib import PurePath

FORMATS = ("json", "jsonl", "graphml", "gml", "dot", "csv", "tsv", "edgelist")
"""The names of the formats that can be read."""

_SUFFIXES = {f".{name}": name for name in FORMATS} | {
    ".ndjson": "jsonl",
    ".xml": "graphml",
    ".graphmlz": "graphml",
    ".gv": "dot",
    ".xdot": "dot",
    ".tab": "tsv",
    ".edges": "edgelist",
}
_GAP = r"(?:\s|(?:#|//)[^\n]*+|/\*.*?\*/)*+"
_DOT_NAME = r'(?:"(?:[^"\\]|\\.)*+"|<[^{]*>|[^\s{"/]++)'
_OPENINGS = {
    "graphml": r"<(?:[?!]|(?:\w+:)?graphml\b|\w+\s+[\w:]+=)",
    "dot": rf"(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_DOT_NAME}{_GAP})?\{{",
    "gml": rf'(?:\w++\s++(?:"[^"]*+"|[-+\d.]++){_GAP}){{0,20}}graph{_GAP}\[',
    "json": r'\{\s*(?:["\'}]|\w+\s*:|//|\Z)|\[\s*[\[\]{"]',
}


def detect(name: str, text: str) -> str:
    """The format. The content wins where it is unmistakable, as when a .txt file holds DOT."""
    named = _SUFFIXES.get(PurePath(name.lower().removesuffix(".gz")).suffix)
    # In a table, a first name such as {} or [1] is no sign of JSON.
    if named in ("csv", "tsv", "edgelist") and re.match(r'\s*[\[{](?![\s{]*")', text):
        return named
    for format in sorted(_OPENINGS, key=lambda format: format != named):
        if re.match(f"{_GAP}(?:{_OPENINGS[format]})", text, re.IGNORECASE | re.DOTALL):
            return "jsonl" if (format, named) == ("json", "jsonl") else format
    return named or "edgelist"
