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
# Openings that leave no doubt, and ones that count only if the file's name says nothing.
_CERTAIN = {
    "graphml": r"<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml\b)",
    "dot": rf"(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_DOT_NAME}{_GAP})?\{{",
    "gml": rf'(?:\w++\s++(?:"[^"]*+"|[-+\d.]++){_GAP}){{0,20}}graph{_GAP}\[',
    "json": r'(?:\[\s*)?\{\s*"[^"]*+"\s*:',
}
_LIKELY = {"graphml": "<", "dot": r"(?:strict\s+(?:di)?|di)graph\b", "json": r"[\[{]"}


def detect(name: str, text: str) -> str:
    """The format. The content wins where it is unmistakable, as when a .json file holds DOT."""
    named = _SUFFIXES.get(PurePath(name.lower().removesuffix(".gz")).suffix)
    shown = _opening(text, _CERTAIN, named)
    if (shown, named) == ("json", "jsonl"):
        return "jsonl"
    if format := shown or named or _opening(text, _LIKELY, None):
        return format
    # JSON Lines may begin with a bad line.
    return "json" if re.search(r'\n\{\s*"[^"]*+"\s*:', text[:4096]) else "edgelist"


def _opening(text: str, patterns: dict[str, str], first: str | None) -> str | None:
    for format in sorted(patterns, key=lambda format: format != first):
        if re.match(f"{_GAP}(?:{patterns[format]})", text, re.IGNORECASE | re.DOTALL):
            return format
    return None
