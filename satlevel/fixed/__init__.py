"""Planarity with a fixed embedding. `satlevel.check` and `satlevel.check_dag_*` are its doors.

It follows Brückner and Rutter, "Radial Level Planarity with Fixed Embedding" (JGAA 25, 2021).
docs/fixed-embedding.md explains the terms, and where this package departs from the paper.
"""

__all__: list[str] = []
