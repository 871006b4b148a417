"""XML as a light tree with line numbers, with no DTD and within the limit on nesting."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from satlevel._errors import InputError
from satlevel.formats._text import MAX_DEPTH, too_deep

_EXTERNAL_DTD = re.compile(r"<!DOCTYPE[^\[<>]*>")
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^<>]*\?>")


class Element:
    """An element. Its tag has no namespace prefix."""

    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag = tag
        self.attributes = attributes
        self.line = line
        self.children: list[Element] = []
        self.text: list[str] = []

    def all(self, tag: str) -> list["Element"]:
        """The children with this tag."""
        return [child for child in self.children if child.tag == tag]

    def descendants(self) -> Iterator["Element"]:
        """Everything below this element, in the order of the file."""
        pending = self.children[::-1]
        while pending:
            element = pending.pop()
            yield element
            pending += reversed(element.children)

    def content(self) -> str:
        """The text directly within the element, less padding."""
        return "".join(self.text).strip()

    def required(self, attribute: str) -> str:
        """The value of an attribute that must be there."""
        if attribute not in self.attributes:
            raise InputError(f"line {self.line}: <{self.tag}> has no {attribute!r}")
        return self.attributes[attribute]


def parse(text: str) -> Element:
    """The root element."""
    parser = expat.ParserCreate("utf-8")
    stack = [Element("", {}, 0)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber)
        if len(stack) > MAX_DEPTH:
            raise too_deep(f"line {element.line}: ")
        stack[-1].children.append(element)
        stack.append(element)

    def characters(data: str) -> None:
        if stack[-1].text or not data.isspace():
            stack[-1].text.append(data)

    def refuse_dtd(*_: object) -> None:
        raise InputError(
            f"line {parser.CurrentLineNumber}: a DOCTYPE with declarations of its own is refused, "
            "since its entities could expand without bound or read other files"
        )

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = characters
    parser.StartDoctypeDeclHandler = refuse_dtd
    # The text is decoded already. And if told of a DTD that it has not read, expat drops unknown
    # entities from names without a word.
    for pattern in (_DECLARATION, _EXTERNAL_DTD):
        text = pattern.sub(lambda match: re.sub(".", " ", match[0]), text, count=1)
    try:
        parser.Parse(text.encode(errors="surrogatepass"), True)
    except expat.ExpatError as error:
        raise InputError(
            f"malformed XML at line {error.lineno}, column {error.offset + 1}: "
            f"{expat.ErrorString(error.code)}"
        ) from None
    return stack[0].children[0]
