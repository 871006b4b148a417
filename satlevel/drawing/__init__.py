"""Pictures of level graphs. `satlevel.draw` makes them."""

from satlevel.drawing._picture import Picture

__all__ = ["Picture"]
