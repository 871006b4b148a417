"""Graphs to test with. The same arguments always give the same graph."""

from satlevel.generators._enumeration import all_graphs
from satlevel.generators._planted import planted, spoiled
from satlevel.generators._threshold import near_threshold

__all__ = ["all_graphs", "near_threshold", "planted", "spoiled"]
