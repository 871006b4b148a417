"""Keeping users' text on its line."""


def printable(text: str) -> str:
    """The text with line breaks, escape sequences and other control characters spelled out."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)
