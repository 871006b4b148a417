"""The time and memory that one question may take."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from numbers import Real
from typing import Any, TypeVar, cast

from satlevel._errors import InputError, TooLarge, Undecided

DEFAULT_MEMORY_LIMIT = 4096
"""In megabytes of 2**20 bytes."""

LEAST_OVERTIME = 5.0
"""Seconds that certifying a known verdict gets, however short the time limit."""

_Value = TypeVar("_Value")
_POLL = 0.05
_uncounted = threading.local()


@contextmanager
def clock_stopped() -> Iterator[None]:
    """Keep what happens inside, which is no part of a search, out of this thread's time limits."""
    stopped_at = _now()
    try:
        yield
    finally:
        _uncounted.seconds = time.monotonic() - stopped_at


def _now() -> float:
    return time.monotonic() - getattr(_uncounted, "seconds", 0.0)


class Limits:
    """A time limit in seconds, counted from now, and a memory limit in megabytes."""

    def __init__(self, time_limit: float | None = None, memory_limit: float | None = None) -> None:
        for what, value in (("time limit", time_limit), ("memory limit", memory_limit)):
            if value is not None and not (isinstance(value, Real) and float(value) > 0):
                raise InputError(f"the {what} must be a positive number, not {value!r}")
        self.time_limit = None if time_limit == float("inf") else time_limit
        self.memory_limit = DEFAULT_MEMORY_LIMIT if memory_limit is None else memory_limit
        self._start = _now()

    def remaining(self) -> float | None:
        """The seconds that are left, or None if there is no time limit."""
        if self.time_limit is None:
            return None
        return max(0.0, self._start + self.time_limit - _now())

    def overtime(self) -> "Limits":
        """The limits for certifying a verdict that is known: the time limit starts anew."""
        if self.time_limit is None:
            return self
        fresh = copy(self)
        fresh.time_limit = max(self.time_limit, LEAST_OVERTIME)
        fresh._start = _now()
        return fresh

    def out_of_time(self) -> Undecided:
        """The error to raise when the time is up."""
        return Undecided(f"undecided within the time limit of {self.time_limit:g} s")

    def check_time(self, reserve: float = 0.0) -> None:
        """Raise Undecided if the time is up, or no more than `reserve` seconds are left."""
        if self.time_limit is not None and (self.remaining() or 0.0) <= reserve:
            raise self.out_of_time()

    def watch(self, work: Callable[[], _Value], stop: Callable[[], object]) -> _Value:
        """Run compiled `work` in a thread, and `stop` it at the time limit or on Ctrl-C."""
        outcome: list[Any] = []
        done = threading.Event()

        def run() -> None:
            try:
                outcome.append(work())
            except Exception as error:
                outcome.append(error)
            finally:
                done.set()

        threading.Thread(target=run, daemon=True).start()
        try:
            while not done.wait(_POLL):
                self.check_time()
        finally:
            while not done.is_set():
                stop()
                done.wait(_POLL / 5)
        if isinstance(outcome[0], Exception):
            raise outcome[0]
        return cast(_Value, outcome[0])

    def fits(self, size: float) -> bool:
        """Whether `size` bytes are within the memory limit."""
        return size <= self.memory_limit * 2**20

    def check_memory(self, size: float, what: str) -> None:
        """Raise TooLarge if `what`, estimated at `size` bytes, would pass the memory limit."""
        if not self.fits(size):
            raise TooLarge(
                f"{what} would need about {size / 2**20:,.0f} MB, past the memory limit of "
                f"{self.memory_limit:,g} MB; raise it with --memory-limit or memory_limit="
            )
