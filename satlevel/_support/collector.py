"""Keeping Python's cycle collector out of work that builds millions of objects and no garbage."""

import gc
import os
import sys
import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")
_pausing: set[int] = set()


class collector_paused:  # noqa: N801
    """Pause the collector, whose passes over live objects dominate on a large graph.

    It serves for `with`, and as a decorator. A pause that finds the collector off does nothing, so
    threads that keep overlapping cannot keep it off.
    """

    def __enter__(self) -> None:
        self._found_on = gc.isenabled()
        if self._found_on:
            try:
                _pausing.add(threading.get_ident())
                gc.disable()
            except BaseException:  # Ctrl-C, after which nobody would end the pause
                self.__exit__()
                raise

    def __exit__(self, *error: object) -> None:
        if self._found_on:
            gc.enable()
            _pausing.discard(threading.get_ident())

    def __call__(self, function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
        @wraps(function)
        def paused(*arguments: _Arguments.args, **options: _Arguments.kwargs) -> _Value:
            with collector_paused():
                return function(*arguments, **options)

        return paused


def _resume() -> None:
    """End the pauses of the threads that a fork leaves behind."""
    if _pausing:
        gc.enable()
        _pausing.clear()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_resume)
