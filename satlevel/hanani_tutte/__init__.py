"""From a solution of a constraint system to a drawing with even crossings, and back.

Lemma numbers are those of Brückner, Rutter and Stumpf, "Level-Planarity: Transitivity vs. Even
Crossings", Electronic Journal of Combinatorics 29(4), 2022. `satlevel.witness` is the short way.
"""

from satlevel.hanani_tutte._draw import to_drawing
from satlevel.hanani_tutte._lifting import lift, project
from satlevel.hanani_tutte._narrow import Division, End, NarrowForm, narrow_form
from satlevel.hanani_tutte._read import from_drawing

__all__ = [
    "Division",
    "End",
    "NarrowForm",
    "from_drawing",
    "lift",
    "narrow_form",
    "project",
    "to_drawing",
]
