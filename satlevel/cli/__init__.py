"""The `satlevel` command."""

from satlevel.cli._main import main

__all__ = ["main"]
