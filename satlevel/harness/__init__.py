"""Comparing methods, and anyone's tester, with verified answers."""

from satlevel.harness._crosscheck import crosscheck
from satlevel.harness._report import Finding, Report, Tally

__all__ = ["Finding", "Report", "Tally", "crosscheck"]
