"""The constraint systems, written to be read. `satlevel.encode` makes one."""

from satlevel.encodings._assignment import Assignment
from satlevel.encodings._constraints import Clause, Equation
from satlevel.encodings._encode import SYSTEMS
from satlevel.encodings._level import LevelSystem
from satlevel.encodings._radial import RadialSystem
from satlevel.encodings._references import ReferenceSets
from satlevel.encodings._system import System, Triple
from satlevel.encodings._variables import Clockwise, LeftOf, LeftSide, Turns
from satlevel.encodings._winding import WindingSystem

__all__ = [
    "SYSTEMS",
    "Assignment",
    "Clause",
    "Clockwise",
    "Equation",
    "LeftOf",
    "LeftSide",
    "LevelSystem",
    "RadialSystem",
    "ReferenceSets",
    "System",
    "Triple",
    "Turns",
    "WindingSystem",
]
