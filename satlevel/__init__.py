"""Decide whether a layered graph can be drawn without crossings, and prove the answer."""

from satlevel._errors import (
    Disagreement,
    InputError,
    InvalidCertificate,
    MissingExtra,
    NotApplicable,
    SatlevelError,
    TooLarge,
    Undecided,
)
from satlevel.api._result import Result
from satlevel.graph import KINDS, Cut, Embedding, LevelGraph, Obstruction, Waypoint

__version__ = "0.1.0"

__all__ = [
    "KINDS",
    "Cut",
    "Disagreement",
    "Embedding",
    "InputError",
    "InvalidCertificate",
    "LevelGraph",
    "MissingExtra",
    "NotApplicable",
    "Obstruction",
    "Result",
    "SatlevelError",
    "TooLarge",
    "Undecided",
    "Waypoint",
]
