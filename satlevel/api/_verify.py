"""The door to the verifier."""

from collections.abc import Mapping
from typing import Any

from satlevel._collector import collector_paused
from satlevel.verifier._verify import verify_document


def verify(result: Mapping[str, Any] | Any) -> None:
    """Check a result or a witness, or its JSON form, without any solver.

    Raises InvalidCertificate, saying what is wrong, unless it proves what it claims of the graph
    that it holds.

    >>> import satlevel
    >>> satlevel.verify(satlevel.check(satlevel.LevelGraph([["a"], ["b"]], [("a", "b")])).to_dict())
    """
    with collector_paused():
        verify_document(result.to_dict() if hasattr(result, "to_dict") else result)
