"""The six kinds of planarity."""

from dataclasses import dataclass

from satlevel._errors import InputError


@dataclass(frozen=True, slots=True)
class Kind:
    """What a kind of planarity allows."""

    name: str
    circles: bool
    """Levels are circles, not lines."""
    flat: bool = False
    """An edge within a level is a flat edge, which joins neighbours."""
    wraps: bool = False
    """The first level follows the last, and an edge runs forward from its tail."""


LEVEL = Kind("level", circles=False)
RADIAL = Kind("radial", circles=True)
TRACK = Kind("track", circles=False, flat=True)
CIRCLE = Kind("circle", circles=True, flat=True)
CYCLIC = Kind("cyclic", circles=False, wraps=True)
TORUS = Kind("torus", circles=True, wraps=True)

_BY_NAME = {kind.name: kind for kind in (LEVEL, RADIAL, TRACK, CIRCLE, CYCLIC, TORUS)}

KINDS = tuple(_BY_NAME)
"""The names of the kinds of planarity."""


def kind_named(name: str) -> Kind:
    """The kind with this name."""
    if name not in KINDS:
        raise InputError(f"unknown kind {name!r}: choose from {', '.join(KINDS)}")
    return _BY_NAME[name]
