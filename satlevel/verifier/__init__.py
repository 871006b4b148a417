"""The verifier: all that one must trust. `satlevel.verify` is its door.

It reads the JSON form of a result in plain Python, and imports nothing of satlevel but the
exceptions, so a fault in an encoder or a solver cannot vouch for itself.
"""

__all__: list[str] = []
