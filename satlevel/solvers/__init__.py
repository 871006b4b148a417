"""The solvers. `satlevel.solve` runs one on a system."""

from satlevel.solvers._interface import Solution
from satlevel.solvers._twosat import TwoSatAnswer, solve_2sat

__all__ = ["Solution", "TwoSatAnswer", "solve_2sat"]
