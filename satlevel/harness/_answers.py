"""What a method or a tester answers, and how an answer is judged."""

from typing import NamedTuple

AGREED, WRONG, CRASHED, HUNG = "agreed", "wrong", "crashed", "hung"
UNDECIDED, SKIPPED = "undecided", "skipped"
FAULTS = (WRONG, CRASHED, HUNG)

TRUTH = "check"
"""The name under which the verified answer is reported beside the methods."""

_LONGEST_DETAIL = 300


class Answer(NamedTuple):
    """A verdict, or in its place CRASHED, HUNG, UNDECIDED or SKIPPED."""

    verdict: bool | str
    seconds: float = 0.0
    detail: str = ""
    """For a crash, its sort comes before the first colon."""

    def outcome(self, planar: bool | None) -> str:
        """What the answer counts as, where the graph is known to be `planar` or not."""
        if isinstance(self.verdict, str):
            return self.verdict
        return AGREED if self.verdict == planar else WRONG


def crash(sort: str, message: object = "", seconds: float = 0.0) -> Answer:
    """The answer of a method or a tester that broke down."""
    text = " ".join(str(message).split())
    return Answer(CRASHED, seconds, f"{sort}: {text}"[:_LONGEST_DETAIL] if text else sort)


def in_words(planar: object) -> str:
    """A verdict, for people."""
    return "planar" if planar else "not planar"
